"""Simulated reservoirs in real valleys, whose true field is the sum of Harmonica's prisms."""

from dataclasses import dataclass, replace

import harmonica
import numpy as np
from field_data import read_grid
from public_data import DATA
from scipy import ndimage
from simulation import CC, offset

from aplomb.core.errors import InputError
from aplomb.core.field.terrain import Terrain, TerrainLayer
from aplomb.core.field.water import Filled, Layer, Reservoir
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


def lake_trial(seed):
    """A terrain model shows the water at one level, and the survey finds another. Errors are over σ, or in a unit."""
    random, errors = np.random.default_rng([21, seed]), {}
    valley = flooded(read_grid(DATA / "terrain" / ("srtm3-savoie.tif", "srtm3-graubuenden.tif")[seed % 2]), random)
    shown, level = valley.full - random.uniform(0, [0.3, 0.6]) * (valley.full - valley.bed[valley.lake].min())
    truth, layer = valley.field(0, level, 1000) - valley.field(0, shown, 2670), valley.field(level, valley.full, 1000)
    place, reservoir = (*valley.geographic(valley.marks), valley.marks[:, 2]), Reservoir("", [valley.on_water()])

    def in_height(field):
        """In millimetres, against the last mark."""
        return (field[0, :-1] - field[0, -1]) / 9.8e-3

    for block in (2, 6):
        try:
            basin = reservoir.basin(Terrain([TerrainLayer(valley.terrain(shown, block))]))
        except InputError:  # the lake is narrower than two cells
            continue
        (value, sigma), key = Filled(reservoir, basin, level).field(*place), f"cells of {block * CELL:.0f} m"
        filling, of_filling = Layer(Filled(reservoir, basin, valley.full), level).field(*place)
        errors[key, "g"], errors[key, "ξ, η"] = (value - truth)[1] / sigma, (value - truth)[2:] / sigma * np.sqrt(2)
        errors[key, "filling"] = in_height(filling - layer) / in_height(of_filling)
        errors[key, "ξ, η in cc"], errors[key, "as rock, in cc"] = (value - truth)[2:] / 9.8 / CC, truth[2:] / 9.8 / CC
        errors[key, "filling in mm"], errors[key, "its effect in mm"] = in_height(filling - layer), in_height(layer)
    return errors
