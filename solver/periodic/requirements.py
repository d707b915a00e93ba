"""Turns what a programme owes into the kernels' tables."""

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model.places import Priority
from solver.model.programme import Programme, dates_by_visit
from solver.model.units import COST_PER_MINUTE, COST_PER_TICK
from solver.periodic import layout
from solver.periodic.layout import DRAW, FAR, FOR_DRAW, OWN, REPEAT, SETTLED, Horizon
from solver.periodic.own_dates import Frequencies, OwnDates
from solver.periodic.rounds import in_rounds
from solver.programme.alone import Alone
from solver.programme.quotas import Quotas
from solver.search.encoding import set_columns
from solver.search.layout import NONE, Day, Records, records

# Moving a visit to another date costs as much as handing this many on to other technicians.
_HANDOVERS_A_MOVE = 6
# In minutes. A visit goes off its weekday or its pattern only if need be.
_OFF_MINUTES = 10_000
# The chance that a ruin frees the dates of a visit that has several in a period, and of one that has no others.
_FREED, _FREED_IN_VAIN = 0.7, 0.1
# A ruin frees all periods of a visit so often, over their number: if a weekday or a most gap ties them, and if not.
_TIED, _UNTIED = 2.0, 0.3
_LEVELS = {Priority.LOW: 0, Priority.NORMAL: 1, Priority.URGENT: 2}

# By quota: how many are drawn among the open dates of each period.
DrawCounts = list[dict[range, int]]


