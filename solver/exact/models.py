"""Builds the models. Each is a relaxation of the next: routes summed, routes apart, and a whole formulation."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from solver.exact import rules
from solver.exact.formulations import FORMULATIONS
from solver.exact.goals import Goal
from solver.exact.network import Flags
from solver.exact.reach import Reach
from solver.exact.relaxation import Relaxation, new_model
from solver.exact.tally import TourTally
from solver.exact.timetable import add_timetable, bound_begins
from solver.exact.tour import Tour
from solver.options import Options


class Brief(NamedTuple):
    """What a model is built from."""

    reaches: Sequence[Reach]
    goal: Goal
    options: Options
    # The arcs that are still worth a variable, for the technicians of whom that is known.
    kept: Mapping[str, Flags]


Builder = Callable[[Brief], Relaxation]


def summed_model(brief: Brief) -> Relaxation:
    """Technicians who share their depots share their variables. Only cuts keep the routes whole and in order."""
    tours = _tours(brief, _crews(brief.reaches))
    for tour in tours:
        rules.call_for_keys(tour)
    return _complete(tours, brief.goal)


def split_model(brief: Brief) -> Relaxation:
    """The same with variables for each technician, so that each route has its own limits."""
    tours = _tours(brief, ([reach] for reach in brief.reaches))
    for tour in tours:
        rules.call_for_keys(tour)
    rules.order_twins(tours)
    return _complete(tours, brief.goal)


def full_model(brief: Brief) -> Relaxation:
    """The chosen formulation, which needs no cuts to be exact."""
    tours, options = _tours(brief, ([reach] for reach in brief.reaches)), brief.options
    for tour in tours:
        FORMULATIONS[options.formulation](tour, options.inequalities)
        if tour.reach.is_timed and not tour.begin:
            table = add_timetable(tour)
            if options.inequalities:
                bound_begins(table)
    rules.order_twins(tours)
    return _complete(tours, brief.goal)


def _tours(brief: Brief, crews: Iterable[list[Reach]]) -> list[Tour]:
    model = new_model()

    def arcs(crew: list[Reach]) -> Flags:
        return reduce(or_, (reach.arcs & brief.kept.get(reach.technician.id, True) for reach in crew))

    return [Tour(model, crew, arcs(crew)) for crew in crews]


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
    tours[0].model.objective = goal.objective(TourTally(tours))
    return Relaxation(tours)
