"""The phone with its network cut and restored."""

import shutil
import sys
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.api.page.axe import violations
from tests.api.page.pages import button, call, fits_width, reading
from tests.api.page.phones import (
    all_sent,
    confirm,
    field,
    guarded_service,
    next_stop,
    report,
    run_late,
    take_back,
    todays_day,
    wait_until_kept,
)
from tests.api.page.proxy import HOLD_ANSWER, LOSE_ANSWER
from tests.support.processes import ROOT, Service, until

__all__ = ["field", "guarded_service"]
pytestmark = pytest.mark.slow

KEPT = """async () => ({
    storage: [...Object.keys(localStorage), ...Object.keys(sessionStorage)],
    databases: (await indexedDB.databases()).map(({ name }) => name),
    caches: await caches.keys(),
    workers: (await navigator.serviceWorker.getRegistrations()).map(({ scope }) => scope),
})"""
IS_INSTALLED = "navigator.serviceWorker.ready.then(({ installing, waiting }) => !installing && !waiting)"
CACHED = """async () => (await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys())))
    .flat().map(({ url }) => url)"""


def test_the_route_reloads_offline_and_reports_go_in_order_with_the_time_of_the_tap(field):
    day = field.plan(todays_day())
    field.plan(todays_day(1, name="Tuesday"))
    fast_clock = "{ const now = Date.now; Date.now = () => now() + 3 * 3600e3 }"
    page = field.phone(url=field.proxy.url, prepare=lambda context: context.add_init_script(fast_clock))
    wait_until_kept(page)
    page.context.set_offline(True)
    field.proxy.cut()
    page.reload()

    before = datetime.now(UTC)
    places = [next_stop(page).get_attribute("data-place")]
    for _ in range(3):
        next_stop(page).locator(".primary").tap()
        confirm(page)
        places.append(next_stop(page).get_attribute("data-place"))
    after = datetime.now(UTC)
    assert places == [stop["id"] for stop in day["plan"]["routes"][0]["stops"][1:5]]
    page.reload()
    expect(call(page, "W1")).to_contain_text("Waiting to be sent")
    expect(page.get_by_text("3 reports waiting to be sent")).to_be_visible()
    expect(next_stop(page)).to_be_in_viewport()
    assert fits_width(page)
    assert violations(page) == {}
    assert all(url.startswith(f"{field.proxy.url}page/v/") for url in page.evaluate(CACHED))

    page.get_by_role("link", name="My days").tap()
    expect(page.get_by_text("routes that this phone has kept")).to_be_visible()
    assert violations(page) == {}
    page.get_by_role("link", name="Tuesday").tap()
    expect(call(page, "W1")).to_be_visible()

    field.proxy.is_cut = False
    page.context.set_offline(False)
    all_sent(page)
    events = field.events(day, 3)
    assert [event.get("visit") or event["key_center"] for event in events] == places[:3]
    # The phone knows the service's clock from a header that is cut to the second.
    assert all(before - timedelta(seconds=30) <= datetime.fromisoformat(each["time"]) <= after for each in events)


def test_a_report_counts_once_through_a_busy_service_a_lost_answer_a_reload_and_two_tabs(field):
    for status in (429, 503):
        field.tabs.expect_refusal(status)
    day, proxy = field.plan(todays_day(tracking="reports")), field.proxy
    page = field.phone(url=proxy.url)
    proxy.mishaps = [429, 503, LOSE_ANSWER, HOLD_ANSWER]
    run_late(page, 10)
    run_late(page, 20)
    until(lambda: not proxy.mishaps)
    page.reload()
    expect(page.get_by_text("Live", exact=True)).to_be_visible()
    all_sent(page)
    assert len(set(proxy.posts[:5])) == 1

    other = page.context.new_page()
    other.goto(proxy.url)
    expect(other.get_by_text("Live", exact=True)).to_be_visible()
    page.context.set_offline(True)
    run_late(page, 30)
    run_late(other, 45)
    expect(page.get_by_text("2 reports waiting to be sent")).to_be_visible()
    page.context.set_offline(False)
    all_sent(page)
    all_sent(other)
    assert [event["minutes"] for event in field.events(day, 4)] == [10, 20, 30, 45]
    assert len(set(proxy.posts)) == 4


