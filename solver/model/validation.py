"""Refuses a problem whose numbers or references would mislead a kernel, which checks nothing."""

from collections import Counter
from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from numbers import Integral
from typing import TYPE_CHECKING

import numpy as np

from solver.model.crews import MAX_CREW
from solver.model.units import LARGEST, NO_ROAD, UNLIMITED

if TYPE_CHECKING:
    from solver.model.places import Place, Window
    from solver.model.problem import Problem
    from solver.model.technicians import Technician

MAX_WEIGHTS = {
    **dict.fromkeys(("balance", "urgency", "lateness", "overtime", "waiting", "fairness"), 1000),
    **dict.fromkeys(("stability", "per_technician", "max_alert_delay_minutes"), 100_000),
}


def validate(problem: "Problem") -> None:
    faults = list(_travel_faults(problem)) or [*_id_faults(problem), *_number_faults(problem), *_link_faults(problem)]
    if faults:
        raise ValueError("; ".join(faults))


def _travel_faults(problem: "Problem") -> Iterator[str]:
    travel = problem.travel
    if not isinstance(travel, np.ndarray) or travel.ndim != 2 or travel.shape[0] != travel.shape[1]:
        yield "travel must be a square numpy array"
    elif not np.issubdtype(travel.dtype, np.integer):
        yield f"travel must hold whole ticks, not {travel.dtype}"
    elif travel.size and (travel.min() < 0 or (travel.max() > LARGEST and (travel[travel > LARGEST] != NO_ROAD).any())):
        yield f"each travel time must be from 0 to {LARGEST} ticks, or NO_ROAD"
    elif travel.diagonal().any():
        yield "travel from a location to itself must be 0"


def _id_faults(problem: "Problem") -> Iterator[str]:
    keys = [key for technician in problem.technicians for key in technician.keys]
    for what, ids in (
        ("visit", [part.id for part in problem.parts]),
        ("key center", [center.id for center in problem.key_centers]),
        ("lab", [lab.id for lab in problem.labs]),
        ("technician", [technician.id for technician in problem.technicians]),
        ("key in hand", [key.well for key in keys]),
    ):
        yield from (f"{what} {name} appears {count} times" for name, count in Counter(ids).items() if count > 1)
    for visit in problem.parts:
        for center in {visit.key_center, visit.key_return} - {None}:
            if center not in problem.key_center:
                yield f"visit {visit.id} names the unknown key center {center}"
        if visit.key_return is not None and visit.key_center is None:
            yield f"visit {visit.id} has a key_return and no key_center"
        if visit.technician is not None and visit.technician not in problem.technician:
            yield f"visit {visit.id} is pinned to the unknown technician {visit.technician}"
        if visit.alert and visit.priority != "urgent":
            yield f"visit {visit.id} is an alert, so its priority must be urgent"
    for technician in problem.technicians:
        name = technician.end_lab
        if name is not None and (name not in problem.lab or problem.lab[name].location != technician.end):
            yield f"technician {technician.id} has the end_lab {name}, which is not a lab at their end"
    for well, center in keys:
        if center not in problem.key_center:
            yield f"the key of {well} goes back to the unknown key center {center}"
        elif well in problem.visit and problem.visit[well].return_center != center:
            yield f"the key of {well} goes back to {center}, which is not that well's return center"


def cycle_of(prerequisites: Mapping[str, str]) -> list[str]:
    """Visits of which each follows the next, the first one again at the end. Empty if there are none."""
    try:
        TopologicalSorter({then: [first] for then, first in prerequisites.items()}).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


def _link_faults(problem: "Problem") -> Iterator[str]:
    links = {visit.id: visit.after for visit in problem.visits if visit.after}
    service = {visit.id: visit.service for visit in problem.visits} if links else {}
    for name, link in links.items():
        if link.visit not in service:
            yield f"visit {name} follows the unknown visit {link.visit}"
            continue
        least = service[link.visit] if link.min_lag is None else link.min_lag
        yield from _outside(f"visit {name}", 0, LARGEST, min_lag=least)
        yield from _outside(f"visit {name}", least, LARGEST, or_unset=True, max_lag=link.max_lag)
    if cycle := cycle_of({name: link.visit for name, link in links.items()}):
        yield f"visits follow each other in a circle: {' after '.join(cycle)}"
    yield from (f"visit {v.id} has a crew of over {MAX_CREW}" for v in problem.visits if v.crew_size > MAX_CREW)


