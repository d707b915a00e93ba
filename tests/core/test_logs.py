import json
import logging

from app.core import logs


def line(message, *, as_json, **extra):
    record = logging.makeLogRecord({"name": "app.test", "levelname": "INFO", "msg": message} | extra)
    return logs.formatter(as_json=as_json).format(record)


def test_a_json_line_has_the_fields_of_its_record_and_of_its_block():
    with logs.about(day_id="d1"):
        fields = json.loads(line("Planned", as_json=True, plan=2, unset=None))
    assert fields.pop("time").endswith("+00:00")
    assert fields == {"level": "info", "logger": "app.test", "message": "Planned", "plan": 2, "day_id": "d1"}


def test_a_callers_text_neither_starts_a_line_nor_shows_a_token():
    told = line("Refused", as_json=False, path=f"/a\nERROR wr_{'x' * 43}")
    assert told.endswith("INFO    Refused path=/a?ERROR [token]")
