import re

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import (
    PHONE,
    apply,
    block,
    button,
    current_plan,
    lane,
    logged_events,
    post_events,
    reading,
    region,
    small_day,
)
from tests.support.days import visits_of

pytestmark = pytest.mark.slow

ROUTES = {"T1": ["H1", "W1"], "T2": ["H2", "H3", "R1"], "T3": []}


@pytest.fixture
def open_routes(open_day, client):
    """Opens a day with known routes, in which Unit C is idle."""

    def open_routes(suffix="/at/07:00", routes=ROUTES, h3=None, **options):
        body = small_day()
        body["visits"].append({"id": "H3", "name": "Mill", "lat": 36.28, "lon": 59.65} | (h3 or {}))
        body["technicians"].append({"id": "T3", "name": "Unit C"})
        page, day = open_day(body, suffix, **options)
        client.post(f"/v1/days/{day['id']}/plans", json={"routes": routes}).raise_for_status()
        expect(region(page, "Totals")).to_contain_text("Plan 2")
        return page, day

    return open_routes


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def end_of(page, name):
    box = lane(page, name).bounding_box()
    return box["x"] + box["width"] - 40, box["y"] + box["height"] / 2


def carry(page, source, point):
    page.mouse.move(*middle(source))
    page.mouse.down()
    page.mouse.move(*point, steps=3)


def status(page):
    return region(page, "Timeline").get_by_role("status")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_a_stop_is_dragged_to_another_technician_and_its_pin_follows(open_routes, client):
    page, day = open_routes()
    carry(page, block(page, "W1"), end_of(page, "Unit C"))
    expect(status(page)).to_have_text(reading("Unit C, as the only visit."))
    expect(lane(page, "Unit C").locator(".best-place")).to_contain_text("min")
    page.mouse.up()

    expect(lane(page, "Unit C").locator(".key-pickup")).to_be_visible()
    assert current_plan(client, day)["number"] == 2
    assert violations(page) == {}
    apply(page)
    assert visits_of(current_plan(client, day)) == ROUTES | {"T1": ["H1"], "T3": ["W1"]}
    assert logged_events(client, day) == [{"type": "visit_pinned", "visit": "W1", "technician": "T3"}]


def test_the_keyboard_moves_a_stop_and_says_where_it_is(open_routes, client):
    page, day = open_routes()
    block(page, "H2").focus()
    press(page, "Space")
    expect(status(page)).to_contain_text("Arrows choose a place")
    press(page, "ArrowUp", "Home")
    expect(status(page)).to_have_text(reading("Unit A, before H1."))
    press(page, "Escape")
    expect(status(page)).to_have_text("Nothing was moved.")

    press(page, "Space", "ArrowRight")
    expect(status(page)).to_have_text(reading("Unit B, after Mill."))
    # A new plan draws the rows anew in the middle of the move.
    post_events(client, day, at="07:00")
    expect(region(page, "Totals")).to_contain_text("Plan 3")
    assert violations(page) == {}
    press(page, "Space")
    apply(page)
    assert visits_of(current_plan(client, day)) == ROUTES | {"T2": ["H3", "H2", "R1"]}
    assert logged_events(client, day) == []


def test_a_finger_that_rests_on_a_stop_drags_it_and_a_swipe_does_not(open_routes, client):
    page, day = open_routes(**PHONE)
    region(page, "Timeline").scroll_into_view_if_needed()
    session = page.context.new_cdp_session(page)

    def touch(phase, *point):
        points = [dict(zip("xy", point, strict=True))] if point else []
        session.send("Input.dispatchTouchEvent", {"type": f"touch{phase}", "touchPoints": points})

    x, y = middle(block(page, "H2"))
    touch("Start", x, y)
    expect(status(page)).to_contain_text(re.compile("Moving|Unit B"))
    for step in (y + 20, middle(lane(page, "Unit C"))[1]):
        touch("Move", x, step)
    expect(status(page)).to_contain_text("Unit C")
    touch("End")
    page.get_by_label("in later plans").uncheck()
    apply(page)
    assert visits_of(current_plan(client, day)) == ROUTES | {"T2": ["H3", "R1"], "T3": ["H2"]}
    assert logged_events(client, day) == []

    region(page, "Timeline").scroll_into_view_if_needed()
    x, y = middle(block(page, "R1"))
    # However slow the machine is, the finger does not rest.
    page.clock.install(time=0)
    page.clock.pause_at(3600)
    touch("Start", x, y)
    for step in (20, 50, 80):
        touch("Move", x - step, y)
    touch("End")
    expect(page.locator(".chart-scroller")).not_to_have_js_property("scrollLeft", 0)
    expect(region(page, "Preview")).to_be_hidden()


