import io
from datetime import UTC, datetime

import openpyxl
import pytest

from tests.exports.files import table
from tests.support.month import FRI, MON, NEXT_MON, THU, TUE, WED, Month, daily_plant, dates_of, event, served
from tests.support.plans import ENDLESS, created

# It is first scheduled for a Monday.
WEEKLY = {"id": "W", "every": "week", "dates": [MON, NEXT_MON]}
TWICE = {"id": "W", "patterns": [[MON, NEXT_MON]]}


def test_only_a_visits_own_report_confirms_it(client):
    month = Month(client, daily_plant(WEEKLY))
    first, last = served(month.release(MON)["plan"])
    assert month.counts(MON, first) == (1, 0, 0, 1, 0)
    month.send(MON, "12:00", event("visit_done", last))
    assert (month.counts(TUE, first), month.counts(TUE, last)) == ((1, 1, 0, 0, 0), (1, 1, 1, 0, 0))
    assert month.counts(MON, last) == (1, 0, 0, 1, 0)
    month.undo(MON)
    assert month.counts(TUE, last) == (1, 1, 0, 0, 0)
    client.delete(month.days[MON])
    assert (month.counts(TUE, last), month.counts(MON, last)) == ((1, 0, 0, 0, 1), (1, 0, 0, 1, 0))


def test_where_reports_count_an_unreported_visit_is_missed_and_made_up(client):
    month = Month(client, daily_plant(TWICE, tracking="reports"))
    month.release(MON)
    month.send(MON, "12:00", event("visit_done", "P"))
    assert (month.counts(TUE, "P"), month.counts(TUE, "W")) == ((1, 1, 1, 0, 0), (2, 0, 0, 1, 1))
    assert dates_of(month.schedule(MON), "W") == [MON, NEXT_MON]
    assert len(dates_of(month.schedule(TUE), "W")) == 3
    assert month.counts(TUE, "W") == (2, 0, 0, 2, 0)


@pytest.mark.parametrize("kind", ["site_inaccessible", pytest.param("visit_cancelled", marks=pytest.mark.slow)])
def test_a_missed_visit_is_at_risk_until_it_is_made_up(client, kind):
    month = Month(client, daily_plant(TWICE))
    month.release(MON)
    month.send(MON, "07:00", event(kind, "W"))
    [row] = month.compliance(TUE, q="w").json()["rows"]
    assert (row["missing"], row["status"], row["dates_left"]) == (1, "at_risk", 9)
    assert month.schedule(TUE)["days"][0]["routes"] == month.first["days"][0]["routes"]
    assert month.counts(TUE, "W") == (2, 0, 0, 2, 0)
    month.undo(MON)
    assert dates_of(month.schedule(TUE), "W") == [MON, NEXT_MON]
    assert month.counts(TUE, "W") == (2, 1, 0, 1, 0)


def test_a_date_that_was_never_released_counts_nothing(client):
    month = Month(client, daily_plant(TWICE))
    assert month.counts(TUE, "W") == (2, 0, 0, 1, 1)
    month.schedule(TUE)
    # Monday's routes are still shown, and the visit is in Monday's place elsewhere.
    assert month.counts(MON, "W") == month.counts(TUE, "W") == (2, 0, 0, 2, 0)
    [warning] = month.release(MON)["plan"]["warnings"]
    assert "as missed on this date" in warning and "Schedule again" in warning


@pytest.mark.slow
def test_a_crew_and_a_second_sample_count_once_and_a_surplus_covers_no_other_week(client):
    pool = [{"id": "pool", "visits": ["W", "A"], "every": "week"}]
    month = Month(client, daily_plant(WEEKLY | {"crew": 2}, technicians=2, quotas=pool))
    month.release(MON), month.release(TUE)
    month.send(MON, "07:00", event("visit_added", {"id": "again", "site": "W"}))
    month.send(MON, "15:00", event("visit_done", "W"), event("visit_done", "again"))
    assert month.counts(TUE, "W") == month.counts(TUE, "pool") == (1, 1, 1, 0, 0)
    month.send(TUE, "07:00", event("visit_added", {"id": "W"}))
    assert month.counts(NEXT_MON, "W") == (1, 2, 1, 0, 0)
    assert month.counts("2049-03-15", "W", NEXT_MON) == month.counts("2049-03-15", "pool", NEXT_MON) == (1, 0, 0, 0, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "visit", "done"),
    [
        ("visit_added", {"id": "W"}, 1),
        ("visit_added", {"id": "second try", "site": "W"}, 1),
        ("visit_added", {"id": "elsewhere", "site": "A"}, 0),
        ("alert", {"id": "W"}, 0),
        ("alert", {"id": "complaint", "site": "W"}, 0),
    ],
)
def test_an_added_visit_is_routine_unless_an_alert_brings_it(client, kind, visit, done):
    month = Month(client, daily_plant(WEEKLY))
    month.release(TUE)
    month.send(TUE, "07:00", event(kind, visit), event("alert", "P"))
    assert (month.counts(WED, "W"), month.counts(WED, "P", TUE)) == ((1, done, 0, 0, 1 - done), (1, 1, 0, 0, 0))


