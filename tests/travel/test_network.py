import heapq
import random
from collections import defaultdict
from itertools import combinations, pairwise, product

import pytest

from app.travel.network import Network, contraction, shortest
from solver import NO_ROAD
from solver.internal import LARGEST


def grid(width):
    cells = product(range(width), repeat=2)
    return [((x, y), end) for x, y in cells for end in ((x + 1, y), (x, y + 1)) if max(end) < width]


def at_random(rng, nodes, links):
    return [(rng.randrange(nodes), rng.randrange(nodes)) for _ in range(links)]


SHAPES = {
    "grid": lambda rng: grid(14),
    "streets": lambda rng: rng.sample(grid(16), 340),
    "tree": lambda rng: [(rng.randrange(node), node) for node in range(1, 200)],
    "chain": lambda rng: list(pairwise(range(300))),
    "star": lambda rng: [(0, node) for node in range(1, 200)],
    "expander": lambda rng: at_random(rng, 200, 700),
    "dense": lambda rng: list(combinations(range(45), 2)),
    "islands": lambda rng: at_random(rng, 300, 200),
}
# The ticks of a link, and the share of links that are one way.
COSTS = {
    "varied": (range(1, 500), 0.2),
    "ties and zeros": (range(3), 0.3),
    "beyond the cap": ([0, 7, LARGEST // 3, LARGEST - 1, LARGEST], 0.05),
}


def links_of(shape, costs, rng):
    ticks, share = COSTS[costs]
    ends = (rng.sample(pair, 2) for pair in SHAPES[shape](rng))
    return [(str(start), str(end), rng.choice(ticks), rng.random() < share) for start, end in ends]


def onward(links):
    arcs = defaultdict(list)
    for start, end, ticks, one_way in links:
        arcs[start].append((end, ticks))
        if not one_way:
            arcs[end].append((start, ticks))
    return arcs


def lengths_from(arcs, origin):
    found, queue = {}, [(0, origin)]
    while queue:
        length, node = heapq.heappop(queue)
        if node not in found:
            found[node] = length
            for end, ticks in arcs[node]:
                heapq.heappush(queue, (length + ticks, end))
    return found


def expected(links, origins, destinations):
    arcs = onward(links)
    rows = (lengths_from(arcs, origin) for origin in origins)
    return [[min(row[name], LARGEST) if name in row else NO_ROAD for name in destinations] for row in rows]


@pytest.fixture(params=["searched", "contracted", "contracted, with the core searched", "contracted to nothing"])
def every_method(request, monkeypatch):
    """Small networks take each of the ways that large ones do."""
    if request.param != "searched":
        monkeypatch.setattr(shortest, "_FEW_ORIGINS", 0)
        monkeypatch.setattr(shortest, "_BATCH", 16)
    if request.param == "contracted, with the core searched":
        monkeypatch.setattr(shortest, "_SWEEP_SPEED", 0)
    if request.param == "contracted to nothing":
        monkeypatch.setattr(contraction, "_SMALL_CORE", 0)
        monkeypatch.setattr(contraction, "_MOST_DETOURS", 500)


@pytest.mark.parametrize("shape", SHAPES)
def test_the_times_are_those_of_a_plain_search(shape, every_method):
    for costs in COSTS:
        rng = random.Random(shape + costs)
        network = Network.from_links(links := links_of(shape, costs, rng))
        names, new = rng.choices(network.nodes, k=20), rng.sample(network.nodes, 3)
        outward, inward = network.ticks_around(new, names)
        assert network.ticks_between(names).tolist() == expected(links, names, names), costs
        assert outward.tolist() == expected(links, new, names), costs
        assert inward.tolist() == expected(links, names, new), costs


def test_the_quickest_of_parallel_links_counts_and_a_link_may_take_no_time(every_method):
    links = [("a", "b", 9, False), ("a", "b", 4, True), ("b", "c", 0, True), ("c", "c", 1, False), ("d", "d", 2, True)]
    assert Network.from_links(links).ticks_between(["a", "b", "c", "d"]).tolist() == [
        [0, 4, 4, NO_ROAD],
        [9, 0, 0, NO_ROAD],
        [NO_ROAD, NO_ROAD, 0, NO_ROAD],
        [NO_ROAD, NO_ROAD, NO_ROAD, 0],
    ]


def test_a_network_may_have_no_links_or_only_a_loop(every_method):
    assert Network.unpack(Network.from_links([]).pack()).ticks_between([]).shape == (0, 0)
    assert Network.from_links([("a", "a", 5, False)]).ticks_between(["a"]).tolist() == [[0]]


def test_streets_shrink_to_a_small_core():
    network = Network.from_links((str(start), str(end), 100, False) for start, end in grid(30))
    core, _ = contraction.contract(network._arcs, len(network.nodes))
    assert len(set(core.heads)) < len(network.nodes) / 10


@pytest.mark.parametrize("costs", COSTS)
def test_the_nodes_passed_make_a_shortest_path_whatever_was_asked_before(costs):
    rng = random.Random(costs)
    network = Network.from_links(links := links_of("streets", costs, rng))
    arcs, names = onward(links), rng.sample(network.nodes, 8)
    legs = list(zip(product(names, repeat=2), network.ticks_between(names).flat, strict=True))
    for (origin, destination), ticks in legs:
        passed = network.via(origin, destination, ticks)
        if origin == destination or ticks == NO_ROAD:
            assert passed == ()
            continue
        path = [origin, *passed, destination]
        steps = (min(time for end, time in arcs[before] if end == after) for before, after in pairwise(path))
        assert sum(steps) == lengths_from(arcs, origin)[destination]
        assert len(set(path)) == len(path)
    stored = Network.unpack(network.pack())
    assert all(stored.via(*ends, ticks) == network.via(*ends, ticks) for ends, ticks in reversed(legs))


def test_any_name_survives_storage():
    names = ["چاه ۱", "two\nlines", '"']
    stored = Network.unpack(Network.from_links([(*names[:2], 3, True), (*names[1:], 4, False)]).pack())
    assert stored.nodes == tuple(names)
    assert stored.ticks_between(names).tolist() == [[0, 3, 7], [NO_ROAD, 0, 4], [NO_ROAD, 4, 0]]
