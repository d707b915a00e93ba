"""Makes a request that is sent twice take effect once."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import Session

from app.core.errors import invalid
from app.storage.database import reading, writing
from app.storage.days import find_day
from app.storage.programmes import find_programme
from app.storage.requests import claim_request, find_request, save_outcome
from app.storage.tables.days import RequestRow

HEADER = "Idempotency-Key"

# What a service needs to answer the request again.
Outcome = dict[str, Any]


@dataclass(frozen=True)
class IdempotentRequest:
    """One sending of a request. Without a key, every sending is the first."""

    caller: str = ""
    key: str | None = None
    fingerprint: str = ""

    def earlier_outcome(self) -> Outcome | None:
        """What came of an earlier sending. It only reads, so it can spare the work that comes before `commit`."""
        if self.key is None:
            return None
        with reading() as session:
            return self._outcome(find_request(session, self.caller, self.key))

    def commit(
        self, change: Callable[[Session], Outcome], day_id: str | None = None, *, programme_id: str | None = None
    ) -> Outcome:
        """Makes the change in one transaction and saves its outcome, or else gives that of an earlier sending.

        The programme or the day is locked first. The key is forgotten with it, or with the one that the outcome names.
        """
        with writing() as session:
            if programme_id is not None:
                find_programme(session, programme_id, lock=True)
            if day_id is not None:
                find_day(session, day_id, lock=True)
            row = None if self.key is None else claim_request(session, self.caller, self.key, self.fingerprint)
            if earlier := self._outcome(row):
                return earlier
            outcome = change(session)
            if row is not None:
                save_outcome(row, outcome, outcome.get("day_id", day_id), outcome.get("programme_id", programme_id))
            return outcome

    def _outcome(self, row: RequestRow | None) -> Outcome | None:
        if row and row.fingerprint != self.fingerprint:
            raise invalid(HEADER, "was already used for a different request")
        return row.outcome if row else None
