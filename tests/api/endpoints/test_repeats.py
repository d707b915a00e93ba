import json
import shutil
from datetime import date, datetime
from zoneinfo import ZoneInfo

import pytest

from app.planning.examples.files import example
from tests.planning.events.desk import door
from tests.release.record import RELEASES
from tests.support.plans import QUICK, created

MONDAY, TUESDAY, WEDNESDAY = "2099-03-02", "2099-03-03", "2099-03-04"
LAB = {"id": "lab", "lat": 36.30, "lon": 59.58}
SPOT = {"lat": 36.31, "lon": 59.60}


def house(name, lon=59.60, /, **fields):
    return {"id": name, "lat": 36.31, "lon": lon} | fields


def make(client, **fields):
    body = {"date": MONDAY, "timezone": "Europe/Berlin", "depots": [LAB], "technicians": 2} | fields
    return created(client.post("/v1/days?wait=60", json=body | {"solve": QUICK}))


def ask(client, day, query="wait=60", /, headers=None, **fields):
    body = {"date": TUESDAY, "solve": QUICK} | fields
    return client.post(f"/v1/days/{day['id']}/repeats?{query}", json=body, headers=headers)


def repeat(client, day, /, **fields):
    new = created(ask(client, day, **fields))
    assert new["plan"]["status"] == "done"
    return new


def happen(client, day, *events, at="07:00"):
    created(client.post(f"/v1/days/{day['id']}/events?wait=60", json={"at": at, "events": events, "solve": QUICK}))


def priorities(day):
    return {visit["id"]: visit["priority"] for visit in day["visits"]}


def visit_of(day, name):
    return next(visit for visit in day["visits"] if visit["id"] == name)


def by_the_clock(day):
    """What the day was made with, each timestamp as the days from its date and the time on its zone's clocks."""

    def plain(value):
        if isinstance(value, dict):
            return {name: plain(each) for name, each in value.items()}
        if isinstance(value, list):
            return list(map(plain, value))
        if isinstance(value, str) and value[10:11] == "T" and value[:4].isdigit():
            local = datetime.fromisoformat(value).astimezone(ZoneInfo(day["timezone"]))
            return (local.date() - date.fromisoformat(day["date"])).days, local.time()
        return value

    return plain({name: value for name, value in day.items() if name not in ("id", "created_at", "date", "plan")})


def orders(day):
    return [[stop["id"] for stop in route["stops"]] for route in day["plan"]["routes"]]


NETWORK = {
    "depots": ["A"],
    "visits": ["C", {"id": "P1", "from": "B", "to": "C", "length_m": 300, "samples": 1}],
    "travel": {"links": [{"from": one, "to": other, "minutes": 4} for one, other in ("AB", "BC", "CD")]},
}
NIGHT = {
    "shift": {"start": "22:00", "end": "06:00", "break": {"minutes": 20, "earliest": "00:30", "latest": "01:30"}},
    "depots": [LAB | {"takes_samples": True, "service_minutes": 5, "window": {"start": "04:00", "end": "05:30"}}],
    "visits": [
        house("H1", window={"start": "03:30", "end": "04:30"}, due="04:00", max_hold_minutes=90),
        house("H2", 59.61, windows=[{"start": "05:00", "end": "23:00"}]),
        house("H3", 59.62, window={"start": "00:00", "end": "24:00"}),
    ],
    "technicians": [{"id": "T1"}, {"id": "T2", "shift": {"start": "2099-03-03T01:00:00", "end": "05:00"}}],
}


@pytest.mark.parametrize(
    "body",
    [*(example(name) for name in ("rules", "crews", "pipes", "matrix")), NETWORK, NIGHT],
    ids=["rules", "crews", "pipes", "matrix", "network", "night"],
)
def test_a_day_comes_again_as_it_was_made(client, body):
    day = make(client, **body | {"date": MONDAY})
    again = repeat(client, day, date="2099-07-06", visits="usual")
    assert again["date"] == "2099-07-06"
    assert by_the_clock(again) == by_the_clock(day)
    assert orders(again) == orders(day)


