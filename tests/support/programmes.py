"""Small programmes, and ways to schedule them with and without a server."""

import copy
from functools import partial

from app.domain.site import Site
from app.planning.intake.places import no_sites
from app.planning.programme.intake import read_programme
from tests.support import days
from tests.support.plans import ENDLESS, QUICK, a_day, created, running

WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]
# From a Monday to a Sunday.
FORTNIGHT = {"from": "2027-03-01", "to": "2027-03-14", "weekdays": WEEKDAYS}


def fortnight(house=None, **changes):
    """The street of `tests.support.days`: H is owed each week, and the well W once. `house` changes H."""
    return {
        "timezone": "UTC",
        "dates": FORTNIGHT,
        "depots": ["lab"],
        "key_centers": ["K"],
        "visits": [{"id": "H", "every": "week"} | (house or {}), {"id": "W", "key_center": "K"}],
        "technicians": 2,
        "travel": days.legs(),
        "solve": QUICK,
    } | changes


def a_programme(solve=QUICK):
    """Weekly visits with coordinates, and enough of them that a search goes on."""
    day = a_day(solve)
    visits = [visit | {"every": "week"} for visit in day["visits"]]
    return fortnight(visits=visits, depots=day["depots"], key_centers=day["key_centers"], travel=None, solve=solve)


def register(**sites):
    """`find_sites` for these ids, each with its fields."""
    known = {
        name: Site.model_validate({"id": name, "lat": 45 + n / 100, "lon": 7} | fields)
        for n, (name, fields) in enumerate(sites.items())
    }
    return lambda ids: {name: known[name] for name in ids if name in known}


def read(body, find_sites=no_sites, roster=None):
    return read_programme(copy.deepcopy(body), "UTC", find_sites, roster and (lambda: roster))


faults = partial(days.faults, read=read)


def schedule(body, find_sites=no_sites):
    """The first schedule's figures, details and days, as JSON."""
    result = read(body, find_sites).task().run()
    dates = [each.shown().model_dump(mode="json") for each in result.dates]
    return result.figures.model_dump(mode="json") | result.details.model_dump(mode="json") | {"days": dates}


def scheduled(client, body=None, **options):
    """The path of a new programme, and its first schedule, which is done."""
    programme = created(client.post("/v1/programmes?wait=120", json=body or fortnight(), **options))
    assert programme["schedule"]["status"] == "done", programme["schedule"]
    return f"/v1/programmes/{programme['id']}", programme["schedule"]


def endless_schedule(client):
    """The path of a new programme's first schedule, in mid-solve."""
    programme = created(client.post("/v1/programmes", json=a_programme(ENDLESS)))
    return running(client, f"/v1/programmes/{programme['id']}/schedules/1")


def calls_at(schedule, name):
    """By date, the stop at that place."""
    routes = ((day["date"], route) for day in schedule["days"] for route in day["routes"])
    return {when: stop for when, route in routes for stop in route["stops"] if stop["id"] == name}
