"""Reads how often a site is sampled, as people write it."""

import math
import re
from typing import NamedTuple

from app.domain.frequency import too_often
from app.importer import sampling_words as known
from app.importer.numerals import plain
from solver import Every

PERIODS = {1: Every.DAY, 7: Every.WEEK, 30: Every.MONTH, 90: Every.QUARTER, 360: Every.YEAR}
DAYS = {every: days for days, every in PERIODS.items()}
_LONGEST = 80
_TOKEN = re.compile(r"\d+(?:[.,]\d+)?|[\u3400-\u9fff]|[^\W\d_]+|[^\s.'_-]")
# A sign, a mark that may group thousands, and what is either a half or one in two.
_UNCLEAR = re.compile(r"^ *-|\d[.,]\d{3}|^ *1[/⁄]2 ")
_ASIDE = re.compile(r"\(([^()]*)\)")
_SEVERAL = re.compile(r"[;/&+]|,(?!\d)| and | or ")

# Each word is a letter of the cell's shape, and may have a value: a Number, X for times, Per or every, a Unit of
# time, an Adverb, or a Letter for a unit.
_WORDS: dict[str, tuple[str, float]] = {
    word: (shape, value)
    for shape, by_value in (
        ("", {0: known.FILLER | known.SAMPLING}),
        ("L", {days: {each for each in known.LETTERS if known.LETTERS[each] == days} for days in PERIODS}),
        ("P", {0: known.PER | known.EVERY}),
        ("X", {0: known.TIMES | known.VISITS}),
        ("N", known.NUMERALS),
        ("NX", known.COUNTS),
        ("U", known.UNITS),
        ("A", known.ADVERBS),
    )
    for value, spellings in by_value.items()
    for word in spellings
}
_SHAPES = (
    # Twice a month, 3/yr, 2 days a week, once every 3 months.
    re.compile(r"(?:(?P<count>N)(?:X+P*|D?P+)|X?P+)?(?P<span>N)?(?P<unit>[DUAL])"),
    # As in Persian and Chinese: every 3 months, once.
    re.compile(r"P*(?P<span>N)?(?P<unit>[DUA])(?P<count>N)X"),
    # Weekly x2, weekly sample.
    re.compile(r"(?P<span>N)?(?P<unit>A)X(?P<count>N)?"),
)


class Rate(NamedTuple):
    times: int
    every: Every | None
    # False if `times` and `every` only come near what was written.
    is_exact: bool = True
    # False for "month" and "3 years", which only a header can make a frequency.
    is_plain: bool = True

    @property
    def yearly(self) -> float:
        return self.times * 360 / DAYS[self.every or Every.YEAR]

    def __str__(self) -> str:
        return f"{({1: 'once', 2: 'twice'}).get(self.times, f'{self.times} times')} a {self.every}"


def rate_of(count: float, days: float) -> Rate:
    """So many visits in so many days, or the nearest that samples at least as often. No date has more than one."""
    if not count:
        return Rate(0, None)
    if days in PERIODS and count % 1 == 0 and not too_often(int(count), PERIODS[int(days)]):
        return Rate(int(count), PERIODS[int(days)])
    apart = 360 if days / count in (364, 365) else days / count
    if apart < 1:
        return Rate(1, Every.DAY, is_exact=False, is_plain=False)
    length = next((length for length in PERIODS if length >= apart), 360)
    return Rate(math.ceil(round(length / apart, 6)) or 1, PERIODS[length], is_exact=length / apart in (1, 2))


def read_rate(cell: str, *, letters: bool = False) -> Rate | None:
    """None if it is no frequency, or could be either of two. With `letters`, W is a week and Q a quarter."""
    if len(cell) > _LONGEST:
        return None
    text = re.sub(r"\bp\.? ?a\.?$", "per year", plain(cell))
    if rate := _one_rate(text, letters):
        return rate
    # "Weekly (Tuesdays)" and "monthly + quarterly" say more than a site can hold.
    asides = [aside for aside in _ASIDE.findall(text) if any(map(_is_rate_word, _TOKEN.findall(aside)))]
    parts = [_one_rate(part, letters) for part in (*_SEVERAL.split(_ASIDE.sub("", text)), *asides)]
    rates = [rate for rate in parts if rate and rate.is_plain]
    return max(rates, key=lambda rate: rate.yearly)._replace(is_exact=False) if len(rates) == len(parts) else None


def is_ambiguous(cell: str) -> bool:
    return _letters_of(plain(cell[:_LONGEST])) in known.TWO_WAYS


def _is_rate_word(word: str) -> bool:
    return word.isdigit() or word in known.TWO_WAYS or _WORDS.get(word, ("", 0))[0] in ("N", "NX", "U", "A")


def _letters_of(text: str) -> str:
    return re.sub(r"[\s._-]", "", text)


def _one_rate(text: str, letters: bool) -> Rate | None:
    whole = _letters_of(text)
    if whole in known.TWICE_A_YEAR:
        return Rate(2, Every.YEAR, is_exact=False)
    if whole in known.LETTERS:
        return rate_of(1, known.LETTERS[whole]) if letters else None
    if _UNCLEAR.search(text):
        return None
    # "Semi-annual" is one word.
    shape, values = _shape([whole] if _WORDS.get(whole, ("", 0))[0] == "A" else _TOKEN.findall(text))
    match = next(filter(None, (each.fullmatch(shape) for each in _SHAPES)), None)
    if not match:
        return None
    count, span, days = (values[match.start(name)] if match[name] else 1 for name in ("count", "span", "unit"))
    is_bare = not set(shape) & set("PXA")
    if not span or (match["unit"] == "L" and (is_bare or not letters)):
        return None
    if match["unit"] == "A" and span != 1:
        # "6-monthly" is every six months, but "2 weekly" may well be twice a week.
        is_interval = shape in ("NA", "PNA") and days == 30 and span in (3, 6, 12)
        return rate_of(1, span * days)._replace(is_exact=False) if is_interval else None
    rate = rate_of(count, span * days)
    return rate._replace(is_plain=False) if is_bare else rate


def _shape(tokens: list[str]) -> tuple[str, list[float]]:
    """With the value of each of its letters. D is the unit "day", which also counts visits."""
    shape, values = "", []
    for index, token in enumerate(tokens):
        letters, value = ("N", float(token.replace(",", "."))) if token[0].isdecimal() else _WORDS.get(token, ("?", 0))
        if token == "w" and index < len(tokens) - 1:
            # Polish for "in".
            letters = "P"
        shape += "D" if (letters, value) == ("U", 1) else letters
        values += [value] * len(letters)
    return shape, values
