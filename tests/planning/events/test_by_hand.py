import pytest

from app.core.errors import InvalidError
from tests.planning.events.desk import cancel, door, drop_out, morning


@pytest.mark.parametrize("own", [[], ["A"], ["W", "A"]])
def test_hand_made_routes_keep_the_past_whether_they_list_it_or_not(own):
    desk = morning().tell("08:40")
    before = desk.sheet()[:4]
    desk.by_hand({"T1": own, "T2": ["B"]})
    assert desk.sheet() == [*before, "-K 09:15-09:20", "lab 09:30"]
    assert (desk.sheet("T2")[0], desk.changes) == ("lab 08:40", {"B": ("T1", "T2")})


def test_solving_again_keeps_the_past():
    desk = morning().tell("08:20", door("W"))
    before = desk.sheet()[:3]
    assert desk.solve_again().sheet()[:3] == before
    assert desk.reasons == {"W": "inaccessible"}


@pytest.mark.parametrize("own", [["W", "A", "B"], ["A", "B"]])
def test_an_aborted_visit_may_be_listed(own):
    assert morning().tell("08:20", door("W")).by_hand({"T1": own}).order() == "lab +K W A B -K lab"


@pytest.mark.parametrize(
    ("own", "order"),
    [
        (["A", "W"], "lab +K W A W -K lab"),
        (["W", "A", "W"], "lab +K W A W -K lab"),
        (["W", "A"], "lab +K W W A -K lab"),
    ],
)
def test_the_last_mention_of_a_retried_visit_is_its_second_try(own, order):
    assert morning().tell("08:20", door("W", retry_after="09:00")).by_hand({"T1": own}).order() == order


@pytest.mark.parametrize(
    ("events", "routes", "path", "message"),
    [
        ([], {"T2": ["A"]}, "routes.T2[0]", "A is done or committed in T1's route, and cannot go to T2"),
        ([], {"T1": ["B", "A"]}, "routes.T1[1]", "A is done or committed in T1's route, and must keep its place"),
        ([], {"T1": ["A", "W"]}, "routes.T1[1]", "W is done or committed in T1's route, and must keep its place"),
        ([cancel("B")], {"T2": ["B"]}, "routes.T2[0]", "B was cancelled at 08:40"),
        ([drop_out()], {"T1": ["W", "A", "B"]}, "routes.T1[2]", "T1 is unavailable, and cannot take B"),
    ],
)
def test_routes_that_would_undo_an_event_are_refused(events, routes, path, message):
    with pytest.raises(InvalidError) as refusal:
        morning().tell("08:40", *events).by_hand(routes)
    assert [(fault.path, fault.message) for fault in refusal.value.faults] == [(path, message)]


def test_a_well_cannot_be_handed_away_from_its_key():
    with pytest.raises(InvalidError, match="the key of W is with T1"):
        morning().tell("08:12").by_hand({"T2": ["W"]})
