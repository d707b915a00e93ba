"""How threads share a search. On a large day each gets some of the routes, and on a small one each has all."""

import numpy as np

from solver.search.layout import NONE, Records
from solver.search.slices import ENDLESS, SliceTimer
from solver.search.state import SearchState

# How often, in a run, a solution with excess is mended, so that the best plan so far is never an old one.
_STAGES = 10
# With fewer routes for each thread, the best of separate runs is better.
# Routes are dealt anew after so many iterations for each route.
_FEWEST_ROUTES, _ITERATIONS_A_ROUTE = 16, 30


class Threads:
    """They meet at fixed iterations, so that a run with an iteration count is repeatable."""

    def __init__(self, states: list[SearchState], timer: SliceTimer) -> None:
        self._states, self._timer, self._stage = states, timer, 1
        first = states[0]
        routes = np.count_nonzero(first.routes["visits"])
        # A link would tie routes of two threads together.
        self._is_divided = len(states) > 1 and not first.encoding.linked and routes >= _FEWEST_ROUTES * len(states)
        self._turn, self._next_deal = _ITERATIONS_A_ROUTE * int(routes), 0
        self._random = np.random.default_rng(first.status["random"])
        self._route_owner = np.zeros(first.technician_count, np.intp)

    @property
    def leader(self) -> SearchState:
        return min(self._states, key=lambda state: state.score)

    def meet_if_due(self) -> int:
        """Gives the iterations until the next meeting."""
        timer = self._timer
        ends_stage = self._stage < _STAGES and (
            timer.done >= self._stage_end() or timer.forced_progress * _STAGES >= self._stage
        )
        if ends_stage or (self._is_divided and timer.done >= self._next_deal):
            self._meet(ends_stage=ends_stage)
            self._stage += ends_stage
            if self._is_divided:
                self._deal()
                self._next_deal = timer.done + self._turn
        due = min(self._stage_end(), self._next_deal) if self._is_divided else self._stage_end()
        return max(1, due - timer.done)

    def finish(self) -> None:
        """Leaves the first state on the best routes of all."""
        self._meet(ends_stage=True)
        self._states[0].start_from(self.leader.best(), self.leader.best_begins())

    def _stage_end(self) -> int:
        return -(-(self._timer.iterations or ENDLESS) * self._stage // _STAGES)

    def _meet(self, *, ends_stage: bool) -> None:
        first, *others = self._states
        if self._is_divided:
            self._merge()
        if ends_stage:
            for state in [first] if self._is_divided else self._states:
                state.save_mended()
        for state in others if self._is_divided else ():
            state.follow(first)

    def _merge(self) -> None:
        """Gives the first state each thread's own routes."""
        first = self._states[0]
        for number, state in enumerate(self._states):
            state.routes["frozen"] = state.placements["frozen"] = False
            state.status["frozen_excess"] = 0
            if state is not first:
                first.copy_routes(state.kept(), self._route_owner == number)
        first.status["slack"] = max(state.status["slack"] for state in self._states)
        first.load()

    def _deal(self) -> None:
        """Ranks the routes by how near they are to a visit drawn by lot, and cuts that list into equal shares."""
        first, threads = self._states[0], len(self._states)
        route_of, lengths = first.placements["route"], first.routes["visits"]
        places, served = first.visits["entry"], route_of != NONE
        drives: Records = first.day.travel[self._random.choice(places), places[served]]
        remoteness = np.bincount(route_of[served], drives, len(lengths)) / np.maximum(1, lengths)
        order = np.argsort(remoteness, kind="stable")
        self._route_owner[order] = (np.cumsum(lengths[order]) - lengths[order] / 2) * threads // (lengths.sum() + 1)
        self._route_owner[lengths == 0] = self._random.permutation(np.count_nonzero(lengths == 0)) % threads
        visit_owner = np.where(served, self._route_owner[route_of], self._random.integers(threads, size=len(places)))
        for number, state in enumerate(self._states):
            state.routes["frozen"], state.placements["frozen"] = self._route_owner != number, visit_owner != number
            state.status["frozen_excess"] = state.routes["excess"][self._route_owner != number].sum()
