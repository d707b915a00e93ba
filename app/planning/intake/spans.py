"""Puts shifts, breaks and windows on the calendar."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from app.core.clock import TICKS_PER_DAY, DayClock, is_clock_time
from app.core.faults import Findings
from app.domain.day import Break, Day, Shift, Window
from app.domain.day_input import BreakInput, ShiftInput, WindowInput
from app.domain.hours import Hours, OpeningHours
from app.domain.roster import RosterBreak, RosterShift
from app.domain.shared_fields import WindowFields
from solver import ticks
from solver.internal import OPEN_SHIFT

WithWindows = WindowFields[WindowInput] | WindowFields[OpeningHours]


class WorkingSpan(NamedTuple):
    """When people are at work, in ticks."""

    start: int
    end: int


@dataclass(frozen=True)
class Calendar:
    """Notes each fault in `findings`, and goes on with a stand-in so that the other faults are found too."""

    clock: DayClock
    findings: Findings

    def shift(self, given: ShiftInput | RosterShift, path: str) -> Shift:
        start, end = self._span(path, start=given.start, end=given.end)
        times = {"start": self.clock.moment(start or 0), "end": self._moment(end), "break_": None}
        shift = Shift(**dict(given) | times)
        if given.break_ is None:
            return shift
        return shift.model_copy(
            update={"break_": self._break(given.break_, f"{path}.break", self.working_span([shift]))}
        )

    def working_span(self, shifts: list[Shift]) -> WorkingSpan:
        """From the first start to the last end, overtime included. A shift with no limit counts as twelve hours."""
        starts = [self.clock.ticks(shift.start) for shift in shifts]
        ends = [
            (self.clock.ticks(shift.end) if shift.end else start + (ticks(shift.max_minutes or 0) or OPEN_SHIFT))
            + ticks(shift.overtime_minutes)
            for shift, start in zip(shifts, starts, strict=True)
        ]
        return WorkingSpan(min(starts), max(ends))

    def windows(
        self, given: WithWindows, weekly: Sequence[Hours] | None, path: str, working: WorkingSpan
    ) -> dict[str, Any]:
        """A place's `window` and `windows`. Weekly hours leave it closed, until `with_recurring_windows` opens it."""
        listed: Sequence[WindowInput | OpeningHours] = given.windows or ()
        several = [self.window(each, f"{path}.windows[{n}]", working) or Window() for n, each in enumerate(listed)]
        one = self.window(given.window, f"{path}.window", working)
        return {"window": one, "windows": several if several or weekly else None}

    def window(self, given: WindowInput | OpeningHours | None, path: str, working: WorkingSpan) -> Window | None:
        if given is None or (given.start is None and given.end is None):
            return None
        start, end = self._span_at_work(path, working, start=given.start, end=given.end)
        return Window(start=self._moment(start), end=self._moment(end))

    def due(self, given: str | None, path: str, working: WorkingSpan) -> datetime | None:
        """`path` is that of the visit."""
        return self._moment(self._span_at_work(path, working, start=None, due=given)[1])

    def _break(self, given: BreakInput | RosterBreak, path: str, working: WorkingSpan) -> Break | None:
        earliest, latest = self._span_at_work(path, working, earliest=given.earliest, latest=given.latest)
        if earliest is None or latest is None:
            return None
        return Break(minutes=given.minutes, earliest=self.clock.moment(earliest), latest=self.clock.moment(latest))

    def _span_at_work(self, path: str, working: WorkingSpan, **edges: str | None) -> tuple[int | None, int | None]:
        """On a night shift from 22:00 to 06:00, 02:00 to 03:00 means the coming night, not the one that is over."""
        span = self._span(path, **edges)
        times = [edge for edge in span if edge is not None]
        is_over = bool(times) and times[-1] < working.start
        # When work goes on round the clock, a window with no end is open from its first start.
        is_open = span[1] is None and working.end - working.start > TICKS_PER_DAY
        if is_over and not is_open and all(map(is_clock_time, filter(None, edges.values()))):
            later = self._span(path, 1, **edges)
            if min(edge for edge in later if edge is not None) <= working.end:
                return later
        return span

    def _span(self, path: str, days_later: int = 0, /, **edges: str | None) -> tuple[int | None, int | None]:
        (first_name, first), (last_name, last) = edges.items()
        start = self._read(first, f"{path}.{first_name}", days_later)
        end = self._read(last, f"{path}.{last_name}", days_later, after=start)
        if start is not None and end is not None and end < start:
            message = f"is {self.clock.words(end)}, before the {first_name} time, {self.clock.words(start)}"
            self.findings.add(f"{path}.{last_name}", message)
            return start, None
        return start, end

    def _read(self, text: str | None, path: str, days_later: int, after: int | None = None) -> int | None:
        if text is None:
            return None
        try:
            return self.clock.read(text, days_later=days_later) if after is None else self.clock.read_after(text, after)
        except ValueError as error:
            self.findings.add(path, str(error))
            return None

    def _moment(self, time: int | None) -> datetime | None:
        return None if time is None else self.clock.moment(time)


def working_span(day: Day, shift: Shift | None = None) -> WorkingSpan:
    """Of that shift, or of all."""
    shifts = [shift] if shift else [person.shift for person in day.technicians]
    return Calendar(day.clock, Findings()).working_span(shifts)
