"""Reads the times that a batch gives."""

from datetime import datetime
from typing import NamedTuple, Self

from app.core.clock import MAX_DAYS_AWAY, TICKS_PER_DAY, is_clock_time
from app.core.errors import invalid
from app.core.faults import Findings
from app.domain.day import Day
from app.planning.intake.spans import working_span
from solver import ticks

# For so long after a shift, news of it is still to be expected.
LATE_NEWS = ticks(12 * 60)
# A preview is made a little before it is applied.
_PRESENT = ticks(5)


def read_time(day: Day, text: str, path: str) -> int:
    """Reads an event's time as ticks, or raises InvalidError.

    If work runs past midnight, a clock time is on the date nearer to the shifts.
    """
    try:
        time = day.clock.read(text)
        start, end = working_span(day)
        if is_clock_time(text) and time < start and end >= day.clock.read("24:00"):
            next_day = day.clock.read(text, days_later=1)
            return next_day if next_day - end < start - time else time
    except ValueError as error:
        raise invalid(path, str(error)) from None
    return time


class BatchTime(NamedTuple):
    """In ticks."""

    # The time that the batch asks for.
    own: int
    # The time that the day reaches with it, which is later if the batch named none and the day is already past `own`.
    at: int
    # By the clock on the wall.
    received: int

    @classmethod
    def at_least(cls, own: int, last: int | None, received: int) -> Self:
        return cls(own, own if last is None else max(own, last), received)


def batch_time(day: Day, text: str | None, last: int | None, now: datetime) -> BatchTime:
    """`last` is the time that the day has reached. Raises InvalidError."""
    received = day.clock.ticks(now.replace(microsecond=0))
    if text is None:
        return BatchTime.at_least(received, last, received)
    return BatchTime.at_least(read_time(day, text, "at"), None, received)


def not_backwards(day: Day, at: int, last: int | None, findings: Findings) -> int:
    """`at`, or `last` in its place with a fault noted."""
    if last is None or at >= last:
        return at
    order = f"{day.clock.words(at)} is before the last batch, at {day.clock.words(last)}"
    findings.add("at", f"cannot go backwards: {order}; a late report gives its own `time`")
    return last


def require_near(day: Day, at: int) -> None:
    if abs(at) > MAX_DAYS_AWAY * TICKS_PER_DAY:
        raise invalid("at", f"is required, as today is more than {MAX_DAYS_AWAY} days from the day's date, {day.date}")


def is_real_time(day: Day, time: BatchTime) -> bool:
    """Whether the batch sets the day's clock to the present, on a day that is not long over."""
    return abs(time.at - time.received) <= _PRESENT and time.at <= working_span(day).end + LATE_NEWS
