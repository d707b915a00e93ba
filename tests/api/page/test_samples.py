"""The list of samples, and its export."""

import csv
from contextlib import closing

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import PHONE, button, fits_width, post_events, reading, small_day
from tests.support.days import create
from tests.support.processes import Service

pytestmark = pytest.mark.slow

NOTE = "<b>cloudy</b> & آب"
RECORD = {"bottles": ["A17", "A18"], "readings": {"ph": 0, "__proto__": "<0.1", "odour": False}, "note": NOTE}
TAPS = [f"tap {number}" for number in range(55)]


@pytest.fixture(scope="module")
def reported(tmp_path_factory):
    """A service with 55 samples of 1 March in UTC, and two of 2 March in Tehran."""
    url = f"sqlite:///{tmp_path_factory.mktemp('samples') / 'wellround.db'}"
    with closing(Service(database_url=url)) as service:
        client = service.ready().client
        taps = [{"id": tap, "lat": 36.30, "lon": 59.58, "service_minutes": 1} for tap in TAPS]
        first = create(client, small_day(date="2099-03-01", timezone="UTC", visits=taps, technicians=1))
        reports = ({"type": "visit_done", "visit": tap, "time": f"09:{minute:02}"} for minute, tap in enumerate(TAPS))
        post_events(client, first, *reports, at="10:00")
        service.day = create(client, small_day(tracking="reports"))
        post_events(
            client,
            service.day,
            {"type": "visit_done", "visit": "H1", "time": "09:10", "record": {"readings": {"free_chlorine_mg_l": 0.4}}},
            {"type": "visit_done", "visit": "R1", "time": "09:40", "record": RECORD},
            at="10:00",
        )
        yield service


def sites(page):
    return page.get_by_role("rowheader")


def test_samples_show_their_readings_in_their_own_zone_and_are_paged(tabs, reported):
    page = tabs.open(f"{reported.url}/#/samples")
    expect(sites(page)).to_have_text(["R1", "H1", *TAPS[:6:-1]])
    readings = ["Free chlorine, mg/L", "pH", "__proto__", "odour"]
    headers = ["Taken", "Site", *readings, "Bottles", "Technician", "Handed inby the timetable", "Note"]
    expect(page.get_by_role("columnheader")).to_have_text(headers)
    cells = ["Mon 2 Mar 2099 09:40Asia/Tehran", "", "0", "<0.1", "No", reading("A17, A18"), "Unit B", "Not yet", NOTE]
    expect(page.get_by_role("row").nth(1).get_by_role("cell")).to_have_text(cells)
    assert violations(page) == {}
    page.set_viewport_size(PHONE["viewport"])
    assert fits_width(page)

    button(page, "Older").click()
    expect(sites(page)).to_have_text(TAPS[6::-1])
    expect(button(page, "Older")).to_be_disabled()
    expect(button(page, "Older")).to_be_focused()
    page.reload()
    expect(page.get_by_text("51–57")).to_be_visible()


def test_filters_narrow_the_list_and_its_exports_and_outlast_a_look_at_the_day(tabs, reported):
    page = tabs.open(f"{reported.url}/#/samples")
    page.get_by_label("From").fill("2099-03-02")
    expect(sites(page)).to_have_text(["R1", "H1"])
    with page.expect_download() as saved:
        button(page, "Export CSV").click()
    rows = csv.DictReader(saved.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert [row["site"] for row in rows] == ["H1", "R1"]

    button(page, "R1").click()
    expect(sites(page)).to_have_text(["R1"])
    with page.expect_download() as saved:
        button(page, "Export XLSX").click()
    assert saved.value.suggested_filename.endswith(".xlsx")
    with saved.value.path().open("rb") as file:
        *_, headers, row = openpyxl.load_workbook(file).active.values
    assert (headers[0], NOTE in row) == ("Taken", True)

    page.get_by_role("link", name="Mon 2 Mar 2099").click()
    expect(page.get_by_role("heading", name=reported.day["name"])).to_be_visible()
    page.go_back()
    expect(page.get_by_label("Site id")).to_have_value("R1")
    page.get_by_label("Site id").fill("R")
    expect(page.get_by_text("No sample was reported")).to_be_visible()
    expect(button(page, "Export CSV")).to_be_disabled()
    assert violations(page) == {}
    button(page, "Show all").click()
    expect(page.get_by_text("57 samples")).to_be_visible()
