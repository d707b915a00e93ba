"""Sets the temperatures and the size of a ruin from the first routes, so that they follow the day and its units."""

import numpy as np

from solver.model.units import COST_PER_TICK, NO_ROAD
from solver.search.state import SearchState

# Temperatures are in typical drives. Which route calls at which key center is settled only at a high one.
_HOT, _COLD = 6.0, 0.04
# A larger day has fewer iterations for each visit to cool in, so it starts cooler.
_FULL_HEAT_VISITS, _LEAST_HOT = 200, 1.0
# A re-plan is to stay near the routes in force.
_REPLAN_SHARE = 1 / 6
_ROUTE_SHARE, _FEWEST_REMOVALS, _MOST_REMOVALS = 0.65, 10, 40
# In iterations for each pair of visits. Beyond that, cooling again finds more than cooling slower.
_ROUND, _SHORTEST_ROUND, _MOST_ROUNDS = 3, 500, 30


def set_temperatures(state: SearchState) -> None:
    status, visits, drive = state.status, len(state.visits), _typical_drive(state)
    hot = max(_LEAST_HOT, _HOT * min(1, _FULL_HEAT_VISITS / visits))
    if state.encoding.problem.planned_technician:
        hot *= _REPLAN_SHARE
    # Fairness is a weight on all work.
    scale = drive * (1 + state.encoding.problem.objective.fairness)
    status["drive"], status["hot"], status["cold"] = drive, hot * scale, _COLD * scale
    status["rounds"], status["excess_price"] = 1, COST_PER_TICK
    lengths = state.routes["visits"]
    # The length of the route that the average visit is on: long routes need larger changes to get unstuck.
    length = (lengths**2).sum() / max(1, lengths.sum())
    status["removals"] = np.clip(min(length * _ROUTE_SHARE, visits / 4), _FEWEST_REMOVALS, _MOST_REMOVALS)


def plan_rounds(state: SearchState, iterations: int) -> None:
    length = max(_SHORTEST_ROUND, _ROUND * len(state.visits) ** 2)
    state.status["rounds"] = np.clip(iterations // length, 1, _MOST_ROUNDS)


def _typical_drive(state: SearchState) -> float:
    sizes = state.routes["size"]
    legs = np.concatenate([state.search.stop["leg"][number, : size - 1] for number, size in enumerate(sizes)])
    legs = legs[(legs > 0) & (legs < NO_ROAD)]
    return COST_PER_TICK * (float(legs.mean()) if len(legs) else 1.0)
