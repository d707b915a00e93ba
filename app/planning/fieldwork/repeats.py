"""Finds the repeat samples that a failed one calls for. Nothing marks one as taken, so an undo needs no more."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from pydantic import BaseModel

from app.domain.positives import REPEAT_WITHIN
from app.domain.programme import Programme
from app.planning.fieldwork.served import ReleasedDay, Served
from app.planning.intake.spans import WorkingSpan, working_span
from app.planning.programme.days import day_on
from solver import Repeat
from solver.internal import StopState, is_fixed


class OwedRepeat(BaseModel):
    """A site to sample again, and the released day that was given it, if any."""

    visit: str
    day_id: str | None = None
    # Its id on that day, and the batch that added it or made it urgent.
    stop: str | None = None
    batch: int | None = None


@dataclass(frozen=True)
class FailedSample:
    number: int
    visit: str
    at: datetime
    # When it was entered, by the programme's time. Only a sample that begins later is a repeat.
    since: datetime
    repeats: list[OwedRepeat]
    # What had to give way when it was entered.
    warnings: list[str]

    @property
    def due(self) -> datetime:
        return self.at + REPEAT_WITHIN

    def is_repeated_by(self, owed: OwedRepeat, day: ReleasedDay, served: Served) -> bool:
        stop, since = served.stop, day.clock.ticks(self.since)
        if (day.id, stop.id) == (owed.day_id, owed.stop):
            # A report gives the end of a visit, from which its begin is only worked out.
            return stop.departure >= since
        return served.purpose.visit == owed.visit and stop.begin > since


class Found(NamedTuple):
    day: ReleasedDay
    served: Served
    is_taken: bool


@dataclass(frozen=True)
class Fieldwork:
    """A programme's released days, as a schedule from `start` sees them at the time `now`."""

    programme: Programme
    created_at: datetime
    # In the order of their dates.
    released: Mapping[date, ReleasedDay]
    start: date
    now: datetime

    def present(self, at: datetime) -> datetime | None:
        """The time on the wall, unless the repeats were due before the programme was made: that replays a past."""
        return self.now if self.created_at < at + REPEAT_WITHIN else None

    def is_left_behind(self, day: ReleasedDay) -> bool:
        """Whether nothing more is expected of it. Outside a trial run, the clock on the wall must have ended it."""
        is_played_ahead = day.clock.date > self.today and any(is_fixed(each.stop) for each in day.served)
        is_trial_run = self.today < self.programme.first or is_played_ahead
        return day.clock.date < self.start and (is_trial_run or self._has_ended(day))

    def _has_ended(self, day: ReleasedDay) -> bool:
        return day.clock.ticks(self.now) >= day.last_departure

    def repeat_of(self, failed: FailedSample, owed: OwedRepeat) -> Found | None:
        """The first sample on a released day that is taken, or still expected."""
        now = self.present(failed.at)
        for day in self.released.values():
            if day.last_departure < day.clock.ticks(failed.since):
                continue
            is_over = self.is_left_behind(day) or (
                now is not None and day.clock.date < self.today and self._has_ended(day)
            )
            for served in (each for each in day.served if failed.is_repeated_by(owed, day, each)):
                is_past = is_over or served.stop.state == StopState.DONE
                is_past |= now is not None and served.stop.departure <= day.clock.ticks(now)
                is_taken = served.is_reported or (is_past and not day.awaits_reports)
                if is_taken or not is_over:
                    return Found(day, served, is_taken)
        return None

    def open_repeats(self, positives: Iterable[FailedSample]) -> tuple[Repeat, ...]:
        """Those that the schedule must make. One sample serves all positives that ask for its site by then."""
        due: dict[tuple[str, date], int] = {}
        for failed in positives:
            if (on := self.first_open_date(failed.since)) is None:
                continue
            for owed in failed.repeats:
                found = self.repeat_of(failed, owed)
                if found is None or (not found.is_taken and found.day.clock.date > on):
                    ticks = self.programme.clock(on).ticks(failed.due)
                    due[owed.visit, on] = min(ticks, due.get((owed.visit, on), ticks))
        return tuple(Repeat(visit, on, ticks) for (visit, on), ticks in due.items())

    def first_open_date(self, since: datetime) -> date | None:
        """The first from `start` that is not released, on which somebody works, and whose work has not begun."""
        programme, first = self.programme, max(self.start, self.date_of(since))
        for each in (each for each in programme.dates if each >= first and each not in self.released):
            is_worked = len(programme.away_on(each)) < len(programme.technicians)
            if is_worked and self.begins_after(each, since):
                return each
        return None

    def begins_after(self, when: date, moment: datetime) -> bool:
        """Whether nobody has begun that date's work before the moment."""
        ticks = self.programme.clock(when).ticks(moment)
        return ticks <= 0 or ticks <= self.hours_on(when).start

    def hours_on(self, when: date) -> WorkingSpan:
        return working_span(day_on(self.programme, when, ()))

    def date_of(self, moment: datetime) -> date:
        return moment.astimezone(self.programme.clock(self.start).zone).date()

    @property
    def today(self) -> date:
        return self.date_of(self.now)
