"""The visits that events keep out of the routes, and why."""

import solver
from app.domain.day_state import State, Withdrawal
from app.domain.plan import EventReason, Unserved, UnservedReason
from app.planning.problem import DayWithTravel
from solver import Reason
from solver.internal import CLOSED, hours_of


def noted(withdrawal: Withdrawal) -> str:
    """The reason that was given for a broken door, to follow a clause."""
    return f' ("{withdrawal.note}")' if withdrawal.note else ""


def exclusion(located: DayWithTravel, state: State, visit: solver.Visit, holder: str | None) -> Unserved | None:
    """None if the visit may be planned. `holder` has its key."""

    def left(reason: UnservedReason, detail: str) -> Unserved:
        return Unserved(visit=visit.id, reason=reason, detail=detail)

    name, pin, words = visit.id, visit.technician, located.day.clock.words
    if withdrawal := state.withdrawn.get(name):
        at, retry = words(withdrawal.at), withdrawal.retry_after
        if withdrawal.reason == EventReason.CANCELLED:
            return left(withdrawal.reason, f"{name} was cancelled at {at}.")
        if retry is None:
            advice = "To try again today, restore it, or report it again with a time to retry."
            return left(withdrawal.reason, f"{name} was reported inaccessible at {at}{noted(withdrawal)}. {advice}")
        if (hours := hours_of(visit)) != CLOSED and retry > hours.closes:
            closed = f"{name} is inaccessible until {words(retry)}{noted(withdrawal)}"
            return left(withdrawal.reason, f"{closed}, and its window closes at {words(hours.closes)}.")
    if holder in state.unavailable:
        advice = f"Once it is back at {visit.return_center}, report the keys as returned."
        whose = f"The key of {name} is with {holder}, who dropped out at {words(state.unavailable[holder])}."
        return left(EventReason.KEY_UNAVAILABLE, f"{whose} {advice}")
    if holder and pin not in (None, holder):
        return left(EventReason.KEY_UNAVAILABLE, f"{name} is pinned to {pin}, and its key is with {holder}.")
    if pin in state.unavailable:
        gone = f"{name} is pinned to {pin}, who dropped out at {words(state.unavailable[pin])}."
        return left(Reason.SHIFT, f"{gone} Lift the pin, or pin it to someone else.")
    for number, role in enumerate(visit.crew):
        if role.technician in state.unavailable:
            since = words(state.unavailable[role.technician])
            return left(
                Reason.CREW, f"Role {number} of {name} is pinned to {role.technician}, who dropped out at {since}."
            )
    return None
