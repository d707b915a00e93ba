"""The visits that a re-plan has still to serve, as events and the past have left them."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import solver
from app.domain.day_state import State
from app.domain.plan import EventReason, Unserved, UnservedReason
from app.planning.events.exclusions import exclusion, noted
from app.planning.problem import DayWithTravel
from solver import UNLIMITED, Reason
from solver.internal import CLOSED, Stops, hours_of, key_holders, keys_in_hand, served, within, without_prerequisite


class OpenVisits:
    def __init__(
        self, located: DayWithTravel, state: State, behind: Mapping[str, Stops], set_aside: Collection[str]
    ) -> None:
        """`behind` has each technician's stops that the re-plan cannot change: for those `set_aside`, all."""
        self._located, self._state, self._behind, self._set_aside = located, state, behind, set_aside
        self._problem, self._holders = located.whole_day.problem, key_holders(behind)
        # Reports can leave a crew with several begins, of which the last counts.
        self._begun = dict(sorted((name, s.begin) for stops in behind.values() for name, s in served(stops).items()))
        # With role 0's own skills and pin.
        self._visits = [self._problem.visit[each.id] for each in self._problem.visits if each.id not in self._begun]
        # The visits that events keep out of the routes.
        self.excluded = {visit.id: left for visit in self._visits if (left := self._exclusion(visit))}
        links = [link for link in self._problem.precedences.values() if link.then not in self._begun]
        while lost := [link for link in links if link.first in self.excluded and link.then not in self.excluded]:
            for link in lost:
                detail = f"{without_prerequisite(link).describe()}."
                self.excluded[link.then] = Unserved(visit=link.then, reason=Reason.PREREQUISITE, detail=detail)

    def for_solver(self, promised: Collection[str]) -> tuple[solver.Visit, ...]:
        visits = (self._as_it_stands(visit) for visit in self._visits if visit.id not in self.excluded)
        return tuple(replace(visit, promised=True) if visit.id in promised else visit for visit in visits)

    def explained(self, left: solver.Unserved) -> Unserved:
        """The solver's reason for a visit that it left out, with what events have to do with it."""
        words, holders = self._located.day.clock.words, self._holders
        reason: UnservedReason = left.reason
        detail, withdrawal = left.describe(words), self._state.withdrawn.get(left.visit)
        visit = self._problem.visit[left.visit]
        if set_aside := ", ".join(sorted(self._set_aside)):
            detail = f"Without {set_aside}, whose routes stay as they are: {detail}"
            reason = Reason.NO_ROOM if reason in (Reason.SKILLS, Reason.CREW) else reason
        if hours := self.hours_left(visit.id):
            detail = f"{hours} {detail}"
        if visit.id in holders:
            detail = f"The key of {visit.id} is with {holders[visit.id]}. {detail}"
        if withdrawal and withdrawal.retry_after is not None:
            detail = f"{visit.id} is inaccessible until {words(withdrawal.retry_after)}{noted(withdrawal)}. {detail}"
            if reason in (Reason.WINDOW, Reason.SHIFT):
                reason = EventReason.INACCESSIBLE
        return Unserved(visit=visit.id, reason=reason, detail=detail)

    def hours_left(self, visit: str) -> str | None:
        """In a sentence, when the visit may begin, if its prerequisite has begun."""
        if (span := self._span(visit)) is None:
            return None
        words, first = self._located.day.clock.words, self._problem.precedences[visit].first
        hours = f"from {words(span.start)} " + (f"to {words(span.end)}" if span.end < UNLIMITED else "on")
        return f"{first} began at {words(self._begun[first])}, so {visit} may begin {hours}."

    def _span(self, visit: str) -> solver.Window | None:
        link = self._problem.precedences.get(visit)
        if link is None or link.first not in self._begun:
            return None
        begin = self._begun[link.first]
        return solver.Window(*link.span(begin, begin))

    def _exclusion(self, visit: solver.Visit) -> Unserved | None:
        if left := exclusion(self._located, self._state, visit, self._holders.get(visit.id)):
            return left
        for who in (self._holders.get(visit.id), visit.technician, *(role.technician for role in visit.crew)):
            if who in self._set_aside:
                detail = f"{visit.id} needs {who}, whose route stays as it is. Plan again to change that."
                return Unserved(visit=visit.id, reason=Reason.NO_ROOM, detail=detail)
        if self._span(visit.id) and hours_of(self._as_it_stands(visit)) == CLOSED:
            detail = f"{self.hours_left(visit.id)} It is not open then."
            return Unserved(visit=visit.id, reason=Reason.WINDOW, detail=detail)
        return None

    def _as_it_stands(self, visit: solver.Visit) -> solver.Visit:
        state, holder = self._state, self._holders.get(visit.id)
        if (withdrawal := state.withdrawn.get(visit.id)) and withdrawal.retry_after is not None:
            visit = within(visit, start=withdrawal.retry_after)
        if span := self._span(visit.id):
            visit = replace(within(visit, span.start, span.end), after=None)
        if holder and visit.id not in keys_in_hand(self._behind[holder]):
            # Nobody else can count on finding a key at the center while it is still on its way back.
            visit = replace(visit, technician=holder)
        if visit.id in state.alerts:
            visit = replace(visit, alert=True, alert_deadline=state.alerts[visit.id])
        return visit
