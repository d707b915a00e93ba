from sqlalchemy import update

from app.domain.caller import LOCAL
from app.domain.events import BatchInput
from app.services.days import create_day
from app.services.events import apply_batch
from app.services.idempotency import IdempotentRequest
from app.storage.database import reading, writing
from app.storage.days import find_day
from app.storage.loading import load_located
from app.storage.tables.days import DayRow, TravelRow
from app.travel.times import TravelTimes
from solver import ticks
from tests.support.days import links, mains, town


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


def test_nodes_that_events_add_are_stored_now_and_then_and_worked_out_until_then(database):
    day_id = create_day(mains(travel=links(" ".join(["lab b d", *map(str, range(20))]))), IdempotentRequest())
    for node in range(20):
        batch = BatchInput.model_validate({"at": "08:00", "events": [{"type": "visit_added", "visit": {"id": node}}]})
        apply_batch(day_id, batch, LOCAL, IdempotentRequest())
        times = located(day_id).times
        assert times.between("d", str(node)) == times.between(str(node), "d") == ticks(10 * node + 10)
    with reading() as session:
        assert 3 < len(TravelTimes.unpack(session.get(TravelRow, day_id).packed).names) < len(times.names)
