"""Results as Markdown."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from statistics import fmean

from benchmarks.compare.bench import TIE, Bench, Entry
from benchmarks.compare.cases import Case, grouped

Column = Callable[[list[Case]], object]


def markdown(rows: Iterable[Mapping[str, object]]) -> str:
    rows = list(rows)
    lines = [list(rows[0]), ["---"] * len(rows[0]), *(row.values() for row in rows)]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def by_size(cases: list[Case], columns: Mapping[str, Column], *, totals: bool = True) -> str:
    """A row for each size and setting and then, if `totals`, for all sizes of each setting."""
    parts = [(f"{size:,}", f"{alike[0].seconds:.3g}", alike) for (size, _), alike in grouped(cases).items()]
    if totals and len({case.visits for case in cases}) > 1:
        settings = dict.fromkeys(case.setting for case in cases)
        parts += [("all", "", [case for case in cases if case.setting == setting]) for setting in settings]
    return markdown(
        {"Visits": size, "Setting": alike[0].setting, "Instances": len(alike), "Seconds": seconds}
        | {title: column(alike) for title, column in columns.items()}
        for size, seconds, alike in parts
    )


def span(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(f"{value:g}" for value in (ordered[0], ordered[-1])))


def mean(values: Sequence[float], out_of: int, form: str = "{:z,.2f}") -> str:
    """It says so when some runs gave no value, as leaving them out flatters the mean."""
    missing = f" (no plan for {out_of - len(values)})" * (len(values) < out_of)
    return form.format(fmean(values)) + missing if values else "no plan"


def gap_columns(bench: Bench, *entries: Entry, repeats: int = 1, driving: bool = False) -> dict[str, Column]:
    def column(entry: Entry) -> Column:
        runs = entry.repeated(repeats)
        return lambda cases: mean(bench.gaps(cases, *runs, driving=driving), repeats * len(cases), "{:z.2f}%")

    return {f"{entry}{', in driving' * driving}": column(entry) for entry in entries}


def worst_column(bench: Bench, entry: Entry, repeats: int) -> dict[str, Column]:
    return {"Worst": lambda cases: f"{max(bench.gaps(cases, *entry.repeated(repeats)), default=math.nan):z.2f}%"}


def total_columns(bench: Bench, *entries: Entry) -> dict[str, Column]:
    def column(entry: Entry) -> Column:
        return lambda cases: mean([t for case in cases if (t := bench.total(case, entry)) is not None], len(cases))

    return {str(entry): column(entry) for entry in entries}


def margin(bench: Bench, case: Case, ours: Entry, theirs: Entry) -> float:
    """How much lower our total is: zero for a tie, and infinite where only one of the two has a plan."""
    our, their = (math.inf if (total := bench.total(case, entry)) is None else total for entry in (ours, theirs))
    return 0 if math.isclose(our, their, abs_tol=TIE) else their - our


def duel_column(bench: Bench, ours: Entry, theirs: Entry) -> dict[str, Column]:
    def score(cases: list[Case]) -> str:
        margins = [margin(bench, case, ours, theirs) for case in cases]
        return f"{sum(m > 0 for m in margins)} / {margins.count(0)} / {sum(m < 0 for m in margins)}"

    return {f"Better / equal / worse than {theirs.contender}": score}


def losses(bench: Bench, cases: list[Case], ours: Entry, theirs: Entry) -> str:
    lost = [(case, -by) for case in cases if (by := margin(bench, case, ours, theirs)) < 0]
    if not lost:
        return f"`{ours}` is never behind {theirs.contender}."
    case, by = max(lost, key=lambda loss: loss[1])
    how = f"by {by:,.2f} minutes" if by < math.inf else "where it has no plan"
    return f"`{ours}` is furthest behind {theirs.contender} on {case.name} ({case.setting}), {how}."


def records(bench: Bench) -> list[dict[str, object]]:
    """The totals below the best known."""
    return [
        {
            "Instance": case.name,
            "Setting": case.setting,
            "Best known": f"{case.best_known:,.2f}",
            "Found": f"{total:,.2f}",
        }
        for case, total in bench.best_found().items()
        if case.best_known and total < case.best_known - TIE - case.rounding
    ]
