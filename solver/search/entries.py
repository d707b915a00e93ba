"""The calls that Python makes into the default search."""

from solver.search.directions import redirect_touched
from solver.search.jit import entry, kernel
from solver.search.keys import repair_keys
from solver.search.layout import NEVER, NONE, Day, Records, Search
from solver.search.links import loosen_all, pin
from solver.search.mending import mend_links, mend_route
from solver.search.polish import end_sooner, hasten_urgent
from solver.search.pricing import is_feasible, measure
from solver.search.propagation import propagate
from solver.search.recreate import insert
from solver.search.repair import assign_idle
from solver.search.rows import keep, undo, update_route
from solver.search.settling import drop_half_served, is_settled


@kernel
def _keep_if_better(day: Day, search: Search, is_timed: bool, by_cost: bool) -> bool:
    """Moves on to the candidate if it leaves less undone or, `by_cost`, as much for less. Otherwise it goes back."""
    status = search.status
    shortfall, cost, excess = measure(day, search)
    if is_timed and (shortfall, cost if by_cost else NEVER) < (status.kept_shortfall, status.kept_cost):
        keep(day, search, shortfall, cost, excess)
        return True
    undo(day, search)
    return False


@entry
def load(day: Day, search: Search) -> None:
    """Takes the nodes in the candidate's rows as they are, with their key stops put in order."""
    for visit in range(day.terms.visits):
        search.placement[visit].route = NONE
    search.status.blink = search.status.queued = 0
    loosen_all(day, search)
    for technician in range(day.terms.technicians):
        repair_keys(day, search, technician, technician)
        update_route(day, search, technician)
    loosen_all(day, search)
    is_timed = is_settled(day, search)
    shortfall, cost, excess = measure(day, search)
    keep(day, search, shortfall if is_timed else NEVER, cost, excess)
    if day.terms.links:
        # Routes that the search has had a timetable for never lose it.
        for link in range(day.terms.links):
            pin(day, search, link, min(max(search.begin[link].known, day.link[link].opens), day.link[link].closes))
        _keep_if_better(day, search, is_settled(day, search), True)


@entry
def fill(day: Day, search: Search, visits: Records, thorough: bool) -> int:
    """Inserts the unserved visits that fit, in the given order, and counts them. Then finds work for the idle."""
    status = search.status
    status.thorough, status.blink, status.favours_idle, status.slack = thorough, 0, False, 0
    if day.terms.links:
        loosen_all(day, search)
        propagate(day, search)
    measure(day, search)
    inserted = status.queued = 0
    for turn in range(len(visits)):
        if search.placement[visits[turn]].route == NONE:
            inserted += insert(day, search, visits[turn], NONE)
    if day.terms.links:
        mend_links(day, search)
        inserted *= _keep_if_better(day, search, True, False)
    else:
        redirect_touched(day, search)
        shortfall, cost, excess = measure(day, search)
        keep(day, search, shortfall, cost, excess)
    _keep_if_better(day, search, assign_idle(day, search), False)
    return inserted


@entry
def rework(day: Day, search: Search, polishes: bool) -> None:
    """Mends the routes that break a rule and, if asked, polishes all. Two entries would take longer to compile."""
    status = search.status
    status.thorough, status.blink, status.favours_idle, status.slack = True, 0, False, 0
    if polishes:
        hasten_urgent(day, search)
    elif day.terms.links:
        mend_links(day, search)
    status.in_full = polishes
    for technician in range(day.terms.technicians):
        update_route(day, search, technician)
        if not is_feasible(search, technician):
            mend_route(day, search, technician)
        elif polishes and search.route[technician].visits:
            end_sooner(day, search, technician)
    status.in_full, status.best_shortfall = False, NEVER
    if day.terms.links and drop_half_served(day, search):
        mend_links(day, search)
    for technician in range(day.terms.technicians):
        update_route(day, search, technician)
    shortfall, cost, excess = measure(day, search)
    keep(day, search, shortfall, cost, excess)
