"""The problem of one date of a programme."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date

from solver.model.places import Priority, Visit
from solver.model.problem import Problem, part_of
from solver.model.programme import Programme


def day_problem(
    programme: Programme, day: date, visits: Iterable[str], repeats: Mapping[str, int] | None = None
) -> Problem:
    """The date with these visits alone, and without those who are away. `repeats` has when each urgent one is due.

    The caller sees to it that each prerequisite is among the visits, and that none is pinned to someone who is away.
    """
    whole, absent, repeats = programme.variant(day), programme.absent(day), repeats or {}
    chosen = tuple(as_repeat(whole.visit[n], repeats[n]) if n in repeats else whole.visit[n] for n in visits)
    return part_of(whole, visits=chosen, technicians=tuple(t for t in whole.technicians if t.id not in absent))


def as_repeat(visit: Visit, due: int) -> Visit:
    return replace(visit, priority=Priority.URGENT, due=min(visit.due, due))
