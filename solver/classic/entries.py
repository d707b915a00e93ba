"""The one call that Python makes into the paper's procedures: each entry would compile the shared kernels again."""

from solver.classic.building import build, remove_by_saving
from solver.classic.sequences import sweep
from solver.classic.three_opt import shake_order, three_opt
from solver.search.jit import entry
from solver.search.layout import Day, Search
from solver.search.pricing import measure
from solver.search.rows import keep

LS1, LS2, LS3, LS4, LS5, S1, S2, INITIALIZATION = range(8)


@entry
def step(day: Day, search: Search, procedure: int, amount: int, skipped: int) -> bool:
    """Whether a neighbourhood improved the routes.

    `amount` is the stops to sweep after the `skipped` ones, LS5's attempts, S1's highest cost, or S2's removals.
    """
    search.status.thorough, search.status.blink, improved = True, 0, False
    if procedure <= LS4:
        improved = sweep(day, search, procedure <= LS2, procedure in (LS1, LS3), skipped, amount)
    elif procedure == LS5:
        improved = three_opt(day, search, amount)
    elif procedure == S1:
        shake_order(day, search, amount)
    else:
        if procedure == S2:
            remove_by_saving(day, search, amount)
        build(day, search, procedure == INITIALIZATION)
    shortfall, cost, excess = measure(day, search)
    keep(day, search, shortfall, cost, excess)
    return improved
