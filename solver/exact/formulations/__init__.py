"""The four ways to keep a route in one piece and its key calls in order."""

from collections.abc import Callable

from solver.exact.formulations import flow, layered, node, time
from solver.exact.tour import Tour
from solver.model.options import Formulation

# Each takes one technician's tour, and whether to add the valid inequalities.
FORMULATIONS: dict[Formulation, Callable[[Tour, bool], None]] = {
    Formulation.FLOW: flow.formulate,
    Formulation.TIME: time.formulate,
    Formulation.NODE: node.formulate,
    Formulation.LAYERED: layered.formulate,
}
