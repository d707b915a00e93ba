"""A route built as far as some stop, with all that decides how it can go on and what it will cost."""

from typing import NamedTuple

from solver.model.calls import Call, StopKind, directed
from solver.model.crews import part_id
from solver.model.problem import Problem
from solver.model.steps import Step, has_road, leg
from solver.model.units import LARGEST, NO_ROAD, UNLIMITED
from solver.rules.due_times import DUE_TIMES
from solver.rules.priorities import PRIORITIES
from solver.timetable.segments import TimeSegment, join, single


class Cooler(NamedTuple):
    """The samples aboard, on a day with labs."""

    # From the last hand-in on, with the samples' holding times.
    segment: TimeSegment
    load: int


class Label(NamedTuple):
    """A partial route, as in a labelling algorithm for shortest paths with resources."""

    location: int
    # With no labs, it has the samples' holding times too.
    segment: TimeSegment
    owes_break: bool
    # None while there is nothing to bring to a lab.
    cooler: Cooler | None = None
    # Travel and service.
    work: int = 0
    # The ticks by which limits were missed. A missing road counts NO_ROAD.
    late: int = 0
    # What urgent and due visits cost at their earliest, but for urgent ones that a holding time may yet put off. Each
    # of those has its earliest beginning, and the most time from its beginning to the end of the route.
    time_cost: int = 0
    unsettled: tuple[tuple[int, int], ...] = ()
    step: Step | None = None
    before: "Label | None" = None

    @property
    def excess(self) -> int:
        """How far the route is from keeping its limits. No further stop lowers it."""
        return self.late + _overheld(self.segment) + (_overheld(self.cooler.segment) if self.cooler else 0)

    def final_time_cost(self, problem: Problem) -> int:
        """For a route that has reached its end."""
        begins = (max(begin, self.segment.ready - most) for begin, most in self.unsettled)
        return self.time_cost + PRIORITIES.weight(problem) * sum(begins)

    @property
    def calls(self) -> tuple[Call, ...]:
        steps, label = list[Step | None](), self
        while label.before:
            steps.append(label.step)
            label = label.before
        return tuple(directed(s.kind, part_id(s.id, s.role), s.reversed) for s in steps[::-1] if s and s.id is not None)

    def then(self, problem: Problem, step: Step) -> "Label":
        """The label one step on, whatever the step's closures. A window that is missed is widened, and counted."""
        drive = leg(problem, self.location, step.entry)
        late = self.late + (0 if drive or has_road(problem, self.location, step.entry) else NO_ROAD)
        over = max(0, self.segment.ready + drive - step.closes)
        closes, max_hold, cooler = step.closes + over, step.max_hold, self.cooler
        if cooler and step.kind in (StopKind.DEPOT, StopKind.END):
            late += _overheld(join(cooler.segment, drive, single(0, step.opens, closes, UNLIMITED)))
            cooler = None
        elif cooler or (problem.labs and step.takes_sample):
            trip, load = cooler or (single(0, self.segment.ready, UNLIMITED, UNLIMITED), 0)
            load += problem.visit[step.id or ""].samples if step.takes_sample else 0
            cooler = Cooler(join(trip, drive, single(step.service, step.opens, closes, max_hold)), load)
            max_hold = UNLIMITED
        segment = join(self.segment, drive, single(step.service, step.opens, closes, max_hold))
        begin, cost, unsettled = segment.ready - step.service, self.time_cost, self.unsettled
        if begin > step.due:
            cost += DUE_TIMES.weight(problem) * (begin - step.due)
        if step.urgent and segment.hold > LARGEST:
            cost += PRIORITIES.weight(problem) * begin
        elif step.urgent:
            unsettled = (*unsettled, (begin, segment.hold + step.service))
        work = self.work + drive + step.work
        return Label(step.exit, segment, self.owes_break, cooler, work, late + over, cost, unsettled, step, self)

    def dominates(self, other: "Label") -> bool:
        """Whether no way to go on serves the other better. Both have made the same visits and stand at one place."""
        mine, theirs = self.cooler, other.cooler
        return (
            self.work <= other.work
            and self.late <= other.late
            and self.time_cost <= other.time_cost
            and _is_no_tighter(self.segment, other.segment)
            and (not mine or bool(theirs and mine.load <= theirs.load and _is_no_tighter(mine.segment, theirs.segment)))
            and all(a[0] <= b[0] and a[1] >= b[1] for a, b in zip(self.unsettled, other.unsettled, strict=True))
        )


def _overheld(segment: TimeSegment) -> int:
    return max(0, -segment.hold, segment.ready - segment.latest_end)


def _is_no_tighter(mine: TimeSegment, theirs: TimeSegment) -> bool:
    # A limit that is not set still counts down, and must not tell two labels apart.
    return (
        mine.ready <= theirs.ready
        and mine.hold >= min(theirs.hold, LARGEST)
        and mine.latest_end >= min(theirs.latest_end, UNLIMITED // 2)
    )
