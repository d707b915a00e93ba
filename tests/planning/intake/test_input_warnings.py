import pytest

from app.planning.examples.city import city_day
from app.planning.examples.files import example
from tests.support.days import legs, read, street, town

EXAMPLES = ["day", "small", "rules", "crews", "pipes", "matrix"]


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (town({"lat": 0, "lon": 0}), "H is at 0, 0"),
        (town({"lat": 7.69, "lon": 45.05}), "Swapping lat and lon would put it among them"),
        (town({"lon": -7.69}), "The other sign on lon"),
        (town({"lat": 46.05}), "H is 106 km from the middle"),
        (town(depots=[{"id": "lab", "lat": 7.68, "lon": 45.07}]), "lab is"),
        (town({"lat": 45.10, "lon": 7.65}), "W has the same coordinates as H"),
        (street(travel=legs(lab_H=0)), "zero travel from lab to H"),
        (street(travel=legs() | {"minutes": [[900] * 4] * 4}), "Are they seconds"),
        (town({"kind": "well"}), "H is a well with no key_center"),
        (town(shift={"start": "08:00", "end": "08:00"}), "no time to work"),
        (town(shift={"end": "11:00", "break": {"minutes": 9, "earliest": "12:00", "latest": "13:00"}}), "never taken"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_likely_slip_gets_one_warning(body, said):
    [warning] = read(body).day.warnings
    assert said in warning


def spread(*points):
    depot, *visits = ({"id": index, "lat": lat, "lon": lon} for index, (lat, lon) in enumerate(points))
    return town(depots=[depot], key_centers=[], visits=visits)


@pytest.mark.parametrize(
    "body",
    [
        *map(example, EXAMPLES),
        city_day(400),
        street({"site": "W"}),
        town(key_centers=[{"id": "K", "lat": 45.07, "lon": 7.68}]),
        spread((-16.8, 179.99), (-16.8, -179.99), (-16.81, 179.98)),
        spread((45, 7), (45.6, 7), (45, 8), (44.3, 6.5)),
    ],
    ids=[*EXAMPLES, "city", "one site", "keys at the depot", "date line", "countryside"],
)
def test_an_ordinary_day_gets_none(body):
    assert read(body).day.warnings == []


def test_swapped_points_do_not_vouch_for_each_other_and_are_counted_past_ten():
    day = city_day()
    for visit in day["visits"][:13]:
        visit["lat"], visit["lon"] = visit["lon"], visit["lat"]
    *named, rest = read(day).day.warnings
    assert ["Swapping" in warning for warning in named] == [True] * 10
    assert rest == "3 more places lie far from the rest."
