"""Each date of a programme is what a request for that day would be, to the service and to the solver."""

from datetime import date

import pytest

from app.domain.programme import Programme
from app.planning.programme.days import day_on
from app.planning.programme.variants import problems_of
from solver import ticks
from tests.support import days
from tests.support.programmes import fortnight, read, register

SITES = register(
    lab={"kind": "depot", "hours": [{"days": ["mon", "tue", "sun"], "start": "01:00", "end": "23:00"}]},
    K={"kind": "key_center", "hours": [{"days": ["sat"], "start": "21:00", "end": "04:00"}]},
    shop={"every": "week", "hours": [{"days": ["mon", "sun"], "start": "09:00", "end": "12:00"}]},
    well={"key_center": "K", "windows": [{"start": "02:30", "end": "05:00"}, {"end": "11:00"}]},
)
PLACES = {
    "timezone": "Europe/Berlin",
    "depots": [{"id": "lab", "takes_samples": True}],
    "visits": [
        "shop",
        "well",
        {"id": "tap", "lat": 45.1, "lon": 7.1, "window": {"start": "23:00"}, "due": "04:00", "skills": ["Gas"]},
        {"id": "tank", "lat": 45.2, "lon": 7.1, "crew": [{}, {"skills": ["gas"]}], "after": {"visit": "tap"}},
        {"id": "main", "from": "tap", "to": {"lat": 45.11, "lon": 7.1}},
    ],
    "technicians": [{"id": "day", "shift": {"start": "08:00", "max_minutes": 300}}, {"id": "night"}],
    "shift": {"start": "22:00", "end": "06:00", "break": {"minutes": 30, "earliest": "01:00", "latest": "03:30"}},
}
# The clocks go forward on 28 March, and back on 31 October.
SPANS = {"spring": ("2027-03-19", "2027-04-02"), "autumn": ("2027-10-27", "2027-11-08")}


def comparable(problem):
    return problem.visits, problem.technicians, problem.key_centers, problem.labs, problem.travel.tolist()


@pytest.mark.parametrize("span", SPANS.values(), ids=SPANS)
def test_each_date_is_read_as_its_own_request_would_be(span):
    new = read(PLACES | {"dates": {"from": span[0], "to": span[1]}}, SITES)
    stored = Programme.model_validate(new.programme.model_dump(mode="json", exclude_none=True))
    usual, variants = problems_of(new.located)
    for when in stored.dates:
        alone = days.read(PLACES | {"date": str(when)}, SITES)
        assert day_on(stored, when, stored.visit) == alone.day.changed(warnings=[])
        assert comparable(variants.get(when, usual)) == comparable(alone.planning_input().problem)


def test_a_year_has_one_problem_for_each_kind_of_date_and_one_matrix():
    year = {"timezone": "Europe/Berlin", "dates": {"from": "2027-01-01", "to": "2027-12-31"}}
    sites = register(H={"hours": [{"days": ["mon", "tue", "wed", "thu", "fri"], "start": "09:00", "end": "12:00"}]})
    usual, variants = problems_of(read(fortnight(**year), sites).located)
    # Weekends, and the two Sundays whose shifts begin after a change of the clocks.
    assert {when.weekday() for when in variants} == {5, 6}
    assert len(set(variants.values())) == 3
    assert all(problem.travel is usual.travel for problem in variants.values())
    assert problems_of(read(fortnight(dates=year["dates"])).located)[1] == {}


def test_a_date_has_its_own_visits_people_and_travel_times():
    located = read(fortnight({"due": "11:00"}, away={"T1": ["2027-03-02"]})).located
    one = located.on(date(2027, 3, 2), ["H"], urgent={"H": ticks(10 * 60)})
    [visit] = one.day.visits
    assert (visit.priority, visit.due.isoformat()) == ("urgent", "2027-03-02T10:00:00+00:00")
    assert [person.id for person in one.day.technicians] == ["T2"]
    assert one.day.travel.ids == [*one.times.names] == ["lab", "K", "H"]
    assert one.times.between("K", "H") == ticks(20)
