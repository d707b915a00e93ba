"""Fits routes that were made before an undo to the past as it stands after it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from app.domain.day_state import ChangeLevel, State
from app.domain.links import roles_of
from app.planning.events.draft import Draft
from solver import UNLIMITED, StopKind
from solver.internal import (
    Stops,
    StopState,
    TimedStop,
    is_fixed,
    key_holders,
    keys_in_hand,
    left_again,
    past,
    retimed,
    served,
    serves,
)

Routes = Mapping[str, Stops]


def follow_plan(draft: Draft, plan: Routes, doubted: Collection[str]) -> State:
    """Takes a plan that technicians had in their hands, though it rested on a batch that is undone.

    Most have followed it, so it is their past. The `doubted` ones, of whom the batch said something untrue, keep their
    own past and take only its open stops. So does anyone whose route no longer fits the day, or fits theirs.
    """
    apart = {who for who in draft.technicians if who in doubted or not _fits(draft, who, plan.get(who, ()))}
    while drawn_in := _entangled(draft, plan, apart):
        apart |= drawn_in
    draft.routes = {who: stops if who in apart else plan.get(who, ()) for who, stops in draft.routes.items()}
    return take_orders(draft, {who: plan.get(who, ()) for who in draft.technicians if who in apart})


def take_orders(draft: Draft, plan: Routes) -> State:
    """Gives the plan's technicians its visits in its order, as far as those are still open. The past stays."""
    taken = {
        stop.part
        for who, stops in draft.routes.items()
        for stop in stops
        if serves(stop) and (is_fixed(stop) or who not in plan)
    }
    holders, routes = key_holders(draft.routes), dict[str, Sequence[TimedStop]]()
    for who in (who for who in plan if who in draft.technicians and who not in draft.unavailable):
        own = draft.routes[who]
        wanted = [
            stop
            for stop in plan[who]
            if not serves(stop) or (stop.part not in taken and _may_take(draft, who, stop, holders))
        ]
        parts = {stop.part for stop in wanted if serves(stop)}
        if parts <= {stop.part for stop in own if serves(stop)} and _orders_agree(own, wanted):
            routes[who] = [stop for stop in own if is_fixed(stop) or not serves(stop) or stop.part in parts]
        else:
            routes[who] = _joined(draft, who, wanted)
    draft.put_all(routes)
    draft.note(ChangeLevel.WORK)
    return draft.state()


def _orders_agree(own: Stops, wanted: list[TimedStop]) -> bool:
    order = [*served(wanted)]
    return [name for name in served(own) if name in order] == order


def _may_take(draft: Draft, who: str, stop: TimedStop, holders: Mapping[str, str]) -> bool:
    """A visit that the plan has as reported was passed over, and is left to the re-plan."""
    is_free = stop.role or holders.get(stop.part, who) == who
    is_in_crew = stop.id in served(past(draft.routes[who]))
    return (
        _is_known(draft, stop) and stop.reported is None and bool(is_free) and not is_in_crew and _is_open(draft, stop)
    )


def _is_open(draft: Draft, stop: TimedStop) -> bool:
    closed = draft.withdrawn.get(stop.id or "")
    return closed is None or (closed.retry_after is not None and closed.retry_after <= stop.begin)


def _joined(draft: Draft, who: str, wanted: list[TimedStop]) -> Stops:
    """The technician's past, and then the wanted stops as soon as they can follow it."""
    day, behind = draft.located.whole_day, past(draft.routes[who])
    has_rested = any(stop.type == StopKind.BREAK and stop.state != StopState.ABORTED for stop in behind)
    ahead = [
        replace(stop, state=StopState.PLANNED, reported=None, keys=_own_keys(draft, stop))
        for stop in wanted
        if stop.state != StopState.ABORTED
        and (stop.id in draft.located.day.places if stop.id else not (has_rested or is_fixed(stop)))
        and not (stop.type == StopKind.DEPOT and is_fixed(stop))
    ]
    if not any(map(serves, ahead)) and not keys_in_hand(behind):
        return tuple(stop for stop in draft.routes[who] if is_fixed(stop) or not serves(stop))
    leaves = max(
        draft.free_at(who), day.problem.technician[who].shift.start, behind[-1].departure if behind else -UNLIMITED
    )
    start = TimedStop(StopKind.START, draft.technicians[who].start, leaves, leaves, leaves)
    head = tuple(map(left_again, behind)) or (start,)
    return (*head, *retimed(day, who, head, [stop for stop in ahead if stop.type != StopKind.START], leaves))


def _own_keys(draft: Draft, stop: TimedStop) -> tuple[str, ...]:
    """Of a key stop's keys, those that still belong at that center."""
    field = "key_center" if stop.type == StopKind.KEY_PICKUP else "key_return"
    return tuple(well for well in stop.keys if getattr(draft.visits.get(well), field, None) == stop.id)


def _is_known(draft: Draft, stop: TimedStop) -> bool:
    if stop.type == StopKind.VISIT:
        return stop.id in draft.visits and stop.role < len(roles_of(draft.visits[stop.id].crew))
    return stop.id is None or (stop.id in draft.located.day.places and _own_keys(draft, stop) == stop.keys)


def _fits(draft: Draft, who: str, stops: Stops) -> bool:
    """Whether a plan's route says nothing that the day, or the reports that stand, contradict."""
    if who in draft.unavailable and stops != draft.routes[who]:
        return False
    if not all(_is_known(draft, stop) for stop in stops) or _reports(stops) != _reports(draft.routes[who]):
        return False
    day, reached = draft.located.whole_day, None
    for stop in stops:
        if serves(stop) and stop.reported is None and not (_is_open(draft, stop) and _has_its_key(draft, stop, stops)):
            return False
        # A place that had been moved, or a pipe's way, leaves a drive of another length.
        if reached and stop.id and not (stop.turned or reached.turned) and day.leg(reached, stop) != stop.travel:
            return False
        reached = stop if stop.id else None
    return True


def _has_its_key(draft: Draft, stop: TimedStop, stops: Stops) -> bool:
    needs_key = not stop.role and draft.visits[stop.part].key_center
    return not needs_key or any(stop.id in each.keys for each in stops)


def _reports(stops: Stops) -> set[tuple[StopKind, str | None, int]]:
    return {(stop.type, stop.id, stop.reported) for stop in stops if stop.reported is not None}


def _entangled(draft: Draft, plan: Routes, apart: set[str]) -> set[str]:
    """The others whose planned routes have a visit or a key of those `apart`, or wait for one of their visits."""
    problem = draft.located.whole_day.problem
    own = {who: draft.routes[who] for who in apart}
    names = {name for stops in own.values() for name in served(past(stops))} | key_holders(own).keys()
    linked = _served_by(stops for who in apart for stops in (own[who], plan.get(who, ()))) & problem.linked.keys()
    for link in problem.precedences.values():
        names |= {link.first, link.then} if linked & {link.first, link.then} else set()
    names |= linked
    return {
        who
        for who in draft.technicians.keys() - apart
        if not names.isdisjoint([*served(stops := plan.get(who, ())), *keys_in_hand(past(stops))])
    }


def _served_by(routes: Iterable[Stops]) -> set[str]:
    return {name for stops in routes for name in served(stops)}
