"""Technicians' tokens, and the one-time codes that hand them over.

A code waits in the row of its token. So one statement spends it, and what revokes the token withdraws the code too.
"""

import secrets

from sqlalchemy import ColumnElement, delete, func, or_, select, update
from sqlalchemy.orm import Session

from app.core.clock import now
from app.core.errors import ConflictError, NotFoundError
from app.core.logs import CODE_PREFIX
from app.domain.caller import Role
from app.domain.sign_in import CODE_LIFETIME, IssuedToken, SignIn, SignInPage
from app.storage import tokens
from app.storage.tables.tokens import TokenRow

_ASK_AGAIN = "Ask your dispatcher for a new one."


def create(session: Session, technician: str) -> tuple[SignIn, str]:
    """The sign-in with its code, which replaces any unused one of that technician."""
    # Such a row has sent nothing, so its name is free again.
    session.execute(delete(TokenRow).where(TokenRow.technician == technician, TokenRow.code_expires_at.is_not(None)))
    # Hexadecimal, since a messenger leaves a last hyphen out of a link.
    code = CODE_PREFIX + secrets.token_hex(16)
    row = TokenRow(
        name=tokens.free_name(session, technician),
        digest=tokens.digest(tokens.new_token()),
        role=Role.TECHNICIAN,
        technician=technician,
        created_at=now(),
        code_digest=tokens.digest(code),
        code_expires_at=now() + CODE_LIFETIME,
    )
    session.add(row)
    return _sign_in(row), code


def redeem(session: Session, code: str) -> IssuedToken:
    """Spends the code. Raises ConflictError if it is spent already, or else NotFoundError."""
    token, has_code = tokens.new_token(), TokenRow.code_digest == tokens.digest(code)
    spend = (
        update(TokenRow)
        .where(has_code, TokenRow.code_expires_at > now(), TokenRow.revoked_at.is_(None))
        .values(digest=tokens.digest(token), created_at=now(), code_expires_at=None)
    )
    if spent := session.execute(spend.returning(TokenRow.name, TokenRow.technician)).first():
        return IssuedToken(name=spent.name, role=Role.TECHNICIAN, technician=spent.technician, token=token)
    row = session.scalar(select(TokenRow).where(has_code))
    if row is None or row.revoked_at:
        raise NotFoundError(f"This sign-in code was withdrawn or replaced, or is not whole. {_ASK_AGAIN}")
    if row.code_expires_at:
        raise NotFoundError(f"This sign-in code has expired. {_ASK_AGAIN}")
    raise ConflictError(f"This sign-in code has been used, and it works only once. {_ASK_AGAIN}")


def page(session: Session, technician: str | None, limit: int, offset: int) -> SignInPage:
    """Those that work, or whose code can still be used."""
    wanted: list[ColumnElement[bool]] = [
        TokenRow.technician.is_not(None) if technician is None else TokenRow.technician == technician,
        TokenRow.revoked_at.is_(None),
        or_(TokenRow.code_expires_at.is_(None), TokenRow.code_expires_at > now()),
    ]
    ordered = select(TokenRow).where(*wanted).order_by(TokenRow.created_at, TokenRow.name)
    rows = session.scalars(ordered.limit(limit).offset(offset))
    total = session.execute(select(func.count()).select_from(TokenRow).where(*wanted)).scalar_one()
    return SignInPage(sign_ins=[_sign_in(row) for row in rows], total=total)


def revoke(session: Session, name: str) -> None:
    """Only a technician's. Raises NotFoundError."""
    if not _revoke(session, TokenRow.name == name, TokenRow.technician.is_not(None)):
        raise NotFoundError(f"No technician has a sign-in named {name}.")


def revoke_all(session: Session, technician: str) -> None:
    _revoke(session, TokenRow.technician == technician)


def _revoke(session: Session, *wanted: ColumnElement[bool]) -> bool:
    revoking = update(TokenRow).where(*wanted, TokenRow.revoked_at.is_(None)).values(revoked_at=now())
    return bool(session.scalars(revoking.returning(TokenRow.name)).all())


def _sign_in(row: TokenRow) -> SignIn:
    return SignIn.model_validate(row, from_attributes=True)
