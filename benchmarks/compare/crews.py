"""The part on published instances with crews and visits in sequence. It yields the paragraphs of its section."""

import math
from collections.abc import Iterator

from benchmarks.compare.bench import Bench, Entry
from benchmarks.compare.cases import Case, Folder
from benchmarks.compare.parts import ILS, ORTOOLS
from benchmarks.compare.tables import duel_column, losses, markdown, mean, records, span, total_columns

_RUNS = ILS.repeated(3)


def crews(bench: Bench, folder: Folder) -> Iterator[str]:
    if cases := folder.with_crews:
        bench.race(cases, *_RUNS, ORTOOLS)
        yield from section(bench, cases)


def section(bench: Bench, cases: list[Case]) -> Iterator[str]:
    found = {record["Instance"]: record for record in records(bench) if record["Setting"] == cases[0].setting}
    beaten = [case for case in cases if case.name in found]
    times = sorted({case.seconds for case in cases})
    groups = {f"{time:.3g}": [case for case in cases if case.seconds == time] for time in times} | {"all": cases}
    if 0 < len(beaten) < len(cases):
        groups["all but the beaten"] = [case for case in cases if case not in beaten]
    yield "## Crews and visits in sequence, beside OR-Tools"
    yield (
        f"Driving above the published value, over {len(_RUNS)} runs of `ils` and one of OR-Tools. A run below that "
        "value counts as a gap of zero. The last column is for the first run of `ils`. OR-Tools runs guided local "
        "search with a node for each role. It starts from its own cheapest insertion."
    )
    yield markdown({"Seconds": title} | _row(bench, alike) for title, alike in groups.items())
    yield losses(bench, cases, ILS, ORTOOLS)
    if beaten:
        yield "The published value is beaten on these. Minutes of driving, with the first run of `ils`:"
        yield markdown(
            {"Instance": case.name, "Published": found[case.name]["Best known"]}
            | {title: column([case]) for title, column in total_columns(bench, ILS, ORTOOLS).items()}
            for case in beaten
        )


def _row(bench: Bench, cases: list[Case]) -> dict[str, object]:
    def gaps(*entries: Entry) -> list[float]:
        # A run below the published value must not make up for another that is above it.
        return [max(0, gap) for gap in bench.gaps(cases, *entries)]

    return {
        "Visits": span(case.visits for case in cases),
        "Instances": len(cases),
        str(ILS): mean(gaps(*_RUNS), len(_RUNS) * len(cases), "{:.2f}%"),
        "Worst": f"{max(gaps(*_RUNS), default=math.nan):.2f}%",
        str(ORTOOLS): mean(gaps(ORTOOLS), len(cases), "{:.2f}%"),
    } | {title: column(cases) for title, column in duel_column(bench, ILS, ORTOOLS).items()}
