"""Made-up days in a city like that of the case study of Atefi et al.: a network of 4,000 sites, 350 of them wells."""

import math
import random
from collections.abc import Sequence
from typing import Any

from app.domain.day_input import MAX_KEY_CENTERS, MAX_TECHNICIANS, MAX_VISITS
from app.domain.shared_fields import Kind
from app.travel.straight_line import EARTH_RADIUS_KM

Json = dict[str, Any]
# Kilometres east and north of the laboratory.
Spot = tuple[float, float]

_LAB = 36.30, 59.58
_DISTRICTS = 13
_WELL_SHARE = 350 / 4000
_VISITS_EACH = 14
# The id's letter, and how common the kind is among the visits that need no key.
_KINDS = {
    Kind.HOUSEHOLD: ("H", 72),
    Kind.SHOP: ("S", 13),
    Kind.RESERVOIR: ("R", 8),
    Kind.TANK: ("N", 5),
    Kind.TREATMENT_PLANT: ("P", 2),
}


def usual_counts(visits: int, wells: int | None, centers: int | None, technicians: int | None) -> tuple[int, int, int]:
    """The wells, key centers and technicians, each in proportion to the visits unless it is given."""
    wells = round(visits * _WELL_SHARE) if wells is None else wells
    centers = min(wells, 3 + wells // 20) if centers is None else centers
    return wells, centers, max(1, math.ceil(visits / _VISITS_EACH)) if technicians is None else technicians


def city_day(
    visits: int = 70,
    wells: int | None = None,
    key_centers: int | None = None,
    technicians: int | None = None,
    *,
    seed: int = 0,
    rules: bool = False,
    kinds: Sequence[Kind] = (),
) -> Json:
    """A request with no date. `visits` counts the wells too. Raises ValueError for impossible counts.

    `kinds` are those of the visits that need no key. By default they are drawn.
    """
    wells, key_centers, technicians = usual_counts(visits, wells, key_centers, technicians)
    _check_counts(visits, wells, key_centers, technicians)
    rng = random.Random(seed)
    districts = [_around(rng, 1, 8) for _ in range(_DISTRICTS)]
    # Wells stand in fields on the outskirts, and each field's keys are kept on the way there.
    fields = [_around(rng, 6, 10, sector=(index, key_centers)) for index in range(key_centers)]
    places = []
    for number in range(1, visits - wells + 1):
        kind = kinds[number - 1] if kinds else rng.choices(list(_KINDS), [weight for _, weight in _KINDS.values()])[0]
        places.append(place_at(f"{_KINDS[kind][0]}{number}", near(rng, rng.choice(districts), 1.3), kind=kind.value))
    for number in range(wells):
        field = number % key_centers
        spot = near(rng, fields[field], 1.5)
        places.append(place_at(f"W{number + 1}", spot, kind=Kind.WELL.value, key_center=f"K{field + 1}"))
    day = {
        "name": f"A city day of {visits:,} visits",
        "timezone": "Asia/Tehran",
        "depots": [place_at("lab", (0, 0), name="Laboratory")],
        "key_centers": [
            place_at(f"K{n}", (0.7 * x, 0.7 * y), name=f"Key center {n}") for n, (x, y) in enumerate(fields, 1)
        ],
        "visits": places,
        "technicians": technicians,
    }
    return _with_rules(day, rng) if rules else day


def _check_counts(visits: int, wells: int, key_centers: int, technicians: int) -> None:
    for what, count, least, most in (
        ("visits", visits, 0, MAX_VISITS),
        ("wells, which count as visits,", wells, 0, visits),
        ("key centers", key_centers, min(wells, 1), MAX_KEY_CENTERS),
        ("technicians", technicians, 1, MAX_TECHNICIANS),
    ):
        if not least <= count <= most:
            raise ValueError(f"the {what} must be from {least} to {most:,}, not {count:,}")


def _with_rules(day: Json, rng: random.Random) -> Json:
    for center in day["key_centers"]:
        center["window"] = {"start": "08:00", "end": "15:30"}
    for visit in day["visits"]:
        if visit["kind"] in (Kind.RESERVOIR, Kind.TANK):
            visit |= {"skills": ["heights"], "samples": 2}
        elif visit["kind"] == Kind.SHOP:
            visit["window"] = {"start": "09:00", "end": "13:00"}
        elif rng.random() < 0.2:
            visit["max_hold_minutes"] = 360
    technicians = [
        {"id": f"T{number}", "name": f"Van {number}", "capacity": 24} | ({"skills": ["heights"]} if number % 2 else {})
        for number in range(1, day["technicians"] + 1)
    ]
    shift = {"start": "08:00", "end": "16:00", "break": {"minutes": 30, "earliest": "11:00", "latest": "12:30"}}
    return day | {"technicians": technicians, "shift": shift}


def _around(rng: random.Random, nearest: float, furthest: float, sector: tuple[int, int] = (0, 1)) -> Spot:
    angle, distance = math.tau * (sector[0] + rng.random()) / sector[1], rng.uniform(nearest, furthest)
    return distance * math.cos(angle), distance * math.sin(angle)


def near(rng: random.Random, spot: Spot, spread: float) -> Spot:
    return rng.gauss(spot[0], spread), rng.gauss(spot[1], spread)


def place_at(id_: str, spot: Spot, **fields: str) -> Json:
    east, north = (math.degrees(km / EARTH_RADIUS_KM) for km in spot)
    lat, lon = _LAB[0] + north, _LAB[1] + east / math.cos(math.radians(_LAB[0]))
    return {"id": id_, **fields, "lat": round(lat, 6), "lon": round(lon, 6)}
