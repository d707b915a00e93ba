"""Crews and sequences in a day under way. A is 30 minutes from the laboratory, B 40, and W 20 with its key at 10."""

from dataclasses import replace

import pytest

from app.core.errors import InvalidError
from app.planning.events.open_visits import OpenVisits
from solver import ticks
from solver.internal import past
from tests.planning.events.desk import (
    Desk,
    alert,
    between,
    cancel,
    delay,
    done,
    door,
    drop_out,
    event,
    only,
    pin,
    street_day,
)
from tests.planning.events.promises import check_plan

PAIR = {"crew": [{"technician": "T1"}, {"technician": "T2"}]}
PUMPS = [{"id": "T1"}, {"id": "T2", "skills": ["pump"]}, {"id": "T3", "skills": ["pump"], "shift": {"start": "10:00"}}]
WITH_PUMP = {"crew": [{"technician": "T1"}, {"skills": ["pump"]}]}
FLUSH = {"A": {"technician": "T1"} | between("08:30", "12:00")}
SAMPLE = {"B": {"technician": "T2", "after": {"visit": "A", "min_minutes": 45, "max_minutes": 120}}}


def visits(desk, technician):
    return [line for line in desk.sheet(technician) if line[0] in "ABWXY"]


def stop(desk, technician, visit):
    [route] = [route for route in desk.result.details.routes if route.technician == technician]
    return next(stop for stop in reversed(route.stops) if stop.id == visit)


def test_each_member_has_the_stop_and_only_the_first_has_the_key_and_the_samples():
    people = [{"id": "T1", "name": "Van 1"}, {"id": "T2", "skills": ["pump"]}]
    desk = only({"W": {"key_center": "K"} | WITH_PUMP}, technicians=people)
    assert desk.sheet("T1") == ["lab 08:00", "+K 08:10-08:15", "W 08:25-08:35", "-K 08:45-08:50", "lab 09:00"]
    assert desk.sheet("T2") == ["lab 08:05", "W 08:25-08:35", "lab 08:55"]
    first, second = (stop(desk, who, "W") for who in ("T1", "T2"))
    assert (first.role, first.with_, second.role, second.with_, second.with_names) == (0, ["T2"], 1, ["T1"], ["Van 1"])
    assert [stop(desk, who, "lab").handed_in for who in ("T1", "T2")] == [["W"], []]


def test_a_stop_says_what_it_follows():
    desk = only(FLUSH | SAMPLE)
    after, words = stop(desk, "T2", "B").after, "{:%H:%M}".format
    assert (after.visit, after.technician, words(after.earliest), words(after.latest)) == ("A", "T1", "09:15", "10:30")
    assert (stop(desk, "T1", "A").after, stop(desk, "T1", "A").role) == (None, None)


@pytest.mark.parametrize(
    ("at", "partner"),
    [
        ("07:50", ["lab 08:20", "A 08:50-09:00", "lab 09:30"]),
        ("08:10", ["lab 08:00 done", "A 08:50-09:00 committed", "lab 09:30"]),
        ("08:35", ["lab 08:00 done", "A 08:30-09:00 committed", "lab 09:30"]),
    ],
    ids=["at the depot", "on the road", "at work"],
)
def test_a_delay_reaches_the_partner(at, partner):
    desk = only({"A": PAIR}).tell(at, delay(20, "T2"))
    assert desk.sheet("T1") == partner
    assert desk.sheet("T2")[-1] == "lab 09:30"


def test_a_delay_reaches_the_partners_before_any_new_plan():
    desk = only({"A": PAIR})
    desk.apply("08:10", delay(60, "T2"))
    desk.tell("09:00")
    assert visits(desk, "T1") == visits(desk, "T2") == ["A 09:30-09:40 committed"]


def test_whoever_waits_for_a_partner_does_other_work_meanwhile():
    desk = only({"A": PAIR, "Y": {"technician": "T1"} | between("08:35", "09:00")}).by_hand(
        {"T1": ["A", "Y"], "T2": ["A"]}
    )
    desk.tell("08:10", delay(60, "T2"))
    assert visits(desk, "T1") == ["A 08:30 aborted", "Y 08:45-08:55", "A 09:30-09:40"]


def test_a_delay_of_the_prerequisite_moves_the_visit_that_follows():
    desk = only(FLUSH | SAMPLE).tell("08:10", delay(30))
    assert (visits(desk, "T1"), visits(desk, "T2")) == (["A 09:00-09:10 committed"], ["B 09:45-09:55"])


