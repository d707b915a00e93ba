"""Narrows the dates that a missing visit could have, rule by rule, until one rule leaves none."""

from collections.abc import Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple

from solver.model.frequencies import Quota
from solver.model.periods import between
from solver.model.programme import dates_by_visit
from solver.model.schedule import DateReason
from solver.model.solution import Reason, Unserved
from solver.model.violation import Rule
from solver.model.wording import WEEKDAYS, counted, some_of
from solver.programme.alone import Alone
from solver.programme.gaps import keeps_gap, most_that_fit
from solver.programme.lab_capacity import samples_by_date
from solver.programme.tally import Shortfall, Tally
from solver.programme.turns import week_room
from solver.programme.weekdays import weekday_of
from solver.rules.sequences import with_prerequisites

# They take about half a second.
_MOST_TRIPS = 3000


class Hindrance(NamedTuple):
    """What keeps one visit out."""

    visit: str
    reason: Reason | DateReason
    # A sentence.
    text: str
    # For want of room or of lab capacity, the dates that it could have otherwise. For a day's refusal, that date.
    dates: Sequence[date] = ()
    refusal: Unserved | None = None
    # Those that the lab would have to take each time.
    samples: int = 0


class Hindrances:
    def __init__(self, tally: Tally) -> None:
        self.tally, self.programme, self.alone = tally, tally.programme, Alone(tally.programme, _MOST_TRIPS)
        self.samples = samples_by_date(tally)
        made = dates_by_visit({day: [visit.id for visit in each.problem.visits] for day, each in tally.days.items()})
        # With the dates of its repeats.
        self._used = {name: set(dates) for name, dates in made.items()}

    def of_own(self, short: Shortfall) -> Hindrance:
        """Of visits that a frequency owes."""
        name, period, tally = short.id, short.period, self.tally
        frequency, own = self.programme.frequency(name), tally.own.get(name, [])
        allowed = self._unused(name, self._allowed(name, tally.open_dates(period)))
        if frequency.patterns and name not in tally.missed:
            followed = [each for each in frequency.patterns if each.issuperset(own)] or frequency.patterns
            allowed = [day for day in allowed if any(day in pattern for pattern in followed)]
        dates = self.alone.servable_on(name, allowed)
        if len(dates) < short.missing:
            if len(allowed) < short.missing and (dates or not allowed):
                return Hindrance(name, DateReason.DATES, self._too_few_dates(short, len(allowed)))
            return self._refused(name, allowed, dates)
        least = frequency.least_gap(tally.calendar)
        if found := self._too_close(short, dates, least):
            return found
        spaced = [day for day in dates if keeps_gap(day, own, least)] if own and least > 1 else dates
        kept = weekday_of(tally, name)
        if not kept or period not in kept.binds or tally.may_make_up(name, period):
            return self._beside_others(name, spaced or dates)
        if on_weekday := [day for day in spaced if day.weekday() == kept.number]:
            return self._beside_others(name, on_weekday)
        keeps = f"{name} keeps to {WEEKDAYS[kept.number]}s, and none that is left can take it"
        return Hindrance(name, DateReason.WEEKDAY, f"{keeps}. Without same_weekday, {some_of(dates)} could.")

    def of_drawn(self, name: str, open_dates: Sequence[date]) -> Hindrance:
        """Of a visit whose turn it is on these dates."""
        if not (allowed := self._unused(name, self._allowed(name, open_dates))):
            return Hindrance(name, DateReason.DATES, f"No date is left that {name} allows and does not have already.")
        if not (dates := self.alone.servable_on(name, allowed)):
            return self._refused(name, allowed, dates)
        least, taken = self.programme.frequency(name).min_gap_days or 1, self.tally.dates.get(name, [])
        if not (spaced := [day for day in dates if keeps_gap(day, taken, least)]):
            widest = next(gap for gap in range(min(least, 366), 0, -1) if most_that_fit(dates, taken, gap))
            return Hindrance(name, DateReason.GAP, f"{name} has a min_gap_days of {least}, and {widest} would do.")
        return self._beside_others(name, spaced)

    def of_repeat(self, name: str, open_dates: Sequence[date]) -> Hindrance:
        if not (dates := self.alone.servable_on(name, open_dates)):
            return self._refused(name, open_dates, dates)
        if not (unused := self._unused(name, dates)):
            return Hindrance(name, DateReason.DATES, f"Each date that could take {name} has its routine visit.")
        problem = self.programme.problem
        samples = sum(problem.visit[each].samples for each in with_prerequisites(problem, {name}))
        return self._without_room(name, unused, samples)

    def _allowed(self, name: str, dates: Sequence[date]) -> Sequence[date]:
        allowed = self.programme.frequency(name).dates
        return dates if allowed is None else [day for day in dates if day in allowed]

    def _unused(self, name: str, dates: Sequence[date]) -> list[date]:
        used = self._used.get(name, ())
        return [day for day in dates if day not in used]

    def _too_few_dates(self, short: Shortfall, free: int) -> str:
        needs = f"It needs {counted(short.missing - free, 'more date')}."
        if self.programme.frequency(short.id).patterns:
            return f"It has {counted(free, 'open date')} left to choose from. {needs}"
        worked = self.tally.calendar.worked(short.period)
        has = [f"The period has {counted(len(worked), 'worked date')}"]
        if len(allowed := self._allowed(short.id, worked)) < len(worked):
            has.append(f"of which its dates allow {len(allowed)}")
        if (left := len(self._allowed(short.id, self.tally.open_dates(short.period)))) < len(allowed):
            has.append(f"with {left} still open")
        return f"{', '.join(has)}. {needs}"

    def _refused(self, name: str, dates: Sequence[date], servable: Sequence[date]) -> Hindrance:
        day, refusal = self.alone.closest(name, set(dates).difference(servable))
        text = f"Only {some_of(servable)} could take {name}." if servable else f"No date that is left can take {name}."
        says_who = refusal.cause is not None and refusal.cause.rule == Rule.AWAY
        if not says_who and (away := sorted(self.programme.absent(day))):
            text += f" On {day}, {some_of(away)} {'is' if len(away) == 1 else 'are'} away."
        return Hindrance(name, refusal.reason, text, [day], refusal)

    def _too_close(self, short: Shortfall, free: Sequence[date], least: int) -> Hindrance | None:
        """Its open dates in this period may move. Those in other periods stay."""
        name, own = short.id, self.tally.own.get(short.id, [])
        if least == 1 or (not own and short.missing == 1):
            return None
        movable = [day for day in between(own, short.period) if self.tally.is_open(day)]
        dates, fixed = sorted([*free, *movable]), [day for day in own if day not in movable]
        wanted = len(movable) + short.missing
        if most_that_fit(dates, fixed, least) >= wanted:
            return None
        widest = next(gap for gap in range(min(least, 366), 0, -1) if most_that_fit(dates, fixed, gap) >= wanted)
        by_default = " by default" * (self.programme.frequency(name).min_gap_days is None)
        text = f"Its visits are at least {least} days apart{by_default}, and the dates that are left are too close"
        return Hindrance(name, DateReason.GAP, f"{text}. A min_gap_days of {widest} would do.")

    def _beside_others(self, name: str, dates: Sequence[date]) -> Hindrance:
        for quota, full in self._full_weeks.get(name, ()):
            if not (dates := [day for day in dates if day not in full]):
                text = f"Each week in which {name} could be made has the most visits that quota {quota.id} allows"
                return Hindrance(name, DateReason.QUOTA, f"{text}. Take it out of the pool, or raise its times.")
        visit, days = self.programme.problem.visit[name], self.tally.days
        if visit.after and not (dates := [day for day in dates if visit.after.visit in days[day].problem.visit]):
            text = f"{name} follows {visit.after.visit}, which is made on none of the dates that {name} could take."
            return Hindrance(name, Reason.PREREQUISITE, f"{text} Both need the same date.")
        return self._without_room(name, dates, visit.samples)

    def _without_room(self, name: str, dates: Sequence[date], samples: int) -> Hindrance:
        most = self.programme.lab_capacity
        if not (roomy := [day for day in dates if self.samples[day] + samples <= most]):
            takes = f"the lab, which takes {counted(most, 'sample')} a date, has no room for {samples} more"
            return Hindrance(
                name, DateReason.LAB_CAPACITY, f"On each date that {name} could take, {takes}.", dates, samples=samples
            )
        return Hindrance(name, Reason.NO_ROOM, f"The routes have no room for {name}.", roomy)

    @cached_property
    def full_dates(self) -> dict[str, set[date]]:
        """By quota, the dates in weeks that have reached its limit."""
        rooms = {quota.id: week_room(self.tally, quota).items() for quota in self.programme.quotas}
        return {
            name: {day for week, room in weeks if room <= 0 for day in self.tally.open_dates(week)}
            for name, weeks in rooms.items()
        }

    @cached_property
    def _full_weeks(self) -> dict[str, list[tuple[Quota, set[date]]]]:
        found: dict[str, list[tuple[Quota, set[date]]]] = {}
        for quota in self.programme.quotas:
            for name in quota.visits:
                found.setdefault(name, []).append((quota, self.full_dates[quota.id]))
        return found
