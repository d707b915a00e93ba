"""A site may have a frequency and repeat sites."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.add_column("sites", sa.Column("every", sa.Text(), nullable=True))
    op.add_column("sites", sa.Column("times", sa.Integer(), nullable=True))
    op.add_column("sites", sa.Column("repeats", sa.JSON(none_as_null=True), nullable=True))
