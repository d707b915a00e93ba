"""Changing a visit or a technician, and taking a cancellation or a drop-out back."""

import pytest
from pydantic import ValidationError

from tests.planning.events.desk import (
    ALONE,
    Desk,
    alert,
    between,
    cancel,
    change,
    change_technician,
    come_back,
    done,
    door,
    drop_out,
    morning,
    only,
    restore,
)
from tests.support.days import town


def test_a_longer_visit_puts_off_the_rest_of_the_route():
    desk = morning(**ALONE).tell("08:20", change("A", service_minutes=30))
    assert desk.sheet()[3:5] == ["A 08:45-09:15", "B 09:25-09:35"]


def test_a_visit_under_way_lasts_its_new_duration_but_does_not_end_in_the_past():
    assert morning(**ALONE).tell("08:50", change("A", service_minutes=30)).sheet()[3] == "A 08:45-09:15 committed"
    assert morning(**ALONE).tell("08:50", change("A", service_minutes=2)).sheet()[3] == "A 08:45-08:50 done"


def test_a_new_window_is_kept_and_null_lifts_it():
    desk = only({"A": {}}, **ALONE).tell("07:00", change("A", **between("10:00", "11:00")))
    assert desk.sheet()[1] == "A 10:00-10:10"
    assert desk.tell("07:10", change("A", name="Mill")).sheet()[1] == "A 10:00-10:10"
    assert desk.tell("07:20", change("A", window=None)).sheet()[1] == "A 08:30-08:40"
    assert (desk.day.visits[0].name, desk.day.hours) == ("Mill", {})


def test_a_window_that_opens_later_makes_the_technician_who_is_on_the_way_wait():
    desk = only({"A": {}}, **ALONE).tell("08:10", change("A", **between("09:00", "10:00")))
    assert desk.sheet()[1] == "A 09:00-09:10 committed"


def test_a_visit_under_way_is_begun_again_in_a_later_window_but_finished_after_an_earlier_one():
    desk = only({"A": {}}, **ALONE).tell("08:35", change("A", **between("09:00", "10:00")))
    assert desk.sheet()[1:3] == ["A 08:30-08:35 aborted", "A 09:00-09:10"]
    desk = only({"A": {}}, **ALONE).tell("08:35", change("A", **between("08:00", "08:20")))
    assert desk.sheet()[1] == "A 08:30-08:40 committed" and "closes at 08:20" in desk.warnings[0]


def test_a_skill_takes_the_visit_from_someone_who_is_on_the_way_without_it():
    desk = morning(technicians=[{"id": "T1"}, {"id": "T2", "skills": ["pump"]}])
    assert desk.tell("08:40", change("A", skills=["Pump "])).changes["A"] == ("T1", "T2")
    assert desk.sheet()[3] == "A 08:45 aborted"


def test_a_second_technician_joins_the_one_who_is_on_the_way():
    desk = morning().tell("08:36", change("A", crew=2))
    begins = {stop.begin for stops in desk.routes.values() for stop in stops if stop.id == "A" and stop.service}
    assert len(begins) == 1 and "A" in desk.order("T2") and not desk.reasons


def test_a_visit_moves_to_another_place():
    assert only({"A": {}}, **ALONE).tell("07:00", change("A", site="X")).sheet()[1] == "A 08:15-08:25"
    desk = Desk(town())
    before = desk.result.figures.travel_minutes
    assert desk.tell("07:00", change("H", lat=45.3)).result.figures.travel_minutes > before + 60


def test_the_return_center_follows_a_key_center_that_is_taken_away():
    desk = morning().tell("07:00", change("W", key_center=None))
    assert desk.day.places["W"].key_return is None and "K" not in desk.order()


def test_null_gives_a_pipe_no_samples_and_any_other_visit_one():
    visits = {"A": {"samples": 3}, "P": {"from": "B", "to": "X", "service_minutes": 5, "samples": 3}}
    desk = only(visits, **ALONE).tell("07:00", change("A", samples=None), change("P", samples=None))
    assert [desk.day.places[name].samples for name in visits] == [1, 0]


