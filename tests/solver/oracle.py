"""The best plan of a tiny day, by trying every assignment, order, direction and call at a lab.

It reads the problem's fields and shares no logic with the solver. Five visits take about 50 ms, and seven take seconds.
"""

from itertools import product
from typing import NamedTuple

from solver import NO_ROAD, UNLIMITED, Call, Priority, Rank, ReversedCall, StopKind
from solver.evaluation.assembly import assemble
from solver.model.units import COST_PER_MINUTE, COST_PER_TICK, OPEN_SHIFT
from solver.rules.catalog import route_cost
from tests.solver.oracle_times import carries, free_at, is_sample, place, time_cost, windows


class Way(NamedTuple):
    """One order of a technician's calls."""

    calls: tuple[Call, ...]
    work: int
    # What its times and its going out add to the objective.
    more: int


def best_rank(problem, ways_home=None):
    """The rank of an optimal plan.

    `ways_home` has the calls of each stranded technician who gets no visit: no order of those keeps the rules.
    """
    known = {
        (name, ()): [overrun(problem, problem.technician[name], calls)] for name, calls in (ways_home or {}).items()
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
        plans = product(*map(ways, problem.technicians, shares))
        ranks += [(_shortfall(problem, plan), rank(problem, plan)) for plan in plans]
    return min(ranks)[1]


def overrun(problem, technician, calls):
    """A way home that passes a limit. A leg with no road takes no time in it."""
    assert is_legal(problem, technician, calls)
    travel = sum(leg for leg in legs_of(problem, technician, calls) if leg != NO_ROAD)
    # No timetable keeps the rules, so there is none to hold the solver's against.
    route = assemble(problem, {technician.id: calls}).routes[problem.technicians.index(technician)]
    work = travel + sum(place(problem, call).service for call in calls)
    return Way(calls, work, route_cost(problem, technician, route) - COST_PER_TICK * route.work)


def best_rank_in_order(problem, routes):
    """The best rank with each technician's visits in the given order, or None when that breaks a rule."""
    ways = [best_ways(problem, t, tuple(routes.get(t.id, ())), in_order=True) for t in problem.technicians]
    return min((rank(problem, plan) for plan in product(*ways)), default=None)


def rank_of(problem, solution):
    """The rank that a solution's calls deserve, or None when they break a rule."""
    return rank_of_calls(problem, {route.technician: route.calls for route in solution.routes})


def rank_of_calls(problem, routes):
    plan = [way_of(problem, technician, routes[technician.id]) for technician in problem.technicians]
    return rank(problem, plan) if all(plan) else None


def way_of(problem, technician, calls):
    """None when the calls break a rule that could be kept."""
    if not is_legal(problem, technician, calls):
        return None
    way = timed(problem, technician, calls)
    if way is None and (any(c.kind == StopKind.VISIT for c in calls) or not is_stranded(problem, technician)):
        return None
    return way or overrun(problem, technician, calls)


def is_stranded(problem, technician):
    """Whether even returning the keys and driving home breaks a rule, so that any plan may have an overrun."""
    return not best_ways(problem, technician, ())


def best_ways(problem, technician, visits, *, in_order=False):
    """The legal orders that no other beats in both work and what their times cost."""
    is_timed = any(problem.visit[n].priority == Priority.URGENT or problem.visit[n].due < UNLIMITED for n in visits)
    is_timed = is_timed or problem.objective.waiting or technician.shift.overtime
    orders = legal_orders(problem, technician, visits, in_order=in_order)
    ways = []
    for calls in sorted(orders, key=lambda calls: _work(problem, technician, calls)):
        way = timed(problem, technician, calls)
        if way and (not ways or way.more < ways[-1].more):
            ways.append(way)
            if not is_timed:
                break
    return ways


def legal_orders(problem, technician, visits, *, in_order=False):
    """The orders of calls for these visits that keep the rules that do not involve time."""
    if not may_take(problem, technician, visits):
        return ()
    origin = technician.underway.location if technician.underway else technician.start
    orders = _orders(problem, _needs(problem, technician, visits, in_order), (), origin, free_at(technician))
    if problem.labs:
        return (calls for order in orders for calls in with_lab_calls(problem, technician, order))
    return orders if _fits_cooler(problem, technician, [Call(StopKind.VISIT, name) for name in visits]) else ()


def is_legal(problem, technician, calls):
    """Whether the calls keep the rules that do not involve time."""
    visits = [call.id for call in calls if call.kind == StopKind.VISIT]
    needs, fits = _needs(problem, technician, visits, in_order=False), _fits_cooler(problem, technician, calls)
    fits &= all(call in ways_to_call(problem, Call(*call)) for call in calls)
    calls = [Call(*call) for call in calls if call.kind != StopKind.DEPOT]
    in_turn = sorted(calls) == sorted(needs) and all(needs[call] <= set(calls[:i]) for i, call in enumerate(calls))
    return in_turn and fits and may_take(problem, technician, visits)


def timed(problem, technician, calls):
    """The calls with their best timetable, or None when there is none."""
    if not calls and not technician.underway:
        return Way((), 0, 0)
    if NO_ROAD in (legs := legs_of(problem, technician, calls)):
        return None
    shift, work = technician.shift, _work(problem, technician, calls)
    if work > min(shift.max_duration, shift.end - shift.start) + shift.overtime:
        return None
    if (cost := time_cost(problem, technician, calls, legs)) is None:
        return None
    return Way(tuple(calls), work, cost + going_out(problem))


def going_out(problem):
    return round(COST_PER_MINUTE * problem.objective.per_technician)


def with_lab_calls(problem, technician, order):
    """The order with every choice of calls at labs, one to a leg, that the cooler allows."""
    labs = [(), *((Call(StopKind.DEPOT, name),) for name in problem.lab)]
    for first, *between in product(labs, repeat=len(order) + 1):
        calls = (*first, *(each for call, lab in zip(order, between, strict=True) for each in (call, *lab)))
        if _fits_cooler(problem, technician, calls):
            yield calls


def _fits_cooler(problem, technician, calls):
    """No sample is taken that there is no room for, and no lab is called at with nothing to hand in."""
    load, is_loaded = technician.underway.samples if technician.underway else 0, carries(technician)
    for call in calls:
        if call.kind == StopKind.DEPOT:
            if not is_loaded:
                return False
            load, is_loaded = 0, False
        elif call.kind == StopKind.VISIT:
            visit = problem.visit[call.id]
            load, is_loaded = load + visit.samples, is_loaded or is_sample(visit)
            if visit.samples and load > technician.capacity:
                return False
    return True


def _held(technician):
    return dict(technician.underway.keys) if technician.underway else {}


def may_take(problem, technician, names):
    visits = [problem.visit[name] for name in names]
    elsewhere = {well for other in problem.technicians if other is not technician for well in _held(other)}
    return all(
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
    done = {Call(*call) for call in made}
    ready = (call for call, before in needs.items() if call not in done and before <= done)
    for call in (way for each in ready for way in ways_to_call(problem, each)):
        stop, (entry, way_out) = place(problem, call), _ends(problem, call)
        leg = problem.travel.item(location, entry)
        # A call at a lab may be the quicker way.
        there = time + (0 if problem.labs else leg)
        begins = [max(there, window.start) for window in windows(stop) if there <= window.end]
        if there - time != NO_ROAD and begins:
            yield from _orders(problem, needs, (*made, call), way_out, min(begins) + stop.service)


def ways_to_call(problem, call):
    """In each direction that the call may have."""
    entry, way_out = _ends(problem, call)
    return [call] if entry == way_out or problem.visit[call.id].one_way else [call, ReversedCall(*call)]


def _ends(problem, call):
    stop = place(problem, call)
    ends = stop.location, stop.location if getattr(stop, "exit", None) is None else stop.exit
    return ends[::-1] if call.reversed else ends


def legs_of(problem, technician, calls):
    origin = technician.underway.location if technician.underway else technician.start
    path = [origin, *(end for call in calls for end in _ends(problem, call)), technician.end]
    return [problem.travel.item(leg) for leg in zip(path[::2], path[1::2], strict=True)]


def _work(problem, technician, calls):
    return sum(legs_of(problem, technician, calls)) + sum(place(problem, call).service for call in calls)


def _shortfall(problem, plan):
    """For each priority, the visits that are left out, and then how many of those were promised."""
    served = {call.id for way in plan for call in way.calls if call.kind == StopKind.VISIT}
    planned = {call.id for someone in problem.technicians for call in someone.planned if call.kind == StopKind.VISIT}
    left = [[v for v in problem.visits if v.priority == priority and v.id not in served] for priority in Priority]
    return [(len(visits), sum(visit.promised or visit.id in planned for visit in visits)) for visits in left]


def _unfairness(problem, plan):
    """The cubic mean of the shares of their shifts that the routes fill, over all minutes of all shifts."""
    if not problem.objective.fairness:
        return 0
    lengths, cubes = [], 0
    for technician, way in zip(problem.technicians, plan, strict=True):
        shift, past = technician.shift, technician.underway
        length = min(shift.end - shift.start, shift.max_duration)
        lengths.append(OPEN_SHIFT if length > UNLIMITED // 2 else length)
        cubes += lengths[-1] * ((way.work + (past.work if past else 0)) / lengths[-1]) ** 3
    return round(round(COST_PER_TICK * problem.objective.fairness) * sum(lengths) * (cubes / sum(lengths)) ** (1 / 3))


def rank(problem, plan):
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
        + sum(way.more for way in plan)
        + _unfairness(problem, plan)
        + round(COST_PER_MINUTE * weights.stability) * handed_on
    )
    left = [visit.priority for visit in problem.visits if visit.id not in owner]
    return Rank(*(left.count(priority) for priority in (Priority.URGENT, Priority.NORMAL, Priority.LOW)), idle, cost)
