"""A service with tokens, today's day in it, and technicians' phones."""

from contextlib import closing
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from app.storage import tokens
from tests.api.page.office import today, zone_at
from tests.api.page.pages import PHONE, button, call, logged_events, small_day
from tests.api.page.proxy import Proxy
from tests.support.processes import Service, bearer, until


def todays_day(days_later=0, hour=12, **fields):
    """`small_day` where it is about noon. Unit A has H1, K1, W1 and K1, and began four hours ago."""
    zone = zone_at(hour)
    day = small_day(date=today(zone, days_later), timezone=zone, shift={"start": "08:00", "end": "20:00"})
    day["visits"][1]["after"] = {"visit": "H1"}
    day["visits"][2]["technician"] = "T2"
    return day | fields


class Field:
    """The dispatcher's side of a test, and the phones that it hands out."""

    def __init__(self, service, tabs, proxy):
        self.service, self.client, self.tabs, self.proxy = service, service.client, tabs, proxy
        self._token_names = {}

    def plan(self, body):
        return self.client.post("/v1/days?wait=60", json=body).raise_for_status().json()

    def send(self, day, *events):
        self.client.post(f"/v1/days/{day['id']}/events?wait=60", json={"events": events}).raise_for_status()

    def events(self, day, count):
        """The day's logged events, once there are so many."""
        return until(lambda: len(events := logged_events(self.client, day)) >= count and events)

    def revoke(self, technician):
        with self.service.session() as session:
            tokens.revoke(session, self._token_names[technician])

    def phone(self, technician="T1", url=None, prepare=None):
        page = self.tabs.open("about:blank", **PHONE)
        if prepare:
            prepare(page.context)
        page.goto(url or self.service.url)
        self.sign_in(page, technician)
        return page

    def sign_in(self, page, technician):
        name = self._token_names[technician] = uuid4().hex
        page.get_by_label("Token").fill(self.service.token(technician, name))
        page.get_by_label("Stay signed in").check()
        button(page, "Sign in").tap()
        expect(page.get_by_text("Live", exact=True)).to_be_visible()


@pytest.fixture(scope="module")
def guarded_service(tmp_path_factory):
    with closing(Service(database_url=f"sqlite:///{tmp_path_factory.mktemp('phones') / 'wellround.db'}")) as service:
        service.ready().client.headers.update(bearer(service.token(name="desk")))
        yield service


@pytest.fixture
def field(guarded_service, tabs, cleanup):
    for day in guarded_service.client.get("/v1/days").json()["days"]:
        guarded_service.client.delete(f"/v1/days/{day['id']}").raise_for_status()
    for cause in (401, "net::ERR_"):
        tabs.expect_refusal(cause)
    return Field(guarded_service, tabs, cleanup(Proxy(guarded_service.url)))


def wait_until_kept(page):
    """Until the service worker has all the page's files."""
    until(lambda: page.evaluate("navigator.serviceWorker.controller !== null"))


def confirm(page, verb="Report"):
    button(page.get_by_role("dialog"), verb).tap()
    expect(page.get_by_role("dialog")).to_have_count(0)


def report(page, place, text="Done"):
    button(call(page, place), text).first.tap()
    confirm(page)


def run_late(page, minutes):
    button(page, "Running late").tap()
    button(page, f"{minutes} min").tap()
    confirm(page)


def take_back(page):
    button(page, "Take back last tap").tap()
    confirm(page, "Take back")


def next_stop(page):
    return page.locator('.call[aria-current="step"]')


def all_sent(page):
    expect(page.get_by_text("waiting to be sent")).to_have_count(0)
