"""The kinds of stop, and a stop before it has a place in time."""

from enum import StrEnum
from typing import NamedTuple


class StopKind(StrEnum):
    """What a technician does at a stop."""

    START = "start"
    KEY_PICKUP = "key_pickup"
    VISIT = "visit"
    BREAK = "break"
    KEY_RETURN = "key_return"
    # A call at a depot in the middle of a route. `solve` and `arrange` plan one only at a `Lab`.
    DEPOT = "depot"
    END = "end"


class Call(NamedTuple):
    """A stop without its times: a visit, a pickup or return at a key center, or a call at a lab."""

    kind: StopKind
    id: str
