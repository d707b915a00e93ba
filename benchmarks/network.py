"""A day of pipes on a large network of streets: `python -m benchmarks.network [--links N] [--pipes N] [--seconds S]`.

It starts its own `wellround serve` on loopback, and prints a Markdown table.
"""

import argparse
import math
import random
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import product
from typing import Any

import psutil

from benchmarks.load import Client, Service, serving

Json = dict[str, Any]

PIPES_A_TECHNICIAN = 16
# Of the streets that need not be there to join all corners, the share that is, and of those the share that is one way.
EXTRA_SHARE, ONE_WAY_SHARE = 0.6, 0.25
MAIN_ROAD_EVERY = 12
# The minutes for a block, on a main road and off it.
MAIN_ROAD, SIDE_STREET = (0.08, 0.14), (0.15, 0.45)
WATCH_SECONDS = 0.1


def streets(count: int, rng: random.Random) -> tuple[list[Json], str]:
    """So many links of a grid with gaps and main roads, in which each corner reaches every other. Also its middle."""
    width = math.isqrt(int(count / (1 + EXTRA_SHARE))) + 1

    def link(x: int, y: int, westward: bool, may_be_one_way: bool) -> Json:
        is_main = (y if westward else x) % MAIN_ROAD_EVERY == 0
        start, end = rng.sample([f"n{x}-{y}", f"n{x - westward}-{y - (not westward)}"], 2)
        minutes = round(rng.uniform(*(MAIN_ROAD if is_main else SIDE_STREET)), 2)
        one_way = may_be_one_way and not is_main and rng.random() < ONE_WAY_SHARE
        return {"from": start, "to": end, "minutes": minutes, "one_way": one_way}

    # A two-way street from each corner to the west or to the south makes a tree of them all.
    tree, extra = [], []
    for x, y in list(product(range(width), repeat=2))[1:]:
        ways = [westward for westward in (True, False) if (x if westward else y)]
        rng.shuffle(ways)
        ways.sort(key=lambda westward: (y if westward else x) % MAIN_ROAD_EVERY != 0)
        tree.append(link(x, y, ways[0], may_be_one_way=False))
        extra += [link(x, y, westward, may_be_one_way=True) for westward in ways[1:]]
    return tree + rng.sample(extra, count - len(tree)), f"n{width // 2}-{width // 2}"


def network_day(links: int, pipes: int, seed: int) -> Json:
    """The pipes lie under streets all over the network, so few of them share an end."""
    rng = random.Random(seed)
    network, middle = streets(links, rng)
    return {
        "date": "2026-05-04",
        "timezone": "UTC",
        "depots": [{"id": "yard", "site": middle}],
        "visits": [
            {"id": f"P{number}", "from": link["from"], "to": link["to"], "one_way": link["one_way"]}
            | {"service_minutes": rng.randint(8, 24)}
            for number, link in enumerate(rng.sample(network, pipes), start=1)
        ],
        "technicians": [{"id": f"T{number + 1}"} for number in range(math.ceil(pipes / PIPES_A_TECHNICIAN))],
        "shift": {"start": "08:00", "end": "16:00"},
        "travel": {"source": "network", "links": network},
    }


def megabytes(service: Service) -> tuple[float, float]:
    """Of all its processes, with shared pages counted once where the system tells, and of the largest."""
    sizes = []
    for process in service.processes():
        with suppress(psutil.NoSuchProcess):
            memory = process.memory_full_info()
            sizes.append((getattr(memory, "pss", memory.rss) / 1e6, memory.rss / 1e6))
    return sum(share for share, _ in sizes), max(whole for _, whole in sizes)


@contextmanager
def step(service: Service, title: str) -> Iterator[None]:
    """Prints a row for what is done within, while it watches the service's memory and probes its health."""
    done, prober = threading.Event(), Client(service)

    def watch(measure: Callable[[], Any]) -> list[Any]:
        readings = [measure()]
        while not done.wait(WATCH_SECONDS):
            readings.append(measure())
        return readings

    with ThreadPoolExecutor(2) as pool:
        memory = pool.submit(watch, lambda: megabytes(service))
        probes = pool.submit(watch, lambda: prober.call("/healthz")[2])
        started, used = time.perf_counter(), service.cpu_seconds()
        try:
            yield
        finally:
            times = f"{time.perf_counter() - started:.1f} s | {service.cpu_seconds() - used:.1f} s"
            done.set()
    total, largest = map(max, zip(*memory.result(), strict=True))
    print(f"| {title} | {times} | {total:,.0f} MB | {largest:,.0f} MB | {max(probes.result()):,.0f} ms |")


def summary(plan: Json) -> str:
    if plan["status"] != "done":
        raise RuntimeError(f"plan {plan['number']} is {plan['status']}: {plan['error']}")
    passed = sum(len(stop["via"] or ()) for route in plan["routes"] for stop in route["stops"])
    return (
        f"Plan {plan['number']}: {plan['total_minutes']:,.0f} minutes, {plan['unserved_count']:,} unserved, "
        f"{passed:,} nodes passed."
    )


def measure(service: Service, day: Json) -> list[Json]:
    """The first plan, and the plan after an alert at a node that no pipe ends at."""
    client, ends = Client(service), {visit[end] for visit in day["visits"] for end in ("from", "to")}
    node = next(link["to"] for link in reversed(day["travel"]["links"]) if link["to"] not in ends)
    alert = {"type": "alert", "visit": {"id": "alert", "kind": "household", "site": node}}
    with step(service, "Idle"):
        pass
    with step(service, "Intake"):
        path = f"/v1/days/{client.json('/v1/days', day)['id']}"
    with step(service, "First plan"):
        first = client.json(f"{path}/plans/1?wait=120")
    with step(service, "Re-plan after an alert"):
        second = client.json(f"{path}/events?wait=120", {"at": "10:00", "events": [alert]})["plan"]
    return [first, second]


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--links", type=int, default=50_000)
    parser.add_argument("--pipes", type=int, default=2000)
    parser.add_argument("--seconds", type=float, help="for the first plan's search (default: the service's)")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args(argv)
    if given.links < 200 or not 1 <= given.pipes <= given.links // 4:
        parser.error("it takes at least 200 links, and from one pipe to one for every four links")
    day = network_day(given.links, given.pipes, given.seed)
    print("| Step | Time | Processor time | Peak memory | Of the largest process | Slowest health probe |")
    print("|---|---:|---:|---:|---:|---:|")
    with serving() as service:
        plans = measure(service, day | ({"solve": {"seconds": given.seconds}} if given.seconds else {}))
    print("", *map(summary, plans), sep="\n")


if __name__ == "__main__":
    main()
