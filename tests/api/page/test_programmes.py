"""Programmes: the form, the calendar, releasing, making up, failed samples and what is owed."""

import csv
import re

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.office import HOSTILE, today, zone_at
from tests.api.page.pages import PHONE, block, button, fits_width, pin, post_events, reading, region


def programme(**fields):
    """March 2099 begins on a Sunday. Only `X` cannot be served."""
    visits = [
        {"id": "P", "name": "Plant", "every": "day"},
        {"id": "R", "name": HOSTILE, "every": "week", "repeats": ["H"]},
        {"id": "H", "name": "Mill Road", "times": 0},
        {"id": "X", "name": "Tower", "skills": ["heights"]},
    ]
    return {
        "name": HOSTILE,
        "timezone": "Asia/Tehran",
        "week_starts": "sat",
        "dates": {
            "from": "2099-02-28",
            "to": "2099-03-13",
            "weekdays": ["sat", "sun", "mon"],
            "except": ["2099-03-08"],
        },
        "depots": [{"id": "lab", "lat": 36.30, "lon": 59.58}],
        "visits": [visit | {"lat": 36.31, "lon": 59.6 + number / 100} for number, visit in enumerate(visits)],
        "technicians": [{"id": "T1", "name": "Unit A"}, {"id": "T2", "name": "Unit B", "away": ["2099-03-02"]}],
        "lab_capacity": 4,
        "solve": {"iterations": 200},
    } | fields


@pytest.fixture
def open_programme(tabs, service):
    """Stores a programme, and opens its screen at `suffix`. Gives the page, the programme and its path."""

    def open_programme(body, suffix="", wait=60, **options):
        made = service.client.post(f"/v1/programmes?wait={wait}", json=body).raise_for_status().json()
        page = tabs.open(f"{service.url.rstrip('/')}/#/programmes/{made['id']}{suffix}", **options)
        return page, made, f"/v1/programmes/{made['id']}"

    return open_programme


def date_link(page, name):
    return region(page, "Calendar").get_by_role("link", name=re.compile(rf"^{name}\b"))


def dates_of(schedule, visit):
    return [
        day["date"]
        for day in schedule["days"]
        if any(stop["id"] == visit for route in day["routes"] for stop in route["stops"])
    ]


def sound(page):
    """Passes axe, and fits a phone's width."""
    assert violations(page) == {}
    size = page.viewport_size
    page.set_viewport_size(PHONE["viewport"])
    assert fits_width(page)
    page.set_viewport_size(size)


def test_a_date_of_the_calendar_is_released_and_leads_to_its_board(open_programme, client):
    page, _, path = open_programme(programme())
    date_link(page, "Sat 28 Feb").click()
    expect(region(page, "Stops")).to_contain_text("Plant")
    button(page, "Release this day").click()
    button(page, "Release").click()
    board = page.get_by_role("link", name="Open the board")
    expect(board).to_be_focused()
    [released] = client.get(path).json()["released"]
    assert (released["date"], board.get_attribute("href")) == ("2099-02-28", f"#/days/{released['day_id']}")


@pytest.mark.slow
def test_the_calendar_shows_each_dates_load_and_what_has_no_date(open_programme):
    page, made, _ = open_programme(programme())
    button(page, "Next month").click()
    expect(page.get_by_role("columnheader")).to_have_text(["Sat", "Sun", "Mon", "Tue", "Wed", "Thu", "Fri"])
    monday = next(day for day in made["schedule"]["days"] if day["date"] == "2099-03-02")
    for text in (f"{monday['visits']} visit", f"{monday['samples']} of 4 samples", reading("Away: Unit B")):
        expect(date_link(page, "Mon 2 Mar")).to_contain_text(text)
    expect(page.get_by_role("cell", name="Sun 8 Mar")).to_contain_text("Holiday")
    expect(region(page, "Unscheduled")).to_contain_text(re.compile("Skills missing: 1 visit.*Tower.*heights"))
    sound(page)
    for text, ending in (("CSV", ".csv"), ("Excel", ".xlsx"), ("Calendar file", ".ics")):
        with page.expect_download() as saved:
            button(page, text).click()
        assert saved.value.suggested_filename.endswith(ending)

    date_link(page, "Sun 1 Mar").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(region(page, "Stops").get_by_role("group", name="Unit B")).to_contain_text("Away")
    begin = next(stop["begin"] for stop in monday["routes"][0]["stops"] if stop["id"] == "P")
    block(page, "P").click()
    expect(region(page, "Stops").locator("[aria-current=true]")).to_contain_text(f"{begin[11:16]}Plant")
    expect(pin(page, "P")).to_have_class(re.compile("selected"))
    sound(page)
    page.get_by_role("link", name="Calendar").click()
    expect(page.get_by_role("heading", name="March 2099")).to_be_visible()


