"""Times an order of calls, and places the break."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from solver.problem import Break, Call, Priority, Problem, StopKind, Technician
from solver.solution import Route, Stop
from solver.stretch import Stretch, is_timely, join, single
from solver.units import NO_ROAD, UNLIMITED


class _Step(NamedTuple):
    kind: StopKind
    id: str | None
    location: int
    # The drive here from the step before.
    leg: int
    service: int
    opens: int
    closes: int
    max_hold: int = UNLIMITED
    urgent: bool = False

    @property
    def stretch(self) -> Stretch:
        return single(self.service, self.opens, self.closes, self.max_hold)


def schedule(problem: Problem, technician: Technician, calls: Sequence[Call], break_after: int | None = None) -> Route:
    """Begins each stop as early as the rules allow, but leaves the depot late rather than wait at the first door.

    If no timetable keeps the rules, this is one that comes close, for `check` to find fault with.
    A leg with no road takes no time in it. `break_after` puts the break after that many calls, for speed.
    """
    if not calls and technician.underway is None:
        return Route(technician.id)
    steps = _steps(problem, technician, calls)
    if technician.break_ and break_after is not None:
        steps = _resting(steps, technician.break_, break_after)
    elif technician.break_:
        steps = _with_break(steps, technician.break_, may_start_late=technician.underway is None)
    begins = _begins(steps)
    if technician.underway is None:
        begins[0] = begins[1] - steps[1].leg
    keys = _keys(problem, technician, calls)
    stops, left = [], begins[0]
    for step, begin in zip(steps, begins, strict=True):
        handed = keys.get((step.kind, step.id), ())
        stops.append(Stop(step.kind, step.id, step.location, left + step.leg, begin, begin + step.service, handed))
        left = begin + step.service
    service = sum(step.service for step in steps if step.kind != StopKind.BREAK)
    return Route(technician.id, tuple(stops), sum(step.leg for step in steps), service)


def _steps(problem: Problem, technician: Technician, calls: Sequence[Call]) -> list[_Step]:
    def leg_to(location: int) -> int:
        travel: int = problem.travel.item(steps[-1].location, location)
        return 0 if travel == NO_ROAD else travel

    start, longest = technician.available, technician.max_duration
    steps = [_Step(StopKind.START, None, technician.origin, 0, 0, start, UNLIMITED, longest)]
    for call in calls:
        place = problem.place(call)
        visit = problem.visit[call.id] if call.kind == StopKind.VISIT else None
        sample = (visit.max_hold, visit.priority == Priority.URGENT) if visit else (UNLIMITED, False)
        window = place.window
        leg = leg_to(place.location)
        steps.append(_Step(call.kind, call.id, place.location, leg, place.service, window.start, window.end, *sample))
    steps.append(_Step(StopKind.END, None, technician.end, leg_to(technician.end), 0, -UNLIMITED, technician.deadline))
    return steps


def _keys(
    problem: Problem, technician: Technician, calls: Sequence[Call]
) -> dict[tuple[StopKind, str | None], tuple[str, ...]]:
    handed = [(StopKind.KEY_RETURN, key.return_center, key.well) for key in technician.keys]
    for call in calls:
        if call.kind == StopKind.VISIT and (center := problem.pickup_center(visit := problem.visit[call.id])):
            handed.append((StopKind.KEY_PICKUP, center, visit.id))
            handed.append((StopKind.KEY_RETURN, visit.key_return or center, visit.id))
    keys: dict[tuple[StopKind, str | None], tuple[str, ...]] = {}
    for kind, center, well in handed:
        keys[kind, center] = (*keys.get((kind, center), ()), well)
    return keys


def _earliest(steps: list[_Step], not_before: list[int]) -> list[int]:
    begins, free = [], -UNLIMITED
    for step, bound in zip(steps, not_before, strict=True):
        begins.append(max(free + step.leg, bound))
        free = begins[-1] + step.service
    return begins


def _begins(steps: list[_Step]) -> list[int]:
    """The earliest begins, put off where a sample would else spoil, as far as that delays no window nor the end."""
    begins = _earliest(steps, [step.opens for step in steps])
    end = begins[-1]
    if all(end - begin <= step.max_hold for step, begin in zip(steps, begins, strict=True)):
        return begins
    latest = end
    for index in reversed(range(len(steps) - 1)):
        step = steps[index]
        latest = min(latest - steps[index + 1].leg - step.service, max(step.closes, begins[index]))
        begins[index] = max(begins[index], min(end - step.max_hold, latest))
    return _earliest(steps, begins)


def _resting(steps: list[_Step], pause: Break, gap: int) -> list[_Step]:
    rest = _Step(StopKind.BREAK, None, steps[gap].location, 0, pause.duration, pause.earliest, pause.latest)
    return [*steps[: gap + 1], rest, *steps[gap + 1 :]]


def _with_break(steps: list[_Step], pause: Break, *, may_start_late: bool) -> list[_Step]:
    """Of the ways to keep the break rule, the one that reaches urgent visits soonest and then is back first."""
    first, last = steps[0], steps[-1]
    ways = [[*steps[:-1], last._replace(closes=min(last.closes, pause.latest))]]
    if may_start_late:
        ways.append([first._replace(opens=max(first.opens, pause.latest)), *steps[1:]])
    ways += [_resting(steps, pause, gap) for gap in _gaps(steps, pause)]
    best = min(ways, key=_drawbacks)
    if best is ways[0] and _begins(best)[-1] > pause.latest:
        # Being late for the break or after it says more than "takes no break".
        return min(ways[1:], key=_drawbacks)
    return best


def _gaps(steps: list[_Step], pause: Break) -> Iterator[int]:
    """The steps after which the break keeps every limit or, with none, those nearest to its hours."""
    heads, tails = [steps[0].stretch], [steps[-1].stretch]
    for step in steps[1:-1]:
        heads.append(join(heads[-1], step.leg, step.stretch))
    for after, step in pairwise(reversed(steps[1:])):
        tails.append(join(step.stretch, after.leg, tails[-1]))
    rest = single(pause.duration, pause.earliest, pause.latest, UNLIMITED)
    timely = [
        gap
        for gap, (head, tail) in enumerate(zip(heads, reversed(tails), strict=True))
        if is_timely(join(join(head, 0, rest), steps[gap + 1].leg, tail))
    ]
    last = max((gap for gap, head in enumerate(heads) if head.ready <= pause.latest), default=0)
    yield from timely or range(max(0, last - 1), last + 1)


def _drawbacks(steps: list[_Step]) -> tuple[int, int, int, int]:
    begins = _begins(steps)
    timed = list(zip(steps, begins, strict=True))
    excess = sum(max(0, begin - step.closes) + max(0, begins[-1] - begin - step.max_hold) for step, begin in timed)
    return excess, sum(begin for step, begin in timed if step.urgent), begins[-1], steps[1].leg - begins[1]
