"""The open part of a day as a problem for the solver, and its solution as the whole day again."""

from dataclasses import dataclass, replace
from typing import Self

import solver
from app.days.problem import Converter
from app.events.by_hand import open_part
from app.events.course import Ground
from app.events.openings import Opening, opening
from app.events.state import News, State
from app.events.stops import key_holders, keys_in_hand, past, served
from app.events.warnings import left_in_van, overruns
from app.plans.schemas import Unserved, UnservedReason
from app.plans.situation import Outcome, Situation
from app.plans.timetable import Timetable, timed_stops
from solver.assembly import assemble


@dataclass(frozen=True, kw_only=True)
class Replan(Situation):
    ground: Ground
    state: State
    openings: dict[str, Opening]
    # The visits that events keep out of the problem.
    excluded: dict[str, Unserved]

    @classmethod
    def of(cls, ground: Ground, state: State, before: Timetable | None) -> Self:
        assert state.now is not None
        day, converter = ground.day, Converter(ground.day, ground.times)
        crew = [person for person in day.technicians if person.id not in state.unavailable]
        openings = {person.id: opening(ground, state, state.now, person) for person in crew}
        fixed = {name for stops in state.routes.values() for name in served(past(stops))}
        holders = key_holders(state.routes)
        visits, excluded = [], {}
        for visit in (converter.visit(visit) for visit in day.visits if visit.id not in fixed):
            if left := _exclusion(ground, state, visit, holders.get(visit.id)):
                excluded[visit.id] = left
                continue
            if (withdrawal := state.withdrawn.get(visit.id)) and withdrawal.retry_after is not None:
                visit = replace(
                    visit, window=replace(visit.window, start=max(visit.window.start, withdrawal.retry_after))
                )
            # Nobody else can count on finding a key at the center while it is still on its way back.
            returning = visit.id in holders and visit.id not in keys_in_hand(openings[holders[visit.id]].behind)
            visits.append(replace(visit, technician=holders[visit.id]) if returning else visit)
        problem = solver.Problem(
            ground.times.ticks,
            tuple(visits),
            tuple(each.technician for each in openings.values()),
            tuple(map(converter.key_center, day.key_centers)),
            converter.objective(),
            now=state.now,
        )
        return cls(day, problem, before, ground=ground, state=state, openings=openings, excluded=excluded)

    def kept(self) -> solver.Solution | None:
        """A change of times alone changes no cost but that of urgency, and can only make room for what is unserved."""
        problem, news = self.problem, self.state.news
        if news == News.WORK or (news == News.TIMES and self._depends_on_times()):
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
        ground, state = self.ground, self.state
        ahead = {route.technician: route for route in solution.routes}
        routes, warnings = {}, list[str]()
        for person in self.day.technicians:
            if person.id in state.unavailable:
                stops = state.routes.get(person.id, ())
                warnings += left_in_van(ground, person.id, stops, state.unavailable[person.id])
            else:
                stops = self.openings[person.id].joined(timed_stops(ahead[person.id], person, self.problem.travel))
            routes[person.id] = stops
            warnings += overruns(ground, person, stops)
        roadless = (fault.describe() for fault in solution.overruns if fault.rule == solver.Rule.ROAD)
        warnings += [f"On the way back, {clause}." for clause in roadless]
        holders = key_holders(state.routes)
        unserved = self.excluded | {left.visit: self._explained(left, holders) for left in solution.unserved}
        work = sum(stop.travel + stop.service for stops in routes.values() for stop in past(stops))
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
        words, reason = self.day.clock.words, UnservedReason(left.reason)
        detail, withdrawal = left.describe(words), self.state.withdrawn.get(left.visit)
        visit = self.problem.visit[left.visit]
        if visit.id in holders:
            detail = f"The key of {visit.id} is with {holders[visit.id]}. {detail}"
        if withdrawal and withdrawal.retry_after is not None:
            detail = f"{visit.id} is inaccessible until {words(withdrawal.retry_after)}. {detail}"
            if reason in (UnservedReason.WINDOW, UnservedReason.SHIFT):
                reason = UnservedReason.INACCESSIBLE
        return Unserved(visit=visit.id, reason=reason, detail=detail)

    def open_visits(self, routes: dict[str, list[str]]) -> dict[str, list[str]]:
        return open_part(self.state, self.excluded, routes)


def _exclusion(ground: Ground, state: State, visit: solver.Visit, holder: str | None) -> Unserved | None:
    def left(reason: UnservedReason, detail: str) -> Unserved:
        return Unserved(visit=visit.id, reason=reason, detail=detail)

    name, pin, words = visit.id, visit.technician, ground.day.clock.words
    if withdrawal := state.withdrawn.get(name):
        at, retry = words(withdrawal.at), withdrawal.retry_after
        if withdrawal.reason == UnservedReason.CANCELLED:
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
        return left(UnservedReason.KEY_UNAVAILABLE, f"{whose} {advice}")
    if holder and pin not in (None, holder):
        return left(UnservedReason.KEY_UNAVAILABLE, f"{name} is pinned to {pin}, and its key is with {holder}.")
    if pin in state.unavailable:
        gone = f"{name} is pinned to {pin}, who dropped out at {words(state.unavailable[pin])}."
        return left(UnservedReason.SHIFT, f"{gone} Lift the pin, or pin it to someone else.")
    return None
