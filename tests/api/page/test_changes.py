"""Visits and technicians are added, changed and brought back on a planned day."""

import re
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import (
    PHONE,
    apply,
    block,
    button,
    current_plan,
    fits_width,
    lane,
    logged_events,
    pin,
    post_events,
    reading,
    region,
    small_day,
)

pytestmark = pytest.mark.slow


def test_an_ordinary_visit_is_added_from_the_register_or_on_the_map(open_day, client):
    site = uuid4().hex
    client.put(f"/v1/sites/{site}", json={"name": "<i>School</i>", "lat": 36.31, "lon": 59.55}).raise_for_status()
    page, day = open_day(small_day(), "")
    button(page, "Add a visit").click()
    page.get_by_label("Search the register").fill(site)
    page.get_by_role("button", name=site).click()
    page.get_by_label("Duration, minutes").fill("35")
    page.get_by_label("Priority").select_option("low")
    page.get_by_role("button", name=re.compile("Add.* window")).click()
    page.get_by_label("Opens").fill("13:00")
    expect(region(page, "Preview")).to_contain_text("13:00")
    assert violations(page) == {}
    apply(page)

    button(page, "Add a visit").click()
    corner, depot = page.locator(".map").bounding_box(), pin(page, "lab").bounding_box()
    page.locator(".map").click(position={"x": depot["x"] - corner["x"] + 12, "y": depot["y"] - corner["y"] - 80})
    page.get_by_label("Kind").select_option("tank")
    apply(page)

    *_, school, tank = client.get(f"/v1/days/{day['id']}").json()["visits"]
    assert school == school | {"name": "<i>School</i>", "lat": 36.31, "service_minutes": 35, "priority": "low"}
    assert school["window"]["start"] == "2099-03-02T13:00:00+03:30"
    assert tank == tank | {"id": "V1", "kind": "tank", "service_minutes": 20, "priority": "normal"}


def test_an_ordinary_visit_is_added_at_a_named_location(open_day, client):
    travel = {"ids": ["lab", "a", "spare"], "minutes": [[0, 5, 7], [5, 0, 3], [7, 3, 0]]}
    page, day = open_day(small_day(depots=["lab"], key_centers=[], visits=["a"], travel=travel), "", **PHONE)
    button(page, "Add a visit").tap()
    page.get_by_role("button", name="spare Matrix").tap()
    expect(button(page, "Apply")).to_be_enabled()
    assert fits_width(page)
    apply(page)
    expect(block(page, "spare")).to_be_attached()
    assert client.get(f"/v1/days/{day['id']}").json()["visits"][-1]["priority"] == "normal"


def test_only_the_fields_that_were_changed_are_sent(open_day, client):
    body = small_day()
    body["visits"][2] |= {"window": {"start": "09:00"}, "notes": "Ring twice", "max_hold_minutes": 300}
    page, day = open_day(body, "")
    preview = region(page, "Preview")
    block(page, "H2").click()
    button(page, "Change").click()
    expect(preview).to_contain_text("Change a field")
    expect(button(page, "Apply")).to_be_disabled()
    page.get_by_label("Duration, minutes").fill("-5")
    expect(preview).to_contain_text("Duration, minutes: ")
    page.get_by_label("Duration, minutes").fill("45")
    page.get_by_label("Due by").fill("08:30")
    page.get_by_label("Holding time").fill("")
    expect(preview).to_contain_text("30 min late")
    assert violations(page) == {}
    apply(page)
    expect(region(page, "Selection")).to_contain_text("Due08:30, missed by 30 min")

    lane(page, "Unit B").locator(".lane-head").click()
    button(page, "Change").click()
    page.get_by_label("Shift starts").fill("10:00")
    page.get_by_label("Overtime").fill("20")
    page.get_by_label("Cooler").fill("9")
    expect(button(page, "Apply")).to_be_enabled()
    assert violations(page) == {}
    apply(page)
    expect(region(page, "Selection")).to_contain_text("10:00 to 16:00, up to 20 min of overtime")

    assert [event["changes"] for event in logged_events(client, day)] == [
        {"service_minutes": 45, "due": "08:30", "max_hold_minutes": None},
        {"shift": {"start": "10:00", "end": "16:00", "overtime_minutes": 20}, "capacity": 9},
    ]


