"""Stops that have not begun: waiting, keys that are no longer wanted, alerts, and vans that turn."""

from math import degrees

import pytest

from tests.planning.events.desk import (
    ALONE,
    Desk,
    alert,
    between,
    cancel,
    delay,
    done,
    door,
    drop_out,
    event,
    morning,
    only,
    pin,
)
from tests.support.days import WHEN

LUNCH = {"end": "16:00", "break": {"minutes": 30, "earliest": "12:00", "latest": "12:30"}}
# T1 is at B from 08:50, and waits there.
WAITING = {"X": between("08:15", "08:15") | {"technician": "T1"}, "B": between("14:00", "15:00")}


def test_someone_who_waits_goes_to_an_alert_and_comes_back():
    desk = only(WAITING).tell("09:00", alert({"id": "Y"}))
    assert desk.sheet()[2:5] == ["B 09:00 aborted", "Y 09:05-09:15", "B 14:00-14:10"]
    assert desk.changes == {"Y": (None, "T1")}


def test_waiting_for_the_break_is_not_working_either():
    desk = only(WAITING, shift=LUNCH).tell("09:00", alert({"id": "Y"}))
    assert desk.sheet()[2:4] == ["break 09:00 aborted", "Y 09:20-09:30"]
    assert "break 12:00-12:30" in desk.sheet()


def test_a_visit_can_be_reported_before_the_break_at_its_door():
    visits = {"X": between("11:30", "11:30") | {"service_minutes": 20}, "B": between("12:30", "12:45")}
    desk = only(visits, shift=LUNCH, **ALONE)
    assert desk.tell("12:20").sheet()[2:4] == ["break 12:15-12:45 committed", "B 12:45-12:55 committed"]
    assert desk.tell("12:25", done("B")).sheet()[2:4] == ["B 12:15-12:25 done", "break 12:25-12:55"]


def test_someone_who_drops_out_waits_no_longer():
    assert only(WAITING, shift=LUNCH).tell("11:00", drop_out()).sheet()[2:] == ["break 11:00 aborted"]


@pytest.mark.parametrize("news", [[], [event("visit_added", visit={"id": "A", "technician": "T2"})], [delay(20)]])
def test_a_wait_stays_as_it_was_if_nothing_is_gained(news):
    desk = only(WAITING).tell("09:00", *news).solve_again()
    assert desk.sheet()[2:] == ["B 14:00-14:10 committed", "lab 14:50"]
    assert desk.routes["T1"][2].arrival == desk.day.clock.read("08:50")


def test_a_stop_that_is_waited_for_can_be_moved_by_hand_or_by_a_pin():
    assert only(WAITING).tell("09:00").by_hand({"T1": []}).sheet()[2] == "B 14:00-14:10 committed"
    assert only(WAITING).tell("09:00").by_hand({"T2": ["B"]}).changes == {"B": ("T1", "T2")}
    assert only(WAITING).tell("09:00").by_hand({"T1": ["X", "B"]}).changes == {}
    assert only(WAITING).tell("09:00", pin("B", "T2")).sheet()[2] == "B 09:00 aborted"


@pytest.mark.parametrize("news", [cancel("W"), door("W")])
def test_no_key_is_signed_out_for_a_well_that_is_off(news):
    assert morning().tell("08:05", news).sheet()[1] == "+K 08:10 aborted"
    desk = morning({"A": {"key_center": "K"}}).tell("08:05", news)
    assert (desk.sheet()[1], desk.routes["T1"][1].keys) == ("+K 08:10-08:15 committed", ("A",))


def test_a_pickup_that_has_begun_keeps_its_keys_and_one_that_has_not_takes_more():
    assert morning().tell("08:12", cancel("W")).routes["T1"][1].keys == ("W",)
    desk = morning(**ALONE).tell("08:05", event("visit_added", visit={"id": "Y", "key_center": "K"}))
    assert (sorted(desk.routes["T1"][1].keys), desk.order().count("+K")) == (["W", "Y"], 1)


LONG_AND_LOW = {"B": between("08:40", "08:45") | {"priority": "low", "service_minutes": 240}}


