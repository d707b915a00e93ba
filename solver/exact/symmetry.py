"""Plans that are mirror images of each other, of which a proof need look at only one."""

from collections.abc import Hashable, Sequence
from itertools import combinations

import numpy as np

from solver.exact.network import Arc
from solver.exact.reachability import Reachability


def twin_groups(reaches: Sequence[Reachability]) -> list[list[Reachability]]:
    """The technicians who could swap any routes."""
    groups: dict[Hashable, list[Reachability]] = {}
    for reach in reaches:
        groups.setdefault(reach.symmetry_key, []).append(reach)
    return list(groups.values())


def one_way_round(reaches: Sequence[Reachability]) -> Arc | None:
    """Where every route costs the same backwards, two visits of which the second need never precede the first."""
    network = reaches[0].network
    problem = network.problem
    locations = [*(place.location for place in network.places.values()), *(t.start for t in problem.technicians)]
    travel = problem.travel[np.ix_(locations, locations)]
    reversible = (
        (travel == travel.T).all()
        and all(visit.key_center == visit.return_center for visit in problem.visits)
        and all(reach.technician.start == reach.technician.end and not reach.is_timed for reach in reaches)
    )
    if not reversible or len(network.visits) < 2:
        return None
    row = {node: index for index, node in enumerate(network.places)}
    depot = len(row)

    def spread(pair: tuple[int, int]) -> int:
        a, b = (row[node] for node in pair)
        return travel.item(a, b) + travel.item(depot, a) + travel.item(depot, b)

    return max(combinations(network.visits, 2), key=spread)
