"""Writes a stored day's places as a request gives them, so that those from the site register are read afresh."""

from collections.abc import Iterable

from app.domain.day import AnyPlace, Visit
from app.domain.site import Site
from app.domain.travel import MatrixSource
from app.planning.intake.places import FindSites
from app.planning.repeat.source import Source
from app.planning.repeat.times import DateChange, Json, TimeWriter

_KEYS = ("key_center", "key_return")
_WINDOWS = {"window", "windows"}
_IN_THE_REGISTER = {field.alias or name for name, field in Site.model_fields.items()} - {"id"}


class PlaceWriter:
    def __init__(self, source: Source, change: DateChange, times: TimeWriter, find_sites: FindSites) -> None:
        first, current = source.first, source.current
        self._own, self._change, self._times = current.own_fields | first.own_fields, change, times
        self._rows = set(current.travel.ids) if isinstance(current.travel, MatrixSource) else None
        places = current.places | first.places
        names = {place.id: place.site or place.id for place in places.values() if place.id in self._own}
        found = find_sites(names.values())
        self._sites = {place: found[name] for place, name in names.items() if name in found}
        # The ids of the places that came from the register, and that stay as the day had them.
        self.copied: list[str] = []

    def is_registered(self, place: AnyPlace) -> bool:
        """Whether it came from the register."""
        return place.id in self._own

    def is_deleted(self, place: AnyPlace) -> bool:
        return self.is_registered(place) and place.id not in self._sites

    def key_centers(self, visits: Iterable[Visit]) -> set[str | None]:
        """Those that the visits will name."""
        named: set[str | None] = set()
        for visit in visits:
            own, site = self._own.get(visit.id, ()), self._site(visit)
            named |= {getattr(site if site and name not in own else visit, name) for name in _KEYS}
        return named

    def write(self, place: AnyPlace) -> Json:
        fields = place.model_dump(mode="json", exclude_defaults=True, exclude=_WINDOWS)
        fields |= self._times.hours(place, self._change)
        if isinstance(place, Visit) and place.due:
            fields["due"] = self._times.due(self._change.moment(place.due))
        own = set(self._own.get(place.id, ()))
        if isinstance(place, Visit) and place.is_pipe:
            # A pipe's default is not that of the field.
            fields["samples"] = place.samples
        if self._site(place) is None:
            self.copied += [place.id] if self.is_registered(place) else []
            return fields
        afresh = _IN_THE_REGISTER - own - (_WINDOWS if own & _WINDOWS else set())
        # A value that the request gave outweighs the register's, also where it is the default.
        given = place.model_dump(mode="json", exclude_none=True, include=own & _IN_THE_REGISTER - _WINDOWS)
        return given | {name: value for name, value in fields.items() if name not in afresh}

    def _site(self, place: AnyPlace) -> Site | None:
        """None also if the day's matrix lacks a key center or a pipe's end that the site now needs."""
        site = self._sites.get(place.id)
        if site is None or self._rows is None or not isinstance(place, Visit):
            return site
        ends = {end.site for end in (site.from_, site.to) if end}
        centers = {site.key_center, site.key_return} - {None, place.key_center, place.key_return}
        return site if ends | centers <= self._rows else None
