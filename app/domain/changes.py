"""What an event may change about a visit or a technician."""

from typing import Any

from pydantic import Field, model_validator

from app.domain.day_input import ShiftInput, VisitInput
from app.domain.fields import Count, Id, Input
from app.domain.shared_fields import TechnicianFields

# The fields that say where a visit is.
PLACE_FIELDS = frozenset({"lat", "lon", "site", "from_", "to", "line"})


class Changes(Input):
    """A field that is left out stays as it is, and one that is `null` goes back to its default."""

    @model_validator(mode="wrap")
    @classmethod
    def _count_nulls(cls, given: Any, read: Any) -> Any:
        changes = read(given)
        if isinstance(given, dict):
            changes.model_fields_set.update(n for n, field in cls.model_fields.items() if (field.alias or n) in given)
        if not changes.model_fields_set:
            raise ValueError("must name a field to change")
        return changes

    def given(self) -> dict[str, Any]:
        """By the fields' own names. A field that goes back to its default has that."""
        return {name: getattr(self, name) for name in self.model_fields_set}


class VisitChanges(Changes, VisitInput):
    """A field that is left out stays as it is, and one that is `null` goes back to its default."""

    id: Id | None = Field(default=None, description="If given, the visit's own.")  # type: ignore[assignment]
    # Its default depends on the visit, so `null` must stay `null`, in the log too.
    samples: Count | None = Field(default=None, description="By default 1, or 0 for a pipe.")  # type: ignore[assignment]


class TechnicianChanges(TechnicianFields, Changes):
    """A field that is left out stays as it is, and one that is `null` goes back to its default."""

    id: Id | None = Field(default=None, description="If given, the technician's own.")  # type: ignore[assignment]
    shift: ShiftInput | None = Field(default=None, description="Replaces theirs as a whole. By default the day's.")
