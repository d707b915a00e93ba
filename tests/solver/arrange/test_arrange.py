import pickle
import random
from dataclasses import replace

import pytest

from solver import BrokenRulesError, Rule, arrange, check, ticks
from solver.formats import random_instance
from tests.solver import oracle
from tests.solver.generator import random_problem, some_rules
from tests.solver.street import begins, calls, center, day, left_out, spelled, technician, underway, visit


def refusal(problem, routes):
    with pytest.raises(BrokenRulesError) as caught:
        arrange(problem, routes)
    return caught.value


def broken(problem, routes):
    return [(fault.rule, fault.stop, fault.excess) for fault in refusal(problem, routes).violations]


def test_the_order_is_kept_though_another_is_shorter():
    problem = day(visit("A", 10), visit("B", 20), visit("C", 30), visit("D", 5), technician("T1"), technician("T2"))
    solution = arrange(problem, {"T2": ["B", "A", "C"]})
    assert [spelled(route) for route in solution.routes] == ["", "B A C"]
    assert (solution.total_minutes, list(left_out(solution))) == (80, ["D"])


def test_key_stops_go_where_the_route_passes_the_center():
    problem = day(visit("A", 20), visit("W", 40, key_center="K"), visit("B", 30), center("K", 10, 5))
    solution = arrange(problem, {"T1": ["A", "W", "B"]})
    assert (spelled(solution.routes[0]), solution.total_minutes) == ("+K A W B -K", 80 + 10)


def test_key_stops_take_a_detour_to_keep_opening_hours():
    problem = day(visit("W", 20, key_center="K"), visit("A", 40), center("K", 10, closes=30))
    assert spelled(arrange(problem, {"T1": ["W", "A"]}).routes[0]) == "+K W -K A"


def test_a_pickup_comes_after_an_urgent_visit_when_the_detour_pays():
    parts = visit("U", 20, priority="urgent"), visit("W", 30, key_center="K"), center("K", 10, 10)
    # Collecting on the way holds U up by 10 minutes, and going back for the key costs 20.
    assert spelled(arrange(day(*parts, urgency=1), {"T1": ["U", "W"]}).routes[0]) == "+K U W -K"
    assert spelled(arrange(day(*parts, urgency=3), {"T1": ["U", "W"]}).routes[0]) == "U +K W -K"


def test_the_break_goes_where_it_misses_no_window():
    problem = day(visit("A", 10, closes=10), visit("B", 20, closes=20), visit("C", 30), technician(pause=(30, 0, 25)))
    (route,) = arrange(problem, {"T1": ["A", "B", "C"]}).routes
    assert (spelled(route), begins(route)) == ("A B break C", [0, 10, 20, 20, 60, 90])


def test_keys_in_hand_are_returned_and_not_collected():
    out = technician(underway=underway(50, 100, keys={"W": "K1", "served": "K2"}))
    problem = day(visit("W", 30, key_center="K1"), center("K1", 10), center("K2", 40), out)
    assert spelled(arrange(problem, {"T1": ["W"]}).routes[0]) == "-K2 W -K1"
    assert spelled(arrange(problem, {}).routes[0]) == "-K2 -K1"


def test_a_late_way_home_is_an_overrun_and_a_late_visit_is_refused():
    problem = day(visit("A", 20), center("K", 10), technician(ends=110, underway=underway(30, 100, keys={"W": "K"})))
    assert [fault.rule for fault in arrange(problem, {}).overruns] == [Rule.SHIFT_END]
    assert broken(problem, {"T1": ["A"]}) == [(Rule.SHIFT_END, None, ticks(20))]


def test_a_well_cannot_go_to_someone_while_another_holds_its_key():
    staff = technician("T1", underway=underway(30, 100, keys={"W": "K"})), technician("T2")
    error = refusal(day(visit("W", 20, key_center="K"), center("K", 10), *staff), {"T2": ["W"]})
    assert "the key of W is with T1, not with T2" in str(error)


