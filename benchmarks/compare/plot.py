"""The mean gap against time."""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from benchmarks.compare.bench import Bench, Contender, Entry
from benchmarks.compare.cases import Case, Folder, largest, smallest
from benchmarks.compare.parts import ORTOOLS, PYVRP

# A search that paces itself by its budget needs a run of its own for each point. A peer's one run gives them all.
_FACTORS = (0.03, 0.1, 0.3, 1)
_COLOURS = {
    Contender.ILS: "#0072b2",
    Contender.CLASSIC: "#009e73",
    Contender.ORTOOLS: "#d55e00",
    Contender.PYVRP: "#cc79a7",
}

Curve = list[tuple[float, float]]


class _Panel(NamedTuple):
    subject: str
    cases: list[Case]
    methods: tuple[Contender, ...]
    peer: Entry


def plot(bench: Bench, folder: Folder, path: Path) -> Iterator[str]:
    from matplotlib.figure import Figure

    panels = [
        _Panel("keys and a limit", largest(folder.shifts), (Contender.ILS, Contender.CLASSIC), ORTOOLS),
        _Panel("time windows", smallest(folder.with_windows), (Contender.ILS,), PYVRP),
    ]
    if not (panels := [panel for panel in panels if panel.cases]):
        return
    figure = Figure(figsize=(5 * len(panels), 3.6), layout="constrained")
    for axes, panel in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
        bench.race(panel.cases, *(Entry(method, f) for method in panel.methods for f in _FACTORS), panel.peer)
        _draw(axes, bench, panel)
    figure.savefig(path, dpi=130)
    yield "## Gap against time"
    yield f"![Mean gap to the best known total against time]({path.name})"
    yield (
        "Each dot is a separate set of runs with that budget. A peer's line follows the best plan of one run on each "
        "instance. A line begins where every instance has a plan."
    )


def _draw(axes: Any, bench: Bench, panel: _Panel) -> None:
    curves = {method: _runs(bench, panel.cases, method) for method in panel.methods}
    curves[panel.peer.contender] = _trace(bench, panel.cases, panel.peer)
    for contender, curve in curves.items():
        axes.plot(
            [seconds for seconds, _ in curve],
            [gap for _, gap in curve],
            color=_COLOURS[contender],
            marker="o" if contender in panel.methods else "",
            label=contender if curve else f"{contender} (some instance has no plan)",
        )
    first = panel.cases[0]
    axes.set_title(f"{first.visits:,} visits, {panel.subject} (mean of {len(panel.cases)})", fontsize=11)
    axes.set(xscale="log", xlabel="Seconds", ylabel="Mean gap to the best known (%)")
    axes.set_yscale("symlog", linthresh=1)
    axes.set_yticks([-1, -0.5, 0, 0.5, 1, 2, 5, 10, 20, 50, 100])
    gaps = [gap for curve in curves.values() for _, gap in curve]
    axes.set_ylim(min([0, *gaps]) - 0.1, 1.3 * max([1, *gaps]))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter("")
    axes.grid(alpha=0.3)
    axes.legend(frameon=False)


def _runs(bench: Bench, cases: list[Case], method: Contender) -> Curve:
    entries = [Entry(method, factor) for factor in _FACTORS]
    return [
        (fmean(bench.results[case][entry].seconds for case in cases), fmean(gaps))
        for entry in entries
        if len(gaps := bench.gaps(cases, entry)) == len(cases)
    ]


def _trace(bench: Bench, cases: list[Case], peer: Entry) -> Curve:
    def best_by(case: Case, seconds: float) -> float | None:
        result = bench.results[case][peer]
        if seconds >= peer.factor * case.seconds:
            return result.total
        return min((total for at, total in result.trace if at <= seconds), default=None)

    return [
        (seconds, fmean(gaps))
        for seconds in np.geomspace(_FACTORS[0] * cases[0].seconds, peer.factor * cases[0].seconds, 40)
        if len(gaps := [bench.gap(c, total) for c in cases if (total := best_by(c, seconds)) is not None]) == len(cases)
    ]
