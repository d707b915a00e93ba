"""The rules that a quota's visits keep: no more than it needs, spread over the weeks, and drawn in turn."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from functools import cache

from solver.model.frequencies import Quota
from solver.model.periods import Period, between
from solver.model.programme import dates_by_visit
from solver.model.violation import Rule, Violation
from solver.model.wording import counted, during, some_of
from solver.programme.alone import Alone
from solver.programme.tally import Tally


def drawn_by_quota(tally: Tally) -> dict[str, dict[date, list[str]]]:
    """The visits that are drawn on each date, with the dates in order."""
    found: dict[str, dict[date, list[str]]] = {quota.id: {} for quota in tally.programme.quotas}
    for day in sorted(tally.days):
        for name, quota in tally.days[day].drawn.items():
            found[quota].setdefault(day, []).append(name)
    return found


def settled_turns(tally: Tally, names: Iterable[str]) -> dict[str, int]:
    return {name: len(tally.programme.settled_dates.get(name, ())) for name in names}


def week_room(tally: Tally, quota: Quota) -> dict[Period, int]:
    """How many more visits of the pool each week may have. Below 0, it has too many."""
    dates = [day for day in tally.pool_dates(quota) if tally.is_open(day)]
    return {week: limit - len(between(dates, week)) for week, limit in tally.week_limits(quota).items()}


def quota_violations(tally: Tally) -> Iterator[Violation]:
    alone, drawn = Alone(tally.programme), drawn_by_quota(tally)
    repeated = dates_by_visit({day: scheduled.repeats for day, scheduled in tally.days.items()})

    @cache
    def can_draw(name: str) -> bool:
        return alone.is_servable(name, but=repeated.get(name, ()))

    for quota in tally.programme.quotas:
        own = drawn[quota.id]
        for day, text in (*_surplus(tally, quota, own), *_bunching(tally, quota), *_jumps(tally, quota, own, can_draw)):
            yield Violation(Rule.QUOTA, stop=quota.id, text=f"quota {quota.id} {text}", day=day)


def _surplus(tally: Tally, quota: Quota, drawn: Mapping[date, list[str]]) -> Iterator[tuple[date | None, str]]:
    counts = Counter(tally.calendar.period_of(quota.every, day) for day, names in drawn.items() for _ in names)
    for period, count in counts.items():
        draws = tally.quotas.draws[quota.id].get(period)
        # More may be drawn in place of visits that the pool owes itself and does not get.
        others = len(between(tally.pool_dates(quota), period)) - count
        if count > (most := 0 if draws is None else max(draws, quota.times - others)):
            yield None, f"draws {counted(count, 'visit')} {during(period)}, and needs {most}"


def _bunching(tally: Tally, quota: Quota) -> Iterator[tuple[date | None, str]]:
    for week, room in week_room(tally, quota).items():
        if room < 0:
            yield None, f"has {counted(-room, 'visit')} more than its week's limit {during(week)}"


def _jumps(
    tally: Tally, quota: Quota, drawn: Mapping[date, list[str]], can_draw: Callable[[str], bool]
) -> Iterator[tuple[date | None, str]]:
    """Whether a member can be served is slow to tell, so it is asked only of those that seem to be passed over."""
    turns = settled_turns(tally, tally.quotas.in_turn(quota, set(quota.visits)))
    if drawn and not any(map(can_draw, turns)):
        turns = settled_turns(tally, quota.visits)
    for day, names in drawn.items():
        yield from ((day, f"draws {name}, which owes visits of its own") for name in names if name not in turns)
        if not (members := [name for name in names if name in turns]):
            continue
        turns |= {name: turns[name] + 1 for name in members}
        ahead = max(members, key=turns.__getitem__)
        behind = [name for name, count in turns.items() if count < turns[ahead] - 1]
        if passed := [name for name in behind if can_draw(name)]:
            yield day, f"draws {ahead} again, and it is the turn of {some_of(passed)}"
        for name in set(behind).difference(passed):
            turns[name] = turns[ahead]
