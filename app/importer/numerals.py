"""Numbers and angles, in the spellings of many countries."""

import math
import re
from collections.abc import Iterable

from app.core.text import fold

_SIGNS = str.maketrans("−–—‐٫٬،º˚′’‘´`″”“", "----.',°°'''''\"\"\"")
_SIMPLE = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?")
# 1.234 is a little over one in London and over a thousand in Madrid.
_TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_PART = r"\d+(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[nsewo])? ?(?P<sign>[-+])? ?(?P<degrees>{_PART})"
    rf"(?:(?: ?(?:°|deg|d|:) ?|[ -])(?:(?P<minutes>{_PART})"
    rf"(?:(?: ?['m:] ?|[ -])(?:(?P<seconds>{_PART}) ?(?:\"|'')?)?)?)?)? ?(?P<after>[nsewo])?"
)
_LONGEST = 60


def plain(text: str) -> str:
    """With ASCII digits and signs, in lower case."""
    return " ".join((text.lower() if text.isascii() else fold(text.translate(_SIGNS))).split())


def number(text: str, decimal: str | None = None) -> float | None:
    """A lone point or comma is the decimal mark, unless `decimal` is the other one and it could group thousands."""
    if len(text) > _LONGEST:
        return None
    if decimal != "," and _SIMPLE.fullmatch(text):
        return float(text)
    # Persian writes the decimal mark as a slash.
    text = re.sub(r"(?<=\d)/(?=\d{3,}$)", ".", plain(text))
    two_ways = decimal and _TWO_WAYS.fullmatch(text)
    if _PLAIN.fullmatch(text) and not (two_ways and two_ways[1] != decimal):
        value = float(text.replace(",", "."))
        return value if math.isfinite(value) else None
    grouped = _GROUPED.fullmatch(text)
    return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}") if grouped else None


def reads_two_ways(text: str) -> bool:
    return bool(_TWO_WAYS.fullmatch(plain(text)))


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that these numbers show to be the decimal one, if they agree."""
    marks = set()
    for text in map(plain, texts):
        if _TWO_WAYS.fullmatch(text):
            continue
        if grouped := _GROUPED.fullmatch(text):
            marks.add(grouped[3] or {".": ",", ",": "."}.get(grouped[2], ""))
        elif _PLAIN.fullmatch(text):
            marks.update(mark for mark in ".," if mark in text)
    marks.discard("")
    return marks.pop() if len(marks) == 1 else None


def angle(text: str) -> float | None:
    """Decimal degrees from 45.5, 45,5 N or W 9°12'30". O is west, as in Oeste, Ouest and Ovest."""
    match = _match_angle(text)
    if not match or (match["before"] and match["after"]):
        return None
    parts = [float(part.replace(",", ".")) for part in match.group("degrees", "minutes", "seconds") if part]
    side = match["before"] or match["after"]
    if any(part % 1 for part in parts[:-1]) or any(part > 60 for part in parts[1:]):
        return None
    if match["sign"] == "-" and side in ("n", "e"):
        return None
    degrees: float = sum(part / 60**place for place, part in enumerate(parts))
    return -degrees if match["sign"] == "-" or side in ("s", "w", "o") else degrees


def hemisphere(text: str) -> str | None:
    """The letter of an angle that has one: n, s, e, w or o."""
    match = _match_angle(text)
    return match["before"] or match["after"] if match else None


def coordinate(text: str, decimal: str | None = None) -> float | None:
    value = number(text, decimal)
    return angle(text) if value is None else value


def _match_angle(text: str) -> re.Match[str] | None:
    if len(text) > _LONGEST:
        return None
    # In 45d30m15s the last letter is a unit, and not south.
    return _ANGLE.fullmatch(re.sub(r"(m ?[\d.,]+)s", r'\1"', plain(text)))
