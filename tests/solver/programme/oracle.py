"""The best schedule of a tiny programme, by trying every set of dates for every visit, and each date's best plan.

It reads the programme's fields and shares no logic with the solver. Its one pool, if any, owes nothing itself.
"""

from collections import Counter
from dataclasses import replace
from datetime import timedelta
from functools import cache
from itertools import combinations, pairwise, product
from math import ceil
from typing import NamedTuple

from solver import Priority, Rank
from tests.solver import oracle, oracle_links

_NOMINAL = {"day": 1, "week": 7, "month": 30}


class Score(NamedTuple):
    """The lower is the better."""

    # Of urgent, normal and low visits. A quota's count as its pool's highest.
    missing: tuple[int, ...]
    has_long_gap: bool
    idle: int
    cost: int


class Oracle:
    def __init__(self, programme):
        self.programme, self.calendar = programme, programme.calendar
        self.open = [day for day in self.calendar.dates if day not in programme.settled]
        self.visits = {visit.id: visit for visit in programme.problem.visits}
        self.pool = {name for quota in programme.quotas for name in quota.visits}
        self.plan, self.owed, self.shortfall = cache(self._plan), cache(self._owed), cache(self._shortfall)

    def best(self, like=None):
        """With `like`, among the choices that serve the same visits and quotas as often in each period."""
        choices = (each for each in self.choices() if like is None or self._served(each) == self._served(like))
        return min(filter(None, map(self.score, choices)))

    def _served(self, choice):
        owners = {name: (quota.id, quota.every) for quota in self.programme.quotas for name in quota.visits}
        owners = {name: owners.get(name, (name, self.programme.frequency(name).every)) for name in choice}
        return Counter((owner, self._period(every, day)) for n, (owner, every) in owners.items() for day in choice[n])

    def choices(self):
        """Each way to give the visits open dates that keep their own rules."""
        subsets = [each for size in range(len(self.open) + 1) for each in combinations(self.open, size)]
        ways = ([dates for dates in subsets if self.allows(name, dates)] for name in self.visits)
        return (dict(zip(self.visits, chosen, strict=True)) for chosen in product(*ways))

    def score(self, choice):
        """None if a date has no plan, or the lab's or a quota's rules are broken."""
        if not self.keeps_shared_rules(choice):
            return None
        plans = [self.plan(day, tuple(name for name in self.visits if day in choice[name])) for day in self.open]
        if None in plans:
            return None
        missing = Counter()
        for name, dates in choice.items():
            missing[self.visits[name].priority] += self.shortfall(name, dates)
        for quota in self.programme.quotas:
            made = Counter(self._period(quota.every, day) for name in quota.visits for day in choice[name])
            priority = min((self.visits[name].priority for name in quota.visits), key=list(Priority).index)
            missing[priority] += sum(quota.times - made[period] for period in self.owed(quota.every))
        is_long = any(self._has_long_gap(name, dates) for name, dates in choice.items())
        counts = tuple(missing[priority] for priority in Priority)
        return Score(counts, is_long, sum(plan.idle for plan in plans), sum(plan.cost for plan in plans))

    def allows(self, name, dates):
        frequency, settled = self.programme.frequency(name), self._settled(name)
        every = sorted([*settled, *dates])
        if frequency.dates is not None and not frequency.dates.issuperset(dates):
            return False
        if any((b - a).days < self._least(frequency) for a, b in pairwise(every) if a in dates or b in dates):
            return False
        if name in self.pool or not dates:
            return True
        if frequency.patterns:
            follows = any(pattern.issuperset(every) for pattern in frequency.patterns)
            return follows or (self._was_missed(name) and len(every) <= len(frequency.patterns[0]))
        counts = Counter(self._period(frequency.every, day) for day in every)
        periods = {self._period(frequency.every, day) for day in dates}
        if any(period not in self.owed(frequency.every) or counts[period] > frequency.times for period in periods):
            return False
        return not frequency.same_weekday or self._keeps_weekday(frequency, dates)

    def keeps_shared_rules(self, choice):
        samples = Counter(day for name, dates in choice.items() for day in dates * self.visits[name].samples)
        return all(count <= self.programme.lab_capacity for count in samples.values()) and all(
            self._keeps_quota(quota, choice) for quota in self.programme.quotas
        )

    def _settled(self, name):
        return [day for day, names in self.programme.settled.items() if name in names]

    def _was_missed(self, name):
        lost = (day for day, names in self.programme.settled.items() if name not in names)
        return any(call.id == name for day in lost for calls in self.programme.in_force[day].values() for call in calls)

    def _period(self, every, day):
        week = day - timedelta((day.weekday() - self.calendar.week_starts) % 7)
        return {None: None, "day": day, "week": week, "month": day.replace(day=1)}[every]

    def _owed(self, every):
        if every in (None, "day"):
            return {self._period(every, day) for day in self.calendar.dates}
        first, last = self.calendar.span
        around = [first + timedelta(count) for count in range(-31, (last - first).days + 32)]
        whole = Counter(self._period(every, day) for day in around)
        inside = Counter(self._period(every, day) for day in around if first <= day <= last)
        return {period for period, days in inside.items() if 2 * days >= whole[period]}

    def _least(self, frequency):
        if frequency.min_gap_days is not None or frequency.patterns or not frequency.times:
            return frequency.min_gap_days or 0
        first, last = self.calendar.span
        usual = _NOMINAL.get(frequency.every, (last - first).days + 1) // frequency.times // 2
        most = frequency.max_gap_days
        return usual if most is None else min(usual, most // 7 * 7 if frequency.same_weekday else most)

    def _keeps_weekday(self, frequency, dates):
        allowed = [day for day in self.calendar.dates if frequency.dates is None or day in frequency.dates]
        counts = Counter((self._period(frequency.every, day), day.weekday()) for day in allowed)
        binds = [{p for p in self.owed(frequency.every) if counts[p, n] >= frequency.times} for n in range(7)]
        begun = {self._period(frequency.every, day) for day in self.programme.settled}
        return any(
            all(day.weekday() == number for day in dates if self._period(frequency.every, day) in periods - begun)
            for number, periods in enumerate(binds)
            if 2 * len(periods) >= max(map(len, binds))
        )

    def _keeps_quota(self, quota, choice):
        def week(day):
            return self._period(quota.every, day), self._period("week", day)

        days = [day for name in quota.visits for day in choice[name]]
        made, worked = (Counter(self._period(quota.every, day) for day in each) for each in (days, self.open))
        if any(period not in self.owed(quota.every) or count > quota.times for period, count in made.items()):
            return False
        share = Counter(map(week, self.open))
        weeks = Counter(map(week, days)).items()
        if any(count > ceil(1.5 * quota.times * share[key] / worked[key[0]]) for key, count in weeks):
            return False
        members = [name for name in quota.visits if self._is_servable(name)]
        turns = ([sum(each <= day for each in choice[name]) for name in members] for day in self.open)
        return all(max(counts) - min(counts) <= 1 for counts in turns if counts)

    def _is_servable(self, name):
        allowed, chain = self.programme.frequency(name).dates, [name]
        while link := self.visits[chain[-1]].after:
            chain.append(link.visit)
        names = tuple(each for each in self.visits if each in chain)
        fits = any(self.plan(day, names) for day in self.open if allowed is None or day in allowed)
        can_lead = all(each in self.pool or self.programme.frequency(each).is_owed for each in chain)
        return fits and can_lead and sum(self.visits[each].samples for each in chain) <= self.programme.lab_capacity

    def _shortfall(self, name, dates):
        frequency, every = self.programme.frequency(name), [*self._settled(name), *dates]
        if frequency.patterns:
            return len(frequency.patterns[0]) - len(every)
        made = Counter(self._period(frequency.every, day) for day in every)
        return sum(max(0, frequency.times - made[period]) for period in self.owed(frequency.every))

    def _has_long_gap(self, name, dates):
        most, every = self.programme.frequency(name).max_gap_days, sorted([*self._settled(name), *dates])
        return bool(most) and any((b - a).days > most for a, b in pairwise(every) if a in dates or b in dates)

    def _plan(self, day, names):
        """The rank of the best plan that serves them all, if there is one."""
        whole = self.programme.variants.get(day, self.programme.problem)
        staff = tuple(each for each in whole.technicians if day not in self.programme.away.get(each.id, ()))
        visits = tuple(visit for visit in whole.visits if visit.id in names)
        pins = {each.technician for visit in visits for each in (visit, *visit.crew)} - {None}
        if not pins <= {each.id for each in staff} or any(v.after and v.after.visit not in names for v in visits):
            return None
        if not staff:
            return None if visits else Rank(0, 0, 0, 0, 0)
        problem = replace(whole, visits=visits, technicians=staff)
        rank = (oracle_links if problem.linked else oracle).best_rank(problem)
        return None if any(rank[:3]) else rank
