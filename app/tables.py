"""Every table, for Alembic to compare with the database."""

from app.access import tables as access
from app.database import Base
from app.days import tables as days
from app.events import tables as events
from app.jobs import tables as jobs
from app.plans import tables as plans
from app.sites import tables as sites

__all__ = ["access", "days", "events", "jobs", "metadata", "plans", "sites"]

metadata = Base.metadata
