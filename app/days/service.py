"""Creates and deletes days."""

from collections.abc import Iterable, Mapping
from typing import Any

from app.database import reading, writing
from app.days.idempotency import Attempt
from app.days.intake import read_day
from app.days.store import add_day, find_day
from app.jobs.notices import notify
from app.jobs.queue import Lane
from app.plans.schemas import Cause
from app.plans.store import draft_plan, start_plan
from app.plans.task import require_support
from app.settings import get_settings
from app.sites.register import lookup
from app.sites.schemas import Site


def create_day(body: Any, once: Attempt) -> str:
    """Stores the day, its first plan and the job that solves it, all or none. Returns the day's id."""
    with reading() as session:
        if earlier := once.recall(session):
            return str(earlier["day_id"])
    new = read_day(body, get_settings().timezone, _find_sites)
    require_support(new.solve, new.situation)
    packed = new.times.pack() if new.times else None
    with writing() as session:
        if earlier := once.claim(session):
            return str(earlier["day_id"])
        row = add_day(session, new.day, packed)
        start_plan(session, draft_plan(session, row.id, Cause.FIRST, new.solve, batches=0), Lane.SOLVE)
        once.record(session, {"day_id": row.id}, row.id)
        return row.id


def _find_sites(ids: Iterable[str]) -> Mapping[str, Site]:
    with reading() as session:
        return lookup(session, ids)


def delete_day(day_id: str) -> None:
    """Its plans and events go with it, and a solve that is running stops."""
    with writing() as session:
        session.delete(find_day(session, day_id, lock=True))
        notify(session, day_id)
