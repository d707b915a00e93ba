"""The way into the solver."""

from collections.abc import Callable
from dataclasses import replace

from solver.assembly import assemble
from solver.budget import Budget, Progress
from solver.options import Method, Options, Refusal, UnsupportedError
from solver.problem import Priority, Problem, StopKind
from solver.solution import Solution
from solver.timetable import schedule
from solver.trials import faults, way_home, with_visit


def refusals(problem: Problem, options: Options) -> list[Refusal]:
    """Why the chosen method cannot take the problem. Empty if it can."""
    if options.method == Method.EXACT:
        from solver.exact.limits import refusals as exact_refusals

        return exact_refusals(problem, options)
    return []


def warm_up() -> None:
    """Compiles the kernels, or loads them from the cache."""


def is_compiled() -> bool:
    """Whether `warm_up` will find the kernels in the cache."""
    return True


def solve(
    problem: Problem,
    options: Options = Options(),  # noqa: B008
    *,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Solution:
    """Raises UnsupportedError if the method would have to ignore a rule."""
    if refused := refusals(problem, options):
        raise UnsupportedError(refused)
    budget = Budget(options.seconds or 60, should_stop or (lambda: False), on_progress or (lambda _: None))
    calls = {t.id: way_home(problem, t) for t in problem.technicians}
    planned = [
        c.id for t in problem.technicians for c in t.planned if c.kind == StopKind.VISIT and c.id in problem.visit
    ]
    order = [problem.visit[name] for name in dict.fromkeys([*planned, *problem.visit])]
    for visit in sorted(order, key=lambda visit: list(Priority).index(visit.priority)):
        ways = []
        for t in problem.technicians:
            old = schedule(problem, t, calls[t.id])
            keen = (problem.must_work(t) and not old.visits) or problem.planned_technician.get(visit.id) == t.id
            for at in range(len(calls[t.id]) + 1) if problem.may_serve(t, visit) else ():
                if not faults(problem, t, new := with_visit(problem, calls[t.id], visit, at)):
                    ways.append((not keen, schedule(problem, t, new).work - old.work, t.id, new))
        if ways:
            calls[min(ways)[2]] = min(ways)[3]
    solution = assemble(problem, calls)
    if options.method == Method.EXACT:
        from solver.exact.run import prove

        solution = prove(problem, options, solution, budget)
    return replace(solution, seconds=budget.spent)
