"""A site may be a pipe."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("sites", sa.Column("pipe", sa.JSON(none_as_null=True), nullable=True))
