"""The schedule that a search starts from, and the one that it ends on."""

from collections import Counter
from collections.abc import Iterator
from datetime import date

import numpy as np
from numpy.typing import NDArray

from solver.evaluation.trials import Calls
from solver.model.calls import Call, StopKind
from solver.model.programme import Programme
from solver.model.units import UNLIMITED
from solver.periodic.layout import DRAW, FOR_OWN, OWN, REPEAT
from solver.periodic.requirements import DrawCounts
from solver.periodic.state import ProgrammeState, Task
from solver.search.encoding import Encoding
from solver.search.layout import NONE

_DAYS_A_WEEK = 7


def start(state: ProgrammeState, programme: Programme) -> None:
    """Keeps what still holds of the schedule in force, and books the rest where it costs least."""
    pairs = zip(programme.open_dates, state.days, strict=True)
    routes = [_still_open(programme, day, search.encoding) for day, search in pairs]
    _start_around(state, routes)
    table = state.table
    crowded = set(table["first"][(table["kind"] == REPEAT) & (table["booked"] == 0)])
    if crowded and programme.in_force:
        # Those dates are filled anew, so that their repeats go first.
        _start_around(state, [[()] * len(own) if at in crowded else own for at, own in enumerate(routes)])


def _start_around(state: ProgrammeState, routes: list[list[Calls]]) -> None:
    tasks = [task for at, own in enumerate(routes) for visit in state.visits_in(own) for task in _any(state, visit, at)]
    state.start_from(routes, tasks, [own.choice for own in state.requirements.own])
    _fill_up(state)


def _fill_up(state: ProgrammeState) -> None:
    for is_last in (False, True):
        state.keep_to_shares(not is_last)
        state.fill(_missing(state), thorough=is_last)


def end_on_best(state: ProgrammeState) -> None:
    """Goes back to the best schedule. It leaves no visit missing that fits, and no turn taken before its time."""
    counts, periods = None, 1
    while True:
        routes = state.best_routes()
        booked, choices, tasks = list(state.best_bookings(routes)), state.best_choices, list[Task]()
        if counts is not None:
            state.requirements.draw(counts)
        for at, visit, row in booked:
            is_drawn_anew = counts is not None and state.table["kind"][row] == DRAW
            tasks += _draws(state, state.table["quota"][row], visit, at) if is_drawn_anew else [(visit, row, row, at)]
        state.start_from(routes, tasks, choices, in_shares=counts is not None)
        _fill_up(state)
        if (counts := _draws_as_made(state, periods)) is None:
            return
        periods *= 2


def _draws_as_made(state: ProgrammeState, periods: int) -> DrawCounts | None:
    """Fewer draws, if some round has begun though an earlier one lacks visits. The rounds must then close up.

    Only the first few short `periods` of a quota give up their draws, as later ones may be short for that very reason.
    """
    draws = state.table[state.table["kind"] == DRAW]
    counts, has_gap = list[dict[range, int]](), False
    for quota in range(len(state.requirements.programme.quotas)):
        own, made = draws[draws["quota"] == quota], Counter[range]()
        short = own["first_turn"][own["booked"] < own["times"]]
        is_early = len(short) > 0 and bool(own["booked"][own["first_turn"] > short[0]].any())
        given_up = np.unique(own["first"][own["booked"] < own["times"]])[: periods if is_early else 0]
        for row in own:
            made[range(row["first"], row["beyond"])] += int(row["booked" if row["first"] in given_up else "times"])
        counts.append(dict(made))
        has_gap |= is_early
    return counts if has_gap else None


def _still_open(programme: Programme, day: date, encoding: Encoding) -> list[Calls]:
    routes, absent, seen = programme.in_force.get(day, {}), programme.absent(day), set[Call]()

    def is_new(call: Call) -> bool:
        is_known = Call(*call) in encoding.number and Call(*call) not in seen
        seen.update([Call(*call)] if call.kind == StopKind.VISIT else ())
        return is_known

    people = encoding.problem.technicians
    return [() if person.id in absent else tuple(filter(is_new, routes.get(person.id, ()))) for person in people]


def _draws(state: ProgrammeState, quota: int, visit: int, at: int) -> list[Task]:
    rows = state.requirements.rows_of_quota[quota]
    return [(visit, rows.start, rows.stop - 1, at)]


def _any(state: ProgrammeState, visit: int, at: int) -> Iterator[Task]:
    """Tasks for all that a visit in force could be booked for."""
    wanted = state.requirements
    own = state.horizon.visit[visit]
    yield visit, own["first_requirement"], own["first_requirement"] + own["requirements"] - 1, at
    yield visit, wanted.rows_of_repeats.start, wanted.rows_of_repeats.stop - 1, at
    for quota in state.horizon.membership["quota"][own["first_membership"] :][: own["memberships"]]:
        yield from _draws(state, quota, visit, at)


def _along_a_tour(state: ProgrammeState) -> NDArray[np.intp]:
    """Each visit's place on a tour from the remotest to the nearest that is left, wells of one key center together.

    Visits that are booked in that order fill one route after the other, each in one area.
    """
    day, count = state.days[0].day, len(state.horizon.visit)
    nodes, place = day.node[:count], np.zeros(count, np.intp)
    left = np.flatnonzero(state.horizon.visit["requirements"])
    away = -nodes["remoteness"][left]
    for number in range(len(left)):
        nearest = int(away.argmin())
        last, left = left[nearest], np.delete(left, nearest)
        place[last] = number
        other_center = nodes["pickup"][left] != nodes["pickup"][last]
        away = day.travel[nodes["exit"][last], nodes["entry"][left]] + other_center * UNLIMITED
    return place


def _missing(state: ProgrammeState) -> list[Task]:
    """Higher priorities first. Within each, prerequisites, and visits with few dates to choose from."""
    table, visits = state.table, state.horizon.visit
    if not (short := np.flatnonzero(table["booked"] < table["times"]).tolist()):
        return []
    place = _along_a_tour(state)
    options = (state.horizon.allowed & FOR_OWN > 0).sum(axis=1)
    keyed: dict[tuple[float, ...], Task] = {}
    for row in short:
        owed = table[row]
        if owed["kind"] == DRAW:
            # The limit on each week leaves a draw about as few dates as a weekly visit has.
            for count in range(owed["booked"], owed["times"]):
                key: tuple[float, ...] = -owed["penalty"], 0, _DAYS_A_WEEK, np.inf, row, count
                keyed[key] = NONE, row, row, NONE
            continue
        own = visits[visit := int(owed["visit"])]
        rows = range(own["first_requirement"], own["first_requirement"] + own["requirements"])
        if owed["kind"] != OWN or table["booked"][rows.start : rows.stop].any():
            rows = range(row, row + 1)
        choice = own["patterns"] or options[visit] / max(1, table["times"][rows.start : rows.stop].sum())
        key = -max(owed["penalty"], own["weight"]), own["depth"], choice, place[visit], rows.start
        keyed[key] = visit, rows.start, rows.stop - 1, NONE
    return [keyed[key] for key in sorted(keyed)]
