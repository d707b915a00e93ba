"""When a reported visit's sample was taken, and when it was handed in."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any, NamedTuple

from app.domain.day_state import State
from app.domain.events import Event, VisitDone
from app.domain.plan import Plan
from solver import StopKind
from solver.internal import CALLS, StopState


class Taken(NamedTuple):
    visit: str
    technician: str
    # In ticks.
    time: int
    record: dict[str, Any] | None


def samples_taken(batches: Iterable[tuple[int, Iterable[Event]]], state: State) -> list[Taken]:
    """For each `visit_done` of the batches, which come with their `at`. The state has them applied."""
    reported = {
        stop.id: (who, stop.reported)
        for who, stops in state.routes.items()
        for stop in stops
        if stop.type == StopKind.VISIT and stop.state == StopState.DONE and not stop.role and stop.reported is not None
    }
    found = []
    for at, events in batches:
        for event in (event for event in events if isinstance(event, VisitDone) and event.visit in reported):
            # With no `time` the stop may keep its planned one, which a sample must not.
            who, time = reported[event.visit]
            record = event.record.model_dump(mode="json", exclude_unset=True) if event.record else None
            found.append(Taken(event.visit, who, at if event.time is None else time, record))
    return found


def hand_ins(plan: Plan, now: datetime) -> Iterator[tuple[str, datetime]]:
    """Each visit whose sample has reached a depot, and when.

    No report follows a route's last, so the drive back from there is taken as over once its time has passed.
    """
    for route in plan.routes:
        # A plan that release 1.0.0 stored has no `handed_in`, and each of its depots took the samples.
        names_none = not any(stop.handed_in for stop in route.stops) and plan.cancelled_count is None
        aboard, has_work_ahead = list[str](), False
        for stop in (stop for stop in route.stops if stop.state != StopState.ABORTED):
            has_work_ahead |= stop.type in CALLS and stop.state != StopState.DONE
            if stop.type == StopKind.VISIT and stop.id and not stop.role:
                aboard.append(stop.id)
            elif stop.type in (StopKind.DEPOT, StopKind.END):
                if stop.state == StopState.DONE or (stop.begin <= now and not has_work_ahead):
                    yield from ((name, stop.begin) for name in (aboard if names_none else stop.handed_in))
                aboard = []
