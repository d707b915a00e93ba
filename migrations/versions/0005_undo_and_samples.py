"""A batch can be undone, each reported visit has a sample record, and a day lists its technicians."""

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    pass
