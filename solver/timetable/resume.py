"""Where each technician's past ends and the open route begins, and how the two are joined again."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from solver.model.problem import HeldKey, StopKind, Technician, Underway
from solver.model.timed_stops import (
    CALLS,
    DayRoutes,
    Stops,
    keys_in_hand,
    last_place,
    open_calls,
    past,
    served,
    work_of,
)
from solver.model.units import UNLIMITED
from solver.rules.holding_times import first_to_spoil
from solver.timetable.breaks import with_overdue_break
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

    def joined(self, ahead: Stops) -> Stops:
        """The whole day, from the open route."""
        if not self.behind:
            return ahead
        if self.home and not any(stop.type in CALLS for stop in ahead):
            return self.home
        *behind, last = self.behind
        _, first, *rest = ahead
        if last.type == StopKind.DEPOT:
            # Better to wait at the depot, within reach of an alert, than at the first door.
            last, first = replace(last, departure=first.begin - first.travel), replace(first, arrival=first.begin)
        return (*behind, last, first, *rest)


def resume_points(day: WholeDay, routes: DayRoutes, now: int, ready: Mapping[str, int]) -> dict[str, ResumePoint]:
    """For each technician of `routes`. `ready` has when those who were delayed at a depot can leave it."""
    return {
        who: _resume_point(day, day.problem.technician[who], stops, now, max(now, ready.get(who, now)))
        for who, stops in routes.items()
    }


def _resume_point(day: WholeDay, technician: Technician, stops: Stops, now: int, free_at: int) -> ResumePoint:
    technician, behind = replace(technician, planned=open_calls(stops)), past(stops)
    if not behind:
        shift = technician.shift
        return ResumePoint(replace(technician, shift=replace(shift, start=max(shift.start, free_at))))
    home: Stops = ()
    if (last := behind[-1]).type in (StopKind.DEPOT, StopKind.END):
        home = (*behind[:-1], replace(last, type=StopKind.END, departure=last.arrival))
        behind = (*behind[:-1], replace(last, type=StopKind.DEPOT, departure=last.arrival))
    free_at = max(free_at, behind[-1].departure)
    technician, behind = with_overdue_break(technician, behind, free_at, now)
    return ResumePoint(replace(technician, underway=_underway(day, behind, free_at)), behind, home)


def _underway(day: WholeDay, behind: Stops, free_at: int) -> Underway:
    visit, taken, spoils = day.problem.visit, served(behind), first_to_spoil(day.problem, behind)
    return Underway(
        day.step(last_place(behind)).exit,
        free_at=max(free_at, behind[-1].departure),
        departed=behind[0].departure,
        work=work_of(behind),
        visits=len(taken),
        samples=sum(visit[name].samples for name in taken),
        samples_due=spoils[0] if spoils else UNLIMITED,
        keys=tuple(HeldKey(well, visit[well].return_center or "") for well in keys_in_hand(behind)),
    )
