"""The instances of a folder and the made-up days, each with the time that it gets and its best known total."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from pathlib import Path

from benchmarks.compare import best_known
from benchmarks.compare.kinds import ENDINGS, Instance, Kind, read_instance
from benchmarks.compare.town_days import town_problem
from solver import Objective, Problem, minutes
from solver.formats import paper_limit
from solver.formats.paper import fleet

# The most visits of an instance whose optimum is expected, and the seconds for instances up to each size.
SMALL = 20
_SECONDS = {SMALL: 0.1, 50: 0.2}
_VISITS_A_SECOND = 200
_WINDOW_VISITS_A_SECOND = 50
# The seconds for an instance with crews that has fewer visits than this, and for any other.
_FEW_CREW_VISITS, _CREW_SECONDS = 40, (1, 5)
# The seconds for an instance with up to so many pipes, and for any other.
_PIPE_SECONDS, _MOST_PIPE_SECONDS = {55: 1, 199: 5}, 20
# No parameter of the search was chosen on these days.
_TOWN_SEEDS = (101, 102)
KEYS, EVERY_RULE, CREWS = "keys", "every rule", "crews"


@dataclass(frozen=True)
class Case:
    name: str
    setting: str
    problem: Problem = field(compare=False)
    seconds: float
    best_known: float | None = None
    # The minutes that the published totals leave out.
    uncounted: float = 0
    # How far the rounding of its travel times to ticks can move a total from the published one.
    rounding: float = 0

    @property
    def visits(self) -> int:
        return len(self.problem.visits)

    @property
    def service(self) -> float:
        """The part of a total that is the same in every plan. The rest is driving, with the calls at key centers."""
        return _service(self.problem) - self.uncounted

    @property
    def group(self) -> str:
        """The paper reports the mean of the instances whose names differ only in the last number."""
        return self.name.rpartition("-")[0]


def grouped(cases: Iterable[Case]) -> dict[tuple[int, str], list[Case]]:
    """By size and setting, the smallest first."""
    groups: dict[tuple[int, str], list[Case]] = {}
    for case in sorted(cases, key=lambda case: (case.visits, case.setting)):
        groups.setdefault((case.visits, case.setting), []).append(case)
    return groups


def largest(cases: list[Case]) -> list[Case]:
    return next(reversed(grouped(cases).values()), [])


def smallest(cases: list[Case]) -> list[Case]:
    return next(iter(grouped(cases).values()), [])


def without_keys(case: Case) -> Case:
    visits = tuple(replace(visit, key_center=None, key_return=None) for visit in case.problem.visits)
    problem = replace(case.problem, visits=visits, key_centers=())
    return replace(case, setting="no keys", problem=problem, best_known=None)


@dataclass(frozen=True)
class Folder:
    path: Path | None
    # Takes every so-manyth instance of each size, for this share of its usual time.
    step: int = 1
    time_scale: float = 1
    # The only instances to read, if any are named.
    names: frozenset[str] = frozenset()

    @cached_property
    def with_keys(self) -> list[Case]:
        known, own = self._table("vrpwdn-best-known.csv", "instance"), best_known.read()
        cases = []
        for name, problem, _ in self._read(Kind.KEYS):
            row, visits = known.get(name, {}), len(problem.visits)
            seconds = next((time for most, time in _SECONDS.items() if visits <= most), visits / _VISITS_A_SECOND)
            staff = fleet(len(problem.technicians), _number(row, "limit") or paper_limit(problem))
            settings = {"open": problem, "shift": replace(problem, technicians=staff, objective=Objective())}
            for setting, stated in settings.items():
                best = min(filter(None, (_number(row, setting), own.get((name, setting)))), default=None)
                cases.append(Case(name, setting, stated, seconds * self.time_scale, best))
        return self._sampled(cases)

    @cached_property
    def with_windows(self) -> list[Case]:
        known = self._table("vrptw-best-known.csv", "instance")
        return self._sampled(
            Case(
                name,
                "windows",
                problem,
                len(problem.visits) / _WINDOW_VISITS_A_SECOND * self.time_scale,
                _number(known.get(name, {}), "travel"),
                uncounted=_service(problem),
            )
            for name, problem, _ in self._read(Kind.WINDOWS)
        )

    @cached_property
    def with_crews(self) -> list[Case]:
        """Their totals are the driving alone."""
        cases, known = [], best_known.read()
        for name, problem, _ in self._read(Kind.CREWS):
            seconds = _CREW_SECONDS[len(problem.visits) >= _FEW_CREW_VISITS] * self.time_scale
            rounding = minutes(len(problem.parts) + len(problem.technicians)) / 2
            cases.append(Case(name, CREWS, problem, seconds, known.get((name, CREWS)), _service(problem), rounding))
        return self._sampled(cases)

    @cached_property
    def with_pipes(self) -> list[Case]:
        cases, known = [], {Path(file).stem: row for file, row in self._table("pipes-best-known.csv", "file").items()}
        for name, problem, unit in self._read(Kind.PIPES):
            count, best = len(problem.visits), _number(known.get(name, {}), "best")
            seconds = next((time for most, time in _PIPE_SECONDS.items() if count <= most), _MOST_PIPE_SECONDS)
            cases.append(Case(name, "pipes", problem, seconds * self.time_scale, best and round(best * unit, 2)))
        return self._sampled(cases)

    @property
    def instances(self) -> set[str]:
        return {name for kind in Kind for name, *_ in self._read(kind)}

    @property
    def passed_over(self) -> list[Path]:
        """The files with the ending of an instance that are of a kind which is not measured."""
        return [path for path, instance in self._contents.items() if not instance]

    def towns(self, sizes: Iterable[int], *settings: str) -> list[Case]:
        """Made-up days, which need no file. Their totals are the driving alone."""
        cases, known = [], best_known.read()
        for visits, setting, seed in product(sizes, settings, _TOWN_SEEDS):
            name, problem = (
                f"towns-{visits}-{seed}",
                town_problem(visits, seed, rules=setting != KEYS, crews=setting == CREWS),
            )
            seconds = (0.6 + visits / 100) * self.time_scale
            cases.append(Case(name, setting, problem, seconds, known.get((name, setting)), _service(problem)))
        return self._sampled(cases)

    @property
    def small(self) -> list[Case]:
        return [case for case in self.with_keys if case.visits <= SMALL]

    @property
    def large(self) -> list[Case]:
        return [case for case in self.with_keys if case.visits > SMALL]

    @property
    def shifts(self) -> list[Case]:
        return [case for case in self.large if case.setting == "shift"]

    @cached_property
    def paper(self) -> dict[str, tuple[float, float]]:
        """The mean total of each group in the paper, and the seconds that it took."""
        rows = self._table("vrpwdn-paper.csv", "group")
        return {group: (float(row["ils_best"]), float(row["ils_seconds"])) for group, row in rows.items()}

    def _sampled(self, cases: Iterable[Case]) -> list[Case]:
        return [case for alike in grouped(cases).values() for case in alike[:: self.step]]

    def _files(self, pattern: str) -> list[Path]:
        return sorted(self.path.rglob(pattern)) if self.path else []

    @cached_property
    def _contents(self) -> dict[Path, Instance | None]:
        files = (path for path in self._files("*") if path.suffix in ENDINGS and path.is_file())
        return {path: read_instance(path) for path in files if not self.names or _name(path) in self.names}

    def _read(self, kind: Kind) -> Iterable[tuple[str, Problem, float]]:
        """Each with its name, and the minutes in one unit of its published value."""
        for path, instance in self._contents.items():
            if instance and instance.kind == kind and instance.problem.visits:
                yield _name(path), instance.problem, instance.unit

    def _table(self, name: str, key: str) -> dict[str, dict[str, str]]:
        files = (path.read_text(encoding="utf-8-sig") for path in self._files(name))
        return {row[key]: row for text in files for row in csv.DictReader(text.splitlines())}


def _name(path: Path) -> str:
    return path.stem.removeprefix("Input-")


def _service(problem: Problem) -> float:
    return minutes(sum(part.service for part in problem.parts))


def _number(row: dict[str, str], column: str) -> float | None:
    return float(row[column]) if row.get(column) else None
