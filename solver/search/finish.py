"""What is promised of every result, however short the search was."""

from dataclasses import dataclass

from solver.assembly import assemble
from solver.problem import StopKind
from solver.search.board import Board
from solver.search.layout import Records
from solver.solution import Solution
from solver.trials import Calls, handovers


@dataclass(frozen=True)
class InForce:
    """The routes that a re-plan starts from, with their rows of `Search.route`."""

    calls: list[Calls]
    routes: Records


def _restore_orders(board: Board, before: InForce) -> bool:
    """A route with the same visits as before gets its old order back, unless the new one saves `stability`."""
    routes, terms, past = board.best(), board.day.terms, board.day.crew["past_work"]
    longest = int((board.routes["work"] + past).max())
    for number, (old, new) in enumerate(zip(before.calls, routes, strict=True)):
        if old != new and _visits(old) == _visits(new):
            saved = before.routes["cost"][number] - board.routes["cost"][number]
            saved += terms["balance"] * max(0, before.routes["work"][number] + past[number] - longest)
            if saved < max(1, terms["stability"]):
                routes[number] = old
    if routes == board.best():
        return False
    board.set_out(routes)
    return True


def _visits(calls: Calls) -> set[str]:
    return {call.id for call in calls if call.kind == StopKind.VISIT}


def complete(board: Board, before: InForce | None = None) -> Solution:
    """Leaves no visit unserved that fits, and no technician idle who must work and could."""
    problem = board.encoding.problem
    while True:
        while board.unserved and board.fill(thorough=True):
            pass
        if before and _restore_orders(board, before):
            continue
        calls = dict(zip(problem.technician, board.best(), strict=True))
        solution = assemble(problem, calls)
        idle = (
            technician
            for technician, route in zip(problem.technicians, solution.routes, strict=True)
            if problem.must_work(technician) and not route.visits
        )
        change = next((change for technician in idle for _, change in handovers(problem, solution, technician)), None)
        if change is None:
            return solution
        board.set_out(list((calls | change).values()))
