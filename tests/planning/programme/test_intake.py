"""What a request for a programme is read as, and what it is refused for."""

from datetime import date

import pytest

from app.domain.roster import RosterEntry
from tests.support import days
from tests.support.programmes import FORTNIGHT, calls_at, faults, fortnight, read, register, schedule

STAMP = "2027-03-01T09:00:00Z"


def dates_of(dates):
    programme = read(fortnight({"every": None}, dates=dates)).programme
    return str(programme.first), str(programme.last), [str(each) for each in programme.dates]


def owed(body, sites):
    return {visit.id: (visit.every, visit.times, visit.repeats) for visit in read(body, sites).programme.visits}


def registered(*visits, **changes):
    return fortnight(visits=list(visits), key_centers=[], travel=None, **changes)


def test_a_range_has_its_weekdays_less_its_holidays_and_keeps_its_ends():
    dates = {"from": "2028-02-26", "to": "2028-03-04", "weekdays": ["Mon", "tue", "wed"], "except": ["2028-02-28"]}
    assert dates_of(dates) == ("2028-02-26", "2028-03-04", ["2028-02-29", "2028-03-01"])


def test_a_list_is_put_in_order_with_each_date_once():
    listed = ["2028-01-01", "2027-12-31", "2028-01-01"]
    assert dates_of(listed) == ("2027-12-31", "2028-01-01", ["2027-12-31", "2028-01-01"])


def test_a_leap_year_is_the_longest_programme():
    assert len(dates_of({"from": "2028-01-01", "to": "2028-12-31"})[2]) == 366
    assert "is 367" in faults(fortnight(dates={"from": "2028-01-01", "to": "2029-01-01"}))["dates.to"]


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"dates": None}, "dates", "object"),
        ({"dates": []}, "dates", "at least 1"),
        ({"dates": ["2027-03-01", "2027-02-29"]}, "dates[1]", "Gregorian"),
        ({"dates": ["2027-03-01", "2028-03-01"]}, "dates", "at most 366 days"),
        ({"dates": {"from": "2027-03-01"}}, "dates.to", "is required"),
        ({"dates": FORTNIGHT | {"to": "2027-02-01"}}, "dates.to", "before dates.from"),
        ({"dates": FORTNIGHT | {"except": ["2027-03-02", "soon"]}}, "dates.except[1]", "Gregorian"),
        ({"dates": FORTNIGHT | {"from": "2027-03-13"}}, "dates", "leave no date"),
        ({"date": "2027-03-01"}, "date", "did you mean dates?"),
        ({"week_starts": "moon"}, "week_starts", "'mon'"),
        ({"away": {"T3": []}}, "away.T3", "not in technicians"),
        ({"technicians": [{"id": "T", "away": ["x"]}]}, "technicians[0].away[0]", "Gregorian"),
        ({"shift": {"start": STAMP, "end": "2027-03-01T08:00:00Z"}}, "shift.start shift.end", "clock time"),
        ({"technicians": [{"id": "T", "shift": {"end": STAMP}}]}, "technicians[0].shift.end", "clock time"),
        ({"key_centers": [{"id": "K", "windows": [{"end": STAMP}]}]}, "key_centers[0].windows[0].end", "clock time"),
        ({"house": {"due": STAMP}}, "visits[0].due", "clock time"),
        ({"house": {"min_gap_days": 5, "max_gap_days": 4}}, "visits[0].min_gap_days", "max_gap_days"),
        ({"house": {"times": 8}}, "visits[0]", "8 times a week"),
        ({"house": {"patterns": [["2027-03-01"]]}}, "visits[0].every", "patterns"),
        ({"house": {"every": None, "patterns": [["2027-03-06"]]}}, "visits[0].patterns", "2027-03-06"),
        *(
            (
                {"house": {"every": None, "times": times, "patterns": [["2027-03-01", "2027-03-08"]]}},
                "visits[0].times",
                f"times is {times}, but one of the patterns has 2",
            )
            for times in (0, 1, 3)
        ),
        ({"house": {"repeats": ["W", "HH"]}}, "visits[0].repeats[1]", "neither in visits nor"),
        ({"quotas": [{"id": "q", "visits": ["H", "X"]}]}, "quotas[0].visits[1]", "not in visits"),
        ({"quotas": [{"id": "q"}]}, "quotas[0].visits", "is required"),
        ({"quotas": [{"id": "H", "visits": ["W"]}]}, "quotas[0].id", "taken by visits[0]"),
        ({"quotas": [{"id": "q", "visits": ["W"], "times": 15}]}, "quotas[0].times", "at most 14"),
        ({"solve": {"method": "exact"}}, "solve.method", "exact plans single days"),
    ],
)
def test_a_fault_is_named_alone(changes, path, words):
    found = faults(fortnight(**changes))
    assert list(found) == path.split()
    assert all(words in message for message in found.values()), found


