"""The order in which models are tried. Each yields bounds, and gives way to the next when it can do no more."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from solver.exact.contest import Contest
from solver.exact.labels import MAX_NODES, Prices
from solver.exact.listing import Listing, TooManyRoutesError
from solver.exact.models import Brief, Builder, full_model, split_model, summed_model
from solver.exact.partition import Partition
from solver.exact.plans import legal_plan
from solver.exact.symmetry import one_way_round, twin_groups
from solver.exact.tree import Tree
from solver.options import Formulation, Options

Stage = Callable[[Contest], Iterator[float]]

# A model gives way after so many whole-number solutions that are no plans.
MAX_UNDECIDED = 3
MAX_ROUTES = 200_000
FIRST_ROUTES = 500


def stages(options: Options) -> list[Stage]:
    """Cuts can stand in for flows, so `flow` goes without its flow variables for as long as that settles anything."""
    formulation = partial(branch, full_model)
    if not options.cuts:
        return [formulation]
    if options.formulation != Formulation.FLOW:
        return [partial(branch, summed_model, max_nodes=1), formulation]
    return [
        partial(branch, summed_model, max_nodes=20),
        partial(choose_routes, max_labels=500_000),
        partial(branch, summed_model),
        partial(branch, split_model),
        partial(choose_routes, max_labels=8_000_000),
        formulation,
    ]


def branch(build: Builder, contest: Contest, max_nodes: float = math.inf) -> Iterator[float]:
    relaxation = build(Brief(contest.holder.reaches, contest.goal, contest.holder.options, contest.arcs))
    relaxation.add(contest.cuts)
    tree = Tree(relaxation, contest, is_last=build is full_model)
    for _ in tree.grow():
        yield tree.bound
        if tree.nodes >= max_nodes or len(tree.undecided) >= MAX_UNDECIDED:
            break
    yield tree.bound
    if tree.bound < math.inf:
        contest.arcs, contest.cuts = tree.live_arcs(), tree.root_cuts
        # Only the summed model's costs hold whichever of two twins takes a route.
        if build is summed_model:
            contest.root_value, contest.arc_costs = tree.root_value, tree.arc_costs()


def choose_routes(contest: Contest, max_labels: int) -> Iterator[float]:
    """Solves the partition over ever more of the routes, those with the least reduced costs first."""
    try:
        listings = _list_routes(contest, max_labels)
    except TooManyRoutesError:
        return
    relaxed = Partition(listings, contest.goal)
    value = relaxed.solve(contest.cutoff)
    yield value
    if value >= contest.cutoff:
        return
    # No plan with a route has an objective below the route's bound.
    bounds, count = value + relaxed.reduced_costs(), FIRST_ROUTES
    rising = np.argsort(bounds, kind="stable")[: np.count_nonzero(bounds < contest.cutoff)]
    while True:
        beyond = bounds.item(rising[count]) if count < len(rising) else math.inf
        kept = rising[:count]
        partition = Partition(listings, contest.goal, kept[bounds[kept] < contest.cutoff])
        if (value := partition.solve(contest.cutoff)) < math.inf:
            contest.consider(legal_plan(contest.holder.network.problem, partition.calls()))
        yield min(value, beyond)
        if beyond >= min(value, contest.cutoff):
            return
        count *= 4


def _list_routes(contest: Contest, max_labels: int) -> list[Listing]:
    if contest.holder.network.size > MAX_NODES:
        raise TooManyRoutesError
    order = one_way_round(contest.holder.reaches)
    listings: list[Listing] = []
    for twins in twin_groups(contest.holder.reaches):
        live = np.any([contest.arcs[twin.technician.id] & twin.arcs for twin in twins], axis=0)
        costs = np.where(live, contest.arc_costs.get(twins[0].technician.id, 0), np.inf)
        prices = Prices(costs, contest.goal.delay, contest.cutoff - contest.root_value, order)
        listings.append(Listing(twins, prices, max_labels - sum(listing.labels_made for listing in listings)))
        if sum(len(listing.visits) for listing in listings) > MAX_ROUTES:
            raise TooManyRoutesError
    return listings
