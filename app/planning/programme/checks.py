"""Checks what a programme's visits and quotas owe."""

from collections.abc import Iterator
from functools import cache, partial

import solver
from app.core.faults import Findings
from app.core.lists import some_of
from app.domain.plan_input import SolveInput
from app.domain.programme_input import DateRules, ProgrammeInput, ProgrammeVisitInput
from app.planning.intake.references import check_unique
from app.planning.programme.dates import without_days_off, worked_patterns
from app.planning.programme.owed import frequency_of, quota_of
from solver.internal import frequency_contradictions, quota_contradictions


def check_owed(given: ProgrammeInput, calendar: solver.Calendar | None, findings: Findings) -> None:
    """Without a `calendar`, only what needs none."""
    _check_pools(given, findings)
    if calendar is None or not findings.is_sound("dates", "week_starts"):
        return
    frequencies, before = {visit.id: frequency_of(visit) for visit in given.visits}, len(findings.faults)
    worked, every_day = set(calendar.dates), without_days_off(calendar)

    # Thousands of visits share a few frequencies.
    @cache
    def contradictions(frequency: solver.Frequency, has_worked_pattern: bool) -> list[tuple[str, str]]:
        """A pattern with a day off is no fault while there is another to choose."""
        return list(frequency_contradictions(frequency, every_day if has_worked_pattern else calendar))

    for index, visit in enumerate(given.visits):
        path = f"visits[{index}]"
        if not findings.damaged or findings.is_sound(*(f"{path}.{name}" for name in DateRules.model_fields)):
            found = contradictions(frequency_of(visit), bool(worked_patterns(visit, worked)))
            for field, message in (*_beside_patterns(visit), *found):
                findings.add(f"{path}.{field}", f"{visit.id}: {message}")
    check = partial(quota_contradictions, frequencies=frequencies if len(findings.faults) == before else None)
    for index, quota in enumerate(given.quotas):
        for field, message in check(quota_of(quota), calendar) if findings.is_sound(f"quotas[{index}]") else ():
            findings.add(f"quotas[{index}].{field}", f"{quota.id}: {message}")


def _beside_patterns(visit: ProgrammeVisitInput) -> Iterator[tuple[str, str]]:
    """Only the request tells a `times` of 1 from none."""
    sizes = {len(set(pattern)) for pattern in visit.patterns or ()}
    if visit.times is not None and (others := sizes - {visit.times}):
        yield "times", f"times is {visit.times}, but one of the patterns has {min(others)}. Leave times out"


def _check_pools(given: ProgrammeInput, findings: Findings) -> None:
    visits = {visit.id: f"visits[{index}].id" for index, visit in enumerate(given.visits)}
    quotas = [(f"quotas[{index}].id", quota.id) for index, quota in enumerate(given.quotas)]
    check_unique([*((path, name) for name, path in visits.items()), *quotas], findings)
    for index, quota in enumerate(given.quotas if findings.is_whole("visits") else ()):
        for number, name in enumerate(quota.visits):
            if name not in visits:
                message = f"{quota.id} draws from {name}, which is not in visits{findings.hint(name, visits)}"
                findings.add(f"quotas[{index}].visits[{number}]", message)


def idle_warnings(given: ProgrammeInput) -> list[str]:
    """About visits that nothing asks for."""
    wanted = {name for quota in given.quotas for name in quota.visits}
    wanted |= {name for visit in given.visits for name in visit.repeats or ()}
    idle = [visit.id for visit in given.visits if visit.times == 0 and visit.id not in wanted]
    return [f"These have times 0 and are in no quota, so they get no date: {some_of(idle)}."] if idle else []


def check_method(solve: SolveInput, findings: Findings) -> None:
    if solve.method != solver.Method.ILS:
        findings.add("solve.method", f"{solve.method} plans single days. A programme is scheduled by ils")
