"""`Idempotency-Key`: a request that is sent twice takes effect once."""

import hashlib
import re
from dataclasses import dataclass
from datetime import timedelta
from typing import Annotated, Any

from fastapi import Depends, Header, Request
from sqlalchemy import delete
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session
from starlette.concurrency import run_in_threadpool

from app.access.caller import CurrentCaller
from app.database import now
from app.days.tables import RequestRow
from app.errors import invalid

HEADER = "Idempotency-Key"
KEPT = timedelta(hours=24)

Outcome = dict[str, Any]


@dataclass(frozen=True)
class Attempt:
    """One sending of a request. Without a key, every attempt is the first."""

    caller: str = ""
    key: str | None = None
    fingerprint: str = ""

    def recall(self, session: Session) -> Outcome | None:
        """What an earlier attempt recorded. It only reads, so it can spare the work that comes before `claim`."""
        row = None if self.key is None else session.get(RequestRow, (self.caller, self.key))
        if row is None or row.created_at < now() - KEPT:
            return None
        if row.fingerprint != self.fingerprint:
            raise invalid(HEADER, "was already used for a different request")
        return row.outcome

    def claim(self, session: Session) -> Outcome | None:
        """Like `recall`, but an attempt that runs at the same moment waits for this transaction."""
        if self.key is None:
            return None
        session.execute(delete(RequestRow).where(RequestRow.created_at < now() - KEPT))
        insert = postgresql.insert if session.get_bind().dialect.name == "postgresql" else sqlite.insert
        mine = {"caller": self.caller, "key": self.key, "fingerprint": self.fingerprint, "created_at": now()}
        session.execute(insert(RequestRow).values(mine).on_conflict_do_nothing())
        return self.recall(session)

    def record(self, session: Session, outcome: Outcome, day_id: str | None = None) -> None:
        """Goes in the transaction of `claim`. The key is forgotten with the day."""
        if self.key is not None:
            row = session.get_one(RequestRow, (self.caller, self.key))
            row.outcome, row.day_id = outcome, day_id


def _fingerprint(request: Request, body: bytes) -> str:
    # A client may wait longer the second time, and draws a new boundary for each upload.
    query = sorted(pair for pair in request.query_params.multi_items() if pair[0] != "wait")
    if boundary := re.search(r'boundary="?([^";]+)', request.headers.get("content-type", "")):
        body = body.replace(boundary[1].encode("latin-1"), b"")
    digest = hashlib.sha256(ascii((request.url.path, query)).encode())
    digest.update(body)
    return digest.hexdigest()


async def _attempt(
    request: Request,
    caller: CurrentCaller,
    key: Annotated[
        str | None,
        Header(alias=HEADER, max_length=255, description="The same request with the same key takes effect once."),
    ] = None,
) -> Attempt:
    if not key:
        return Attempt()
    return Attempt(caller.name, key, await run_in_threadpool(_fingerprint, request, await request.body()))


Once = Annotated[Attempt, Depends(_attempt)]
