"""Reads the times that a batch gives."""

from datetime import datetime

from app.core.clock import MAX_DAYS_AWAY, TICKS_PER_DAY, is_clock_time
from app.core.errors import invalid
from app.core.faults import Findings
from app.domain.day import Day
from app.planning.intake.spans import Calendar


def read_time(day: Day, text: str, path: str) -> int:
    """Reads an event's time as ticks, or raises InvalidError.

    If work runs past midnight, a clock time is on the date nearer to the shifts.
    """
    try:
        time = day.clock.read(text)
        start, end = Calendar(day.clock, Findings()).working_span([person.shift for person in day.technicians])
        if is_clock_time(text) and time < start and end >= day.clock.read("24:00"):
            next_day = day.clock.read(text, days_later=1)
            return next_day if next_day - end < start - time else time
    except ValueError as error:
        raise invalid(path, str(error)) from None
    return time


def batch_time(day: Day, text: str | None, last: int | None, now: datetime) -> int:
    """The batch's `at`. Raises InvalidError."""
    if text is not None:
        return read_time(day, text, "at")
    at = day.clock.ticks(now.replace(microsecond=0))
    at = at if last is None else max(at, last)
    if abs(at) > MAX_DAYS_AWAY * TICKS_PER_DAY:
        raise invalid("at", f"is required, as today is more than {MAX_DAYS_AWAY} days from the day's date, {day.date}")
    return at
