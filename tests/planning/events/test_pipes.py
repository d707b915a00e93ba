"""On the network of `mains`, T1 leaves the lab at 08:00, and walks P from b at 08:20 to d at 09:20."""

import pytest

from solver import ticks
from tests.planning.events.desk import Desk, alert, cancel, delay, done, door, drop_out, event, morning, only
from tests.support.days import links, mains, town

ONE_WAY = {"one_way": True}


def vias(desk):
    return [" ".join(stop.via) for stop in desk.result.details.routes[0].stops[1:]]


def added(visit, **fields):
    return event("visit_added", visit={"service_minutes": 10} | visit, **fields)


def test_someone_on_a_pipe_goes_to_an_alert_from_its_far_end():
    desk = Desk(mains(ONE_WAY)).tell("08:30", alert({"id": "e"}))
    assert desk.sheet()[1:] == ["P 08:20-09:20 committed", "e 09:30-09:40", "lab 10:30"]
    assert vias(desk) == ["a", "", "d c b a"]


def test_an_urgent_pipe_is_entered_at_its_nearer_end():
    desk = Desk(mains(ONE_WAY)).tell("08:30", alert({"id": "Q", "from": "a", "to": "c", "length_m": 500}))
    assert desk.sheet()[2:] == ["<Q 09:30-09:40", "lab 09:50"]


@pytest.mark.parametrize("said", [door("P"), cancel("P")], ids=["door", "cancelled"])
def test_a_pipe_that_is_given_up_is_left_where_it_was_entered(said):
    desk = Desk(mains(ONE_WAY)).tell("08:10", said)
    assert (desk.sheet()[1:], vias(desk)) == (["P 08:20 aborted", "lab 08:40"], ["a", "a"])


def test_a_delay_on_a_pipe_keeps_its_direction():
    desk = Desk(mains({"from": "d", "to": "b", "window": {"end": "08:20"}})).tell("08:30", delay(15))
    assert desk.sheet()[1:] == ["<P 08:20-09:35 committed", "lab 10:15"]


def test_the_pipe_of_someone_who_drops_out_is_walked_whole_by_another():
    desk = Desk(mains(ONE_WAY, technicians=2), planned=False).by_hand({"T1": ["P"]}).tell("08:30", drop_out())
    assert desk.sheet("T2") == ["lab 08:30", "P 08:50-09:50", "lab 10:30"]


@pytest.mark.parametrize(
    ("network", "at", "back", "via"),
    [
        (["lab a b c d"], "08:14", "08:28", ["a", "a"]),
        (["lab a b c d"], "08:10", "08:20", ["a", ""]),
        (["lab a b c d"], "08:04", "08:08", ["", ""]),
        (["lab a>b c d", "b>x>lab"], "08:14", "08:40", ["a", "b x"]),
        (["lab>a b c d", "a>x>lab"], "08:04", "08:30", ["", "a x"]),
    ],
)
def test_a_van_turns_round_only_on_a_link_that_leads_both_ways(network, at, back, via):
    desk = Desk(mains(ONE_WAY, travel=links(*network), divert=True)).tell(at, cancel("P"))
    assert (desk.sheet()[1:], vias(desk)) == ([f"P {at} turned", f"lab {back}"], via)


def test_a_van_turns_off_at_the_next_node_and_may_turn_again():
    desk = Desk(mains({"from": "d", "to": "e"} | ONE_WAY, travel=links("lab a b c d e", "b x y"), divert=True))
    desk.tell("08:15", alert({"id": "y"}))
    assert (desk.sheet()[1:3], vias(desk)[:2]) == (["P 08:15 turned", "y 08:40-08:50"], ["a", "b x"])
    desk.tell("08:33", cancel("y"))
    assert (desk.sheet()[2:4], vias(desk)[:3]) == (["y 08:33 turned", "P 09:06-10:06"], ["a", "b x", "x b c"])


