"""Hands plans to the workers."""

from enum import StrEnum
from functools import lru_cache

from dbos import DBOS, DBOSClient, DBOSPortableJSONSerializer
from sqlalchemy import Engine, func, select
from sqlalchemy.orm import Session

from app.core.errors import BusyError
from app.core.settings import get_settings
from app.domain.plan import Cause, Status
from app.storage.database import engine
from app.storage.notices import notify
from app.storage.tables.plans import PlanRow

APPLICATION = "wellround"
WORKFLOW = "plan"
# Fixed, so that jobs queued before an upgrade are run after it.
VERSION = "1"
# A notice wakes the workers. The poll only makes up for one that was lost.
_POLL_SECONDS = 0.25


class QueueName(StrEnum):
    """Each queue has a solver process of its own, so a long solve never delays a re-plan."""

    SOLVE = "solve"
    REPLAN = "replan"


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


def enqueue(session: Session, queue: QueueName, day_id: str, number: int) -> None:
    """Queues a plan in the transaction that stores it: both are kept, or neither. A full queue raises BusyError."""
    _require_room(session, queue, day_id, number)
    _client(engine()).enqueue_in_transaction(
        session, {"queue_name": queue.value, "workflow_name": WORKFLOW, "app_version": VERSION}, queue, day_id, number
    )
    notify(session, queue)


def count(session: Session, status: Status) -> int:
    return session.execute(select(func.count()).where(PlanRow.status == status)).scalar_one()


def _require_room(session: Session, queue: QueueName, day_id: str, number: int) -> None:
    """What happens in the field always gets in. It cannot flood the queue: a day has at most one plan waiting."""
    if queue is QueueName.REPLAN or session.get_one(PlanRow, (day_id, number)).cause == Cause.EVENTS:
        return
    limit = get_settings().queue_limit
    if count(session, Status.QUEUED) > limit:
        detail = f"The queue is full: {limit} plans wait for a worker. Nothing was stored. Try again shortly."
        raise BusyError(detail, retry_after=5)
