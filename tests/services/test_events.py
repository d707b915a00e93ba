"""Batches on each kind of database, with this process as the worker."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from app.domain.caller import LOCAL
from app.domain.events import BatchInput
from app.domain.plan_input import PlanInput
from app.services import plans as service
from app.services.days import create_day
from app.services.events import apply_batch, event_log
from app.services.idempotency import IdempotentRequest
from app.services.plan_jobs import plan_jobs
from tests.planning.events.desk import alert, cancel, door, street_day


@pytest.fixture
def day_id(database):
    """Its plan 2 is that of `morning`."""
    day_id = create_day(street_day(), IdempotentRequest())
    service.add(day_id, PlanInput(routes={"T1": ["W", "A", "B"]}), IdempotentRequest())
    return day_id


def tell(day_id, at, *events):
    batch = BatchInput.model_validate({"at": at, "events": events, "solve": {"iterations": 50}})
    return apply_batch(day_id, batch, LOCAL, IdempotentRequest())


def planned(day_id, number):
    assert plan_jobs.save(day_id, number, plan_jobs.load_task(day_id, number).run())
    return service.read(day_id, "current")


def test_the_events_of_a_plan_that_failed_are_in_the_next(day_id):
    plan_jobs.fail(day_id, tell(day_id, "08:20", door("W")), "The solver process crashed.")
    assert service.read(day_id, "current").number == 2
    plan = planned(day_id, tell(day_id, "09:00"))
    assert [(left.visit, left.reason) for left in plan.unserved] == [("W", "inaccessible")]
    assert [stop.state for stop in plan.routes[0].stops[:3]] == ["done", "done", "aborted"]


def test_a_plan_that_finishes_after_the_next_batch_is_not_kept(day_id):
    overtaken = plan_jobs.load_task(day_id, tell(day_id, "08:20", cancel("A"))).run()
    number = tell(day_id, "08:21", cancel("B"))
    assert not plan_jobs.save(day_id, number - 1, overtaken)
    assert [left.visit for left in planned(day_id, number).unserved] == ["A", "B"]


def test_dispatchers_who_post_at_once_lose_nothing(day_id):
    names = [f"N{number}" for number in range(8)]
    with ThreadPoolExecutor(len(names)) as pool:
        numbers = list(pool.map(lambda name: tell(day_id, "09:00", alert({"id": name, "site": "X"})), names))
    assert sorted(numbers) == list(range(3, 11))
    assert sorted(change.visit for change in planned(day_id, 10).changes if change.from_ is None) == names
    page = event_log(day_id, limit=3, offset=5)
    assert ([(batch.number, batch.plan) for batch in page.batches], page.total) == ([(6, 8), (7, 9), (8, 10)], 8)
