"""Long lists in messages."""

from collections.abc import Sequence


def some_of(names: Sequence[str], most: int = 10) -> str:
    """As "W1, W2 and 40 more"."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