@pytest.mark.parametrize(("night", "hours"), [("2099-03-28", 7), ("2099-10-24", 9)])
def test_a_night_shift_keeps_its_clock_times_when_the_clocks_change(client, night, hours):
    day = make(client, **NIGHT | {"technicians": 1})
    again = repeat(client, day, date=night, visits="usual")
    start, end = (datetime.fromisoformat(again["shift"][edge]) for edge in ("start", "end"))
    assert (end - start).total_seconds() == hours * 3600
    assert by_the_clock(again) == by_the_clock(day)
    assert by_the_clock(repeat(client, again, date="2099-11-02", visits="usual")) == by_the_clock(day)


def test_a_window_in_the_hour_that_the_clocks_skip_is_still_taken(client):
    visits = [house("H1", window={"start": "02:30", "end": "03:00"})]
    day = make(client, shift={"start": "22:00", "end": "06:00"}, visits=visits)
    assert repeat(client, day, date="2099-03-28")["plan"]["unserved"] == []


def test_what_only_happened_that_day_is_gone_and_what_is_owed_is_carried_over_once(client):
    visits = [house("H1"), house("H2", 59.61), house("H3", 59.62), house("H4", 59.63, priority="low")]
    day = make(client, visits=visits)
    happen(
        client,
        day,
        {"type": "alert", "visit": house("served", 59.64)},
        {"type": "alert", "visit": house("owed", 59.65)},
        {"type": "technician_added", "technician": {"id": "T3"}},
        {"type": "visit_added", "visit": house("extra", 59.66, technician="T3")},
        {"type": "visit_added", "visit": house("off", 59.67)},
        {"type": "visit_pinned", "visit": "H1", "technician": "T1"},
        {"type": "alert", "visit": "H1"},
        {"type": "visit_cancelled", "visit": "H2"},
        {"type": "visit_cancelled", "visit": "off"},
        {"type": "technician_unavailable", "technician": "T2"},
        *map(door, ("H3", "H4", "owed", "extra")),
    )
    usual = {"H1": "normal", "H2": "normal", "H3": "normal", "H4": "low"}
    owed = {"H3": "normal", "H4": "low", "owed": "urgent", "extra": "normal"}

    assert priorities(repeat(client, day, visits="usual")) == usual
    assert priorities(repeat(client, day, visits="unserved")) == owed
    tuesday = repeat(client, day)
    assert priorities(tuesday) == usual | owed
    assert {visit["technician"] for visit in tuesday["visits"]} == {None}
    assert [person["id"] for person in tuesday["technicians"]] == ["T1", "T2"]
    assert tuesday["plan"]["unserved"] == []
    assert tuesday["plan"]["warnings"][0] == f"Carried over from {MONDAY}: H3, H4, owed, extra."

    assert priorities(repeat(client, tuesday, date=WEDNESDAY)) == usual
    assert priorities(repeat(client, day, date=WEDNESDAY)) == usual
    happen(client, tuesday, door("owed"))
    assert priorities(repeat(client, tuesday, date=WEDNESDAY)) == usual | {"owed": "urgent"}


def test_what_had_no_room_is_served_before_its_equals_the_next_day(client):
    day = make(client, visits=[house("near"), house("far", 59.65)], technicians=1, shift={"end": "08:45"})
    assert [left["visit"] for left in day["plan"]["unserved"]] == ["far"]
    assert [left["visit"] for left in repeat(client, day)["plan"]["unserved"]] == ["near"]


@pytest.mark.slow
def test_changes_and_undone_batches_leave_no_trace_but_on_an_added_visit(start_service, database_url):
    client = start_service(database_url=database_url).client
    client.put("/v1/sites/S1", json=SPOT).raise_for_status()
    day = make(client, visits=[house("H1", 59.61)])
    changes = [{"type": "visit_changed", "visit": name, "changes": {"samples": 3}} for name in ("H1", "S1")]
    happen(client, day, {"type": "alert", "visit": {"id": "S1"}}, *changes, door("S1"))
    happen(client, day, {"type": "alert", "visit": house("slip", 59.62)}, door("slip"), door("H1"))
    created(client.post(f"/v1/days/{day['id']}/undo?wait=60"))
    again = repeat(client, day)
    assert [(each["id"], each["samples"], each["priority"]) for each in again["visits"]] == [
        ("H1", 1, "normal"),
        ("S1", 3, "urgent"),
    ]
    assert priorities(repeat(client, day, date=WEDNESDAY)) == {"H1": "normal"}