def test_reports_that_are_hours_old_are_all_taken_though_a_window_has_closed(field):
    body = todays_day(tracking="reports")
    body["visits"][1]["window"] = {"end": "10:30"}
    day = field.plan(body)
    page = field.phone()
    page.context.set_offline(True)
    for place, time in (("H1", "08:40"), ("W1", "10:10")):
        button(call(page, place), "Done").tap()
        page.get_by_label("Time, if it was earlier").fill(time)
        confirm(page)
    page.context.set_offline(False)
    all_sent(page)
    samples = field.client.get("/v1/samples", params={"day_id": day["id"]}).json()["samples"]
    assert [(each["visit"], each["taken_at"][11:16]) for each in samples] == [("H1", "08:40"), ("W1", "10:10")]


def test_a_refused_report_stays_in_view_and_the_later_ones_go(field):
    field.tabs.expect_refusal(422)
    day = field.plan(todays_day(tracking="reports"))
    page = field.phone()
    page.context.set_offline(True)
    button(call(page, "W1"), "Cannot get in").tap()
    page.get_by_label("Details").fill("<b>Dog</b> at the gate")
    confirm(page)
    report(page, "H1")
    field.send(day, {"type": "visit_cancelled", "visit": "W1"})
    page.context.set_offline(False)
    all_sent(page)
    assert [event["type"] for event in field.events(day, 2)] == ["visit_cancelled", "visit_done"]

    page.reload()
    refusal = page.get_by_role("alert").filter(has_text="This report was refused.")
    expect(refusal).to_contain_text(reading("Cannot get in: Orchard well"))
    expect(refusal).to_contain_text("<b>Dog</b> at the gate")
    expect(refusal).to_contain_text("was cancelled")
    assert violations(page) == {}
    field.send(day, {"type": "visit_restored", "visit": "W1"})
    button(refusal, "Send again").tap()
    assert field.events(day, 4)[-1]["note"] == "<b>Dog</b> at the gate"
    expect(refusal).to_have_count(0)


def test_a_tap_is_taken_back_from_the_queue_or_else_by_an_undo(field):
    day, proxy = field.plan(todays_day(tracking="reports")), field.proxy
    page = field.phone(url=proxy.url)
    page.context.set_offline(True)
    report(page, "W1")
    take_back(page)
    all_sent(page)
    page.context.set_offline(False)

    report(page, "H1")
    all_sent(page)
    # This one may have arrived, for all that the phone knows.
    proxy.mishaps = [LOSE_ANSWER] * 100
    run_late(page, 15)
    field.events(day, 2)
    page.context.set_offline(True)
    take_back(page)
    take_back(page)
    expect(call(page, "H1")).to_contain_text("Taken back: waiting to be sent")
    expect(button(call(page, "H1"), "Done")).to_be_visible()
    proxy.mishaps = []
    page.context.set_offline(False)
    all_sent(page)
    batches = field.client.get(f"/v1/days/{day['id']}/events").json()["batches"]
    assert [(each["events"][0]["type"], each["undone_by"]["technician"]) for each in batches] == [
        ("visit_done", "T1"),
        ("technician_delayed", "T1"),
    ]
    expect(button(call(page, "H1"), "Done")).to_be_visible()
    expect(button(page, "Take back last tap")).to_have_count(0)


