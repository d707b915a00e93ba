"""Where each technician's past ends and the open route begins, and how the two are joined again."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from solver.model.calls import StopKind
from solver.model.hours import first_open
from solver.model.technicians import HeldKey, Technician, Underway
from solver.model.timed_stops import (
    DayRoutes,
    Stops,
    StopState,
    TimedStop,
    calls_of,
    keys_in_hand,
    last_reached,
    left_again,
    open_calls,
    past,
    served,
    work_of,
)
from solver.model.units import UNLIMITED
from solver.rules.holding_times import first_to_spoil
from solver.timetable.linked_stops import LinkedStops
from solver.timetable.overdue_break import is_at_depot, with_overdue_break
from solver.timetable.progress import aborted
from solver.timetable.release import Release, joined, release, resumed
from solver.timetable.turning import drives_from_turn, has_turned
from solver.timetable.whole_day import WholeDay


@dataclass(frozen=True)
class ResumePoint:
    """One technician's part in a re-plan."""

    # As the open problem has them: where and when they are free, with what they carry and the calls in force.
    technician: Technician
    # The fixed stops if the route goes on, with a break that can no longer be planned.
    behind: Stops = ()
    # The whole route of someone who is back, or driving back, and is not sent out again.
    home: Stops = ()
    # Committed stops that are open again. `behind` has them as aborted.
    released: Stops = ()

    def joined(self, ahead: Stops) -> Stops:
        """The whole day, from the open route."""
        if not self.behind:
            return ahead
        if self._stays_home(ahead):
            return self.home
        behind = self.behind
        if is_at_depot(behind):
            behind = (*behind[:-1], replace(behind[-1], departure=ahead[0].departure))
        return joined(behind, self.released, ahead[1:])

    def goes_on(self, ahead: Stops) -> bool:
        """Whether the open route keeps the stop that was released."""
        return self._stays_home(ahead) or bool(resumed(self.behind, self.released, ahead[1:]))

    def _stays_home(self, ahead: Stops) -> bool:
        return bool(self.home) and not calls_of(ahead)


def resume_points(
    day: WholeDay,
    routes: DayRoutes,
    now: int,
    ready: Mapping[str, int],
    for_urgent: Collection[str] = (),
    set_aside: Collection[str] = (),
) -> dict[str, ResumePoint]:
    """For each technician of `routes`. A van that has turned is at a location of its own, which `travel_from` adds.

    `ready` has when those who were delayed can move again. Those in `for_urgent` may leave a stop for urgent work.
    Those `set_aside` get none, and only count as members of their crews.
    """
    points, location = {}, len(day.problem.travel)
    waiting = {member.technician for member in LinkedStops(day.problem, routes, now).waiting()}
    for who, stops in ((who, stops) for who, stops in routes.items() if who not in set_aside):
        free_at = max(now, ready.get(who, now))
        may_leave = partial(release, for_urgent=who in for_urgent, is_linked=who in waiting)
        point = _resume_point(day, day.problem.technician[who], stops, now, free_at, may_leave)
        if (underway := point.technician.underway) and has_turned(point.behind):
            on_road = replace(point.technician, underway=replace(underway, location=location))
            point, location = replace(point, technician=on_road), location + 1
        points[who] = point
    return points


def travel_from(day: WholeDay, points: Iterable[ResumePoint]) -> NDArray[np.int32]:
    """The day's travel times, with a location for each van that has turned."""
    travel = day.problem.travel
    size, turns = len(travel), [point.behind for point in points if point.behind and has_turned(point.behind)]
    if turns:
        travel = np.pad(travel, (0, len(turns)))
    for location, behind in enumerate(turns, size):
        # Nobody drives to it. The same times both ways keep a symmetric matrix so.
        travel[location, :size] = travel[:size, location] = drives_from_turn(day, behind, range(size))
    return travel


def _resume_point(
    day: WholeDay, technician: Technician, stops: Stops, now: int, free_at: int, may_leave: Callable[..., Release]
) -> ResumePoint:
    fixed = past(stops)
    if not fixed:
        shift = replace(technician.shift, start=max(technician.shift.start, free_at))
        return ResumePoint(replace(technician, shift=shift, planned=open_calls(stops)))
    behind, released = may_leave(day, technician, fixed, free_at)
    last, home = fixed[-1], tuple[TimedStop, ...]()
    if last.type == StopKind.END or (is_at_depot(behind) and _could_be_end(day, technician, last)):
        has_samples = bool(day.aboard(technician.id, fixed[:-1]))
        home = (*fixed[:-1], end := _as_end(day, last, now, has_samples))
        if last.type == StopKind.END and not released:
            behind = (*fixed[:-1], _as_call(day, end, free_at, has_samples))
    if is_at_depot(behind):
        behind = (*behind[:-1], replace(behind[-1], departure=behind[-1].begin + behind[-1].service))
    free_at = max(free_at, behind[-1].departure)
    technician, behind = with_overdue_break(technician, behind, free_at, now)
    # A stay at a depot is no call.
    calls = calls_of(released) + open_calls(stops)
    planned = tuple(call for call in calls if call.kind != StopKind.DEPOT or call.id in day.problem.lab)
    # A report may show work before the shift. None is planned there.
    underway = _underway(day, technician, behind, max(free_at, technician.shift.start))
    return ResumePoint(replace(technician, underway=underway, planned=planned), behind, home, released)


def _could_be_end(day: WholeDay, technician: Technician, stop: TimedStop) -> bool:
    return not stop.service and (stop.id == technician.end_lab or stop.id not in day.problem.lab)


def _as_end(day: WholeDay, stop: TimedStop, now: int, has_samples: bool) -> TimedStop:
    """With samples for a lab that a delay has them reach while it is closed, it waits for the lab to open again."""
    begin = first_open(day.step(stop.id or "").closures, stop.begin) if has_samples else stop.begin
    state = StopState.COMMITTED if begin > now else stop.state
    return replace(stop, type=StopKind.END, begin=begin, departure=begin, state=state)


def _as_call(day: WholeDay, end: TimedStop, at: int, has_samples: bool) -> TimedStop:
    """The end as a stop at the depot. It is aborted if a lab has not taken the samples, and will not on arrival."""
    if has_samples and (end.begin > max(at, end.arrival) or not day.is_open(end)):
        return aborted(left_again(end), at)
    return replace(left_again(end), service=day.step(end.id or "").service if day.is_open(end) else 0)


def _underway(day: WholeDay, technician: Technician, behind: Stops, free_at: int) -> Underway:
    visit, aboard = day.problem.visit, day.aboard(technician.id, behind)
    spoils = first_to_spoil(day.problem, aboard)
    return Underway(
        day.exit(last_reached(behind)),
        free_at=max(free_at, behind[-1].departure),
        departed=behind[0].departure,
        work=work_of(behind),
        visits=len(served(behind)),
        samples=sum(visit[name].samples for name in served(aboard)),
        samples_due=spoils[0] if spoils else UNLIMITED,
        keys=tuple(HeldKey(well, visit[well].return_center or "") for well in keys_in_hand(behind)),
        at_depot=is_at_depot(behind),
    )