def test_every_broken_rule_comes_with_its_stop_and_its_size():
    visits = visit("A", 30, 10, hold=35, skills={"gas"}), visit("B", 10, closes=45, samples=3)
    assert sorted(broken(day(*visits, technician(ends=60, capacity=2)), {"T1": ["A", "B"]})) == [
        (Rule.CAPACITY, None, 2),
        (Rule.HOLDING_TIME, "A", ticks(5)),
        (Rule.SHIFT_END, None, ticks(10)),
        (Rule.SKILLS, "A", 0),
        (Rule.WINDOW, "B", ticks(15)),
    ]


def test_the_size_is_that_of_the_best_placement():
    problem = day(visit("A", 20), visit("W", 40, key_center="K"), center("K", 10), technician(ends=75))
    assert broken(problem, {"T1": ["A", "W"]}) == [(Rule.SHIFT_END, None, ticks(5))]


@pytest.mark.parametrize(
    ("routes", "message"),
    [
        ({"T9": ["A"]}, "T9 is not a technician"),
        ({"T1": ["X"]}, "T1's route names X, which is not an open visit"),
        ({"T1": ["A", "A"]}, "T1's route names A 2 times"),
        ({"T1": ["A"], "T2": ["A"]}, "A is listed 2 times, not once"),
        ({"T1": ["K"]}, "T1's route names the key center K: list visits only, as key stops are placed for you"),
    ],
)
def test_a_wrong_name_is_refused_by_name(routes, message):
    assert str(refusal(day(visit("A", 10), center("K", 20), technician("T1"), technician("T2")), routes)) == message


def test_the_error_can_cross_to_another_process():
    error = refusal(day(visit("A", 10, closes=5)), {"T1": ["A"]})
    assert pickle.loads(pickle.dumps(error)).violations == error.violations


@pytest.mark.parametrize("hint", ["W A", "+K A W -K", "-K W A +K", "W +K A -K", "+gone +K W A -K -gone"])
def test_a_hint_that_does_not_fit_changes_nothing(hint):
    problem = day(visit("W", 20, key_center="K"), visit("A", 30), center("K", 10))
    assert spelled(arrange(problem, {"T1": ["W", "A"]}, hints={"T1": calls(hint)}).routes[0]) == "+K W A -K"


def test_a_route_too_large_to_search_is_no_worse_than_its_hint_or_the_plan_in_force():
    # Every center is at the depot, so the best is to collect all keys first and return them all last.
    numbers = range(400)
    parts = [*(visit(f"W{n}", 60, key_center=f"K{n}") for n in numbers), *(center(f"K{n}", 0) for n in numbers)]
    best = " ".join(f"{prefix}{n}" for prefix in ("+K", "W", "-K") for n in numbers)
    routes = {"T1": [f"W{n}" for n in numbers]}
    assert arrange(day(*parts), routes, hints={"T1": calls(best)}).total_minutes == 120
    assert arrange(day(*parts, technician(planned=best)), routes).total_minutes == 120


def test_a_long_route_keeps_its_order_and_the_rules():
    problem = random_instance(600, 60, 4, 1)
    solution = arrange(problem, {"T1": list(problem.visit)})
    assert (solution.routes[0].visits, check(problem, solution)) == (tuple(problem.visit), [])


def test_any_order_gets_the_best_placement_that_enumeration_finds_or_is_refused_with_it():
    accepted = 0
    for seed in range(400):
        problem, rng = random_problem(seed, some_rules(seed), visits=6, key_centers=3), random.Random(seed)
        problem = replace(problem, objective=replace(problem.objective, use_all_technicians=False))
        if any(oracle.is_stranded(problem, someone) for someone in problem.technicians):
            continue
        routes = {name: [] for name in problem.technician}
        for chosen in rng.sample(problem.visits, rng.randint(2, 6)):
            if able := [someone.id for someone in problem.technicians if problem.may_serve(someone, chosen)]:
                routes[rng.choice(able)].append(chosen.id)
        if best := oracle.best_rank_in_order(problem, routes):
            assert arrange(problem, routes).rank == best, seed
            accepted += 1
        else:
            assert refusal(problem, routes).violations, seed
    assert 100 < accepted < 300
