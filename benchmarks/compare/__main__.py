"""Runs the search beside the published ILS, OR-Tools and PyVRP, and checks every plan.

FOLDER is searched for instances: *.txt in the format of Atefi et al., and *.vrp with time windows. Gaps are to the
totals in vrpwdn-best-known.csv (instance, limit, open, shift) and vrptw-best-known.csv (instance, travel) or, without
them, to the best of this run. vrpwdn-paper.csv (group, ils_best, ils_seconds) has the paper's results.

The published instances take about 24 minutes, 14 of them for OR-Tools. Only the part `threads` uses a second core.
"""

import argparse
import csv
import os
import platform
import sys
from collections.abc import Callable, Iterator, Sequence
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import TextIO

from benchmarks.compare import parts
from benchmarks.compare.bench import Bench, Entry, Result
from benchmarks.compare.cases import Case, Folder
from benchmarks.compare.city import city
from benchmarks.compare.plot import plot
from benchmarks.compare.tables import markdown, records
from solver import Method, Options, solve, warm_up
from solver.formats import FormatError, random_instance

_PARTS = {
    "small": parts.small,
    "paper": parts.paper,
    "ortools": parts.ortools,
    "pyvrp": parts.pyvrp,
    "windows": parts.windows,
    "city": city,
    "threads": parts.threads,
}
_PLOT = "plot"
# The optional packages that a part needs.
_NEEDS = {"ortools": ["ortools"], "pyvrp": ["pyvrp"], "windows": ["pyvrp"], _PLOT: ["matplotlib", "ortools", "pyvrp"]}
_SHORT_STEP, _SHORT_TIME = 24, 0.2


def main(argv: Sequence[str] | None = None) -> None:
    parser = _parser()
    given = parser.parse_args(argv)
    peers = sorted({package for part in given.parts for package in _NEEDS.get(part, [])})
    if missing := [package for package in peers if not find_spec(package)]:
        parser.error(f"install {', '.join(missing)} with: pip install -e '.[benchmarks]'")
    folder = Folder(given.folder, *((_SHORT_STEP, _SHORT_TIME) if given.short else ()))
    try:
        if given.parts != ["city"] and not folder.with_keys + folder.with_windows:
            parser.error(f"{given.folder} holds no instances")
    except FormatError as error:
        parser.error(str(error))
    given.out.mkdir(parents=True, exist_ok=True)
    # Both files grow line by line, so that a run which is cut short loses nothing.
    with (
        (given.out / "tables.md").open("w", buffering=1, encoding="utf-8") as tables,
        (given.out / "runs.csv").open("w", buffering=1, encoding="utf-8", newline="") as runs,
    ):
        for paragraph in _report(Bench(given.seed, _recorder(runs)), folder, given.parts, peers, given.out):
            for file in (sys.stdout, tables):
                print(paragraph, end="\n\n", file=file, flush=True)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.compare", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--parts", nargs="+", choices=[*_PARTS, _PLOT], default=[*_PARTS, _PLOT], help="by default all")
    parser.add_argument("--short", action="store_true", help="a few instances for a fifth of their time")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=Path("build/compare"), help="for tables.md, runs.csv and gap.png")
    return parser


def _recorder(file: TextIO) -> Callable[[Case, Entry, Result], None]:
    writer = csv.writer(file)
    writer.writerow(["instance", "setting", "best_known", "contender", "budget", "seconds", "iterations", "total"])

    def record(case: Case, entry: Entry, result: Result) -> None:
        run = [entry.contender, f"{entry.factor * case.seconds:.3g}", f"{result.seconds:.3f}", result.iterations]
        writer.writerow([case.name, case.setting, case.best_known, *run, result.total])
        if sys.stderr.isatty():
            print(f"{case.name} {case.setting}, {entry}: {result.total}".ljust(79), end="\r", file=sys.stderr)

    return record


def _report(bench: Bench, folder: Folder, chosen: list[str], peers: list[str], out: Path) -> Iterator[str]:
    warm_up()
    for method in (Method.ILS, Method.ILS_CLASSIC):
        solve(random_instance(10, 2, 1, 2), Options(method, seconds=0.01))
    versions = ", ".join(f"{package} {version(package)}" for package in ("numba", *peers) if package != "matplotlib")
    yield (
        f"{_processor()}, {os.cpu_count()} cores, Python {platform.python_version()}, {versions}. One run of each, "
        f"with seed {bench.seed}. Wellround's time includes its set-up, and a peer's does not. "
        "Every plan is held against `solver.check`."
    )
    for name in chosen:
        yield from plot(bench, folder, out / "gap.png") if name == _PLOT else _PARTS[name](bench, folder)
    if rows := records(bench):
        yield "## Totals below the best known"
        yield markdown(rows)


def _processor() -> str:
    details = Path("/proc/cpuinfo")
    lines = details.read_text().splitlines() if details.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or platform.machine())


if __name__ == "__main__":
    main()
