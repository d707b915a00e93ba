"""From a spreadsheet to route sheets, through a real service and a real router."""

import csv
import io
from contextlib import closing
from datetime import datetime
from itertools import pairwise

import gpxpy
import openpyxl
import pytest
from polyline import decode
from pyproj import Geod

from tests.support.month import Month
from tests.support.processes import Service, bearer
from tests.support.programmes import calls_at, scheduled
from tests.travel.town import ISLAND, Router, corner

PLACES = {
    "lab": ("Laboratoire", "depot", "", corner(0, 0.5)),
    "K1": ("مرکز کلید", "key center", "", corner(1, 3.5)),
    "W1": ("چاه شمالی", "well", "K1", corner(4, 4.5)),
    "W2": ("=Old well", "well", "K1", corner(5, 1.5)),
    "007": ("Château <d'eau>", "tank", "", corner(2, 2.5)),
    "H1": ("Mill", "household", "", corner(3, 0.5)),
    "H2": ("Park", "household", "", corner(3, 4.5)),
    "island": ("No bridge", "household", "", ISLAND),
    "abroad": ("Another city", "household", "", (36.9, 59.9)),
}
REGISTER = "Sampling sites\n\nCode;Name;Type;Key center;Latitude;Longitude\n" + "".join(
    f"{code};{name};{kind};{center};{lat};{lon}\n".replace(".", ",")
    for code, (name, kind, center, (lat, lon)) in PLACES.items()
)
DAY = {
    "date": "2027-03-01",
    "timezone": "Asia/Tehran",
    "depots": ["lab"],
    "visits": ["W1", "W2", "007", "H1", "island", "abroad"],
    "technicians": 2,
    "travel": {"source": "osrm"},
    "solve": {"iterations": 50},
}


@pytest.fixture(scope="module")
def router(tmp_path_factory):
    with closing(Router(tmp_path_factory.mktemp("town"))) as running:
        yield running


@pytest.fixture(scope="module")
def service(router, tmp_path_factory):
    database = tmp_path_factory.mktemp("roads") / "wellround.db"
    with closing(Service(database_url=f"sqlite:///{database}", osrm_url=router.url)) as running:
        running.ready().client.headers.update(bearer(running.token()))
        assert running.client.post("/v1/sites/import", content=REGISTER.encode("utf-16")).json()["created"] == len(
            PLACES
        )
        yield running


def start_day(service):
    return service.client.post("/v1/days?wait=60", json=DAY).raise_for_status().json()


def alert(service, day):
    batch = {"at": "08:10", "events": [{"type": "alert", "visit": {"id": "H2"}}], "solve": {"iterations": 50}}
    return service.client.post(f"/v1/days/{day['id']}/events?wait=60", json=batch).raise_for_status().json()["plan"]


def visits(plan):
    return [stop["id"] for route in plan["routes"] for stop in route["stops"] if stop["type"] == "visit"]


def assert_driven_on_roads(plan, router):
    for route in plan["routes"]:
        for before, stop in pairwise(route["stops"]):
            driven = datetime.fromisoformat(stop["arrival"]) - datetime.fromisoformat(before["departure"])
            asked = router.minutes((before["lat"], before["lon"]), (stop["lat"], stop["lon"]))
            assert driven.total_seconds() == pytest.approx(60 * asked, abs=1.5)
            assert stop["geometry"]
        roads = [decode(stop["geometry"]) for stop in route["stops"][1:]]
        metres = sum(Geod(ellps="WGS84").line_length(*reversed([*zip(*road, strict=True)])) for road in roads)
        assert route["travel_km"] == pytest.approx(metres / 1000, rel=0.005)
    assert plan["travel_km"] == pytest.approx(sum(route["travel_km"] for route in plan["routes"]))


def test_a_register_is_planned_replanned_and_exported(service, router):
    day = start_day(service)
    assert sorted(visits(day["plan"])) == ["007", "H1", "W1", "W2"]
    assert {left["visit"]: left["reason"] for left in day["plan"]["unserved"]} == dict.fromkeys(
        ["island", "abroad"], "unreachable"
    )
    assert any("abroad is off the router's map" in warning for warning in day["plan"]["warnings"])
    assert_driven_on_roads(day["plan"], router)

    asked = len(router.tables())
    plan = alert(service, day)
    assert {min(sides) for sides in router.tables()[asked:]} == {1}
    assert sorted(visits(plan)) == ["007", "H1", "H2", "W1", "W2"]
    assert_driven_on_roads(plan, router)

    def export(name):
        return service.client.get(f"/v1/days/{day['id']}/plans/2/export?format={name}").raise_for_status()

    names = [PLACES[code][0] for code in visits(plan)]
    rows = csv.DictReader(io.StringIO(export("csv").content.decode("utf-8-sig")))
    assert [row["name"].removeprefix("'") for row in rows if row["type"] == "visit"] == names

    book = openpyxl.load_workbook(io.BytesIO(export("xlsx").content))
    assert [row[6] for sheet in ("T1", "T2") for row in book[sheet].values if row[4] == "Visit"] == names

    features = export("geojson").json()["features"]
    assert [each["properties"]["name"] for each in features if each["properties"]["type"] == "visit"] == names
    lines = [each["geometry"]["coordinates"] for each in features if each["geometry"]["type"] == "LineString"]
    # Every street of the town runs along a parallel or a meridian.
    assert all(one[0] == other[0] or one[1] == other[1] for line in lines for one, other in pairwise(line))

    gpx = gpxpy.parse(export("gpx").text)
    assert [point.name for route in gpx.routes for point in route.points if point.type == "visit"] == names
    assert [[[point.longitude, point.latitude] for point in track.segments[0].points] for track in gpx.tracks] == lines


