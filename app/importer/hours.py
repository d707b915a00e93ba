"""Opening hours and durations, as they are typed."""

import re

from app.importer import vocabulary as known
from app.importer.numerals import number, plain

_TIME = re.compile(r"(\d{1,2})(?:[:.h]? ?(\d\d)(?::(\d\d))?)? ?(?:h|uhr)? ?(?:([ap])\.?m\.?)?")
_UNTIL = re.compile(r" ?(?:-|\bto\b|\bbis\b|\ba\b|تا) ?")
_MINUTES_UNIT = re.compile(r" ?(?:min\w*\.?|m|'|دقیقه)$")
_HOURS_AND_MINUTES = re.compile(r"(\d{1,2}):([0-5]\d)(?::([0-5]\d))?")


def clock_time(cell: str) -> str:
    """08:30 for 8:30, 8.30, 8h30, 0830 or 8:30 AM. Raises ValueError."""
    match = _TIME.fullmatch(plain(cell))
    if not match:
        raise ValueError("a time such as 08:30")
    hours, minutes, seconds = (int(part or 0) for part in match.groups()[:3])
    if minutes > 59 or seconds > 59 or (hours, minutes, seconds) > (24, 0, 0) or (match[4] and hours > 12):
        raise ValueError("a time from 00:00 to 24:00")
    if match[4]:
        hours = hours % 12 + 12 * (match[4] == "p")
    return f"{hours:02}:{minutes:02}" + (f":{seconds:02}" if seconds else "")


def is_always(cell: str) -> bool:
    return plain(cell).replace(" ", "") in known.ALL_DAY


def is_prose(cell: str) -> bool:
    """As "Mo-Fr 08:00-18:00" or "by appointment": true, perhaps, but no one window for every day."""
    said = set(re.findall(r"[^\W\d]{2,}", plain(cell)))
    return bool(said - {"am", "pm", "to", "bis", "uhr", "تا"}) and not is_always(cell)


def opening_hours(cell: str) -> dict[str, str] | None:
    """None for a site that is always open, and for prose. Raises ValueError."""
    if is_always(cell) or is_prose(cell):
        return None
    try:
        opens, closes = _UNTIL.split(plain(cell))
        start, end = clock_time(opens), clock_time(closes)
    except ValueError:
        raise ValueError("opening hours such as 08:00-14:00") from None
    # "9-5" is no night shift, and "1-5 pm" does not begin at night.
    if (end < start < "13" and not re.search("[ap]|^0", closes)) or (
        "p" in closes and start < "07" and "m" not in opens
    ):
        raise ValueError("clear about morning and afternoon: write it as 09:00-17:00")
    return {"start": start, "end": end}


def minutes(cell: str) -> float:
    """From 12.5, "15 min" or a spreadsheet's 0:15. Raises ValueError."""
    text = _MINUTES_UNIT.sub("", plain(cell))
    if match := _HOURS_AND_MINUTES.fullmatch(text):
        return round(60 * int(match[1]) + int(match[2]) + int(match[3] or 0) / 60, 2)
    if (value := number(text)) is None:
        raise ValueError("a number of minutes")
    return value
