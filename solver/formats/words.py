"""The words of a text file, which know their line so that an error can point at it."""

from typing import NamedTuple

from solver.model.units import LARGEST, TICKS_PER_MINUTE, ticks

MAX_MINUTES = LARGEST // TICKS_PER_MINUTE
# A count in a file's header costs no bytes, so it needs a bound of its own.
MAX_TECHNICIANS = 10_000
BYTE_ORDER_MARK = "\ufeff"


class FormatError(ValueError):
    """A file that is not what it was read as. The message names the line and the cause."""


class Word(NamedTuple):
    text: str
    line: int

    def number(self, what: str, low: float, high: float) -> float:
        try:
            value = float(self.text)
        except ValueError:
            raise self.fault(f"{what} must be a number") from None
        if not low <= value <= high:
            raise self.fault(f"{what} must be from {low:,} to {high:,}")
        return value

    def whole(self, what: str, low: int, high: int) -> int:
        value = self.number(what, low, high)
        if not value.is_integer():
            raise self.fault(f"{what} must be a whole number")
        return int(value)

    def duration(self, what: str) -> int:
        """Minutes in the file, ticks here."""
        return ticks(self.number(what, 0, MAX_MINUTES))

    def fault(self, expected: str) -> FormatError:
        return FormatError(f"line {self.line}: {expected}, not {self.text[:40]!r}")


def numbered_lines(text: str) -> list[tuple[int, str]]:
    """The lines that are not blank."""
    lines = enumerate(text.removeprefix(BYTE_ORDER_MARK).splitlines(), start=1)
    return [(number, line.strip()) for number, line in lines if line.strip()]
