"""Small requests, and ways to plan them with and without a server."""

import copy
import re

import pytest

from app.core.errors import InvalidError
from app.planning.intake.new_day import read_day
from app.planning.intake.places import no_sites
from app.planning.task import Task
from solver import Options

WHEN = {"date": "2027-03-01", "timezone": "UTC"}


def town(house=None, **changes):
    """A household and a well, by their coordinates. `house` changes the household."""
    return (
        WHEN
        | {
            "depots": [{"id": "lab", "lat": 45.07, "lon": 7.68}],
            "key_centers": [{"id": "K", "lat": 45.08, "lon": 7.66}],
            "visits": [
                {"id": "H", "kind": "household", "lat": 45.05, "lon": 7.69} | (house or {}),
                {"id": "W", "lat": 45.10, "lon": 7.65, "key_center": "K"},
            ],
            "technicians": 2,
        }
        | changes
    )


def street(house=None, **changes):
    """The same places along one street, ten minutes apart: lab, K, W, H. The best route takes 60 + 40 minutes."""
    places = {
        "depots": ["lab"],
        "key_centers": ["K"],
        "visits": [{"id": "H", "kind": "household"} | (house or {}), {"id": "W", "key_center": "K"}],
        "travel": legs(),
    }
    return town(**places | changes)


def legs(**changes):
    """The street's matrix. `lab_H=None` closes the road from lab to H."""
    ids = ["lab", "K", "W", "H"]
    minutes = [[changes.get(f"{a}_{b}", 10 * abs(i - j)) for j, b in enumerate(ids)] for i, a in enumerate(ids)]
    return {"source": "matrix", "ids": ids, "minutes": minutes}


def links(*paths, minutes=10):
    """A network. `"lab a>b"` links lab with a both ways, and leads one way from a to b."""
    found = (link for path in paths for link in re.findall(r"(\w+)([ >])(?=(\w+))", path))
    return {"links": [{"from": a, "to": b, "minutes": minutes, "one_way": sign == ">"} for a, sign, b in found]}


def mains(pipe=None, **changes):
    """A pipe from b to d, on a network that is one road: lab, a, b, c, d, e. `pipe` changes it."""
    visits = [{"id": "P", "from": "b", "to": "d", "service_minutes": 60} | (pipe or {})]
    return WHEN | {"depots": ["lab"], "visits": visits, "technicians": 1, "travel": links("lab a b c d e")} | changes


def read(body, find_sites=no_sites):
    return read_day(copy.deepcopy(body), "UTC", find_sites)


def faults(body, find_sites=no_sites, read=read):
    """Each path of the 422, with its message."""
    with pytest.raises(InvalidError) as refusal:
        read(body, find_sites)
    by_path = {fault.path: fault.message for fault in refusal.value.faults}
    assert len(by_path) == len(refusal.value.faults)
    return by_path


def plan(body, iterations=200):
    """The figures and details, as JSON."""
    result = Task(read(body).planning_input(), Options(iterations=iterations)).run()
    return result.figures.model_dump(mode="json") | result.details.model_dump(mode="json")


def create(client, body, wait=60):
    """The stored day."""
    answer = client.post("/v1/days", params={"wait": wait}, json={"solve": {"iterations": 200}} | body)
    assert answer.status_code == 201, answer.text
    return answer.json()


def stops(plan):
    return [stop for route in plan["routes"] for stop in route["stops"]]


def stop_at(plan, name):
    return next(stop for stop in stops(plan) if name in (stop["id"], stop["type"]))


def reasons(plan):
    return {left["visit"]: left["reason"] for left in plan["unserved"]}


def visits_of(plan):
    return {r["technician"]: [s["id"] for s in r["stops"] if s["type"] == "visit"] for r in plan["routes"]}
