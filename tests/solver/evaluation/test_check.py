"""`check` is given a good plan of a loose day, with either the day or the plan then changed to break one rule."""

from dataclasses import replace

import pytest

from solver import Reason, Route, Rule, StopKind, Unserved, arrange, check, ticks
from solver.evaluation.assembly import assemble
from tests.solver.street import calls, center, day, technician, underway, visit


def sample_day(house=None, office=None, staff=None, **rest):
    return day(
        visit("H", 30, 10, **house or {}),
        visit("W", 20, 10, key_center="K", opens=20, closes=20),
        center("K", 10, **office or {}),
        center("other", 15),
        technician("T1", **staff or {}),
        technician("T2"),
        **rest,
    )


DAY = sample_day()
# Out at 0, K at 10, W from 20, H from 40, K at 70, and back at 80.
PLAN = arrange(DAY, {"T1": ["W", "H"]})


def found(problem, solution):
    return [(fault.rule, fault.technician, fault.stop, fault.excess) for fault in check(problem, solution)]


def with_route(**changes):
    return replace(PLAN, routes=(replace(PLAN.routes[0], **changes), PLAN.routes[1]))


def with_stop(index, **changes):
    stops = list(PLAN.routes[0].stops)
    stops[index] = replace(stops[index], **changes)
    return with_route(stops=tuple(stops))


def test_a_plan_at_every_limit_passes():
    tight = sample_day({"closes": 40, "hold": 40}, {"closes": 70}, {"ends": 80, "longest": 80, "capacity": 2})
    assert check(tight, PLAN) == []


@pytest.mark.parametrize(
    ("changes", "rule", "stop", "excess"),
    [
        ({"house": {"closes": 39.99}}, Rule.WINDOW, "H", 1),
        ({"office": {"closes": 60}}, Rule.WINDOW, "K", ticks(10)),
        ({"house": {"hold": 35}}, Rule.HOLDING_TIME, "H", ticks(5)),
        ({"house": {"skills": {"gas"}}}, Rule.SKILLS, "H", 0),
        ({"house": {"technician": "T2"}}, Rule.PIN, "H", 0),
        ({"house": {"opens": 41}}, Rule.TIMETABLE, "H", 0),
        ({"staff": {"ends": 75}}, Rule.SHIFT_END, None, ticks(5)),
        ({"staff": {"longest": 60}}, Rule.DURATION, None, ticks(20)),
        ({"staff": {"capacity": 1}}, Rule.CAPACITY, None, 1),
        ({"staff": {"pause": (30, 40, 50)}}, Rule.BREAK, None, 0),
        ({"staff": {"starts": 1}}, Rule.TIMETABLE, None, 0),
        ({"staff": {"start": 5}}, Rule.TIMETABLE, None, 0),
        ({"staff": {"underway": underway(0, 0, due=70)}}, Rule.SAMPLES_DUE, None, ticks(10)),
        ({"staff": {"underway": underway(0, 0, keys={"old": "other"})}}, Rule.KEY, "old", 0),
    ],
)
def test_a_broken_rule_comes_with_its_stop_and_its_size(changes, rule, stop, excess):
    assert found(sample_day(**changes), PLAN) == [(rule, "T1", stop, excess)]


def test_a_missing_road_is_caught():
    assert (Rule.ROAD, "T1", "H", 0) in found(sample_day(roads={(20, 30): None}), PLAN)


def test_an_idle_technician_is_caught_when_a_visit_could_be_theirs():
    assert found(sample_day(use_all_technicians=True), PLAN) == [(Rule.IDLE, "T2", None, 0)]


@pytest.mark.parametrize(("pause", "rule"), [((10, 20, 25), Rule.BREAK), ((10, 35, 40), Rule.TIMETABLE)])
def test_a_break_outside_its_hours_is_caught(pause, rule):
    rested = arrange(sample_day(staff={"pause": (10, 30, 30)}), {"T1": ["W", "H"]})
    assert [fault.rule for fault in check(sample_day(staff={"pause": pause}), rested)] == [rule]
    assert [fault.rule for fault in check(DAY, rested)] == [Rule.TIMETABLE]


