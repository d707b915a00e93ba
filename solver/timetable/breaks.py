"""Where the break goes: in a whole order of calls, in one that is built stop by stop, and on a day under way."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.model.problem import Break, Problem, StopKind, Technician
from solver.model.solution import Route
from solver.model.steps import Step, break_step, end_step, start_step
from solver.model.timed_stops import Stops, StopState, TimedStop, last_place
from solver.timetable.begins import StepSequence, begin_times
from solver.timetable.labels import Label
from solver.timetable.segments import is_timely, join, segment_of


def with_break(route: StepSequence, technician: Technician, position: int | None = None) -> StepSequence:
    """Of the ways to keep the break rule, the one that reaches urgent visits soonest and then is back first.

    `position` puts the break after that many calls instead, which is quicker.
    """
    if (pause := technician.break_) is None:
        return route
    if position is not None:
        return _break_after(route, pause, position)
    first, *calls, last = route.steps
    back_early = route._replace(steps=[first, *calls, _back_before(last, pause)])
    ways = [] if technician.underway else [route._replace(steps=[_leaving_after(first, pause), *calls, last])]
    ways += [_break_after(route, pause, gap) for gap in _gaps(route, pause)]
    best = min([back_early, *ways], key=_drawbacks)
    if best is back_early and begin_times([best])[0][-1] > pause.latest:
        # Being late for the break or after it says more than "takes no break".
        return min(ways, key=_drawbacks)
    return best


def break_position(route: Route) -> int | None:
    """How many calls come before the route's break. None if it has none."""
    return next((count for count, stop in enumerate(route.stops[1:]) if stop.kind == StopKind.BREAK), None)


def _back_before(end: Step, pause: Break) -> Step:
    """The end of a route that is back too early to owe the break."""
    return end._replace(closes=min(end.closes, pause.latest))


def _leaving_after(start: Step, pause: Break) -> Step:
    """The start of a route that leaves too late to owe the break."""
    return start._replace(opens=max(start.opens, pause.latest))


def _break_after(route: StepSequence, pause: Break, gap: int) -> StepSequence:
    steps, legs = list(route.steps), list(route.legs)
    steps.insert(gap + 1, break_step(pause, steps[gap].exit))
    legs.insert(gap + 1, 0)
    return StepSequence(steps, legs)


def _gaps(route: StepSequence, pause: Break) -> Sequence[int]:
    """The steps after which the break keeps every limit or, with none, those nearest to its hours."""
    segments, legs = [segment_of(step) for step in route.steps], route.legs
    heads, tails = segments[:1], segments[-1:]
    for index in range(1, len(segments) - 1):
        heads.append(join(heads[-1], legs[index], segments[index]))
        tails.append(join(segments[-1 - index], legs[-index], tails[-1]))
    rest = segment_of(break_step(pause, route.steps[0].exit))
    timely = [
        gap
        for gap, (head, tail) in enumerate(zip(heads, reversed(tails), strict=True))
        if is_timely(join(join(head, 0, rest), legs[gap + 1], tail))
    ]
    last = max((gap for gap, head in enumerate(heads) if head.ready <= pause.latest), default=0)
    return timely or range(max(0, last - 1), last + 1)


def _drawbacks(route: StepSequence) -> tuple[int, int, int, int]:
    """Sorts from the best: the excess over limits, the urgent visits' begins, the end, and how early it leaves."""
    [begins] = begin_times([route])
    timed = list(zip(route.steps, begins, strict=True))
    excess = sum(max(0, begin - step.closes) + max(0, begins[-1] - begin - step.max_hold) for step, begin in timed)
    return excess, sum(begin for step, begin in timed if step.urgent), begins[-1], route.legs[1] - begins[1]


def first_labels(technician: Technician) -> list[Label]:
    """The ways to set out. Someone who is still at the depot can avoid the break by leaving late."""
    start, pause = start_step(technician), technician.break_
    labels = [Label(start.exit, segment_of(start), owes_break=pause is not None)]
    if pause and not technician.underway:
        labels.append(Label(start.exit, segment_of(_leaving_after(start, pause)), owes_break=False))
    return labels


def continuations(problem: Problem, technician: Technician, label: Label) -> Iterator[Label]:
    """The label as it is, unless the break can wait no longer, and the label with the break taken where it stands."""
    if not (label.owes_break and (pause := technician.break_)):
        yield label
        return
    if label.segment.ready <= pause.latest:
        yield label
    yield label.then(problem, break_step(pause, label.location))._replace(owes_break=False)


def last_label(problem: Problem, technician: Technician, label: Label) -> Label:
    """The whole route. One that has taken no break must be back before it owes one."""
    end, pause = end_step(technician), technician.break_
    return label.then(problem, _back_before(end, pause) if pause and label.owes_break else end)


def with_overdue_break(technician: Technician, behind: Stops, free_at: int, now: int) -> tuple[Technician, Stops]:
    """Adds to the fixed stops a break that can no longer be planned, and takes one that is there off the shift.

    Idle time at the depot counts as the break. One whose hours have passed is taken at once, and late: left to the
    search, it would make every further visit break a rule.
    """
    pause = technician.shift.break_
    if pause and behind[0].departure < pause.latest and not _has_rested(behind):
        behind = _with_break_taken(behind, pause, free_at, now)
    if [stop.type for stop in behind[-2:]] == [StopKind.DEPOT, StopKind.BREAK] and behind[-1].departure < free_at:
        behind = (*behind, _stay(StopKind.DEPOT, last_place(behind), behind[-1].departure, free_at, now))
    if _has_rested(behind):
        technician = replace(technician, shift=replace(technician.shift, break_=None))
    return technician, behind


def _has_rested(stops: Stops) -> bool:
    return any(stop.type == StopKind.BREAK for stop in stops)


def _with_break_taken(behind: Stops, pause: Break, free_at: int, now: int) -> Stops:
    last, is_late = behind[-1], free_at > pause.latest
    if last.type != StopKind.DEPOT:
        return (*behind, _stay(StopKind.BREAK, None, free_at, free_at + pause.duration, now)) if is_late else behind
    begin = max(last.arrival, pause.earliest)
    over = begin + pause.duration
    if over > free_at and not is_late:
        return behind
    return (*behind[:-1], replace(last, departure=begin), _stay(StopKind.BREAK, None, begin, over, now))


def _stay(kind: StopKind, name: str | None, begin: int, departure: int, now: int) -> TimedStop:
    state = StopState.DONE if departure <= now else StopState.COMMITTED
    return TimedStop(kind, name, begin, begin, departure, state=state)
