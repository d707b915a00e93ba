"""Checks and completes a pipe: where its ends are, how long it is, and how long its survey takes."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from app.core.faults import Findings
from app.domain.day import AnyPlace, Visit
from app.domain.day_input import VisitInput
from app.domain.fields import MAX_MINUTES
from app.domain.pipes import MAX_LENGTH_M, PipeEnd, PipeEndInput, points_along
from app.domain.shared_fields import Kind
from app.domain.site import Site
from app.domain.travel import TravelSource, names_locations
from app.travel.straight_line import Point, path_metres


def survey_minutes(metres: float, kmh: float) -> float:
    return round(metres / 1000 / kmh * 60, 2)


class Pipes:
    def __init__(self, travel: TravelSource, survey_kmh: float, findings: Findings) -> None:
        self._travel, self._survey_kmh, self._findings = travel, survey_kmh, findings
        self._by_name = names_locations(travel)
        # What an end's name may lead to. A place that lacks its coordinates has None.
        self._points: dict[str, Point | None] = {}

    def find_ends(
        self,
        visits: Sequence[VisitInput],
        known: Iterable[AnyPlace],
        find_sites: Callable[[Iterable[str]], Mapping[str, Site]],
    ) -> None:
        """A name leads to a place of the day, else to another end that has coordinates, else to a registered site."""
        if not (wanted := {end.site for visit in visits for end in _ends(visit) if end.site and not end.point}):
            return
        places: list[AnyPlace | VisitInput] = [*known, *visits]
        points = {end.site: end.point for place in places for end in _ends(place) if end.site and end.point}
        for place in (place for place in places if not _ends(place)):
            name = (place.site or place.id) if self._by_name else place.id
            if place.lat is not None and place.lon is not None:
                points[name] = place.lat, place.lon
            self._points[name] = None
        sites = find_sites(wanted - points.keys())
        self._points |= {name: (site.lat, site.lon) for name, site in sites.items() if not site.from_} | points

    def fields(self, given: VisitInput, path: str) -> dict[str, Any]:
        """The values that a visit has because it is a pipe. One that lacks an end is none."""
        if not (given.from_ and given.to):
            self._check_plain(given, path)
            return {"from_": None, "to": None, "line": []}
        if given.kind not in (None, Kind.PIPE):
            self._findings.add(f"{path}.kind", f"must be pipe, not {given.kind}, as {given.id} has from and to")
        first = self._end(given.from_, given.id, f"{path}.from")
        last = self._end(given.to, given.id, f"{path}.to")
        length = self._length(given, first, last, path)
        return {
            "kind": Kind.PIPE,
            "lat": first.lat,
            "lon": first.lon,
            "from_": first,
            "to": last,
            "line": [dict(vertex) for vertex in given.line],
            "length_m": length,
            "service_minutes": self._minutes(given, length, path),
            "samples": given.samples if "samples" in given.model_fields_set else 0,
        }

    def _check_plain(self, given: VisitInput, path: str) -> None:
        findings = self._findings
        if not findings.is_sound(f"{path}.from", f"{path}.to"):
            return
        if given.from_ or given.to or given.kind == Kind.PIPE:
            lacking = [side for side, end in (("from", given.from_), ("to", given.to)) if not end]
            findings.add(
                f"{path}.{lacking[0]}", f"is required: {given.id} is a pipe, and has no {' or '.join(lacking)}"
            )
            findings.damaged.add(f"{path}.{lacking[0]}")
            return
        # A stored day has the empty values on every visit.
        for name in (name for name in ("line", "length_m", "one_way") if getattr(given, name)):
            findings.add(f"{path}.{name}", f"is only for a pipe, and {given.id} has no from and to")

    def _end(self, given: PipeEndInput, pipe: str, path: str) -> PipeEnd:
        if self._findings.is_sound("travel", path):
            self._check_end(given, pipe, path)
        lat, lon = given.point or self._points.get(given.site or "") or (None, None)
        return PipeEnd(site=given.site, lat=lat, lon=lon)

    def _check_end(self, end: PipeEndInput, pipe: str, path: str) -> None:
        findings = self._findings
        if (end.lat is None) != (end.lon is None):
            has, lacks = ("lon", "lat") if end.lat is None else ("lat", "lon")
            findings.add(f"{path}.{lacks}", f"this end of {pipe} has a {has} and no {lacks}")
        elif self._by_name and not end.site:
            findings.add(path, f"needs its name in the {self._travel.source}, which knows no coordinates")
        elif not end.site and not end.point:
            findings.add(path, "needs lat and lon, or the id of a place")
        elif end.site and not (end.point or self._by_name or end.site in self._points):
            message = f"{pipe} ends at {end.site}, which is no point of this day or of the site register"
            findings.add(path, message + findings.hint(end.site, self._points))

    def _length(self, given: VisitInput, first: PipeEnd, last: PipeEnd, path: str) -> float | None:
        if given.length_m is not None or not (first.point and last.point):
            return given.length_m
        if (metres := path_metres(points_along(first, given.line, last))) <= MAX_LENGTH_M:
            return metres
        limit = f"a pipe may have at most {MAX_LENGTH_M // 1000:,} km"
        self._findings.add(path, f"{given.id} is {metres / 1000:,.0f} km long, and {limit}. Are lat and lon swapped?")
        return 0

    def _minutes(self, given: VisitInput, length: float | None, path: str) -> float:
        if given.service_minutes is not None:
            return round(given.service_minutes, 2)
        if length is None:
            is_named = all(end.site for end in _ends(given))
            if self._by_name and is_named and self._findings.is_sound(path):
                message = f"{given.id} needs service_minutes or length_m, as its ends have no coordinates to measure"
                self._findings.add(f"{path}.service_minutes", message)
            return 0
        if (minutes := survey_minutes(length, self._survey_kmh)) > MAX_MINUTES:
            pace = f"{length / 1000:,.1f} km at {self._survey_kmh:g} km/h"
            self._findings.add(path, f"{given.id} would take more than {MAX_MINUTES:,} minutes: it has {pace}")
        return minutes


def _ends(place: AnyPlace | VisitInput) -> list[PipeEnd | PipeEndInput]:
    return [end for end in (place.from_, place.to) if end] if isinstance(place, Visit | VisitInput) else []
