"""A bound that takes no model, for a run that ends before CBC has solved anything."""

import math

import numpy as np

from solver.model.places import Priority
from solver.model.problem import Problem
from solver.model.solution import Solution
from solver.model.units import minutes


def first_bound(problem: Problem, plan: Solution) -> float:
    """Each of as many visits as the plan serves takes its service and the shortest drive that leads to it."""
    # A visit with one direction has it twice.
    ways = np.array([[visit.ends(), visit.ends(visit.directions[-1])] for visit in problem.visits])
    entries, exits = ways[:, :, 0], ways[:, :, 1]
    between = problem.travel[exits[:, :, None, None], entries].min(axis=(1, 3)).astype(float)
    np.fill_diagonal(between, np.inf)
    others = [*(center.location for center in problem.key_centers), *(who.start for who in problem.technicians)]
    drives = np.minimum(between.min(axis=0), problem.travel[others][:, entries].min(axis=(0, 2)))
    costs = np.sort(drives + [visit.service for visit in problem.visits])
    work = costs[: len(problem.visits) - len(plan.unserved)].sum()
    # An urgent visit that begins before `now` lowers the objective.
    lead = max(0, problem.urgent_since - min(technician.available for technician in problem.technicians))
    urgent = sum(visit.priority == Priority.URGENT for visit in problem.visits)
    return min(plan.objective, minutes(int(work) - math.ceil(problem.objective.urgency) * lead * urgent))
