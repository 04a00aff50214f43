"""The link between a map's coordinates and longitude and latitude."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from .records import Array

Transform = Callable[[Array, Array], "tuple[Array, Array]"]


@dataclass(frozen=True)
class Projection:
    """A coordinate system, as two functions on arrays that give NaN where they fail.

    ``metres_per_unit`` is None for a geographic system.
    """

    to_geographic: Transform
    from_geographic: Transform
    metres_per_unit: float | None = 1.0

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
        return cls(between(crs, "EPSG:4326"), between("EPSG:4326", crs), unit)

    def convergence(self, longitude: Array, latitude: Array) -> Array:
        """Meridian convergence in radians: azimuth = grid bearing + convergence. NaN in a geographic system."""
        if self.metres_per_unit is None:
            return np.full(len(longitude), np.nan)
        south = self.from_geographic(longitude, latitude - 1e-4)
        north = self.from_geographic(longitude, latitude + 1e-4)
        return -np.arctan2(north[0] - south[0], north[1] - south[1])
