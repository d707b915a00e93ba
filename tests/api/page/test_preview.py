"""A preview outlives what happens in the field."""

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import button, current_plan, logged_events, pin, post_events, region, small_day
from tests.api.page.phones import todays_day

pytestmark = pytest.mark.slow
DIFFERS = "this now comes out differently"
DELAY = {"type": "technician_delayed", "technician": "T2", "minutes": 5}
CANCELLATION = {"type": "visit_cancelled", "visit": "H2"}
DOOR = {"type": "site_inaccessible", "visit": "W1", "note": "Lock <b>jammed</b>"}


@pytest.fixture
def previewed(open_day, client):
    """The day's clock stands at 08:00, and a broken door is ready to be applied."""
    page, day = open_day(small_day(), "")
    post_events(client, day)
    expect(region(page, "Totals")).to_contain_text("Plan 2")
    pin(page, "W1").click()
    button(page, "Door broken").click()
    page.get_by_label("Note").fill(DOOR["note"])
    expect(region(page, "Preview").get_by_role("heading", level=2)).to_contain_text("jammed")
    expect(button(page, "Apply")).to_be_enabled()
    return page, day


def overtake_apply(page, client, day, event):
    def send_first(route):
        post_events(client, day, event)
        route.continue_()

    page.route("**/events?wait=*", send_first, times=1)


def test_a_report_refreshes_the_preview_and_keeps_what_was_typed(previewed, client):
    page, day = previewed
    with page.expect_response("**/events?dry_run=true"):
        post_events(client, day, DELAY)
    expect(page.get_by_label("Note")).to_be_focused()
    button(page, "Apply").click()
    expect(region(page, "Preview")).to_be_hidden()
    assert logged_events(client, day) == [DELAY, DOOR]


def test_a_refresh_with_another_outcome_says_so(previewed, client):
    page, day = previewed
    post_events(client, day, CANCELLATION)
    expect(region(page, "Preview")).to_contain_text(DIFFERS)
    assert violations(page) == {}
    button(page, "Apply").click()
    expect(region(page, "Preview")).to_be_hidden()
    assert {left["visit"] for left in current_plan(client, day)["unserved"]} == {"H2", "W1"}


def test_an_apply_that_is_overtaken_goes_through_if_the_outcome_stands(previewed, tabs, client):
    page, day = previewed
    tabs.expect_refusal(409)
    overtake_apply(page, client, day, DELAY)
    button(page, "Apply").click()
    expect(region(page, "Preview")).to_be_hidden()
    assert logged_events(client, day) == [DELAY, DOOR]


def test_an_apply_that_is_overtaken_asks_again_if_the_outcome_differs(previewed, tabs, client):
    page, day = previewed
    tabs.expect_refusal(409)
    overtake_apply(page, client, day, CANCELLATION)
    button(page, "Apply").click()
    expect(region(page, "Preview")).to_contain_text(DIFFERS)
    assert logged_events(client, day) == [CANCELLATION]
    button(page, "Apply").click()
    expect(region(page, "Preview")).to_be_hidden()
    assert logged_events(client, day) == [CANCELLATION, DOOR]


def test_a_preview_that_grows_old_is_made_again(open_day):
    page, _ = open_day(todays_day(1), "")
    page.clock.install()
    page.reload()
    pin(page, "W1").click()
    button(page, "Door broken").click()
    expect(button(page, "Apply")).to_be_enabled()
    with page.expect_response("**/events?dry_run=true") as again:
        page.clock.fast_forward("04:00")
    assert again.value.ok
    expect(button(page, "Apply")).to_be_enabled()
    expect(region(page, "Preview")).not_to_contain_text(DIFFERS)
