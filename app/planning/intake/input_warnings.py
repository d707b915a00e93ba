"""Warnings about input that is legal but probably wrong."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import timedelta

import numpy as np

from app.core.faults import did_you_mean, first_few
from app.domain.day import AnyPlace, Day, Visit
from app.domain.shared_fields import Kind
from app.travel.straight_line import Point, kilometres
from app.travel.times import TravelTimes
from solver import NO_ROAD, minutes, ticks

# Comparing a name with all nodes of a large network is slow.
_HINTS = 3
# A place is far when it lies this many times further from the middle than is usual, and at least this many km.
_FAR_TIMES, _FAR_KM = 10, 50
_SAMPLE = 200
_LONG_LEG = ticks(8 * 60)
_LONG_SHIFT = timedelta(hours=16)


def input_warnings(day: Day, own: TravelTimes | None) -> list[str]:
    """`own` are the times from the caller's matrix or network, if there is one."""
    free_legs = () if own and own.network else _free_legs(day, own) if own else _shared_spots(day)
    return [
        *first_few(_stray_points(day), "places lie far from the rest"),
        *first_few(free_legs, "places have no travel time to another"),
        *(unlinked_nodes(day, own.network.index, day.locations) if own and own.network else ()),
        *first_few(_empty_pipes(day), "pipes have no length"),
        *first_few(_keyless_wells(day), "wells have no key center"),
        *shift_warnings(day),
        *first_few(_idle_depot_fields(day), "depots have such fields"),
        *(_odd_unit(own) if own else ()),
    ]


def shift_warnings(day: Day) -> list[str]:
    return first_few(_odd_shifts(day), "shifts have such a fault")


def with_shift_warnings(day: Day, before: Day) -> Day:
    """The day with warnings about the shifts that it has now, in place of those about the shifts it had `before`."""
    old, new = shift_warnings(before), shift_warnings(day)
    return day if old == new else day.changed(warnings=[*(each for each in day.warnings if each not in old), *new])


def unlinked_nodes(day: Day, nodes: Collection[str], locations: Iterable[str]) -> list[str]:
    """For those of the `locations` that are not among a network's `nodes`."""
    sentences = (
        f"{day.locations[name].label} cannot be reached, as no link names its node {name}"
        + (did_you_mean(name, nodes) or "." if count < _HINTS else ".")
        for count, name in enumerate(name for name in locations if name not in nodes)
    )
    return first_few(sentences, "nodes are in no link")


def _stray_points(day: Day) -> Iterator[str]:
    points = {place.id: place.point for place in day.places.values() if place.point and not place.is_pipe}
    # An end that pipes share is named once.
    ends = {end.point: label for pipe in reversed(day.visits) if pipe.is_pipe for label, end in pipe.spots.items()}
    points |= {label: point for point, label in reversed(ends.items()) if point}
    for name in [name for name, point in points.items() if point == (0, 0)]:
        del points[name]
        yield f"{name} is at 0, 0, in the Gulf of Guinea. Its coordinates are probably missing."
    if len(points) < 2:
        return
    sample = [*points.values()][:: len(points) // _SAMPLE + 1]
    middle = sample[int(kilometres(sample, sample).sum(axis=1).argmin())]
    distances = kilometres([middle], [*points.values()])[0]
    far = max(_FAR_KM, _FAR_TIMES * float(np.quantile(distances, 0.5, method="lower")))
    for (name, point), distance in zip(points.items(), distances, strict=True):
        if distance > far:
            yield f"{name} is {distance:,.0f} km from the middle of the day's places.{_remedy(point, middle, far)}"


def _empty_pipes(day: Day) -> Iterator[str]:
    for visit in day.visits:
        if visit.length_m == 0 and not visit.service_minutes:
            yield f"{visit.id} is a pipe of no length, so its survey takes no time."


def _remedy(point: Point, middle: Point, far: float) -> str:
    lat, lon = point
    slips = {
        "Swapping lat and lon": (lon, lat),
        "The other sign on lon": (lat, -lon),
        "The other sign on lat": (-lat, lon),
    }
    for slip, mended in slips.items():
        if abs(mended[0]) <= 90 and kilometres([middle], [mended])[0, 0] <= far:
            return f" {slip} would put it among them."
    return ""


def _shared_spots(day: Day) -> Iterator[str]:
    """A key center at the depot is usual, and so are several visits to one site, and anything at a pipe's end."""
    spots: dict[Point | None, dict[str, AnyPlace]] = defaultdict(dict)
    for place in (place for place in day.places.values() if not place.is_pipe):
        spots[place.point].setdefault(place.site or place.id, place)
    for first, *others in (spot.values() for spot in spots.values()):
        for place in others:
            if isinstance(place, Visit) and not place.after:
                yield f"{place.id} has the same coordinates as {first.id}, so travel between them is zero."


def _free_legs(day: Day, matrix: TravelTimes) -> Iterator[str]:
    places = {matrix.index[name]: location for name, location in day.locations.items()}
    used = np.zeros(len(matrix.names), bool)
    used[list(places)] = True
    for row, place in places.items():
        others = (places[int(column)] for column in np.flatnonzero((matrix.ticks[row] == 0) & used) if column != row)
        if other := next((other for other in others if not place.point or other.point != place.point), None):
            yield f"The matrix has zero travel from {place.label} to {other.label}. Where there is no road, write null."


def _odd_unit(matrix: TravelTimes) -> Iterator[str]:
    sample = matrix.ticks[:_SAMPLE]
    legs = sample[(sample > 0) & (sample != NO_ROAD)]
    if legs.size and (usual := int(np.median(legs))) > _LONG_LEG:
        what = "network's paths" if matrix.network else "matrix's legs"
        yield f"Half of the {what} take {minutes(usual):,.0f} minutes or more. Are they seconds, or metres?"


def _keyless_wells(day: Day) -> Iterator[str]:
    for visit in day.visits:
        if visit.kind == Kind.WELL and visit.key_center is None:
            yield f"{visit.id} is a well with no key_center, so nobody will bring a key."


def _idle_depot_fields(day: Day) -> Iterator[str]:
    for depot in day.depots:
        if not depot.takes_samples and (depot.service_minutes or depot.window or depot.windows):
            yield f"{depot.id} does not have takes_samples, so its hours and service_minutes have no effect."


def _odd_shifts(day: Day) -> Iterator[str]:
    owners = {person.shift: f"{person.id}'s shift" for person in day.technicians}
    for shift, owner in owners.items():
        name = "The day's shift" if shift == day.shift else owner
        if shift.end == shift.start or shift.max_minutes == 0:
            yield f"{name} leaves no time to work."
        elif shift.end and (length := shift.end - shift.start) > _LONG_SHIFT:
            span = " to ".join(day.clock.words(day.clock.ticks(time)) for time in (shift.start, shift.end))
            yield f"{name} lasts {length / timedelta(hours=1):.3g} hours, from {span}. Is one of them 12 hours out?"
        elif (pause := shift.break_) and (pause.latest <= shift.start or (shift.end and pause.earliest >= shift.end)):
            yield f"{name} has its break outside its hours, so the break is never taken."
