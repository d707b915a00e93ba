import pytest

from solver import arrange, minutes
from tests.solver.street import center, day, plan, technician, underway, visit

LONE_MISSES = {
    "a skill": (
        day(visit("A", 10, skills={"gas", "rope"}), technician(skills={"gas"})),
        "skills",
        "T1 lacks the skill rope for A",
    ),
    "a pin to someone without the skill": (
        day(visit("A", 10, skills={"gas"}, technician="T2"), technician("T1", skills={"gas"}), technician("T2")),
        "skills",
        "T2 lacks the skill gas for A",
    ),
    "a window that closes too soon": (
        day(visit("A", 42, closes=570), technician(starts=540)),
        "window",
        "T1's earliest arrival at A is 09:42 and the window closes at 09:30 (12 min late)",
    ),
    "a window that opens after the shift": (
        day(visit("A", 10, opens=120), technician(ends=60)),
        "window",
        "T1 is back at 02:10 and the shift ends at 01:00 (70 min late)",
    ),
    "a center that closes too soon": (
        day(visit("A", 20, key_center="K"), center("K", 10, closes=25)),
        "window",
        "T1's earliest arrival at K is 00:30 and the window closes at 00:25 (5 min late). "
        "It would fit but for the hours in which the key center K is closed",
    ),
    "the end of the shift": (
        day(visit("A", 30, 5), technician(ends=60)),
        "shift",
        "T1 is back at 01:05 and the shift ends at 01:00 (5 min late)",
    ),
    "the longest duration, with the key's detour": (
        day(visit("A", 10, 0.5, key_center="K"), center("K", 20), technician(longest=60)),
        "shift",
        "T1's route takes 60.5 min and may take 60 (max_minutes)",
    ),
    "the larger cooler": (
        day(visit("A", 10, samples=6), technician("T1", capacity=2), technician("T2", capacity=4)),
        "capacity",
        "T2 carries 6 samples and has room for 4",
    ),
    "a holding time": (
        day(visit("A", 30, 5, hold=20)),
        "holding_time",
        "T1 holds the sample of A for 35 min and it keeps for 20",
    ),
    "a missing road": (
        day(visit("A", 10), roads={(10, 0): None}),
        "unreachable",
        "there is no road from A to T1's end depot",
    ),
    "the window of the one who has the skill": (
        day(visit("A", 10, closes=30, skills={"gas"}), technician("T1"), technician("T2", starts=60, skills={"gas"})),
        "window",
        "T2's earliest arrival at A is 01:10 and the window closes at 00:30 (40 min late)",
    ),
}


@pytest.mark.parametrize(("problem", "reason", "clause"), LONE_MISSES.values(), ids=LONE_MISSES)
def test_a_visit_that_nobody_can_serve_alone_says_why_and_by_how_much(problem, reason, clause):
    (entry,) = plan(problem).unserved
    assert (entry.visit, entry.reason) == ("A", reason)
    assert entry.describe() == f"Nobody can serve A, even alone. At best, {clause}."


def test_a_visit_that_fits_alone_names_the_limit_that_the_rest_fills():
    problem = day(visit("A", 10, 20), visit("B", 20, 10, priority="low"), technician(ends=60))
    (entry,) = plan(problem).unserved
    assert entry.reason == "no_room"
    assert entry.describe() == (
        "B fits alone, but not beside the rest. "
        "In the nearest miss, T1 is back at 01:10 and the shift ends at 01:00 (10 min late)."
    )


def test_a_visit_fits_alone_if_it_does_with_the_keys_in_hand_returned_in_another_order():
    # Straight home, K1 comes first. A must be next, and after it only K2 and then K1 are in time.
    out = technician(ends=170, capacity=1, underway=underway(5, 100, keys={"W1": "K1", "W2": "K2"}))
    parts = visit("A", 30, closes=125, priority="low"), visit("B", 5), center("K1", 10, 1), center("K2", 20), out
    (entry,) = plan(day(*parts, roads={(10, 0): 11})).unserved
    assert (entry.visit, entry.reason) == ("A", "no_room")


def test_a_visit_that_was_left_out_by_hand_blames_no_rule():
    (entry,) = arrange(day(visit("A", 10), visit("B", 20)), {"T1": ["A"]}).unserved
    assert (entry.cause, entry.describe()) == (None, "B is in no route.")


def test_the_caller_chooses_how_times_are_written():
    (entry,) = plan(day(visit("A", 42, closes=30))).unserved
    assert "is minute 42 and the window closes at minute 30" in entry.describe(lambda at: f"minute {minutes(at):g}")


@pytest.mark.parametrize(
    "limited",
    [
        lambda most: day(visit("A", 20, 5, key_center="K", closes=most), center("K", 30, 2)),
        lambda most: day(visit("A", 20, 5, key_center="K", hold=most), center("K", 30, 2)),
        lambda most: day(visit("A", 20, 5, key_center="K"), center("K", 30, 2), technician(ends=most)),
        lambda most: day(visit("A", 20, 5, opens=90), technician(longest=most)),
    ],
    ids=["window", "holding time", "shift end", "duration"],
)
def test_the_number_that_is_given_is_the_least_that_fixes_it(limited):
    needed = minutes(plan(limited(1)).unserved[0].cause.actual)
    assert not plan(limited(needed)).unserved
    assert plan(limited(needed - 0.01)).unserved
