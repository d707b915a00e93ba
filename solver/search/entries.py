"""The calls that Python makes into the default search."""

from solver.search.jit import entry
from solver.search.keys import repair_keys
from solver.search.layout import NEVER, NONE, Day, Records, Search
from solver.search.mending import mend_route
from solver.search.polish import end_sooner, hasten_urgent
from solver.search.pricing import is_feasible, measure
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
    shortfall, cost, excess = measure(day, search)
    keep(day, search, shortfall, cost, excess)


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
    shortfall, cost, excess = measure(day, search)
    keep(day, search, shortfall, cost, excess)
    status.queued = 0
    assign_idle(day, search)
    shortfall, cost, excess = measure(day, search)
    if shortfall < status.kept_shortfall:
        keep(day, search, shortfall, cost, excess)
    else:
        undo(day, search)
    return inserted


@entry
def rework(day: Day, search: Search, polishes: bool) -> None:
    """Mends the routes that break a rule and, if asked, polishes all. Two entries would take longer to compile."""
    status = search.status
    status.thorough, status.blink, status.favours_idle, status.slack = True, 0, False, 0
    if polishes:
        hasten_urgent(day, search)
    status.in_full = polishes
    for technician in range(day.terms.technicians):
        update_route(day, search, technician)
        if not is_feasible(search, technician):
            mend_route(day, search, technician)
        elif polishes and search.route[technician].visits:
            end_sooner(day, search, technician)
    status.in_full, status.best_shortfall = False, NEVER
    for technician in range(day.terms.technicians):
        update_route(day, search, technician)
    shortfall, cost, excess = measure(day, search)
    keep(day, search, shortfall, cost, excess)
