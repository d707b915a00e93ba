"""The kernels' day for each open date. Dates with the same hours share one encoding, whoever is away."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from solver.model.calls import StopKind
from solver.model.problem import Problem, part_of
from solver.model.programme import Programme
from solver.periodic.entries import find_servable
from solver.programme.alone import Alone
from solver.programme.days import as_repeat, day_problem
from solver.rules.fairness import FAIRNESS
from solver.search.encoding import Encoding
from solver.search.layout import NONE, TERMS, Records, records
from solver.search.matrix import lay_out
from solver.search.state import SearchState


class Dates:
    def __init__(self, programme: Programme) -> None:
        self.programme, self.matrix = programme, lay_out(programme.problem.travel)
        self._encodings: dict[Problem, Encoding] = {}
        self._repeat_days: dict[date, Problem] = {}

    def servable(self) -> NDArray[np.bool_]:
        """By visit and open date: whether somebody could make it then, if there were no other."""
        programme, found = self.programme, dict[tuple[Problem, frozenset[str]], NDArray[np.bool_]]()
        kinds = [(programme.variant(day), programme.absent(day)) for day in programme.open_dates]
        for kind, day in zip(kinds, programme.open_dates, strict=True):
            if kind not in found:
                state, found[kind] = self.state(day, 0), np.zeros(len(programme.problem.visits), np.bool_)
                state.start_from(state.encoding.ways_home)
                find_servable(state.day, state.search, found[kind])
                found[kind] &= state.visits["samples"][: len(found[kind])] <= programme.lab_capacity
        servable, alone = np.column_stack([found[kind] for kind in kinds]), Alone(programme)
        for fits, visit in zip(servable, programme.problem.visits, strict=True):
            # The kernels' price of a linked visit is only an estimate.
            if visit.crew_size > 1 or visit.after:
                dates = set(alone.servable_on(visit.id, programme.open_dates))
                fits[:] = [day in dates for day in programme.open_dates]
        return servable

    def make_urgent(self, repeats: Mapping[date, Mapping[str, int]]) -> None:
        """`repeats` has, by date, when each of those visits is due."""
        for day, dues in repeats.items():
            usual = self.programme.variant(day)
            visits = (as_repeat(visit, dues[visit.id]) if visit.id in dues else visit for visit in usual.visits)
            self._repeat_days[day] = part_of(usual, visits=tuple(visits))

    def state(self, day: date, seed: int) -> SearchState:
        """A new search of the date, in which the routes of those who are away are frozen."""
        problem = self._repeat_days.get(day) or self.programme.variant(day)
        if problem not in self._encodings:
            self._encodings[problem] = Encoding(problem, self.matrix)
        encoding, at_work = self._encodings[problem], day_problem(self.programme, day, ())
        is_away = np.array([technician.id not in at_work.technician for technician in problem.technicians])
        own = encoding.own_day()
        staff, terms = own.technician.copy(), records(1, TERMS)
        staff["must_work"] &= ~is_away
        terms[0] = own.terms
        terms["fairness"], terms["urgent_since"] = FAIRNESS.weight(at_work), at_work.urgent_since
        nodes = self._with_routes_in_force(encoding, own.node, day)
        state = SearchState(encoding, seed, replace(own, node=nodes, technician=staff, terms=terms[0]))
        state.routes["frozen"] = is_away
        return state

    def _with_routes_in_force(self, encoding: Encoding, nodes: Records, day: date) -> Records:
        """So that it costs `stability` to hand a visit on."""
        if not (routes := self.programme.in_force.get(day)):
            return nodes
        nodes = nodes.copy()
        for number, technician in enumerate(encoding.problem.technicians):
            calls = (call for call in routes.get(technician.id, ()) if call.kind == StopKind.VISIT)
            planned = [encoding.number.get((call.kind, call.id), NONE) for call in calls]
            nodes["planned"][[node for node in planned if node != NONE]] = number
        return nodes
