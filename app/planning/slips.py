"""Warnings about times that are legal, and very likely not what was meant."""

from collections.abc import Iterator, Mapping

from app.core.faults import Findings, first_few
from app.domain.day import Day
from app.domain.day_state import State
from app.planning.intake.spans import Calendar, WorkingSpan
from solver import StopKind, minutes, ticks
from solver.internal import Stops, StopState, find_visit, is_over

_LONG_ROUTE = ticks(6 * 60)


def missed_breaks(day: Day, routes: Mapping[str, Stops]) -> list[str]:
    """For the long routes that owe no break, since they leave after its hours or are back before their end."""

    def sentences() -> Iterator[str]:
        for person in day.technicians:
            pause, stops = person.shift.break_, routes.get(person.id, ())
            if not (pause and stops and stops[-1].type == StopKind.END):
                continue
            out, back, latest = stops[0].departure, stops[-1].begin, day.clock.ticks(pause.latest)
            has_rested = any(stop.type == StopKind.BREAK and stop.state != StopState.ABORTED for stop in stops)
            if back - out > _LONG_ROUTE and not has_rested and not out < latest < back:
                words, hours = day.clock.words, minutes(back - out) / 60
                yield (
                    f"{person.id} is out for {hours:.1f} hours with no break, from {words(out)} to {words(back)}. "
                    f"The shift's break begins between {words(day.clock.ticks(pause.earliest))} and {words(latest)}."
                )

    return first_few(sentences(), "long routes have no break")


def odd_times(day: Day, state: State) -> list[str]:
    """For the day's clock, the reports and the times to try a door again."""
    calendar, words = Calendar(day.clock, Findings()), day.clock.words
    shifts = [calendar.working_span([shift]) for shift in {person.shift for person in day.technicians}]
    reports = (
        f"{who}'s report of {stop.id} is for {words(stop.reported)}, outside every shift."
        for who, stops in state.routes.items()
        for stop in stops
        if stop.reported is not None and not stop.role and _is_outside(stop.reported, shifts)
    )
    found = first_few(reports, "reports lie outside every shift")
    found += first_few(_past_retries(day, state), "times to try again had passed")
    if state.now is not None and not state.is_real_time and _is_outside(state.now, shifts):
        found.append(f"The day's clock is at {words(state.now)}, outside every shift. If that is a slip, undo it.")
    return found


def _is_outside(time: int, shifts: list[WorkingSpan]) -> bool:
    return not any(shift.start <= time <= shift.end for shift in shifts)


def _past_retries(day: Day, state: State) -> Iterator[str]:
    words = day.clock.words
    for visit, closed in state.withdrawn.items():
        if closed.retry_after is not None and closed.retry_after < closed.at:
            found = find_visit(state.routes, visit)
            if not (found and is_over(state.routes[found[0]][found[1]])):
                yield (
                    f"{visit} was found inaccessible at {words(closed.at)}, and its retry_after of "
                    f"{words(closed.retry_after)} had already passed. It is tried again without a wait."
                )
