"""How a programme's search is driven: seeds, threads, progress, a stop, and the dates' loads."""

import math
import random
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

import solver
from solver import (
    Calendar,
    Every,
    Frequency,
    Method,
    Options,
    Priority,
    Problem,
    Programme,
    Quota,
    Shift,
    Technician,
    Visit,
    ticks,
)


def weekdays(first, last):
    days = (first + timedelta(count) for count in range((last - first).days + 1))
    return Calendar(tuple(day for day in days if day.weekday() < 5), first, last)


MARCH = weekdays(date(2027, 3, 1), date(2027, 3, 31))


def town(visits, technicians=2, service=20, radius=30):
    rng = random.Random(visits)
    points = [(0, 0), *((rng.uniform(-radius, radius), rng.uniform(-radius, radius)) for _ in range(visits))]
    travel = np.array([[ticks(math.dist(a, b)) for b in points] for a in points], np.int32)
    staff = (Technician(f"T{number}", shift=Shift(ticks(480), ticks(960))) for number in range(technicians))
    return Problem(travel, tuple(Visit(f"H{n}", n, ticks(service)) for n in range(1, visits + 1)), tuple(staff))


def solved(programme, *, on_progress=None, should_stop=None, **options):
    schedule = solver.solve_programme(programme, Options(**options), on_progress=on_progress, should_stop=should_stop)
    assert solver.check_schedule(programme, schedule) == []
    return schedule


def routes_of(schedule):
    return [day.solution.routes for day in schedule.days.values()]


def dates_of(schedule, name):
    return [when for when, day in schedule.days.items() if name in day.problem.visit]


@pytest.mark.parametrize("threads", [1, 2])
def test_a_seed_and_iterations_give_one_schedule(threads):
    programme = Programme(town(60), MARCH)
    first, again, other = (solved(programme, iterations=500, seed=seed, threads=threads) for seed in (1, 1, 2))
    assert routes_of(first) == routes_of(again) != routes_of(other)
    assert first.iterations == pytest.approx(500 * threads, abs=50)


def test_progress_rises_to_the_figures_of_the_schedule():
    told = []
    schedule = solved(Programme(town(60), MARCH), iterations=2000, on_progress=told.append)
    fractions = [progress.fraction for progress in told]
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1], told[-1].unserved) == (0, 1, 0)
    assert schedule.objective <= told[-1].objective + 1e-6 < told[0].objective


@pytest.mark.parametrize("options", [{"iterations": 10**9, "should_stop": lambda: True}, {"seconds": 0.001}])
def test_a_search_that_is_cut_short_gives_a_whole_schedule(options):
    schedule = solved(Programme(town(60), MARCH), **options)
    assert schedule.unscheduled == ()
    assert schedule.iterations < 100


def test_the_best_schedule_keeps_up_with_a_search_that_overloads_routes():
    """The routes are full, so at a high temperature some route is nearly always too long."""
    told = []
    programme = Programme(town(400, technicians=2, service=30), MARCH)
    schedule = solved(programme, iterations=40_000, on_progress=told.append, seconds=3600)
    saved = told[0].objective - schedule.objective
    assert told[0].objective - min(each.objective for each in told if each.fraction < 0.7) > saved / 2 > 0


def test_routes_that_may_be_driven_on_any_date_are_spread_over_the_dates():
    """Each visit fills a route, and one date could take four."""
    schedule = solved(Programme(town(len(MARCH.dates), technicians=4, service=300), MARCH), iterations=200)
    assert [len(day.problem.visits) for day in schedule.days.values()] == [1] * len(MARCH.dates)


def test_a_leap_year_has_each_week_month_and_quarter_and_a_pool_in_turn():
    problem, calendar = town(12), weekdays(date(2028, 1, 1), date(2028, 12, 31))
    pool = tuple(f"H{number}" for number in range(5, 13))
    frequencies = dict.fromkeys(pool, Frequency(0)) | {
        "H1": Frequency(every=Every.WEEK, same_weekday=True),
        "H2": Frequency(2, Every.MONTH, min_gap_days=10, max_gap_days=20),
        "H3": Frequency(every=Every.QUARTER),
        "H4": Frequency(every=Every.YEAR),
    }
    schedule = solved(Programme(problem, calendar, frequencies, (Quota("Q", pool, 3, Every.MONTH),)), iterations=500)
    assert (schedule.unscheduled, schedule.warnings) == ((), ())
    # The year begins on a Saturday, so its first week owes nothing.
    assert Counter(when.weekday() for when in dates_of(schedule, "H1")).most_common(1)[0][1] == 52
    assert Counter(when.month for when in dates_of(schedule, "H2")) == dict.fromkeys(range(1, 13), 2)
    assert [(when.month - 1) // 3 for when in dates_of(schedule, "H3")] == [0, 1, 2, 3]
    assert len(dates_of(schedule, "H4")) == 1
    assert sorted(len(dates_of(schedule, name)) for name in pool) == [4] * 4 + [5] * 4


def test_a_short_staff_still_takes_a_pool_in_turn():
    """One visit fills a date, and only the Mondays are worked, so each month has half of its quota."""
    calendar = weekdays(date(2027, 2, 1), date(2027, 5, 30))
    calendar = replace(calendar, dates=tuple(day for day in calendar.dates if day.weekday() == 0))
    problem = town(12, technicians=1, service=300)
    pool = tuple(problem.visit)
    programme = Programme(problem, calendar, dict.fromkeys(pool, Frequency(0)), (Quota("Q", pool, 8, Every.MONTH),))
    taken = [visit.id for day in solved(programme, iterations=2000).days.values() for visit in day.problem.visits]
    assert len(taken) == len(calendar.dates)
    assert sorted(taken[:12]) == sorted(pool)


def test_other_methods_and_a_day_under_way_are_refused_by_name():
    problem = town(2)
    with pytest.raises(solver.UnsupportedError, match="exact does not support programmes"):
        solver.solve_programme(Programme(problem, MARCH), Options(Method.EXACT))
    alert = replace(problem.visits[0], priority=Priority.URGENT, alert=True)
    [refusal] = solver.programme_refusals(Programme(replace(problem, visits=(alert,)), MARCH), Options())
    assert "alert" in refusal.message
