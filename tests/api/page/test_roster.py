"""The roster's screen, and signing a phone in from it."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import PHONE, button, fits_width
from tests.support.processes import Service, bearer

pytestmark = pytest.mark.slow

HOSTILE = '<img src=x onerror=alert(1)> "واحد"'


@pytest.fixture(scope="module")
def closed(tmp_path_factory):
    """A service with tokens, whose client has the dispatcher's."""
    url = f"sqlite:///{tmp_path_factory.mktemp('roster') / 'wellround.db'}"
    with closing(Service("--no-worker", database_url=url)) as service:
        service.secret = service.ready().token(name="Control room")
        service.client.headers.update(bearer(service.secret))
        yield service


def open_roster(tabs, closed, **options):
    tabs.expect_refusal("401")
    page = tabs.open(f"{closed.url}#/roster", **options)
    page.get_by_label("Token").fill(closed.secret)
    button(page, "Sign in").click()
    return page


def new_link(closed, technician):
    closed.client.put(f"/v1/technicians/{technician}", json={})
    return closed.client.post("/v1/sign-ins", json={"technician": technician, "address": closed.url}).json()["link"]


def holder(closed, phone):
    token = phone.evaluate("localStorage.getItem('wellround.token')")
    return closed.client.get("/v1/me", headers=bearer(token)).json().get("technician")


def test_a_technician_is_added_edited_and_deleted(tabs, closed):
    closed.client.put("/v1/sites/yard", json={"name": "North yard", "kind": "depot", "lat": 45, "lon": 7})
    page = open_roster(tabs, closed)
    dialog = page.get_by_role("dialog")
    button(page, "Add a technician").click()
    dialog.get_by_label("Has a shift of their own").check()
    dialog.get_by_label("With a break").check()
    typed = {"Id": "__proto__", "Name": HOSTILE, "Skills": "pump, heights,", "Cooler, samples": "0"}
    for label, text in (typed | {"Shift starts": "22:00", "Shift ends": "06:00", "Overtime, minutes": "45"}).items():
        dialog.get_by_label(label, exact=True).fill(text)
    dialog.get_by_label("Starts at").select_option(label="North yard")
    assert violations(page) == {}

    # Somebody else takes the id while the form is open.
    closed.client.put("/v1/technicians/__proto__", json={"name": "First"})
    tabs.expect_refusal("409")
    button(dialog, "Add").click()
    expect(dialog.get_by_role("alert")).to_have_text("The roster already has a technician __proto__.")
    assert closed.client.get("/v1/technicians/__proto__").json()["name"] == "First"

    dialog.get_by_label("Id", exact=True).fill("a/b?#%")
    button(dialog, "Add").click()
    row = page.get_by_role("row").filter(has_text=HOSTILE)
    expect(row).to_contain_text("22:00–06:0030 min break · 45 min overtimeNorth yardpumpheights0 samples")
    assert violations(page) == {}

    path = "/v1/technicians/a%2Fb%3F%23%25"
    before = closed.client.get(path).json()
    button(page, f"Edit {HOSTILE}").click()
    dialog.get_by_label("Cooler, samples").fill("")
    button(dialog, "Save").click()
    expect(row).to_contain_text("Any")
    expect(button(page, f"Edit {HOSTILE}")).to_be_focused()
    assert closed.client.get(path).json() == before | {"capacity": None}

    page.set_viewport_size(PHONE["viewport"])
    assert fits_width(page)
    button(page, f"Delete {HOSTILE}").click()
    button(dialog, "Delete").click()
    expect(row).to_have_count(0)
    assert closed.client.get(path).status_code == 404


def test_saving_the_form_changes_nothing_that_it_cannot_show(tabs, closed):
    given = {"skills": ["pump, large"], "end": "gone", "shift": {"start": "00:00", "end": "24:00", "max_minutes": 0.5}}
    before = closed.client.put("/v1/technicians/odd", json=given).json()
    page = open_roster(tabs, closed)
    button(page, "Edit odd").click()
    page.get_by_label("Name").fill("Unit O")
    button(page, "Save").click()
    expect(button(page, "Edit Unit O")).to_be_visible()
    assert closed.client.get("/v1/technicians/odd").json() == before | {"name": "Unit O"}