def test_visits_and_technicians_are_brought_back_and_one_joins_from_the_roster(open_day, client):
    spare = uuid4().hex
    entry = {"name": f"Van {spare}", "skills": ["pump"], "capacity": 7, "shift": {"start": "09:00", "end": "12:00"}}
    client.put(f"/v1/technicians/{spare}", json=entry).raise_for_status()
    page, day = open_day(small_day(), "")
    gone = [{"type": "visit_cancelled", "visit": "H1"}, {"type": "technician_unavailable", "technician": "T2"}]
    post_events(client, day, *gone, {"type": "site_inaccessible", "visit": "W1"}, at="07:00")
    expect(lane(page, "Unit B")).to_contain_text("Unavailable")

    for visit in ("H1", "W1"):
        pin(page, visit).click()
        button(region(page, "Selection"), "Restore").click()
        apply(page)
    lane(page, "Unit B").locator(".lane-head").click()
    button(page, "Bring back").click()
    apply(page)
    assert current_plan(client, day)["unserved"] == []

    button(page, "Technicians").click()
    button(page, "Add a technician").click()
    page.get_by_label("From the roster").select_option(spare)
    expect(button(page, "Apply")).to_be_enabled()
    assert violations(page) == {}
    apply(page)
    added = client.get(f"/v1/days/{day['id']}").json()["technicians"][-1]
    assert added == added | {"id": spare, "name": entry["name"], "skills": ["pump"], "capacity": 7}
    assert added["shift"]["end"] == "2099-03-02T12:00:00+03:30"
    client.delete(f"/v1/technicians/{spare}").raise_for_status()


def test_a_stop_that_is_assumed_done_is_told_from_one_that_was_reported(open_day, client):
    page, day = open_day(small_day(), "")
    record = {"bottles": ["A17", "<b>B</b>"], "readings": {"free_chlorine_mg_l": 0.4}, "note": "Cloudy"}
    post_events(client, day, {"type": "visit_done", "visit": "H2", "record": record}, at="12:00")
    expect(region(page, "Totals")).to_contain_text("Plan 2")
    details = region(page, "Selection")
    pin(page, "H2").click()
    expect(details).to_contain_text(reading("BottlesA17, <b>B</b>ReadingsFree chlorine, mg/L: 0.4Field noteCloudy"))
    expect(details.locator(".tag.good")).to_have_text("Done")
    assert violations(page) == {}

    pin(page, "H1").click()
    expect(details).to_contain_text("Assumed done")
    expect(details.locator(".tag.good")).to_have_count(0)
    button(page, "Done").click()
    page.get_by_label("Finished at").fill("11:10")
    apply(page)
    expect(details).to_contain_text("ReportDone at 11:10")

    lane(page, "Unit B").locator(".lane-head").click()
    expect(details.locator(".item").filter(has_text="Reservoir")).to_contain_text("Assumed done")
    expect(details.locator(".item").filter(has_text="Household")).to_contain_text("Reported for")
    assert violations(page) == {}


def test_the_panels_tell_of_windows_a_lab_kilometres_and_a_van_that_turned(open_day, client):
    body = small_day(divert=True)
    body["depots"][0]["takes_samples"] = True
    body["visits"][3]["windows"] = [{"start": "08:00", "end": "09:30"}, {"start": "13:00", "end": "14:00"}]
    page, day = open_day(body, "")
    first = next(stop["id"] for stop in day["plan"]["routes"][1]["stops"] if stop["type"] == "visit")
    details = region(page, "Selection")
    block(page, "R1").press("Enter")
    expect(details).to_contain_text("Windows08:00 to 09:30, 13:00 to 14:00")
    expect(details).to_contain_text("Samples go toLaboratory")
    lane(page, "Unit B").locator(".lane-head").click()
    expect(details).to_contain_text(re.compile(r"Distance\d+\.\d km"))
    expect(details).to_contain_text("Hands in")

    post_events(client, day, {"type": "visit_cancelled", "visit": first}, at="08:03")
    expect(details).to_contain_text("Turned round on the way")
