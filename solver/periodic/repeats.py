"""The dates on which repeats are made."""

from datetime import date

import numpy as np
from numpy.typing import NDArray

from solver.model.programme import Programme
from solver.model.units import UNLIMITED
from solver.rules.sequences import with_prerequisites


def repeats_by_date(programme: Programme, servable: NDArray[np.bool_]) -> dict[date, dict[str, int]]:
    """When each repeat is due on its date. One that is put off is late anyway. Its prerequisites go with it."""
    numbers = {visit.id: number for number, visit in enumerate(programme.problem.visits)}
    found: dict[date, dict[str, int]] = {}
    for repeat in programme.repeats:
        names = with_prerequisites(programme.problem, {repeat.visit})
        fits = np.flatnonzero(servable[[numbers[name] for name in names]].all(axis=0))
        if day := next((programme.open_dates[at] for at in fits if programme.open_dates[at] >= repeat.on), None):
            dues = found.setdefault(day, {})
            for name in names:
                due = repeat.due if (day, name) == (repeat.on, repeat.visit) else UNLIMITED
                dues[name] = min(due, dues.get(name, UNLIMITED))
    return found
