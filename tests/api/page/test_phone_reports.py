"""What a technician reports, and what the phone tells them."""

import re
from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.api.page.axe import violations
from tests.api.page.pages import PHONE, button, call, current_plan, fits_width, logged_events, reading, small_day
from tests.api.page.phones import all_sent, confirm, field, guarded_service, next_stop, report, todays_day

__all__ = ["field", "guarded_service"]
pytestmark = pytest.mark.slow


def households(count):
    return [{"id": f"H{n}", "lat": 36.3 + n / 2000, "lon": 59.58, "service_minutes": 5} for n in range(1, count + 1)]


def alone(count, **fields):
    return todays_day(visits=households(count), technicians=[{"id": "T1", "name": "Unit A"}], **fields)


def visits_of(plan):
    return [stop for stop in plan["routes"][0]["stops"] if stop["type"] == "visit"]


def test_someone_who_runs_late_goes_on_at_their_first_unreported_stop(field):
    day = field.plan(alone(12))
    order = [stop["id"] for stop in visits_of(day["plan"])]
    field.send(day, *({"type": "visit_done", "visit": visit} for visit in order[:9]))
    page = field.phone()
    expect(next_stop(page)).to_have_attribute("data-place", order[9])
    expect(next_stop(page)).to_be_in_viewport(ratio=1)
    expect(call(page, order[10]).locator(".tag")).to_have_text("Not reported")
    expect(page.locator(".call .tag.good")).to_have_count(9)

    report(page, order[9])
    all_sent(page)
    expect(next_stop(page)).to_have_attribute("data-place", order[10])
    expect(call(page, order[10]).locator(".tag")).to_have_text(["Next"])
    expect(page.locator(".call .tag.good")).to_have_count(10)
    assert [stop["state"] == "done" for stop in visits_of(current_plan(field.client, day))[9:]] == [True, False, False]
    expect(page.get_by_text("This route has changed.")).to_have_count(0)


def test_the_phone_opens_on_the_night_shift_in_hand_and_takes_no_report_for_a_later_day(field):
    night = {"start": "22:00", "end": "06:00"}
    field.plan(todays_day(-1, hour=2, name="Last night", shift=night))
    field.plan(todays_day(0, hour=2, name="Tonight", shift=night))
    field.plan(todays_day(1, hour=2, name="Tomorrow"))
    field.plan(todays_day(0, hour=2, name="Not mine", technicians=[{"id": "T9"}], visits=households(1)))
    page = field.phone()
    expect(page.get_by_role("heading", level=1)).to_have_text("Last night")
    expect(button(call(page, "H1"), "Done")).to_be_visible()
    expect(page.get_by_role("link", name="Also today: Tonight")).to_be_visible()

    page.get_by_role("link", name="My days").tap()
    expect(page.get_by_role("link", name="Tomorrow").last).to_be_visible()
    expect(page.get_by_text("Not mine")).to_have_count(0)
    page.get_by_role("link", name="Tomorrow").last.tap()
    expect(page.get_by_text(re.compile("not today's. Reports open on .* at 06:00"))).to_be_visible()
    expect(page.locator(".call button, .thumb-bar button")).to_have_count(0)
    assert violations(page) == {}


def test_bottles_and_readings_are_sent_with_done_and_corrected_after_it(field):
    day = field.plan(todays_day(tracking="reports"))
    page = field.phone()
    button(call(page, "H1"), "Done").tap()
    page.get_by_label("Bottle 1").fill("A۱۷")
    page.get_by_label("Bottle 1").press("Enter")
    page.keyboard.type("<i>18")
    page.get_by_label("Free chlorine").fill("0,4")
    page.get_by_label("pH").fill("۷٫۲")
    page.get_by_label("Temperature").fill("۱۲/۵")
    button(page, "Another reading").tap()
    page.get_by_label("Reading 1").fill("__proto__")
    page.get_by_label("Value 1").fill("<0.1")
    expect(page.get_by_text("Not a number, so sent as text: <0.1")).to_be_visible()
    assert violations(page) == {}
    page.reload()
    button(call(page, "H1"), "Done").tap()
    confirm(page)
    readings = {"free_chlorine_mg_l": 0.4, "ph": 7.2, "temperature_c": 12.5, "__proto__": "<0.1"}
    (first,) = field.events(day, 1)
    assert first["record"] == {"bottles": ["A17", "<i>18"], "readings": readings}
    expect(call(page, "H1")).to_contain_text(reading("Bottles A17, <i>18 · Free chlorine, mg/L: 0.4"))

    button(call(page, "H1"), "Bottles and readings").tap()
    page.get_by_label("pH").fill("7.4")
    page.get_by_label("Note").fill("Cloudy")
    confirm(page, "Save")
    corrected = first["record"] | {"readings": readings | {"ph": 7.4}, "note": "Cloudy"}
    assert field.events(day, 2)[1] == first | {"record": corrected}


