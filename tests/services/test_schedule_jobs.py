"""A schedule's way through each kind of database, with this process as the worker."""

from datetime import date

import pytest
from sqlalchemy import func, select

from app.core.errors import BusyError
from app.core.settings import get_settings
from app.domain.programme_input import ScheduleInput
from app.services import schedules
from app.services.days import create_day, delete_day
from app.services.idempotency import IdempotentRequest
from app.services.programmes import create_programme, delete_programme, programme_list, stored_programme
from app.services.releases import release
from app.services.schedule_jobs import schedule_jobs as jobs
from app.services.solve_jobs import OutdatedError
from app.storage.database import reading
from app.storage.tables import days, programmes
from tests.support.days import street
from tests.support.plans import QUICK
from tests.support.programmes import fortnight

ONCE = IdempotentRequest()

pytestmark = pytest.mark.parametrize(
    "database_url", ["sqlite", pytest.param("postgresql", marks=pytest.mark.slow)], indirect=True
)


@pytest.fixture
def programme(database):
    return create_programme(fortnight({"every": "day"}), IdempotentRequest("local", "key", "print"))


def solved(programme, number):
    return jobs.save(programme, number, jobs.load_task(programme, number).run())


def start(programme, first="2027-03-01", **more):
    return schedules.add(programme, ScheduleInput.model_validate({"from": first, "solve": QUICK} | more), ONCE)


def test_a_job_that_runs_twice_stores_one_schedule(programme):
    assert [jobs.begin(programme, 1), jobs.begin(programme, 1)] == [1, 2]
    result = jobs.load_task(programme, 1).run()
    assert jobs.save(programme, 1, result)
    stored = schedules.read(programme, 1)
    assert not any([jobs.begin(programme, 1), jobs.save(programme, 1, result), jobs.fail(programme, 1, "late")])
    assert schedules.read(programme, "current") == stored
    assert stored.days == [each.shown() for each in result.result.dates]


def test_the_schedule_in_force_outlasts_one_that_fails_or_is_superseded(programme):
    solved(programme, 1)
    overtaken = jobs.load_task(programme, start(programme)).run()
    assert jobs.fail(programme, start(programme), "Out of memory.")
    assert not jobs.save(programme, 2, overtaken)
    assert [each.status for each in schedules.history(programme, 9, 0).schedules] == ["done", "superseded", "failed"]
    assert stored_programme(programme, None).schedule.number == 1
    assert programme_list(9, 0).programmes[0].schedule.error == "Out of memory."

    assert solved(programme, start(programme, "2027-03-03"))
    first, fourth = (schedules.read(programme, number).days for number in (1, 4))
    assert [day.routes for day in fourth[:2]] == [day.routes for day in first[:2]]


def test_dates_before_from_are_empty_if_no_schedule_was_ever_finished(programme):
    assert solved(programme, start(programme, "2027-03-03"))
    schedule = schedules.read(programme, "current")
    assert [(day.settled, bool(day.visits), len(day.routes)) for day in schedule.days[1:3]] == [
        (True, False, 2),
        (False, True, 2),
    ]
    assert schedule.missing_count == 2


def test_days_off_pass_to_the_schedule_that_takes_over_and_show_only_once_it_is_done(programme):
    def away():
        return [person.away for person in stored_programme(programme, None).technicians]

    start(programme, away={"T1": ["2027-03-02"]})
    number = start(programme, away={"T2": ["2027-03-03"]})
    assert away() == [[], []]
    solved(programme, number)
    assert away() == [[date(2027, 3, 2)], [date(2027, 3, 3)]]


def test_a_schedule_is_solved_again_when_a_date_is_released_or_its_day_deleted_meanwhile(programme):
    def outdated(change):
        result = jobs.load_task(programme, number).run()
        assert not jobs.should_stop(programme, number)
        outcome = change()
        assert jobs.should_stop(programme, number)
        # Also when a second worker has since loaded the task afresh.
        for _ in range(2):
            with pytest.raises(OutdatedError):
                jobs.save(programme, number, result)
            jobs.load_task(programme, number)
        return outcome

    solved(programme, 1)
    third = release(programme, date(2027, 3, 3), ONCE).day_id
    number = start(programme, "2027-03-02")
    first = outdated(lambda: release(programme, date(2027, 3, 1), ONCE).day_id)
    outdated(lambda: delete_day(third))

    assert solved(programme, number)
    schedule = schedules.read(programme, "current")
    assert [(day.settled, day.day_id) for day in schedule.days[:3]] == [(True, first), (False, None), (False, None)]
    assert (schedule.unscheduled, schedule.visit_count) == ([], 11)


def test_deleting_a_programme_stops_its_solve_and_leaves_no_row(programme):
    solved(programme, 1)
    task = jobs.load_task(programme, start(programme))
    assert not jobs.should_stop(programme, 2)
    delete_programme(programme)
    assert jobs.should_stop(programme, 2)
    assert not jobs.save(programme, 2, task.run())
    tables = programmes.ScheduleRow, programmes.ScheduleDateRow, programmes.ProgrammeTravelRow, days.RequestRow
    with reading() as session:
        assert [session.scalar(select(func.count()).select_from(table)) for table in tables] == [0] * 4


def test_a_full_queue_of_schedules_refuses_programmes_and_still_takes_days(programme, monkeypatch):
    monkeypatch.setenv("WELLROUND_QUEUE_LIMIT", "1")
    get_settings.cache_clear()
    with pytest.raises(BusyError, match="1 schedules wait"):
        create_programme(fortnight(), ONCE)
    assert programme_list(9, 0).total == 1
    # It takes the place of the one that waits.
    assert start(programme) == 2
    assert create_day(street(), ONCE)
