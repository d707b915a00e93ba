"""Chooses a placement for every route, and says what is broken when there is none."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from operator import add
from typing import NamedTuple

from solver.arrange.order import Order
from solver.arrange.placement import effort, place
from solver.evaluation.assembly import assemble
from solver.evaluation.check import check
from solver.evaluation.trials import way_home
from solver.model.calls import Call
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.model.units import COST_PER_TICK
from solver.model.violation import BrokenRulesError, Rule, Violation
from solver.rules.balance import BALANCE
from solver.rules.catalog import limit_violations, route_cost
from solver.rules.fairness import FAIRNESS
from solver.rules.underway import past_work
from solver.timetable.extension import with_lab_calls
from solver.timetable.labels import Label
from solver.timetable.routes import time_route

# The most labels that one plan may try, which is about a second's worth, and the most that a beam holds.
_EFFORT = 150_000
_WIDEST = 400
# How many times that is spent before a route is refused or left unsearched.
_EXTRA_EFFORT = 4
# How many near misses are timed in full, to find the one that breaks the least.
_MISSES = 8
# How many routes with the least work are timed in full. A label does not know what waiting and overtime will cost.
_SHORTEST = 12


class _Candidate(NamedTuple):
    """Sorts from the best: missing roads, the other limits on time and their excess, and then the costs."""

    faults: tuple[int, int, int]
    work: int
    # What the route's times add to the objective.
    time_cost: int
    end: int
    calls: tuple[Call, ...]

    @property
    def is_legal(self) -> bool:
        return not any(self.faults)


def arrange(
    problem: Problem, routes: Mapping[str, Sequence[str]], *, hints: Mapping[str, Sequence[Call]] | None = None
) -> Solution:
    """Times a dispatcher's own routes, and places their key stops, calls at labs and breaks at least cost.

    Raises BrokenRulesError, with every broken rule, if no placement keeps the rules.

    Args:
        problem: The day, or the open part of it.
        routes: For each technician's id, the visit ids in the order to keep. Visits in no route are unserved.
        hints: Calls to try, such as `Route.calls` of an earlier solution. A route with many key centers is searched
            by a beam, and is never worse than its hint or `Technician.planned`, where those have its order of visits.
    """
    started = time.perf_counter()
    orders = [
        Order(
            problem,
            technician,
            [name for name in dict.fromkeys(routes.get(technician.id, ())) if name in problem.visit],
        )
        for technician in problem.technicians
    ]
    needed = sum(effort(order) for order in orders if order.has_choices)
    # Even a beam of one does far better than key stops right beside their wells, so it may overdraw.
    width = min(_WIDEST, max(_EFFORT // max(1, needed), int(needed <= _EXTRA_EFFORT * _EFFORT)))
    choices = [_candidates(order, width, (hints or {}).get(order.technician.id, ())) for order in orders]
    chosen = _cheapest(problem, choices)
    solution = assemble(problem, {name: way.calls for name, way in zip(problem.technician, chosen, strict=True)})
    if broken := list(dict.fromkeys([*_naming_faults(problem, routes), *check(problem, solution)])):
        raise BrokenRulesError(broken)
    return replace(solution, seconds=time.perf_counter() - started)


def _naming_faults(problem: Problem, routes: Mapping[str, Sequence[str]]) -> Iterator[Violation]:
    for who, names in routes.items():
        if who not in problem.technician:
            yield Violation(Rule.COVERAGE, who, text=f"{who} is not a technician")
        for name, count in Counter(names).items():
            if name in problem.key_center and name not in problem.visit:
                text = f"{who}'s route names the key center {name}: list visits only, as key stops are placed for you"
                yield Violation(Rule.COVERAGE, who, name, text=text)
            elif name not in problem.visit:
                yield Violation(
                    Rule.COVERAGE, who, name, text=f"{who}'s route names {name}, which is not an open visit"
                )
            elif count > 1:
                yield Violation(Rule.COVERAGE, who, name, text=f"{who}'s route names {name} {count} times")


def _candidates(order: Order, width: int, hint: Sequence[Call]) -> list[_Candidate]:
    """The legal ways that trade work for better times, or else the nearest miss."""
    known = [order.adopt(hint), order.adopt(order.technician.planned), order.just_in_time()]
    if not width:
        known.append(with_lab_calls(order.problem, order.technician, order.just_in_time()))
    ways = [_timed(order, calls) for calls in dict.fromkeys(known) if calls is not None]
    searchable = bool(order.has_choices and width)
    if searchable:
        labels = place(order, width)
        if not labels and not any(way.is_legal for way in ways):
            labels = place(order, _EXTRA_EFFORT * width)
        ways += [_timed(order, calls) for calls in _promising(order, labels)]
    if legal := _front(way for way in ways if way.is_legal):
        return legal
    if not order.visits:
        return [_timed(order, way_home(order.problem, order.technician))]
    if searchable:
        misses = sorted(place(order, width, lenient=True), key=lambda label: (label.excess, label.work))
        ways += [_timed(order, label.calls) for label in misses[:_MISSES]]
    return [min(ways)]


def _promising(order: Order, labels: list[Label]) -> Iterable[tuple[Call, ...]]:
    problem = order.problem
    ways = [_Candidate((0, 0, 0), x.work, x.final_time_cost(problem), x.segment.ready, x.calls) for x in labels]
    has_unknown_costs = problem.objective.waiting or order.technician.shift.overtime or problem.labs
    return dict.fromkeys(way.calls for way in _front(ways) + (sorted(ways)[:_SHORTEST] if has_unknown_costs else []))


def _timed(order: Order, calls: tuple[Call, ...]) -> _Candidate:
    problem = order.problem
    route = time_route(problem, order.technician, calls)
    # Only a call at a lab can make room in the cooler.
    broken = [f for f in limit_violations(problem, order.technician, route) if f.rule != Rule.CAPACITY or problem.labs]
    faults = sum(fault.rule == Rule.ROAD for fault in broken), len(broken), sum(fault.excess for fault in broken)
    time_cost = route_cost(problem, order.technician, route) - COST_PER_TICK * route.work
    return _Candidate(faults, route.work, time_cost, route.stops[-1].begin if route.stops else 0, calls)


def _front(ways: Iterable[_Candidate]) -> list[_Candidate]:
    """By rising work, each with cheaper times than the one before. Of equals, the first that ends soonest stays."""
    front: list[_Candidate] = []
    for way in sorted(ways, key=lambda way: (way.work, way.time_cost, way.end)):
        if not front or way.time_cost < front[-1].time_cost:
            front.append(way)
    return front


def _cheapest(problem: Problem, choices: list[list[_Candidate]]) -> list[_Candidate]:
    """`balance` ties the routes together, so each length that the longest route could have is tried.

    `fairness` ties them too. It is then weighed route by route, until no other way is cheaper.
    """
    balance, done = BALANCE.weight(problem), [past_work(technician) for technician in problem.technicians]

    def cost(way: _Candidate) -> int:
        return COST_PER_TICK * way.work + way.time_cost

    def within(longest: int) -> list[_Candidate]:
        return [
            min((way for way in ways if past + way.work <= longest), key=cost)
            for past, ways in zip(done, choices, strict=True)
        ]

    def total(plan: list[_Candidate]) -> int:
        works = [way.work for way in plan]
        longest = max(map(add, done, works), default=0)
        return sum(map(cost, plan)) + balance * longest + FAIRNESS.cost_of(problem, works)

    lengths = [[past + way.work for way in ways] for past, ways in zip(done, choices, strict=True)]
    least = max((own[0] for own in lengths), default=0)
    possible = sorted({least, *(length for own in lengths for length in own if length > least)})
    best = min(map(within, possible), key=total)
    while FAIRNESS.applies(problem):
        others = ([*best[:at], way, *best[at + 1 :]] for at, ways in enumerate(choices) if ways[1:] for way in ways)
        if (better := min([best, *others], key=total)) is best:
            break
        best = better
    return best
