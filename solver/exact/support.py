"""What an exact run takes. A rule that its models left out would make a proof false."""

from solver.exact.arcs import support as arc_routing
from solver.exact.grid import support as grid
from solver.model.options import Formulation, Options, Refusal
from solver.model.problem import Problem
from solver.rules.alerts import ALERTS
from solver.rules.all_technicians import ALL_TECHNICIANS
from solver.rules.balance import BALANCE
from solver.rules.breaks import BREAKS
from solver.rules.capacity import CAPACITY
from solver.rules.catalog import features
from solver.rules.definition import RuleDefinition
from solver.rules.holding_times import HOLDING_TIMES
from solver.rules.keys import KEYS
from solver.rules.pins import PINS
from solver.rules.pipes import PIPES
from solver.rules.priorities import PRIORITIES
from solver.rules.promises import PROMISES
from solver.rules.roads import ROADS
from solver.rules.shifts import SHIFTS
from solver.rules.skills import SKILLS
from solver.rules.stability import STABILITY
from solver.rules.technician_cost import TECHNICIAN_COST
from solver.rules.underway import UNDERWAY
from solver.rules.windows import WINDOWS

# By the four formulations with a variable for each arc.
SUPPORTED = frozenset(
    {
        SKILLS,
        PINS,
        KEYS,
        ROADS,
        WINDOWS,
        SHIFTS,
        HOLDING_TIMES,
        BREAKS,
        CAPACITY,
        ALL_TECHNICIANS,
        PRIORITIES,
        BALANCE,
        STABILITY,
        ALERTS,
        PROMISES,
        TECHNICIAN_COST,
    }
)

MAX_VISITS = 50
# Past this many arc variables, the first relaxation alone takes longer than anyone waits.
MAX_ARCS = 50_000
MAX_LAYERED_ARCS = 150_000

_FOR_LINKS = (Formulation.TIME_INDEXED, Formulation.ASSIGNMENT)
_FOR_OTHERS = (Formulation.FLOW, Formulation.TIME_INDEXED)
_OFFER = "Use the method ils."


def formulation_for(problem: Problem, options: Options) -> Formulation:
    """The one that is named, or else the first that takes the problem, or else the one that comes nearest."""
    if options.formulation:
        return Formulation(options.formulation)
    if PIPES.applies(problem):
        return Formulation.ARCS
    # A day with no links has always had a bound on its cost, which `assignment` does not give.
    rivals = _FOR_LINKS if problem.linked else _FOR_OTHERS
    found = {}
    for formulation in rivals:
        if not (refused := _refusals(problem, options, formulation)):
            return formulation
        found[formulation] = any(refusal.option != "step_minutes" for refusal in refused)
    return min(rivals, key=found.__getitem__) if problem.linked else rivals[0]


def refusals(problem: Problem, options: Options) -> list[Refusal]:
    """One for each rule of the problem that the model lacks, and one for a problem that is too large."""
    return _refusals(problem, options, formulation_for(problem, options))


def _refusals(problem: Problem, options: Options, formulation: Formulation) -> list[Refusal]:
    found = [_rule_refusal(problem, rule, formulation) for rule in features(problem, beyond=_supported(formulation))]
    if formulation == Formulation.ARCS:
        return [*found, *filter(None, [arc_routing.urgency_refusal(problem), arc_routing.size_refusal(problem)])]
    if formulation not in grid.SUPPORTED:
        return [*found, *filter(None, [_size_refusal(problem, formulation)])]
    return found or [*filter(None, [grid.size_refusal(problem, options, formulation)])]


def _supported(formulation: Formulation) -> frozenset[RuleDefinition]:
    return arc_routing.SUPPORTED if formulation == Formulation.ARCS else grid.SUPPORTED.get(formulation, SUPPORTED)


def _rule_refusal(problem: Problem, rule: RuleDefinition, formulation: Formulation) -> Refusal:
    if rule is UNDERWAY:
        underway = [technician.id for technician in problem.technicians if technician.underway]
        names = ", ".join(underway[:5]) + ", ..." * (len(underway) > 5)
        return Refusal("method", f"The method exact cannot plan a day under way ({names} set out). {_OFFER}")
    if not any(rule in _supported(other) for other in Formulation):
        return Refusal("method", f"The method exact does not support {rule.name}. {_OFFER}")
    lacks = f"With the formulation {formulation}, the method exact does not support {rule.name}."
    for other in (Formulation.FLOW, *_FOR_LINKS, Formulation.ARCS):
        if not features(problem, beyond=_supported(other)):
            return Refusal("formulation", f"{lacks} Use the formulation {other}, or the method ils.")
    return Refusal("method", f"{lacks} {_OFFER}")


def _size_refusal(problem: Problem, formulation: Formulation) -> Refusal | None:
    visits, technicians = len(problem.visits), len(problem.technicians)
    if visits > MAX_VISITS:
        return Refusal(
            "method", f"The method exact takes at most {MAX_VISITS} visits, and this day has {visits:,}. {_OFFER}"
        )
    wells = [visit for visit in problem.visits if visit.key_center is not None]
    stops = visits + len({well.key_center for well in wells}) + len({well.return_center for well in wells})
    arcs = technicians * stops**2
    size = f"{technicians:,} technicians and {stops} stops (visits, key pickups and key returns) make"
    if arcs > MAX_ARCS:
        return Refusal(
            "method",
            f"The method exact takes a size of at most {MAX_ARCS:,} (technicians x stops x stops): "
            f"{size} {arcs:,}. {_OFFER}",
        )
    if formulation == Formulation.LAYERED and arcs * stops > MAX_LAYERED_ARCS:
        return Refusal(
            "formulation",
            f"The formulation layered takes a size of at most {MAX_LAYERED_ARCS:,} (technicians x stops x stops x "
            f"stops): {size} {arcs * stops:,}. Use the formulation flow, or the method ils.",
        )
    return None
