import json
import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.planning.examples.files import example
from tests.support.days import create, mains, stop_at, stops, street, town


def own_key():
    return {"Idempotency-Key": str(uuid.uuid4())}


def test_a_day_is_stored_planned_and_read_back(client):
    body = street({"window": {"start": "08:50"}}, name="دوشنبه <b>", timezone="Asia/Tehran", technicians=1)
    answer = client.post("/v1/days?wait=60", json=body | {"solve": {"iterations": 200}})
    day, plan = answer.json(), answer.json()["plan"]
    assert (answer.status_code, day["name"]) == (201, "دوشنبه <b>")
    assert (plan["day_id"], plan["number"], plan["status"], plan["method"]) == (day["id"], 1, "done", "ils")
    assert (plan["total_minutes"], plan["travel_minutes"], plan["service_minutes"]) == (100, 60, 40)
    assert [(stop["type"], stop["id"], stop["keys"]) for stop in stops(plan) if stop["type"] != "visit"] == [
        ("start", "lab", []),
        ("key_pickup", "K", ["W"]),
        ("key_return", "K", ["W"]),
        ("end", "lab", []),
    ]
    assert {stop["state"] for stop in stops(plan)} == {"planned"}
    assert day["visits"][0]["window"] == {"start": "2027-03-01T08:50:00+03:30", "end": None}
    assert client.get(answer.headers["Location"]).json() == day


def test_a_network_is_kept_for_events_dry_runs_and_hand_made_routes_and_not_echoed(client):
    day = create(client, mains({"one_way": True}))
    assert (day["travel"], stop_at(day["plan"], "end")["via"]) == ({"source": "network"}, ["c", "b", "a"])
    path, solve = f"/v1/days/{day['id']}", {"solve": {"iterations": 50}}
    batch = {"at": "08:30", "events": [{"type": "alert", "visit": {"id": "Q", "from": "a", "to": "c", "length_m": 50}}]}
    tried = client.post(f"{path}/events?dry_run=true", json=batch | solve).json()
    made = client.post(f"{path}/events?wait=60", json=batch | solve).json()["plan"]
    by_hand = client.post(f"{path}/plans", json={"routes": {"T1": ["Q"]}}).json()
    assert stops(tried) == stops(made) == stops(by_hand)
    assert [(stop["id"], stop["reversed"]) for stop in stops(made)[1:-1]] == [("P", False), ("Q", True)]


def test_warnings_come_with_the_day_and_with_its_plan(client):
    day = create(client, town({"kind": "well"}))
    assert day["warnings"] == day["plan"]["warnings"] == ["H is a well with no key_center, so nobody will bring a key."]


def test_days_are_listed_by_date_a_page_at_a_time(client):
    ids = [create(client, street(date=date))["id"] for date in ("2999-01-02", "2999-01-01", "2999-01-02")]
    assert [day["id"] for day in client.get("/v1/days?limit=3").json()["days"]] == [ids[2], ids[0], ids[1]]
    page = client.get("/v1/days?date=2999-01-02&limit=1&offset=1").json()
    [day] = page["days"]
    assert (page["total"], day["id"], day["visit_count"], day["plan"]["total_minutes"]) == (2, ids[0], 2, 100)


def test_a_deleted_day_is_gone_with_its_plans(client):
    path = f"/v1/days/{create(client, street())['id']}"
    assert client.delete(path).status_code == 204
    for answer in (
        client.get(path),
        client.get(f"{path}/plans/1?wait=60"),
        client.get(f"{path}/plans"),
        client.delete(path),
    ):
        assert (answer.status_code, answer.headers["Content-Type"]) == (404, "application/problem+json")


def test_a_refusal_is_a_problem_that_lists_each_fault(client):
    answer = client.post(
        "/v1/days", content=json.dumps(town({"lat": float("nan"), "key_center": "K9"}, date="2998-01-01"))
    )
    problem = answer.json()
    assert (answer.status_code, answer.headers["Content-Type"]) == (422, "application/problem+json")
    assert (problem["status"], [fault["path"] for fault in problem["errors"]]) == (
        422,
        ["visits[0].lat", "visits[0].key_center"],
    )
    assert client.get("/v1/days?date=2998-01-01").json()["total"] == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_body_is_read_as_windows_saves_it(client, encoding):
    body = json.dumps(street(name="چاه", solve={"iterations": 0}), ensure_ascii=False).encode(encoding)
    assert client.post("/v1/days", content=body).json()["name"] == "چاه"


@pytest.mark.parametrize(
    ("body", "said"),
    [(b"", "body"), (b"null", "body"), (b"{'a': 1}", "column 2"), (b'{"name": "\xfc"}', "UTF-8"), (b"[]", "object")],
)
def test_a_body_that_is_no_day_is_refused_with_the_cause(client, body, said):
    answer = client.post("/v1/days", content=body)
    assert answer.status_code == 422
    assert said in answer.json()["detail"]


@pytest.mark.parametrize("query", ["wait=121", "wait=-1", "wait=nan", "wait=soon", "wiat=5", "dry_run=true"])
def test_a_query_that_cannot_be_honoured_is_refused(client, query):
    answer = client.post(f"/v1/days?{query}", json=street())
    assert (answer.status_code, [fault["path"] for fault in answer.json()["errors"]]) == (422, [query.split("=")[0]])


@pytest.mark.parametrize(
    ("body", "path"),
    [
        (example("day") | {"solve": {"method": "exact"}}, "solve.method"),
        (town(travel={"source": "osrm"}), "travel.source"),
    ],
    ids=["too large to prove", "no router"],
)
def test_what_the_service_cannot_do_is_refused_at_once(client, body, path):
    answer = client.post("/v1/days", json=body)
    assert (answer.status_code, answer.json()["errors"][0]["path"]) == (422, path)


def test_a_repeated_request_makes_one_day(client):
    key, body = own_key(), street(date="2997-01-01", solve={"iterations": 0})
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda wait: client.post(f"/v1/days?wait={wait}", json=body, headers=key), range(4)))
    assert len({(answer.status_code, answer.json()["id"]) for answer in answers}) == 1
    assert client.get("/v1/days?date=2997-01-01").json()["total"] == 1
    other = client.post("/v1/days", json=body | {"name": "another"}, headers=key)
    assert (other.status_code, other.json()["errors"][0]["path"]) == (422, "Idempotency-Key")


def test_a_refused_request_does_not_use_up_its_key(client):
    key = own_key()
    statuses = [client.post("/v1/days", json=street(technicians=n), headers=key).status_code for n in (0, 1)]
    assert statuses == [422, 201]


def test_the_example_is_served_and_every_documented_request_is_planned(client):
    assert client.get("/v1/examples/day").json() == example("day")
    request = client.get("/openapi.json").json()["paths"]["/v1/days"]["post"]["requestBody"]["content"][
        "application/json"
    ]
    assert "DayInput" in json.dumps(request["schema"])
    assert [create(client, each["value"])["plan"]["status"] for each in request["examples"].values()] == ["done"] * 5
