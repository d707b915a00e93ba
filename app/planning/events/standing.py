"""Tells when a route in force keeps its times, so that a technician's sheet does not change for nothing."""

from app.domain.timetable import Timetable
from solver.internal import ResumePoint, Stops, WholeDay, calls_of, past, served


def stands(day: WholeDay, stops: Stops, before: Timetable, point: ResumePoint, ahead: Stops) -> bool:
    """Whether no event has touched the stops since the plan `before`, and the new open route gains nothing on them."""
    planned = before.routes.get(point.technician.id, ())
    if not (stops and ahead) or calls_of(ahead) != point.technician.planned or _times(stops) != _times(planned):
        return False
    if len(past(stops)) < len(past(planned)):
        # A break that could no longer be planned is placed anew.
        return False
    old = served(stops)
    is_sooner = any(new.begin < old[name].begin for name, new in served(ahead).items() if day.step(name).urgent)
    return ahead[-1].begin >= stops[-1].begin and not is_sooner


def _times(stops: Stops) -> list[object]:
    return [(stop.type, stop.id, stop.arrival, stop.begin, stop.departure, stop.keys) for stop in stops]
