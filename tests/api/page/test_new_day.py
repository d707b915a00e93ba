"""The new-day form: its rules, the roster, a late start, and a reload."""

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.office import HOSTILE, made_day, today, zone_at
from tests.api.page.pages import PHONE, button, fits_width, reading

pytestmark = pytest.mark.slow

SITES = {
    "base": {"kind": "depot", "name": "Yard"},
    "lab": {"kind": "depot", "name": "Central lab"},
    "10H1": {"name": "Near H1", "tags": {"zone": "north"}},
    "H1": {"tags": {"zone": "north"}},
    "H2": {"tags": {"zone": "south"}},
    "__proto__": {"name": HOSTILE, "tags": {"zone": "north"}},
}
ROSTER = {
    "A": {"name": "Unit A", "skills": ["pump"]},
    "B": {"name": "Unit B", "shift": {"start": "09:00", "end": "18:00"}},
    "C": {"name": HOSTILE, "shift": {"start": "05:00", "end": "13:00"}},
}


@pytest.fixture
def office(start_service):
    """A service with sites and a roster, in whose time zone it is past 14:00."""
    service = start_service(timezone=zone_at(14))
    for number, (name, site) in enumerate(SITES.items()):
        service.client.put(
            f"/v1/sites/{name}", json=site | {"lat": 36.3, "lon": 59.6 + number / 200}
        ).raise_for_status()
    for name, person in ROSTER.items():
        service.client.put(f"/v1/technicians/{name}", json=person).raise_for_status()
    return service


def new_day(tabs, service, **options):
    return tabs.open(f"{service.url.rstrip('/')}/#/new", **options)


def fill(scope, values):
    for label, value in values.items():
        scope.get_by_label(label, exact=True).fill(value)


def unfold(page):
    for title in ("Samples and the lab", "Tracking and travel", "What the plan weighs"):
        page.get_by_text(title).click()


def test_every_pick_and_rule_survives_a_reload_and_reaches_the_day(tabs, office):
    page = new_day(tabs, office)
    page.get_by_label("Search sites").fill("H1")
    expect(page.locator(".site-line b")).to_have_text(["H1", "10H1"])
    page.get_by_label("Search sites").fill("")
    page.get_by_label("Tag", exact=True).select_option("zone")
    page.get_by_label("Value of the tag").select_option("north")
    button(page, "Pick 3 sites").click()

    edit = page.get_by_role("button", name=reading("Rules of __proto__"))
    edit.click()
    dialog = page.get_by_role("dialog", name=HOSTILE)
    dialog.get_by_label("Priority").select_option("low")
    dialog.get_by_label("Follows").select_option("H1")
    dialog.get_by_role("button", name="window").click()
    fill(dialog, {"Duration, minutes": "17", "Due by": "11:00", "Opens": "10:00", "Closes": "15:00"})
    fill(dialog, {"Skills": "pump", "Technicians needed": "2", "At most, minutes": "90"})
    assert violations(page) == {}
    button(dialog, "Save").click()
    expect(edit).to_be_focused()

    page.get_by_role("checkbox", name=HOSTILE[:6]).last.uncheck()
    page.get_by_label("With a break").check()
    unfold(page)
    page.get_by_label("Only a lab takes samples").check()
    page.get_by_role("combobox", name="Lab").select_option("lab")
    page.get_by_role("button", name="window").click()
    page.get_by_label("What counts as done").select_option("reports")
    fill(page, {"Name": HOSTILE, "Date": "2099-03-02", "Shift starts": "07:30", "Overtime, minutes": "20"})
    fill(page, {"Holding time, minutes": "300", "Closes": "17:00", "Minutes to hand samples in": "6"})
    fill(page, {"Fairness": "50", "A minute late": "9", "A minute of waiting": "1", "One more van out": "40"})
    assert violations(page) == {}

    office.client.delete("/v1/sites/10H1").raise_for_status()
    page.reload()
    expect(page.get_by_text("no longer has them")).to_contain_text("10H1")
    expect(button(page, "Pick 2 sites")).to_be_visible()
    with page.expect_request("**/v1/days") as sent:
        button(page, "Plan 2 visits").click()
    assert sent.value.post_data_json["technicians"] == ["A", "B"]

    day = made_day(page, office)
    assert (day["name"], day["date"], day["tracking"], day["divert"]) == (HOSTILE, "2099-03-02", "reports", True)
    shift, weights = day["shift"], day["objective"]
    assert (shift["start"][11:16], shift["overtime_minutes"], shift["break"]["minutes"]) == ("07:30", 20, 30)
    assert [weights[name] for name in ("fairness", "lateness", "waiting", "per_technician")] == [50, 9, 1, 40]
    base, lab = day["depots"]
    assert (base["id"], base["takes_samples"], lab["takes_samples"], lab["service_minutes"]) == ("base", False, True, 6)
    assert lab["windows"][0]["end"][11:16] == "17:00"
    plain, ruled = sorted(day["visits"], key=lambda visit: visit["id"])
    assert (plain["id"], plain["max_hold_minutes"], plain["priority"]) == ("H1", 300, "normal")
    assert [ruled[name] for name in ("priority", "service_minutes", "skills", "crew")] == ["low", 17, ["pump"], 2]
    assert ruled["after"] == {"visit": "H1", "min_minutes": None, "max_minutes": 90}
    assert [time[11:16] for time in (ruled["due"], *ruled["window"].values())] == ["11:00", "10:00", "15:00"]
    assert page.evaluate("localStorage.length") == 0


def test_a_day_made_in_the_afternoon_is_for_tomorrow_or_starts_from_now(tabs, office):
    page, zone = new_day(tabs, office), office.client.get("/page/settings.json").json()["timezone"]
    date = page.get_by_label("Date")
    expect(date).to_have_value(today(zone, 1))
    button(page, "Pick 4 sites").click()
    page.get_by_label("With a break").check()
    date.fill(today(zone, -1))
    expect(page.get_by_text("This shift is over")).to_be_visible()
    button(page, "Tomorrow instead").click()
    expect(date).to_have_value(today(zone, 1))

    date.fill(today(zone))
    expect(page.get_by_label("Start from now")).to_be_checked()
    expect(page.get_by_text("leaves out 1 technician")).to_contain_text("break")
    assert violations(page) == {}
    with page.expect_request("**/v1/days") as sent:
        button(page, "Plan 4 visits").click()
    assert sent.value.post_data_json["technicians"][0] == "A"

    day = made_day(page, office)
    assert [person["name"] for person in day["technicians"]] == ["Unit A", "Unit B"]
    for shift in (person["shift"] for person in day["technicians"]):
        assert shift["start"][11:13] in ("14", "15")
        assert shift["break"] is None
    assert day["plan"]["unserved"] == []


def test_on_a_phone_a_folded_fault_is_shown_and_a_half_made_day_can_be_discarded(tabs, office):
    page = new_day(tabs, office, **PHONE)
    button(page, "Pick 4 sites").tap()
    unfold(page)
    assert fits_width(page)
    page.get_by_label("Fairness").fill("5000")
    unfold(page)
    button(page, "Plan 4 visits").tap()
    expect(page.get_by_label("Fairness")).to_be_focused()

    page.get_by_role("link", name="all days").tap()
    expect(page.get_by_text("with 4 sites picked")).to_be_visible()
    page.get_by_role("link", name="Go on with the new day").tap()
    button(page, "Start afresh").tap()
    button(page, "Discard").tap()
    expect(button(page, "Pick sites to plan")).to_be_disabled()
    assert page.evaluate("localStorage.length") == 0
