"""Words that the messages about programmes share."""

from collections.abc import Sequence

from solver.model.periods import Period

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_NAMED = 6


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def during(period: Period) -> str:
    return f"on {period.start}" if period.days == 1 else f"from {period.start} to {period.end}"


def some_of(names: Sequence[object]) -> str:
    """The first few, and how many more there are."""
    rest = len(names) - _NAMED
    return ", ".join(map(str, names[:_NAMED])) + (f" and {rest} more" if rest > 0 else "")
