"""What a technician's token may say, and when."""

from collections.abc import Sequence
from typing import cast

from app.core.errors import ForbiddenError, invalid
from app.domain import events as inputs
from app.domain.day import Day
from app.domain.day_state import State
from app.domain.plan_input import SolveInput
from app.domain.timetable import Timetable
from app.planning.events.times import LATE_NEWS, BatchTime, read_time
from app.planning.intake.spans import WorkingSpan, working_span
from solver import ticks
from solver.internal import find_crew, is_fixed

# How far a phone's clock may be ahead.
_CLOCK_DRIFT = ticks(2)
_EARLY_START = ticks(2 * 60)


def require_own(who: str, batch: inputs.BatchInput, state: State, before: Timetable | None) -> None:
    """A technician reports only on their own route, or on what was in it: a phone may have had no signal since."""
    if not batch.events or batch.solve != SolveInput() or batch.routes is not None:
        raise ForbiddenError("A technician's token may only send reports, and may not set `solve` or `routes`.")
    former = before.taken_from.get(who, frozenset()) | {s.id for s in before.routes.get(who, ())} if before else set()
    own = {stop.id for stop in state.routes.get(who, ())} | former
    for index, event in enumerate(batch.events):
        if not isinstance(event, inputs.FieldEvent):
            raise ForbiddenError(f"events[{index}]: only a dispatcher may send {event.type}.")
        if isinstance(event, inputs.VisitDone):
            allowed = event.visit in own and event.technician in (None, who)
        elif isinstance(event, inputs.SiteInaccessible):
            # What they have seen says nothing of a door that someone else has set out for since.
            crew = find_crew(state.routes, event.visit)
            is_taken = who not in crew and any(is_fixed(state.routes[other][n]) for other, n in crew.items())
            allowed = event.visit in own and not is_taken
        else:
            named = event.keys or () if isinstance(event, inputs.KeysPickedUp) else ()
            allowed = event.technician == who and own.issuperset(named)
        if not allowed:
            raise ForbiddenError(f"events[{index}]: {who}'s token may only report on {who}'s route.")


def from_the_field(
    who: str, batch: inputs.BatchInput, day: Day, time: BatchTime, last: int | None
) -> tuple[BatchTime, list[inputs.Event]]:
    """The time of a technician's own batch, and its events, each with who and when.

    `last` is the time that the day has reached. Raises InvalidError for a batch far from their shift.
    """
    person = next((person for person in day.technicians if person.id == who), None)
    if person is None:
        raise ForbiddenError(f"{who} is not a technician of this day.")
    shift, events = working_span(day, person.shift), cast(list[inputs.FieldEvent], batch.events)
    hours, words = WorkingSpan(shift.start - _EARLY_START, shift.end + LATE_NEWS), day.clock.words
    if time.at < hours.start:
        early = f"over two hours before {who}'s shift, which starts at {words(shift.start)} on {day.date}"
        raise invalid("at", f"is {words(time.at)}, {early}. Is this the right day?")
    if time.at > hours.end:
        time = BatchTime.at_least(_latest_time(day, events, hours, who), last, time.received)
    if time.at > time.received + _CLOCK_DRIFT and (last is None or time.at > last):
        # That would count everybody's stops as done.
        raise ForbiddenError("at: only a dispatcher may move the day's clock into the future. Leave `at` out.")
    # The day's clock may be ahead by a slip, or be that of a rehearsal on another date.
    now = time.own if hours.start <= time.own else time.at
    return time, [_completed(event, who, day, now, time, f"events[{n}].time") for n, event in enumerate(events)]


def _latest_time(day: Day, events: Sequence[inputs.FieldEvent], hours: WorkingSpan, who: str) -> int:
    """Of reports that come long after the shift."""
    times = []
    for index, event in enumerate(events):
        path = f"events[{index}].time"
        if event.time is None:
            late = f"over 12 hours after {who}'s shift of {day.date}"
            raise invalid("at", f"is {late}, so each report must give its `time`. Is this the right day?")
        times.append(read_time(day, event.time, path))
        if not hours.start <= times[-1] <= hours.end:
            raise invalid(path, f"is {day.clock.words(times[-1])}, far from {who}'s shift of {day.date}")
    return max(times)


def _completed(event: inputs.FieldEvent, who: str, day: Day, now: int, time: BatchTime, path: str) -> inputs.Event:
    fields = {"technician": who} if isinstance(event, inputs.VisitDone) else {}
    if event.time is None or time.at < read_time(day, event.time, path) <= time.at + _CLOCK_DRIFT:
        fields["time"] = day.clock.moment(now).isoformat()
    return event.model_copy(update=fields)
