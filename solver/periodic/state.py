"""One search's schedule, as Python sees it."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from solver.evaluation.trials import Calls
from solver.model.budget import Budget, Progress
from solver.model.calls import StopKind
from solver.model.units import COST_PER_MINUTE
from solver.periodic import layout
from solver.periodic.dates import Dates
from solver.periodic.encoding import horizon_of
from solver.periodic.entries import ADOPT, ANNEAL, FILL, LEVEL, step
from solver.periodic.layout import IDLE_COST, OWN, Bookings
from solver.periodic.requirements import Requirements
from solver.search.layout import NEVER, NONE, STATUS, Records, records

# What timing each date's routes takes in Python, for each date and each visit, and explaining those that are missing.
_SECONDS_A_DATE, _SECONDS_A_VISIT, _SECONDS_A_MISSING, _MOST_EXPLAINING = 4e-3, 1.5e-4, 2e-3, 2.0
_LEVELLING_PASSES = 3

# The visit, the first and the last of the requirements, and the date.
Task = tuple[int, int, int, int]


class ProgrammeState:
    def __init__(self, dates: Dates, requirements: Requirements, seed: int) -> None:
        self.requirements, days = requirements, dates.programme.open_dates
        seeds = np.random.SeedSequence(seed).generate_state(len(days) + 1, np.uint64)
        self.days = [dates.state(day, own_seed) for day, own_seed in zip(days, seeds[1:], strict=True)]
        self.status = records(1, STATUS)[0]
        self.status["random"] = seeds[0]
        self._open_books([own.choice for own in requirements.own])

    def start_from(
        self, routes: Sequence[Sequence[Calls]], tasks: Sequence[Task], choices: Sequence[int], in_shares: bool = False
    ) -> None:
        """Starts afresh from each date's routes, less the visits that none of their `tasks` books."""
        for day, own in zip(self.days, routes, strict=True):
            day.start_from(own)
            if day.is_broken():
                day.mend()
        self._open_books(choices)
        self.keep_to_shares(in_shares)
        is_routed = [day.placements["route"] != NONE for day in self.days]
        self._step(ADOPT, [task for task in tasks if is_routed[task[3]][task[0]]])
        if self.status["kept_shortfall"] == NEVER:
            # With a missing road, a route can break as it loses a visit.
            self.start_from([day.encoding.ways_home for day in self.days], [], choices)

    def _open_books(self, choices: Sequence[int]) -> None:
        wanted, dates = self.requirements, len(self.days)
        self.horizon = horizon_of(wanted, [day.day for day in self.days])
        self.table, visits = wanted.table.copy(), records(len(wanted.own), layout.VISIT_STATE)
        visits["choice"] = visits["kept_choice"] = visits["best_choice"] = choices
        for visit in np.flatnonzero(self.horizon.visit["patterns"]).tolist():
            pattern = wanted.own[visit].patterns[choices[visit]]
            self.table["times"][self.horizon.visit["first_requirement"][visit]] = len(pattern)
        totals = records(1, layout.TOTALS)[0]
        totals["missing"], totals["shortfall"] = self.table["times"].sum(), self.table["times"] @ self.table["penalty"]
        totals["patience"] = NEVER
        self.status["kept_shortfall"] = self.status["best_shortfall"] = NEVER
        self.status["slack"], self.status["stamp"] = 0, 1
        own_times = self.table["times"][self.table["kind"] == OWN].max(initial=0)
        self.bookings = Bookings(
            search=[day.search for day in self.days],
            date=records(dates, layout.DATE_STATE),
            visit=visits,
            requirement=self.table,
            booked=np.full((len(visits), dates), NONE, np.int32),
            best_booked=np.full((len(visits), dates), NONE, np.int32),
            turn=wanted.turn.copy(),
            week_room=wanted.week_room.copy(),
            touched=np.zeros(dates, np.int64),
            changed=np.zeros(len(visits), np.int64),
            journal=records(2 * wanted.owed, layout.BOOKING),
            unsaved=np.zeros(dates, np.int64),
            queue=records(wanted.owed + len(self.table) + layout.SPARE_TASKS, layout.TASK),
            cut=np.zeros((dates, self.days[0].technician_count), np.int64),
            price=np.zeros(dates, np.int64),
            cell=records((dates + 1, own_times + 1), layout.CELL),
            totals=totals,
            status=self.status,
        )

    def keep_to_shares(self, is_kept: bool) -> None:
        """Whether each round of a quota has only its own share of a period's dates."""
        wanted = self.requirements
        self.table["first"], self.table["beyond"] = wanted.table["first"], wanted.table["beyond"]
        for row, share in wanted.shares.items() if is_kept else ():
            self.table["first"][row], self.table["beyond"][row] = share.start, share.stop

    def _step(self, action: int, tasks: Sequence[Task]) -> None:
        table = records(len(tasks), layout.TASK)
        table["visit"], table["first"], table["last"], table["date"] = np.array(tasks, np.int64).reshape(-1, 4).T
        step(self.horizon, self.bookings, action, table, len(tasks), 1, 0.0)

    def fill(self, tasks: Iterable[Task], *, thorough: bool) -> None:
        """Tries each task, and keeps what serves more."""
        self.status["thorough"], self.status["slack"] = thorough, 0
        self._step(FILL, list(tasks))

    def level(self) -> None:
        """Moves routes to emptier dates, where that costs nothing."""
        for _ in range(_LEVELLING_PASSES):
            works = [day.routes["work"].sum() for day in self.days]
            self._step(LEVEL, [(NONE, NONE, NONE, date) for date in np.argsort(works, kind="stable").tolist()])

    def anneal(self, iterations: int, planned: int, least_progress: float) -> None:
        step(self.horizon, self.bookings, ANNEAL, records(0, layout.TASK), iterations, planned, least_progress)

    def best_routes(self) -> list[list[Calls]]:
        return [day.best() for day in self.days]

    def best_bookings(self, routes: Sequence[Sequence[Calls]]) -> Iterator[tuple[int, int, int]]:
        """The date, the visit and the requirement of each visit in the best `routes`."""
        for date, own in enumerate(routes):
            for visit in self.visits_in(own):
                yield date, visit, int(self.bookings.best_booked[visit, date])

    def visits_in(self, routes: Iterable[Calls]) -> list[int]:
        """Prerequisites first."""
        number, depth = self.requirements.number, self.horizon.visit["depth"]
        names = (call.id for calls in routes for call in calls if call.kind == StopKind.VISIT)
        return sorted({number[name] for name in names if name in number}, key=lambda visit: (depth[visit], visit))

    @property
    def best_choices(self) -> Records:
        return self.bookings.visit["best_choice"].copy()

    @property
    def score(self) -> tuple[int, int]:
        return int(self.status["best_shortfall"]), int(self.status["best_cost"])

    @property
    def missing(self) -> int:
        """In the best schedule."""
        return int(self.bookings.totals["best_missing"])

    @property
    def seconds_to_finish(self) -> float:
        explaining = min(_MOST_EXPLAINING, _SECONDS_A_MISSING * self.missing)
        return _SECONDS_A_DATE * len(self.days) + _SECONDS_A_VISIT * self.requirements.owed + explaining

    def report(self, budget: Budget, fraction: float, iterations: int) -> None:
        objective = self.score[1] % IDLE_COST / COST_PER_MINUTE
        budget.on_progress(Progress(min(1.0, fraction), budget.spent, iterations, objective, self.missing))
