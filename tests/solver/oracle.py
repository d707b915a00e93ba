"""The best plan of a tiny day, by trying every assignment, order and place for the break.

It reads the problem's fields and shares no logic with the solver. Five visits take about 50 ms, and seven take seconds.
"""

from itertools import pairwise, product
from typing import NamedTuple

from solver import NO_ROAD, UNLIMITED, Call, Priority, Rank, StopKind
from solver.model.units import COST_PER_MINUTE, COST_PER_TICK


class Way(NamedTuple):
    """One order of a technician's calls."""

    calls: tuple[Call, ...]
    work: int
    # The ticks until each urgent visit begins, summed.
    response: int


def best_rank(problem, ways_home=None):
    """The rank of an optimal plan.

    `ways_home` has the calls of each stranded technician who gets no visit: no order of those keeps the rules.
    """
    known = {
        (name, ()): [_overrun(problem, problem.technician[name], calls)] for name, calls in (ways_home or {}).items()
    }

    def ways(technician, visits):
        if (technician.id, visits) not in known:
            known[technician.id, visits] = best_ways(problem, technician, visits)
        return known[technician.id, visits]

    ranks = []
    for owners in product([*problem.technician, None], repeat=len(problem.visits)):
        shares = [
            tuple(visit.id for visit, owner in zip(problem.visits, owners, strict=True) if owner == technician.id)
            for technician in problem.technicians
        ]
        ranks += [_rank(problem, plan) for plan in product(*map(ways, problem.technicians, shares))]
    return min(ranks)


def _overrun(problem, technician, calls):
    """A way home that passes a limit. A leg with no road takes no time in it."""
    assert is_legal(problem, technician, calls)
    travel = sum(leg for leg in _legs(problem, technician, calls) if leg != NO_ROAD)
    return Way(calls, travel + sum(_place(problem, call).service for call in calls), 0)


def best_rank_in_order(problem, routes):
    """The best rank with each technician's visits in the given order, or None when that breaks a rule."""
    ways = [best_ways(problem, t, tuple(routes.get(t.id, ())), in_order=True) for t in problem.technicians]
    return min((_rank(problem, plan) for plan in product(*ways)), default=None)


def rank_of(problem, solution):
    """The rank that a solution's calls deserve, or None when they break a rule."""
    plan = []
    for technician, route in zip(problem.technicians, solution.routes, strict=True):
        if not is_legal(problem, technician, route.calls):
            return None
        way = timed(problem, technician, route.calls)
        if way is None and (route.visits or not is_stranded(problem, technician)):
            return None
        plan.append(way or _overrun(problem, technician, route.calls))
    return _rank(problem, plan)


def is_stranded(problem, technician):
    """Whether even returning the keys and driving home breaks a rule, so that any plan may have an overrun."""
    return not best_ways(problem, technician, ())


def best_ways(problem, technician, visits, *, in_order=False):
    """The legal orders that no other beats in both work and response."""
    if not _may_take(problem, technician, visits):
        return []
    urgent = any(problem.visit[name].priority == Priority.URGENT for name in visits)
    origin = technician.underway.location if technician.underway else technician.start
    orders = _orders(problem, _needs(problem, technician, visits, in_order), (), origin, _free_at(technician))
    ways = []
    for calls in sorted(orders, key=lambda calls: _work(problem, technician, calls)):
        way = timed(problem, technician, calls)
        if way and (not ways or way.response < ways[-1].response):
            ways.append(way)
            if not urgent:
                break
    return ways


def is_legal(problem, technician, calls):
    """Whether the calls keep the rules that do not involve time."""
    visits = [call.id for call in calls if call.kind == StopKind.VISIT]
    needs = _needs(problem, technician, visits, in_order=False)
    in_turn = sorted(calls) == sorted(needs) and all(needs[call] <= set(calls[:i]) for i, call in enumerate(calls))
    return in_turn and _may_take(problem, technician, visits)


def timed(problem, technician, calls):
    """The calls with their best timetable, or None when there is none."""
    if not calls and not technician.underway:
        return Way((), 0, 0)
    if NO_ROAD in _legs(problem, technician, calls):
        return None
    staff = problem.technicians
    since = min(_free_at(t) for t in staff) if problem.now is None else problem.now
    urgent = [c for c in calls if c.kind == StopKind.VISIT and problem.visit[c.id].priority == Priority.URGENT]
    responses = [sum(begins[call] - since for call in urgent) for begins in _timetables(problem, technician, calls)]
    return Way(tuple(calls), _work(problem, technician, calls), min(responses)) if responses else None


def _held(technician):
    return dict(technician.underway.keys) if technician.underway else {}


def _free_at(technician):
    return technician.underway.free_at if technician.underway else technician.shift.start


def _place(problem, call):
    return (problem.visit if call.kind == StopKind.VISIT else problem.key_center)[call.id]


def _may_take(problem, technician, names):
    visits = [problem.visit[name] for name in names]
    elsewhere = {well for other in problem.technicians if other is not technician for well in _held(other)}
    carried = technician.underway.samples if technician.underway else 0
    added = sum(visit.samples for visit in visits)
    return (not added or carried + added <= technician.capacity) and all(
        visit.skills <= technician.skills and visit.technician in (None, technician.id) and visit.id not in elsewhere
        for visit in visits
    )


