"""A piece of the Earth whose gravity field is known everywhere, because it is the sum of known masses."""

from copy import copy
from functools import cache

import numpy as np
from field_data import TYROL
from osgeo import gdal
from scipy.ndimage import map_coordinates
from simulation import GEOD, gamma, offset

G, DENSITY = 6.674e-11, 2670.0
#: Columns of rock are this wide, in metres, and reach this far from the centre: near a site, then beyond.
FINE, NEAR, COARSE, FAR = 120.0, 3600.0, 720.0, 25_200.0


class Landscape:
    """Terrain as vertical columns, with bodies buried under it. Places are east, north and ellipsoidal height."""

    def __init__(self, ground, origin, random):
        self.ground, self.origin = ground, origin
        self._east, self._north, self._top, self._side = self._columns(np.zeros(2))
        # Each body gives about 4 mGal right above it. Uniform compensation leaves the Bouguer anomaly of a range.
        depth = np.exp(random.uniform(np.log(1500), np.log(8000), 60))
        self._bodies = np.column_stack([*random.uniform(-25e3, 25e3, (2, 60)), self._top.mean() - 1000 - depth])
        self._body_masses = random.normal(0, 4e-5, 60) * depth**2
        self._compensation = 0.9e-6 * self._top.mean()
        self._level = 0.0
        self._level = 49.0 * 9.8 - self.disturbance(self.on_ground(np.zeros((1, 2))))[0][0]

    def _columns(self, site):
        fine, coarse = (
            np.mgrid[side / 2 - reach : reach : side, side / 2 - reach : reach : side].reshape(2, -1).T
            for side, reach in ((FINE, NEAR), (COARSE, FAR))
        )
        coarse = coarse[np.abs(coarse - site).max(axis=1) > NEAR]
        sides = np.repeat([FINE, COARSE], [len(fine), len(coarse)])
        return *self.on_ground(np.vstack([fine + site, coarse])).T, sides

    def seen_from(self, place):
        """The same landscape, with its fine columns around a place that is far from the centre."""
        moved = copy(self)
        moved._east, moved._north, moved._top, moved._side = self._columns(np.round(place[:2] / COARSE) * COARSE)
        return moved

    def uncompensated(self):
        """The same masses, with nothing else."""
        plain = copy(self)
        plain._compensation, plain._level = 0.0, self._level + self._compensation * self.ground(*np.zeros((2, 1)))[0]
        return plain

    def on_ground(self, places):
        return np.column_stack([places, self.ground(*np.transpose(places))])

    def geographic(self, places):
        return offset(*(np.full(len(places), angle) for angle in self.origin), places[:, 0], places[:, 1])

    def from_geographic(self, longitude, latitude):
        azimuth, _, distance = GEOD.inv(*(np.full(len(latitude), angle) for angle in self.origin), longitude, latitude)
        return distance[:, None] * np.column_stack([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])

    def disturbance(self, places):
        """The disturbing potential T, and its gradient east, north and up."""
        east, north, height = places[:, :1] - self._east, places[:, 1:2] - self._north, places[:, 2:]
        # A column is a line of mass, blurred by half its side so that it has no singularity.
        squared, mass = east**2 + north**2 + self._side**2 / 4, G * DENSITY * self._side**2
        to_top, to_base = np.sqrt(squared + (self._top - height) ** 2), np.sqrt(squared + height**2)
        potential = np.log((self._top - height + to_top) / (to_base - height)) @ mass
        inwards = ((self._top - height) / to_top + height / to_base) / squared * mass
        upwards = (1 / to_base - 1 / to_top) @ mass
        gradient = np.column_stack([-(inwards * east).sum(axis=1), -(inwards * north).sum(axis=1), upwards])

        apart = places[:, None] - self._bodies
        distance = np.linalg.norm(apart, axis=2)
        potential += (self._body_masses / distance).sum(axis=1) + self._compensation * places[:, 2] + self._level
        gradient -= (apart * (self._body_masses / distance**3)[..., None]).sum(axis=1)
        gradient[:, 2] += self._compensation
        return potential, gradient

    def deflection(self, places):
        """ξ and η. The zenith leans away from the masses."""
        return -self.disturbance(places)[1][:, 1::-1] / 9.8

    def field(self, places):
        """W − U₀, g, and the normal height, which is h less Bruns's T/γ."""
        latitude, height = self.geographic(places)[1], places[:, 2]
        potential, gradient = self.disturbance(places)
        nodes, weights = np.polynomial.legendre.leggauss(3)
        normal = -height / 2 * sum(w * gamma(latitude, height * (x + 1) / 2) for x, w in zip(nodes, weights))
        anomaly = potential / gamma(latitude, height - potential / 9.8 / 2)
        return normal + potential, gamma(latitude, height) - gradient[:, 2], height - anomaly


@cache
def _tyrol():
    return gdal.Open(str(TYROL)).ReadAsArray()


def tyrol(random, relief=1.0):
    """Somewhere in the Tyrol, on JAXA's AW3D30. A ``relief`` below 1 flattens it into hills."""
    longitude, latitude = random.uniform([11.35, 47.23], [11.65, 47.55])
    heights = _tyrol()

    def ground(east, north):
        rows = (48 - latitude - north / 111.2e3) * heights.shape[0]
        columns = (longitude - 11 + east / 75.4e3) * heights.shape[1]
        return 100 + relief * map_coordinates(heights, [rows, columns], output=float, order=1, mode="nearest")

    return Landscape(ground, (longitude, latitude), random)


def invented(random, relief=1.0):
    """Simulated mountains about as steep, for where the public data are absent."""
    length = np.exp(random.uniform(np.log(800), np.log(15e3), 40))
    waves = 2 * np.pi / length * np.exp(1j * random.uniform(0, 2 * np.pi, 40))
    phase = random.uniform(0, 2 * np.pi, 40)

    def ground(east, north):
        angle = np.multiply.outer(east, waves.real) + np.multiply.outer(north, waves.imag) + phase
        return 100 + relief * np.maximum(1700 + np.sin(angle) @ (0.017 * length), 300)

    return Landscape(ground, (7.0, 45.5), random)
