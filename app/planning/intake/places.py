"""Completes depots, key centers and visits from the site register and the defaults."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeVar

from app.domain.day import KeyCenter, Place, Visit
from app.domain.day_input import KeyCenterInput, PlaceInput, VisitInput
from app.domain.shared_fields import KEY_CENTER_MINUTES, SERVICE_MINUTES, Kind
from app.domain.site import Facility, Site
from app.planning.intake.spans import Calendar, WorkingSpan

FindSites = Callable[[Iterable[str]], Mapping[str, Site]]
Given = TypeVar("Given", bound=PlaceInput)


def no_sites(_: Iterable[str]) -> Mapping[str, Site]:
    return {}


class Places:
    def __init__(
        self, calendar: Calendar, working: WorkingSpan, find_sites: FindSites, given: Iterable[PlaceInput]
    ) -> None:
        """Looks up all of `given` that lack coordinates, at once."""
        self._calendar, self._working, self._find_sites = calendar, working, find_sites
        self._sites = dict(find_sites({place.site or place.id for place in given if _lacks_point(place)}))

    def depot(self, given: PlaceInput) -> Place:
        return Place(**dict(self._registered(given, "depot")))

    def key_center(self, given: KeyCenterInput, path: str) -> KeyCenter:
        given = self._registered(given, "key_center")
        return KeyCenter(**self._timed(given, path, KEY_CENTER_MINUTES))

    def visit(self, given: VisitInput, path: str) -> Visit:
        given = self._registered(given, "visit")
        kind = given.kind or (Kind.WELL if given.key_center else Kind.OTHER)
        defaults = {"kind": kind, "key_return": given.key_return or given.key_center}
        return Visit(**self._timed(given, path, SERVICE_MINUTES[kind]) | defaults)

    def unlisted_centers(self, visits: Iterable[Visit], taken: Iterable[str]) -> list[KeyCenter]:
        """The registered key centers that the visits name and the day does not list."""
        named = {name for visit in visits for name in (visit.key_center, visit.key_return) if name} - set(taken)
        found = self._find_sites(named)
        self._sites |= found
        usable = sorted(name for name in found if found[name].kind in (Facility.KEY_CENTER, Facility.DEPOT, None))
        return [self.key_center(KeyCenterInput(id=name), "key_centers") for name in usable]

    def _timed(self, given: KeyCenterInput | VisitInput, path: str, default_minutes: float) -> dict[str, Any]:
        return dict(given) | {
            "service_minutes": default_minutes if given.service_minutes is None else round(given.service_minutes, 2),
            "window": self._calendar.window(given.window, f"{path}.window", self._working),
        }

    def _registered(self, given: Given, role: Literal["depot", "key_center", "visit"]) -> Given:
        site = self._sites.get(given.site or given.id) if _lacks_point(given) else None
        if site is None:
            return given
        own, stored = given.model_dump(exclude_unset=True), site.fields_for(role)
        if own.get("key_center", site.key_center) != site.key_center:
            # The register's return center belongs to the register's pickup center.
            stored.pop("key_return", None)
        return type(given).model_validate(stored | own)


def _lacks_point(place: PlaceInput) -> bool:
    return place.lat is None or place.lon is None