def _outside(owner: str, low: int, high: int, *, or_unset: bool = False, **numbers: int) -> Iterator[str]:
    for name, number in numbers.items():
        whole = type(number) is int or isinstance(number, Integral)
        if not whole or not (low <= number <= high or (or_unset and number == UNLIMITED)):
            yield f"{owner}: {name} must be a whole number from {low} to {high}, not {number!r}"


def _window_faults(owner: str, window: "Window") -> Iterator[str]:
    if window.start != -UNLIMITED:
        yield from _outside(owner, -LARGEST, LARGEST, window_start=window.start)
    yield from _outside(owner, -LARGEST, LARGEST, or_unset=True, window_end=window.end)
    if window.start > window.end:
        yield f"{owner}: the window ends before it starts"


def _hours_faults(owner: str, place: "Place") -> Iterator[str]:
    for window in (place.window, *(place.windows or ())):
        yield from _window_faults(owner, window)
    if place.windows is not None and (place.window.start, place.window.end) != (-UNLIMITED, UNLIMITED):
        yield f"{owner}: it has both a window and windows"


def _technician_faults(technician: "Technician", last_location: int) -> Iterator[str]:
    owner, shift = f"technician {technician.id}", technician.shift
    yield from _outside(owner, 0, last_location, start=technician.start, end=technician.end)
    yield from _outside(owner, -LARGEST, LARGEST, shift_start=shift.start)
    yield from _outside(owner, -LARGEST, LARGEST, or_unset=True, shift_end=shift.end)
    yield from _outside(owner, 0, LARGEST, or_unset=True, max_duration=shift.max_duration, capacity=technician.capacity)
    yield from _outside(owner, 0, LARGEST, overtime=shift.overtime)
    if pause := shift.break_:
        yield from _outside(owner, 0, LARGEST, break_duration=pause.duration)
        yield from _outside(owner, -LARGEST, LARGEST, break_earliest=pause.earliest)
        yield from _outside(owner, pause.earliest, LARGEST, break_latest=pause.latest)
    if past := technician.underway:
        yield from _outside(owner, 0, last_location, location=past.location)
        yield from _outside(owner, -LARGEST, LARGEST, free_at=past.free_at, departed=past.departed)
        yield from _outside(owner, -LARGEST, LARGEST, or_unset=True, samples_due=past.samples_due)
        yield from _outside(owner, 0, LARGEST, work=past.work, visits=past.visits, samples=past.samples)


def _number_faults(problem: "Problem") -> Iterator[str]:
    last_location = len(problem.travel) - 1
    for places, what in ((problem.visits, "visit"), (problem.key_centers, "key center"), (problem.labs, "lab")):
        for place in places:
            owner = f"{what} {place.id}"
            yield from _outside(owner, 0, last_location, location=place.location)
            yield from _outside(owner, 0, LARGEST, service=place.service)
            yield from _hours_faults(owner, place)
    for visit in problem.visits:
        yield from _outside(f"visit {visit.id}", 0, LARGEST, samples=visit.samples)
        if visit.exit is not None:
            yield from _outside(f"visit {visit.id}", 0, last_location, exit=visit.exit)
        elif visit.one_way:
            yield f"visit {visit.id} is one_way and has no exit"
        yield from _outside(f"visit {visit.id}", 0, LARGEST, or_unset=True, max_hold=visit.max_hold)
        if (visit.due, visit.alert_deadline) != (UNLIMITED, UNLIMITED):
            times = {"due": visit.due, "alert_deadline": visit.alert_deadline}
            yield from _outside(f"visit {visit.id}", -LARGEST, LARGEST, or_unset=True, **times)
    for technician in problem.technicians:
        yield from _technician_faults(technician, last_location)
    if problem.now is not None:
        yield from _outside("problem", -LARGEST, LARGEST, now=problem.now)
    for name, most in MAX_WEIGHTS.items():
        if not 0 <= getattr(problem.objective, name) <= most:
            yield f"objective: {name} must be from 0 to {most}"