def test_faults_of_every_kind_come_at_once():
    body = fortnight({"min_gap_days": 9, "max_gap_days": 8, "colour": 1}, quotas=[7], lab_capacity=-1, depots=["x"])
    assert set(faults(body)) == {
        *("visits[0].colour", "visits[0].min_gap_days", "quotas[0]", "lab_capacity", "depots[0].id")
    }


@pytest.mark.parametrize("field", ["every", "times", "repeats", "patterns", "min_gap_days", "same_weekday"])
def test_a_plain_day_refuses_a_visits_frequency(field):
    assert "not a known field" in days.faults(days.street({field: 1}))[f"visits[0].{field}"]


def test_a_plain_day_refuses_a_programmes_own_fields():
    body = days.street(dates=FORTNIGHT, quotas=[], technicians=[{"id": "T", "away": []}])
    assert set(days.faults(body)) == {"dates", "quotas", "technicians[0].away"}


def test_a_visit_takes_its_frequency_from_the_register_only_if_it_gives_none():
    usual = {"every": "week", "times": 2}
    sites = register(lab={}, A=usual, B=usual, C=usual, D=usual, E=usual, F={})
    visits = "A", {"id": "B", "times": 3}, {"id": "C", "every": "day"}, {"id": "D", "patterns": [["2027-03-01"]]}
    found = owed(registered(*visits, {"id": "E", "lat": 45, "lon": 7.1}, "F"), sites)
    assert [each[:2] for each in found.values()] == [("week", 2), (None, 3), ("day", 1), *[(None, 1)] * 3]


def test_the_sites_that_repeats_name_join_and_bring_no_others():
    sites = register(
        lab={}, A={"repeats": ["A", "up", "B"]}, B={}, up={"every": "day", "repeats": ["A", "far"]}, far={}
    )
    assert owed(registered("A", {"id": "tap", "site": "B", "repeats": []}), sites) == {
        "A": (None, 1, ["up", "tap"]),
        "tap": (None, 1, []),
        "up": (None, 0, ["A"]),
    }


def test_a_repeat_that_cannot_join_is_a_fault_when_typed_and_a_warning_from_the_register():
    sites = register(lab={}, H={"repeats": ["gone", "lab", "off", "well"]}, off={}, well={"key_center": "K9"})
    programme = read(fortnight(), sites).programme
    assert programme.visit["H"].repeats == []
    assert [warning.partition("but it ")[2] for warning in programme.warnings] == [
        "is neither in visits nor in the site register. It is left out.",
        "is a depot or a key center. It is left out.",
        "needs a row for off in travel.ids. It is left out.",
        "needs the key center K9, which is unknown. It is left out.",
    ]
    assert "needs a row" in faults(fortnight({"repeats": ["off"]}), sites)["visits[0].repeats[0]"]


def test_days_off_come_from_both_places_and_reach_a_technician_of_the_roster():
    roster = {"Ana": RosterEntry(id="Ana", skills=["gas"], shift={"start": "06:00"})}
    people = ["Ana", {"id": "Bo", "away": ["2027-03-03", "2027-03-06"], "shift": {"start": "1:30 PM"}}]
    body = fortnight(technicians=people, away={"Ana": ["2027-03-01"], "Bo": ["2027-03-02"]})
    programme = read(body, roster=roster).programme
    assert [(each.skills, each.shift.start, each.away) for each in programme.technicians] == [
        (["gas"], "06:00", [date(2027, 3, 1)]),
        ([], "13:30", [date(2027, 3, 2), date(2027, 3, 3)]),
    ]
    assert programme.warnings == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"dates": FORTNIGHT | {"except": ["2026-03-02"]}}, "dates.except has dates outside the programme"),
        ({"away": {"T2": ["2027-04-01"]}}, "T2's away has dates outside the programme"),
        ({"house": {"dates": ["2027-03-01", "2027-03-07"]}}, "H allows dates that are not worked: 2027-03-07."),
        ({"house": {"times": 0}}, "so they get no date: H."),
    ],
)
def test_input_that_has_no_effect_is_warned_of(changes, words):
    [warning] = read(fortnight(**changes)).programme.warnings
    assert words in warning


def test_a_schedule_says_once_that_a_period_too_long_for_the_programme_owes_nothing():
    [warning] = schedule(fortnight({"every": "month"}))["warnings"]
    assert "less than half of any month, so nothing is owed for H." in warning


def test_a_holiday_rules_out_a_pattern_but_a_date_outside_the_programme_is_a_fault():
    house = {"every": None, "patterns": [["2027-03-01", "2027-03-08"], ["2027-03-02", "2027-03-09"]]}
    made = schedule(fortnight(house, dates=FORTNIGHT | {"except": ["2027-03-08"]}))
    assert [*calls_at(made, "H")] == ["2027-03-02", "2027-03-09"]
    assert made["warnings"] == ["H's patterns with these dates, which are not worked, are left out: 2027-03-08."]
    mistyped = fortnight(house | {"patterns": [["2027-03-01"], ["2026-03-02"]]})
    assert "patterns[1] has 2026-03-02" in faults(mistyped)["visits[0].patterns"]
