"""Histograms kept in the database: workers fill them, and any API process reports them."""

import math
from collections.abc import Iterator
from itertools import accumulate

from prometheus_client.core import HistogramMetricFamily
from prometheus_client.utils import floatToGoString
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.storage.database import upsert
from app.storage.tables.jobs import TimingRow

SOLVE = "wellround_solve_seconds"
REPLAN = "wellround_replan_seconds"
SCHEDULE = "wellround_schedule_seconds"

_MEANING = {
    SOLVE: "How long each solve took.",
    REPLAN: "From a batch of events until its plan was stored.",
    SCHEDULE: "How long the solve of each schedule took.",
}
_BOUNDS = (0.1, 0.25, 0.5, 0.75, 1, 1.5, 2.5, 5, 10, 30, 60, 300, 1800, math.inf)
_BUCKETS = [floatToGoString(bound) for bound in _BOUNDS]  # type: ignore[no-untyped-call]


def observe(session: Session, name: str, seconds: float) -> None:
    # The clocks of two machines can make a short time negative.
    seconds = max(seconds, 0)
    bucket = next(bucket for bucket in _BUCKETS if seconds <= float(bucket))
    first = upsert(session, TimingRow).values(name=name, bucket=bucket, count=1, seconds=seconds)
    more = {"count": TimingRow.count + 1, "seconds": TimingRow.seconds + seconds}
    session.execute(first.on_conflict_do_update(index_elements=["name", "bucket"], set_=more))


def histograms(session: Session) -> Iterator[HistogramMetricFamily]:
    for name, meaning in _MEANING.items():
        rows = session.scalars(select(TimingRow).filter_by(name=name)).all()
        counts = {row.bucket: row.count for row in rows}
        totals = accumulate(counts.get(bucket, 0) for bucket in _BUCKETS)
        buckets = list(zip(_BUCKETS, totals, strict=True))
        yield HistogramMetricFamily(name, meaning, buckets=buckets, sum_value=sum(row.seconds for row in rows))
