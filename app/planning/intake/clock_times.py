"""Times that hold on many dates, and so cannot be timestamps."""

from collections.abc import Iterable
from datetime import timedelta

from pydantic import BaseModel

from app.core import clock
from app.core.faults import Findings
from app.domain.day_input import AnyPlaceInput, ShiftInput, VisitInput


def require_clock_shift(shift: ShiftInput | None, path: str, findings: Findings) -> None:
    """Notes each timestamp as a fault, and rewrites each clock time as 08:30."""
    if shift:
        _require(shift, ("start", "end"), path, findings)
        _require(shift.break_, ("earliest", "latest"), f"{path}.break", findings)


def require_clock_hours(place: AnyPlaceInput, path: str, findings: Findings) -> None:
    """Like `require_clock_shift`, for a place's windows and a visit's `due`."""
    _require(place.window, ("start", "end"), f"{path}.window", findings)
    for index, window in enumerate(place.windows or ()):
        _require(window, ("start", "end"), f"{path}.windows[{index}]", findings)
    if isinstance(place, VisitInput):
        _require(place, ("due",), path, findings)


def _require(owner: BaseModel | None, names: Iterable[str], path: str, findings: Findings) -> None:
    for name in names:
        if not (text := getattr(owner, name, None)):
            continue
        if isinstance(since_midnight := clock.parse(text), timedelta):
            minutes, seconds = divmod(int(since_midnight.total_seconds()), 60)
            setattr(owner, name, f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else ""))
        else:
            findings.add(f"{path}.{name}", "must be a clock time such as 08:30, since it holds on every day")
            # What follows from reading it on one date is no further fault.
            findings.damaged.add(f"{path}.{name}")
