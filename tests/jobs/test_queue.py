import threading

import pytest
from sqlalchemy import text

from app.database import reading, writing
from app.jobs import notices
from tests.support.plans import ENDLESS, a_day, an_alert, created, endless_plan, planned_day


def test_a_full_queue_refuses_new_days_and_still_takes_replans(start_service):
    client = start_service(queue_limit=2).client
    day = planned_day(client)
    blocker = endless_plan(client)
    waiting = [created(client.post("/v1/days", json=a_day()))["id"] for _ in range(2)]

    for refused in (client.post("/v1/days", json=a_day()), client.post(f"{day}/plans", json={"solve": ENDLESS})):
        assert (refused.status_code, refused.headers["Retry-After"]) == (429, "5")
    assert client.get("/v1/days").json()["total"] == 4
    assert "wellround_queue_depth 2.0" in client.get("/metrics").text
    assert created(client.post(f"{day}/events?wait=60", json=an_alert()))["plan"]["status"] == "done"

    client.post(f"{blocker}/stop")
    assert client.get(f"/v1/days/{waiting[-1]}/plans/1?wait=60").json()["status"] == "done"
    planned_day(client)


def test_a_notice_is_heard_only_if_its_transaction_commits(database):
    listening, kept, dropped = threading.Event(), threading.Event(), threading.Event()
    with notices.subscribe("start", listening.set), notices.listening():
        assert listening.wait(60)
        with notices.subscribe("kept", kept.set), notices.subscribe("dropped", dropped.set):
            with pytest.raises(ZeroDivisionError), writing() as session:
                notices.notify(session, "dropped")
                raise ZeroDivisionError
            with writing() as session:
                notices.notify(session, "kept")
            assert kept.wait(60)
    assert not dropped.is_set()


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_old_notices_are_cleared(database):
    with writing() as session:
        for _ in range(2001):
            notices.notify(session, "day")
    with reading() as session:
        assert session.scalar(text("SELECT count(*) FROM notices")) == 1001
