"""A route built as far as some stop, with all that decides how it can go on and what it will cost."""

from typing import NamedTuple

from solver.problem import Call, Priority, Problem, Technician, Visit, Window
from solver.stretch import Stretch, join, single
from solver.units import LARGEST, NO_ROAD, UNLIMITED


class Step(NamedTuple):
    """A stop to be added. The break and the end have no call."""

    call: Call | None
    location: int
    service: int
    window: Window
    max_hold: int = UNLIMITED
    urgent: bool = False

    @classmethod
    def of(cls, problem: Problem, call: Call) -> "Step":
        place = problem.place(call)
        sample = (place.max_hold, place.priority == Priority.URGENT) if isinstance(place, Visit) else ()
        return cls(call, place.location, place.service, place.window, *sample)

    @property
    def stretch(self) -> Stretch:
        return single(self.service, self.window.start, self.window.end, self.max_hold)


class Label(NamedTuple):
    location: int
    stretch: Stretch
    owes_break: bool
    # Travel and service.
    work: int = 0
    # The ticks by which windows are missed. A missing road counts NO_ROAD.
    late: int = 0
    # The beginnings of urgent visits, summed, but for those that a holding time may yet put off. Each of those has its
    # earliest beginning, and the most time from its beginning to the end of the route.
    response: int = 0
    unsettled: tuple[tuple[int, int], ...] = ()
    call: Call | None = None
    before: "Label | None" = None

    @property
    def excess(self) -> int:
        """How far the route is from keeping its limits. No further stop lowers it."""
        return self.late + max(0, -self.stretch.hold, self.stretch.ready - self.stretch.due)

    @property
    def final_response(self) -> int:
        """For a route that has reached its end."""
        return self.response + sum(max(begin, self.stretch.ready - most) for begin, most in self.unsettled)

    @property
    def calls(self) -> tuple[Call, ...]:
        calls, label = [], self
        while label.before:
            calls.append(label.call)
            label = label.before
        return tuple(call for call in reversed(calls) if call)

    def then(self, travel: int, step: Step) -> "Label":
        missing = travel == NO_ROAD
        leg = 0 if missing else travel
        over = max(0, self.stretch.ready + leg - step.window.end)
        stretch = join(
            self.stretch, leg, single(step.service, step.window.start, step.window.end + over, step.max_hold)
        )
        response, unsettled = self.response, self.unsettled
        if step.urgent and stretch.hold > LARGEST:
            response += stretch.ready - step.service
        elif step.urgent:
            unsettled = (*unsettled, (stretch.ready - step.service, stretch.hold + step.service))
        work = self.work + leg + (step.service if step.call else 0)
        late = self.late + over + missing * NO_ROAD
        return Label(step.location, stretch, self.owes_break, work, late, response, unsettled, step.call, self)

    def dominates(self, other: "Label") -> bool:
        """Whether no way to go on serves the other better. Both have made the same calls and stand at one place."""
        mine, theirs = self.stretch, other.stretch
        return (
            self.work <= other.work
            and mine.ready <= theirs.ready
            and self.late <= other.late
            and self.response <= other.response
            # A limit that is not set still counts down, and must not tell two labels apart.
            and mine.hold >= min(theirs.hold, LARGEST)
            and mine.due >= min(theirs.due, UNLIMITED // 2)
            and all(a[0] <= b[0] and a[1] >= b[1] for a, b in zip(self.unsettled, other.unsettled, strict=True))
        )


def departures(technician: Technician) -> list[Label]:
    """A technician who has not set out can avoid the break by leaving after its latest beginning."""

    def leaving(at: int, owes_break: bool) -> Label:
        return Label(technician.origin, single(0, at, UNLIMITED, technician.max_duration), owes_break)

    pause = technician.break_
    late_start = [leaving(pause.latest, owes_break=False)] if pause and not technician.underway else []
    return [leaving(technician.available, owes_break=pause is not None), *late_start]