def test_a_phone_signs_in_once_by_its_link_and_is_revoked(tabs, closed):
    closed.client.put("/v1/technicians/A", json={"name": "Unit A"})
    page = open_roster(tabs, closed)
    dialog = page.get_by_role("dialog")
    button(page, "Sign in Unit A").click()
    expect(dialog).to_contain_text("A phone cannot reach 127.0.0.1")
    assert violations(page) == {}
    button(dialog, "Make a QR code").click()
    link = dialog.get_by_label("Or send this link").input_value()
    expect(dialog.get_by_role("img")).not_to_have_js_property("naturalWidth", 0)
    assert violations(page) == {}

    preview, phone = (tabs.open(link, **PHONE) for _ in range(2))
    expect(button(preview, "Sign in on this device")).to_be_visible()
    assert violations(preview) == {}
    asked = []
    phone.on("request", lambda request: asked.append(request.url))
    button(phone, "Sign in on this device").click()
    expect(button(phone, "Account")).to_be_visible()
    assert holder(closed, phone) == "A"
    assert not [url for url in [*asked, phone.url] if "wr_" in url or "wrc_" in url]
    expect(dialog).to_contain_text("The code was used.")
    expect(dialog.get_by_role("img")).to_have_count(0)

    tabs.expect_refusal("409")
    button(preview, "Sign in on this device").click()
    expect(preview.get_by_role("alert")).to_contain_text("has been used")
    assert "wrc_" not in preview.url

    button(dialog, "Revoke A").click()
    button(dialog, "Revoke for good").click()
    expect(dialog.get_by_role("listitem")).to_have_count(0)
    assert holder(closed, phone) is None
    phone.reload()
    expect(phone.get_by_label("Token")).to_be_visible()


def test_a_signed_in_phone_changes_hands_only_by_a_code_that_works(tabs, closed):
    phone = tabs.open(new_link(closed, "B"), **PHONE)
    button(phone, "Sign in on this device").click()
    expect(button(phone, "Account")).to_be_visible()
    replaced, link = new_link(closed, "C"), new_link(closed, "C")

    tabs.expect_refusal("(404|ERR_INTERNET_DISCONNECTED)")
    phone.goto(replaced)
    expect(phone.get_by_text("already signed in")).to_be_visible()
    button(phone, "Sign in on this device").click()
    expect(phone.get_by_role("alert")).to_contain_text("withdrawn or replaced")
    button(phone, "Keep the present sign-in").click()
    expect(button(phone, "Account")).to_be_visible()
    assert holder(closed, phone) == "B"

    phone.goto(link)
    expect(button(phone, "Sign in on this device")).to_be_visible()
    phone.context.set_offline(True)
    button(phone, "Sign in on this device").click()
    expect(phone.get_by_role("alert")).to_contain_text("does not answer")
    phone.context.set_offline(False)
    button(phone, "Sign in on this device").click()
    expect(button(phone, "Account")).to_be_visible()
    assert holder(closed, phone) == "C"


def test_a_code_takes_the_typed_address_and_a_token_of_the_command_is_revoked(tabs, closed):
    closed.client.put("/v1/technicians/D", json={})
    stranger = closed.token("T99", "Van 99")
    page = open_roster(tabs, closed)
    button(page, "Revoke Van 99").click()
    button(page, "Revoke for good").click()
    expect(page.get_by_text("Van 99")).to_have_count(0)
    assert closed.client.get("/v1/me", headers=bearer(stranger)).status_code == 401

    button(page, "Sign in D").click()
    page.get_by_label("Address at which phones reach Wellround").fill("https://wellround.example/water/")
    expect(page.get_by_text("A phone cannot reach")).to_have_count(0)
    button(page, "Make a QR code").click()
    assert page.get_by_label("Or send this link").input_value().startswith("https://wellround.example/water/#/sign-in/")
    button(page, "Revoke D").click()
    expect(page.get_by_text("expired or was withdrawn")).to_be_visible()
    expect(page.get_by_role("img", name="QR code")).to_have_count(0)


def test_a_service_without_tokens_says_what_comes_first(tabs, service):
    service.client.put("/v1/technicians/open", json={})
    page = tabs.open(f"{service.url}#/roster")
    button(page, "Sign in open").click()
    expect(page.get_by_role("dialog")).to_contain_text("would lock you out")
    expect(button(page, "Make a QR code")).to_have_count(0)
    assert violations(page) == {}
    service.client.delete("/v1/technicians/open")


def test_a_phone_whose_token_is_revoked_takes_a_new_code(tabs, closed):
    phone = tabs.open(new_link(closed, "E"), **PHONE)
    button(phone, "Sign in on this device").click()
    expect(button(phone, "Account")).to_be_visible()
    closed.client.delete("/v1/sign-ins/E").raise_for_status()
    tabs.expect_refusal("401")
    phone.goto(new_link(closed, "E"))
    expect(button(phone, "Sign in on this device")).to_be_visible()
    # As when the route's stream, still open, is refused at this moment.
    phone.evaluate("dispatchEvent(new Event('wellround:signed-out'))")
    button(phone, "Sign in on this device").click()
    expect(button(phone, "Account")).to_be_visible()
    assert holder(closed, phone) == "E"
