"""Days on one straight street, written in minutes. A location is its distance from the depot, so sums are plain."""

import numpy as np

from solver import (
    NO_ROAD,
    UNLIMITED,
    Break,
    Call,
    HeldKey,
    KeyCenter,
    Lab,
    Objective,
    Options,
    Problem,
    ReversedCall,
    Shift,
    StopKind,
    Technician,
    Underway,
    Visit,
    Window,
    check,
    minutes,
    solve,
    ticks,
)

LENGTH = 60
_SIGNS = {"+": StopKind.KEY_PICKUP, "-": StopKind.KEY_RETURN, "@": StopKind.DEPOT}


def _limit(value):
    return UNLIMITED if value is None else ticks(value)


def _window(opens, closes):
    return Window(-UNLIMITED if opens is None else ticks(opens), _limit(closes))


def _windows(spans):
    return None if spans is None else tuple(_window(*span) for span in spans)


def visit(name, at, service=0, *, opens=None, closes=None, hold=None, skills=(), windows=None, due=None, **fields):
    window, fields = _window(opens, closes), fields | {"windows": _windows(windows), "due": _limit(due)}
    return Visit(name, at, ticks(service), window=window, max_hold=_limit(hold), skills=frozenset(skills), **fields)


def center(name, at, service=0, *, opens=None, closes=None, windows=None):
    return KeyCenter(name, at, ticks(service), _window(opens, closes), _windows(windows))


def lab(name, at, service=0, *, opens=None, closes=None, windows=None):
    return Lab(name, at, ticks(service), _window(opens, closes), _windows(windows))


def technician(
    name="T1", *, starts=0, ends=None, longest=None, pause=None, overtime=0, skills=(), planned="", **fields
):
    """`pause` is the break's length and its earliest and latest beginning."""
    shift = Shift(ticks(starts), _limit(ends), _limit(longest), pause and Break(*map(ticks, pause)), ticks(overtime))
    return Technician(name, shift=shift, skills=frozenset(skills), planned=calls(planned), **fields)


def underway(at, free_at, *, work=0, due=None, keys=None, **fields):
    held = tuple(HeldKey(*key) for key in (keys or {}).items())
    return Underway(at, ticks(free_at), 0, ticks(work), samples_due=_limit(due), keys=held, **fields)


def day(*parts, roads=None, now=None, **weights):
    """Of visits, centers, labs and technicians, or else T1. `roads` sets single legs, and None closes one."""
    spots = np.arange(LENGTH + 1, dtype=np.int32) * ticks(1)
    travel = abs(spots[:, None] - spots)
    for leg, time in (roads or {}).items():
        travel[leg] = NO_ROAD if time is None else ticks(time)
    kinds = Visit, Technician, KeyCenter, Lab
    visits, staff, centers, labs = (tuple(part for part in parts if isinstance(part, kind)) for kind in kinds)
    since = None if now is None else ticks(now)
    return Problem(travel, visits, staff or (technician(),), centers, Objective(**weights), since, labs)


def calls(text):
    """In "+K W -K", keys are collected at K, W is visited, and keys are returned at K. "@L" calls at a lab.

    "<P" is the pipe P reversed.
    """
    return tuple(
        (ReversedCall if word[0] == "<" else Call)(_SIGNS.get(word[0], StopKind.VISIT), word.lstrip("+-@<"))
        for word in text.split()
    )


def spelled(route):
    """The stops between the start and the end, as `calls` reads them, and the break."""
    signs = {kind: sign for sign, kind in _SIGNS.items()}
    return " ".join(signs.get(stop.kind, "<" * stop.reversed) + (stop.id or stop.kind) for stop in route.stops[1:-1])


def begins(route):
    return [minutes(stop.begin) for stop in route.stops]


def shares(solution):
    return [set(route.visits) for route in solution.routes]


def left_out(solution):
    return {entry.visit: entry.reason for entry in solution.unserved}


def plan(problem, iterations=300, **options):
    solution = solve(problem, Options(iterations=iterations, **options))
    assert check(problem, solution) == []
    return solution