def test_no_access_has_a_reason_and_running_late_its_minutes(field):
    day = field.plan(todays_day(tracking="reports"))
    page = field.phone()
    button(call(page, "W1"), "Cannot get in").tap()
    button(page, "Key does not fit").tap()
    page.get_by_label("Details").fill("قفل نو")
    assert violations(page) == {}
    confirm(page)
    button(page, "Running late").tap()
    page.get_by_label("Minutes").fill("soon")
    button(page, "Report").tap()
    page.get_by_label("Minutes").fill("۲۵")
    assert violations(page) == {}
    confirm(page)
    shut, late = field.events(day, 2)
    assert (shut["visit"], shut["note"], late["minutes"]) == ("W1", "Key does not fit: قفل نو", 25)
    assert shut["time"] <= late["time"]


def test_what_changed_and_an_alert_stay_in_view_until_they_are_acknowledged(field):
    day = field.plan(todays_day(shift={"start": "14:00", "end": "22:00"}))
    page = field.phone()
    leak = {"id": "A1", "name": "<b>Leak</b>", "lat": 36.4, "lon": 59.7, "technician": "T1"}
    field.send(day, {"type": "alert", "visit": leak}, {"type": "visit_cancelled", "visit": "W1"})
    alert, changes = page.get_by_role("alert"), page.get_by_role("list", name="Changes")
    expect(changes).to_be_visible()
    page.reload()
    expect(changes).to_contain_text(reading("Added: <b>Leak</b> at "))
    expect(changes).to_contain_text(re.compile("Removed: .*Orchard well"))
    expect(changes).to_contain_text(reading("New times: H1 at "))
    assert violations(page) == {}

    button(page, "Got it").tap()
    expect(changes).to_have_count(0)
    page.reload()
    expect(alert).to_contain_text("Alert: <b>Leak</b> at ")
    page.mouse.wheel(0, 2000)
    expect(alert).to_be_in_viewport(ratio=1)
    button(alert, "Acknowledge").tap()
    expect(alert).to_have_count(0)
    page.reload()
    expect(call(page, "A1")).to_be_visible()
    expect(alert.or_(changes)).to_have_count(0)


def test_a_change_of_order_keys_or_crew_is_named(field):
    body = todays_day(1)
    body["visits"][1].pop("after")
    body["visits"] += [
        {"id": "W2", "name": "Hill well", "lat": 36.36, "lon": 59.49, "key_center": "K1", "technician": "T1"},
        {"id": "tank", "lat": 36.3, "lon": 59.57, "crew": [{"technician": "T1"}, {}]},
    ]
    body["technicians"].append({"id": "T3", "name": "Unit C"})
    day = field.plan(body)

    def by_hand(**routes):
        field.client.post(f"/v1/days/{day['id']}/plans", json={"routes": routes}).raise_for_status()

    by_hand(T1=["tank", "H1", "W1", "W2"], T2=["tank"])
    page = field.phone(url=f"{field.service.url.rstrip('/')}/#/days/{day['id']}")
    by_hand(T1=["H1", "tank", "W1"], T3=["tank"])
    changes = page.get_by_role("list", name="Changes")
    expect(changes).to_contain_text(reading("New order: H1, tank"))
    expect(changes).to_contain_text(reading("tank: now with Unit C"))
    expect(changes).to_contain_text(reading("West office (take 1 key): keys now Orchard well"))


def test_a_dispatcher_is_asked_before_a_report_moves_the_clock_of_another_day(open_day, client):
    page, day = open_day(small_day(), "/routes/T1", **PHONE)
    button(call(page, "H1"), "Done").tap()
    page.get_by_label("Time", exact=True).fill("09:30")
    button(page, "Report").tap()
    expect(page.get_by_label("Move the day's clock to 09:30")).to_be_focused()
    assert logged_events(client, day) == []
    assert violations(page) == {}
    page.get_by_label("Move the day's clock to 09:30").check()
    confirm(page)
    assert current_plan(client, day)["at"] == "2099-03-02T09:30:00+03:30"
    assert page.evaluate("indexedDB.databases()") == []


def test_every_printed_page_has_its_technician_and_the_date(open_day):
    visits = [visit | {"technician": "T1" if index < 40 else "T2"} for index, visit in enumerate(households(42))]
    page, _ = open_day(small_day(visits=visits), "/routes")
    pages = [each.extract_text() for each in PdfReader(BytesIO(page.pdf())).pages]
    assert len(pages) >= 3
    assert [re.findall("Unit [AB]", text) for text in pages] == [["Unit A"]] * (len(pages) - 1) + [["Unit B"]]
    assert all("2 Mar 2099" in text for text in pages)
    assert sorted(re.findall(r"H\d+", " ".join(pages))) == sorted(visit["id"] for visit in visits)


def test_the_office_bar_fits_a_phone_on_one_line(field):
    page = field.tabs.open(field.service.url, **PHONE)
    page.get_by_label("Token").fill(field.service.token())
    button(page, "Sign in").tap()
    boxes = [each.bounding_box() for each in (page.get_by_role("navigation", name="Office"), button(page, "Account"))]
    assert boxes[1]["y"] < boxes[0]["y"] + boxes[0]["height"]
    expect(page.get_by_role("link", name="Samples")).to_be_in_viewport(ratio=1)
    assert fits_width(page)
    assert violations(page) == {}
