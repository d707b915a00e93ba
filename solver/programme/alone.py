"""Whether a date could take a visit if it had no other."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from solver.evaluation.reasons import Explainer
from solver.model.problem import Problem, part_of
from solver.model.programme import Programme
from solver.model.solution import Reason, Unserved
from solver.model.violation import Rule, Violation
from solver.rules.sequences import without_prerequisite


class _Kind(NamedTuple):
    """All that tells one date from another."""

    variant: Problem
    absent: frozenset[str]


class Alone:
    """Dates that are alike share their answers."""

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self._kinds = {day: _Kind(programme.variant(day), programme.absent(day)) for day in programme.open_dates}
        self._explainers: dict[_Kind, Explainer] = {}
        self._known: dict[tuple[str, _Kind], Unserved | None] = {}

    def refusal(self, visit: str, day: date) -> Unserved | None:
        """Why nobody could serve it on that open date, if so."""
        return self._refusal(visit, self._kinds[day])

    def can_serve(self, visit: str, day: date) -> bool:
        return self.refusal(visit, day) is None

    def closest(self, visit: str, dates: Iterable[date]) -> date:
        """Of dates that all refuse it, the one with the fewest away and then the smallest excess."""

        def distance(day: date) -> tuple[int, int]:
            cause = (left := self.refusal(visit, day)) and left.cause
            return len(self._kinds[day].absent), cause.excess if cause else 0

        return min(dates, key=distance)

    def is_servable(self, visit: str) -> bool:
        """Whether some open date that it allows could take it, and the lab its samples."""
        programme, allowed = self.programme, self.programme.frequency(visit).dates
        if programme.problem.visit[visit].samples > programme.lab_capacity:
            return False
        return any(self.can_serve(visit, day) for day in programme.open_dates if allowed is None or day in allowed)

    def _refusal(self, visit: str, kind: _Kind) -> Unserved | None:
        if (visit, kind) not in self._known:
            self._known[visit, kind] = self._find(visit, kind)
        return self._known[visit, kind]

    def _find(self, visit: str, kind: _Kind) -> Unserved | None:
        # What all technicians cannot do, fewer cannot.
        if kind.absent and (left := self._refusal(visit, _Kind(kind.variant, frozenset()))):
            return left
        problem = kind.variant
        for part in problem.crew(visit):
            if part.technician in kind.absent:
                text = f"it is pinned to {part.technician}, who is away"
                return Unserved(visit, Reason.SHIFT, Violation(Rule.AWAY, part.technician, visit, text=text))
        if (link := problem.precedences.get(visit)) and self._refusal(link.first, kind):
            return Unserved(visit, Reason.PREREQUISITE, without_prerequisite(link))
        left = self._explainer(kind).explain(visit)
        return None if left.reason == Reason.NO_ROOM else left

    def _explainer(self, kind: _Kind) -> Explainer:
        if kind not in self._explainers:
            present = tuple(each for each in kind.variant.technicians if each.id not in kind.absent)
            self._explainers[kind] = Explainer(part_of(kind.variant, technicians=present), None)
        return self._explainers[kind]
