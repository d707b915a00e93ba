"""Capacitated arc routing: the sets gdb, val and egl, with Spanish headings, and mval, which has one-way arcs.

A link with a demand is a pipe whose survey takes as long as a drive along it, and the demand is its samples. So a total
counts every traversal, as the published values do.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from app.travel.network import Network
from solver import Problem, Technician, Visit
from solver.formats.words import MAX_TECHNICIANS, FormatError, Word, numbered_lines
from solver.internal import LARGEST, TICKS_PER_MINUTE

# A cost is in minutes. In a file with any cost above this, all are in ticks, lest a route last for months.
_MOST_MINUTES = 1000
# The fleet of the undirected sets is the least that can carry the demand, and their published plans may exceed it.
_SPARE_TECHNICIANS = 2
_ENGLISH = {
    "VERTICES": "NODES",
    "VEHICULOS": "VEHICLES",
    "CAPACIDAD": "CAPACITY",
    "DEPOSITO": "DEPOT",
    "ARISTAS_REQ": "REQ_EDGES",
    "ARISTAS_NOREQ": "NOREQ_EDGES",
    "LISTA_ARISTAS_REQ": "LIST_REQ_EDGES",
    "LISTA_ARISTAS_NOREQ": "LIST_NOREQ_EDGES",
    "coste": "cost",
    "trav_cost": "cost",
    "demanda": "demand",
}
_LISTS = ("REQ_EDGES", "NOREQ_EDGES", "REQ_ARCS", "NOREQ_ARCS")
_LINK = re.compile(r"\(\s*(\w+)\s*,\s*(\w+)\s*\)(.*)")

Fields = dict[str, Word]


class Link(NamedTuple):
    start: str
    end: str
    cost: int
    one_way: bool
    # None for a link that is only driven along.
    demand: int | None


@dataclass(frozen=True)
class CarpFile:
    links: tuple[Link, ...]
    depot: str
    technicians: int
    capacity: int

    @property
    def unit(self) -> int:
        """The ticks in one unit of cost."""
        return 1 if any(link.cost > _MOST_MINUTES for link in self.links) else TICKS_PER_MINUTE

    def problem(self) -> Problem:
        """Its locations are the depot, as 0, and the ends of the pipes."""
        unit, pipes = self.unit, [link for link in self.links if link.demand is not None]
        names = list(dict.fromkeys([self.depot, *(end for pipe in pipes for end in (pipe.start, pipe.end))]))
        network = Network.from_links((link.start, link.end, link.cost * unit, link.one_way) for link in self.links)
        row = {name: number for number, name in enumerate(names)}
        visits = (
            Visit(f"P{number}", row[start], cost * unit, samples=demand or 0, exit=row[end], one_way=one_way)
            for number, (start, end, cost, one_way, demand) in enumerate(pipes, 1)
        )
        staff = (Technician(f"T{number + 1}", capacity=self.capacity) for number in range(self.technicians))
        return Problem(network.ticks_between(names), tuple(visits), tuple(staff))


def is_carp_format(text: str) -> bool:
    """Whether the text counts links as only these files do, so that a damaged one is still recognised."""
    return re.search(r"ARISTAS_REQ|REQ_EDGES|REQ_ARCS", text) is not None


def read_carp(text: str) -> CarpFile:
    """Reads an instance, or raises FormatError."""
    if not is_carp_format(text):
        raise FormatError("this is no instance of arc routing, which has `ARISTAS_REQ` or `REQ_EDGES`")
    header, lists = _sections(text)
    if "DUMPING_COST" in header and header["DUMPING_COST"].text != "0":
        raise header["DUMPING_COST"].fault("DUMPING_COST must be 0")
    nodes = _whole(header, "NODES", 1, LARGEST)
    links: list[Link] = []
    for name, lines in lists.items():
        if len(lines) != (count := _whole(header, name, 0, LARGEST) if name in header else 0):
            raise FormatError(f"the header counts {count} {name}, and the file lists {len(lines)}")
        links += (_link(line, name, nodes) for line in lines)
    depot = str(_whole(header, "DEPOT", 1, nodes))
    if not any(depot in (link.start, link.end) for link in links):
        raise header["DEPOT"].fault("the depot must be an end of a link")
    spare = 0 if "REQ_ARCS" in header else _SPARE_TECHNICIANS
    fleet = _whole(header, "VEHICLES", 1, MAX_TECHNICIANS) + spare
    return CarpFile(tuple(links), depot, fleet, _whole(header, "CAPACITY", 1, LARGEST))


def _sections(text: str) -> tuple[Fields, dict[str, list[Word]]]:
    """The values by their English headings, and the lines of each list."""
    header: Fields = {}
    lists: dict[str, list[Word]] = {name: [] for name in _LISTS}
    lines: list[Word] | None = None
    for number, line in numbered_lines(text):
        heading, colon, value = map(str.strip, line.partition(":"))
        if colon:
            heading = _ENGLISH.get(heading, heading)
            header[heading] = Word(value, number)
            lines = lists.get(heading.removeprefix("LIST_")) if heading.startswith("LIST_") else None
        elif lines is not None:
            lines.append(Word(line, number))
        elif line.startswith("("):
            raise Word(line, number).fault("expected the heading of a list of edges or arcs")
    return header, lists


def _link(line: Word, listed_in: str, nodes: int) -> Link:
    if not (match := _LINK.fullmatch(line.text)) or len(words := match[3].split()) % 2:
        raise line.fault("expected a link, such as (1, 2) coste 5 demanda 1")
    start, end = (str(Word(node, line.line).whole("a node", 1, nodes)) for node in match.group(1, 2))
    pairs = zip(words[::2], words[1::2], strict=True)
    fields = {_ENGLISH.get(name, name): Word(value, line.line) for name, value in pairs}
    required = listed_in.startswith("REQ")
    if "cost" not in fields or (required and "demand" not in fields):
        raise line.fault(f"expected a link with a cost{' and a demand' * required}")
    demand = _whole(fields, "demand", 0, LARGEST) if required else None
    return Link(start, end, _whole(fields, "cost", 0, LARGEST), listed_in.endswith("ARCS"), demand)


def _whole(fields: Fields, name: str, low: int, high: int) -> int:
    if name not in fields:
        spellings = [name, *(other for other, english in _ENGLISH.items() if english == name)]
        raise FormatError(f"the file has no {' or '.join(spellings)}")
    return fields[name].whole(name, low, high)
