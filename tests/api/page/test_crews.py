import re

import pytest
from playwright.sync_api import expect

from tests.api.page.pages import PHONE, apply, block, button, call, fits_width, lane, pin, reading, region, small_day
from tests.support.processes import bearer

VAN = "<b>Pump van</b>"
SELECTED = re.compile(r"\bselected\b")


def crew_day(**fields):
    """The van, in the first row, joins Unit A, in the last, at the well. It samples a tap that Unit B has flushed."""
    tap = {"lat": 36.28, "lon": 59.62}
    roles = [{"technician": "T1"}, {"skills": ["pump"]}]
    visits = [
        {"id": "W1", "lat": 36.35, "lon": 59.49, "key_center": "K1", "window": {"start": "09:00"}, "crew": roles},
        {"id": "flush", "technician": "T2", "window": {"start": "10:00", "end": "10:00"}, **tap},
        {"id": "tap", "technician": "T3", "after": {"visit": "flush", "min_minutes": 45, "max_minutes": 120}, **tap},
        {"id": "tank", "lat": 36.34, "lon": 59.60, "crew": 4},
    ]
    technicians = [{"id": "T3", "name": VAN, "skills": ["pump"]}, {"id": "T2", "name": "Unit B"}]
    return small_day(visits=visits, technicians=[*technicians, {"id": "T1", "name": "Unit A"}]) | fields


@pytest.mark.slow
def test_the_board_shows_who_meets_whom_and_what_follows_what(open_day):
    page, _ = open_day(crew_day())
    expect(region(page, "Totals")).to_contain_text("0 of 3")
    expect(region(page, "Unserved")).to_contain_text("No crew")
    expect(page.locator(".lane .meeting.member")).to_have_count(2)
    expect(lane(page, "Unit B").locator(".meeting:not(.member)")).to_be_visible()
    expect(block(lane(page, "Unit A"), "W1")).to_have_accessible_name(reading(f"09:00–09:20, with {VAN}"))

    block(lane(page, VAN), "W1").press("Enter")
    expect(block(page, "W1")).to_have_class([SELECTED] * 2)
    expect(page.locator(".lane.selected")).to_have_count(2)
    expect(page.locator(".route-line:not(.dimmed)")).to_have_count(2)
    details = region(page, "Selection")
    expect(details.locator(".item")).to_contain_text(
        ["Unit ARole 0: has the key and takes the samples", f"{VAN}Role 1"]
    )
    expect(details).to_contain_text("Role 0: pinned to Unit ARole 1: pump")

    block(page, "tap").click()
    expect(page.locator(".in-sequence")).to_have_attribute("data-place", "flush")
    expect(details).to_contain_text(reading("Not before 10:45, after flush by Unit B. Begin by 12:00."))
    button(details, "flush").press("Enter")
    expect(details).to_contain_text("Followed bytap")


@pytest.mark.slow
def test_a_preview_shows_what_becomes_of_the_partners(open_day):
    page, _ = open_day(crew_day())
    preview = region(page, "Preview")
    lane(page, VAN).locator(".lane-head").click()
    button(page, "Delayed").click()
    page.get_by_label("Minutes of delay").fill("60")
    expect(preview).to_contain_text(f"W109:00→Unit A + {VAN} 09:2")
    button(page, "Discard").click()

    pin(page, "W1").click()
    page.get_by_role("group", name="Move role 0 to").get_by_role("button", name=re.compile("^Unit B")).click()
    expect(preview).to_contain_text(f"Unit A + {VAN}→Unit B + {VAN}")
    expect(block(lane(page, "Unit B"), "W1")).to_have_class(re.compile("moved"))
    expect(block(lane(page, VAN), "W1")).not_to_have_class(re.compile("moved"))


@pytest.mark.slow
def test_an_alert_can_need_a_crew_and_a_repeat_drops_pins_and_the_prerequisite(open_day, client):
    page, day = open_day(crew_day(), "/at/13:00")
    block(page, "tap").click()
    button(page, "Alert: sample again").click()
    page.get_by_label("Technicians needed").fill("2")
    apply(page)
    expect(block(page, "tap-2")).to_have_count(2)

    pin(page, "W1").click()
    button(page, "Alert: sample again").click()
    apply(page)
    *_, tap, well = client.get(f"/v1/days/{day['id']}").json()["visits"]
    assert (tap["crew"], tap["after"]) == (2, None)
    assert well["crew"] == [{"skills": [], "technician": None}, {"skills": ["pump"], "technician": None}]


@pytest.mark.slow
def test_a_phone_that_sees_only_its_own_route_says_whom_to_wait_for(tabs, start_service):
    service = start_service()
    desk = bearer(service.token(name="desk"))
    day = service.client.post("/v1/days?wait=60", json=crew_day(), headers=desk).json()
    tabs.expect_refusal(401)
    phone = tabs.open(f"{service.url.rstrip('/')}/#/days/{day['id']}", **PHONE)
    phone.get_by_label("Token").fill(service.token("T3"))
    button(phone, "Sign in").tap()

    said = "Wait for Unit A. Begin together. Unit A has the key and takes the samples. Your part: pump."
    expect(call(phone, "W1")).to_contain_text(reading(said))
    expect(call(phone, "tap")).to_contain_text(reading("Not before 10:45, after flush by Unit B. Begin by 12:00."))
    assert fits_width(phone)

    batch = {"at": "08:00", "events": [{"type": "visit_pinned", "visit": "W1", "technician": "T2"}]}
    service.client.post(f"/v1/days/{day['id']}/events?wait=60", json=batch, headers=desk).raise_for_status()
    expect(phone.get_by_text("This route has changed.")).to_be_visible()
    phone.emulate_media(media="print")
    expect(call(phone, "W1").get_by_text(reading("Wait for Unit B."))).to_be_visible()
