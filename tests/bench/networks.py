"""A dam's network in a landscape: rounds read along real plumb lines, a levelled line, and GNSS on four pillars."""

from dataclasses import dataclass, replace

import numpy as np
from pyproj import Transformer
from simulation import CARTESIAN, CC, unit_vector

from aplomb.core.field import FieldModel
from aplomb.core.grid import Grid
from aplomb.core.levelling import Sections
from aplomb.core.network import NetworkPoints
from aplomb.core.pointings import Readings
from aplomb.core.projection import Projection
from aplomb.core.records import Points

from . import landscape as landscapes
from . import levels, sights

UTM = Projection.from_crs("EPSG:25832")
_TO_UTM = Transformer.from_crs(4258, 25832, always_xy=True)
#: A to D are pillars, E and F free stations, and the rest are targets that three stations or more see.
NAMES = np.array([*"ABCDEF", *(f"T{number}" for number in range(1, 9))], dtype=object)
_PILLARS, _STATIONS = 4, 6


@dataclass(frozen=True)
class Layout:
    """The ``places`` of the points in a landscape, and the ``lines`` that are sighted, from the first of each pair."""

    landscape: landscapes.Landscape
    places: np.ndarray
    lines: list


def lay_out(make, random, relief=1.0):
    """In a landscape that is nothing but its masses, so that its geoid tells all of its field."""
    while True:
        landscape = make(random, relief).uncompensated()
        if not (found := sights.find_stations(landscape, random)):
            continue
        stations, lines = found
        candidates = landscape.on_ground(random.uniform(-500, 500, (60, 2)))
        start, end = np.repeat(stations, len(candidates), axis=0), np.tile(candidates, (_STATIONS, 1))
        length = np.linalg.norm(end - start, axis=1)
        in_view = sights.are_in_view(landscape, start, end) & (length > 40) & (length < 1100)
        in_view = in_view.reshape(_STATIONS, -1)
        targets = np.flatnonzero(in_view.sum(axis=0) >= 3)[: len(NAMES) - _STATIONS]
        if len(targets) == len(NAMES) - _STATIONS:
            # A free station is never sighted.
            both_ways = [pair for line in lines for pair in (line, line[::-1]) if pair[1] < _PILLARS]
            one_way = [(start, _STATIONS + end) for start, end in zip(*np.nonzero(in_view[:, targets]))]
            return Layout(landscape, np.vstack([stations, candidates[targets]]), sorted(both_ways + one_way))


