from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from app.planning.fieldwork.release import MOST_KEPT_LOCATIONS
from tests.support.days import links
from tests.support.month import (
    FRI,
    MON,
    NEXT_MON,
    THU,
    TUE,
    WED,
    Month,
    daily_plant,
    dates_of,
    event,
    road,
    served,
    small_town,
)
from tests.support.plans import QUICK, created

slow = pytest.mark.slow
# With P, it fills the hours from 08:00 to 12:00 but for ten minutes, once the van has reached it.
LONG = {"id": "L", "every": "day", "service_minutes": 140}
MORNING = {"start": "08:00", "end": "12:00"}
# Whatever else the search puts on a date, a repeat fits.
ROOMY = {"lab_capacity": None, "technicians": 4, "shift": {"start": "08:00", "end": "18:00"}}


def repeats(programme, *fields, number=1):
    found = programme["positives"][number - 1]["repeats"]
    return {each["visit"]: tuple(each[name] for name in fields or ("status", "date")) for each in found}


def urgent(routes):
    return {name for name, stop in served(routes).items() if stop["priority"] == "urgent"}


def test_a_day_under_way_samples_the_site_again_and_none_of_it_is_routine(client):
    month = Month(client, daily_plant(quotas=[{"id": "taps", "visits": ["A", "B"], "times": 0}]))
    day_id = month.release(MON)["id"]
    programme = month.positive("P", f"{MON}T10:00")
    assert (programme["schedule"]["number"], programme["warnings"]) == (1, [])
    assert set(repeats(programme, "status", "date", "day_id").values()) == {("planned", MON, day_id)}
    assert urgent(month.plan(MON)) == {"P (repeat)", "A", "B"}
    month.send(MON, "14:00", event("visit_done", "P (repeat)"))
    assert repeats(month.read(), "status") == {"P": ("confirmed",), "A": ("done",), "B": ("done",)}
    assert month.counts(TUE, "P") == (1, 1, 0, 0, 0)
    assert client.get(f"/v1/samples?day_id={day_id}").json()["samples"][0]["site"] == "P"
    assert not any(urgent(day) for day in month.schedule(TUE)["days"])


def test_an_open_visit_becomes_urgent_and_stays_routine(client):
    month = Month(
        client, daily_plant({"id": "A", "dates": [MON], "window": {"start": "11:00"}}, {"id": "B", "dates": [FRI]})
    )
    month.release(MON)
    assert repeats(month.positive("P", f"{MON}T08:00"), "stop") == {"P": ("P",), "A": ("A",), "B": ("B",)}
    assert urgent(month.plan(MON)) == served(month.plan(MON)).keys() == {"P", "A", "B"}
    assert (month.counts(TUE, "A"), month.counts(TUE, "B")) == ((1, 1, 0, 0, 0), (1, 0, 0, 1, 0))


def test_after_hours_they_go_into_a_next_schedule_and_nothing_else_moves(client):
    month = Month(client, daily_plant({"id": "W", "every": "week"}, {"id": "B", "patterns": [[MON]]}))
    programme = month.positive("P", f"{TUE}T17:00")
    schedule = programme["schedule"]
    assert set(repeats(programme).values()) == {("planned", WED)} and programme["warnings"] == []
    assert (dates_of(schedule, "A"), dates_of(schedule, "B")) == ([WED], [MON, WED])
    assert dates_of(schedule, "W") == dates_of(month.first, "W") and schedule["unscheduled"] == []
    assert repeats(programme, "begin")["A"] == (served(schedule["days"][2])["A"]["begin"],)
    assert urgent(month.release(WED)["plan"]) == {"P", "A", "B"}
    assert (month.counts(THU, "P", WED), month.counts(THU, "B")) == ((1, 1, 0, 0, 0), (1, 0, 0, 0, 1))


def test_over_a_weekend_they_are_too_late_and_after_the_last_date_missing(client):
    month = Month(client, daily_plant())
    programme = month.positive("A", f"{FRI}T15:00")
    assert repeats(programme, "status", "date", "is_late") == {"A": ("planned", NEXT_MON, True)}
    [warning] = programme["warnings"]
    assert "on 2049-03-08, which is too late" in warning and "end at 15:00 on 2049-03-06" in warning
    [warning] = programme["schedule"]["warnings"]
    assert warning.endswith("on 2049-03-08, which is too late: its 24 hours end at 15:00 on 2049-03-06.")
    month.release(NEXT_MON)
    month.send(NEXT_MON, "12:00", event("visit_done", "A"))
    assert repeats(month.read(), "status", "reported") == {"A": ("late", True)}
    programme = month.positive("B", "2049-03-12T15:00")
    assert (repeats(programme, number=2), programme["schedule"]["number"]) == ({"B": ("missing", None)}, 2)
    assert "No date is left" in programme["positives"][1]["warnings"][0]


