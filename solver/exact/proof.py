"""Settles the goals one after the other, and keeps the best plan and its bound."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from solver.exact.cuts import Cut, Point
from solver.exact.goals import Cost, Goal, Shortfall
from solver.exact.models import Brief, Builder, full_model, split_model, summed_model
from solver.exact.network import Network
from solver.exact.plans import read_plan
from solver.exact.reach import Reach
from solver.exact.separation import Separator
from solver.exact.tree import Tree
from solver.options import Formulation, Options
from solver.problem import Problem
from solver.solution import Solution

# A model gives way to the next after so many whole-number solutions that are no plans.
MAX_UNDECIDED = 3


class Stage(NamedTuple):
    build: Builder
    max_nodes: float = math.inf


def stages(options: Options) -> list[Stage]:
    """Cuts can stand in for flows, so `flow` goes without its flow variables for as long as that settles anything."""
    if not options.cuts:
        return [Stage(full_model)]
    if options.formulation == Formulation.FLOW:
        return [Stage(summed_model), Stage(split_model), Stage(full_model)]
    return [Stage(summed_model, max_nodes=1), Stage(full_model)]


class Proof:
    def __init__(self, problem: Problem, options: Options, incumbent: Solution) -> None:
        self.problem, self.options = problem, options
        self.best, self.stages = incumbent, stages(options)
        self.network = Network(problem)
        self.reaches = [Reach(self.network, technician) for technician in problem.technicians]
        self.separator = Separator(self.network, self.reaches) if options.cuts else None

    def run(self, seconds: float = math.inf) -> Iterator[Solution]:
        """Yields the best plan with its bound every few relaxations, and ends with the proof.

        Serving more comes first, but has only half of `seconds` before the cost has its turn to be bounded.
        """
        halfway = time.perf_counter() + seconds / 2
        shortfall = Contest(self, Shortfall(self.problem)).settle() if any(self.best.rank[:-1]) else iter(())
        for _ in shortfall:
            yield self.best
            if time.perf_counter() > halfway:
                yield from self._bound_cost()
                break
        bounded = self.best.rank if self.best.lower_bound == self.best.objective else None
        for _ in shortfall:
            yield self.best
        if self.best.rank != bounded:
            yield from self._bound_cost()
        yield replace(self.best, optimal=True, lower_bound=self.best.objective)

    def _bound_cost(self) -> Iterator[Solution]:
        goal = Cost(self.problem, self.best.rank)
        for bound in Contest(self, goal).settle():
            if bound > -math.inf:
                self.best = replace(self.best, lower_bound=min(self.best.objective, goal.round_down(bound)))
            yield self.best
        self.best = replace(self.best, lower_bound=self.best.objective)


class Contest:
    """The search for a plan that beats the best one at a goal."""

    def __init__(self, proof: Proof, goal: Goal) -> None:
        self.proof, self.goal = proof, goal

    @property
    def cutoff(self) -> float:
        # Half a step below the best lies as far as can be from any plan's value, so rounding errors decide nothing.
        return self.goal.value(self.proof.best.rank) - self.goal.step / 2

    def separate(self, points: list[Point]) -> list[Cut]:
        return self.proof.separator.cuts(points) if self.proof.separator else []

    def offer(self, points: list[Point]) -> None:
        proof = self.proof
        plan = read_plan(proof.network, points)
        if plan and plan.rank < proof.best.rank:
            proof.best = plan

    def settle(self) -> Iterator[float]:
        """Yields a rising bound on the plans that beat the best, and ends when there is none."""
        proof = self.proof
        bound, brief, cuts = -math.inf, Brief(proof.reaches, self.goal, proof.options, {}), list[Cut]()
        for stage in proof.stages:
            relaxation = stage.build(brief)
            relaxation.add(cuts)
            tree = Tree(relaxation, self, is_last=stage is proof.stages[-1])
            for _ in tree.grow():
                yield max(bound, tree.bound)
                if tree.nodes >= stage.max_nodes or len(tree.undecided) >= MAX_UNDECIDED:
                    break
            bound = max(bound, tree.bound)
            if bound >= self.cutoff:
                return
            brief, cuts = brief._replace(kept=tree.live_arcs()), tree.root_cuts
