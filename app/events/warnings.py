"""What a dispatcher must know about a day's routes: limits that are passed, and what was left in a van."""

from collections.abc import Iterator

from app.days.model import Day, KeyCenter, Technician, Visit
from app.events.course import Ground
from app.events.stops import Stops, keys_in_hand, last_place, served
from app.plans.schemas import StopState, StopType
from solver import Rule, Violation
from solver.units import ticks


def overruns(ground: Ground, person: Technician, stops: Stops) -> list[str]:
    """Over the whole day, so that a warning outlasts the stop that caused it."""
    found = [
        *_late_stops(ground.day, person, stops),
        *_cooler(ground, person, stops),
        *_shift(ground.day, person, stops),
    ]
    return [f"{violation.describe(ground.day.clock.words)}." for violation in found]


def _late_stops(day: Day, person: Technician, stops: Stops) -> Iterator[Violation]:
    for stop in stops:
        place = day.places.get(stop.id or "")
        if isinstance(place, Visit | KeyCenter) and place.window and place.window.end:
            closes = day.clock.ticks(place.window.end)
            if stop.begin > closes and stop.state != StopState.ABORTED:
                yield Violation(Rule.WINDOW, person.id, stop.id, stop.begin, closes)


def _cooler(ground: Ground, person: Technician, stops: Stops) -> Iterator[Violation]:
    taken = [(ground.visit(name), stop) for name, stop in served(stops).items()]
    samples = sum(visit.samples for visit, _ in taken)
    if person.capacity is not None and samples > person.capacity:
        yield Violation(Rule.CAPACITY, person.id, None, samples, person.capacity)
    for visit, stop in taken if stops and stops[-1].type == StopType.END else ():
        held = stops[-1].arrival - stop.begin
        if visit.max_hold_minutes is not None and held > ticks(visit.max_hold_minutes):
            yield Violation(Rule.HOLDING_TIME, person.id, visit.id, held, ticks(visit.max_hold_minutes))


def _shift(day: Day, person: Technician, stops: Stops) -> Iterator[Violation]:
    if not stops or stops[-1].type != StopType.END:
        return
    who, shift, out, back = person.id, person.shift, stops[0].departure, stops[-1].arrival
    if shift.end and back > day.clock.ticks(shift.end):
        yield Violation(Rule.SHIFT_END, who, None, back, day.clock.ticks(shift.end))
    if shift.max_minutes is not None and back - out > ticks(shift.max_minutes):
        yield Violation(Rule.DURATION, who, None, back - out, ticks(shift.max_minutes))
    if shift.break_:
        latest = day.clock.ticks(shift.break_.latest)
        taken = next((stop for stop in stops if stop.type == StopType.BREAK), None)
        if taken and taken.begin > latest:
            yield Violation(Rule.BREAK, who, None, taken.begin, latest)
        if not taken and out < latest < back:
            yield Violation(Rule.BREAK, who, text=f"{who} takes no break")


def left_in_van(ground: Ground, technician: str, stops: Stops, since: int) -> Iterator[str]:
    """The keys and samples of someone who dropped out."""
    if not stops:
        return
    words = ground.day.clock.words
    where = f"{technician} dropped out at {words(since)}, with {last_place(stops)} as the last stop,"
    if held := keys_in_hand(stops):
        keys = ", ".join(f"{well} (back to {ground.visit(well).key_return})" for well in held)
        yield f"{where} and has the key{'s' * (len(held) > 1)} of {keys}."
    if stops[-1].type != StopType.END and (taken := [name for name in served(stops) if ground.visit(name).samples]):
        holds = {name: hold for name in taken if (hold := ground.visit(name).max_hold_minutes) is not None}
        spoil = [(stop.begin + ticks(holds[name]), name) for name, stop in served(stops).items() if name in holds]
        first = f" That of {min(spoil)[1]} keeps until {words(min(spoil)[0])}." if spoil else ""
        yield f"{where} and has the samples of {', '.join(taken)}.{first}"
