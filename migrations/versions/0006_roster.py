"""The roster, and the codes with which its technicians sign in."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "roster",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("entry", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_roster"),
    )
    op.add_column("tokens", sa.Column("code_digest", sa.Text(), nullable=True))
    op.add_column("tokens", sa.Column("code_expires_at", sa.DateTime(timezone=True), nullable=True))
    op.create_index("ix_tokens_code_digest", "tokens", ["code_digest"], unique=True)