def test_reports_outlive_a_revoked_token_and_are_nobody_elses_to_see_or_send(field):
    day, proxy = field.plan(todays_day(tracking="reports")), field.proxy
    page = field.phone(url=proxy.url)
    proxy.mishaps = [LOSE_ANSWER] * 100
    run_late(page, 10)
    report(page, "H1")
    field.events(day, 1)
    field.revoke("T1")
    proxy.mishaps = []
    expect(page.get_by_text("This device keeps 2 unsent reports")).to_be_visible()

    field.sign_in(page, "T2")
    expect(call(page, "R1")).to_be_visible()
    expect(page.locator("body")).not_to_contain_text("H1")
    all_sent(page)
    report(page, "R1")
    field.events(day, 2)
    field.revoke("T2")
    page.reload()
    field.sign_in(page, "T1")
    all_sent(page)
    assert [event.get("visit") or event["minutes"] for event in field.events(day, 3)] == [10, "R1", "H1"]


def test_signing_out_warns_of_unsent_reports_and_leaves_nothing(field):
    field.plan(todays_day())
    page = field.phone()
    wait_until_kept(page)
    page.context.set_offline(True)
    report(page, "H1")
    button(page, "Account").tap()
    button(page, "Sign out").tap()
    expect(page.get_by_role("dialog")).to_contain_text("1 report on this device did not reach the service")
    assert violations(page) == {}
    button(page, "Delete and sign out").tap()
    expect(page.get_by_label("Token")).to_be_visible()
    assert page.evaluate(KEPT) == {"storage": [], "databases": [], "caches": [], "workers": []}


def test_the_page_says_when_it_cannot_open_offline_and_still_queues(field):
    day = field.plan(todays_day())
    # Chromium trusts loopback, so the page is told what it would be told at any other plain-HTTP address.
    plain_http = "Object.defineProperty(window, 'isSecureContext', { value: false })"
    page = field.phone(prepare=lambda context: context.add_init_script(plain_http))
    expect(page.get_by_text("This page cannot open offline. It was opened over plain HTTP.")).to_be_visible()
    page.context.set_offline(True)
    report(page, "H1")
    page.context.set_offline(False)
    assert field.events(day, 1)[0]["visit"] == "H1"


def test_an_upgrade_is_taken_whole_and_a_silent_network_gets_the_kept_page(field, cleanup, tmp_path):
    field.plan(todays_day())
    page = field.phone(url=field.proxy.url)
    wait_until_kept(page)

    shutil.copytree(ROOT / "app", tmp_path / "app", ignore=shutil.ignore_patterns("node_modules"))
    for name in ("solver", "migrations", "examples"):
        (tmp_path / name).symlink_to(ROOT / name)
    module = tmp_path / "app/api/page/static/js/sheet/thumb-bar.js"
    module.write_text(module.read_text(encoding="utf-8").replace("Running late", "Held up"), encoding="utf-8")
    command = (sys.executable, "-m", "app", "serve", "--port", "0", "--no-worker")
    upgraded = cleanup(Service(command=command, cwd=tmp_path, database_url=field.service.database_url)).ready()
    version = upgraded.client.get("/page/settings.json").json()["version"]
    field.proxy.service = upgraded.client.base_url.netloc.decode()

    page.reload()
    expect(button(page, "Held up")).to_be_visible()
    until(lambda: any(version in url for url in page.evaluate(CACHED)) and page.evaluate(IS_INSTALLED))
    field.proxy.is_silent = True
    page.reload()
    expect(button(page, "Held up")).to_be_visible()
    loaded = page.evaluate("performance.getEntriesByType('resource').map(({ name }) => name)")
    assert {url.split("/page/v/")[1].split("/")[0] for url in loaded if "/page/" in url} == {version}


def test_a_dispatcher_drops_a_technicians_worker_that_gave_an_old_page(field):
    field.plan(todays_day())
    page = field.phone()
    wait_until_kept(page)
    field.revoke("T1")
    settings = field.client.get("/page/settings.json").json()
    page.route("**/page/settings.json", lambda route: route.fulfill(json=settings | {"version": "upgraded"}))
    page.get_by_label("Token").fill(field.service.token())
    page.get_by_label("Stay signed in").check()
    with page.expect_event("load"):
        button(page, "Sign in").tap()
    expect(page.get_by_role("navigation", name="Office")).to_be_visible()
    assert page.evaluate("navigator.serviceWorker.controller") is None
