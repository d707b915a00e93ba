"""Works out who was at a visit when one member of its crew reports it."""

from dataclasses import replace

from app.domain.day import Visit
from app.domain.links import roles_of
from app.planning.events.draft import Draft
from solver import StopKind
from solver.internal import Stops, StopState, find_crew, is_fixed, is_over


def last_try(stops: Stops, visit: str, time: int) -> int | None:
    """The aborted stop at the visit, unless the technician had finished another stop by `time`."""
    tries = [
        index
        for index, stop in enumerate(stops)
        if (stop.type, stop.id, stop.state) == (StopKind.VISIT, visit, StopState.ABORTED) and not stop.turned
    ]
    if tries and not any(is_over(stop) and stop.departure < time for stop in stops[tries[-1] + 1 :]):
        return tries[-1]
    return None


def who_was_there(draft: Draft, visit: Visit, reporter: str, time: int) -> dict[str, int]:
    """Each member's role, the reporter first: the crew of the plan, or of a try that was given up, or nobody else."""
    if len(roles_of(visit.crew)) == 1:
        return {reporter: 0}
    planned = {who: draft.routes[who][index] for who, index in find_crew(draft.routes, visit.id).items()}
    tries = {who: last_try(stops, visit.id, time) for who, stops in draft.routes.items()}
    tried = {who: draft.routes[who][index] for who, index in tries.items() if index is not None}
    if reporter in tried and not (reporter in planned and is_fixed(planned[reporter])):
        crew = tried | {who: stop for who, stop in planned.items() if is_fixed(stop)}
    elif reporter in planned:
        crew = planned
    else:
        return {reporter: 0}
    by_role = {stop.role: who for who, stop in crew.items()} | {crew[reporter].role: reporter}
    roles = {reporter: crew[reporter].role} | {who: role for role, who in by_role.items()}
    # Somebody has the samples.
    return roles if 0 in by_role else roles | {reporter: 0}


def align_crew(draft: Draft, visit: str, reporter: str) -> None:
    """A report does not say when the work began. It was not before the last member had come.

    Members who had set out for different tries at a pipe have walked it the reporter's way.
    """
    crew = {who: (index, draft.routes[who][index]) for who, index in find_crew(draft.routes, visit).items()}
    stops = [stop for _, stop in crew.values()]
    begin = max(min(stop.begin for stop in stops), *(stop.arrival for stop in stops))
    for who, (index, stop) in crew.items():
        aligned = replace(stop, begin=min(begin, stop.departure), reversed=crew[reporter][1].reversed)
        if aligned != stop:
            draft.put_stop(who, index, aligned)
