"""Capacity cuts: a set of places is entered once for each cooler, or shift, that its visits fill."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.exact.arcs.cuts import MARGIN, Cut, Usage, cut_of
from solver.exact.arcs.graph import Graph
from solver.exact.arcs.ranges import Range
from solver.exact.network import Flags, Floats
from solver.model.problem import Problem

# The searches from each kind of start, and the sets that are kept to start from.
SEARCHES, REMEMBERED = 40, 500
# A place that joins or leaves a set stays so for this many steps, at least and at most.
TABU_STEPS = 2, 8


class Load(NamedTuple):
    """What each visit takes up, and the most that one route has room for. No visit takes more than that."""

    sizes: np.ndarray
    room: int


def loads_of(problem: Problem, graph: Graph, technicians: Sequence[Range]) -> list[Load]:
    """The samples and the service, where one route cannot take all. With neither, one route has to come."""
    is_possible = np.bincount(graph.visit_of, np.any([who.services for who in technicians], axis=0)) > 0
    samples = Load(is_possible * [visit.samples for visit in problem.visits], max(who.samples for who in technicians))
    service = Load(is_possible * graph.service, max(who.work for who in technicians))
    binding = [load for load in (samples, service) if load.sizes.sum() > load.room]
    return binding or [Load(is_possible.astype(int), len(is_possible))]


class CapacityCuts:
    """Remembers the sets that it has found, since the next ones are often near them or near their unions."""

    def __init__(self, usage: Usage, load: Load) -> None:
        self.usage, self.load, self.random = usage, load, np.random.default_rng(0)
        self.found = np.zeros((1, usage.places), bool)

    def broken_by(self, values: Floats) -> list[Cut]:
        sets = _overloaded_sets(self.usage, self.load, values, self._starts(), self.random)
        self.found = np.vstack([self.found, sets])[-REMEMBERED:]
        cuts = (_strongest_cut(self.usage, self.load, values, inside) for inside in sets)
        return [cut for cut in cuts if cut.lack(values) > MARGIN]

    def _starts(self) -> Flags:
        """No place, most places that are no depots, sets found before, and unions of two of those."""
        most = self.random.random((SEARCHES, self.usage.places)) < np.linspace(0.5, 1.5, SEARCHES)[:, None]
        most[:, self.usage.routes.ends] = False
        one, two, three = self.random.choice(self.found, (3, SEARCHES))
        return np.vstack([np.zeros_like(most), most, one, two | three])


def _strongest_cut(usage: Usage, load: Load, values: Floats, inside: Flags) -> Cut:
    shares = values[usage.visits.columns]
    ends_in = usage.visits.ends_in(inside)
    # Each entry is two crossings. A route from a depot within the set enters it from the hub.
    entries = (
        (usage.drives.columns[usage.drives.ends_in(inside) == 1], 0.5),
        (usage.visits.columns[ends_in == 1], 0.5),
        (usage.routes.columns, usage.routes.ends_in(inside) / 2),
    )
    sizes = load.sizes * (ends_in > 0)
    cuts = [cut_of(0, *entries, (usage.visits.columns, -sizes / load.room))]
    if total := int(sizes @ (shares > 0.5)):
        # Rounded up. Leaving visits out saves the last route only once they make up all that it carries.
        full, last = divmod(total - 1, load.room)
        saved = np.minimum(1, sizes * (shares > 0.5) / (last + 1))
        cuts.append(cut_of(full + 1 - saved.sum(), *entries, (usage.visits.columns, -saved)))
    return max(cuts, key=lambda cut: cut.lack(values))


def _overloaded_sets(usage: Usage, load: Load, values: Floats, inside: Flags, random: np.random.Generator) -> Flags:
    """The best set that a tabu search meets from each of these. They run side by side, and move a place each step."""
    size, shares = usage.places, values[usage.visits.columns]
    links = usage.drives.matrix(values[usage.drives.columns], size) + usage.visits.matrix(shares, size)
    np.fill_diagonal(links, 0)
    from_hub = usage.routes.matrix(values[usage.routes.columns], size).sum(axis=1)
    shared = usage.visits.matrix(load.sizes * shares / load.room, size)
    own = shared.sum(axis=1) - shared.diagonal() / 2
    np.fill_diagonal(shared, 0)

    rows, moved = np.arange(len(inside)), np.resize(random.permutation(size), len(inside))
    # What each place adds to the entries and to the routes needed if it joins, or takes off if it leaves.
    border = (links.sum(axis=1) + from_hub) / 2
    more_entries, more_needed = border - inside @ links, own - inside @ shared
    entries, needed = ((border + more_entries) * inside).sum(axis=1) / 2, ((own + more_needed) * inside).sum(axis=1) / 2
    # Each search has its own zeal for load, so that they end at sets of all sizes.
    zeal, free_at = random.uniform(0.5, 2, (len(rows), 1)), np.zeros(inside.shape)
    best, worst = inside.copy(), np.full(len(rows), MARGIN)
    for step in range(2 * size):
        sign = np.where(inside[rows, moved], -1.0, 1.0)
        entries += sign * more_entries[rows, moved]
        needed += sign * more_needed[rows, moved]
        more_entries -= sign[:, None] * links[moved]
        more_needed -= sign[:, None] * shared[moved]
        inside[rows, moved] ^= True
        free_at[rows, moved] = step + random.integers(*TABU_STEPS, len(rows))
        signs = 1.0 - 2 * inside
        then_entries, then_needed = entries[:, None] + signs * more_entries, needed[:, None] + signs * more_needed
        lack = np.ceil(then_needed - 1e-6) - then_entries
        last = lack.argmax(axis=1)
        better = np.flatnonzero(lack[rows, last] > worst + 1e-6)
        worst[better], best[better] = lack[better, last[better]], inside[better]
        best[better, last[better]] ^= True
        moved = np.where(free_at > step, -np.inf, zeal * then_needed - then_entries).argmax(axis=1)
    return np.unique(best[worst > MARGIN], axis=0)
