"""Completes depots, key centers and visits from the site register and the defaults."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, NamedTuple, TypeVar

from app.domain.day import AnyPlace, KeyCenter, Place, Visit
from app.domain.day_input import AnyPlaceInput, KeyCenterInput, PlaceInput, VisitInput
from app.domain.hours import HOURS_FIELDS, Hours
from app.domain.shared_fields import KEY_CENTER_MINUTES, SERVICE_MINUTES, Kind
from app.domain.site import Facility, Site
from app.planning.intake.pipes import Pipes
from app.planning.intake.recurrence import recurring_hours
from app.planning.intake.spans import Calendar, WorkingSpan

FindSites = Callable[[Iterable[str]], Mapping[str, Site]]
Given = TypeVar("Given", bound=AnyPlaceInput)
Weekly = list[Hours] | None


class Completed(NamedTuple):
    """A place with the register's values, before its times are put on a date."""

    given: PlaceInput | KeyCenterInput | VisitInput
    weekly: Weekly


def no_sites(_: Iterable[str]) -> Mapping[str, Site]:
    return {}


class Places:
    def __init__(
        self, calendar: Calendar, working: WorkingSpan, find_sites: FindSites, given: Iterable[AnyPlaceInput]
    ) -> None:
        """Looks up all of `given` that lack coordinates, at once."""
        self._calendar, self._working, self._find_sites = calendar, working, find_sites
        # For `Day.hours` and `Day.own_fields`.
        self.hours: dict[str, tuple[Hours, ...]] = {}
        self.own_fields: dict[str, tuple[str, ...]] = {}
        self.completed: dict[str, Completed] = {}
        self._sites = dict(find_sites({place.site or place.id for place in given if lacks_point(place)}))

    def depot(self, given: PlaceInput, path: str) -> Place:
        given, weekly = self._registered(given, "lab" if given.takes_samples else "depot")
        return Place(**self._timed(given, weekly, path, 0))

    def key_center(self, given: KeyCenterInput, path: str) -> KeyCenter:
        return KeyCenter(**self._timed(*self._registered(given, "key_center"), path, KEY_CENTER_MINUTES))

    def visits(self, given: Mapping[str, VisitInput], known: Iterable[AnyPlace], pipes: Pipes) -> list[Visit]:
        """`given` is keyed by path. A pipe may end at one of them, or at a `known` place."""
        registered = {path: self._registered(visit, "visit") for path, visit in given.items()}
        pipes.find_ends([visit for visit, _ in registered.values()], known, self._find_sites)
        return [self._visit(visit, weekly, path, pipes) for path, (visit, weekly) in registered.items()]

    def _visit(self, given: VisitInput, weekly: Weekly, path: str, pipes: Pipes) -> Visit:
        kind = given.kind or (Kind.WELL if given.key_center else Kind.OTHER)
        due = self._calendar.due(given.due, path, self._working) if given.due else None
        defaults = {"kind": kind, "key_return": given.key_return or given.key_center, "due": due}
        timed = self._timed(given, weekly, path, SERVICE_MINUTES.get(kind, 0))
        return Visit(**timed | defaults | given.model_dump(include={"crew", "after"}) | pipes.fields(given, path))

    def unlisted_centers(self, visits: Iterable[Visit], taken: Iterable[str]) -> list[KeyCenter]:
        """The registered key centers that the visits name and the day does not list."""
        named = {name for visit in visits for name in (visit.key_center, visit.key_return) if name} - set(taken)
        found = self._find_sites(named)
        self._sites |= found
        usable = sorted(name for name in found if found[name].kind in (Facility.KEY_CENTER, Facility.DEPOT, None))
        return [self.key_center(KeyCenterInput(id=name), "key_centers") for name in usable]

    def _timed(
        self, given: PlaceInput | KeyCenterInput | VisitInput, weekly: Weekly, path: str, default_minutes: float
    ) -> dict[str, Any]:
        self.completed[given.id] = Completed(given, weekly)
        if hours := recurring_hours(given, weekly):
            self.hours[given.id] = hours
        minutes = default_minutes if given.service_minutes is None else round(given.service_minutes, 2)
        return dict(given) | {"service_minutes": minutes} | self._calendar.windows(given, weekly, path, self._working)

    def _registered(self, given: Given, role: Literal["depot", "lab", "key_center", "visit"]) -> tuple[Given, Weekly]:
        """The place with the register's values for what it leaves open, and the register's weekly hours."""
        site = self._sites.get(given.site or given.id) if lacks_point(given) else None
        if site is None:
            return given, None
        own, stored = given.model_dump(exclude_unset=True), site.fields_for(role)
        self.own_fields[given.id] = tuple(own)
        if own.get("key_center", site.key_center) != site.key_center:
            # The register's return center belongs to the register's pickup center.
            stored.pop("key_return", None)
        if own.keys() & HOURS_FIELDS:
            stored = {name: value for name, value in stored.items() if name not in HOURS_FIELDS}
        weekly = site.hours if stored.pop("hours", None) else None
        return type(given).model_validate(stored | own), weekly


def lacks_point(place: AnyPlaceInput) -> bool:
    if isinstance(place, VisitInput) and (place.from_ or place.to):
        return False
    return place.lat is None or place.lon is None
