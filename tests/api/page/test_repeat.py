"""The list of days, and repeating one."""

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.office import HOSTILE, made_day, today, zone_at
from tests.api.page.pages import PHONE, button, fits_width, post_events, small_day
from tests.support.plans import QUICK, created

pytestmark = pytest.mark.slow

ALERT = {"id": "A1", "name": HOSTILE, "lat": 36.31, "lon": 59.6}


def stored(service, **fields):
    return created(service.client.post("/v1/days?wait=60", json=small_day(**fields)))


def with_leftovers(service, **fields):
    """H2 is cancelled, and W1 and an alert are still owed."""
    day = stored(service, **fields)
    shut = ({"type": "site_inaccessible", "visit": name} for name in ("W1", "A1"))
    cancel = {"type": "visit_cancelled", "visit": "H2"}
    post_events(service.client, day, {"type": "alert", "visit": ALERT}, cancel, *shut, at="07:00")
    return day


def open_repeat(tabs, service, **options):
    page = tabs.open(service.url, **options)
    page.get_by_role("button", name="Repeat Monday").click()
    return page, page.get_by_role("dialog")


def urgent(day):
    return {visit["id"] for visit in day["visits"] if visit["priority"] == "urgent"}


def test_yesterday_is_repeated_in_two_clicks_with_what_it_left_unserved(tabs, start_service):
    service, zone = start_service(), zone_at(5)
    with_leftovers(service, timezone=zone, date=today(zone, -1))
    page, dialog = open_repeat(tabs, service)
    expect(dialog).to_contain_text("5 visits · 2 technicians · 08:00\N{EN DASH}16:00")
    expect(dialog.get_by_role("status")).to_contain_text(HOSTILE)
    assert violations(page) == {}
    button(dialog, "Repeat").click()
    day = made_day(page, service)
    assert (day["date"], urgent(day), day["plan"]["unserved"]) == (today(zone), {"A1"}, [])

    page.get_by_role("link", name="all days").click()
    newest, before = (page.get_by_role("link", name="Monday").nth(index) for index in range(2))
    expect(newest).to_have_attribute("aria-current", "date")
    expect(newest).to_contain_text("Today")
    expect(before).to_contain_text("2 unserved")
    assert violations(page) == {}


def test_in_the_afternoon_a_repeat_is_for_tomorrow_or_starts_from_now(tabs, start_service):
    service, zone = start_service(), zone_at(12)
    with_leftovers(service, timezone=zone, date=today(zone, -3), shift={"end": "20:00"})
    page, dialog = open_repeat(tabs, service, **PHONE)
    expect(dialog.get_by_label("Date")).to_have_value(today(zone, 1))
    dialog.get_by_label("Date").fill(today(zone))
    dialog.get_by_label("Visits").select_option("unserved")
    expect(dialog).to_contain_text("2 visits")
    dialog.get_by_label("Start from now").uncheck()
    expect(dialog).to_contain_text("08:00\N{EN DASH}20:00")
    dialog.get_by_label("Start from now").check()
    expect(dialog).not_to_contain_text("08:00\N{EN DASH}20:00")
    assert fits_width(page)
    assert violations(page) == {}
    button(dialog, "Repeat").click()
    day = made_day(page, service)
    assert [visit["id"] for visit in day["visits"]] == ["W1", "A1"]
    assert day["shift"]["start"][:13] in (f"{today(zone)}T12", f"{today(zone)}T13")


def test_a_repeat_is_changed_first_in_the_form_and_loses_nothing_else(tabs, start_service):
    service = start_service()
    depots = small_day()["depots"] + [{"id": "L2", "lat": 36.3, "lon": 59.6, "takes_samples": True}]
    depots[1] |= {"service_minutes": 4, "windows": [{"start": "09:00", "end": "15:00"}]}
    rules = {"travel": {"speed_kmh": 45}, "objective": {"stability": 7}, "tracking": "reports", "depots": depots}
    source = with_leftovers(service, **rules)
    path, body = f"/v1/days/{source['id']}/repeats", {"date": "2099-03-03", "solve": QUICK}
    page, dialog = open_repeat(tabs, service)
    button(dialog, "Change it first").click()
    page.get_by_role("checkbox", name="H2").uncheck()
    page.reload()
    assert violations(page) == {}
    button(page, "Plan 4 visits").click()

    day, unchanged = made_day(page, service), created(service.client.post(path, json=body))
    unchanged["visits"] = [visit for visit in unchanged["visits"] if visit["id"] != "H2"]
    assert {name for name in day if day[name] != unchanged[name]} == {"id", "created_at", "plan"}
    after = created(service.client.post(f"/v1/days/{day['id']}/repeats", json=body | {"visits": "usual"}))
    assert (urgent(day), urgent(after), len(after["visits"])) == ({"A1"}, set(), 3)


def test_a_day_with_a_matrix_is_repeated_but_not_changed_first(tabs, start_service):
    service = start_service()
    travel = {"ids": ["lab", "H1"], "minutes": [[0, 7], [9, 0]]}
    stored(service, depots=["lab"], key_centers=[], visits=["H1"], travel=travel)
    page, dialog = open_repeat(tabs, service)
    expect(dialog).to_contain_text("it has its own matrix")
    expect(button(dialog, "Change it first")).to_be_disabled()
    button(dialog, "Repeat").click()
    assert made_day(page, service)["plan"]["travel_minutes"] == 16


def test_a_technician_sees_their_own_days_on_a_phone(tabs, start_service):
    service, zone = start_service(), zone_at(12)
    stored(service, name="W" * 200, timezone=zone, date=today(zone))
    stored(service, name="Without them", technicians=[{"id": "T2"}], visits=[])
    tabs.expect_refusal(401)
    token = service.token("T1")
    page = tabs.open(f"{service.url.rstrip('/')}/#/days", **PHONE)
    page.get_by_label("Token").fill(token)
    button(page, "Sign in").tap()
    expect(page.get_by_role("listitem")).to_have_text([f"Today{'W' * 200}"])
    assert fits_width(page)
    assert violations(page) == {}