@pytest.mark.slow
def test_making_up_says_what_counts_as_missed_and_then_what_moved(open_programme, client):
    body = programme()
    body["visits"][1]["patterns"] = [["2099-03-01"]]
    del body["visits"][1]["every"]
    page, _, path = open_programme(body, "/owed")
    client.post(f"{path}/days", json={"date": "2099-02-28"}).raise_for_status()
    button(page, "Make up what was missed").click()
    page.get_by_label("Plan again from").fill("2099-03-02")
    expect(page.get_by_role("dialog")).to_contain_text(reading("That is 1 date with 2 visits: Sun 1 Mar."))
    page.get_by_label("Time limit in seconds").fill("0.2")
    page.get_by_text("Change who is away").click()
    page.get_by_label("Until, if longer").fill("2099-03-07")
    assert violations(page) == {}
    button(page, "Make up").click()

    moved = region(page, "What moved").get_by_role("listitem").filter(has_text=HOSTILE)
    expect(moved).to_contain_text("From Sun 1 Mar to ")
    made_up = dates_of(client.get(path).json()["schedule"], "R")[-1]
    expect(moved).to_contain_text(re.compile(rf"to \w+ {int(made_up[-2:])} Mar$"))
    expect(date_link(page, "Sat 28 Feb")).to_contain_text("Released")
    button(page, "Next month").click()
    expect(date_link(page, "Sun 1 Mar")).to_contain_text("Missed")
    expect(date_link(page, "Sat 7 Mar")).to_contain_text(reading("Away: Unit B"))
    sound(page)


@pytest.mark.slow
def test_a_failed_sample_shows_where_its_repeats_went_and_that_they_are_too_late(open_programme):
    # Tomorrow and the day after are not worked.
    zone = zone_at(20)
    body = programme(timezone=zone, dates=[today(zone), today(zone, 3)], technicians=1)
    body["visits"][1]["every"] = None
    page, _, _ = open_programme(body, "/failed")
    page.get_by_label("Site").fill(HOSTILE)
    expect(page.get_by_text(reading("within 24 hours, with Mill Road."))).to_be_visible()
    button(page, "Plan the repeats").click()

    entered = region(page, "Failed samples so far")
    repeat = entered.locator("li li", has_text="Mill Road")
    expect(repeat).to_contain_text(re.compile(r"\d\d:\d\d.*Not released.*Too late"))
    expect(entered.get_by_role("status").first).to_be_visible()
    sound(page)
    repeat.get_by_role("link").click()
    expect(page).to_have_url(re.compile(f"/dates/{today(zone, 3)}$"))
    expect(block(page, "H")).to_have_class(re.compile("urgent"))


@pytest.mark.slow
def test_what_is_owed_is_paged_worst_first_and_keeps_assumed_apart_from_confirmed(open_programme, client):
    zone = zone_at(20)
    body = programme(timezone=zone, dates={"from": today(zone, -1), "to": today(zone, 28)}, technicians=1)
    body["visits"][1]["every"] = "day"
    page, _, path = open_programme(body, "/owed")
    day = client.post(f"{path}/days", json={"date": today(zone, -1)}).raise_for_status().json()
    post_events(client, day, {"type": "visit_done", "visit": "P"}, at="12:00")
    page.reload()
    rows = region(page, "What is owed").locator("tbody tr")
    expect(rows).to_have_count(50)
    expect(rows.first).to_contain_text(re.compile("Tower.*At risk"))
    sound(page)
    button(page, "Next").click()
    expect(rows).to_have_count(11)

    button(page, "Assumed done 1").click()
    expect(rows.get_by_role("rowheader")).to_have_text([f"{HOSTILE} R"])
    expect(rows.locator(".number")).to_have_text(["1", "0", "1", "0", "0"])
    button(page, "Confirmed 1").click()
    expect(rows.locator(".number")).to_have_text(["1", "1", "0", "0", "0"])
    button(page, "All 61").click()
    page.get_by_label("Site or quota").fill("tower")
    expect(rows).to_have_count(1)
    with page.expect_download() as saved:
        button(page, "CSV").click()
    assert [row["id"] for row in csv.DictReader(saved.value.path().read_text("utf-8-sig").splitlines())] == ["X"]


@pytest.mark.slow
def test_a_solve_is_stopped_and_a_programme_is_deleted_from_the_list(open_programme, client):
    page, _, path = open_programme(programme(name="Stopped early", solve={"seconds": 120}), wait=0)
    expect(page.get_by_text("best score")).to_be_visible()
    assert violations(page) == {}
    button(page, "Stop and keep the best").click()
    expect(date_link(page, "Sat 28 Feb")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_be_hidden()

    page.get_by_role("link", name="Programmes").click()
    expect(page.get_by_role("link", name="Stopped early")).to_contain_text("1 unscheduled")
    sound(page)
    page.get_by_role("button", name=reading("Delete Stopped early")).click()
    button(page, "Delete").click()
    expect(page.get_by_role("link", name="New programme")).to_be_focused()
    assert client.get(path).status_code == 404


@pytest.mark.slow
def test_a_map_that_is_left_as_the_window_changes_size_raises_no_error(open_programme):
    page, _, _ = open_programme(programme(), "/dates/2099-02-28")
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    expect(region(page, "Stops")).to_contain_text("Plant")
    page.evaluate("addEventListener('resize', () => setTimeout(() => location.assign('#/programmes'), 60))")
    page.set_viewport_size(PHONE["viewport"])
    expect(region(page, "Stops")).to_be_hidden()
    # Leaflet's own handler would report the move after 200 ms.
    page.wait_for_timeout(400)
    assert errors == []
