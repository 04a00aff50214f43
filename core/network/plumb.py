"""The gravity field that a network is adjusted in: what is expected at each point, and what is unknown of it."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, Callable

import numpy as np
from scipy.spatial import cKDTree

from ..deflection.variation import ALPINE_CHANGE, change_for_relief, sigma_of_change
from ..errors import Notice, raise_problems
from ..field import field_of
from ..geoid import Interpolator, sample_at
from ..gravity import GravityModel
from ..gravity.collocation import BOUGUER_GRADIENT
from ..grid import Grid
from ..i18n import tr
from ..levelling import HeightSystem, LevellingSettings, Marks, Sections, compute_levelling, mean_gravity
from ..levelling.systems import GAMMA_45
from ..normal_gravity import mean_normal_gravity, normal_gravity
from ..records import KEEP, Array, Points, number_keys
from ..units import CC, MGAL
from . import signal
from .assembly import Network
from .frames import EarthFrame
from .observations import ANGLES, CENTRINGS, GEOCENTRIC, Kind
from .records import DeflectionUse
from .sampling import Nodes, Sampled, from_earth, from_given
from .start import Start, parts_of

#: Gives the value of a key, which it makes with the function unless it has kept it.
Remember = Callable[[Hashable, Callable[[], Any]], Any]
#: The field is sampled at so many points at most.
_MOST_NODES = 1000
#: In the Alps, the σ of a site's ξ or η with no data. In a plain, it is smaller.
_SIGMA_UNKNOWN = 40 * CC
#: That of given values, and that which leaves them to three GNSS heights.
_SIGMA_GIVEN, _SIGMA_MEASURED = 3 * CC, 100 * CC
#: The σ of the anomaly of g with no data, and with gravity points, over γ.
_ANOMALY_UNKNOWN, _ANOMALY_BY_POINTS = 45 * MGAL / GAMMA_45, 5 * MGAL / GAMMA_45
#: The σ of h − H over the whole site, in metres: where the points give it, and where a grid states none.
_SEPARATION_MEASURED, _SEPARATION_BY_GRID = 0.5, 0.03


class Source(Enum):
    """Where the expected ξ and η come from. With NOTHING they are 0, and uncertain. IGNORED takes them as exactly 0."""

    IGNORED = 0
    NOTHING = 1
    GIVEN = 2
    GRID = 3
    MODEL = 4


@dataclass(frozen=True)
class Surroundings:
    """What is known of the site: a model of ``gravity``, which may be a field model, and a ``geoid`` grid."""

    gravity: GravityModel | None = None
    geoid: Grid | None = None
    remember: Remember = lambda _key, make: make()

    @property
    def grid(self) -> Grid | None:
        """The field model's geoid, or else the one given."""
        field = field_of(self.gravity)
        return field.geoid if field else self.geoid

    def separation(self, network: Network) -> float:
        """h − H at the site's centre, or 0 with no grid. Raises `InputError` if a point lies off the grid."""
        if not (self.grid and isinstance(network.frame, EarthFrame)):
            return 0.0
        located = ~np.isnan(network.given[:, 0])
        longitude, latitude = network.frame.places(network.given[located]).T
        found = sample_at(self.grid, longitude, latitude, Interpolator.BILINEAR).height
        message = tr("The geoid grid does not cover this point. Check its coordinates, or choose another grid.")
        raise_problems(network.points.take(located).problems(np.isnan(found), "x", message))
        return float(np.median(found))


@dataclass(frozen=True, eq=False)
class Plumb:
    """``expected[point]`` holds the four values of `signal`, and ``factor[point, value]`` what each term adds to them.

    An altitude is h less the height anomaly, plus ``to_system``, less ``per_anomaly`` times the anomaly's error.
    The first term is uniform in h − H. The others are ``refined`` by the survey, or only allowed for. ``omega`` and
    ``sigma_route`` have a row for each observation. ``gap`` is how far the points' own h − H lies from the grid's.
    """

    source: Source
    refined: bool
    expected: Array
    factor: Array
    left_over: Array
    to_system: Array
    per_anomaly: Array
    omega: Array
    sigma_route: Array
    has_separation: bool
    gap: float = np.nan
    notices: tuple[Notice, ...] = ()

    def ignored(self) -> Plumb:
        """The field that a program with no model assumes: nil, but for one h − H."""
        expected = np.zeros_like(self.expected)
        expected[:, signal.SEPARATION] = np.mean(self.expected[:, signal.SEPARATION] - self.to_system)
        nothing = np.zeros(len(expected))
        return replace(self, expected=expected, to_system=nothing, per_anomaly=nothing, omega=0 * self.omega)


