"""Whether a request that waits for a solve has to wait on."""

from typing import Any

from sqlalchemy import select

from app.storage.database import is_outage, reading
from app.storage.solves import Solves, Which


def is_open(solves: Solves[Any], owner_id: str, which: Which) -> bool:
    """Whether the plan or schedule is queued or running. For `current`, whether any of its owner's is."""
    try:
        with reading() as session:
            return session.scalar(select(solves.table.number).where(solves.unfinished(owner_id, which))) is not None
    except Exception as error:
        # The solve outlasts an outage, and so may the wait.
        if is_outage(error):
            return True
        raise