def test_an_alert_that_is_made_routine_is_no_longer_one():
    desk = morning().tell("08:01", alert("B")).tell("08:02", change("B", priority="Low"))
    assert (desk.day.places["B"].priority, desk.state.alerts) == ("low", {})


@pytest.mark.parametrize(
    ("at", "said", "path", "message"),
    [
        ("09:00", change("A", service_minutes=5), "visit", "A is already done"),
        ("08:40", change("A", site="X"), "changes.site", "T1 has already set out for A"),
        ("08:12", change("W", key_center=None), "changes.key_center", "set out for the key of W"),
        ("08:50", change("A", crew=2), "changes.crew", "T1 has already set out for A"),
        ("08:20", change("W", technician="T2"), "changes.technician", "cannot go to T2"),
        ("07:00", change("A", site="nowhere"), "changes.site", "not in travel.ids"),
        ("07:00", change("A", id="C"), "changes.id", "cannot be changed from A to C"),
        ("07:00", change("A", after={"visit": "B"}), "changes.after.visit", "in a circle: A after B after A"),
        ("07:00", change_technician(shift={"end": "2020-01-01T00:00Z"}), "changes.shift.end", "366 days"),
        ("09:00", restore("A"), "visit", "A is already done"),
    ],
)
def test_a_change_that_cannot_be_is_refused_at_its_field(at, said, path, message):
    assert message in morning({"B": {"after": {"visit": "A"}}}).refusals(at, said)[f"events[0].{path}"]


def test_changes_must_name_a_field():
    with pytest.raises(ValidationError, match="must name a field"):
        morning().apply("07:00", change("A"))


def test_a_shift_gives_and_takes_room():
    desk = only({"A": {}, "B": {}}, shift={"end": "09:15"}, **ALONE)
    assert list(desk.reasons) == ["B"]
    assert not desk.tell("08:05", change_technician(shift={"end": "12:00"})).reasons
    assert list(desk.tell("08:06", change_technician(shift=None)).reasons) == ["B"]


def test_a_later_shift_holds_even_if_its_plan_is_overtaken():
    desk = morning(**ALONE)
    desk.apply("07:00", change_technician(shift={"start": "10:00"}))
    assert desk.tell("08:30").sheet()[0] == "lab 10:00"


def test_a_cooler_that_is_smaller_than_its_load_takes_no_more():
    assert morning(**ALONE).tell("08:50", change_technician(capacity=1)).reasons.keys() == {"B"}


def test_the_warning_about_a_shift_comes_and_goes_with_it():
    desk = morning().tell("08:05", change_technician("T2", shift={"start": "8:00", "end": "4:00"}))
    assert desk.warnings == [
        "T2's shift lasts 20 hours, from 08:00 to 04:00 on 2027-03-02. Is one of them 12 hours out?"
    ]
    assert desk.tell("08:06", change_technician("T2", shift={"end": "4:00 PM"})).warnings == []


@pytest.mark.parametrize("said", [cancel("B"), door("B"), door("B", retry_after="15:00")])
def test_a_restored_visit_is_served_at_once(said):
    desk = morning(**ALONE).tell("08:05", said).tell("08:06", restore("B"), restore("A"))
    assert not desk.reasons and desk.sheet()[-1] == "lab 10:00"


def test_someone_who_is_back_goes_on_from_their_last_stop_with_their_keys():
    desk = morning(**ALONE).tell("08:20", drop_out()).tell("09:00", come_back())
    assert desk.sheet()[2:4] == ["W 08:25 aborted", "W 09:00-09:10"] and not desk.reasons


def test_someone_who_is_back_with_nothing_to_do_drives_home():
    desk = only({"A": {}}, **ALONE).tell("08:45", done("A", "08:45"), drop_out()).tell("10:00", come_back())
    assert desk.sheet()[-1] == "lab 10:30"


def test_the_reason_for_no_access_reaches_the_dispatcher():
    desk = morning().tell("08:26", door("W", note="Dog in the yard")).tell("08:27", door("W"))
    assert desk.details["W"].startswith('W was reported inaccessible at 08:26 ("Dog in the yard").')
