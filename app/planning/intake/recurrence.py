"""Opens each place's hours every time that they come round while somebody works."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from functools import cache
from typing import TypeVar

from app.core.clock import TICKS_PER_DAY, DayClock, is_clock_time
from app.domain.day import AnyPlace, Day, Window
from app.domain.hours import Hours, Weekday
from app.planning.intake.spans import WithWindows, WorkingSpan, working_span

Placed = TypeVar("Placed", bound=AnyPlace)

# A shift may be given any length. Hours come round for this many days of it.
_MOST_DAYS = 14


def recurring_hours(place: WithWindows, weekly: Sequence[Hours] | None) -> tuple[Hours, ...]:
    """The hours that come round again. A window with a timestamp does not, nor one that never closes."""
    if weekly:
        return tuple(weekly)
    windows = place.windows or ([place.window] if place.window else [])
    by_clock = (w for w in windows if w.end and all(map(is_clock_time, filter(None, (w.start, w.end)))))
    return tuple(Hours(start=window.start, end=window.end) for window in by_clock)


def with_recurring_windows(day: Day, by_place: Mapping[str, tuple[Hours, ...]]) -> Day:
    """The day with the windows that its shifts meet, for these places of `day.hours`. None is taken away."""
    if not by_place:
        return day
    working = working_span(day)
    recurring = cache(lambda hours: list(_recurring(day.clock, hours, working)))

    def opened(place: Placed) -> Placed:
        if place.id not in by_place:
            return place
        known = place.windows if place.windows is not None else [place.window] if place.window else []
        more = [window for hours in by_place[place.id] for window in recurring(hours) if not _is_covered(window, known)]
        if not more:
            return place
        windows = sorted(
            dict.fromkeys([*known, *more]), key=lambda w: w.start.timestamp() if w.start else -float("inf")
        )
        return place.model_copy(update={"windows": windows})

    groups = {group: [opened(place) for place in getattr(day, group)] for group in ("depots", "key_centers", "visits")}
    return day if all(places == getattr(day, group) for group, places in groups.items()) else day.changed(**groups)


def _is_covered(window: Window, known: list[Window]) -> bool:
    return any(other.end == window.end and other.start in (None, window.start) for other in known)


def _recurring(clock: DayClock, hours: Hours, working: WorkingSpan) -> Iterator[Window]:
    first = max(working.start // TICKS_PER_DAY - 2, -_MOST_DAYS)
    for days in range(first, min(working.end // TICKS_PER_DAY + 1, first + _MOST_DAYS + 2) + 1):
        if hours.days and list(Weekday)[(clock.date + timedelta(days)).weekday()] not in hours.days:
            continue
        start, end = (clock.read(text, days_later=days) for text in (hours.start or "00:00", hours.end or "24:00"))
        end = end if end >= start else clock.read(hours.end or "", days_later=days + 1)
        is_met = start <= working.end and end >= working.start
        if hours.days is None and hours.start is None:
            # It is a deadline, and comes round only if it was over before anyone began.
            is_met &= days > 0 and clock.read(hours.end or "", days_later=days - 1) < working.start
        # A site is not called closed on a day on which it opens outside the shifts.
        if is_met or (hours.days and not days):
            yield Window(start=clock.moment(start), end=clock.moment(end))
