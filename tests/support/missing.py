import os

import pytest


def lacking(reason):
    """Ends a test that needs a program which is not installed. It is skipped, except in CI, where it fails."""
    (pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip)(reason)
