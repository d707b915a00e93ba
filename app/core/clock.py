"""Clock times, timestamps and the solver's ticks, which count elapsed time from the midnight that begins a day."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import cached_property, lru_cache
from zoneinfo import ZoneInfo

from solver.internal import TICKS_PER_MINUTE

TICKS_PER_DAY = 24 * 60 * TICKS_PER_MINUTE
MAX_DAYS_AWAY = 366
_TICK = timedelta(minutes=1) / TICKS_PER_MINUTE
_CLOCK_TIME = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?")
_TWELVE_HOUR_TIME = re.compile(r"(\d{1,2})(?::(\d\d)(?::(\d\d))?)?\s*([ap])\.?\s?m\.?", re.IGNORECASE)
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?")


def parse(text: str) -> timedelta | datetime:
    """A clock time as what the clock has run since midnight, or a timestamp. Raises ValueError."""
    if match := _CLOCK_TIME.fullmatch(on_24_hours(text)):
        hours, minutes, seconds = (int(part or 0) for part in match.groups())
        since_midnight = timedelta(hours=hours, minutes=minutes, seconds=seconds)
        if minutes > 59 or seconds > 59 or since_midnight > timedelta(days=1):
            raise ValueError(f"{text} is not a time from 00:00 to 24:00")
        return since_midnight
    if _TIMESTAMP.fullmatch(stamp := text.strip().upper()):
        try:
            return datetime.fromisoformat(stamp)
        except ValueError as error:
            raise ValueError(f"{text} is not a real time: {error}") from None
    raise ValueError(
        f'"{text[:40]}" is neither a clock time such as 08:30 nor a timestamp such as 2027-03-01T08:30:00Z'
    )


def on_24_hours(text: str) -> str:
    """Gives 13:30 for 1:30 PM, and any other text without the spaces round it. Raises ValueError."""
    if not (match := _TWELVE_HOUR_TIME.fullmatch(text.strip())):
        return text.strip()
    hours, minutes, seconds, half = match.groups()
    is_afternoon = half.lower() == "p"
    # 13:30 PM says the same thing twice, and 13:30 AM contradicts itself.
    if int(hours) not in (range(1, 24) if is_afternoon else range(13)):
        raise ValueError(f"{text} is not a time of the {'afternoon' if is_afternoon else 'morning'}")
    return f"{int(hours) % 12 + 12 * is_afternoon:02}:{minutes or '00'}" + (f":{seconds}" if seconds else "")


def is_clock_time(text: str) -> bool:
    """Whether the text leaves the date open."""
    return isinstance(parse(text), timedelta)


@dataclass(frozen=True)
class DayClock:
    date: date
    zone: ZoneInfo

    @cached_property
    def _origin(self) -> datetime:
        # In UTC, because Python subtracts two times of one zone by the wall clock.
        return datetime.combine(self.date, time(), self.zone).astimezone(UTC)

    def read(self, text: str, *, days_later: int = 0) -> int:
        """The ticks of a clock time or a timestamp. Raises ValueError.

        A clock time that daylight saving repeats is the first of the two. One that it skips is read by the old offset.
        """
        moment = parse(text)
        if isinstance(moment, timedelta):
            moment = datetime.combine(self.date + timedelta(days=days_later), time()) + moment
        ticks = self.ticks(moment if moment.tzinfo else moment.replace(tzinfo=self.zone))
        if abs(ticks) > MAX_DAYS_AWAY * TICKS_PER_DAY:
            raise ValueError(f"{text} is more than {MAX_DAYS_AWAY} days from the day's date, {self.date}")
        return ticks

    def read_after(self, text: str, start: int) -> int:
        """Like `read`, but a clock time that lies before `start` is the next such time."""
        if not is_clock_time(text):
            return self.read(text)
        days = max(0, (self.moment(start).date() - self.date).days)
        ticks = self.read(text, days_later=days)
        return ticks if ticks >= start else self.read(text, days_later=days + 1)

    def ticks(self, moment: datetime) -> int:
        return round((moment - self._origin) / _TICK)

    def moment(self, ticks: int) -> datetime:
        """To the second, with a fixed offset, so that two moments always compare by elapsed time."""
        return _moment(self._origin, self.zone, round(ticks * 60 / TICKS_PER_MINUTE))

    def words(self, ticks: int) -> str:
        """For a sentence: 09:42, with the seconds and the date only where they matter."""
        moment = self.moment(ticks)
        clock = moment.strftime("%H:%M:%S" if moment.second else "%H:%M")
        return clock if moment.date() == self.date else f"{clock} on {moment.date()}"


# Most times of a plan were in the one before it too.
@lru_cache(maxsize=2**14)
def _moment(origin: datetime, zone: ZoneInfo, seconds: int) -> datetime:
    local = (origin + timedelta(seconds=seconds)).astimezone(zone)
    # RFC 3339 has no seconds in an offset, which some zones had until 1972.
    offset = timedelta(minutes=(local.utcoffset() or timedelta()) // timedelta(minutes=1))
    return local.astimezone(timezone(offset))


def now() -> datetime:
    return datetime.now(UTC)
