import pytest

from solver import Options, solve
from solver.timetable.routes import time_route, time_routes
from tests.solver.generator import MORNING_RULES, random_problem


@pytest.mark.parametrize("seed", range(10))
def test_a_route_on_trial_is_timed_as_it_is_among_all_routes(seed):
    problem = random_problem(seed, MORNING_RULES, visits=15, technicians=3)
    calls = {route.technician: route.calls for route in solve(problem, Options(iterations=50)).routes}
    assert any(calls.values())
    alone = tuple(time_route(problem, technician, calls[technician.id]) for technician in problem.technicians)
    assert time_routes(problem, calls) == alone
