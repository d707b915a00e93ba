"""A site may have tags."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("sites", sa.Column("tags", sa.JSON(none_as_null=True), nullable=True))
    op.add_column("sites", sa.Column("tag_digests", sa.Text(), nullable=True))
