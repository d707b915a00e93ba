"""Days that are legal but unusual get a plan, and each visit that is left out gets its true reason."""

import pytest

from tests.support.days import legs, plan, reasons, stop_at, stops, street, town, visits_of

NO_WAY_IN = {f"{place}_H": None for place in ("lab", "K", "W")}
NO_WAY_OUT = {f"H_{place}": None for place in ("lab", "K", "W")}
NO_KEY = {f"{place}_K": None for place in ("lab", "H", "W")}


def test_a_day_with_no_visits_has_an_empty_route_for_everybody():
    empty = plan(town(visits=[]))
    assert (visits_of(empty), stops(empty), empty["total_minutes"]) == ({"T1": [], "T2": []}, [], 0)


@pytest.mark.parametrize("count", [1, 2, 9])
def test_work_that_takes_no_time_is_still_served(count):
    visits = [{"id": n, "site": "lab", "service_minutes": 0} for n in range(count)]
    free = plan(street(visits=visits))
    assert (free["total_minutes"], free["unserved"]) == (0, [])


def test_two_visits_at_one_spot_are_served_in_a_row():
    assert plan(street({"site": "W"}))["total_minutes"] == 40 + 10 + 20 + 2 * 5


@pytest.mark.parametrize("date", ["1970-01-01", "2038-01-19", "2400-02-29", "2999-12-31"])
@pytest.mark.parametrize("zone", ["Pacific/Kiritimati", "Africa/Monrovia"])
def test_the_date_changes_nothing_but_the_timestamps(date, zone):
    far = plan(street(date=date, timezone=zone))
    assert (far["total_minutes"], stop_at(far, "start")["departure"][:10]) == (100, date)


def test_places_at_the_ends_of_the_earth_overflow_nothing():
    day = town({"lat": -45, "lon": -172}, travel={"speed_kmh": 1, "detour": 10}, objective={"balance": 1000})
    assert reasons(plan(day)) == {"H": "shift", "W": "shift"}


def test_more_technicians_than_visits_cannot_all_work():
    crowded = plan(street(technicians=5, objective={"use_all_technicians": True}))
    assert sorted(map(len, visits_of(crowded).values())) == [0, 0, 0, 1, 1]


def test_the_diagonal_of_a_matrix_is_not_read():
    assert plan(street(travel=legs(lab_lab=9_999_999, H_H=None)))["total_minutes"] == 100


@pytest.mark.parametrize(
    ("day", "visit", "reason", "said"),
    [
        (street({"skills": ["ropes"]}), "H", "skills", "ropes"),
        (street({"skills": ["a", "b"]}, technicians=[{"id": s, "skills": [s]} for s in "ab"]), "H", "skills", "H"),
        (street({"window": {"end": "07:00"}}), "H", "window", "08:30 and the window closes at 07:00"),
        (street({"window": {"end": "08:29"}}), "H", "window", "1 min late"),
        (street(key_centers=[{"id": "K", "window": {"end": "08:50"}}]), "W", "window", "at K is 08:55"),
        (street({"service_minutes": 421}), "H", "shift", "16:01"),
        (street({"service_minutes": 41}, shift={"max_minutes": 100}), "H", "shift", "101 min"),
        (street({"max_hold_minutes": 39}), "H", "holding_time", "40 min"),
        (street({"samples": 4}, technicians=[{"id": "A", "capacity": 3}]), "H", "capacity", "room for 3"),
        (street(travel=legs(**NO_WAY_IN)), "H", "unreachable", "H"),
        (street(travel=legs(**NO_WAY_OUT)), "H", "unreachable", "H"),
        (street(travel=legs(**NO_KEY)), "W", "unreachable", "K"),
        (street({"priority": "low"}, technicians=[{"id": "A", "capacity": 1}]), "H", "no_room", "fits alone"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_visit_that_cannot_be_served_says_why_and_spoils_no_other(day, visit, reason, said):
    planned = plan(day)
    assert reasons(planned) == {visit: reason}
    assert said in planned["unserved"][0]["detail"]


@pytest.mark.parametrize(
    "limit",
    [{"window": {"end": "08:30"}}, {"service_minutes": 420}, {"max_hold_minutes": 40}, {"window": {"start": "15:20"}}],
)
def test_a_limit_that_is_met_to_the_minute_holds(limit):
    assert reasons(plan(street(limit))) == {}


@pytest.mark.parametrize(
    ("house", "roads"),
    [({"window": {"end": "09:00"}}, {"lab_H": 200}), ({}, {"lab_H": None}), ({"max_hold_minutes": 70}, {"H_lab": 200})],
    ids=["sooner there", "only way there", "sooner back"],
)
def test_a_detour_by_other_stops_is_found(house, roads):
    assert reasons(plan(street(house, travel=legs(**roads)))) == {}


@pytest.mark.parametrize(
    ("house", "other"),
    [
        ({"skills": ["ropes"]}, {"skills": ["ropes"]}),
        ({"technician": "other"}, {}),
        ({"samples": 5}, {"capacity": 5}),
        ({"window": {"start": "18:00"}}, {"shift": {"start": "17:00"}}),
    ],
)
def test_the_only_able_technician_goes_out_for_it(house, other):
    technicians = [{"id": "first", "capacity": 2}, {"id": "other"} | other]
    assert "H" in visits_of(plan(street(house, technicians=technicians)))["other"]


def test_a_technician_leaves_late_rather_than_wait():
    late = plan(street(visits=[{"id": "H", "window": {"start": "11:00"}}]))
    assert (stop_at(late, "start")["departure"], late["wait_minutes"]) == ("2027-03-01T10:30:00Z", 0)