def _needs(problem, technician, visits, in_order):
    """Each call of the route, with the calls that must come before it."""
    held = _held(technician)
    needs = {Call(StopKind.KEY_RETURN, center): set() for center in held.values()}
    for index, name in enumerate(visits):
        visit, call = problem.visit[name], Call(StopKind.VISIT, name)
        needs[call] = {Call(StopKind.VISIT, visits[index - 1])} if in_order and index else set()
        if visit.key_center and name not in held:
            needs[Call(StopKind.KEY_PICKUP, visit.key_center)] = set()
            needs[call].add(Call(StopKind.KEY_PICKUP, visit.key_center))
        if visit.key_center:
            needs.setdefault(Call(StopKind.KEY_RETURN, visit.key_return or visit.key_center), set()).add(call)
    return needs


def _orders(problem, needs, made, location, time):
    """Leaves out the orders that miss a window even with no break and no other limit."""
    if len(made) == len(needs):
        yield made
    for call, before in needs.items():
        if call not in made and before.issubset(made):
            place = _place(problem, call)
            leg = problem.travel.item(location, place.location)
            begin = max(time + leg, place.window.start)
            if leg != NO_ROAD and begin <= place.window.end:
                yield from _orders(problem, needs, (*made, call), place.location, begin + place.service)


def _legs(problem, technician, calls):
    origin = technician.underway.location if technician.underway else technician.start
    path = [origin, *(_place(problem, call).location for call in calls), technician.end]
    return [problem.travel.item(leg) for leg in pairwise(path)]


def _work(problem, technician, calls):
    return sum(_legs(problem, technician, calls)) + sum(_place(problem, call).service for call in calls)


class _Step(NamedTuple):
    """A moment to be timed: the departure, the beginning of a call or of the break, or the return."""

    call: Call | None
    earliest: int
    latest: int
    # The travel that leads to it, the time that it takes, and the most time from its beginning to the return.
    leg: int = 0
    lasts: int = 0
    most_to_end: int = UNLIMITED


def _timetables(problem, technician, calls):
    """The earliest timetable for each way to keep the rule on breaks."""
    shift, past, pause = technician.shift, technician.underway, technician.shift.break_
    *legs, home = _legs(problem, technician, calls)
    if past:
        start = _Step(None, past.free_at, UNLIMITED)
        end = _Step(None, -UNLIMITED, min(shift.end, past.departed + shift.max_duration, past.samples_due), home)
    else:
        start = _Step(None, shift.start, UNLIMITED, most_to_end=shift.max_duration)
        end = _Step(None, -UNLIMITED, shift.end, home)
    middle = []
    for call, leg in zip(calls, legs, strict=True):
        place = _place(problem, call)
        hold = getattr(place, "max_hold", UNLIMITED)
        middle.append(_Step(call, place.window.start, place.window.end, leg, place.service, hold))
    choices = [[start, *middle, end]]
    if pause and (not past or past.departed < pause.latest) and _earliest_times(choices[0]) is not None:
        rest = _Step(None, pause.earliest, pause.latest, 0, pause.duration)
        choices = [[start, *middle[:i], rest, *middle[i:], end] for i in range(len(middle) + 1)]
        choices.append([start, *middle, end._replace(latest=min(end.latest, pause.latest))])
        if not past:
            choices.append([start._replace(earliest=max(start.earliest, pause.latest)), *middle, end])
    return [begins for begins in map(_earliest_times, choices) if begins is not None]


def _earliest_times(steps):
    """Bellman and Ford's method on the rules as differences of times: put off what must wait until nothing moves."""
    times = [step.earliest for step in steps]
    for _ in range(3):
        for i in range(1, len(steps)):
            times[i] = max(times[i], times[i - 1] + steps[i - 1].lasts + steps[i].leg)
        if any(time > step.latest for time, step in zip(times, steps, strict=True)):
            return None
        later = [max(time, times[-1] - step.most_to_end) for time, step in zip(times, steps, strict=True)]
        if later == times:
            return {step.call: time for step, time in zip(steps, times, strict=True)}
        times = later
    # Each limit runs back from the return, so times that still move are in a cycle that never settles.
    return None


def _rank(problem, plan):
    weights = problem.objective
    owner, idle, longest = {}, 0, 0
    for technician, way in zip(problem.technicians, plan, strict=True):
        visits = [call.id for call in way.calls if call.kind == StopKind.VISIT]
        owner |= dict.fromkeys(visits, technician.id)
        past = technician.underway
        idle += weights.use_all_technicians and not visits and not (past and past.visits)
        longest = max(longest, way.work + (past.work if past else 0))
    handed_on = sum(
        call.kind == StopKind.VISIT and owner.get(call.id, technician.id) != technician.id
        for technician in problem.technicians
        for call in technician.planned
    )
    cost = (
        COST_PER_TICK * sum(way.work for way in plan)
        + round(COST_PER_TICK * weights.balance) * longest
        + round(COST_PER_TICK * weights.urgency) * sum(way.response for way in plan)
        + round(COST_PER_MINUTE * weights.stability) * handed_on
    )
    left = [visit.priority for visit in problem.visits if visit.id not in owner]
    return Rank(*(left.count(priority) for priority in (Priority.URGENT, Priority.NORMAL, Priority.LOW)), idle, cost)
