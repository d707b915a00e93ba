import uuid

import pytest

from app.planning.examples.city import city_day
from app.planning.examples.files import example
from tests.planning.events.desk import between, street_day
from tests.support.days import create, reasons, stops, street, visits_of
from tests.support.processes import until

ENDLESS = {"solve": {"seconds": 600}}


def plans_of(day):
    return f"/v1/days/{day['id']}/plans"


@pytest.fixture
def plans(client):
    return plans_of(create(client, street()))


@pytest.fixture
def running(client):
    """The plans of a day whose first solve has begun to report."""
    day = create(client, city_day(30) | ENDLESS, wait=0)
    assert (day["plan"]["status"] in ("queued", "running"), day["plan"]["routes"]) == (True, [])
    until(lambda: client.get(f"{plans_of(day)}/1").json()["progress"])
    yield plans_of(day)
    client.delete(f"/v1/days/{day['id']}")


def test_solving_again_adds_a_plan_and_changes_none(client, plans):
    first = client.get(f"{plans}/1").json()
    answer = client.post(f"{plans}?wait=60", json={"solve": {"iterations": 50}})
    second = answer.json()
    assert (answer.status_code, second["number"], second["status"], second["cause"]) == (201, 2, "done", "solve")
    assert client.get(f"{plans}/current").json() == client.get(answer.headers["Location"]).json() == second
    assert client.get(f"{plans}/1").json() == first
    assert [plan["number"] for plan in client.get(plans).json()["plans"]] == [1, 2]
    assert client.get(f"{plans}?offset=1&limit=1").json()["plans"][0]["number"] == 2


def test_solving_again_needs_no_body(client, plans):
    assert client.post(plans).status_code == 201
    assert client.get(f"{plans}/current?wait=60").json()["number"] == 2


def test_the_same_seed_and_iterations_give_the_same_routes(client):
    body = city_day(30) | {"date": "2027-03-01", "solve": {"seed": 5, "iterations": 300}}
    assert create(client, body)["plan"]["routes"] == create(client, body)["plan"]["routes"]


def test_a_stopped_solve_keeps_its_best_routes(client, running):
    assert client.get(f"{running}/1?wait=0.05").json()["status"] == "running"
    assert client.get(f"{running}/current").status_code == 404
    plan = client.post(f"{running}/1/stop?wait=60").json()
    assert (plan["status"], plan["progress"], sum(map(len, visits_of(plan).values()))) == ("done", None, 30)
    assert client.post(f"{running}/1/stop").json() == plan


def test_a_later_plan_takes_over_from_one_that_is_running(client, running):
    assert client.post(f"{running}?wait=60", json={"solve": {"iterations": 10}}).json()["status"] == "done"
    assert [plan["status"] for plan in client.get(running).json()["plans"]] == ["superseded", "done"]


@pytest.mark.parametrize(("number", "status"), [("2", 404), ("0", 422), ("last", 422), ("9" * 30, 422)])
def test_a_plan_that_is_not_there(client, plans, number, status):
    assert client.get(f"{plans}/{number}").status_code == client.post(f"{plans}/{number}/stop").status_code == status


@pytest.mark.parametrize("body", [{"solve": {"iterations": 5}}, {"routes": {"T2": ["H"]}}], ids=["solve", "by hand"])
class TestEitherWay:
    def test_a_dry_run_stores_nothing(self, client, plans, body):
        answer = client.post(f"{plans}?dry_run=true", json=body)
        assert (answer.status_code, answer.json()["status"], answer.json()["number"]) == (200, "done", 2)
        assert stops(answer.json())
        assert client.post(f"{plans}?dryrun=true", json=body).json()["detail"].endswith("did you mean dry_run?")
        assert client.get(plans).json()["total"] == 1

    def test_a_repeat_makes_one_plan_and_a_stale_request_none(self, client, plans, body):
        key, body = {"Idempotency-Key": str(uuid.uuid4())}, body | {"based_on": 1}
        assert [client.post(plans, json=body, headers=key).json()["number"] for _ in range(2)] == [2, 2]
        stale = client.post(plans, json=body)
        assert (stale.status_code, stale.json()["newest"]) == (409, 2)


