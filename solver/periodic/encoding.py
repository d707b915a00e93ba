"""Turns a programme and its requirements into the kernels' tables."""

from collections.abc import Sequence, Sized

import numpy as np

from solver.model.units import COST_PER_MINUTE, COST_PER_TICK
from solver.periodic.layout import DATE, FAR, MEMBERSHIP, PATTERN, PROGRAMME_TERMS, QUOTA, VISIT, Horizon
from solver.periodic.own_dates import OwnDates
from solver.periodic.requirements import Requirements
from solver.search.encoding import set_columns
from solver.search.layout import NONE, Day, Records, records

# Moving a visit to another date costs as much as handing this many on to other technicians.
_HANDOVERS_A_MOVE = 6
# In minutes. A visit goes off its weekday or its pattern only if need be.
_OFF_MINUTES = 10_000
# The chance that a ruin frees the dates of a visit that has several in a period, and of one that has no others.
_FREED, _FREED_IN_VAIN = 0.55, 0.1
# A ruin frees all periods of a visit so often, over their number: if a weekday or a most gap ties them, and if not.
_TIED, _UNTIED, _MOST_OFTEN = 2.0, 0.3, 0.5


def horizon_of(wanted: Requirements, days: list[Day]) -> Horizon:
    programme, first = wanted.programme, wanted.programme.calendar.span.start
    dates, visits = records(len(days), DATE), _visits(wanted)
    dates["number"] = [(day - first).days for day in programme.open_dates]
    dates["weekday"] = [day.weekday() for day in programme.open_dates]
    patterns = [pattern for own in wanted.own for pattern in own.patterns]
    settled = [[(day - first).days for day in programme.settled_dates.get(name, ())] for name in wanted.number]
    memberships = _memberships(wanted)
    pattern, quota = records(len(patterns), PATTERN), records(len(wanted.members), QUOTA)
    visits["first_settled"], visits["settled"] = _ranges(settled)
    visits["first_membership"], visits["memberships"] = _ranges(memberships)
    pattern["first"], pattern["size"] = _ranges(patterns)
    quota["first_member"], quota["members"] = _ranges(wanted.members)
    quota["least_service_cost"] = [visits["service_cost"][each].min() if each else 0 for each in wanted.members]
    return Horizon(
        day=days,
        date=dates,
        visit=visits,
        allowed=np.array([own.allowed for own in wanted.own]),
        pattern=pattern,
        pattern_date=_joined(patterns),
        settled=_joined(settled),
        quota=quota,
        member=_joined(wanted.members),
        membership=np.array([each for own in memberships for each in own], MEMBERSHIP),
        week=wanted.week,
        terms=_terms(wanted),
    )


def _terms(wanted: Requirements) -> Records:
    programme, terms = wanted.programme, records(1, PROGRAMME_TERMS)[0]
    objective = programme.problem.objective
    terms["dates"], terms["visits"] = len(programme.open_dates), len(wanted.own)
    terms["requirements"], terms["owed"], terms["lab_capacity"] = len(wanted.table), wanted.owed, programme.lab_capacity
    terms["moved_cost"] = round(_HANDOVERS_A_MOVE * objective.stability * COST_PER_MINUTE)
    terms["off_cost"], terms["uses_all_technicians"] = _OFF_MINUTES * COST_PER_MINUTE, objective.use_all_technicians
    return terms


def _memberships(wanted: Requirements) -> list[list[tuple[int, int]]]:
    """Of each visit."""
    found: list[list[tuple[int, int]]] = [[] for _ in wanted.own]
    for number, (quota, members) in enumerate(zip(wanted.programme.quotas, wanted.members, strict=True)):
        places = {visit: place for place, visit in enumerate(members)}
        for visit in map(wanted.number.__getitem__, quota.visits):
            found[visit].append((number, places.get(visit, NONE)))
    return found


def _visits(wanted: Requirements) -> Records:
    programme, visits = wanted.programme, wanted.programme.problem.visits
    table, frequencies = records(len(visits), VISIT), [programme.frequency(visit.id) for visit in visits]
    table["first_requirement"], table["requirements"] = _ranges([own.shares for own in wanted.own])
    table["first_pattern"], table["patterns"] = _ranges([own.patterns for own in wanted.own])
    set_columns(
        table,
        least_gap=[frequency.least_gap(programme.calendar) for frequency in frequencies],
        most_gap=[min(frequency.max_gap_days or FAR, FAR) for frequency in frequencies],
        drawn_gap=[max(1, frequency.min_gap_days or 0) for frequency in frequencies],
        weekdays=[own.weekdays for own in wanted.own],
        samples=[visit.samples for visit in visits],
        service_cost=[COST_PER_TICK * visit.service * visit.crew_size for visit in visits],
        prerequisite=[wanted.number[visit.after.visit] if visit.after else NONE for visit in visits],
        weight=[wanted.penalty(visit.priority) for visit in visits],
        period_chance=[_period_chance(own) for own in wanted.own],
    )
    for visit in np.flatnonzero(table["prerequisite"] != NONE):
        # Its dates follow those of its prerequisite.
        table["period_chance"][visit], earlier = 1, table["prerequisite"][visit]
        while earlier != NONE:
            table["depth"][visit] += 1
            table["weight"][earlier] = max(table["weight"][earlier], table["weight"][visit])
            earlier = table["prerequisite"][earlier]
    often = np.where((table["weekdays"] > 0) | (table["most_gap"] < FAR), _TIED, _UNTIED)
    table["horizon_chance"] = np.minimum(_MOST_OFTEN, often / np.maximum(1, table["requirements"]))
    table["horizon_chance"][[all(share.beyond - share.first == 1 for share in own.shares) for own in wanted.own]] = 0
    return table


def _period_chance(own: OwnDates) -> float:
    if all(share.times <= 1 for share in own.shares):
        return 1
    return _FREED_IN_VAIN if len(own.patterns) == 1 else _FREED


def _ranges(lists: Sequence[Sized]) -> tuple[Records, Records]:
    """Where each list begins once they are joined, and its length."""
    sizes = np.array([len(each) for each in lists], np.int64)
    return np.cumsum(sizes) - sizes, sizes


def _joined(lists: list[list[int]]) -> Records:
    return np.array([number for each in lists for number in each], np.int64)
