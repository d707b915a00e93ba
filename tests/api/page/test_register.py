"""The site register's screen."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import PHONE, button, fits_width, reading, region
from tests.support.processes import Service

pytestmark = pytest.mark.slow

SITES = """id,name,kind,lat,lon,key_center
K1,West office,key_center,36.33,59.53,
K2,East office,key_center,36.27,59.63,
AW1,Old well,well,36.26,59.50,K1
W1,Orchard well,well,36.30,59.56,K1
W2,Hill well,well,36.34,59.62,
W3,Far well,well,36.29,59.50,
H1,Mill Road,household,36.32,59.60,
"""
ODD = '<img src=x> "چاه" a/../b?c#d%2F'


@pytest.fixture(scope="module")
def own_service(tmp_path_factory):
    """These tests count and delete sites, so they cannot share a register."""
    database = tmp_path_factory.mktemp("register") / "wellround.db"
    with closing(Service("--no-worker", database_url=f"sqlite:///{database}")) as service:
        yield service.ready()


@pytest.fixture
def api(own_service):
    own_service.client.post("/v1/sites/import", content=SITES).raise_for_status()
    yield own_service.client
    if ids := list(stored(own_service.client)):
        own_service.client.post("/v1/sites/changes", json={"ids": ids, "delete": True}).raise_for_status()


@pytest.fixture
def open_register(tabs, own_service, api):
    def open_register(**options):
        page = tabs.open(f"{own_service.url.rstrip('/')}/#/sites", **options)
        expect(page.get_by_role("heading", name="Sites", exact=True)).to_be_visible()
        return page

    return open_register


def stored(api):
    return {site["id"]: site for site in api.get("/v1/sites?limit=5000").json()["sites"]}


def amend(api, site_id, **fields):
    return api.put(f"/v1/sites/{site_id}", json=stored(api)[site_id] | fields).raise_for_status().json()


def listed(page):
    return page.locator(".site-row b")


def edit(page, site_id):
    listed(page).get_by_text(site_id, exact=True).click()
    return region(page, "Site")


def add(page, what):
    button(page, "Add").click()
    button(page, what).click()
    return region(page, "Site")


def save(page):
    button(page, "Save").click()
    expect(region(page, "Site")).to_be_hidden()


def confirm(page, verb):
    assert violations(page) == {}
    button(page.get_by_role("dialog"), verb).click()
    expect(page.get_by_role("dialog")).to_be_hidden()


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def spot(page, site_id):
    """Where the map shows a site, which is drawn on a canvas."""
    edit(page, site_id)
    point = middle(page.locator(".handle"))
    button(page, "Close").click()
    return point


def test_sites_are_found_by_words_kind_and_tags(open_register, api):
    amend(api, "W1", tags={"zone": "North", "owner": "City"})
    amend(api, "W2", tags={"Zone": "north"})
    amend(api, "H1", tags={"zone": "South", "owner": "City"})
    page = open_register()
    search = page.get_by_label("Search sites")
    search.fill("w1")
    expect(listed(page)).to_have_text(["W1", "AW1"])
    search.fill("south")
    expect(listed(page)).to_have_text(["H1"])
    search.fill("")
    for name, value, ids in (("zone", "North", "W1 W2"), ("zone", "South", "H1 W1 W2"), ("owner", "City", "H1 W1")):
        page.get_by_label("Tag", exact=True).select_option(name)
        page.get_by_label("Value of the tag").select_option(value)
        expect(listed(page)).to_have_text(ids.split())
    page.get_by_label("Kind").select_option("well")
    expect(listed(page)).to_have_text(["W1"])
    assert violations(page) == {}
    page.get_by_role("button", name=reading("Remove the filter owner")).click()
    expect(listed(page)).to_have_text(["W1", "W2"])
    button(page, "Add").click()
    assert violations(page) == {}


def test_a_site_is_added_with_every_field_and_never_over_another(open_register, api, tabs):
    tabs.expect_refusal("409")
    page, before = open_register(), stored(api)
    form = add(page, "Well")
    for name, text in {"Id": "W1", "Name": ODD, "Minutes on site": "12.5", "Notes for the technician": "a\nb"}.items():
        form.get_by_label(name, exact=True).fill(text)
    page.mouse.click(*middle(page.locator(".map")))
    form.get_by_role("combobox", name="Key center").select_option("K1")
    form.get_by_label("Key goes back to").select_option("K2")
    form.get_by_label("Opening hours").select_option("weekly")
    for day in ("Thu", "Fri"):
        form.get_by_label(day, exact=True).uncheck()
    form.get_by_label("Opens").fill("07:30")
    button(form, "Add a window").click()
    form.get_by_label("Thu", exact=True).last.check()
    form.get_by_label("Closes").last.fill("12:00")
    expect(form).to_contain_text("Closed on Fri.")
    button(form, "Add a tag").click()
    form.get_by_label("Name of the tag").fill("__proto__")
    form.get_by_label("Value").fill(ODD)
    button(form, "Save").click()
    expect(form.get_by_role("alert")).to_contain_text("already has a site W1")
    assert (stored(api), violations(page)) == (before, {})

    form.get_by_label("Id", exact=True).fill(ODD)
    save(page)
    expect(listed(page).first).to_have_text(ODD)
    assert {name: value for name, value in stored(api)[ODD].items() if value} == {
        "id": ODD,
        "name": ODD,
        "kind": "well",
        "lat": pytest.approx(36.30, abs=0.01),
        "lon": pytest.approx(59.565, abs=0.01),
        "service_minutes": 12.5,
        "notes": "a\nb",
        "key_center": "K1",
        "key_return": "K2",
        "hours": [
            {"days": ["mon", "tue", "wed", "sat", "sun"], "start": "07:30", "end": None},
            {"days": ["thu"], "start": None, "end": "12:00"},
        ],
        "tags": {"__proto__": ODD},
    }


def test_an_edit_changes_only_what_was_typed(open_register, api):
    windows = [{"start": "7:00:30", "end": "09:00"}, {"start": "13:00", "end": "24:00"}]
    amend(api, "W1", name="Two\nlines", windows=windows, key_center="K9", tags={"log": "a\nb", "old": "x"})
    page = open_register()
    form = edit(page, "W1")
    expect(form.get_by_label("Opens").first).to_have_value("07:00")
    form.get_by_label("Closes").first.fill("10:00")
    button(form, "Remove this tag").last.click()
    meanwhile = amend(api, "W1", notes="From a colleague", tags={"log": "a\nb", "old": "x", "new": "y"})
    save(page)
    windows[0]["end"] = "10:00"
    assert stored(api)["W1"] == meanwhile | {"windows": windows, "tags": {"log": "a\nb", "new": "y"}}


def test_a_site_is_moved_by_dragging_and_by_the_keyboard(open_register, api):
    page = open_register()
    x, y = spot(page, "W1")
    page.mouse.click(x, y)
    expect(region(page, "Site").get_by_role("heading", level=2)).to_have_text("W1")
    page.mouse.click(x + 60, y + 60)
    expect(page.get_by_label("Latitude")).to_have_value("36.3")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y - 50, steps=3)
    page.mouse.up()
    save(page)
    dragged = stored(api)["W1"]
    assert (dragged["lat"] > 36.305, dragged["lon"]) == (True, pytest.approx(59.56, abs=0.001))

    form = add(page, "Depot")
    page.keyboard.type("lab")
    page.locator(".map").press("Enter")
    center = float(form.get_by_label("Longitude").input_value())
    page.keyboard.press("ArrowRight")
    save(page)
    assert (stored(api)["lab"]["kind"], stored(api)["lab"]["lon"] > center) == ("depot", True)


def test_a_pipe_is_added_by_its_ends_and_keeps_its_line(open_register, api):
    line = [{"lat": 36.315, "lon": 59.55}, {"lat": 36.31, "lon": 59.58}]
    measured = api.put("/v1/sites/P1", json={"from": "K1", "to": "H1", "line": line}).json()
    stated = api.put("/v1/sites/P2", json={"from": "K1", "to": "H1", "line": line, "length_m": 9000}).json()
    page = open_register()
    for pipe in ("P1", "P2"):
        edit(page, pipe).get_by_role("group", name="End").get_by_label("Longitude").fill("59.61")
        save(page)
    end = {"to": {"site": "H1", "lat": 36.32, "lon": 59.61}}
    assert stored(api)["P1"] == measured | end | {"length_m": pytest.approx(measured["length_m"] + 800, abs=100)}
    assert stored(api)["P2"] == stated | end

    x, y = spot(page, "W1")
    form = add(page, "Pipe")
    page.keyboard.type("P3")
    page.mouse.click(x, y)
    page.mouse.click(x, y + 80)
    form.get_by_label("One way").check()
    assert violations(page) == {}
    save(page)
    new = stored(api)["P3"]
    assert (new["from"], new["to"]["site"], new["one_way"]) == ({"site": "W1", "lat": 36.3, "lon": 59.56}, None, True)
    assert new["to"]["lat"] < 36.295


def test_unsaved_typing_outlasts_a_stray_click_and_a_reload(open_register, api):
    page = open_register()
    name = edit(page, "W1").get_by_label("Name", exact=True)
    name.fill("Half typed")
    edit(page, "W2")
    confirm(page, "Cancel")
    page.get_by_role("link", name="Days", exact=True).click()
    expect(name).to_be_hidden()
    page.go_back()
    page.reload()
    expect(name).to_have_value("Half typed")
    name.press("Escape")
    confirm(page, "Discard")
    expect(name).to_be_hidden()
    page.reload()
    expect(region(page, "Overview")).to_be_visible()
    assert stored(api)["W1"]["name"] == "Orchard well"


def test_deleting_a_key_center_names_its_wells(open_register, api):
    page = open_register()
    button(edit(page, "K1"), "Delete").click()
    expect(page.get_by_role("dialog")).to_contain_text("Old well, Orchard well")
    confirm(page, "Delete")
    page.get_by_role("button", name="Sites with an unknown key center").click()
    expect(listed(page)).to_have_text(["AW1", "W1"])
    assert "K1" not in stored(api)


def test_a_thousand_wells_get_their_key_center_at_once(open_register, api):
    rows = (f"X{n},well,{36.2 + n % 40 / 200},{59.4 + n // 40 / 100}" for n in range(998))
    api.post("/v1/sites/import", content="id,kind,lat,lon\n" + "\n".join(rows)).raise_for_status()
    page = open_register()
    page.get_by_label(reading("Pick H1")).check()
    page.get_by_role("button", name="Wells with no key center").click()
    button(page, "Pick all in view").click()
    expect(page.get_by_role("group", name="Picked sites")).to_contain_text("1,001 picked, 1 of them hidden")
    button(page, "Set key center").click()
    page.get_by_role("dialog", name="Key center of 1,000 wells").get_by_label("Key center").select_option("K2")
    button(page.get_by_role("dialog"), "Set key center").click()
    expect(page.get_by_text("No site matches.")).to_be_visible()
    centers = {site_id: site["key_center"] for site_id, site in stored(api).items()}
    assert (list(centers.values()).count("K2"), centers["W1"], centers["H1"]) == (1000, "K1", None)


def test_the_list_is_one_stop_for_the_tab_key_and_shows_more(open_register, api):
    rows = (f"X{n},36.3,59.5" for n in range(200))
    api.post("/v1/sites/import", content="id,lat,lon\n" + "\n".join(rows)).raise_for_status()
    page = open_register()
    button(page, "Pick 207 sites").focus()
    for key in ("Tab", "ArrowDown", "Space", "ArrowDown", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_label(reading("Pick H1"))).to_be_checked()
    expect(region(page, "Site").get_by_role("heading", name="K1")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="K1 West office")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.locator(".map")).to_be_focused()
    button(page, "Show more").press("Enter")
    expect(listed(page).last).to_have_text("X199")
    expect(page.get_by_label(reading("Pick X193"))).to_be_focused()


def test_picked_sites_are_tagged_and_deleted_all_or_none(open_register, api, tabs):
    tabs.expect_refusal("422")
    page = open_register()
    point = spot(page, "W2")
    button(page, "Pick by clicking").click()
    page.mouse.click(*point)
    for site_id in ("W3", "H1"):
        page.get_by_label(reading(f"Pick {site_id}")).check()
    button(page, "Set key center").click()
    expect(page.get_by_role("dialog").locator("select:invalid")).to_have_count(1)
    page.get_by_role("combobox", name="Key center").select_option(label="None")
    expect(page.get_by_role("dialog").locator("select:invalid")).to_have_count(0)
    confirm(page, "Cancel")
    button(page, "Set tag").click()
    page.get_by_label("Name of the tag").fill("zone")
    page.get_by_label("Value", exact=True).fill("North")
    api.delete("/v1/sites/W3").raise_for_status()
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("W3 is not in the register")
    assert api.get("/v1/sites?tag=zone:North").json()["total"] == 0
    confirm(page, "Set tag")
    assert [site_id for site_id, site in stored(api).items() if site["tags"] == {"zone": "North"}] == ["H1", "W2"]

    page.get_by_label(reading("Pick H1")).check()
    button(page, "Remove tag").click()
    confirm(page, "Remove tag")
    page.get_by_label("Tag", exact=True).select_option("zone")
    page.get_by_label("Value of the tag").select_option("North")
    button(page, "Pick 1 site").click()
    button(page, "Delete").click()
    confirm(page, "Delete")
    assert list(stored(api)) == ["AW1", "H1", "K1", "K2", "W1"]


def test_an_empty_register_takes_a_file_and_fits_a_phone(open_register, api):
    api.post("/v1/sites/changes", json={"ids": list(stored(api)), "delete": True}).raise_for_status()
    page = open_register(**PHONE)
    expect(page.get_by_text("The site register is empty")).to_be_visible()
    assert violations(page) == {}
    content = f"{SITES}{'9' * 200},{'n' * 300},well,36.3,59.6,\nbad,,,,,".encode()
    page.locator("[type=file]").set_input_files({"name": "sites.csv", "mimeType": "text/csv", "buffer": content})
    expect(button(page, "Import 8 sites")).to_be_enabled()
    confirm(page, "Import 8 sites")
    expect(listed(page)).to_have_count(8)
    assert fits_width(page)
    edit(page, "9" * 200).get_by_label("Opening hours").select_option("weekly")
    assert (fits_width(page), violations(page)) == (True, {})


def test_frequencies_and_repeats_are_read_from_a_file_and_set_on_one_site_or_many(open_register, api):
    def owed(*ids):
        return [tuple(stored(api)[each][name] for name in ("every", "times", "repeats")) for each in ids]

    page = open_register()
    table = b"id,lat,lon,frequency\nR1,36.31,59.57,weekly\nR2,36.31,59.58,weekly\nR3,36.31,59.59,twice a month\n"
    page.locator("[type=file]").set_input_files({"name": "plan.csv", "mimeType": "text/csv", "buffer": table})
    expect(page.get_by_text("Frequencies: 2 weekly, 1 at 2 a month.")).to_be_visible()
    expect(page.get_by_role("row", name="R3")).to_contain_text("2 a month")
    confirm(page, "Import 3 sites")

    form = edit(page, "R3")
    expect(form.get_by_label("Times")).to_have_value("2")
    button(form, "Add a repeat site").click()
    page.keyboard.type("H1")
    expect(form.get_by_text("Mill Road").last).to_be_visible()
    assert violations(page) == {}
    save(page)
    assert owed("R3") == [("month", 2, ["H1"])]

    page.get_by_label("Kind").select_option("Sites with no frequency")
    button(page, "Pick 5 sites").click()
    button(page, "Set frequency").click()
    page.get_by_label("Owed").select_option("Each quarter")
    confirm(page, "Set frequency")
    expect(page.get_by_text("No site matches.")).to_be_visible()
    page.get_by_label("Kind").select_option("well")
    button(page, "Pick 4 sites").click()
    button(page, "Set repeats").click()
    button(page, "Add a repeat site").click()
    page.keyboard.type("R1")
    confirm(page, "Set repeats")
    assert owed("W1", "H1", "K1") == [("quarter", 1, ["R1"]), ("quarter", 1, None), (None, None, None)]

    page.get_by_label("Kind").select_option("All kinds")
    expect(page.locator(".site-row", has_text="Mill Road")).to_contain_text("Quarterly")
    edit(page, "H1").get_by_label("Owed").select_option("Only for a quota")
    save(page)
    assert owed("H1") == [(None, 0, None)]
