"""What a day's plans must hold about limits, delays and urgent visits, worked out with none of the planner's code."""

from solver import UNLIMITED, StopKind, ticks
from solver.model.calls import directed
from solver.model.units import COST_PER_MINUTE
from solver.rules.alerts import ALERTS
from tests.planning.events.promises import live_visits, roles
from tests.solver import oracle, oracle_links


def is_open(day, place, time, *, may_be_early=False):
    windows = [place.window] if place.windows is None else place.windows
    edges = [(window and window.start, window and window.end) for window in windows]
    if may_be_early and edges and edges[0][0] and time < day.clock.ticks(edges[0][0]):
        return True
    return any((not a or day.clock.ticks(a) <= time) and (not b or time <= day.clock.ticks(b)) for a, b in edges)


def passed_limits(day, person, stops):
    """Each limit that the stops pass: the words that a warning must have, and whether it befalls a planned visit."""
    stops = [stop for stop in stops if stop.state != "aborted"]
    has_visits_ahead = any(stop.state == "planned" for stop in live_visits(stops))
    for stop in stops:
        # A report from the field does not say when the work began.
        is_call, is_past = stop.type in ("visit", "key_pickup", "key_return"), stop.state == "done"
        if is_call and not is_open(day, day.places[stop.id], stop.begin, may_be_early=is_past):
            yield (stop.id, "close"), stop.state == "planned" and has_visits_ahead
    yield from _sample_limits(day, person, stops)
    if not stops or stops[-1].type != "end":
        return
    at, shift, out, back = day.clock.ticks, person.shift, stops[0].departure, stops[-1].begin
    overtime, pause = ticks(shift.overtime_minutes), shift.break_
    if shift.end and back > at(shift.end) + overtime:
        yield ("shift ends",), has_visits_ahead
    if shift.max_minutes and back - out > ticks(shift.max_minutes) + overtime:
        yield ("max_minutes",), has_visits_ahead
    rest = next((stop for stop in stops if stop.type == "break"), None)
    if rest and not at(pause.earliest) <= rest.begin <= at(pause.latest):
        yield ("break",), rest.state == "planned" and has_visits_ahead
    if pause and not rest and out < at(pause.latest) < back:
        yield ("break",), has_visits_ahead


def _sample_limits(day, person, stops):
    labs, aboard = {depot.id for depot in day.depots if depot.takes_samples}, []
    for stop in stops:
        if stop.type == "visit" and not stop.role:
            aboard.append((stop, day.places[stop.id]))
            if aboard[-1][1].samples and sum(visit.samples for _, visit in aboard) > (person.capacity or UNLIMITED):
                yield ("samples",), stop.state == "planned"
        elif stop.type in ("depot", "end"):
            is_planned = any(taken.state == "planned" for taken, _ in aboard)
            is_loaded = any(visit.samples or visit.max_hold_minutes for _, visit in aboard)
            if stop.type == "depot" and labs and stop.id not in labs:
                continue
            if is_loaded and labs and not (stop.id in labs and is_open(day, day.places[stop.id], stop.begin)):
                yield (stop.id if stop.id in labs else "no lab",), is_planned
            for taken, visit in aboard:
                if visit.max_hold_minutes and stop.begin - taken.begin > ticks(visit.max_hold_minutes):
                    yield (visit.id, "sample"), is_planned
            aboard = []


def check_limits(desk):
    """A limit is passed only where no visit is left to drop, or the route stands as it was. Each is named."""
    set_aside = desk.result.timetable.set_aside
    for person in desk.day.technicians:
        stops = desk.routes[person.id]
        for stop in (stop for stop in live_visits(stops) if stop.state == "planned"):
            skills, pinned = roles(desk.day.places[stop.id])[stop.role]
            assert set(skills) <= set(person.skills) and pinned in (None, person.id)
        for words, is_avoidable in passed_limits(desk.day, person, stops):
            assert not is_avoidable or person.id in set_aside, (person.id, words)
            assert any(all(word in warning for word in (person.id, *words)) for warning in desk.warnings), words


def check_delay(desk, before, said, held_until):
    """A lone delay puts off the drive or the work in hand by its minutes: by no less, and by no more."""
    who, at, length = said["technician"], desk.state.now, ticks(said["minutes"])
    since = max(at, held_until.get(who, at), desk.day.clock.read("08:00"))
    new = desk.routes[who]
    assert all(stop.arrival - stop.travel >= since + length for stop in new if stop.state == "planned" and stop.travel)
    index, was = next(((n, stop) for n, stop in enumerate(before[who]) if stop.departure > since), (0, None))
    is_bound = was and (was.state != "planned" or was.arrival - was.travel < at)
    if not is_bound or desk.day.tracking == "reports":
        return
    now = new[index]
    if now.turned:
        assert now.arrival == since + length or (was.type == "visit" and new[index - 1].type == "break")
    elif since < was.arrival or (at < since == was.arrival and was.type == "break" and not was.travel):
        # A late break follows the stop at which an earlier delay holds them, and moves with it.
        assert now.arrival == was.arrival + length
    elif was.begin <= at and was.type not in ("depot", "end") and was.state != "aborted":
        assert now.departure == was.departure + length
    else:
        assert now.arrival == was.arrival


def check_urgent_visits(desk):
    """After a search, nobody could go straight to an urgent visit and begin it sooner without the plan costing more."""
    problem, solution = desk.planning.problem, desk.solution
    if not solution.iterations or problem.labs:
        return
    # Whoever would arrive sooner may owe a break first, and an alert is not put off for that.
    problem = ALERTS.bounded(problem, dict(solution.alert_deadlines))
    judge = oracle_links if problem.linked else oracle
    _check_nobody_is_left_waiting(desk)
    calls = {route.technician: route.calls for route in solution.routes}
    begins = {stop.id: stop.begin for route in solution.routes for stop in route.stops}
    is_priced = not problem.linked or not (
        problem.objective.waiting or any(t.shift.overtime for t in problem.technicians)
    )
    urgent = [v for v in problem.visits if v.priority == "urgent" and v.id in begins and is_priced]
    lone = (v for v in urgent if not v.key_center and v.id not in problem.linked)
    for visit, is_reversed in ((v, each) for v in lone for each in v.directions):
        call = directed(StopKind.VISIT, visit.id, is_reversed)
        others = {who: tuple(each for each in own if each.id != visit.id) for who, own in calls.items()}
        for person in problem.technicians:
            arrival = person.available + problem.travel[person.origin, visit.ends(is_reversed)[0]]
            moved = others | {person.id: (call, *others[person.id])}
            # A route keeps its order for less than `stability`, and no other alert is put off.
            is_alone = not any(problem.visit[c.id].alert for c in others[person.id] if c.kind == "visit")
            if arrival < begins[visit.id] and is_alone and (rank := judge.rank_of_calls(problem, moved)):
                slack = problem.objective.stability * COST_PER_MINUTE
                assert rank._replace(cost=rank.cost + slack) >= solution.rank, f"{person.id} could be at {visit.id}"


def _check_nobody_is_left_waiting(desk):
    """Whoever only waits is free for the search from now, or from when they arrive or a delay is over."""
    for person in desk.planning.problem.technicians:
        stops, now = desk.state.routes[person.id], max(desk.state.now, desk.state.ready.get(person.id, 0))
        waited = next((s for s in stops if s.state == "committed" and s.begin > max(now, s.arrival) + ticks(30)), None)
        if waited and waited.type != "end":
            assert person.available <= max(now, waited.arrival, person.shift.start) + ticks(30)
