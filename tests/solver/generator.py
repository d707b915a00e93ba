"""Seeded days with any subset of the rules, tight enough that each rule often binds."""

import random
from dataclasses import replace

import numpy as np

from solver import (
    NO_ROAD,
    UNLIMITED,
    Break,
    Call,
    HeldKey,
    KeyCenter,
    Lab,
    Objective,
    Priority,
    Problem,
    ReversedCall,
    Shift,
    StopKind,
    Technician,
    Underway,
    Visit,
    Window,
    ticks,
)
from solver.model.crews import After, Role, part_id

RULES = (
    "keys",
    "other_returns",  # Keys that go back to another center. Brings `keys` with it.
    "windows",
    "shift_ends",
    "durations",
    "breaks",
    "skills",
    "pins",
    "capacity",
    "holding_times",
    "priorities",  # Without `urgency`, urgent visits only go first into the plan, not into the route.
    "urgency",  # Brings `priorities` with it.
    "balance",
    "use_all",
    "depots",
    "asymmetric",
    "non_metric",
    "no_roads",
    "shared_places",
    "underway",  # Technicians who have set out, with keys and samples in hand.
    "planned",  # A plan in force, which may no longer hold.
)
PAPER_RULES = ("keys", "other_returns", "durations", "use_all")
MORNING_RULES = tuple(rule for rule in RULES if rule not in ("underway", "planned"))

WORKDAY_RULES = ("several_windows", "due", "labs", "overtime", "waiting", "per_technician", "fairness", "promises")
ALL_RULES = RULES + WORKDAY_RULES
LINK_RULES = ("crews", "sequences")

SKILLS = ("chlorine", "confined_space")
MORNING = ticks(8 * 60)
SIDE_MINUTES = 40


def some_rules(seed, among=RULES):
    """A few of the rules on some seeds, and most of them on others."""
    rng = random.Random(f"rules {seed}")
    share = rng.choice((0.15, 0.4, 0.8))
    return tuple(rule for rule in among if rng.random() < share)


def random_problem(seed, rules=RULES, *, visits=5, technicians=2, key_centers=2):
    if unknown := set(rules) - {*ALL_RULES, *LINK_RULES, "pipes"}:
        raise ValueError(f"unknown rules: {sorted(unknown)}")
    generator = _Generator(seed, rules, visits, technicians, key_centers)
    return generator.with_pipes(generator.with_links(generator.with_workday_rules(generator.problem())))


def enumerable(rules):
    """Without the costs that the oracles do not know: waiting beside labs, and waiting and overtime beside links."""
    unknown = ("waiting", "overtime") if set(LINK_RULES) & set(rules) else ("waiting",) if "labs" in rules else ()
    return tuple(rule for rule in rules if rule not in unknown)


