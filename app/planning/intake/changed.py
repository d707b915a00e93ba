"""Gives a stored day's visit or technician other values, checked as those of a new day are."""

from typing import Any

from app.core.errors import InvalidError, invalid
from app.core.faults import Findings
from app.domain.changes import TechnicianChanges, VisitChanges
from app.domain.day import Day, Technician, Visit
from app.domain.day_input import VisitInput
from app.domain.hours import HOURS_FIELDS
from app.planning.intake.input_warnings import with_shift_warnings
from app.planning.intake.links import check_links
from app.planning.intake.pipes import Pipes, survey_minutes
from app.planning.intake.places import FindSites, Places
from app.planning.intake.recurrence import with_recurring_windows
from app.planning.intake.references import References, check_size
from app.planning.intake.spans import Calendar, working_span

_PATH = "changes"
_COURSE = {"from_", "to", "line"}


def with_visit_changed(day: Day, old: Visit, changes: VisitChanges, find_sites: FindSites) -> Day:
    """The day with the visit changed, and any registered key center that it now needs. Raises InvalidError."""
    _require_same_id(old.id, changes.id)
    calendar = Calendar(day.clock, findings := Findings())
    given = _as_input(day, old, changes)
    places = Places(calendar, working_span(day), find_sites, [given] if "site" in changes.model_fields_set else [])
    others = [place for place in day.places.values() if place is not old]
    [visit] = places.visits({_PATH: given}, others, Pipes(day.travel, day.survey_kmh, findings))
    hours = {name: each for name, each in day.hours.items() if name != old.id}
    if not changes.model_fields_set & set(HOURS_FIELDS):
        visit = visit.model_copy(update={"window": old.window, "windows": old.windows})
        places.hours, hours = {}, day.hours
    centers = day.key_centers + places.unlisted_centers([visit], day.places)
    visits = [visit if each is old else each for each in day.visits]
    day = day.changed(visits=visits, key_centers=centers, hours=hours | places.hours)
    references = References(day, findings)
    references.visit(visit, _PATH)
    references.coordinates(visit, _PATH)
    for place in (visit, *(center for center in centers if center.id in (visit.key_center, visit.key_return))):
        references.matrix_row(place, _PATH)
    if not findings.faults:
        check_size(day, _PATH, findings)
        check_links(day, {visit.id: _PATH}, findings)
    if findings.faults:
        raise InvalidError(findings.faults)
    return with_recurring_windows(day, places.hours)


def _as_input(day: Day, old: Visit, changes: VisitChanges) -> VisitInput:
    """The visit as a request would give it now. What was worked out from a changed field is left to work out again."""
    changed = changes.model_fields_set
    stale = {*changed, *HOURS_FIELDS}
    if "site" in changed or old.is_pipe:
        stale |= {"lat", "lon"}
    if "key_center" in changed and (old.key_return == old.key_center or changes.key_center is None):
        stale.add("key_return")
    if changed & _COURSE:
        stale |= {"length_m"} if old.is_pipe else {"length_m", "kind"}
    if "length_m" in stale and old.length_m and old.service_minutes == survey_minutes(old.length_m, day.survey_kmh):
        stale.add("service_minutes")
    new = changes.model_dump(mode="json", include=changed, exclude_none=True)
    return VisitInput.model_validate(old.model_dump(mode="json", exclude=stale) | new | {"id": old.id})


def with_technician_changed(day: Day, old: Technician, changes: TechnicianChanges) -> Day:
    """Raises InvalidError."""
    _require_same_id(old.id, changes.id)
    fields: dict[str, Any] = changes.given() | {"id": old.id}
    if "shift" in fields:
        calendar = Calendar(day.clock, findings := Findings())
        fields["shift"] = calendar.shift(changes.shift, f"{_PATH}.shift") if changes.shift else day.shift
        if findings.faults:
            raise InvalidError(findings.faults)
    people = [old.model_copy(update=fields) if each is old else each for each in day.technicians]
    return with_recurring_windows(with_shift_warnings(day.changed(technicians=people), day), day.hours)


def _require_same_id(own: str, given: str | None) -> None:
    if given not in (None, own):
        raise invalid(f"{_PATH}.id", f"cannot be changed from {own} to {given}")
