import json
from math import degrees

import pytest

from app.domain.site import Site
from app.domain.travel import MAX_LINKS, MAX_LOCATIONS
from tests.support.days import faults, legs, links, mains, read, street, town

KILOMETRE = degrees(1 / 6371.0088)


def north(kilometres):
    return {"lat": 45 + kilometres * KILOMETRE, "lon": 7.7}


def with_pipe(pipe=None, day=town, **changes):
    """A pipe of one kilometre, as `visits[2]`."""
    body = day(**changes)
    body["visits"].append({"id": "P", "from": north(0), "to": north(1)} | (pipe or {}))
    return body


def register(*sites):
    known = {site["id"]: Site.model_validate(site) for site in sites}
    return lambda ids: {name: known[name] for name in ids if name in known}


REGISTER = register(
    {"id": "b"} | north(0),
    {"id": "d"} | north(2),
    {"id": "P", "kind": "pipe", "from": {"site": "b"} | north(0), "to": {"site": "d"} | north(2), "length_m": 2500}
    | north(0),
)


@pytest.mark.parametrize(
    ("body", "metres", "minutes"),
    [
        (with_pipe(), 1000, 20),
        (with_pipe(survey_kmh=5), 1000, 12),
        (with_pipe({"line": [north(2)]}), 3000, 60),
        (with_pipe({"length_m": 1500}), 1500, 30),
        (with_pipe({"service_minutes": 7}), 1000, 7),
        (mains({"service_minutes": None, "length_m": 100}), 100, 2),
        (mains(), None, 60),
    ],
)
def test_a_pipe_takes_as_long_as_its_length_and_no_sample(body, metres, minutes):
    pipe = read(body).day.places["P"]
    assert (pipe.kind, pipe.samples, pipe.length_m, pipe.service_minutes) == ("pipe", 0, metres, minutes)


def test_a_pipe_with_a_key_is_no_well_and_keeps_its_samples():
    pipe = read(with_pipe({"key_center": "K", "samples": 1})).day.places["P"]
    assert (pipe.kind, pipe.samples, pipe.key_return) == ("pipe", 1, "K")


@pytest.mark.parametrize(("name", "point"), [("H", (45.05, 7.69)), ("lab", (45.07, 7.68)), ("b", (45, 7.7))])
def test_an_end_may_name_a_place_or_a_registered_site(name, point):
    pipe = read(with_pipe({"from": name}), REGISTER).day.places["P"]
    assert (pipe.from_.site, pipe.from_.point, pipe.point) == (name, point, point)


def test_an_end_on_a_network_gets_the_coordinates_that_are_known_of_its_node():
    body = mains({"from": "a"}, depots=[{"id": "lab", "site": "a"} | north(5)])
    body["visits"].append({"id": "Q", "from": {"site": "e"} | north(7), "to": "c", "length_m": 5})
    body["visits"].append({"id": "R", "from": "e", "to": "d"})
    ends = [(pipe.from_.lat, pipe.to.lat) for pipe in read(body, REGISTER).day.visits]
    assert ends == [(north(a)["lat"], b and north(b)["lat"]) for a, b in [(5, 2), (7, None), (7, 2)]]


@pytest.mark.parametrize("day", [town, mains])
def test_a_registered_pipe_needs_only_its_id(day):
    new = read(day(visits=["P"]), REGISTER)
    [pipe] = new.planning_input().problem.visits
    assert (new.day.visits[0].service_minutes, pipe.exit != pipe.location) == (50, True)


def test_a_pipe_with_its_own_ends_takes_nothing_from_the_register():
    assert read(with_pipe(), REGISTER).day.places["P"].length_m == 1000


@pytest.mark.parametrize("body", [with_pipe({"to": "H", "line": [north(3)], "one_way": True}, survey_kmh=4), mains()])
def test_the_stored_day_sent_back_means_the_same(body):
    day = read(body).day
    stored = json.loads(day.model_dump_json(exclude={"hours", "own_fields", "origin", "warnings"}))
    assert read(stored | {"travel": body.get("travel")}).day.model_dump() == day.model_dump()


