"""Lists what a programme still requires on its open dates."""

from collections.abc import Mapping
from datetime import date
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.places import Priority
from solver.model.programme import Programme, dates_by_visit
from solver.model.units import NO_ROAD
from solver.periodic.layout import DRAW, FOR_DRAW, OWN, REPEAT, REQUIREMENT, SETTLED
from solver.periodic.own_dates import Frequencies, Share
from solver.periodic.rounds import in_rounds
from solver.programme.alone import Alone
from solver.programme.quotas import Quotas
from solver.search.encoding import set_columns
from solver.search.layout import NONE, Records, records

_RISING = Priority.LOW, Priority.NORMAL, Priority.URGENT
# All penalties together must stay below NEVER. A programme with more visits than this could not be solved anyway.
_MOST_WEIGHED = 2**19

# By quota: how many are drawn among the open dates of each period.
DrawCounts = list[dict[range, int]]


class _Row(NamedTuple):
    """The fields of `REQUIREMENT` that the programme decides."""

    kind: int
    first: int
    beyond: int
    times: int
    penalty: int
    is_urgent: bool = False
    visit: int = NONE
    quota: int = NONE
    weekdays: int = 0
    first_turn: int = 0
    first_round: int = 0
    beyond_round: int = 0


class Requirements:
    """`table` has each visit's own requirements, then the repeats, and then each quota's draws."""

    def __init__(
        self, programme: Programme, servable: NDArray[np.bool_], repeats: Mapping[date, Mapping[str, int]]
    ) -> None:
        """`servable` is by visit and open date."""
        self.programme, self._visits = programme, programme.problem.visits
        self._frequencies, self._quotas = Frequencies(programme), Quotas(programme)
        self.number = {visit.id: number for number, visit in enumerate(self._visits)}
        # Where roads are missing, a visit may still be reached by way of others.
        repeated, may_fit = dates_by_visit(repeats), servable | (programme.problem.travel.max() == NO_ROAD)
        self.own = [
            self._frequencies.own_dates(visit.id, fits, repeated.get(visit.id, ()))
            for visit, fits in zip(self._visits, may_fit, strict=True)
        ]
        pooled, alone = {name for quota in programme.quotas for name in quota.visits}, Alone(programme)
        # The members of pools that are left out of the turns. And by quota, those that take them.
        self.unservable = {name for name in pooled if self._is_in_doubt(name, servable) and not alone.is_servable(name)}
        able = pooled - self.unservable
        self.members = [[self.number[name] for name in self._quotas.in_turn(q, able)] for q in programme.quotas]
        self.week, self.week_room = self._weeks()
        draws = (self._quotas.draws[quota.id].items() for quota in programme.quotas)
        counts = [{range(*self._frequencies.open_range(period)): n for period, n in each if n} for each in draws]
        own = (max(map(len, each.patterns), default=sum(share.times for share in each.shares)) for each in self.own)
        # The most visits that can be booked.
        self.owed = sum(own) + sum(len(each.repeats) for each in self.own) + sum(sum(each.values()) for each in counts)
        self.draw(counts)

    def penalty(self, priority: Priority) -> int:
        """One outweighs all lower ones."""
        return int((min(self.owed, _MOST_WEIGHED) + 1) ** _RISING.index(priority))

    def draw(self, counts: DrawCounts) -> None:
        """Sets `table` and `turn` for these draws, and `shares` for their rows."""
        urgent = self.penalty(Priority.URGENT)
        rows = [self._own_row(visit, share) for visit, own in enumerate(self.own) for share in own.shares]
        repeats = [_Row(REPEAT, at, at + 1, 1, urgent, visit=n) for n, own in enumerate(self.own) for at in own.repeats]
        self.rows_of_repeats = range(len(rows), len(rows) + len(repeats))
        rows += repeats
        self.shares, self.rows_of_quota, turns = dict[int, range](), list[range](), list[int]()
        for quota, draws in enumerate(counts):
            first_row = len(rows)
            self._add_draws(quota, draws, rows, turns)
            self.rows_of_quota.append(range(first_row, len(rows)))
        self.table, self.turn = records(len(rows), REQUIREMENT), np.array(turns, np.int32)
        set_columns(self.table, **dict(zip(_Row._fields, zip(*rows, strict=True), strict=False)))

    def _own_row(self, visit: int, share: Share) -> _Row:
        penalty = self.penalty(Priority.URGENT if share.is_urgent else self._visits[visit].priority)
        return _Row(OWN, share.first, share.beyond, share.times, penalty, share.is_urgent, visit, NONE, share.weekdays)

    def _add_draws(self, quota: int, draws: dict[range, int], rows: list[_Row], turns: list[int]) -> None:
        members = [self._visits[member] for member in self.members[quota]]
        made = [len(self.programme.settled_dates.get(visit.id, ())) for visit in members]
        penalty, last_round = max((self.penalty(visit.priority) for visit in members), default=0), None
        for dates, group in groupby(in_rounds(made, draws), key=lambda each: each.dates):
            rounds = list(group)
            row = _Row(DRAW, dates.start, dates.stop, 0, penalty, quota=quota)
            row = row._replace(first_round=len(rows), beyond_round=len(rows) + len(rounds))
            for each in rounds:
                if each.round != last_round:
                    turns += [NONE if count <= each.round else SETTLED for count in made]
                self.shares[len(rows)], last_round = each.share, each.round
                rows.append(row._replace(times=each.times, first_turn=len(turns) - len(made)))

    def _is_in_doubt(self, name: str, servable: NDArray[np.bool_]) -> bool:
        number = self.number[name]
        return bool(self._visits[number].after) or not (self.own[number].allowed[servable[number]] & FOR_DRAW).any()

    def _weeks(self) -> tuple[Records, Records]:
        """`Horizon.week` and `Bookings.week_room`."""
        week, rooms = np.full((len(self.members), len(self.programme.open_dates)), NONE, np.int32), list[int]()
        for row, quota in zip(week, self.programme.quotas, strict=True):
            for period, room in self._quotas.week_limits(quota).items():
                row[slice(*self._frequencies.open_range(period))] = len(rooms)
                rooms.append(room)
        return week, np.array(rooms, np.int64)
