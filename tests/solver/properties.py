"""What must hold for the plan of any day. Each function fails an assertion when it does not."""

from dataclasses import replace
from itertools import product

from solver import Call, Reason, StopKind, arrange, check
from solver.evaluation.assembly import assemble
from solver.model.units import COST_PER_MINUTE
from tests.solver import oracle, oracle_links


def _oracle(problem):
    return oracle_links if problem.linked else oracle


def keeps_the_rules(problem, solution):
    assert not (broken := check(problem, solution)), broken
    assert (deserved := _oracle(problem).rank_of(problem, solution)) == solution.rank, (deserved, solution.rank)


def is_optimal(problem, solution):
    """For tiny days. Someone who cannot get home within the rules takes the way that a day with no visits gives.

    Returns the optimum that the solution was compared with.
    """
    best = _oracle(problem).best_rank(problem, _stranded(problem))
    # A route keeps the order in force unless another saves `stability`.
    staff = zip(problem.technicians, solution.routes, strict=True)
    kept = sum(bool(route.visits) and route.parts == _planned(technician) for technician, route in staff)
    slack = kept * problem.objective.stability * COST_PER_MINUTE
    assert best <= solution.rank <= best._replace(cost=best.cost + slack), (tuple(best), tuple(solution.rank))
    return best


def _stranded(problem):
    homeward = zip(problem.technicians, assemble(problem, {}).routes, strict=True)
    return {t.id: route.calls for t, route in homeward if oracle.is_stranded(problem, t)}


def _planned(technician):
    return tuple(call.id for call in technician.planned if call.kind == StopKind.VISIT)


def leaves_out_nothing_that_fits(problem, solution):
    routes = {route.technician: route.calls for route in solution.routes}
    for entry in (entry for entry in solution.unserved if entry.reason != Reason.PREREQUISITE):
        places = [list(_places(problem, routes, part)) for part in problem.crew(entry.visit)]
        for crew in product(*places):
            if len(dict(crew)) == len(crew):
                fits = not problem.linked or oracle_links.rank_of_calls(problem, routes | dict(crew))
                assert not fits, f"{entry.visit} fits as {crew}"


def _places(problem, routes, part):
    """Each route with the part in it that keeps the rules on its own."""
    flat = replace(problem, visits=tuple(replace(each, crew=(), after=None) for each in problem.parts))
    for technician in flat.technicians:
        for calls in _insertions(flat, routes[technician.id], part):
            if oracle.is_legal(flat, technician, calls) and oracle.timed(flat, technician, calls):
                yield technician.id, calls


def gives_true_reasons(problem, solution):
    unserved = {entry.visit for entry in solution.unserved}
    for entry in solution.unserved:
        visit = problem.visit[entry.visit]
        assert (entry.reason == Reason.PREREQUISITE) == bool(visit.after and visit.after.visit in unserved), entry
        assert visit.after or (entry.reason == Reason.NO_ROOM) == _fits_alone(problem, visit), entry
        assert entry.cause is not None, f"nothing keeps {entry.visit} out"
        assert entry.visit in entry.describe()


def _fits_alone(problem, visit):
    if visit.crew_size > 1:
        return oracle_links.most_served(replace(problem, visits=(visit,)), _stranded(problem)) == 1
    return any(oracle.best_ways(problem, technician, (visit.id,)) for technician in problem.technicians)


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
    directions = oracle.ways_to_call(problem, Call(StopKind.VISIT, visit.id))
    return [way for own in directions for way in _insertions_of(problem, calls, visit, own)]


def _insertions_of(problem, calls, visit, own):
    added = [
        Call(StopKind.KEY_PICKUP, problem.pickup_center(visit)),
        own,
        Call(StopKind.KEY_RETURN, visit.return_center),
    ]
    ways = [(calls, 0)]
    for call in (call for call in added if call.id and call not in calls):
        ways = [((*way[:at], call, *way[at:]), at + 1) for way, first in ways for at in range(first, len(way) + 1)]
    return [way for way, _ in ways]


ALL = (keeps_the_rules, leaves_out_nothing_that_fits, gives_true_reasons, is_accepted_back)
