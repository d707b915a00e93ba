"""Programmes on the street of `tests.solver.street`, in March 2027. It begins on a Monday, and a date is its number."""

from dataclasses import replace
from datetime import date, timedelta

from solver import UNLIMITED, Calendar, Period, Programme, ScheduledDay, arrange, check_schedule
from solver.programme.assembly import schedule_of
from solver.programme.days import day_problem
from tests.solver.street import calls, day


def on(number):
    """From 32 on, it is April."""
    return date(2027, 2, 28) + timedelta(number)


def dates(*numbers):
    return frozenset(map(on, numbers))


def period(first, last):
    return Period(on(first), on(last))


def weekdays(first=1, last=28, *, but=()):
    """Monday to Friday are worked."""
    worked = (on(number) for number in range(first, last + 1) if number not in but)
    return Calendar(tuple(each for each in worked if each.weekday() < 5), on(first), on(last))


def programme(*parts, calendar=None, quotas=(), lab=UNLIMITED, away=None, settled=None, before=None, **more):
    """Of a day's parts. A name in capitals gives that visit's frequency. `before` has T1's visits in force."""
    frequencies = {name: more.pop(name) for name in list(more) if name.isupper()}
    return Programme(
        day(*parts),
        calendar or weekdays(),
        frequencies,
        tuple(quotas),
        lab,
        {who: dates(*numbers) for who, numbers in (away or {}).items()},
        settled={on(number): text.split() for number, text in (settled or {}).items()},
        in_force={on(number): {"T1": calls(text)} for number, text in (before or {}).items()},
        **more,
    )


def by_hand(programme, routes, unservable=()):
    """`routes` has, by date, the visits of the first technician at work.

    "A:Q" is drawn for the quota Q, "A!" is only a repeat, and "A*" is a routine stop that is a repeat too.
    """
    days = {each: _day(programme, each, routes.get((each - on(0)).days, "").split()) for each in programme.open_dates}
    return schedule_of(programme, days, unservable)


def _day(programme, when, words):
    names = {word.split(":")[0].rstrip("!*"): word for word in words}
    due = {repeat.visit: repeat.due for repeat in programme.repeats if repeat.on == when}
    urgent = {name: due.get(name, UNLIMITED) for name, word in names.items() if word[-1] in "!*"}
    problem = day_problem(programme, when, names, urgent)
    solution = arrange(problem, {problem.technicians[0].id: list(names)} if names else {})
    drawn = dict(word.split(":") for word in words if ":" in word)
    return ScheduledDay(problem, solution, drawn, frozenset(name for name, word in names.items() if word[-1] == "!"))


def with_day(schedule, number, **changes):
    return replace(schedule, days={**schedule.days, on(number): replace(schedule.days[on(number)], **changes)})


def faults(programme, schedule):
    """Of a schedule, or of the routes for `by_hand`."""
    schedule = by_hand(programme, schedule) if isinstance(schedule, dict) else schedule
    return [(fault.rule, fault.describe()) for fault in check_schedule(programme, schedule)]
