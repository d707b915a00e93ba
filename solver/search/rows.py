"""Writing drafts, adopting them as routes, and saving and restoring whole solutions."""

from solver.search.jit import inline, kernel
from solver.search.layout import BEST, DRAFTS, KEPT, NONE, Day, Record, Search
from solver.search.links import pin, update_outdated
from solver.search.pricing import evaluate


@inline
def draft(day: Day, number: int) -> int:
    return int(day.terms.technicians + number)


@inline
def saved_row(day: Day, saved: int, technician: int) -> int:
    return int(day.terms.technicians * (saved + 1) + DRAFTS + technician)


@inline
def backup_row(day: Day, depth: int) -> int:
    """For a route as it was before that visit of `Search.trial` went in."""
    return saved_row(day, BEST + 1, depth)


@inline
def visit_after(day: Day, visit: int, steps: int) -> int:
    """Counts on from a visit, and round to the first after the last. `steps` is below the number of visits."""
    return int(visit + steps - (day.terms.visits if visit + steps >= day.terms.visits else 0))


@inline
def next_stamp(search: Search) -> int:
    search.status.stamp += 1
    return int(search.status.stamp)


@inline
def enqueue(search: Search, visit: int) -> None:
    search.queue[search.status.queued].visit = visit
    search.status.queued += 1


@inline
def append(search: Search, row: int, node: int, reversed: bool) -> None:
    stop = search.stop[row, search.route[row].size]
    stop.node, stop.reversed = node, reversed
    search.route[row].size += 1


@inline
def take_over(stop: Record, source: Record) -> None:
    """Copies what decides the rest of a stop."""
    stop.node, stop.reversed = source.node, source.reversed


@inline
def extend(search: Search, row: int, source: int, first: int, beyond: int) -> None:
    """Appends the source's stops from `first` up to `beyond`."""
    size = search.route[row].size
    for position in range(first, beyond):
        take_over(search.stop[row, size], search.stop[source, position])
        size += 1
    search.route[row].size = size


@inline
def extend_reversed(day: Day, search: Search, row: int, source: int, first: int, beyond: int) -> None:
    """Pipes are turned round too, where they may be."""
    for position in range(beyond - 1, first - 1, -1):
        stop = search.stop[source, position]
        append(search, row, stop.node, stop.reversed != day.node[stop.node].turns_alone)


@inline
def begin(search: Search, row: int, source: int, beyond: int) -> None:
    """Starts the row afresh with the source's stops up to `beyond`."""
    search.route[row].size = 0
    extend(search, row, source, 0, beyond)


@inline
def finish(search: Search, row: int, source: int, first: int) -> None:
    extend(search, row, source, first, search.route[source].size)


@inline
def copy(search: Search, row: int, source: int) -> None:
    begin(search, row, source, search.route[source].size)


@inline
def open_gap(search: Search, row: int, gap: int, node: int, reversed: bool) -> None:
    """Puts the node after position `gap`. Its ends and the two legs beside it are left to the caller."""
    stops = search.stop[row]
    for position in range(search.route[row].size, gap + 1, -1):
        stops[position] = stops[position - 1]
    stops[gap + 1].node, stops[gap + 1].reversed = node, reversed
    search.route[row].size += 1


@inline
def close_gap(search: Search, row: int, position: int) -> None:
    """Takes out the node at that position. The places and legs are left to the caller."""
    search.route[row].size -= 1
    for later in range(position, search.route[row].size):
        take_over(search.stop[row, later], search.stop[row, later + 1])


@inline
def note_placements(search: Search, technician: int, first: int) -> None:
    for position in range(first, search.route[technician].size - 1):
        placement = search.placement[search.stop[technician, position].node]
        placement.route, placement.position = technician, position
    search.route[technician].touched = True
    search.route[technician].unsaved = True


@kernel
def update_route(day: Day, search: Search, technician: int) -> None:
    """To be called when a route's nodes have changed."""
    evaluate(day, search, technician, technician)
    note_placements(search, technician, 1)


@inline
def adopt(day: Day, search: Search, technician: int, row: int) -> None:
    copy(search, technician, row)
    update_route(day, search, technician)


@inline
def keep(day: Day, search: Search, shortfall: int, cost: int, excess: int) -> None:
    """Moves on to the candidate, and saves it if it is the best so far."""
    status = search.status
    status.kept_shortfall, status.kept_cost, status.kept_excess = shortfall, cost, excess
    # Of two solutions at one cost, the one whose routes end sooner is the better.
    is_best = not excess and (shortfall, cost) < (status.best_shortfall, status.best_cost + day.terms.timed)
    if is_best:
        ends = 0
        for technician in range(day.terms.technicians):
            ends += search.route[technician].end
        is_best = (shortfall, cost, ends) < (status.best_shortfall, status.best_cost, status.best_ends)
        if is_best:
            status.best_shortfall, status.best_cost, status.best_ends = shortfall, cost, ends
    for technician in range(day.terms.technicians):
        route = search.route[technician]
        if route.touched:
            copy(search, saved_row(day, KEPT, technician), technician)
            route.touched = False
        if is_best and route.unsaved:
            copy(search, saved_row(day, BEST, technician), technician)
            route.unsaved = False
    for link in range(day.terms.links):
        begins = search.begin[link]
        begins.kept = day.node[day.link[link].lead].opens
        begins.best = begins.kept if is_best else begins.best


@kernel
def _undo_links(day: Day, search: Search) -> None:
    """Pins the visits as they were. Linked ones may have been inserted that were never in the queue."""
    for technician in range(day.terms.technicians):
        search.route[technician].undecided = False
        for position in range(search.route[technician].size if search.route[technician].touched else 0):
            search.placement[search.stop[technician, position].node].route = NONE
    for link in range(day.terms.links):
        begins = search.begin[link]
        if begins.is_loose or day.node[day.link[link].lead].opens != begins.kept:
            pin(day, search, link, begins.kept)
    update_outdated(day, search)


@inline
def undo(day: Day, search: Search) -> None:
    """Goes back from the candidate to the kept solution."""
    if day.terms.links:
        _undo_links(day, search)
    for turn in range(0 if day.terms.links else search.status.queued):
        search.placement[search.queue[turn].visit].route = NONE
    for technician in range(day.terms.technicians):
        if search.route[technician].touched:
            adopt(day, search, technician, saved_row(day, KEPT, technician))
            search.route[technician].touched = False
