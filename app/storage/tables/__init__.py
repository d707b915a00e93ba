"""Every table, for Alembic to compare with the database."""

from app.storage.database import Base
from app.storage.tables import days, events, jobs, plans, programmes, roster, sites, tokens

__all__ = ["days", "events", "jobs", "metadata", "plans", "programmes", "roster", "sites", "tokens"]

metadata = Base.metadata
