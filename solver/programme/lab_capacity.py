"""The most samples on one date, those of repeats included."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from solver.model.violation import Rule, Violation
from solver.programme.tally import Tally


class Load(NamedTuple):
    """The samples of each of so many visits, and the dates over which they would be spread."""

    samples: int
    visits: int
    dates: Sequence[date]


def samples_by_date(tally: Tally) -> dict[date, int]:
    return {day: sum(visit.samples for visit in each.problem.visits) for day, each in tally.days.items()}


def lab_violations(tally: Tally) -> Iterator[Violation]:
    most = tally.programme.lab_capacity
    for day, samples in samples_by_date(tally).items():
        if samples > most:
            text = f"the lab gets {samples} samples and takes {most}"
            yield Violation(Rule.LAB_CAPACITY, actual=samples, limit=most, text=text, day=day)


def capacity_for(tally: Tally, loads: Iterable[Load]) -> int:
    """A capacity that takes these too, if those with the fewest dates choose first and each takes its emptiest."""
    samples = samples_by_date(tally)
    for load in sorted(loads, key=lambda load: (len(load.dates), -load.samples)):
        emptiest = sorted(load.dates, key=samples.__getitem__)
        for count in range(load.visits):
            samples[emptiest[count % len(emptiest)]] += load.samples
    return max(samples.values(), default=0)
