"""Dates and new days, as the tests of the page need them."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

HOSTILE = '<img src=x> "چاه" a/b'


def zone_at(hour):
    """A time zone in which that hour has begun."""
    ahead = (hour - datetime.now(UTC).hour + 11) % 24 - 11
    # These names have the sign the other way round.
    return f"Etc/GMT{-ahead:+d}"


def today(zone, days_later=0):
    return (datetime.now(ZoneInfo(zone)).date() + timedelta(days_later)).isoformat()


def made_day(page, service):
    """The day whose board the page opens next, once it is planned."""
    page.wait_for_url("**/#/days/*")
    path = f"/v1/days/{page.url.rpartition('/')[2]}"
    service.client.get(f"{path}/plans/1?wait=60").raise_for_status()
    return service.client.get(path).json()
