"""Builds the two kinds of model: a formulation with a route for each technician, and its sum over technicians."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from solver.exact import rules
from solver.exact.formulations import FORMULATIONS
from solver.exact.goals import Goal
from solver.exact.network import Flags
from solver.exact.reach import Reach
from solver.exact.relaxation import Relaxation, new_model
from solver.exact.timetable import add_timetable, bound_begins
from solver.exact.tour import Tour
from solver.options import Options


def full_model(reaches: Sequence[Reach], goal: Goal, options: Options, kept: Mapping[str, Flags]) -> Relaxation:
    """`kept` has the arcs that are still worth a variable, for the technicians of whom that is known."""
    model = new_model()
    tours = [Tour(model, [reach], kept.get(reach.technician.id, reach.arcs)) for reach in reaches]
    for tour in tours:
        FORMULATIONS[options.formulation](tour, options.inequalities)
        if tour.reach.is_timed and not tour.begin:
            table = add_timetable(tour)
            if options.inequalities:
                bound_begins(table)
    rules.order_twins(tours)
    return _complete(tours, goal)


def summed_model(reaches: Sequence[Reach], goal: Goal) -> Relaxation:
    """Technicians who share their depots share their variables. Only cuts keep the routes whole and in order."""
    model = new_model()
    everything = np.ones_like(reaches[0].arcs)
    tours = [Tour(model, crew, everything) for crew in _crews(reaches)]
    for tour in tours:
        rules.call_for_keys(tour)
    return _complete(tours, goal)


def _crews(reaches: Sequence[Reach]) -> Iterable[list[Reach]]:
    crews: dict[tuple[int, int], list[Reach]] = {}
    for reach in reaches:
        crews.setdefault((reach.technician.start, reach.technician.end), []).append(reach)
    return crews.values()


def _complete(tours: Sequence[Tour], goal: Goal) -> Relaxation:
    for tour in tours:
        rules.conserve_routes(tour)
        rules.forbid_empty_calls(tour)
        rules.limit_work(tour)
        rules.limit_samples(tour)
    rules.serve_at_most_once(tours)
    tours[0].model.objective = goal.objective(tours)
    return Relaxation(tours)
