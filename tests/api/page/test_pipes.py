import re

import pytest
from playwright.sync_api import expect

from tests.api.page.pages import (
    PHONE,
    apply,
    block,
    button,
    call,
    fits_width,
    pin,
    post_events,
    reading,
    region,
    small_day,
)

MAIN, VALVE, NODE = "<img src=x>Main", "<b>V2</b>", "<i>n</i>"
SOUTH, NORTH = {"site": "V1", "lat": 36.31, "lon": 59.58}, {"site": VALVE, "lat": 36.32, "lon": 59.58}
EAST, BEND = {"lat": 36.32, "lon": 59.60}, {"lat": 36.315, "lon": 59.581}
MARKUP = "#app :is(img[src=x], i, b b, bdi b, dd b, strong b)"
INP = """[JUNCTIONS]
J1 990
J2 985
<i>J3</i> 980
[PIPES]
P1 J1 J2 1000 150 100
P2 J2 <i>J3</i> 500 150 100
[OPTIONS]
Units LPS
[COORDINATES]
J1 731600 4020300
J2 731600 4021300
<i>J3</i> 732100 4021300
"""


def pipe_day():
    """From the laboratory, P1 is walked north against its own direction, and then P2 east."""
    first = {"id": "P1", "name": MAIN, "from": NORTH, "to": SOUTH, "line": [BEND], "length_m": 1500}
    visits = [
        first | {"window": {"end": "08:10"}},
        {"id": "P2", "from": NORTH, "to": EAST, "one_way": True, "length_m": 2000},
        {"id": "P3", "from": SOUTH, "to": EAST, "skills": ["diving"]},
    ]
    return small_day(visits=visits, key_centers=[], technicians=1)


def network_day():
    links = [{"from": a, "to": b, "minutes": 5} for a, b in (("lab", NODE), (NODE, "a"), ("a", VALVE))]
    pipe = {"id": "<b>P</b>", "from": "a", "to": VALVE, "one_way": True, "service_minutes": 20}
    travel = {"source": "network", "links": links}
    return small_day(depots=["lab"], key_centers=[], visits=[pipe], technicians=1, travel=travel)


def line(page, pipe):
    return page.locator(f'.pipe-line[data-place="{pipe}"]')


def bearing(page, pipe):
    return int(re.search(r"\d+", pin(page, pipe).locator(".outline").get_attribute("transform"))[0])


