"""The solver's problem for each date of a programme. Dates that are alike share one."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from datetime import date
from typing import NamedTuple

import solver
from app.core.clock import TICKS_PER_DAY
from app.domain.programme import Programme, ProgrammeVisit
from app.planning.intake.spans import working_span
from app.planning.problem import Converter, DayWithTravel
from app.planning.programme.days import ProgrammeWithTravel, day_on
from app.travel.times import TravelTimes


class _Times(NamedTuple):
    """All that can differ between two dates."""

    shifts: tuple[solver.Shift, ...]
    key_centers: tuple[solver.KeyCenter, ...]
    labs: tuple[solver.Lab, ...]
    # One for each set of hours that the visits have.
    visits: tuple[solver.Visit, ...]


def problems_of(located: ProgrammeWithTravel) -> tuple[solver.Problem, dict[date, solver.Problem]]:
    """The most usual day, and the day on each date that differs from it."""
    programme = located.programme
    first = DayWithTravel.of(day_on(programme, programme.dates[0], programme.visit), located.times)
    whole = Converter(first.day, first.times).problem()
    classes = _alike_dates(programme, working_span(first.day).end // TICKS_PER_DAY + 2)
    if len(classes) == 1:
        return whole, {}
    examples = {_hours(visit): visit.id for visit in programme.visits}
    number = {hours: index for index, hours in enumerate(examples)}
    times = [_times_on(programme, dates[0], [*examples.values()], first.times) for dates in classes]
    problems = {times[0]: whole}
    for each in times:
        if each not in problems:
            alike = [each.visits[number[_hours(visit)]] for visit in programme.visits]
            problems[each] = _with_times(whole, each, alike)
    by_date = {day: problems[each] for dates, each in zip(classes, times, strict=True) for day in dates}
    [(usual, _)] = Counter(by_date.values()).most_common(1)
    return usual, {day: problem for day, problem in sorted(by_date.items()) if problem is not usual}


def _alike_dates(programme: Programme, reach: int) -> list[list[date]]:
    """By weekday if any place has weekly hours. A date near a change of the clocks stands alone.

    Times lie within `reach` days after a date's midnight, and hours that pass midnight may have opened two before.
    """
    is_weekly = any(place.hours for place in (*programme.depots, *programme.key_centers, *programme.visits))
    classes: dict[Hashable, list[date]] = {}
    for day in programme.dates:
        clock = programme.clock(day)
        is_steady = all(clock.read("00:00", days_later=n) == n * TICKS_PER_DAY for n in range(-2, reach + 1))
        classes.setdefault((is_weekly and day.weekday()) if is_steady else day, []).append(day)
    return [*classes.values()]


def _hours(visit: ProgrammeVisit) -> Hashable:
    return visit.window, tuple(visit.windows or ()), tuple(visit.hours or ()), visit.due


def _times_on(programme: Programme, when: date, visits: list[str], travel: TravelTimes) -> _Times:
    day = day_on(programme, when, visits)
    converter = Converter(day, travel)
    return _Times(
        tuple(converter.technician(person).shift for person in day.technicians),
        tuple(map(converter.key_center, day.key_centers)),
        converter.labs(),
        tuple(map(converter.visit, day.visits)),
    )


def _with_times(whole: solver.Problem, times: _Times, alike: list[solver.Visit]) -> solver.Problem:
    """`alike` has, for each visit, one with the same hours."""
    visits = (
        visit
        if (visit.window, visit.windows, visit.due) == (other.window, other.windows, other.due)
        else replace(visit, window=other.window, windows=other.windows, due=other.due)
        for visit, other in zip(whole.visits, alike, strict=True)
    )
    people = (replace(person, shift=shift) for person, shift in zip(whole.technicians, times.shifts, strict=True))
    return replace(
        whole, visits=tuple(visits), technicians=tuple(people), key_centers=times.key_centers, labs=times.labs
    )