@pytest.mark.parametrize(
    ("route", "clause"),
    [
        ("W -K H", "T1 reaches W without its key"),
        ("W +K H -K", "T1 reaches W without its key"),
        ("+K -K W H", "T1 reaches W without its key"),
        ("+K W H", "T1 ends with the key of W in hand"),
        ("+K W H -other", "T1 ends with the key of W in hand"),
        ("+K +other W H -K", "T1 calls at other for no key"),
        ("+K +K W H -K", "T1 makes 2 key_pickup stops at K"),
        ("+K W -K H -K", "T1 makes 2 key_return stops at K"),
    ],
)
def test_a_wrong_order_of_key_stops_is_caught(route, clause):
    faults = check(DAY, assemble(DAY, {"T1": calls(route)}))
    assert clause in [fault.describe() for fault in faults if fault.rule == Rule.KEY]


@pytest.mark.parametrize(
    ("solution", "rule"),
    [
        pytest.param(replace(PLAN, routes=PLAN.routes[:1]), Rule.COVERAGE, id="a route is missing"),
        pytest.param(replace(PLAN, routes=PLAN.routes[::-1]), Rule.COVERAGE, id="routes out of order"),
        pytest.param(replace(PLAN, routes=(Route("T1"), Route("T2"))), Rule.COVERAGE, id="visits are lost"),
        pytest.param(replace(PLAN, unserved=(Unserved("H", Reason.SHIFT),)), Rule.COVERAGE, id="served and not"),
        pytest.param(replace(PLAN, unserved=(Unserved("X", Reason.SHIFT),)), Rule.COVERAGE, id="unknown unserved"),
        pytest.param(assemble(DAY, {"T1": calls("H"), "T2": calls("H")}), Rule.COVERAGE, id="served twice"),
        pytest.param(with_stop(3, id="X"), Rule.COVERAGE, id="unknown visit"),
        pytest.param(with_stop(3, arrival=ticks(39)), Rule.TIMETABLE, id="too fast a drive"),
        pytest.param(with_stop(3, departure=ticks(49)), Rule.TIMETABLE, id="too short a service"),
        pytest.param(with_stop(5, kind=StopKind.START), Rule.TIMETABLE, id="no end"),
        pytest.param(with_stop(3, location=20), Rule.TIMETABLE, id="the wrong place"),
        pytest.param(with_route(travel=ticks(59)), Rule.TIMETABLE, id="a wrong total"),
        pytest.param(with_stop(1, keys=("W", "H")), Rule.KEY, id="a key that does not exist"),
    ],
)
def test_a_plan_that_was_tampered_with_is_caught(solution, rule):
    assert {fault.rule for fault in check(DAY, solution)} == {rule}


@pytest.mark.parametrize(
    ("solution", "clause"),
    [
        (with_stop(4, keys=("W", "H")), "T1 cannot return the key of H at K"),
        (with_stop(4, id="other"), "T1 cannot return the key of W at other"),
        (with_stop(3, keys=("W",)), "T1 cannot return the key of W at H"),
        (with_stop(1, id="other"), "T1 cannot collect the key of W at other"),
    ],
)
def test_a_key_changes_hands_only_at_its_own_center(solution, clause):
    assert clause in [fault.describe() for fault in check(DAY, solution)]


def test_someone_who_has_set_out_must_have_a_route_back():
    problem = day(technician(underway=underway(20, 30)))
    faults = check(problem, replace(assemble(problem, {}), routes=(Route("T1"),)))
    assert [fault.describe() for fault in faults] == ["T1's route does not lead back to the depot"]


def test_every_fault_is_listed_at_once():
    problem = sample_day({"closes": 30, "hold": 30, "skills": {"gas"}}, staff={"ends": 70, "capacity": 0})
    rules = {Rule.WINDOW, Rule.HOLDING_TIME, Rule.SKILLS, Rule.SHIFT_END, Rule.CAPACITY}
    assert {fault.rule for fault in check(problem, PLAN)} == rules
