"""Sets a programme's temperatures, prices and size of a ruin from its first routes."""

import numpy as np

from solver.periodic.state import ProgrammeState
from solver.search.cooling import price_overloads, set_rounds, typical_drive

# In typical drives. Which date calls at which key center is settled only at a high temperature, and a schedule in force
# is to stay much as it is.
_HOT, _HOT_WITH_WELLS, _HOT_IN_FORCE, _COLD = 2.0, 5.0, 1.0, 0.025
# A ruin takes out about one in so many visits, within these limits.
_VISITS_A_REMOVAL, _FEWEST_REMOVALS, _MOST_REMOVALS = 75, 8, 20
# In iterations for each pair of visits that are owed. Beyond that, cooling again finds more than cooling slower.
_ROUND = 40
# Excess is shed so often in a run, each time within an iteration for each visit, but at least this many.
_STAGES, _LEAST_SHEDDING = 10, 2000


def set_temperatures(state: ProgrammeState) -> None:
    wanted, status = state.requirements, state.status
    programme, drive = wanted.programme, typical_drive(state.days)
    weight = 1 + programme.problem.objective.fairness
    hot = _HOT_IN_FORCE if programme.in_force else _HOT_WITH_WELLS if programme.problem.key_centers else _HOT
    for own in (status, *(day.status for day in state.days)):
        price_overloads(own, state.days[0].visits, drive, weight)
    status["drive"], status["hot"], status["cold"] = drive, hot * weight * drive, _COLD * weight * drive
    status["removals"] = np.clip(wanted.owed / _VISITS_A_REMOVAL, _FEWEST_REMOVALS, _MOST_REMOVALS)
    status["rounds"], status["allows_excess"] = 1, not programme.in_force


def plan_rounds(state: ProgrammeState, iterations: int) -> None:
    set_rounds(state.status, iterations, _ROUND * state.requirements.owed**2)
    totals = state.bookings.totals
    totals["patience"] = iterations // _STAGES
    totals["shedding"] = 1 + min(totals["patience"] // 4, max(_LEAST_SHEDDING, state.requirements.owed))