@slow
@pytest.mark.parametrize("limit", [{"shift": MORNING}, {"lab_capacity": 3}], ids=["hours", "lab"])
def test_a_day_under_way_takes_only_those_that_push_nothing_out(client, limit):
    month = Month(client, daily_plant(LONG, **limit))
    month.release(MON)
    programme = month.positive("P", f"{MON}T08:01")
    assert {"P", "L"} < served(month.plan(MON)).keys() and month.plan(MON)["unserved"] == []
    assert repeats(programme) == {"P": ("planned", MON), "A": ("planned", MON), "B": ("planned", TUE)}
    assert not any("gave way" in warning for warning in programme["warnings"])


@slow
def test_a_released_next_date_takes_them_and_names_what_gives_way(client):
    month = Month(client, daily_plant(LONG, shift=MORNING, lab_capacity=2))
    month.release(MON), month.release(TUE)
    programme = month.positive("P", f"{MON}T13:00")
    assert (set(repeats(programme).values()), programme["schedule"]["number"]) == ({("planned", TUE)}, 1)
    assert month.plan(MON)["number"] == 1 and served(month.plan(TUE)).keys() == {"P", "A", "B"}
    gave_way, lab = programme["warnings"]
    assert "gave way to the repeats after P: L." in gave_way and "has 3 samples, and the lab takes 2" in lab
    assert month.send(TUE, "07:00")["status"] == "done"


@slow
@pytest.mark.parametrize("loss", ["door", "undo", "deletion", "silence"])
def test_a_repeat_that_is_missed_stays_owed(client, loss):
    month = Month(client, daily_plant(tracking="reports" if loss == "silence" else "clock"))
    month.release(MON)
    month.positive("A", f"{MON}T09:00")
    if loss != "silence":
        lose = {
            "door": lambda: month.send(MON, "09:05", event("site_inaccessible", "A")),
            "undo": lambda: month.undo(MON),
            "deletion": lambda: client.delete(month.days[MON]),
        }
        lose[loss]()
        assert repeats(month.read()) == {"A": ("missing", None)}
        assert "The next schedule owes it" in month.read()["warnings"][0]
    assert dates_of(month.schedule(TUE), "A") == [TUE]
    assert repeats(month.read(), "date", "is_late") == {"A": (TUE, False)}
    assert dates_of(month.schedule(WED), "A") == [TUE, WED]
    assert repeats(month.read(), "date", "is_late") == {"A": (WED, True)}


@slow
def test_a_shut_door_waits_and_the_rest_of_an_unreported_day_is_not_made_up(client):
    later = {"id": "W", "patterns": [[MON]], "window": {"start": "14:00"}}
    month = Month(client, daily_plant({"id": "A", "patterns": [[MON]]}, later, tracking="reports"))
    month.release(MON)
    month.send(MON, "07:00", event("site_inaccessible", "A"))
    programme = month.positive("P", f"{MON}T07:30")
    assert repeats(programme) == {"P": ("planned", MON), "A": ("planned", TUE), "B": ("planned", MON)}
    assert dates_of(programme["schedule"], "W") == [MON]


@slow
def test_the_same_positive_is_owed_once(client):
    month = Month(client, daily_plant())
    month.release(MON)
    body, key = {"visit": "P", "at": f"{MON}T10:00", "solve": QUICK}, {"Idempotency-Key": month.path}
    assert [month.post("positives", body, headers=key).status_code for _ in range(2)] == [201, 201]
    assert month.post("positives", body | {"at": f"{MON}T13:30+03:30"}).status_code == 200
    with ThreadPoolExecutor(3) as pool:
        answers = pool.map(lambda _: month.post("positives", body | {"visit": "B"}), range(3))
    assert sorted(answer.status_code for answer in answers) == [200, 200, 201]
    assert len(month.read()["positives"]) == 2 and client.get(f"{month.days[MON]}/events").json()["total"] == 1
    assert repeats(month.positive("P", f"{MON}T13:00"), "stop", number=3)["P"] == ("P (repeat 2)",)


@slow
def test_a_sample_that_the_day_had_begun_is_no_repeat_of_a_result_entered_late(client):
    month = Month(client, daily_plant())
    month.release(MON)
    # Between two seconds, as a browser writes its clock.
    month.send(MON, f"{MON}T11:00:02.4Z", event("visit_done", "P", time="08:20"))
    assert repeats(month.positive("P", f"{MON}T08:05"), "status", "stop")["P"] == ("planned", "P (repeat)")


