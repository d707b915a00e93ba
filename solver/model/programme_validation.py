"""Refuses a programme whose fields contradict each other, or whose references would mislead a kernel."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from numbers import Integral
from typing import TYPE_CHECKING

import numpy as np

from solver.model.contradictions import frequency_contradictions, quota_contradictions
from solver.model.places import Visit
from solver.model.problem import Problem
from solver.model.units import LARGEST, UNLIMITED
from solver.model.wording import some_of

if TYPE_CHECKING:
    from solver.model.programme import Programme


def validate_programme(programme: "Programme") -> None:
    faults = [*_reference_faults(programme), *_number_faults(programme), *_day_faults(programme)]
    calendar, frequencies = programme.calendar, programme.frequencies
    for name, frequency in frequencies.items():
        faults += (f"visit {name}: {fault.message}" for fault in frequency_contradictions(frequency, calendar))
    for quota in programme.quotas:
        found = quota_contradictions(quota, calendar, None if faults else frequencies)
        faults += (f"quota {quota.id}: {fault.message}" for fault in found)
    if faults:
        raise ValueError("; ".join(faults))


def _unknown(owner: str, what: str, names: Iterable[object], known: Container[object]) -> Iterator[str]:
    if unknown := list(dict.fromkeys(name for name in names if name not in known)):
        yield f"{owner} names {what}: {some_of(unknown)}"


def _reference_faults(programme: "Programme") -> Iterator[str]:
    """The calls in force are not among them: those that no longer make sense are passed over."""
    visits, dates = {visit.id for visit in programme.problem.visits}, set(programme.calendar.dates)
    yield from _unknown("frequencies", "unknown visits", programme.frequencies, visits)
    yield from _unknown("repeats", "unknown visits", (repeat.visit for repeat in programme.repeats), visits)
    yield from _unknown("away", "unknown technicians", programme.away, programme.problem.technician)
    for field in ("variants", "settled", "in_force"):
        yield from _unknown(field, "dates that are not worked", getattr(programme, field), dates)
    for day, made in programme.settled.items():
        yield from _unknown(f"settled on {day}", "unknown visits", made, visits)
        if len(set(made)) < len(made):
            yield f"settled on {day} names a visit more than once"
    for name, count in Counter(quota.id for quota in programme.quotas).items():
        if count > 1:
            yield f"quota {name} appears {count} times"
        if name in visits:
            yield f"quota {name} has the id of a visit"
    for quota in programme.quotas:
        yield from _unknown(f"quota {quota.id}", "unknown visits", quota.visits, visits)


def _number_faults(programme: "Programme") -> Iterator[str]:
    def is_within(number: int, least: int) -> bool:
        return isinstance(number, Integral) and (least <= number <= LARGEST or number == UNLIMITED)

    if not is_within(programme.lab_capacity, 0):
        yield f"lab_capacity must be a whole number from 0 to {LARGEST}, not {programme.lab_capacity!r}"
    for repeat in programme.repeats:
        if not is_within(repeat.due, -LARGEST):
            limits = f"from {-LARGEST} to {LARGEST}"
            yield f"the repeat of {repeat.visit}: due must be a whole number {limits}, not {repeat.due!r}"


def _day_faults(programme: "Programme") -> Iterator[str]:
    problem = programme.problem
    owners = {variant: f"the variant of {day}" for day, variant in programme.variants.items()} | {problem: "problem"}
    usual = _shape(problem) if len(owners) > 1 else {}
    for variant, owner in owners.items():
        if underway := [technician.id for technician in variant.technicians if technician.underway]:
            yield f"{owner} has technicians under way: {some_of(underway)}"
        if variant is problem:
            continue
        if variant.travel is not problem.travel and not np.array_equal(variant.travel, problem.travel):
            yield f"{owner} differs from problem in its travel times"
        yield from (f"{owner} differs from problem in {n}" for n, part in _shape(variant).items() if part != usual[n])


def _shape(problem: Problem) -> dict[str, object]:
    """What is the same on all dates."""

    def links(visit: Visit) -> tuple[object, ...]:
        return visit.key_center, visit.key_return, visit.crew, visit.after

    return {
        "the ids, order or locations of its visits": [(v.id, v.location, v.exit, v.one_way) for v in problem.visits],
        "the keys, crews or sequences of its visits": [links(visit) for visit in problem.visits],
        "the samples or priorities of its visits": [(visit.samples, visit.priority) for visit in problem.visits],
        "the ids, order or depots of its technicians": [(t.id, t.start, t.end) for t in problem.technicians],
        "the ids, order or locations of its key centers": [(each.id, each.location) for each in problem.key_centers],
        "the ids, order or locations of its labs": [(lab.id, lab.location) for lab in problem.labs],
    }