def test_the_prerequisite_waits_for_a_sampler_who_is_late():
    desk = only(FLUSH | SAMPLE).tell("08:10", delay(150, "T2"))
    assert (visits(desk, "T1"), visits(desk, "T2")) == (["A 09:20-09:30 committed"], ["B 11:20-11:30"])


def test_a_sample_that_can_no_longer_follow_its_flush_in_time_says_so():
    desk = only(FLUSH | SAMPLE).tell("08:32", delay(150, "T2"))
    assert desk.reasons == {"B": "window"}
    assert desk.details["B"].startswith("A began at 08:30, so B may begin from 09:15 to 10:30.")


def test_when_one_drops_out_the_rest_get_a_new_partner():
    desk = only({"A": WITH_PUMP}, technicians=PUMPS).tell("08:10", drop_out("T2"))
    assert (visits(desk, "T1"), visits(desk, "T3")) == (["A 10:30-10:40 committed"], ["A 10:30-10:40"])
    assert [(each.visit, each.role, each.from_, each.to) for each in desk.result.details.changes] == [
        ("A", 1, "T2", "T3")
    ]


@pytest.mark.parametrize(("at", "left"), [("08:10", "A 08:30 aborted"), ("08:35", "A 08:30-08:35 aborted")])
def test_with_no_new_partner_the_rest_are_released(at, left):
    desk = only({"A": WITH_PUMP}, technicians=PUMPS[:2]).tell(at, drop_out("T2"))
    assert (visits(desk, "T1"), desk.reasons) == ([left], {"A": "crew"})
    assert desk.details["A"] == "A needs a crew of 2, and nobody can fill role 1 (pump)."


def test_a_crew_that_is_short_never_counts_as_done_however_late_the_plan_comes():
    desk = only({"A": PAIR})
    desk.apply("08:10", drop_out("T2"))
    desk.tell("11:00")
    assert desk.details == {"A": "Role 1 of A is pinned to T2, who dropped out at 08:10."}
    check_plan(desk)


def test_a_broken_door_releases_the_whole_crew_and_what_follows():
    desk = only({"A": PAIR, "B": {"after": {"visit": "A"}}}).tell("08:32", door("A"))
    assert visits(desk, "T1") == visits(desk, "T2") == ["A 08:30-08:32 aborted"]
    assert desk.reasons == {"A": "inaccessible", "B": "prerequisite"}
    assert desk.details["B"] == "B follows A, which is unserved."


def test_a_door_that_the_clock_had_passed_is_undone_for_the_whole_crew():
    desk = only({"A": PAIR}).tell("08:50", door("A", time="08:45", retry_after="11:00"))
    assert visits(desk, "T1") == visits(desk, "T2") == ["A 08:30-08:45 aborted", "A 11:00-11:10"]


def test_cancelling_a_prerequisite_releases_whoever_is_on_the_way_to_what_follows():
    desk = only({"A": {"technician": "T1", "service_minutes": 30}} | SAMPLE).tell("08:45", cancel("A"))
    assert (visits(desk, "T2"), desk.reasons["B"]) == (["B 09:15 aborted"], "prerequisite")


def test_an_alert_for_two_takes_both_off_their_routine_work():
    routine = {"A": {"technician": "T1", "service_minutes": 60}, "B": {"technician": "T2", "service_minutes": 60}}
    desk = only(routine, shift={"start": "09:00"}).tell("08:00", alert({"id": "X", "crew": 2, "service_minutes": 10}))
    assert visits(desk, "T1")[0] == visits(desk, "T2")[0] == "X 09:15-09:25"


def test_an_alert_brings_its_prerequisite_forward():
    listed = {"B": {"service_minutes": 120}, "X": {"priority": "low"}, "Y": {"after": {"visit": "X"}}}
    desk = only(listed, technicians=1).tell("07:00", alert("Y"))
    assert visits(desk, "T1")[:2] == ["X 08:15-08:25", "Y 08:45-08:55"]


@pytest.mark.parametrize("reporter", ["T1", "T2", None])
def test_any_members_report_counts_for_all(reporter):
    desk = only({"A": PAIR}, tracking="reports").tell("08:50", done("A", "08:45", reporter))
    assert visits(desk, "T1") == visits(desk, "T2") == ["A 08:30-08:45 done"]
    assert desk.tell("08:55", done("A", "08:47", "T2")).sheet("T2")[-1].startswith("lab 09:15")


