"""Finds out who holds a token."""

from app.core.errors import InvalidTokenError
from app.domain.caller import Caller
from app.storage import tokens
from app.storage.database import reading


def tokens_are_issued() -> bool:
    """Whether a token was ever made, after which every call needs one."""
    with reading() as session:
        return tokens.any_issued(session)


def has_valid_token() -> bool:
    """Whether some token is not revoked."""
    with reading() as session:
        return tokens.any_valid(session)


def token_holder(token: str) -> Caller:
    """Whose token it is. Raises InvalidTokenError for one that is unknown or revoked."""
    with reading() as session:
        if caller := tokens.holder(session, token):
            return caller
    raise InvalidTokenError("The token is unknown or was revoked.")
