"""Cuts the draws of a quota into rounds, in each of which every member has one turn."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple


class Draws(NamedTuple):
    """So many turns of one round, among the open dates of one period."""

    round: int
    times: int
    dates: range
    # Its share of those dates. A first schedule that keeps to it leaves room for the other rounds of the period.
    share: range


def in_rounds(made: Sequence[int], draws: Mapping[range, int]) -> Iterator[Draws]:
    """`made` has each member's visits on settled dates, and `draws` how many are wanted among each period's dates."""
    number, left = min(made, default=0) - 1, 0
    for dates, wanted in draws.items():
        wanted, done = min(wanted, len(made) * len(dates)), 0
        while done < wanted:
            if not left:
                number += 1
                left = sum(count <= number for count in made)
            times = min(left, wanted - done)
            share = dates[len(dates) * done // wanted : -(-len(dates) * (done + times) // wanted)]
            yield Draws(number, times, dates, share)
            done, left = done + times, left - times
