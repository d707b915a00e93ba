"""One solve, with no database: the same in a worker, in a dry run and on the command line."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import solver
from app.core.errors import InvalidError
from app.core.faults import Fault
from app.domain.plan import Cause
from app.domain.plan_input import SolveInput
from app.planning.planning_input import PlanningInput
from app.planning.result import Result, result_of, result_of_checked
from solver import Method, Options, Progress

# Dry runs share one solver process, and their caller is waiting.
DRY_RUN_SECONDS = 10


@dataclass(frozen=True)
class Task:
    planning: PlanningInput
    options: Options
    cause: Cause = Cause.SOLVE

    def run(
        self, on_progress: Callable[[Progress], None] | None = None, should_stop: Callable[[], bool] | None = None
    ) -> Result:
        """Solves and checks. Raises UnsupportedError, and BrokenRulesError for a faulty plan."""
        started = time.perf_counter()
        if kept := self.kept():
            return result_of_checked(self.planning, kept, time.perf_counter() - started)
        return result_of(*self.solved(on_progress, should_stop), time.perf_counter() - started)

    def kept(self) -> solver.Solution | None:
        """The routes in force, checked, when there is no reason to search."""
        return self.planning.kept() if self.cause == Cause.EVENTS else None

    def solved(
        self, on_progress: Callable[[Progress], None] | None = None, should_stop: Callable[[], bool] | None = None
    ) -> tuple[PlanningInput, solver.Solution]:
        """The search's solution before it is checked, and the input whose problem it solves."""
        return self.planning.solved(
            self.options, partial(solver.solve, on_progress=on_progress, should_stop=should_stop)
        )

    def dry_run(self) -> Result:
        """Like `run`, within the time that a dry run may take."""
        deadline, seconds = time.monotonic() + DRY_RUN_SECONDS, self.options.seconds
        options = replace(self.options, seconds=seconds and min(seconds, DRY_RUN_SECONDS))
        return replace(self, options=options).run(should_stop=lambda: time.monotonic() > deadline)


def require_support(solve: SolveInput, planning: Callable[[], PlanningInput]) -> None:
    """Refuses, with InvalidError, a method that would have to ignore part of the day. The default takes any day."""
    if solve.method != Method.ILS and (refused := solver.refusals(planning().problem, solve.options())):
        raise InvalidError(Fault(path=f"solve.{option}", message=message) for option, message in refused)
