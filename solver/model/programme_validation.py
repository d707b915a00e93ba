"""Refuses a programme whose fields contradict each other, or whose references would mislead a kernel."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from solver.model.frequencies import Frequency, Quota
from solver.model.periods import Calendar

if TYPE_CHECKING:
    from solver.model.programme import Programme


class Contradiction(NamedTuple):
    # The field to change. The message names the others.
    field: str
    message: str


def frequency_contradictions(frequency: Frequency, calendar: Calendar) -> Iterator[Contradiction]:
    least, most = frequency.min_gap_days, frequency.max_gap_days
    if least is not None and most is not None and least > most:
        yield Contradiction("min_gap_days", f"min_gap_days is {least}, above max_gap_days, which is {most}")


def quota_contradictions(quota: Quota, calendar: Calendar) -> Iterator[Contradiction]:
    if not quota.visits:
        yield Contradiction("visits", "the pool has no visits")


def validate_programme(programme: "Programme") -> None:
    calendar = programme.calendar
    faults = [
        *(
            f"visit {n}: {c.message}"
            for n, f in programme.frequencies.items()
            for c in frequency_contradictions(f, calendar)
        ),
        *(
            f"quota {quota.id}: {c.message}"
            for quota in programme.quotas
            for c in quota_contradictions(quota, calendar)
        ),
    ]
    if faults:
        raise ValueError("; ".join(faults))