def test_ends_at_the_same_coordinates_are_one_location_that_no_id_can_name():
    body = with_pipe()
    body["visits"] += [{"id": "Q", "from": north(1), "to": north(2)}, {"id": "45.0 7.7"} | north(4)]
    problem = read(body).planning_input().problem
    assert problem.visit["P"].exit == problem.visit["Q"].location
    assert len(problem.travel) == 5 + 3


@pytest.mark.parametrize(
    ("body", "path", "message"),
    [
        (with_pipe({"to": None}), "visits[2].to", "P is a pipe, and has no to"),
        (with_pipe({"from": None, "to": "H"}, street), "visits[2].from", "has no from"),
        (town({"kind": "pipe"}), "visits[0].from", "H is a pipe, and has no from or to"),
        (town({"line": [north(1)]}), "visits[0].line", "is only for a pipe"),
        (town({"one_way": True}), "visits[0].one_way", "is only for a pipe"),
        (town({"length_m": 5}), "visits[0].length_m", "is only for a pipe"),
        (with_pipe({"kind": "tank"}), "visits[2].kind", "must be pipe, not tank"),
        (with_pipe({"to": {"lat": 45}}), "visits[2].to.lon", "has a lat and no lon"),
        (with_pipe({"to": {"lat": 95, "lon": 7}}), "visits[2].to.lat", "at most 90"),
        (with_pipe({"to": {}}), "visits[2].to", "needs lat and lon"),
        (with_pipe({"to": [45, 7]}), "visits[2].to", "must be an object"),
        (with_pipe({"to": "labb"}), "visits[2].to", "did you mean lab?"),
        (with_pipe({"to": "P"}), "visits[2].to", "no point of this day"),
        (with_pipe({"to": {"lat": 7.7, "lon": 45}}), "visits[2]", "Are lat and lon swapped?"),
        (with_pipe({"length_m": 900_000}), "visits[2]", "900.0 km at 3 km/h"),
        (with_pipe({"from": "H"}, street), "visits[2].to", "needs its name in the matrix"),
        (with_pipe({"from": "H", "to": "labb", "length_m": 1}, street), "visits[2].to", "did you mean lab?"),
        (mains({"to": north(1)}), "visits[0].to", "needs its name in the network"),
        (mains({"service_minutes": None}), "visits[0].service_minutes", "needs service_minutes or length_m"),
        (mains(depots=["labb"]), "depots[0].id", "no link of travel.links names; did you mean lab?"),
        (mains(travel={"source": "network"}), "travel.links", "is required"),
        (mains(travel={"links": []}), "travel.links", "at least 1"),
        (mains(travel=links("lab a", minutes=-1)), "travel.links[0].minutes", "at least 0"),
        (mains(travel={"links": [{"from": "lab", "minutes": 1}]}), "travel.links[0].to", "is required"),
        (mains(travel={"links": [None] * (MAX_LINKS + 1)}), "travel.links", "at most 100,000, and has 100,001"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_named_once(body, path, message):
    found = faults(body)
    assert list(found) == [path]
    assert message in found[path]


def test_a_day_with_too_many_locations_is_refused():
    pipes = [{"id": n, "from": f"a{n}", "to": f"b{n}", "service_minutes": 1} for n in range(MAX_LOCATIONS // 2)]
    assert "at most 6,000 locations" in faults(mains(visits=pipes))["visits"]


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (with_pipe({"to": north(200), "service_minutes": 5}), 'P\'s "to" end is 19'),
        (with_pipe({"to": north(0)}), "P is a pipe of no length"),
        (mains({"to": "dd"}), 'P\'s "to" end cannot be reached, as no link names its node dd; did you mean d?'),
        (mains(travel=links("lab b d", minutes=900)), "Half of the network's paths take"),
        (with_pipe({"from": "H", "to": "W", "length_m": 1}, street, travel=legs(H_W=0)), "zero travel from H to W"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_likely_slip_gets_one_warning(body, said):
    [warning] = read(body).day.warnings
    assert said in warning


def test_pipes_that_meet_each_other_and_a_visit_get_none():
    body = with_pipe({"from": "H"})
    body["visits"].append({"id": "Q", "from": north(1), "to": "H"})
    assert read(body).day.warnings == []
