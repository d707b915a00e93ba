import re

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import apply, block, button, lane, pin, post_events, reading, region, small_day

pytestmark = pytest.mark.slow

DRAWN_LABELS = """stop => [...stop.querySelectorAll("[data-text]")]
    .filter(label => label.getBoundingClientRect().width > 0).map(label => label.dataset.text)"""


def has_class(name):
    return re.compile(rf"(^| ){name}( |$)")


def test_a_stop_that_is_assumed_done_never_looks_like_a_reported_one(open_day, client):
    page, day = open_day(small_day(), "/at/12:00")
    post_events(client, day, {"type": "visit_done", "visit": "W1"}, at="12:00")
    expect(region(page, "Totals")).to_contain_text("Visits done1 of 4 +3 assumed")

    for part in (block, pin):
        expect(part(page, "W1")).to_have_accessible_name(re.compile(r"reported done at \d\d:\d\d$", re.I))
        expect(part(page, "H2")).to_have_accessible_name(re.compile("assumed done, with no report$", re.I))
    # Not by colour alone: a tick and a whole rim, against no tick and a dotted one.
    tick = "element => getComputedStyle(element, '::after').content !== 'none'"
    for place, is_reported in [("W1", True), ("H2", False)]:
        assert block(page, place).evaluate(tick) == pin(page, place).locator("div").evaluate(tick) == is_reported
        expect(block(page, place)).to_have_css("border-top-style", "solid" if is_reported else "dotted")
    expect(pin(page, "H2").locator(".outline")).not_to_have_css("stroke-dasharray", "none")
    expect(block(page, "K1").last).to_have_class(has_class("assumed"))
    for legend in (region(page, "Timeline"), page.get_by_role("list", name="Marks")):
        expect(legend).to_contain_text("DoneAssumed done")


def test_long_ids_are_told_apart_and_an_exact_id_is_found_first(open_day):
    ids = ["474100218", "474100219", "47410021", "TAP-0417-NORTH", "TAP-0583-NORTH"]
    visits = [{"id": name, "lat": 36.3 + n / 100, "lon": 59.6, "service_minutes": 20} for n, name in enumerate(ids)]
    visits[0] |= {"window": {"end": "08:30"}}
    visits[2] |= {"window": {"start": "12:00"}}
    visits[3] |= {"name": "47410021"}
    page, _ = open_day(small_day(visits=visits))

    expect(block(page, ids[0])).to_be_visible()
    assert [block(page, name).evaluate(DRAWN_LABELS) for name in ids] == [["218"], ["219"], ["021"], ["417"], ["583"]]
    for _ in range(2):
        button(page, "Show fewer hours").click()
    assert block(page, ids[0]).evaluate(DRAWN_LABELS) == [ids[0]]

    page.get_by_label("Find a visit").fill("47410021")
    expect(region(page, "Visits").locator(".item")).to_contain_text([ids[2], ids[3], "47410021", "47410021"])
    expect(region(page, "Visits").locator(".item").first).to_have_attribute("data-key", f"item {ids[2]}")


def test_a_cancelled_visit_is_listed_apart_and_can_be_restored(open_day, client):
    page, day = open_day(small_day())
    post_events(client, day, {"type": "visit_cancelled", "visit": "H2"})
    expect(region(page, "Totals")).to_contain_text("Unserved0Cancelled1")
    expect(page.locator(".alarming, .pin .unserved")).to_have_count(0)
    expect(pin(page, "H2")).to_have_accessible_name(re.compile("Cancelled$"))

    button(page.get_by_role("group", name="Cancelled", exact=True), "Restore").click()
    apply(page)
    expect(block(page, "H2")).to_be_visible()
    expect(region(page, "Totals")).not_to_contain_text("Cancelled")


def test_warnings_and_reasons_give_names_and_minutes(open_day, client):
    page, day = open_day(small_day())
    pickup = next(stop for stop in day["plan"]["routes"][0]["stops"] if stop["type"] == "key_pickup")
    at = pickup["departure"][11:16] + ":59"
    post_events(client, day, {"type": "technician_unavailable", "technician": "T1"}, at=at)

    unserved = region(page, "Unserved")
    expect(unserved).to_contain_text(reading(f"The key of Orchard well is with Unit A, who dropped out at {at[:5]}."))
    expect(unserved).to_contain_text(reading("has the key of Orchard well (back to West office)"))
    expect(unserved).not_to_contain_text(re.compile(r"T1|K1|\d\d:\d\d:\d\d"))


