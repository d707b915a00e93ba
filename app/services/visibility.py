"""What each caller may see of a day and of a plan."""

from app.domain.caller import Caller, Role
from app.domain.day import Day
from app.domain.plan import Plan
from app.domain.stored_day import StoredDay
from app.domain.travel import MatrixSource
from app.storage.tables.days import DayRow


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
