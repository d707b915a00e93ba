"""The open part of a day as a problem for the solver, and its solution as the whole day again."""

from dataclasses import dataclass, replace
from typing import Self

import solver
from app.domain.day_state import ChangeLevel, State
from app.domain.plan import EventReason, Unserved, UnservedReason
from app.domain.timetable import Timetable
from app.planning.events.by_hand import open_part
from app.planning.events.warnings import left_in_van, overruns
from app.planning.planning_input import Outcome, PlanningInput
from app.planning.problem import DayWithTravel
from solver import Reason
from solver.internal import (
    ResumePoint,
    assemble,
    key_holders,
    keys_in_hand,
    past,
    resume_points,
    served,
    timed_stops,
    work_of,
)


@dataclass(frozen=True, kw_only=True)
class Replan(PlanningInput):
    """A day after events: `problem` is its open part."""

    located: DayWithTravel
    state: State
    resumed: dict[str, ResumePoint]
    # The visits that events keep out of the problem.
    excluded: dict[str, Unserved]

    @classmethod
    def of(cls, located: DayWithTravel, state: State, before: Timetable | None) -> Self:
        assert state.now is not None
        day, whole_day = located.day, located.whole_day
        at_work = {
            who: state.routes.get(who, ()) for who in whole_day.problem.technician if who not in state.unavailable
        }
        resumed = resume_points(whole_day, at_work, state.now, state.ready)
        fixed = {name for stops in state.routes.values() for name in served(past(stops))}
        holders = key_holders(state.routes)
        visits, excluded = [], {}
        for visit in (visit for visit in whole_day.problem.visits if visit.id not in fixed):
            if left := _exclusion(located, state, visit, holders.get(visit.id)):
                excluded[visit.id] = left
                continue
            if (withdrawal := state.withdrawn.get(visit.id)) and withdrawal.retry_after is not None:
                visit = replace(
                    visit, window=replace(visit.window, start=max(visit.window.start, withdrawal.retry_after))
                )
            # Nobody else can count on finding a key at the center while it is still on its way back.
            returning = visit.id in holders and visit.id not in keys_in_hand(resumed[holders[visit.id]].behind)
            visits.append(replace(visit, technician=holders[visit.id]) if returning else visit)
        technicians = tuple(each.technician for each in resumed.values())
        problem = replace(whole_day.problem, visits=tuple(visits), technicians=technicians, now=state.now)
        return cls(day, problem, before, located=located, state=state, resumed=resumed, excluded=excluded)

    def kept(self) -> solver.Solution | None:
        """The routes in force, if they keep the rules and events have brought no reason to search.

        A change of times alone changes no cost but that of urgency, and can only make room for what is unserved.
        """
        problem, change_level = self.problem, self.state.change_level
        if change_level == ChangeLevel.WORK or (change_level == ChangeLevel.TIMES and self._depends_on_times()):
            return None
        calls = {technician.id: technician.planned for technician in problem.technicians}
        if any(c.kind == solver.StopKind.VISIT and c.id not in problem.visit for own in calls.values() for c in own):
            return None
        solution = assemble(problem, calls)
        return None if solver.check(problem, solution) else solution

    def _depends_on_times(self) -> bool:
        planned = self.problem.planned_technician
        return any(visit.priority == solver.Priority.URGENT or visit.id not in planned for visit in self.problem.visits)

    def outcome(self, solution: solver.Solution) -> Outcome:
        located, state = self.located, self.state
        ahead = {route.technician: route for route in solution.routes}
        routes, warnings = {}, list[str]()
        for person in self.day.technicians:
            if person.id in state.unavailable:
                stops = state.routes.get(person.id, ())
                warnings += left_in_van(located, person.id, stops, state.unavailable[person.id])
            else:
                stops = self.resumed[person.id].joined(
                    timed_stops(self.problem, ahead[person.id], person.start, person.end)
                )
            routes[person.id] = stops
            warnings += overruns(located, person.id, stops)
        roadless = (fault.describe() for fault in solution.overruns if fault.rule == solver.Rule.ROAD)
        warnings += [f"On the way back, {clause}." for clause in roadless]
        holders = key_holders(state.routes)
        unserved = self.excluded | {left.visit: self._explained(left, holders) for left in solution.unserved}
        work = sum(work_of(past(stops)) for stops in routes.values())
        return Outcome(
            Timetable(routes),
            [unserved[visit.id] for visit in self.day.visits if visit.id in unserved],
            objective=solution.objective + solver.minutes(work),
            lower_bound=None if solution.lower_bound is None else solution.lower_bound + solver.minutes(work),
            warnings=warnings,
            at=state.now,
            unavailable=frozenset(state.unavailable),
        )

    def _explained(self, left: solver.Unserved, holders: dict[str, str]) -> Unserved:
        words = self.day.clock.words
        reason: UnservedReason = left.reason
        detail, withdrawal = left.describe(words), self.state.withdrawn.get(left.visit)
        visit = self.problem.visit[left.visit]
        if visit.id in holders:
            detail = f"The key of {visit.id} is with {holders[visit.id]}. {detail}"
        if withdrawal and withdrawal.retry_after is not None:
            detail = f"{visit.id} is inaccessible until {words(withdrawal.retry_after)}. {detail}"
            if reason in (Reason.WINDOW, Reason.SHIFT):
                reason = EventReason.INACCESSIBLE
        return Unserved(visit=visit.id, reason=reason, detail=detail)

    def open_visits(self, routes: dict[str, list[str]]) -> dict[str, list[str]]:
        return open_part(self.state, self.excluded, routes)


def _exclusion(located: DayWithTravel, state: State, visit: solver.Visit, holder: str | None) -> Unserved | None:
    def left(reason: UnservedReason, detail: str) -> Unserved:
        return Unserved(visit=visit.id, reason=reason, detail=detail)

    name, pin, words = visit.id, visit.technician, located.day.clock.words
    if withdrawal := state.withdrawn.get(name):
        at, retry = words(withdrawal.at), withdrawal.retry_after
        if withdrawal.reason == EventReason.CANCELLED:
            return left(withdrawal.reason, f"{name} was cancelled at {at}.")
        if retry is None:
            advice = "To try again today, report it again with a time to retry."
            return left(withdrawal.reason, f"{name} was reported inaccessible at {at}. {advice}")
        if retry > visit.window.end:
            closed = f"{name} is inaccessible until {words(retry)}, and its window closes at {words(visit.window.end)}."
            return left(withdrawal.reason, closed)
    if holder in state.unavailable:
        advice = f"Once it is back at {visit.return_center}, report the keys as returned."
        whose = f"The key of {name} is with {holder}, who dropped out at {words(state.unavailable[holder])}."
        return left(EventReason.KEY_UNAVAILABLE, f"{whose} {advice}")
    if holder and pin not in (None, holder):
        return left(EventReason.KEY_UNAVAILABLE, f"{name} is pinned to {pin}, and its key is with {holder}.")
    if pin in state.unavailable:
        gone = f"{name} is pinned to {pin}, who dropped out at {words(state.unavailable[pin])}."
        return left(Reason.SHIFT, f"{gone} Lift the pin, or pin it to someone else.")
    return None