def find_plumb(network: Network, start: Start, around: Surroundings) -> Plumb:
    """The field at the starting positions. Raises `InputError` if they lie off the terrain."""
    rows, settings, position, count = network.observations, network.settings, start.position, len(network.points)
    on_earth, level = isinstance(network.frame, EarthFrame), start.of_grid
    source, nothing = _source(network, around), np.zeros(count)
    is_station = np.bincount(rows.start[rows.of(*ANGLES, *CENTRINGS)], minlength=count) > 0
    with_gnss = rows.points_of(rows.of(Kind.H_ELL, Kind.DH, *GEOCENTRIC), count).sum() >= 3
    altitudes = position - [0.0, 0.0, level if np.isnan(start.separation) else start.separation]

    expected, sampled, apart = np.zeros((count, 4)), Sampled(nothing, nothing), nothing
    expected[:, signal.SEPARATION] = level
    if source not in (Source.IGNORED, Source.NOTHING) or (source is Source.NOTHING and on_earth and around.gravity):
        sampled, expected, apart = _sample(network, altitudes, start, is_station, source, around)
    to_system, per_anomaly, omega, route = nothing, nothing, np.zeros(len(rows)), np.zeros(len(rows))
    if on_earth and source is not Source.IGNORED:
        to_system, per_anomaly = _conversion(network, altitudes, expected[:, signal.ANOMALY])
        omega, route = _corrections(network, altitudes, start.placed, around)
    # The points' own h − H goes before the grid's.
    has_grid, gap = bool(on_earth and around.grid), start.separation - level
    wanted = level if np.isnan(gap) else start.separation
    if settings.system is HeightSystem.HELMERT or not np.isnan(gap):
        expected[:, signal.SEPARATION] += wanted - np.mean(expected[:, signal.SEPARATION] - to_system)
    of_grid = float(np.nan_to_num(around.grid.sigma, nan=_SEPARATION_BY_GRID)) if around.grid and on_earth else 0.0
    terms = [signal.uniform(position, signal.SEPARATION, of_grid if np.isnan(gap) else _SEPARATION_MEASURED)]

    left_over = nothing
    if source is not Source.IGNORED:
        change = _change(network, altitudes, is_station)
        found = _signal(network, position, is_station, change, sampled, source, with_gnss, bool(around.gravity))
        terms, left_over = [*terms, found.factor], np.hypot(found.left_over, sigma_of_change(change, apart))
    return Plumb(
        source=source,
        refined=settings.deflection is DeflectionUse.REFINED and (with_gnss or source in (Source.GRID, Source.MODEL)),
        expected=expected,
        factor=np.concatenate(terms, axis=2),
        left_over=left_over,
        to_system=to_system,
        per_anomaly=per_anomaly,
        omega=omega,
        sigma_route=np.abs(route) / 4,
        has_separation=has_grid or not np.isnan(gap),
        gap=gap if has_grid else np.nan,
        notices=sampled.notices,
    )


def _source(network: Network, around: Surroundings) -> Source:
    on_earth = isinstance(network.frame, EarthFrame)
    if network.settings.flat or network.settings.deflection is DeflectionUse.NONE:
        return Source.IGNORED
    if on_earth and field_of(around.gravity):
        return Source.MODEL
    if np.isfinite(network.points.xi + network.points.eta + network.given[:, 0]).any():
        return Source.GIVEN
    return Source.GRID if on_earth and around.geoid else Source.NOTHING


def _sample(
    network: Network, altitudes: Array, start: Start, is_station: Array, source: Source, around: Surroundings
) -> tuple[Sampled, Array, Array]:
    """The field at the nodes, its four values at each point, and each point's distance from its node."""
    points, frame, placed = network.points, network.frame, start.placed
    candidates, cell = (
        np.flatnonzero(placed | ~placed.any())[np.argsort(~is_station[placed | ~placed.any()], kind="stable")],
        2.0,
    )
    while len(first := number_keys(map(tuple, np.round(altitudes[candidates] / cell).tolist()))[1]) > _MOST_NODES:
        cell *= 1.5
    # Whole metres, so that an edit seldom needs the field again.
    rows = candidates[first]
    position, own = np.round(altitudes[rows]), points.take(rows)
    nodes = Nodes(
        position,
        Points.of_columns(own.id, *frame.places(position).T, position[:, 2], own.source, own.row, own.cover),
        is_station[rows],
    )
    if source is Source.GIVEN:
        given = np.isfinite(points.xi + points.eta + network.given[:, 0])
        sampled = from_given(nodes, network.given[given], np.column_stack([points.eta, points.xi])[given])
        sampled = replace(sampled, separation=sampled.separation + start.of_grid)
    else:
        with_anomaly = network.settings.system < HeightSystem.NORMAL_ORTHOMETRIC
        key = (
            "field",
            nodes.points.longitude.round(7).tobytes(),
            position.tobytes(),
            own.cover.tobytes(),
            *own.id,
            with_anomaly,
        )
        sampled = around.remember(key, lambda: from_earth(nodes, frame, around.gravity, around.grid, with_anomaly))
    apart, node = cKDTree(position).query(altitudes)
    separation = sampled.separation[node] - np.sum(sampled.slope[node] * (altitudes - position[node]), axis=1)
    return sampled, np.column_stack([sampled.slope[node], separation]), apart * is_station


