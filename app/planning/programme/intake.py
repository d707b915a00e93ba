"""Takes a request for a programme from JSON to something that can be solved. It stores nothing."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any
from zoneinfo import ZoneInfo

import solver
from app.core.clock import DayClock, now
from app.core.errors import InvalidError
from app.core.faults import Findings
from app.domain.day import AnyPlace
from app.domain.day_input import VisitInput
from app.domain.plan_input import SolveInput
from app.domain.programme import Programme
from app.domain.programme_input import DateRules, ProgrammeInput, ProgrammeTechnicianInput, ProgrammeVisitInput
from app.planning.intake.clock_times import require_clock_hours, require_clock_shift
from app.planning.intake.lenient import parse_leniently
from app.planning.intake.new_day import read_travel
from app.planning.intake.places import Completed, FindSites, no_sites
from app.planning.intake.resolve import Resolved, resolve_on
from app.planning.intake.roster import ReadRoster
from app.planning.programme.checks import check_method, check_owed, idle_warnings
from app.planning.programme.dates import check_away, date_warnings, read_calendar, worked_patterns
from app.planning.programme.days import ProgrammeWithTravel
from app.planning.programme.registered import with_frequencies
from app.planning.programme.task import ScheduleTask


@dataclass(frozen=True)
class NewProgramme:
    located: ProgrammeWithTravel
    solve: SolveInput

    @property
    def programme(self) -> Programme:
        return self.located.programme

    def task(self, options: solver.Options | None = None) -> ScheduleTask:
        """The solve of its first schedule. By default with the request's own options."""
        return ScheduleTask(self.located, options or self.solve.options())


def read_programme(
    body: Any, default_zone: str, find_sites: FindSites = no_sites, read_roster: ReadRoster | None = None
) -> NewProgramme:
    """Reads a request into a programme with its travel times. It may change `body`.

    Raises InvalidError with every fault, or UnavailableError if the router is down.
    """
    findings = Findings()
    if (given := parse_leniently(ProgrammeInput, body, findings)) is None:
        raise InvalidError(findings.faults)
    calendar = read_calendar(given, findings)
    _require_clock_times(given, findings)
    given.visits, left_out = with_frequencies(given, find_sites, findings)
    # All that a day is checked for is the same on every date.
    clock = DayClock(calendar.dates[0] if calendar else now().date(), ZoneInfo(given.timezone or default_zone))
    resolved = resolve_on(clock, given, find_sites, read_roster, findings)
    check_away(given.away, [person.id for person in resolved.technicians], findings)
    check_owed(given, calendar, findings)
    check_method(given.solve, findings)
    times, warnings = read_travel(given.travel, resolved.day, findings, "programme")
    assert calendar
    away = {
        person.id: {*given.away.get(person.id, ()), *getattr(person, "away", ())} for person in resolved.technicians
    }
    warnings += [*left_out, *date_warnings(given, away, calendar), *idle_warnings(given)]
    programme = _programme(given, calendar, resolved, away, warnings)
    return NewProgramme(ProgrammeWithTravel(programme, times), given.solve)


def _require_clock_times(given: ProgrammeInput, findings: Findings) -> None:
    require_clock_shift(given.shift, "shift", findings)
    for index, person in enumerate(given.technicians if isinstance(given.technicians, list) else ()):
        if isinstance(person, ProgrammeTechnicianInput):
            require_clock_shift(person.shift, f"technicians[{index}].shift", findings)
    for group in ("depots", "key_centers", "visits"):
        for index, place in enumerate(getattr(given, group)):
            require_clock_hours(place, f"{group}[{index}]", findings)


def _programme(
    given: ProgrammeInput,
    calendar: solver.Calendar,
    resolved: Resolved,
    away: Mapping[str, set[date]],
    warnings: list[str],
) -> Programme:
    day, worked = resolved.day, set(calendar.dates)
    places = {name: _by_the_clock(place, resolved.places[name]) for name, place in day.places.items()}
    technicians = [
        vars(person) | {"shift": (typed.shift or given.shift).model_dump(), "away": sorted(away[person.id] & worked)}
        for person, typed in zip(day.technicians, resolved.technicians, strict=True)
    ]
    own = {
        name: [each for each in fields if each not in DateRules.model_fields] for name, fields in day.own_fields.items()
    }
    return Programme.model_validate(
        vars(day)
        | given.model_dump(include={"week_starts", "quotas", "shift", "lab_capacity"})
        | {
            "first": calendar.span.start,
            "last": calendar.span.end,
            "dates": calendar.dates,
            "depots": [places[depot.id] for depot in day.depots],
            "key_centers": [places[center.id] for center in day.key_centers],
            "visits": [places[visit.id] | _date_rules(visit, worked) for visit in given.visits],
            "technicians": technicians,
            "own_fields": own,
            "warnings": warnings,
        }
    )


def _by_the_clock(place: AnyPlace, completed: Completed) -> dict[str, Any]:
    times = {"window", "windows", "due"} if isinstance(completed.given, VisitInput) else {"window", "windows"}
    return vars(place) | completed.given.model_dump(include=times) | {"hours": completed.weekly}


def _date_rules(visit: ProgrammeVisitInput, worked: set[date]) -> dict[str, Any]:
    patterns = worked_patterns(visit, worked)
    return {name: getattr(visit, name) for name in DateRules.model_fields} | {
        "times": min(map(len, patterns), default=1 if visit.times is None else visit.times),
        "dates": visit.dates and sorted(set(visit.dates)),
        "patterns": patterns or None,
    }