class _Generator:
    def __init__(self, seed, rules, visits, technicians, key_centers):
        self.rng = random.Random(seed)
        self.rules = set(rules)
        self.names = [f"T{number}" for number in range(1, technicians + 1)]
        self.depots = range(3 if "depots" in rules else 1)
        center_count = key_centers if {"keys", "other_returns"} & self.rules else 0
        self.centers = {f"K{n + 1}": len(self.depots) + n for n in range(center_count)}
        self.sites = range(len(self.depots) + center_count, len(self.depots) + center_count + visits)
        self.load = visits / max(1, technicians)
        # About what a route takes, in minutes. Every limit is drawn around it.
        self.span = 60 + 25 * self.load + 20 * min(center_count, self.load)

    def uses(self, rule, share=1.0):
        return rule in self.rules and self.rng.random() < share

    def part(self, low, high):
        return ticks(self.span * self.rng.uniform(low, high))

    def problem(self):
        travel = self.travel()
        centers = tuple(
            KeyCenter(name, location, ticks(self.rng.randint(0, 6)), self.window(0.3, 0.5, 1.2))
            for name, location in self.centers.items()
        )
        visits = [self.visit(number, location) for number, location in enumerate(self.sites, start=1)]
        staff = [self.technician(name) for name in self.names]
        now = MORNING + self.part(0.1, 0.4) if self.uses("underway") else None
        owners = {visit.id: self.rng.choice([*self.names, None]) for visit in visits}
        for index, technician in enumerate(staff):
            own = [visit for visit in visits if owners[visit.id] == technician.id]
            if self.uses("underway", 0.7):
                technician = replace(technician, underway=self.underway(technician, own, now))
            if self.uses("planned"):
                technician = replace(technician, planned=self.planned(technician, own))
            staff[index] = technician
        return Problem(travel, tuple(visits), tuple(staff), centers, self.objective(), now)

    def with_workday_rules(self, problem):
        """They are drawn last, so that the rest of a seed's day is the same without them."""
        rng, labs = self.rng, ()
        if self.uses("labs"):
            spots = rng.sample([*self.depots, self.sites.stop - 1], rng.choice((1, 1, 2)))
            labs = tuple(Lab(f"L{at}", at, ticks(rng.choice((0, 5))), self.window(0.4, 0.6, 1.5)) for at in set(spots))
        visits = [
            replace(visit, due=MORNING + self.part(0, 0.6)) if self.uses("due", 0.5) else visit
            for visit in problem.visits
        ]
        visits = [replace(visit, promised=self.uses("promises", 0.5)) for visit in visits]
        staff = [
            replace(
                someone,
                shift=replace(someone.shift, overtime=self.part(0, 0.3) if self.uses("overtime", 0.8) else 0),
                end_lab=next((lab.id for lab in labs if lab.location == someone.end), None),
                underway=someone.underway and replace(someone.underway, at_depot=self.uses("waiting", 0.3)),
            )
            for someone in problem.technicians
        ]
        weights = {"waiting": (0.5, 2), "per_technician": (15, 60), "fairness": (0.5, 100)}
        objective = replace(
            problem.objective, **{w: rng.choice(values) for w, values in weights.items() if self.uses(w)}
        )
        visits, centers, labs = (tuple(map(self.in_windows, group)) for group in (visits, problem.key_centers, labs))
        return Problem(problem.travel, visits, tuple(staff), centers, objective, problem.now, labs)

    def with_links(self, problem):
        """Drawn after all else, for the same reason. A visit may follow any that is before it in a random order."""
        if not self.rules.intersection(LINK_RULES):
            return problem
        visits = {v.id: replace(v, crew=self.crew(v)) if self.uses("crews", 0.5) else v for v in problem.visits}
        order = self.rng.sample(list(visits), len(visits))
        for place, name in enumerate(order):
            if place and self.uses("sequences", 0.45):
                first = self.rng.choice((order[place - 1], self.rng.choice(order[:place])))
                visits[name] = replace(visits[name], after=self.after(visits[first]))
        staff = self.with_planned_partners(problem.technicians, visits) if self.uses("planned") else problem.technicians
        return replace(problem, visits=tuple(visits.values()), technicians=staff)

    def with_pipes(self, problem):
        """Drawn after the links. A plan in force has any directions, also ones that break the rules."""
        if "pipes" not in self.rules:
            return problem
        rng = self.rng
        visits = tuple(
            replace(visit, exit=rng.randrange(self.sites.stop), one_way=rng.random() < 0.25)
            if rng.random() < 0.7
            else visit
            for visit in problem.visits
        )
        staff = tuple(
            replace(someone, planned=tuple(map(self.any_way, someone.planned))) for someone in problem.technicians
        )
        return replace(problem, visits=visits, technicians=staff)

    def any_way(self, call):
        return ReversedCall(*call) if call.kind == StopKind.VISIT and self.rng.random() < 0.4 else call

    def crew(self, visit):
        """Now and then one that the day's technicians cannot make up."""
        size = self.rng.choice((2, 2, 3)) if len(self.names) > 2 or self.rng.random() < 0.2 else 2
        return tuple(
            Role(
                frozenset(skill for skill in SKILLS if self.uses("skills", 0.15)),
                self.rng.choice(self.names) if may_pin and self.names and self.uses("pins", 0.15) else None,
            )
            for may_pin in (visit.technician is None, *[True] * (size - 1))
        )

    def after(self, first):
        min_lag = self.rng.choice((None, None, 0, self.part(0, 0.2), self.part(0, 0.4)))
        least = first.service if min_lag is None else min_lag
        max_lag = self.rng.choice((UNLIMITED, UNLIMITED, least, least + self.part(0, 0.1), least + self.part(0, 0.4)))
        return After(first.id, min_lag, max_lag)

    def with_planned_partners(self, staff, visits):
        """Most planned crews are whole. Their routes may wait for each other in a circle."""
        planned = {someone.id: list(someone.planned) for someone in staff}
        for lead in staff:
            for name in (call.id for call in lead.planned if call.kind == StopKind.VISIT):
                others = self.rng.sample([who for who in planned if who != lead.id], len(planned) - 1)
                for role, who in zip(range(1, visits[name].crew_size), others, strict=False):
                    if self.rng.random() < 0.9:
                        at = self.rng.randint(0, len(planned[who]))
                        planned[who].insert(at, Call(StopKind.VISIT, part_id(name, role)))
        return tuple(replace(someone, planned=tuple(planned[someone.id])) for someone in staff)

    def in_windows(self, place):
        if not self.uses("several_windows", 0.4):
            return place
        starts = [MORNING + self.part(0, 1) for _ in range(self.rng.choice((2, 2, 2, 2, 3, 3, 3, 1, 0)))]
        return replace(place, window=Window(), windows=tuple(Window(at, at + self.part(0, 0.3)) for at in starts))

    def travel(self):
        rng = np.random.default_rng(self.rng.getrandbits(32))
        size = self.sites.stop
        x, y = rng.uniform(0, ticks(SIDE_MINUTES), (2, size))
        travel = np.ceil(np.hypot(x[:, None] - x, y[:, None] - y))
        if self.uses("asymmetric"):
            height = rng.integers(0, ticks(15), size)
            travel += np.maximum(0, height - height[:, None])
        if self.uses("non_metric"):
            travel *= rng.choice((0.1, 1, 1, 4), (size, size))
        if self.uses("no_roads"):
            travel[rng.random((size, size)) < 0.15] = NO_ROAD
        np.fill_diagonal(travel, 0)
        return travel.astype(np.int32)

    def window(self, share, shortest, longest):
        if not self.uses("windows", share):
            return Window()
        start = MORNING + self.part(0, 0.7)
        end = start + self.part(shortest, longest)
        return self.rng.choice((Window(start, end), Window(start, end), Window(start=start), Window(end=end)))

    def visit(self, number, location):
        rng = self.rng
        center = rng.choice(list(self.centers)) if self.centers and rng.random() < 0.45 else None
        ranked = self.uses("priorities") or self.uses("urgency")
        return Visit(
            f"{'W' if center else 'H'}{number}",
            rng.randrange(self.sites.stop) if self.uses("shared_places", 0.4) else location,
            ticks(rng.choice((0, 5, 10, 15, 20))),
            key_center=center,
            key_return=rng.choice(list(self.centers)) if center and self.uses("other_returns", 0.7) else None,
            window=self.window(0.6, 0, 0.4),
            skills=frozenset(skill for skill in SKILLS if self.uses("skills", 0.25)),
            samples=rng.randint(0, 4) if self.uses("capacity") else 1,
            priority=rng.choice([*Priority, Priority.NORMAL]) if ranked else Priority.NORMAL,
            technician=rng.choice(self.names) if self.names and self.uses("pins", 0.3) else None,
            **({"max_hold": self.part(0.2, 0.8)} if self.uses("holding_times", 0.45) else {}),
        )

    def technician(self, name):
        rng = self.rng
        return Technician(
            name,
            rng.choice(self.depots),
            rng.choice(self.depots),
            self.shift(),
            frozenset(skill for skill in SKILLS if self.uses("skills", 0.6)),
            **({"capacity": rng.randint(1, 3 + round(3 * self.load))} if self.uses("capacity", 0.8) else {}),
        )

    def shift(self):
        shift = Shift(MORNING)
        if self.uses("shift_ends", 0.85):
            shift = Shift(MORNING + self.rng.choice((0, self.part(0, 0.2))), MORNING + self.part(0.7, 1.5))
        if self.uses("durations", 0.85):
            shift = replace(shift, max_duration=self.part(0.55, 1.2))
        if self.uses("breaks", 0.85):
            earliest = MORNING + self.part(0.1, 0.6)
            pause = Break(ticks(self.rng.choice((10, 30))), earliest, earliest + self.part(0, 0.25))
            shift = replace(shift, break_=pause)
        return shift

    def underway(self, technician, own, now):
        rng = self.rng
        keys = [HeldKey(visit.id, visit.return_center) for visit in own if visit.key_center and rng.random() < 0.7]
        if self.centers and rng.random() < 0.4:
            keys.append(HeldKey(f"served by {technician.id}", rng.choice(list(self.centers))))
        departed = technician.shift.start
        free_at = max(now, departed) + self.part(0, 0.15)
        return Underway(
            rng.randrange(self.sites.stop),
            free_at,
            departed,
            work=rng.randint(0, free_at - departed),
            visits=rng.randint(0, 2),
            samples=rng.randint(0, 2),
            keys=tuple(keys),
            **({"samples_due": free_at + self.part(0.2, 1)} if self.uses("holding_times", 0.4) else {}),
        )

    def planned(self, technician, own):
        """The visits in any order, with all pickups before them and all returns after."""
        held = {key.well for key in technician.keys}
        pickups = {visit.key_center for visit in own if visit.id not in held} - {None}
        returns = {visit.return_center for visit in own} - {None} | {key.return_center for key in technician.keys}
        return (
            *(Call(StopKind.KEY_PICKUP, center) for center in sorted(pickups)),
            *(Call(StopKind.VISIT, visit.id) for visit in self.rng.sample(own, len(own))),
            *(Call(StopKind.KEY_RETURN, center) for center in sorted(returns)),
        )

    def objective(self):
        return Objective(
            use_all_technicians=self.uses("use_all"),
            balance=self.rng.choice((0.25, 1, 3)) if self.uses("balance") else 0,
            urgency=self.rng.choice((0.5, 3)) if self.uses("urgency") else 0,
            stability=self.rng.choice((0, 10, 40)) if self.uses("planned") else 10,
        )
