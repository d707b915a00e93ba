"""Made-up programmes in a city with the network of the case study of Atefi et al. The frequencies are made up too."""

import math
import random
from datetime import date, timedelta

from app.domain.shared_fields import Kind
from app.planning.examples.city import Json, city_day

CASE_STUDY_SITES = 3787
# How many of those are of each kind. The paper counts shops with households, and tanks with reservoirs.
_WELLS = 356
_FEW = {Kind.TREATMENT_PLANT: 14, Kind.RESERVOIR: 180, Kind.TANK: 113, Kind.SHOP: 480}
_SITES_EACH = CASE_STUDY_SITES / 5
_SAMPLES_EACH = 22
_TAPS_A_ZONE = 250
# A tap has its turn once in so many months.
MONTHS_A_TURN = 3
_FIRST = date(2027, 5, 1)
_WEEKDAYS = {"sat": 5, "sun": 6, "mon": 0, "tue": 1, "wed": 2}
_MONTHLY = {"every": "month"}
_OWED: dict[str, Json] = {
    Kind.TREATMENT_PLANT: {"every": "week", "same_weekday": True},
    Kind.RESERVOIR: _MONTHLY,
    Kind.TANK: _MONTHLY,
    Kind.WELL: _MONTHLY,
}


def city_programme(
    sites: int = CASE_STUDY_SITES,
    wells: int | None = None,
    key_centers: int | None = None,
    technicians: int | None = None,
    *,
    months: int = 1,
    seed: int = 0,
    rules: bool = False,
) -> Json:
    """A request for up to 12 calendar months. `sites` counts the wells too. Raises ValueError for impossible counts.

    Plants are owed weekly, and reservoirs, tanks and wells monthly. Households and shops are drawn for their zone's
    quota. Each month has a holiday, and a day away for each technician.
    """
    if not 1 <= months <= 12:
        raise ValueError(f"the months must be from 1 to 12, not {months}")
    wells = round(sites * _WELLS / CASE_STUDY_SITES) if wells is None else wells
    technicians = max(1, math.ceil(sites / _SITES_EACH)) if technicians is None else technicians
    day = city_day(sites, wells, key_centers, technicians, seed=seed, rules=rules, kinds=_kinds(sites - wells))
    rng, worked = random.Random(seed), [_worked(month) for month in range(months)]
    holidays = [dates.pop(rng.randrange(len(dates))) for dates in worked]
    people = day["technicians"] if rules else [{"id": f"T{number}"} for number in range(1, technicians + 1)]
    last = _first_of(months) - timedelta(1)
    return {
        "name": f"{'A month' if months == 1 else f'{months} months'} in a city of {sites:,} sites",
        "week_starts": "sat",
        "dates": {"from": str(_FIRST), "to": str(last), "weekdays": list(_WEEKDAYS), "except": holidays},
        "lab_capacity": _SAMPLES_EACH * technicians,
        **{name: value for name, value in day.items() if name != "name"},
        "visits": [visit | _OWED.get(visit["kind"], {"times": 0}) for visit in day["visits"]],
        "technicians": [person | {"away": [rng.choice(dates) for dates in worked]} for person in people],
        "quotas": _zones([visit for visit in day["visits"] if visit["kind"] not in _OWED], day["depots"][0]),
    }


def _kinds(count: int) -> list[Kind]:
    """Of the sites that need no key."""
    share = count / (CASE_STUDY_SITES - _WELLS)
    few = [kind for kind, number in _FEW.items() for _ in range(round(number * share))]
    return few + [Kind.HOUSEHOLD] * (count - len(few))


def _first_of(month: int) -> date:
    years, index = divmod(_FIRST.month - 1 + month, 12)
    return date(_FIRST.year + years, index + 1, 1)


def _worked(month: int) -> list[str]:
    days = map(date.fromordinal, range(_first_of(month).toordinal(), _first_of(month + 1).toordinal()))
    return [str(day) for day in days if day.weekday() in _WEEKDAYS.values()]


def _zones(taps: list[Json], lab: Json) -> list[Json]:
    """Sectors around the laboratory, with equally many taps."""
    taps = sorted(taps, key=lambda tap: math.atan2(tap["lat"] - lab["lat"], tap["lon"] - lab["lon"]))
    count = math.ceil(len(taps) / _TAPS_A_ZONE)
    pools = [taps[len(taps) * zone // count : len(taps) * (zone + 1) // count] for zone in range(count)]
    return [
        {"id": f"zone {number}", "every": "month", "times": math.ceil(len(pool) / MONTHS_A_TURN)}
        | {"visits": [tap["id"] for tap in pool]}
        for number, pool in enumerate(pools, 1)
    ]
