"""Reads JSON as editors and shells save it, and says where it goes wrong."""

import json
from collections import Counter
from typing import Any

from app.core.errors import invalid


def decode(raw: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Raises InvalidError."""
    try:
        return raw.decode(json.detect_encoding(raw)).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise invalid("", f"Line {line} is not valid {error.encoding.upper()}. Save the text as UTF-8.") from None


def parse_json(text: str) -> Any:
    """Parses JSON, or raises InvalidError. NaN and Infinity pass, to be refused with their path."""
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        near = text[error.pos : error.pos + 20].partition("\n")[0].strip()
        where = f"line {error.lineno}, column {error.colno}" + (f", before {near}" if near else "")
        raise invalid("", f"This is not valid JSON: {error.msg.removesuffix(' at')} at {where}") from None
    except RecursionError:
        raise invalid("", "The JSON is nested too deeply.") from None
    except ValueError:
        raise invalid("", "A number in the JSON has thousands of digits.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Python would keep the last value, and silently lose the others."""
    fields = dict(pairs)
    if len(fields) < len(pairs):
        [(name, count)] = Counter(name for name, _ in pairs).most_common(1)
        owner = f"the object with the id {fields['id']!s:.60}" if "id" in fields else "one object"
        raise invalid("", f'The field "{name[:60]}" appears {count} times in {owner}.')
    return fields
