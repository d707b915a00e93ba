"""Windows that come round again, and the register's weekly hours. 2027-03-01 is a Monday."""

import pytest

from app.domain.day_input import VisitInput
from app.domain.site import Site
from tests.planning.events.desk import Desk, between, event, street_day
from tests.support.days import faults, plan, read, stop_at, street

SHIFTS = [("05:45", "14:00"), ("14:00", "22:00"), ("22:00", "06:00")]
ROUND_THE_CLOCK = [{"id": f"T{n}", "shift": {"start": start, "end": end}} for n, (start, end) in enumerate(SHIFTS)]
WEEK = [
    {"days": ["mon", "tue"], "start": "09:00", "end": "11:00"},
    {"days": ["mon"], "start": "14:00"},
    {"days": ["sat"], "start": "22:00", "end": "09:00"},
]


def spans(place):
    return [f"{window.start:%d %H:%M}-{window.end:%H:%M}" for window in place.windows]


def register(name, **fields):
    site = Site.model_validate({"id": name, "lat": 45, "lon": 7} | fields)
    return lambda ids: {name: site} if name in ids else {}


def test_a_window_over_midnight_is_open_in_the_morning_too():
    early = plan(street(between("22:00", "06:00"), shift={"start": "04:00", "end": "12:00"}))
    assert "2027-03-01T04:30:00Z" <= stop_at(early, "H")["begin"] <= "2027-03-01T06:00:00Z"


def test_a_night_visit_is_served_when_shifts_overlap():
    day = plan(street(between("02:00", "03:00"), technicians=ROUND_THE_CLOCK))
    assert stop_at(day, "H")["begin"].startswith("2027-03-02T02:")


@pytest.mark.parametrize("window", [{"start": "02:00", "end": "03:00"}, {"end": "03:00"}])
def test_a_window_comes_round_for_a_technician_who_is_added(window):
    desk = Desk(street_day({"A": {"window": window}}))
    assert desk.reasons == {"A": "window"}
    desk.tell("12:00", event("technician_added", technician=ROUND_THE_CLOCK[2] | {"id": "night"}))
    assert desk.changes == {"A": (None, "night")}


def test_an_ordinary_window_and_a_deadline_stay_as_they_are():
    assert read(street(between("09:00", "10:00"))).day.visits[0].windows is None
    assert read(street({"window": {"end": "12:00"}}, technicians=ROUND_THE_CLOCK)).day.visits[0].windows is None


def test_a_stored_visit_can_be_sent_back():
    stored = read(street(between("05:00", "07:00"), technicians=ROUND_THE_CLOCK)).day.visits[0]
    assert spans(stored) == ["01 05:00-07:00", "02 05:00-07:00"]
    assert len(VisitInput.model_validate(stored.model_dump(mode="json")).windows) == 2


@pytest.mark.parametrize(
    ("date", "expected"),
    [("2027-03-01", ["01 09:00-11:00", "01 14:00-00:00"]), ("2027-03-03", []), ("2027-03-07", ["06 22:00-09:00"])],
)
def test_a_day_takes_the_hours_of_its_weekday(date, expected):
    assert spans(read(street(date=date), register("H", hours=WEEK)).day.visits[0]) == expected


def test_a_days_own_window_overrides_the_register():
    visit = read(street(between("12:00", "13:00"), date="2027-03-03"), register("H", hours=WEEK)).day.visits[0]
    assert (visit.window.start.hour, visit.windows) == (12, None)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        (between("09:00", "10:00") | {"windows": [{"end": "15:00"}]}, "give only one"),
        ({"windows": []}, "from 1 to 50"),
    ],
)
def test_hours_are_given_in_one_way(fields, message):
    assert message in faults(street(fields))["visits[0]"]


def test_a_depot_that_takes_no_samples_is_warned_of_if_it_has_hours():
    (warning,) = read(street(depots=[{"id": "lab", "service_minutes": 5}])).day.warnings
    assert "takes_samples" in warning
