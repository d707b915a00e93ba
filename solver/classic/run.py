"""Algorithm 1: the two phases, and the set of best known solutions."""

import math
import random
from contextlib import suppress
from dataclasses import dataclass, field, replace

from solver.classic.entries import INITIALIZATION, LS1, LS2, LS3, LS4, LS5, S1, S2, step
from solver.model.budget import Budget
from solver.model.options import Options
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.search.encoding import Encoding
from solver.search.finish import complete
from solver.search.slices import SliceTimer
from solver.search.state import SearchState, Snapshot

# The paper restarts until every visit fits, which on an overfull day is never.
_MOST_STARTS = 100
# The clock is read after about this many pairs of stops.
_PAIRS_A_STEP = 200_000


@dataclass(frozen=True, order=True)
class _Known:
    # The paper's z(x), after what is left unserved or idle, and its l(x).
    cost: tuple[int, int]
    longest: int
    routes: Snapshot = field(compare=False)


class _OverError(Exception):
    """The time or the iterations are spent, or the caller has stopped the search."""


class _Run:
    def __init__(self, state: SearchState, options: Options, timer: SliceTimer) -> None:
        self.state, self.options, self.timer = state, options, timer
        self.random = random.Random(options.seed)
        self.best_known: list[_Known] = []

    def iterate(self) -> None:
        self._initialization()
        self._local_search()
        self._insert(self._current())
        while True:
            self._first_phase()
            if not any(self._intensify(known) for known in list(self.best_known)):
                return

    def _first_phase(self) -> None:
        failures = 0
        while failures < self.options.max_iter:
            best = self.best_known[0]
            self.state.restore(best.routes)
            found = self._shake_and_search()
            self._insert(found)
            failures = 0 if found < best else failures + 1

    def _intensify(self, known: _Known) -> bool:
        """The second phase, for one solution: whether it led to a lower cost than the best."""
        self.state.restore(known.routes)
        for _ in range(self.options.max_iter):
            found = self._shake_and_search()
            if found.cost < self.best_known[0].cost:
                self._insert(found)
                return True
        return False

    def _insert(self, found: _Known) -> None:
        if found not in self.best_known:
            self.best_known = sorted([*self.best_known, found])[: self.options.beta]

    def _initialization(self) -> None:
        starts: list[_Known] = []
        while len(starts) < _MOST_STARTS:
            self.state.start_from(self.state.encoding.ways_home)
            step(self.state.day, self.state.search, INITIALIZATION, 0, 0)
            starts.append(self._current())
            if not starts[-1].cost[0] or self.timer.is_over(self.state) or self.timer.clock > 0.5:
                break
        self.state.start_from(self.state.encoding.ways_home)
        self.state.restore(min(starts).routes)

    def _shake_and_search(self) -> _Known:
        if self.timer.done == self.options.iterations:
            raise _OverError
        self.timer.done += 1
        alpha = self.options.alpha
        if self.random.random() < 0.5:
            self._step(S1, int((1 + alpha) * self.best_known[0].cost[1]))
        else:
            self._step(S2, math.ceil(alpha * len(self.state.visits)))
        self._local_search()
        return self._current()

    def _local_search(self) -> None:
        improved = True
        while improved:
            improved, stops = False, max(1, int(self.state.routes["size"].sum()) - 2 * self.state.technician_count)
            share = max(1, _PAIRS_A_STEP // stops)
            for neighbourhood in (LS1, LS2, LS3, LS4):
                for skipped in range(0, stops, share):
                    improved |= self._step(neighbourhood, share, skipped)
            for made in range(0, self.options.gamma, share):
                improved |= self._step(LS5, min(share, self.options.gamma - made))

    def _step(self, procedure: int, amount: int, skipped: int = 0) -> bool:
        if self.timer.is_over(self.state):
            raise _OverError
        return step(self.state.day, self.state.search, procedure, amount, skipped)

    def _current(self) -> _Known:
        status = self.state.status
        return _Known(
            (int(status["kept_shortfall"]), int(status["kept_cost"])), int(status["longest"]), self.state.kept()
        )


def search(problem: Problem, options: Options, budget: Budget) -> Solution:
    state = SearchState(Encoding(problem), options.seed % 2**64)
    run = _Run(state, options, SliceTimer(budget, options.iterations))
    with suppress(_OverError):
        run.iterate()
    if run.best_known and run.best_known[0].cost <= state.score:
        state.start_from(state.encoding.ways_home)
        state.restore(run.best_known[0].routes)
    state.start_from(state.best())
    return replace(complete(state), iterations=run.timer.done)
