"""The routes that a search starts from."""

from solver.evaluation.trials import Calls
from solver.model.problem import Call, Problem, StopKind, Technician
from solver.search.state import SearchState


def start(state: SearchState) -> None:
    """Sets out the routes in force. One that breaks a rule is emptied, to be built anew."""
    encoding = state.encoding
    routes = [_still_open(encoding.problem, technician, encoding.number) for technician in encoding.problem.technicians]
    state.start_from(routes)
    if broken := state.broken():
        for technician in broken:
            routes[technician] = encoding.ways_home[technician]
        state.start_from(routes)


def _still_open(problem: Problem, technician: Technician, known: dict[Call, int]) -> Calls:
    def is_open(call: Call) -> bool:
        if call not in known or call.kind != StopKind.VISIT:
            return call in known
        own = problem.planned_technician[call.id] == technician.id
        return own and problem.may_serve(technician, problem.visit[call.id])

    return tuple(filter(is_open, dict.fromkeys(technician.planned)))
