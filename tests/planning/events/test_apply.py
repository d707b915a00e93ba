"""Each type of event, on a street where every time can be worked out by hand. See `morning` for T1's plan."""

import pytest

from tests.planning.events.desk import (
    ALONE,
    Desk,
    alert,
    cancel,
    delay,
    done,
    door,
    drop_out,
    event,
    morning,
    pin,
    returned,
    street_day,
)

BREAK = {"end": "16:00", "break": {"minutes": 30, "earliest": "11:00", "latest": "12:00"}}


def test_the_clock_passes_stops_and_commits_the_one_being_driven_to():
    assert morning().tell("08:40").sheet() == [
        "lab 08:00 done",
        "+K 08:10-08:15 done",
        "W 08:25-08:35 done",
        "A 08:45-08:55 committed",
        "B 09:05-09:15",
        "-K 09:45-09:50",
        "lab 10:00",
    ]


def test_nobody_is_committed_at_the_moment_they_would_leave():
    desk = morning().tell("08:00")
    assert desk.sheet()[0] == "lab 08:00"
    assert desk.tell("08:35").sheet()[2:4] == ["W 08:25-08:35 done", "A 08:45-08:55"]


def test_no_news_keeps_even_a_poor_route_and_what_it_left_out():
    desk = Desk(street_day(), planned=False).by_hand({"T1": ["B"], "T2": ["A"]}).tell("07:00")
    assert (desk.order("T1"), desk.order("T2"), desk.changes) == ("lab B lab", "lab A lab", {})
    assert desk.reasons == {"W": "no_room"}


def test_at_a_broken_door_the_key_still_goes_back():
    desk = morning().tell("08:20", door("W"))
    assert desk.sheet()[1:3] == ["+K 08:10-08:15 done", "W 08:25 aborted"]
    assert [stop.keys for stop in desk.routes["T1"] if stop.type == "key_return"] == [("W",)]
    assert (desk.reasons, desk.changes) == ({"W": "inaccessible"}, {"W": ("T1", None)})
    assert desk.result.figures.service_minutes == 5 + 10 + 10 + 5


def test_someone_at_the_door_leaves_when_it_is_reported():
    assert morning().tell("08:30", door("W")).sheet()[2] == "W 08:25-08:30 aborted"


def test_a_door_reported_before_the_pickup_spares_the_key_center():
    assert morning().tell("07:50", door("W")).order() == "lab A B lab"


def test_a_door_is_tried_again_by_whoever_has_the_key():
    desk = morning().tell("08:20", door("W", retry_after="09:30"))
    assert "W 09:30-09:40" in desk.sheet()
    assert desk.reasons == desk.changes == {}
    assert desk.tell("09:29", door("W", retry_after="09:30")).sheet().count("W 09:30-09:40 committed") == 1


@pytest.mark.parametrize("visits", [{}, {"W": {"window": {"end": "12:00"}}}])
def test_a_retry_that_comes_too_late_leaves_the_door_inaccessible(visits):
    desk = morning(visits).tell("08:20", door("W", retry_after="15:55"))
    assert desk.reasons == {"W": "inaccessible"}
    assert "until 15:55" in desk.details["W"]


def test_an_alert_goes_to_the_idle_technician_who_is_nearer():
    desk = morning().tell("09:00", alert({"id": "X"}))
    assert desk.sheet("T2") == ["lab 09:00", "X 09:15-09:25", "lab 09:40"]
    assert desk.changes == {"X": (None, "T2")}


def test_an_alert_waits_for_the_committed_stop_and_no_other():
    assert morning(**ALONE).tell("08:40", alert({"id": "X"})).sheet()[3:5] == [
        "A 08:45-08:55 committed",
        "X 09:10-09:20",
    ]


def test_an_alert_sends_out_someone_who_is_back():
    desk = morning(**ALONE).tell("13:00", alert({"id": "X"}))
    assert desk.sheet()[-3:] == ["lab 10:00-13:00 done", "X 13:15-13:25", "lab 13:40"]
    assert desk.routes["T1"][-3].type == "depot"
    desk.tell("13:00", cancel("X"))
    assert (desk.sheet()[-1], desk.routes["T1"][-1].type) == ("lab 10:00 done", "end")


def test_an_alert_at_a_well_goes_back_to_the_key_center():
    desk = morning(**ALONE).tell("08:20", alert({"id": "X", "key_center": "K"}))
    assert desk.order().startswith("lab +K W +K X")
    assert [set(stop.keys) for stop in desk.routes["T1"] if stop.type == "key_return"] == [{"W", "X"}]


def test_an_alert_at_a_well_stays_with_the_van_that_has_its_key():
    desk = Desk(street_day(), planned=False).by_hand({"T1": ["B", "W"]})
    desk.tell("08:20", delay(120), alert("W"))
    assert "W" in desk.order("T1") and "W" not in desk.order("T2")


