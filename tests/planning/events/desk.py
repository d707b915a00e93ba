"""A dispatcher's desk with no server: the real events, solver and timetable, with the state kept as it is stored."""

import json

import pytest

from app.core.clock import now
from app.core.errors import InvalidError
from app.domain.day_state import State
from app.domain.events import BatchInput
from app.domain.plan import Cause
from app.planning.by_hand import arranged
from app.planning.events.additions import Sources
from app.planning.events.intake import take_batch
from app.planning.events.replan import Replan
from app.planning.events.times import batch_time
from app.planning.intake.places import no_sites
from app.planning.problem import DayWithTravel
from app.planning.result import result_of
from app.planning.task import Task
from solver import Options, ticks
from tests.support.days import WHEN, read


def ticks_by_link(links):
    forward = {(link["from"], link["to"]): ticks(link["minutes"]) for link in links}
    return forward | {(link["to"], link["from"]): ticks(link["minutes"]) for link in links if not link["one_way"]}


class Desk:
    def __init__(self, body, *, iterations=200, planned=True):
        new = read(body)
        self.day, self.stored = new.day, new.times
        self.options, self.state, self.result = Options(iterations=iterations), State(), None
        self.planning, self.links = new.planning_input(), ticks_by_link(body.get("travel", {}).get("links", ()))
        if planned:
            self.solve_again()

    def apply(self, at, *events):
        """Takes a batch whose plan is not ready before the next one."""
        events = BatchInput.model_validate({"events": events}).events
        time, sources = batch_time(self.day, at, None, now()), Sources(no_sites, ask_router=None)
        located, state = take_batch(DayWithTravel.of(self.day, self.stored), self.state, time, events, sources)
        self.state, self.stored = State.load(json.loads(json.dumps(state.dump()))), self.stored and located.times
        self.located, self.day = located, located.day

    def tell(self, at, *events):
        self.apply(at, *events)
        return self.replan()

    def refusals(self, at, *events):
        with pytest.raises(InvalidError) as refusal:
            self.apply(at, *events)
        return {fault.path: fault.message for fault in refusal.value.faults}

    def replan(self):
        task = Task(self._planning_input(), self.options, Cause.EVENTS)
        self.planning, self.solution = (task.planning, kept) if (kept := task.kept()) else task.solved()
        return self._adopt(result_of(self.planning, self.solution, 0))

    def solve_again(self):
        return self._adopt(Task(self._planning_input(), self.options).run())

    def by_hand(self, routes):
        return self._adopt(arranged(self._planning_input(), routes))

    def _planning_input(self):
        if self.state.now is not None:
            self.planning = Replan.of(self.located, self.state, self.result and self.result.timetable)
        return self.planning

    def _adopt(self, result):
        self.result, self.state = result, self.state.following(result.timetable)
        return self

    @property
    def routes(self):
        return self.result.timetable.routes

    @property
    def reasons(self):
        return {left.visit: left.reason for left in self.result.details.unserved}

    @property
    def details(self):
        return {left.visit: left.detail for left in self.result.details.unserved}

    @property
    def changes(self):
        return {change.visit: (change.from_, change.to) for change in self.result.details.changes}

    @property
    def warnings(self):
        return self.result.details.warnings

    def sheet(self, technician="T1"):
        """Each stop as `id begin-departure`, with + and - for keys, < if it is reversed, and any state but planned."""
        signs, words = {"key_pickup": "+", "key_return": "-"}, self.day.clock.words
        return [
            f"{signs.get(stop.type, '')}{'<' * stop.reversed}{stop.id or 'break'} {words(stop.begin)}"
            + f"-{words(stop.departure)}" * (stop.departure > stop.begin)
            + f" {'turned' if stop.turned else stop.state}" * (stop.state != "planned")
            for stop in self.routes[technician]
        ]

    def order(self, technician="T1"):
        return " ".join(line.split()[0] for line in self.sheet(technician))


# Minutes from the laboratory along one street. X and Y are spare locations.
STREET = {"lab": 0, "K": 10, "W": 20, "A": 30, "B": 40, "X": 15, "Y": 35}


ALONE = {"technicians": 1}


def clock(minutes):
    return f"{minutes // 60:02}:{minutes % 60:02}"


def street_day(visits=None, **changes):
    """`visits` changes or adds visits by id. Each takes 10 minutes, and a key stop 5."""
    listed = {"W": {"key_center": "K"}, "A": {}, "B": {}}
    listed |= {name: listed.get(name, {}) | fields for name, fields in (visits or {}).items()}
    minutes = [[abs(a - b) for b in STREET.values()] for a in STREET.values()]
    return (
        WHEN
        | {
            "depots": ["lab"],
            "key_centers": ["K"],
            "visits": [{"id": name, "service_minutes": 10} | fields for name, fields in listed.items()],
            "technicians": 2,
            "travel": {"ids": list(STREET), "minutes": minutes},
        }
        | changes
    )


def morning(visits=None, **changes):
    """T1 has: lab 08:00, +K 08:10-08:15, W 08:25-08:35, A 08:45-08:55, B 09:05-09:15, -K 09:45-09:50, lab 10:00."""
    return Desk(street_day(visits, **changes), planned=False).by_hand({"T1": ["W", "A", "B"]})


def only(visits, **changes):
    """A planned day on the street, with these visits and no others."""
    return Desk(street_day(**changes) | {"visits": [{"id": n, "service_minutes": 10} | f for n, f in visits.items()]})


def between(start, end):
    return {"window": {"start": start, "end": end}}


def event(kind, **fields):
    return {"type": kind} | fields


def alert(visit):
    return event("alert", visit=visit)


def door(visit, **fields):
    return event("site_inaccessible", visit=visit, **fields)


def delay(minutes, technician="T1"):
    return event("technician_delayed", technician=technician, minutes=minutes)


def drop_out(technician="T1"):
    return event("technician_unavailable", technician=technician)


def pin(visit, technician):
    return event("visit_pinned", visit=visit, technician=technician)


def cancel(visit):
    return event("visit_cancelled", visit=visit)


def done(visit, time=None, technician="T1"):
    return event("visit_done", visit=visit, technician=technician, time=time)


def picked_up(time=None, technician="T1", **fields):
    return event("keys_picked_up", technician=technician, key_center="K", time=time, **fields)


def returned(time=None, technician="T1"):
    return event("keys_returned", technician=technician, key_center="K", time=time)


def change(visit, **changes):
    return event("visit_changed", visit=visit, changes=changes)


def change_technician(technician="T1", **changes):
    return event("technician_changed", technician=technician, changes=changes)


def restore(visit):
    return event("visit_restored", visit=visit)


def come_back(technician="T1"):
    return event("technician_available", technician=technician)
