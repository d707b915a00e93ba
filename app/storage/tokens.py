"""Issues, finds and revokes tokens."""

import hashlib
import secrets
from collections.abc import Sequence

from sqlalchemy import bindparam, exists, select
from sqlalchemy.orm import Session

from app.core.clock import now
from app.core.logs import TOKEN_PREFIX
from app.domain.caller import LOCAL, Caller, Role
from app.storage.tables.tokens import TokenRow

_LONGEST_NAME = 200
# Every request runs one of these, and building a statement takes longer than running it.
_ANY = select(exists().select_from(TokenRow))
_HOLDER = select(TokenRow.name, TokenRow.role, TokenRow.technician).where(
    TokenRow.digest == bindparam("digest"), TokenRow.revoked_at.is_(None)
)


class TokenError(Exception):
    """Its text is for the person at the command line."""


def create(session: Session, name: str | None, role: Role, technician: str | None = None) -> tuple[str, str]:
    """Returns the name and the token. Only the token's hash is kept, so it cannot be shown again."""
    for label, text in (("name", name), ("technician's id", technician)):
        if text is not None and not (text.strip() and text.replace("\u200c", "").isprintable()):
            raise TokenError(f"The {label} must be printable text, and not empty.")
    name = name or free_name(session, technician or role)
    if len(name) > _LONGEST_NAME:
        raise TokenError(f"The name must be at most {_LONGEST_NAME} characters long.")
    if name in _names(session):
        raise TokenError(f"The name {name} is taken. The event log tells senders apart by name, so choose another.")
    token = new_token()
    session.add(TokenRow(name=name, digest=digest(token), role=role, technician=technician))
    return name, token


def revoke(session: Session, name: str) -> None:
    row = session.get(TokenRow, name)
    if row is None:
        raise TokenError(f"No token is named {name}. `wellround token list` shows the names.")
    row.revoked_at = row.revoked_at or now()


def issued(session: Session) -> Sequence[TokenRow]:
    return session.scalars(select(TokenRow).order_by(TokenRow.created_at)).all()


def any_issued(session: Session) -> bool:
    return bool(session.connection().scalar(_ANY))


def any_valid(session: Session) -> bool:
    return bool(
        session.scalar(select(exists().where(TokenRow.revoked_at.is_(None), TokenRow.code_expires_at.is_(None))))
    )


def holder(session: Session, token: str) -> Caller | None:
    row = session.connection().execute(_HOLDER, {"digest": digest(token)}).first()
    return Caller(name=row.name, role=Role(row.role), technician=row.technician) if row else None


def free_name(session: Session, stem: str) -> str:
    """The first of T1, T1-2, T1-3 that no token has. A long stem is cut to leave room for the number."""
    taken, stem = _names(session), stem[: _LONGEST_NAME - 10]
    names = (f"{stem}-{count}" if count > 1 else stem for count in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)


def new_token() -> str:
    return TOKEN_PREFIX + secrets.token_urlsafe(32)


def digest(secret: str) -> str:
    # 128 random bits or more cannot be guessed, so a slow hash would only slow each request.
    return hashlib.sha256(secret.encode()).hexdigest()


def _names(session: Session) -> set[str]:
    return {LOCAL.name, *session.scalars(select(TokenRow.name))}
