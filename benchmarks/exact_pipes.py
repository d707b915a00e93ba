"""Measures the two-index model on the published instances of arc routing.

python -m benchmarks.exact_pipes FOLDER [NAME ...]
"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.compare.cases import Case, Folder
from benchmarks.exact import gap, proved, table
from solver import Formulation, Method, Options, refusals, solve


def rows(cases: Sequence[Case], seconds: float) -> Iterator[Sequence[object]]:
    yield "Instance", "Pipes", "Best known", "Plan", "Bound", "Gap %", "Proved", "Seconds"
    options, plans = Options(Method.EXACT, seconds, formulation=Formulation.ARCS), []
    for case in cases:
        known = case.name, case.visits, case.best_known or ""
        if refusals(case.problem, options):
            yield *known, "", "", "", "too large", ""
            continue
        plans.append(plan := solve(case.problem, options))
        left = gap(plan.lower_bound, plan.objective)
        yield *known, plan.objective, plan.lower_bound, left, "yes" if plan.optimal else "no", plan.seconds
    yield "all", "", "", "", "", "", proved(plans), ""


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="searched for the *.dat and *.txt files, as by benchmarks.compare")
    parser.add_argument("names", nargs="*", help="how the names of the instances to run begin, such as gdb")
    parser.add_argument("--seconds", type=float, default=60, help="the limit on a run (default: 60)")
    arguments = parser.parse_args(argv)
    beginnings = tuple(arguments.names) or ""
    if not (cases := [case for case in Folder(arguments.folder).with_pipes if case.name.startswith(beginnings)]):
        parser.error(f"{arguments.folder} holds no such instance of arc routing")
    for line in table(f"`arcs` within {arguments.seconds:g} s, search included", rows(cases, arguments.seconds)):
        print(line, flush=True)


if __name__ == "__main__":
    main()
