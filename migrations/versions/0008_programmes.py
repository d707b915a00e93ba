"""Programmes, with their schedules, released dates and failed samples."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

_JSON = sa.JSON(none_as_null=True)
_INSTANT = sa.DateTime(timezone=True)


def upgrade() -> None:
    _programmes()
    _schedules()
    _fieldwork()
    op.add_column("idempotent_requests", sa.Column("programme_id", sa.Text(), nullable=True))
    op.create_index("ix_idempotent_requests_programme_id", "idempotent_requests", ["programme_id"])


def _of_programme(table: str, *key: str) -> list[sa.schema.SchemaItem]:
    """The first column and the constraints of a table whose rows are deleted with their programme."""
    return [
        sa.Column("programme_id", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("programme_id", *key, name=f"pk_{table}"),
        sa.ForeignKeyConstraint(
            ["programme_id"], ["programmes.id"], name=f"fk_{table}_programme_id", ondelete="CASCADE"
        ),
    ]


def _programmes() -> None:
    op.create_table(
        "programmes",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("created_at", _INSTANT, nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("first", sa.Date(), nullable=False),
        sa.Column("last", sa.Date(), nullable=False),
        sa.Column("timezone", sa.Text(), nullable=False),
        sa.Column("visit_count", sa.Integer(), nullable=False),
        sa.Column("technician_count", sa.Integer(), nullable=False),
        sa.Column("document", _JSON, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_programmes"),
    )
    op.create_index("ix_programmes_first_created_at_id", "programmes", ["first", "created_at", "id"])
    op.create_table(
        "programme_travel_times",
        *_of_programme("programme_travel_times"),
        sa.Column("packed", sa.LargeBinary(), nullable=False),
    )


def _schedules() -> None:
    op.create_table(
        "schedules",
        *_of_programme("schedules", "number"),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("stop_requested", sa.Boolean(), nullable=False),
        sa.Column("start", sa.Date(), nullable=False),
        sa.Column("created_at", _INSTANT, nullable=False),
        sa.Column("started_at", _INSTANT, nullable=True),
        sa.Column("finished_at", _INSTANT, nullable=True),
        sa.Column("error", sa.Text(), nullable=True),
        *(sa.Column(name, _JSON, nullable=True) for name in ("solve", "progress", "figures", "details")),
        *(sa.Column(name, _JSON, nullable=False) for name in ("away", "released", "repeats", "settled")),
    )
    op.create_index("ix_schedules_status", "schedules", ["status"])
    op.create_table(
        "schedule_dates",
        sa.Column("programme_id", sa.Text(), nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        *(sa.Column(name, _JSON, nullable=False) for name in ("figures", "content", "timetable", "routes")),
        sa.PrimaryKeyConstraint("programme_id", "number", "date", name="pk_schedule_dates"),
        sa.ForeignKeyConstraint(
            ["programme_id", "number"],
            ["schedules.programme_id", "schedules.number"],
            name="fk_schedule_dates_programme_id_number",
            ondelete="CASCADE",
        ),
    )


def _fieldwork() -> None:
    op.create_table(
        "released_dates",
        *_of_programme("released_dates", "date"),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("day_id", sa.Text(), nullable=False),
        sa.Column("schedule", sa.Integer(), nullable=False),
        sa.Column("visits", _JSON, nullable=False),
        sa.Column("repeats", _JSON, nullable=False),
        sa.ForeignKeyConstraint(["day_id"], ["days.id"], name="fk_released_dates_day_id", ondelete="CASCADE"),
        sa.UniqueConstraint("day_id", name="uq_released_dates_day_id"),
    )
    op.create_table(
        "positives",
        *_of_programme("positives", "number"),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("visit", sa.Text(), nullable=False),
        sa.Column("at", _INSTANT, nullable=False),
        sa.Column("since", _INSTANT, nullable=False),
        sa.Column("received_at", _INSTANT, nullable=False),
        sa.Column("repeats", _JSON, nullable=False),
        sa.Column("warnings", _JSON, nullable=False),
        sa.UniqueConstraint("programme_id", "visit", "at", name="uq_positives_programme_id_visit_at"),
    )
