"""Holds a finished schedule against the rules, in plain Python and with none of the search's code."""

from collections import Counter
from collections.abc import Iterator

from solver.model.periods import Period, between
from solver.model.programme import Programme
from solver.model.schedule import Schedule
from solver.model.violation import Rule, Violation
from solver.model.wording import counted, during
from solver.programme.day_check import day_violations, shape_violations
from solver.programme.gaps import gap_violations
from solver.programme.lab_capacity import lab_violations
from solver.programme.patterns import date_violations, pattern_violations
from solver.programme.repeats import repeat_dates, repeat_violations
from solver.programme.tally import Tally
from solver.programme.turns import quota_violations
from solver.programme.warnings import gap_warnings
from solver.programme.weekdays import weekday_violations


def check_schedule(programme: Programme, schedule: Schedule) -> list[Violation]:
    """Every rule that the schedule breaks, of a date's routes or of the dates themselves."""
    if tuple(schedule.days) != programme.open_dates:
        return [Violation(Rule.COVERAGE, text="there is not one day for each date that is not settled, in order")]
    days = schedule.days.items()
    if faults := [fault for day, scheduled in days for fault in shape_violations(programme, day, scheduled)]:
        return faults
    if faults := [fault for day, scheduled in days for fault in day_violations(programme, day, scheduled)]:
        return faults
    tally = Tally(programme, schedule.days)
    return [
        *lab_violations(tally),
        *_surplus(tally),
        *date_violations(tally),
        *pattern_violations(tally),
        *gap_violations(tally),
        *weekday_violations(tally),
        *quota_violations(tally),
        *repeat_violations(tally),
        *_miscounts(tally, schedule),
        *(
            Violation(Rule.GAP, text=f"a warning is missing: {warning.removesuffix('.')}")
            for warning in gap_warnings(tally)
            if warning not in schedule.warnings
        ),
    ]


def _surplus(tally: Tally) -> Iterator[Violation]:
    for name, own in tally.own.items():
        owed, every = tally.owed(name), tally.programme.frequency(name).every
        for period in dict.fromkeys(tally.calendar.period_of(every, day) for day in own if tally.is_open(day)):
            if (count := len(between(own, period))) > (most := owed.get(period, 0)):
                text = f"{name} has {counted(count, 'visit')} {during(period)}, and owes {most}"
                yield Violation(Rule.FREQUENCY, stop=name, actual=count, limit=most, text=text)


def _miscounts(tally: Tally, schedule: Schedule) -> Iterator[Violation]:
    """Where `unscheduled` is not exactly what is missing."""
    short = (*tally.visit_shortfalls(), *tally.quota_shortfalls())
    missing = {(each.id, each.period, False): each.missing for each in short}
    missing |= {(r.visit, Period(r.on, r.on), True): 1 for r, day in repeat_dates(tally).items() if day is None}
    listed = Counter[tuple[str, Period, bool]]()
    for entry in schedule.unscheduled:
        listed[entry.id, entry.period, entry.is_repeat] += entry.missing
    for key in missing | listed:
        if missing.get(key) != listed.get(key):
            name, period, is_repeat = key
            lacks = counted(missing.get(key, 0), "repeat" if is_repeat else "visit")
            text = f"{name} lacks {lacks} {during(period)}, and unscheduled lists {listed[key]}"
            yield Violation(Rule.COVERAGE, stop=name, text=text)
