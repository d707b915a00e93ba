"""What the service may use beside the public names. Unlike those, it can change in any release."""

from solver.evaluation.assembly import assemble
from solver.evaluation.overruns import limits_passed
from solver.model.timed_stops import (
    CALLS,
    DEPOTS,
    Stops,
    StopState,
    TimedStop,
    find_visit,
    is_fixed,
    is_over,
    key_holders,
    keys_in_hand,
    last_place,
    open_calls,
    past,
    served,
    work_of,
)
from solver.model.units import LARGEST, TICKS_PER_MINUTE
from solver.model.validation import MAX_WEIGHTS
from solver.processes.launch import fork_from_template, start_template
from solver.processes.supervisor import ChildProcess, CrashError
from solver.rules.holding_times import first_to_spoil
from solver.timetable.progress import aborted, advance, amend, backdated, retimed, with_legs
from solver.timetable.resume import ResumePoint, resume_points
from solver.timetable.whole_day import WholeDay, timed_stops

__all__ = [
    "CALLS",
    "DEPOTS",
    "LARGEST",
    "MAX_WEIGHTS",
    "TICKS_PER_MINUTE",
    "ChildProcess",
    "CrashError",
    "ResumePoint",
    "StopState",
    "Stops",
    "TimedStop",
    "WholeDay",
    "aborted",
    "advance",
    "amend",
    "assemble",
    "backdated",
    "find_visit",
    "first_to_spoil",
    "fork_from_template",
    "is_fixed",
    "is_over",
    "key_holders",
    "keys_in_hand",
    "last_place",
    "limits_passed",
    "open_calls",
    "past",
    "resume_points",
    "retimed",
    "served",
    "start_template",
    "timed_stops",
    "with_legs",
    "work_of",
]
