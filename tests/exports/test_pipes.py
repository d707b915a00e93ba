import io

import gpxpy
import openpyxl
import pytest

from tests.exports.files import table
from tests.support.days import WHEN, create

LAB, NEAR, BEND, FAR, TAP = (0, 0), (0.01, 0), (0.0123456, 0.005), (0.02, 0), (0.03, 0.01)
PIPE = ["reversed", "entry", "exit", "exit_lat", "exit_lon", "length_m", "via"]


def at(point, **fields):
    return {"lat": point[0], "lon": point[1], **fields}


def swapped(*points):
    return [[lon, lat] for lat, lon in points]


EARLY = {"window": {"end": "08:10"}}
# P is on the way from the laboratory to the tap if it is entered at its `to`.
DAY = WHEN | {
    "depots": [at(LAB, id="lab")],
    "visits": [
        {"id": "P", "from": at(FAR, site="=far"), "to": at(NEAR), "line": [at(BEND)], "length_m": 1500} | EARLY,
        at(TAP, id="tap", window={"start": "08:45", "end": "09:00"}),
        {"id": "deep", "from": at(NEAR), "to": at(TAP, site="end"), "length_m": 7, "skills": ["diving"]},
    ],
    "technicians": 1,
}
# Only the depot and c have coordinates.
NETWORK_DAY = WHEN | {
    "depots": [at(LAB, id="lab")],
    "visits": [
        {"id": "P", "from": "b", "to": at(FAR, site="c"), "one_way": True, "service_minutes": 9},
        {"id": "tap", "site": "d", "after": {"visit": "P"}},
    ],
    "technicians": 1,
    "travel": {
        "source": "network",
        "links": [{"from": a, "to": b, "minutes": 2} for a, b in (("lab", "=a"), ("=a", "b"), ("b", "c"), ("c", "d"))],
    },
}


def exporter(client, day):
    return lambda format: client.get(f"/v1/days/{day['id']}/plans/current/export", params={"format": format})


@pytest.fixture(scope="module")
def export(client):
    return exporter(client, create(client, DAY))


def sheet(export, name):
    headers, *rows = list(openpyxl.load_workbook(io.BytesIO(export("xlsx").content))[name].values)[3:]
    return [dict(zip(headers, row, strict=True)) for row in rows]


def test_csv_has_the_pipe(export):
    rows = {row["id"]: row for row in table(export("csv"))}
    assert list(rows["P"])[30:37] == PIPE
    said = {name: [row[column] for column in ("lat", *PIPE)] for name, row in rows.items()}
    assert said["P"] == ["0.01", "True", "", "'=far", "0.02", "0.0", "1500.0", ""]
    assert said["deep"] == ["0.01", "", "", "end", "0.03", "0.01", "7.0", ""]
    assert said["tap"] == ["0.03", *[""] * 7]


def test_a_route_sheet_says_where_to_walk(export):
    pipe = sheet(export, "T1")[1]
    assert pipe["Action"] == "Survey"
    assert list(pipe.values())[17:] == ["reversed", "0.01000, 0.00000", "=far", 1500, *FAR]
    assert sheet(export, "Summary")[0]["Survey km"] == 1.5


def test_geojson_lines_run_as_walked(export):
    route, _, pipe, *_, left = export("geojson").json()["features"]
    assert route["geometry"]["coordinates"] == swapped(LAB, NEAR, BEND, FAR, TAP, LAB)
    assert pipe["geometry"] == {"type": "LineString", "coordinates": swapped(NEAR, BEND, FAR)}
    assert [pipe["properties"][name] for name in PIPE] == [True, None, "=far", *FAR, 1500, None]
    assert (left["properties"]["type"], left["geometry"]["coordinates"]) == ("unserved", swapped(NEAR, TAP))


def test_gpx_leads_to_both_ends_and_along_the_line(export):
    gpx = gpxpy.parse(export("gpx").text)
    places = [("lab", *LAB), ("P (start)", *NEAR), ("P (end)", *FAR), ("tap", *TAP)]
    assert [(each.name, each.latitude, each.longitude) for each in gpx.waypoints] == places
    _, start, end, *_ = gpx.routes[0].points
    assert start.description.endswith("Survey. Start at 0.01000, 0.00000. Walk 1,500 m to =far.")
    assert (end.time - start.time).total_seconds() == 30 * 60
    track = gpx.tracks[0].segments[0].points
    assert [(each.latitude, each.longitude) for each in track] == [LAB, NEAR, BEND, FAR, TAP, LAB]


def test_a_pipe_that_is_given_up_is_not_walked(client):
    day = create(client, DAY)
    batch = {"at": "08:05", "events": [{"type": "site_inaccessible", "visit": "P"}]}
    client.post(f"/v1/days/{day['id']}/events?wait=60", json=batch).raise_for_status()
    export = exporter(client, day)
    route, _, pipe, *_ = export("geojson").json()["features"]
    assert route["geometry"]["coordinates"] == swapped(LAB, NEAR, TAP, LAB)
    assert (pipe["properties"]["state"], pipe["geometry"]["type"]) == ("aborted", "Point")
    assert "P (end)" not in export("gpx").text
    assert sheet(export, "Summary")[0]["Survey km"] == 0


def test_a_network_day_lists_the_nodes_and_maps_what_has_coordinates(client):
    export = exporter(client, create(client, NETWORK_DAY))
    assert [row["via"] for row in table(export("csv"))] == ["", "'=a", "", "c, b, =a"]
    pipe = sheet(export, "T1")[1]
    assert [pipe[name] for name in ("Start at", "Walk to", "Length m", "Via")] == ["b", "c", None, "=a"]
    route, _, pipe, *_ = export("geojson").json()["features"]
    assert (route["geometry"]["coordinates"], pipe["geometry"]) == (swapped(LAB, FAR, LAB), None)
    assert [point.name for point in gpxpy.parse(export("gpx").text).routes[0].points] == ["lab", "P (end)", "lab"]
