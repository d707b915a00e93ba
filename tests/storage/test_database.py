from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from sqlalchemy import func, select, text
from sqlalchemy.exc import DBAPIError

from app.storage.database import is_outage, reading, writing
from app.storage.tables.tokens import TokenRow


def token(name, **fields):
    return TokenRow(name=name, digest=name, role="dispatcher", **fields)


def count(session):
    return session.scalar(select(func.count()).select_from(TokenRow))


def test_a_reader_sees_one_snapshot_and_holds_up_no_writer(database):
    with reading() as reader:
        assert count(reader) == 0
        with writing() as writer:
            writer.add(token("a"))
        assert count(reader) == 0
    with reading() as reader:
        assert count(reader) == 1


def test_a_failed_transaction_keeps_nothing_and_is_no_outage(database):
    with pytest.raises(DBAPIError) as raised, writing() as session:
        session.add(token("a"))
        session.flush()
        session.execute(text("SELECT * FROM no_such_table"))

    assert not is_outage(raised.value)
    with reading() as session:
        assert count(session) == 0


def test_a_time_comes_back_as_the_same_instant(database):
    noon = datetime(2027, 3, 1, 12, tzinfo=ZoneInfo("Asia/Tehran"))
    with writing() as session:
        session.add(token("a", created_at=noon))
    with reading() as session:
        assert session.get(TokenRow, "a").created_at.isoformat() == "2027-03-01T08:30:00+00:00"
