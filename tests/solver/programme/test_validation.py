"""Fields that contradict each other are refused by name, and nothing that could be scheduled is."""

import random
import re
from dataclasses import replace
from itertools import combinations, pairwise, product

import pytest

from solver import After, Calendar, Every, Frequency, Quota, Repeat, Role, ticks
from solver.model.contradictions import frequency_contradictions, quota_contradictions
from tests.solver.programme.march import dates, on, programme, weekdays
from tests.solver.street import center, day, technician, underway, visit

DAY, WEEK, MONTH = Every.DAY, Every.WEEK, Every.MONTH
# March, April and May.
SPRING = weekdays(1, 92)
A, B = visit("A", 10), visit("B", 20)


def patterns(*numbers, **fields):
    return Frequency(patterns=tuple(dates(*each) for each in numbers), **fields)


@pytest.mark.parametrize(
    ("frequency", "field", "message"),
    [
        (Frequency(-1), "times", "from 0 to 100000000, not -1"),
        (Frequency(1.5), "times", "whole number"),
        (Frequency(1, "fortnight"), "every", "one of day, week, month, quarter, year, not 'fortnight'"),
        (Frequency(min_gap_days=-1), "min_gap_days", "not -1"),
        (Frequency(max_gap_days=0), "max_gap_days", "from 1 to"),
        (Frequency(2, DAY), "times", "times is 2 every day, each on a date of its own, but a day has room for 1"),
        (Frequency(8, WEEK), "times", "from 2027-03-01 to 2027-03-07 there is room for 7"),
        (Frequency(31, MONTH), "times", "from 2027-04-01 to 2027-04-30 there is room for 30"),
        (Frequency(93), "times", "93 in the whole programme"),
        (Frequency(2, MONTH, 20, 10), "min_gap_days", "min_gap_days is 20, above max_gap_days, which is 10"),
        (Frequency(4, MONTH, 11), "min_gap_days", "with times 4 every month the visits from 2027-03-01 to 2027-03-31"),
        (Frequency(1, WEEK, 8), "min_gap_days", "from 2027-04-19 to 2027-04-25 do not fit. It can be at most 7"),
        (Frequency(1, DAY, 2), "min_gap_days", "It can be at most 1"),
        (Frequency(1, MONTH, max_gap_days=10), "max_gap_days", "as far as 2027-05-01. It must be at least 16"),
        (Frequency(2, WEEK, same_weekday=True), "same_weekday", "with times 2 every week"),
        (Frequency(1, DAY, same_weekday=True), "same_weekday", "with times 1 every day"),
        (Frequency(6, MONTH, same_weekday=True), "same_weekday", "with times 6 every month"),
        (Frequency(2, None, 8, 13, same_weekday=True), "same_weekday", "min_gap_days is 8 and max_gap_days is 13"),
        (Frequency(2, max_gap_days=6, same_weekday=True), "same_weekday", "visits, but max_gap_days is 6"),
        (Frequency(3, MONTH, 8, same_weekday=True), "same_weekday", "with times 3 every month and min_gap_days 8"),
        (Frequency(0, max_gap_days=5), "max_gap_days", "but times is 0"),
        (Frequency(0, same_weekday=True), "same_weekday", "but times is 0"),
        (Frequency(dates=dates(6, 200)), "dates", "no date that is worked from 2027-03-01 to 2027-05-31"),
        (Frequency(dates=dates()), "dates", "no date that is worked"),
        (Frequency(3, dates=dates(1, 22)), "times", "but dates has 2"),
        (patterns([1], every=WEEK), "every", "every is week, but patterns give the dates"),
        (patterns([1, 8], times=3), "times", "times is 3, but one of the patterns has 2 dates"),
        (patterns([1], []), "patterns", "patterns[1] has no date"),
        (patterns([1, 6]), "patterns", "patterns[0] has 2027-03-06, which is not among the programme's worked dates"),
        (patterns([1, 2], dates=dates(1)), "patterns", "has 2027-03-02, which is not among the visit's dates"),
        (patterns([1, 3], min_gap_days=3), "patterns", "which are 2 days apart, but min_gap_days is 3"),
        (patterns([1, 5], max_gap_days=3), "patterns", "which are 4 days apart, but max_gap_days is 3"),
        (patterns([1, 9], same_weekday=True), "patterns", "8 days apart, but same_weekday needs whole weeks"),
    ],
)
def test_a_contradiction_names_its_field_and_the_numbers(frequency, field, message):
    (found,) = frequency_contradictions(frequency, SPRING)
    assert found.field == field
    assert message in found.message


@pytest.mark.parametrize(
    "frequency",
    [
        Frequency(6, WEEK),
        Frequency(1, DAY, max_gap_days=1),
        Frequency(2, max_gap_days=3),
        Frequency(1, MONTH, dates=dates(1)),
        Frequency(1, Every.YEAR),
        Frequency(0, min_gap_days=30, dates=dates(1)),
        Frequency(1, max_gap_days=3, same_weekday=True),
        patterns([1, 8], [2, 16], times=2, same_weekday=True),
    ],
)
def test_what_only_days_off_prevent_is_no_contradiction(frequency):
    assert list(frequency_contradictions(frequency, SPRING)) == []


