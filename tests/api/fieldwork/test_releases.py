from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.exports.files import table
from tests.support.days import links
from tests.support.month import MON, SAT, TUE, WED, Month, daily_plant, event, served, small_town
from tests.support.plans import ENDLESS, QUICK, created
from tests.support.processes import bearer

CREWS = daily_plant(
    {"id": "A", "every": "day", "crew": 2, "window": {"start": "09:00"}},
    {"id": "B", "every": "day", "after": {"visit": "A", "min_minutes": 30}},
    technicians=3,
    shift={"start": "08:00", "end": "16:00", "break": {"minutes": 20, "earliest": "09:00", "latest": "09:30"}},
)
MAIN = {"id": "main", "from": "d", "to": "A", "service_minutes": 40, "every": "day"}
PIPES = daily_plant(MAIN, travel=links("lab P A B c d"))


@pytest.mark.parametrize("body", [small_town(), CREWS, PIPES], ids=["keys", "crews", "pipes"])
def test_a_released_day_has_the_scheduled_routes(client, body):
    month = Month(client, body)
    for scheduled in month.first["days"][:3]:
        plan = month.release(scheduled["date"])["plan"]
        assert (plan["number"], plan["status"], plan["cause"], plan["unserved"]) == (1, "done", "first", [])
        assert served(plan) and plan["routes"] == scheduled["routes"]
        assert plan["total_minutes"] == scheduled["total_minutes"]


def test_a_date_is_released_once_also_by_requests_that_race(client):
    month = Month(client, daily_plant())
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: month.post("days", {"date": MON}), range(4)))
    assert sorted(answer.status_code for answer in answers) == [200, 200, 200, 201]
    [day_id] = {answer.json()["id"] for answer in answers}
    assert {answer.headers["location"] for answer in answers} == {f"/v1/days/{day_id}"}
    assert month.read()["released"] == [{"date": MON, "day_id": day_id}]


def test_a_key_gives_the_first_answer_again_until_the_day_is_deleted(client):
    month = Month(client, daily_plant())
    key = {"Idempotency-Key": month.path}
    first, again = (created(month.post("days", {"date": MON}, headers=key)) for _ in range(2))
    assert first == again
    assert month.post("days", {"date": TUE}, headers=key).status_code == 422
    client.delete(f"/v1/days/{first['id']}")
    assert month.read()["released"] == []
    anew = created(month.post("days", {"date": MON}, headers=key))
    assert anew["id"] != first["id"] and anew["plan"]["routes"] == first["plan"]["routes"]


def test_dates_that_are_not_worked_or_have_no_visits(client):
    team = [{"id": "T1", "away": [MON, TUE]}, {"id": "T2", "away": [MON]}]
    month = Month(client, daily_plant({"id": "P", "dates": [WED]}, technicians=team))
    for when, cause in ((SAT, "The next is 2049-03-08"), ("2049-04-01", "outside the programme"), (MON, "is away")):
        [fault] = month.post("days", {"date": when}).json()["errors"]
        assert fault["path"] == "date" and cause in fault["message"]
    day = month.release(TUE)
    assert (day["visits"], [person["id"] for person in day["technicians"]]) == ([], ["T2"])
    assert [*served(month.send(TUE, "09:00", event("alert", {"id": "A"})))] == ["A"]
    assert client.post("/v1/programmes/none/days", json={"date": MON}).status_code == 404


@pytest.mark.slow
def test_a_released_day_does_all_that_a_day_does_and_outlasts_its_programme(client):
    month = Month(client, small_town())
    first, day = month.release(MON)["plan"], month.days[MON]
    assert "P1" not in served(month.send(MON, "07:00", event("visit_cancelled", "P1")))
    assert month.post("days", {"date": MON}).json()["plan"]["number"] == 2
    assert month.undo(MON)["routes"] == first["routes"]
    assert client.delete(month.path).status_code == 204
    again = created(client.post(f"{day}/plans?wait=60", json={"solve": QUICK}))
    assert served(again.get("plan", again)).keys() == served(first).keys()
    rows = table(client.get(f"{day}/plans/current/export"))
    assert {row["id"] for row in rows if row["type"] == "visit"} == served(first).keys()
    repeat = created(client.post(f"{day}/repeats?wait=60", json={"date": TUE, "solve": QUICK}))
    assert served(repeat["plan"]).keys() == served(first).keys()


@pytest.mark.slow
def test_a_date_waits_for_the_schedule_that_decides_it(client):
    month = Month(client, small_town())
    created(month.post("schedules", {"from": TUE, "solve": ENDLESS}, wait=0))
    try:
        refusal = month.post("days", {"date": TUE}, wait=0)
        assert (refusal.status_code, refusal.json()["schedule"]) == (409, 2)
        monday = served(month.release(MON)["plan"])
    finally:
        second = month.post("schedules/2/stop", None).json()
    assert second["status"] == "done"
    # The solve has heard of Monday, and makes up nothing.
    assert month.counts(TUE, "taps")[1:] == (done := sum(name[0] == "H" for name in monday), 0, 4 - done, 0)
    assert month.release(TUE)["plan"]["routes"] == second["days"][1]["routes"]


@pytest.mark.slow
def test_without_a_finished_schedule_nothing_is_released_repeated_or_exported(client):
    path = f"/v1/programmes/{created(client.post('/v1/programmes', json=small_town() | {'solve': ENDLESS}))['id']}"
    try:
        assert client.post(f"{path}/days", json={"date": MON}).status_code == 409
        assert client.post(f"{path}/positives", json={"visit": "R1", "at": f"{MON}T09:00"}).status_code == 409
        assert [client.get(f"{path}/schedules/{n}/export").status_code for n in (1, "current")] == [409, 404]
        compliance = client.get(f"{path}/compliance?on={MON}").json()
        assert (compliance["schedule"], {row["planned"] for row in compliance["rows"]}) == (None, {0})
    finally:
        client.delete(path)


@pytest.mark.slow
def test_a_phone_confirms_a_repeat_on_postgresql(start_service, postgresql):
    service = start_service(database_url=postgresql.create_database())
    service.client.headers.update(bearer(service.token(name="Control room")))
    # A phone cannot report from the future.
    first, second = dates = "2024-02-29", "2024-03-01"
    month, phone = Month(service.client, daily_plant(dates=dates, tracking="reports")), bearer(service.token("T1"))
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda _: month.post("days", {"date": first}), range(3)))
    assert sorted(answer.status_code for answer in answers) == [200, 200, 201]
    day = f"/v1/days/{answers[0].json()['id']}"
    assert month.post("days", {"date": second}, headers=phone).status_code == 403
    month.positive("A", f"{first}T07:00")
    for visit, at in (("A", "08:30"), ("P", "08:50")):
        batch = {"at": at, "events": [event("visit_done", visit, time=at)]}
        created(service.client.post(f"{day}/events?wait=60", json=batch, headers=phone))
    assert month.counts(second, "P", first) == (1, 1, 1, 0, 0)
    positives = month.positive("B", f"{first}T17:00")["positives"]
    assert [each["repeats"][0]["status"] for each in positives] == ["confirmed", "planned"]
    assert service.client.get(f"{month.path}/schedules/2/export?format=ics").text.count("BEGIN:VEVENT") == 2
