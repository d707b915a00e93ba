"""Lists the roster, and reads and changes single entries."""

from app.core.errors import InvalidError
from app.core.faults import Findings
from app.domain.roster import RosterEntry, RosterEntryInput, RosterPage
from app.planning.intake.clock_times import require_clock_shift
from app.storage import roster, sign_ins
from app.storage.database import reading, writing


def page(limit: int, offset: int) -> RosterPage:
    """A page of the roster, in the order of its ids."""
    with reading() as session:
        return roster.page(session, limit, offset)


def whole_roster() -> dict[str, RosterEntry]:
    """Every entry, by its id."""
    with reading() as session:
        return roster.everyone(session)


def read(technician_id: str) -> RosterEntry:
    """One entry. Raises NotFoundError."""
    with reading() as session:
        return roster.find(session, technician_id)


def put(entry: RosterEntry, *, overwrite: bool = True) -> bool:
    """Adds the entry or replaces it, and says whether it is new. Raises ConflictError if it may not replace."""
    with writing() as session:
        return roster.put(session, entry, overwrite=overwrite)


def remove(technician_id: str) -> None:
    """Takes a technician off the roster, and revokes their tokens and codes. Raises NotFoundError."""
    with writing() as session:
        roster.remove(session, technician_id)
        sign_ins.revoke_all(session, technician_id)


def complete_entry(technician_id: str, given: RosterEntryInput) -> RosterEntry:
    """The entry with its id, and its times in one form. Raises InvalidError."""
    findings = Findings()
    if given.id not in (None, technician_id):
        findings.add("id", f"is {given.id}, but the path names {technician_id}")
    require_clock_shift(given.shift, "shift", findings)
    if findings.faults:
        raise InvalidError(findings.faults)
    return RosterEntry.model_validate(given.model_dump() | {"id": technician_id})
