"""Cordeau's periodic instances as requests for programmes, and the gaps to their best-known travel."""

import csv
import math
from collections.abc import Iterator, Sequence
from copy import deepcopy
from datetime import date, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from app.planning.programme.intake import read_programme
from benchmarks.compare.tables import markdown, mean

Json = dict[str, Any]

_PERIODIC = 1
_FIRST = date(2027, 1, 4)


class Instance(NamedTuple):
    name: str
    request: Json
    best_known: float


def read_instances(folder: Path, table: Path) -> list[Instance]:
    """Those that the table lists, under `file` and `best`. Raises OSError, or ValueError that names the file."""
    with table.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    if not rows or not rows[0].keys() >= {"file", "best"}:
        raise ValueError(f"{table} needs rows under the headers file and best")
    instances = []
    for row in rows:
        try:
            request = request_of((folder / row["file"]).read_text(encoding="utf-8"))
            instances.append(Instance(Path(row["file"]).stem, request, float(row["best"])))
        except ValueError as error:
            raise ValueError(f"{folder / row['file']}: {error}") from None
    return instances


def request_of(text: str) -> Json:
    """The file has `1 vehicles customers days`, then each day's `duration load`, then the depot and the customers.

    A customer is `id x y service demand frequency count`, and so many patterns, whose highest bit is the first day.
    """
    heading, *lines = (line.split() for line in text.strip().splitlines() if line.strip())
    kind, vehicles, count, days = map(int, heading)
    if kind != _PERIODIC or len(lines) != days + 1 + count or any(line != lines[0] for line in lines[:days]):
        raise ValueError("it is not a whole periodic instance with the same vehicles on each day")
    (duration, load), (depot, *customers) = map(float, lines[0]), lines[days:]
    dates = [str(_FIRST + timedelta(number)) for number in range(days)]
    points = {name: (float(x), float(y)) for name, x, y, *_ in (depot, *customers)}

    def dates_of(pattern: str) -> list[str]:
        return [day for day, bit in zip(dates, f"{int(pattern):0{days}b}", strict=True) if bit == "1"]

    return {
        "dates": dates,
        "depots": [depot[0]],
        "technicians": [{"id": f"T{number + 1}", "capacity": int(load)} for number in range(vehicles)],
        "shift": {"start": "00:00", "max_minutes": duration or None},
        "visits": [
            {"id": name, "service_minutes": float(service), "samples": int(demand), "patterns": [*map(dates_of, sets)]}
            for name, _, _, service, demand, _, _, *sets in customers
        ],
        "travel": {
            "ids": list(points),
            "minutes": [[round(math.dist(one, other), 2) for other in points.values()] for one in points.values()],
        },
    }


def gaps(instances: Sequence[Instance], seconds: float, seeds: range) -> Iterator[str]:
    yield f"## Cordeau's periodic instances, {seconds:g} s each"
    found = {instance.name: [_gap(instance, seconds, seed) for seed in seeds] for instance in instances}
    rows = [
        {
            "Instance": name,
            "Sites": len(request["visits"]),
            "Dates": len(request["dates"]),
            "Best known": f"{best:,.2f}",
        }
        | _figures(found[name])
        for name, request, best in instances
    ]
    all_runs = [gap for runs in found.values() for gap in runs]
    yield markdown([*rows, dict.fromkeys(rows[0], "") | {"Instance": "all"} | _figures(all_runs)])


def _gap(instance: Instance, seconds: float, seed: int) -> float | None:
    """In percent. None if a visit is left out."""
    request = deepcopy(instance.request) | {"solve": {"seconds": seconds, "seed": seed}}
    figures = read_programme(request, "UTC").task().run().figures
    return None if figures.missing_count else 100 * ((figures.travel_minutes or 0) / instance.best_known - 1)


def _figures(runs: list[float | None]) -> dict[str, str]:
    whole = [gap for gap in runs if gap is not None]
    return {"Mean gap": mean(whole, len(runs), "{:z.2f}%"), "Worst": f"{max(whole):z.2f}%" if whole else ""}
