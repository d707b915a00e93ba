"""Plans the routes of technicians who need keys for some of their visits. Importing it loads neither numba nor CBC."""

from solver.arrange import arrange
from solver.evaluation.check import check
from solver.methods import is_compiled, programme_refusals, refusals, solve, solve_programme, warm_up
from solver.model.budget import Progress
from solver.model.calls import Call, ReversedCall, StopKind
from solver.model.crews import After, Role
from solver.model.frequencies import Frequency, Quota, Repeat
from solver.model.options import Formulation, Method, Options, Refusal, UnsupportedError
from solver.model.periods import Calendar, Every, Period
from solver.model.places import KeyCenter, Lab, Priority, Visit, Window
from solver.model.problem import Objective, Problem
from solver.model.programme import Programme
from solver.model.schedule import DateReason, Schedule, ScheduledDay, Unscheduled
from solver.model.solution import Rank, Reason, Route, Solution, Stop, Unserved
from solver.model.technicians import Break, HeldKey, Shift, Technician, Underway
from solver.model.units import NO_ROAD, UNLIMITED, minutes, ticks
from solver.model.violation import BrokenRulesError, Rule, Violation
from solver.programme.check import check_schedule

__all__ = [
    "NO_ROAD",
    "UNLIMITED",
    "After",
    "Break",
    "BrokenRulesError",
    "Calendar",
    "Call",
    "DateReason",
    "Every",
    "Formulation",
    "Frequency",
    "HeldKey",
    "KeyCenter",
    "Lab",
    "Method",
    "Objective",
    "Options",
    "Period",
    "Priority",
    "Problem",
    "Programme",
    "Progress",
    "Quota",
    "Rank",
    "Reason",
    "Refusal",
    "Repeat",
    "ReversedCall",
    "Role",
    "Route",
    "Rule",
    "Schedule",
    "ScheduledDay",
    "Shift",
    "Solution",
    "Stop",
    "StopKind",
    "Technician",
    "Underway",
    "Unscheduled",
    "Unserved",
    "UnsupportedError",
    "Violation",
    "Visit",
    "Window",
    "arrange",
    "check",
    "check_schedule",
    "is_compiled",
    "minutes",
    "programme_refusals",
    "refusals",
    "solve",
    "solve_programme",
    "ticks",
    "warm_up",
]
