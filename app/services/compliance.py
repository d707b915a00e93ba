"""Works out a programme's compliance table."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from app.core.text import fold
from app.domain.compliance import Compliance, ComplianceRow, ComplianceStatus
from app.domain.programme import Programme
from app.exports.programme_labels import names_in
from app.planning.fieldwork.compliance import Count, Tally
from app.planning.programme.owed import calendar_of, frequencies_of, quotas_of
from app.services.progress import load_fieldwork
from app.storage.database import reading
from app.storage.positives import load_positives
from app.storage.programmes import find_programme
from app.storage.schedule_dates import contents_of
from app.storage.schedules import settled_of
from app.storage.solves import SCHEDULES

_WORST_FIRST = {status: rank for rank, status in enumerate(ComplianceStatus)}


@dataclass(frozen=True)
class RowChoice:
    statuses: Collection[ComplianceStatus] = ()
    # Part of an id or a name.
    text: str | None = None
    worst_first: bool = False
    limit: int | None = None
    offset: int = 0


def compliance(programme_id: str, on: date | None, choice: RowChoice) -> tuple[Programme, Compliance]:
    """`on` is by default today. Raises NotFoundError."""
    with reading() as session:
        row = find_programme(session, programme_id)
        work = load_fieldwork(session, row, load_positives(session, row.id), row.first)
        schedule = SCHEDULES.current(session, row.id)
        contents, settled = (contents_of(session, schedule), settled_of(schedule)) if schedule else ({}, {})
    # A date that the schedule gave up keeps its routes, while its visits are made up on others.
    scheduled = {
        when: set(each.routine).intersection(settled.get(when, each.routine)) for when, each in contents.items()
    }
    programme = work.programme
    tally = Tally.of(calendar_of(programme), on or work.today, work.released, scheduled)
    names = names_in(programme)
    counts = _counts(programme, tally, {name for name in names if _is_found(choice.text, name, names[name])})
    chosen = [count for count in counts if not choice.statuses or count.status in choice.statuses]
    if choice.worst_first:
        chosen.sort(key=lambda count: (_WORST_FIRST[count.status], count.period_end, -count.missing))
    rows = [
        ComplianceRow(**count._asdict(), name=names[count.id], missing=count.missing, status=count.status)
        for count in chosen[choice.offset :][: choice.limit]
    ]
    by_status = dict.fromkeys(ComplianceStatus, 0) | Counter(count.status for count in counts)
    number = schedule.number if schedule else None
    return programme, Compliance(on=tally.on, schedule=number, rows=rows, total=len(chosen), counts=by_status)


def _counts(programme: Programme, tally: Tally, ids: Collection[str]) -> list[Count]:
    visits = (tally.of_visit(name, owed) for name, owed in frequencies_of(programme).items() if name in ids)
    quotas = (tally.of_quota(quota) for quota in quotas_of(programme) if quota.id in ids)
    return [count for counts in (*visits, *quotas) for count in counts]


def _is_found(text: str | None, *labels: str | None) -> bool:
    return not text or any(fold(text.strip()) in fold(label) for label in labels if label)
