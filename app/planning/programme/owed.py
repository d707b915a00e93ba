"""What a programme owes, in the solver's terms. None of it needs travel times."""

import solver
from app.domain.programme import Programme
from app.domain.programme_input import DateRules, QuotaFields


def calendar_of(programme: Programme) -> solver.Calendar:
    return solver.Calendar(tuple(programme.dates), programme.first, programme.last, programme.week_starts.number)


def frequencies_of(programme: Programme) -> dict[str, solver.Frequency]:
    """By visit."""
    return {visit.id: frequency_of(visit) for visit in programme.visits}


def quotas_of(programme: Programme) -> tuple[solver.Quota, ...]:
    return tuple(map(quota_of, programme.quotas))


def frequency_of(rules: DateRules) -> solver.Frequency:
    return solver.Frequency(
        times=1 if rules.times is None or rules.patterns else rules.times,
        every=rules.every,
        min_gap_days=rules.min_gap_days,
        max_gap_days=rules.max_gap_days,
        dates=None if rules.dates is None else frozenset(rules.dates),
        patterns=tuple(map(frozenset, rules.patterns or ())),
        same_weekday=rules.same_weekday,
    )


def quota_of(quota: QuotaFields) -> solver.Quota:
    return solver.Quota(quota.id, tuple(quota.visits), quota.times, quota.every)
