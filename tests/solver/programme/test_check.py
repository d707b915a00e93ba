"""`check_schedule` passes what keeps the rules, and names each fault that is planted."""

from dataclasses import replace

import pytest

from solver import After, Every, Frequency, Quota, Repeat, Rule, Window, arrange, ticks
from solver.model.problem import part_of
from tests.solver.programme.march import by_hand, dates, faults, on, period, programme, weekdays, with_day
from tests.solver.street import day, technician, visit

A, B, C = visit("A", 10), visit("B", 20), visit("C", 30)
NEVER, WEEKLY = Frequency(0), Frequency(1, Every.WEEK)
ONE_WEEKDAY = Frequency(1, Every.WEEK, same_weekday=True)
PATTERNS = Frequency(patterns=(dates(1, 15), dates(2, 16)))


def pool(times, *more, **fields):
    fields = {"A": NEVER, "B": NEVER, "C": NEVER} | fields
    return programme(A, B, *(more or [C]), quotas=[Quota("Q", ("A", "B", "C"), times)], **fields)


def each(name, *numbers):
    return dict.fromkeys(numbers, name)


# A programme, routes that keep its rules, routes that break one, and the fault.
CASES = {
    "one too many": (
        programme(A, A=Frequency(1, Every.WEEK, 1)),
        each("A", 1, 8),
        each("A", 1, 2),
        (Rule.FREQUENCY, "A has 2 visits from 2027-03-01 to 2027-03-07, and owes 1"),
    ),
    "a settled visit counts": (
        programme(A, A=Frequency(1, Every.WEEK, 1), settled={1: "A"}),
        {8: "A"},
        {2: "A"},
        (Rule.FREQUENCY, "A has 2 visits from 2027-03-01 to 2027-03-07, and owes 1"),
    ),
    "a week that owes nothing": (
        programme(A, A=WEEKLY, calendar=weekdays(1, 10)),
        {1: "A"},
        {8: "A"},
        (Rule.FREQUENCY, "A has 1 visit from 2027-03-08 to 2027-03-14, and owes 0"),
    ),
    "dates": (
        programme(A, A=Frequency(dates=dates(3, 4))),
        {4: "A"},
        {5: "A"},
        (Rule.DATES, "on 2027-03-05, A is made, and its dates do not allow it"),
    ),
    "patterns": (
        programme(A, A=PATTERNS),
        each("A", 2, 16),
        each("A", 1, 16),
        (Rule.PATTERN, "on 2027-03-16, A follows none of its patterns with 2027-03-01, 2027-03-16"),
    ),
    "the default gap": (
        programme(A, A=Frequency(2)),
        each("A", 2, 9),
        each("A", 2, 8),
        (Rule.GAP, "on 2027-03-08, A comes 6 days after 2027-03-02, and its least gap is 7"),
    ),
    "a gap across periods, to a settled visit": (
        programme(A, A=Frequency(1, Every.WEEK, 4), settled={5: "A"}),
        {9: "A"},
        {8: "A"},
        (Rule.GAP, "on 2027-03-08, A comes 3 days after 2027-03-05, and its least gap is 4"),
    ),
    "a gap to a date that was released ahead": (
        programme(A, A=Frequency(1, Every.WEEK, 4), settled={8: "A"}),
        {4: "A"},
        {5: "A"},
        (Rule.GAP, "on 2027-03-08, A comes 3 days after 2027-03-05, and its least gap is 4"),
    ),
    "a drawn visit keeps a gap that is given": (
        pool(6, A=Frequency(0, min_gap_days=8)),
        {1: "A:Q B:Q", 8: "C:Q B:Q", 9: "A:Q"},
        {1: "A:Q B:Q", 8: "C:Q A:Q"},
        (Rule.GAP, "on 2027-03-08, A comes 7 days after 2027-03-01, and its least gap is 8"),
    ),
    "a weekday, but for its holiday": (
        programme(A, A=ONE_WEEKDAY, calendar=weekdays(but=[8])),
        each("A", 1, 9, 15, 22),
        each("A", 1, 9, 15, 23),
        (Rule.WEEKDAY, "on 2027-03-23, A is off its weekday, Monday"),
    ),
    "a weekday that is hardly worked is no way out": (
        programme(A, A=ONE_WEEKDAY, calendar=weekdays(but=[12, 19, 26])),
        each("A", 1, 8, 15, 22),
        each("A", 5, 8, 15, 22),
        (Rule.WEEKDAY, "on 2027-03-05, A is off its weekday, Monday"),
    ),
    "a weekday gives way only in a week that has begun": (
        programme(A, A=ONE_WEEKDAY, settled={1: ""}),
        each("A", 2, 8, 15, 22),
        each("A", 2, 8, 15, 23),
        (Rule.WEEKDAY, "on 2027-03-23, A is off its weekday, Monday"),
    ),
    "the lab takes repeats too": (
        programme(A, B, lab=1, B=NEVER, repeats=(Repeat("B", on(1)),)),
        {1: "B!", 2: "A"},
        {1: "B! A"},
        (Rule.LAB_CAPACITY, "on 2027-03-01, the lab gets 2 samples and takes 1"),
    ),
    "more than a quota needs": (
        pool(2),
        {1: "A:Q", 8: "B:Q"},
        {1: "A:Q", 8: "B:Q", 15: "C:Q"},
        (Rule.QUOTA, "quota Q draws 3 visits from 2027-03-01 to 2027-03-28, and needs 2"),
    ),
    "a week's limit counts what the pool owes itself": (
        pool(2, C=Frequency()),
        {1: "A:Q", 8: "C"},
        {1: "A:Q", 2: "C"},
        (Rule.QUOTA, "quota Q has 1 visit more than its week's limit from 2027-03-01 to 2027-03-07"),
    ),
    "turns go in date order": (
        pool(4),
        {1: "A:Q", 8: "B:Q", 15: "C:Q A:Q"},
        {1: "A:Q", 8: "B:Q", 15: "A:Q", 16: "C:Q"},
        (Rule.QUOTA, "on 2027-03-15, quota Q draws A again, and it is the turn of C"),
    ),
    "turns go on from settled dates": (
        pool(3, settled={1: "A"}),
        {8: "B:Q", 15: "C:Q"},
        {8: "B:Q", 15: "A:Q"},
        (Rule.QUOTA, "on 2027-03-15, quota Q draws A again, and it is the turn of C"),
    ),
    "turns pass over what nobody can serve": (
        pool(3, visit("C", 30, skills=["diver"])),
        {1: "A:Q", 8: "B:Q", 15: "A:Q"},
        {1: "A:Q", 8: "A:Q"},
        (Rule.QUOTA, "on 2027-03-08, quota Q draws A again, and it is the turn of B"),
    ),
    "turns pass over a visit whose prerequisite is never made": (
        pool(3, replace(C, after=After("D")), visit("D", 5), D=NEVER),
        {1: "A:Q", 8: "B:Q", 15: "A:Q"},
        {1: "A:Q", 8: "A:Q"},
        (Rule.QUOTA, "on 2027-03-08, quota Q draws A again, and it is the turn of B"),
    ),
    "those that owe nothing are drawn": (
        pool(2, C=Frequency()),
        {1: "C", 8: "A:Q"},
        {1: "C", 8: "C:Q"},
        (Rule.QUOTA, "on 2027-03-08, quota Q draws C, which owes visits of its own"),
    ),
    "a draw is from the pool": (
        programme(A, B, A=NEVER, B=NEVER, quotas=[Quota("Q", ("A",))]),
        {1: "A:Q"},
        {1: "B:Q"},
        (Rule.COVERAGE, "on 2027-03-01, B is drawn for Q, and is no routine visit of that pool"),
    ),
    "a repeat is made once, and keeps no gap": (
        programme(A, repeats=(Repeat("A", on(2)),), A=WEEKLY),
        {1: "A", 2: "A!"},
        {1: "A", 2: "A!", 3: "A!"},
        (Rule.REPEAT, "on 2027-03-03, A is a repeat that is not owed"),
    ),
    "a routine stop is urgent only as a repeat": (
        programme(A, repeats=(Repeat("A", on(2)),)),
        {2: "A*"},
        {1: "A*"},
        (Rule.REPEAT, "on 2027-03-01, A is a repeat that is not owed"),
    ),
    "a repeat brings its prerequisite": (
        programme(A, replace(B, after=After("A")), repeats=(Repeat("B", on(2)),)),
        {2: "A! B!"},
        {2: "A! B!", 3: "A!"},
        (Rule.REPEAT, "on 2027-03-03, A is a repeat that is not owed"),
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_date_rule_is_kept_or_its_fault_named(case):
    given, sound, faulty, fault = CASES[case]
    assert faults(given, sound) == []
    assert faults(given, faulty) == [fault]


def test_each_date_is_held_to_its_own_hours():
    closed = day(replace(A, window=Window(0, ticks(5))))
    given = programme(A, variants={on(2): closed})
    usual = by_hand(given, {1: "A"}).days[on(1)]
    schedule = with_day(by_hand(given, {}), 2, problem=usual.problem, solution=usual.solution)
    assert faults(given, schedule) == [(Rule.COVERAGE, "on 2027-03-02, the visits are not those of that date")]
    late = "on 2027-03-02, T1's earliest arrival at A is 00:10 and the window closes at 00:05 (5 min late)"
    assert faults(given, with_day(schedule, 2, problem=closed)) == [(Rule.WINDOW, late)]


def test_nobody_works_who_is_away():
    staff = technician("T1"), technician("T2")
    given = programme(A, *staff, away={"T1": [2]})
    assert faults(given, {2: "A"}) == []
    found = faults(given, by_hand(programme(A, *staff), {2: "A"}))
    assert found[0] == (Rule.AWAY, "on 2027-03-02, T1 is among the technicians, and is away")


def test_a_date_has_the_travel_times_of_the_programme():
    given = programme(A)
    schedule = by_hand(given, {1: "A"})
    quicker = part_of(schedule.days[on(1)].problem, travel=given.problem.travel // 2)
    schedule = with_day(schedule, 1, problem=quicker, solution=arrange(quicker, {"T1": ["A"]}))
    assert faults(given, schedule) == [(Rule.COVERAGE, "on 2027-03-01, the travel times are not those of that date")]


def test_a_date_leaves_none_of_its_visits_unserved():
    given = programme(A)
    schedule = by_hand(given, {1: "A"})
    schedule = with_day(schedule, 1, solution=arrange(schedule.days[on(1)].problem, {}))
    assert faults(given, schedule) == [(Rule.COVERAGE, "on 2027-03-01, A is in no route")]


def test_a_visit_without_its_prerequisite_is_a_fault_and_no_crash():
    given = programme(A, replace(B, after=After("A")))
    schedule = by_hand(given, {1: "A B"})
    lone = part_of(given.problem, visits=given.problem.visits[1:])
    found = faults(given, with_day(schedule, 1, problem=lone))
    assert found == [(Rule.SEQUENCE, "on 2027-03-01, B follows A, which is unserved")]


def test_a_schedule_has_the_open_dates_and_known_visits():
    schedule = by_hand(programme(A, B), {2: "A B"})
    assert faults(programme(A), schedule) == [(Rule.COVERAGE, "on 2027-03-02, B is unknown")]
    text = "there is not one day for each date that is not settled, in order"
    assert faults(programme(A, B, settled={1: ""}), schedule) == [(Rule.COVERAGE, text)]


def test_a_repeat_is_due_when_it_asks():
    lax, strict = (programme(A, repeats=(Repeat("A", on(2), ticks(due)),)) for due in (90, 30))
    assert faults(strict, by_hand(lax, {2: "A*"})) == [
        (Rule.REPEAT, "on 2027-03-02, A is due later than its repeat asks")
    ]


def test_unscheduled_is_exactly_what_is_missing():
    given = programme(A, A=Frequency(2))
    schedule, when = by_hand(given, {1: "A"}), "from 2027-03-01 to 2027-03-28"
    (entry,) = schedule.unscheduled
    for entries, text in (
        ((), f"A lacks 1 visit {when}, and unscheduled lists 0"),
        ((entry, entry), f"A lacks 1 visit {when}, and unscheduled lists 2"),
        ((entry, replace(entry, period=period(1, 1))), "A lacks 0 visits on 2027-03-01, and unscheduled lists 1"),
    ):
        assert faults(given, replace(schedule, unscheduled=entries)) == [(Rule.COVERAGE, text)]


def test_a_long_gap_needs_its_warning():
    given = programme(A, A=Frequency(2, max_gap_days=10))
    schedule = by_hand(given, each("A", 1, 12))
    warning = "A has 11 days between its visits on 2027-03-01 and 2027-03-12, and its max_gap_days is 10"
    assert (schedule.warnings, faults(given, schedule)) == ((f"{warning}.",), [])
    assert faults(given, replace(schedule, warnings=())) == [(Rule.GAP, f"a warning is missing: {warning}")]
