"""Holds hand-made routes to the past."""

from collections.abc import Mapping

from app.core.errors import InvalidError
from app.core.faults import Fault, path_of
from app.domain.day_state import State
from app.domain.plan import Unserved
from app.domain.plan_input import Routes
from solver import Rule, StopKind
from solver.internal import past, served


def open_part(state: State, excluded: Mapping[str, Unserved], routes: Routes) -> Routes:
    """Each list may begin with the visits that its technician has set out for, or leave them out.

    Raises InvalidError for routes that would rewrite the past, or that name a visit which events keep out.
    """
    owners = {name: who for who, stops in state.routes.items() for name in served(past(stops))}
    faults, opened = [], {}
    for who, names in routes.items():
        first = _quoted(state, who, names, {*owners, *excluded})
        for index, name in enumerate(names[first:], first):
            if name in owners:
                moved = "must keep its place" if owners[name] == who else f"cannot go to {who}"
                message = f"{name} is done or committed in {owners[name]}'s route, and {moved}"
            elif name in excluded:
                message = excluded[name].detail.removesuffix(".")
            elif who in state.unavailable:
                message = f"{who} is unavailable, and cannot take {name}"
            else:
                continue
            path = path_of(["routes", who, index])
            faults.append(Fault(path=path, message=message, rule=Rule.COVERAGE, technician=who, stop=name))
        if who not in state.unavailable:
            opened[who] = names[first:]
    if faults:
        raise InvalidError(faults)
    return opened


def _quoted(state: State, who: str, names: list[str], closed: set[str]) -> int:
    """How many of the first names only repeat the technician's past, in its order."""
    reached = iter([stop.id for stop in past(state.routes.get(who, ())) if stop.type == StopKind.VISIT])
    matched = next((count for count, name in enumerate(names) if name not in reached), len(names))
    # An aborted visit that is open again, and ends the quotation, is a second try unless it is listed once more.
    while (
        matched
        and (last := names[matched - 1]) not in closed
        and last not in names[matched:]
        and who not in state.unavailable
    ):
        matched -= 1
    return matched
