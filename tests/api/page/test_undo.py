"""The history in words, and taking a batch back."""

import re

import pytest
from playwright.sync_api import expect

from app.domain.events import TYPES
from tests.api.page.axe import violations
from tests.api.page.pages import apply, button, current_plan, post_events, reading, region, small_day
from tests.api.page.phones import todays_day
from tests.support.processes import bearer

pytestmark = pytest.mark.slow

SAID = [
    ({"type": "visit_added", "visit": {"id": "N", "name": "<b>Tap</b>", "lat": 36.3, "lon": 59.6}}, "<b>Tap</b> added"),
    ({"type": "alert", "visit": "N"}, "Alert at <b>Tap</b>"),
    ({"type": "visit_changed", "visit": "N", "changes": {"service_minutes": 5}}, "<b>Tap</b> changed: duration"),
    ({"type": "visit_cancelled", "visit": "N"}, "<b>Tap</b> cancelled"),
    ({"type": "visit_restored", "visit": "N"}, "<b>Tap</b> restored"),
    ({"type": "visit_pinned", "visit": "H1", "technician": None}, "H1 unpinned"),
    ({"type": "technician_added", "technician": {"id": "T3", "name": "Unit C"}}, "Unit C joins"),
    ({"type": "technician_changed", "technician": "T3", "changes": {"capacity": 3}}, "Unit C changed: cooler"),
    ({"type": "technician_unavailable", "technician": "T3"}, "Unit C unavailable"),
    ({"type": "technician_available", "technician": "T3"}, "Unit C is back"),
    ({"type": "technician_delayed", "technician": "T3", "minutes": 20}, "Unit C delayed by 20 min"),
    ({"type": "keys_picked_up", "technician": "T1", "key_center": "K1"}, "Unit A took keys at West office"),
    ({"type": "site_inaccessible", "visit": "W1", "note": "Dog"}, "Door broken at Orchard well (Dog)"),
    ({"type": "keys_returned", "technician": "T1", "key_center": "K1"}, "Unit A returned keys to West office"),
    ({"type": "visit_done", "visit": "R1"}, "R1 done by Unit B"),
]


def test_every_type_of_event_reads_well_in_the_history(open_day, client):
    assert {event["type"] for event, _ in SAID} == set(TYPES)
    page, day = open_day(small_day(), "")
    by_hand = {"at": "07:00", "routes": {"T1": ["H2", "H1", "W1"], "T2": ["R1"]}}
    client.post(f"/v1/days/{day['id']}/events?wait=60", json=by_hand).raise_for_status()
    post_events(client, day)
    for first in range(0, len(SAID), 3):
        post_events(client, day, *(event for event, _ in SAID[first : first + 3]))
    for words in ("H2 moved to Unit A by hand", "Clock moved to 08:00", *(words for _, words in SAID)):
        expect(region(page, "History")).to_contain_text(reading(words))
    expect(region(page, "History")).not_to_contain_text(re.compile("undefined|null|object"))
    assert violations(page) == {}


def test_undo_takes_back_the_offices_last_change_and_not_a_later_report(tabs, start_service):
    service = start_service()
    token = service.token(name="desk")
    desk, client = bearer(token), service.client
    day = client.post("/v1/days?wait=60", json=todays_day(), headers=desk).json()
    events = f"/v1/days/{day['id']}/events?wait=60"
    cancel = {"at": "08:00", "events": [{"type": "visit_cancelled", "visit": "W1"}]}
    client.post(events, json=cancel, headers=desk).raise_for_status()
    report = {"events": [{"type": "visit_done", "visit": "R1"}]}
    client.post(events, json=report, headers=bearer(service.token("T2"))).raise_for_status()
    tabs.expect_refusal(401)
    page = tabs.open(f"{service.url.rstrip('/')}/#/days/{day['id']}")
    page.get_by_label("Token").fill(token)
    button(page, "Sign in").click()

    history, preview = region(page, "History"), region(page, "Preview")
    history.get_by_role("button", name=reading("Undo: R1 done by Unit B")).click()
    expect(preview).to_contain_text("It is a report from the field")
    button(page, "Discard").click()

    button(page, "Undo").click()
    expect(preview).to_contain_text(reading("This takes back: Orchard well cancelled. Recorded at 08:00 by desk."))
    expect(preview).to_contain_text("Orchard well W1")
    assert violations(page) == {}
    apply(page)
    expect(region(page, "Unserved")).not_to_contain_text("Cancelled")
    expect(history.locator(".row").filter(has=page.locator(".undone"))).to_contain_text(reading("Undone by desk"))
    expect(history.locator(".row").first).to_contain_text(reading("Undo: Orchard well cancelled"))
    expect(button(page, "Undo")).to_be_disabled()
    assert violations(page) == {}
    log = client.get(f"/v1/days/{day['id']}/events", headers=desk).json()["batches"]
    assert [bool(batch["undone_by"]) for batch in log] == [True, False]


def test_an_undo_that_cannot_be_says_why(open_day, tabs, client):
    page, day = open_day(small_day(), "")
    post_events(client, day, {"type": "visit_added", "visit": {"id": "N1", "name": "Tap", "lat": 36.3, "lon": 59.6}})
    post_events(client, day, {"type": "visit_done", "visit": "N1", "time": "08:20"}, at="08:20")
    expect(region(page, "Totals")).to_contain_text("Plan 3")
    tabs.expect_refusal(422)
    button(page, "Undo").click()
    expect(region(page, "Preview")).to_contain_text("This cannot be undone")
    expect(page.get_by_role("alert")).to_contain_text(reading("at 08:20” of plan 3 would no longer apply"))
    expect(button(page, "Apply")).to_be_disabled()
    assert violations(page) == {}
    assert current_plan(client, day)["number"] == 3
