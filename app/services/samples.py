"""Lists the samples that were reported."""

from datetime import datetime
from functools import lru_cache
from zoneinfo import ZoneInfo

from app.core.clock import now
from app.core.errors import invalid
from app.domain.samples import Sample, SampleList
from app.planning.events.samples import hand_ins
from app.storage.database import reading
from app.storage.plans import current_plan, plan_of
from app.storage.samples import SampleFilter, count_samples, find_samples

# A year of a large utility. A file is built in memory.
MOST_IN_FILE = 100_000
_STORED = Sample.model_fields.keys() - {"timezone", "taken_at", "handed_in_at"}


def sample_list(wanted: SampleFilter, limit: int | None, offset: int = 0) -> SampleList:
    """A page of the samples. With no `limit` it has all, or raises InvalidError if they are too many."""
    if wanted.first and wanted.last and wanted.last < wanted.first:
        raise invalid("to", f"is {wanted.last}, before `from`, {wanted.first}")
    with reading() as session:
        total = count_samples(session, wanted)
        if limit is None and total > MOST_IN_FILE:
            raise invalid("from", f"a file holds {MOST_IN_FILE:,} samples, and {total:,} match. Choose fewer dates")

        @lru_cache(maxsize=64)
        def handed_in(day_id: str) -> dict[str, datetime]:
            plan = current_plan(session, day_id)
            return dict(hand_ins(plan_of(plan), now())) if plan else {}

        samples = [
            Sample(
                timezone=zone,
                taken_at=row.taken_at.astimezone(ZoneInfo(zone)),
                handed_in_at=handed_in(row.day_id).get(row.visit),
                **{name: getattr(row, name) for name in _STORED},
            )
            for row, zone in find_samples(session, wanted, limit or MOST_IN_FILE, offset)
        ]
    return SampleList(samples=samples, total=total)