@pytest.mark.slow
def test_a_day_that_is_being_planned_again_counts_as_its_events_leave_it(client):
    extra = [{"id": f"X{n}", "dates": [MON]} for n in range(20)]
    month = Month(client, daily_plant(WEEKLY, *extra, technicians=2, shift={"start": "08:00", "end": "22:00"}))
    plan = month.release(MON)["plan"]
    busy = max(plan["routes"], key=lambda route: len(route["stops"]))["technician"]
    events = [event("site_inaccessible", "W"), {"type": "technician_unavailable", "technician": busy}]
    created(client.post(f"{month.days[MON]}/events", json={"at": "07:00", "events": events, "solve": ENDLESS}))
    try:
        rows = month.compliance(MON).json()["rows"]
        assert client.get(f"{month.days[MON]}/plans/2").json()["status"] in ("queued", "running")
    finally:
        client.post(f"{month.days[MON]}/plans/2/stop")
    assert [(row["id"], row["period_start"]) for row in rows if row["missing"]] == [("W", MON)]


@pytest.fixture(scope="module")
def midweek(client):
    """Monday is confirmed, Tuesday assumed, and Wednesday was never released."""
    weekly = {"id": "W", "name": "=Château", "every": "week", "dates": [WED, NEXT_MON]}
    month = Month(client, daily_plant(weekly, name="=March"))
    month.release(MON), month.release(TUE)
    month.send(MON, "09:00", event("visit_done", "P"))
    return month


def test_rows_are_filtered_ordered_and_paged(midweek):
    whole = midweek.compliance(THU).json()
    assert whole["counts"] == {"missed": 1, "at_risk": 1, "planned": 8, "assumed": 1, "confirmed": 1}
    assert [row["status"] for row in whole["rows"][:4]] == ["confirmed", "assumed", "missed", "planned"]
    worst = midweek.compliance(THU, order="worst", limit=2, offset=1).json()
    assert ([row["period_end"] for row in worst["rows"]], worst["total"]) == (["2049-03-07", THU], 12)
    short = midweek.compliance(FRI, status=["missed", "at_risk"], q="CHATEAU").json()
    assert ([row["dates_left"] for row in short["rows"]], short["total"], short["counts"]["planned"]) == ([1], 1, 1)


def test_the_table_is_of_today_by_default(midweek, client):
    before = str(datetime.now(UTC).date())
    assert client.get(f"{midweek.path}/compliance").json()["on"] in (before, str(datetime.now(UTC).date()))
    assert client.get(f"{midweek.path}/compliance?on=soon").json()["errors"][0]["path"].endswith("on")


def test_the_files_hold_every_row_with_text_as_text(midweek):
    rows = midweek.compliance(THU).json()["rows"]
    as_text = [{name: str("" if v is None else v).replace("=", "'=") for name, v in row.items()} for row in rows]
    assert table(midweek.compliance(THU, format="csv", limit=1)) == as_text
    sheet = openpyxl.load_workbook(io.BytesIO(midweek.compliance(THU, format="xlsx", q="W").content)).active
    assert [sheet["A1"].value, sheet["A3"].value] == ["Compliance: =March", "Only the rows that match: W."]
    week = datetime.fromisoformat(MON), datetime.fromisoformat("2049-03-07")
    assert [cell.value for cell in sheet[6]] == ["W", "=Château", "visit", *week, 1, 0, 0, 0, 1, 2, "at_risk"]
    assert sheet["B6"].data_type == "s"
