"""Whole days of random events and undos: each plan is sound, and the day is what the batches that stand make it."""

import pytest

from app.core.errors import InvalidError
from tests.planning.events.machine import DAYS, Machine
from tests.planning.events.promises import check_plan, live_visits
from tests.services.stored_desk import StoredDesk
from tests.support.seeds import seeds


class UndoingMachine(Machine):
    def play(self):
        self.first_visits, self.before = {visit.id for visit in self.desk.day.visits}, {}
        steps = [self.news] * 5 + [self.field_reports] * 4 + [self.undo] * 3 + [self.quiet, self.solve_again]
        while self.minute < 15 * 60:
            self.minute += self.rng.choice([0, 3, 10, 20, 45])
            self.rng.choice(steps)()

    def send(self, events):
        desk = self.desk
        before = None if self.is_behind else (desk.day.model_dump(), desk.state, desk.plan.routes)
        count = len(desk.log)
        taken = super().send(events)
        if len(desk.log) > count:
            self.before[count + 1] = before
        return taken

    def undo(self):
        desk = self.desk
        if not (standing := [batch.number for batch in desk.log if not batch.undone_by]):
            return
        number = self.rng.choice([standing[-1], self.rng.choice(standing[-4:]), self.rng.choice(standing)])
        try:
            desk.undo(number)
        except InvalidError as refusal:
            assert refusal.members["batch"] in standing[standing.index(number) + 1 :]
            return
        if desk.state.now is not None:
            check_plan(desk)
        if number == standing[-1] and self.before.get(number):
            assert (desk.day.model_dump(), desk.state, desk.plan.routes) == self.before[number]
        self.before = {batch: before for batch, before in self.before.items() if batch < number}
        self.recall([event for batch in desk.log if not batch.undone_by for event in batch.events])

    def recall(self, events):
        """Forgets what the undone batch said."""
        desk = self.desk
        self.closed, self.retries, self.reports = {}, {}, []
        for each in events:
            self.remember(each, desk.state)
        added = {each["visit"]["id"] for each in events if isinstance(each.get("visit"), dict)}
        assert {visit.id for visit in desk.day.visits} == self.first_visits | added
        assert self.closed == {name: desk.reasons.get(name) for name in self.closed}
        reported = {s.id for stops in desk.routes.values() for s in live_visits(stops) if s.reported is not None}
        assert reported == {said["visit"] for said in self.reports} == set(desk.samples)
        self.reporters, self.delayed = set(), set()
        self.planned_at, self.held_until = desk.state.now or 0, dict(desk.state.ready)
        self.is_behind = desk.state.now is None


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
@pytest.mark.parametrize("tracking", ["clock", "reports"])
@pytest.mark.parametrize("seed", seeds(DAYS // 2, 1))
def test_any_batch_of_a_random_day_is_undone_or_refused_by_name(database, seed, tracking):
    kinds = {"has_links": seed % 3 == 1, "has_pipes": seed % 4 == 2, "on_network": seed % 8 == 2}
    UndoingMachine(seed, tracking, desk=StoredDesk, **kinds).play()