@pytest.mark.parametrize(("pipe", "walked"), [({}, "<P"), (ONE_WAY, "P")])
def test_a_pipe_that_someone_else_reports_was_entered_at_their_nearer_end(pipe, walked):
    body = mains(pipe, depots=["lab", "e"], technicians=[{"id": "T1"}, {"id": "T2", "start": "e"}], tracking="reports")
    desk = Desk(body, planned=False).by_hand({"T1": ["P"]}).tell("10:00", done("P", technician="T2"))
    assert desk.order("T2") == f"e {walked} e"


def test_a_pipe_that_is_reported_out_of_order_was_walked_as_its_sheet_said():
    body = mains(tracking="reports")
    body["visits"].append({"id": "e"})
    desk = Desk(body, planned=False).by_hand({"T1": ["e", "P"]}).tell("09:45", done("P"))
    assert desk.order() == "lab <P e lab"


def test_a_crew_walks_one_way_from_wherever_they_come():
    body = mains({"crew": 2}, depots=["lab", "e"], technicians=[{"id": "T1"}, {"id": "T2", "start": "e"}])
    desk = Desk(body).tell("08:05", delay(20, "T2")).tell("11:00", done("P", technician="T2"))
    assert desk.sheet("T1")[1] == desk.sheet("T2")[1]


def test_a_visit_at_a_node_that_no_link_names_is_unreachable_and_gets_a_hint():
    desk = Desk(mains()).tell("08:30", added({"id": "N", "site": "ee"}), added({"id": "M", "site": "c"}))
    assert desk.reasons == {"N": "unreachable"}
    assert desk.warnings == ["N cannot be reached, as no link names its node ee; did you mean e?"]


def test_a_pipe_between_known_places_joins_a_day_of_straight_lines():
    desk = Desk(town(survey_kmh=6)).tell("13:00", event("visit_added", visit={"id": "P", "from": "H", "to": "W"}))
    pipe = desk.day.places["P"]
    assert (pipe.service_minutes, desk.reasons) == (pytest.approx(pipe.length_m / 100, abs=0.01), {})


def legs(minutes, **more):
    each = dict.fromkeys(["lab", "K", "W", "A", "B"], minutes) | more
    return {"to": each, "from": each}


@pytest.mark.parametrize(
    ("ends", "travel", "drives"),
    [(("X", "Y"), None, [15, 35]), (("X", "Z"), legs(3, X=9), [15, 3]), (("V", "Z"), [legs(2, Z=9), legs(3)], [2, 3])],
)
def test_on_a_matrix_day_each_new_end_brings_its_legs(ends, travel, drives):
    desk = morning().tell("13:00", added({"id": "P", "from": ends[0], "to": ends[1]} | ONE_WAY, travel=travel))
    [stops] = [stops for stops in desk.routes.values() if stops and stops[-2].id == "P"]
    assert ([stop.travel for stop in stops[-2:]], desk.warnings) == ([*map(ticks, drives)], [])


@pytest.mark.parametrize(
    ("ends", "travel", "path", "message"),
    [
        (("V", "Z"), None, "travel", "is required, as the matrix does not have V or Z"),
        (("V", "Z"), legs(1), "travel", "must be a list of two, as the matrix has neither V nor Z"),
        (("X", "Z"), [legs(1)] * 2, "travel", "as the matrix lacks only Z"),
        (("X", "Y"), legs(1), "travel", "the matrix already has X and Y"),
        (("X", "Z"), legs(1, P=1), "travel.to.P", "P is a pipe: give the minutes of its ends, X and Z"),
    ],
)
def test_legs_that_do_not_fit_the_new_ends_are_refused(ends, travel, path, message):
    said = added({"id": "P", "from": ends[0], "to": ends[1]}, travel=travel)
    assert message in morning().refusals("08:00", said)[f"events[0].{path}"]


def test_a_pipe_that_turns_out_not_to_have_been_walked_is_left_at_its_entry():
    """The clock had passed it, and then its prerequisite's door is reported shut. K is 10 minutes from the lab."""
    pipe = {"from": "K", "to": "B", "technician": "T2", "after": {"visit": "A"}} | ONE_WAY
    desk = only({"A": {"technician": "T1"}, "P": pipe}).tell("10:00", door("A", time="08:35"))
    *_, walked, back = desk.routes["T2"]
    assert (walked.id, walked.state, back.travel) == ("P", "aborted", ticks(10))
