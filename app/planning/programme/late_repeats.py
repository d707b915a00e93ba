"""Warns of repeat samples that a schedule cannot make in time."""

from collections.abc import Iterable, Iterator, Sequence

from app.domain.programme import Programme
from app.planning.programme.result import DateResult
from solver import UNLIMITED, Repeat
from solver.internal import served


def late_repeats(programme: Programme, dates: Sequence[DateResult], repeats: Iterable[Repeat]) -> Iterator[str]:
    """`dates` are those that the schedule has planned, in order."""
    for repeat in (each for each in repeats if each.due < UNLIMITED):
        made = next((d for d in dates if d.figures.date >= repeat.on and repeat.visit in d.content.visits), None)
        if made is None:
            continue
        stop = served(stop for stops in made.timetable.routes.values() for stop in stops)[repeat.visit]
        begin = programme.clock(made.figures.date).moment(stop.begin)
        if begin > (due := programme.clock(repeat.on).moment(repeat.due)):
            yield (
                f"The repeat at {repeat.visit} begins at {begin:%H:%M} on {begin.date()}, which is too late: "
                f"its 24 hours end at {due:%H:%M} on {due.date()}."
            )
