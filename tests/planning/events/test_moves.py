import copy

import pytest

from app.core.errors import InvalidError
from app.domain.moves import Fit
from app.planning.events.moves import ranked_moves
from app.planning.events.times import read_time
from app.planning.examples.city import city_day
from app.planning.examples.files import example
from app.planning.problem import DayWithTravel
from solver.arrange import moves as solver_moves
from solver.internal import find_visit, served
from tests.planning.events.desk import Desk
from tests.planning.events.machine import Machine
from tests.support.days import WHEN, legs, street


def ranked(desk, visit, at):
    located = DayWithTravel.of(desk.day, desk.stored)
    return ranked_moves(located, desk.state, desk.result.timetable, visit, read_time(desk.day, at, "at"))


def refusals(desk, visit, at="07:00"):
    return {move.technician: (move.fit, move.detail) for move in ranked(desk, visit, at) if move.detail}


def pinned(desk, visit, who, at):
    desk = copy.copy(desk)
    desk.apply(at, {"type": "visit_pinned", "visit": visit, "technician": who})
    return desk


def made_by_hand(desk, visit, move, at):
    """The plan with the visit at the place that the move names."""
    desk = pinned(desk, visit, move.technician, at)
    replan = desk._planning_input()
    routes = {
        who: [name for name in served(stops) if name in replan.problem.visit]
        for who, stops in desk.state.routes.items()
    }
    own = routes[move.technician] = [name for name in routes[move.technician] if name != visit]
    own.insert(own.index(move.follows) + 1 if move.follows else 0, visit)
    return desk.by_hand(routes)


@pytest.mark.parametrize("name", ["rules", "crews", "pipes", "city"])
@pytest.mark.parametrize("at", [pytest.param("05:00", marks=pytest.mark.slow), "08:20"])
def test_a_move_that_fits_can_be_made_for_the_work_that_it_names(name, at):
    body = (
        city_day(16, wells=4, technicians=3, rules=True) | WHEN
        if name == "city"
        else example(name) | {"date": WHEN["date"]}
    )
    desk, made = Desk(body).tell(at), 0
    for visit in list(desk.planning.problem.visits)[-5:]:
        for move in ranked(desk, visit.id, at):
            if move.fit == Fit.FITS:
                after = made_by_hand(desk, visit.id, move, at)
                assert find_visit(after.routes, visit.id)
                gain = after.result.figures.total_minutes - desk.result.figures.total_minutes
                assert gain == pytest.approx(move.work_minutes, abs=0.02)
                made += 1
    assert made >= 5


class AskingDesk(Desk):
    """After each re-plan, it holds the moves of one open visit against hand-made routes."""

    asked = made = 0

    def replan(self):
        super().replan()
        at, problem = self.day.clock.moment(self.state.now).isoformat(), self.planning.problem
        self.asked += 1
        for visit in problem.visits[self.asked % max(1, len(problem.visits)) :][:1]:
            for move in ranked(self, visit.id, at):
                if move.fit == Fit.FITS:
                    assert visit.id in served(made_by_hand(self, visit.id, move, at).routes[move.technician])
                    self.made += 1
        return self


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1, 3, 4, 10])
def test_so_it_can_all_through_a_day_of_random_events(seed):
    tracking = "reports" if seed % 2 else "clock"
    machine = Machine(seed, tracking, has_links=seed % 3 == 0, has_pipes=seed % 4 == 0, desk=AskingDesk)
    machine.play()
    assert machine.desk.made


def spread_out():
    """Each technician has a depot of their own on one road, and visits near it."""
    places = {"a": 0, "A": 5, "V": 12, "b": 30, "B": 35, "c": 70, "C": 64, "d": 100}
    minutes = [[abs(x - y) for y in places.values()] for x in places.values()]
    return WHEN | {
        "depots": list("abcd"),
        "visits": [*({"id": name, "technician": f"T{name}"} for name in "ABC"), {"id": "V"}],
        "technicians": [{"id": f"T{name}", "start": name.lower()} for name in "DCAB"],
        "travel": {"source": "matrix", "ids": list(places), "minutes": minutes},
    }


def test_the_order_and_the_costs_are_those_of_searches_with_the_visit_pinned():
    desk = Desk(spread_out())
    moves = ranked(desk, "V", "07:00")
    assert [(move.technician, move.cost_minutes) for move in moves] == [("TA", 0), ("TB", 22), ("TC", 90), ("TD", 162)]
    totals = [pinned(desk, "V", move.technician, "07:00").replan().result.figures.total_minutes for move in moves]
    assert [total - desk.result.figures.total_minutes for total in totals] == [move.work_minutes for move in moves]


@pytest.mark.slow
def test_on_a_city_day_a_search_agrees_on_the_best_and_the_worst():
    desk = Desk(city_day(40, technicians=4) | WHEN | {"objective": {"balance": 2}}, iterations=4000)
    compared = 0
    for visit in desk.day.visits[::8]:
        best, *_, worst = (move for move in ranked(desk, visit.id, "07:00") if move.fit == Fit.FITS)
        searched = [pinned(desk, visit.id, move.technician, "07:00").replan().result.figures for move in (best, worst)]
        assert searched[0].objective < searched[1].objective
        assert searched[1].objective <= desk.result.figures.objective + worst.cost_minutes + 10.01
        compared += 1
    assert compared == 5


