"""What the paper's algorithm takes."""

from solver.model.options import Options, Refusal
from solver.model.problem import Problem
from solver.rules.all_technicians import ALL_TECHNICIANS
from solver.rules.breaks import BREAKS
from solver.rules.capacity import CAPACITY
from solver.rules.catalog import features
from solver.rules.holding_times import HOLDING_TIMES
from solver.rules.keys import KEYS
from solver.rules.pins import PINS
from solver.rules.promises import PROMISES
from solver.rules.roads import ROADS
from solver.rules.shifts import SHIFTS
from solver.rules.skills import SKILLS
from solver.rules.windows import WINDOWS

SUPPORTED = frozenset(
    {SKILLS, PINS, KEYS, ROADS, WINDOWS, SHIFTS, HOLDING_TIMES, BREAKS, CAPACITY, ALL_TECHNICIANS, PROMISES}
)


def refusals(problem: Problem, options: Options) -> list[Refusal]:
    """One for each rule of the problem that the algorithm has no notion of, and one for threads."""
    found = [
        Refusal("method", f"The method ils_classic does not support {name}. The method ils does.")
        for name in dict.fromkeys(rule.name for rule in features(problem, beyond=SUPPORTED))
    ]
    if options.threads > 1:
        found.append(Refusal("threads", "The method ils_classic runs on one thread. The method ils can use more."))
    return found