@pytest.mark.parametrize(("allowed", "left_out"), [(30, {"B": "no_room"}), (600, {})])
def test_low_work_gives_way_to_an_alert(allowed, left_out):
    desk = only(LONG_AND_LOW, objective={"max_alert_delay_minutes": allowed}, **ALONE).tell("07:30", alert({"id": "X"}))
    assert desk.reasons == left_out
    warning = "X is urgent, and begins at 13:05. Without work of a lower priority, T1 could begin it at 08:15."
    assert (warning in desk.warnings) == (not left_out)


def test_long_work_that_has_not_begun_gives_way_at_its_door():
    desk = only(LONG_AND_LOW, **ALONE).tell("08:20", alert({"id": "X"}))
    assert desk.sheet()[1:3] == ["B 08:40 aborted", "X 09:05-09:15"]


def test_an_urgent_visit_that_is_no_alert_drops_nothing_and_is_warned_of():
    desk = only(LONG_AND_LOW | {"X": {"priority": "urgent"}}, **ALONE)
    assert not desk.reasons
    assert [warning.split(",")[0] for warning in desk.warnings if "urgent" in warning] == ["X is urgent"]


def test_an_alert_keeps_its_deadline_through_later_batches():
    desk = only({}, **ALONE).tell("08:00", alert({"id": "B"}))
    deadline = desk.day.clock.read("09:10")
    assert desk.state.alerts == desk.tell("08:00", delay(10)).state.alerts == {"B": deadline}


def test_a_van_finishes_its_drive_unless_it_may_turn():
    assert only({"B": {}}, **ALONE).tell("08:05", alert({"id": "X"})).order() == "lab B X lab"
    desk = only({"B": {}}, divert=True, **ALONE).tell("08:05", alert({"id": "X"}))
    # A matrix gives the van no place, so it goes back the five minutes that it came.
    assert desk.sheet()[1:4] == ["B 08:05 turned", "X 08:25-08:35", "B 09:00-09:10"]
    assert desk.tell("08:10").sheet()[2] == "X 08:25-08:35 committed"


def test_a_van_does_not_turn_for_routine_work():
    added = event("visit_added", visit={"id": "X", "due": "08:00"})
    desk = only({"B": {}}, divert=True, **ALONE).tell("08:02", added, alert({"id": "Y", **between("15:00", "15:30")}))
    assert desk.sheet()[1] == "B 08:40-08:50 committed"


@pytest.mark.parametrize(("news", "turns", "back"), [(cancel("B"), "08:10", "08:20"), (delay(90), "09:40", "09:50")])
def test_a_van_turns_from_a_stop_that_is_off_or_out_of_reach(news, turns, back):
    desk = only({"B": between("08:40", "08:55")}, divert=True, **ALONE).tell("08:10", news)
    assert desk.sheet()[1:] == [f"B {turns} turned", f"lab {back}"]
    assert desk.result.figures.travel_minutes == 20


def test_coordinates_place_a_van_that_turns_twice():
    def place(name, east, north=0):
        return {"id": name, "lat": degrees(north / 6371.0088), "lon": 10 + degrees(east / 6371.0088)}

    travel = {"speed_kmh": 60, "detour": 1}
    body = {"depots": [place("lab", 0)], "visits": [place("B", 40)], "travel": travel, "divert": True}
    desk = Desk(WHEN | body | ALONE).tell("08:20", alert(place("N", 20, 10)))
    assert desk.sheet()[1:3] == ["B 08:20 turned", "N 08:30-08:40"]
    assert desk.tell("08:25", cancel("N")).sheet()[2:4] == ["N 08:25 turned", "B 08:45:37-08:55:37"]
    assert desk.result.figures.travel_km == pytest.approx(25 + 425**0.5 + 40, abs=0.02)


def test_back_at_base_the_samples_are_handed_in():
    desk = morning({"A": {"max_hold_minutes": 100}}, technicians=[{"id": "T1", "capacity": 3}])
    stops = desk.tell("13:00", alert({"id": "X"})).result.details.routes[0].stops
    assert [(stop.type, stop.handed_in) for stop in stops[-3::2]] == [("depot", ["W", "A", "B"]), ("end", ["X"])]
    assert not desk.warnings


def test_a_planned_visit_is_kept_rather_than_a_newcomer_that_is_nearer():
    desk = only({"B": between("10:00", "10:10")}, **ALONE)
    desk.tell("08:00", event("visit_added", visit={"id": "X", **between("10:00", "10:10")}))
    assert desk.reasons == {"X": "no_room"}
