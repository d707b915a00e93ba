"""Holds each date of a schedule against the programme, and against the rules of a day."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np

from solver.evaluation.check import check
from solver.model.crews import Precedence
from solver.model.places import Priority, Visit
from solver.model.programme import Programme
from solver.model.schedule import ScheduledDay
from solver.model.violation import Rule, Violation
from solver.programme.days import day_problem
from solver.rules.sequences import without_prerequisite


def shape_violations(programme: Programme, day: date, scheduled: ScheduledDay) -> Iterator[Violation]:
    """What keeps the date from being counted at all."""
    names, known = [visit.id for visit in scheduled.problem.visits], programme.problem.visit
    for text in (
        *(f"{name} is unknown" for name in names if name not in known),
        *(["a visit is listed twice"] if len(set(names)) < len(names) else []),
        *(f"{name} is a repeat, and not among the visits" for name in sorted(scheduled.repeats.difference(names))),
        *_drawn_faults(programme, scheduled),
    ):
        yield Violation(Rule.COVERAGE, text=text, day=day)


def _drawn_faults(programme: Programme, scheduled: ScheduledDay) -> Iterator[str]:
    pools, routine = {quota.id: quota.visits for quota in programme.quotas}, set(scheduled.routine)
    for name, quota in scheduled.drawn.items():
        if name not in routine or name not in pools.get(quota, ()):
            yield f"{name} is drawn for {quota}, and is no routine visit of that pool"


def day_violations(programme: Programme, day: date, scheduled: ScheduledDay) -> Iterator[Violation]:
    found = list(_foreign(programme, day, scheduled)) or check(scheduled.problem, scheduled.solution)
    for left in scheduled.solution.unserved:
        found.append(Violation(Rule.COVERAGE, stop=left.visit, text=f"{left.visit} is in no route"))
    return (replace(fault, day=day) for fault in found)


def _foreign(programme: Programme, day: date, scheduled: ScheduledDay) -> Iterator[Violation]:
    """Where the problem is not that date's. The plan in force only adds a cost, so it may differ."""
    problem = scheduled.problem
    names = [visit.id for visit in problem.visits]
    real = day_problem(programme, day, names)
    for who in sorted(programme.absent(day).intersection(problem.technician)):
        yield Violation(Rule.AWAY, who, text=f"{who} is among the technicians, and is away")
    for visit in problem.visits:
        if visit.after and visit.after.visit not in names:
            yield without_prerequisite(Precedence(visit.after.visit, visit.id, 0, 0))
    differs = {
        "travel times": problem.travel is not real.travel and not np.array_equal(problem.travel, real.travel),
        "technicians": [replace(each, planned=()) for each in problem.technicians]
        != [replace(each, planned=()) for each in real.technicians],
        "visits": not all(map(_is_same, problem.visits, real.visits)),
        "key centers": problem.key_centers != real.key_centers,
        "labs": problem.labs != real.labs,
        "weights": problem.objective != real.objective,
    }
    for what in (what for what, is_different in differs.items() if is_different):
        yield Violation(Rule.COVERAGE, text=f"the {what} are not those of that date")


def _is_same(visit: Visit, usual: Visit) -> bool:
    """A repeat is urgent, and may be due sooner."""
    if visit is usual:
        return True
    if visit.priority == Priority.URGENT:
        usual = replace(usual, priority=Priority.URGENT, due=min(usual.due, visit.due))
    return visit == replace(usual, promised=visit.promised)
