"""Seeded programmes on the days of `tests.solver.generator`, with any subset of a programme's fields."""

import random
from dataclasses import replace
from datetime import date, timedelta

from solver import UNLIMITED, Calendar, Every, Frequency, Programme, Quota, Repeat, StopKind, Window, ticks
from solver.model.contradictions import frequency_contradictions, quota_contradictions
from tests.solver.generator import LINK_RULES, MORNING, MORNING_RULES, WORKDAY_RULES, random_problem

DAY_RULES = (*MORNING_RULES, *(rule for rule in WORKDAY_RULES if rule != "promises"), *LINK_RULES, "pipes")
FIELDS = ("every", "min_gaps", "max_gaps", "dates", "patterns", "same_weekday", "quotas", "lab", "away", "variants")
# Just before a month's end, a leap day and a year's end.
_STARTS = (date(2027, 3, 1), date(2027, 3, 24), date(2028, 2, 17), date(2027, 12, 16))


def random_programme(seed, rules=(), fields=FIELDS, *, visits=3, technicians=2, dates=4, load=None):
    """With up to 6 `dates`, they are spread over three weeks. A date's limits are drawn for `load` visits."""
    rng = random.Random(f"programme {seed}")
    problem = random_problem(seed, rules, visits=visits, technicians=technicians)
    if load:
        # Shifts are drawn to fit the whole day, so those of a smaller one bind on each date.
        smaller = random_problem(seed, rules, visits=load, technicians=technicians).technicians
        staff = (
            replace(t, shift=s.shift, capacity=s.capacity) for t, s in zip(problem.technicians, smaller, strict=True)
        )
        problem = replace(problem, technicians=tuple(staff))
    return _Generator(rng, problem, _calendar(rng, dates), set(fields)).programme()


def _calendar(rng, count):
    first, is_tiny = rng.choice(_STARTS) + timedelta(rng.randrange(7)), count <= 6
    weekdays = rng.sample(range(7), 2 if is_tiny else 5)
    days = [each for each in (first + timedelta(n) for n in range(366)) if each.weekday() in weekdays]
    worked = sorted(rng.sample(days[: count + rng.randint(0, 1 + count // 10)], count))
    return Calendar(tuple(worked), first, worked[-1] + timedelta(rng.randrange(4)), rng.choice((0, 0, 5, 6)))


class _Generator:
    def __init__(self, rng, problem, calendar, fields):
        self.rng, self.problem, self.calendar, self.fields = rng, problem, calendar, fields
        self.is_tiny = len(calendar.dates) <= 6

    def uses(self, field, share=1.0):
        return field in self.fields and self.rng.random() < share

    def some_dates(self, least, most):
        dates = self.calendar.dates
        return frozenset(self.rng.sample(dates, min(len(dates), self.rng.randint(least, max(least, most)))))

    def programme(self):
        problem, rng, half = self.problem, self.rng, len(self.calendar.dates) // 2
        frequencies = {visit.id: self.frequency() for visit in problem.visits}
        quotas = self.quotas(frequencies) if self.uses("quotas") else ()
        samples = sum(visit.samples for visit in problem.visits)
        lab = rng.randint(1, max(1, samples * 2 // 3)) if self.uses("lab") else UNLIMITED
        away = {each.id: self.some_dates(1, half) for each in problem.technicians if self.uses("away", 0.6)}
        variants = dict.fromkeys(self.some_dates(1, half), self.variant()) if self.uses("variants") else {}
        return Programme(problem, self.calendar, frequencies, quotas, lab, away, variants)

    def frequency(self):
        while any(frequency_contradictions(drawn := self.any_frequency(), self.calendar)):
            pass
        return drawn

    def any_frequency(self):
        rng = self.rng
        if self.uses("patterns", 0.3):
            size = rng.randint(1, 3)
            return Frequency(patterns=tuple(self.some_dates(size, size) for _ in range(rng.randint(1, 3))))
        every = rng.choice((Every.DAY, Every.WEEK, Every.WEEK, Every.MONTH)) if self.uses("every", 0.7) else None
        return Frequency(
            rng.choice((1, 1, 2, 2, 3)),
            every,
            rng.randint(0, 9) if self.uses("min_gaps", 0.5) else None,
            rng.randint(3, 16) if self.uses("max_gaps", 0.5) else None,
            self.some_dates(1, len(self.calendar.dates)) if self.uses("dates", 0.4) else None,
            same_weekday=self.uses("same_weekday", 0.6),
        )

    def quotas(self, frequencies):
        """Most of a pool owes nothing itself. In a tiny programme, all of it does, and there is one pool."""
        rng, quotas = self.rng, []
        for number in range(1 if self.is_tiny else rng.randint(1, 3)):
            pool = rng.sample(list(frequencies), rng.randint(1, max(2, len(frequencies) // 2)))
            for name in (name for name in pool if self.is_tiny or rng.random() < 0.8):
                own = frequencies[name]
                frequencies[name] = Frequency(0, min_gap_days=own.min_gap_days, dates=own.dates)
            every = rng.choice((None, Every.WEEK, Every.MONTH)) if self.uses("every") else None
            quotas.append(Quota(f"Q{number}", tuple(pool), rng.randint(1, len(pool) + 2), every))
        return tuple(quota for quota in quotas if not any(quota_contradictions(quota, self.calendar, frequencies)))

    def variant(self):
        """A short day, on which some sites are closed."""
        length = ticks(self.rng.randint(90, 240))
        staff = (replace(t, shift=replace(t.shift, end=t.shift.start + length)) for t in self.problem.technicians)
        visits = (
            replace(v, window=Window(), windows=()) if self.rng.random() < 0.3 else v for v in self.problem.visits
        )
        return replace(self.problem, visits=tuple(visits), technicians=tuple(staff))


def followed(programme, schedule, seed, *, missed=0.3, repeats=0):
    """The programme for the next schedule: its first open dates are settled, and now and then a later one.

    Each of their visits is `missed` with that chance.
    """
    rng, dates = random.Random(f"next {seed}"), programme.open_dates
    done = dates[: rng.randint(1, max(1, len(dates) // 2))]
    left = dates[len(done) :]
    ahead = [rng.choice(left)] if left and rng.random() < 0.2 else []
    settled = {day: [name for name in schedule.days[day].routine if rng.random() >= missed] for day in done}
    settled |= {day: schedule.days[day].routine for day in ahead}
    in_force = {day: _routine_calls(scheduled) for day, scheduled in schedule.days.items()}
    asked = (
        Repeat(rng.choice(programme.problem.visits).id, rng.choice(dates[: len(done) + 2]), MORNING + ticks(60))
        for _ in range(repeats)
    )
    return replace(
        programme,
        settled={**programme.settled, **settled},
        in_force={**programme.in_force, **in_force},
        repeats=tuple(asked),
    )


def _routine_calls(scheduled):
    def is_routine(call):
        return call.kind != StopKind.VISIT or scheduled.problem.visit_and_role(call.id)[0] not in scheduled.repeats

    return {route.technician: tuple(filter(is_routine, route.calls)) for route in scheduled.solution.routes}
