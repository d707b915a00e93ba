"""Whether a date could take a visit if it had no other."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from solver.evaluation.reasons import Explainer
from solver.evaluation.trials import alone, faults
from solver.model.places import Visit
from solver.model.problem import Problem, part_of
from solver.model.programme import Programme
from solver.model.solution import Reason, Unserved
from solver.model.technicians import Technician
from solver.model.units import UNLIMITED
from solver.model.violation import Rule, Violation
from solver.rules.sequences import with_prerequisites, without_prerequisite


@dataclass(eq=False)
class _Kind:
    """Dates that are alike."""

    variant: Problem
    absent: frozenset[str]
    # Those at work, each after a number that all share who would drive the same trip, on any date.
    staff: list[tuple[int, Technician]]

    @cached_property
    def explainer(self) -> Explainer:
        return Explainer(part_of(self.variant, technicians=tuple(each for _, each in self.staff)), None)


class Alone:
    def __init__(self, programme: Programme, most_trips: int = UNLIMITED) -> None:
        """After timing `most_trips`, a visit that one technician can reach is taken to fit for all who may serve it."""
        self.programme, self._most_trips = programme, most_trips
        kinds, numbers = dict[tuple[Problem, frozenset[str]], _Kind](), dict[object, int]()
        self._kinds: dict[date, _Kind] = {}
        for day in programme.open_dates:
            variant, absent = key = programme.variant(day), programme.absent(day)
            if key not in kinds:
                present = [each for each in variant.technicians if each.id not in absent]
                trips = [(each.anonymous, variant.key_centers, variant.labs) for each in present]
                staff = zip((numbers.setdefault(trip, len(numbers)) for trip in trips), present, strict=True)
                kinds[key] = _Kind(variant, absent, list(staff))
            self._kinds[day] = kinds[key]
        self._trips: dict[Visit, dict[int, bool]] = {}
        self._timed, self._pooled = 0, {name for quota in programme.quotas for name in quota.visits}
        self._fits: dict[str, dict[_Kind, bool]] = {}
        self._refusals: dict[tuple[str, _Kind], Unserved | None] = {}

    def servable_on(self, visit: str, dates: Iterable[date]) -> list[date]:
        """Those of these open dates on which somebody could serve it."""
        known, kinds, found = self._fits.setdefault(visit, {}), self._kinds, []
        for day in dates:
            if (kind := kinds[day]) not in known:
                known[kind] = self._can_serve(visit, kind)
            if known[kind]:
                found.append(day)
        return found

    def is_servable(self, visit: str, but: Container[date] = ()) -> bool:
        """Whether some open date that it allows could take it with its prerequisites, and the lab their samples."""
        programme, allowed = self.programme, self.programme.frequency(visit).dates
        chain = with_prerequisites(programme.problem, {visit})
        if sum(programme.problem.visit[name].samples for name in chain) > programme.lab_capacity:
            return False
        if not all(programme.frequency(name).is_owed or name in self._pooled for name in chain - {visit}):
            return False
        dates = (day for day in programme.open_dates if day not in but and (allowed is None or day in allowed))
        return any(self.servable_on(visit, [day]) for day in dates)

    def closest(self, visit: str, dates: Iterable[date]) -> tuple[date, Unserved]:
        """Of dates that cannot take it, the one with the fewest away and then the smallest excess, and why not."""
        firsts = {self._kinds[day]: day for day in sorted(dates, reverse=True)}
        fewest = min(len(kind.absent) for kind in firsts)
        asked = ((day, self._refusal(visit, kind)) for kind, day in firsts.items() if len(kind.absent) == fewest)
        refusals = ((day, left) for day, left in asked if left)
        return min(refusals, key=lambda each: (each[1].cause.excess if each[1].cause else 0, each[0]))

    def _can_serve(self, name: str, kind: _Kind) -> bool:
        problem = kind.variant
        visit = problem.visit[name]
        if visit.crew_size > 1 or visit.after:
            return self._refusal(name, kind) is None
        trips = self._trips.setdefault(visit, {})
        for number, technician in kind.staff:
            if not problem.may_serve(technician, visit):
                continue
            if number not in trips:
                if self._timed >= self._most_trips and any(trips.values()):
                    return True
                self._timed += 1
                trips[number] = not all(faults(problem, technician, way) for way in alone(problem, technician, visit))
            if trips[number]:
                return True
        return False

    def _refusal(self, visit: str, kind: _Kind) -> Unserved | None:
        if (visit, kind) not in self._refusals:
            self._refusals[visit, kind] = self._explain(visit, kind)
        return self._refusals[visit, kind]

    def _explain(self, visit: str, kind: _Kind) -> Unserved | None:
        for part in kind.variant.crew(visit):
            if part.technician in kind.absent:
                text = f"it is pinned to {part.technician}, who is away"
                return Unserved(visit, Reason.SHIFT, Violation(Rule.AWAY, part.technician, visit, text=text))
        if (link := kind.variant.precedences.get(visit)) and not self._can_serve(link.first, kind):
            return Unserved(visit, Reason.PREREQUISITE, without_prerequisite(link))
        left = kind.explainer.explain(visit)
        return None if left.reason == Reason.NO_ROOM else left
