"""Brings the database up to this release's schema."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, func, select

from app.storage.database import engine
from app.storage.queue import create_queues

# Any number that no other program locks in this database.
_MIGRATION_LOCK = 0x57454C4C


class NewerDatabaseError(Exception):
    def __init__(self, revision: str) -> None:
        super().__init__(
            f"The database was written by a newer release of Wellround: its schema is {revision}, and this release "
            f"knows up to {head()}. Upgrade Wellround, or restore a backup from before the upgrade."
        )


def alembic_config(connection: Connection | None = None) -> Config:
    package = Path(__file__).parents[1]
    # A wheel holds the migrations inside the package, a checkout beside it.
    folder = package / "migrations" if (package / "migrations").is_dir() else package.parent / "migrations"
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


@cache
def _known() -> list[str]:
    """Newest first."""
    return [script.revision for script in ScriptDirectory.from_config(alembic_config()).walk_revisions()]


def head() -> str:
    return _known()[0]


def revision(connection: Connection) -> str | None:
    """The database's format version. Raises NewerDatabaseError for one that this release does not know."""
    current = MigrationContext.configure(connection).get_current_revision()
    if current and current not in _known():
        raise NewerDatabaseError(current)
    return current


@contextmanager
def altering() -> Iterator[Connection]:
    """One transaction under one lock: of processes that start together, one migrates and the others find it done."""
    with engine().connect() as connection:
        # Its settings must not return to the pool.
        connection.detach()
        if connection.dialect.name == "sqlite":
            # SQLite alters a table by copying and dropping it, which would delete every row that refers to it.
            connection.connection.cursor().execute("PRAGMA foreign_keys = OFF")
        with connection.begin():
            if connection.dialect.name == "postgresql":
                connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            yield connection


def upgrade() -> None:
    with altering() as connection:
        if revision(connection) != head():
            command.upgrade(alembic_config(connection), "head")
    create_queues()
