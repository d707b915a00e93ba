"""VRPLIB files with time windows, such as Solomon's and Gehring and Homberger's instances.

A unit of distance is a minute, and each arc is cut to one decimal, as in the published best totals. Demands are
samples. The depot is the file's node 1 and location 0, so the file's node n is the visit with the id n - 1.
"""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solver.formats.words import MAX_MINUTES, MAX_TECHNICIANS, FormatError, Word, numbered_lines
from solver.model.places import Visit, Window
from solver.model.problem import Problem
from solver.model.technicians import Shift, Technician
from solver.model.units import LARGEST, TICKS_PER_MINUTE

_FIELDS = {"NAME", "COMMENT", "TYPE", "DIMENSION", "VEHICLES", "CAPACITY", "SERVICE_TIME", "EDGE_WEIGHT_TYPE"}
_SECTIONS = {"NODE_COORD_SECTION", "DEMAND_SECTION", "TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION", "DEPOT_SECTION"}
# Keeps the longest diagonal within the largest travel time.
_MAX_COORDINATE = MAX_MINUTES // 4


@dataclass
class _File:
    fields: dict[str, Word] = field(default_factory=dict)
    sections: dict[str, list[list[Word]]] = field(default_factory=dict)

    def value(self, name: str) -> Word:
        if name not in self.fields:
            raise FormatError(f"the file has no {name}")
        return self.fields[name]

    def table(self, name: str, columns: int) -> list[list[Word]]:
        """A row for each node, without the node's number."""
        size = self.value("DIMENSION").whole("DIMENSION", 1, LARGEST)
        rows = self.sections.get(name, [])
        if len(rows) != size:
            raise FormatError(f"{name} must have {size} rows, as DIMENSION says, and has {len(rows)}")
        for node, row in enumerate(rows, start=1):
            if len(row) != 1 + columns or row[0].text != str(node):
                raise FormatError(f"line {row[0].line}: {name} must have node {node} here, then {columns} number(s)")
        return [row[1:] for row in rows]


def read_vrplib(text: str) -> Problem:
    """Reads a VRPLIB file. Raises FormatError, also for a field or a section that would have to be ignored."""
    file = _parse(text)
    if [word.text for row in file.sections.get("DEPOT_SECTION", []) for word in row] not in ([], ["1"], ["1", "-1"]):
        raise FormatError("DEPOT_SECTION must name node 1 and no other")
    travel = _travel(file)
    windows = [_window(*row) for row in file.table("TIME_WINDOW_SECTION", 2)]
    demands = [word.whole("a demand", 0, LARGEST) for (word,) in file.table("DEMAND_SECTION", 1)]
    service = _service(file, len(travel))
    visits = tuple(
        Visit(str(node), node, service[node], window=windows[node], samples=demands[node])
        for node in range(1, len(travel))
    )
    capacity = file.value("CAPACITY").whole("CAPACITY", 0, LARGEST)
    count = file.value("VEHICLES").whole("VEHICLES", 1, MAX_TECHNICIANS)
    shift = Shift(windows[0].start, windows[0].end)
    return Problem(
        travel, visits, tuple(Technician(f"T{k}", shift=shift, capacity=capacity) for k in range(1, count + 1))
    )


def _parse(text: str) -> _File:
    file = _File()
    rows: list[list[Word]] | None = None
    for number, line in numbered_lines(text):
        name, colon, value = (part.strip() for part in line.partition(":"))
        if name == "EOF":
            break
        if name in _SECTIONS:
            rows = file.sections.setdefault(name, [])
        elif colon and name in _FIELDS:
            file.fields[name] = Word(value, number)
        elif rows is not None and not line[0].isalpha():
            rows.append([Word(word, number) for word in line.split()])
        else:
            raise Word(name, number).fault(f"expected one of {', '.join(sorted(_FIELDS | _SECTIONS))}")
    return file


def _travel(file: _File) -> NDArray[np.int32]:
    if (kind := file.value("EDGE_WEIGHT_TYPE")).text != "EUC_2D":
        raise kind.fault("EDGE_WEIGHT_TYPE must be EUC_2D")
    rows = file.table("NODE_COORD_SECTION", 2)
    x, y = np.array([[w.number("a coordinate", -_MAX_COORDINATE, _MAX_COORDINATE) for w in row] for row in rows]).T
    tenths = np.floor(10 * np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2))
    return np.asarray(tenths * (TICKS_PER_MINUTE // 10), dtype=np.int32)


def _window(start: Word, end: Word) -> Window:
    window = Window(start.duration("a window's start"), end.duration("a window's end"))
    if window.start > window.end:
        raise end.fault(f"a window's end must be at least its start of {start.text}")
    return window


def _service(file: _File, size: int) -> list[int]:
    if "SERVICE_TIME_SECTION" in file.sections:
        return [word.duration("a service time") for (word,) in file.table("SERVICE_TIME_SECTION", 1)]
    return [file.fields["SERVICE_TIME"].duration("SERVICE_TIME") if "SERVICE_TIME" in file.fields else 0] * size
