"""The days between two visits in a row. The least is a hard rule, and passing the most gives a warning."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import pairwise

from solver.model.violation import Rule, Violation
from solver.model.wording import counted
from solver.programme.tally import Tally


def gap_violations(tally: Tally) -> Iterator[Violation]:
    """A visit that is drawn for a quota keeps only a least gap that was given."""
    for name, dates in tally.dates.items():
        frequency = tally.programme.frequency(name)
        own = tally.own.get(name, [])
        spacings = ((dates, frequency.min_gap_days or 1), (own, frequency.least_gap(tally.calendar)))
        close = {pair: least for each, least in spacings for pair, gap in _open_gaps(tally, each) if gap < least}
        for (day, later), least in close.items():
            text = f"{name} comes {counted((later - day).days, 'day')} after {day}, and its least gap is {least}"
            yield Violation(Rule.GAP, stop=name, text=text, day=later)


def long_gaps(tally: Tally) -> Iterator[str]:
    for name, frequency in tally.programme.frequencies.items():
        most = frequency.max_gap_days
        for (day, later), gap in _open_gaps(tally, tally.dates.get(name, ())) if most else ():
            if most and gap > most:
                yield f"{name} has {gap} days between its visits on {day} and {later}, and its max_gap_days is {most}."


def _open_gaps(tally: Tally, dates: Sequence[date]) -> Iterator[tuple[tuple[date, date], int]]:
    """Between two settled dates, nothing can be changed."""
    for day, later in pairwise(dates):
        if tally.is_open(day) or tally.is_open(later):
            yield (day, later), (later - day).days


def keeps_gap(day: date, taken: Sequence[date], least: int) -> bool:
    """Whether it is so far from each of the dates `taken`, which are in order."""
    at = bisect_left(taken, day)
    return (at == 0 or (day - taken[at - 1]).days >= least) and (at == len(taken) or (taken[at] - day).days >= least)


def most_that_fit(dates: Iterable[date], taken: Sequence[date], least: int) -> int:
    """How many of the dates can be chosen so far from each other, and from those `taken`. Both are in order."""
    chosen: list[date] = []
    for day in dates:
        if (not chosen or (day - chosen[-1]).days >= least) and keeps_gap(day, taken, least):
            chosen.append(day)
    return len(chosen)
