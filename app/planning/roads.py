"""Adds the roads to a timetable, for the map."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from app.domain.timetable import Timetable
from app.planning.problem import DayWithTravel
from app.travel.osrm_geometry import Leg, road_geometry
from solver.internal import Stops


def with_roads(
    located: DayWithTravel, timetable: Timetable, before: Timetable | None, outdated: Collection[str]
) -> Timetable:
    """The router is asked only for the legs that the plan before did not have.

    A place may have moved in an `outdated` technician's route of that plan, and an undo may have taken one away.
    """
    drawn = {
        leg: stop.geometry
        for who, stops in (before.routes.items() if before else ())
        if who not in outdated and all(stop.id in located.day.places for stop in stops if stop.id)
        for leg, stop in zip(_drives(located, stops), stops, strict=True)
        if stop.geometry
    }
    drives = [_drives(located, stops) for stops in timetable.routes.values()]
    paths = [[point for drive in own for point in drive] for own in drives]
    walked = {leg for path in paths for leg in pairwise(path)} - {drive for own in drives for drive in own}
    roads = road_geometry(paths, drawn, unwanted=walked)
    return replace(
        timetable,
        routes={
            technician: tuple(
                replace(stop, geometry=stop.geometry or road) for stop, road in zip(stops, legs[1::2], strict=True)
            )
            for (technician, stops), legs in zip(timetable.routes.items(), roads, strict=True)
        },
    )


def _drives(located: DayWithTravel, stops: Stops) -> list[Leg]:
    """For each stop, from where the one before is left to where it is entered. A break or a turn has no way."""
    drives, here = [], None
    for stop in stops:
        entry, way_out = (end.point for end in located.ends(stop)) if stop.id and not stop.turned else (here, here)
        assert entry is not None
        drives.append((here or entry, entry))
        here = way_out
    return drives
