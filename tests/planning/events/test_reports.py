"""Reports from the field, under both kinds of tracking. See `morning` for T1's plan."""

import pytest

from app.planning.events.standing import standing_route
from solver.timetable.routes import time_route
from tests.planning.events.desk import Desk, alert, done, door, drop_out, morning, picked_up, pin, returned, street_day

both = pytest.mark.parametrize("tracking", ["clock", "reports"])


def test_only_what_was_reported_is_done():
    desk = morning(tracking="reports").tell("09:00")
    assert desk.sheet()[:3] == ["lab 08:00 done", "+K 08:10-09:00 committed", "W 09:10-09:20"]
    assert desk.changes == {}


def test_a_report_commits_the_next_stop():
    desk = morning(tracking="reports").tell("08:45", picked_up("08:15"), done("W", "08:40"))
    assert desk.sheet()[1:5] == [
        "+K 08:10-08:15 done",
        "W 08:25-08:40 done",
        "A 08:50-09:00 committed",
        "B 09:10-09:20",
    ]


def test_the_drive_home_needs_no_report():
    desk = morning(tracking="reports")
    desk.tell(
        "10:30", picked_up("08:15"), done("W", "08:35"), done("A", "08:55"), done("B", "09:15"), returned("09:50")
    )
    assert desk.sheet()[-1] == "lab 10:00 done"


def test_a_visit_to_a_well_implies_its_key():
    desk = morning(tracking="reports").tell("08:35", done("W"))
    assert desk.sheet()[1:3] == ["+K 08:10-08:15 done", "W 08:25-08:35 done"]


def test_a_skipped_visit_stays_open_until_its_report_comes():
    desk = morning(tracking="reports").tell("09:15", done("W", "08:35"), done("B", "09:15"))
    assert desk.sheet()[3:5] == ["B 09:05-09:15 done", "A 09:25-09:35"]
    desk.tell("09:20", done("A", "08:55"))
    assert desk.sheet()[3:5] == ["A 08:45-08:55 done", "B 09:05-09:15 done"]


def test_a_report_reopens_what_the_clock_had_assumed():
    desk = morning().tell("09:30").tell("09:35", done("W", "09:30"))
    assert desk.sheet()[2:5] == ["W 08:25-09:30 done", "A 09:40-09:50 committed", "B 10:00-10:10"]


def test_an_early_report_brings_the_rest_forward():
    desk = morning().tell("08:50", done("A"))
    assert desk.sheet()[3:5] == ["A 08:45-08:50 done", "B 09:00-09:10"]


@pytest.mark.parametrize("time", [None, "08:35", "08:38", "08:50"])
def test_a_late_report_only_confirms(time):
    desk = morning().tell("09:30")
    before = desk.sheet()
    assert desk.tell("09:30", done("W", time)).sheet() == before
    assert desk.routes["T1"][2].reported == desk.day.clock.read(time or "08:35")


@both
@pytest.mark.parametrize("time", [None, "08:16"])
def test_a_repeated_report_changes_nothing(tracking, time):
    reports = picked_up(time), done("W", "08:40")
    desk = morning(tracking=tracking).tell("08:41", *reports, alert({"id": "X", "key_center": "K", "technician": "T1"}))
    before = desk.routes
    assert desk.tell("08:41", *reports, *reports).routes == before


@both
def test_a_visit_goes_to_whoever_reports_it(tracking):
    desk = morning(tracking=tracking).tell("09:00", done("B", "08:55", "T2"))
    assert desk.sheet("T2")[:2] == ["lab 08:05 done", "B 08:45-08:55 done"]
    assert desk.changes["B"] == ("T1", "T2")
    assert "T2 reported it for 08:55" in desk.refusals("09:05", done("B"))["events[0].visit"]


def test_a_key_that_was_only_assumed_goes_to_whoever_reports_its_well():
    desk = morning().tell("08:40", done("W", "08:40", "T2"))
    assert desk.order("T2") == "lab +K W -K lab"
    assert desk.order("T1") == "lab +K W A B lab" and desk.sheet("T1")[2].endswith("aborted")


def test_a_key_that_was_fetched_twice_by_the_clock_is_still_in_one_van():
    desk = morning().tell("08:20", door("W")).tell("10:00", door("W", retry_after="10:00"), pin("W", "T1"))
    desk.tell("10:20", done("W", "10:20", "T2"))
    assert [stop.keys for stop in desk.routes["T1"] if stop.keys] == [("W",), ("W",)]
    assert desk.order("T2") == "lab +K W -K lab"


