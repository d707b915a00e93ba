"""More searches beside a proof. The bound is often the optimum already, and only the plan is missing."""

import time
from dataclasses import replace

from solver.model.budget import Budget
from solver.model.options import Method, Options
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.search import cache as kernel_cache

# The first turn of the proof, and of the search. Each search is so many times as long as the one before.
FIRST_SECONDS, GROWTH = 1.0, 1.5


class Searches:
    """They take turns with the proof, and get about two thirds of the time."""

    def __init__(self, problem: Problem, options: Options, seconds: float) -> None:
        self.problem, self.options, self.budget = problem, options, Budget(seconds)
        self.turn, self.due = FIRST_SECONDS, time.perf_counter() + FIRST_SECONDS

    def plan_if_due(self) -> Solution | None:
        options = self.options
        # A caller who counts iterations has had them, and compiling the kernels would use up the run.
        if time.perf_counter() < self.due or options.iterations is not None or not kernel_cache.is_complete():
            return None
        from solver.search.run import search

        seconds = max(min(self.turn, self.budget.left / 2), 0.01)
        self.options = replace(options, method=Method.ILS, seconds=seconds, seed=options.seed + 1)
        plan = search(self.problem, self.options, Budget(seconds), None)
        self.due = time.perf_counter() + self.turn / 2
        self.turn *= GROWTH
        return plan
