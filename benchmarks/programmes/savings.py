"""The driving that is saved by choosing dates and routes together, against choosing the dates first."""

import random
import time
from collections.abc import Callable, Iterator
from functools import partial
from statistics import fmean
from typing import NamedTuple

import solver
from app.domain.programme import Programme
from app.planning.examples.city_programme import city_programme
from app.planning.programme.intake import read_programme
from benchmarks.compare.tables import markdown
from benchmarks.programmes.dates_first import Orders, dates_first

_CELLS = 1 << 10


class _Run(NamedTuple):
    driving: float
    visits: int
    seconds: float


def savings(sites: int, months: int, seconds: float, seeds: range) -> Iterator[str]:
    """Each seed makes another city."""
    yield f"## Against dates first: {sites:,} sites, {months} month{'s' * (months > 1)}, {seconds:g} s a schedule"
    rows, saved = [], dict[str, list[float]]()
    for seed in seeds:
        new = read_programme(city_programme(sites, months=months, seed=seed), "UTC")
        programme, options = new.task().problem(), solver.Options(seconds=seconds, seed=seed)
        ours = _checked(programme, partial(solver.solve_programme, programme, options))
        row: dict[str, object] = {"City": seed, "Visits": f"{ours.visits:,}", "Together": _cell(ours)}
        for title, orders in (("Evenly", _shuffled(new.programme, seed)), ("By neighbours", _by_place(new.programme))):
            theirs = _checked(programme, partial(dates_first, programme, orders, options))
            column, share = f"Saved ({title.lower()})", 100 * (1 - ours.driving / theirs.driving)
            # Fewer visits must not pass for a saving. Where the baseline has fewer, the saving is understated.
            is_fair = ours.visits >= theirs.visits
            saved.setdefault(column, []).extend([share] * is_fair)
            other = "" if theirs.visits == ours.visits else f", for {theirs.visits:,} visits"
            row |= {title: _cell(theirs) + other, column: f"{share:z.1f}%" if is_fair else "not comparable"}
        rows.append(row)
    means = {column: f"{fmean(shares):z.1f}%" for column, shares in saved.items() if shares}
    yield markdown([*rows, dict.fromkeys(rows[0], "") | {"City": "mean"} | means])


def _checked(programme: solver.Programme, solve: Callable[[], solver.Schedule]) -> _Run:
    started = time.perf_counter()
    schedule = solve()
    seconds, days = time.perf_counter() - started, schedule.days.values()
    if violations := solver.check_schedule(programme, schedule):
        raise solver.BrokenRulesError(violations)
    driving = solver.minutes(sum(route.travel for day in days for route in day.solution.routes))
    return _Run(driving, sum(len(day.problem.visits) for day in days), seconds)


def _cell(run: _Run) -> str:
    return f"{run.driving:,.0f} min in {run.seconds:.1f} s"


def _shuffled(programme: Programme, seed: int) -> Orders:
    rng, names = random.Random(seed), list(programme.visit)
    return Orders(rng.sample(names, len(names)), rng.sample(names, len(names)))


def _by_place(programme: Programme) -> Orders:
    """Along a Hilbert curve over the city, with the wells of one key center together."""
    points = {each.id: (each.lon or 0, each.lat or 0) for each in (*programme.key_centers, *programme.visits)}
    (west, east), (south, north) = ((min(axis), max(axis)) for axis in zip(*points.values(), strict=True))
    along = {
        name: _hilbert(
            round((x - west) / (east - west or 1) * (_CELLS - 1)),
            round((y - south) / (north - south or 1) * (_CELLS - 1)),
        )
        for name, (x, y) in points.items()
    }
    order = sorted(programme.visit, key=lambda name: (along[programme.visit[name].key_center or name], along[name]))
    return Orders(order, order)


def _hilbert(x: int, y: int) -> int:
    """How far along the curve a cell of the grid is."""
    distance, side = 0, _CELLS // 2
    while side:
        is_east, is_north = bool(x & side), bool(y & side)
        distance += side * side * (3 * is_east ^ is_north)
        if not is_north:
            x, y = (_CELLS - 1 - y, _CELLS - 1 - x) if is_east else (y, x)
        side //= 2
    return distance
