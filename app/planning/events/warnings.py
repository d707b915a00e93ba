"""What a dispatcher must know about a day's routes: limits that are passed, silences, and what is left in a van."""

from collections.abc import Collection, Iterator, Mapping

from app.core.faults import first_few
from app.domain.day_input import Tracking
from app.domain.day_state import State
from app.planning.problem import DayWithTravel
from solver import UNLIMITED, ticks
from solver.internal import (
    CALLS,
    Stops,
    StopState,
    first_to_spoil,
    keys_in_hand,
    last_place,
    limits_passed,
    links_broken,
    served,
)

_LONG_SILENCE = ticks(60)


def overruns(located: DayWithTravel, technician: str, stops: Stops) -> list[str]:
    """A sentence for each limit that the technician's day passes."""
    passed = limits_passed(located.whole_day, technician, stops)
    return [f"{violation.describe(located.day.clock.words)}." for violation in passed]


def broken_links(located: DayWithTravel, routes: Mapping[str, Stops]) -> list[str]:
    """A sentence for each visit that was served short of its crew, or out of its sequence."""
    return [f"{violation.describe(located.day.clock.words)}." for violation in links_broken(located.whole_day, routes)]


def silences(located: DayWithTravel, state: State, set_aside: Collection[str]) -> list[str]:
    """For each technician whose next report is long overdue, or so late that their route no longer keeps the rules."""
    words = located.day.clock.words

    def sentences(now: int) -> Iterator[str]:
        for who, stops in state.routes.items():
            awaited = next((s for s in stops if s.state == StopState.COMMITTED and s.type in CALLS), None)
            if awaited is None or who in state.unavailable:
                continue
            due = max(awaited.begin + awaited.service, state.ready.get(who, -UNLIMITED))
            if now - due > (0 if who in set_aside else _LONG_SILENCE):
                last = max((stop.reported for stop in stops if stop.reported is not None), default=None)
                since = "has sent no report" if last is None else f"has not reported since {words(last)}"
                yield f"{who} {since}, and should have left {awaited.id} at {words(due)}."

    is_awaited = located.day.tracking == Tracking.REPORTS and state.now is not None
    return first_few(sentences(state.now or 0), "technicians are silent") if is_awaited else []


def left_in_van(located: DayWithTravel, technician: str, stops: Stops, since: int) -> Iterator[str]:
    """The keys and samples of someone who dropped out."""
    if not stops:
        return
    words = located.day.clock.words
    where = f"{technician} dropped out at {words(since)}, with {last_place(stops)} as the last stop,"
    if held := keys_in_hand(stops):
        keys = ", ".join(f"{well} (back to {located.visit(well).key_return})" for well in held)
        yield f"{where} and has the key{'s' * (len(held) > 1)} of {keys}."
    if aboard := located.whole_day.aboard(technician, stops):
        spoils = first_to_spoil(located.whole_day.problem, aboard)
        first = f" That of {spoils[1]} keeps until {words(spoils[0])}." if spoils else ""
        yield f"{where} and has the samples of {', '.join(served(aboard))}.{first}"
