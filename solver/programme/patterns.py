"""The dates that a visit allows, and the whole sets of dates of which it follows one."""

from collections.abc import Iterator
from datetime import date

from solver.model.violation import Rule, Violation
from solver.model.wording import some_of
from solver.programme.tally import Tally


def date_violations(tally: Tally) -> Iterator[Violation]:
    for name, dates in tally.dates.items():
        allowed = tally.programme.frequency(name).dates
        for day in dates:
            if allowed is not None and day not in allowed and tally.is_open(day):
                yield Violation(Rule.DATES, stop=name, text=f"{name} is made, and its dates do not allow it", day=day)


def pattern_violations(tally: Tally) -> Iterator[Violation]:
    for name, off in _off_pattern(tally):
        if not tally.may_make_up(name, tally.calendar.span):
            text = f"{name} follows none of its patterns with {some_of(tally.own[name])}"
            yield Violation(Rule.PATTERN, stop=name, text=text, day=off[0])


def made_up_off_pattern(tally: Tally) -> Iterator[str]:
    return (f"{name} is made up on {some_of(off)}, off its pattern." for name, off in _off_pattern(tally))


def _off_pattern(tally: Tally) -> Iterator[tuple[str, list[date]]]:
    """Each visit that has open dates outside the closest of its patterns, with those."""
    for name, dates in tally.own.items():
        frequency = tally.programme.frequency(name)
        if frequency.patterns:
            pattern = frequency.closest_pattern(dates)
            if off := [day for day in dates if day not in pattern and tally.is_open(day)]:
                yield name, off
