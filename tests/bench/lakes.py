"""Simulated reservoirs in real valleys, whose true field is the sum of Harmonica's prisms."""

from dataclasses import dataclass, replace

import harmonica
import numpy as np
from scipy import ndimage
from simulation import offset

from aplomb.core.grid import Grid

#: The side of a prism, and half that of the ground that is flooded, in metres.
CELL, HALF = 15.0, 4500.0


@dataclass
class Valley:
    """The true ``bed`` around an ``origin``, the ``lake`` that a dam holds up to the ``full`` level, and ``marks``."""

    origin: tuple
    bed: np.ndarray
    lake: np.ndarray
    dam: np.ndarray
    full: float
    marks: np.ndarray

    def geographic(self, places):
        return offset(*(np.full(len(places), angle) for angle in self.origin), places[:, 0], places[:, 1])

    def terrain(self, surface, block):
        """A model of cells of ``block`` prisms, which shows the dam, and the water at that level."""
        heights = np.where(self.dam, self.full + 3, np.where(self.lake, np.fmax(self.bed, surface), self.bed))
        shown = heights[block // 2 :: block, block // 2 :: block]
        corners = (np.array([[0, 0], [1, 1]]) * (len(shown) - 1) * block + block // 2) * CELL - HALF
        longitude = self.geographic(np.array([[corners[0, 0], 0], [corners[1, 0], 0]]))[0]
        latitude = self.geographic(np.array([[0, corners[0, 1]], [0, corners[1, 1]]]))[1]
        return Grid(
            shown, longitude[0], latitude[0], *(np.ptp(axis) / (len(shown) - 1) for axis in (longitude, latitude))
        )

    def field(self, bottom, top, density):
        """The potential, and the pull down, north and east, of what lies in the lake between two levels."""
        rows, columns = np.nonzero(self.lake & (np.fmax(self.bed, bottom) < top))
        east, north = columns * CELL - HALF, rows * CELL - HALF
        sides = [east - CELL / 2, east + CELL / 2, north - CELL / 2, north + CELL / 2]
        prisms = np.column_stack([*sides, np.fmax(self.bed, bottom)[rows, columns], np.full(len(rows), top)])
        return field_of_prisms(prisms, density, self.marks)

    def on_water(self):
        """The place that is farthest from the shore."""
        row, column = np.unravel_index(np.argmax(ndimage.distance_transform_edt(self.lake)), self.lake.shape)
        return np.column_stack(self.geographic(np.array([[column, row]]) * CELL - HALF))


def field_of_prisms(prisms, density, places):
    names, densities = {"potential": 1, "g_z": 1e-5, "g_n": 1e-5, "g_e": 1e-5}, np.full(len(prisms), density)
    return np.array(
        [
            harmonica.prism_gravity(tuple(places.T), prisms, densities, name, parallel=False) * unit
            for name, unit in names.items()
        ]
    )


def flooded(terrain, random):
    """A straight dam of 50 to 160 m across some valley of a terrain model, which holds 0.4 km² or more."""
    east, north = np.meshgrid(*[np.arange(-HALF, HALF + 1, CELL)] * 2)
    while True:
        row, column = random.integers(100, np.array(terrain.values.shape) - 100)
        around = terrain.values[row - 8 : row + 9, column]
        origin = [float(axis[0]) for axis in terrain.place(np.array([column]), np.array([row - 8 + np.argmin(around)]))]
        if np.argmin(around) in (0, 16) or min(around[0], around[-1]) < around.min() + 120:
            continue
        to_degrees = 1 / 111.2e3 / np.cos(np.radians(origin[1])), 1 / 111.15e3
        bed = terrain.bilinear(origin[0] + east.ravel() * to_degrees[0], origin[1] + north.ravel() * to_degrees[1])
        bed, middle = bed.reshape(east.shape), len(east) // 2
        full, upstream = bed[middle, middle] + random.uniform(50, 160), random.choice([-1, 1])
        walls = ndimage.label((np.abs(east) <= CELL) & (bed < full + 3))[0]
        dam = walls == walls[middle, middle]
        parts = ndimage.label((bed < full) & ~dam)[0]
        lake = parts == parts[middle, middle + 3 * upstream]
        is_closed = lake[1:-1, 1:-1].sum() == lake.sum() and not lake[middle, middle - 3 * upstream]
        if is_closed and lake.sum() * CELL**2 > 4e5 and np.ptp(north[dam]) < 900:
            return _with_marks(Valley(tuple(origin), bed, lake, dam, full, None), north[dam], upstream)


def _with_marks(valley, crest, upstream):
    """Three on the crest, one at the dam's foot, and two downstream."""
    north = np.array([*np.quantile(crest, [0.1, 0.5, 0.9]), 0, 300, -200])
    east = -upstream * np.array([0, 0, 0, 90, 400, 1000.0])
    ground = valley.bed[((north + HALF) / CELL).astype(int), ((east + HALF) / CELL).astype(int)]
    return replace(valley, marks=np.column_stack([east, north, np.where(east == 0, valley.full + 3, ground)]))
