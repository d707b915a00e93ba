"""What the two-index model takes. It knows how long a route is, and not when anything happens."""

from solver.exact.arcs.graph import Graph
from solver.model.options import Refusal
from solver.model.places import Priority
from solver.model.problem import Problem
from solver.rules.all_technicians import ALL_TECHNICIANS
from solver.rules.balance import BALANCE
from solver.rules.capacity import CAPACITY
from solver.rules.pins import PINS
from solver.rules.pipes import PIPES
from solver.rules.priorities import PRIORITIES
from solver.rules.promises import PROMISES
from solver.rules.roads import ROADS
from solver.rules.shifts import SHIFTS
from solver.rules.skills import SKILLS
from solver.rules.stability import STABILITY
from solver.rules.technician_cost import TECHNICIAN_COST

SUPPORTED = frozenset(
    {
        PIPES,
        SKILLS,
        PINS,
        ROADS,
        SHIFTS,
        CAPACITY,
        ALL_TECHNICIANS,
        PRIORITIES,
        PROMISES,
        BALANCE,
        STABILITY,
        TECHNICIAN_COST,
    }
)

# Up to these, the graph is found at once.
MAX_VISITS, MAX_TECHNICIANS = 200, 50
MAX_VARIABLES = 200_000

_LEAD, _OFFER = "The formulation arcs takes", "Use the method ils."


def urgency_refusal(problem: Problem) -> Refusal | None:
    if PRIORITIES.weight(problem) and any(visit.priority == Priority.URGENT for visit in problem.visits):
        return Refusal("method", f"{_LEAD} urgent visits only with an urgency of 0. Set that, or use the method ils.")
    return None


def size_refusal(problem: Problem) -> Refusal | None:
    visits, technicians = len(problem.visits), len(problem.technicians)
    for count, most, things in ((visits, MAX_VISITS, "visits"), (technicians, MAX_TECHNICIANS, "technicians")):
        if count > most:
            return Refusal("method", f"{_LEAD} at most {most} {things}, and this day has {count:,}. {_OFFER}")
    if technicians * (arcs := Graph(problem).size) > MAX_VARIABLES:
        size = f"{technicians} technicians and {arcs:,} arcs make {technicians * arcs:,}"
        return Refusal("method", f"{_LEAD} a size of at most {MAX_VARIABLES:,} (technicians x arcs): {size}. {_OFFER}")
    return None
