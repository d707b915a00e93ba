"""Tiny days of pipes, their best rank by enumeration, and proofs that are held against it.

python -m tests.solver.exact.pipe_days FIRST LAST runs the proofs on more seeds than the tests do.
"""

import math
import random
import sys
from dataclasses import replace
from functools import cache
from itertools import product
from unittest.mock import patch

import numpy as np

from solver import Call, Objective, Options, Priority, Problem, Shift, StopKind, Technician, Visit, check
from solver.evaluation.assembly import assemble
from solver.exact.arcs import listing, proof
from solver.exact.first_bound import first_bound
from solver.model.solution import Rank
from solver.model.units import COST_PER_MINUTE, COST_PER_TICK, NO_ROAD, UNLIMITED
from solver.processes.child import private_output

# With a count of iterations, no further search helps the proof.
USUAL = Options(iterations=0)
# The options, and the most labels of a listing. Each way lets another model settle the day.
WAYS = {
    "listed": (USUAL, listing.MAX_LABELS),
    "summed, then as written": (USUAL, 0),
    "no order of twins": (replace(USUAL, inequalities=False), 0),
    "as written": (replace(USUAL, cuts=False), 0),
}


def network_matrix(rng, size):
    """Shortest paths over links of which some are one way or have no length. Some places may be cut off."""
    travel, unit = np.full((size, size), NO_ROAD), rng.choice((1, 100))
    links = [(place, rng.randrange(place)) for place in range(1, size) if rng.random() < 0.95]
    for one, two in links + [rng.sample(range(size), 2) for _ in range(rng.randrange(size + 2))]:
        travel[one, two] = unit * rng.randrange(10)
        if rng.random() < 0.85:
            travel[two, one] = travel[one, two]
    np.fill_diagonal(travel, 0)
    for via in range(size):
        travel = np.minimum(travel, travel[:, via, None] + travel[via])
    return travel, unit


def rounded_matrix(rng, size):
    """Straight lines, so short that rounding often breaks the triangle inequality."""
    points = [(rng.uniform(0, 8), rng.uniform(0, 3)) for _ in range(size)]
    return np.array([[round(math.dist(one, two)) for two in points] for one in points]), 1


def wild_matrix(rng, size):
    travel = np.array([[rng.choice((*range(12), NO_ROAD, NO_ROAD)) for _ in range(size)] for _ in range(size)])
    np.fill_diagonal(travel, 0)
    return travel, 1


