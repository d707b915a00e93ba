"""Checks that a day's crews and sequences make sense."""

from collections.abc import Collection, Mapping, Sequence

from app.core.faults import Findings
from app.domain.day import Day, Visit
from app.domain.links import roles_of
from solver import ticks
from solver.internal import cycle_of, part_id

# Of a long circle, so many visits are named.
_NAMED = 10


def check_links(day: Day, paths: Mapping[str, str], findings: Findings) -> None:
    """`paths` has, by id, where each visit that is to be checked stands in the request."""
    visits = {visit.id: visit for visit in day.visits}
    for visit in day.visits:
        for role in range(1, len(roles_of(visit.crew))):
            if (name := part_id(visit.id, role)) in visits and (path := paths.get(name) or paths.get(visit.id)):
                findings.add(f"{path}.id", f"{name} cannot be a visit's id, as it names a role of {visit.id}")
        if path := paths.get(visit.id):
            _check_pins(visit, path, findings)
            _check_after(visit, visits, path, findings)
    if cycle := cycle_of({visit.id: visit.after.visit for visit in day.visits if visit.after}):
        cycle = _from_one_of(cycle, paths)
        order = " after ".join(cycle[:_NAMED]) + " after ..." * (len(cycle) > _NAMED)
        findings.add(f"{paths[cycle[0]]}.after.visit", f"visits cannot follow each other in a circle: {order}")


def _from_one_of(cycle: Sequence[str], checked: Collection[str]) -> list[str]:
    """The same circle, which ends where it begins, from the first of its visits that is being checked."""
    first = next(index for index, name in enumerate(cycle) if name in checked)
    return [*cycle[first:-1], *cycle[: first + 1]]


def _check_pins(visit: Visit, path: str, findings: Findings) -> None:
    role_of = {visit.technician: 0}
    for number, role in enumerate(roles_of(visit.crew)):
        if (who := role.technician) is None:
            continue
        field = f"{path}.crew[{number}].technician"
        if not number and visit.technician not in (None, who):
            findings.add(field, f"role 0 has the visit's own pin, and {visit.id} is pinned to {visit.technician}")
        elif role_of.setdefault(who, number) != number:
            findings.add(field, f"{who} already has role {role_of[who]} of {visit.id}, and each role needs its own")


def _check_after(visit: Visit, visits: Mapping[str, Visit], path: str, findings: Findings) -> None:
    if (after := visit.after) is None:
        return
    if (first := visits.get(after.visit)) is None:
        if findings.is_whole("visits"):
            hint = findings.hint(after.visit, visits.keys() - {visit.id})
            findings.add(f"{path}.after.visit", f"{visit.id} follows {after.visit}, which is not in visits{hint}")
        return
    least = first.service_minutes if after.min_minutes is None else after.min_minutes
    if after.max_minutes is not None and ticks(after.max_minutes) < ticks(least):
        source = f", which is by default the service_minutes of {first.id}" if after.min_minutes is None else ""
        findings.add(f"{path}.after.max_minutes", f"must be at least the {least:g} of min_minutes{source}")
