"""Turns a problem into the kernels' arrays, and their rows back into calls."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from solver.evaluation.trials import Calls, way_home
from solver.model.problem import Call, Priority, Problem, StopKind, Technician, Visit, Window
from solver.model.steps import call_step, end_step, start_step
from solver.model.units import NO_ROAD, UNLIMITED
from solver.rules.balance import BALANCE
from solver.rules.priorities import PRIORITIES
from solver.rules.stability import STABILITY
from solver.rules.underway import past_work
from solver.search.layout import NODE, NONE, TECHNICIAN, TERMS, Day, Records, Search, records
from solver.search.matrix import lay_out
from solver.search.neighbours import list_neighbours
from solver.timetable.routes import time_route

_NEIGHBOURS = 64


class Encoding:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        centers = problem.key_centers
        # By node.
        self.calls = [
            *(Call(StopKind.VISIT, visit.id) for visit in problem.visits),
            *(Call(StopKind.KEY_PICKUP, center.id) for center in centers),
            *(Call(StopKind.KEY_RETURN, center.id) for center in centers),
        ]
        self.number = {call: number for number, call in enumerate(self.calls)}
        self.ways_home = [way_home(problem, technician) for technician in problem.technicians]
        self.penalty = _penalties(problem)
        self.day = self._day()

    def write(self, search: Search, technician: int, calls: Iterable[Call]) -> None:
        """Puts the calls into the technician's row, for `load` to take up."""
        start = len(self.calls) + technician
        nodes = [start, *(self.number[call] for call in calls), start + len(self.problem.technicians)]
        search.stop["node"][technician, : len(nodes)] = nodes
        search.route["size"][technician] = len(nodes)

    def read(self, search: Search, row: int, technician: int) -> Calls:
        nodes = search.stop["node"][row, 1 : search.route["size"][row] - 1].tolist()
        if min(nodes, default=len(self.calls)) >= len(self.problem.visits):
            return self.ways_home[technician]
        return tuple(self.calls[node] for node in nodes)

    def _day(self) -> Day:
        problem = self.problem
        travel, inbound, place = lay_out(problem.travel)
        skill_sets = {skills: row for row, skills in enumerate(dict.fromkeys(v.skills for v in problem.visits))}
        skilled = np.zeros((len(skill_sets), len(problem.technicians)), np.bool_)
        for skills, row in skill_sets.items():
            skilled[row] = [skills <= technician.skills for technician in problem.technicians]
        owed = np.zeros((len(problem.technicians), len(problem.key_centers)), np.bool_)
        first_return = len(problem.visits) + len(problem.key_centers)
        for technician, calls in enumerate(self.ways_home):
            owed[technician, [self.number[call] - first_return for call in calls]] = True
        nodes, staff = self._nodes(skill_sets), self._technicians()
        near = np.zeros((len(problem.visits), min(len(problem.visits), _NEIGHBOURS)), np.int32)
        nodes["place"] = place[nodes["place"]]
        day = Day(travel, inbound, nodes, staff, near, skilled, owed, self._terms(nodes, staff))
        list_neighbours(day, nodes["place"].copy(), np.zeros(_NEIGHBOURS, np.int64))
        return day

    def _nodes(self, skill_sets: dict[frozenset[str], int]) -> Records:
        problem = self.problem
        visits, technicians = problem.visits, problem.technicians
        steps = [call_step(problem, call) for call in self.calls]
        steps += [*map(start_step, technicians), *map(end_step, technicians)]
        nodes = records(len(steps), NODE)
        nodes["pickup"] = nodes["back"] = NONE
        _set(
            nodes,
            place=[step.entry for step in steps],
            service=[step.service for step in steps],
            opens=[step.opens for step in steps],
            closes=[step.closes for step in steps],
            max_hold=[step.max_hold for step in steps],
        )
        numbers = {technician.id: number for number, technician in enumerate(technicians)}
        planned = {visit: numbers[technician] for visit, technician in problem.planned_technician.items()}
        _set(
            nodes[: len(visits)],
            samples=[visit.samples for visit in visits],
            pickup=[self._key_stop(StopKind.KEY_PICKUP, problem.pickup_center(visit)) for visit in visits],
            back=[self._key_stop(StopKind.KEY_RETURN, visit.return_center) for visit in visits],
            planned=[planned.get(visit.id, NONE) for visit in visits],
            bound=[_only_technician(problem, visit, numbers) for visit in visits],
            skill_set=[skill_sets[visit.skills] for visit in visits],
            urgent=[visit.priority == Priority.URGENT and problem.objective.urgency > 0 for visit in visits],
            penalty=[self.penalty[visit.priority] for visit in visits],
        )
        origins = list({technician.origin for technician in technicians})
        nodes["remoteness"] = problem.travel[origins].min(axis=0)[nodes["place"]]
        return nodes

    def _key_stop(self, kind: StopKind, center: str | None) -> int:
        return NONE if center is None else self.number[Call(kind, center)]

    def _technicians(self) -> Records:
        problem, technicians = self.problem, self.problem.technicians
        staff, pauses = records(len(technicians), TECHNICIAN), [technician.break_ for technician in technicians]
        pinned = {visit.technician for visit in problem.visits}
        twins: dict[Technician, int] = {}
        alike = (t if t.id in pinned else replace(t, id="", planned=()) for t in technicians)
        _set(
            staff,
            limit=[min(t.max_duration, t.deadline - t.available, NO_ROAD - 1) for t in technicians],
            room=[technician.room for technician in technicians],
            past_work=[past_work(technician) for technician in technicians],
            idle_work=[
                time_route(problem, t, calls).work for t, calls in zip(technicians, self.ways_home, strict=True)
            ],
            has_break=[pause is not None for pause in pauses],
            break_duration=[pause.duration if pause else 0 for pause in pauses],
            break_earliest=[pause.earliest if pause else 0 for pause in pauses],
            break_latest=[pause.latest if pause else 0 for pause in pauses],
            twin=[twins.setdefault(technician, number) for number, technician in enumerate(alike)],
            underway=[technician.underway is not None for technician in technicians],
            must_work=[problem.must_work(technician) for technician in technicians],
            has_keys=[bool(technician.keys) for technician in technicians],
        )
        return staff

    def _terms(self, nodes: Records, staff: Records) -> Records:
        problem, terms = self.problem, records(1, TERMS)
        places = nodes[: len(self.calls)]
        clocked = (places["opens"] > Window().start) | (places["closes"] < Window().end)
        clocked |= places["urgent"] | (places["max_hold"] < UNLIMITED)
        _set(
            terms,
            visits=[len(problem.visits)],
            centers=[len(problem.key_centers)],
            technicians=[len(staff)],
            neighbours=[min(len(problem.visits), _NEIGHBOURS)],
            penalty=[nodes["penalty"].sum()],
            balance=[BALANCE.weight(problem)],
            urgency=[PRIORITIES.weight(problem)],
            stability=[STABILITY.weight(problem)],
            urgent_since=[problem.urgent_since],
            timed=[clocked.any() or staff["has_break"].any()],
        )
        return terms[0]


def _set(table: Records, **columns: Sequence[object]) -> None:
    for name, column in columns.items():
        table[name] = column


def _penalties(problem: Problem) -> dict[Priority, int]:
    """An idle technician counts 1, so the lowest visit outweighs them all."""
    count, penalty, penalties = Counter(visit.priority for visit in problem.visits), len(problem.technicians) + 1, {}
    for priority in reversed(Priority):
        penalties[priority] = penalty
        penalty *= count[priority] + 1
    return penalties


def _only_technician(problem: Problem, visit: Visit, numbers: dict[str, int]) -> int:
    """A well that is pinned to one technician while another has its key gets a number that is nobody's."""
    named = {numbers[name] for name in (visit.technician, problem.key_holder.get(visit.id)) if name is not None}
    return NONE if not named else named.pop() if len(named) == 1 else len(numbers)
