"""Reads a stored day as it stands. The last few stay parsed, keyed by their stored form, so none is ever stale."""

import json
from functools import lru_cache

from sqlalchemy import Text, cast, select
from sqlalchemy.orm import Session

from app.domain.day import Day
from app.planning.events.replan import planning_input
from app.planning.planning_input import PlanningInput
from app.planning.problem import DayWithTravel
from app.storage.events import load_state
from app.storage.tables.days import DayRow, TravelRow
from app.storage.tables.events import StateRow
from app.travel.times import TravelTimes

_KEPT_DAYS = 4
# The travel times of a larger day would hold more than 16 MB in each process.
_MOST_KEPT_PLACES = 2000


def load_day(session: Session, row: DayRow) -> Day:
    """The day with what its events have added and changed."""
    return _parsed(_document(session, row.id))


def load_located(session: Session, row: DayRow) -> DayWithTravel:
    """The same, with the travel times between its places."""
    document, packed = _document(session, row.id), session.scalar(select(TravelRow.packed).filter_by(day_id=row.id))
    day = _parsed(document)
    places = len(day.travel.ids) if day.travel.source == "matrix" else len(day.locations)
    return (_kept_located if places <= _MOST_KEPT_PLACES else _located)(document, packed)


def load_planning_input(session: Session, row: DayRow) -> PlanningInput:
    """What the day's next plan is made from."""
    stored = load_state(session, row.id)
    return planning_input(load_located(session, row), stored.state, stored.timetable)


def _document(session: Session, day_id: str) -> str:
    changed = session.scalar(select(cast(StateRow.day, Text)).where(StateRow.day_id == day_id))
    return changed or session.execute(select(cast(DayRow.document, Text)).where(DayRow.id == day_id)).scalar_one()


@lru_cache(_KEPT_DAYS)
def _parsed(document: str) -> Day:
    return Day.model_validate(json.loads(document))


def _located(document: str, packed: bytes | None) -> DayWithTravel:
    day = _parsed(document)
    unpack = _last_unpacked if day.travel.source == "network" else TravelTimes.unpack
    return DayWithTravel.of(day, None if packed is None else unpack(packed))


# A network's stored times outlast most events, so one day's are worth keeping at any size.
_last_unpacked = lru_cache(1)(TravelTimes.unpack)
_kept_located = lru_cache(_KEPT_DAYS)(_located)
