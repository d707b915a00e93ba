"""Algorithm 1: the two phases, and the set of best known solutions."""

import math
import random
from contextlib import suppress
from dataclasses import dataclass, field, replace

from solver.budget import Budget
from solver.classic.steps import INITIALIZATION, LS1, LS2, LS3, LS4, LS5, S1, S2, step
from solver.options import Options
from solver.problem import Problem
from solver.search.board import Board, Snapshot
from solver.search.encoding import Encoding
from solver.search.finish import complete
from solver.search.pace import Pace
from solver.solution import Solution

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
    def __init__(self, board: Board, options: Options, pace: Pace) -> None:
        self.board, self.options, self.pace = board, options, pace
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
            self.board.restore(best.routes)
            found = self._shake_and_search()
            self._insert(found)
            failures = 0 if found < best else failures + 1

    def _intensify(self, known: _Known) -> bool:
        """The second phase, for one solution: whether it led to a lower cost than the best."""
        self.board.restore(known.routes)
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
            self.board.set_out(self.board.encoding.homeward)
            step(self.board.day, self.board.search, INITIALIZATION, 0, 0)
            starts.append(self._current())
            if not starts[-1].cost[0] or self.pace.is_over(self.board) or self.pace.clock > 0.5:
                break
        self.board.set_out(self.board.encoding.homeward)
        self.board.restore(min(starts).routes)

    def _shake_and_search(self) -> _Known:
        if self.pace.done == self.options.iterations:
            raise _OverError
        self.pace.done += 1
        alpha = self.options.alpha
        if self.random.random() < 0.5:
            self._step(S1, int((1 + alpha) * self.best_known[0].cost[1]))
        else:
            self._step(S2, math.ceil(alpha * len(self.board.visits)))
        self._local_search()
        return self._current()

    def _local_search(self) -> None:
        improved = True
        while improved:
            improved, stops = False, max(1, int(self.board.routes["size"].sum()) - 2 * self.board.crew)
            share = max(1, _PAIRS_A_STEP // stops)
            for neighbourhood in (LS1, LS2, LS3, LS4):
                for skipped in range(0, stops, share):
                    improved |= self._step(neighbourhood, share, skipped)
            for made in range(0, self.options.gamma, share):
                improved |= self._step(LS5, min(share, self.options.gamma - made))

    def _step(self, procedure: int, amount: int, skipped: int = 0) -> bool:
        if self.pace.is_over(self.board):
            raise _OverError
        return step(self.board.day, self.board.search, procedure, amount, skipped)

    def _current(self) -> _Known:
        tally = self.board.tally
        return _Known((int(tally["kept_shortfall"]), int(tally["kept_cost"])), int(tally["longest"]), self.board.kept())


def search(problem: Problem, options: Options, budget: Budget) -> Solution:
    board = Board(Encoding(problem), options.seed % 2**64)
    run = _Run(board, options, Pace(budget, options.iterations))
    with suppress(_OverError):
        run.iterate()
    if run.best_known and run.best_known[0].cost <= board.score:
        board.set_out(board.encoding.homeward)
        board.restore(run.best_known[0].routes)
    board.set_out(board.best())
    return replace(complete(board), iterations=run.pace.done)
