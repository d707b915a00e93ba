"""What cannot be scheduled has its reason, and following its numbers fixes it."""

from dataclasses import replace

from solver import After, DateReason, Every, Frequency, Options, Quota, Reason, Repeat, solve_programme
from tests.solver.programme.march import by_hand, dates, faults, on, period, programme, weekdays
from tests.solver.street import day, technician, visit

A, B, C = visit("A", 10), visit("B", 20), visit("C", 30)
NEVER, DAILY, WEEKLY = Frequency(0), Frequency(1, Every.DAY), Frequency(1, Every.WEEK)
WEEK, TWO_DAYS = weekdays(1, 7), weekdays(1, 2)


def unscheduled(given, routes=None):
    """By the search, or beside these routes."""
    schedule = solve_programme(given, Options(iterations=200)) if routes is None else by_hand(given, routes)
    assert faults(given, schedule) == []
    return schedule.unscheduled


def why(given, routes=None):
    (entry,) = unscheduled(given, routes)
    return entry.reason, entry.describe()


def test_a_days_own_reason_is_that_of_the_date_that_comes_closest():
    def closing(usual, tuesday):
        variants = {on(2): day(visit("A", 10, closes=tuesday))}
        return programme(visit("A", 10, closes=usual), calendar=WEEK, variants=variants)

    (entry,) = unscheduled(closing(2, 7))
    assert (entry.id, entry.period, entry.missing, entry.reason) == ("A", period(1, 7), 1, Reason.WINDOW)
    assert entry.describe(lambda time: f"tick {time}") == (
        "A lacks 1 of 1 visit from 2027-03-01 to 2027-03-07. No date that is left can take A. On 2027-03-02: Nobody "
        "can serve A, even alone. At best, T1's earliest arrival at A is tick 1000 and the window closes at tick 700 "
        "(3 min late)."
    )
    assert unscheduled(closing(2, 10)) == ()


def test_a_day_on_which_the_one_with_the_skill_is_away():
    parts = visit("A", 10, skills=["diver"]), technician("T1", skills=["diver"]), technician("T2")
    reason, text = why(programme(*parts, calendar=WEEK, A=DAILY, away={"T1": [3]}))
    assert reason == Reason.SKILLS
    assert text.startswith(
        "A lacks 1 of 1 visit on 2027-03-03. No date that is left can take A. On 2027-03-03, T1 is away."
    )


def test_a_pin_to_someone_who_is_away():
    parts = visit("A", 10, technician="T1"), technician("T1"), technician("T2")
    reason, text = why(programme(*parts, calendar=WEEK, A=DAILY, away={"T1": [3]}))
    assert reason == Reason.SHIFT
    assert text.endswith("it is pinned to T1, who is away.") and text.count("is away") == 1


def test_a_day_on_which_everybody_is_away():
    reason, text = why(programme(A, calendar=WEEK, A=DAILY, away={"T1": [3]}))
    assert reason == Reason.SHIFT
    assert text.endswith("No technician is available for A.")


def test_too_few_worked_dates():
    four = Frequency(4, Every.WEEK)
    text = "A lacks 2 of 4 visits from 2027-03-01 to 2027-03-07. The period has 2 worked dates. It needs 2 more dates."
    assert why(programme(A, A=four, calendar=weekdays(1, 7, but=[1, 2, 3]))) == (DateReason.DATES, text)
    assert unscheduled(programme(A, A=four, calendar=weekdays(1, 7, but=[1]))) == ()


def test_too_few_allowed_dates():
    reason, text = why(programme(A, A=replace(WEEKLY, dates=dates(1, 8, 15))))
    assert reason == DateReason.DATES
    assert text.endswith(
        "to 2027-03-28. The period has 5 worked dates, of which its dates allow 0. It needs 1 more date."
    )


def test_a_pattern_is_left_only_to_make_up_a_miss():
    fields = {"A": Frequency(patterns=(dates(2, 4),)), "calendar": WEEK, "away": {"T1": [4]}, "settled": {1: ""}}
    reason, text = why(programme(A, before={2: "A"}, **fields))
    assert reason == Reason.SHIFT
    assert "On 2027-03-04, T1 is away." in text
    fields |= {"away": {}, "settled": {1: "", 2: ""}}
    assert unscheduled(programme(A, before={2: "A", 4: "A"}, **fields)) == ()


def test_a_week_of_holidays():
    reason, text = why(programme(A, A=WEEKLY, calendar=weekdays(but=range(8, 13))))
    assert reason == DateReason.DATES
    assert text.endswith("from 2027-03-08 to 2027-03-14. No date is worked then. It needs 1 date.")


def test_a_period_that_is_over():
    text = "A lacks 1 of 1 visit on 2027-03-01. The period is over: all its dates are past or released."
    assert why(programme(A, A=DAILY, calendar=TWO_DAYS, settled={1: ""})) == (DateReason.DATES, text)


def test_dates_that_are_too_close():
    twice = Frequency(2, dates=dates(1, 4))
    reason, text = why(programme(A, A=twice))
    assert reason == DateReason.GAP
    assert "at least 7 days apart by default" in text
    assert text.endswith("A min_gap_days of 3 would do.")
    assert unscheduled(programme(A, A=replace(twice, min_gap_days=3))) == ()


