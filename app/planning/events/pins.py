"""Pins a visit to a technician in a day under way."""

from collections.abc import Mapping

from app.core.errors import invalid
from app.domain.day import Visit
from app.domain.links import roles_of
from app.planning.events.draft import Draft
from solver.internal import Stops, find_visit, is_fixed, key_holders, only_waits


def pin(draft: Draft, visit: Visit, who: str | None) -> None:
    """None lifts the pin. Raises InvalidError."""
    if who is not None:
        draft.available(who)
        if refusal := pin_refusal(draft.routes, draft.at, visit, who):
            raise invalid("technician", refusal)
        if (found := find_visit(draft.routes, visit.id)) and found[0] != who:
            draft.take_from(found[0], visit.id)
    crew = visit.crew
    if not isinstance(crew, int) and crew[0].technician not in (None, who):
        crew = [crew[0].model_copy(update={"technician": None}), *crew[1:]]
    draft.change(visit, technician=who, crew=crew)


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
