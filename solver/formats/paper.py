"""The benchmark format of Atefi, Iori, Salari and Vezzali.

A file is numbers between white space: the counts of visits, key centers and technicians; each node's service time; the
travel matrix; each node's pickup center; each node's return center. Node 0 is the depot, the key centers come last,
and a center of 0 means that no key is needed. A node's number is its location, and its id as text.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from solver.formats.words import BYTE_ORDER_MARK, MAX_MINUTES, MAX_TECHNICIANS, FormatError, Word, numbered_lines
from solver.model.places import KeyCenter, Visit
from solver.model.problem import Objective, Problem
from solver.model.technicians import Shift, Technician
from solver.model.units import LARGEST, NO_ROAD, UNLIMITED, minutes, ticks


def is_paper_format(text: str) -> bool:
    """Whether the text begins with a number, which neither a day's JSON nor a VRPLIB file does."""
    return re.match(rf"{BYTE_ORDER_MARK}?\s*[-+]?\d", text) is not None


def read_paper(text: str, *, limit: float | None = None, use_all_technicians: bool | None = None) -> Problem:
    """Reads an instance of Atefi et al., or raises FormatError.

    Args:
        text: The file's content.
        limit: The most minutes that a route may take. The file holds none.
        use_all_technicians: Whether everybody must get a visit. By default so, if there is no limit.
    """
    lines = numbered_lines(text)
    size = sum(len(line.split()) for _, line in lines)
    words = (Word(word, number) for number, line in lines for word in line.split())
    visit_count, center_count, technician_count = _counts(words, size)
    nodes = range(1 + visit_count + center_count)
    centers = nodes[1 + visit_count :]
    service = [next(words).duration(f"the service time of node {node}") for node in nodes]
    if service[0]:
        raise FormatError(f"the service time of the depot, node 0, must be 0, not {minutes(service[0]):g}")
    travel = _matrix(words, nodes)
    pickups, returns = (_centers(words, nodes, centers, purpose) for purpose in ("pickup", "return"))
    return Problem(
        travel,
        tuple(_visit(node, service[node], pickups[node], returns[node]) for node in nodes[1 : 1 + visit_count]),
        fleet(technician_count, limit),
        tuple(KeyCenter(str(node), node, service[node]) for node in centers),
        Objective(use_all_technicians=limit is None if use_all_technicians is None else use_all_technicians),
    )


def fleet(count: int, limit: float | None) -> tuple[Technician, ...]:
    """Identical technicians at location 0."""
    if limit is not None and not 0 < limit <= MAX_MINUTES:
        raise ValueError(f"the limit must be above 0 and at most {MAX_MINUTES:,} minutes, not {limit:g}")
    shift = Shift(max_duration=UNLIMITED if limit is None else ticks(limit))
    return tuple(Technician(f"T{number}", shift=shift) for number in range(1, count + 1))


def _counts(words: Iterator[Word], size: int) -> tuple[int, int, int]:
    if size < 3:
        raise FormatError("the file must begin with three counts: visits, key centers and technicians")
    visits = next(words).whole("the count of visits", 0, LARGEST)
    centers = next(words).whole("the count of key centers", 0, LARGEST)
    technicians = next(words).whole("the count of technicians", 1, MAX_TECHNICIANS)
    nodes = 1 + visits + centers
    if size != (expected := 3 + nodes * (nodes + 3)):
        raise FormatError(
            f"{visits} visits and {centers} key centers take {expected:,} numbers, and the file has {size:,}"
        )
    return visits, centers, technicians


def _matrix(words: Iterator[Word], nodes: range) -> NDArray[np.int32]:
    travel = np.empty((len(nodes), len(nodes)), np.int32)
    for node in nodes:
        what = f"each travel time from node {node}"
        # Some tools write a huge number on the diagonal, which no route uses.
        travel[node] = [0 if to == node else word.duration(what) for to, word in enumerate(islice(words, len(nodes)))]
    return travel


def _centers(words: Iterator[Word], nodes: range, centers: range, purpose: str) -> list[int]:
    chosen = []
    for node in nodes:
        word, what = next(words), f"the {purpose} center of node {node}"
        center = word.whole(what, 0, LARGEST)
        if center and (node == 0 or node in centers):
            raise word.fault(f"node {node} is not a visit, so its {purpose} center must be 0")
        if center and center not in centers:
            known = f"a key center (nodes {centers[0]} to {centers[-1]})" if centers else "a key center (there is none)"
            raise word.fault(f"{what} must be 0 or {known}")
        chosen.append(center)
    return chosen


def _visit(node: int, service: int, pickup: int, back: int) -> Visit:
    if bool(pickup) != bool(back):
        raise FormatError(f"node {node} must have both a pickup center and a return center, or neither")
    return Visit(str(node), node, service, str(pickup) if pickup else None, str(back) if back != pickup else None)


def write_paper(problem: Problem) -> str:
    """Numbers the nodes in the problem's order. The format has no place for ids, the limit or the objective.

    Raises ValueError for a problem with any other rule, which the file would lose.
    """
    _refuse_other_rules(problem)
    places: list[Visit | KeyCenter] = [*problem.visits, *problem.key_centers]
    locations = [problem.technicians[0].start, *(place.location for place in places)]
    travel = problem.travel[np.ix_(locations, locations)]
    if (travel == NO_ROAD).any():
        raise ValueError("the paper's format needs a road between any two nodes")
    node: dict[str | None, int] = {c.id: n for n, c in enumerate(problem.key_centers, start=1 + len(problem.visits))}
    keyless = [0] * len(problem.key_centers)
    rows: list[Iterable[object]] = [
        *([len(items)] for items in (problem.visits, problem.key_centers, problem.technicians)),
        [0, *(f"{minutes(place.service):.2f}".removesuffix(".00") for place in places)],
        *([f"{minutes(time):.2f}" for time in row] for row in travel.tolist()),
        [0, *(node.get(visit.key_center, 0) for visit in problem.visits), *keyless],
        [0, *(node.get(visit.return_center, 0) for visit in problem.visits), *keyless],
    ]
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


def _refuse_other_rules(problem: Problem) -> None:
    if not problem.technicians:
        raise ValueError("the paper's format needs a technician")
    first = problem.technicians[0]
    shift = Shift(first.shift.start, max_duration=first.shift.max_duration)
    plain: Sequence[object] = [
        *(Visit(v.id, v.location, v.service, v.key_center, v.key_return, samples=v.samples) for v in problem.visits),
        *(KeyCenter(center.id, center.location, center.service) for center in problem.key_centers),
        *(Technician(technician.id, first.start, first.start, shift) for technician in problem.technicians),
    ]
    given: list[Visit | KeyCenter | Technician] = [*problem.visits, *problem.key_centers, *problem.technicians]
    if lost := [item.id for item, kept in zip(given, plain, strict=True) if item != kept]:
        raise ValueError(
            "the paper's format holds only service times, keys and identical technicians at one depot, "
            f"and would lose the other rules of {', '.join(lost[:5])}{', ...' * (len(lost) > 5)}"
        )
