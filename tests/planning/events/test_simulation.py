"""Vans drive the plan along one road, with seeded delays, and what happened is held against what the service said.

A van knows where it is and how long things take. From the plan it takes only where to go, and when to leave and begin.
"""

import os
import random
from collections import Counter
from math import degrees

import pytest

from solver import ticks
from solver.internal import TimedStop
from tests.planning.events.desk import Desk, alert, cancel, clock, delay, event
from tests.planning.events.promises import live_visits
from tests.planning.events.time_promises import passed_limits
from tests.support.days import WHEN, links
from tests.support.seeds import seeds

DAYS = int(os.environ.get("EVENT_DAYS", "12"))
REPORTS = {"visit": "visit_done", "key_pickup": "keys_picked_up", "key_return": "keys_returned"}
MINUTE, NEVER = ticks(1), ticks(48 * 60)


class Van:
    def __init__(self, world, name):
        self.world, self.name, self.position = world, name, world.spots["lab"]
        # The stop of its sheet that it is at or bound for, what it does there, and how much of that is left.
        self.index, self.doing, self.left = 0, "standing", 0
        self.held = range(0)
        self.diary, self.begin, self.heading = [], None, 0

    @property
    def sheet(self):
        return self.world.desk.routes[self.name]

    def next_change(self, now):
        if self.doing in ("driving", "working"):
            return max(now, self.held.stop) + self.left
        if self.doing == "waiting":
            return self.sheet[self.index].begin if self._has_company() else NEVER
        following = self.sheet[self.index + 1 : self.index + 2]
        return following[0].arrival - following[0].travel if following else NEVER

    def _has_company(self):
        """Nobody begins a visit for two alone, whatever the sheet says."""
        stop = self.sheet[self.index]
        if stop.state == "aborted" or stop.type != "visit" or self.world.desk.day.places[stop.id].crew == 1:
            return True
        return all(van.doing in ("waiting", "working") and van.is_at(stop.id) for van in self.world.vans)

    def is_at(self, visit):
        return bool(self.sheet) and self.sheet[self.index].id == visit and self.sheet[self.index].state != "aborted"

    def pass_time(self, now, until):
        if self.doing in ("driving", "working"):
            spent = max(0, until - max(now, self.held.stop))
            self.left -= spent
            self.position += spent * self.heading * (self.doing == "driving")

    def finish(self, now):
        """Ends a drive or a piece of work that is over, and gives the report that goes with it."""
        if self.left or self.doing not in ("driving", "working"):
            return []
        stop = self.sheet[self.index]
        if self.doing == "driving":
            assert stop.arrival == now, "the plan has another arrival"
            self.doing = "waiting"
            return []
        self.doing = "standing"
        if stop.id in self.world.far_ends:
            assert self.position == self.world.ends(stop)[0], "the plan has the pipe in another direction"
            self.position = self.world.ends(stop)[1]
        self.diary.append(TimedStop(stop.type, stop.id, now, self.begin, now, state="done", role=stop.role))
        place = {"visit" if stop.type == "visit" else "key_center": stop.id}
        return [event(REPORTS[stop.type], technician=self.name, **place)] if stop.type in REPORTS else []

    def go_on(self, now):
        """Does what the newest sheet asks at this moment. Says whether that was anything."""
        self.index = min(self.index, max(0, len(self.sheet) - 1))
        stop = self.sheet[self.index] if self.sheet else None
        is_off = stop and stop.state == "aborted" and (self.doing != "driving" or stop.turned)
        if is_off and self.doing != "standing" and stop.departure <= max(now, self.held.stop):
            self.doing, self.left = "standing", 0
        elif self.doing == "waiting" and stop.begin <= now and self._has_company():
            self._begin(now, stop)
        elif self.doing == "standing" and self.next_change(now) <= now:
            self._set_out(now)
        else:
            return False
        return True

    def _begin(self, now, stop):
        assert now not in self.held[1:], "the plan has a van work that cannot move"
        place = self.world.desk.day.places.get(stop.id)
        lasts = {"end": 0, "break": 30}.get(stop.type, place and place.service_minutes)
        # Some visits take longer, and only their report says so.
        overrun = self.world.rng.choice([0, 0, 0, 7, 25]) * (stop.type == "visit" and place.crew == 1)
        self.doing, self.begin, self.left = "working", now, ticks(lasts + overrun)
        if stop.type == "visit" and place.crew > 1:
            # The partner may be held up at this very moment.
            self.left += max(now, *(van.held.stop for van in self.world.vans)) - max(now, self.held.stop)

    def _set_out(self, now):
        self.index += 1
        stop = self.sheet[self.index]
        if self.index == 1:
            self.diary.append(TimedStop("start", "lab", now, now, now, state="done"))
        here = next(s for s in reversed(self.sheet[: self.index]) if s.id)
        # Time that it has spent at the depot may be called its break afterwards.
        is_idle_at_depot = here.type == "depot" and stop.type in ("break", "depot") and stop.state != "planned"
        if is_idle_at_depot or (stop.state == "aborted" and not stop.travel):
            self.diary += [stop] * (stop.type == "break" and stop.state != "aborted")
            return
        assert now not in self.held or not stop.travel, "the plan has a van drive that cannot move"
        way = self.world.ends(next(s for s in self.sheet[self.index :] if s.id))[0] - self.position
        self.doing, self.heading = "driving", 1 if way > 0 else -1
        self.left = stop.travel if stop.type == "break" else abs(way)
        self.doing = self.doing if self.left else "waiting"


