from sqlalchemy import update

from app.services.days import create_day
from app.services.idempotency import IdempotentRequest
from app.storage.database import reading, writing
from app.storage.days import find_day
from app.storage.loading import load_located
from app.storage.tables.days import DayRow
from tests.support.days import town


def located(day_id):
    with reading() as session:
        return load_located(session, find_day(session, day_id))


def test_a_day_is_parsed_once_until_anybody_changes_it(database):
    day_id = create_day(town(name="Montag, früh"), IdempotentRequest())
    first = located(day_id)
    assert (first.day.name, located(day_id) is first) == ("Montag, früh", True)
    with writing() as session:
        document = find_day(session, day_id).document
        session.execute(update(DayRow).values(document=document | {"travel": document["travel"] | {"speed_kmh": 1}}))
    assert located(day_id).times.ticks.sum() > first.times.ticks.sum()
