"""Adds a batch's new visits and technicians to the day, with the travel times of the new places."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from app.core.errors import InvalidError
from app.core.faults import Findings
from app.domain.day import AnyPlace, Day
from app.domain.events import Alert, Event, Legs, TechnicianAdded, VisitAdded, new_visit
from app.domain.travel import MatrixSource, StraightLine
from app.planning.intake.places import FindSites
from app.planning.intake.resolve import with_technician, with_visit
from app.planning.problem import DayWithTravel
from app.travel.between_places import scaled_to_roads
from app.travel.osrm import RoadTimes
from app.travel.straight_line import Point, straight_ticks
from app.travel.times import TravelTimes, to_ticks
from solver import NO_ROAD

# Takes all points and how many of them are known. None if the router does not answer.
AskRouter = Callable[[tuple[Point, ...], int], RoadTimes | None]

_NAMED = 5


def with_additions(
    located: DayWithTravel, events: Sequence[Event], find_sites: FindSites, ask: AskRouter
) -> DayWithTravel:
    """`located` itself if the events add nothing. Raises InvalidError."""
    day, stored, findings, known = located.day, located.times, Findings(), located.day.places
    brought: list[tuple[str, AnyPlace, Legs | None]] = []
    # Technicians first, so that a new visit can be pinned to one.
    for index, event in sorted(enumerate(events), key=lambda pair: not isinstance(pair[1], TechnicianAdded)):
        path, legs = f"events[{index}]", event.travel if isinstance(event, Alert | VisitAdded) else None
        try:
            if isinstance(event, TechnicianAdded):
                day = with_technician(day, event.technician, f"{path}.technician")
            elif given := new_visit(event):
                before, day = day.places, with_visit(day, given, f"{path}.visit", find_sites)
                brought += [(path, day.places[given.id], legs)]
                brought += [(path, center, None) for center in day.key_centers if center.id not in before]
        except InvalidError as error:
            findings.faults += error.faults
        if legs and not (isinstance(day.travel, MatrixSource) and new_visit(event)):
            findings.add(f"{path}.travel", "is only for a new visit on a day with a matrix")

    added = [name for name in day.places if name not in known]
    if not added:
        located = located if day is located.day else DayWithTravel(day, stored)
    elif isinstance(day.travel, MatrixSource):
        located = _with_legs(day, stored, brought, findings)
    elif not findings.faults:
        is_straight = isinstance(day.travel, StraightLine)
        located = DayWithTravel.of(day, None) if is_straight else _with_roads(day, stored, added, ask)
    if findings.faults:
        raise InvalidError(findings.faults)
    return located


def _grown(times: TravelTimes, names: Sequence[str]) -> TravelTimes:
    """With no road to or from the new locations."""
    ticks = np.pad(times.ticks, (0, len(names)), constant_values=NO_ROAD)
    np.fill_diagonal(ticks, 0)
    return TravelTimes((*times.names, *names), ticks)


def _with_legs(
    day: Day, times: TravelTimes, brought: list[tuple[str, AnyPlace, Legs | None]], findings: Findings
) -> DayWithTravel:
    new: dict[str, tuple[str, Legs]] = {}
    for path, place, legs in brought:
        if legs and ((location := day.location(place)) in times.index or location in new):
            findings.add(f"{path}.travel", f"is not needed: the matrix already has {location}")
        elif legs:
            new[location] = path, legs
    for path, place, _ in brought:
        if (location := day.location(place)) not in times.index and location not in new:
            hint = findings.hint(location, times.names)
            findings.add(f"{path}.travel", f"is required, as the matrix does not have {location}{hint}")
    if findings.faults or not new:
        return DayWithTravel(day, times)

    times = _grown(times, [*new])
    rows = {name: times.index[day.location(place)] for name, place in day.places.items()} | times.index
    given = np.eye(len(times.names), dtype=bool)
    for location, (path, legs) in new.items():
        for side, minutes, view, seen in (
            ("to", legs.to, times.ticks, given),
            ("from", legs.from_, times.ticks.T, given.T),
        ):
            for name, leg in minutes.items():
                if name not in rows:
                    message = f"{name} is neither a place of this day nor in its matrix{findings.hint(name, rows)}"
                    findings.add(f"{path}.travel.{side}.{name}", message)
                elif (cell := (rows[location], rows[name]))[0] != cell[1]:
                    view[cell], seen[cell] = to_ticks(np.array([leg], float))[0], True
    warnings = [gap for location in new if (gap := _gaps(day, times, location, given))]
    day = day.changed(travel=MatrixSource(ids=[*times.names]), warnings=[*day.warnings, *warnings])
    return DayWithTravel(day, times)


def _gaps(day: Day, times: TravelTimes, location: str, given: NDArray[np.bool_]) -> str | None:
    row = times.index[location]
    both = given[row] & given[:, row]
    if not (missing := [name for name, place in day.places.items() if not both[times.index[day.location(place)]]]):
        return None
    more = f" and {len(missing) - _NAMED:,} more" if len(missing) > _NAMED else ""
    return f"{location} has no travel time to or from {', '.join(missing[:_NAMED])}{more}, so those legs have no road."


def _with_roads(day: Day, stored: TravelTimes, added: list[str], ask: AskRouter) -> DayWithTravel:
    times, known = _grown(stored, added), len(stored.names)
    points = tuple(point for name in times.names if (point := day.places[name].point))
    if roads := ask(points, known):
        outward, inward = to_ticks(roads.minutes[known:]), to_ticks(roads.minutes[:, known:])
        warnings = roads.warnings(times.names)
    else:
        outward = straight_ticks(points[known:], points, scaled_to_roads(stored, points))
        inward = outward.T
        warnings = [f"The router did not answer, so travel to and from {name} is estimated." for name in added]
    times.ticks[known:], times.ticks[:, known:] = outward, inward
    return DayWithTravel(day.changed(warnings=[*day.warnings, *warnings]), times)
