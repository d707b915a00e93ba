"""A dispatcher's desk whose day is stored: the services on a real database, with this process as the worker."""

from app.domain.caller import LOCAL, Caller
from app.domain.events import BatchInput, UndoInput
from app.domain.plan_input import PlanInput
from app.planning.result import result_of
from app.services import plans, undo
from app.services.days import create_day
from app.services.events import apply_batch, event_log
from app.services.idempotency import IdempotentRequest
from app.services.plan_jobs import plan_jobs
from app.services.samples import sample_list
from app.storage.database import reading
from app.storage.days import find_day
from app.storage.events import load_state
from app.storage.loading import load_located
from app.storage.plans import result_in
from app.storage.samples import SampleFilter
from tests.planning.events.desk import Desk, street_day, ticks_by_link


def phone(technician):
    return Caller(name=f"{technician}'s phone", role="technician", technician=technician)


class StoredDesk(Desk):
    def __init__(self, body, *, iterations=50, planned=True):
        self.links, self.solve = ticks_by_link(body.get("travel", {}).get("links", ())), {"iterations": iterations}
        self.id, self.newest = create_day(body | {"solve": self.solve}, IdempotentRequest()), 1
        self.replan() if planned else self._read()

    def apply(self, at, *events, caller=LOCAL, **fields):
        solve = {"solve": self.solve} if caller == LOCAL and not fields else {}
        batch = BatchInput.model_validate({"at": at, "events": events} | solve | fields)
        self.newest = apply_batch(self.id, batch, caller, IdempotentRequest())
        return self._read()

    def tell(self, at, *events, **options):
        return self.apply(at, *events, **options).replan()

    def undo(self, batch=None, *, caller=LOCAL, planned=True):
        given = UndoInput(batch=batch, **{"solve": self.solve} if caller == LOCAL else {})
        self.newest = undo.undo(self.id, given, caller, IdempotentRequest())
        return self.replan() if planned else self._read()

    def replan(self):
        if task := plan_jobs.load_task(self.id, self.newest):
            self.planning, self.solution = (task.planning, kept) if (kept := task.kept()) else task.solved()
            assert plan_jobs.save(self.id, self.newest, result_of(self.planning, self.solution, 0))
        return self._read()

    def solve_again(self):
        self.newest = plans.add(self.id, PlanInput(solve=self.solve), IdempotentRequest())
        return self.replan()

    def by_hand(self, routes):
        self.newest = plans.add(self.id, PlanInput(routes=routes), IdempotentRequest())
        return self._read()

    def _read(self):
        with reading() as session:
            self.located, stored = load_located(session, find_day(session, self.id)), load_state(session, self.id)
            self.day, self.state, self.result = self.located.day, stored.state, stored.plan and result_in(stored.plan)
        return self

    @property
    def plan(self):
        return plans.read(self.id, "current")

    @property
    def log(self):
        return event_log(self.id, 500, 0).batches

    @property
    def samples(self):
        return {sample.visit: sample for sample in sample_list(SampleFilter(day_id=self.id), None).samples}


def stored_morning(visits=None, **changes):
    """As `morning`. Its routes are plan 2."""
    return StoredDesk(street_day(visits, **changes), planned=False).by_hand({"T1": ["W", "A", "B"]})
