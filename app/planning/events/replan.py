"""The open part of a day as a problem for the solver, and its solution as the whole day again."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import solver
from app.domain.day_input import Tracking
from app.domain.day_state import ChangeLevel, State
from app.domain.plan import EventReason, Unserved, UnservedReason
from app.domain.timetable import Timetable
from app.planning.events.by_hand import open_part, with_waited_for
from app.planning.events.exclusions import noted
from app.planning.events.open_visits import OpenVisits
from app.planning.events.other_routes import OtherRoutes, lose_visits, overdue, separable, unchanged, with_pins
from app.planning.events.standing import end_gained, standing_route
from app.planning.events.warnings import broken_links, left_in_van, overruns, silences
from app.planning.planning_input import Outcome, PlanningInput, Solve
from app.planning.problem import DayWithTravel
from app.planning.slips import odd_times
from solver import UNLIMITED, Options, Reason, Solution
from solver.internal import (
    ResumePoint,
    Stops,
    assemble,
    key_holders,
    leaves_for_urgent_work,
    linked_routes,
    past,
    resume_points,
    served,
    travel_from,
    work_of,
    worth_releasing,
)

# Of the `seconds` that a caller gives, the share of each solve when vans may be taken off their stops.
_FIRST_SHARE, _RETRY_SHARE = 2 / 3, 1 / 6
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
            or self._worth_releasing
        )

    @cached_property
    def _worth_releasing(self) -> set[str]:
        state, whole_day = self.state, self.located.whole_day
        has_urgent = any(visit.priority == solver.Priority.URGENT for visit in whole_day.problem.visits)
        if state.change_level == ChangeLevel.NONE or not has_urgent:
            return set()
        free = _resume_points(self.located, state, self.resumed, self.others.set_aside)
        return worth_releasing(whole_day, self.problem, self.resumed, free, state.delayed_at)

    def solved(self, options: Options, solve: Solve) -> tuple[PlanningInput, Solution]:
        """After nothing but reports, the others keep their visits. If pins cannot ensure that, their routes stand."""
        others = frozenset(self.resumed.keys() - self.state.reporters if self.state.reporters else ())
        groups, seconds = separable(self.problem, others) if others else [], options.seconds
        if not groups:
            return self._searched(options, solve)
        everyone = frozenset(who for group in groups for who in group)
        for set_aside, share in ((overdue(self.problem, groups), 1 - _RETRY_SHARE), (everyone, _RETRY_SHARE)):
            trial = self._leaving(OtherRoutes(others, set_aside))
            if solver.refusals(trial.problem, options):
                return self._searched(options, solve)
            if set_aside and (kept := trial.kept()):
                return trial, kept
            planning, solution = trial._searched(replace(options, seconds=seconds and seconds * share), solve)
            if not lose_visits(planning.problem, solution, everyone):
                break
        # What is proven of the pinned problem does not hold for the day.
        return planning, replace(solution, optimal=False, lower_bound=None, served_bound=None)

    def _leaving(self, others: OtherRoutes) -> Self:
        return self.of(self.located, self.state, self.before, others=others)

    def _searched(self, options: Options, solve: Solve) -> tuple[PlanningInput, Solution]:
        """Tries taking vans off their committed stops. A plan that does so for any but urgent work is made again."""
        released, seconds = self._worth_releasing, options.seconds
        for share in (_FIRST_SHARE, _RETRY_SHARE):
            if not released:
                break
            trial = Replan.of(self.located, self.state, self.before, released, self.others)
            if solver.refusals(trial.problem, options):
                break
            solution = solve(trial.problem, replace(options, seconds=seconds and seconds * share))
            ahead, day = trial.open_routes(solution), self.located.whole_day
            leaving = {who for who in released if not trial.resumed[who].goes_on(ahead[who])}
            released = {who for who in leaving if leaves_for_urgent_work(day, trial.resumed[who], ahead)}
            if released == leaving:
                return trial, solution
            options = replace(options, seconds=seconds and seconds * _RETRY_SHARE)
        return self, solve(self.problem, options)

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
        holders = key_holders(self.behind)
        unserved = self.visits.excluded | {left.visit: self._explained(left, holders) for left in solution.unserved}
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

    def _explained(self, left: solver.Unserved, holders: dict[str, str]) -> Unserved:
        words = self.day.clock.words
        reason: UnservedReason = left.reason
        detail, withdrawal = left.describe(words), self.state.withdrawn.get(left.visit)
        visit = self.problem.visit[left.visit]
        if set_aside := ", ".join(sorted(self.others.set_aside)):
            detail = f"Without {set_aside}, whose routes stay as they are: {detail}"
            reason = Reason.NO_ROOM if reason in (Reason.SKILLS, Reason.CREW) else reason
        if hours := self.visits.hours_left(visit.id):
            detail = f"{hours} {detail}"
        if visit.id in holders:
            detail = f"The key of {visit.id} is with {holders[visit.id]}. {detail}"
        if withdrawal and withdrawal.retry_after is not None:
            detail = f"{visit.id} is inaccessible until {words(withdrawal.retry_after)}{noted(withdrawal)}. {detail}"
            if reason in (Reason.WINDOW, Reason.SHIFT):
                reason = EventReason.INACCESSIBLE
        return Unserved(visit=visit.id, reason=reason, detail=detail)

    def for_routes(self, routes: dict[str, list[str]]) -> tuple[PlanningInput, dict[str, list[str]]]:
        """A route that only a late report has made overdue may be sent back as it is."""
        if self.day.tracking != Tracking.REPORTS:
            return self, routes
        same = unchanged(self.problem, self.open_visits(routes)) - self.state.outdated
        if not (set_aside := overdue(self.problem, separable(self.problem, same))):
            return self, routes
        return self._leaving(OtherRoutes(set_aside=set_aside)), {w: routes[w] for w in routes if w not in set_aside}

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
    people = (person.id for person in located.day.technicians if person.id not in set_aside)
    at_work = {who: state.routes.get(who, ()) for who in people if who not in state.unavailable}
    return resume_points(located.whole_day, at_work, state.now, state.ready, for_urgent)
