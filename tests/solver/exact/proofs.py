"""Runs proofs in the test's own process, and holds each step against a known optimum."""

from dataclasses import replace

from solver import Options, solve
from solver.evaluation.assembly import assemble
from solver.exact.proof import Proof
from solver.model.units import COST_PER_MINUTE, COST_PER_TICK
from tests.solver import oracle


def assert_proves(problem, best, options=Options(), *, near_miss=False, stages=None):  # noqa: B008
    """From no routes at all, or from a rival one tick above the optimum, where a cut too many gives a false proof."""
    start = assemble(problem, {})
    if near_miss:
        unserved = solve(problem, Options(iterations=2000)).unserved if any(best[:3]) else ()
        start = replace(start, unserved=unserved, rank=best._replace(cost=best.cost + COST_PER_TICK))
    proof = Proof(problem, options, start)
    proof.stages = stages or proof.stages
    *steps, last = proof.run()
    bounds = [step.lower_bound for step in steps if step.lower_bound is not None]
    assert max(bounds) <= best.cost / COST_PER_MINUTE
    assert not any(step.optimal for step in steps)
    assert (last.optimal, last.rank, last.lower_bound) == (True, best, last.objective)
    assert oracle.rank_of(problem, last) == best
    return last
