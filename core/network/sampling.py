"""ξ, η, g and the height anomaly at the nodes of a site, all from one field: equation (N4) of docs/methods.md.

A geoid grid is too smooth to go with the model's ξ and η. So the height anomaly is summed from them instead, along the
ground between neighbouring nodes, and the grid only gives it its level.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import cKDTree

from ..errors import Notice
from ..field import field_of
from ..field.model import normal_curvature
from ..geoid import Interpolator, sample_at
from ..gravity import GravityModel
from ..gravity.budget import SHARED
from ..grid import Grid
from ..numerics.sparse import Factor, incidence
from ..records import Array, Points
from ..units import CC
from .frames import EarthFrame, Frame

#: A line between two nodes is sampled about this often, in metres, and at so many places at most.
_STEP, _MOST_STEPS = 120.0, 8
#: What the mean slope along a line may be wrong by, and what the grid lacks at a node, in metres.
_SIGMA_SLOPE, _SIGMA_GRID = 1 * CC, 0.03


@dataclass(frozen=True, eq=False)
class Nodes:
    """Their ``position`` in the frame, whose height is an altitude, with what messages quote and their cover."""

    position: Array
    points: Points
    is_station: Array


@dataclass(frozen=True, eq=False)
class Sampled:
    """At each node: ``slope`` is η, ξ and the anomaly over γ, and ``separation`` the height anomaly.

    With a field model, the error of its slopes has parts of these ``sizes`` and ``reaches``, a uniform ``sigma_tilt``
    and a uniform ``sigma_anomaly``. A grid alone has only the ``sigma_tilt``.
    """

    slope: Array
    separation: Array
    sizes: Array | None = None
    reaches: Array | None = None
    sigma_tilt: float = 0.0
    sigma_anomaly: float = 0.0
    notices: tuple[Notice, ...] = ()


def from_given(nodes: Nodes, places: Array, deflections: Array) -> Sampled:
    """From η and ξ given at some places of the plane. Each place takes those of the nearest."""
    tree = cKDTree(places)

    def slope_at(position: Array) -> Array:
        return np.column_stack([deflections[tree.query(position[:, :2])[1]], np.zeros(len(position))])

    slope = slope_at(nodes.position)
    return Sampled(slope, _summed(nodes, slope, lambda position, _: slope_at(position), np.zeros(len(slope))))


def from_earth(
    nodes: Nodes, frame: Frame, gravity: GravityModel | None, geoid: Grid | None, with_anomaly: bool
) -> Sampled:
    """From a field model, or else from the slopes of a geoid grid, from a model of g, or from both."""
    field, on_grid, sigma_of_grid = field_of(gravity), np.zeros(len(nodes.position)), 0.0
    if geoid:
        sample = sample_at(geoid, nodes.points.longitude, nodes.points.latitude, Interpolator.BILINEAR)
        on_grid, sigma_of_grid = sample.height, float(np.nan_to_num(sample.sigma).max())

    def slope_of(points: Points) -> Array:
        slope = np.zeros((len(points), 3))
        if field:
            found = field.deflection(points)
            slope[:, 0], slope[:, 1] = found.eta, found.xi - normal_curvature(points.latitude, points.height)
        elif geoid:
            of_grid = sample_at(geoid, points.longitude, points.latitude, Interpolator.BICUBIC)
            slope[:, :2] = np.nan_to_num([of_grid.eta, of_grid.xi]).T
        if gravity and with_anomaly:
            estimate = gravity.predict(points)
            slope[:, 2] = estimate.g / estimate.gamma - 1
        return slope

    def slope_at(position: Array, cover: Array) -> Array:
        return slope_of(
            Points.of_columns(np.full(len(position), ""), *frame.places(position).T, position[:, 2], cover=cover)
        )

    def ground(position: Array) -> Array:
        return field.ground(*frame.places(position).T) if field else np.zeros(len(position))

    slope = slope_of(nodes.points)
    separation = _summed(nodes, slope, slope_at, on_grid, ground)
    if not (field and isinstance(frame, EarthFrame)):
        return Sampled(slope, separation, sigma_tilt=sigma_of_grid)
    slope[:, 1] += normal_curvature(nodes.points.latitude, nodes.points.height)
    stations = nodes.points.take(nodes.is_station | ~nodes.is_station.any())
    found, of_g = field.deflection(stations), field.predict_without_gradient(stations.take([0]))
    sizes, local = np.sqrt(np.mean(found.budget.sizes**2, axis=0)), found.budget.reach < SHARED
    sigma_tilt, sigma_anomaly = float(np.linalg.norm(sizes[~local])), float(of_g.budget.sizes[0, 0] / of_g.g[0])
    return Sampled(
        slope, separation, sizes[local], found.budget.reach[local], sigma_tilt, sigma_anomaly, tuple(found.notices)
    )


def _summed(
    nodes: Nodes,
    slope: Array,
    slope_at: Callable[[Array, Array], Array],
    on_grid: Array,
    ground: Callable[[Array], Array] = lambda position: np.zeros(len(position)),
) -> Array:
    """The height anomaly whose differences best fit the slopes along the lines, and whose level is the grid's."""
    position, count = nodes.position, len(nodes.position)
    start, end = _neighbours(position)
    length = np.linalg.norm(position[end] - position[start], axis=1)
    steps = np.clip(np.ceil(length / _STEP), 1, _MOST_STEPS).astype(np.int64)
    line = np.repeat(np.arange(len(start)), steps + 1)
    fraction = (np.arange(len(line)) - np.searchsorted(line, line)) / steps[line]

    def between(values: Array) -> Array:
        return values[start[line]] + (fraction * (values[end[line]] - values[start[line]]).T).T

    # A path keeps its ends' height above the ground. Under cover, it runs straight.
    path, cover, slopes = between(position), between(nodes.points.depth), between(slope)
    if (inner := (fraction > 0) & (fraction < 1)).any():
        path[inner, 2] += (ground(path[inner]) - between(ground(position))[inner]) * (cover[inner] == 0)
        slopes[inner] = slope_at(path[inner], cover[inner])
    change = -np.sum((slopes[1:] + slopes[:-1]) / 2 * np.diff(path, axis=0), axis=1) * (np.diff(line) == 0)
    difference = np.bincount(line[1:], change, len(start))

    design, level = incidence(start, end, count), float(np.mean(on_grid))
    weighted = design.T @ sparse.diags((_SIGMA_SLOPE * np.maximum(length, 10.0)) ** -2.0)
    of_grid = 1 / (_SIGMA_GRID**2 * count) * (1.0 if on_grid.any() else 1e-4)
    normal = weighted @ design + of_grid * sparse.identity(count)
    return level + Factor(normal).solve(weighted @ difference + of_grid * (on_grid - level))


def _neighbours(position: Array) -> tuple[Array, Array]:
    """The lines of the shortest tree, and those from each node to its two nearest."""
    distance = np.linalg.norm(position[:, None] - position, axis=2) + 1e-3
    joined = minimum_spanning_tree(distance).toarray() > 0
    joined[np.arange(len(position))[:, None], np.argsort(distance, axis=1)[:, :3]] = True
    start, end = np.nonzero(np.triu(joined | joined.T, 1))
    return start, end
