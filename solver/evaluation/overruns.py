"""The limits that a day passes as it is worked."""

from solver.model.timed_stops import Stops
from solver.model.violation import Violation
from solver.rules.catalog import limit_warnings
from solver.timetable.whole_day import WholeDay


def limits_passed(day: WholeDay, technician: str, stops: Stops) -> list[Violation]:
    """Holds a technician's whole day against the rules, so that a warning outlasts the stop that caused it."""
    return list(limit_warnings(day.problem, day.problem.technician[technician], day.route(technician, stops)))
