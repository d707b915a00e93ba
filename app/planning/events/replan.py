"""The open part of a day as a problem for the solver, and its solution as the whole day again."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import solver
from app.domain.day_input import Tracking
from app.domain.day_state import ChangeLevel, State
from app.domain.timetable import Timetable
from app.planning.events.by_hand import open_part, with_waited_for
from app.planning.events.open_visits import OpenVisits
from app.planning.events.other_routes import OtherRoutes, overdue, separable, unchanged, with_pins
from app.planning.events.solving import solve_replan
from app.planning.events.standing import end_gained, standing_route
from app.planning.events.warnings import broken_links, left_in_van, overruns, silences
from app.planning.planning_input import Outcome, PlanningInput, Solve
from app.planning.problem import DayWithTravel
from app.planning.slips import odd_times
from solver import UNLIMITED, Options, Solution
from solver.internal import (
    ResumePoint,
    Stops,
    assemble,
    linked_routes,
    past,
    resume_points,
    served,
    travel_from,
    work_of,
    worth_releasing,
)

_NO_OTHERS = OtherRoutes()


@dataclass(frozen=True, kw_only=True)
class Replan(PlanningInput):
    """A day after events: `problem` is its open part."""

    state: State
    resumed: dict[str, ResumePoint]
    # Each technician's stops that the re-plan cannot change.
    behind: dict[str, Stops]
    visits: OpenVisits
    others: OtherRoutes

    @classmethod
    def of(
        cls,
        located: DayWithTravel,
        state: State,
        before: Timetable | None,
        for_urgent: Collection[str] = (),
        others: OtherRoutes = _NO_OTHERS,
    ) -> Self:
        """Those in `for_urgent` may leave their committed stop, if its work has not begun."""
        whole_day, resumed = located.whole_day, _resume_points(located, state, for_urgent, others.set_aside)
        behind = {who: stops if who in others.set_aside else past(stops) for who, stops in state.routes.items()}
        behind |= {who: point.behind for who, point in resumed.items()}
        # The calls in force speak for themselves. These visits were taken out of them since the last plan.
        promised = before.assignments().keys() - Timetable(state.routes).assignments().keys() if before else set()
        visits, people = OpenVisits(located, state, behind, others.set_aside), [p.technician for p in resumed.values()]
        problem = replace(
            whole_day.problem,
            travel=travel_from(whole_day, resumed.values()),
            visits=with_pins(visits.for_solver(promised), (each for each in people if each.id in others.pinned)),
            technicians=tuple(people),
            now=state.now,
        )
        return cls(located, problem, before, state=state, resumed=resumed, behind=behind, visits=visits, others=others)

    def kept(self) -> Solution | None:
        """The routes in force, if they keep the rules and events have brought no reason to search."""
        problem, change_level = self.problem, self.state.change_level
        if change_level == ChangeLevel.WORK or (change_level == ChangeLevel.TIMES and self._depends_on_times()):
            return None
        calls = {technician.id: technician.planned for technician in problem.technicians}
        if any(c.kind == solver.StopKind.VISIT and c.id not in problem.visit for own in calls.values() for c in own):
            return None
        apart = calls.keys() - {who for group in linked_routes(problem, calls) for who in group}
        solution = assemble(problem, calls, filter(None, map(self._standing_route, apart)))
        return None if solver.check(problem, solution) else solution

    def _standing_route(self, who: str) -> solver.Route | None:
        stops = self.state.routes.get(who, ())
        return standing_route(self.located.whole_day, stops, self.before, self.resumed[who]) if self.before else None

    def _depends_on_times(self) -> bool:
        """Whether a change of times can change a cost, or make room for what is unserved."""
        problem, planned = self.problem, self.problem.planned_technician
        return bool(
            any(
                v.priority == solver.Priority.URGENT or v.due < UNLIMITED or v.id not in planned for v in problem.visits
            )
            or any(visit.windows and len(visit.windows) > 1 for visit in problem.visits)
            or any(person.shift.overtime for person in problem.technicians)
            or problem.objective.waiting
            or self.worth_releasing
        )

    @cached_property
    def worth_releasing(self) -> set[str]:
        """Those who might begin urgent work sooner if they left their committed stop."""
        state, whole_day = self.state, self.located.whole_day
        has_urgent = any(visit.priority == solver.Priority.URGENT for visit in whole_day.problem.visits)
        if state.change_level == ChangeLevel.NONE or not has_urgent:
            return set()
        free = _resume_points(self.located, state, self.resumed, self.others.set_aside)
        return worth_releasing(whole_day, self.problem, self.resumed, free, state.delayed_at)

    def solved(self, options: Options, solve: Solve) -> tuple[PlanningInput, Solution]:
        return solve_replan(self, options, solve)

    def variant(self, others: OtherRoutes, for_urgent: Collection[str] = ()) -> Self:
        """The same day at the same time, with more or less of it open to change."""
        return self.of(self.located, self.state, self.before, for_urgent, others)

    def outcome(self, solution: Solution) -> Outcome:
        located, state, ahead = self.located, self.state, self.open_routes(solution)
        routes, warnings, standing = {}, list[str](), self._standing(solution, ahead)
        for who in (person.id for person in self.day.technicians):
            stops = state.routes.get(who, ())
            if who in state.unavailable:
                warnings += left_in_van(located, who, stops, state.unavailable[who])
            elif who not in standing and who not in self.others.set_aside:
                stops = self.resumed[who].joined(ahead[who])
            routes[who] = stops
            warnings += overruns(located, who, stops)
        warnings += broken_links(located, routes)
        warnings += silences(located, state, self.others.set_aside) + odd_times(self.day, state)
        roadless = (fault.describe() for fault in solution.overruns if fault.rule == solver.Rule.ROAD)
        warnings += [f"On the way back, {clause}." for clause in roadless]
        unserved = self.visits.excluded | {left.visit: self.visits.explained(left) for left in solution.unserved}
        past_work = solver.minutes(sum(map(work_of, routes.values()))) - solution.total_minutes
        begun = len({name for stops in self.behind.values() for name in served(stops)})
        return Outcome(
            Timetable(routes, dict(solution.alert_deadlines), set_aside=self.others.set_aside),
            [unserved[visit.id] for visit in self.day.visits if visit.id in unserved],
            objective=solution.objective + past_work,
            lower_bound=None if solution.lower_bound is None else solution.lower_bound + past_work,
            warnings=warnings + self.put_off(solution),
            at=state.now,
            unavailable=frozenset(state.unavailable),
            served_bound=None if solution.served_bound is None else solution.served_bound + begun,
            outdated=state.outdated,
        )

    def _standing(self, solution: Solution, ahead: dict[str, Stops]) -> set[str]:
        """Those whose routes keep their times. Routes that wait for each other all do, or none does."""
        if (before := self.before) is None:
            return set()
        groups = linked_routes(self.problem, {route.technician: route.calls for route in solution.routes})
        groups += [[who] for who in self.resumed.keys() - {who for group in groups for who in group}]
        standing, routes, outdated = set[str](), self.state.routes, self.state.outdated | before.set_aside
        for group in groups:
            gains = [end_gained(self.problem, routes.get(w, ()), before, self.resumed[w], ahead[w]) for w in group]
            if None not in gains and sum(filter(None, gains)) <= 0 and outdated.isdisjoint(group):
                standing.update(group)
        return standing

    def for_routes(self, routes: dict[str, list[str]]) -> tuple[PlanningInput, dict[str, list[str]]]:
        """A route that only a late report has made overdue may be sent back as it is."""
        if self.day.tracking != Tracking.REPORTS:
            return self, routes
        same = unchanged(self.problem, self.open_visits(routes)) - self.state.outdated
        if not (set_aside := overdue(self.problem, separable(self.problem, same))):
            return self, routes
        return self.variant(OtherRoutes(set_aside=set_aside)), {w: routes[w] for w in routes if w not in set_aside}

    def open_visits(self, routes: dict[str, list[str]]) -> dict[str, list[str]]:
        opened = open_part(replace(self.state, routes=self.behind), self.visits.excluded, routes)
        day = self.located.whole_day
        waits = {who: [s for s in served(p.released).values() if day.is_open(s)] for who, p in self.resumed.items()}
        return with_waited_for(self.problem, opened, waits)


def planning_input(located: DayWithTravel, state: State, before: Timetable | None) -> PlanningInput:
    """A re-plan, unless no batch has set the day's clock."""
    return PlanningInput.before_events(located, before) if state.now is None else Replan.of(located, state, before)


def _resume_points(
    located: DayWithTravel, state: State, for_urgent: Collection[str], set_aside: Collection[str]
) -> dict[str, ResumePoint]:
    assert state.now is not None
    people = (person.id for person in located.day.technicians)
    at_work = {who: state.routes.get(who, ()) for who in people if who not in state.unavailable}
    return resume_points(located.whole_day, at_work, state.now, state.ready, for_urgent, set_aside)
