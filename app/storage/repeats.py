"""Reads a stored day in order to repeat it."""

import datetime as dt

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.clock import now
from app.domain.day import Day, Origin
from app.planning.repeat.source import Source
from app.storage.days import find_day
from app.storage.events import load_state
from app.storage.loading import load_day
from app.storage.tables.days import DayRow


def load_source(session: Session, day_id: str, onto: dt.date) -> Source:
    """What a repeat before the date `onto` has carried over is that one's to owe. Raises NotFoundError."""
    row = find_day(session, day_id)
    stored = load_state(session, day_id)
    origin = DayRow.document["origin"]
    between = DayRow.date >= row.date, DayRow.date < onto, DayRow.created_at >= row.created_at
    repeats = session.scalars(select(origin).where(*between, origin["day_id"].as_string() == day_id))
    passed_on = {visit for each in repeats for visit in Origin.model_validate(each).carried}
    first = Day.model_validate(row.document)
    return Source(day_id, first, load_day(session, row), stored.state if stored.plan else None, passed_on, now())
