"""Writes an instance in the format of Atefi et al. as a request for a day."""

from typing import Any

import numpy as np

from solver import NO_ROAD, minutes
from solver.formats import read_paper
from solver.internal import TICKS_PER_MINUTE


def paper_day(text: str, limit: float | None) -> dict[str, Any]:
    """With no `limit` on a route's minutes, every technician must work, as in the paper. Raises ValueError."""
    problem = read_paper(text, limit=limit)
    return {
        "depots": ["0"],
        "key_centers": [{"id": each.id, "service_minutes": minutes(each.service)} for each in problem.key_centers],
        "visits": [
            {
                "id": visit.id,
                "service_minutes": minutes(visit.service),
                "key_center": visit.key_center,
                "key_return": visit.key_return,
            }
            for visit in problem.visits
        ],
        "technicians": len(problem.technicians),
        "shift": {"start": "00:00", "max_minutes": limit},
        "objective": {"use_all_technicians": problem.objective.use_all_technicians},
        "travel": {
            "ids": list(range(len(problem.travel))),
            "minutes": np.where(problem.travel == NO_ROAD, np.array(None), problem.travel / TICKS_PER_MINUTE).tolist(),
        },
    }