def test_lateness_counts_beside_the_work():
    body = spread_out()
    body["visits"][-1]["due"] = "08:12"
    second = ranked(Desk(body), "V", "07:00")[1]
    assert (second.technician, second.follows, second.work_minutes, second.cost_minutes) == ("TB", None, 22, 22 + 3 * 6)


@pytest.mark.parametrize(
    ("house", "other", "detail"),
    [
        ({"skills": ["taps"]}, {"skills": []}, "T2 lacks the skill taps for H."),
        ({"samples": 3}, {"capacity": 2}, "T2 carries 3 samples and has room for 2."),
        ({}, {"shift": {"end": "09:00"}}, "T2 is back at 09:10 and the shift ends at 09:00 (10 min late)."),
        (
            {"window": {"end": "10:00"}},
            {"shift": {"start": "09:45"}},
            "T2's earliest arrival at H is 10:15 and the window closes at 10:00 (15 min late).",
        ),
    ],
)
def test_someone_who_could_not_serve_it_alone_is_barred_and_comes_last(house, other, detail):
    people = [{"id": "T2", "skills": ["taps"]} | other, {"id": "T1", "skills": ["taps"]}]
    desk = Desk(street(house, technicians=people))
    assert [move.technician for move in ranked(desk, "H", "07:00")] == ["T1", "T2"]
    assert refusals(desk, "H") == {"T2": (Fit.BARRED, detail)}
    assert "H" in pinned(desk, "H", "T2", "07:00").replan().reasons


def test_a_full_route_has_no_room_though_a_search_makes_some():
    desk = Desk(street(technicians=[{"id": "T1", "capacity": 1}, {"id": "T2", "capacity": 1}]))
    other, _ = find_visit(desk.routes, "W")
    assert refusals(desk, "H") == {other: (Fit.NO_ROOM, f"{other} carries 2 samples and has room for 1.")}
    assert not pinned(desk, "H", other, "07:00").replan().reasons


def test_a_move_may_not_leave_idle_someone_who_is_to_work():
    desk = Desk(street(objective={"use_all_technicians": True})).by_hand({"T1": ["W"], "T2": ["H"]})
    fit, detail = refusals(desk, "H")["T1"]
    assert (fit, detail.startswith("T2 has no visit")) == (Fit.NO_ROOM, True)


def test_the_past_bars_a_move():
    desk = Desk(street(technicians=3)).tell("07:00", {"type": "technician_unavailable", "technician": "T3"})
    desk.by_hand({"T1": ["W"], "T2": ["H"]})
    assert refusals(desk, "W", "08:05") == {
        "T2": (Fit.BARRED, "W cannot go to T2: its key is with T1."),
        "T3": (Fit.BARRED, "T3 is unavailable."),
    }
    under_way = refusals(desk, "H", "08:05")
    assert under_way["T1"] == (Fit.BARRED, "H cannot go to T1: T2 is there, or already driving there.")
    assert under_way["T2"] == (Fit.BARRED, "T2 has already set out for H.")


def test_a_pin_is_no_bar_and_a_cancellation_is():
    desk = Desk(street({"technician": "T1"}))
    assert refusals(desk, "H") == {}
    desk.tell("07:00", {"type": "visit_cancelled", "visit": "H"})
    assert set(refusals(desk, "H").values()) == {(Fit.BARRED, "H was cancelled at 07:00.")}


def test_a_well_brings_its_key_stops_and_an_unserved_visit_costs_all_its_work():
    desk = Desk(street()).by_hand({"T1": ["H"]})
    assert {move.technician: move.work_minutes for move in ranked(desk, "W", "07:00")} == {"T1": 30, "T2": 70}


def test_a_missing_road_is_named():
    desk = Desk(street(travel=legs(lab_H=None, K_H=None))).by_hand({"T1": ["W", "H"]})
    assert refusals(desk, "H")["T2"][1] == "there is no road from T2's start depot to H."


def test_of_a_crew_role_0_moves_and_the_others_wait_for_it():
    people = ["T1", "T2", {"id": "T3", "shift": {"start": "10:00"}}]
    desk = Desk(street({"crew": 2}, technicians=[{"id": p} if isinstance(p, str) else p for p in people]))
    desk.by_hand({"T1": ["H"], "T2": ["H"]})
    lead, partner = sorted(("T1", "T2"), key=lambda who: served(desk.routes[who])["H"].role)
    moves = {move.technician: move for move in ranked(desk, "H", "07:00")}
    assert moves[lead].cost_minutes == 0
    assert moves[partner].detail == f"{partner} is already in the crew of H."
    assert f"{moves['T3'].begin:%H:%M}" == "10:30"


def test_the_effort_does_not_grow_with_the_places_to_try(monkeypatch):
    """With none to spare, each technician still gets an answer from the two likeliest places."""
    desk = Desk(city_day(30, wells=0, technicians=3) | WHEN | {"objective": {"balance": 2}})
    visit = desk.day.visits[0].id
    thorough = ranked(desk, visit, "07:00")
    for name in ("_TRIALS", "_LABELS", "_TIMED"):
        monkeypatch.setattr(solver_moves, name, 0)
    assert [move.work_minutes for move in ranked(desk, visit, "07:00")] == [move.work_minutes for move in thorough]


@pytest.mark.parametrize(("visit", "words"), [("h", "did you mean H?"), ("H", "H is already done")])
def test_only_an_open_visit_can_be_asked_about(visit, words):
    with pytest.raises(InvalidError) as refusal:
        ranked(Desk(street()), visit, "15:00")
    [fault] = refusal.value.faults
    assert (fault.path, words in fault.message) == ("visit", True)
