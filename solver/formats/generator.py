"""The random instances of section 6.1 of Atefi, Iori, Salari and Vezzali."""

import math
import random

import numpy as np

from solver.formats.paper import fleet
from solver.formats.words import MAX_TECHNICIANS
from solver.model.places import KeyCenter, Visit
from solver.model.problem import Objective, Problem
from solver.model.units import TICKS_PER_MINUTE, minutes, ticks

SIDE = 100
SERVICE_MINUTES = (20, 40)
SLACK = 1.5


def random_instance(visits: int, wells: int, key_centers: int, technicians: int, *, seed: int = 0) -> Problem:
    """Whole coordinates from 0 to 100, and 20 to 40 minutes of service. `visits` counts the wells too.

    Every technician must work and no limit is set, as in `read_paper`. Raises ValueError for impossible counts.
    """
    _check_counts(visits, wells, key_centers, technicians)
    rng = random.Random(seed)
    nodes = range(1 + visits + key_centers)
    centers = nodes[1 + visits :]
    x, y = np.array([(rng.randint(0, SIDE), rng.randint(0, SIDE)) for _ in nodes], dtype=float).T
    travel = np.rint(np.hypot(x[:, None] - x, y[:, None] - y) * TICKS_PER_MINUTE).astype(np.int32)
    service = [ticks(rng.randint(*SERVICE_MINUTES)) for _ in nodes]
    # Each center gets a well before any gets a second, so that none is there for nothing.
    owners = [*centers, *(rng.choice(centers) for _ in range(wells - key_centers))]
    center_of = dict(zip(rng.sample(nodes[1 : 1 + visits], wells), map(str, owners), strict=False))
    return Problem(
        travel,
        tuple(Visit(str(node), node, service[node], center_of.get(node)) for node in nodes[1 : 1 + visits]),
        fleet(technicians, None),
        tuple(KeyCenter(str(node), node, service[node]) for node in centers),
        Objective(use_all_technicians=True),
    )


def _check_counts(visits: int, wells: int, key_centers: int, technicians: int) -> None:
    checks = {
        "there must be at least 1 visit": visits >= 1,
        f"the wells must be from 0 to the {visits} visits, which include them": 0 <= wells <= max(visits, 0),
        "the key centers must not be negative": key_centers >= 0,
        "wells need at least 1 key center": wells <= 0 or key_centers != 0,
        f"the technicians must be from 1 to {MAX_TECHNICIANS:,}": 1 <= technicians <= MAX_TECHNICIANS,
    }
    if faults := [message for message, holds in checks.items() if not holds]:
        raise ValueError("; ".join(faults))


def paper_limit(problem: Problem) -> int:
    """Section 6.1's limit on a route, in whole minutes, with each node's service added to its mean travel time.

    The formula as printed leaves service out, and some of the published instances then have no plan.
    """
    mean_travel = problem.travel.sum(axis=1, dtype=np.int64) / max(1, len(problem.travel) - 1)
    shared = sum(mean_travel[visit.location] + visit.service for visit in problem.visits)
    own = mean_travel[problem.technicians[0].start] + sum(
        mean_travel[center.location] + center.service for center in problem.key_centers
    )
    return math.ceil(minutes(SLACK * (shared / len(problem.technicians) + own)))
