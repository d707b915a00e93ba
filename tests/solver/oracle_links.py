"""The best plan of a tiny day with crews or sequences, by trying every way to fill the roles and every order.

All routes with a linked visit are timed in one graph, where a circle of waits never settles. Their waiting and
overtime are not priced. It reads the problem's fields and shares no logic with the solver.
"""

from dataclasses import replace
from functools import cache
from itertools import groupby, permutations, product
from typing import NamedTuple

from solver import UNLIMITED, Priority, StopKind, Visit
from solver.model.crews import Role, part_id
from solver.model.units import COST_PER_TICK
from tests.solver import oracle
from tests.solver.oracle_times import Times, choices, earliest, urgency_and_lateness


class Order(NamedTuple):
    """A technician's calls, with what they cost if nobody is waited for."""

    way: oracle.Way
    # The node of each visit's begin, by the visit and not by the role. Empty if the route has no linked visit.
    nodes: dict[str, int]
    # For each choice of windows and of a leg for the break that holds for this route alone.
    choices: list[Times]
    # What it costs at least, without its times.
    bare: oracle.Way


def best_rank(problem, ways_home=None):
    """The rank of an optimal plan. `ways_home` is that of `oracle.best_rank`."""
    day = _Day(problem, ways_home or {})
    for _, casts in groupby(sorted(day.casts(), key=day.shortfall), key=day.shortfall):
        if (best := day.best_of(casts)) is not None:
            return best
    raise AssertionError("even a day with no visits has no plan")


def most_served(problem, ways_home=None):
    """How many visits any plan serves, whatever their priorities."""
    day = _Day(problem, ways_home or {})
    return next(len(cast) for cast in sorted(day.casts(), key=len, reverse=True) if day.best_of([cast]) is not None)


def rank_of(problem, solution):
    """The rank that a solution's calls deserve, or None when they break a rule."""
    return rank_of_calls(problem, {route.technician: route.calls for route in solution.routes})


def rank_of_calls(problem, routes):
    day = _Day(problem, {})
    taken = [(call.id, who) for who, calls in routes.items() for call in calls if call.kind == StopKind.VISIT]
    cast = {name: [who for part in parts for own, who in taken if own == part] for name, parts in day.parts.items()}
    cast = {name: crew for name, crew in cast.items() if crew}
    is_whole = all(len(set(crew)) == len(crew) == len(day.parts[name]) for name, crew in cast.items())
    if not is_whole or len(dict(taken)) < len(taken) or not day.has_prerequisites(cast):
        return None
    orders = []
    for technician in day.flat.technicians:
        calls = routes[technician.id]
        if (way := oracle.way_of(day.flat, technician, calls)) is None:
            return None
        orders.append([day.order(technician, way)])
    return day.best_choice(orders, None)


def _parts(visit):
    """Each role as a visit for one. What counts only once stays with the first."""
    first, *partners = visit.crew or (Role(),)
    pin = visit.technician or first.technician
    yield replace(visit, skills=visit.skills | first.skills, technician=pin, crew=(), after=None)
    ends = {"exit": visit.exit, "one_way": visit.one_way}
    for number, role in enumerate(partners, 1):
        own = {"skills": role.skills, "technician": role.technician, "window": visit.window, "windows": visit.windows}
        yield Visit(part_id(visit.id, number), visit.location, visit.service, samples=0, **own, **ends)


