"""A day that cannot be planned is refused with the path and the cause of each fault."""

import copy
import json
import math
from functools import reduce
from operator import getitem

import pytest

from app.api.problems import problem_response
from app.core.errors import InvalidError
from app.core.faults import path_of
from app.planning.examples.files import example
from tests.support.days import faults, legs, read, street, town


def locations(value, here=()):
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, child in children:
        yield (*here, key), child
        yield from locations(child, (*here, key))


def changed(body, location, value):
    body = copy.deepcopy(body)
    reduce(getitem, location[:-1], body)[location[-1]] = value
    return body


FULL = example("rules") | {
    "travel": {"source": "straight_line", "speed_kmh": 30, "detour": 1.3},
    "objective": {"balance": 1, "urgency": 2, "stability": 3},
    "solve": {"seconds": 1, "iterations": 5, "seed": 1, "threads": 1},
}
FULL["visits"][0]["service_minutes"] = FULL["key_centers"][0]["service_minutes"] = 5


@pytest.mark.parametrize(
    "bad", [math.nan, math.inf, -math.inf, 1e18, 10**400, -200, True, "ten"], ids=lambda v: str(v)[:6]
)
def test_no_number_escapes_its_range(bad):
    for location, value in locations(FULL):
        if type(value) in (int, float):
            assert list(faults(changed(FULL, location, bad))) == [path_of(location)]


def test_no_object_takes_an_unknown_field():
    for location, value in [((), FULL), *locations(FULL)]:
        if isinstance(value, dict):
            assert list(faults(changed(FULL, (*location, "zzz"), 1))) == [path_of((*location, "zzz"))]


@pytest.mark.parametrize(
    "odd",
    [None, [], {}, "", 0, 1.5, [[]], [None], {"id": []}, "\ud800", "a\0b", "x" * 6000],
    ids=lambda v: ascii(v)[:8],
)
@pytest.mark.parametrize("body", [FULL, example("matrix")], ids=["rules", "matrix"])
def test_any_value_anywhere_is_read_or_refused(body, odd):
    for location, _ in locations(body):
        try:
            new = read(changed(body, location, odd))
        except InvalidError as error:
            assert all(fault["message"] for fault in json.loads(problem_response(error).body)["errors"])
        else:
            assert len(new.planning_input().problem.visits) == len(json.loads(new.day.model_dump_json())["visits"])


