"""What the register takes and gives."""

from enum import StrEnum
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field


class SiteKind(StrEnum):
    HOUSEHOLD = "household"
    SHOP = "shop"
    RESERVOIR = "reservoir"
    TANK = "tank"
    TREATMENT_PLANT = "treatment_plant"
    WELL = "well"
    OTHER = "other"
    KEY_CENTER = "key_center"
    DEPOT = "depot"


class OpeningHours(BaseModel):
    model_config = ConfigDict(extra="forbid")

    start: str | None = None
    end: str | None = None


class Site(BaseModel):
    model_config = ConfigDict(extra="forbid")

    id: str
    name: str | None = None
    kind: SiteKind | None = None
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)
    key_center: str | None = None
    key_return: str | None = None
    service_minutes: float | None = None
    window: OpeningHours | None = None
    notes: str | None = None

    def fields_for(self, role: Literal["depot", "key_center", "visit"]) -> dict[str, Any]:
        """The stored values that a day's place in this role takes over, as JSON."""
        names = {"name", "lat", "lon"}
        # A site's minutes and hours describe the work that it is registered for: sampling, or handing over keys.
        if role == "key_center" and self.kind in (None, SiteKind.KEY_CENTER, SiteKind.DEPOT):
            names |= {"service_minutes", "window"}
        if role == "visit":
            names |= {"key_center", "key_return", "window", "notes"}
            if self.kind not in (SiteKind.KEY_CENTER, SiteKind.DEPOT):
                names |= {"kind", "service_minutes"}
        return self.model_dump(mode="json", include=names, exclude_none=True)
