"""Runs on the connection that the service passes in. The `alembic` command uses WELLROUND_DATABASE_URL."""

from typing import Any, Literal

from alembic import context
from sqlalchemy import Connection

from app.storage.database import Instant
from app.storage.migrate import altering
from app.storage.tables import metadata


def is_ours(name: str | None, kind: str, _: object) -> bool:
    """On SQLite, DBOS keeps its tables beside ours. Dropping a table is therefore never generated: write it by hand."""
    return kind != "table" or name in metadata.tables


def render(kind: str, item: Any, _: object) -> str | Literal[False]:
    """A migration must not import the application's types, which go on changing after it."""
    return "sa.DateTime(timezone=True)" if kind == "type" and isinstance(item, Instant) else False


def run(connection: Connection) -> None:
    context.configure(
        connection=connection, target_metadata=metadata, include_name=is_ours, render_item=render, render_as_batch=True
    )
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    run(given)
else:
    with altering() as own:
        run(own)
