"""Takes a batch from its request to the day's new state. It stores nothing."""

from collections.abc import Sequence

from app.days.model import Day
from app.days.places import FindSites
from app.errors import InvalidError
from app.events.additions import AskRouter, with_additions
from app.events.course import Ground
from app.events.fold import fold
from app.events.inputs import Event, added_id
from app.events.state import State
from app.faults import Fault
from app.travel.times import TravelTimes


def take_batch(
    day: Day,
    stored: TravelTimes | None,
    state: State,
    at: int,
    events: Sequence[Event],
    sites: FindSites,
    ask: AskRouter,
) -> tuple[Ground, State]:
    """Raises InvalidError with every fault of the batch."""
    numbered = dict(enumerate(events))
    try:
        ground = with_additions(day, stored, events, sites, ask)
    except InvalidError as error:
        others = _other_faults(with_additions(day, stored, [], sites, ask), state, at, numbered)
        raise InvalidError([*error.faults, *others]) from None
    day, state = fold(ground, state, at, numbered)
    return Ground(day, ground.times), state


def _other_faults(ground: Ground, state: State, at: int, events: dict[int, Event]) -> list[Fault]:
    """Of the events that do not rest on what the batch adds."""
    new = {added_id(event) for event in events.values()} - {None}
    apart = {
        index: event
        for index, event in events.items()
        if added_id(event) is None and new.isdisjoint(value for _, value in event if isinstance(value, str))
    }
    try:
        fold(ground, state, at, apart)
    except InvalidError as error:
        return error.faults
    return []
