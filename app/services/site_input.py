"""Completes a site as a caller wrote it, or says where it contradicts itself."""

from collections.abc import Iterator, Mapping

from app.core.errors import InvalidError, invalid
from app.core.faults import Fault
from app.domain.frequency import REPEATS_ITSELF
from app.domain.pipes import MAX_LENGTH_M, PipeEnd, PipeEndInput, points_along
from app.domain.shared_fields import Kind
from app.domain.site import Site, SiteInput
from app.domain.site_changes import SiteChanges
from app.domain.tags import changed_tags
from app.storage import register
from app.storage.database import reading
from app.travel.straight_line import path_metres

# About a metre, so that rounding is no contradiction.
_SAME_DEGREES = 1e-5


def complete_site(site_id: str, given: SiteInput) -> Site:
    """Raises InvalidError."""
    if given.id not in (None, site_id):
        raise invalid("id", f"is {given.id}, but the path names {site_id}")
    if site_id in (given.repeats or ()):
        raise invalid("repeats", REPEATS_ITSELF.format(site_id))
    ends = {path: end for path, end in (("from", given.from_), ("to", given.to)) if end}
    is_pipe = bool(ends) or given.kind == Kind.PIPE
    names = [given.key_center, given.key_return, *(end.site for end in ends.values())]
    with reading() as session:
        named = register.lookup(session, {name for name in names if name and name != site_id})
    if faults := [*(_pipe_faults(given, ends) if is_pipe else _point_faults(given)), *key_faults(given, named)]:
        raise InvalidError(faults)
    fields = given.model_dump() | {"id": site_id, "tags": changed_tags({}, given.tags)}
    if is_pipe:
        (lat, lon), far = (_point(path, end, named) for path, end in ends.items())
        _check_at_start(given, lat, lon)
        first = PipeEnd(site=ends["from"].site, lat=lat, lon=lon)
        last = PipeEnd(site=ends["to"].site, lat=far[0], lon=far[1])
        fields |= {"kind": Kind.PIPE, "lat": lat, "lon": lon, "from": first, "to": last}
        if given.length_m is None:
            fields["length_m"] = _length(points_along(first, given.line, last))
    return Site.model_validate(fields)


def _point_faults(given: SiteInput) -> Iterator[Fault]:
    for name in ("lat", "lon"):
        if getattr(given, name) is None:
            yield Fault(path=name, message="is required")
    for name, is_given in (("line", given.line), ("length_m", given.length_m is not None), ("one_way", given.one_way)):
        if is_given:
            yield Fault(path=name, message="is only for a pipe, which has `from` and `to`")


def _pipe_faults(given: SiteInput, ends: Mapping[str, PipeEndInput]) -> Iterator[Fault]:
    if given.kind not in (None, Kind.PIPE):
        yield Fault(path="kind", message=f"is {given.kind}, but a site with `from` and `to` is a pipe")
    for path in ("from", "to"):
        if (end := ends.get(path)) is None:
            yield Fault(path=path, message="is required for a pipe")
        elif end.point is None and not (end.site and end.lat is None and end.lon is None):
            yield Fault(path=path, message="must have both `lat` and `lon`, or be the id of a registered site")


def key_faults(given: SiteInput | SiteChanges, named: Mapping[str, Site], prefix: str = "") -> Iterator[Fault]:
    """`named` holds the registered sites among its key centers, and `prefix` goes before each fault's path."""
    for path in ("key_center", "key_return"):
        if (center := named.get(getattr(given, path))) and center.from_:
            yield Fault(path=prefix + path, message=f"{center.id} is a pipe, which cannot be a key center")


def _point(path: str, end: PipeEndInput, named: Mapping[str, Site]) -> tuple[float, float]:
    if end.point:
        return end.point
    site = named.get(end.site or "")
    if site is None:
        raise invalid(path, f"{end.site} is no other site of the register. Register it first, or give `lat` and `lon`")
    if site.from_:
        raise invalid(path, f"{end.site} is a pipe, and an end must be a point")
    return site.lat, site.lon


def _check_at_start(given: SiteInput, lat: float, lon: float) -> None:
    for name, own, start in (("lat", given.lat, lat), ("lon", given.lon, lon)):
        if own is not None and abs(own - start) > _SAME_DEGREES:
            raise invalid(name, f"is {own}, but a pipe has the `{name}` of its `from`, {start}. Leave it out")


def _length(points: list[tuple[float, float]]) -> float:
    metres = path_metres(points)
    if metres > MAX_LENGTH_M:
        raise invalid("to", f"is {metres / 1000:,.0f} km along the pipe, which may have {MAX_LENGTH_M // 1000:,} km")
    return metres