def test_what_found_no_room_is_not_left_out_again(client):
    visits = [house("near", service_minutes=50), house("far", 59.62, service_minutes=50)]
    day = make(client, visits=visits, technicians=1, shift={"end": "09:30"})
    assert [left["visit"] for left in day["plan"]["unserved"]] == ["far"]
    assert [left["visit"] for left in repeat(client, day)["plan"]["unserved"]] == ["near"]


@pytest.mark.parametrize(("past", "owed"), [("2020-03-02", ["H2"]), (MONDAY, [])])
def test_where_only_reports_count_a_day_that_is_over_owes_what_nobody_reported(client, past, owed):
    day = make(client, date=past, tracking="reports", visits=[house("H1"), house("H2", 59.61)])
    happen(client, day, {"type": "visit_done", "visit": "H1"}, at="08:30")
    assert [each["visit"] for each in ask(client, day, "dry_run=true").json()["carried_over"]] == owed


def test_a_prerequisite_comes_along_if_its_effect_does_not_last(client):
    visits = [house("flush"), house("sample", after={"visit": "flush", "max_minutes": 60})]
    visits += [house("notice", 59.61), house("entry", 59.61, after={"visit": "notice"})]
    day = make(client, visits=visits)
    happen(client, day, door("sample"), door("entry"))
    rest = repeat(client, day, visits="unserved")
    assert {each["id"]: each["after"] and each["after"]["visit"] for each in rest["visits"]} == {
        "sample": "flush",
        "flush": None,
        "entry": None,
    }
    assert rest["plan"]["unserved"] == []


def test_an_alert_keeps_the_legs_or_the_node_that_it_came_with(client):
    matrix = {"ids": ["A", "B"], "minutes": [[0, 5], [5, 0]]}
    legs = {"travel": {"to": {"A": 7, "B": 30}, "from": {"A": 7, "B": 30}}}
    for fields, alert, minutes in (({"travel": matrix, "visits": ["B"]}, legs, 14), ({}, {}, 24)):
        day = make(client, **NETWORK | fields)
        happen(client, day, {"type": "alert", "visit": {"id": "D"}} | alert, door("D"))
        assert repeat(client, day, visits="unserved")["plan"]["travel_minutes"] == minutes


@pytest.mark.slow
def test_sites_are_read_afresh_from_the_register_but_for_what_the_day_set_itself(start_service):
    client = start_service().client

    def put(name, **fields):
        client.put(f"/v1/sites/{name}", json=SPOT | fields).raise_for_status()

    hours = [{"days": ["mon"], "start": "09:00", "end": "10:00"}, {"days": ["tue"], "start": "13:00", "end": "14:00"}]
    for name, fields in {
        "base": {"kind": "depot"},
        "K1": {"kind": "key_center"},
        "K2": {"kind": "key_center"},
        "W1": {"key_center": "K1"},
        "shop": {"hours": hours},
        "tank": {"service_minutes": 20},
        "old": {},
        "namesake": {},
    }.items():
        put(name, **fields)
    tank = {"id": "tank", "service_minutes": 45, "window": {"start": "11:00"}, "after": {"visit": "old"}}
    day = make(client, depots=["base"], visits=["W1", "shop", tank, "old", house("namesake", 59.5)])
    put("W1", key_center="K2", lat=36.4)
    put("tank", service_minutes=25, notes="New lock", window={"start": "08:00", "end": "09:00"})
    for name in ("old", "base", "K1"):
        client.delete(f"/v1/sites/{name}").raise_for_status()

    again = repeat(client, day)
    assert [*priorities(again)] == ["W1", "shop", "tank", "namesake"]
    assert (visit_of(again, "W1")["key_center"], visit_of(again, "W1")["lat"]) == ("K2", 36.4)
    assert [center["id"] for center in again["key_centers"]] == ["K2"]
    assert [window["start"] for window in visit_of(again, "shop")["windows"]] == [f"{TUESDAY}T13:00:00+01:00"]
    tank = visit_of(again, "tank")
    assert (tank["service_minutes"], tank["notes"], tank["after"]) == (45, "New lock", None)
    assert tank["window"] == {"start": f"{TUESDAY}T11:00:00+01:00", "end": None}
    assert visit_of(again, "namesake")["lon"] == 59.5
    assert [warning.rpartition(": ")[2] for warning in again["warnings"][:2]] == ["old.", "base."]
    assert visit_of(repeat(client, again, date=WEDNESDAY), "shop")["windows"] == []

    ids = ["lab", "W1", "K2"]
    on_matrix = make(client, visits=["W1"], travel={"ids": ids, "minutes": [[3] * 3] * 3})
    put("K3", kind="key_center")
    put("W1", key_center="K3")
    assert visit_of(repeat(client, on_matrix), "W1")["key_center"] == "K2"


