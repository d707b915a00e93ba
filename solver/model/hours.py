"""A place's windows as one span of time with closures in it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from solver.model.places import Place, Visit, Window
from solver.model.units import LARGEST, UNLIMITED

# Each from the end of one window to the start of the next, in order. Service may begin at both of those times.
Closures = tuple[tuple[int, int], ...]


class Hours(NamedTuple):
    """When service may begin: from `opens` to `closes`, but for the closures."""

    opens: int
    closes: int
    closures: Closures = ()

    @property
    def windows(self) -> list[Window]:
        edges = [self.opens, *(edge for closure in self.closures for edge in closure), self.closes]
        return [Window(*span) for span in zip(edges[::2], edges[1::2], strict=True)]

    def is_open(self, time: int) -> bool:
        return self.opens <= time <= self.closes and first_open(self.closures, time) == time


# It closes before any time of a problem.
CLOSED = Hours(-UNLIMITED, -2 * LARGEST)


def hours_of(place: Place) -> Hours:
    if place.windows is None:
        return Hours(place.window.start, place.window.end)
    if not (windows := merged(place.windows)):
        return CLOSED
    return Hours(windows[0].start, windows[-1].end, tuple((one.end, two.start) for one, two in pairwise(windows)))


def merged(windows: Sequence[Window]) -> list[Window]:
    """The same times as windows in order, of which none meets another."""
    apart: list[Window] = []
    for window in sorted(windows, key=lambda window: window.start):
        if apart and window.start <= apart[-1].end:
            apart[-1] = Window(apart[-1].start, max(apart[-1].end, window.end))
        else:
            apart.append(window)
    return apart


def first_open(closures: Closures, time: int) -> int:
    """The time, or the end of the closure that it falls in."""
    return next((reopens for closes, reopens in closures if closes < time < reopens), time)


def within(visit: Visit, start: int = -UNLIMITED, end: int = UNLIMITED) -> Visit:
    """The visit with only those parts of its windows that lie between the two times."""
    windows = (visit.window,) if visit.windows is None else visit.windows
    spans = ((max(start, window.start), min(end, window.end)) for window in windows)
    return replace(visit, window=Window(), windows=tuple(Window(*span) for span in spans if span[0] <= span[1]))
