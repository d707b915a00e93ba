"""Shares out the time that a route has to spare, without moving its end or adding to its cost.

A technician leaves a depot late rather than wait. Keys and samples come aboard late, and all else is done early. Each
limit keeps a margin where it can. Urgent visits stay at their earliest.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate

from solver.model.calls import StopKind
from solver.model.hours import Closures
from solver.model.steps import Step
from solver.model.units import UNLIMITED, ticks
from solver.timetable.begins import HANDS_IN, StepSequence, TimeGraph
from solver.timetable.lags import latest_times

MARGIN = ticks(15)
# Steps whose last begin is no window's end.
_NO_MARGIN = (StopKind.START, StopKind.BREAK)


def with_slack_shared(graph: TimeGraph, earliest: list[int], *, waiting_costs: bool) -> list[int]:
    """The begins that a plan shows, from the earliest ones."""
    if all(earliest[before] + least == earliest[after] for before, after, least in graph.lags):
        return earliest
    firsts = accumulate((len(route.steps) for route in graph.routes), initial=0)
    starts = {first: route for first, route in zip(firsts, graph.routes, strict=False) if route.technician.is_at_depot}
    ends = {node for node, step in enumerate(graph.steps) if step.kind == StopKind.END}
    labs = {node for node, step in enumerate(graph.steps) if step.kind == StopKind.DEPOT}
    slack = _Slack(graph, starts, waiting_costs)
    # The day begins late. From there, each trip ends early, and the next one leaves the lab late.
    begins = slack.put_off(earliest, ends, starts, ()) if labs else earliest
    return slack.put_off(begins, ends | labs, {*starts, *(node + 1 for node in labs)}, set(_loading(graph.routes)))


def _loading(routes: Sequence[StepSequence]) -> Iterator[int]:
    """The steps that take aboard a key, a sample that can spoil, or the first sample."""
    node = 0
    for route in routes:
        aboard = route.technician.has_samples
        for step in route.steps:
            if step.kind == StopKind.KEY_PICKUP or (step.takes_sample and (step.max_hold < UNLIMITED or not aboard)):
                yield node
            aboard, node = step.kind not in HANDS_IN and (aboard or step.takes_sample), node + 1


class _Slack:
    def __init__(self, graph: TimeGraph, starts: dict[int, StepSequence], waiting_costs: bool) -> None:
        self.graph, self.starts, self.waiting_costs = graph, starts, waiting_costs

    def put_off(
        self, begins: list[int], fixed: Collection[int], leaving: Collection[int], loading: Collection[int]
    ) -> list[int]:
        """Makes the `leaving` and the `loading` steps as late as margins allow, and the others as early as can be."""
        graph, late = self.graph, {*leaving, *loading}
        last = self._latest(begins, fixed, 0)
        least = begins.copy()
        for node in leaving if self.waiting_costs else ():
            least[node] = last[node]
        for node, until, most in graph.holds:
            if node in late:
                overtime = self.starts[node].technician.shift.overtime if node in self.starts else 0
                fresh = begins[until] - most + overtime
                # Where a window's end is near too, the two share what margin there is.
                least[node] = max(least[node], min(last[node], fresh + MARGIN, (fresh + last[node]) // 2))
        least = graph.earliest(least)
        safe = self._latest(least, fixed, MARGIN)
        # A stop in the last minutes of one window moves on to the next, if that is free.
        late |= {node for node in graph.closures if loading and _lacks_margin(graph.steps[node], least[node])}
        return graph.earliest(safe[node] if node in late else begin for node, begin in enumerate(least))

    def _latest(self, begins: list[int], fixed: Collection[int], margin: int) -> list[int]:
        """The latest begins that cost no more than these, and keep the margin wherever these do."""
        graph = self.graph
        limits = [
            begin if node in fixed or step.urgent else max(begin, min(step.closes, step.due) - _margin(step, margin))
            for node, (step, begin) in enumerate(zip(graph.steps, begins, strict=True))
        ]
        closures = {node: _widened(own, margin, begins[node]) for node, own in graph.closures.items()}
        holds = ((node, until, max(most, begins[until] - begins[node])) for node, until, most in graph.holds)
        lags = [*((until, node, -most) for node, until, most in holds if until not in fixed), *graph.lags]
        return latest_times(limits, lags, closures)


def _margin(step: Step, margin: int) -> int:
    return 0 if step.kind in _NO_MARGIN else margin


def _widened(closures: Closures, margin: int, begin: int) -> Closures:
    """Each closure begun earlier by the margin, but not before its window opens, nor before a begin in that window."""
    opens = (-UNLIMITED, *(reopens for _, reopens in closures))
    return tuple(
        (max(closes - margin, opened, begin if begin <= closes else opened), reopens)
        for opened, (closes, reopens) in zip(opens, closures, strict=False)
    )


def _lacks_margin(step: Step, begin: int) -> int:
    """By how much the begin is too near to the end of its window, or to its due time."""
    closes = next((closes for closes, _ in step.closures if begin <= closes), step.closes)
    return max(0, begin + _margin(step, MARGIN) - min(closes, step.due))


def margin_lacking(graph: TimeGraph, begins: Sequence[int]) -> int:
    """By how much the begins fall short of every margin, in all."""
    holds = sum(max(0, begins[until] - begins[node] + MARGIN - most) for node, until, most in graph.holds)
    timed = zip(graph.steps, begins, strict=True)
    return holds + sum(_lacks_margin(step, begin) for step, begin in timed if step.kind != StopKind.END)
