"""A site may have several windows, or hours for each day of the week."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("sites", sa.Column("windows", sa.JSON(none_as_null=True), nullable=True))
    op.add_column("sites", sa.Column("hours", sa.JSON(none_as_null=True), nullable=True))
