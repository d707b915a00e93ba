"""Copies the technicians that a day names by id alone from the roster, with the depots that they need."""

from collections.abc import Callable, Mapping

from app.core.faults import Findings
from app.domain.day_input import MAX_DEPOTS, DayFields, PlaceInput, TechnicianInput
from app.domain.roster import RosterEntry
from app.domain.site import Facility
from app.domain.travel import MatrixInput, NetworkInput
from app.planning.intake.places import FindSites

ReadRoster = Callable[[], Mapping[str, RosterEntry]]

_NO_ROSTER = 'only the service has a roster to copy it from. Write the technician out, as {"id": ...}'


def listed_technicians(
    given: DayFields, read_roster: ReadRoster | None, find_sites: FindSites, findings: Findings
) -> tuple[list[TechnicianInput], list[PlaceInput]]:
    """The day's technicians, each written out; and its depots, with the registered ones that the roster adds."""
    if isinstance(given.technicians, int):
        return [TechnicianInput(id=f"T{number}") for number in range(1, given.technicians + 1)], given.depots
    roster = read_roster() if read_roster and any(isinstance(each, str) for each in given.technicians) else {}
    copied = [roster[each] for each in given.technicians if isinstance(each, str) and each in roster]
    depots = given.depots + _unlisted_depots(given, copied, find_sites)
    depot_ids = {depot.id for depot in depots}

    def written_out(person: TechnicianInput | str, path: str) -> TechnicianInput:
        if not isinstance(person, str):
            return person
        if person in roster:
            return _copy(roster[person], depot_ids, path, findings)
        if read_roster:
            findings.add(path, f"{person} is not in the roster{findings.hint(person, roster)}")
        else:
            findings.add(path, f"{person} is an id alone, and {_NO_ROSTER}")
        return TechnicianInput(id=person)

    return [written_out(person, f"technicians[{index}]") for index, person in enumerate(given.technicians)], depots


def _unlisted_depots(given: DayFields, entries: list[RosterEntry], find_sites: FindSites) -> list[PlaceInput]:
    """Travel that goes by names may have no times for a depot that its day does not list."""
    named = {depot for entry in entries for depot in (entry.start, entry.end) if depot}
    if not named or isinstance(given.travel, MatrixInput | NetworkInput):
        return []
    found = find_sites(named - {place.id for place in (*given.depots, *given.key_centers, *given.visits)})
    usable = sorted(name for name in found if found[name].kind in (Facility.DEPOT, None))
    return [PlaceInput(id=name) for name in usable[: MAX_DEPOTS - len(given.depots)]]


def _copy(entry: RosterEntry, depots: set[str], path: str, findings: Findings) -> TechnicianInput:
    lacking = {side: depot for side in ("start", "end") if (depot := getattr(entry, side)) and depot not in depots}
    if findings.is_sound("depots"):
        for depot in dict.fromkeys(lacking.values()):
            claim = f"the roster has {entry.id} {'start' if depot == entry.start else 'end'} at {depot}"
            findings.add(path, f"{claim}, which is not in depots. Add it to them, or change the roster")
    return TechnicianInput.model_validate(entry.model_dump(exclude=set(lacking)))
