"""What more time buys on a day as large as the whole network of the case study, and the memory that it takes."""

import multiprocessing
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from benchmarks.compare.bench import Bench, solve_checked
from benchmarks.compare.cases import Folder
from benchmarks.compare.tables import markdown
from benchmarks.compare.town_days import town_problem
from solver import Options, minutes

_VISITS, _DAY_SEED = 4000, 101
# The first stands for a plan with no search.
_SECONDS = (0, 10, 60, 600)


class Measured(NamedTuple):
    seconds: float
    unserved: int
    driving: float
    memory: str


def city(bench: Bench, folder: Folder) -> Iterator[str]:
    # A fresh process for each run, so that the peak of memory is that run's own.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        runs = [pool.submit(measure, _VISITS, time * folder.time_scale, bench.seed).result() for time in _SECONDS]
    yield "## A whole city"
    yield f"{_VISITS:,} visits in towns, with every rule. Memory is the peak of the whole process."
    yield markdown(
        {
            "Seconds": f"{run.seconds:.1f}",
            "Unserved": run.unserved,
            "Driving, minutes": f"{run.driving:,.0f}",
            "Above the longest run": f"{run.driving / runs[-1].driving - 1:.1%}",
            "Memory": run.memory,
        }
        for run in runs
    )


def measure(visits: int, seconds: float, seed: int) -> Measured:
    problem = town_problem(visits, _DAY_SEED, rules=True)
    solution = solve_checked(problem, Options(seconds=seconds, seed=seed) if seconds else Options(iterations=0))
    service = sum(problem.visit[name].service for route in solution.routes for name in route.visits)
    return Measured(solution.seconds, len(solution.unserved), solution.total_minutes - minutes(service), peak_memory())


def peak_memory() -> str:
    if sys.platform == "linux":
        # Unlike getrusage, this does not carry over the peak of the parent process.
        status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
        return f"{int(status['VmHWM'].split()[0]) * 1024 / 1e6:,.0f} MB"
    return "measured on Linux only"
