import pytest


def seeds(count, quick):
    """The first `quick` of them run in `make test`, and the rest are slow."""
    return [pytest.param(seed, marks=[pytest.mark.slow] * (seed >= quick)) for seed in range(count)]
