"""Where each technician's past ends and the open route begins, and how the two are joined again."""

from dataclasses import dataclass, replace

import solver
from app.days.model import Technician
from app.days.problem import Converter
from app.events.course import Ground
from app.events.state import State
from app.events.stops import CALLS, Stops, is_fixed, keys_in_hand, last_place, past, served
from app.plans.schemas import StopState, StopType
from app.plans.timetable import TimedStop
from solver.units import NO_ROAD, UNLIMITED, ticks

_AT_DEPOT = (StopType.DEPOT, StopType.END)


@dataclass(frozen=True)
class Opening:
    technician: solver.Technician
    # The fixed stops if the route goes on, with a break that can no longer be planned.
    behind: Stops = ()
    # The whole route of someone who is back, or driving back, and is not sent out again.
    home: Stops = ()

    def joined(self, ahead: Stops) -> Stops:
        """The whole day, from the solver's route."""
        if not self.behind:
            return ahead
        if self.home and not any(stop.type in CALLS for stop in ahead):
            return self.home
        *behind, last = self.behind
        _, first, *rest = (replace(stop, travel=0) if stop.travel == NO_ROAD else stop for stop in ahead)
        if last.type == StopType.DEPOT:
            # Better to wait at the depot, within reach of an alert, than at the first door.
            last, first = replace(last, departure=first.begin - first.travel), replace(first, arrival=first.begin)
        return (*behind, last, first, *rest)


def opening(ground: Ground, state: State, now: int, person: Technician) -> Opening:
    converter = Converter(ground.day, ground.times)
    stops, technician = state.routes.get(person.id, ()), converter.technician(person)
    calls = (solver.Call(solver.StopKind(s.type), s.id) for s in stops if s.id and s.type in CALLS and not is_fixed(s))
    technician = replace(technician, planned=tuple(calls))
    shift, free_at = technician.shift, max(now, state.ready.get(person.id, now))
    behind = past(stops)
    if not behind:
        return Opening(replace(technician, shift=replace(shift, start=max(shift.start, free_at))))

    home: Stops = ()
    if (last := behind[-1]).type in _AT_DEPOT:
        home = (*behind[:-1], replace(last, type=StopType.END, departure=last.arrival))
        behind = (*behind[:-1], replace(last, type=StopType.DEPOT, departure=last.arrival))
    free_at = max(free_at, behind[-1].departure)
    if (pause := shift.break_) and behind[0].departure < pause.latest and not _has_rested(behind):
        behind = _with_due_break(behind, pause, free_at, now)
    if [stop.type for stop in behind[-2:]] == [StopType.DEPOT, StopType.BREAK] and behind[-1].departure < free_at:
        behind = (*behind, _stay(StopType.DEPOT, last_place(behind), behind[-1].departure, free_at, now))
    underway = _underway(ground, behind, converter.location(ground.day.places[last_place(behind)]), free_at)
    shift = replace(shift, break_=None) if _has_rested(behind) else shift
    return Opening(replace(technician, shift=shift, underway=underway), behind, home)


def _has_rested(stops: Stops) -> bool:
    return any(stop.type == StopType.BREAK for stop in stops)


def _with_due_break(behind: Stops, pause: solver.Break, free_at: int, now: int) -> Stops:
    """Idle time at the depot counts as the break. One whose hours have passed is taken at once, and late.

    Left to the solver, such a break would make every further visit break a rule.
    """
    last, is_late = behind[-1], free_at > pause.latest
    if last.type != StopType.DEPOT:
        return (*behind, _stay(StopType.BREAK, None, free_at, free_at + pause.duration, now)) if is_late else behind
    begin = max(last.arrival, pause.earliest)
    over = begin + pause.duration
    if over > free_at and not is_late:
        return behind
    return (*behind[:-1], replace(last, departure=begin), _stay(StopType.BREAK, None, begin, over, now))


def _stay(kind: StopType, name: str | None, begin: int, departure: int, now: int) -> TimedStop:
    state = StopState.DONE if departure <= now else StopState.COMMITTED
    return TimedStop(kind, name, begin, begin, departure, state=state)


def _underway(ground: Ground, behind: Stops, location: int, free_at: int) -> solver.Underway:
    taken = [(ground.visit(name), stop) for name, stop in served(behind).items()]
    spoil = [stop.begin + ticks(visit.max_hold_minutes) for visit, stop in taken if visit.max_hold_minutes is not None]
    return solver.Underway(
        location,
        free_at=max(free_at, behind[-1].departure),
        departed=behind[0].departure,
        work=sum(stop.travel + stop.service for stop in behind),
        visits=len(taken),
        samples=sum(visit.samples for visit, _ in taken),
        samples_due=min(spoil, default=UNLIMITED),
        keys=tuple(solver.HeldKey(well, ground.visit(well).key_return or "") for well in keys_in_hand(behind)),
    )
