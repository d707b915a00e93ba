"""The choices on the way to a route's next stop: a call at a lab, the break, and which of its windows to take."""

from collections.abc import Iterable, Iterator, Sequence

from solver.model.calls import Call, StopKind
from solver.model.hours import Hours
from solver.model.problem import Problem
from solver.model.steps import Step, break_step, call_step, end_step, handing_in, leg, start_step
from solver.model.technicians import Technician
from solver.model.units import LARGEST, UNLIMITED
from solver.timetable.breaks import back_before, leaving_after
from solver.timetable.labels import Cooler, Label
from solver.timetable.segments import segment_of, single

# The most labels that are kept at each stop when only calls at labs are to be placed.
_WIDTH = 30


class Extension:
    """Extends the labels of one technician."""

    def __init__(self, problem: Problem, technician: Technician) -> None:
        self.problem, self.technician = problem, technician
        self.labs = [call_step(problem, Call(StopKind.DEPOT, lab.id)) for lab in problem.labs]

    def first(self) -> list[Label]:
        """The ways to set out. Someone who is still at the depot can avoid the break by leaving late."""
        technician, start, cooler = self.technician, start_step(self.technician), None
        if self.labs and technician.has_samples:
            keeps = single(0, start.opens, UNLIMITED, UNLIMITED)._replace(latest_end=technician.samples_due)
            cooler = Cooler(keeps, technician.samples)
        labels = [Label(start.exit, segment_of(start), technician.break_ is not None, cooler)]
        if technician.break_ and not technician.underway:
            labels.append(Label(start.exit, segment_of(leaving_after(start, technician.break_)), owes_break=False))
        return labels

    def onward(self, label: Label, step: Step) -> Iterator[Label]:
        """The ways to make that call next."""
        for way in self._with_lab_calls(label):
            for reached in self._reaching(way, step):
                before, after = (each.cooler.load if each.cooler else 0 for each in (way, reached))
                is_overfull = after > max(before, self.technician.capacity)
                yield reached._replace(late=reached.late + LARGEST) if is_overfull else reached

    def home(self, label: Label) -> Iterator[Label]:
        """The whole routes that end from here."""
        technician, end = self.technician, end_step(self.technician)
        for way in self._with_lab_calls(label):
            if not self.labs:
                yield from self._reaching(way, end._replace(closes=technician.deadline))
            elif way.cooler and technician.end_lab is None:
                yield from self._reaching(way._replace(late=way.late + LARGEST), end)
            else:
                yield from self._reaching(way, handing_in(self.problem, technician, end) if way.cooler else end)

    def _with_lab_calls(self, label: Label) -> Iterator[Label]:
        yield label
        for lab in self.labs if label.cooler else ():
            yield from self._reaching(label, lab)

    def _reaching(self, label: Label, step: Step) -> Iterator[Label]:
        """With the break on this leg, and without it unless it can wait no longer."""
        if not (label.owes_break and (pause := self.technician.break_)):
            yield from self._in_each_window(label, step)
            return
        if label.segment.ready <= pause.latest:
            yield from self._in_each_window(label, back_before(step, pause) if step.kind == StopKind.END else step)
        rest = break_step(pause, label.location, leg(self.problem, label.location, step.entry))
        yield from self._in_each_window(label.then(self.problem, rest)._replace(owes_break=False), step)

    def _in_each_window(self, label: Label, step: Step) -> Iterator[Label]:
        if not step.closures:
            yield label.then(self.problem, step)
            return
        for window in Hours(step.opens, UNLIMITED, step.closures).windows:
            if window.start == step.opens or window.start <= step.closes:
                yield label.then(self.problem, step._replace(opens=window.start, closes=min(window.end, step.closes)))


def with_lab_calls(problem: Problem, technician: Technician, calls: Sequence[Call]) -> tuple[Call, ...]:
    """The same visits and key stops, with the calls at labs that keep the limits, or come closest, for least work."""
    if not problem.labs:
        return tuple(calls)
    extension = Extension(problem, technician)
    labels = extension.first()
    for step in (call_step(problem, call) for call in calls if call.kind != StopKind.DEPOT):
        labels = _best(way for label in labels for way in extension.onward(label, step))
    return _best(way for label in labels for way in extension.home(label))[0].calls


def _best(labels: Iterable[Label]) -> list[Label]:
    kept: list[Label] = []
    for label in sorted(labels, key=lambda label: (label.excess, label.work, label.segment.ready)):
        if len(kept) < _WIDTH and not any(o.owes_break == label.owes_break and o.dominates(label) for o in kept):
            kept.append(label)
    return kept
