"""Reads a plan that is to be written as a file."""

from app.core.errors import ConflictError, NotFoundError
from app.domain.caller import Caller, Role
from app.domain.plan import Status
from app.exports.itinerary import Itinerary
from app.services.visibility import plan_for
from app.storage.database import reading
from app.storage.days import find_day
from app.storage.loading import load_day
from app.storage.plans import find_plan, plan_of
from app.storage.solves import Which


def load_itinerary(day_id: str, number: Which, technician: str | None) -> Itinerary:
    """A plan that is done, or one technician's part of it. Raises NotFoundError and ConflictError."""
    with reading() as session:
        plan = plan_of(find_plan(session, day_id, number))
        day = load_day(session, find_day(session, day_id))
    if plan.status != Status.DONE:
        raise ConflictError(f"Plan {plan.number} has no routes to export: its status is {plan.status}.")
    if technician is not None:
        plan = plan_for(plan, Caller(name=technician, role=Role.TECHNICIAN, technician=technician))
        if not plan.routes:
            raise NotFoundError(f"Plan {plan.number} has no technician {technician}.")
    return Itinerary(day, plan)
