"""Each batch of events keeps what it rested on."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("event_batches", sa.Column("basis", sa.JSON(none_as_null=True), nullable=True))