@pytest.mark.slow
def test_the_board_draws_each_pipe_as_it_is_walked(open_day):
    page, _ = open_day(pipe_day(), "/at/08:40")
    expect(region(page, "Totals")).to_contain_text("Surveyed0.0 of 3.5 km +1.5 assumed")
    expect(line(page, "P1")).to_have_class(re.compile(r"colour-0.* assumed"))
    expect(line(page, "P3")).to_have_class(re.compile("unserved"))
    assert abs((bearing(page, "P1") + 180) % 360 - 180) < 15
    assert bearing(page, "P2") == 90
    # The van drives to P1 and home from P2, and along neither.
    drawn = [each.get_attribute("d") for each in (page.locator(".route-line"), line(page, "P1"), line(page, "P2"))]
    driving, first, second = (re.findall(r"[ML](-?\d+ -?\d+)", path) for path in drawn)
    assert (len(first), driving[1:3], drawn[0].count("M")) == (3, [first[0], second[-1]], 2)

    expect(block(page, "P1")).to_have_accessible_name(reading(f"Survey, 1.50 km north, from V1 to {VALVE}"))
    block(page, "P1").press("Enter")
    details = region(page, "Selection")
    expect(details).to_contain_text(reading(f"Start atV1Walk to{VALVE}Length1.50 km northDirectionEither way"))
    start, end = (page.locator(".pipe-end", has_text=text).bounding_box() for text in ("Start", "End"))
    assert start["y"] > end["y"]
    pin(page, "P1").hover()
    expect(page.get_by_role("tooltip").filter(has_text=MAIN)).to_be_visible()
    expect(page.locator(MARKUP)).to_have_count(0)

    box = line(page, "P2").bounding_box()
    page.mouse.click(box["x"] + box["width"] * 0.75, box["y"] + box["height"] / 2)
    expect(details).to_contain_text("One way")
    page.locator(".map").press("Tab")
    expect(page.locator(".pin:focus")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_label("Find a visit").fill("v1")
    expect(region(page, "Visits").locator(".item")).to_contain_text(["1.50 km", "P3"])


@pytest.mark.slow
def test_a_pipe_is_surveyed_again_whole_and_one_that_is_given_up_is_marked(open_day, client):
    page, day = open_day(pipe_day(), "/at/08:40")
    post_events(client, day, {"type": "site_inaccessible", "visit": "P2"}, at="08:40")
    expect(page.locator(".pin .mark.aborted")).to_have_count(1)
    expect(line(page, "P2")).to_have_class(re.compile("unserved"))

    block(page, "P1").click()
    button(page, "Alert: survey again").click()
    expect(line(page, "P1-2")).to_be_attached()
    apply(page)
    first, *_, again = client.get(f"/v1/days/{day['id']}").json()["visits"]
    assert again == first | {"id": "P1-2", "priority": "urgent", "window": None}


@pytest.mark.slow
def test_a_preview_tells_of_a_pipe_that_is_walked_the_other_way(open_day):
    """After the tap, only the north end of the pipe is reached in time. Without it, south is on the way."""
    tap = {"id": "tap", "lat": NORTH["lat"], "lon": NORTH["lon"], "service_minutes": 0, "window": {"end": "08:06"}}
    pipe = {"id": "P", "from": SOUTH, "to": NORTH, "window": {"end": "08:07"}}
    depots = [{"id": "lab", "lat": 36.30, "lon": 59.58}, {"id": "yard", "lat": 36.33, "lon": 59.58}]
    technicians = [{"id": "T1", "start": "lab", "end": "yard"}]
    day = small_day(depots=depots, visits=[tap, pipe], technicians=technicians, objective={"stability": 0})
    page, _ = open_day(day, "/at/07:50")
    assert bearing(page, "P") == 180
    block(page, "tap").press("Enter")
    button(page, "Cancel visit").click()
    expect(region(page, "Preview").get_by_role("listitem").filter(has_text="Other way")).to_contain_text("P")
    assert bearing(page, "P") == 0


@pytest.mark.slow
def test_an_alert_at_a_registered_site_takes_all_that_the_register_has(open_day, client):
    pipe = {"from": SOUTH, "to": EAST, "line": [BEND], "one_way": True, "notes": "Under the bridge"}
    client.put("/v1/sites/bridge-main", json=pipe).raise_for_status()
    page, day = open_day(pipe_day())
    button(page, "New alert").click()
    page.get_by_label("Search the register").fill("bridge-main")
    page.get_by_role("button", name="bridge-main").click()
    expect(line(page, "bridge-main")).to_be_attached()
    apply(page)
    added = client.get(f"/v1/days/{day['id']}").json()["visits"][-1]
    assert (added["line"], added["one_way"], added["notes"]) == ([BEND], True, "Under the bridge")


@pytest.mark.slow
def test_the_phone_says_where_to_start_and_how_far_to_walk(open_day):
    phone, _ = open_day(pipe_day(), "/routes/T1", **PHONE)
    expect(call(phone, "P1")).to_contain_text(
        reading(f"Start at V1. Walk 1.50 km north to {VALVE}."), use_inner_text=True
    )
    expect(call(phone, "P2")).to_contain_text(reading("Walk 2.00 km east to 36.32000, 59.60000. One way."))
    links = [each.get_attribute("href") for each in call(phone, "P1").get_by_role("link").all()]
    assert [link.partition("=")[2] for link in links] == ["36.310000,59.580000", "36.320000,59.580000"]
    assert fits_width(phone)
    phone.emulate_media(media="print")
    expect(call(phone, "P1")).to_contain_text(reading("Start at V1 (36.31000, 59.58000)."), use_inner_text=True)
    expect(phone.locator(MARKUP)).to_have_count(0)


@pytest.mark.slow
def test_a_network_without_coordinates_is_told_in_words(open_day, client):
    page, day = open_day(network_day(), "/at/08:31")
    expect(region(page, "Totals")).to_contain_text("Surveyed0 of 1 pipe +1 assumed")
    expect(page.locator(".map")).to_have_count(0)
    block(page, "<b>P</b>").click()
    expect(region(page, "Selection")).to_contain_text(reading(f"Via {NODE}"))
    button(page, "Alert: survey again").click()
    apply(page)
    button(page, "New alert").click()
    page.get_by_role("button", name=f"{NODE} Network").click()
    apply(page)
    assert [visit["site"] for visit in client.get(f"/v1/days/{day['id']}").json()["visits"]] == [None, None, NODE]
    expect(page.locator(MARKUP)).to_have_count(0)

    page.goto(page.url.replace("/at/08:31", "/routes/T1"))
    expect(call(page, "<b>P</b>")).to_contain_text(reading(f"Via {NODE}Start at a. Walk to {VALVE}. One way."))
    expect(page.get_by_role("link", name="Navigate")).to_have_count(0)
    expect(page.locator(MARKUP)).to_have_count(0)


@pytest.mark.slow
def test_pipes_are_imported_and_picked_for_a_day(tabs, start_service):
    service = start_service()
    page = tabs.open(service.url)
    page.get_by_role("link", name="New day from sites").click()
    tabs.expect_refusal(422)
    with page.expect_file_chooser() as chooser:
        button(page, "Import a site file").click()
    chooser.value.set_files({"name": "town.inp", "mimeType": "", "buffer": INP.encode()})
    expect(page.get_by_label("Coordinate system")).to_be_focused()
    expect(page.get_by_label("Id column")).to_have_count(0)
    page.keyboard.type("EPSG:32640\n")
    expect(region(page, "First pipes")).to_contain_text("J2<i>J3</i>500 m")
    button(page, "Import 5 sites").click()

    speed = page.get_by_label("Survey speed")
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect(speed).to_be_hidden()
    expect(page.get_by_label("Kind", exact=True)).to_have_value("pipe")
    expect(page.locator(".site-list .item")).to_contain_text(["1.00 km", "500 m"])
    # The depot's mark shows where on the canvas the middle of P2 is.
    pipe = service.client.get("/v1/sites/P2").json()
    for label, name in (("Latitude", "lat"), ("Longitude", "lon")):
        page.get_by_label(label).fill(str((pipe["from"][name] + pipe["to"][name]) / 2))
    page.keyboard.press("Tab")
    page.locator(".pin").click(force=True)
    expect(page.get_by_role("checkbox", name="P2")).to_be_checked()
    expect(button(page, "Plan 1 pipe")).to_be_visible()
    button(page, "Pick all in view").click()
    speed.fill("2")
    expect(page.get_by_text("2 pipes, 1.50 km: 45 min of walking")).to_be_visible()
    button(page, "Plan 2 pipes").click()
    expect(region(page, "Totals")).to_contain_text("of 1.5 km")
    day = service.client.get(f"/v1/days/{page.url.rpartition('/')[2]}").json()
    assert [(visit["id"], visit["service_minutes"]) for visit in day["visits"]] == [("P2", 15), ("P1", 30)]
