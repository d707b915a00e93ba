"""Who a visit cannot be pinned to."""

from collections.abc import Mapping

from app.domain.day import Visit
from app.domain.links import roles_of
from solver.internal import Stops, find_visit, is_fixed, key_holders, only_waits


def pin_refusal(routes: Mapping[str, Stops], at: int, visit: Visit, who: str) -> str | None:
    """A clause with the reason, if there is one."""
    owner, index = find_visit(routes, visit.id) or (who, 0)
    if owner != who and is_fixed(stop := routes[owner][index]) and not only_waits(stop, at):
        return f"{visit.id} cannot go to {who}: {owner} is there, or already driving there"
    if (holder := key_holders(routes).get(visit.id, who)) != who:
        return f"{visit.id} cannot go to {who}: its key is with {holder}"
    if any(role.technician == who for role in roles_of(visit.crew)[1:]):
        return f"{visit.id} cannot go to {who}, who is pinned to another of its roles"
    return None
