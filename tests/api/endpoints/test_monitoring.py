import pytest
from prometheus_client.parser import text_string_to_metric_families
from sqlalchemy import text

from app.api.endpoints.probes import readiness
from app.core.errors import UnavailableError
from app.storage import heartbeat, timings
from app.storage.database import writing
from tests.support.plans import an_alert, created, planned_day
from tests.support.processes import until


def reason():
    with pytest.raises(UnavailableError) as raised:
        readiness()
    return raised.value.members["reason"]


def test_readiness_says_what_is_missing(database):
    def beat(state, seconds=600):
        with writing() as session:
            heartbeat.beat(session, "w", state, seconds)

    assert reason() == "no_worker"
    for state in (heartbeat.State.COMPILING, heartbeat.State.STARTING):
        beat(state)
        assert reason() == state
    beat(heartbeat.State.READY, seconds=-1)
    assert reason() == "no_worker"
    beat(heartbeat.State.READY)
    assert readiness().workers == 1
    with writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    assert reason() == "migrations"


def test_timings_add_up_in_their_buckets(database):
    with writing() as session:
        for seconds in (0.2, 0.25, 4, 9000):
            timings.observe(session, timings.SOLVE, seconds)
        solves, *_ = timings.histograms(session)
    values = {sample.labels.get("le", sample.name): sample.value for sample in solves.samples}
    assert [values[bound] for bound in ("0.1", "0.25", "2.5", "5.0", "+Inf")] == [0, 2, 2, 3, 4]
    assert values["wellround_solve_seconds_sum"] == pytest.approx(9004.45)


def test_metrics_count_solves_and_replans_and_name_no_day(client):
    def value(name):
        families = text_string_to_metric_families(client.get("/metrics").text)
        return next(sample.value for family in families for sample in family.samples if sample.name == name)

    solves, replans = value("wellround_solve_seconds_count"), value("wellround_replan_seconds_count")
    day = planned_day(client)
    created(client.post(f"{day}/events?wait=60", json=an_alert()))

    until(lambda: value("wellround_solve_seconds_count") >= solves + 2)
    assert value("wellround_replan_seconds_count") > replans
    assert value("wellround_workers") == 1
    page = client.get("/metrics").text
    assert 'route="POST /v1/days/{day_id}/events",status="201"' in page
    assert day not in page


def test_the_log_ties_a_request_to_its_day_and_the_day_to_its_solve(service):
    day_id = planned_day(service.client, headers={"X-Request-ID": "trace-7"}).rpartition("/")[2]

    def lines():
        found = {line["message"]: line for line in service.records() if line.get("day_id") == day_id}
        return len(found) == 2 and found

    found = until(lines)
    assert {"request_id": "trace-7", "status": 201, "caller": "local"}.items() <= found["POST /v1/days"].items()
    assert found["Planned"]["plan"] == 1
    assert service.client.get("/v1/days/none").headers["X-Request-ID"]
