"""Every time and duration in the solver is a whole number of ticks, so that sums are exact."""

TICKS_PER_MINUTE = 100
# Weights are kept to 0.01, so a cost counts hundredths of a tick.
COST_PER_TICK = 100
COST_PER_MINUTE = COST_PER_TICK * TICKS_PER_MINUTE

# The largest time, duration or count that a problem may hold: 694 days.
LARGEST = 10**8
# The travel time between two locations with no road from one to the other.
NO_ROAD = 10**9
# The open side of a window, and a limit that is not set.
UNLIMITED = 10**13
# What a shift with no limit counts as, where its length matters.
OPEN_SHIFT = 12 * 60 * TICKS_PER_MINUTE


def ticks(minutes: float) -> int:
    """The nearest whole number of ticks."""
    return round(minutes * TICKS_PER_MINUTE)


def minutes(duration: int) -> float:
    return duration / TICKS_PER_MINUTE
