"""Turns a problem into the kernels' arrays, and their rows back into calls."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from solver.evaluation.trials import Calls, way_home
from solver.model.calls import Call, ReversedCall, StopKind
from solver.model.places import Visit, Window
from solver.model.problem import Problem
from solver.model.steps import Step, call_step, end_step, start_step
from solver.model.technicians import Technician
from solver.model.units import NO_ROAD, UNLIMITED
from solver.rules.balance import BALANCE
from solver.rules.catalog import route_cost
from solver.rules.due_times import DUE_TIMES
from solver.rules.fairness import FAIRNESS, shift_length
from solver.rules.overtime import OVERTIME
from solver.rules.pipes import PIPES
from solver.rules.priorities import PRIORITIES
from solver.rules.promises import penalties
from solver.rules.stability import STABILITY
from solver.rules.technician_cost import TECHNICIAN_COST
from solver.rules.underway import past_work
from solver.rules.waiting import WAITING
from solver.search.layout import CLOSURE, NODE, NONE, TECHNICIAN, TERMS, TIMING, Day, Records, Search, records
from solver.search.link_encoding import as_its_crew, link_table, linked_visits, share_of
from solver.search.matrix import Matrix, lay_out
from solver.search.neighbours import SAME_CENTER, list_neighbours
from solver.timetable.routes import time_route

_NEIGHBOURS = 64
# The most that a timed route may run over during a search, as a share of its limit.
_LEEWAY = 0.25


class Encoding:
    def __init__(self, problem: Problem, matrix: Matrix | None = None) -> None:
        """`matrix` is that of another encoding with the same travel times."""
        self.problem, self.matrix = problem, matrix or lay_out(problem.travel)
        centers = problem.key_centers
        # By node.
        self.calls = [
            *(Call(StopKind.VISIT, visit.id) for visit in problem.parts),
            *(Call(StopKind.KEY_PICKUP, center.id) for center in centers),
            *(Call(StopKind.KEY_RETURN, center.id) for center in centers),
            *(Call(StopKind.DEPOT, lab.id) for lab in problem.labs),
        ]
        self.number: dict[tuple[StopKind, str], int] = {call: number for number, call in enumerate(self.calls)}
        self.ways_home = [way_home(problem, technician) for technician in problem.technicians]
        # By row of `Day.link`.
        self.linked = linked_visits(problem)
        self.day = self._day()

    def own_day(self) -> Day:
        """The day for one more thread."""
        return replace(self.day, node=self.day.node.copy()) if self.linked else self.day

    def write(self, search: Search, technician: int, calls: Sequence[Call]) -> None:
        """Puts the calls into the technician's row, for `load` to take up."""
        start = len(self.calls) + technician
        nodes = [start, *(self.number[call.kind, call.id] for call in calls), start + len(self.problem.technicians)]
        search.stop["node"][technician, : len(nodes)] = nodes
        search.stop["reversed"][technician, : len(nodes)] = [False, *(call.reversed for call in calls), False]
        search.route["size"][technician] = len(nodes)

    def read(self, search: Search, row: int, technician: int) -> Calls:
        stops = search.stop[row, 1 : search.route["size"][row] - 1]
        nodes, directions = stops["node"].tolist(), stops["reversed"].tolist()
        if min(nodes, default=len(self.calls)) >= len(self.problem.parts):
            return self.ways_home[technician]
        return tuple(
            ReversedCall(*self.calls[n]) if r else self.calls[n] for n, r in zip(nodes, directions, strict=True)
        )

    def _day(self) -> Day:
        problem = self.problem
        travel, inbound, place = self.matrix
        skill_sets = {skills: row for row, skills in enumerate(dict.fromkeys(v.skills for v in problem.parts))}
        skilled = np.zeros((len(skill_sets), len(problem.technicians)), np.bool_)
        for skills, row in skill_sets.items():
            skilled[row] = [skills <= technician.skills for technician in problem.technicians]
        owed = np.zeros((len(problem.technicians), len(problem.key_centers)), np.bool_)
        centers = list(problem.key_center)
        for row, technician in enumerate(problem.technicians):
            owed[row, [centers.index(key.return_center) for key in technician.keys]] = True
        steps = self._steps()
        nodes = self._nodes(steps, skill_sets)
        staff = self._technicians(in_full=bool(problem.labs or WAITING.applies(problem)) or self._keys_pause(nodes))
        self._allow_for_excess(nodes, staff)
        count = len(problem.parts)
        by_skill = np.argsort(-skilled[nodes["skill_set"][:count]].sum(axis=0), kind="stable")
        near = np.zeros((count, min(count, _NEIGHBOURS)), np.int32)
        same_center = np.full((count, SAME_CENTER), NONE, np.int32)
        nodes["entry"], nodes["exit"] = place[nodes["entry"]], place[nodes["exit"]]
        terms = self._terms(nodes, staff)
        timing = *_timing(problem, steps), link_table(problem, self.linked, nodes["penalty"])
        day = Day(travel, inbound, nodes, *timing, staff, near, same_center, by_skill, skilled, owed, terms)
        list_neighbours(day, np.stack([nodes["entry"], nodes["exit"]]), np.zeros(_NEIGHBOURS, np.int64))
        return day

    def _allow_for_excess(self, nodes: Records, staff: Records) -> None:
        """Widens the hours of each start and end. `keeps_hours` holds a route to the true ones."""
        leeway = np.where(staff["in_full"], 0, _LEEWAY * np.maximum(0, staff["limit"])).astype(np.int64)
        starts, ends = np.split(nodes[len(self.calls) :], 2)
        starts["max_hold"] += leeway
        ends["closes"] += leeway

    def _steps(self) -> list[Step]:
        """By node."""
        problem, technicians = self.problem, self.problem.technicians
        ends = (end_step(t)._replace(closes=_deadline(problem, t)) for t in technicians)
        calls = (as_its_crew(problem, call_step(problem, call)) for call in self.calls)
        return [*calls, *map(start_step, technicians), *ends]

    def _keys_pause(self, nodes: Records) -> bool:
        """Whether a key center has several windows."""
        return bool(nodes["split"][len(self.problem.parts) :].any())

    def _nodes(self, steps: list[Step], skill_sets: dict[frozenset[str], int]) -> Records:
        problem = self.problem
        visits, technicians, weights = problem.parts, problem.technicians, problem.objective
        nodes = records(len(steps), NODE)
        nodes["pickup"] = nodes["back"] = nodes["link"] = NONE
        set_columns(
            nodes,
            entry=[step.entry for step in steps],
            exit=[step.exit for step in steps],
            service=[step.service for step in steps],
            opens=[step.opens for step in steps],
            closes=[step.closes for step in steps],
            max_hold=[UNLIMITED if problem.labs and step.takes_sample else step.max_hold for step in steps],
            priced=[(s.urgent and weights.urgency > 0) or (s.due < UNLIMITED and weights.lateness > 0) for s in steps],
            split=[bool(step.closures) for step in steps],
            takes_sample=[step.takes_sample for step in steps],
            is_lab=[step.kind == StopKind.DEPOT for step in steps],
        )
        links: dict[str | None, int] = {name: row for row, name in enumerate(self.linked)}
        numbers = {technician.id: number for number, technician in enumerate(technicians)}
        planned = {visit: numbers[technician] for visit, technician in problem.planned_technician.items()}
        set_columns(
            nodes[: len(visits)],
            samples=[visit.samples for visit in visits],
            pickup=[self._node(StopKind.KEY_PICKUP, problem.pickup_center(visit)) for visit in visits],
            back=[self._node(StopKind.KEY_RETURN, visit.return_center) for visit in visits],
            planned=[planned.get(visit.id, NONE) for visit in visits],
            bound=[_only_technician(problem, visit, numbers) for visit in visits],
            skill_set=[skill_sets[visit.skills] for visit in visits],
            two_way=[True in visit.directions for visit in visits],
            turns_alone=[True in visit.directions and not problem.is_shared(visit.id) for visit in visits],
            link=[links.get(step.id, NONE) for step in steps[: len(visits)]],
        )
        nodes["penalty"][: len(problem.visits)] = penalties(problem, idle=len(technicians))
        origins = list({technician.origin for technician in technicians})
        remoteness = problem.travel[origins].min(axis=0)
        nodes["remoteness"] = np.minimum(remoteness[nodes["entry"]], remoteness[nodes["exit"]])
        return nodes

    def _node(self, kind: StopKind, name: str | None) -> int:
        return NONE if name is None else self.number[Call(kind, name)]

    def _technicians(self, *, in_full: bool) -> Records:
        problem, technicians = self.problem, self.problem.technicians
        staff, pauses = records(len(technicians), TECHNICIAN), [technician.break_ for technician in technicians]
        pinned = {visit.technician for visit in problem.parts}
        twins: dict[Technician, int] = {}
        alike = (t if t.id in pinned else t.anonymous for t in technicians)
        idle = [time_route(problem, t, calls) for t, calls in zip(technicians, self.ways_home, strict=True)]
        set_columns(
            staff,
            limit=[_most_work(t, _deadline(problem, t)) for t in technicians],
            deadline=[_deadline(problem, technician) for technician in technicians],
            longest=[technician.max_duration for technician in technicians],
            room=[UNLIMITED if problem.labs else technician.room for technician in technicians],
            past_work=[past_work(technician) for technician in technicians],
            idle_work=[route.work for route in idle],
            idle_cost=[route_cost(problem, *pair) for pair in zip(technicians, idle, strict=True)],
            capacity=[technician.capacity for technician in technicians],
            carried=[technician.samples for technician in technicians],
            samples_due=[technician.samples_due for technician in technicians],
            regular_end=[_regular_end(technician) for technician in technicians],
            regular_duration=[technician.shift.max_duration for technician in technicians],
            overtime=[technician.shift.overtime for technician in technicians],
            fair_scale=[1 / shift_length(technician) ** 2 for technician in technicians],
            end_lab=[self._node(StopKind.DEPOT, technician.end_lab) for technician in technicians],
            has_samples=[technician.has_samples for technician in technicians],
            at_depot=[technician.is_at_depot for technician in technicians],
            in_full=[in_full or technician.shift.overtime > 0 for technician in technicians],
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
        marked = places["priced"] | places["split"]
        clocked |= marked | (places["link"] != NONE) | (places["max_hold"] < UNLIMITED)
        set_columns(
            terms,
            visits=[len(problem.parts)],
            centers=[len(problem.key_centers)],
            labs=[len(problem.labs)],
            links=[len(self.linked)],
            technicians=[len(staff)],
            neighbours=[min(len(problem.parts), _NEIGHBOURS)],
            penalty=[nodes["penalty"].sum()],
            least_penalty=[nodes["penalty"][: len(problem.visits)].min(initial=UNLIMITED)],
            balance=[BALANCE.weight(problem)],
            stability=[STABILITY.weight(problem)],
            urgent_since=[problem.urgent_since],
            overtime=[OVERTIME.weight(problem)],
            waiting=[WAITING.weight(problem)],
            per_technician=[TECHNICIAN_COST.weight(problem)],
            fairness=[FAIRNESS.weight(problem)],
            leaves_late=[WAITING.applies(problem) or staff["overtime"][staff["regular_duration"] < UNLIMITED].any()],
            has_marked_visits=[marked.any()],
            pipes=[PIPES.share(problem)],
            timed=[clocked.any() or staff["has_break"].any() or staff["in_full"].any()],
        )
        return terms[0]


def set_columns(table: Records, **columns: Sequence[object]) -> None:
    for name, column in columns.items():
        table[name] = column


def _timing(problem: Problem, steps: list[Step]) -> tuple[Records, Records]:
    """`Day.timing` and `Day.closure`."""
    timing, counts = records(len(steps), TIMING), [len(step.closures) for step in steps]
    urgency, lateness = PRIORITIES.weight(problem), DUE_TIMES.weight(problem)
    set_columns(
        timing,
        urgency=[share_of(problem, step, urgency * step.urgent) for step in steps],
        lateness=[share_of(problem, step, lateness) for step in steps],
        due=[step.due for step in steps],
        max_hold=[step.max_hold for step in steps],
        first_closure=[0, *accumulate(counts[:-1])],
        closures=counts,
        urgent=[step.urgent for step in steps],
    )
    return timing, np.array([closure for step in steps for closure in step.closures], CLOSURE)


def _deadline(problem: Problem, technician: Technician) -> int:
    """With labs, the samples aboard are due at one of those, and not at the end."""
    return technician.latest_return if problem.labs else technician.deadline


def _most_work(technician: Technician, deadline: int) -> int:
    """The shift less its break, or else as much of it as lies before or after the break's latest begin."""
    span, pause = min(deadline - technician.available, technician.max_duration, NO_ROAD - 1), technician.break_
    if pause is None:
        return span
    return min(span, max(span - pause.duration, pause.latest - technician.available, deadline - pause.latest))


def _regular_end(technician: Technician) -> int:
    shift, past = technician.shift, technician.underway
    return min(shift.end, past.departed + shift.max_duration) if past else shift.end


def _only_technician(problem: Problem, visit: Visit, numbers: dict[str, int]) -> int:
    """A well that is pinned to one technician while another has its key gets a number that is nobody's."""
    named = {numbers[name] for name in (visit.technician, problem.key_holder.get(visit.id)) if name is not None}
    return NONE if not named else named.pop() if len(named) == 1 else len(numbers)
