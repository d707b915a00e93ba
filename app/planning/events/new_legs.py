"""Adds to a day's matrix the legs that events bring for their new locations."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.core.faults import Findings
from app.core.lists import some_of
from app.domain.day import AnyPlace, Day
from app.domain.events import Legs
from app.domain.travel import MAX_LOCATIONS, MatrixSource
from app.planning.problem import DayWithTravel
from app.travel.times import TravelTimes, to_ticks

_NAMED = 5


class NewPlace(NamedTuple):
    # Of the event that brings it.
    path: str
    place: AnyPlace
    legs: Legs | list[Legs] | None = None


def with_new_legs(day: Day, times: TravelTimes, brought: Sequence[NewPlace], findings: Findings) -> DayWithTravel:
    """The day is fit to plan only if nothing was added to `findings`."""
    new = _new_locations(day, times, brought, findings)
    if findings.faults or not new:
        return DayWithTravel(day, times)
    times = times.grown([*new])
    rows = {name: times.index[day.location(place)] for name, place in day.places.items() if not place.is_pipe}
    rows |= times.index
    given = np.eye(len(times.names), dtype=bool)
    for location, (path, legs) in new.items():
        for side, minutes, view, seen in (
            ("to", legs.to, times.ticks, given),
            ("from", legs.from_, times.ticks.T, given.T),
        ):
            for name, leg in minutes.items():
                if name in rows:
                    if (cell := (rows[location], rows[name]))[0] != cell[1]:
                        view[cell], seen[cell] = to_ticks(np.array([leg], float))[0], True
                elif name in day.places:
                    ends = " and ".join(day.locations_of(day.places[name]))
                    findings.add(f"{path}.{side}.{name}", f"{name} is a pipe: give the minutes of its ends, {ends}")
                else:
                    message = f"{name} is neither a place of this day nor in its matrix{findings.hint(name, rows)}"
                    findings.add(f"{path}.{side}.{name}", message)
    warnings = [gap for location in new if (gap := _gaps(day, times, location, given))]
    day = day.changed(travel=MatrixSource(ids=[*times.names]), warnings=[*day.warnings, *warnings])
    return DayWithTravel(day, times)


def _new_locations(
    day: Day, times: TravelTimes, brought: Sequence[NewPlace], findings: Findings
) -> dict[str, tuple[str, Legs]]:
    """Each with the path of its legs, and the legs."""
    new: dict[str, tuple[str, Legs]] = {}

    def lacking(place: AnyPlace) -> list[str]:
        return [name for name in dict.fromkeys(day.locations_of(place)) if name not in times.index and name not in new]

    refused = set()
    for event, place, legs in brought:
        if legs is None:
            continue
        path, names = f"{event}.travel", lacking(place)
        given = {f"{path}[{n}]": each for n, each in enumerate(legs)} if isinstance(legs, list) else {path: legs}
        if not names:
            findings.add(path, f"is not needed: the matrix already has {' and '.join(day.locations_of(place))}")
        elif len(names) != len(given):
            form = "a list of two, as the matrix has neither" if len(names) > 1 else "no list, as the matrix lacks only"
            findings.add(path, f"must be {form} {' nor '.join(names)}")
            refused.add(event)
        elif len(times.names) + len(new) + len(names) > MAX_LOCATIONS:
            findings.add(path, f"a matrix may have at most {MAX_LOCATIONS:,} locations")
            refused.add(event)
        else:
            new |= zip(names, given.items(), strict=True)
    for event, place, _ in brought:
        if event not in refused and (names := lacking(place)):
            hint = findings.hint(names[0], times.names)
            findings.add(f"{event}.travel", f"is required, as the matrix does not have {' or '.join(names)}{hint}")
    return new


def _gaps(day: Day, times: TravelTimes, location: str, given: NDArray[np.bool_]) -> str | None:
    row = times.index[location]
    both = given[row] & given[:, row]
    missing = dict.fromkeys(
        name if place.is_pipe else place.id
        for place in day.places.values()
        for name in day.locations_of(place)
        if not both[times.index[name]]
    )
    if not missing:
        return None
    return f"{location} has no travel time to or from {some_of([*missing], _NAMED)}, so those legs have no road."