def test_a_later_start_cuts_the_shifts_short_for_that_day_only(client):
    shift = {"start": "08:00", "end": "16:00", "break": {"minutes": 30, "earliest": "11:30", "latest": "13:30"}}
    people = [{"id": "T1"}, {"id": "early", "shift": {"end": "12:00"}}, {"id": "late", "shift": {"start": "15:00"}}]
    day = make(client, shift=shift, technicians=people, visits=[house("H1", technician="early")])
    again = repeat(client, day, start="14:05")
    starts = {each["id"]: (each["shift"]["start"][11:16], each["shift"]["break"]) for each in again["technicians"]}
    assert starts == {"T1": ("14:05", None), "late": ("15:00", None)}
    assert again["plan"]["unserved"] == []
    assert repeat(client, day, start="12:00")["shift"]["break"]["latest"].startswith(f"{TUESDAY}T13:30")
    assert by_the_clock(repeat(client, again, date=WEDNESDAY))["technicians"] == by_the_clock(day)["technicians"]


def test_a_dry_run_stores_nothing_and_its_day_can_be_changed_first(client):
    day = make(client, name="Round", visits=[house("H1", name="<b>", window={"start": "09:00", "end": "12:00"})])
    happen(client, day, door("H1"))
    before = client.get("/v1/days").json()["total"]
    preview = ask(client, day, "dry_run=true").json()
    assert client.get("/v1/days").json()["total"] == before
    assert preview["carried_over"] == [{"visit": "H1", "name": "<b>"}]
    assert preview["day"]["visits"][0]["window"] == {"start": "09:00", "end": "12:00"}

    changed = repeat(client, day, day=preview["day"] | {"technicians": 1})
    assert (changed["name"], len(changed["technicians"]), priorities(changed)) == ("Round", 1, {"H1": "normal"})
    assert priorities(repeat(client, changed, date=WEDNESDAY)) == {"H1": "normal"}


def test_a_repeat_that_is_sent_twice_makes_one_day(client):
    day = make(client, visits=[house("H1")])
    first, second = (ask(client, day, headers={"Idempotency-Key": day["id"]}, name="Again") for _ in range(2))
    assert created(first)["id"] == created(second)["id"] != day["id"]
    assert client.get(first.headers["Location"]).json()["name"] == "Again"


@pytest.mark.parametrize(
    ("fields", "path", "words"),
    [
        ({"date": "soon"}, "date", "Gregorian"),
        ({"visits": "unserved"}, "visits", "owes none"),
        ({"start": "16:00"}, "start", "every shift is over by 16:00"),
        ({"start": "2001-01-01T08:00:00Z"}, "start", "366 days"),
        ({"day": {"depots": [LAB], "visits": ["nowhere"], "technicians": 1}}, "day.visits[0]", "nowhere"),
    ],
)
def test_what_cannot_be_repeated_is_named(client, fields, path, words):
    answer = ask(client, make(client, visits=[house("H1")]), **fields)
    assert answer.status_code == 422
    [fault] = answer.json()["errors"]
    assert fault["path"] == path
    assert words in fault["message"]


def test_an_unknown_day_is_not_found(client):
    assert ask(client, {"id": "none"}).status_code == 404


@pytest.mark.slow
def test_the_days_of_release_1_0_0_come_again(start_service, tmp_path):
    release = RELEASES / "1.0.0"
    client = start_service(database_url=f"sqlite:///{shutil.copy(release / 'wellround.db', tmp_path)}").client
    client.headers["Authorization"] = f"Bearer {json.loads((release / 'data.json').read_text('utf-8'))['token']}"
    days = client.get("/v1/days").json()["days"]
    assert len(days) == 4
    for summary in days:
        old = client.get(f"/v1/days/{summary['id']}").json()
        again = repeat(client, old)
        owed = {left["visit"] for left in old["plan"]["unserved"] if left["reason"] != "cancelled"}
        assert {visit["id"] for visit in old["visits"][: summary["visit_count"]]} | owed == priorities(again).keys()
        assert by_the_clock(again)["shift"] == by_the_clock(old)["shift"]
