"""Puts the jobs of dead workers back in their queues. DBOS does not by itself."""

import logging

from dbos import DBOS

from app.storage import heartbeat
from app.storage.database import reading, writing
from app.storage.queue import WORKFLOW

log = logging.getLogger(__name__)


def take_over(own_id: str) -> None:
    # Jobs before workers: whoever held a job by then had already sent a heartbeat.
    held = DBOS.list_workflows(name=WORKFLOW, status="PENDING", load_output=False)
    with reading() as session:
        alive = {own_id} | {worker.id for worker in heartbeat.living(session)}
    orphans = [job for job in held if job.executor_id not in alive]
    for job in orphans:
        assert job.input
        _, day_id, number = job.input["args"]
        log.warning("Taking over a plan from a worker that is gone", extra={"day_id": day_id, "plan": number})
    if orphans:
        DBOS.recover_workflows(sorted({str(job.executor_id) for job in orphans}))
    with writing() as session:
        heartbeat.forget_expired(session)
