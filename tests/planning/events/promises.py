"""What every plan of a day with events must hold, worked out from the plan and with none of the planner's code."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from solver import NO_ROAD, UNLIMITED, Options, check, solve, ticks
from solver.evaluation.assembly import assemble
from solver.rules.alerts import ALERTS


def fixed(stops):
    return [stop for stop in stops if stop.state != "planned"]


def live_visits(stops):
    return [stop for stop in stops if stop.type == "visit" and stop.state != "aborted"]


def owners(routes):
    return {(stop.id, stop.role): who for who, stops in routes.items() for stop in live_visits(stops)}


def roles(visit):
    """The skills and the pin of each."""
    crew = [((), None)] * visit.crew if isinstance(visit.crew, int) else [(r.skills, r.technician) for r in visit.crew]
    return [([*visit.skills, *crew[0][0]], visit.technician or crew[0][1]), *crew[1:]]


def gist(stop):
    return stop.type.replace("depot", "end"), stop.id, stop.reversed


def check_plan(desk):
    served = Counter(stop.id for stops in desk.routes.values() for stop in live_visits(stops) if not stop.role)
    assert served + Counter(left.visit for left in desk.result.details.unserved) == Counter(
        visit.id for visit in desk.day.visits
    )
    _check_keys(desk)
    _check_links(desk)
    for person in desk.day.technicians:
        if stops := desk.routes[person.id]:
            _check_shape(desk, person, stops)
            _check_times(desk, stops)
            if desk.links:
                _check_via(desk, person, stops)


def _check_links(desk):
    """Only a report can show a crew to be short or a visit to be out of its sequence, and a warning then says so."""
    crews = {}
    for who, stops in desk.routes.items():
        for stop in live_visits(stops):
            assert who not in crews.setdefault(stop.id, {})
            crews[stop.id][who] = stop
    for name, crew in crews.items():
        visit, stops = desk.day.places[name], list(crew.values())
        is_reported = any(stop.reported is not None for stop in stops)
        if sorted(stop.role for stop in stops) != list(range(len(roles(visit)))):
            assert is_reported and any(f"{name} needs a crew" in warning for warning in desk.warnings), name
        assert is_reported or len({stop.begin for stop in stops}) == 1, f"the crew of {name} begins apart"
        assert not is_reported or all(stop.state == "done" for stop in stops), f"{name} is done for only some"
        assert len({stop.reversed for stop in stops}) == 1, f"the crew of {name} walks apart"
        assert not stops[0].reversed or (visit.from_ and not visit.one_way), f"{name} has only one direction"
        if after := visit.after:
            first = [stop.begin for stop in crews.get(after.visit, {}).values()]
            least = desk.day.places[after.visit].service_minutes if after.min_minutes is None else after.min_minutes
            lag = max(stop.begin for stop in stops) - max(first) if first else -1
            if not ticks(least) <= lag <= ticks(after.max_minutes or 10_000):
                is_open = any(stop.state == "planned" for stop in stops)
                assert not is_open or crew.keys() <= desk.result.timetable.set_aside, f"{name} is out of its sequence"
                assert is_reported or lag > ticks(least), f"the clock has passed {name} too soon"
                assert any(name in warning and after.visit in warning for warning in desk.warnings), name


def _check_shape(desk, person, stops):
    assert (stops[0].type, stops[0].id) == ("start", person.start)
    assert all(stop.type not in ("start", "end") for stop in stops[1:-1])
    assert list(stops[: len(fixed(stops))]) == fixed(stops)
    assert sum(stop.type == "break" and stop.state != "aborted" for stop in stops) <= 1
    if person.id in desk.state.unavailable:
        assert list(stops) == fixed(stops)
    else:
        assert (stops[-1].type, stops[-1].id) == ("end", person.end)
    calls = Counter((stop.type, stop.id) for stop in stops if stop.state == "planned" and stop.type != "depot")
    assert max(calls.values(), default=1) == 1


def _check_times(desk, stops):
    day, here, driven, has_turned = desk.day, ends(desk.day, stops[0])[1], 0, False
    for before, stop in pairwise(stops):
        assert before.departure <= stop.arrival <= stop.begin <= stop.departure
        if stop.state == "planned":
            assert stop.arrival - stop.travel >= max(desk.state.now, before.departure), "sets out in the past"
        if stop.turned:
            assert day.divert and stop.state == "aborted" and stop.arrival == stop.departure
        if stop.id is None or stop.turned:
            driven, has_turned = driven + stop.travel, has_turned or stop.turned
            continue
        entry, way_out = ends(day, stop)
        leg = desk.located.times.between(here, entry) % NO_ROAD
        if not has_turned:
            assert driven + stop.travel == leg
        elif not desk.links:
            assert abs(stop.travel - leg) <= driven
        here, driven, has_turned = way_out, 0, False


def ends(day, stop):
    """The locations at which it is entered and left. A pipe that is not walked is left where it was entered."""
    locations = day.locations_of(day.places[stop.id])[:: -1 if stop.reversed else 1]
    return locations[0], locations[0 if stop.state == "aborted" else -1]


def _check_via(desk, person, stops):
    """The nodes that a route names are joined by links, which take as long as its drives."""
    [route] = [route for route in desk.result.details.routes if route.technician == person.id]
    way, driven, turns = [ends(desk.day, stops[0])[1]], 0, 0
    for stop, shown in zip(stops[1:], route.stops[1:], strict=True):
        way, driven, turns = way + shown.via, driven + stop.travel, turns + (stop.turned and bool(stop.id))
        assert stop.id or not shown.via
        if stop.id and not stop.turned:
            entry, way_out = ends(desk.day, stop)
            way += [entry] * (way[-1] != entry)
            # A van that turns round on a link comes back to the node that it passed last.
            length = sum(desk.links[a, b] for a, b in pairwise(way) if a != b or not turns)
            assert length <= driven <= length + 2 * turns * max(desk.links.values())
            way, driven, turns = [way_out], 0, 0


def _check_keys(desk):
    """Each key is in one van at a time, at its well only in that van, and back at its center in the end."""
    places, spells = desk.day.places, []
    for who, stops in desk.routes.items():
        held = {}
        for stop in stops:
            for well in stop.keys:
                if stop.type == "key_pickup":
                    assert places[well].key_center == stop.id and well not in held
                    held[well] = stop
                else:
                    assert places[well].key_return == stop.id
                    spells.append((well, who, held.pop(well), stop))
            if stop in live_visits([stop]) and not stop.role and places[stop.id].key_center:
                assert stop.id in held
        if held:
            assert who in desk.state.unavailable
            assert any(who in warning and all(well in warning for well in held) for warning in desk.warnings)
        spells += [(well, who, pickup, None) for well, pickup in held.items()]
    for well, who, pickup, _ in spells:
        others = [back for key, other, _, back in spells if key == well and other != who]
        if pickup.state == "planned":
            assert all(back and back.state == "done" for back in others), f"the key of {well} is in another van"
    vans = {(well, who) for well, who, _, back in spells if not (back and back.state == "done")}
    assert len(vans) == len(dict(vans))


def check_choices(desk):
    """Routine work gives way to urgent work, and a route with the same visits keeps its order unless that costs."""
    problem = ALERTS.bounded(desk.planning.problem, dict(desk.solution.alert_deadlines))
    calls = {route.technician: route.calls for route in desk.solution.routes}
    urgent = {visit.id for visit in problem.visits if visit.priority == "urgent"}
    if desk.result.figures.iterations and any(_fits_alone(desk, problem, name) for name in urgent):
        assert any(call.id in urgent for own in calls.values() for call in own)
    # Of linked routes, the search only estimates the waits at a lab, and what the break costs an urgent or due visit.
    is_priced = any(visit.priority == "urgent" or visit.due < UNLIMITED for visit in problem.visits)
    has_breaks = any(person.break_ for person in problem.technicians)
    is_estimated = problem.linked and ((problem.labs and problem.objective.waiting) or (is_priced and has_breaks))
    for person in () if is_estimated else problem.technicians:
        old, new = ([call.id for call in own if call.kind == "visit"] for own in (person.planned, calls[person.id]))
        if old != new and set(old) == set(new):
            kept = assemble(problem, calls | {person.id: person.planned})
            saved = kept.objective - assemble(problem, calls).objective
            assert check(problem, kept) or saved >= problem.objective.stability - 1e-6


def _fits_alone(desk, problem, name):
    """For a visit that is unserved, with nothing but its prerequisites."""
    visits = [problem.visit[name]]
    while visits[-1].after:
        visits.append(problem.visit[visits[-1].after.visit])
    reason = next((left.reason for left in desk.solution.unserved if left.visit == name), None)
    if reason not in ("no_room", "prerequisite") or len(visits) == 1:
        return reason == "no_room"
    return not solve(replace(problem, visits=tuple(visits)), Options(iterations=500)).unserved


def check_past(before, after, at, *, tracking, reporters, delayed):
    """`reporters` are the technicians of whom a report has said something new."""
    for who, old in before.items():
        new = after[who]
        assert not Counter(s.reported for s in old if s.reported) - Counter(s.reported for s in new)
        if who in reporters:
            continue
        left = [stop for stop in old if stop.state != "planned" or stop.arrival - stop.travel < at]
        if tracking == "reports":
            waiting = [n for n, s in enumerate(left, 1) if s.id and not _needs_no_report(s)]
            left = left[: min(waiting, default=len(left))]
        # A late break follows the committed stop, and moves with it.
        ahead = [n for n, stop in enumerate(left, 1) if stop.departure > at]
        left = left[: min(ahead, default=len(left))]
        assert list(map(gist, new[: len(left)])) == list(map(gist, left)), f"{who}'s past was rewritten"
        for was, now in zip(left, new, strict=False):
            may_move = was.arrival >= at and (now.turned or (who in delayed and now.arrival > was.arrival))
            assert now.arrival == was.arrival or may_move
            # A second delay holds someone at the door that the first made them give up.
            may_move |= who in delayed and was.begin > at
            assert now.state != "planned"
            if was.state in ("done", "aborted") and was.type != "end" and was.type != "depot":
                assert (now.state, now.keys) == (was.state, was.keys) and (now.begin == was.begin or may_move)


def _needs_no_report(stop):
    return stop.type in ("start", "depot", "end") or stop.state in ("done", "aborted")
