"""Tries repeat samples on a released day, to find the batch of events that gives it as many as fit."""

import logging
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Self

from anyio import to_thread
from sqlalchemy.orm import Session

from app.core.errors import InvalidError
from app.core.lists import some_of
from app.domain.caller import Caller
from app.domain.day import Day
from app.domain.day_state import State
from app.domain.events import BatchInput, Event, new_visit
from app.planning.events.additions import AskRouter, Sources
from app.planning.events.apply import apply_events
from app.planning.fieldwork.repeat_events import RepeatEvents
from app.planning.fieldwork.repeats import FailedSample, OwedRepeat
from app.planning.fieldwork.served import ReleasedDay
from app.planning.intake.places import no_sites
from app.planning.intake.spans import working_span
from app.planning.programme.days import ProgrammeWithTravel
from app.services.events import ask_router, prepare_batch
from app.services.next_plan import DayChangedError, NextPlan, Trial, day_version, trial
from app.storage.database import reading
from app.storage.days import find_day
from app.storage.events import load_state
from app.storage.loading import load_located
from app.storage.plans import plan_of

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class RepeatBatch:
    placed: list[OwedRepeat]
    # None if the day has them as urgent visits already.
    trial: Trial | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class RepeatDay:
    """A released day at the time at which it hears of a failed sample."""

    source: ProgrammeWithTravel
    failed: FailedSample
    caller: Caller
    released: ReleasedDay
    day: Day
    state: State
    at: int
    version: object

    @classmethod
    def load(cls, source: ProgrammeWithTravel, failed: FailedSample, caller: Caller, released: ReleasedDay) -> Self:
        with reading() as session:
            located, version = load_located(session, find_day(session, released.id)), day_version(session, released.id)
            state = load_state(session, released.id).state
        at = released.clock.ticks(failed.since)
        if state.now is not None and at < state.now:
            # A batch's `at` is written in whole seconds, and must not round to before the day's clock.
            rounded = (released.clock.ticks(released.clock.moment(state.now + n)) for n in (0, 1))
            at = next(each for each in rounded if each >= state.now)
        _, state = apply_events(located, state, at, {}, Sources(no_sites, ask_router))
        return cls(source, failed, caller, released, located.day, state, at, version)

    async def batch_for(self, sites: list[str]) -> RepeatBatch:
        """A day under way loses no visit to them. One that has not begun does, as it is their last chance."""
        hours, probe = working_span(self.day), self._events([])
        sites = [site for site in sites if self.at < hours.end and probe.is_possible(site)]
        # What is to be visited anyway costs least, and so is given up last.
        sites.sort(key=lambda site: probe.open_visit(site) is None)
        while sites:
            made = self._events(sites)
            try:
                tried = await self._try(made.events)
            except InvalidError as error:
                log.warning("Day %s cannot take its repeats. %s", self.released.id, error)
                break
            left_out = _unserved(tried)
            if (served := [site for site in sites if made.stops[site] not in left_out]) != sites:
                sites = served
                continue
            lost = sorted(left_out - _unserved(await self._try([]))) if left_out else []
            warnings = self._costs(lost, made.events, left_out)
            if not warnings or self.at <= hours.start:
                place = {"day_id": self.released.id, "batch": tried.made.row.batch if made.events else None}
                placed = [OwedRepeat(visit=site, stop=made.stops[site], **place) for site in sites]
                return RepeatBatch(placed, tried if made.events else None, warnings)
            sites = sites[: len(sites) * 3 // 4]
        return RepeatBatch([])

    def _events(self, sites: list[str]) -> RepeatEvents:
        made = RepeatEvents(self.source, self.day, self.state, self.released.purposes, self.failed.due)
        for site in sites:
            made.add(site)
        return made

    @cached_property
    def _ask(self) -> AskRouter:
        return cache(ask_router)

    async def _try(self, events: list[Event]) -> Trial:
        batch = BatchInput(at=self.day.clock.moment(self.at).isoformat(), events=events)

        def prepare(session: Session) -> NextPlan:
            if day_version(session, self.released.id) != self.version:
                raise DayChangedError
            return prepare_batch(self.released.id, batch, self.caller, self._ask, session)

        return await trial(prepare)

    def _costs(self, lost: list[str], events: list[Event], left_out: set[str]) -> tuple[str, ...]:
        """A sentence for each thing that gives way."""
        added = sum(visit.samples for visit in map(new_visit, events) if visit)
        samples = added + sum(visit.samples for visit in self.day.visits if visit.id not in left_out)
        when, capacity, found = self.day.date, self.source.programme.lab_capacity, []
        if lost:
            gave_way = f"On {when}, these gave way to the repeats after {self.failed.visit}: {some_of(lost)}."
            found.append(f"{gave_way} Schedule again to make them up.")
        if added and capacity is not None and samples > capacity:
            found.append(f"With the repeats, {when} has {samples} samples, and the lab takes {capacity}.")
        return tuple(found)


def _unserved(tried: Trial) -> set[str]:
    return {left.visit for left in plan_of(tried.made.row).unserved}


async def repeat_batch(
    source: ProgrammeWithTravel, failed: FailedSample, caller: Caller, released: ReleasedDay, sites: list[str]
) -> RepeatBatch:
    """Nothing is stored. Raises DayChangedError if the day changes meanwhile."""
    day = await to_thread.run_sync(RepeatDay.load, source, failed, caller, released)
    return await day.batch_for(sites)
