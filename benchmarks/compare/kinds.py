"""Tells the kinds of instance file apart, by their endings and their contents."""

import re
from collections.abc import Callable
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from benchmarks.compare.bredstrom import is_bredstrom_format, read_bredstrom
from benchmarks.compare.carp import is_carp_format, read_carp
from benchmarks.compare.mankowska import is_mankowska_format, read_mankowska
from solver import Problem, minutes
from solver.formats import FormatError, is_paper_format, read_paper, read_vrplib


class Kind(Enum):
    KEYS = auto()
    WINDOWS = auto()
    CREWS = auto()
    PIPES = auto()


class Instance(NamedTuple):
    kind: Kind
    problem: Problem
    # The minutes in one unit of its published value.
    unit: float = 1


# Cordeau's periodic instances also begin with a number: a line of four, a line of two for each day, and then node 0.
_PERIODIC = re.compile(r"\s*\d+( +\d+){3} *\n( *\d+ +\d+ *\n)+ *0 ")
# By ending: the kind, whether a text is meant to be of it, and its reader.
_FORMATS: dict[str, tuple[Kind, Callable[[str], bool], Callable[[str], Problem]]] = {
    ".txt": (Kind.KEYS, lambda text: is_paper_format(text) and not _PERIODIC.match(text), read_paper),
    ".vrp": (Kind.WINDOWS, lambda _: True, read_vrplib),
    ".dat": (Kind.CREWS, is_bredstrom_format, read_bredstrom),
    ".json": (Kind.CREWS, is_mankowska_format, read_mankowska),
}
ENDINGS = frozenset(_FORMATS)
_PIPE_ENDINGS = (".dat", ".txt")


def read_instance(path: Path) -> Instance | None:
    """None for a file of a kind that is not measured. Raises FormatError for a damaged one of a kind that is."""
    kind, is_meant, read = _FORMATS[path.suffix]
    # A file of another kind may have another encoding. In a number, a reader refuses the replacement.
    text = path.read_text(encoding="utf-8", errors="replace")
    try:
        if not text.strip():
            raise FormatError("the file is empty")
        if path.suffix in _PIPE_ENDINGS and is_carp_format(text):
            file = read_carp(text)
            return Instance(Kind.PIPES, file.problem(), minutes(file.unit))
        return Instance(kind, read(text)) if is_meant(text) else None
    except FormatError as error:
        raise FormatError(f"{path}: {error}") from error
