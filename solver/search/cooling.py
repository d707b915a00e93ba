"""Sets the temperatures, the prices and the size of a ruin from the first routes, so that they follow the day."""

from collections.abc import Iterable
from enum import Enum, auto

import numpy as np

from solver.model.units import COST_PER_TICK, NO_ROAD
from solver.search.layout import Record, Records
from solver.search.state import SearchState


class Start(Enum):
    """What the first routes come from."""

    NOTHING = auto()
    WELLS = auto()
    IN_FORCE = auto()


# Temperatures are in typical drives. Which route calls at which key center is settled only at a high one. Routes that
# have been through that, or that are in force, are to stay much as they are.
_HOT, _COLD = {Start.NOTHING: 5.0, Start.WELLS: 2.5, Start.IN_FORCE: 1.0}, 0.04
# A larger day has fewer iterations for each visit to cool in, so it starts cooler, down to this share.
_FULL_HEAT_VISITS, _LEAST_HEAT = 200, {Start.NOTHING: 0.3, Start.WELLS: 1.0, Start.IN_FORCE: 1 / 6}
# Each visit by which routes are longer than short ones adds this many to a ruin. A re-plan has no time for that.
_FEWEST_REMOVALS, _MOST_REMOVALS, _SHORT_ROUTE, _REMOVALS_A_VISIT = 10, 40, 13, 1.5
# In iterations for each pair of visits. Beyond that, cooling again finds more than cooling slower.
_ROUND, _SHORTEST_ROUND, _MOST_ROUNDS = 3, 500, 30
# On a day of pipes it takes this many more.
_LONGER_FOR_PIPES = 100
# An overload of two typical drives counts twice. A sample and an unserved visit count in the work of a typical visit.
_STEEPNESS, _SAMPLE_WORK, _UNSERVED_WORK = 0.5, 2.0, 2.0
# The steps of the price of excess add up to this over one round.
_PRICE_STEPS, _LARGEST_PRICE_STEP = 150, 0.25


def set_temperatures(state: SearchState, origin: Start) -> None:
    status, visits, drive = state.status, len(state.visits), typical_drive([state])
    hot = _HOT[origin] * np.clip(_FULL_HEAT_VISITS / visits, _LEAST_HEAT[origin], 1)
    # Fairness is a weight on all work.
    weight = 1 + state.encoding.problem.objective.fairness
    status["drive"], status["hot"], status["cold"] = drive, hot * weight * drive, _COLD * weight * drive
    status["rounds"], status["removals"] = 1, _FEWEST_REMOVALS if origin == Start.IN_FORCE else _removals(state)
    status["allows_excess"] = origin != Start.IN_FORCE
    price_overloads(status, state.visits, drive, weight)


def price_overloads(status: Record, visits: Records, drive: float, weight: float) -> None:
    work = drive + COST_PER_TICK * visits["service"].mean()
    status["unserved_price"] = _UNSERVED_WORK * weight * work
    status["excess_price"], status["steepness"] = COST_PER_TICK, _STEEPNESS * COST_PER_TICK / drive
    status["work_per_sample"] = 1 + _SAMPLE_WORK * work / COST_PER_TICK / max(1, visits["samples"].mean())


def plan_rounds(state: SearchState, iterations: int) -> None:
    length = (_ROUND + int(_LONGER_FOR_PIPES * state.day.terms["pipes"])) * len(state.visits) ** 2
    set_rounds(state.status, iterations, length)


def set_rounds(status: Record, iterations: int, length: int) -> None:
    """Cools as often as rounds of that length fit."""
    status["rounds"] = rounds = np.clip(iterations // max(_SHORTEST_ROUND, length), 1, _MOST_ROUNDS)
    status["price_step"] = min(_PRICE_STEPS * rounds / max(1, iterations), _LARGEST_PRICE_STEP)


def _removals(state: SearchState) -> float:
    lengths = state.routes["visits"]
    # The length of the route that the average visit is on: long routes need larger changes to get unstuck.
    length = (lengths**2).sum() / max(1, lengths.sum())
    wanted = min(_FEWEST_REMOVALS + _REMOVALS_A_VISIT * (length - _SHORT_ROUTE), len(state.visits) / 4)
    return float(np.clip(wanted, _FEWEST_REMOVALS, _MOST_REMOVALS))


def typical_drive(states: Iterable[SearchState]) -> float:
    """As a cost."""
    rows = ((state.search.stop["leg"], state.routes["size"]) for state in states)
    legs = np.concatenate([legs[number, : size - 1] for legs, sizes in rows for number, size in enumerate(sizes)])
    legs = legs[(legs > 0) & (legs < NO_ROAD)]
    return COST_PER_TICK * (float(legs.mean()) if len(legs) else 1.0)
