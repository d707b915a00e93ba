"""A technician's sign-in: a token that is handed over by a code that works once."""

from datetime import datetime, timedelta
from typing import Annotated

from pydantic import AfterValidator, Field, HttpUrl

from app.domain.caller import Caller
from app.domain.fields import Id, Input, Output

CODE_LIFETIME = timedelta(minutes=15)
# A longer link makes a QR code too fine to scan from a screen.
_LONGEST_ADDRESS = 300


def _plain_address(address: HttpUrl) -> HttpUrl:
    if address.username or address.password:
        raise ValueError("must not hold a user name or a password")
    if len(str(address)) > _LONGEST_ADDRESS:
        raise ValueError(f"may be at most {_LONGEST_ADDRESS} characters long")
    return address


class SignInInput(Input):
    technician: Id = Field(description="An id in the roster.")
    address: Annotated[HttpUrl, AfterValidator(_plain_address)] = Field(
        description="Where the technician's phone reaches the page."
    )


class SignIn(Output):
    name: str = Field(description="The token's name, as the event log gives it.")
    technician: str
    created_at: datetime = Field(description="When its token was issued, or until then, when its code was made.")
    code_expires_at: datetime | None = Field(description="Null unless its code is still to be used.")


class NewSignIn(SignIn):
    """Only a hash of the code is kept, so none of this can be shown again."""

    code: str = Field(description="It works once.")
    link: str = Field(description="Opens the page and offers to sign in. The code is in its fragment.")
    qr_code: str = Field(description="The link as an SVG image, in a `data:` URL.")


class SignInPage(Output):
    sign_ins: list[SignIn] = Field(description="The oldest first.")
    total: int = Field(description="How many there are, on all pages.")


class CodeInput(Input):
    code: str = Field(max_length=100, description="The last part of a sign-in's link.")


class IssuedToken(Caller, frozen=True):
    token: str = Field(description="To send as `Authorization: Bearer ...`. It cannot be shown again.")
