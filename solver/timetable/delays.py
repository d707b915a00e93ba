"""What a delay does to the stop that a technician is at, or is driving to."""

from dataclasses import replace

from solver.model.calls import StopKind
from solver.model.timed_stops import DEPOTS, Stops, StopState, TimedStop, past


def held_up(stops: Stops, at: int, since: int, length: int) -> tuple[Stops, int]:
    """The stops with the technician held up from `since`, and the time at which they can move again.

    `at` is the time that the day has reached. It lies before `since` if an earlier delay still lasts.
    A drive or a piece of work takes that much longer. A wait, or a stay at a depot, absorbs it.
    """
    until, fixed = since + length, past(stops)
    if not fixed:
        return (*(_reached(start, max(start.arrival, until)) for start in stops[:1]), *stops[1:]), until
    index = next((index for index, stop in enumerate(fixed) if stop.departure > since), len(fixed) - 1)
    stop = fixed[index]
    if since < stop.arrival or stop.turned:
        stop = _reached(stop, max(stop.arrival, since) + length)
    elif min(at, since) < stop.begin:
        stop = _begun(stop, until)
    elif stop.type in DEPOTS or stop.state == StopState.ABORTED:
        until = max(since, stop.begin + stop.service) + length
        stop = stop if stop.type == StopKind.END else replace(stop, departure=max(stop.departure, until))
    else:
        stop = replace(stop, departure=max(stop.departure, since) + length)
    moved = [*fixed[:index], stop]
    for later in fixed[index + 1 :]:
        moved.append(_reached(later, max(later.arrival, moved[-1].departure + later.travel)))
    return (*moved, *stops[len(fixed) :]), until


def _reached(stop: TimedStop, arrival: int) -> TimedStop:
    return _begun(replace(stop, arrival=arrival), arrival)


def _begun(stop: TimedStop, not_before: int) -> TimedStop:
    begin = max(stop.begin, not_before)
    lasts = stop.service if stop.type in DEPOTS else stop.departure - stop.begin
    return replace(stop, begin=begin, departure=max(stop.departure, begin + lasts))
