"""A plan's way through each kind of database, with this process as the worker."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from sqlalchemy import func, select, update

import solver
from app.database import now, reading, writing
from app.days.idempotency import KEPT, Attempt
from app.days.service import create_day, delete_day
from app.days.tables import RequestRow, TravelRow
from app.plans import service, work
from app.plans.inputs import PlanInput
from app.plans.result import result_of
from app.plans.tables import PlanRow
from tests.support.days import read, street

KEYED = Attempt("local", "key", "print")


@pytest.fixture
def day_id(database):
    return create_day(street(solve={"iterations": 50}), KEYED)


def test_a_job_that_runs_twice_finishes_its_plan_once(day_id):
    assert [work.begin(day_id, 1), work.begin(day_id, 1)] == [1, 2]
    result = work.load_task(day_id, 1).run()
    assert work.save(day_id, 1, result)
    plan = service.read(day_id, "current")
    assert plan.total_minutes == 100
    late = [
        work.begin(day_id, 1),
        work.load_task(day_id, 1),
        work.save(day_id, 1, result),
        work.fail(day_id, 1, "late"),
    ]
    assert not any(late)
    assert service.read(day_id, 1) == plan


def test_a_plan_that_fails_leaves_the_last_good_one_current(day_id):
    service.add(day_id, PlanInput(routes={"T1": ["H"]}), Attempt())
    service.add(day_id, PlanInput(), Attempt())
    assert work.fail(day_id, 3, "Out of memory.")
    assert [(plan.status, plan.error) for plan in service.history(day_id, 10, 0).plans] == [
        ("superseded", None),
        ("done", None),
        ("failed", "Out of memory."),
    ]
    assert service.read(day_id, "current").number == 2


def test_deleting_a_day_stops_its_solve_and_leaves_nothing(day_id):
    task = work.load_task(day_id, 1)
    assert not work.should_stop(day_id, 1)
    delete_day(day_id)
    assert work.should_stop(day_id, 1)
    assert not work.save(day_id, 1, task.run())
    with reading() as session:
        assert [session.scalar(select(func.count()).select_from(t)) for t in (PlanRow, TravelRow, RequestRow)] == [
            0
        ] * 3


def test_requests_at_the_same_moment_get_a_number_each_unless_they_share_a_key(day_id):
    attempts = [Attempt()] * 3 + [replace(KEYED, key="shared")] * 3
    with ThreadPoolExecutor(6) as pool:
        numbers = list(pool.map(lambda once: service.add(day_id, PlanInput(), once), attempts))
    assert (set(numbers), len(set(numbers[3:]))) == ({2, 3, 4, 5}, 1)


def test_a_key_belongs_to_its_caller_and_expires(day_id):
    assert create_day(street(), KEYED) == day_id != create_day(street(), replace(KEYED, caller="other"))
    with writing() as session:
        session.execute(update(RequestRow).values(created_at=now() - 2 * KEPT))
    assert create_day(street(), KEYED) != day_id


def test_routes_that_break_a_rule_never_become_a_plan():
    solution = solver.solve(read(street()).situation().problem, solver.Options(iterations=0))
    with pytest.raises(solver.BrokenRulesError, match="ropes"):
        result_of(read(street({"skills": ["ropes"]})).situation(), solution, 0)
