"""The link between a map's coordinates and longitude and latitude."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Callable

import numpy as np

from .records import Array

Transform = Callable[[Array, Array], "tuple[Array, Array]"]
#: Surveys stray this far beyond the area of their system, in degrees.
_MARGIN = 0.5


def names_north_x(wkt: str) -> bool:
    """Whether a coordinate system, in WKT 2, calls X an axis that runs north or south."""
    return bool(re.search(r'AXIS\["(north|south)ing \([Xx]\)"', wkt))


@dataclass(frozen=True)
class Projection:
    """A coordinate system, as two functions on arrays that give NaN where they fail.

    ``metres_per_unit`` is None for a geographic system. x is always the east, but the system's own axis X may run
    along the meridian: then ``x_is_north``. ``area`` is where it is used: west, south, east and north, in degrees.
    """

    to_geographic: Transform
    from_geographic: Transform
    metres_per_unit: float | None = 1.0
    x_is_north: bool = False
    area: tuple[float, float, float, float] | None = None

    @classmethod
    def from_crs(cls, crs: str) -> Projection:
        """Build one with pyproj, from a text such as ``"EPSG:2154"``.

        Not for use inside QGIS, which pyproj's transformers can crash.
        """
        from pyproj import CRS, Transformer

        def between(source: str, target: str) -> Transform:
            transformer = Transformer.from_crs(source, target, always_xy=True)

            def transform(x: Array, y: Array) -> tuple[Array, Array]:
                result = np.array(transformer.transform(np.ravel(x).tolist(), np.ravel(y).tolist()))
                result[~np.isfinite(result)] = np.nan
                return result[0], result[1]

            return transform

        system = CRS(crs)
        unit = None if system.is_geographic else system.axis_info[0].unit_conversion_factor
        area = system.area_of_use.bounds if system.area_of_use else None
        return cls(between(crs, "EPSG:4326"), between("EPSG:4326", crs), unit, names_north_x(system.to_wkt()), area)

    def fits_only_swapped(self, x: Array, y: Array) -> bool:
        """Whether these points lie outside the system's area, and would lie in it if x were the north."""
        known = np.isfinite(x + y)
        if not (self.area and known.any()):
            return False
        middle = np.median([x[known], y[known]], axis=1)
        plain, swapped = self.in_area(middle, middle[::-1], _MARGIN)
        return bool(swapped and not plain)

    def in_area(self, x: Array, y: Array, margin: float) -> Array:
        """Whether each point lies within so many degrees of the system's area, or of the Earth if it has none."""
        (west, south, east, north), (longitude, latitude) = self.area or (-180, -90, 180, 90), self.to_geographic(x, y)
        eastwards = (longitude - west + margin) % 360 <= (east - west) % 360.001 + 2 * margin
        return eastwards & (latitude >= south - margin) & (latitude <= north + margin)

    def back_from_geographic(self, longitude: Array, latitude: Array) -> tuple[Array, Array]:
        """The x and y that `to_geographic` takes there. `from_geographic` may miss by a millimetre across datums."""
        first = np.array(self.from_geographic(longitude, latitude))
        x, y = first + np.nan_to_num(first - self.from_geographic(*self.to_geographic(*first)))
        return x, y

    def convergence(self, longitude: Array, latitude: Array) -> Array:
        """Meridian convergence in radians: azimuth = grid bearing + convergence. NaN in a geographic system."""
        if self.metres_per_unit is None:
            return np.full(len(longitude), np.nan)
        south = self.from_geographic(longitude, latitude - 1e-4)
        north = self.from_geographic(longitude, latitude + 1e-4)
        return -np.arctan2(north[0] - south[0], north[1] - south[1])
