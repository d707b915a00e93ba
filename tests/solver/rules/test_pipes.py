"""Pipes on one street, where each sum can be done by hand."""

import pickle
from dataclasses import replace

import pytest

from solver import (
    BrokenRulesError,
    Call,
    Method,
    Options,
    Priority,
    Reason,
    ReversedCall,
    Role,
    Rule,
    StopKind,
    arrange,
    check,
    minutes,
    refusals,
    solve,
)
from solver.effort import with_effort
from solver.evaluation.assembly import assemble
from tests.solver.street import calls, center, day, spelled, technician, underway, visit

PAIR = (Role(), Role())
P = visit("P", 10, 60, exit=40)
# It must come first, and lies beyond the pipe's far end.
H = visit("H", 45, closes=45)


def searched(problem):
    solution = solve(problem, Options(iterations=300))
    assert check(problem, solution) == []
    return solution


def by_hand(problem):
    """The search's own order of visits, with no word of their directions."""
    return arrange(problem, {route.technician: route.visits for route in searched(problem).routes})


either = pytest.mark.parametrize("plan", [searched, by_hand])


@either
def test_a_pipe_is_surveyed_on_the_way_home(plan):
    [route] = plan(day(H, P)).routes
    assert (spelled(route), minutes(route.travel), route.stops[2].location) == ("H <P", 45 + 5 + 10, 40)


@either
def test_a_one_way_pipe_is_entered_at_its_start(plan):
    [route] = plan(day(H, replace(P, one_way=True))).routes
    assert (spelled(route), minutes(route.travel)) == ("H P", 45 + 35 + 40)


@either
def test_a_window_can_call_for_the_direction_that_drives_more(plan):
    """Reversed, it drives 30 + 5 + 5 and begins at 30. The other way drives 10 + 35 + 5."""
    near, shortcut = visit("N", 5, opens=100), {(0, 40): 30}
    assert spelled(plan(day(P, near, roads=shortcut)).routes[0]) == "<P N"
    assert spelled(plan(day(visit("P", 10, 60, exit=40, closes=20), near, roads=shortcut)).routes[0]) == "P N"


@either
def test_a_pipe_behind_a_locked_gate_runs_from_one_key_center_to_the_other(plan):
    locked = replace(P, key_center="K", key_return="R")
    assert spelled(plan(day(locked, center("K", 42), center("R", 8))).routes[0]) == "+K <P -R"


@either
def test_a_crew_walks_together_though_one_would_do_better_the_other_way(plan):
    """Reversed, T1 drives 60 less and T2 drives 16 more."""
    staff = technician("T1", start=50, end=0), technician("T2", start=12, end=20)
    solution = plan(day(replace(P, crew=PAIR), *staff))
    assert [spelled(route) for route in solution.routes] == ["<P", "<P"]
    assert [minutes(route.travel) for route in solution.routes] == [10 + 10, 28 + 10]


def test_a_hand_made_crew_turns_round_when_only_that_keeps_a_window():
    """Role 0 would drive less from 10, which its partner cannot reach in time."""
    pipe = visit("P", 10, 60, exit=40, closes=35, crew=(Role(technician="T1"), Role()))
    problem = day(pipe, technician("T1", start=10, end=40), technician("T2", start=60, end=60))
    assert [spelled(route) for route in arrange(problem, {"T1": ["P"], "T2": ["P"]}).routes] == ["<P", "<P"]


def test_a_break_after_a_pipe_is_at_its_far_end():
    problem = day(replace(P, one_way=True), technician(pause=(15, 70, 70)))
    [route] = searched(problem).routes
    assert (spelled(route), route.stops[2].location, minutes(route.stops[-1].begin)) == ("P break", 40, 125)


def test_an_urgent_pipe_is_begun_at_its_nearer_end():
    problem = day(replace(P, priority=Priority.URGENT, alert=True), technician(underway=underway(42, 0), end=60))
    assert spelled(searched(problem).routes[0]) == "<P"


def test_a_replan_keeps_a_direction_unless_turning_saves_stability():
    def replanned(end):
        return spelled(searched(day(P, technician(start=25, end=end, planned="<P"))).routes[0])

    assert (replanned(29), replanned(31)) == ("<P", "P")


def test_a_direction_in_force_that_breaks_the_rule_is_put_right():
    problem = day(replace(P, one_way=True), technician(planned="<P"))
    assert spelled(solve(problem, Options(iterations=0)).routes[0]) == "P"


def test_a_pipe_is_unreachable_only_if_neither_direction_has_roads():
    one_end_shut = day(P, roads={(0, 10): None})
    assert spelled(searched(one_end_shut).routes[0]) == "<P"
    for problem in (
        day(P, roads={(0, 10): None, (10, 0): None}),
        replace(one_end_shut, visits=(replace(P, one_way=True),)),
    ):
        assert [left.reason for left in searched(problem).unserved] == [Reason.UNREACHABLE]


def test_the_reason_gives_the_numbers_of_the_better_direction():
    [left] = searched(day(visit("P", 40, exit=10, closes=7))).unserved
    assert (left.reason, minutes(left.cause.excess)) == (Reason.WINDOW, 3)


def test_a_hand_made_route_is_refused_with_its_nearest_miss():
    with pytest.raises(BrokenRulesError) as refused:
        arrange(day(H, visit("P", 10, exit=40, closes=48)), {"T1": ["H", "P"]})
    assert [(fault.stop, minutes(fault.excess)) for fault in refused.value.violations] == [("P", 2)]


def test_the_check_finds_a_wrong_direction():
    one_way = day(replace(P, one_way=True))
    assert [fault.rule for fault in check(one_way, assemble(one_way, {"T1": calls("<P")}))] == [Rule.DIRECTION]
    crew = day(replace(P, crew=PAIR), technician("T1"), technician("T2"))
    apart = assemble(crew, {"T1": calls("<P"), "T2": (Call(StopKind.VISIT, "P (role 1)"),)})
    assert [fault.describe() for fault in check(crew, apart)] == ["the crew of P does not begin at one end"]


def test_the_check_drives_on_from_the_far_end():
    [route] = (solution := searched(day(replace(P, one_way=True)))).routes
    faults = check(day(replace(P, one_way=True, exit=50)), solution)
    assert (minutes(route.travel), {fault.rule for fault in faults}) == (50, {Rule.TIMETABLE})


@pytest.mark.parametrize(
    ("fields", "message"),
    [({"exit": 61}, "exit must be a whole number from 0 to 60"), ({"one_way": True}, "is one_way and has no exit")],
)
def test_a_pipe_needs_a_far_end_in_the_matrix(fields, message):
    with pytest.raises(ValueError, match=message):
        day(visit("P", 10, **fields))


def test_the_published_search_refuses_pipes_by_name():
    [refusal] = refusals(day(P), Options(Method.ILS_CLASSIC))
    assert "does not support pipes" in refusal.message


def test_a_reversed_call_is_a_pair_that_differs_from_the_plain_one():
    plain, turned = Call(StopKind.VISIT, "P"), ReversedCall(StopKind.VISIT, "P")
    assert (tuple(turned), plain == turned, turned != plain, len({plain, turned})) == (plain, False, True, 2)
    assert pickle.loads(pickle.dumps(turned)) == turned


def test_the_default_search_of_many_pipes_is_short():
    def seconds(**fields):
        return with_effort(day(*(visit(f"V{n}", 10, **fields) for n in range(2500))), Options()).seconds

    assert (seconds(), seconds(exit=40)) == (60, 12)
