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

    @property
    def reversed(self) -> bool:
        return False


class ReversedCall(Call):
    """A visit to a pipe that is entered at its `exit`. It unpacks like a `Call`, and equals only its own kind."""

    __slots__ = ()

    @property
    def reversed(self) -> bool:
        return True

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ReversedCall) and tuple.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = Call.__hash__


def directed(kind: StopKind, name: str, reversed: bool) -> Call:
    return (ReversedCall if reversed else Call)(kind, name)