class World:
    def __init__(self, seed, *, has_crews, has_pipes=False, on_network=False):
        self.has_pipes, self.on_network, self.far_ends = has_pipes, on_network, {}
        self.rng, self.spots, self.has_crews = random.Random(seed), {}, has_crews
        rng, pause = self.rng, {"minutes": 30, "earliest": "11:30", "latest": "13:00"}
        body = WHEN | {
            "depots": [self.place("lab") | {"takes_samples": rng.random() < 0.5}],
            "key_centers": [self.place("K") | {"windows": [{"end": "12:00"}, {"start": "13:00"}]}],
            "visits": [self.visit(f"V{number}") for number in range(14)],
            "technicians": [{"id": name, "capacity": 6} for name in ("T1", "T2")],
            "shift": {"start": "08:00", "end": "16:30", "break": pause},
            "travel": links(" ".join(map(str, range(40))), minutes=1) if on_network else {"speed_kmh": 60, "detour": 1},
            "tracking": "reports",
            "divert": rng.random() < 0.5,
        }
        self.desk = Desk(body, iterations=30)
        self.vans = [Van(self, name) for name in ("T1", "T2")]
        self.news = sorted(ticks(minute) for minute in rng.sample(range(8 * 60, 15 * 60), 10))

    def place(self, name):
        """On the equator, where a kilometre takes a minute."""
        kilometre = self.rng.choice([at for at in range(40) if ticks(at) not in self.spots.values()])
        self.spots[name] = ticks(kilometre)
        return {"id": name} | self.at(kilometre)

    def at(self, kilometre):
        return {"site": kilometre} if self.on_network else {"lat": 0, "lon": 10 + degrees(kilometre / 6371.0088)}

    def pipe(self, name):
        first, last = self.rng.sample(range(40), 2)
        self.spots[name], self.far_ends[name] = ticks(first), ticks(last)
        return {"id": name, "from": self.at(first), "to": self.at(last), "one_way": self.rng.random() < 0.25}

    def ends(self, stop):
        return (self.spots[stop.id], self.far_ends.get(stop.id))[:: -1 if stop.reversed else 1]

    def visit(self, name):
        rng, opens = self.rng, self.rng.randrange(8 * 60, 14 * 60)
        rules = [{"key_center": "K"}, {"window": {"start": clock(opens), "end": clock(opens + 40)}}]
        rules += [{"max_hold_minutes": 150}] + [{"crew": 2}] * self.has_crews
        fields = {key: value for rule in rules if rng.random() < 0.3 for key, value in rule.items()}
        place = self.pipe(name) if self.has_pipes and rng.random() < 0.5 else self.place(name)
        return place | {"service_minutes": rng.choice([5, 15, 45])} | fields

    def happening(self, now):
        rng, van = self.rng, self.rng.choice(self.vans)
        kind = rng.choice(["delay", "delay", "alert", "cancel"])
        if kind == "alert":
            return [alert(self.visit(f"N{len(self.spots)}"))]
        if kind == "cancel":
            return [cancel(stop.id) for stop in live_visits(van.sheet) if stop.begin > now][:1]
        minutes = rng.choice([5, 20, 70])
        van.held = range(van.held.start if now in van.held else now, max(now, van.held.stop) + ticks(minutes))
        for other in self.vans:
            if other.doing == van.doing == "working" and van.sheet[van.index].type == "visit":
                other.left += ticks(minutes) * (other is not van and other.is_at(van.sheet[van.index].id))
        return [delay(minutes, van.name)]

    def tell(self, now, events):
        self.desk.tell(self.desk.day.clock.moment(now).isoformat(), *events)

    def play(self):
        now = ticks(8 * 60)
        while now < NEVER:
            events = [report for van in self.vans for report in van.finish(now)]
            if events:
                self.tell(now, events)
            if self.news[:1] == [now]:
                self.tell(self.news.pop(0), self.happening(now))
            for van in self.vans:
                while van.go_on(now):
                    pass
            until = max(now, min([*self.news[:1], *(van.next_change(now) for van in self.vans)]))
            for van in self.vans:
                van.pass_time(now, until)
            now = until
        self.tell(ticks(23 * 60 + 59), [])


@pytest.mark.parametrize("has_crews", [False, True], ids=["alone", "crews"])
@pytest.mark.parametrize("seed", seeds(DAYS, 3))
def test_what_the_vans_did_is_what_the_service_said(seed, has_crews):
    check_diaries(World(seed, has_crews=has_crews))


@pytest.mark.parametrize("on_network", [False, True], ids=["lines", "network"])
@pytest.mark.parametrize("seed", seeds(DAYS // 3, 1))
def test_so_it_is_with_pipes(seed, on_network):
    check_diaries(World(seed, has_crews=seed % 2 == 1, has_pipes=True, on_network=on_network))


def check_diaries(world):
    world.play()
    desk, done = world.desk, Counter(world.desk.reasons.keys())
    for van, person in zip(world.vans, desk.day.technicians, strict=True):
        assert van.position == world.spots["lab"]
        said = [(s.id, s.begin, s.reported) for s in van.sheet if s.type in REPORTS and s.state != "aborted"]
        assert said == [(s.id, s.begin, s.departure) for s in van.diary if s.type in REPORTS]
        for words, _ in passed_limits(desk.day, person, van.diary):
            assert any(all(word in warning for word in (van.name, *words)) for warning in desk.warnings), words
        done.update(stop.id for stop in van.diary if stop.type == "visit" and not stop.role)
    assert done == Counter(visit.id for visit in desk.day.visits)
