"""Exact networks by vector geometry, in a field whose plumb lines all lean alike. It shares no code with Aplomb."""

import numpy as np
from pyproj import Transformer
from simulation import CARTESIAN, CC, offset, unit_vector

from aplomb.core.network import NetworkPoints, Readings, Vectors
from aplomb.core.projection import Projection

#: East, north and ellipsoidal height. A to D are pillars, S is a free station, and the T are targets.
DAM = {
    "A": (-400, -300, 1500),
    "B": (450, -350, 1720),
    "C": (380, 420, 1910),
    "D": (-350, 380, 1640),
    "S": (-20, -150, 1450),
    "T1": (-90, 60, 1560),
    "T2": (10, 90, 1562),
    "T3": (120, 70, 1559),
}
ROUNDS = [(station, target) for station in "ABCDS" for target in DAM if target not in (station, "S")]


class Surveyed:
    """``truth`` gives each point's east and north in the ``crs``, and its ellipsoidal height."""

    def __init__(self, places=DAM, xi=0.0, eta=0.0, crs="EPSG:2154", origin=(6.7, 45.2)):
        self.names, (east, north, height) = list(places), np.array(list(places.values()), dtype=float).T
        longitude, latitude = offset(*(np.full(len(places), angle) for angle in origin), east, north)
        self.projection, self._row = Projection.from_crs(crs), {name: row for row, name in enumerate(places)}
        grid = Transformer.from_crs(4326, crs, always_xy=True).transform(longitude, latitude)
        self.truth = dict(zip(places, np.column_stack([*grid, height])))
        self._marks = np.column_stack(CARTESIAN.transform(longitude, latitude, height))
        meridian = np.radians(longitude) + eta * CC / np.cos(np.radians(latitude))
        up = unit_vector(meridian, np.radians(latitude) + xi * CC).T
        to_east = unit_vector(meridian + np.pi / 2, 0 * meridian).T
        self._axes = np.stack([to_east, np.cross(up, to_east), up], axis=1)

    def _rows(self, lines):
        return np.array([[self._row[name] for name in line] for line in lines]).T

    def readings(self, lines=ROUNDS, hi=0.0, ht=0.0, k=0.13):
        """The means of both faces. Each station's circle has its own zero, and ``azimuth`` is left to the caller."""
        start, end = self._rows(lines)
        ray = self._marks[end] + ht * self._axes[end, 2] - self._marks[start] - hi * self._axes[start, 2]
        east, north, up = np.einsum("rab,rb->ar", self._axes[start], ray)
        across = np.hypot(east, north)
        zenith = np.arctan2(across, up) - k * across / (2 * 6.378e6)
        direction = (np.arctan2(east, north) - self.zero(start)) % (2 * np.pi)
        return Readings(*zip(*lines), hi, ht, direction, zenith, np.linalg.norm(ray, axis=1))

    @staticmethod
    def zero(row):
        return 0.7 + 1.9 * row

    def baselines(self, lines):
        start, end = self._rows(lines)
        return Vectors(*zip(*lines), **dict(zip("xyz", (self._marks[end] - self._marks[start]).T)))

    def known(self, names="ABCD", hold="ENH", **more):
        east, north, height = np.array([self.truth[name] for name in names]).T
        return NetworkPoints(list(names), east, north, ellipsoidal_height=height, hold=hold, **more)

    def errors(self, result):
        """East, north and up of each point, in millimetres."""
        points, unit = result.points, self.projection.metres_per_unit
        truth = np.array([self.truth[name] for name in points.id]) * [unit, unit, 1]
        return 1e3 * (np.column_stack([points.east, points.north, points.ellipsoidal_height]) - truth)
