"""The order in which models are tried. Each yields bounds, and gives way to the next when it can do no more."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from solver.exact.arc_tree import ArcTree
from solver.exact.choice import choose
from solver.exact.goal_search import GoalSearch
from solver.exact.labels import MAX_NODES, Prices
from solver.exact.listing import MAX_ROUTES, Listing, TooManyRoutesError
from solver.exact.models import Builder, ModelInputs, full_model, split_model, summed_model
from solver.exact.symmetry import one_way_round, twin_groups
from solver.model.options import Formulation, Options

Stage = Callable[[GoalSearch], Iterator[float]]

# A model gives way after so many whole-number solutions that are no plans.
MAX_UNDECIDED = 3


def stages(options: Options, *, has_timed_stops: bool) -> list[Stage]:
    """Cuts can stand in for flows, so `flow` goes without its flow variables for as long as that settles anything."""
    formulation = partial(branch, full_model)
    if not options.cuts:
        return [formulation]
    if options.formulation not in (None, Formulation.FLOW):
        return [partial(branch, summed_model, max_nodes=1), formulation]
    root, shallow = (partial(branch, summed_model, max_nodes=nodes) for nodes in (1, 20))
    short, long = (partial(choose_routes, max_labels=labels) for labels in (500_000, 8_000_000))
    summed, split = partial(branch, summed_model), partial(branch, split_model)
    # Arc models hold the clock so loosely that even a long listing is the quicker way.
    if has_timed_stops:
        return [root, short, shallow, long, summed, split, formulation]
    return [shallow, short, summed, split, long, formulation]


def root_bound(search: GoalSearch) -> float:
    tree = _new_tree(full_model, search)
    next(None for _ in tree.explore() if tree.nodes)
    return tree.root.bound


def _new_tree(build: Builder, search: GoalSearch) -> ArcTree:
    relaxation = build(ModelInputs(search.proof.reaches, search.goal, search.proof.options, search.arcs))
    relaxation.add(search.cuts)
    return ArcTree(relaxation, search, is_last=build is full_model)


def branch(build: Builder, search: GoalSearch, max_nodes: float = math.inf) -> Iterator[float]:
    tree = _new_tree(build, search)
    for _ in tree.explore():
        yield tree.bound
        if tree.nodes >= max_nodes or len(tree.undecided) >= MAX_UNDECIDED:
            break
    yield tree.bound
    if tree.bound < math.inf:
        search.arcs, search.cuts = tree.live_arcs(), tree.root_cuts
        # Only the summed model's costs hold whichever of two twins takes a route.
        if build is summed_model:
            search.costs = tree.root_costs
            _exclude_spare_twins(tree, search)


def _exclude_spare_twins(tree: ArcTree, search: GoalSearch) -> None:
    for tour in tree.relaxation.tours:
        most = tree.most_routes(tour)
        for twins in twin_groups(tour.technicians):
            search.arcs |= {twin.technician.id: np.zeros_like(twin.arcs) for twin in twins[most:]}


def choose_routes(search: GoalSearch, max_labels: int) -> Iterator[float]:
    try:
        listings = _list_routes(search, max_labels)
    except TooManyRoutesError:
        return
    yield from choose(listings, search)


def _list_routes(search: GoalSearch, max_labels: int) -> list[Listing]:
    if search.proof.network.size > MAX_NODES:
        raise TooManyRoutesError
    order = one_way_round(search.proof.reaches)
    urgent = search.proof.network.urgent if search.goal.urgency else []
    listings: list[Listing] = []
    for twins in twin_groups(search.proof.reaches):
        live = np.any([search.arcs[twin.technician.id] & twin.arcs for twin in twins], axis=0)
        name, costs = twins[0].technician.id, search.costs
        delays = {node: costs.lateness.get(name, {}).get(node, 0) for node in urgent}
        prices = Prices(np.where(live, costs.arcs.get(name, 0), np.inf), delays, search.cutoff - costs.value, order)
        listings.append(Listing(twins, prices, max_labels - sum(listing.labels_made for listing in listings)))
        if sum(len(listing.visits) for listing in listings) > MAX_ROUTES:
            raise TooManyRoutesError
    return listings
