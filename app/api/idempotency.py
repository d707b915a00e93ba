"""Reads `Idempotency-Key`, and tells one request from another."""

import hashlib
import re
from typing import Annotated

from fastapi import Depends, Header, Request
from starlette.concurrency import run_in_threadpool

from app.api.roles import CurrentCaller
from app.services.idempotency import HEADER, IdempotentRequest


def _fingerprint(request: Request, body: bytes) -> str:
    # A client may wait longer the second time, and draws a new boundary for each upload.
    query = sorted(pair for pair in request.query_params.multi_items() if pair[0] != "wait")
    if boundary := re.search(r'boundary="?([^";]+)', request.headers.get("content-type", "")):
        body = body.replace(boundary[1].encode("latin-1"), b"")
    digest = hashlib.sha256(ascii((request.url.path, query)).encode())
    digest.update(body)
    return digest.hexdigest()


async def _idempotent_request(
    request: Request,
    caller: CurrentCaller,
    key: Annotated[
        str | None,
        Header(alias=HEADER, max_length=255, description="The same request with the same key takes effect once."),
    ] = None,
) -> IdempotentRequest:
    if not key:
        return IdempotentRequest()
    # A phone that signs in again has a new token, and still owes its queue. No token's name holds a tab.
    sender = caller.name if caller.technician is None else f"\t{caller.technician}"
    return IdempotentRequest(sender, key, await run_in_threadpool(_fingerprint, request, await request.body()))


Idempotency = Annotated[IdempotentRequest, Depends(_idempotent_request)]
