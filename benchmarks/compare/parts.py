"""The parts on published instances. Each yields the paragraphs of its section, or none if it has no instances."""

from collections.abc import Iterator
from statistics import fmean

from benchmarks.compare.bench import TIE, Bench, Contender, Entry
from benchmarks.compare.cases import Case, Folder, without_keys
from benchmarks.compare.tables import Column, by_size, duel_column, gap_columns, losses, markdown, total_columns

ILS, CLASSIC, PYVRP = Entry(Contender.ILS), Entry(Contender.CLASSIC), Entry(Contender.PYVRP)
ORTOOLS = Entry(Contender.ORTOOLS, 10)

SETTINGS = (
    "In the `open` setting every technician works and a route has no limit. "
    "In `shift` a technician may stay home, and a route has a limit."
)
CAVEAT = (
    "Compare with the paper with care. Its instance files hold no limit on a route, and the limit that its authors "
    "used is unknown, which may explain part of the difference. `open` is the setting that matches its tables: there "
    "the proven optimum equals its value in 13 of the 22 small groups, and in the other 9 it prints a value up to 1.8% "
    "below the optimum of the published files, which no valid plan reaches. Its times are from a 2.7 GHz Core i7."
)
_GROUP_SIZE = 3


def small(bench: Bench, folder: Folder) -> Iterator[str]:
    def reached(entry: Entry) -> Column:
        def is_best(case: Case) -> bool:
            total = bench.total(case, entry)
            return total is not None and bench.gap(case, total - TIE) <= 0

        return lambda cases: sum(map(is_best, cases))

    if cases := folder.small:
        bench.race(cases, ILS, CLASSIC)
        yield "## Small instances"
        yield f"How often each method reaches the best known total. {SETTINGS}"
        yield by_size(cases, {str(entry): reached(entry) for entry in (ILS, CLASSIC)})


def paper(bench: Bench, folder: Folder) -> Iterator[str]:
    if cases := folder.large:
        bench.race(cases, ILS, CLASSIC)
        yield "## Beside the published search"
        yield f"Mean gap to the best known, at equal time. {SETTINGS}"
        gaps = gap_columns(bench, ILS, CLASSIC) | gap_columns(bench, ILS, CLASSIC, driving=True)
        yield by_size(cases, gaps | duel_column(bench, ILS, CLASSIC))
        yield from _paper_groups(bench, folder)


def _paper_groups(bench: Bench, folder: Folder) -> Iterator[str]:
    rows, ahead = [], 0
    for group, (published, seconds) in folder.paper.items():
        cases = [case for case in folder.large if (case.group, case.setting) == (group, "open")]
        totals = [total for case in cases if (total := bench.total(case, ILS)) is not None]
        if len(cases) == _GROUP_SIZE:
            ahead += len(totals) == len(cases) and fmean(totals) < published
            rows.append(
                {"Group": group, "Paper": f"{published:,.2f}", "Its seconds": f"{seconds:.1f}"}
                | {title: column(cases) for title, column in total_columns(bench, ILS, CLASSIC).items()}
                | {"Seconds": f"{cases[0].seconds:.3g}"}
                | {"ils against the paper": f"{fmean(totals) / published - 1:+.2%}" if totals else "no plan"}
            )
    if rows:
        yield f"Mean total of each group under `open`. `ils` is below the paper's best in {ahead} of {len(rows)}."
        yield markdown(rows)
        yield CAVEAT


def ortools(bench: Bench, folder: Folder) -> Iterator[str]:
    if cases := folder.large:
        bench.race(cases, ILS, ORTOOLS)
        yield "## Beside OR-Tools"
        yield (
            "Mean gap to the best known total. OR-Tools runs guided local search. Each well has its own copy of its "
            "pickup and its return, and copies in a row pay the center's service once. Where it calls at a center "
            "twice for one purpose, the spare call is dropped. Its own heuristics seldom find a first plan with keys, "
            "so it is given the first plan of `ils`, outside its time."
        )
        gaps = gap_columns(bench, ORTOOLS) | gap_columns(bench, ORTOOLS, driving=True)
        yield by_size(cases, gaps | duel_column(bench, ILS, ORTOOLS))
        yield losses(bench, cases, ILS, ORTOOLS)


def pyvrp(bench: Bench, folder: Folder) -> Iterator[str]:
    if cases := [without_keys(case) for case in folder.shifts]:
        bench.race(cases, ILS, PYVRP)
        yield "## Without keys, beside PyVRP"
        yield "Mean total at equal time, under the limits of `shift`. PyVRP cannot require that every technician works."
        yield by_size(cases, total_columns(bench, ILS, PYVRP) | duel_column(bench, ILS, PYVRP))
        yield losses(bench, cases, ILS, PYVRP)


def windows(bench: Bench, folder: Folder) -> Iterator[str]:
    if cases := folder.with_windows:
        bench.race(cases, ILS, PYVRP)
        yield "## Time windows, beside PyVRP"
        yield "Mean gap to the best known travel, at equal time."
        yield by_size(cases, gap_columns(bench, ILS, PYVRP) | duel_column(bench, ILS, PYVRP), totals=False)
        yield losses(bench, cases, ILS, PYVRP)
