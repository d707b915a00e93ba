"""The list of samples, and its files."""

import csv
import io
import itertools

import openpyxl
import pytest

from tests.planning.events.desk import done, street_day
from tests.support.days import create
from tests.support.plans import created

RECORD = {"bottles": ["A17", "=1+1"], "readings": {"site": "@x", "chlorine": 0.4, "cfu": 3}, "note": "=cloudy"}
_dates = (f"2031-05-{day:02}" for day in itertools.count(1, 2))


class SampledDay:
    """On a date of its own, since the service is shared."""

    def __init__(self, client, **changes):
        self.client, self.date = client, next(_dates)
        day = street_day({"A": {"name": "Mill"}, "C": {"site": "A"}}, date=self.date, timezone="Asia/Tehran", **changes)
        self.path = f"/v1/days/{create(client, day)['id']}"
        created(client.post(f"{self.path}/plans", json={"routes": {"T1": ["W", "A", "C", "B"]}}))

    def tell(self, at, *events):
        created(self.client.post(f"{self.path}/events?wait=60", json={"at": at, "events": events}))

    def get(self, **query):
        return self.client.get("/v1/samples", params={"from": self.date, "to": self.date} | query)

    def times(self, field="taken_at"):
        return {each["visit"]: each[field] and each[field][11:] for each in self.get().json()["samples"]}


@pytest.fixture
def day(client):
    return SampledDay(client)


def test_only_a_reported_visit_has_a_sample_and_never_with_its_planned_time(day):
    day.tell("09:30", done("A"), done("W", "08:33"))
    assert day.times() == {"W": "08:33:00+03:30", "A": "09:30:00+03:30"}
    assert day.times("handed_in_at") == {"W": None, "A": None}
    day.tell("11:00")
    assert set(day.times("handed_in_at").values()) == {"10:10:00+03:30"}


def test_a_repeat_keeps_the_first_time_and_brings_its_record_until_it_is_undone(day):
    day.tell("08:56", done("A") | {"record": {"note": "first"}})
    day.tell("09:10", done("A") | {"record": RECORD}, done("A"))
    [sample] = day.get().json()["samples"]
    assert (sample["record"], sample["taken_at"][11:16], sample["name"]) == (RECORD, "08:56", "Mill")
    created(day.client.post(f"{day.path}/undo"))
    assert day.get().json()["samples"][0]["record"] == {"note": "first"}
    created(day.client.post(f"{day.path}/undo"))
    assert day.get().json() == {"samples": [], "total": 0}


def test_samples_are_found_by_site_and_paged_and_go_with_their_day(day):
    day.tell("10:00", done("W", "08:35"), done("A", "08:55"), done("C", "09:05"))
    page = day.get(site="A", limit=1, offset=1).json()
    assert ([sample["visit"] for sample in page["samples"]], page["total"]) == (["C"], 2)
    assert "before `from`" in day.get(to="2031-01-01").json()["detail"]
    day.client.delete(day.path)
    assert day.get().json()["total"] == 0


def test_files_have_a_column_for_each_reading_and_keep_text_as_text(day):
    day.tell("09:00", done("W", "08:35"), done("A", "08:55") | {"record": RECORD})
    first, second = csv.DictReader(io.StringIO(day.get(format="csv", limit=1).content.decode("utf-8-sig")))
    assert (first["site"], first["readings.cfu"], first["taken_at"]) == ("W", "", f"{day.date}T08:35:00+03:30")
    assert [second[name] for name in ("site", "readings.site", "readings.chlorine", "note", "bottles")] == [
        *("A", "'@x", "0.4", "'=cloudy", "A17, =1+1")
    ]
    headers, _, row = list(openpyxl.load_workbook(io.BytesIO(day.get(format="xlsx").content)).active.rows)[3:]
    cells = {header.value: cell for header, cell in zip(headers, row, strict=True)}
    assert (cells["Note"].value, cells["Note"].data_type, cells["Reading: chlorine"].value) == ("=cloudy", "s", 0.4)
    assert f"{cells['Taken'].value:%F %R}" == f"{day.date} 08:55"


def test_a_reading_too_large_for_a_spreadsheet_does_not_spoil_the_file(day):
    day.tell("09:00", done("A") | {"record": {"readings": {"cfu": 10**400}}})
    assert day.get(format="xlsx").status_code == 200


@pytest.mark.parametrize(
    ("record", "path"),
    [
        ({"readings": {"ph": None}}, "readings.ph"),
        ({"readings": {"ph": [7]}}, "readings.ph"),
        ({"botles": []}, "botles"),
    ],
)
def test_a_faulty_record_is_refused_at_its_field(client, record, path):
    answer = client.post("/v1/days/none/events", json={"events": [done("A") | {"record": record}]})
    assert [fault["path"] for fault in answer.json()["errors"]] == [f"events[0].record.{path}"]


def test_a_route_sheet_tells_a_reported_visit_from_an_assumed_one(day):
    day.tell("09:00", done("A", "08:55"))
    files = {kind: day.client.get(f"{day.path}/plans/current/export?format={kind}").content for kind in ("csv", "xlsx")}
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(files["csv"].decode("utf-8-sig")))}
    assert [(rows[name]["state"], rows[name]["reported_at"][11:16]) for name in "WA"] == [
        ("done", ""),
        ("done", "08:55"),
    ]
    reported = {row[5]: row[-1] for row in openpyxl.load_workbook(io.BytesIO(files["xlsx"]))["T1"].values}
    assert (reported["W"], f"{reported['A']:%R}", reported["B"]) == ("assumed", "08:55", None)
