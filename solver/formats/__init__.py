"""Benchmark instances: the files of Atefi et al., their random generator, and VRPLIB files with time windows."""

from solver.formats.generator import paper_limit, random_instance
from solver.formats.paper import is_paper_format, read_paper, write_paper
from solver.formats.vrplib import read_vrplib
from solver.formats.words import FormatError

__all__ = [
    "FormatError",
    "is_paper_format",
    "paper_limit",
    "random_instance",
    "read_paper",
    "read_vrplib",
    "write_paper",
]