def test_only_an_id_becomes_a_name(tabs, service):
    places = {"10": "Mill", "A": "Shop", "1": "Tank", "key": "Kiosk", "W1": "Well", "a(b": "$& Co", "__proto__": "Tap"}
    sentences = {
        "1's earliest arrival at 10 is 10:10:10 and the window closes at 10:00 on 2099-10-10 (10.17 min late).": (
            "[Unit A]'s earliest arrival at [Mill] is 10:10 and the window closes at 10:00 on 2099-10-10 (11 min late)."
        ),
        "A was cancelled. A sample of A keeps 10 min.": "[Shop] was cancelled. A sample of [Shop] keeps 10 min.",
        "The key of 1 is with 1, who dropped out.": "The key of [Tank] is with [Unit A], who dropped out.",
        "1 carries 10 samples and has room for 1.": "[Unit A] carries 10 samples and has room for 1.",
        "Role 1 of key needs a crew of 10, and has 1.": "Role 1 of [Kiosk] needs a crew of 10, and has [Unit A].",
        "W1, W1-2, W12, a(b and __proto__.": "[Well], W1-2, W12, [$& Co] and [Tap].",
    }
    reword = """async ([places, texts]) => {
        const { rewording } = await import("./page/js/day/sentences.js");
        const inWords = rewording(new Map(places), new Map([["1", "Unit A"]]));
        return texts.map(text => inWords(inWords(text)).replaceAll("\u2068", "[").replaceAll("\u2069", "]"));
    }"""
    assert tabs.open(service.url).evaluate(reword, [list(places.items()), list(sentences)]) == list(sentences.values())


def test_the_map_is_two_stops_and_keys_reach_each_mark(open_day, client):
    page, day = open_day(small_day())
    page.get_by_role("group", name="Map of the routes").focus()
    page.keyboard.press("Tab")
    expect(pin(page, "lab")).to_be_focused()

    page.keyboard.press("ArrowRight")
    expect(pin(page, "R1").or_(pin(page, "H2")).and_(page.locator(":focus"))).to_have_count(1)
    page.keyboard.press("Home")
    reached = []
    for _ in range(5):
        page.keyboard.press("PageDown")
        reached.append(page.locator(":focus").get_attribute("data-place"))
    assert sorted(reached) == ["H1", "H2", "K1", "R1", "W1"]
    page.keyboard.press("Enter")
    expect(block(page, reached[-1])).to_have_class(has_class("selected"))

    post_events(client, day, {"type": "visit_cancelled", "visit": "H1"})
    expect(block(page, "H1")).to_have_count(0)
    expect(pin(page, reached[-1])).to_be_focused()
    page.keyboard.press("Tab")
    expect(region(page, "Timeline").locator(":focus")).to_have_count(1)


def test_lateness_overtime_a_lab_and_a_turned_van_are_drawn_and_axe_finds_nothing(open_day, client):
    day = small_day(divert=True, shift={"end": "09:00", "overtime_minutes": 300})
    day["depots"][0]["takes_samples"] = True
    day["technicians"][1]["capacity"] = 1
    day["visits"][0] |= {"name": "Corner house", "due": "08:01"}
    day["visits"][2] |= {"technician": "T2"}
    day["visits"] += [
        {"id": "H3", "lat": 36.25, "lon": 59.66, "technician": "T2"},
        {"id": "deep", "lat": 36.25, "lon": 59.57, "skills": ["diving"]},
    ]
    page, day = open_day(day, "/at/09:00")
    first = day["plan"]["routes"][1]["stops"][1]["id"]
    post_events(client, day, {"type": "visit_cancelled", "visit": first}, at="08:03")

    expect(block(page, first)).to_have_accessible_name(re.compile("Turned round on the way"))
    expect(block(page, "H1")).to_have_accessible_name(re.compile(r"\d+ min late"))
    expect(lane(page, "Unit A").locator(".lane-head")).to_contain_text("overtime")
    for name, part in [("Unit A", ".late"), ("Unit A", ".overtime"), ("Unit B", ".depot .icon"), ("Unit B", ".turned")]:
        expect(lane(page, name).locator(part).first).to_be_visible()
    expect(region(page, "Timeline")).to_contain_text("At the labLateOvertimeTurned round")

    block(page, "H1").click()
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        assert violations(page) == {}
