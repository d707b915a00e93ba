"""Lets a client find out what its token is good for."""

from fastapi import APIRouter

from app.api.roles import FOR_TECHNICIANS, CurrentCaller
from app.domain.caller import Caller

router = APIRouter(tags=["Service"])


@router.get("/v1/me", summary="Read who is calling", openapi_extra=FOR_TECHNICIANS)
async def read_caller(caller: CurrentCaller) -> Caller:
    """The holder of the token. On a service without tokens, everybody is the dispatcher `local`."""
    return caller
