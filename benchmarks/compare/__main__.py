"""Runs the search beside the published ILS, OR-Tools and PyVRP, and checks every plan.

FOLDER is searched for instances: *.txt in the format of Atefi et al., *.vrp with time windows, with crews the *.dat of
Bredström and Rönnqvist and the *.json of Mankowska et al., and with pipes the *.dat and *.txt of the arc routing sets
gdb, val, mval and egl. Files of other kinds are passed over. Made-up days in towns need no folder.

Gaps are to the values in benchmarks/compare/best_known.csv, in FOLDER's vrpwdn-best-known.csv (instance, limit, open,
shift), vrptw-best-known.csv (instance, travel) and pipes-best-known.csv (file, best) or else to the best of this run.
vrpwdn-paper.csv (group, ils_best, ils_seconds) has the paper's results.

The usual parts take over an hour. Only `threads` uses a second core. `long` is run only if it is named.
"""

import argparse
import csv
import os
import platform
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import TextIO

from benchmarks.compare import best_known, parts, towns
from benchmarks.compare.bench import Bench, Entry, Result
from benchmarks.compare.cases import Case, Folder
from benchmarks.compare.city import city
from benchmarks.compare.crews import crews
from benchmarks.compare.pipes import pipes
from benchmarks.compare.plot import plot
from benchmarks.compare.tables import markdown, records
from solver import Method, Options, solve, warm_up
from solver.formats import FormatError, random_instance

_ON_FILES = {
    "small": parts.small,
    "paper": parts.paper,
    "ortools": parts.ortools,
    "pyvrp": parts.pyvrp,
    "windows": parts.windows,
    "crews": crews,
    "pipes": pipes,
}
_PLOT, _LONG = "plot", "long"
_MADE_UP = {
    "towns": towns.towns,
    "towns-ortools": towns.towns_ortools,
    "towns-pyvrp": towns.towns_pyvrp,
    "sizes": towns.close_sizes,
    "iteration": towns.iteration,
    "threads": towns.threads,
    "city": city,
    _LONG: towns.long_runs,
}
_PARTS = _MADE_UP | _ON_FILES
# The optional packages that a part needs.
_NEEDS = {
    **{part: ["ortools"] for part in ("ortools", "towns-ortools", "crews")},
    **{part: ["pyvrp"] for part in ("pyvrp", "windows", "pipes", "towns-pyvrp")},
    _PLOT: ["matplotlib", "ortools", "pyvrp"],
}
_SHORT_STEP, _SHORT_TIME = 24, 0.2


def main(argv: Sequence[str] | None = None) -> None:
    parser = _parser()
    given = parser.parse_args(argv)
    chosen = given.parts or [part for part in ([*_PARTS, _PLOT] if given.folder else _MADE_UP) if part != _LONG]
    peers = sorted({package for part in chosen for package in _NEEDS.get(part, [])})
    if missing := [package for package in peers if not find_spec(package)]:
        parser.error(f"install {', '.join(missing)} with: pip install -e '.[benchmarks]'")
    step, time_scale = (_SHORT_STEP, _SHORT_TIME) if given.short else (1, 1)
    folder = Folder(given.folder, step, time_scale, frozenset(given.instances))
    if set(chosen) - set(_MADE_UP) and (fault := _survey(folder)):
        parser.error(fault)
    given.out.mkdir(parents=True, exist_ok=True)
    # Both files grow line by line, so that a run which is cut short loses nothing.
    with (
        (given.out / "tables.md").open("w", buffering=1, encoding="utf-8") as tables,
        (given.out / "runs.csv").open("w", buffering=1, encoding="utf-8", newline="") as runs,
    ):
        bench = Bench(given.seed, _recorder(runs))
        for paragraph in _report(bench, folder, chosen, peers, given.out):
            for file in (sys.stdout, tables):
                print(paragraph, end="\n\n", file=file, flush=True)
    if given.record:
        # Those with time windows, crews or pipes are other people's, and those without keys serve one comparison.
        own = {case: total for case, total in bench.best_found().items() if case.problem.key_centers}
        best_known.lower({(case.name, case.setting): total for case, total in own.items()})


def _survey(folder: Folder) -> str | None:
    """Notes the files that are passed over, and returns why the folder cannot be used, if so."""
    if not folder.path:
        return "these parts need a FOLDER"
    try:
        instances = folder.instances
    except FormatError as error:
        return str(error)
    for parent, count in Counter(path.parent for path in folder.passed_over).items():
        print(f"{parent}: passed over {count} file(s) of a kind that is not measured here", file=sys.stderr)
    if unknown := folder.names - instances:
        return f"{folder.path} holds no instance named {', '.join(sorted(unknown))}"
    return None if instances else f"{folder.path} holds no instances"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.compare", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, nargs="?", metavar="FOLDER")
    parser.add_argument("--parts", nargs="+", choices=[*_PARTS, _PLOT], help="by default all that have instances")
    parser.add_argument(
        "--instances", nargs="+", default=[], metavar="NAME", help="only these of FOLDER, such as 9S D8"
    )
    parser.add_argument("--record", action="store_true", help="store better values in best_known.csv")
    parser.add_argument("--short", action="store_true", help="a few instances for a fifth of their time")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=Path("build/compare"), help="for tables.md, runs.csv and gap.png")
    return parser


def _recorder(file: TextIO) -> Callable[[Case, Entry, Result], None]:
    writer = csv.writer(file)
    writer.writerow(
        ["instance", "setting", "best_known", "contender", "repeat", "budget", "seconds", "iterations", "total"]
    )

    def record(case: Case, entry: Entry, result: Result) -> None:
        run = [entry.contender, entry.repeat, f"{entry.factor * case.seconds:.3g}", f"{result.seconds:.3f}"]
        writer.writerow([case.name, case.setting, case.best_known, *run, result.iterations, result.total])
        if sys.stderr.isatty():
            print(f"{case.name} {case.setting}, {entry}: {result.total}".ljust(79), end="\r", file=sys.stderr)

    return record


def _report(bench: Bench, folder: Folder, chosen: list[str], peers: list[str], out: Path) -> Iterator[str]:
    warm_up()
    for method in (Method.ILS, Method.ILS_CLASSIC):
        solve(random_instance(10, 2, 1, 2), Options(method, seconds=0.01))
    versions = ", ".join(f"{package} {version(package)}" for package in ("numba", *peers) if package != "matplotlib")
    yield (
        f"{_processor()}, {os.cpu_count()} cores, Python {platform.python_version()}, {versions}. "
        f"Seeds start at {bench.seed}. Wellround's time includes its set-up, and a peer's does not. "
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
