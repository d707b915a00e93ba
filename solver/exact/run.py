"""Runs a proof in a process of its own, which can be killed at any moment and may crash without harm."""

import contextlib
import logging
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Iterator
from dataclasses import replace

from solver.budget import Budget, Progress
from solver.exact.first_bound import first_bound
from solver.options import Options
from solver.problem import Problem
from solver.solution import Solution

logger = logging.getLogger(__name__)

POLL_SECONDS = 0.02
PROGRESS_SECONDS = 0.25
# -P keeps the working folder off the path, so that a user's file there cannot stand in for a module.
COMMAND = (sys.executable, "-P", "-m", "solver.exact.child")

# A plan, the traceback of a failure, or None once the process has ended.
Message = Solution | str | None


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
    with _started((problem, options, best, budget.left)) as messages:
        while not best.optimal and not budget.is_over():
            with contextlib.suppress(queue.Empty):
                message = messages.get(timeout=max(0, min(POLL_SECONDS, budget.left)))
                if not isinstance(message, Solution):
                    logger.warning("The exact run ends without a proof: %s", message or "CBC's process died")
                    break
                best = replace(message, iterations=best.iterations)
            if budget.spent >= reported + PROGRESS_SECONDS:
                reported = budget.spent
                budget.on_progress(_progress(_bounded(problem, best), budget))
    return best


def _progress(best: Solution, budget: Budget) -> Progress:
    spent = budget.spent
    fraction = min(1, spent / budget.seconds)
    return Progress(fraction, spent, best.iterations, best.objective, len(best.unserved), best.lower_bound)


@contextlib.contextmanager
def _started(task: object) -> Iterator["queue.SimpleQueue[Message]"]:
    # The child imports what this process would, installed or not, and its small matrices gain nothing from threads.
    path = os.pathsep.join(map(os.path.abspath, sys.path))
    environment = os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"}
    messages: queue.SimpleQueue[Message] = queue.SimpleQueue()
    pipe = subprocess.PIPE
    try:
        # In a session of its own it misses a terminal's Ctrl-C, which is the caller's to act on.
        child = subprocess.Popen(
            COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment, start_new_session=True
        )
    except OSError as error:
        messages.put(f"CBC's process did not start: {error}")
        yield messages
        return
    courier = threading.Thread(target=_converse, args=(child, task, messages), daemon=True)
    try:
        courier.start()
        yield messages
    finally:
        child.kill()
        courier.join()
        with contextlib.suppress(OSError), child:
            pass
        child.wait()


def _converse(child: "subprocess.Popen[bytes]", task: object, messages: "queue.SimpleQueue[Message]") -> None:
    """In a thread, since a child that hangs would block the writing as well as the reading."""
    assert child.stdin and child.stdout
    try:
        with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
            pickle.dump(task, child.stdin)
            child.stdin.flush()
            while True:
                messages.put(pickle.load(child.stdout))
    finally:
        messages.put(None)