def field_model(layout):
    """From what a surveyor can have: a geoid grid of 3 km, and terrain models of 400 m and 40 m."""
    landscape = layout.landscape

    def grid(step, reach, values_at):
        count = 2 * round(reach / step) + 1
        first, last = np.transpose(landscape.geographic(np.array([[-reach, 0.0], [reach, 0.0]])))
        steps = (last[0] - first[0]) / (count - 1), step / 111.17e3
        corner = [centre - side * (count // 2) for centre, side in zip(landscape.origin, steps)]
        longitude, latitude = np.meshgrid(*(start + side * np.arange(count) for start, side in zip(corner, steps)))
        values = values_at(landscape.from_geographic(longitude.ravel(), latitude.ravel()))
        return Grid(values.reshape(count, count), *corner, *steps)

    def geoid(places):
        return landscape.disturbance(np.column_stack([places, np.full(len(places), 49.0)]))[0] / 9.807

    def altitude(places):
        # Beyond the landscape lies a plain. An altitude of exactly 0 would be taken for a void.
        return np.where(np.abs(places).max(axis=1) < landscapes.FAR, landscape.ground(*places.T) - 49.0, 1.0)

    terrain = [grid(400.0, 80e3, altitude), grid(40.0, 3400.0, altitude)]
    return FieldModel(grid(3000.0, 66e3, geoid), terrain, Points(NAMES, *landscape.geographic(layout.places)))


@dataclass(frozen=True)
class NetworkSurvey:
    """What the surveyor brings home.

    The ``truth`` is each point's east, north, ellipsoidal height and normal height.
    """

    points: NetworkPoints
    readings: Readings
    sections: Sections
    truth: np.ndarray


def observe(layout, random, known=_PILLARS):
    """Three sets in both faces at each station, and a line levelled both ways from A through three targets.

    The first ``known`` pillars have GNSS, and A is a benchmark.
    """
    landscape, places = layout.landscape, layout.places
    grid = np.column_stack(_TO_UTM.transform(*landscape.geographic(places)))
    truth = np.column_stack([grid, places[:, 2], landscape.field(places)[2]])
    measured = truth[:known, :3] + random.normal(0, [0.002, 0.002, 0.0035], (known, 3))
    altitude = np.where(np.arange(known) == 0, truth[0, 3], np.nan)
    points = NetworkPoints(
        NAMES[:known], *measured.T[:2], altitude, measured[:, 2], "ENH", 0.002, sigma_ellipsoidal=0.0035
    )
    route = [0, *range(_STATIONS, _STATIONS + 3)]
    line = levels.there_and_back(levels.level(landscape, places[route, :2], [(0, 1), (1, 2), (2, 3)]))
    sections, names = line.measured(random)[1], dict(zip(line.marks.id, NAMES[route]))
    sections = replace(sections, station=[*map(names.get, sections.station)], target=[*map(names.get, sections.target)])
    return NetworkSurvey(points, _rounds(layout, random), sections, truth)


def _rounds(layout, random):
    landscape, places, count = layout.landscape, layout.places, len(layout.places)
    (longitude, latitude), deflection = np.radians(landscape.geographic(places)), landscape.deflection(places)
    marks = np.column_stack(CARTESIAN.transform(*landscape.geographic(places), places[:, 2]))
    longitude, latitude = longitude + deflection[:, 1] / np.cos(latitude), latitude + deflection[:, 0]
    up, east = unit_vector(longitude, latitude).T, unit_vector(longitude + np.pi / 2, 0 * latitude).T
    north = np.cross(up, east)

    # A pillar carries the instrument and the prism at one taped height, and a target has its prism on a short pole.
    stated = np.round(np.where(np.arange(count) < _PILLARS, random.uniform(0.2, 0.3, count), 0.4), 3)
    stated[_PILLARS:_STATIONS] = 0.0
    off = random.normal(0, [3e-4, 3e-4, 5e-4], (count, 3)) * (stated > 0)[:, None]
    centres = marks + (stated + off[:, 2])[:, None] * up + off[:, :1] * east + off[:, 1:2] * north

    sunshine, warmth = random.uniform(30, 250), random.lognormal(0, 0.3, count)
    of_hour = sunshine * np.sin(np.pi * random.uniform(0.1, 0.9, _STATIONS))
    zero, (index, collimation) = random.uniform(0, 2 * np.pi, _STATIONS), random.normal(0, 15 * CC, (2, _STATIONS))
    scale, rows = 1 + random.normal(0, 1e-6), []
    for start, end in layout.lines:
        ray = centres[end] - centres[start]
        length = np.linalg.norm(ray)
        zenith, direction = np.arccos(ray @ up[start] / length), np.arctan2(ray @ east[start], ray @ north[start])
        flux = of_hour[start] * random.lognormal(0, 0.2) * np.interp(sights.ALONG, [0, 1], warmth[[start, end]])
        above = sights.clearance(landscape, places[[start]], places[[end]])[0]
        lift = sights.bending(above, length * np.sin(zenith), flux, places[start, 2])
        # Air that is warmer on one side bends a ray sideways, by a small share of that.
        zenith, direction = zenith - lift, direction + random.normal(0, 0.03) * lift - zero[start]
        distance = length * scale + random.normal(0, 6e-4 + 1e-6 * length)
        for number, face in np.ndindex(3, 2):
            circle = direction + np.pi * face + (-1) ** face * collimation[start] + random.normal(0, 1.5 * CC)
            vertical = (zenith, 2 * np.pi - zenith)[face] + index[start] + random.normal(0, 1.5 * CC)
            values = circle % (2 * np.pi), vertical, distance + random.normal(0, 1e-4)
            rows.append(((start, number, face), (NAMES[start], NAMES[end], stated[start], stated[end], *values)))
    return Readings(*zip(*(row for _, row in sorted(rows, key=lambda pair: pair[0]))))


def with_readings(survey, **changes):
    return replace(survey, readings=replace(survey.readings, **changes))


def with_points(survey, **changes):
    return replace(survey, points=replace(survey.points, **changes))
