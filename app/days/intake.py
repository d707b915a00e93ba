"""Takes a request for a day from JSON to something that can be solved. It stores nothing."""

from dataclasses import dataclass
from typing import Any

from app.days.doubts import doubts
from app.days.model import Day
from app.days.places import FindSites, no_sites
from app.days.problem import Converter, straight_times
from app.days.references import check_unique
from app.days.resolve import resolve
from app.days.salvage import salvage
from app.errors import ApiError, InvalidError, invalid
from app.faults import Findings
from app.plans.inputs import SolveInput
from app.plans.situation import Situation
from app.travel.inputs import MatrixInput, Osrm, StraightLine
from app.travel.matrix import read_matrix
from app.travel.osrm import RouterError, RouterNotSetError, road_times
from app.travel.times import TravelTimes


@dataclass(frozen=True)
class NewDay:
    day: Day
    solve: SolveInput
    # None for straight lines, which are worked out when they are needed.
    times: TravelTimes | None

    def situation(self) -> Situation:
        pace = self.day.travel
        times = straight_times(self.day, pace) if isinstance(pace, StraightLine) else self.times
        assert times is not None
        return Situation(self.day, Converter(self.day, times).problem())


def read_day(body: Any, default_zone: str, find_sites: FindSites = no_sites) -> NewDay:
    """Raises InvalidError with every fault, having spoilt `body`, or a 503 if the router is down."""
    findings = Findings()
    if (given := salvage(body, findings)) is None:
        raise InvalidError(findings.faults)
    day, times = resolve(given, default_zone, find_sites, findings), None
    if isinstance(given.travel, MatrixInput):
        check_unique(((f"travel.ids[{index}]", name) for index, name in enumerate(given.travel.ids)), findings)
        times = read_matrix(given.travel, findings)
    if findings.faults:
        raise InvalidError(findings.faults)
    warnings = doubts(day, times)
    if isinstance(given.travel, Osrm):
        times, off_road = _ask_router(day)
        warnings += off_road
    return NewDay(day.changed(warnings=warnings), given.solve, times)


def _ask_router(day: Day) -> tuple[TravelTimes, list[str]]:
    points = {place.id: place.point for place in day.places.values() if place.point}
    try:
        roads = road_times([*points.values()])
    except RouterNotSetError as error:
        raise invalid("travel.source", str(error)) from None
    except RouterError as error:
        advice = "The day was not stored. Try again, or plan it with straight_line travel."
        raise ApiError(503, f"{error} {advice}", headers={"Retry-After": "10"}) from None
    return TravelTimes.from_minutes([*points], roads.minutes), roads.warnings([*points])