def pipe_day(seed, most_visits=6):
    rng = random.Random(seed)

    def sometimes(value, otherwise, chance=0.15):
        return value if rng.random() < chance else otherwise

    size, names = rng.randint(3, 8), [f"T{number}" for number in range(rng.randint(1, 3))]
    travel, unit = rng.choice((network_matrix, network_matrix, rounded_matrix, wild_matrix))(rng, size)
    fussy = sometimes(0.25, 0, 0.3)
    visits = tuple(
        Visit(
            f"P{number}",
            rng.randrange(size),
            unit * rng.randrange(10),
            exit=sometimes(None, rng.randrange(size)),
            samples=rng.randrange(5),
            skills=frozenset(sometimes({"leaks"}, (), fussy)),
            technician=sometimes(rng.choice(names), None, fussy),
            priority=sometimes(rng.choice(list(Priority)), Priority.NORMAL, fussy),
        )
        for number in range(rng.randint(most_visits // 2, most_visits))
    )
    visits = tuple(replace(visit, one_way=visit.exit is not None and rng.random() < 0.3) for visit in visits)

    def someone():
        start, span = sometimes(rng.randrange(size), 0, 0.5), unit * rng.randint(10, 50)
        return Technician(
            "",
            start,
            sometimes(rng.randrange(size), start, 0.3),
            rng.choice((Shift(), Shift(7, 7 + span), Shift(max_duration=span))),
            frozenset(sometimes({"leaks"}, (), 0.6)),
            sometimes(rng.randint(3, 9), UNLIMITED, 0.7),
        )

    usual = someone()
    technicians = [replace(sometimes(someone(), usual, 0.35), id=name) for name in names]
    if rng.random() < 0.1:
        technicians[-1] = replace(technicians[-1], planned=(Call(StopKind.VISIT, "P0"), Call(StopKind.VISIT, "P1")))
    objective = Objective(
        use_all_technicians=sometimes(True, False),
        balance=sometimes(0.5, 0),
        per_technician=sometimes(unit * 0.07, 0),
        stability=unit * 0.04,
        urgency=0,
    )
    return Problem(travel.astype(np.int32), visits, tuple(technicians), objective=objective)


def least_work(problem, who):
    """For each set of visits that the technician can serve, the work of the best order and directions."""

    def drive(origin, destination):
        return math.inf if problem.travel[origin, destination] == NO_ROAD else int(problem.travel[origin, destination])

    @cache
    def onwards(at, left):
        found = [] if left else [drive(at, who.end)]
        for visit in left:
            ends = visit.location, visit.location if visit.exit is None else visit.exit
            for entry, way_out in (ends,) if visit.one_way else (ends, ends[::-1]):
                found.append(drive(at, entry) + visit.service + onwards(way_out, left - {visit}))
        return min(found)

    @cache
    def work(visits):
        allowed = all(visit.skills <= who.skills and visit.technician in (None, who.id) for visit in visits)
        if not allowed or sum(visit.samples for visit in visits) > who.capacity:
            return math.inf
        least = onwards(who.start, visits) if visits else 0
        return least if least <= min(who.shift.end - who.shift.start, who.shift.max_duration) else math.inf

    return work


def best_rank(problem):
    """Tries each way to share out the visits. Of the solver's rules, it uses none."""
    team, weights = problem.technicians, problem.objective
    works, planned = [least_work(problem, who) for who in team], {c.id: who for who in team for c in who.planned}
    ranks = []
    for owners in product((None, *team), repeat=len(problem.visits)):
        pairs = list(zip(problem.visits, owners, strict=True))
        routes = [frozenset(visit for visit, owner in pairs if owner is who) for who in team]
        spans = [work(route) for work, route in zip(works, routes, strict=True)]
        if max(spans) < math.inf:
            left = [visit for visit, owner in pairs if not owner]
            # Of each priority, how many are left out, and then how many of those were planned.
            undone = [
                (sum(v.priority == level for v in left), sum(v.priority == level and v.id in planned for v in left))
                for level in Priority
            ]
            out = sum(map(bool, routes))
            moved = sum(planned.get(visit.id, owner) is not owner for visit, owner in pairs if owner)
            cost = COST_PER_TICK * (sum(spans) + weights.balance * max(spans))
            cost += COST_PER_MINUTE * (weights.per_technician * out + weights.stability * moved)
            ranks.append((undone, (len(team) - out) * weights.use_all_technicians, round(cost)))
    undone, idle, cost = min(ranks)
    return Rank(*(count for count, _ in undone), idle, cost)


def proved(problem, start, best, way):
    options, labels = WAYS[way]
    with patch.object(listing, "MAX_LABELS", labels), patch.object(proof, "NODES_BEFORE_LISTING", 1):
        *steps, last = proof.ArcsProof(problem, options, start).run()
    assert all(step.lower_bound is None or step.lower_bound <= best.cost / COST_PER_MINUTE for step in steps)
    assert not any(step.optimal for step in steps)
    assert (last.optimal, last.rank, last.lower_bound) == (True, best, last.objective)
    return last


def assert_proves(problem, *ways):
    """From no routes at all, and from a rival just above the optimum, where a cut too many gives a false proof."""
    best = best_rank(problem)
    for way in ways or WAYS:
        plan = proved(problem, assemble(problem, {}), best, way)
        assert check(problem, plan) == []
        rival = replace(plan, optimal=False, lower_bound=None, rank=best._replace(cost=best.cost + 1))
        proved(problem, rival, best, way)
        assert first_bound(problem, rival) <= plan.objective
    return plan


if __name__ == "__main__":
    with private_output() as output:
        for number in range(*map(int, sys.argv[1:])):
            try:
                assert_proves(pipe_day(number, 7))
            except (AssertionError, RuntimeError) as error:
                output.write(f"seed {number}: {error!r}\n".encode())
