"""Sets a programme's temperatures, prices and size of a ruin from its first routes."""

import numpy as np

from solver.periodic.state import ProgrammeState
from solver.search.cooling import price_overloads, set_rounds, typical_drive

# In typical drives. A schedule in force is to stay much as it is.
_HOT, _HOT_IN_FORCE, _COLD = 2.0, 1.0, 0.015
# A larger programme has fewer iterations for each visit to cool in, so it starts cooler, down to this share.
_FULL_HEAT_VISITS, _LEAST_HEAT = 400, 0.5
_REMOVALS = 10
# In iterations for each pair of visits that are owed. Beyond that, cooling again finds more than cooling slower.
_ROUND = 10


def set_temperatures(state: ProgrammeState) -> None:
    wanted, status = state.requirements, state.status
    programme, drive = wanted.programme, typical_drive(state.days)
    weight = 1 + programme.problem.objective.fairness
    hot = _HOT_IN_FORCE if programme.in_force else _HOT
    hot *= np.clip(_FULL_HEAT_VISITS / max(1, wanted.owed), _LEAST_HEAT, 1)
    for own in (status, *(day.status for day in state.days)):
        price_overloads(own, state.days[0].visits, drive, weight)
    status["drive"], status["hot"], status["cold"] = drive, hot * weight * drive, _COLD * weight * drive
    status["rounds"], status["removals"], status["allows_excess"] = 1, _REMOVALS, not programme.in_force


def plan_rounds(state: ProgrammeState, iterations: int) -> None:
    set_rounds(state.status, iterations, _ROUND * state.requirements.owed**2)
