"""Says why visits that are owed have no date, and what would give them one."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import NamedTuple

from solver.model.frequencies import Quota
from solver.model.periods import Period
from solver.model.schedule import DateReason, Unscheduled
from solver.model.solution import Reason
from solver.model.wording import counted, during, some_of
from solver.programme.hindrances import Hindrance, Hindrances
from solver.programme.lab_capacity import Load, capacity_for
from solver.programme.repeats import repeat_dates, since
from solver.programme.room import Lack, nearest_miss
from solver.programme.tally import Shortfall, Tally
from solver.programme.turns import drawn_by_quota, settled_turns

# So many entries get their nearest miss, and the first of those also the one thing in its way.
_NEAR_MISSES, _IN_DEPTH = 200, 30
# Of the visits whose turn it is, so many are tried.
_IN_TURN = 5


class _Case(NamedTuple):
    short: Shortfall
    hindrance: Hindrance
    is_repeat: bool = False

    @property
    def period(self) -> Period:
        """The time in which it could still be made."""
        return Period(self.short.period.start, date.max) if self.is_repeat else self.short.period


def unscheduled_of(tally: Tally, unservable: Collection[str]) -> tuple[Unscheduled, ...]:
    """Repeats come first, then visits, then quotas."""
    cases = list(_cases(tally, set(unservable)))
    crowded = [case for case in cases if case.hindrance.reason == Reason.NO_ROOM]
    lack = Lack(tally, ((case.hindrance.visit, case.period, case.short.missing) for case in crowded))
    capacity = capacity_for(tally, _lab_loads(cases))
    found, near_misses = [], 0
    for case in cases:
        short, hindrance = case.short, case.hindrance
        sentences, refusal = [_lead(case), hindrance.text], hindrance.refusal
        day = hindrance.dates[0] if refusal else None
        if hindrance.reason == DateReason.LAB_CAPACITY:
            sentences.append(f"A lab_capacity of {capacity} would take all that it keeps out.")
        elif hindrance.reason == Reason.NO_ROOM:
            sentences.append(lack.describe(case.period))
            if (near_misses := near_misses + 1) <= _NEAR_MISSES:
                day, refusal = nearest_miss(tally, hindrance.visit, hindrance.dates, near_misses > _IN_DEPTH)
                if refusal.cause is None:
                    sentences[1:] = [f"The search found no place for {hindrance.visit}, and a longer one may."]
                    day = refusal = None
        detail = " ".join(filter(None, sentences))
        found.append(
            Unscheduled(short.id, short.period, short.missing, hindrance.reason, detail, case.is_repeat, day, refusal)
        )
    return tuple(found)


def _lead(case: _Case) -> str:
    short = case.short
    if case.is_repeat:
        return f"The repeat of {short.id}, asked for on {short.period.start}, has no date."
    return f"{short.id} lacks {short.missing} of {counted(short.required, 'visit')} {during(short.period)}."


def _lab_loads(cases: list[_Case]) -> Iterator[Load]:
    for short, hindrance, _ in cases:
        if hindrance.reason == DateReason.LAB_CAPACITY:
            # Only a quota can have several of its visits on one date.
            most = len(hindrance.dates) if short.id == hindrance.visit else short.missing
            yield Load(hindrance.samples, min(short.missing, most), hindrance.dates)


def _cases(tally: Tally, unservable: set[str]) -> Iterator[_Case]:
    hindrances = Hindrances(tally)
    unmade = {(repeat.visit, repeat.on): repeat for repeat, day in repeat_dates(tally).items() if day is None}
    for (name, asked), repeat in unmade.items():
        dates = tally.open_dates(since(repeat))
        none_left = Hindrance(name, DateReason.DATES, "The programme has no open date from then on.")
        hindrance = hindrances.of_repeat(name, dates) if dates else none_left
        yield _Case(Shortfall(name, Period(asked, asked), 1, 1), hindrance, is_repeat=True)
    for short in tally.visit_shortfalls():
        yield _Case(short, _without_dates(tally, short) or hindrances.of_own(short))
    quotas, drawn = {quota.id: quota for quota in tally.programme.quotas}, drawn_by_quota(tally)
    for short in tally.quota_shortfalls():
        no_dates = _without_dates(tally, short)
        yield _Case(short, no_dates or _of_quota(hindrances, quotas[short.id], short, drawn[short.id], unservable))


def _without_dates(tally: Tally, short: Shortfall) -> Hindrance | None:
    if tally.open_dates(short.period):
        return None
    if tally.has_begun(short.period):
        return Hindrance(short.id, DateReason.DATES, "The period is over: all its dates are past or released.")
    return Hindrance(short.id, DateReason.DATES, f"No date is worked then. It needs {counted(short.missing, 'date')}.")


def _of_quota(
    hindrances: Hindrances, quota: Quota, short: Shortfall, drawn: dict[date, list[str]], unservable: set[str]
) -> Hindrance:
    """What keeps out the visit whose turn it is at the end of the period."""
    tally, open_dates = hindrances.tally, hindrances.tally.open_dates(short.period)
    if not (members := tally.quotas.in_turn(quota, set(quota.visits) - unservable)):
        return hindrances.of_drawn(quota.visits[0], open_dates)
    full, limits = hindrances.full_dates[quota.id], _limits_reached(hindrances, quota, short.period)
    if not (dates := [day for day in open_dates if day not in full]):
        return Hindrance(short.id, DateReason.QUOTA, f"{limits}No other week is left.")
    turns, reached = settled_turns(tally, members), {}
    for day, names in drawn.items():
        for name in (name for name in names if name in turns and day <= short.period.end):
            turns[name] += 1
            reached[turns[name]] = day
    fewest = min(turns.values())
    # A round begins no sooner than the one before it ends.
    dates = [day for day in dates if day >= reached.get(fewest, day)]
    due = [name for name, count in turns.items() if count == fewest][:_IN_TURN]
    found = [hindrances.of_drawn(name, dates) for name in due]
    for hindrance in found:
        if hindrance.reason in (Reason.NO_ROOM, DateReason.LAB_CAPACITY):
            return hindrance
    text = f"{limits}It is the turn of {due[0]}, and no other visit is taken again before it. {found[0].text}"
    return found[0]._replace(reason=DateReason.QUOTA, text=text)


def _limits_reached(hindrances: Hindrances, quota: Quota, period: Period) -> str:
    tally, full = hindrances.tally, hindrances.full_dates[quota.id]
    weeks = [
        f"{limit} {during(week)}"
        for week, limit in tally.week_limits(quota).items()
        if period.holds(week.start) and full.intersection(tally.open_dates(week))
    ]
    return f"A week may have one and a half times its even share, and has it: {some_of(weeks)}. " if weeks else ""