@pytest.mark.slow
def test_spacings_are_refused_exactly_when_no_dates_keep_them():
    refused = 0
    for seed in range(150):
        rng = random.Random(seed)
        weeks, times = rng.randint(1, 3), rng.randint(1, 3)
        least = rng.randint(1, 10)
        frequency = Frequency(times, WEEK, least, rng.randint(least, 11), same_weekday=rng.random() < 0.3)
        steps = {gap for gap in range(least, frequency.max_gap_days + 1) if not (frequency.same_weekday and gap % 7)}
        ways = product(*(combinations(range(7 * week, 7 * week + 7), times) for week in range(weeks)))
        fits = any(all(b - a in steps for a, b in pairwise(sum(way, ()))) for way in ways)
        found = list(frequency_contradictions(frequency, Calendar(tuple(map(on, range(1, 7 * weeks + 1))))))
        assert fits != bool(found), (frequency, weeks, found)
        refused += not fits
    assert 40 < refused < 110


@pytest.mark.parametrize(
    ("quota", "frequencies", "field", "message"),
    [
        (Quota("Q", ()), {}, "visits", "visits is empty"),
        (Quota("Q", ("A", "B", "A")), {}, "visits", "visits names A more than once"),
        (Quota("Q", ("A",), -1), {}, "times", "not -1"),
        (Quota("Q", ("A", "B"), 3, DAY), {}, "times", "its 2 visits, each made once a date, can give at most 2"),
        (Quota("Q", ("A",), 4, MONTH), {"A": Frequency(0, min_gap_days=10)}, "times", "can give at most 3"),
        (Quota("Q", ("A",), 3), {"A": Frequency(0, dates=dates(1, 2))}, "times", "can give at most 2"),
    ],
)
def test_a_quota_that_its_pool_cannot_fill_is_refused(quota, frequencies, field, message):
    (found,) = quota_contradictions(quota, SPRING, frequencies)
    assert found.field == field
    assert message in found.message


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"X": Frequency()}, "frequencies names unknown visits: X"),
        ({"A": Frequency(2, DAY)}, "visit A: times is 2 every day"),
        ({"quotas": [Quota("Q", ("A", "X"))]}, "quota Q names unknown visits: X"),
        ({"quotas": [Quota("Q", ("A",))] * 2}, "quota Q appears 2 times"),
        ({"quotas": [Quota("B", ("A",))]}, "quota B has the id of a visit"),
        ({"quotas": [Quota("Q", ("A",), 2, DAY)]}, "quota Q: times is 2 every day"),
        ({"away": {"T9": [1]}}, "away names unknown technicians: T9"),
        ({"lab": -1}, "lab_capacity must be a whole number from 0"),
        ({"settled": {6: ""}}, "settled names dates that are not worked: 2027-03-06"),
        ({"settled": {1: "X"}}, "settled on 2027-03-01 names unknown visits: X"),
        ({"settled": {1: "A A"}}, "settled on 2027-03-01 names a visit more than once"),
        ({"before": {40: "A"}}, "in_force names dates that are not worked: 2027-04-09"),
        ({"repeats": (Repeat("X", on(1)),)}, "repeats names unknown visits: X"),
        ({"repeats": (Repeat("A", on(1), 0.5),)}, "the repeat of A: due must be a whole number"),
        ({"variants": {on(6): day(A, B)}}, "variants names dates that are not worked: 2027-03-06"),
    ],
)
def test_a_programme_names_each_reference_that_is_wrong(fields, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        programme(A, B, **fields)


@pytest.mark.parametrize(
    ("variant", "message"),
    [
        (day(B, A), "the ids, order or locations of its visits"),
        (day(A, replace(B, location=21)), "the ids, order or locations of its visits"),
        (day(A, replace(B, after=After("A"))), "the keys, crews or sequences of its visits"),
        (day(A, replace(B, crew=(Role(), Role()))), "the keys, crews or sequences of its visits"),
        (day(A, replace(B, samples=2)), "the samples or priorities of its visits"),
        (day(A, B, technician("T2")), "the ids, order or depots of its technicians"),
        (day(A, B, center("K", 5)), "the ids, order or locations of its key centers"),
        (day(A, B, roads={(0, 10): 11}), "its travel times"),
    ],
)
def test_a_variant_differs_only_in_its_hours(variant, message):
    with pytest.raises(ValueError, match=f"the variant of 2027-03-02 differs from problem in {message}"):
        programme(A, B, variants={on(2): variant})


def test_a_variant_may_have_other_windows_and_shifts():
    short = day(visit("A", 10, closes=60), B, technician(ends=240))
    assert programme(A, B, variants={on(5): short}).variant(on(5)).technicians[0].shift.end == ticks(240)


def test_nobody_in_a_programme_has_set_out():
    with pytest.raises(ValueError, match="problem has technicians under way: T1"):
        programme(A, technician(underway=underway(5, 10)))


@pytest.mark.parametrize(
    ("gap", "advice"),
    [
        # With 9, the fourth would fall on Sunday 28 March.
        ({"min_gap_days": 10}, "It can be at most 9 (8 on the dates that are worked)"),
        # From Friday 5 March, three gaps of 5 end before Monday 22.
        ({"max_gap_days": 3}, "It must be at least 5 (6 on the dates that are worked), or times higher"),
    ],
)
def test_a_gap_that_is_refused_names_one_that_the_worked_dates_allow(gap, advice):
    [fault] = frequency_contradictions(Frequency(1, WEEK, **gap), weekdays(1, 31))
    assert fault.message.endswith(advice)
