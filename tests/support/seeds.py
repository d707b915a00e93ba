import pytest


def seeds(count, quick, first=0):
    """The first `quick` of them run in `make test`, and the rest are slow."""
    return [pytest.param(first + n, marks=[pytest.mark.slow] * (n >= quick)) for n in range(count)]
