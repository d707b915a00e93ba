"""Enumerations that extend one another, which Python's cannot."""

from enum import StrEnum
from typing import Any


def joined_enum(name: str, module: str, *parts: type[StrEnum]) -> Any:
    """An enumeration with the members of all parts. Each is equal to its original, as both are the same text."""
    return StrEnum(name, {member.name: member.value for part in parts for member in part}, module=module)
