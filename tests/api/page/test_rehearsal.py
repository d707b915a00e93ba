"""A chosen time is stored only when the dispatcher asks for it."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import block, button, current_plan, lane, logged_events, pin, reading, region
from tests.api.page.phones import todays_day

pytestmark = pytest.mark.slow
AHEAD = "This day's clock is ahead of the real one."


def is_now(plan):
    return abs(datetime.fromisoformat(plan["at"]) - datetime.now(UTC)) < timedelta(minutes=10)


def test_a_click_on_the_hours_and_apply_leave_tomorrow_unspent(open_day, client):
    page, day = open_day(todays_day(1), "")
    page.locator(".ticks span").filter(has_text="15:00").click(force=True)
    expect(page.get_by_text("Rehearsing at")).to_be_visible()
    lane(page, "Unit A").locator(".lane-head").click()
    button(page, "Delayed").click()
    expect(region(page, "Preview")).to_contain_text("Apply makes the change as of now.")
    assert violations(page) == {}
    button(page, "Apply").click()
    expect(region(page, "Totals")).to_contain_text("Plan 2")

    plan = current_plan(client, day)
    assert is_now(plan)
    assert {stop["state"] for route in plan["routes"] for stop in route["stops"]} == {"planned"}
    expect(page.get_by_text(AHEAD)).to_have_count(0)


def test_a_plan_that_differs_as_of_now_is_shown_before_it_is_applied(open_day, client):
    page, day = open_day(todays_day(1), "/at/15:00")
    lane(page, "Unit B").locator(".lane-head").click()
    button(page, "Unavailable").click()
    preview = region(page, "Preview")
    expect(preview).to_contain_text("No visit changes hands.")
    button(page, "Apply").click()
    expect(preview).to_contain_text("As of now, this comes out differently")
    expect(preview).to_contain_text("R1Unit B→")
    assert logged_events(client, day) == []

    button(page, "Apply").click()
    expect(preview).to_be_hidden()
    assert is_now(current_plan(client, day))


def test_a_clock_that_was_moved_on_request_is_shown_and_can_be_put_back(open_day, client):
    page, day = open_day(todays_day(1), "/at/08:05")
    pin(page, "W1").click()
    button(page, "Door broken").click()
    button(page, "Apply at 08:05 and move the day's clock").click()
    expect(page.get_by_text(AHEAD)).to_be_visible()
    expect(region(page, "Totals")).to_contain_text("Plan 2")
    assert current_plan(client, day)["at"][11:16] == "08:05"
    block(page, "R1").click()
    button(page, "Cancel visit").click()
    button(page, "Apply").click()
    expect(region(page, "Totals")).to_contain_text("Plan 3")

    button(page, "Put the clock back").click()
    lines = page.get_by_role("dialog").get_by_role("listitem")
    expect(lines).to_have_text([reading("08:05Door broken at Orchard well")])
    assert violations(page) == {}
    button(page, "Undo and put it back").click()
    expect(page.get_by_text(AHEAD)).to_have_count(0)
    plan = current_plan(client, day)
    assert is_now(plan)
    assert [left["visit"] for left in plan["unserved"]] == ["R1"]


@pytest.mark.parametrize(("days", "clock"), [(0, "16:00"), (0, "09:00"), (-1, "09:00")])
def test_a_day_under_way_or_past_keeps_the_real_time_too(open_day, client, days, clock):
    page, day = open_day(todays_day(days), f"/at/{clock}")
    lane(page, "Unit A").locator(".lane-head").click()
    button(page, "Delayed").click()
    expect(button(page, f"Apply at {clock} and move the day's clock")).to_be_enabled()
    button(page, "Apply").click()
    expect(region(page, "Preview")).to_be_hidden()
    assert is_now(current_plan(client, day))


def test_what_makes_no_sense_as_of_now_is_refused_and_can_be_applied_as_rehearsed(open_day, tabs, client):
    page, day = open_day(todays_day(-1), "/at/08:00")
    pin(page, "W1").click()
    button(page, "Cancel visit").click()
    tabs.expect_refusal(422)
    button(page, "Apply").click()
    expect(page.get_by_role("alert")).to_contain_text(reading("Orchard well is already done"))
    assert logged_events(client, day) == []
    button(page, "Apply at 08:00 and move the day's clock").click()
    expect(region(page, "Preview")).to_be_hidden()
    assert current_plan(client, day)["at"][11:16] == "08:00"
