"""Checks that a day's ids are unique, and that each name in it leads somewhere."""

from collections.abc import Collection, Iterable

from app.core.faults import Findings
from app.domain.day import AnyPlace, Day, Technician, Visit
from app.domain.links import roles_of
from app.domain.travel import MAX_LOCATIONS, MatrixSource, names_locations
from app.planning.intake.links import check_links


def check_day(day: Day, findings: Findings) -> None:
    places = [
        (f"{group}[{index}]", place)
        for group in ("depots", "key_centers", "visits")
        for index, place in enumerate(getattr(day, group))
    ]
    technicians = [(f"technicians[{index}]", technician) for index, technician in enumerate(day.technicians)]
    check_unique(((f"{path}.id", place.id) for path, place in places), findings)
    check_unique(((f"{path}.id", technician.id) for path, technician in technicians), findings)
    references = References(day, findings)
    for path, technician in technicians:
        references.technician(technician, path)
    for path, place in places:
        if isinstance(place, Visit):
            references.visit(place, path)
        references.coordinates(place, path)
        references.matrix_row(place, path)
    check_links(day, {place.id: path for path, place in places if isinstance(place, Visit)}, findings)
    check_size(day, "visits", findings)


def check_size(day: Day, path: str, findings: Findings) -> None:
    """Without pipes, the limits on places are enough."""
    if any(visit.is_pipe for visit in day.visits) and (count := len(day.locations)) > MAX_LOCATIONS:
        limit = f"a day may have at most {MAX_LOCATIONS:,} locations"
        findings.add(path, f"{limit}, and its places and the ends of its pipes make {count:,}")


def check_depots_linked(day: Day, nodes: Collection[str], findings: Findings) -> None:
    """Any other place at a node that no link names is only out of reach."""
    for index, depot in enumerate(day.depots):
        path, node = f"depots[{index}]", day.location(depot)
        if node not in nodes and findings.is_sound("travel", f"{path}.site"):
            message = (
                f"{depot.id} is at the node {node}, which no link of travel.links names{findings.hint(node, nodes)}"
            )
            findings.add(f"{path}.site" if depot.site else f"{path}.id", message)


def check_unique(ids: Iterable[tuple[str, str]], findings: Findings) -> None:
    """`ids` pairs each path with the id that stands there."""
    first: dict[str, str] = {}
    for path, name in ids:
        if first.setdefault(name, path) != path:
            findings.add(path, f"{name} is already taken by {first[name].removesuffix('.id')}")


class References:
    def __init__(self, day: Day, findings: Findings) -> None:
        self._day, self._findings = day, findings
        self._depots = {depot.id for depot in day.depots}
        self._centers = {center.id for center in day.key_centers}
        self._technicians = {technician.id for technician in day.technicians}
        self._rows = set(day.travel.ids) if isinstance(day.travel, MatrixSource) else None

    def technician(self, technician: Technician, path: str) -> None:
        self._known(technician.start, self._depots, "depots", f"{path}.start", f"{technician.id} starts at")
        if technician.end != technician.start:
            self._known(technician.end, self._depots, "depots", f"{path}.end", f"{technician.id} ends at")

    def visit(self, visit: Visit, path: str) -> None:
        claim = f"{visit.id} names key center"
        self._known(visit.key_center, self._centers, "key_centers", f"{path}.key_center", claim)
        if visit.key_return and not visit.key_center:
            message = f"is required, as {visit.id} has a key to return to {visit.key_return}"
            self._findings.add(f"{path}.key_center", message)
        elif visit.key_return != visit.key_center:
            self._known(visit.key_return, self._centers, "key_centers", f"{path}.key_return", claim)
        self._known(
            visit.technician, self._technicians, "technicians", f"{path}.technician", f"{visit.id} is pinned to"
        )
        for number, role in enumerate(roles_of(visit.crew)):
            field, claim = f"{path}.crew[{number}].technician", f"role {number} of {visit.id} is pinned to"
            self._known(role.technician, self._technicians, "technicians", field, claim)

    def coordinates(self, place: AnyPlace, path: str) -> None:
        if place.is_pipe:
            return
        by_name = names_locations(self._day.travel)
        if (place.lat is None) != (place.lon is None):
            has, lacks = ("lon", "lat") if place.lat is None else ("lat", "lon")
            self._findings.add(f"{path}.{lacks}", f"{place.id} has a {has} and no {lacks}")
        elif place.point is None and not by_name and self._findings.is_sound("travel", path):
            message = f"{place.id} has no lat and lon, and the site register has no {place.site or place.id}"
            self._findings.add(f"{path}.site" if place.site else path, message)

    def matrix_row(self, place: AnyPlace, path: str) -> None:
        if self._rows is None:
            return
        if isinstance(place, Visit) and place.from_ and place.to:
            for side, end in (("from", place.from_), ("to", place.to)):
                self._known(end.site, self._rows, "travel.ids", f"{path}.{side}", f"{place.id} ends at")
        elif self._findings.is_sound(f"{path}.site", f"{path}.from", f"{path}.to"):
            field, claim = ("site", f"{place.id} is at") if place.site else ("id", "the matrix needs a row for")
            self._known(self._day.location(place), self._rows, "travel.ids", f"{path}.{field}", claim)

    def _known(self, name: str | None, known: Collection[str], where: str, path: str, claim: str) -> None:
        if name is not None and name not in known and self._findings.is_whole(where):
            self._findings.add(path, f"{claim} {name}, which is not in {where}{self._findings.hint(name, known)}")
