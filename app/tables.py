"""Every table, for Alembic to compare with the database."""

from importlib import import_module
from pathlib import Path

from app.database import Base

for _module in sorted(Path(__file__).parent.glob("*/tables.py")):
    import_module(f"app.{_module.parent.name}.tables")

metadata = Base.metadata
