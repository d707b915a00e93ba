"""Sets Python's collector for a process that lives long and builds large plans."""

import gc

# A plan of 1,000 visits makes tens of thousands of objects. At Python's 700, each would be looked at again and again.
_NEW_OBJECTS = 50_000


def settle() -> None:
    """Call it once all is imported. What exists by then is never looked at again."""
    gc.freeze()
    gc.set_threshold(_NEW_OBJECTS)
