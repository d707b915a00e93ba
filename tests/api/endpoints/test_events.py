"""Events over HTTP, with a real worker and database."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from tests.planning.events.desk import alert, cancel, delay, done, door, drop_out, event, picked_up, street_day
from tests.support.days import create, reasons, stop_at, visits_of
from tests.support.plans import ENDLESS, an_alert, created, endless_plan, planned_day
from tests.support.processes import bearer

QUICK = {"iterations": 100}


def start(client, **changes):
    """A day whose plan 2 is that of `morning`."""
    path = f"/v1/days/{create(client, street_day(**changes))['id']}"
    created(client.post(f"{path}/plans", json={"routes": {"T1": ["W", "A", "B"]}}))
    return path


def post(client, path, at, *events, query="wait=60", headers=None, **fields):
    body = {"at": at, "events": events} | fields
    return client.post(f"{path}/events?{query}", json=body, headers=headers)


@pytest.fixture
def path(client):
    return start(client)


def test_a_batch_is_logged_and_answered_with_the_day_and_its_next_plan(client, path):
    events = [door("W"), alert({"id": "X", "kind": "shop"})]
    answer = post(client, path, "08:20", *events, based_on=2)
    day, plan = created(answer), answer.json()["plan"]
    assert answer.headers["Location"] == f"{path}/plans/3"
    assert (plan["number"], plan["status"], plan["cause"]) == (3, "done", "events")
    assert (stop_at(plan, "W")["state"], reasons(plan)) == ("aborted", {"W": "inaccessible"})
    assert {"visit": "W", "from": "T1", "to": None, "role": None} in plan["changes"]
    assert (day["visits"][-1]["id"], day["visits"][-1]["priority"]) == ("X", "urgent")
    assert client.get(path).json() == day
    log = client.get(f"{path}/events").json()
    [batch] = log["batches"]
    assert (log["total"], batch["number"], batch["plan"], batch["events"]) == (1, 1, 3, events)
    assert (batch["at"], batch["sent_by"]["name"]) == (plan["at"], "local")
    assert datetime.fromisoformat(batch["at"]) == datetime(2027, 3, 1, 8, 20, tzinfo=UTC)


def test_an_earlier_plan_never_changes(client, path):
    before = client.get(f"{path}/plans/2").json()
    created(post(client, path, "09:00", drop_out()))
    assert client.get(f"{path}/plans/2").json() == before
    assert [route["unavailable"] for route in client.get(f"{path}/plans/current").json()["routes"]] == [True, False]


def test_nothing_of_a_refused_batch_is_stored(client, path):
    before = client.get(path).json()
    answer = post(client, path, "09:00", alert({"id": "X"}), cancel("B"), door("W"))
    assert (answer.status_code, [fault["path"] for fault in answer.json()["errors"]]) == (422, ["events[2].visit"])
    assert (client.get(path).json(), client.get(f"{path}/events").json()["total"]) == (before, 0)
    assert post(client, path, "08:00").status_code == 201


@pytest.mark.parametrize(
    ("said", "where", "message"),
    [
        ({"type": "visit_canceled", "visit": "B"}, "events[0]", "did you mean visit_cancelled?"),
        ({"type": ["alert"]}, "events[0]", "is not a type of event"),
        ({"visit": "B"}, "events[0]", "is required"),
        (door("B", retry="10:00"), "events[0].retry", "did you mean retry_after?"),
        (delay(-5), "events[0].minutes", "must be at least 0"),
        (event("visit_pinned", visit="B"), "events[0].technician", "is required"),
        (alert({"id": "X", "lat": 91, "lon": 0}), "events[0].visit.lat", "must be at most 90"),
        (alert(None), "events[0].visit", "must be text"),
        (done("A", "2031-01-01T00:00Z"), "events[0].time", "more than 366 days"),
    ],
)
def test_a_malformed_event_is_refused_at_its_path(client, path, said, where, message):
    [fault] = post(client, path, "09:00", said).json()["errors"]
    assert fault["path"] == where and message in fault["message"]


def test_a_method_that_cannot_plan_the_rest_of_the_day_is_refused(client, path):
    answer = post(client, path, "08:20", alert({"id": "X"}), solve={"method": "exact"})
    assert (answer.status_code, answer.json()["errors"][0]["path"]) == (422, "solve.method")


def test_a_batch_based_on_an_older_plan_is_a_conflict(client, path):
    for query in ("wait=0", "dry_run=true"):
        answer = post(client, path, "09:00", based_on=1, query=query)
        assert (answer.status_code, answer.json()["newest"]) == (409, 2)


def test_a_dry_run_gives_the_plan_that_would_result_and_stores_nothing(client, path):
    before, events = client.get(path).json(), (door("W"), alert({"id": "X"}))
    trial = post(client, path, "08:20", *events, query="dry_run=true", solve=QUICK)
    assert trial.status_code == 200
    assert (client.get(path).json(), client.get(f"{path}/events").json()["total"]) == (before, 0)
    real = created(post(client, path, "08:20", *events, solve=QUICK))["plan"]
    assert all(trial.json()[name] == real[name] for name in ("number", "routes", "unserved", "changes"))


def test_a_batch_sent_twice_with_its_key_counts_once(client, path):
    twice = [post(client, path, "08:40", delay(20), headers={"Idempotency-Key": path}) for _ in range(2)]
    assert created(twice[0]) == created(twice[1])
    assert client.get(f"{path}/events").json()["total"] == 1


def test_at_is_now_unless_the_day_has_gone_further(client):
    before = datetime.now(UTC).replace(microsecond=0)
    path = start(client, date=before.date().isoformat())
    assert before <= datetime.fromisoformat(created(post(client, path, None))["plan"]["at"]) <= datetime.now(UTC)
    later = before + timedelta(hours=5)
    created(post(client, path, later.isoformat()))
    assert datetime.fromisoformat(created(post(client, path, None))["plan"]["at"]) == later
    assert "is required" in post(client, start(client, date="1999-01-01"), None).json()["detail"]


def test_solving_again_and_hand_made_routes_keep_the_past(client, path):
    past = created(post(client, path, "08:20", door("W")))["plan"]["routes"][0]["stops"][:3]
    for body in ({"routes": {"T2": ["B", "A"]}}, {"solve": QUICK}):
        plan = created(client.post(f"{path}/plans?wait=60", json=body))
        assert (plan["routes"][0]["stops"][:3], reasons(plan)) == (past, {"W": "inaccessible"})
    assert visits_of(created(post(client, path, "08:20"))["plan"]) == visits_of(plan)


def test_a_batch_may_bring_hand_made_routes_and_is_refused_whole_if_they_break_a_rule(client, path):
    moved = {"T1": ["W", "A"], "T2": ["B"]}
    answer = post(client, path, "08:50", cancel("B"), routes=moved)
    assert (answer.status_code, client.get(f"{path}/events").json()["total"]) == (422, 0)
    assert post(client, path, "08:20", routes=moved, solve=QUICK).status_code == 422
    plan = created(post(client, path, "08:20", routes=moved, query="wait=0"))["plan"]
    assert (plan["cause"], plan["batch"], plan["at"][11:16], visits_of(plan)) == ("manual", 1, "08:20", moved)
    assert client.get(f"{path}/events").json()["batches"][0]["routes"] == moved


def test_an_undo_can_be_tried_first_and_counts_once_with_its_key(client, path):
    for at, visit in (("08:05", "A"), ("08:06", "B")):
        created(post(client, path, at, cancel(visit)))
    assert reasons(client.post(f"{path}/undo?dry_run=true", json={"batch": 1}).json()) == {"B": "cancelled"}
    assert client.post(f"{path}/undo", json={"based_on": 3}).status_code == 409
    twice = [created(client.post(f"{path}/undo?wait=60", headers={"Idempotency-Key": path})) for _ in range(2)]
    assert twice[0] == twice[1] and reasons(twice[0]["plan"]) == {"A": "cancelled"}
    assert [bool(batch["undone_at"]) for batch in client.get(f"{path}/events").json()["batches"]] == [False, True]


def test_the_legs_of_a_new_location_are_kept_for_later_plans(client, path):
    legs = dict.fromkeys(["lab", "K", "W", "A", "B"], 4)
    created(post(client, path, "13:00", alert({"id": "Z"}) | {"travel": {"to": legs, "from": legs}}))
    plan = created(post(client, path, "13:01", alert({"id": "Z2", "site": "Z"})))["plan"]
    assert stop_at(plan, "Z")["arrival"].endswith("13:04:00Z") and not plan["unserved"]


def test_an_alert_does_not_wait_for_a_long_solve_and_takes_over_from_it(client):
    other, slow = planned_day(client), endless_plan(client)
    try:
        assert created(client.post(f"{other}/events?wait=60", json=an_alert()))["plan"]["status"] == "done"
        assert client.get(slow).json()["status"] == "running"
    finally:
        plan = created(client.post(f"{slow.removesuffix('/plans/1')}/events?wait=60", json=an_alert()))["plan"]
    assert (client.get(slow).json()["status"], stop_at(plan, "A1")["priority"]) == ("superseded", "urgent")
    assert not plan["unserved"]


def test_the_current_plan_stands_until_the_next_is_ready(client, path):
    created(post(client, path, "08:20", cancel("B"), query="wait=0", solve=ENDLESS))
    waiting = client.get(f"{path}/plans/current").json()["number"]
    plan = created(post(client, path, "08:21", cancel("A")))["plan"]
    assert (waiting, reasons(plan)) == (2, {"A": "cancelled", "B": "cancelled"})
    assert {change["visit"] for change in plan["changes"]} == {"A", "B"}


def test_the_newest_plan_reflects_batches_that_came_at_once(client):
    path, names = planned_day(client), [f"A{number}" for number in range(8)]
    with ThreadPoolExecutor(len(names)) as pool:
        answers = list(pool.map(lambda name: client.post(f"{path}/events", json=an_alert(name=name)), names))
    assert sorted(created(answer)["plan"]["number"] for answer in answers) == list(range(2, 10))
    plan = client.get(f"{path}/plans/current?wait=60").json()
    assert plan["number"] == 9 and set(names) <= {name for own in visits_of(plan).values() for name in own}


def test_a_technician_reports_on_their_own_route_only(start_service):
    service = start_service()
    # A technician cannot report from the future.
    client, path = service.client, start(service.client, date="2026-03-02")
    dispatcher, own, other = (bearer(service.token(name)) for name in (None, "T1", "T2"))
    reports = [picked_up(), done("A", technician=None), door("W"), delay(5)]
    for said in [*reports, door("nowhere"), done("A", technician="T2"), cancel("A"), drop_out("T2")]:
        assert post(client, path, "08:40", said, headers=other).status_code == 403
    assert post(client, path, "08:40", headers=own).status_code == 403
    assert post(client, path, "08:40", *reports, headers=own, solve=ENDLESS).status_code == 403
    trial = post(client, path, "08:40", *reports, headers=own, query="dry_run=true").json()
    for plan in (trial, created(post(client, path, "08:40", *reports, headers=own))["plan"]):
        assert list(visits_of(plan)) == ["T1"] and stop_at(plan, "A")["reported_at"]
        assert reasons(plan) == {"W": "inaccessible"}
    assert client.get(f"{path}/events", headers=own).status_code == 403
    [batch] = client.get(f"{path}/events", headers=dispatcher).json()["batches"]
    assert batch["sent_by"] == {"name": "T1", "role": "technician", "technician": "T1"}
    assert [client.post(f"{path}/undo", headers=each).status_code for each in (other, own)] == [403, 201]
    newcomer = bearer(service.token("T3"))
    assert client.get("/v1/days", headers=newcomer).json() == {"days": [], "total": 0}
    created(post(client, path, "08:41", event("technician_added", technician={"id": "T3"}), headers=dispatcher))
    assert client.get("/v1/days", headers=newcomer).json()["total"] == 1


@pytest.mark.slow
def test_any_member_of_a_crew_reports_and_sees_whom_to_wait_for(start_service):
    service = start_service()
    pair = {"crew": [{"technician": "T1"}, {"technician": "T2"}]}
    day = street_day({"A": pair, "B": pair | {"after": {"visit": "A"}}}, date="2026-03-02", tracking="reports")
    path, partner = f"/v1/days/{create(service.client, day)['id']}", bearer(service.token("T2"))
    plan = created(post(service.client, path, "09:30", done("A", technician=None), door("B"), headers=partner))["plan"]
    stop = stop_at(plan, "A")
    assert (list(visits_of(plan)), stop["role"], stop["with"], stop["state"]) == (["T2"], 1, ["T1"], "done")
    whole = service.client.get(f"{path}/plans/current", headers=bearer(service.token(None))).json()
    assert reasons(whole) == {"B": "inaccessible"}
    assert [s["state"] for route in whole["routes"] for s in route["stops"] if s["id"] == "A"] == ["done", "done"]
