"""Lets a route run over its limits on work and on load during a search, at a price that grows with the excess."""

import math

from solver.model.units import COST_PER_TICK
from solver.search.jit import inline
from solver.search.layout import Record
from solver.search.segments import overload

# For this share of a cooling, the price rises from the first to the last, in ticks of work for each tick of excess.
_RISING, _FIRST_PRICE, _LAST_PRICE = 0.8, 0.3, 1.5
_LOWEST_PRICE, _HIGHEST_PRICE = 0.02 * COST_PER_TICK, 1e6 * COST_PER_TICK
# No insertion takes a route so far over a limit that it costs more than this many unserved visits.
_MOST_COST = 2


@inline
def _weighed(status: Record, over: int) -> int:
    """The square spreads excess over many routes, each of which can shed its little."""
    return int(over + int(over * (over * status.steepness)))


@inline
def work_excess(status: Record, limits: Record, work: int) -> int:
    return _weighed(status, overload(limits, work))


@inline
def load_overload(status: Record, limits: Record, load: int) -> int:
    """The samples beyond the cooler's room, as ticks of work."""
    return int(max(0, load - limits.room) * status.work_per_sample)


@inline
def load_excess(status: Record, limits: Record, load: int) -> int:
    return _weighed(status, load_overload(status, limits, load))


@inline
def overload_for(status: Record, cost: int) -> int:
    """The work beyond a limit that costs this much, with its excess, rounded up."""
    linear = COST_PER_TICK + status.excess_price
    return 1 + int(2 * cost / (linear + math.sqrt(linear**2 + 4 * status.excess_price * status.steepness * cost)))


@inline
def price_excess(status: Record, cooled: float) -> None:
    """Sets the price and the slack. At the end, the price moves to where half of the kept solutions have no excess.

    With excess, visits would be served that do not fit. So there is none while any wait, or are tried again.
    """
    tries_unserved = status.thorough and status.kept_shortfall and not status.kept_excess
    if not status.allows_excess or status.kept_shortfall > status.least_shortfall or tries_unserved:
        status.slack = 0
        return
    status.least_shortfall = status.kept_shortfall
    if cooled < _RISING:
        price = COST_PER_TICK * _FIRST_PRICE * (_LAST_PRICE / _FIRST_PRICE) ** (cooled / _RISING)
    else:
        step = status.price_step if status.kept_excess > status.frozen_excess else -status.price_step
        price = status.excess_price * (1 + step)
    status.excess_price = min(max(price, _LOWEST_PRICE), _HIGHEST_PRICE)
    status.slack = overload_for(status, int(_MOST_COST * status.unserved_price))
