"""Ranks the technicians for one visit of a day under way."""

from app.core.errors import InvalidError
from app.core.faults import Findings
from app.domain.day_state import State
from app.domain.moves import Fit, Move
from app.domain.timetable import Timetable
from app.planning.events.draft import Draft
from app.planning.events.pins import pin, pin_refusal
from app.planning.events.replan import Replan
from app.planning.events.times import not_backwards
from app.planning.problem import DayWithTravel
from solver import StopKind, minutes
from solver.internal import Misfit, Moves


def ranked_moves(located: DayWithTravel, state: State, before: Timetable | None, visit: str, at: int) -> list[Move]:
    """The cheapest first, then those with no room, then the barred. Raises InvalidError for a visit that is done."""
    replan = Replan.of(*_unpinned(located, state, visit, at), before)
    state, whole = replan.state, next(each for each in replan.day.visits if each.id == visit)
    moves = Moves(replan.problem, visit) if visit in replan.problem.visit else None

    def move(who: str) -> Move:
        if who in state.unavailable:
            return _refused(who, Fit.BARRED, f"{who} is unavailable")
        if left := replan.visits.excluded.get(visit):
            return _refused(who, Fit.BARRED, left.detail)
        if (refusal := pin_refusal(state.routes, at, whole, who)) or moves is None:
            return _refused(who, Fit.BARRED, refusal or f"{who} has already set out for {visit}")
        return _move(replan, moves, who)

    found = [move(person.id) for person in replan.day.technicians]
    return sorted(found, key=lambda each: (list(Fit).index(each.fit), each.cost_minutes or 0, each.work_minutes or 0))


def _unpinned(located: DayWithTravel, state: State, visit: str, at: int) -> tuple[DayWithTravel, State]:
    """The day at that time, with the visit free to go to anybody."""
    findings = Findings()
    draft = Draft(located, state, not_backwards(located.day, at, state.now, findings), findings)
    if findings.faults:
        raise InvalidError(findings.faults)
    pin(draft, draft.open_visit(visit), None)
    return draft.located_day(), draft.state()


def _move(replan: Replan, moves: Moves, who: str) -> Move:
    found, clock = moves.to(who), replan.day.clock
    if isinstance(found, Misfit):
        return _refused(who, Fit.BARRED if found.is_final else Fit.NO_ROOM, found.cause.describe(clock.words))
    visits = [stop for stop in found.route.stops if stop.kind == StopKind.VISIT]
    index = found.route.visits.index(moves.visit.id)
    return Move(
        technician=who,
        fit=Fit.FITS,
        cost_minutes=round(found.cost, 2),
        work_minutes=minutes(found.work),
        begin=clock.moment(visits[index].begin),
        follows=visits[index - 1].id if index else None,
    )


def _refused(who: str, fit: Fit, clause: str) -> Move:
    return Move(technician=who, fit=fit, detail=f"{clause.removesuffix('.')}.")
