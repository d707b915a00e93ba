"""What a plan says of pipes, and of the way through a network."""

import pytest
from polyline import decode

from app.travel.times import TravelTimes
from tests.support.days import links, mains, plan, read, reasons, stop_at, stops, town

FIRST, BEND, LAST = ({"lat": lat, "lon": lon} for lat, lon in [(45.1, 7.68), (45.09, 7.69), (45.08, 7.68)])


def surveyed(fields=None, **changes):
    """The house beyond the pipe's `from` comes last, so the pipe is best walked from its `to`."""
    pipe = {"id": "P", "from": FIRST, "to": LAST, "line": [BEND], "service_minutes": 60} | (fields or {})
    house = {"id": "H", "lat": 45.11, "lon": 7.68, "after": {"visit": "P"}}
    return plan(town(visits=[pipe, house], technicians=1, **changes))


@pytest.mark.parametrize("one_way", [False, True])
def test_a_stop_has_its_pipe_as_it_is_walked(one_way):
    made, course = surveyed({"one_way": one_way}), [FIRST, BEND, LAST][:: 1 if one_way else -1]
    stop = stop_at(made, "P")
    assert (stop["kind"], stop["reversed"], stop["lat"]) == ("pipe", not one_way, course[0]["lat"])
    assert [stop["survey"][end] for end in ("entry", "exit")] == [{"site": None} | end for end in course[::2]]
    assert decode(stop["survey"]["geometry"]) == [(point["lat"], point["lon"]) for point in course]
    assert [(s["reversed"], s["survey"], s["via"]) for s in stops(made) if s is not stop] == [(None, None, [])] * 3


def test_only_the_driving_counts_as_kilometres():
    assert surveyed(travel={"detour": 1})["travel_km"] == pytest.approx(111.195 * (0.01 + 0.01 + 0.04), abs=0.01)


def test_a_break_after_a_pipe_is_at_its_exit():
    shift = {"break": {"minutes": 30, "earliest": "09:00", "latest": "09:10"}}
    pause = stop_at(surveyed({"window": {"end": "08:05"}}, shift=shift), "break")
    assert (pause["lat"], pause["survey"], pause["reversed"]) == (FIRST["lat"], None, None)


def test_each_stop_lists_the_nodes_on_the_way_to_it():
    made = plan(mains({"one_way": True}, travel=links("lab a b c d", "d>x>lab")))
    assert [stop["via"] for stop in stops(made)] == [[], ["a"], ["x"]]
    assert (made["travel_minutes"], made["travel_km"], stop_at(made, "P")["survey"]["geometry"]) == (40, None, None)


def test_a_break_on_the_way_leaves_the_nodes_to_the_stop_that_follows():
    shift = {"break": {"minutes": 30, "earliest": "09:35", "latest": "09:35"}}
    made = plan(mains({"one_way": True, "window": {"end": "08:20"}}, shift=shift))
    assert [(stop["type"], stop["via"]) for stop in stops(made)[2:]] == [("break", []), ("end", ["c", "b", "a"])]


@pytest.mark.parametrize("network", [("lab a", "b c d"), ("lab>a>b c d",), ("lab a b",), ("lab a",)])
def test_a_pipe_that_no_path_leads_to_and_from_is_unreachable(network):
    made = plan(mains(travel=links(*network)))
    assert reasons(made) == {"P": "unreachable"}


def test_only_the_days_own_nodes_get_travel_times_and_the_links_are_stored_with_them():
    new = read(mains())
    stored = TravelTimes.unpack(new.times.pack())
    assert (stored.names, stored.ticks.tolist()) == (("lab", "b", "d"), new.times.ticks.tolist())
    assert stored.network.nodes == ("lab", "a", "b", "c", "d", "e")
    assert new.day.model_dump()["travel"] == {"source": "network"}