def test_a_key_on_its_way_back_is_not_yet_there_for_others():
    desk = morning().tell("08:20", door("W")).tell("09:35", delay(120), door("W", retry_after="09:35"), alert("W"))
    assert desk.order("T1").endswith("-K +K W -K lab") and not desk.sheet("T2")


def test_a_key_that_comes_back_by_the_clock_frees_its_well():
    technicians = [{"id": "T1", "shift": {"end": "10:00"}}, {"id": "T2"}]
    desk = morning(technicians=technicians).tell("08:20", door("W", retry_after="12:00"))
    assert desk.reasons == {"W": "inaccessible"} and "The key of W is with T1" in desk.details["W"]
    assert desk.tell("11:00").changes == {"W": (None, "T2")}


def test_routine_work_gives_way_to_an_alert_on_a_full_day():
    desk = morning(shift={"end": "10:00"}, **ALONE).tell("08:20", alert({"id": "Y"}))
    assert desk.reasons == {"B": "no_room"} or desk.reasons == {"A": "no_room"}
    assert desk.changes == {"Y": (None, "T1"), next(iter(desk.reasons)): ("T1", None)}


def test_an_alert_undoes_a_cancellation_but_mends_no_door():
    desk = morning().tell("07:00", cancel("A"), door("B"))
    assert desk.reasons == {"A": "cancelled", "B": "inaccessible"}
    assert desk.tell("07:10", alert("A"), alert("B")).reasons == {"B": "inaccessible"}


def test_samples_in_the_cooler_count_against_its_capacity():
    desk = morning(technicians=[{"id": "T1", "capacity": 3}]).tell("09:48", alert({"id": "X"}))
    assert desk.reasons == {"X": "capacity"}


def test_samples_in_the_cooler_keep_their_holding_time():
    desk = morning({"W": {"max_hold_minutes": 95}}, **ALONE).tell("08:40", delay(10))
    assert desk.reasons == {"B": "holding_time"}


def test_a_delay_puts_off_the_rest_and_moves_nothing():
    desk = morning().tell("08:40", delay(20), delay(25))
    assert desk.sheet()[3:5] == ["A 09:30-09:40 committed", "B 09:50-10:00"]
    assert desk.changes == {}


def test_a_delay_before_setting_out_holds_at_the_depot():
    assert morning().tell("07:30", delay(20)).tell("08:10").sheet()[0] == "lab 08:20"
    desk = morning(**ALONE).tell("13:00", delay(20)).tell("13:05", alert({"id": "X"}))
    assert desk.sheet()[-3:-1] == ["lab 10:00-13:20 done", "X 13:35-13:45"]


def test_the_way_home_may_pass_a_limit_with_a_warning_that_lasts():
    desk = morning(shift={"end": "10:00"}, **ALONE).tell("08:20", delay(120))
    assert desk.order() == "lab +K W -K lab"
    warning = "T1 is back at 11:00 and the shift ends at 10:00 (60 min late)."
    assert desk.warnings == desk.tell("14:00").warnings[:1] == [warning]


def test_a_delay_past_the_break_costs_no_visit():
    desk = morning(shift=BREAK, **ALONE).tell("08:40", delay(200))
    assert desk.sheet()[3:6] == ["A 12:05-12:15 committed", "break 12:15-12:45 committed", "B 12:55-13:05"]
    assert desk.warnings == ["T1's break cannot begin before 12:15 and must begin by 12:00 (15 min late)."]
    assert desk.tell("09:00", delay(10)).sheet()[4] == "break 12:25-12:55 committed"


def test_idle_time_at_the_depot_counts_as_the_break():
    desk = morning(shift=BREAK, **ALONE).tell("13:00", alert({"id": "X"}))
    assert desk.sheet()[-5:-1] == [
        "lab 10:00-11:00 done",
        "break 11:00-11:30 done",
        "lab 11:30-13:00 done",
        "X 13:15-13:25",
    ]
    assert desk.warnings == []


def test_a_delay_at_the_depot_may_hold_the_break():
    desk = morning(shift=BREAK, **ALONE).tell("11:05", delay(45), alert({"id": "X"}))
    ahead = ["break 11:00-11:30 committed", "lab 11:30-11:50 committed", "X 12:05-12:15", "lab 12:30"]
    assert desk.sheet()[-4:] == desk.tell("11:10").sheet()[-4:] == ahead


def test_when_someone_drops_out_the_plan_says_where_keys_and_samples_are():
    desk = morning({"W": {"max_hold_minutes": 300}}).tell("08:50", drop_out())
    assert desk.sheet()[-1] == "A 08:45-08:50 aborted"
    assert desk.changes == {"A": ("T1", "T2"), "B": ("T1", "T2")}
    assert desk.warnings == [
        "T1 dropped out at 08:50, with A as the last stop, and has the key of W (back to K).",
        "T1 dropped out at 08:50, with A as the last stop, and has the samples of W. That of W keeps until 13:25.",
    ]