def test_hand_made_routes_are_timed_with_their_key_stops(client, plans):
    client.post(plans, json={"routes": {"T1": ["H", "W"]}})
    plan = client.post(plans, json={"routes": {"T2": ["W"]}}).json()
    assert (plan["status"], plan["cause"], plan["method"], plan["total_minutes"]) == ("done", "manual", None, 70)
    assert [(stop["id"], stop["begin"][11:16]) for stop in stops(plan)] == [
        ("lab", "08:00"),
        ("K", "08:10"),
        ("W", "08:25"),
        ("K", "08:55"),
        ("lab", "09:10"),
    ]
    assert reasons(plan) == {"H": "no_room"}
    assert [tuple(change.values()) for change in plan["changes"]] == [("H", "T1", None, None), ("W", "T1", "T2", None)]


def test_hand_made_routes_are_refused_with_each_rule_its_stop_and_its_size(client):
    day = create(client, street({"window": {"end": "08:45"}, "samples": 3}, technicians=[{"id": "A", "capacity": 2}]))
    answer = client.post(plans_of(day), json={"routes": {"A": ["W", "H", "X"], "B": []}})
    assert answer.status_code == 422
    assert {
        (fault["path"], fault["rule"], fault.get("stop"), fault.get("excess")) for fault in answer.json()["errors"]
    } == {
        ("routes.A[1]", "window", "H", 10),
        ("routes.A", "capacity", None, 2),
        ("routes.A[2]", "coverage", "X", None),
        ("routes.B", "coverage", None, None),
    }
    assert client.get(plans_of(day)).json()["total"] == 1


@pytest.mark.parametrize("name", ["day", "rules", "crews", "pipes", "matrix"])
def test_the_solvers_own_routes_are_taken_back_at_no_higher_cost(client, name):
    day = create(client, example(name))
    again = client.post(plans_of(day), json={"routes": visits_of(day["plan"])}).json()
    assert (visits_of(again), again["changes"]) == (visits_of(day["plan"]), [])
    assert again["objective"] <= day["plan"]["objective"]


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ({"routes": {}, "solve": {"seconds": 1}}, "either solve or routes"),
        ({"routes": {"T1": ["H"] * 10_001}}, "at most 10,000"),
        ({"routes": {"T1": "H"}}, "routes.T1: must be a list"),
        ({"solve": {"second": 1}}, "did you mean seconds?"),
        ({"solve": {"seconds": 0}}, "solve.seconds: must be above 0"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_request_for_a_plan(client, plans, body, said):
    answer = client.post(plans, json=body)
    assert answer.status_code == 422
    assert said in answer.json()["detail"]


def test_a_method_that_cannot_take_the_day_is_refused_before_it_is_queued(client):
    plans = plans_of(create(client, example("day") | {"solve": {"iterations": 0}}))
    answer = client.post(plans, json={"solve": {"method": "exact"}})
    assert (answer.status_code, answer.json()["errors"][0]["path"]) == (422, "solve.method")


def test_an_exact_run_picks_a_model_for_crews_and_refuses_one_that_lacks_them(client):
    jobs = [{"id": name, "crew": 2, "service_minutes": 60} | between("09:00", "10:30") for name in "ABX"]
    day = street_day(solve={"method": "exact"}) | {"visits": jobs}
    made = create(client, day)
    assert (made["plan"]["optimal"], made["plan"]["served_bound"], made["plan"]["unserved_count"]) == (True, 2, 1)
    refusal = client.post(f"/v1/days/{made['id']}/plans", json={"solve": {"method": "exact", "formulation": "flow"}})
    assert (refusal.status_code, "does not support crews" in refusal.json()["detail"]) == (422, True)