def _conversion(network: Network, altitudes: Array, anomaly: Array) -> tuple[Array, Array]:
    """What takes a normal height to the kind that is wanted, by (H2), and how much that depends on the anomaly."""
    system, latitude, height = network.settings.system, network.frame.places(altitudes)[:, 1], altitudes[:, 2]
    mean = mean_gravity(system, latitude, height, normal_gravity(latitude, height) * (1 + anomaly))
    return height * (mean_normal_gravity(latitude, height) / mean - 1), height * (system is HeightSystem.HELMERT)


def _corrections(network: Network, altitudes: Array, placed: Array, around: Surroundings) -> tuple[Array, Array]:
    """The normal correction Ω of each observation, as the levelling gives it, and the part that rests on its route."""
    rows, points, system = network.observations, network.points, network.settings.system
    omega, route, levelled = np.zeros(len(rows)), np.zeros(len(rows)), rows.of(Kind.LEVEL)
    if not levelled.any() or system is HeightSystem.UNCORRECTED:
        return omega, route
    start, end, position = rows.start[levelled], rows.end[levelled], np.round(altitudes, 1)
    # The levelling places the turning points itself, unless their line has no other point.
    part = parts_of(start, end, len(points))
    located = placed | (np.bincount(part, placed)[part] == 0)
    place = np.where(located[:, None], network.frame.places(np.round(position)), np.nan)
    marks = Marks.of_columns(
        points.id, *place.T, cover=points.cover, approximate=position[:, 2], source=points.source, row=points.row
    )
    marks = marks.take(rows.points_of(levelled, len(points)))
    sections = Sections.of_columns(
        points.id[start], points.id[end], position[end, 2] - position[start, 2], rows.length[levelled], use=KEEP
    )
    settings = LevellingSettings(system if system is HeightSystem.NORMAL_ORTHOMETRIC else HeightSystem.NORMAL)
    columns = (
        marks.longitude.round(7),
        marks.latitude.round(7),
        marks.approximate,
        marks.cover,
        start,
        end,
        sections.length,
    )
    key = "omega", settings.system, *(column.tobytes() for column in columns)
    found = around.remember(key, lambda: compute_levelling(marks, sections, around.gravity, settings).sections)
    omega[levelled], route[levelled] = found.omega, found.omega_route
    return omega, route


def _change(network: Network, altitudes: Array, is_station: Array) -> float:
    """The change of ξ or η over 1 km.

    The slopes of long lines tell the relief, and those of short ones only a building.
    """
    if not np.isnan(network.settings.change):
        return network.settings.change
    line = altitudes[network.observations.end] - altitudes[network.observations.start]
    slope = np.sqrt(np.sum(line[:, 2] ** 2) / max(np.sum(line[:, :2] ** 2), 1e4))
    return change_for_relief(np.array([slope]), altitudes[is_station | ~is_station.any(), 2])


def _signal(
    network: Network,
    position: Array,
    is_station: Array,
    change: float,
    sampled: Sampled,
    source: Source,
    with_gnss: bool,
    has_gravity: bool,
) -> signal.Signal:
    """The variation over the site, and what is uniform on it."""
    if sampled.sizes is not None and sampled.reaches is not None:
        found = signal.describe(position, sampled.sizes, sampled.reaches, is_station)
        factor, tilt, anomaly, growth = found.factor, sampled.sigma_tilt, sampled.sigma_anomaly, 0.0
    else:
        found = signal.describe(position, *signal.power_law(change), is_station)
        factor = signal.level_on_average(found.factor, is_station | ~is_station.any())
        tilts = {Source.GIVEN: _SIGMA_GIVEN, Source.GRID: sampled.sigma_tilt}
        unknown = _SIGMA_MEASURED if with_gnss and network.settings.deflection is DeflectionUse.REFINED else 0.0
        # A local frame stands upright on the site's own plumb line.
        on_earth = isinstance(network.frame, EarthFrame)
        tilt = tilts.get(source, unknown or _SIGMA_UNKNOWN * change / ALPINE_CHANGE * on_earth)
        anomaly = _ANOMALY_BY_POINTS if has_gravity else _ANOMALY_UNKNOWN * on_earth
        growth = BOUGUER_GRADIENT / GAMMA_45 * (not has_gravity)
    uniform = [signal.uniform(position, value, sigma) for value, sigma in enumerate((tilt, tilt, anomaly))]
    return signal.Signal(np.concatenate([factor, *uniform, signal.growing(position, growth)], axis=2), found.left_over)
