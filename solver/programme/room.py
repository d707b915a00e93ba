"""How far the routes are from having room for what is missing."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from math import ceil
from statistics import mean

from solver.evaluation.reasons import Explainer
from solver.model.periods import Period
from solver.model.problem import part_of
from solver.model.solution import Unserved
from solver.model.units import minutes
from solver.model.wording import counted
from solver.programme.tally import Tally


def nearest_miss(tally: Tally, name: str, dates: Sequence[date], is_hurried: bool) -> tuple[date, Unserved]:
    """On the date with the least work for each technician. All of them could take the visit alone."""

    def work(day: date) -> float:
        return tally.days[day].solution.total_minutes / len(tally.days[day].solution.routes)

    day = min(dates, key=work)
    scheduled, whole = tally.days[day], tally.programme.variant(day)
    # A repeat brings its prerequisites, and the first of them is tried.
    while (link := whole.precedences.get(name)) and link.first not in scheduled.problem.visit:
        name = link.first
    visit = whole.visit[name]
    problem = part_of(scheduled.problem, visits=(*scheduled.problem.visits, visit))
    return day, Explainer(problem, scheduled.solution.routes, is_hurried).explain(name)


class Lack:
    """The work that has no room. Each visit's is spread evenly over the open dates of its period."""

    def __init__(self, tally: Tally, missing: Iterable[tuple[str, Period, int]]) -> None:
        """`missing` has a visit, a period and how often it has no room there."""
        self.tally = tally
        routes = [route for day in tally.days.values() for route in day.solution.routes if route.visits]
        self.route_work = mean(route.work for route in routes) if routes else 0
        leg = sum(route.travel for route in routes) / max(1, sum(len(route.visits) for route in routes))
        by_period: Counter[Period] = Counter()
        for name, period, count in missing:
            visit = tally.programme.problem.visit[name]
            by_period[period] += round(count * visit.crew_size * (visit.service + leg))
        self.work = dict.fromkeys(tally.days, 0.0)
        for period, work in by_period.items():
            for day in (dates := tally.open_dates(period)):
                self.work[day] += work / len(dates)
        self._texts: dict[Period, str] = {}

    def describe(self, period: Period) -> str:
        """A sentence, or nothing if there is no route to judge by."""
        if period not in self._texts:
            work = sum(self.work[day] for day in self.tally.open_dates(period))
            days = counted(ceil(work / self.route_work), "technician-day") if self.route_work and work else ""
            lacks = f"All that has no room in that time needs about {ceil(minutes(round(work)))} min more, or {days}."
            self._texts[period] = days and lacks
        return self._texts[period]
