"""Reads the dates that a programme works, and those that its technicians have off."""

from collections.abc import Collection, Container, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from datetime import date, timedelta

import solver
from app.core.faults import Findings, first_few
from app.core.lists import some_of
from app.domain.programme import Programme, ProgrammeTechnician
from app.domain.programme_input import DateRange, DateRules, ProgrammeInput
from solver.internal import MAX_DAYS

_NAMED = 5


def read_calendar(given: ProgrammeInput, findings: Findings) -> solver.Calendar | None:
    """None if `dates` has a fault."""
    dates = given.dates
    if not findings.is_whole("dates"):
        return None
    first, last = (dates.from_, dates.to) if isinstance(dates, DateRange) else (min(dates), max(dates))
    path, length = "dates.to" if isinstance(dates, DateRange) else "dates", (last - first).days + 1
    if length < 1:
        findings.add(path, f"is {last}, before dates.from, which is {first}")
    elif length > MAX_DAYS:
        findings.add(path, f"a programme may span at most {MAX_DAYS} days, and {first} to {last} is {length:,}")
    elif worked := tuple(_worked(dates) if isinstance(dates, DateRange) else sorted(set(dates))):
        return solver.Calendar(worked, first, last, given.week_starts.number)
    else:
        findings.add("dates", f"weekdays and except leave no date from {first} to {last}")
    return None


def _worked(dates: DateRange) -> Iterator[date]:
    weekdays, holidays = {weekday.number for weekday in dates.weekdays}, set(dates.except_)
    days = _days(dates.from_, dates.to)
    return (day for day in days if day.weekday() in weekdays and day not in holidays)


def _days(first: date, last: date) -> Iterator[date]:
    return (first + timedelta(count) for count in range((last - first).days + 1))


def without_days_off(calendar: solver.Calendar) -> solver.Calendar:
    return replace(calendar, dates=tuple(_days(*calendar.span)))


def worked_patterns(visit: DateRules, worked: Set[date]) -> list[list[date]]:
    """Those that no holiday or other day off rules out, each in order."""
    return [sorted(set(pattern)) for pattern in visit.patterns or () if set(pattern) <= worked]


def check_away(away: Mapping[str, Sequence[date]], technicians: Sequence[str], findings: Findings) -> None:
    for name in away:
        if name not in technicians and findings.is_sound("technicians"):
            findings.add(f"away.{name}", f"{name} is not in technicians{findings.hint(name, technicians)}")


def with_away(programme: Programme, away: Mapping[str, Collection[date]], settled: Container[date]) -> Programme:
    """With these technicians' dates off in place of those that they had. Settled dates stay as they were."""

    def changed(person: ProgrammeTechnician) -> ProgrammeTechnician:
        old, new = set(person.away), set(away.get(person.id, person.away))
        return person.model_copy(update={"away": [d for d in programme.dates if d in (old if d in settled else new)]})

    return programme.model_copy(update={"technicians": [*map(changed, programme.technicians)]}) if away else programme


def date_warnings(given: ProgrammeInput, away: Mapping[str, Iterable[date]], calendar: solver.Calendar) -> list[str]:
    """About dates that have no effect. A wrong month or year would else pass unseen."""
    span, worked = calendar.span, set(calendar.dates)
    days_off = {"dates.except": given.dates.except_} if isinstance(given.dates, DateRange) else {}
    outside = (
        f"{owner} has dates outside the programme, which runs from {span.start} to {span.end}: {_listed(stray)}."
        for owner, dates in (days_off | {f"{name}'s away": [*dates] for name, dates in away.items()}).items()
        if (stray := {day for day in dates if not span.holds(day)})
    )
    unworked = (
        f"{visit.id} allows dates that are not worked: {_listed(idle)}."
        for visit in given.visits
        if (idle := set(visit.dates or ()) - worked)
    )
    ruled_out = (
        f"{visit.id}'s patterns with these dates, which are not worked, are left out: {_listed(idle)}."
        for visit in given.visits
        if (idle := set().union(*visit.patterns or ()) - worked)
    )
    return [
        *first_few(outside, "technicians are away outside it"),
        *first_few(unworked, "visits allow such dates"),
        *first_few(ruled_out, "visits have such patterns"),
    ]


def _listed(dates: Iterable[date]) -> str:
    return some_of([str(day) for day in sorted(dates)], _NAMED)
