"""The break of someone who can no longer plan it: they were idle through its hours, or held up beyond them."""

from dataclasses import replace

from solver.model.calls import StopKind
from solver.model.technicians import Break, Technician
from solver.model.timed_stops import Stops, StopState, TimedStop, last_place


def is_overdue(technician: Technician, behind: Stops, free_at: int) -> bool:
    """Whether the break is owed, and its hours are over by the time that the technician is free."""
    pause = _owed(technician, behind)
    return pause is not None and pause.latest < free_at


def _owed(technician: Technician, behind: Stops) -> Break | None:
    pause = technician.shift.break_
    return pause if pause and behind[0].departure < pause.latest and not _has_rested(behind) else None


def with_overdue_break(technician: Technician, behind: Stops, free_at: int, now: int) -> tuple[Technician, Stops]:
    """Adds to the fixed stops a break that can no longer be planned, and takes one that is there off the shift.

    Idle time at the depot counts as the break. One whose hours have passed is taken at once, and late: left to the
    search, it would make every further visit break a rule.
    """
    if pause := _owed(technician, behind):
        behind = _with_break_taken(behind, pause, free_at, now)
    if behind[-1].type == StopKind.BREAK and is_at_depot(behind[:-1]) and behind[-1].departure < free_at:
        behind = _with_stay(behind, free_at, now)
    if _has_rested(behind):
        technician = replace(technician, shift=replace(technician.shift, break_=None))
    return technician, behind


def is_at_depot(behind: Stops) -> bool:
    return behind[-1].type == StopKind.DEPOT and behind[-1].state != StopState.ABORTED


def _has_rested(stops: Stops) -> bool:
    return any(stop.type == StopKind.BREAK and stop.state != StopState.ABORTED for stop in stops)


def _with_break_taken(behind: Stops, pause: Break, free_at: int, now: int) -> Stops:
    last, is_late = behind[-1], free_at > pause.latest
    if not is_at_depot(behind):
        return (*behind, _stay(StopKind.BREAK, None, free_at, free_at + pause.duration, now)) if is_late else behind
    begin = max(last.begin + last.service, pause.earliest)
    over = begin + pause.duration
    if over > free_at and not is_late:
        return behind
    return (*behind[:-1], replace(last, departure=begin), _stay(StopKind.BREAK, None, begin, over, now))


def _with_stay(behind: Stops, free_at: int, now: int) -> Stops:
    """Fills the time from a break at the depot until the technician is free."""
    *before, depot, pause = behind
    if free_at - pause.departure < depot.service:
        # Too short for a stop of its own at a lab.
        return (*before, depot, replace(pause, departure=free_at))
    return (*behind, _stay(StopKind.DEPOT, last_place(behind), pause.departure, free_at, now))


def _stay(kind: StopKind, name: str | None, begin: int, departure: int, now: int) -> TimedStop:
    state = StopState.DONE if departure <= now else StopState.COMMITTED
    return TimedStop(kind, name, begin, begin, departure, state=state)