@pytest.mark.parametrize(
    ("body", "path", "said"),
    [
        (town(technicians=0), "technicians", "at least 1"),
        (town(technicians=[]), "technicians", "at least 1"),
        (town(technicians=501), "technicians", "at most 500"),
        (town(technicians=[{"id": n} for n in range(501)]), "technicians", "at most 500"),
        (town(visits=["H"] * 5001), "visits", "at most 5,000"),
        (town(depots=[]), "depots", "at least 1"),
        (town(technicians=[{"id": 7}, {"id": "7"}]), "technicians[1].id", "7 is already taken by technicians[0]"),
        (town({"id": "W"}), "visits[1].id", "W is already taken by visits[0]"),
        (town({"id": "lab"}), "visits[0].id", "taken by depots[0]"),
        (town({"id": "K"}), "visits[0].id", "taken by key_centers[0]"),
        (town({"id": " "}), "visits[0].id", "blank"),
        (town({"serviceMinutes": 5}), "visits[0].serviceMinutes", "did you mean service_minutes?"),
        (town({"windw": {}}), "visits[0].windw", "did you mean window?"),
        (town(shift={"brake": {}}), "shift.brake", "did you mean break?"),
        (town({"kind": "house"}), "visits[0].kind", "'household'"),
        (town({"key_center": "K1"}), "visits[0].key_center", "H names key center K1, which is not in key_centers"),
        (town({"key_center": "k"}), "visits[0].key_center", "did you mean K?"),
        (town({"key_center": "K", "key_return": "lab"}), "visits[0].key_return", "not in key_centers"),
        (town({"key_return": "K"}), "visits[0].key_center", "is required"),
        (town({"technician": "T3"}), "visits[0].technician", "H is pinned to T3"),
        (town(technicians=[{"id": "A", "start": "yard"}]), "technicians[0].start", "A starts at yard"),
        (town(technicians=[{"id": "A", "end": "K"}]), "technicians[0].end", "not in depots"),
        (town({"lat": 90.1}), "visits[0].lat", "at most 90"),
        (town({"lon": None}), "visits[0].lon", "H has a lat and no lon"),
        (town({"lat": None, "lon": None}), "visits[0]", "H has no lat and lon"),
        (town(timezone="Asia/Teheran"), "timezone", "did you mean Asia/Tehran?"),
        (town(timezone="../etc"), "timezone", "IANA"),
        (town(date="01/03/2027"), "date", "2027-03-01"),
        (town(date="1405-12-10"), "date", "Gregorian"),
        (town({"window": {"end": "25:00"}}), "visits[0].window.end", "00:00 to 24:00"),
        (town({"window": {"start": "10:00", "end": "2027-03-01T09:00Z"}}), "visits[0].window.end", "before the start"),
        (town(shift={"start": "2031-03-01T09:00Z"}), "shift.start", "days from the day's date"),
        (town(shift={"break": {"minutes": 30, "earliest": "12:00"}}), "shift.break.latest", "is required"),
        (town(travel={"source": "car"}), "travel", "straight_line"),
        (street({"site": "X"}), "visits[0].site", "H is at X, which is not in travel.ids"),
        (street({"id": "H2"}), "visits[0].id", "needs a row for H2"),
        (street(travel=legs() | {"minutes": legs()["minutes"][:3]}), "travel.minutes", "4 rows"),
        (street(travel=changed(legs(), ("minutes", 2), [1, 2, 3])), "travel.minutes[2]", "4 numbers"),
        (street(travel=legs(K_W=-1)), "travel.minutes[1][2]", "from K to W must be from 0 to 10,080"),
        (street(travel=legs(K_W=999_999)), "travel.minutes[1][2]", "null for no road"),
        (street(travel=legs(K_W=10**400)), "travel.minutes[1][2]", "from 0 to 10,080"),
        (street(travel=legs(K_W=math.nan, K_H=None)), "travel.minutes[1][2]", "must be a number"),
        (street(travel=legs(K_W=math.inf)), "travel.minutes[1][2]", "null for no road"),
        (street(travel=legs(K_W="5")), "travel.minutes[1][2]", 'not "5"'),
        (street(travel=legs(K_W=True)), "travel.minutes[1][2]", "not true"),
        (street(visits=[], travel=legs() | {"ids": ["lab", "K", "K", "H"]}), "travel.ids[2]", "already taken"),
        ([], "", "must be an object"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_one_fault_gets_one_message(body, path, said):
    found = faults(body)
    assert list(found) == [path]
    assert said in found[path]


def test_faults_of_form_and_of_meaning_come_in_one_answer():
    body = town({"lat": 151, "colour": "red", "technician": "Sam"}, timezone="Nowhere", travel=legs(K_W=-1))
    body["visits"][1]["key_center"] = "K9"
    body["visits"].insert(1, {"name": "no id"})
    assert set(faults(body)) == {
        "timezone",
        "visits[0].lat",
        "visits[0].colour",
        "visits[0].technician",
        "visits[1].id",
        "visits[2].key_center",
        "travel.minutes[1][2]",
    }


def test_a_part_that_cannot_be_read_causes_no_faults_elsewhere():
    assert list(faults(street(travel="matrix"))) == ["travel"]
    assert list(faults(town({"technician": "T2"}, technicians="two"))) == ["technicians"]
    assert list(faults(town(key_centers={"id": "K"}))) == ["key_centers"]
    assert set(faults({})) == {"depots", "visits", "technicians"}


def test_a_flood_of_faults_is_cut_short():
    ids = ["lab", "K", "W", "H", *range(296)]
    with pytest.raises(InvalidError) as refusal:
        read(street(travel={"ids": ids, "minutes": [[-1] * 300] * 300}))
    assert len(refusal.value.members["errors"]) == 1000
