"""Beginnings of one technician's routes, as rows of arrays, and the rules by which they grow by a stop.

The clock is that of `solver.timetable.segments`, read forwards only.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.exact.network import END, START, Arc, Flags, Floats
from solver.exact.reachability import Reachability
from solver.model.technicians import Break
from solver.model.units import TICKS_PER_MINUTE

Integers = NDArray[np.int64]

# A set of nodes is the bits of one number.
MAX_NODES = 63
# The start's bit tells instead that the break is taken, or not owed.
RESTED = 1 << START

# What a label has spent. Less is better in each row, so a segment's `hold` and `latest_end` are negated.
WORK, BEGIN, MINUS_HOLD, MINUS_LATEST_END, RESPONSE = range(5)


class Labels(NamedTuple):
    called: Integers
    last: Integers
    # Its place among the labels that are one stop shorter.
    parent: Integers
    # The least by which a plan with this beginning lies above the relaxation.
    excess: Floats
    spent: Floats

    def take(self, chosen: Integers | Flags) -> "Labels":
        return Labels._make(field[..., chosen] for field in self)


def joined(parts: Sequence[Labels]) -> Labels:
    return Labels(*(np.concatenate(fields, axis=-1) for fields in zip(*parts, strict=True)))


def bits(nodes: Iterable[int]) -> int:
    return sum(1 << node for node in set(nodes))


def _has_any(called: Integers, nodes: Iterable[int]) -> Flags:
    return (called & bits(nodes)).astype(bool)


def undominated(groups: Integers, spent: Floats) -> Integers:
    """The places of the labels that no other of their group matches in every row of `spent`."""
    left, kept = np.lexsort((spent.sum(axis=0), groups)), [np.zeros(0, np.int64)]
    while left.size:
        leads = np.diff(groups[left], prepend=-1) != 0
        kept.append(left[leads])
        rivals, left = kept[-1][leads.cumsum()[~leads] - 1], left[~leads]
        left = left[(spent[:, left] < spent[:, rivals]).any(axis=0)]
    return np.concatenate(kept)


class Prices(NamedTuple):
    """What a relaxation says of a technician's routes."""

    # The reduced cost of each arc, which is infinite for one that is ruled out.
    arcs: Floats
    # Of each minute that an urgent visit begins after its earliest time. Empty if the goal does not ask when.
    delays: dict[int, float]
    # The most that these may add up to in a plan that beats the best.
    gap: float
    # The costs hold only for routes on which the first of these two visits does not follow the second.
    order: Arc | None


