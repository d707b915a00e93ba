"""The rules of one route, in plain Python, read off its timetable."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from solver.problem import Call, Problem, StopKind, Technician, Visit
from solver.solution import Route
from solver.units import NO_ROAD
from solver.violation import Rule, Violation


def route_violations(problem: Problem, technician: Technician, route: Route) -> list[Violation]:
    """What is wrong with a route that `schedule` timed."""
    return [*duty_violations(problem, technician, route), *limit_violations(problem, technician, route)]


def duty_violations(problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
    """Skills, pins and keys: what does not depend on the time."""
    for name in route.visits:
        yield from eligibility(problem, technician, problem.visit[name])
    yield from _keys(problem, technician, route)


def eligibility(problem: Problem, technician: Technician, visit: Visit) -> Iterator[Violation]:
    who = technician.id
    if lacking := sorted(visit.skills - technician.skills):
        text = f"{who} lacks the skill{'s' * (len(lacking) > 1)} {', '.join(lacking)} for {visit.id}"
        yield Violation(Rule.SKILLS, who, visit.id, text=text)
    if visit.technician not in (None, who):
        yield Violation(Rule.PIN, who, visit.id, text=f"{visit.id} is pinned to {visit.technician}, not to {who}")
    if (holder := problem.key_holder.get(visit.id, who)) != who:
        yield Violation(Rule.KEY, who, visit.id, text=f"the key of {visit.id} is with {holder}, not with {who}")


def limit_violations(problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
    """Roads, windows, the shift, the break, the cooler and holding times."""
    if not route.stops:
        return
    who, back = technician.id, route.stops[-1].arrival
    for before, stop in pairwise(stop for stop in route.stops if stop.kind != StopKind.BREAK):
        if problem.travel.item(before.location, stop.location) == NO_ROAD:
            here = before.id or f"{who}'s {'position' if technician.underway else 'start depot'}"
            there = stop.id or f"{who}'s end depot"
            yield Violation(Rule.ROAD, who, stop.id or before.id, text=f"there is no road from {here} to {there}")
        if stop.id is None:
            continue
        place = problem.place(Call(stop.kind, stop.id))
        if stop.begin > place.window.end:
            yield Violation(Rule.WINDOW, who, stop.id, stop.begin, place.window.end)
        if isinstance(place, Visit) and back - stop.begin > place.max_hold:
            yield Violation(Rule.HOLDING_TIME, who, stop.id, back - stop.begin, place.max_hold)
    yield from _shift(technician, route)
    samples = sum(problem.visit[name].samples for name in route.visits)
    if samples > technician.room:
        carried = technician.underway.samples if technician.underway else 0
        yield Violation(Rule.CAPACITY, who, None, carried + samples, technician.capacity)


def _shift(technician: Technician, route: Route) -> Iterator[Violation]:
    who, shift, past = technician.id, technician.shift, technician.underway
    out, back = past.departed if past else route.stops[0].departure, route.stops[-1].arrival
    if back > shift.end:
        yield Violation(Rule.SHIFT_END, who, None, back, shift.end)
    if back - out > shift.max_duration:
        yield Violation(Rule.DURATION, who, None, back - out, shift.max_duration)
    if past and back > past.samples_due:
        yield Violation(Rule.SAMPLES_DUE, who, None, back, past.samples_due)
    if pause := shift.break_:
        taken = next((stop for stop in route.stops if stop.kind == StopKind.BREAK), None)
        if taken and taken.begin > pause.latest:
            yield Violation(Rule.BREAK, who, None, taken.begin, pause.latest)
        if not taken and out < pause.latest < back:
            yield Violation(Rule.BREAK, who, text=f"{who} takes no break")


def _keys(problem: Problem, technician: Technician, route: Route) -> Iterator[Violation]:
    def fault(stop: str | None, text: str) -> Violation:
        return Violation(Rule.KEY, technician.id, stop, text=f"{technician.id} {text}")

    in_hand, served = dict(technician.keys), set(route.visits)
    for stop in route.stops:
        if stop.kind in (StopKind.KEY_PICKUP, StopKind.KEY_RETURN) and not stop.keys:
            yield fault(stop.id, f"calls at {stop.id} for no key")
        for well in stop.keys:
            visit = problem.visit.get(well)
            if stop.kind != StopKind.KEY_PICKUP:
                if stop.kind != StopKind.KEY_RETURN or in_hand.pop(well, None) != stop.id:
                    yield fault(stop.id, f"cannot return the key of {well} at {stop.id}")
            elif visit and visit.return_center and problem.pickup_center(visit) == stop.id and well in served:
                in_hand[well] = visit.return_center
            else:
                yield fault(stop.id, f"cannot collect the key of {well} at {stop.id}")
        if stop.kind == StopKind.VISIT and stop.id not in in_hand and problem.visit[stop.id or ""].key_center:
            yield fault(stop.id, f"reaches {stop.id} without its key")
    yield from (fault(well, f"ends with the key of {well} in hand") for well in in_hand)
    for call, count in Counter(route.calls).items():
        if count > 1 and call.kind != StopKind.VISIT:
            yield fault(call.id, f"makes {count} {call.kind} stops at {call.id}")
