"""Turns what the caller wrote into a day with nothing left open."""

from datetime import datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from app.core.clock import DayClock
from app.core.errors import InvalidError
from app.core.faults import Findings
from app.domain.day import AnyPlace, Day, Shift, Technician
from app.domain.day_input import MAX_TECHNICIANS, MAX_VISITS, DayFields, DayInput, TechnicianInput, VisitInput
from app.domain.travel import as_stored
from app.planning.intake.links import check_links
from app.planning.intake.pipes import Pipes
from app.planning.intake.places import Completed, FindSites, Places
from app.planning.intake.recurrence import with_recurring_windows
from app.planning.intake.references import References, check_day, check_size
from app.planning.intake.roster import ReadRoster, listed_technicians
from app.planning.intake.spans import Calendar, working_span


class Resolved(NamedTuple):
    day: Day
    # By id, in the request's own times.
    places: dict[str, Completed]
    technicians: list[TechnicianInput]


def resolve(
    given: DayInput, default_zone: str, find_sites: FindSites, read_roster: ReadRoster | None, findings: Findings
) -> Day:
    """The day is fit to plan only if nothing was added to `findings`."""
    zone = ZoneInfo(given.timezone or default_zone)
    clock = DayClock(given.date or datetime.now(zone).date(), zone)
    return resolve_on(clock, given, find_sites, read_roster, findings).day


def resolve_on(
    clock: DayClock, given: DayFields, find_sites: FindSites, read_roster: ReadRoster | None, findings: Findings
) -> Resolved:
    """Like `resolve`, for any request with a day's fields."""
    calendar = Calendar(clock, findings)
    shift = calendar.shift(given.shift, "shift")
    people, all_depots = listed_technicians(given, read_roster, find_sites, findings)
    technicians = [
        _technician(person, f"technicians[{index}]", given.depots[0].id, shift, calendar)
        for index, person in enumerate(people)
    ]
    working = calendar.working_span([technician.shift for technician in technicians])
    places = Places(calendar, working, find_sites, listed := [*all_depots, *given.key_centers, *given.visits])
    centers = [places.key_center(center, f"key_centers[{index}]") for index, center in enumerate(given.key_centers)]
    depots = [places.depot(depot, f"depots[{index}]") for index, depot in enumerate(all_depots)]
    by_path = {f"visits[{index}]": visit for index, visit in enumerate(given.visits)}
    visits = places.visits(by_path, [*depots, *centers], Pipes(given.travel, given.survey_kmh, findings))
    day = Day(
        name=given.name,
        date=calendar.clock.date,
        timezone=clock.zone.key,
        depots=depots,
        key_centers=centers + places.unlisted_centers(visits, (place.id for place in listed)),
        visits=visits,
        technicians=technicians,
        shift=shift,
        travel=as_stored(given.travel),
        survey_kmh=given.survey_kmh,
        objective=given.objective,
        tracking=given.tracking,
        divert=given.divert,
        hours=places.hours,
        own_fields=places.own_fields,
    )
    check_day(day, findings)
    return Resolved(day if findings.faults else with_recurring_windows(day, day.hours), places.completed, people)


def with_visit(day: Day, given: VisitInput, path: str, find_sites: FindSites) -> Day:
    """The day with one more visit, and any registered key center that it needs. Raises InvalidError."""
    calendar = Calendar(day.clock, findings := Findings())
    places = Places(calendar, working_span(day), find_sites, [given])
    [visit] = places.visits({path: given}, day.places.values(), Pipes(day.travel, day.survey_kmh, findings))
    if visit.id in day.places:
        findings.add(f"{path}.id", f"{visit.id} is already taken by {_role(day, day.places[visit.id])} of this day")
    if len(day.visits) >= MAX_VISITS:
        findings.add(path, f"a day may have at most {MAX_VISITS:,} visits")
    centers = day.key_centers + places.unlisted_centers([visit], [*day.places, visit.id])
    hours, own_fields = day.hours | places.hours, day.own_fields | places.own_fields
    day = day.changed(visits=[*day.visits, visit], key_centers=centers, hours=hours, own_fields=own_fields)
    references = References(day, findings)
    references.visit(visit, path)
    references.coordinates(visit, path)
    if not findings.faults:
        check_size(day, path, findings)
        check_links(day, {visit.id: path}, findings)
    return with_recurring_windows(_if_sound(day, findings), places.hours)


def with_technician(day: Day, given: TechnicianInput, path: str) -> Day:
    """The day with one more technician. Raises InvalidError."""
    findings = Findings()
    technician = _technician(given, path, day.depots[0].id, day.shift, Calendar(day.clock, findings))
    if any(other.id == technician.id for other in day.technicians):
        findings.add(f"{path}.id", f"{technician.id} is already a technician of this day")
    if len(day.technicians) >= MAX_TECHNICIANS:
        findings.add(path, f"a day may have at most {MAX_TECHNICIANS} technicians")
    References(day, findings).technician(technician, path)
    day = _if_sound(day.changed(technicians=[*day.technicians, technician]), findings)
    return with_recurring_windows(day, day.hours)


def _technician(given: TechnicianInput, path: str, first_depot: str, usual: Shift, calendar: Calendar) -> Technician:
    start = given.start or first_depot
    shift = calendar.shift(given.shift, f"{path}.shift") if given.shift else usual
    return Technician(**dict(given) | {"start": start, "end": given.end or start, "shift": shift})


def _role(day: Day, place: AnyPlace) -> str:
    return "a depot" if place in day.depots else "a key center" if place in day.key_centers else "a visit"


def _if_sound(day: Day, findings: Findings) -> Day:
    if findings.faults:
        raise InvalidError(findings.faults)
    return day
