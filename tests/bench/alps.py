"""Simulated Alpine sites on real terrain, where rock varies and the geoid grid is smooth and a little wrong.

The truth is a sum of masses. What the surveyor has is a grid, a terrain model, and reciprocal sights.
"""

import numpy as np
from field_data import read_grid
from public_data import DATA
from scipy import ndimage
from simulation import CC, offset

from aplomb.core.deflection import compute_deflection, trigonometric_pairs
from aplomb.core.field import FieldModel
from aplomb.core.geoid import sample_geoid
from aplomb.core.grid import Grid
from aplomb.core.records import Points

from . import sights
from .landscape import DENSITY, G, Landscape

#: The file of each terrain, and the corners of where its sites may lie.
TERRAINS = {
    "Savoie": ("srtm3-savoie.tif", [6.35, 45.25], [7.05, 45.75]),
    "Graubünden": ("srtm3-graubuenden.tif", [9.4, 46.55], [10.3, 47.0]),
    "Tyrol": ("aw3d30-tyrol.tif", [11.35, 47.23], [11.65, 47.45]),
}
#: Masses reach this far from the centre, and fade out over the last third, in metres.
REACH = 30e3
#: The σ of the rock's density in kg/m³, and that of the grid's fit to levelled marks in metres.
#: The second tilts the grid by about 2.4 cc, as one real Alpine site shows.
SIGMA_DENSITY, SIGMA_FIT = 110.0, 0.03
#: The sediments of a valley are up to this thick, in metres, and so much lighter than rock.
THICKEST, LIGHTER = 300.0, 500.0


def waves(random, shortest, longest, count=30):
    """A random function of east and north, whose RMS is 1."""
    length = np.exp(random.uniform(np.log(shortest), np.log(longest), count))
    number, phase = 2 * np.pi / length * np.exp(2j * np.pi * random.random(count)), random.uniform(0, 7, count)
    return lambda east, north: (
        np.sqrt(2 / count)
        * np.sin(np.multiply.outer(east, number.real) + np.multiply.outer(north, number.imag) + phase).sum(axis=-1)
    )


