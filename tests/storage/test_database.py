import sqlite3
from contextlib import closing
from datetime import datetime
from threading import Timer
from zoneinfo import ZoneInfo

import pytest
from sqlalchemy import func, select, text
from sqlalchemy.exc import DBAPIError

from app.storage.database import is_outage, open_engine, reading, writing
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


def test_a_new_sqlite_file_is_opened_once_another_process_lets_go_of_it(tmp_path):
    with closing(sqlite3.connect(tmp_path / "new.db", isolation_level=None, check_same_thread=False)) as other:
        other.execute("BEGIN IMMEDIATE")
        (lets_go := Timer(0.2, other.rollback)).start()
        opened = open_engine(f"sqlite:///{tmp_path / 'new.db'}")
        try:
            with opened.connect() as connection:
                assert connection.scalar(text("PRAGMA journal_mode")) == "wal"
        finally:
            lets_go.join()
            opened.dispose()
