"""Insertion on a day with links, where a place that suits one route may still leave another with no timetable.

A crew goes in with the visits that follow it, member by member, each at its cheapest place. A place that leads nowhere
is taken back and barred, and the next cheapest is tried.
"""

from solver.model.units import COST_PER_TICK
from solver.search.insertion import has_offer, take_offer
from solver.search.jit import inline, kernel
from solver.search.layout import MOST_BARRED, MOST_TOGETHER, NEVER, NONE, Day, Search
from solver.search.links import has_loose_visit, loosen, member, members_placed, set_window
from solver.search.pricing import measure
from solver.search.propagation import follow, precede, propagate
from solver.search.random_numbers import below
from solver.search.rows import adopt, backup_row, copy, next_stamp

# How many places may be barred before an insertion that is not thorough is given up.
_FEW_BARRED = 6


@inline
def _open_window(day: Day, search: Search, link: int) -> bool:
    """For a visit that is in no route: what its own window and the linked visits in the routes allow."""
    loosen(day, search, link)
    first, then = day.link[link].prerequisite, day.link[link].first_dependent
    is_open = first == NONE or not members_placed(day, search, first) or follow(day, search, link)
    while is_open and then != NONE:
        is_open = not members_placed(day, search, then) or precede(day, search, then)
        then = day.link[then].next_dependent
    return is_open


@inline
def _stamp_crew(day: Day, search: Search, link: int) -> int:
    """A new stamp, at which the routes of the members so far are seen."""
    stamp = next_stamp(search)
    for role in range(0 if link == NONE else day.link[link].size):
        technician = search.placement[member(day, link, role)].route
        if technician != NONE:
            search.route[technician].seen = stamp
    return stamp


@inline
def _take(day: Day, search: Search, depth: int) -> bool:
    """Takes the offer so that it can be taken back, and says whether all routes still have a timetable."""
    status, trial = search.status, search.trial[depth]
    trial.route, trial.gap, trial.barred = status.offer_route, status.offer_gap, status.barred
    trial.reversed = status.offer_reversed
    trial.detour = status.offer_cost - COST_PER_TICK * day.node[trial.visit].service
    copy(search, backup_row(day, depth), trial.route)
    for link in range(day.terms.links):
        if search.begin[link].is_loose:
            node, saved = day.node[day.link[link].lead], search.saved_window[depth, link]
            saved.opens, saved.closes = node.opens, node.closes
    take_offer(day, search, trial.visit)
    if not has_loose_visit(day, search, trial.route):
        return True
    search.route[trial.route].outdated = True
    return propagate(day, search)


@kernel
def _take_back(day: Day, search: Search, depth: int) -> None:
    """Also bars that place, and lifts the bars that were set since."""
    status, trial = search.status, search.trial[depth]
    search.placement[trial.visit].route = NONE
    for link in range(day.terms.links):
        node, saved = day.node[day.link[link].lead], search.saved_window[depth, link]
        if search.begin[link].is_loose and (node.opens, node.closes) != (saved.opens, saved.closes):
            set_window(day, search, link, saved.opens, saved.closes, NONE)
    adopt(day, search, trial.route, backup_row(day, depth))
    search.route[trial.route].outdated = True
    propagate(day, search)
    measure(day, search)
    search.barred[trial.barred] = trial
    status.barred = trial.barred + 1


@kernel
def _insert_listed(day: Day, search: Search, count: int, only: int, affordable: int) -> int:
    """Inserts all visits of `search.trial` or none. Gives what they cost beside their service, or NEVER."""
    status, depth, spent = search.status, 0, 0
    bars = MOST_BARRED - MOST_TOGETHER if status.thorough else _FEW_BARRED
    while 0 <= depth < count:
        visit = search.trial[depth].visit
        link = day.node[visit].link
        is_open = link == NONE or members_placed(day, search, link) > 0 or _open_window(day, search, link)
        too_dear = min(NEVER // 2, affordable - spent + COST_PER_TICK * day.node[visit].service + 1)
        if not (bars > 0 and is_open and has_offer(day, search, visit, only, too_dear, _stamp_crew(day, search, link))):
            depth -= 1
            spent -= search.trial[max(0, depth)].detour
        elif _take(day, search, depth):
            spent += search.trial[depth].detour
            depth += 1
            continue
        if depth >= 0:
            _take_back(day, search, depth)
            bars -= 1
    status.barred = 0
    return spent if depth == count else NEVER


@inline
def _list_missing(day: Day, search: Search, link: int, count: int) -> int:
    """Adds the members that are in no route to `search.trial`, each at a place drawn by lot."""
    listed = count
    for role in range(day.link[link].size):
        if search.placement[member(day, link, role)].route == NONE:
            at = below(search.status, listed + 1)
            search.trial[listed].visit = search.trial[at].visit
            search.trial[at].visit = member(day, link, role)
            listed += 1
    return listed


@kernel
def _insert_crew(day: Day, search: Search, link: int, least_weight: int, affordable: int) -> int:
    """With the visits that follow it and matter that much, if they fit too."""
    own = count = _list_missing(day, search, link, 0)
    then = day.link[link].first_dependent
    while then != NONE:
        if count + day.link[then].size <= MOST_TOGETHER and day.link[then].weight >= least_weight:
            count = _list_missing(day, search, then, count)
        then = day.link[then].next_dependent
    spent = _insert_listed(day, search, count, NONE, affordable)
    if spent == NEVER and count > own:
        spent = _insert_listed(day, search, _list_missing(day, search, link, 0), NONE, affordable)
    return spent


@inline
def insert_own_crew(day: Day, search: Search, visit: int, only: int) -> bool:
    """Inserts the visit and its crew, and none of a sequence. `only` names the one route to try for a lone visit."""
    link = day.node[visit].link
    search.trial[0].visit = visit
    count = 1 if link == NONE else _list_missing(day, search, link, 0)
    return _insert_listed(day, search, count, only if count == 1 else NONE, NEVER) != NEVER


@inline
def _first_missing(day: Day, search: Search, link: int) -> int:
    """Of the visit and all that it follows, the first that lacks a member. NONE if none does."""
    missing, earlier = NONE, link
    while earlier != NONE:
        missing = earlier if members_placed(day, search, earlier) < day.link[earlier].size else missing
        earlier = day.link[earlier].prerequisite
    return missing


@kernel
def insert_linked(day: Day, search: Search, visit: int, only: int, affordable: int) -> int:
    """Inserts the visit, with the rest of its crew and its prerequisites. Gives what `_insert_listed` does."""
    link = day.node[visit].link
    if link == NONE or only != NONE:
        search.trial[0].visit = visit
        return _insert_listed(day, search, 1, only, affordable)
    spent, missing = 0, _first_missing(day, search, link)
    while missing != NONE:
        more = _insert_crew(day, search, missing, day.node[day.link[link].lead].penalty, affordable - spent)
        if more == NEVER:
            return NEVER
        spent, missing = spent + more, _first_missing(day, search, link)
    return spent
