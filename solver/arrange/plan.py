"""Chooses a placement for every route, and says what is broken when there is none."""

import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from operator import add

from solver.arrange.candidates import EXTRA_EFFORT, Candidate, Placements
from solver.arrange.directions import crew_directions
from solver.arrange.linked import LinkedChoice, Plan
from solver.arrange.order import Order
from solver.arrange.placement import effort
from solver.arrange.roles import parts_in_force, possible_crews
from solver.evaluation.assembly import assemble
from solver.evaluation.check import check
from solver.model.calls import Call
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.model.violation import BrokenRulesError, Rule, Violation
from solver.rules.balance import BALANCE
from solver.rules.fairness import FAIRNESS
from solver.rules.underway import past_work
from solver.timetable.links import linked_routes

# The most labels that one plan may try, which is about a second's worth, and the most that a beam holds.
_EFFORT = 150_000
_WIDEST = 400


def arrange(
    problem: Problem, routes: Mapping[str, Sequence[str]], *, hints: Mapping[str, Sequence[Call]] | None = None
) -> Solution:
    """Times a dispatcher's own routes, and places their key stops, calls at labs and breaks at least cost.

    It chooses each pipe's direction too. Raises BrokenRulesError, with every broken rule, if no placement keeps the
    rules.

    Args:
        problem: The day, or the open part of it.
        routes: For each technician's id, the visit ids in the order to keep. Visits in no route are unserved.
            One with a crew stands in each member's list, and its roles are given out here.
        hints: Calls to try, such as `Route.calls` of an earlier solution. A route with many key centers is searched
            by a beam, and is never worse than its hint or `Technician.planned`, where those have its order of visits.
    """
    started = time.perf_counter()
    hints, visits = hints or {}, {visit.id for visit in problem.visits}
    lists = {who: [name for name in dict.fromkeys(routes.get(who, ())) if name in visits] for who in problem.technician}
    crews = possible_crews(problem, lists, had := parts_in_force(problem, hints))
    parts = {who: [crews[name][0][who] if name in crews else name for name in names] for who, names in lists.items()}
    free = [Order(problem, technician, parts[technician.id], {}) for technician in problem.technicians]
    together = crew_directions(problem, [order.visits for order in free])
    orders = [Order(problem, order.technician, order.names, together) for order in free] if together else free
    needed = sum(effort(order) for order in orders if order.has_choices)
    # Even a beam of one does far better than key stops right beside their wells, so it may overdraw.
    width = min(_WIDEST, max(_EFFORT // max(1, needed), int(needed <= EXTRA_EFFORT * _EFFORT)))
    placed = [Placements(order, width, hints.get(order.technician.id, ())) for order in orders]
    chosen = _cheapest(problem, [each.candidates for each in placed])
    plan = {name: way.calls for name, way in zip(problem.technician, chosen, strict=True)}
    if linked_routes(problem, plan):
        plan = LinkedChoice(problem, placed, [_in_force(free, hints, plan), plan]).improved(crews, had)
    solution = assemble(problem, plan)
    if broken := list(dict.fromkeys([*_naming_faults(problem, visits, routes), *check(problem, solution)])):
        raise BrokenRulesError(broken)
    return replace(solution, seconds=time.perf_counter() - started)


def _in_force(orders: list[Order], hints: Mapping[str, Sequence[Call]], otherwise: Plan) -> Plan:
    """The calls that are known for each order."""
    return {
        who: order.adopt(hints.get(who, ())) or order.adopt(order.technician.planned) or calls
        for (who, calls), order in zip(otherwise.items(), orders, strict=True)
    }


def _naming_faults(problem: Problem, visits: set[str], routes: Mapping[str, Sequence[str]]) -> Iterator[Violation]:
    for who, names in routes.items():
        if who not in problem.technician:
            yield Violation(Rule.COVERAGE, who, text=f"{who} is not a technician")
        for name, count in Counter(names).items():
            if name in problem.key_center and name not in visits:
                text = f"{who}'s route names the key center {name}: list visits only, as key stops are placed for you"
                yield Violation(Rule.COVERAGE, who, name, text=text)
            elif name not in visits:
                yield Violation(
                    Rule.COVERAGE, who, name, text=f"{who}'s route names {name}, which is not an open visit"
                )
            elif count > 1:
                yield Violation(Rule.COVERAGE, who, name, text=f"{who}'s route names {name} {count} times")


def _cheapest(problem: Problem, choices: list[list[Candidate]]) -> list[Candidate]:
    """`balance` ties the routes together, so each length that the longest route could have is tried.

    `fairness` ties them too. It is then weighed route by route, until no other way is cheaper.
    """
    balance, done = BALANCE.weight(problem), [past_work(technician) for technician in problem.technicians]

    def within(longest: int) -> list[Candidate]:
        return [
            min((way for way in ways if past + way.work <= longest), key=lambda way: way.cost)
            for past, ways in zip(done, choices, strict=True)
        ]

    def total(plan: list[Candidate]) -> int:
        works = [way.work for way in plan]
        longest = max(map(add, done, works), default=0)
        return sum(way.cost for way in plan) + balance * longest + FAIRNESS.cost_of(problem, works)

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
