"""A batch can be undone, each reported visit has a sample's row, and a day lists its technicians."""

import datetime as dt
from collections.abc import Iterator
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

_SECONDS_PER_TICK = 0.6
_DAYS = sa.table("days", sa.column("id"), sa.column("document", sa.JSON))
_STATES = sa.table("day_states", sa.column("day_id"), sa.column("day", sa.JSON), sa.column("state", sa.JSON))
_BATCHES = sa.table("event_batches", *map(sa.column, ("day_id", "number", "at", "plan")), sa.column("events", sa.JSON))
_PLANS = sa.table("plans", *map(sa.column, ("day_id", "number", "batch")))


def upgrade() -> None:
    op.add_column("plans", sa.Column("batch", sa.Integer(), nullable=True))
    op.add_column("plans", sa.Column("undoes", sa.Integer(), nullable=True))
    op.add_column("event_batches", sa.Column("routes", sa.JSON(none_as_null=True), nullable=True))
    op.add_column("event_batches", sa.Column("day_before", sa.LargeBinary(), nullable=True))
    op.add_column("event_batches", sa.Column("undone_by", sa.JSON(none_as_null=True), nullable=True))
    op.add_column("event_batches", sa.Column("undone_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("event_batches", sa.Column("undo_plan", sa.Integer(), nullable=True))
    technicians = op.create_table(
        "day_technicians",
        sa.Column("day_id", sa.Text(), nullable=False),
        sa.Column("technician", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["day_id"], ["days.id"], name="fk_day_technicians_day_id", ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("day_id", "technician", name="pk_day_technicians"),
    )
    op.create_index("ix_day_technicians_technician", "day_technicians", ["technician"])
    samples = op.create_table(
        "samples",
        sa.Column("day_id", sa.Text(), nullable=False),
        sa.Column("visit", sa.Text(), nullable=False),
        sa.Column("site", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("technician", sa.Text(), nullable=False),
        sa.Column("technician_name", sa.Text(), nullable=True),
        sa.Column("taken_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("record", sa.JSON(none_as_null=True), nullable=True),
        sa.ForeignKeyConstraint(["day_id"], ["days.id"], name="fk_samples_day_id", ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("day_id", "visit", name="pk_samples"),
    )
    op.create_index("ix_samples_date", "samples", ["date"])
    op.create_index("ix_samples_site_date", "samples", ["site", "date"])

    started = sa.select(_BATCHES.c.number).where(
        _BATCHES.c.day_id == _PLANS.c.day_id, _BATCHES.c.plan == _PLANS.c.number
    )
    op.execute(_PLANS.update().values(batch=started.scalar_subquery()))
    connection = op.get_bind()
    for day_id in connection.scalars(sa.select(_DAYS.c.id)).all():
        stored = connection.execute(sa.select(_STATES).where(_STATES.c.day_id == day_id)).first()
        day = (stored and stored.day) or connection.scalar(sa.select(_DAYS.c.document).where(_DAYS.c.id == day_id))
        op.bulk_insert(technicians, [{"day_id": day_id, "technician": each["id"]} for each in day["technicians"]])
        if stored:
            log = connection.execute(sa.select(_BATCHES).where(_BATCHES.c.day_id == day_id).order_by("number")).all()
            op.bulk_insert(samples, [row | {"day_id": day_id} for row in _samples(day, stored.state, log)])


def _samples(day: dict[str, Any], state: dict[str, Any], log: Any) -> Iterator[dict[str, Any]]:
    """For the reports of a day that is already stored."""
    zone = ZoneInfo(day["timezone"])
    midnight = dt.datetime.combine(dt.date.fromisoformat(day["date"]), dt.time(), zone).astimezone(dt.UTC)
    visits, people = ({each["id"]: each for each in day[group]} for group in ("visits", "technicians"))
    reported = {
        stop["id"]: (who, stop["reported"])
        for who, stops in state.get("routes", {}).items()
        for stop in stops
        if (stop["type"], stop.get("state")) == ("visit", "done") and "reported" in stop and not stop.get("role")
    }
    for batch in log:
        for event in batch.events:
            if event["type"] == "visit_done" and (name := event["visit"]) in reported:
                who, time = reported.pop(name)
                seconds = round((time if event.get("time") else batch.at) * _SECONDS_PER_TICK)
                taken_at = midnight + dt.timedelta(seconds=seconds)
                yield {
                    "visit": name,
                    "site": visits[name].get("site", name),
                    "name": visits[name].get("name"),
                    "technician": who,
                    "technician_name": people[who].get("name"),
                    "taken_at": taken_at,
                    "date": taken_at.astimezone(zone).date(),
                }