def test_a_drop_that_breaks_a_rule_names_it_and_offers_the_best_place(open_routes, tabs, client):
    routes = ROUTES | {"T2": ["H3", "H2", "R1"]}
    page, day = open_routes(routes=routes, h3={"window": {"end": "08:30"}})
    tabs.expect_refusal(422)
    carry(page, block(page, "H3"), end_of(page, "Unit A"))
    page.mouse.up()

    preview = region(page, "Preview")
    expect(preview).to_contain_text(reading("Unit A's earliest arrival at Mill is"))
    expect(preview).to_contain_text(reading("Its best place with Unit A is before H1"))
    expect(button(page, "Apply")).to_be_disabled()
    assert violations(page) == {}
    button(page, "Put it there").click()
    apply(page)
    assert visits_of(current_plan(client, day))["T1"] == ["H3", "H1", "W1"]


def test_the_past_stays_and_a_preview_outlives_a_report(open_routes, client):
    page, day = open_routes("/at/08:05")
    post_events(client, day, at="08:05")
    expect(region(page, "Totals")).to_contain_text("Plan 3")
    block(page, "H2").focus()
    press(page, "Space")
    expect(status(page)).to_have_text(reading("H2 cannot be moved: Unit B is there, or on the way."))

    block(page, "R1").focus()
    press(page, "Space", "Home")
    expect(status(page)).to_have_text(reading("Unit B, after H2."))
    press(page, "ArrowUp")
    expect(status(page)).to_contain_text(reading("Unit A lacks the skill heights for R1."))
    expect(lane(page, "Unit A")).to_have_class(re.compile("barred"))
    press(page, "ArrowDown", "Home", "Enter")
    expect(button(page, "Apply")).to_be_enabled()

    post_events(client, day, {"type": "visit_done", "visit": "H1"}, at="08:06")
    expect(block(page, "H1")).to_have_accessible_name(re.compile("reported done"))
    apply(page)
    assert visits_of(current_plan(client, day)) == ROUTES | {"T2": ["H2", "R1", "H3"]}


def test_an_unserved_visit_is_dragged_in_and_a_member_of_a_crew_is_replaced(open_routes, client):
    page, day = open_routes(routes={"T1": ["H1", "W1", "H3"], "T2": ["H3", "R1"]}, h3={"crew": 2})
    carry(page, region(page, "Unserved").locator('[data-visit="H2"]'), end_of(page, "Unit B"))
    page.mouse.up()
    apply(page)

    [partner] = [r for r in current_plan(client, day)["routes"] if any(stop["role"] == 1 for stop in r["stops"])]
    lead = {"Unit A": "Unit B", "Unit B": "Unit A"}[partner["name"]]
    carry(page, lane(page, partner["name"]).locator('[data-visit="H3"]'), end_of(page, lead))
    expect(status(page)).to_have_text("No place here.")
    page.mouse.move(*end_of(page, "Unit C"))
    page.mouse.up()
    apply(page)
    routes = visits_of(current_plan(client, day))
    assert (routes["T2"][-1], routes["T3"], "H3" in routes[partner["technician"]]) == ("H2", ["H3"], False)


def test_the_best_technicians_come_first_and_the_barred_last(open_routes, client):
    page, day = open_routes()
    post_events(
        client, day, {"type": "technician_added", "technician": {"id": "T4", "name": "<b>Unit D</b>"}}, at="7:00"
    )
    post_events(client, day, {"type": "technician_unavailable", "technician": "T3"}, at="07:00")
    expect(lane(page, "Unit C")).to_contain_text("Unavailable")
    block(page, "W1").click()

    moves = client.get(f"/v1/days/{day['id']}/plans/current/moves?visit=W1&at=07:00").json()["moves"]
    names = {"T2": "Unit B", "T4": "<b>Unit D</b>"}
    others = [move for move in moves if move["technician"] in names]
    lines = page.get_by_role("group", name="Move to").get_by_role("button")
    expect(lines).to_contain_text([*(names[move["technician"]] for move in others), reading("Unit C is unavailable.")])
    expect(lines.first).to_contain_text(f"+{round(others[0]['cost_minutes'])} min")
    expect(lines.last).to_be_disabled()
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        assert violations(page) == {}

    lines.first.click()
    apply(page)
    assert "W1" in visits_of(current_plan(client, day))[others[0]["technician"]]