def test_a_key_that_was_reported_is_not_in_two_vans():
    faults = morning().refusals("08:40", picked_up("08:15"), done("W", "08:40", "T2"))
    assert faults == {"events[1].visit": "the key of W is with T1, who has not returned it"}


def test_a_key_returned_early_frees_its_well():
    desk = Desk(street_day(), planned=False).by_hand({"T1": ["W"]}).tell("08:20", returned(), drop_out())
    assert desk.order("T1") == "lab +K -K"
    assert desk.changes["W"] == ("T1", "T2")


def test_a_report_does_not_take_back_a_key_that_someone_else_has_fetched_since():
    desk = morning().tell("08:20", door("W")).tell("10:00", door("W", retry_after="10:00"), pin("W", "T2"))
    desk.tell("10:12", done("A", "10:10"))
    assert desk.sheet("T1")[-1].endswith("done") and desk.order("T2") == "lab +K W -K lab"


def test_a_broken_door_with_a_time_corrects_the_clock():
    desk = morning().tell("09:00", door("W", time="09:00"))
    assert desk.sheet()[2] == "W 08:25-09:00 aborted" and desk.reasons == {"W": "inaccessible"}
    assert {stop.state for stop in desk.routes["T1"][3:]} == {"planned"}
    before = desk.routes
    assert desk.tell("09:00", door("W", time="09:00")).routes == before
    assert "as reported" in morning().refusals("09:00", done("W"), door("W", time="09:00"))["events[1].visit"]


def test_a_door_that_opened_after_all_is_served():
    desk = morning().tell("08:26", door("W", retry_after="14:00")).by_hand({"T1": ["A", "B", "W"]})
    desk.tell("08:40", done("W"))
    assert desk.order() == "lab +K W A B -K lab"
    assert desk.sheet()[2] == "W 08:25-08:40 done"


def test_a_pickup_that_the_plan_does_not_have_names_its_keys():
    desk = morning(tracking="reports").tell("08:20", drop_out())
    assert "is required" in desk.refusals("08:20", picked_up("08:15"))["events[0].keys"]
    assert "K does not keep a key of A" in desk.refusals("08:20", picked_up("08:15", keys=["A"]))["events[0].keys"]
    assert desk.tell("08:20", picked_up("08:15", keys=["W"])).reasons == {"W": "key_unavailable"}


def test_a_key_that_was_left_at_the_center_is_fetched_later():
    desk = Desk(street_day({"X": {"key_center": "K"}}), planned=False).by_hand({"T1": ["X", "W"]})
    desk.tell("08:15", picked_up(keys=["X"]))
    pickups = [stop.keys for stops in desk.routes.values() for stop in stops if stop.type == "key_pickup"]
    assert pickups == [("X",), ("W",)]


def test_a_report_before_the_first_plan_starts_the_route():
    desk = Desk(street_day(), planned=False).tell("09:00", done("W", "09:00"))
    assert desk.sheet()[:3] == ["lab 08:25 done", "+K 08:35-08:40 done", "W 08:50-09:00 done"]


def test_a_report_with_no_technician_needs_a_route_that_has_the_visit():
    desk = Desk(street_day(), planned=False).by_hand({"T2": ["A"]})
    assert desk.tell("08:40", done("A", technician=None)).sheet("T2")[1] == "A 08:30-08:40 done"
    assert desk.refusals("08:40", done("B", technician=None)) == {
        "events[0].technician": "is required, as B is in no route"
    }


def test_a_late_report_times_only_its_own_route_again():
    desk = Desk(street_day(), planned=False).by_hand({"T1": ["A", "B"], "T2": ["W"]})
    before = desk.tell("08:05").sheet("T1")[2:]
    desk.tell("08:20", picked_up("08:20", technician="T2"))
    assert (desk.solution.iterations, desk.sheet("T1")[2:]) == (0, before)
    points, day = desk.planning.resumed, desk.located.whole_day
    routes = [standing_route(day, desk.planning.state.routes[who], desk.planning.before, points[who]) for who in points]
    assert routes == [time_route(desk.planning.problem, points["T1"].technician, points["T1"].technician.planned), None]