class Requirements:
    """`table` has each visit's own requirements, then the repeats, and then each quota's draws."""

    def __init__(
        self,
        programme: Programme,
        servable: NDArray[np.bool_],
        repeats: Mapping[date, Mapping[str, int]],
        *,
        trusts_servable: bool,
    ) -> None:
        self.programme, self._visits = programme, programme.problem.visits
        self._frequencies, self._quotas = Frequencies(programme), Quotas(programme)
        self.number = {visit.id: number for number, visit in enumerate(self._visits)}
        repeated = dates_by_visit(repeats)
        self.own = [
            self._frequencies.own_dates(visit.id, fits | (not trusts_servable), repeated.get(visit.id, ()))
            for visit, fits in zip(self._visits, servable, strict=True)
        ]
        self._allowed = np.array([own.allowed for own in self.own])
        pooled = {name for quota in programme.quotas for name in quota.visits}
        # The members of pools that are left out of the turns.
        self.unservable = {name for name in pooled if self._is_in_doubt(name, servable)}
        self.unservable -= set(filter(Alone(programme).is_servable, self.unservable))
        able = pooled - self.unservable
        self._members = [[self.number[name] for name in self._quotas.in_turn(q, able)] for q in programme.quotas]
        self._week, self.week_room = self._weeks()
        draws = (self._quotas.draws[quota.id].items() for quota in programme.quotas)
        self.draw([{range(*self._frequencies.open_range(p)): n for p, n in each if n} for each in draws])

    def _is_in_doubt(self, name: str, servable: NDArray[np.bool_]) -> bool:
        number = self.number[name]
        return bool(self._visits[number].after) or not (servable[number] & (self._allowed[number] & FOR_DRAW > 0)).any()

    def draw(self, counts: DrawCounts) -> None:
        """Sets `table` and `turn` for these draws, and `shares` for their rows."""
        columns = "kind", "visit", "quota", "first", "beyond", "times", "penalty", "weekdays", "first_turn"
        urgent, levels = _LEVELS[Priority.URGENT], [_LEVELS[visit.priority] for visit in self._visits]
        rows = [
            (OWN, visit, NONE, s.first, s.beyond, s.times, urgent if s.is_urgent else levels[visit], s.weekdays, 0)
            for visit, own in enumerate(self.own)
            for s in own.shares
        ]
        self.rows_of_repeats = range(len(rows), len(rows) + sum(len(own.repeats) for own in self.own))
        rows += [(REPEAT, n, NONE, at, at + 1, 1, urgent, 0, 0) for n, own in enumerate(self.own) for at in own.repeats]
        self.shares: dict[int, range] = {}
        self.rows_of_quota: list[range] = []
        turns: list[int] = []
        for quota, (members, draws) in enumerate(zip(self._members, counts, strict=True)):
            made = [len(self.programme.settled_dates.get(self._visits[member].id, ())) for member in members]
            level, last_round, first_row = max((levels[member] for member in members), default=0), None, len(rows)
            for each in in_rounds(made, draws):
                if each.round != last_round:
                    turns += [NONE if count <= each.round else SETTLED for count in made]
                self.shares[len(rows)], last_round, dates = each.share, each.round, each.dates
                rows.append((DRAW, NONE, quota, dates.start, dates.stop, each.times, level, 0, len(turns) - len(made)))
            self.rows_of_quota.append(range(first_row, len(rows)))
        self.table, self.turn = records(len(rows), layout.REQUIREMENT), np.array(turns, np.int32)
        set_columns(self.table, **dict(zip(columns, zip(*rows, strict=True), strict=False)))
        self._weigh()
        self._find_rounds()

    def _weigh(self) -> None:
        """Turns levels into penalties, of which one outweighs all lower ones."""
        table, self._penalties = self.table, [1]
        most = table["times"].copy()
        for row in np.flatnonzero(table["kind"] == OWN):
            most[row] = max(map(len, self.own[table["visit"][row]].patterns), default=most[row])
        self.owed = int(most.sum())
        for level in range(len(_LEVELS) - 1):
            self._penalties.append(self._penalties[-1] * (1 + int(most[table["penalty"] == level].sum())))
        table["is_urgent"] = table["penalty"] == _LEVELS[Priority.URGENT]
        table["penalty"] = np.array(self._penalties)[table["penalty"]]

    def _find_rounds(self) -> None:
        by_period: dict[tuple[int, int], list[int]] = {}
        for row in self.shares:
            by_period.setdefault((self.table["quota"][row], self.table["first"][row]), []).append(row)
        for rows in by_period.values():
            self.table["first_round"][rows], self.table["beyond_round"][rows] = rows[0], rows[-1] + 1

    def _weeks(self) -> tuple[Records, Records]:
        week, rooms = np.full((len(self._members), len(self.programme.open_dates)), NONE, np.int32), list[int]()
        for row, quota in zip(week, self.programme.quotas, strict=True):
            for period, room in self._quotas.week_limits(quota).items():
                row[slice(*self._frequencies.open_range(period))] = len(rooms)
                rooms.append(room)
        return week, np.array(rooms, np.int64)

    def horizon(self, days: list[Day]) -> Horizon:
        programme, first = self.programme, self.programme.calendar.span.start
        dates, visits = records(len(days), layout.DATE), self.visit_table.copy()
        set_columns(dates, number=[(day - first).days for day in programme.open_dates])
        dates["weekday"] = self._frequencies.weekdays
        visits["weight"] = np.array(self._penalties)[visits["weight"]]
        patterns = [pattern for own in self.own for pattern in own.patterns]
        pattern, quota = records(len(patterns), layout.PATTERN), records(len(self._members), layout.QUOTA)
        pattern["first"], pattern["size"] = _ranges(patterns)
        quota["first_member"], quota["members"] = _ranges(self._members)
        quota["least_service_cost"] = [visits["service_cost"][each].min() if each else 0 for each in self._members]
        memberships = np.array([each for own in self.memberships for each in own], layout.MEMBERSHIP)
        tables = pattern, _joined(patterns), _joined(self._settled), quota, _joined(self._members), memberships
        return Horizon(days, dates, visits, self._allowed, *tables, self._week, self._terms())

    def _terms(self) -> Records:
        programme, terms = self.programme, records(1, layout.PROGRAMME_TERMS)[0]
        objective = programme.problem.objective
        terms["dates"], terms["visits"] = len(programme.open_dates), len(self._visits)
        terms["requirements"], terms["owed"], terms["lab_capacity"] = len(self.table), self.owed, programme.lab_capacity
        terms["moved_cost"] = round(_HANDOVERS_A_MOVE * objective.stability * COST_PER_MINUTE)
        terms["off_cost"], terms["uses_all_technicians"] = _OFF_MINUTES * COST_PER_MINUTE, objective.use_all_technicians
        return terms

    @cached_property
    def _settled(self) -> list[list[int]]:
        made, first = self.programme.settled_dates, self.programme.calendar.span.start
        return [[(day - first).days for day in made.get(visit.id, ())] for visit in self._visits]

    @cached_property
    def memberships(self) -> list[list[tuple[int, int]]]:
        """Of each visit."""
        found: list[list[tuple[int, int]]] = [[] for _ in self._visits]
        for number, (quota, members) in enumerate(zip(self.programme.quotas, self._members, strict=True)):
            places = {visit: place for place, visit in enumerate(members)}
            for name in quota.visits:
                found[self.number[name]].append((number, places.get(self.number[name], NONE)))
        return found

    @cached_property
    def visit_table(self) -> Records:
        """`Horizon.visit`, with levels for weights."""
        table, calendar = records(len(self._visits), layout.VISIT), self.programme.calendar
        frequencies = [self.programme.frequency(visit.id) for visit in self._visits]
        table["first_requirement"], table["requirements"] = _ranges([own.shares for own in self.own])
        table["first_pattern"], table["patterns"] = _ranges([own.patterns for own in self.own])
        table["first_settled"], table["settled"] = _ranges(self._settled)
        table["first_membership"], table["memberships"] = _ranges(self.memberships)
        set_columns(
            table,
            least_gap=[frequency.least_gap(calendar) for frequency in frequencies],
            most_gap=[min(frequency.max_gap_days or FAR, FAR) for frequency in frequencies],
            drawn_gap=[max(1, frequency.min_gap_days or 0) for frequency in frequencies],
            weekdays=[own.weekdays for own in self.own],
            samples=[visit.samples for visit in self._visits],
            service_cost=[COST_PER_TICK * visit.service * visit.crew_size for visit in self._visits],
            prerequisite=[self.number[visit.after.visit] if visit.after else NONE for visit in self._visits],
            weight=[_LEVELS[visit.priority] for visit in self._visits],
            period_chance=[_period_chance(own) for own in self.own],
        )
        for visit in np.flatnonzero(table["prerequisite"] != NONE):
            # Its dates follow those of its prerequisite.
            table["period_chance"][visit], earlier = 1, table["prerequisite"][visit]
            while earlier != NONE:
                table["depth"][visit] += 1
                table["weight"][earlier] = max(table["weight"][earlier], table["weight"][visit])
                earlier = table["prerequisite"][earlier]
        is_tied = (table["weekdays"] > 0) | (table["most_gap"] < FAR)
        table["horizon_chance"] = np.minimum(
            0.5, np.where(is_tied, _TIED, _UNTIED) / np.maximum(1, table["requirements"])
        )
        table["horizon_chance"][[all(s.beyond - s.first == 1 for s in own.shares) for own in self.own]] = 0
        return table


def _period_chance(own: OwnDates) -> float:
    if all(share.times <= 1 for share in own.shares):
        return 1
    return _FREED_IN_VAIN if len(own.patterns) == 1 else _FREED


def _ranges(lists: list[list[Any]]) -> tuple[Records, Records]:
    """Where each list begins once they are joined, and its length."""
    sizes = np.array([len(each) for each in lists], np.int64)
    return np.cumsum(sizes) - sizes, sizes


def _joined(lists: list[list[int]]) -> Records:
    return np.array([number for each in lists for number in each], np.int64)
