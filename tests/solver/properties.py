"""What must hold for the plan of any day. Each function fails an assertion when it does not."""

from dataclasses import replace

from solver import Call, Reason, StopKind, arrange, check
from solver.evaluation.assembly import assemble
from solver.model.units import COST_PER_MINUTE
from tests.solver import oracle


def keeps_the_rules(problem, solution):
    assert not (broken := check(problem, solution)), broken
    assert (deserved := oracle.rank_of(problem, solution)) == solution.rank, (deserved, solution.rank)


def is_optimal(problem, solution):
    """For tiny days. Someone who cannot get home within the rules takes the way that a day with no visits gives.

    Returns the optimum that the solution was compared with.
    """
    homeward = zip(problem.technicians, assemble(problem, {}).routes, strict=True)
    best = oracle.best_rank(problem, {t.id: route.calls for t, route in homeward if oracle.is_stranded(problem, t)})
    # A route keeps the order in force unless another saves `stability`.
    staff = zip(problem.technicians, solution.routes, strict=True)
    kept = sum(bool(route.visits) and route.visits == _planned(technician) for technician, route in staff)
    slack = kept * problem.objective.stability * COST_PER_MINUTE
    assert best <= solution.rank <= best._replace(cost=best.cost + slack), (tuple(best), tuple(solution.rank))
    return best


def _planned(technician):
    return tuple(call.id for call in technician.planned if call.kind == StopKind.VISIT)


def leaves_out_nothing_that_fits(problem, solution):
    for entry in solution.unserved:
        for technician, route in zip(problem.technicians, solution.routes, strict=True):
            for calls in _insertions(problem, route.calls, problem.visit[entry.visit]):
                fits = oracle.is_legal(problem, technician, calls) and oracle.timed(problem, technician, calls)
                assert not fits, f"{entry.visit} fits {technician.id}'s route"


def gives_true_reasons(problem, solution):
    for entry in solution.unserved:
        fits_alone = any(oracle.best_ways(problem, technician, (entry.visit,)) for technician in problem.technicians)
        assert (entry.reason == Reason.NO_ROOM) == fits_alone, entry
        assert entry.cause is not None, f"nothing keeps {entry.visit} out"
        assert entry.visit in entry.describe()


def is_accepted_back(problem, solution):
    routes = {route.technician: route.visits for route in solution.routes}
    again = arrange(problem, routes, hints={route.technician: route.calls for route in solution.routes})
    assert {route.technician: route.visits for route in again.routes} == routes
    assert again.rank <= solution.rank, (again.rank, solution.rank)


def in_force(problem, solution):
    """The same day, to be planned again from this solution."""
    staff = zip(problem.technicians, solution.routes, strict=True)
    return replace(problem, technicians=tuple(replace(someone, planned=route.calls) for someone, route in staff))


def _insertions(problem, calls, visit):
    """Every way to add the visit, and the key stops that the route lacks for it, leaving the other calls in order."""
    added = [
        Call(StopKind.KEY_PICKUP, problem.pickup_center(visit)),
        Call(StopKind.VISIT, visit.id),
        Call(StopKind.KEY_RETURN, visit.return_center),
    ]
    ways = [(calls, 0)]
    for call in (call for call in added if call.id and call not in calls):
        ways = [((*way[:at], call, *way[at:]), at + 1) for way, first in ways for at in range(first, len(way) + 1)]
    return [way for way, _ in ways]


ALL = (keeps_the_rules, leaves_out_nothing_that_fits, gives_true_reasons, is_accepted_back)
