"""From a request to dates with routes, on awkward calendars."""

from datetime import datetime, timedelta

import pytest

import solver
from tests.support.days import links
from tests.support.programmes import FORTNIGHT, calls_at, fortnight, read, register, schedule


def test_each_worked_date_has_a_route_for_everybody_and_the_sums_add_up():
    holiday, leave = {"except": ["2027-03-03"]}, {"T1": ["2027-03-01", "2027-03-02"], "T2": ["2027-03-02"]}
    made = schedule(fortnight({"every": "day", "samples": 3}, dates=FORTNIGHT | holiday, away=leave))
    first, second = made["days"][:2]
    assert [day["date"][-2:] for day in made["days"]] == ["01", "02", "04", "05", "08", "09", "10", "11", "12"]
    assert {tuple(route["technician"] for route in day["routes"]) for day in made["days"]} == {("T1", "T2")}
    assert (first["away"], [bool(route["stops"]) for route in first["routes"]]) == (["T1"], [False, True])
    assert (second["away"], second["visits"], second["total_minutes"]) == (["T1", "T2"], 0, 0)
    [left] = made["unscheduled"]
    assert (left["id"], left["period_start"], left["period_end"], left["missing"]) == ("H", *["2027-03-02"] * 2, 1)
    # Eight drives to H and back, and on one of them the well, with its key fetched and returned on the way.
    assert (made["visit_count"], made["missing_count"], made["total_minutes"]) == (9, 1, 8 * (60 + 10) + 20 + 2 * 5)
    assert sum(day["samples"] for day in made["days"]) == 8 * 3 + 1
    assert sum(route["total_minutes"] for day in made["days"] for route in day["routes"]) == made["total_minutes"]


@pytest.mark.parametrize(
    ("first", "last", "months"),
    [
        ("2028-01-17", "2028-03-15", ["2028-02"]),
        ("2028-01-16", "2028-02-14", ["2028-01"]),
        ("2027-01-16", "2027-02-14", ["2027-01", "2027-02"]),
        ("2027-12-01", "2028-01-31", ["2027-12", "2028-01"]),
    ],
)
def test_a_month_is_owed_if_half_of_it_is_in_the_programme(first, last, months):
    made = schedule(fortnight({"every": "month"}, dates={"from": first, "to": last}))
    assert [when[:7] for when in calls_at(made, "H")] == months


def test_a_leap_day_is_a_date_like_any_other():
    made = schedule(fortnight({"every": "day"}, dates={"from": "2028-02-28", "to": "2028-03-01"}))
    assert [*calls_at(made, "H")] == ["2028-02-28", "2028-02-29", "2028-03-01"]


def test_weeks_begin_on_the_day_that_is_given():
    weekend = {"dates": {"from": "2027-03-02", "to": "2027-03-11", "weekdays": ["fri", "sat"]}}
    made = schedule(fortnight({"min_gap_days": 1}, week_starts="sat", **weekend))
    assert [*calls_at(made, "H")] == ["2027-03-05", "2027-03-06"]


@pytest.mark.parametrize(("dates", "offsets"), [(("03-27", "03-28"), "12"), (("10-30", "10-31"), "21")])
def test_a_window_keeps_its_clock_time_when_the_clocks_change(dates, offsets):
    house = {"every": "day", "window": {"start": "09:00", "end": "09:00"}}
    made = schedule(fortnight(house, timezone="Europe/Berlin", dates=[f"2027-{each}" for each in dates]))
    begins = [stop["begin"] for stop in calls_at(made, "H").values()]
    assert begins == [f"2027-{when}T09:00:00+0{hours}:00" for when, hours in zip(dates, offsets, strict=True)]


@pytest.mark.parametrize(("eve", "hours"), [("2027-03-27", 7), ("2027-10-30", 9)])
def test_a_night_shift_is_an_hour_shorter_or_longer_when_the_clocks_change(eve, hours):
    """With an hour of driving, the visit fills all of the longer of the two nights."""
    before = str(datetime.fromisoformat(eve).date() - timedelta(1))
    night = {"timezone": "Europe/Berlin", "shift": {"start": "22:00", "end": "06:00"}, "dates": [before, eve]}
    made = schedule(
        fortnight(visits=[{"id": "H", "every": "day", "service_minutes": 60 * max(hours, 8) - 60}], **night)
    )
    served, missed = (eve, before) if hours > 8 else (before, eve)
    assert [*calls_at(made, "H")] == [served]
    assert [(left["period_start"], left["reason"]) for left in made["unscheduled"]] == [(missed, "shift")]
    assert "06:00" in made["unscheduled"][0]["detail"]


def test_a_visit_falls_on_a_weekday_on_which_its_site_and_its_key_center_are_open():
    def open_on(*days):
        return {"hours": [{"days": days, "start": "10:00", "end": "14:00"}]}

    made = schedule(fortnight(), register(H=open_on("tue"), W=open_on("wed", "thu"), K=open_on("thu", "fri")))
    assert [*calls_at(made, "H")] == ["2027-03-02", "2027-03-09"]
    assert [*calls_at(made, "W")] in (["2027-03-04"], ["2027-03-11"])


def test_routes_on_a_network_name_the_nodes_that_they_pass():
    made = schedule(fortnight(visits=["H"], key_centers=[], travel=links("lab a b H")))
    assert [stop["via"] for stop in calls_at(made, "H").values()] == [["a", "b"]]
    assert (made["total_minutes"], made["travel_km"]) == (70, None)


def test_a_schedule_that_breaks_a_rule_is_not_given_out(monkeypatch):
    laxer = solver.solve_programme(read(fortnight({"samples": 5})).task().problem(), solver.Options(iterations=5))
    monkeypatch.setattr(solver, "solve_programme", lambda *_, **__: laxer)
    with pytest.raises(solver.BrokenRulesError):
        schedule(fortnight({"samples": 5}, lab_capacity=4))
