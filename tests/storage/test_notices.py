import threading

import pytest
from sqlalchemy import text

from app.storage import notices
from app.storage.database import reading, writing


def test_a_notice_is_heard_only_if_its_transaction_commits(database):
    listening, kept, dropped = threading.Event(), threading.Event(), threading.Event()
    with notices.subscribe("start", listening.set), notices.listening():
        assert listening.wait(60)
        with notices.subscribe("kept", kept.set), notices.subscribe("dropped", dropped.set):
            with pytest.raises(ZeroDivisionError), writing() as session:
                notices.notify(session, "dropped")
                raise ZeroDivisionError
            with writing() as session:
                notices.notify(session, "kept")
            assert kept.wait(60)
    assert not dropped.is_set()


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_old_notices_are_cleared(database):
    with writing() as session:
        for _ in range(2001):
            notices.notify(session, "day")
    with reading() as session:
        assert session.scalar(text("SELECT count(*) FROM notices")) == 1001
