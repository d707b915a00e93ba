"""Makes, lists, redeems and revokes technicians' sign-ins."""

import segno

from app.core.errors import ConflictError, invalid
from app.core.faults import did_you_mean
from app.domain.sign_in import IssuedToken, NewSignIn, SignInInput, SignInPage
from app.storage import roster, sign_ins, tokens
from app.storage.database import reading, writing


def create(given: SignInInput) -> NewSignIn:
    """Raises ConflictError on a service without tokens, and InvalidError for someone who is not in the roster."""
    with writing() as session:
        # A technician who is deleted meanwhile must not keep a code.
        roster.lock(session)
        if not tokens.any_issued(session):
            raise ConflictError(
                "This service has no tokens yet, and from the first one on every call needs one, so a technician's "
                "would lock you out. First make your own with `wellround token create`, and sign in with it."
            )
        if given.technician not in (known := roster.everyone(session)):
            raise invalid(
                "technician", f"{given.technician} is not in the roster{did_you_mean(given.technician, known)}"
            )
        sign_in, code = sign_ins.create(session, given.technician)
    # A browser sends no fragment, so the code reaches no proxy's log.
    link = f"{str(given.address).partition('#')[0]}#/sign-in/{code}"
    image = segno.make_qr(link, error="m").svg_data_uri(light="white", omitsize=True)
    return NewSignIn(**dict(sign_in), code=code, link=link, qr_code=image)


def redeem(code: str) -> IssuedToken:
    """Exchanges a code for its token, once. Raises ConflictError or NotFoundError."""
    with writing() as session:
        return sign_ins.redeem(session, code)


def page(technician: str | None, limit: int, offset: int) -> SignInPage:
    """A page of one technician's sign-ins, or of everybody's."""
    with reading() as session:
        return sign_ins.page(session, technician, limit, offset)


def revoke(name: str) -> None:
    """Refuses the token, or its unused code, from now on. Raises NotFoundError."""
    with writing() as session:
        sign_ins.revoke(session, name)
