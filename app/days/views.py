"""A stored day, as a caller may see it."""

from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import aliased

from app.access.caller import Caller, Role
from app.database import reading
from app.days.model import Day
from app.days.schemas import DayList, DaySummary, StoredDay
from app.days.store import find_day
from app.days.tables import DayRow
from app.plans.loading import load_day
from app.plans.schemas import Plan
from app.plans.store import current_plan, find_plan, next_number, plan_of, summary_of
from app.plans.tables import PlanRow
from app.travel.inputs import MatrixSource


def stored_day(day_id: str, number: int | None, caller: Caller) -> StoredDay:
    """With that plan; or with the current one, and failing that the newest. Raises NotFoundError."""
    with reading() as session:
        row = find_day(session, day_id)
        current = None if number else current_plan(session, day_id)
        plan = plan_of(current or find_plan(session, day_id, number or next_number(session, day_id) - 1))
        return day_for(row, load_day(session, row), plan, caller)


def day_for(row: DayRow, day: Day, plan: Plan, caller: Caller) -> StoredDay:
    """A technician sees only the places of their own route."""
    plan = plan_for(plan, caller)
    if caller.role == Role.TECHNICIAN:
        own = [person for person in day.technicians if person.id == caller.technician]
        seen = {stop.id for route in plan.routes for stop in route.stops}
        seen |= {depot for person in own for depot in (person.start, person.end)}
        day = day.changed(
            technicians=own,
            travel=MatrixSource(ids=[]) if isinstance(day.travel, MatrixSource) else day.travel,
            warnings=[],
            **{
                group: [p for p in getattr(day, group) if p.id in seen] for group in ("depots", "key_centers", "visits")
            },
        )
    fields = {name: getattr(day, name) for name in Day.model_fields}
    return StoredDay(id=row.id, created_at=row.created_at, plan=plan, **fields)


def plan_for(plan: Plan, caller: Caller) -> Plan:
    """A technician sees only their own route, and what was added to it or taken from it."""
    if caller.role != Role.TECHNICIAN:
        return plan
    routes = [route for route in plan.routes if route.technician == caller.technician]
    changes = [change for change in plan.changes if caller.technician in (change.from_, change.to)]
    own = {stop.id for route in routes for stop in route.stops} | {change.visit for change in changes}
    unserved = [left for left in plan.unserved if left.visit in own]
    return plan.model_copy(update={"routes": routes, "changes": changes, "unserved": unserved, "warnings": []})


def day_list(on: date | None, limit: int, offset: int) -> DayList:
    chosen = [] if on is None else [DayRow.date == on]
    order = DayRow.date.desc(), DayRow.created_at.desc(), DayRow.id.desc()
    other = aliased(PlanRow)
    is_newest = PlanRow.number == select(func.max(other.number)).where(other.day_id == PlanRow.day_id).scalar_subquery()
    with reading() as session:
        rows = session.scalars(select(DayRow).where(*chosen).order_by(*order).limit(limit).offset(offset)).all()
        newest = session.scalars(select(PlanRow).where(PlanRow.day_id.in_([row.id for row in rows]), is_newest))
        plans = {plan.day_id: summary_of(plan) for plan in newest}
        total = session.execute(select(func.count()).select_from(DayRow).where(*chosen)).scalar_one()
    columns = DaySummary.model_fields.keys() - {"plan"}
    days = [DaySummary(plan=plans[row.id], **{name: getattr(row, name) for name in columns}) for row in rows]
    return DayList(days=days, total=total)
