"""The stored log holds all that is needed to reach the stored state again."""

from sqlalchemy import select

from app.domain.caller import LOCAL, Caller
from app.domain.day_state import State
from app.domain.event_log import BatchBasis
from app.domain.events import BatchInput
from app.domain.plan_input import PlanInput
from app.domain.site import Site
from app.planning.events.intake import take_batch
from app.planning.problem import DayWithTravel
from app.services import plan_jobs, plans, sites
from app.services.days import create_day
from app.services.events import apply_batch
from app.services.idempotency import IdempotentRequest
from app.storage.database import reading
from app.storage.days import find_day
from app.storage.loading import load_day
from app.storage.plans import find_plan, timetable_of
from app.storage.tables.events import BatchRow, StateRow
from tests.planning.events.desk import alert, delay, event
from tests.support.days import town


def tell(day_id, at, *events, caller=LOCAL, solved=True):
    batch = BatchInput.model_validate({"at": at, "events": events})
    number = apply_batch(day_id, batch, caller, IdempotentRequest())
    if solved:
        assert plan_jobs.save(day_id, number, plan_jobs.load_task(day_id, number).run())


def register_of(basis):
    return lambda ids: {name: basis.sites[name] for name in ids if name in basis.sites}


def replayed(session, day_id, day):
    state = State()
    for batch in session.scalars(select(BatchRow).filter_by(day_id=day_id).order_by(BatchRow.number)):
        basis = BatchBasis.model_validate(batch.basis)
        if (in_force := find_plan(session, day_id, basis.plan_in_force)).batches == batch.number - 1:
            state = state.following(timetable_of(in_force))
        events = BatchInput.model_validate({"events": basis.events}).events
        located, state = take_batch(DayWithTravel.of(day, None), state, batch.at, events, register_of(basis), ask=None)
        day = located.day
    return day, state


def test_the_log_leads_to_the_same_day_after_the_register_has_changed(database):
    day_id = create_day(town(date="2020-03-02", tracking="reports"), IdempotentRequest())
    plans.add(day_id, PlanInput(routes={"T1": ["H", "W"]}), IdempotentRequest())
    with reading() as session:
        morning = load_day(session, find_day(session, day_id))

    sites.put(Site(id="S", lat=45.06, lon=7.7, service_minutes=17))
    # The token says who reports, and the event does not.
    phone = Caller(name="phone", role="technician", technician="T1")
    tell(day_id, "08:30", event("visit_done", visit="H"), caller=phone)
    tell(day_id, "08:35", alert({"id": "S"}), solved=False)
    sites.put(Site(id="S", lat=45.5, lon=7.2, service_minutes=90))
    tell(day_id, "08:40", delay(10))
    plans.add(day_id, PlanInput(solve={"iterations": 10}), IdempotentRequest())
    tell(day_id, "08:50", delay(5))

    with reading() as session:
        day, state = replayed(session, day_id, morning)
        assert day.places["S"].service_minutes == 17
        assert day.model_dump() == load_day(session, find_day(session, day_id)).model_dump()
        assert state == State.load(session.get(StateRow, day_id).state)
