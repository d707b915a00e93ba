"""Insertion of a visit that needs no key."""

from solver.model.units import COST_PER_TICK
from solver.search.breaks import has_break_with
from solver.search.ends import ends_in_hand
from solver.search.excess import load_excess, work_excess
from solver.search.jit import inline
from solver.search.layout import Day, Records, Search
from solver.search.offers import (
    ceiling,
    fixed_cost,
    is_barred,
    least_cost,
    needs_trial,
    offer,
    own_begin_cost,
    trial_cost,
)
from solver.search.pricing import handover_cost
from solver.search.random_numbers import blinks
from solver.search.rows import note_placements, open_gap, update_route
from solver.search.segments import join, keeps_hours, of_node, overload, read, time_new_stop


@inline
def _next_within(inbound: Records, outbound: Records, stops: Records, first: int, gaps: int, too_far: int) -> int:
    """The first gap from `first` on with a short enough detour. Few have one, so this loop is kept small."""
    for gap in range(first, gaps):
        if inbound[stops[gap].exit] + outbound[stops[gap + 1].entry] - stops[gap].leg < too_far:
            return gap
    return gaps


@inline
def offer_plain(day: Day, search: Search, visit: int, technician: int) -> None:
    node, route, stops = day.node[visit], search.route[technician], search.stop[technician]
    entry, way_out = ends_in_hand(day, search, visit)
    inbound, outbound = day.inbound[entry], day.travel[way_out]
    fixed = fixed_cost(day, search, visit, technician)
    path, limits = route.path + node.service, day.technician[technician]
    too_far = ceiling(day, search, technician, fixed) - path
    if too_far < 0 and not search.status.thorough:
        return
    gap, gaps = -1, route.size - 1
    while True:
        gap = _next_within(inbound, outbound, stops, gap + 1, gaps, too_far)
        if gap == gaps:
            break
        there, onward = inbound[stops[gap].exit], outbound[stops[gap + 1].entry]
        detour = there + onward - stops[gap].leg
        waiting = 0
        if day.terms.timed:
            head = read(search.head[technician, gap])
            if head.ready > node.closes:
                break
            head = join(head, there, of_node(node))
            whole = join(head, onward, read(search.tail[technician, gap + 1]))
            if not keeps_hours(whole, limits, overload(limits, whole.work)):
                continue
            waiting = own_begin_cost(day, visit, head.ready - node.service)
        cost = least_cost(day, search, technician, fixed, path + detour)
        if cost >= search.status.offer_cost:
            too_far = detour
        elif cost + waiting < search.status.offer_cost and not blinks(search.status):
            price = cost
            if is_barred(search, visit, technician, gap):
                continue
            if day.terms.timed and needs_trial(day, search, visit, technician):
                price = trial_cost(day, search, technician, visit, technician, (gap, gap, gap), cost)
            elif limits.has_break and not has_break_with(day, search, technician, visit, gap):
                continue
            if price < search.status.offer_cost:
                offer(search, technician, price, (gap, gap, gap))
                too_far = detour if price == cost else too_far


@inline
def insert_plain(day: Day, search: Search, visit: int, technician: int, gap: int) -> None:
    node, route, stops = day.node[visit], search.route[technician], search.stop[technician]
    open_gap(search, technician, gap, visit, search.status.reversed)
    if not route.visits or not route.fits or (day.terms.timed and needs_trial(day, search, visit, technician)):
        update_route(day, search, technician)
        return
    # The commonest step of all, so it updates the route's sums instead of working them out again.
    entry, way_out = ends_in_hand(day, search, visit)
    there, onward = day.inbound[entry, stops[gap].exit], day.travel[way_out, stops[gap + 2].entry]
    added = there + onward - stops[gap].leg + node.service
    stops[gap].leg, stops[gap + 1].leg, stops[gap + 1].entry, stops[gap + 1].exit = there, onward, entry, way_out
    route.visits += 1
    route.path += added
    route.work += added
    route.load += node.samples
    route.penalty += node.penalty
    route.load_excess = load_excess(search.status, day.technician[technician], route.load)
    route.excess = route.load_excess + work_excess(search.status, day.technician[technician], route.work)
    route.cost += COST_PER_TICK * added + handover_cost(day, node, technician)
    if day.terms.timed:
        time_new_stop(day, search, technician, gap + 1)
        route.end = search.head[technician, route.size - 1].ready
    note_placements(search, technician, gap + 1)