@slow
@pytest.mark.parametrize(
    ("body", "site"),
    [
        (small_town() | ROOMY, "W2"),
        (small_town() | ROOMY, "S1"),
        (daily_plant(travel=road("P", *map(str, range(MOST_KEPT_LOCATIONS)), "B", "A")), "P"),
        (
            daily_plant(
                {"id": "A", "every": "day", "from": "c", "to": "d", "service_minutes": 9}, travel=links("lab P B c d")
            ),
            "A",
        ),
        (daily_plant({"id": "A", "times": 0, "crew": 2, "after": {"visit": "B"}}, technicians=2), "A"),
    ],
    ids=["key", "window", "large matrix", "pipe", "crew after a flush"],
)
def test_any_kind_of_visit_is_repeated_on_a_day_under_way(client, body, site):
    if len(ids := body.get("travel", {}).get("ids", ())) > MOST_KEPT_LOCATIONS:
        body["travel"]["minutes"] = [[minutes / 100 for minutes in row] for row in body["travel"]["minutes"]]
    month = Month(client, body)
    day = month.release(MON)
    programme = month.positive(site, f"{MON}T09:00")
    assert set(repeats(programme, "status", "day_id").values()) == {("planned", day["id"])}
    plan = month.plan(MON)
    assert plan["unserved"] == [] and {stop for (stop,) in repeats(programme, "stop").values()} <= urgent(plan)
    assert not any("no road" in warning for warning in plan["warnings"])
    assert len(day["travel"].get("ids", ())) <= min(len(ids), MOST_KEPT_LOCATIONS)


@slow
def test_a_result_of_today_is_repeated_after_the_time_on_the_wall(client):
    now = datetime.now(UTC)
    # A zone in which it is about noon.
    hours = 12 - now.hour
    zone, today = f"Etc/GMT{-hours:+}", (now + timedelta(hours=hours)).date()
    dates = [str(today + timedelta(n)) for n in range(3)]
    month = Month(
        client, daily_plant({"id": "W", "patterns": [dates[1:2]]}, dates=dates, timezone=zone, tracking="reports")
    )
    month.release(dates[0]), month.release(dates[1])
    [repeat] = created(month.post("positives", {"visit": "A"}))["positives"][0]["repeats"]
    assert repeat["date"] == dates[0] and datetime.fromisoformat(repeat["begin"]) > now
    # Neither released day is over, so neither has missed anything.
    schedule = month.schedule(dates[2])
    assert (served(schedule["days"][2]).keys(), schedule["unscheduled"]) == ({"P"}, [])
    assert month.positive("B", "2:30 PM")["positives"][1]["at"].startswith(f"{today}T14:30")
    # Known before the programme was made, but nobody can have sampled again in the hours since.
    for repeat in month.positive("P", "08:30")["positives"][2]["repeats"]:
        assert repeat["status"] == "planned" and datetime.fromisoformat(repeat["begin"]) > now


def test_a_positive_that_makes_no_sense_names_each_fault(client):
    month = Month(client, daily_plant(dates=["2058-01-07"]))
    for body, causes in (
        ({"visit": "p", "at": "2057-01-07T10:00"}, {"visit": "not a visit", "at": "runs from 2058-01-07"}),
        ({"visit": "P", "at": "10:00", "solve": {"method": "exact"}}, {"at": "needs its date", "solve.method": "ils"}),
        ({"visit": "P", "at": "9999-12-31T23:59-12:00"}, {"at": "runs from"}),
        ({"visit": "P"}, {"at": "by default today"}),
    ):
        faults = {fault["path"]: fault["message"] for fault in month.post("positives", body).json()["errors"]}
        assert faults.keys() == causes.keys() and all(causes[path] in faults[path] for path in causes)
    assert month.read()["positives"] == []


@slow
def test_reports_that_come_in_meanwhile_cost_neither_them_nor_the_repeats_their_day(client):
    month = Month(client, daily_plant())
    month.release(MON)
    with ThreadPoolExecutor(1) as pool:
        entered = pool.submit(month.positive, "P", f"{MON}T09:00")
        # Each is later than any time that the positive's batch can have.
        for minute in range(1, 3):
            month.send(MON, f"09:0{minute}", event("visit_done", "P", time="08:20"))
    assert {when for (when,) in repeats(entered.result(), "date").values()} == {MON}
    assert urgent(month.plan(MON)) == {"P (repeat)", "A", "B"}
    assert month.counts(TUE, "P") == (1, 1, 1, 0, 0)


@slow
@pytest.mark.parametrize("pin", [{"technician": "T2"}, {"crew": [{}, {"technician": "T2"}]}])
def test_a_repeat_that_is_pinned_to_someone_away_waits_for_them(client, pin):
    month = Month(client, daily_plant({"id": "A", "times": 0} | pin, technicians=3, away={"T2": [MON]}))
    month.release(MON)
    programme = month.positive("P", f"{MON}T10:00")
    assert repeats(programme, "date") == {"P": (MON,), "A": (TUE,), "B": (MON,)}
