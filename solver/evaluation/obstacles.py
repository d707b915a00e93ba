"""Finds the rule that keeps a visit out where the limit that is passed does not name it."""

from dataclasses import replace
from functools import cached_property

from solver.evaluation.trials import Calls, faults
from solver.model.calls import StopKind
from solver.model.hours import Hours, hours_of
from solver.model.places import Window
from solver.model.problem import Problem, part_of
from solver.model.technicians import Shift, Technician
from solver.model.units import UNLIMITED, minutes
from solver.model.violation import Rule, Violation
from solver.timetable.begins import Bounds


class Obstacles:
    """Lifts the break, the longest duration, the key centers' hours and a visit's lags, one at a time."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    @cached_property
    def _always_open(self) -> Problem:
        centers = (replace(center, window=Window(), windows=None) for center in self.problem.key_centers)
        return part_of(self.problem, key_centers=tuple(centers))

    def of(self, technician: Technician, calls: Calls, cause: Violation, visit: str, bounds: Bounds) -> str | None:
        """In words, the one of them without which the calls keep every limit, unless `cause` names it."""
        problem, who, shift = self.problem, technician.id, technician.shift

        def fits(problem: Problem, shift: Shift, bounds: Bounds = bounds) -> bool:
            return not faults(problem, replace(technician, shift=shift), calls, None, bounds)

        if (link := problem.precedences.get(visit)) and fits(problem, shift, {**bounds, visit: Window()}):
            most = f" to {minutes(link.most):g}" if link.most < UNLIMITED else ""
            return f"the {minutes(link.least):g}{most} min by which it follows {link.first}"
        if shift.break_ and fits(problem, replace(shift, break_=None)):
            return f"{who}'s break of {minutes(shift.break_.duration):g} min"
        is_limited = shift.max_duration < UNLIMITED and cause.rule != Rule.DURATION
        if is_limited and fits(problem, replace(shift, max_duration=UNLIMITED)):
            return f"{who}'s max_minutes of {minutes(shift.max_duration):g}"
        key_stops = (call for call in calls if call.kind in (StopKind.KEY_PICKUP, StopKind.KEY_RETURN))
        closing = {call.id: None for call in key_stops if hours_of(problem.place(call)) != Hours(-UNLIMITED, UNLIMITED)}
        if closing and fits(self._always_open, shift):
            return f"the hours in which the key center {' or '.join(closing)} is closed"
        return None
