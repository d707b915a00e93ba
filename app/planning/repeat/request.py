"""Writes the request for the day that repeats a stored one."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.core.clock import DayClock
from app.core.errors import invalid
from app.core.faults import Findings
from app.core.lists import some_of
from app.domain.day import Origin, Shift, Technician, Visit
from app.domain.repeat import CarriedVisit, RepeatedVisits, RepeatInput, RepeatPreview
from app.planning.intake.places import FindSites
from app.planning.intake.spans import Calendar
from app.planning.repeat.places import PlaceWriter
from app.planning.repeat.source import Source
from app.planning.repeat.times import DateChange, Json, TimeWriter, starting_at
from app.planning.repeat.visits import choose_visits, with_pins_of


@dataclass(frozen=True)
class Repeat:
    preview: RepeatPreview
    origin: Origin


def write_repeat(source: Source, given: RepeatInput, find_sites: FindSites) -> Repeat:
    """Raises InvalidError if nothing is left to repeat, or nobody to do it."""
    first = source.first
    change = DateChange(first.clock, DayClock(given.date, first.clock.zone))
    usual_shift = change.shift(source.usual_shift)
    usual_people = [each.model_copy(update={"shift": change.shift(each.shift)}) for each in source.usual_technicians]
    shift, people = _from_start(usual_shift, usual_people, given.start, change.new)
    times = TimeWriter(change.new, Calendar(change.new, Findings()).working_span([each.shift for each in people]))
    places = PlaceWriter(source, change, times, find_sites)

    chosen, present = choose_visits(source, given.visits), {person.id for person in people}
    deleted = [name for name, visit in chosen.visits.items() if places.is_deleted(visit)]
    visits = [with_pins_of(visit, present) for visit in _without(chosen.visits, set(deleted))]
    if not visits and (deleted or given.visits == RepeatedVisits.UNSERVED):
        why = "the site register no longer has any of them" if deleted else "the day owes none"
        raise invalid("visits", f"there is no visit to repeat: {why}")
    named = places.key_centers(visits)
    spare = {center.id for center in first.key_centers if not places.is_registered(center)}
    day = first.model_dump(mode="json", include={"timezone", "survey_kmh", "objective", "tracking", "divert"})
    day |= {
        "name": first.name if given.name is None else given.name or None,
        "date": given.date.isoformat(),
        "depots": [places.write(depot) for depot in first.depots],
        "key_centers": [
            places.write(each) for each in source.current.key_centers if each.id in named or each.id in spare
        ],
        "visits": [places.write(visit) for visit in visits],
        "technicians": [_technician(person, first.depots[0].id, shift, times) for person in people],
        "shift": times.shift(shift),
        # An event may have brought the matrix more rows.
        "travel": source.current.travel.model_dump(mode="json"),
    }
    warnings = [
        *listed("Left out, as the site register no longer has them", deleted),
        *listed("Kept as they were, as the site register no longer has them in a form that fits", places.copied),
        *listed("Left out, as their shift is over", [each.id for each in usual_people if each.id not in present]),
    ]
    carried = [CarriedVisit(visit=name, name=chosen.visits[name].name) for name in chosen.owed if name not in deleted]
    usual = {"shift": usual_shift, "technicians": usual_people} if people != usual_people else {}
    origin = Origin.model_validate({"day_id": source.id, "carried": chosen.usual_priorities} | usual)
    return Repeat(RepeatPreview(day=day, carried_over=carried, warnings=warnings), origin)


def listed(heading: str, names: list[str]) -> list[str]:
    """A sentence, if there are any names."""
    return [f"{heading}: {some_of(names)}."] if names else []


def _from_start(
    shift: Shift, people: list[Technician], text: str | None, clock: DayClock
) -> tuple[Shift, list[Technician]]:
    """What is left of the day's shift and of its technicians' at the time that `text` names."""
    if text is None:
        return shift, people
    findings = Findings()
    calendar = Calendar(clock, findings)
    # Read as a due time is, so that 01:00 lies within a night shift.
    start = calendar.due(text, "", calendar.working_span([person.shift for person in people]))
    if start is None:
        raise invalid("start", findings.faults[0].message)
    left = [each.model_copy(update={"shift": rest}) for each in people if (rest := starting_at(each.shift, start))]
    if not left:
        raise invalid("start", f"every shift is over by {clock.words(clock.ticks(start))}. Choose a later date")
    return starting_at(shift, start) or shift, left


def _without(visits: dict[str, Visit], gone: set[str]) -> Iterator[Visit]:
    """One that followed a visit that is gone now stands alone."""
    for visit in (visit for visit in visits.values() if visit.id not in gone):
        is_alone = visit.after and (visit.after.visit in gone or visit.after.visit not in visits)
        yield visit.model_copy(update={"after": None}) if is_alone else visit


def _technician(person: Technician, first_depot: str, usual: Shift, times: TimeWriter) -> Json:
    fields = person.model_dump(mode="json", exclude_defaults=True, exclude={"start", "end", "shift"})
    if (person.start, person.end) != (first_depot, first_depot):
        fields |= {"start": person.start, "end": person.end}
    return fields if person.shift == usual else fields | {"shift": times.shift(person.shift)}