class LabelExtender:
    def __init__(self, reach: Reachability, prices: Prices) -> None:
        self.reach, self.network, self.prices = reach, reach.network, prices
        self.urgent = list(prices.delays)
        # A begin may be put off for a sample's sake, by an amount that is known only at the end of the route.
        # Each urgent visit then keeps two rows of its own in place of their sum.
        self.is_put_off = reach.may_put_off

    def start(self) -> Labels:
        reach, pause = self.reach, self.reach.technician.break_
        opens, closes = reach.opens[START], reach.closes[END]
        ways = [(RESTED, opens, closes)]
        if pause:
            latest = pause.latest - reach.origin
            ways = [(0, opens, closes), (RESTED, opens, min(closes, latest)), (RESTED, latest, closes)]
        called, begin, latest_end = np.array(ways).T
        spent = np.zeros((RESPONSE + 1 + 2 * len(self.urgent) * self.is_put_off, len(ways)))
        spent[BEGIN], spent[MINUS_HOLD], spent[MINUS_LATEST_END] = begin, -reach.hold[START], -latest_end
        zeros = np.zeros(len(ways), np.int64)
        return Labels(called.astype(np.int64), zeros + START, zeros, zeros.astype(float), spent)

    def extend(self, labels: Labels, node: int) -> Labels:
        """The labels that can go on to the node, once there: in each window, with a break on the way or not."""
        reach, prices = self.reach, self.prices
        excess = labels.excess + prices.arcs[:, node][labels.last]
        chosen = np.flatnonzero((excess < prices.gap) & (labels.called & 1 << node == 0))
        chosen = chosen[self._may_call(labels.called[chosen], node)]
        leaving = labels.take(chosen)._replace(parent=chosen, excess=excess[chosen])
        if pause := reach.technician.break_:
            leaving = self._with_breaks(leaving, pause, node)
        ways = [self._arrive(leaving, node, *window) for window in reach.windows(node)]
        return ways[0] if len(ways) == 1 else joined(ways)

    def _with_breaks(self, labels: Labels, pause: Break, node: int) -> Labels:
        """Adds a copy of each label that can take the break on its way to the node."""
        earliest, latest = pause.earliest - self.reach.origin, pause.latest - self.reach.origin
        free = labels.spent[BEGIN] + self.network.service[labels.last]
        owing = labels.called & RESTED == 0
        rested = labels.take(owing & (free <= latest))
        spent, service = rested.spent, self.network.service[rested.last]
        spent[MINUS_LATEST_END] = np.maximum(spent[MINUS_LATEST_END], spent[MINUS_HOLD] + service - latest)
        spent[BEGIN] = np.maximum(spent[BEGIN], earliest - self.reach.steps[rested.last, node]) + pause.duration
        spent[MINUS_HOLD] += pause.duration
        unrested = labels.take(~owing | ((free <= latest) & (node != END)))
        return joined([unrested, rested._replace(called=rested.called | RESTED)])

    def _arrive(self, labels: Labels, node: int, opens: float, closes: float) -> Labels:
        reach, prices = self.reach, self.prices
        spent, excess, step = labels.spent.copy(), labels.excess.copy(), reach.steps[labels.last, node]
        spent[WORK] += step
        spent[BEGIN] = np.maximum(spent[BEGIN] + step, opens)
        spent[MINUS_HOLD] = np.maximum(spent[MINUS_HOLD] + step, -reach.hold[node])
        spent[MINUS_LATEST_END] = np.maximum(spent[MINUS_LATEST_END], spent[MINUS_HOLD] - closes)
        if node in self.urgent:
            excess += prices.delays[node] / TICKS_PER_MINUTE * (spent[BEGIN] - reach.earliest[node])
            self._note_urgent(spent, node)
        extended = Labels(labels.called | 1 << node, np.full(len(step), node), labels.parent, excess, spent)
        left = self._least_left(extended.called, node)
        return extended.take(
            (excess < prices.gap)
            & (spent[BEGIN] <= closes)
            & (spent[WORK] + left <= reach.limit)
            & (spent[MINUS_HOLD] + left <= 0)
            & (spent[BEGIN] + left <= -spent[MINUS_LATEST_END])
        )

    def response(self, ended: Labels) -> Floats:
        """The ticks until each urgent visit of a whole route begins, summed."""
        total: Floats = ended.spent[RESPONSE].copy()
        since = self.network.problem.urgent_since - self.reach.origin
        for node in self.urgent:
            served = ended.called >> node & 1
            total -= since * served
            if self.is_put_off:
                begin, minus_hold = ended.spent[self._rows(node)]
                total += np.maximum(begin, ended.spent[BEGIN] + minus_hold) * served
        return total

    def _rows(self, urgent: int) -> slice:
        first = RESPONSE + 1 + 2 * self.urgent.index(urgent)
        return slice(first, first + 2)

    def _note_urgent(self, spent: Floats, node: int) -> None:
        if self.is_put_off:
            spent[self._rows(node)] = spent[[BEGIN, MINUS_HOLD]]
        else:
            spent[RESPONSE] += spent[BEGIN]

    def _may_call(self, called: Integers, node: int) -> Flags:
        network = self.network
        if node == END:
            allowed: Flags = _has_any(called, network.visits)
            for key_stop, wells in network.wells_of.items():
                allowed &= _has_any(called, [key_stop]) == _has_any(called, wells)
            return allowed
        if node in network.visits:
            allowed = self._has_room(called, node)
            if self.prices.order and node == self.prices.order[0]:
                allowed &= ~_has_any(called, self.prices.order)
            if keys := network.wells.get(node):
                allowed &= called & bits(keys) == 1 << keys.pickup
            return allowed
        wells = network.wells_of[node]
        if node == network.wells[wells[0]].back:
            return _has_any(called, wells)
        return _has_any(~called, [network.wells[well].back for well in wells])

    def _has_room(self, called: Integers, visit: int) -> Flags:
        samples, capacity = self.reach.samples, self.reach.technician.capacity
        load = np.full(len(called), samples[visit])
        if capacity < samples.sum():
            for size in np.unique(samples[samples > 0]):
                load += size * np.bitwise_count(called & bits(np.flatnonzero(samples == size).tolist()))
        return load <= capacity

    def _least_left(self, called: Integers, node: int) -> Floats:
        """The work that must follow, with the way to each center that is owed a key."""
        reach = self.reach
        left = np.full(len(called), reach.after[node])
        for back in {keys.back for keys in self.network.wells.values()}:
            owed = _has_any(called, self.network.wells_of[back]) & ~_has_any(called, [back])
            np.maximum(left, reach.paths[node, back] + reach.after[back], out=left, where=owed)
        return left
