"""The day without its lower priorities, which tells how soon each alert could begin."""

from dataclasses import replace

import numpy as np

from solver.model.options import Method, Options
from solver.model.places import Priority, Visit
from solver.model.problem import Objective, Problem
from solver.model.technicians import Technician
from solver.model.validation import MAX_WEIGHTS
from solver.rules.sequences import with_prerequisites

# The share of a solve's time that this may take.
TIME_SHARE = 0.2


def urgent_only(problem: Problem) -> Problem:
    """Its urgent visits are to begin as soon as they can. It has only the locations that it needs, to be quick."""
    wanted = with_prerequisites(problem, {visit.id for visit in problem.visits if visit.priority == Priority.URGENT})
    visits = [visit for visit in problem.visits if visit.id in wanted]
    used = {place.location for places in (problem.key_centers, problem.labs) for place in places}
    used |= {end for visit in visits for end in visit.ends()}
    used |= {at for person in problem.technicians for at in (person.start, person.origin, person.end)}
    row = {location: number for number, location in enumerate(sorted(used))}

    def moved(person: Technician) -> Technician:
        underway = person.underway and replace(person.underway, location=row[person.origin])
        return replace(person, start=row[person.start], end=row[person.end], underway=underway)

    def placed(visit: Visit) -> Visit:
        return replace(visit, location=row[visit.location], exit=None if visit.exit is None else row[visit.exit])

    return Problem(
        problem.travel[np.ix_([*row], [*row])],
        tuple(map(placed, visits)),
        tuple(map(moved, problem.technicians)),
        tuple(replace(center, location=row[center.location]) for center in problem.key_centers),
        Objective(urgency=MAX_WEIGHTS["urgency"], stability=problem.objective.stability and Objective.stability),
        problem.urgent_since,
        tuple(replace(lab, location=row[lab.location]) for lab in problem.labs),
    )


def effort_for(urgent: Problem, options: Options) -> Options:
    """A short search, whatever the method of the solve."""
    return Options(Method.ILS, iterations=min(50 * len(urgent.visits), 2000), seed=options.seed)
