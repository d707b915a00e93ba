"""The calls that Python makes into the default search."""

from solver.search.jit import entry
from solver.search.keys import repair_keys
from solver.search.layout import NONE, Day, Records, Search
from solver.search.pricing import measure
from solver.search.recreate import insert
from solver.search.repair import assign_idle
from solver.search.rows import keep, undo, update_route


@entry
def load(day: Day, search: Search) -> None:
    """Takes the nodes in the candidate's rows as they are, with their key stops put in order."""
    for visit in range(day.terms.visits):
        search.placement[visit].route = NONE
    search.status.blink = 0
    for technician in range(day.terms.technicians):
        repair_keys(day, search, technician, technician)
        update_route(day, search, technician)
    shortfall, cost, overtime = measure(day, search)
    keep(day, search, shortfall, cost, overtime)


@entry
def fill(day: Day, search: Search, visits: Records, thorough: bool) -> int:
    """Inserts the unserved visits that fit, in the given order, and counts them. Then finds work for the idle."""
    status = search.status
    status.thorough, status.blink, status.favours_idle, status.slack = thorough, 0, False, 0
    measure(day, search)
    inserted = 0
    for turn in range(len(visits)):
        if search.placement[visits[turn]].route == NONE:
            inserted += insert(day, search, visits[turn], NONE)
    shortfall, cost, overtime = measure(day, search)
    keep(day, search, shortfall, cost, overtime)
    status.queued = 0
    assign_idle(day, search)
    shortfall, cost, overtime = measure(day, search)
    if shortfall < status.kept_shortfall:
        keep(day, search, shortfall, cost, overtime)
    else:
        undo(day, search)
    return inserted
