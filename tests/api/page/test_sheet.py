import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.api.page.pages import PHONE, button, call, fits_width, logged_events, post_events, small_day

ANDROID = "Mozilla/5.0 (Linux; Android 14) Chrome/130.0 Mobile"


def test_a_technician_follows_and_reports_a_route_on_a_phone(open_day, client):
    day = small_day(tracking="reports")
    day["visits"][0]["window"] = {"start": "11:00"}
    page, day = open_day(day, "/routes/T1", user_agent=ANDROID, **PHONE)

    pickup, handback = call(page, "K1").all()
    expect(pickup.get_by_role("list", name="Take 1 key")).to_contain_text("Orchard well")
    expect(handback.get_by_role("list", name="Return 1 key")).to_contain_text("Orchard well")
    expect(call(page, "W1").get_by_role("link")).to_have_attribute("href", re.compile("^geo:36.350000,59.490000"))
    expect(page.get_by_role("link", name="Navigate")).to_have_count(len(day["plan"]["routes"][0]["stops"]))
    expect(call(page, "R1")).to_have_count(0)
    assert fits_width(page)

    for line, report in [(pickup, "Keys taken"), (call(page, "W1"), "Cannot get in"), (call(page, "H1"), "Done")]:
        button(line, report).tap()
        page.get_by_label("Move the day's clock to").check()
        button(page, "Report").tap()
        expect(page.get_by_role("dialog")).to_have_count(0)
    expect(call(page, "H1").locator(".tag")).to_have_text("Done")
    expect(button(call(page, "H1"), "Done")).to_have_count(0)
    events = logged_events(client, day)
    assert all(event.pop("time").startswith("2099-03-02") for event in events)
    assert events == [
        {"type": "keys_picked_up", "key_center": "K1", "technician": "T1", "keys": ["W1"]},
        {"type": "site_inaccessible", "visit": "W1"},
        {"type": "visit_done", "visit": "H1", "technician": "T1"},
    ]


@pytest.mark.slow
def test_a_sheet_says_when_its_route_changes_and_exports_it(open_day, client):
    page, day = open_day(small_day(), "/routes/T1", **PHONE)
    post_events(client, day, {"type": "visit_pinned", "visit": "H2", "technician": "T1"})
    expect(page.get_by_text("This route has changed.")).to_be_visible()
    expect(call(page, "H2")).to_be_visible()

    with page.expect_download() as saved:
        button(page, "CSV").tap()
    assert saved.value.suggested_filename.endswith(".csv")
    text = Path(saved.value.path()).read_text(encoding="utf-8-sig")
    assert "H2" in text
    assert "R1" not in text


@pytest.mark.slow
def test_each_route_prints_on_its_own_page_without_controls(open_day):
    page, _ = open_day(small_day(), "/routes")
    page.emulate_media(media="print")
    expect(page.locator(".button:visible")).to_have_count(0)
    expect(call(page, "W1").get_by_text("36.35000, 59.49000")).to_be_visible()
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf())) == 2


@pytest.mark.slow
def test_a_sheet_shows_windows_lateness_and_what_is_handed_in(open_day):
    day = small_day()
    day["depots"][0] |= {"takes_samples": True, "service_minutes": 5}
    day["visits"][0] |= {"due": "08:00", "max_hold_minutes": 60}
    day["visits"][1]["windows"] = [{"start": "13:00", "end": "14:00"}, {"start": "15:00", "end": "15:30"}]
    page, _ = open_day(day, "/routes/T1", **PHONE)
    expect(call(page, "H1")).to_contain_text(re.compile(r"15 min late.*due 08:00"))
    expect(call(page, "W1")).to_contain_text("window 13:00 to 14:00, 15:00 to 15:30")
    expect(page.get_by_role("list", name="Hand in 1 sample")).to_have_text("H1")
