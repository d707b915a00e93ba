"""Finds the rule that keeps a visit out where the limit that is passed does not name it."""

from dataclasses import replace
from functools import cached_property

from solver.evaluation.trials import Calls, faults
from solver.model.calls import StopKind
from solver.model.hours import Hours, hours_of
from solver.model.places import Window
from solver.model.problem import Problem
from solver.model.technicians import Technician
from solver.model.units import UNLIMITED, minutes
from solver.model.violation import Rule, Violation


class Obstacles:
    """Lifts the break, the longest duration and the key centers' hours, one at a time."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    @cached_property
    def _always_open(self) -> Problem:
        centers = (replace(center, window=Window(), windows=None) for center in self.problem.key_centers)
        return replace(self.problem, key_centers=tuple(centers))

    def of(self, technician: Technician, calls: Calls, cause: Violation) -> str | None:
        """In words, the one of them without which the calls keep every limit, unless `cause` names it."""
        problem, who, shift = self.problem, technician.id, technician.shift
        if shift.break_ and not faults(problem, replace(technician, shift=replace(shift, break_=None)), calls):
            return f"{who}'s break of {minutes(shift.break_.duration):g} min"
        unlimited = replace(technician, shift=replace(shift, max_duration=UNLIMITED))
        if shift.max_duration < UNLIMITED and cause.rule != Rule.DURATION and not faults(problem, unlimited, calls):
            return f"{who}'s max_minutes of {minutes(shift.max_duration):g}"
        key_stops = (call for call in calls if call.kind in (StopKind.KEY_PICKUP, StopKind.KEY_RETURN))
        closing = {call.id: None for call in key_stops if hours_of(problem.place(call)) != Hours(-UNLIMITED, UNLIMITED)}
        if closing and not faults(self._always_open, technician, calls):
            return f"the hours in which the key center {' or '.join(closing)} is closed"
        return None
