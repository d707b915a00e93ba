"""Times that are legal and very likely a slip, and words as people type them."""

import pytest

from tests.planning.events.desk import ALONE, between, done, door, morning, only

LUNCH = {"start": "05:00", "end": "16:00", "break": {"minutes": 30, "earliest": "12:00", "latest": "13:00"}}


def test_a_clock_outside_every_shift_is_named():
    assert morning().tell("18:10").warnings == [
        "The day's clock is at 18:10, outside every shift. If that is a slip, undo it."
    ]
    late = [{"id": "T1"}, {"id": "T2", "shift": {"start": "12:00", "end": "20:00"}}]
    assert morning(technicians=late).tell("18:10").warnings == []


def test_a_report_outside_every_shift_is_named_while_it_stands():
    desk = morning().tell("14:00", done("B", "1:30")).tell("14:30")
    assert "T1's report of B is for 01:30, outside every shift." in desk.warnings


def test_a_time_to_try_again_that_has_passed_is_named():
    [warning] = morning().tell("08:26", door("W", retry_after="2:00")).warnings
    assert "its retry_after of 02:00 had already passed" in warning


@pytest.mark.parametrize(("minutes", "count"), [(300, 0), (301, 1)])
def test_a_route_of_over_six_hours_that_is_back_before_its_break_is_named(minutes, count):
    desk = only({"A": between("05:00", "05:30") | {"service_minutes": minutes}}, shift=LUNCH, **ALONE)
    assert ["T1 is out for 6.0 hours with no break" in warning for warning in desk.warnings] == [True] * count


def test_kinds_priorities_and_skills_match_in_any_case_and_with_stray_spaces():
    visit = {"kind": " Treatment plant", "priority": "URGENT ", "crew": [{}, {"skills": ["pump  Van"]}]}
    people = [{"id": "T1", "skills": ["tanks"]}, {"id": "T2", "skills": [" PUMP van"]}]
    desk = only({"A": visit | {"skills": ["Tanks "], "window": {"start": "1:30 PM"}}}, technicians=people)
    assert (desk.day.visits[0].kind, desk.day.visits[0].priority) == ("treatment_plant", "urgent")
    assert desk.sheet("T1")[1] == desk.sheet("T2")[1] == "A 13:30-13:40"
