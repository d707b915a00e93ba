"""Adds a batch's new visits and technicians to the day, with the travel times of the new places."""

from collections.abc import Callable, Sequence

from app.core.errors import InvalidError
from app.core.faults import Findings
from app.domain.day import Day
from app.domain.events import Alert, Event, TechnicianAdded, VisitAdded, new_visit
from app.domain.travel import MatrixSource, StraightLine
from app.planning.events.new_legs import NewPlace, with_new_legs
from app.planning.intake.input_warnings import unlinked_nodes
from app.planning.intake.places import FindSites
from app.planning.intake.resolve import with_technician, with_visit
from app.planning.problem import DayWithTravel
from app.travel.between_places import scaled_to_roads
from app.travel.osrm import RoadTimes
from app.travel.straight_line import Point, straight_ticks
from app.travel.times import TravelTimes, to_ticks

# Takes all points and how many of them are known. None if the router does not answer.
AskRouter = Callable[[tuple[Point, ...], int], RoadTimes | None]


def with_additions(
    located: DayWithTravel, events: Sequence[Event], find_sites: FindSites, ask: AskRouter
) -> DayWithTravel:
    """`located` itself if the events add nothing. Raises InvalidError."""
    day, stored, findings = located.day, located.times, Findings()
    brought: list[NewPlace] = []
    # Technicians first, so that a new visit can be pinned to one.
    for index, event in sorted(enumerate(events), key=lambda pair: not isinstance(pair[1], TechnicianAdded)):
        path, legs = f"events[{index}]", event.travel if isinstance(event, Alert | VisitAdded) else None
        try:
            if isinstance(event, TechnicianAdded):
                day = with_technician(day, event.technician, f"{path}.technician")
            elif given := new_visit(event):
                before, day = day.places, with_visit(day, given, f"{path}.visit", find_sites)
                brought += [NewPlace(path, day.places[given.id], legs)]
                brought += [NewPlace(path, center) for center in day.key_centers if center.id not in before]
        except InvalidError as error:
            findings.faults += error.faults
        if legs and not (isinstance(day.travel, MatrixSource) and new_visit(event)):
            findings.add(f"{path}.travel", "is only for a new visit on a day with a matrix")

    added = [name for name in day.locations if name not in stored.index]
    if isinstance(day.travel, MatrixSource) and brought:
        located = with_new_legs(day, stored, brought, findings)
    elif not added or findings.faults:
        located = located if day is located.day else DayWithTravel(day, stored)
    elif network := stored.network:
        day = day.changed(warnings=[*day.warnings, *unlinked_nodes(day, network.index, added)])
        located = DayWithTravel.of(day, stored)
    else:
        is_straight = isinstance(day.travel, StraightLine)
        located = DayWithTravel.of(day, None) if is_straight else _with_roads(day, stored, added, ask)
    if findings.faults:
        raise InvalidError(findings.faults)
    return located


def _with_roads(day: Day, stored: TravelTimes, added: list[str], ask: AskRouter) -> DayWithTravel:
    times, known = stored.grown(added), len(stored.names)
    points = tuple(day.points(times.names))
    labels = [day.locations[name].label for name in times.names]
    if roads := ask(points, known):
        outward, inward = to_ticks(roads.minutes[known:]), to_ticks(roads.minutes[:, known:])
        warnings = roads.warnings(labels)
    else:
        outward = straight_ticks(points[known:], points, scaled_to_roads(stored, points))
        inward = outward.T
        warnings = [f"The router did not answer, so travel to and from {name} is estimated." for name in labels[known:]]
    times.ticks[known:], times.ticks[:, known:] = outward, inward
    return DayWithTravel(day.changed(warnings=[*day.warnings, *warnings]), times)
