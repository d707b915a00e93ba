"""Chooses the visits of a repeat, and their priorities."""

from collections.abc import Collection
from typing import NamedTuple

from app.domain.day import Visit
from app.domain.repeat import RepeatedVisits
from app.planning.repeat.source import Source
from solver import Priority


class ChosenVisits(NamedTuple):
    visits: dict[str, Visit]
    # The ids of those that are owed.
    owed: list[str]
    # For `Origin.carried`.
    usual_priorities: dict[str, Priority | None]


def choose_visits(source: Source, which: RepeatedVisits) -> ChosenVisits:
    """The times of the visits are still those of the source's date."""
    usual, owed = source.usual_visits, [] if which == RepeatedVisits.USUAL else source.owed
    # A pin or a change that an event brought was meant for that day's routes.
    known = {visit.id: with_pins_of(visit, ()) for visit in source.current.visits} | usual
    chosen = {} if which == RepeatedVisits.UNSERVED else dict(usual)
    chosen |= {visit.id: known[visit.id].model_copy(update={"priority": visit.priority}) for visit in owed}
    carried = [visit.id for visit in owed]
    # The list grows while it is read, as a prerequisite may have one too.
    for name in carried:
        after = chosen[name].after
        if after is None or after.visit in chosen:
            continue
        if after.visit in source.served and after.max_minutes is None:
            chosen[name] = chosen[name].model_copy(update={"after": None})
        else:
            chosen[after.visit] = known[after.visit]
            carried.append(after.visit)
    # A day of nothing but leftovers has no other visits to call its own.
    own = known if which == RepeatedVisits.UNSERVED else usual
    priorities = {name: own[name].priority if name in own else None for name in carried}
    return ChosenVisits(chosen, [visit.id for visit in owed], priorities)


def with_pins_of(visit: Visit, technicians: Collection[str]) -> Visit:
    """The visit without its pins to anyone else."""

    def pin(name: str | None) -> dict[str, str | None]:
        return {"technician": name if name in technicians else None}

    crew = visit.crew
    if not isinstance(crew, int):
        crew = [role.model_copy(update=pin(role.technician)) for role in crew]
    return visit.model_copy(update=pin(visit.technician) | {"crew": crew})
