"""Where a stop is entered and left, which for a pipe depends on its direction."""

from solver.search.jit import inline
from solver.search.layout import Day, Record, Search


@inline
def ends(node: Record, reversed: bool) -> tuple[int, int]:
    return (node.exit, node.entry) if reversed else (node.entry, node.exit)


@inline
def ends_in_hand(day: Day, search: Search, visit: int) -> tuple[int, int]:
    """In the direction in which the visit is being tried."""
    return ends(day.node[visit], search.status.reversed)
