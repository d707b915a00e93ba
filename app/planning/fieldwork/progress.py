"""What a next schedule takes as made, and what it still owes after failed samples."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from app.planning.fieldwork.repeats import FailedSample, Fieldwork
from solver import Repeat


@dataclass(frozen=True)
class Progress:
    """As the solver's programme takes both."""

    settled: dict[date, list[str]]
    repeats: tuple[Repeat, ...]


def progress_of(
    work: Fieldwork, positives: Iterable[FailedSample], assumed: Mapping[date, Collection[str]]
) -> Progress:
    """A date before the start that was never released counts only what is `assumed` of it."""
    settled = {}
    for each in work.programme.dates:
        if day := work.released.get(each):
            settled[each] = sorted(day.done if work.is_left_behind(day) else day.routine)
        elif each < work.start:
            settled[each] = sorted(assumed.get(each, ()))
    return Progress(settled, work.open_repeats(positives))
