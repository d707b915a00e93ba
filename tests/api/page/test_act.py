from datetime import UTC, datetime, timedelta
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.api.page.pages import (
    apply,
    block,
    button,
    current_plan,
    lane,
    logged_events,
    pin,
    region,
    small_day,
)


def test_an_action_is_previewed_and_stored_only_when_applied(open_day, client):
    page, day = open_day(small_day())
    pin(page, "W1").click()
    button(page, "Door broken").click()
    expect(region(page, "Preview")).to_contain_text("Unit A→Inaccessible")
    expect(block(page, "W1")).to_have_count(0)
    button(page, "Discard").click()
    expect(block(page, "W1")).to_be_visible()
    assert logged_events(client, day) == []

    page.get_by_label("Time of the action").fill("08:05")
    button(page, "Door broken").click()
    page.get_by_label("Try again after").fill("13:00")
    expect(region(page, "Preview")).to_contain_text("Unit A 13:00")
    apply(page)
    expect(region(page, "History")).to_contain_text("Door broken at \u2068Orchard well")
    assert current_plan(client, day)["at"] == "2099-03-02T08:05:00+03:30"

    page.get_by_label("Time of the action").fill("07:00")
    page.get_by_label("Time of the action").blur()
    expect(page.get_by_label("Time of the action")).to_have_value("08:05")


@pytest.mark.slow
def test_an_alert_is_raised_on_the_map_or_from_the_register(open_day, client):
    site = uuid4().hex
    client.put(f"/v1/sites/{site}", json={"name": "School tap", "lat": 36.31, "lon": 59.55}).raise_for_status()
    page, day = open_day(small_day())

    button(page, "New alert").click()
    corner, depot = page.locator(".map").bounding_box(), pin(page, "lab").bounding_box()
    page.locator(".map").click(position={"x": depot["x"] - corner["x"] + 12, "y": depot["y"] - corner["y"] - 80})
    page.get_by_label("Name").fill("Brown water")
    apply(page)
    expect(pin(page, "A1").locator(".mark.alert")).to_be_visible()

    button(page, "New alert").click()
    page.get_by_label("Search the register").fill(site)
    page.get_by_role("button", name=site).click()
    apply(page)

    *_, clicked, registered = client.get(f"/v1/days/{day['id']}").json()["visits"]
    assert (clicked["name"], clicked["priority"], round(clicked["lon"], 2)) == ("Brown water", "urgent", 59.58)
    assert clicked["lat"] > 36.31
    assert (registered["name"], registered["priority"], registered["lat"]) == ("School tap", "urgent", 36.31)


@pytest.mark.slow
def test_visits_and_technicians_can_be_changed(open_day, client):
    page, day = open_day(small_day())

    block(page, "H1").click()
    page.get_by_role("group", name="Move to").get_by_role("button", name="Unit B").click()
    apply(page)
    expect(lane(page, "Unit B").locator('[data-place="H1"]')).to_be_visible()

    block(page, "H2").click()
    button(page, "Cancel visit").click()
    apply(page)

    lane(page, "Unit A").locator(".lane-head").click()
    button(page, "Delayed").click()
    page.get_by_label("Minutes of delay").fill("45")
    expect(region(page, "Preview")).to_contain_text("+45 min")
    apply(page)

    lane(page, "Unit B").locator(".lane-head").click()
    button(page, "Unavailable").click()
    apply(page)
    expect(lane(page, "Unit B")).to_contain_text("Unavailable")

    button(page, "Technicians").click()
    button(page, "Add a technician").click()
    page.get_by_label("Id", exact=True).fill("T3")
    apply(page)
    expect(lane(page, "T3")).to_be_visible()

    assert logged_events(client, day) == [
        {"type": "visit_pinned", "visit": "H1", "technician": "T2"},
        {"type": "visit_cancelled", "visit": "H2"},
        {"type": "technician_delayed", "technician": "T1", "minutes": 45},
        {"type": "technician_unavailable", "technician": "T2"},
        {"type": "technician_added", "technician": {"id": "T3", "skills": []}},
    ]


@pytest.mark.slow
def test_an_action_whose_answer_was_lost_is_stored_once(open_day, tabs, client):
    page, day = open_day(small_day())
    block(page, "H2").click()
    button(page, "Cancel visit").click()

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    tabs.expect_refusal("ERR_FAILED")
    page.route("**/events?wait=*", lose_the_answer, times=1)
    button(page, "Apply").click()
    expect(page.get_by_text("The service did not confirm this.")).to_be_visible()
    expect(region(page, "History")).to_contain_text("cancelled")
    apply(page)
    assert len(logged_events(client, day)) == 1


@pytest.mark.slow
def test_sampling_again_asks_for_the_same_sample_at_any_time_and_of_anybody(open_day, client):
    sample = {"samples": 3, "service_minutes": 7, "max_hold_minutes": 400, "notes": "Kitchen tap", "kind": "shop"}
    body = small_day()
    body["visits"][0] |= sample | {"window": {"end": "11:00"}, "priority": "low"}
    page, day = open_day(body, "/at/12:00")
    pin(page, "H1").click()
    button(page, "Alert: sample again").click()
    apply(page)
    again = client.get(f"/v1/days/{day['id']}").json()["visits"][-1]
    assert again == again | sample | {"id": "H1-2", "window": None, "priority": "urgent", "technician": None}


@pytest.mark.slow
def test_a_well_that_the_clock_has_passed_can_be_found_locked_or_sampled_again(open_day, client):
    page, day = open_day(small_day(), "/at/12:00")
    pin(page, "W1").click()
    button(page, "Door broken").click()
    expect(region(page, "Preview")).to_contain_text("Unit A→Inaccessible")
    button(page, "Discard").click()

    button(page, "Alert: sample again").click()
    apply(page)
    stops = [stop for route in current_plan(client, day)["routes"] for stop in route["stops"]]
    assert [stop["type"] for stop in stops if "W1-2" in (stop["id"], *stop["keys"])] == [
        "key_pickup",
        "visit",
        "key_return",
    ]


@pytest.mark.slow
def test_on_a_day_under_way_an_action_is_timed_by_the_services_clock(open_day, client):
    began = datetime.now(UTC).replace(microsecond=0)
    shift = {"start": (began - timedelta(minutes=1)).isoformat()}
    page, day = open_day(small_day(date=str(began.date()), timezone="UTC", shift=shift), "")
    page.clock.set_system_time(began - timedelta(hours=3))
    page.reload()
    button(page, "Door broken").click()
    apply(page)
    assert abs(datetime.fromisoformat(current_plan(client, day)["at"]) - began) < timedelta(minutes=10)
