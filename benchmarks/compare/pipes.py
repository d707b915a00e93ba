"""The part on published instances of arc routing. It yields the paragraphs of its section."""

import re
from collections.abc import Iterator

from benchmarks.compare.bench import Bench
from benchmarks.compare.cases import Case, Folder
from benchmarks.compare.parts import ILS, PYVRP
from benchmarks.compare.tables import duel_column, gap_columns, losses, markdown, span, worst_column

_REPEATS = 3


def pipes(bench: Bench, folder: Folder) -> Iterator[str]:
    if cases := folder.with_pipes:
        bench.race(cases, *ILS.repeated(_REPEATS), PYVRP)
        yield from section(bench, cases)


def section(bench: Bench, cases: list[Case]) -> Iterator[str]:
    sets = {name: [case for case in cases if _set_of(case) == name] for name in sorted(set(map(_set_of, cases)))}
    columns = (
        gap_columns(bench, ILS, repeats=_REPEATS)
        | worst_column(bench, ILS, _REPEATS)
        | gap_columns(bench, PYVRP)
        | duel_column(bench, ILS, PYVRP)
    )
    yield "## Pipe surveys, beside PyVRP"
    yield (
        f"Mean gap to the best known total, which counts the surveys too, over {_REPEATS} runs of `ils` and one of "
        "PyVRP at equal time. The last column is for the first run of `ils`. PyVRP has a client for each direction of "
        "a pipe, and serves one of the two."
    )
    yield markdown(
        {"Set": name, "Pipes": span(case.visits for case in alike), "Instances": len(alike)}
        | {"Seconds": span(case.seconds for case in alike)}
        | {title: column(alike) for title, column in columns.items()}
        for name, alike in (sets | {"all": cases}).items()
    )
    yield losses(bench, cases, ILS, PYVRP)


def _set_of(case: Case) -> str:
    """`gdb` for gdb12, and `egl` for egl-e1-A."""
    return re.split(r"[\d-]", case.name)[0] or case.name
