"""Hands plans and schedules to the workers."""

from enum import StrEnum
from functools import lru_cache
from typing import Any

from dbos import DBOS, DBOSClient, DBOSPortableJSONSerializer, EnqueueOptions
from sqlalchemy import Engine
from sqlalchemy.orm import Session

from app.core.errors import BusyError
from app.core.settings import get_settings
from app.domain.plan import Status
from app.storage.database import engine
from app.storage.notices import notify
from app.storage.solves import Solves

APPLICATION = "wellround"
WORKFLOW = "plan"
# Fixed, so that jobs queued before an upgrade are run after it.
VERSION = "1"
# A notice wakes the workers. The poll only makes up for one that was lost.
_POLL_SECONDS = 0.25


class QueueName(StrEnum):
    """Each queue has a solver process of its own, so a long solve never delays a re-plan, nor a schedule a plan."""

    SOLVE = "solve"
    REPLAN = "replan"
    SCHEDULE = "schedule"


@lru_cache(maxsize=1)
def _client(database: Engine) -> DBOSClient:
    return DBOSClient(
        system_database_engine=database,
        serializer=DBOSPortableJSONSerializer(),
        application_name=APPLICATION,
        retry_connection_errors=False,
        lazy=True,
    )


def create_queues() -> None:
    """Brings DBOS's own tables up to date. Safe beside another process that does the same."""
    DBOS.migrate(get_settings().database_url)
    for queue in QueueName:
        _client(engine()).register_queue(queue.value, worker_concurrency=1, polling_interval_sec=_POLL_SECONDS)


def enqueue(session: Session, queue: QueueName, owner_id: str, number: int) -> None:
    """Queues a day's plan or a programme's schedule in the transaction that stores it: both are kept, or neither."""
    job: EnqueueOptions = {"queue_name": queue.value, "workflow_name": WORKFLOW, "app_version": VERSION}
    _client(engine()).enqueue_in_transaction(session, job, queue, owner_id, number)
    notify(session, queue)


def require_room(session: Session, solves: Solves[Any]) -> None:
    """Raises BusyError if too many wait, with the one that this transaction has added."""
    limit = get_settings().queue_limit
    if solves.count(session, Status.QUEUED) > limit:
        detail = f"The queue is full: {limit} {solves.noun}s wait for a worker. Nothing was stored. Try again shortly."
        raise BusyError(detail, retry_after=5)
