"""Who may leave a committed stop for the sake of urgent work, and whether a plan has used that leave for it."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from solver.model.calls import StopKind
from solver.model.hours import hours_of
from solver.model.places import Priority, Visit
from solver.model.problem import Problem
from solver.model.timed_stops import DayRoutes, TimedStop, served
from solver.model.units import UNLIMITED, ticks
from solver.timetable.resume import ResumePoint
from solver.timetable.turning import drives_from_turn, has_turned
from solver.timetable.whole_day import WholeDay

# For each urgent visit, so many of those who could be there first are let go.
_NEAREST = 3


def worth_releasing(
    day: WholeDay,
    problem: Problem,
    bound: Mapping[str, ResumePoint],
    free: Mapping[str, ResumePoint],
    delayed: Collection[str],
) -> set[str]:
    """Those who are late for an urgent stop, and those who could reach an urgent visit sooner if they left theirs.

    `bound` has each technician as the open `problem` does, and `free` as released for urgent work.
    """
    able = [who for who, point in free.items() if point.released and point.behind != bound[who].behind]
    chosen = {who for who in able if who in delayed and _is_urgent(day, free[who].released[-1])}
    urgent = [visit for visit in problem.visits if visit.priority == Priority.URGENT]
    if not (urgent and able):
        return chosen
    targets = [_first_calls(problem, visit) for visit in urgent]
    arrivals = {who: (_arrivals(day, free[who], targets), _arrivals(day, bound[who], targets)) for who in able}
    for number, visit in enumerate(urgent):
        opens = -UNLIMITED if problem.pickup_center(visit) else hours_of(visit).opens
        gaining = (
            (sooner[number], who)
            for who, (sooner, later) in arrivals.items()
            if max(sooner[number], opens) < later[number] and _may_leave_for(day, problem, free[who], visit)
        )
        chosen |= {who for _, who in sorted(gaining)[: _NEAREST + visit.crew_size - 1]}
    return chosen


def _is_urgent(day: WholeDay, stop: TimedStop) -> bool:
    return stop.type == StopKind.VISIT and day.step(stop.id or "").urgent


def _first_calls(problem: Problem, visit: Visit) -> tuple[int, int]:
    """The locations at which work for the visit can begin: a pipe has two."""
    if center := problem.pickup_center(visit):
        return problem.key_center[center].location, problem.key_center[center].location
    return visit.location, visit.ends(visit.directions[-1])[0]


def _arrivals(day: WholeDay, point: ResumePoint, targets: Sequence[tuple[int, int]]) -> list[int]:
    """At the nearer of each pair."""
    locations = [location for pair in targets for location in pair]
    if has_turned(point.behind):
        drives = drives_from_turn(day, point.behind, locations)
    else:
        drives = day.problem.travel[point.technician.origin, locations].astype(np.int64)
    return list((drives.reshape(-1, 2).min(axis=1) + point.technician.available).tolist())


def _may_leave_for(day: WholeDay, problem: Problem, point: ResumePoint, visit: Visit) -> bool:
    """A van turns for any urgent visit. At the door, only work that is too long for an alert to wait is left undone."""
    stop, allowed = point.released[-1], ticks(problem.objective.max_alert_delay_minutes)
    gives_way = visit.alert and stop.type == StopKind.VISIT and not _is_urgent(day, stop) and stop.service > allowed
    has_role = any(problem.may_serve(point.technician, part) for part in problem.crew(visit.id))
    return has_role and (has_turned(point.behind) or gives_way)


def leaves_for_urgent_work(day: WholeDay, point: ResumePoint, ahead: DayRoutes) -> bool:
    """Whether the technician's next visit is urgent, or their own urgent one is begun sooner by someone else."""
    stop, visits = point.released[-1], served(ahead[point.technician.id])
    if (first := next(iter(visits.values()), None)) and first.id != stop.id and _is_urgent(day, first):
        return True
    others = (served(stops).get(stop.id or "") for who, stops in ahead.items() if who != point.technician.id)
    return _is_urgent(day, stop) and any(taken and taken.begin < stop.begin for taken in others)
