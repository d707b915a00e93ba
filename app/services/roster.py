"""Lists the roster, and reads and changes single entries."""

from datetime import timedelta
from typing import Any

from app.core import clock
from app.core.errors import InvalidError
from app.core.faults import Findings
from app.domain.roster import RosterEntry, RosterEntryInput, RosterPage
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
    fields: dict[str, Any] = given.model_dump() | {"id": technician_id}
    if shift := fields["shift"]:
        shift |= _clock_times(shift, ("start", "end"), "shift", findings)
        if shift["break"]:
            shift["break"] |= _clock_times(shift["break"], ("earliest", "latest"), "shift.break", findings)
    if findings.faults:
        raise InvalidError(findings.faults)
    return RosterEntry.model_validate(fields)


def _clock_times(owner: dict[str, Any], names: tuple[str, str], path: str, findings: Findings) -> dict[str, str]:
    times = {}
    for name in filter(owner.get, names):
        if isinstance(since_midnight := clock.parse(owner[name]), timedelta):
            minutes, seconds = divmod(int(since_midnight.total_seconds()), 60)
            times[name] = f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
        else:
            findings.add(f"{path}.{name}", "must be a clock time such as 08:30, since it holds on every day")
    return times
