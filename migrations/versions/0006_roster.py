"""The roster, and the codes with which its technicians sign in."""

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    pass
