"""Takes a batch from its request to the day's new state. It stores nothing."""

from collections.abc import Sequence

from app.core.errors import InvalidError
from app.core.faults import Fault
from app.domain.day_state import State
from app.domain.events import Event, added_id
from app.planning.events.additions import AskRouter, with_additions
from app.planning.events.apply import apply_events
from app.planning.intake.places import FindSites
from app.planning.problem import DayWithTravel


def take_batch(
    before: DayWithTravel, state: State, at: int, events: Sequence[Event], sites: FindSites, ask: AskRouter
) -> tuple[DayWithTravel, State]:
    """The day with the batch's additions, and its new state. Raises InvalidError with every fault of the batch."""
    numbered = dict(enumerate(events))
    try:
        located = with_additions(before, events, sites, ask)
    except InvalidError as error:
        others = _other_faults(before, state, at, numbered)
        raise InvalidError([*error.faults, *others]) from None
    day, state = apply_events(located, state, at, numbered)
    return located if day is located.day else DayWithTravel(day, located.times), state


def _other_faults(located: DayWithTravel, state: State, at: int, events: dict[int, Event]) -> list[Fault]:
    """Of the events that do not rest on what the batch adds."""
    new = {added_id(event) for event in events.values()} - {None}
    apart = {
        index: event
        for index, event in events.items()
        if added_id(event) is None and new.isdisjoint(value for _, value in event if isinstance(value, str))
    }
    try:
        apply_events(located, state, at, apart)
    except InvalidError as error:
        return error.faults
    return []
