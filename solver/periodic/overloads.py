"""Rids the schedule of its excess now and then, so that the best one so far, which a stop returns, is never old."""

from solver.periodic.layout import Bookings, Horizon
from solver.search.jit import inline
from solver.search.random_numbers import below, uniform

# While it is being shed, the price of excess rises to this many times the usual.
_MOST_SURCHARGE = 100.0
# The chance of turning to a date with excess: as a rule, and while it is being shed.
_TO_EXCESS, _TO_EXCESS_IF_SHEDDING = 0.3, 0.9


@inline
def surcharge(bookings: Bookings) -> float:
    """The factor on this iteration's price of excess. It rises once the search has had some for too long."""
    totals = bookings.totals
    is_over = not bookings.status.kept_excess or totals.overloaded >= totals.patience + totals.shedding
    totals.overloaded = 0 if is_over else totals.overloaded + 1
    if totals.overloaded <= totals.patience:
        return 1.0
    return float(_MOST_SURCHARGE ** ((totals.overloaded - totals.patience) / totals.shedding))


@inline
def draw_date(horizon: Horizon, bookings: Bookings) -> tuple[int, bool]:
    """A date to work on, and whether to begin with one of its routes that have excess."""
    status, dates = bookings.status, horizon.terms.dates
    chance = _TO_EXCESS_IF_SHEDDING if bookings.totals.overloaded > bookings.totals.patience else _TO_EXCESS
    date, seeks_excess = below(status, dates), status.kept_excess > 0 and uniform(status) < chance
    while seeks_excess and not bookings.date[date].excess:
        date = date + 1 if date + 1 < dates else 0
    return date, seeks_excess
