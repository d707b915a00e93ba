"""What a dispatcher should know of a schedule, beside what it leaves out."""

from collections.abc import Collection, Iterable, Iterator

from solver.model.frequencies import Frequency, Quota
from solver.model.periods import Every
from solver.model.wording import counted, during, some_of
from solver.programme.gaps import long_gaps
from solver.programme.patterns import made_up_off_pattern
from solver.programme.repeats import late_repeats
from solver.programme.tally import Tally
from solver.programme.weekdays import made_up_off_weekday

# So many of one kind are written out.
_IN_FULL = 20


def warnings_of(tally: Tally, unservable: Collection[str]) -> tuple[str, ...]:
    return (
        *_summed_up(late_repeats(tally), "Repeats that are later than asked"),
        *gap_warnings(tally),
        *_summed_up(made_up_off_weekday(tally), "Visits that are made up off their weekday"),
        *_summed_up(made_up_off_pattern(tally), "Visits that are made up off their pattern"),
        *_summed_up(_out_of_turns(tally, set(unservable)), "Quotas that leave visits out of their turns"),
        *_owing_nothing(tally),
    )


def gap_warnings(tally: Tally) -> list[str]:
    return _summed_up(long_gaps(tally), "Gaps that are longer than max_gap_days")


def _summed_up(warnings: Iterable[str], what: str) -> list[str]:
    found = list(warnings)
    return found if len(found) <= _IN_FULL else [*found[:_IN_FULL], f"{what}: {len(found) - _IN_FULL} more."]


def _out_of_turns(tally: Tally, unservable: set[str]) -> Iterator[str]:
    for quota in tally.programme.quotas if tally.days else ():
        if names := [name for name in quota.visits if name in unservable]:
            left_out = f"{counted(len(names), 'visit')} out of its turns"
            yield f"Quota {quota.id} leaves {left_out}, which nobody can serve on any date: {some_of(names)}."


def _owing_nothing(tally: Tally) -> Iterator[str]:
    programme, calendar = tally.programme, tally.calendar
    rates: dict[str, Frequency | Quota] = {**programme.frequencies, **{each.id: each for each in programme.quotas}}
    for every in (every for every in Every if not calendar.periods(every)):
        if names := [name for name, rate in rates.items() if rate.every == every and rate.times]:
            cause = f"The programme, {during(calendar.span)}, has less than half of any {every}"
            yield f"{cause}, so nothing is owed for {some_of(names)}."
