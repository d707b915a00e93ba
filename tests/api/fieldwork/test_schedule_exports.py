import io
from datetime import UTC, date, datetime

import openpyxl
import pytest
from icalendar import Calendar

from tests.exports.files import table
from tests.support.month import Month, daily_plant
from tests.support.plans import QUICK, created

# The clocks go forward between the two.
BEFORE, AFTER = "2049-03-26", "2049-03-29"
NAME = "=HYPERLINK(1); a,b X:\\North\r\nEND:VEVENT\x07 چاه"


@pytest.fixture(scope="module")
def month(client):
    visits = (
        {"id": "P", "name": NAME, "every": "day", "technician": "T1"},
        {"id": "A", "dates": [AFTER], "crew": 2},
        {"id": "B", "skills": ["diving"]},
    )
    return Month(client, daily_plant(*visits, name=NAME, timezone="Europe/Rome", dates=[BEFORE, AFTER], technicians=2))


def export(month, format, number=1, **params):
    return month.client.get(f"{month.path}/schedules/{number}/export", params={"format": format} | params)


def events(answer):
    assert answer.headers["content-type"] == "text/calendar; charset=utf-8"
    return Calendar.from_ical(answer.content).walk("VEVENT")


def test_csv_has_each_stop_with_its_date_and_then_what_is_unscheduled(month):
    *stops, left = table(export(month, "csv"))
    days = month.first["days"]
    expected = [
        (d["date"], r["technician"], s["id"], s["begin"]) for d in days for r in d["routes"] for s in r["stops"]
    ]
    assert [(row["date"], row["technician"], row["id"], row["begin"]) for row in stops] == expected
    assert stops[1]["name"] == f"'{NAME}"
    assert [left[name] for name in ("type", "id", "period_start", "missing", "reason")] == [
        *("unscheduled", "B", BEFORE, "1", "skills")
    ]
    assert {(row["date"], row["technician"]) for row in table(export(month, "csv", technician="T2"))} == {(AFTER, "T2")}
    assert export(month, "csv", technician="T3").status_code == 404


def test_the_workbook_has_the_dates_the_visits_and_a_sheet_for_each_technician(month):
    book = openpyxl.load_workbook(io.BytesIO(export(month, "xlsx").content))
    rows = {sheet.title: [*sheet.iter_rows(min_row=5, values_only=True)] for sheet in book}
    assert book.sheetnames[:5] == ["Dates", "Visits", "T1", "T2", "Unscheduled"]
    assert [row[:3] for row in rows["Dates"]] == [
        (datetime.fromisoformat(BEFORE), "Friday", 1),
        (datetime.fromisoformat(AFTER), "Monday", 2),
    ]
    assert [(row[0], *row[2:]) for row in rows["Visits"]] == [("P", 2, f"{BEFORE}, {AFTER}"), ("A", 1, AFTER)]
    assert rows["T2"][1][0] == datetime.fromisoformat(AFTER) and rows["T2"][1][-2].startswith("Wait for T1.")
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)


def test_the_calendar_keeps_the_shift_across_a_change_of_the_clocks_and_names_as_text(month):
    friday, monday = events(export(month, "ics", technician="T1"))
    assert (friday.start, friday.end) == (
        datetime(2049, 3, 26, 7, tzinfo=UTC),
        datetime(2049, 3, 26, 7, 30, tzinfo=UTC),
    )
    assert monday.start == datetime(2049, 3, 29, 6, tzinfo=UTC)
    assert (friday["summary"], monday["summary"]) == ("T1: 1 visit", "T1: 2 visits")
    unfolded = export(month, "ics").text.replace("\r\n ", "")
    assert r"\n08:10 Visit =HYPERLINK(1)\; a\,b X:\\North END:VEVENT  چاه (P).\n" in unfolded
    assert unfolded.count("\r\nEND:VEVENT") == 3


@pytest.mark.slow
def test_a_later_calendar_updates_the_routes_and_cancels_those_that_are_gone(month):
    before = {event["uid"]: event for event in events(export(month, "ics"))}
    created(month.post("schedules", {"from": BEFORE, "away": {"T2": [AFTER]}, "solve": QUICK}))
    after = {event["uid"]: event for event in events(export(month, "ics", "current"))}
    assert len(before) == 3 and after.keys() == before.keys()
    assert all(after[uid]["sequence"] > before[uid]["sequence"] for uid in after)
    [gone] = (event for event in after.values() if event["status"] == "CANCELLED")
    assert (gone["summary"], gone.start) == ("T2: no route", date(2049, 3, 29))
