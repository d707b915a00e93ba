"""A seeded state machine: whole days of random events, with every promise held after each step."""

import copy
import os
import random

from app.core.errors import InvalidError
from solver import ticks
from tests.planning.events.desk import (
    Desk,
    alert,
    cancel,
    change,
    change_technician,
    clock,
    come_back,
    delay,
    done,
    door,
    drop_out,
    event,
    pin,
    restore,
)
from tests.planning.events.promises import check_choices, check_past, check_plan, fixed, live_visits, owners
from tests.planning.events.time_promises import check_delay, check_limits, check_urgent_visits
from tests.support.days import WHEN

DAYS = int(os.environ.get("EVENT_DAYS", "15"))
CENTERS = ["K1", "K2"]
NODES = 30
REPORTS = ("visit_done", "keys_picked_up", "keys_returned")


class Machine:
    def __init__(self, seed, tracking, *, has_links, has_pipes=False, on_network=False, desk=Desk):
        self.has_links, self.has_pipes, self.on_network, self.earlier = has_links, has_pipes, on_network, []
        self.rng, self.tracking, self.names = random.Random(seed), tracking, iter(range(1, 10_000))
        self.minute = 7 * 60 + 30
        self.desk = desk(self.day(), iterations=30, planned=self.rng.random() < 0.9)
        # Since the last plan: what was reported, and whether a batch was left without its plan.
        self.reporters, self.is_behind = set(), self.desk.result is None
        self.planned_at, self.held_until = 0, {}
        self.closed, self.retries, self.reports, self.delayed = {}, {}, [], set()

    def spot(self):
        if self.on_network:
            return {"site": f"n{self.rng.randrange(NODES)}"}
        return {"lat": self.rng.gauss(45, 0.03), "lon": self.rng.gauss(7, 0.04)}

    def visit(self):
        rng, opens = self.rng, self.rng.randrange(8 * 60, 14 * 60)
        rules = [
            (0.35, {"key_center": rng.choice(CENTERS), "key_return": rng.choice([None, None, *CENTERS])}),
            (0.2, {"window": {"start": clock(opens), "end": clock(opens + rng.choice([45, 180]))}}),
            (0.15, {"skills": ["heights"]}),
            (0.15, {"max_hold_minutes": rng.choice([120, 300])}),
            (0.2, {"samples": rng.choice([0, 2, 3])}),
            (0.2, {"priority": rng.choice(["low", "low", "urgent"])}),
            (0.1, {"due": clock(opens)}),
            (0.08, {"technician": "T1"}),
        ]
        visit = {"id": f"V{next(self.names)}", "service_minutes": rng.choice([0, 10, 20, 40])} | self.spot()
        visit |= {name: value for share, fields in rules if rng.random() < share for name, value in fields.items()}
        if "window" in visit and rng.random() < 0.3:
            visit["windows"] = [visit.pop("window"), {"start": clock(opens + 200), "end": clock(opens + 230)}]
        if self.has_pipes and rng.random() < 0.5:
            start = {name: visit.pop(name) for name in ("site", "lat", "lon") if name in visit}
            visit |= {"from": start, "to": self.spot(), "one_way": rng.random() < 0.25}
        return self.with_links(visit) if self.has_links else visit

    def with_links(self, visit):
        rng = self.rng
        if rng.random() < 0.3:
            visit["crew"] = rng.choice([2, 2, 3, [{}, {"skills": ["heights"]}], [{}, {"technician": "T2"}]])
        if self.earlier and rng.random() < 0.25:
            lags = rng.choice([{}, {"min_minutes": 45}, {"min_minutes": 45, "max_minutes": 120}])
            visit["after"] = {"visit": rng.choice(self.earlier)} | lags
        # Those that events bring may never join the day.
        self.earlier += [] if hasattr(self, "desk") else [visit["id"]]
        return visit

    def technician(self, name):
        depots = {"start": self.rng.choice(["lab", "yard"]), "end": self.rng.choice(["lab", "yard"])}
        return {"id": name, "capacity": self.rng.randint(6, 14), "skills": self.rng.choice([[], ["heights"]])} | depots

    def day(self):
        pause = {"minutes": 30, "earliest": "11:00", "latest": "12:30"}
        rng, overtime = self.rng, {"overtime_minutes": self.rng.choice([0, 0, 45])}
        hours = rng.choice([None, [{"end": "12:00"}, {"start": "13:00", "end": "16:30"}]])
        lab = rng.choice([{}, {}, {"takes_samples": True, "service_minutes": rng.choice([0, 5]), "windows": hours}])
        weights = {name: rng.choice([0, 0, 0, 2]) for name in ("waiting", "fairness", "per_technician")}
        return WHEN | {
            "divert": rng.random() < 0.5,
            "depots": [{"id": "lab"} | self.spot() | lab, {"id": "yard"} | self.spot()],
            "key_centers": [
                {"id": name, "window": {"start": "08:15", "end": "15:30"}} | self.spot() for name in CENTERS
            ],
            "visits": [self.visit() for _ in range(self.rng.randint(6, 24))],
            "technicians": [self.technician(f"T{number}") for number in (1, 2, 3)],
            "shift": {"start": "08:00", "end": "16:00", "max_minutes": 450, "break": pause} | overtime,
            "objective": {"use_all_technicians": self.rng.random() < 0.3, "balance": self.rng.choice([0, 0, 1])}
            | weights,
            "tracking": self.tracking,
            "travel": self.network() if self.on_network else {},
        }

    def network(self):
        """A ring with chords. Some links of both are one way."""
        rng = self.rng
        pairs = {(n, (n + 1) % NODES) for n in range(NODES)}
        pairs |= {(n, (n + rng.randrange(2, NODES // 2)) % NODES) for n in range(0, NODES, 2)}
        links = [{"from": f"n{a}", "to": f"n{b}", "minutes": rng.uniform(1, 9)} for a, b in sorted(pairs)]
        return {"links": [link | {"one_way": rng.random() < 0.3} for link in links]}

    def play(self):
        steps = [self.news] * 6 + [self.field_reports] * (6 if self.tracking == "reports" else 2)
        while self.minute < 17 * 60:
            self.minute += self.rng.choice([0, 3, 10, 20, 45])
            self.rng.choice([*steps, self.quiet, self.repeat, self.solve_again, self.by_hand])()

    def some_event(self):
        rng, desk = self.rng, self.desk
        who, visit = rng.choice(desk.day.technicians).id, rng.choice(desk.day.visits).id
        if near := [stop.id for stop in live_visits(desk.state.routes.get(who, ())) if stop.state != "done"][:2]:
            visit = rng.choice([visit, *near])
        time = rng.choice([None, clock(self.minute - rng.choice([0, 5, 30, 120]))])
        keys = {"technician": who, "key_center": rng.choice(CENTERS), "time": time}
        choices = [
            (3, alert(self.visit())),
            (1, alert(visit)),
            (2, door(visit, time=rng.choice([None, time]))),
            (2, door(visit, retry_after=clock(self.minute + rng.choice([0, 30, 200])))),
            (2, event("visit_added", visit=self.visit())),
            (1, cancel(visit)),
            (2, pin(visit, rng.choice([None, *(person.id for person in desk.day.technicians)]))),
            (3, delay(rng.choice([5, 30, 120]), who)),
            (0.6, drop_out(who)),
            (0.6, event("technician_added", technician=self.technician(f"N{next(self.names)}"))),
            (2, done(visit, time, who)),
            (1, event("keys_picked_up", **keys, keys=rng.choice([None, [visit]]))),
            (1, event("keys_returned", **keys)),
            (1, restore(rng.choice([visit, *desk.state.withdrawn]))),
            (0.6, come_back(rng.choice([who, *desk.state.unavailable]))),
            (2.5, change(visit, **self.visit_changes())),
            (1.2, change_technician(who, **self.technician_changes())),
        ]
        return rng.choices([each for _, each in choices], [weight for weight, _ in choices])[0]

    def visit_changes(self):
        """Some fields of another random visit, or their defaults."""
        other = self.visit()
        names = [*other.keys() - {"id", "from", "to"}, "window", "key_center", "skills", "priority"]
        names += ["crew", "after"] * self.has_links
        changes = {name: other.get(name) for name in self.rng.sample(sorted(names), 2)}
        return changes | ({"lat": other["lat"], "lon": other["lon"]} if changes.keys() & {"lat", "lon"} else {})

    def technician_changes(self):
        rng = self.rng
        shift = {"start": rng.choice(["08:00", "08:00", "09:30"]), "end": rng.choice(["12:00", "16:00", "18:00"])}
        shift["break"] = {"minutes": 30, "earliest": "11:00", "latest": "12:30"}
        return rng.choice(
            [{"shift": shift}, {"capacity": rng.randint(2, 14)}, {"skills": rng.choice([[], ["heights"]])}]
        )

    def news(self):
        self.send([self.some_event() for _ in range(self.rng.choice([1, 1, 2, 3]))])

    def field_reports(self):
        """What technicians who roughly follow the plan would say, with a report lost now and then."""
        kinds, events = dict(zip(("visit", "key_pickup", "key_return"), REPORTS, strict=True)), []
        for who, stops in self.desk.state.routes.items():
            for stop in stops:
                finished = stop.departure // ticks(1) + self.rng.choice([-10, 0, 0, 4, 25])
                is_due = stop.type in kinds and stop.state != "aborted" and stop.reported is None
                if is_due and finished <= self.minute and self.rng.random() < 0.85:
                    place = {"visit" if stop.type == "visit" else "key_center": stop.id}
                    events.append(event(kinds[stop.type], technician=who, time=clock(finished), **place))
        self.send(events)

    def send(self, events):
        """Whether the batch was taken and planned."""
        desk, before = self.desk, copy.deepcopy((self.desk.day, self.desk.state))
        try:
            desk.apply(clock(self.minute), *events)
        except InvalidError as refusal:
            assert (desk.day.model_dump(), desk.state) == (before[0].model_dump(), before[1])
            assert all(fault.path.startswith("events[") for fault in refusal.faults)
            return False
        for each in events:
            self.remember(each, before[1])
        if self.rng.random() < 0.1:
            self.is_behind, self.held_until = True, dict(desk.state.ready)
            return False
        was_behind, planned = self.is_behind, desk.result and desk.routes
        self.adopt(desk.replan)
        check_choices(desk)
        check_urgent_visits(desk)
        if len(events) == 1 and events[0]["type"] == "technician_delayed" and not was_behind:
            check_delay(desk, planned, events[0], self.held_until)
        self.held_until = dict(desk.state.ready)
        return True

    def remember(self, said, before):
        kind, visit = said["type"], said.get("visit")
        if kind in REPORTS or said.get("time"):
            # A report also corrects whoever the plan had given that visit or its key.
            named = {visit, *(said.get("keys") or ())} - {None}
            mistaken = {who for who, stops in before.routes.items() for s in stops if named & {s.id, *s.keys}}
            self.reporters |= {said.get("technician"), *mistaken}
            self.reporters |= {person.id for person in self.desk.day.technicians if self.has_links}
        if kind == "technician_delayed":
            self.delayed.add(said["technician"])
        if kind == "visit_done":
            self.reports.append(said)
        if kind in ("visit_cancelled", "site_inaccessible"):
            self.closed[visit] = {"visit_cancelled": "cancelled"}.get(kind, "inaccessible")
        if said.get("retry_after"):
            self.retries[visit] = self.desk.day.clock.read(said["retry_after"])
        is_revived = kind == "alert" and isinstance(visit, str) and self.closed.get(visit) == "cancelled"
        if kind == "visit_restored":
            self.retries.pop(visit, None)
        if is_revived or kind == "visit_restored" or kind == "visit_done" or said.get("retry_after"):
            self.closed.pop(visit, None)
        if kind == "visit_cancelled":
            self.retries.pop(visit, None)

    def adopt(self, make_plan):
        desk, before = self.desk, self.desk.result and self.desk.routes
        make_plan()
        check_plan(desk)
        check_limits(desk)
        assert self.closed == {name: desk.reasons.get(name) for name in self.closed}
        for stop in (stop for stops in desk.routes.values() for stop in live_visits(stops)):
            assert stop.state != "planned" or stop.begin >= self.retries.get(stop.id, 0)
            assert stop.state != "done" or self.tracking == "clock" or stop.reported is not None
        members = {(visit, who) for (visit, _), who in owners(desk.routes).items()}
        assert all((said["visit"], said["technician"]) in members for said in self.reports)
        if before:
            old, new = owners(before), owners(desk.routes)
            changes = {(c.visit, c.role or 0): (c.from_, c.to) for c in desk.result.details.changes}
            assert changes == {v: (old.get(v), new.get(v)) for v in {*old, *new} if old.get(v) != new.get(v)}
            # A batch that got no plan of its own has amended the routes since.
            at = min(desk.state.now, self.planned_at) if self.is_behind else desk.state.now
            check_past(before, desk.routes, at, tracking=self.tracking, reporters=self.reporters, delayed=self.delayed)
        self.reporters, self.delayed, self.is_behind, self.planned_at = set(), set(), False, desk.state.now

    def unchanged_by(self, events):
        desk, was_behind = self.desk, self.is_behind
        before = desk.result and desk.routes
        # A key that comes back for an unserved well is news. So is handing in a spoilt sample.
        awaits_key = desk.result and any("key" in detail for detail in desk.details.values())
        has_spoilt = desk.result and any("keeps for" in warning for warning in desk.warnings)
        if self.send(events) and not (was_behind or awaits_key or has_spoilt) and self.tracking == "clock":
            assert not desk.changes
            for who, stops in before.items():
                assert [(s.id, s.begin) for s in desk.routes[who] if s.id] == [(s.id, s.begin) for s in stops if s.id]

    def quiet(self):
        self.unchanged_by([])

    def repeat(self):
        self.unchanged_by(self.rng.sample(self.reports, min(2, len(self.reports))))

    def solve_again(self):
        if self.desk.state.now is not None:
            self.adopt(self.desk.solve_again)

    def by_hand(self):
        """The routes in force can always be sent back, with or without their past."""
        if self.desk.state.now is not None and not self.is_behind:
            whole = self.rng.random() < 0.5
            routes = {
                who: [stop.id for stop in live_visits(stops) if whole or stop not in fixed(stops)]
                for who, stops in self.desk.routes.items()
            }
            self.adopt(lambda: self.desk.by_hand(routes))
            assert not self.desk.changes
