"""A made-up city's month and year, from the request to the schedule's routes, each in a process of its own."""

import multiprocessing
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor

import solver
from app.planning.examples.city_programme import city_programme
from app.planning.programme.intake import read_programme
from benchmarks.compare.city import peak_memory
from benchmarks.compare.tables import markdown


def city(sites: int, lengths: Sequence[int], seconds: float | None, seed: int) -> Iterator[str]:
    """`lengths` are in months. Without `seconds`, the effort is the service's default."""
    yield f"## A city of {sites:,} sites"
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        yield markdown(pool.submit(_scheduled, sites, months, seconds, seed).result() for months in lengths)


def _scheduled(sites: int, months: int, seconds: float | None, seed: int) -> dict[str, object]:
    request = city_programme(sites, months=months, seed=seed) | {"solve": {"seconds": seconds, "seed": seed}}
    solver.warm_up()
    started = time.perf_counter()
    task = read_programme(request, "UTC").task()
    intake = time.perf_counter() - started
    result = task.run()
    figures = result.figures
    return {
        "Months": months,
        "Dates": len(result.dates),
        "Visits": f"{figures.visit_count:,}",
        "Unscheduled": f"{figures.missing_count:,}",
        "Driving": f"{figures.travel_minutes:,.0f} min",
        "Intake": f"{intake:.1f} s",
        "Solve": f"{figures.solve_seconds:.1f} s",
        "With checks and routes": f"{time.perf_counter() - started:.1f} s",
        "Peak memory": peak_memory(),
    }