class _Day:
    """A cast names, for each visit that is served, the technician of each role."""

    def __init__(self, problem, ways_home):
        self.problem, self.ways_home = problem, ways_home
        self.flat = replace(problem, visits=tuple(part for visit in problem.visits for part in _parts(visit)))
        self.parts = {visit.id: [part.id for part in _parts(visit)] for visit in problem.visits}
        self.whole = {part: name for name, parts in self.parts.items() for part in parts}
        self.after = {visit.id: visit.after for visit in problem.visits if visit.after}
        crews = (visit.id for visit in problem.visits if len(visit.crew) > 1)
        self.linked = {*crews, *self.after, *(link.visit for link in self.after.values())}
        planned = (call for t in problem.technicians for call in t.planned if call.kind == StopKind.VISIT)
        self.promised = {self.whole.get(call.id) for call in planned} | {v.id for v in problem.visits if v.promised}
        self.orders = cache(self._orders)

    def casts(self):
        crews = [[None, *filter(self._may_fill(parts), self._crews(parts))] for parts in self.parts.values()]
        for chosen in product(*crews):
            cast = {name: crew for name, crew in zip(self.parts, chosen, strict=True) if crew}
            if self.has_prerequisites(cast):
                yield cast

    def _crews(self, parts):
        return permutations(self.flat.technician, len(parts))

    def _may_fill(self, parts):
        staff = self.flat.technician
        return lambda crew: all(oracle.may_take(self.flat, staff[w], [p]) for w, p in zip(crew, parts, strict=True))

    def has_prerequisites(self, cast):
        return all(link.visit in cast for name, link in self.after.items() if name in cast)

    def shortfall(self, cast):
        left = [[v.id for v in self.problem.visits if v.priority == p and v.id not in cast] for p in Priority]
        return [(len(names), len(self.promised.intersection(names))) for names in left]

    def best_of(self, casts):
        best = None
        for cast in casts:
            roles = [pair for name, crew in cast.items() for pair in zip(self.parts[name], crew, strict=True)]
            orders = []
            for name in self.flat.technician:
                orders.append(self.orders(name, tuple(part for part, who in roles if who == name)))
                if not orders[-1]:
                    break
            else:
                best = self.best_choice(orders, best)
        return best

    def _orders(self, name, share):
        technician = self.flat.technician[name]
        if not share and name in self.ways_home:
            ways = [oracle.overrun(self.flat, technician, self.ways_home[name])]
        elif self.linked.isdisjoint(map(self.whole.get, share)):
            ways = oracle.best_ways(self.flat, technician, share)
        else:
            ways = (oracle.timed(self.flat, technician, c) for c in oracle.legal_orders(self.flat, technician, share))
        orders = (self.order(technician, way) for way in ways if way)
        return sorted((order for order in orders if order.choices), key=lambda order: _cost(order.way))

    def order(self, technician, way):
        nodes = {self.whole[call.id]: n for n, call in enumerate(way.calls, 1) if call.kind == StopKind.VISIT}
        if self.linked.isdisjoint(nodes):
            return Order(way, {}, [Times([], [])], way)
        legs = oracle.legs_of(self.flat, technician, way.calls)
        alone = [times for times in choices(self.flat, technician, way.calls, legs) if self._begins([nodes], [times])]
        return Order(way, nodes, alone, way._replace(more=oracle.going_out(self.flat)))

    def best_choice(self, orders, best):
        """The best rank of one order for each technician, if it beats `best`. Waiting for others saves nothing."""
        least = [oracle.Way(o[0].way.calls, min(e.way.work for e in o), min(e.way.more for e in o)) for o in orders]

        def extend(chosen, held):
            nonlocal best
            if len(chosen) == len(orders):
                rank = min(self._rank(chosen, begins) for _, begins in held)
                best = rank if best is None else min(best, rank)
                return
            for order in orders[len(chosen)]:
                plan = [*chosen, order]
                if not self._go_one_way(plan):
                    continue
                if best is None or oracle.rank(self.problem, [each.way for each in plan] + least[len(plan) :]) < best:
                    tried = ((*others, times) for others, _ in held for times in order.choices)
                    timed = ((times, self._begins([each.nodes for each in plan], times)) for times in tried)
                    if kept := [(times, begins) for times, begins in timed if begins is not None]:
                        extend(plan, kept)

        extend([], [((), {})])
        return best

    def _go_one_way(self, plan):
        """Whether the members of each crew begin at the same end."""
        ways = {(self.whole[c.id], c.reversed) for order in plan for c in order.way.calls if c.kind == StopKind.VISIT}
        return len(ways) == len(dict(ways))

    def _begins(self, routes, chosen):
        """The earliest begin of each visit of these routes, or None when no timetable keeps the rules."""
        bounds, gaps, node = [], [], {}
        for nodes, times in zip(routes, chosen, strict=True):
            first = len(bounds)
            bounds += times.bounds
            gaps += [(first + a, first + b, least) for a, b, least in times.gaps]
            for name, own in nodes.items():
                partner = node.setdefault(name, first + own)
                gaps += [(partner, first + own, 0), (first + own, partner, 0)]
        for name, link in self.after.items():
            if name in node and link.visit in node:
                least = self.flat.visit[link.visit].service if link.min_lag is None else link.min_lag
                gaps.append((node[link.visit], node[name], least))
                gaps += [(node[name], node[link.visit], -link.max_lag)] if link.max_lag < UNLIMITED else []
        begins = earliest(Times(bounds, gaps))
        return None if begins is None else {name: begins[n] for name, n in node.items()}

    def _rank(self, plan, begins):
        rank = oracle.rank(self.problem, [order.bare for order in plan])
        visits = [(self.flat.visit[name], begin) for name, begin in begins.items()]
        return rank._replace(cost=rank.cost + urgency_and_lateness(self.problem, visits))


def _cost(way):
    return COST_PER_TICK * way.work + way.more
