"""A route built as far as some stop, with all that decides how it can go on and what it will cost."""

from typing import NamedTuple

from solver.model.problem import Call, Problem
from solver.model.steps import Step, has_road, leg
from solver.model.units import LARGEST, NO_ROAD, UNLIMITED
from solver.timetable.segments import TimeSegment, join, single


class Label(NamedTuple):
    """A partial route, as in a labelling algorithm for shortest paths with resources."""

    location: int
    segment: TimeSegment
    owes_break: bool
    # Travel and service.
    work: int = 0
    # The ticks by which windows are missed. A missing road counts NO_ROAD.
    late: int = 0
    # The beginnings of urgent visits, summed, but for those that a holding time may yet put off. Each of those has its
    # earliest beginning, and the most time from its beginning to the end of the route.
    response: int = 0
    unsettled: tuple[tuple[int, int], ...] = ()
    step: Step | None = None
    before: "Label | None" = None

    @property
    def excess(self) -> int:
        """How far the route is from keeping its limits. No further stop lowers it."""
        return self.late + max(0, -self.segment.hold, self.segment.ready - self.segment.latest_end)

    @property
    def final_response(self) -> int:
        """For a route that has reached its end."""
        return self.response + sum(max(begin, self.segment.ready - most) for begin, most in self.unsettled)

    @property
    def calls(self) -> tuple[Call, ...]:
        steps, label = [], self
        while label.before:
            steps.append(label.step)
            label = label.before
        return tuple(Call(step.kind, step.id) for step in reversed(steps) if step and step.id is not None)

    def then(self, problem: Problem, step: Step) -> "Label":
        """The label one step on. A window that is missed is widened, and counted in `late`."""
        drive = leg(problem, self.location, step.entry)
        over = max(0, self.segment.ready + drive - step.closes)
        segment = join(self.segment, drive, single(step.service, step.opens, step.closes + over, step.max_hold))
        response, unsettled = self.response, self.unsettled
        if step.urgent and segment.hold > LARGEST:
            response += segment.ready - step.service
        elif step.urgent:
            unsettled = (*unsettled, (segment.ready - step.service, segment.hold + step.service))
        late = self.late + over + (0 if drive or has_road(problem, self.location, step.entry) else NO_ROAD)
        work = self.work + drive + step.work
        return Label(step.exit, segment, self.owes_break, work, late, response, unsettled, step, self)

    def dominates(self, other: "Label") -> bool:
        """Whether no way to go on serves the other better. Both have made the same calls and stand at one place."""
        mine, theirs = self.segment, other.segment
        return (
            self.work <= other.work
            and mine.ready <= theirs.ready
            and self.late <= other.late
            and self.response <= other.response
            # A limit that is not set still counts down, and must not tell two labels apart.
            and mine.hold >= min(theirs.hold, LARGEST)
            and mine.latest_end >= min(theirs.latest_end, UNLIMITED // 2)
            and all(a[0] <= b[0] and a[1] >= b[1] for a, b in zip(self.unsettled, other.unsettled, strict=True))
        )
