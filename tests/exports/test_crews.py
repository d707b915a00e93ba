import io

import gpxpy
import openpyxl
import pytest

from tests.exports.files import table
from tests.support.days import WHEN, create

HERE = {"lat": 0.1, "lon": 0}
DAY = WHEN | {
    "timezone": "Asia/Tehran",
    "depots": [{"id": "lab", "lat": 0, "lon": 0}],
    "key_centers": [{"id": "K", "lat": 0.05, "lon": 0}],
    "visits": [
        {"id": "W", "key_center": "K", "crew": [{"technician": name} for name in ("T2", "T1", "T3")], **HERE},
        {"id": "=flush", "technician": "T4", "window": {"start": "09:00", "end": "09:00"}, **HERE},
        {"id": "tap", "technician": "T1", "after": {"visit": "=flush", "min_minutes": 45, "max_minutes": 120}, **HERE},
    ],
    "technicians": [{"id": "T1", "name": "=Pump van"}, {"id": "T2"}, {"id": "T3"}, {"id": "T4"}],
}
LINKS = ["role", "with", "with_names", "after_visit", "after_name", "after_technician", "after_technician_name"]
LINKS += ["after_earliest", "after_latest"]
HOURS = ["2027-03-01T09:45:00+03:30", "2027-03-01T11:00:00+03:30"]
TO_PARTNER = "Wait for T2 and T3. T2 has the key and takes the samples."
TO_SAMPLER = "Not before 09:45, after =flush by T4. Begin by 11:00."


@pytest.fixture(scope="module")
def export(client):
    path = f"/v1/days/{create(client, DAY)['id']}/plans/current/export"
    return lambda format, **query: client.get(path, params={"format": format, **query})


def test_csv_has_the_crew_and_the_prerequisite(export):
    rows = table(export("csv"))
    assert list(rows[0])[20:30] == ["turned", *LINKS]
    links = {(row["technician"], row["id"]): [row[name] for name in LINKS] for row in rows}
    assert links["T2", "W"] == ["0", "T1, T3", "'=Pump van, T3", *[""] * 6]
    assert links["T3", "W"] == ["2", "T2, T1", "T2, =Pump van", *[""] * 6]
    assert links["T1", "tap"] == ["", "", "", "'=flush", "", "T4", "", *HOURS]


def test_geojson_properties_are_flat(export):
    properties = [feature["properties"] for feature in export("geojson", technician="T1").json()["features"]]
    assert not [value for each in properties for value in each.values() if isinstance(value, list | dict)]
    links = {each["id"]: [each[name] for name in LINKS] for each in properties if each["type"] == "visit"}
    assert links["W"] == [1, "T2, T3", "T2, T3", *[None] * 6]
    assert links["tap"] == [None, None, None, "=flush", None, "T4", None, *HOURS]


def test_a_route_sheet_says_whom_to_wait_for_and_what_a_stop_follows(export):
    book = openpyxl.load_workbook(io.BytesIO(export("xlsx").content))
    ends = {(sheet.title, row[5]): row[17:] for sheet in book.worksheets[:4] for row in sheet.values}
    assert ends["T1", "Id"] == ("Crew", "Follows")
    assert ends["T1", "W"] == (TO_PARTNER, None)
    assert ends["T1", "tap"] == (None, TO_SAMPLER)
    assert ends["T2", "W"] == ("Wait for =Pump van (T1) and T3. You have the key and take the samples.", None)
    assert ends["T4", "Id"] == ()


def test_gpx_says_so_also_in_one_technicians_route(export):
    (route,) = gpxpy.parse(export("gpx", technician="T1").text).routes
    said = {point.name: point.description.partition("Visit. ")[2] for point in route.points}
    assert (said["W"], said["tap"]) == (TO_PARTNER, TO_SAMPLER)
