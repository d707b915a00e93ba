"""Stands in a module of its own, so that a child process can import it."""

from benchmarks.compare import parts
from benchmarks.compare.bench import Bench


def ortools_result(case):
    bench = Bench()
    bench.race([case], parts.ORTOOLS)
    return bench.results[case][parts.ORTOOLS]
