from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from app.core.errors import InvalidError
from app.domain.day_input import TechnicianInput, VisitInput
from app.domain.site import Site
from app.planning.intake.new_day import read_day
from app.planning.intake.resolve import with_technician, with_visit
from tests.support.days import faults, read, street, town

REGISTER = {
    site["id"]: Site(lat=45 + index / 100, lon=7.6, **site)
    for index, site in enumerate(
        [
            {"id": "lab", "kind": "depot"},
            {"id": "K7", "kind": "key_center", "service_minutes": 8, "window": {"end": "14:00"}},
            {"id": "K8", "kind": "key_center"},
            {"id": "007", "name": "North well", "kind": "well", "key_center": "K7", "key_return": "K8"},
        ]
    )
}


def find_sites(ids):
    return {name: REGISTER[name] for name in ids if name in REGISTER}


def test_defaults_are_filled_in():
    day = read(town({"kind": None, "id": 12, "priority": None})).day
    assert [(v.id, v.kind, v.service_minutes, v.key_return, v.priority) for v in day.visits] == [
        ("12", "other", 10, None, "normal"),
        ("W", "well", 20, "K", "normal"),
    ]
    assert day.key_centers[0].service_minutes == 5
    assert [(t.id, t.start, t.end, t.shift) for t in day.technicians] == [
        (n, "lab", "lab", day.shift) for n in ("T1", "T2")
    ]
    assert (day.shift.start.hour, day.shift.end.hour) == (8, 16)


@pytest.mark.parametrize("name", ["Pacific/Kiritimati", "Pacific/Pago_Pago"])
def test_today_is_today_in_the_days_zone(name):
    before = datetime.now(ZoneInfo(name)).date()
    day = read_day(town(date=None, timezone=None), name).day
    assert day.timezone == name
    assert before <= day.date <= datetime.now(ZoneInfo(name)).date()


def test_a_given_shift_has_only_the_limits_that_it_names():
    pause = {"minutes": 30, "earliest": "12:00", "latest": "13:00"}
    technicians = [{"id": "usual"}, {"id": "own", "shift": {"max_minutes": 60}}]
    usual, own = (
        t.shift for t in read(town(shift={"start": "07:00", "break": pause}, technicians=technicians)).day.technicians
    )
    assert (usual.start.hour, usual.end, usual.break_.minutes) == (7, None, 30)
    assert (own.start.hour, own.end, own.max_minutes, own.break_) == (8, None, 60, None)


def test_a_day_may_name_registered_places_by_id_alone():
    day = read(town(depots=["lab"], key_centers=[], visits=["007"]), find_sites).day
    [well] = day.visits
    assert (well.name, well.point, well.kind, well.key_center, well.key_return) == (
        "North well",
        (45.03, 7.6),
        "well",
        "K7",
        "K8",
    )
    assert [(center.id, center.service_minutes) for center in day.key_centers] == [("K7", 8), ("K8", 5)]
    assert day.key_centers[0].window.end.hour == 14


def test_fields_in_the_day_win_over_the_register():
    visit = {"id": "again", "site": "007", "name": "Second sample", "key_center": "K"}
    [well] = read(town(visits=[visit]), find_sites).day.visits
    assert (well.name, well.point, well.key_center, well.key_return) == ("Second sample", (45.03, 7.6), "K", "K")


def test_a_place_with_coordinates_takes_nothing_from_the_register():
    house = read(town({"id": "007"}), find_sites).day.visits[0]
    assert (house.name, house.point, house.key_center) == (None, (45.05, 7.69), None)


def test_only_a_key_center_is_taken_from_the_register_as_one():
    assert list(faults(town({"key_center": "007"}), find_sites)) == ["visits[0].key_center"]


def test_visits_may_share_a_row_of_the_matrix():
    problem = read(street({"id": "again", "site": "W"})).planning_input().problem
    assert [visit.location for visit in problem.visits] == [2, 2]


def test_a_visit_added_later_brings_its_key_centers():
    day = with_visit(read(town()).day, VisitInput(id="007"), "visit", find_sites)
    assert list(day.places) == ["lab", "K", "K7", "K8", "H", "W", "007"]


def test_what_is_added_later_is_checked_against_the_day():
    day = read(town()).day
    with pytest.raises(InvalidError) as refusal:
        with_visit(day, VisitInput(id="K", lat=1, technician="T9"), "visit", find_sites)
    assert [fault.path for fault in refusal.value.faults] == ["visit.id", "visit.technician", "visit.lon"]
    with pytest.raises(InvalidError, match="T1 is already a technician"):
        with_technician(day, TechnicianInput(id="T1"), "technician")
    assert with_technician(day, TechnicianInput(id="T3"), "technician").technicians[-1].shift == day.shift
