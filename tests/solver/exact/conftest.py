import ctypes

import pytest


@pytest.fixture(autouse=True)
def _flush_cbc():
    """In this process CBC prints into C's buffer, which would otherwise empty after pytest's summary."""
    yield
    ctypes.CDLL(None).fflush(None)