def test_a_member_waits_as_long_as_the_partner_has_not_reported_the_stop_before():
    desk = only({"X": {"technician": "T2"} | between("08:15", "08:15"), "A": PAIR}, tracking="reports").tell("09:00")
    assert visits(desk, "T1") == ["A 09:15-09:25 committed"]
    assert visits(desk, "T2") == ["X 08:15-09:00 committed", "A 09:15-09:25"]


def test_a_late_report_shows_that_the_partner_has_been_waiting():
    desk = only({"X": {"technician": "T2"} | between("08:15", "08:15"), "A": PAIR}).tell(
        "09:05", done("X", "09:00", "T2")
    )
    assert visits(desk, "T1") == ["A 09:15-09:25 committed"]
    assert visits(desk, "T2") == ["X 08:15-09:00 done", "A 09:15-09:25 committed"]


def test_a_report_from_outside_the_crew_is_kept_with_a_warning():
    desk = only({"A": PAIR}, technicians=3).tell("07:50", done("A", "07:45", "T3"))
    assert (desk.sheet("T1"), desk.sheet("T2"), visits(desk, "T3")) == ([], [], ["A 07:35-07:45 done"])
    assert "A needs a crew of 2, and has T3." in desk.warnings


def test_a_sample_that_is_reported_too_soon_after_its_flush_is_warned_of():
    desk = only(FLUSH | SAMPLE).tell("09:00", done("B", "09:00", "T2"))
    assert "B begins 20 min after A, and must begin at least 45 min after it." in desk.warnings


def test_a_pin_moves_role_0_alone():
    desk = only({"A": PAIR}, technicians=3).tell("07:00", pin("A", "T3"))
    assert (desk.changes, stop(desk, "T2", "A").with_) == ({"A": ("T1", "T3")}, ["T3"])
    assert desk.refusals("07:10", pin("A", "T2")) == {
        "events[0].technician": "A cannot go to T2, who is pinned to another of its roles"
    }


def test_an_added_visit_may_follow_one_that_is_done():
    added = event("visit_added", visit={"id": "Y", "service_minutes": 10, "after": {"visit": "A", "min_minutes": 90}})
    assert visits(only({"A": {}}, technicians=1).tell("08:45", added), "T1")[-1] == "Y 10:00-10:10"


def test_a_quiet_batch_changes_no_time():
    desk = only({"W": {"key_center": "K"}, "A": {"crew": 2}, "B": {"after": {"visit": "A", "min_minutes": 45}}})
    before = {who: [(stop.id, stop.begin) for stop in stops] for who, stops in desk.routes.items()}
    for at in ("08:07", "08:31", "09:05"):
        assert {who: [(s.id, s.begin) for s in stops] for who, stops in desk.tell(at).routes.items()} == before


def test_hand_made_routes_name_the_visit_for_each_member():
    desk = Desk(street_day({"A": {"crew": 2}}), planned=False).by_hand({"T1": ["W", "A"], "T2": ["B", "A"]})
    assert visits(desk, "T1")[-1] == visits(desk, "T2")[-1] == "A 09:00-09:10"
    with pytest.raises(InvalidError) as refusal:
        desk.by_hand({"T1": ["W", "A"], "T2": ["B"]})
    [fault] = refusal.value.faults
    assert (fault.path, fault.rule, fault.message) == ("routes.T1[1]", "crew", "A needs a crew of 2, and has T1")


@pytest.mark.parametrize("routes", [{"T1": ["A"], "T2": ["A"]}, {"T2": ["A"]}, {}])
def test_hand_made_routes_may_leave_out_a_visit_that_its_crew_is_bound_for(routes):
    desk = only({"A": PAIR}).tell("08:10").by_hand(routes)
    assert visits(desk, "T1") == visits(desk, "T2") == ["A 08:30-08:40 committed"]


@pytest.mark.parametrize("last", ["T1", "T2"])
def test_what_follows_a_crew_that_reports_have_parted_waits_for_its_last_member(last):
    desk = only({"A": PAIR, "B": {"after": {"visit": "A", "min_minutes": 45}}}).tell("08:35")
    behind = {who: past(stops) for who, stops in desk.routes.items()}
    *before, visit = behind[last]
    behind[last] = (*before, replace(visit, begin=visit.begin + ticks(3)))
    hours = OpenVisits(desk.located, desk.state, behind, ()).hours_left("B")
    assert hours == "A began at 08:33, so B may begin from 09:18 on."
