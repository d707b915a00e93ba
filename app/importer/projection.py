"""Coordinate systems, and the way from them to WGS 84."""

import math
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from app.importer.table import FileError, quoted

_CODE = re.compile(r"(?:.*\b(epsg|esri|ignf|ogc)\b[ :/]*(?:[\d.]*[:/])?)?([a-z]*\d\w*)", re.IGNORECASE)
# PROJ's own notation, without the parameters that name files.
_PARAMETERS = re.compile(r"(?!.*(init|grids|file))\+proj=[\w+=., -]+")


class System:
    def __init__(self, name: str) -> None:
        """Takes EPSG:2263, 2263, an OGC URN or a PROJ string. Raises FileError."""
        # PROJ would also take any word, for the system whose name is most like it.
        code = _CODE.fullmatch(name)
        self.name = f"{code[1] or 'EPSG'}:{code[2]}".upper().replace("EPSG:CRS84", "OGC:CRS84") if code else name
        try:
            self._crs = CRS(self.name) if code or _PARAMETERS.fullmatch(name) else None
            if self._crs is None or not (self._crs.is_projected or self._crs.is_geographic):
                raise ProjError(name)
            self._transformer = Transformer.from_crs(self._crs, "EPSG:4326", always_xy=True)
        except ProjError:
            message = f"{quoted(name)} is not a known coordinate system. Set crs to a code such as EPSG:2263."
            raise FileError(message, "crs") from None
        self.is_projected: bool = self._crs.is_projected
        self.utm_zone = int(zone[:-1]) if (zone := self._crs.utm_zone) and zone[:-1].isdecimal() else None
        self._area = self._crs.area_of_use

    def places(self, points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
        """Latitude and longitude for each east and north. Infinite where there is no such place."""
        return [(lat, lon) for lon, lat in self._transformer.itransform(points)] if points else []

    def degrees(self, east: NDArray[np.float64], north: NDArray[np.float64]) -> tuple[NDArray[np.float64], ...]:
        """As `places`, for many: all latitudes, and all longitudes."""
        lon, lat = self._transformer.transform(east, north)
        return lat, lon

    def covers(self, lat: float, lon: float, margin: float) -> bool:
        """Whether the place is within `margin` degrees of the area that the system is made for."""
        if not (math.isfinite(lat) and math.isfinite(lon)):
            return False
        if self._area is None:
            return True
        west, south, east, north = self._area.bounds
        # An area may cross the date line.
        width = east - west if east > west else east - west + 360
        return south - margin <= lat <= north + margin and (lon - west + margin) % 360 <= width + 2 * margin
