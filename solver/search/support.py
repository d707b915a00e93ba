"""The rules that the kernels keep. Importing this does not load numba."""

from solver.model.options import Options, Refusal
from solver.model.problem import Problem
from solver.rules.alerts import ALERTS
from solver.rules.all_technicians import ALL_TECHNICIANS
from solver.rules.balance import BALANCE
from solver.rules.breaks import BREAKS
from solver.rules.capacity import CAPACITY
from solver.rules.catalog import features
from solver.rules.crews import CREWS
from solver.rules.due_times import DUE_TIMES
from solver.rules.fairness import FAIRNESS
from solver.rules.holding_times import HOLDING_TIMES
from solver.rules.keys import KEYS
from solver.rules.labs import LABS
from solver.rules.overtime import OVERTIME
from solver.rules.pins import PINS
from solver.rules.pipes import PIPES
from solver.rules.priorities import PRIORITIES
from solver.rules.promises import PROMISES
from solver.rules.roads import ROADS
from solver.rules.sequences import SEQUENCES
from solver.rules.shifts import SHIFTS
from solver.rules.skills import SKILLS
from solver.rules.stability import STABILITY
from solver.rules.technician_cost import TECHNICIAN_COST
from solver.rules.underway import UNDERWAY
from solver.rules.waiting import WAITING
from solver.rules.windows import WINDOWS

SUPPORTED = frozenset(
    {SKILLS, PINS, KEYS, ROADS, WINDOWS, SHIFTS, HOLDING_TIMES, BREAKS, CAPACITY, LABS, ALL_TECHNICIANS}
    | {PRIORITIES, ALERTS, PROMISES, UNDERWAY, CREWS, SEQUENCES, PIPES}
    | {BALANCE, STABILITY, DUE_TIMES, OVERTIME, WAITING, TECHNICIAN_COST, FAIRNESS}
)


def refusals(problem: Problem, options: Options) -> list[Refusal]:
    """One for each rule of the problem that the default search does not keep."""
    unsupported = features(problem, beyond=SUPPORTED)
    return [Refusal("method", f"The method ils does not support {rule.name}.") for rule in unsupported]
