"""Chooses roles, directions and placements for routes that wait for each other, where the best of each may not fit."""

from collections.abc import Iterable, Mapping

from solver.arrange.candidates import Placements
from solver.arrange.directions import CrewDirections, crew_directions
from solver.arrange.order import Order, parts_in
from solver.arrange.placement import effort
from solver.arrange.roles import Crew
from solver.evaluation.assembly import complete_routes
from solver.evaluation.trials import Calls
from solver.model.calls import StopKind, directed
from solver.model.problem import Problem
from solver.rules.catalog import duty_violations, limit_violations, plan_violations, total_cost
from solver.rules.underway import is_only_returning
from solver.timetable.links import linked_routes

# So many calls may be timed in all trials together, which is about a second's worth.
_EFFORT = 4000
# The width of the beam for a route in which roles are swapped.
_WIDTH = 8
# By technician.
Plan = dict[str, Calls]


class LinkedChoice:
    """Changes one crew's roles or direction, or one route's placement, for as long as that gains."""

    def __init__(self, problem: Problem, placed: Iterable[Placements], plans: list[Plan]) -> None:
        """It starts from the best of the `plans`."""
        self.problem, self.effort_left = problem, _EFFORT
        self._placed = {_key(each.order): each for each in placed}
        self.least, self.best = min(((self._drawbacks(plan), plan) for plan in plans), key=lambda pair: pair[0])

    def improved(self, crews: Mapping[str, list[Crew]], had: Mapping[str, str]) -> Plan:
        """A crew that has the roles which it `had` swaps them only to mend the plan."""
        before = None
        while self.best != before:
            before = self.best
            for who in (who for group in linked_routes(self.problem, before) for who in group):
                for calls in self._placements(who, parts_in(self.best[who])) if self.effort_left > 0 else ():
                    self._try({who: calls})
            for visit, ways in crews.items():
                is_as_before = all(had.get(part) == who for who, part in ways[0].items())
                may_swap = ways[1:] and (self.least[0] or not is_as_before)
                for crew in ways if may_swap and self.effort_left > 0 else ():
                    self._try(self._with_roles(visit, crew))
                directions = self.problem.visit[visit].directions
                for reversed in directions if directions[1:] and self.effort_left > 0 else ():
                    self._try(self._with_direction(visit, reversed))
        return self.best

    def _directions(self) -> dict[str, bool]:
        return crew_directions(self.problem, [*self.best.values()])

    def _placements(self, who: str, parts: tuple[str, ...], crews: CrewDirections | None = None) -> list[Calls]:
        order = Order(self.problem, self.problem.technician[who], parts, crews or self._directions())
        if (key := _key(order)) not in self._placed:
            self._placed[key] = Placements(order, _WIDTH, self.best[who])
            self.effort_left -= effort(order)
        return self._placed[key].for_meeting

    def _with_direction(self, visit: str, reversed: bool) -> Plan:
        crews = self._directions() | {visit: reversed}
        wrong = {directed(StopKind.VISIT, part.id, not reversed) for part in self.problem.crew(visit)}
        turning = {who: parts_in(calls) for who, calls in self.best.items() if not wrong.isdisjoint(calls)}
        return {who: self._placements(who, parts, crews)[0] for who, parts in turning.items()}

    def _with_roles(self, visit: str, crew: Crew) -> Plan:
        changed = {}
        for who, part in crew.items():
            old = parts_in(self.best[who])
            if part not in old:
                new = tuple(part if self.problem.visit_and_role(name)[0] == visit else name for name in old)
                changed[who] = self._placements(who, new)[0]
        return changed

    def _try(self, changed: Plan) -> None:
        trial = self.best | changed
        if trial != self.best and self.effort_left > 0 and (found := self._drawbacks(trial)) < self.least:
            self.least, self.best = found, trial

    def _drawbacks(self, plan: Plan) -> tuple[int, int, int]:
        """How many rules the plan breaks, by how much, and what it costs."""
        self.effort_left -= sum(map(len, plan.values()))
        problem, routes = self.problem, complete_routes(self.problem, plan)
        broken = plan_violations(problem, routes)
        for technician, route in zip(problem.technicians, routes, strict=True):
            if not is_only_returning(technician, route):
                broken += duty_violations(problem, technician, route) + limit_violations(problem, technician, route)
        return len(broken), sum(fault.excess for fault in broken), total_cost(problem, routes)


def _key(order: Order) -> tuple[str, Calls]:
    return order.technician.id, tuple(call for ways in order.ways for call in ways)
