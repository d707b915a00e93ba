"""Moves a day's times to another date, and writes them as a request does."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from app.core.clock import DayClock
from app.core.faults import Findings
from app.domain.day import AnyPlace, Shift, Window
from app.domain.day_input import ShiftInput, WindowInput
from app.planning.intake.spans import Calendar, WorkingSpan

Json = dict[str, Any]


@dataclass(frozen=True)
class DateChange:
    """Keeps each time the same by the wall clock, whatever daylight saving does between the two dates."""

    old: DayClock
    new: DayClock

    def moment(self, moment: datetime) -> datetime:
        # Python adds to a time with a zone by the wall clock.
        moved = moment.astimezone(self.old.zone) + (self.new.date - self.old.date)
        return self.new.moment(self.new.ticks(moved))

    def window(self, window: Window | Shift) -> Window:
        start, end = (edge and self.moment(edge) for edge in (window.start, window.end))
        # A start in the hour that the clocks skip is read as an hour later, and so may pass its end.
        return Window(start=start, end=max(start, end) if start and end else end)

    def shift(self, shift: Shift) -> Shift:
        if pause := shift.break_:
            hours = self.window(Window(start=pause.earliest, end=pause.latest))
            pause = pause.model_copy(update={"earliest": hours.start, "latest": hours.end})
        return shift.model_copy(update=dict(self.window(shift)) | {"break_": pause})


def starting_at(shift: Shift, start: datetime) -> Shift | None:
    """The rest of the shift, or None if it is over. A break whose hours have passed is not owed."""
    if start <= shift.start:
        return shift
    if shift.end and shift.end <= start:
        return None
    pause = shift.break_ if shift.break_ and shift.break_.latest > start else None
    return shift.model_copy(update={"start": start, "break_": pause})


@dataclass(frozen=True)
class TimeWriter:
    """Writes clock times where a request would be read right with them, and timestamps elsewhere."""

    clock: DayClock
    working: WorkingSpan

    @property
    def _calendar(self) -> Calendar:
        return Calendar(self.clock, Findings())

    def shift(self, shift: Shift) -> Json:
        by_clock = _shift(shift, _clock_time)
        is_right = self._calendar.shift(ShiftInput.model_validate(by_clock), "") == shift
        return by_clock if is_right else _shift(shift, datetime.isoformat)

    def due(self, due: datetime) -> str:
        return _clock_time(due) if self._calendar.due(_clock_time(due), "", self.working) == due else due.isoformat()

    def hours(self, place: AnyPlace, change: DateChange) -> Json:
        """The place's `window` or `windows`, on the new date."""
        windows = [change.window(window) for window in place.windows or filter(None, [place.window])]
        written = [self._window(window) for window in windows]
        # Hours that are given by the clock come round again without being listed twice.
        kept = [
            text
            for text, window in zip(written, windows, strict=True)
            if text == (by_clock := _edges(window, _clock_time)) or not (window.end and by_clock in written)
        ]
        if len(kept) == 1 and place.window:
            return {"window": kept[0]}
        return {"windows": kept} if kept else {}

    def _window(self, window: Window) -> Json:
        by_clock = _edges(window, _clock_time)
        is_right = self._calendar.window(WindowInput(**by_clock), "", self.working) == window
        return by_clock if is_right else _edges(window, datetime.isoformat)


def _clock_time(moment: datetime) -> str:
    return moment.time().isoformat("seconds" if moment.second else "minutes")


def _edges(window: Window | Shift, write: Callable[[datetime], str]) -> Json:
    edges = {name: write(edge) for name, edge in (("start", window.start), ("end", window.end)) if edge}
    is_whole_day = window.end != window.start and edges.get("start", "00:00") == edges.get("end") == "00:00"
    return edges | {"end": "24:00"} if is_whole_day else edges


def _shift(shift: Shift, write: Callable[[datetime], str]) -> Json:
    fields = shift.model_dump(exclude_defaults=True) | _edges(shift, write)
    if pause := shift.break_:
        fields["break"] |= {"earliest": write(pause.earliest), "latest": write(pause.latest)}
    return fields