def test_a_well_waits_until_its_key_is_reported_back():
    desk = morning().tell("08:20", drop_out())
    assert desk.reasons == {"W": "key_unavailable"} and "with T1" in desk.details["W"]
    desk.tell("11:00", returned("10:55"))
    assert desk.sheet()[-1] == "-K 10:50-10:55 done"
    assert (desk.changes, desk.warnings) == ({"W": (None, "T2")}, [])


def test_someone_who_drops_out_on_the_way_to_a_key_does_not_have_it():
    desk = morning().tell("08:05", drop_out())
    assert desk.sheet() == ["lab 08:00 done", "+K 08:10 aborted"]
    assert desk.reasons == {} and desk.warnings == []


def test_a_pin_outlasts_its_technician_until_it_is_lifted():
    desk = morning({"B": {"technician": "T1"}}).tell("07:00", drop_out())
    assert desk.reasons == {"B": "shift"} and "Lift the pin" in desk.details["B"]
    assert desk.tell("07:10", pin("B", None)).changes == {"B": (None, "T2")}


def test_a_day_goes_on_with_nobody_left_and_with_someone_new():
    desk = morning(**ALONE).tell("08:40", drop_out())
    assert desk.reasons == {"A": "shift", "B": "shift"}
    desk.tell("09:30", event("technician_added", technician={"id": "N"}))
    assert (desk.sheet("N")[0], desk.reasons) == ("lab 09:30", {})


def test_a_pin_moves_a_visit():
    assert morning().tell("08:20", pin("B", "T2")).changes["B"] == ("T1", "T2")


def test_events_before_the_first_plan_shape_it():
    desk = Desk(street_day(), planned=False).tell("09:00", cancel("W"), drop_out("T1"), alert("A"))
    assert desk.sheet("T2")[:2] == ["lab 09:00", "A 09:30-09:40"]
    assert (desk.sheet("T1"), desk.reasons) == ([], {"W": "cancelled"})


def test_the_clock_does_not_serve_what_was_cancelled_while_a_plan_was_pending():
    desk = morning()
    desk.apply("08:20", cancel("A"))
    assert desk.tell("12:00").order() == "lab +K W B -K lab"


def test_a_night_shift_reads_the_small_hours_on_the_next_date():
    desk = morning(shift={"start": "23:30", "end": "06:00"}).tell("23:45").tell("00:20")
    assert [stop.state for stop in desk.routes["T1"][2:4]] == ["done", "committed"]


@pytest.mark.parametrize(
    ("said", "path", "message"),
    [
        (door("Ww"), "visit", "Ww is not a visit of this day; did you mean W?"),
        (door("K"), "visit", "K is not a visit of this day"),
        (door("W"), "visit", "W is already done: by the plan, T1 left it at 08:35"),
        (cancel("W"), "visit", "W is already done"),
        (alert("W"), "visit", "W is already done"),
        (alert({"id": "A"}), "visit.id", "A is already taken by a visit"),
        (pin("A", "T2"), "technician", "T1 is there, or already driving there"),
        (pin("B", "T9"), "technician", "T9 is not a technician"),
        (delay(5, "T9"), "technician", "T9 is not a technician"),
        (done("A", "08:45"), "time", "08:45 is still to come"),
        (returned(technician="T2"), "key_center", "T2 has no key that goes back to K"),
        (event("keys_returned", technician="T1", key_center="lab"), "key_center", "lab is not a key center"),
        (event("technician_added", technician={"id": "T2"}), "technician.id", "T2 is already a technician"),
    ],
)
def test_an_event_that_makes_no_sense_is_refused_with_its_cause(said, path, message):
    assert message in morning().refusals("08:40", cancel("B"), said)[f"events[1].{path}"]


def test_every_fault_of_a_batch_is_listed_at_once():
    desk = Desk(street_day(), planned=False).by_hand({"T1": ["A", "W"]}).tell("08:20", drop_out("T2"), cancel("B"))
    faults = desk.refusals("08:10", delay(5, "T2"), door("B"), alert({"id": "A"}))
    assert faults == {
        "at": "cannot go backwards: 08:10 is before the last batch, at 08:20; a late report gives its own `time`",
        "events[0].technician": "T2 has been unavailable since 08:20",
        "events[1].visit": "B was cancelled at 08:20",
        "events[2].visit.id": "A is already taken by a visit of this day",
    }


def test_a_well_cannot_be_pinned_away_from_its_key():
    assert morning().refusals("08:12", pin("W", "T2")) == {
        "events[0].technician": "W cannot go to T2: its key is with T1"
    }
