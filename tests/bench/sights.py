"""A total-station survey in a landscape: 3D vectors, real plumb lines, and rays bent by the air they cross."""

import itertools
from dataclasses import dataclass, replace

import numpy as np
from simulation import CARTESIAN, CC, unit_vector

from aplomb.core.deflection import Pointings, Stations

NAMES = np.array(list("ABCDEF"), dtype=object)
#: Where the air is sampled along a ray: closely at both ends, where the ground is near.
ALONG = (1 - np.cos(np.linspace(0, np.pi, 61))) / 2
_EYE = 1.6


def clearance(landscape, start, end):
    """The height above the ground of straight rays, as [ray, sample]."""
    ray = start[:, None] + ALONG[:, None] * (end - start)[:, None]
    return ray[..., 2] + _EYE - landscape.ground(ray[..., 0], ray[..., 1])


def are_in_view(landscape, start, end):
    """As the field procedure asks, the middle of a ray stays well above the ground."""
    return (clearance(landscape, start, end) > np.where(np.abs(ALONG - 0.5) < 0.35, 4.0, 1.2)).all(axis=1)


def find_stations(landscape, random):
    """Six places and the lines in view, or None. The first four all see each other, and the others see three."""
    places = landscape.on_ground(random.uniform(-800, 800, (40, 2)))
    first, second = np.triu_indices(40, 1)
    in_view = np.zeros((40, 40), dtype=bool)
    in_view[first, second] = are_in_view(landscape, places[first], places[second])
    in_view |= in_view.T
    apart = np.linalg.norm(places[:, None, :2] - places[:, :2], axis=2)
    for _ in range(30):
        chosen = []
        for row in random.permutation(40):
            if (apart[row, chosen] > 550).all() and in_view[row, chosen].sum() >= min(len(chosen), 3):
                chosen.append(row)
        if len(chosen) >= 6 and np.linalg.svd(places[chosen[:3], :2] - places[chosen[:3], :2].mean(axis=0))[1][1] > 300:
            lines = [(i, j) for i, j in itertools.combinations(range(6), 2) if in_view[chosen[i], chosen[j]]]
            return places[chosen[:6]], lines
    return None


def bending(above, length, heat_flux, height):
    """How far the air lifts a ray at its instrument, in radians.

    The temperature gradient is that of free convection over warm ground (Priestley, *Turbulent Transfer in the Lower
    Atmosphere*, 1959), for a sensible heat flux in W/m². The air near the instrument counts most.
    """
    gradient = -0.0065 - 0.0274 * heat_flux ** (2 / 3) * np.maximum(above, 1.0) ** (-4 / 3)
    pressure, temperature = 1013 * np.exp(-height / 8200), 290 - 0.0065 * height
    curvature = 79e-6 * pressure / temperature**2 * (0.0342 + gradient) * (1 - ALONG)
    return length * np.sum((curvature[1:] + curvature[:-1]) / 2 * np.diff(ALONG))


@dataclass(frozen=True)
class SightSurvey:
    """What the surveyor brings home, the true ξ and η of each station, and the true ``k`` of each direction."""

    stations: Stations
    pointings: Pointings
    truth: np.ndarray
    k: np.ndarray


def observe(landscape, places, lines, random, sigma_gnss=0.0035):
    """Each line both ways, minutes apart, at its own hour. Three sets are read in both faces, face 1 first."""
    truth, (longitude, latitude) = landscape.deflection(places), landscape.geographic(places)
    plumb = unit_vector(
        np.radians(longitude) + truth[:, 1] / np.cos(np.radians(latitude)), np.radians(latitude) + truth[:, 0]
    ).T
    marks = np.column_stack(CARTESIAN.transform(longitude, latitude, places[:, 2]))
    sunshine, warmth = random.uniform(30, 250), random.lognormal(0, 0.3, len(places))
    index_error, rows, k = random.normal(0, 15 * CC, len(places)), [], []
    for line in lines:
        of_hour = sunshine * np.sin(np.pi * random.uniform(0.1, 0.9))
        for start, end in (line, line[::-1]):
            hi, ht = random.uniform(1.4, 1.8, 2)
            taped = random.normal(0, 5e-4, 2)
            ray = marks[end] + (ht + taped[1]) * plumb[end] - marks[start] - (hi + taped[0]) * plumb[start]
            distance = np.linalg.norm(ray)
            flux = of_hour * random.lognormal(0, 0.2) * (warmth[start] * (1 - ALONG) + warmth[end] * ALONG)
            zenith = np.arccos(ray @ plumb[start] / distance)
            above = clearance(landscape, places[[start]], places[[end]])[0]
            lifted = bending(above, distance * np.sin(zenith), flux, places[start, 2])
            k.append(lifted * 2 * 6.38e6 / (distance * np.sin(zenith)))
            zenith -= lifted
            distance += random.normal(0, 6e-4 + 1e-6 * distance)
            for angle in (zenith, 2 * np.pi - zenith) * 3:
                reading = angle + index_error[start] + random.normal(0, 1.5 * CC)
                rows.append((NAMES[start], NAMES[end], hi, ht, distance, reading))
    measured = places + random.normal(0, sigma_gnss, places.shape) * [0.5, 0.5, 1.0]
    stations = Stations(NAMES[: len(places)], *landscape.geographic(measured), measured[:, 2])
    return SightSurvey(stations, Pointings(*zip(*rows)), truth, np.array(k))


def with_wrong_height(survey, station, error):
    height = survey.stations.height + error * (survey.stations.id == NAMES[station])
    return replace(survey, stations=replace(survey.stations, height=height))


def with_pointings(survey, **changes):
    return replace(survey, pointings=replace(survey.pointings, **changes))
