"""The form of a new programme."""

from datetime import date

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.office import HOSTILE, today
from tests.api.page.pages import PHONE, button, fits_width, reading

pytestmark = pytest.mark.slow

SITES = {
    "lab": {"kind": "depot"},
    "R1": {"kind": "reservoir", "name": HOSTILE, "every": "week"},
    "R2": {"kind": "reservoir", "every": "week"},
    "N1": {"kind": "tank", "every": "month"},
    **{f"H{n}": {"kind": "household", "tags": {"zone": "south" if n > 3 else "north"}} for n in range(1, 6)},
}


def fill(scope, values):
    for label, value in values.items():
        scope.get_by_label(label, exact=True).fill(value)


def test_a_refusal_shows_at_its_field_and_all_that_was_typed_reaches_the_programme(tabs, start_service):
    office = start_service("--no-worker", timezone="Asia/Tehran")
    for number, (name, site) in enumerate(SITES.items()):
        office.client.put(f"/v1/sites/{name}", json=site | {"lat": 36.3, "lon": 59.6 + number / 200}).raise_for_status()
    for name, person in {"A": {"name": "Unit A"}, "B": {"name": HOSTILE, "skills": ["pump"]}}.items():
        office.client.put(f"/v1/technicians/{name}", json=person).raise_for_status()
    page = tabs.open(f"{office.url.rstrip('/')}/#/programmes")
    page.get_by_role("link", name="New programme").click()
    now, dialog = date.fromisoformat(today("Asia/Tehran")), page.get_by_role("dialog")
    next_month = date(now.year + now.month // 12, now.month % 12 + 1, 1)
    expect(page.get_by_label("From", exact=True)).to_have_value(str(next_month))

    fill(page, {"Name": HOSTILE, "From": "2099-03-01", "To": "2101-03-31", "Lab capacity, samples a day": "9"})
    page.get_by_role("checkbox", name="Fri").uncheck()
    page.get_by_label("Weeks start on").select_option("sat")
    button(page, "Add a holiday").click()
    fill(page.get_by_role("group", name="Holiday 1"), {"Holiday on": "2099-03-23", "Until, if longer": "2099-03-24"})
    button(page, "Add a day away").click()
    page.get_by_label("Who is away").select_option("B")
    fill(page.get_by_role("group", name="Day away 1"), {"Away on": "2099-03-09"})
    button(page, "Change 2 sites weekly").click()
    dialog.get_by_label("same weekday").check()
    button(dialog, "Save").click()
    page.get_by_role("button", name=reading("Rules of N1")).click()
    dialog.get_by_label("Owed").select_option("Each month")
    fill(dialog, {"Times": "2", "Least gap, days": "12", "Longest gap, days": "5"})
    assert violations(page) == {}
    button(dialog, "Save").click()
    button(page, "Add a quota").click()
    dialog.get_by_label("Kind").select_option("household")
    dialog.get_by_label("One quota for each value").select_option("zone")
    fill(dialog, {"Times": "2"})
    assert violations(page) == {}
    button(dialog, "Save").click()

    tabs.expect_refusal(422)
    button(page, "Make the programme").click()
    expect(page.get_by_label("To", exact=True)).to_be_focused()
    expect(page.get_by_label("To", exact=True)).to_have_accessible_description(reading("366"))
    assert violations(page) == {}
    fill(page, {"To": "2099-03-31"})
    page.reload()
    button(page, "Make the programme").click()
    button(page.get_by_role("alert"), "N1").click()
    fill(dialog, {"Longest gap, days": "20"})
    button(dialog, "Save").click()
    page.set_viewport_size(PHONE["viewport"])
    assert fits_width(page)
    button(page, "Make the programme").click()
    expect(page.get_by_text("Waiting for a worker")).to_be_visible()

    made = office.client.get(f"/v1/programmes/{page.url.rpartition('/')[2]}").json()
    assert (made["name"], made["week_starts"], made["lab_capacity"]) == (HOSTILE, "sat", 9)
    assert [int(each[-2:]) for each in made["dates"]] == [2, 3, 4, 5, 9, 10, 11, 12, 16, 17, 18, 19, 25, 26, 30, 31]
    assert [(each["skills"], each["away"]) for each in made["technicians"]] == [([], []), (["pump"], ["2099-03-09"])]
    rules = ("every", "times", "same_weekday", "min_gap_days", "max_gap_days")
    owed = {visit["id"]: tuple(visit[name] for name in rules) for visit in made["visits"]}
    assert (owed["R1"], owed["N1"]) == (("week", 1, True, None, None), ("month", 2, False, 12, 20))
    assert {owed[f"H{n}"][1] for n in range(1, 6)} == {0}
    assert [(quota["id"], quota["visits"], quota["every"], quota["times"]) for quota in made["quotas"]] == [
        ("zone north", ["H1", "H2", "H3"], "month", 2),
        ("zone south", ["H4", "H5"], "month", 2),
    ]
    assert page.evaluate("localStorage.length") == 0
