"""Turns the best schedule into timed days, each of which is then searched a little on its own."""

from dataclasses import replace
from datetime import date

from solver.evaluation.assembly import assemble
from solver.evaluation.trials import Calls
from solver.model.budget import Budget
from solver.model.problem import Problem
from solver.model.schedule import ScheduledDay
from solver.model.solution import Solution
from solver.periodic.layout import DRAW, REPEAT
from solver.periodic.state import ProgrammeState
from solver.programme.days import day_problem
from solver.search.cooling import Start
from solver.search.encoding import Encoding
from solver.search.finish import complete
from solver.search.run import anneal_states
from solver.search.slices import SliceTimer
from solver.search.state import SearchState


def scheduled_days(
    state: ProgrammeState, repeats: dict[date, dict[str, int]], budget: Budget, iterations: int | None
) -> dict[date, ScheduledDay]:
    """The `iterations`, and what is left of the budget, are shared over the dates by their visits."""
    programme, routes = state.requirements.programme, state.best_routes()
    visits, booked = programme.problem.visits, [dict[str, int]() for _ in routes]
    for at, visit, row in state.best_bookings(routes):
        booked[at][visits[visit].id] = row
    days, total = {}, max(1, sum(map(len, booked)))
    left, kind, quota = total, state.table["kind"], state.table["quota"]
    for day, search, own, rows in zip(programme.open_dates, state.days, routes, booked, strict=True):
        problem = day_problem(programme, day, rows, repeats.get(day))
        calls = dict(zip(programme.problem.technician, own, strict=True))
        spare = budget.left - state.seconds_to_finish * left / total
        share = Budget(spare * len(rows) / left if rows else 0, budget.should_stop)
        count = None if iterations is None else iterations * len(rows) // total
        solution = _solution(problem, calls, search, share, 0 if programme.in_force else count)
        drawn = {name: programme.quotas[quota[row]].id for name, row in rows.items() if kind[row] == DRAW}
        only_repeats = frozenset(name for name, row in rows.items() if kind[row] == REPEAT)
        days[day] = ScheduledDay(problem, solution, drawn, only_repeats)
        left -= len(rows)
        state.report(budget, 1.0, int(state.status["iteration"]))
    return days


def _solution(
    problem: Problem, calls: dict[str, Calls], found: SearchState, budget: Budget, iterations: int | None
) -> Solution:
    if not problem.visits:
        return assemble(problem, {})
    state = SearchState(Encoding(problem, found.encoding.matrix), found.status["random"])
    begins = found.best_begins()
    state.start_from([calls[technician.id] for technician in problem.technicians], begins)
    done = anneal_states([state], Start.IN_FORCE, SliceTimer(budget, iterations)) if iterations != 0 else 0
    state.polish()
    return replace(complete(state), iterations=done)
