"""One line a record on standard error: JSON for a collector, plain text for a person."""

import logging
import re
import sys
from datetime import UTC, datetime

from structlog.contextvars import bound_contextvars, merge_contextvars
from structlog.processors import JSONRenderer, format_exc_info
from structlog.stdlib import ExtraAdder, ProcessorFormatter
from structlog.typing import EventDict, Processor

from app.core.settings import get_settings

TOKEN_PREFIX = "wr_"
CODE_PREFIX = "wrc_"

_TOKEN = re.compile(rf"{TOKEN_PREFIX}[\w-]{{40,}}|{CODE_PREFIX}[0-9a-f]{{20,}}")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")

# `with about(day_id=...)` adds fields to whatever the block logs.
about = bound_contextvars


def _fields(_: object, __: str, event: EventDict) -> EventDict:
    """The record's own fields that are set, after the four that every line begins with."""
    record = event.pop("_record")
    heading = {
        "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
        "level": record.levelname.lower(),
        "logger": record.name,
        "message": event.pop("event"),
    }
    unwanted = ("_from_structlog", "color_message")
    return heading | {name: value for name, value in event.items() if value is not None and name not in unwanted}


def _as_text(_: object, __: str, event: EventDict) -> str:
    time, level, _, message, trace = (
        event.pop(name, "") for name in ("time", "level", "logger", "message", "exception")
    )
    words = [f"{datetime.fromisoformat(time).astimezone():%H:%M:%S}", f"{level.upper():7}", message]
    line = " ".join(words + [f"{name}={value}" for name, value in event.items()])
    return f"{_CONTROL.sub('?', line)}\n{trace}".rstrip()


def formatter(*, as_json: bool) -> logging.Formatter:
    """Formats the standard library's records, with the fields of `extra` and of `about`."""
    render: Processor = JSONRenderer(default=str) if as_json else _as_text

    def without_tokens(logger: object, method: str, event: EventDict) -> str:
        # Nothing logs a token or a sign-in code on purpose, but a caller can paste one anywhere.
        return _TOKEN.sub("[token]", str(render(logger, method, event)))

    return ProcessorFormatter(
        processors=[format_exc_info, _fields, merge_contextvars, without_tokens], foreign_pre_chain=[ExtraAdder()]
    )


def configure() -> None:
    """Sends this process's logs to standard error, in the format that the settings name."""
    chosen = get_settings().log_format
    handler = logging.StreamHandler()
    handler.setFormatter(formatter(as_json=chosen == "json" or (chosen == "auto" and not sys.stderr.isatty())))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    logging.getLogger("app").setLevel(logging.INFO)
    # DBOS adds a handler of its own unless it finds one. Its warnings repeat each poll of an outage that we report.
    dbos = logging.getLogger("dbos")
    dbos.handlers, dbos.propagate = [handler], False
    dbos.setLevel(logging.ERROR)