def test_a_settled_visit_that_is_too_close():
    def spaced(gap):
        return programme(A, A=Frequency(1, Every.WEEK, gap), calendar=weekdays(1, 14, but=[11, 12]), settled={5: "A"})

    reason, text = why(spaced(6))
    assert (reason, text[-29:]) == (DateReason.GAP, "A min_gap_days of 5 would do.")
    assert unscheduled(spaced(5)) == ()


def test_a_weekday_that_cannot_be_kept():
    def weekly(same_weekday):
        away = {"T1": [2, 3, 4, 5, 8, 10, 11, 12]}
        return programme(A, A=replace(WEEKLY, same_weekday=same_weekday), calendar=weekdays(1, 14), away=away)

    reason, text = why(weekly(True), {1: "A"})
    assert reason == DateReason.WEEKDAY
    assert text.endswith(
        "A keeps to Mondays, and none that is left can take it. Without same_weekday, 2027-03-09 could."
    )
    assert why(weekly(True))[0] == DateReason.WEEKDAY
    assert unscheduled(weekly(False)) == ()


def test_the_lab_capacity_that_would_do():
    def with_lab(capacity):
        return programme(*(visit(f"V{n}", n, samples=2) for n in range(1, 6)), calendar=TWO_DAYS, lab=capacity)

    left = unscheduled(with_lab(3))
    assert [entry.reason for entry in left] == [DateReason.LAB_CAPACITY] * 3
    assert left[0].detail.endswith("has no room for 2 more. A lab_capacity of 6 would take all that it keeps out.")
    assert (len(unscheduled(with_lab(5))), unscheduled(with_lab(6))) == (1, ())


def test_the_lab_needs_room_for_a_visit_only_once_a_date():
    given = programme(A, replace(B, after=After("A")), calendar=WEEK, lab=1, B=Frequency(3))
    reason, text = why(given, {1: "A"})
    assert reason == DateReason.LAB_CAPACITY
    assert "A lab_capacity of 2 would" in text


def test_no_room_has_the_nearest_miss_and_the_technician_days():
    def worked_on(calendar):
        return programme(*(visit(f"V{n}", 10, 40) for n in range(6)), technician(ends=120), calendar=calendar)

    first, _ = unscheduled(worked_on(TWO_DAYS))
    assert first.reason == Reason.NO_ROOM
    assert "All that has no room in that time needs about 100 min more, or 1 technician-day." in first.detail
    assert first.describe().endswith("T1 is back at 02:20 and the shift ends at 02:00 (20 min late).")
    assert unscheduled(worked_on(weekdays(1, 3))) == ()


def test_a_visit_that_would_fit_is_not_blamed_on_the_routes():
    text = "A lacks 1 of 1 visit from 2027-03-01 to 2027-03-28. The search found no place for A, and a longer one may."
    assert why(programme(A), {}) == (Reason.NO_ROOM, text)


def test_a_prerequisite_that_is_made_less_often():
    def following(frequency):
        return programme(A, replace(B, after=After("A")), calendar=TWO_DAYS, A=frequency, B=DAILY)

    reason, text = why(following(Frequency()))
    assert reason == Reason.PREREQUISITE
    assert "B follows A, which is made on none of the dates that B could take." in text
    assert unscheduled(following(DAILY)) == ()


def test_a_quota_whose_weeks_are_at_their_limit():
    def pool(back):
        quotas, away = [Quota("Q", ("A", "B", "C"), 8)], {"T1": range(8, back)}
        return programme(A, B, C, A=NEVER, B=NEVER, C=NEVER, quotas=quotas, calendar=weekdays(1, 14), away=away)

    reason, text = why(pool(13))
    assert reason == DateReason.QUOTA
    assert "one and a half times its even share, and has it: 6 from 2027-03-01 to 2027-03-07." in text
    assert "On 2027-03-08, T1 is away." in text
    assert unscheduled(pool(12)) == ()


def test_a_quota_that_waits_for_a_turn():
    late = replace(NEVER, dates=dates(8))
    given = programme(A, B, A=NEVER, B=late, quotas=[Quota("Q", ("A", "B"), 2, Every.WEEK)], calendar=weekdays(1, 14))
    reason, text = why(given)
    assert reason == DateReason.QUOTA
    assert "Q lacks 1 of 2 visits from 2027-03-01 to 2027-03-07. It is the turn of B" in text
    assert unscheduled(replace(given, frequencies={"A": NEVER, "B": NEVER})) == ()


def test_a_quota_whose_pool_nobody_can_serve():
    given = programme(visit("A", 10, skills=["diver"]), A=NEVER, quotas=[Quota("Q", ("A",))])
    assert why(given)[0] == Reason.SKILLS


def test_a_repeat_after_the_last_date():
    (entry,) = unscheduled(programme(A, repeats=(Repeat("A", on(27)),)))
    assert (entry.period, entry.reason, entry.is_repeat) == (period(27, 27), DateReason.DATES, True)


def test_only_the_first_of_very_many_get_a_nearest_miss():
    crowd = [visit(f"V{n}", 10, 100) for n in range(251)]
    left = unscheduled(programme(*crowd, technician(ends=120), calendar=weekdays(1, 1)), {1: "V0"})
    assert [entry.unserved is not None for entry in left] == [True] * 200 + [False] * 50
    assert left[-1].describe().endswith("needs about 30000 min more, or 250 technician-days.")
