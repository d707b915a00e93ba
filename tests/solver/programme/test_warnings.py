"""What a schedule warns of."""

from solver import Every, Frequency, Quota, Repeat
from tests.solver.programme.march import by_hand, dates, faults, on, programme
from tests.solver.street import visit

A, B = visit("A", 10), visit("B", 20)


def warnings(given, routes, unservable=()):
    schedule = by_hand(given, routes, unservable)
    assert faults(given, schedule) == []
    return schedule.warnings


def test_a_visit_that_is_made_up_off_its_weekday():
    before = dict.fromkeys((1, 8, 15, 22), "A")
    given = programme(A, A=Frequency(1, Every.WEEK, same_weekday=True), settled={1: ""}, before=before)
    assert warnings(given, dict.fromkeys((2, 8, 15, 22), "A")) == (
        "A is made up on 2027-03-02, off its weekday, Monday.",
    )


def test_a_visit_that_is_made_up_off_its_pattern():
    given = programme(A, A=Frequency(patterns=(dates(1, 15), dates(2, 16))), settled={1: ""}, before={1: "A", 15: "A"})
    assert warnings(given, {3: "A", 15: "A"}) == ("A is made up on 2027-03-03, off its pattern.",)
    assert warnings(given, {2: "A", 16: "A"}) == ()


def test_a_repeat_that_is_later_than_asked():
    given = programme(A, repeats=(Repeat("A", on(6)),))
    assert warnings(given, {8: "A!"}) == ("The repeat of A is on 2027-03-08, and was asked for on 2027-03-06.",)


def test_visits_that_are_left_out_of_the_turns():
    never, quota = Frequency(0), Quota("Q", ("A", "B"))
    given = programme(A, visit("B", 20, skills=["diver"]), A=never, B=never, quotas=[quota])
    expected = "Quota Q leaves 1 visit out of its turns, which nobody can serve on any date: B."
    assert warnings(given, {1: "A:Q"}, ["B"]) == (expected,)


def test_a_programme_that_is_too_short_for_a_period():
    given = programme(A, B, A=Frequency(1, Every.QUARTER), B=Frequency(1, Every.MONTH))
    cause = "The programme, from 2027-03-01 to 2027-03-28, has less than half of any quarter"
    assert warnings(given, {1: "B"}) == (f"{cause}, so nothing is owed for A.",)


def test_a_gap_between_settled_dates_is_no_news():
    given = programme(A, A=Frequency(3, min_gap_days=1, max_gap_days=3), settled={1: "A", 5: "A"})
    assert warnings(given, {8: "A"}) == ()
    assert len(warnings(given, {9: "A"})) == 1


def test_many_of_one_kind_are_summed_up():
    names = [f"V{number}" for number in range(30)]
    given = programme(*(visit(name, 5) for name in names), **dict.fromkeys(names, Frequency(2, max_gap_days=10)))
    found = warnings(given, dict.fromkeys((1, 22), " ".join(names)))
    assert (len(found), found[-1]) == (21, "Gaps that are longer than max_gap_days: 10 more.")
