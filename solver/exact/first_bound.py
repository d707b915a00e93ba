"""A bound that takes no model, for a run that ends before CBC has solved anything."""

import math

import numpy as np

from solver.model.places import KeyCenter, Priority, Visit
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.model.units import minutes


def first_bound(problem: Problem, plan: Solution) -> float:
    """Each of as many visits as the plan serves takes its service and the shortest drive that leads to it."""
    places: list[Visit | KeyCenter] = [*problem.visits, *problem.key_centers]
    origins = [*(place.location for place in places), *(technician.start for technician in problem.technicians)]
    drives = problem.travel[np.ix_(origins, [visit.location for visit in problem.visits])].astype(float)
    np.fill_diagonal(drives, np.inf)
    costs = np.sort(drives.min(axis=0) + [visit.service for visit in problem.visits])
    work = costs[: len(problem.visits) - len(plan.unserved)].sum()
    # An urgent visit that begins before `now` lowers the objective.
    lead = max(0, problem.urgent_since - min(technician.available for technician in problem.technicians))
    urgent = sum(visit.priority == Priority.URGENT for visit in problem.visits)
    return min(plan.objective, minutes(int(work) - math.ceil(problem.objective.urgency) * lead * urgent))
