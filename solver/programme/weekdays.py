"""`same_weekday`: one weekday throughout, in each period that has enough worked dates of it."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from solver.model.frequencies import Frequency
from solver.model.periods import Calendar, Period, between
from solver.model.violation import Rule, Violation
from solver.model.wording import WEEKDAYS
from solver.programme.tally import Tally


class Weekday(NamedTuple):
    """The weekday that a visit's dates keep best."""

    number: int
    # The periods that have enough of it.
    binds: frozenset[Period]
    # The open dates that are off it in those periods, without and with a cause.
    stray: list[date]
    made_up: list[date]


def binding_periods(frequency: Frequency, calendar: Calendar) -> dict[int, list[Period]]:
    """The weekdays that may be kept to, each with the periods that have enough dates of it."""
    binding: dict[int, list[Period]] = {}
    for period, times in frequency.owed(calendar).items():
        worked = calendar.worked(period)
        counts = Counter(day.weekday() for day in worked if frequency.dates is None or day in frequency.dates)
        for number in (number for number, count in counts.items() if count >= times):
            binding.setdefault(number, []).append(period)
    # One that is hardly ever worked would be a way round the rule.
    most = max(map(len, binding.values()), default=0)
    return {number: periods for number, periods in binding.items() if 2 * len(periods) >= most}


def weekday_of(tally: Tally, visit: str) -> Weekday | None:
    """None for a visit that keeps none, that has no date, or whose periods have enough of none."""
    frequency, own = tally.programme.frequency(visit), tally.own.get(visit, [])
    if not frequency.same_weekday or frequency.patterns or not own:
        return None
    binding = binding_periods(frequency, tally.calendar)
    used = Counter(day.weekday() for day in own)
    before = Counter(day.weekday() for day in tally.programme.dates_in_force.get(visit, ()))
    best = None
    for number in sorted(binding, key=lambda number: (-used[number] - before[number], -before[number], number)):
        kept = _kept(tally, visit, number, binding[number])
        if not kept.stray:
            return kept
        best = best or kept
    return best


def _kept(tally: Tally, visit: str, number: int, periods: list[Period]) -> Weekday:
    kept = Weekday(number, frozenset(periods), [], [])
    for period in periods:
        if off := [day for day in between(tally.own[visit], period) if day.weekday() != number and tally.is_open(day)]:
            (kept.made_up if tally.may_make_up(visit, period) else kept.stray).extend(off)
    return kept


def weekday_violations(tally: Tally) -> Iterator[Violation]:
    for name in tally.own:
        if kept := weekday_of(tally, name):
            text = f"{name} is off its weekday, {WEEKDAYS[kept.number]}"
            yield from (Violation(Rule.WEEKDAY, stop=name, text=text, day=day) for day in kept.stray)


def made_up_off_weekday(tally: Tally) -> Iterator[str]:
    for name in tally.own if tally.programme.settled else ():
        if kept := weekday_of(tally, name):
            for day in kept.made_up:
                yield f"{name} is made up on {day}, off its weekday, {WEEKDAYS[kept.number]}."
