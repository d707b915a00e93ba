"""The routes that a search starts from."""

from collections.abc import Container, Iterable, Mapping

import numpy as np
from numpy.typing import NDArray

from solver.evaluation.trials import Calls, without_spare_stops
from solver.model.calls import Call, StopKind, directed
from solver.model.places import Priority
from solver.model.problem import Problem
from solver.model.technicians import Technician
from solver.rules.pipes import with_usable_directions
from solver.rules.sequences import with_prerequisites
from solver.search.entries import fill
from solver.search.layout import NONE
from solver.search.state import SearchState

# As a share of all visits.
_FEW = 0.1


def start(state: SearchState) -> list[list[Calls]]:
    """Sets out the routes in force. One that breaks a rule loses as few visits as mend it. Gives both forms of each."""
    problem = state.encoding.problem
    planned = [_still_open(problem, person, state.encoding.number) for person in problem.technicians]
    if any(call.reversed for calls in planned for call in calls):
        planned = with_usable_directions(problem, planned)
    _set_out(state, planned)
    return [[*dict.fromkeys(forms)] for forms in zip(state.best(), planned, strict=True)]


def start_around(state: SearchState, routes: list[Calls]) -> bool:
    """Goes on from these routes, filled up, unless that serves less than the state's own. Says which."""
    shortfall = state.score[0]
    with state.aside():
        _set_out(state, routes)
        state.fill(thorough=False)
        around, serves_as_much = state.kept(), state.score[0] <= shortfall
    if serves_as_much:
        state.restore(around)
    return serves_as_much


def least_shortfall(state: SearchState) -> int:
    """The state's own, if its few unserved visits do not fit on an empty route either. Otherwise 0."""
    shortfall, unserved = state.score[0], np.flatnonzero(state.placements["route"] == NONE)
    if not 0 < len(unserved) <= _FEW * len(state.visits):
        return 0
    with state.aside():
        state.start_from(state.encoding.ways_home)
        return 0 if fill(state.day, state.search, unserved, False) else shortfall


def disturbed_visits(state: SearchState) -> NDArray[np.bool_]:
    """Those that are urgent or have left their technician in force, and all others on the routes that this touches."""
    now, planned = state.placements["route"], state.visits["planned"]
    is_urgent = [visit.priority == Priority.URGENT for visit in state.encoding.problem.parts]
    changed = (now != planned) | is_urgent
    return np.isin(now, [*now[changed], *planned[changed]])


def make_way(state: SearchState, urgent_only: Mapping[str, Calls]) -> None:
    """If these routes serve more urgent visits than the state's, puts their calls first, and the others after them."""
    problem = state.encoding.problem
    names = {visit.id for visit in problem.visits if visit.priority == Priority.URGENT}
    parts = (part for name in with_prerequisites(problem, names) for part in problem.crew(name))
    urgent = {directed(StopKind.VISIT, part.id, reversed) for part in parts for reversed in part.directions}

    def served(routes: Iterable[Calls]) -> int:
        return sum(call in urgent and call.id in names for calls in routes for call in calls)

    # What comes after them on one route can put off a partner's. Such routes are then filled anew.
    for keeps_rest in (True, False) if problem.linked else (True,):
        if served(routes := state.best()) >= served(urgent_only.values()):
            return
        for number, first in enumerate(urgent_only.values()):
            own, wanted = ([call for call in calls if call in urgent] for calls in (routes[number], first))
            if wanted and not keeps_rest:
                routes[number] = first
            elif own != wanted:
                first = first if wanted else ()
                rest = (call for call in routes[number] if call not in urgent)
                calls = (*first, *(call for call in rest if call.kind == StopKind.DEPOT or call not in first))
                routes[number] = without_spare_stops(problem, problem.technicians[number], calls)
        _set_out(state, routes)
        state.fill(thorough=False)


def _set_out(state: SearchState, routes: list[Calls]) -> None:
    state.start_from(routes)
    if state.is_broken():
        state.mend()


def _still_open(problem: Problem, technician: Technician, known: Container[tuple[StopKind, str]]) -> Calls:
    calls, seen = list[Call](), set[Call]()
    for call in (call for call in technician.planned if Call(*call) in known):
        if call.kind == StopKind.VISIT:
            own = problem.planned_technician[call.id] == technician.id
            is_open = own and problem.may_serve(technician, problem.visit[call.id])
        else:
            is_open = True
        if is_open and (call.kind == StopKind.DEPOT or Call(*call) not in seen):
            calls.append(call)
            seen.add(Call(*call))
    return without_spare_stops(problem, technician, calls) if problem.labs else tuple(calls)
