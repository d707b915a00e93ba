"""Enters a failed sample, and puts its repeats on released days or into a next schedule."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import NamedTuple

from anyio import to_thread
from sqlalchemy.orm import Session

from app.core.errors import ConflictError, NotFoundError
from app.domain.caller import Caller
from app.domain.plan import UNFINISHED
from app.domain.plan_input import SolveInput
from app.domain.positives import PositiveInput
from app.planning.fieldwork.failures import days_to_try, read_failure, schedule_start
from app.planning.fieldwork.repeats import FailedSample, Fieldwork
from app.planning.programme.days import ProgrammeWithTravel
from app.services.idempotency import IdempotentRequest, Outcome
from app.services.next_plan import DayChangedError, Trial
from app.services.progress import latest_schedule, load_fieldwork, progress_before
from app.services.repeat_batches import repeat_batch
from app.storage.database import reading
from app.storage.events import load_state
from app.storage.positives import add_positive, load_positives
from app.storage.programmes import find_programme, load_with_travel
from app.storage.schedules import released_days, start_schedule
from app.storage.solves import SCHEDULES

_TRIES = 5
# A lab's results come together, and would keep overtaking each other.
_one_at_a_time = asyncio.Lock()


class Entered(NamedTuple):
    is_new: bool
    # The one that it started.
    schedule: int | None = None


@dataclass(frozen=True)
class _Draft:
    source: ProgrammeWithTravel
    work: Fieldwork
    failed: FailedSample
    version: object
    trials: tuple[Trial, ...] = ()


async def enter(programme_id: str, given: PositiveInput, caller: Caller, idempotent: IdempotentRequest) -> Entered:
    """Stores the positive, its batches with their plans and any schedule, all or none."""
    async with _one_at_a_time:
        for _ in range(_TRIES):
            if earlier := await to_thread.run_sync(idempotent.earlier_outcome):
                return Entered(**earlier)
            if (draft := await to_thread.run_sync(_read, programme_id, given)) is None:
                return Entered(is_new=False)
            # A day may be deleted meanwhile. If the programme is, the next reading says so.
            with suppress(DayChangedError, NotFoundError):
                store = partial(_store, programme_id, await _on_released_days(draft, caller), given.solve)
                return Entered(**await to_thread.run_sync(partial(idempotent.commit, store, programme_id=programme_id)))
    raise ConflictError("The programme's days kept changing while the repeats were worked out. Send this again.")


def _read(programme_id: str, given: PositiveInput) -> _Draft | None:
    """None if it was entered before."""
    with reading() as session:
        row, positives = find_programme(session, programme_id), load_positives(session, programme_id)
        if SCHEDULES.current(session, row.id) is None or (schedule := latest_schedule(session, row.id)) is None:
            raise ConflictError("The programme has no finished schedule to add the repeats to. Send this once it has.")
        work = load_fieldwork(session, row, positives, schedule.start)
        failed = read_failure(given, len(positives) + 1, work)
        if any((each.visit, each.at) == (failed.visit, failed.at) for each in positives):
            return None
        if day := work.released.get(work.date_of(failed.since)):
            reached = load_state(session, day.id).state.now
            failed = replace(failed, since=max(failed.since, day.clock.moment(reached or 0)))
        return _Draft(load_with_travel(session, row), work, failed, _version(session, programme_id))


def _version(session: Session, programme_id: str) -> object:
    counts = SCHEDULES.next_number(session, programme_id), len(load_positives(session, programme_id))
    return counts, released_days(session, programme_id)


async def _on_released_days(draft: _Draft, caller: Caller) -> _Draft:
    for day in days_to_try(draft.failed, draft.work):
        failed = draft.failed
        if sites := [owed.visit for owed in failed.repeats if owed.day_id is None]:
            batch = await repeat_batch(draft.source, failed, caller, day, sites)
            placed = {owed.visit: owed for owed in batch.placed}
            repeats = [placed.get(owed.visit, owed) for owed in failed.repeats]
            failed = replace(failed, repeats=repeats, warnings=[*failed.warnings, *batch.warnings])
            draft = replace(draft, failed=failed, trials=(*draft.trials, *filter(None, [batch.trial])))
    return draft


def _store(programme_id: str, draft: _Draft, solve: SolveInput, session: Session) -> Outcome:
    if _version(session, programme_id) != draft.version:
        raise DayChangedError
    for tried in draft.trials:
        tried.save(session)
    add_positive(session, programme_id, draft.failed)
    start = schedule_start(draft.failed, draft.work)
    number = None if start is None else _schedule(session, programme_id, start, solve)
    return Entered(is_new=True, schedule=number)._asdict()


def _schedule(session: Session, programme_id: str, start: date, solve: SolveInput) -> int:
    """It is queued however many wait, as a repeat must not be turned away."""
    row, before = find_programme(session, programme_id), latest_schedule(session, programme_id)
    if before and before.status in UNFINISHED and not solve.model_fields_set:
        # It does the work of the one that it takes over from.
        solve = SolveInput.model_validate(before.solve)
    return start_schedule(session, row, start, solve, progress_before(session, row, start, keeping=before))