class Massif(Landscape):
    """A plateau that its root holds up, which therefore pulls nothing, and the real relief about it."""

    def __init__(self, terrain, origin, random):
        def real(east, north):
            place = origin[0] + east / 111.4e3 / np.cos(np.radians(origin[1])), origin[1] + north / 111.15e3
            return ndimage.map_coordinates(terrain.values, terrain.locate(*place)[::-1], order=1, mode="nearest")

        def ground(east, north):
            kept = np.clip(3 * (1 - np.maximum(np.abs(east), np.abs(north)) / REACH), 0, 1)
            return self.plateau + kept * (real(np.ravel(east), np.ravel(north)).reshape(kept.shape) - self.plateau)

        self.origin, self.ground = origin, ground
        self.plateau = real(*random.uniform(-REACH, REACH, (2, 2000)) * 0.7).mean()
        self._geology = waves(random, 2e3, 30e3)
        # Deep bodies give about 4 mGal each.
        depth = np.exp(random.uniform(np.log(2500), np.log(9000), 60))
        self._bodies = np.column_stack([*random.uniform(-25e3, 25e3, (2, 60)), self.plateau - 1500 - depth])
        self._body_masses = random.normal(0, 4e-5, 60) * depth**2
        self._far = self._columns(np.zeros(2), (600.0, REACH))
        self._near = self.columns_around(np.zeros(2))

    def columns_around(self, place):
        """Finer and finer towards a place."""
        return self._columns(np.round(place[:2] / 600) * 600, (40.0, 1200.0), (120.0, 4200.0), (600.0, REACH))

    def _columns(self, centre, *zones):
        """East, north and side. Then the top, the density's excess, and the thickness of the valley's sediments."""
        found, inner = [], 0.0
        for side, reach in zones:
            offsets = np.mgrid[side / 2 - reach : reach : side, side / 2 - reach : reach : side].reshape(2, -1).T
            places = offsets + centre * (reach < REACH)
            east, north = places[np.abs(places - centre).max(axis=1) > inner].T

            def mean(apart, east=east, north=north):
                return np.mean(
                    [self.ground(east + x, north + y) for x in (-apart, 0, apart) for y in (-apart, 0, apart)], axis=0
                )

            top = mean(side / 3)
            sediments = np.clip(2 * (mean(1200.0) - top - 100), 0, THICKEST)
            found.append([east, north, 0 * east + side, top, SIGMA_DENSITY * self._geology(east, north), sediments])
            inner = reach
        return np.hstack(found)

    def disturbance(self, places, columns=None):
        *position, side, top, excess, sediments = self._near if columns is None else columns
        east, north = places[:, :1] - position[0], places[:, 1:2] - position[1]
        squared = east**2 + north**2 + side**2 / 8
        potential, inwards = 0.0, 0.0
        # Each level is the top of a line of mass that goes down for ever, and they add up to nothing below the sea.
        levels = (top, DENSITY + excess - LIGHTER), (top - sediments, LIGHTER), (self.plateau, -DENSITY), (0.0, -excess)
        for level, density in levels:
            rise, mass = level - places[:, 2:], density * side**2
            potential = potential + G * np.arcsinh(rise / np.sqrt(squared)) @ mass
            inwards = inwards + G * mass * rise / np.sqrt(squared + rise**2) / squared
        apart = places[:, None] - self._bodies
        distance = np.linalg.norm(apart, axis=2)
        gradient = -np.column_stack([(inwards * east).sum(axis=1), (inwards * north).sum(axis=1)])
        gradient -= (apart[..., :2] * (self._body_masses / distance**3)[..., None]).sum(axis=1)
        return potential + (self._body_masses / distance).sum(axis=1), np.column_stack([gradient, 0 * potential])

    def grid(self, step, reach, values_at):
        count = 2 * round(reach / step) + 1
        ends = offset(
            *(np.full(2, angle) for angle in self.origin), np.array([-1, 1]) * (count // 2) * step, np.zeros(2)
        )
        steps = np.ptp(ends[0]) / (count - 1), step / 111.15e3
        corner = [centre - side * (count // 2) for centre, side in zip(self.origin, steps)]
        return Grid(values_at(*np.meshgrid(*[(np.arange(count) - count // 2) * step] * 2)), *corner, *steps)

    def quasigeoid(self, random):
        """The height anomaly on the ground, from gravity points that miss what is shorter than about 6 km."""
        misfit = waves(random, 20e3, 80e3)

        def heights(east, north):
            places = self.on_ground(np.column_stack([east.ravel(), north.ravel()]))
            parts = (self.disturbance(part, self._far)[0] for part in np.array_split(places, 40))
            true = np.concatenate(list(parts)).reshape(east.shape) / 9.8
            return 50 + ndimage.gaussian_filter(true, 0.4) + SIGMA_FIT * misfit(east, north)

        return self.grid(2500.0, 55e3, heights)


def alpine_trial(name, seed):
    """The errors of one site, each over its σ, by what is judged. Those of ξ and η are also given in cc."""
    file, *corners = TERRAINS[name]
    random, terrain = np.random.default_rng([20, seed]), read_grid(DATA / "terrain" / file)
    while not (found := sights.find_stations(site := Massif(terrain, tuple(random.uniform(*corners)), random), random)):
        pass
    places, lines = found
    survey, geoid = sights.observe(site, places, lines, random), site.quasigeoid(random)
    # Stations that see each other stand in hollows, so as many places are taken anywhere.
    anywhere = site.on_ground(random.uniform(-5e3, 5e3, (6, 2)))
    pulls = np.vstack([site.disturbance(place[None], site.columns_around(place))[1] for place in anywhere])
    marks, truth = np.vstack([places, anywhere]), np.vstack([survey.truth, -pulls[:, 1::-1] / 9.8])
    points = Points(np.arange(len(marks)).astype(str), *site.geographic(marks), marks[:, 2])

    def noisy(east, north):
        return site.ground(east, north) + random.normal(0, 3.0, east.shape)

    # The plateau lies 50 m lower in altitude, as the grid has it.
    layers = [site.grid(step, reach, lambda *at: noisy(*at) - 50) for step, reach in ((400.0, 70e3), (80.0, 12e3))]
    field = FieldModel(geoid, layers, points)
    errors = {}
    for source, model in (("a grid alone", None), ("with terrain", field)):
        sample = field.deflection(field.altitudes(points, marks[:, 2])) if model else sample_geoid(geoid, points)
        # The simulated Earth is flat, so its normal plumb line does not bend.
        bend = 0.171 / 3600 * np.pi / 180 * marks[:, 2] / 1000 * bool(model)
        for component, error in zip("ξη", np.array([sample.xi - bend, sample.eta]) - truth.T):
            errors[source, component], errors[source, f"{component} in cc"] = error / sample.sigma, error / CC
        result = compute_deflection(survey.stations, survey.pointings, field=model)
        pairs = trigonometric_pairs(result.directions, radius=result.geometry.radius, curvature=result.curvature)
        errors[source, "k"] = (pairs.k - (survey.k[pairs.forward] + survey.k[pairs.backward]) / 2) / pairs.sigma_k
        ends = places[result.geometry.start[pairs.forward]], places[result.geometry.end[pairs.forward]]
        errors[source, "Δn of a pair"] = (pairs.rise - _levelled_along(site, *ends)) / pairs.sigma_rise
    return errors


def _levelled_along(site, start, end):
    """The rise of each straight line, plus the sum of θ along it."""
    steps = (np.arange(30) + 0.5) / 30
    theta = [
        site.deflection(own + steps[:, None] * line).mean(axis=0) @ line[1::-1] for own, line in zip(start, end - start)
    ]
    return (end - start)[:, 2] + theta
