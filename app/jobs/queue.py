"""Hands plans to the workers."""

from enum import StrEnum
from functools import cache

from dbos import DBOSClient
from sqlalchemy.orm import Session

from app.database import engine

WORKFLOW = "plan"
# Fixed, so that jobs queued before an upgrade are run after it.
VERSION = "1"


class Lane(StrEnum):
    """Each lane has a queue and a solver process of its own, so a long solve never delays a re-plan."""

    SOLVE = "solve"
    REPLAN = "replan"


@cache
def _client() -> DBOSClient:
    return DBOSClient(system_database_engine=engine())


def enqueue(session: Session, lane: Lane, day_id: str, number: int) -> None:
    """Queues a plan in the transaction that stores it: both are kept, or neither."""
    _client().enqueue_in_transaction(
        session, {"queue_name": lane, "workflow_name": WORKFLOW, "app_version": VERSION}, day_id, number
    )
