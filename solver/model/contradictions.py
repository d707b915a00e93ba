"""Fields of a frequency or a quota that no schedule could keep together, whatever is worked and whoever works."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from itertools import pairwise
from numbers import Integral
from typing import NamedTuple

from solver.model.frequencies import Frequency, Quota
from solver.model.periods import MAX_DAYS, Calendar, Every, Period
from solver.model.units import LARGEST
from solver.model.wording import counted, during, some_of


class Contradiction(NamedTuple):
    # The field to change. The message names the others.
    field: str
    message: str


def frequency_contradictions(frequency: Frequency, calendar: Calendar) -> Iterator[Contradiction]:
    """Those that only follow from an earlier one are left out."""
    last = _pattern_faults if frequency.patterns else _spacing_faults
    for faults in (_range_faults(frequency), _field_faults(frequency, calendar), last(frequency, calendar)):
        if found := list(faults):
            yield from found
            return


def quota_contradictions(
    quota: Quota, calendar: Calendar, frequencies: Mapping[str, Frequency] | None = None
) -> Iterator[Contradiction]:
    """With the `frequencies` of its pool, it also counts what their `dates` and `min_gap_days` allow."""
    if faults := [*_outside("times", quota.times, 0), *_every_faults(quota.every)]:
        yield from faults
    elif not quota.visits:
        yield Contradiction("visits", "visits is empty, so there is nothing to draw from")
    elif doubles := [name for name, count in Counter(quota.visits).items() if count > 1]:
        yield Contradiction("visits", f"visits names {some_of(doubles)} more than once")
    else:
        pool = [(frequencies or {}).get(name) for name in quota.visits]
        period = min(_periods(quota.every, calendar), key=lambda period: period.days)
        if (most := sum(_most_visits(frequency, period) for frequency in pool)) < quota.times:
            limits = ", within their dates and min_gap_days" if most < len(pool) * period.days else ""
            can_give = f"its {counted(len(pool), 'visit')}, each made once a date{limits}, can give at most {most}"
            yield Contradiction("times", f"times is {_rate(quota)}, but {during(period)} {can_give}")


def _most_visits(frequency: Frequency | None, period: Period) -> int:
    if frequency is None:
        return period.days
    spaced = -(-period.days // max(1, frequency.min_gap_days or 0))
    return spaced if frequency.dates is None else min(spaced, len(frequency.dates))


def _periods(every: Every | None, calendar: Calendar) -> tuple[Period, ...]:
    """Those that are owed. A programme that is too short for any is still held to the one that it begins in."""
    return calendar.periods(every) or (calendar.period_of(every, calendar.span.start),)


def _rate(owed: Frequency | Quota) -> str:
    return f"{owed.times} every {owed.every}" if owed.every else f"{owed.times} in the whole programme"


def _outside(field: str, number: int | None, least: int) -> Iterator[Contradiction]:
    if not isinstance(number, int | Integral) or not least <= number <= LARGEST:
        yield Contradiction(field, f"{field} must be a whole number from {least} to {LARGEST}, not {number!r}")


def _every_faults(every: Every | None) -> Iterator[Contradiction]:
    if every is not None and every not in Every.__members__.values():
        yield Contradiction("every", f"every must be one of {', '.join(Every)}, not {every!r}")


def _range_faults(frequency: Frequency) -> Iterator[Contradiction]:
    yield from _outside("times", frequency.times, 0)
    yield from _every_faults(frequency.every)
    if frequency.min_gap_days is not None:
        yield from _outside("min_gap_days", frequency.min_gap_days, 0)
    if frequency.max_gap_days is not None:
        yield from _outside("max_gap_days", frequency.max_gap_days, 1)


def _field_faults(frequency: Frequency, calendar: Calendar) -> Iterator[Contradiction]:
    least, most, times, dates = frequency.min_gap_days, frequency.max_gap_days, frequency.times, frequency.dates
    if least is not None and most is not None and least > most:
        yield Contradiction("min_gap_days", f"min_gap_days is {least}, above max_gap_days, which is {most}")
    if dates is not None and set(dates).isdisjoint(calendar.dates):
        yield Contradiction("dates", f"dates has no date that is worked {during(calendar.span)}")
    elif dates is not None and times > len(dates) and not frequency.patterns:
        yield Contradiction(
            "times", f"times is {_rate(frequency)}, each on a date of its own, but dates has {len(dates)}"
        )
    if frequency.patterns and frequency.every is not None:
        yield Contradiction("every", f"every is {frequency.every}, but patterns give the dates in its place")
    if frequency.patterns and times != 1 and (sizes := {len(each) for each in frequency.patterns} - {times}):
        yield Contradiction("times", f"times is {times}, but one of the patterns has {counted(min(sizes), 'date')}")
    for field in ("max_gap_days", "same_weekday") if not frequency.is_owed else ():
        if getattr(frequency, field):
            yield Contradiction(field, f"{field} is about the visits that are owed, but times is 0")


def _pattern_faults(frequency: Frequency, calendar: Calendar) -> Iterator[Contradiction]:
    for number, pattern in enumerate(frequency.patterns):
        if fault := next(_faults_of_pattern(frequency, sorted(pattern), calendar), None):
            yield Contradiction("patterns", f"patterns[{number}] {fault}")


def _faults_of_pattern(frequency: Frequency, pattern: list[date], calendar: Calendar) -> Iterator[str]:
    least, most = frequency.min_gap_days, frequency.max_gap_days
    if not pattern:
        yield "has no date"
    for day in pattern:
        if not calendar.worked(Period(day, day)):
            yield f"has {day}, which is not among the programme's worked dates"
        if frequency.dates is not None and day not in frequency.dates:
            yield f"has {day}, which is not among the visit's dates"
    for day, later in pairwise(pattern):
        gap = (later - day).days
        apart = f"has {day} and {later}, which are {counted(gap, 'day')} apart"
        if least is not None and gap < least:
            yield f"{apart}, but min_gap_days is {least}"
        if most is not None and gap > most:
            yield f"{apart}, but max_gap_days is {most}"
        if frequency.same_weekday and gap % 7:
            yield f"{apart}, but same_weekday needs whole weeks"


def _spacing_faults(frequency: Frequency, calendar: Calendar) -> Iterator[Contradiction]:
    """Tries the visits on every day of the calendar, worked or not, with one more of the fields each time."""
    times, rate, periods = frequency.times, _rate(frequency), _periods(frequency.every, calendar)
    least, most = max(1, frequency.min_gap_days or 0), frequency.max_gap_days or LARGEST
    if not times or (times, least, most, frequency.same_weekday) == (1, 1, LARGEST, False):
        return
    if frequency.every == Every.DAY:
        # Only days off part its visits.
        most = LARGEST
    if period := _first_unfilled(periods, times, 1, LARGEST):
        room = "a day has" if frequency.every == Every.DAY else f"{during(period)} there is"
        yield Contradiction("times", f"times is {rate}, each on a date of its own, but {room} room for {period.days}")
    elif period := _first_unfilled(periods, times, least, LARGEST):
        fits = next(gap for gap in range(min(least, 732), 0, -1) if not _first_unfilled(periods, times, gap, LARGEST))
        fault = f"min_gap_days is {least}, but with times {rate} the visits {during(period)} do not fit"
        also = _on_worked_dates(range(fits, 0, -1), lambda gap: _fits_worked(calendar, frequency, gap, LARGEST))
        yield Contradiction("min_gap_days", f"{fault}. It can be at most {fits}{also}")
    elif period := _first_unfilled(periods, times, least, most):
        fits = next(gap for gap in range(most, LARGEST) if not _first_unfilled(periods, times, least, gap))
        fault = f"max_gap_days is {most}, but with times {rate} the visits do not reach as far as {period.start}"
        also = _on_worked_dates(range(fits, MAX_DAYS), lambda gap: _fits_worked(calendar, frequency, least, gap))
        yield Contradiction("max_gap_days", f"{fault}. It must be at least {fits}{also}, or times higher")
    elif frequency.same_weekday and times * len(periods) > 1:
        yield from _weekday_faults(frequency, periods, least, most)


def _on_worked_dates(gaps: range, fits: Callable[[int], bool]) -> str:
    """Names the first of these ever easier gaps that fits, if days off rule out the very first."""
    index = bisect_left(gaps, True, key=fits)
    return f" ({gaps[index]} on the dates that are worked)" if 0 < index < len(gaps) else ""


def _fits_worked(calendar: Calendar, frequency: Frequency, least: int, most: int) -> bool:
    """Whether each period can have its visits, or as many as it has worked dates, with gaps from `least` to `most`."""
    # The dates on which the latest visit so far may be.
    last: list[int] = []
    for period in calendar.periods(frequency.every):
        worked = [day.toordinal() for day in calendar.worked(period)]
        for _ in worked[: frequency.times]:
            last = [n for n in worked if not last or bisect_left(last, n - most) < bisect_right(last, n - least)]
            if not last:
                return False
    return True


def _weekday_faults(
    frequency: Frequency, periods: tuple[Period, ...], least: int, most: int
) -> Iterator[Contradiction]:
    needs, times = "same_weekday needs whole weeks between the visits", frequency.times
    shortest, longest = -(-least // 7) * 7, most // 7 * 7
    if shortest > longest:
        gaps = f"min_gap_days is {least} and " * (frequency.min_gap_days is not None) + f"max_gap_days is {most}"
        yield Contradiction("same_weekday", f"{needs}, but {gaps}")
    elif period := _first_unfilled(periods, times, shortest, longest):
        given = [name for name in ("min_gap_days", "max_gap_days") if getattr(frequency, name)]
        gaps = "".join(f" and {name} {getattr(frequency, name)}" for name in given)
        fault = f"with times {_rate(frequency)}{gaps} those {during(period)} do not fit"
        yield Contradiction("same_weekday", f"{needs}, but {fault}")


def _first_unfilled(periods: tuple[Period, ...], times: int, least: int, most: int) -> Period | None:
    """The first period that cannot have its visits, if all are from `least` to `most` days apart."""
    soonest, latest = -LARGEST, LARGEST
    for period in periods:
        start, end = period.start.toordinal(), period.end.toordinal()
        soonest, latest = max(soonest, start), min(latest, end)
        if soonest > latest or soonest + (times - 1) * least > end:
            return period
        soonest, latest = soonest + times * least, min(latest + (times - 1) * most, end) + most
    return None
