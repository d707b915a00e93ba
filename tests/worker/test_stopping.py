import logging
from logging.handlers import BufferingHandler

from app.worker.worker import excusing_late_claims

LATE = "Error executing workflow 1: DBOS Error: Executor accessed before DBOS was launched"


def test_only_a_job_that_is_claimed_while_the_worker_stops_is_no_error():
    dbos, heard = logging.getLogger("dbos"), BufferingHandler(10)
    dbos.addHandler(heard)
    try:
        with excusing_late_claims():
            dbos.error(LATE)
            dbos.error("The disk is full")
        dbos.error(LATE)
    finally:
        dbos.removeHandler(heard)
    assert [record.getMessage() for record in heard.buffer] == ["The disk is full", LATE]
