"""Makes a scheduled date into a day with its first plan."""

import time
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from app.core.lists import some_of
from app.domain.day import Day
from app.domain.travel import MatrixSource, StraightLine
from app.planning.planning_input import PlanningInput
from app.planning.problem import DayWithTravel
from app.planning.programme.days import ProgrammeWithTravel
from app.planning.programme.task import DateInForce
from app.planning.result import Result, result_of
from solver.internal import assemble, calls_of

# Up to this size a day keeps the whole matrix, so that any of the programme's sites can be added to it by its id.
MOST_KEPT_LOCATIONS = 500


@dataclass(frozen=True)
class Release:
    day: Day
    packed_times: bytes | None
    plan: Result


def release_of(
    source: ProgrammeWithTravel, when: date, scheduled: DateInForce, counted: Collection[str] | None
) -> Release:
    """The plan has the scheduled calls as they stand, so it agrees with what the schedule has told the technicians.

    `counted` has the visits that the schedule takes as made on the date, if it has settled that.
    """
    started, located = time.perf_counter(), source.on(when, scheduled.content.visits, scheduled.content.urgent)
    day, times = located.day, source.times
    if counted is not None and (given_up := [name for name in scheduled.content.routine if name not in counted]):
        missed = f"The schedule had taken these as missed on this date: {some_of(given_up)}."
        day = day.changed(warnings=[f"{missed} Schedule again, so that they are not also made up."])
        located = DayWithTravel(day, located.times)
    if isinstance(day.travel, MatrixSource) and times and len(times.names) <= MOST_KEPT_LOCATIONS:
        located = DayWithTravel(day.changed(travel=MatrixSource(ids=[*times.names])), times)
    planning = PlanningInput.before_events(located)
    calls = {who: calls_of(stops) for who, stops in scheduled.timetable.routes.items()}
    plan = result_of(planning, assemble(planning.problem, calls), time.perf_counter() - started)
    return Release(located.day, None if isinstance(day.travel, StraightLine) else located.times.pack(), plan)
