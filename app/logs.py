"""One line a record on standard error: JSON for a collector, plain text for a person."""

import json
import logging
import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime
from types import MappingProxyType

from app.settings import get_settings

TOKEN_PREFIX = "wr_"

_TOKEN = re.compile(TOKEN_PREFIX + r"[\w-]{40,}")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_BUILT_IN = {*vars(logging.makeLogRecord({})), "message", "asctime", "color_message"}
_subject: ContextVar[Mapping[str, object]] = ContextVar("subject", default=MappingProxyType({}))


@contextmanager
def about(**fields: object) -> Iterator[None]:
    """Adds `fields` to whatever the block logs."""
    previous = _subject.set({**_subject.get(), **fields})
    try:
        yield
    finally:
        _subject.reset(previous)


class Formatter(logging.Formatter):
    def __init__(self, as_json: bool) -> None:
        super().__init__()
        self._render = self._json if as_json else self._text

    def format(self, record: logging.LogRecord) -> str:
        extra = {name: value for name, value in vars(record).items() if name not in _BUILT_IN and value is not None}
        trace = self.formatException(record.exc_info) if record.exc_info else ""
        # Nothing logs a token on purpose, but a caller can paste one anywhere.
        return _TOKEN.sub("[token]", self._render(record, {**_subject.get(), **extra}, trace))

    def _json(self, record: logging.LogRecord, fields: dict[str, object], trace: str) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
        }
        return json.dumps(line | fields | ({"exception": trace} if trace else {}), default=str)

    def _text(self, record: logging.LogRecord, fields: dict[str, object], trace: str) -> str:
        words = [self.formatTime(record, "%H:%M:%S"), f"{record.levelname:7}", record.getMessage()]
        line = " ".join(words + [f"{name}={value}" for name, value in fields.items()])
        return f"{_CONTROL.sub('?', line)}\n{trace}".rstrip()


def configure() -> None:
    chosen = get_settings().log_format
    handler = logging.StreamHandler()
    handler.setFormatter(Formatter(as_json=chosen == "json" or (chosen == "auto" and not sys.stderr.isatty())))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    logging.getLogger("app").setLevel(logging.INFO)
    # DBOS adds a handler of its own unless it finds one. Its warnings repeat each poll of an outage that we report.
    dbos = logging.getLogger("dbos")
    dbos.handlers, dbos.propagate = [handler], False
    dbos.setLevel(logging.ERROR)