def test_an_alert_is_planned_while_the_router_is_down(service, router):
    day = start_day(service)
    with router.down():
        plan = alert(service, day)
        assert service.client.post("/v1/days", json=DAY).status_code == 503
    assert sorted(visits(plan)) == ["007", "H1", "H2", "W1", "W2"]
    assert any(stop["geometry"] for route in plan["routes"] for stop in route["stops"] if stop["state"] == "planned")
    assert any("H2" in warning and "estimate" in warning for warning in plan["warnings"])


def test_roads_lead_to_a_pipe_and_on_from_its_far_end(service, router):
    def pipe(name, *ends):
        first, last = ({"lat": lat, "lon": lon} for lat, lon in ends)
        return {"id": name, "from": first, "to": last}

    visits = [pipe("P", corner(4, 4.5), corner(1, 3.5)), pipe("Q", corner(4, 4.5), corner(5, 1.5))]
    day = service.client.post("/v1/days?wait=60", json=DAY | {"visits": visits, "technicians": 1}).json()
    added = {"type": "visit_added", "visit": pipe("R", corner(5, 1.5), corner(3, 0.5))}
    batch = {"at": "08:10", "events": [added], "solve": {"iterations": 50}}
    [route] = service.client.post(f"/v1/days/{day['id']}/events?wait=60", json=batch).json()["plan"]["routes"]
    assert sorted(stop["id"] for stop in route["stops"][1:-1]) == ["P", "Q", "R"]
    assert route["travel_km"] > 0
    for before, stop in pairwise(route["stops"]):
        left = before["survey"]["exit"] if before["survey"] else before
        leg = (left["lat"], left["lon"]), (stop["lat"], stop["lon"])
        driven = datetime.fromisoformat(stop["arrival"]) - datetime.fromisoformat(before["departure"])
        assert driven.total_seconds() == pytest.approx(60 * router.minutes(*leg), abs=1.5)
        road = decode(stop["geometry"]) if leg[0] != leg[1] else leg
        assert (*road[0], *road[-1]) == pytest.approx((*leg[0], *leg[1]), abs=1e-4)


def test_a_technician_exports_only_their_own_route(service):
    path = f"/v1/days/{start_day(service)['id']}/plans/1/export"
    token = bearer(service.token("T2"))
    book = openpyxl.load_workbook(io.BytesIO(service.client.get(f"{path}?format=xlsx", headers=token).content))
    assert book.sheetnames == ["T2", "Summary"]
    assert service.client.get(f"{path}?technician=T1", headers=token).status_code == 403


def test_a_moved_visit_and_its_undo_keep_to_the_roads(service, router):
    day = start_day(service)
    path, (lat, lon) = f"/v1/days/{day['id']}", corner(5, 3.5)
    moved = {"at": "07:50", "events": [{"type": "visit_changed", "visit": "H1", "changes": {"lat": lat, "lon": lon}}]}
    plan = service.client.post(f"{path}/events?wait=60", json=moved).raise_for_status().json()["plan"]
    assert_driven_on_roads(plan, router)
    alert(service, day)
    for batch, is_served in ((1, True), (2, False)):
        after = service.client.post(f"{path}/undo?wait=60", json={"batch": batch}).raise_for_status().json()
        assert (after["visits"][3], "H2" in visits(after["plan"])) == (day["visits"][3], is_served)
        assert_driven_on_roads(after["plan"], router)
    assert_driven_on_roads(alert(service, day), router)


def test_a_programme_is_scheduled_on_the_same_road_times(service):
    body = dict(DAY)
    body["dates"] = [body.pop("date")]
    _, schedule = scheduled(service.client, body)
    assert schedule["total_minutes"] == start_day(service)["plan"]["total_minutes"]
    assert {left["id"]: left["reason"] for left in schedule["unscheduled"]} == dict.fromkeys(
        ("island", "abroad"), "unreachable"
    )
    assert (calls_at(schedule, "W1")[DAY["date"]]["geometry"], schedule["travel_km"]) == (None, None)


@pytest.mark.slow
def test_a_released_day_and_its_repeats_keep_to_the_roads(service, router):
    body = DAY | {"dates": [DAY["date"]], "visits": [{"id": "W1", "repeats": ["H2"]}, "H1"]}
    month = Month(service.client, {name: value for name, value in body.items() if name != "date"})
    assert_driven_on_roads(month.release(DAY["date"])["plan"], router)
    month.positive("W1", "2027-03-01T13:00")
    plan = month.plan(DAY["date"])
    assert set(visits(plan)) == {"W1", "H1", "W1 (repeat)", "H2"}
    assert_driven_on_roads(plan, router)
