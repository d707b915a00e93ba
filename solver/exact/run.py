"""Runs a proof in a process of its own, which can be killed at any moment and may crash without harm."""

import logging
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import replace

from solver.exact.first_bound import first_bound
from solver.model.budget import Budget, Progress
from solver.model.options import Options
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.processes.launch import new_interpreter
from solver.processes.supervisor import ChildProcess, CrashError

logger = logging.getLogger(__name__)

POLL_SECONDS = 0.02
PROGRESS_SECONDS = 0.25


def prove(problem: Problem, options: Options, incumbent: Solution, budget: Budget) -> Solution:
    """The best plan and bound when the proof is complete, the budget is over, or CBC fails."""
    best = replace(incumbent, optimal=False, lower_bound=None)
    if not problem.visits or not problem.technicians:
        return replace(best, optimal=True, lower_bound=best.objective)
    return _bounded(problem, best if budget.is_over() else _follow(problem, options, best, budget))


def _bounded(problem: Problem, plan: Solution) -> Solution:
    least = first_bound(problem, plan)
    return replace(plan, lower_bound=least if plan.lower_bound is None else max(least, plan.lower_bound))


def _follow(problem: Problem, options: Options, best: Solution, budget: Budget) -> Solution:
    reported = -PROGRESS_SECONDS
    with closing(_from_child(problem, options, best, budget.left)) as plans:
        for plan in plans:
            best = replace(plan, iterations=best.iterations) if plan else best
            if budget.spent >= reported + PROGRESS_SECONDS:
                reported = budget.spent
                budget.on_progress(_progress(_bounded(problem, best), budget))
            if best.optimal or budget.is_over():
                break
    return best


def _from_child(
    problem: Problem, options: Options, incumbent: Solution, seconds: float
) -> Generator[Solution | None, None, None]:
    """Each better plan or bound, and None while there is no news. A failure costs only the proof."""
    try:
        child = ChildProcess(new_interpreter)
        try:
            yield from child.stream(_improvements, problem, options, incumbent, seconds, poll_seconds=POLL_SECONDS)
        finally:
            child.kill()
    except CrashError as crash:
        logger.warning("The exact run ends without a proof: CBC's process died (%s)", crash)
    except Exception:
        logger.warning("The exact run ends without a proof", exc_info=True)


def _improvements(problem: Problem, options: Options, last: Solution, seconds: float) -> Iterator[Solution]:
    """Runs in the child, which alone loads CBC."""
    from solver.exact.proof import Proof

    for solution in Proof(problem, options, last).run(seconds):
        if solution != last:
            yield solution
            last = solution


def _progress(best: Solution, budget: Budget) -> Progress:
    spent = budget.spent
    fraction = min(1, spent / budget.seconds)
    return Progress(fraction, spent, best.iterations, best.objective, len(best.unserved), best.lower_bound)
