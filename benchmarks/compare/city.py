"""How time and memory grow, up to the whole network of the case study."""

import multiprocessing
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from app.planning.examples.city import city_day, usual_counts
from app.planning.intake.new_day import read_day
from benchmarks.compare.bench import Bench, solve_checked
from benchmarks.compare.cases import Folder
from benchmarks.compare.tables import markdown
from solver import Options, Progress, warm_up

_SIZES = (250, 1000, 4000)
_VISITS_A_SECOND = 400


def city(bench: Bench, folder: Folder) -> Iterator[str]:
    # A fresh process for each size, so that the peak of memory is that size's own.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        budgets = {visits: visits / _VISITS_A_SECOND * folder.time_scale for visits in _SIZES}
        rows = [pool.submit(measure, visits, seconds, bench.seed).result() for visits, seconds in budgets.items()]
    yield "## A whole city"
    yield (
        "Days from `wellround generate`. The first plan is a solve with no iterations, and the time of an iteration "
        "leaves out the set-up. Memory is the peak of the whole process, travel matrix and compiler included."
    )
    yield markdown(rows)


def measure(visits: int, seconds: float, seed: int) -> dict[str, object]:
    wells, key_centers, technicians = usual_counts(visits, None, None, None)
    problem = read_day(city_day(visits, wells, key_centers, technicians, seed=seed), "UTC").planning_input().problem
    warm_up()
    first = solve_checked(problem, Options(iterations=0, seed=seed))
    reports: list[Progress] = []
    final = solve_checked(problem, Options(seconds=seconds, seed=seed), reports.append)
    return {
        "Visits": f"{visits:,}",
        "Wells": wells,
        "Technicians": technicians,
        "First plan": f"{first.seconds:.2f} s, {len(first.unserved)} unserved",
        "Final plan": f"{final.seconds:.2f} s, {len(final.unserved)} unserved",
        "Change in minutes": f"{final.total_minutes / first.total_minutes - 1:+.1%}",
        "An iteration": _iteration_time(reports),
        "Memory": _peak_memory(),
    }


def _iteration_time(reports: list[Progress]) -> str:
    if not reports or not (iterations := reports[-1].iterations - reports[0].iterations):
        return "too few to time"
    return f"{1e6 * (reports[-1].seconds - reports[0].seconds) / iterations:,.0f} µs"


def _peak_memory() -> str:
    if sys.platform == "linux":
        # Unlike getrusage, this does not carry over the peak of the parent process.
        status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
        return f"{int(status['VmHWM'].split()[0]) * 1024 / 1e6:,.0f} MB"
    return "measured on Linux only"
