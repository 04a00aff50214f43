"""Geoid heights and slopes from a grid."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np
from scipy.interpolate import CubicSpline

from .ellipsoid import METRES_PER_DEGREE, principal_radii
from .errors import InputError, Notice, raise_problems, some
from .flags import Flags
from .grid import Grid
from .i18n import tr
from .records import Array, Located
from .rows import Row, plain_rows
from .units import CC

#: The least allowance for the short wavelengths that no grid holds. It is a convention, not a measured value.
SIGMA_OMISSION = 3 * CC
#: A grid's roughness is the change of its slope over this many metres, or over a cell. It is taken this far around.
_LAG, _AROUND = 5000.0, 8000.0
#: From this roughness on, a grid lies in high mountains, and misses so much of the deflection.
_ALPINE_ROUGHNESS, _ALPINE_OMISSION = 9 * CC, 13 * CC
#: A coarse grid also misses up to so many times its roughness.
_OF_COARSE = 1.4
_SPLINE_NODES = 12
#: No geoid is further from the ellipsoid, in metres.
_MAX_HEIGHT = 130.0
#: Nor is a national one further from EGM96, even in high mountains.
_MAX_DEPARTURE = 4.0


class Interpolator(IntEnum):
    """How slopes are taken from a grid. Heights are always bilinear, as IGN prescribes."""

    BILINEAR = 0
    BICUBIC = 1
    FOUR_NODES = 2


@dataclass(frozen=True, eq=False)
class GeoidSample:
    """N in metres, and ξ = −∂N/∂north and η = −∂N/∂east in radians, with one ``sigma`` for both."""

    height: Array
    xi: Array
    eta: Array
    sigma: Array
    flags: Flags

    def rows(self, points: Located) -> list[Row]:
        """One dictionary for each of the ``points`` that were sampled. The names end with their units."""
        return plain_rows(
            id=points.id,
            geoid_m=self.height,
            xi_cc=self.xi / CC,
            s_xi_cc=self.sigma / CC,
            eta_cc=self.eta / CC,
            s_eta_cc=self.sigma / CC,
            flag=self.flags.keywords(),
        )

    def along(self, azimuth: Array, rows: Array | None = None) -> Array:
        """θ = ξ cos α + η sin α, at every point or at these ``rows``."""
        xi, eta = (self.xi, self.eta) if rows is None else (self.xi[rows], self.eta[rows])
        return xi * np.cos(azimuth) + eta * np.sin(azimuth)


def sample_geoid(grid: Grid, points: Located, interpolator: Interpolator = Interpolator.BILINEAR) -> GeoidSample:
    """N, ξ and η at the points: NaN and flagged off the grid or next to a node without data.

    :param grid: A geoid or quasigeoid over GRS80, in metres.
    :param points: Degrees on GRS80.
    :return: N in metres, and its slopes as ξ and η in radians. In mountains, the deflection at the ground differs from
        them: a `FieldModel` gives that.
    :raises InputError: If a point has no position, or the grid's values are no geoid's.
    """
    raise_problems(points.position_problems())
    return sample_at(grid, points.longitude, points.latitude, interpolator)


def check_geoid_heights(height: Array) -> None:
    """Raise `InputError` if a grid's values are too large for any geoid."""
    if (np.abs(height) > _MAX_HEIGHT).any():
        raise InputError(
            tr(
                "The grid gives {value:.1f} m, and no geoid is that far from the ellipsoid. "
                "Choose a geoid grid in metres, not a terrain model.",
                value=float(np.nanmax(np.abs(height))),
            )
        )


def checked_against_world(grid: Grid, world: Grid, points: Located) -> tuple[Grid, list[Notice]]:
    """The grid, marked ``doubtful`` if it cannot be a geoid over the GNSS ellipsoid, and a warning if it may not be.

    A grid over a local ellipsoid, or between two systems of heights, holds small values wherever the true geoid lies.
    """
    own, expected = (each.bilinear(points.longitude, points.latitude) for each in (grid, world))
    both = ~np.isnan(own - expected)
    gap = float(np.median((own - expected)[both])) if both.any() else 0.0
    if abs(gap) <= _MAX_DEPARTURE:
        return grid, []
    text = tr(
        "The geoid grid is {gap:.1f} m from the world geoid here. "
        "Check that it is a geoid over the GNSS ellipsoid, in metres.",
        gap=abs(gap),
    )
    is_offset = np.abs(own[both]).max() < 0.3 * np.abs(expected[both]).max()
    return replace(grid, doubtful=bool(is_offset or abs(gap) > 10 * _MAX_DEPARTURE)), [Notice(text, kind="not_a_geoid")]


def sample_at(grid: Grid, longitude: Array, latitude: Array, interpolator: Interpolator) -> GeoidSample:
    """`sample_geoid` on bare coordinates."""
    found = _sample_one(grid, longitude, latitude, interpolator)
    for subgrid in grid.finer:
        finer = _sample_one(subgrid, longitude, latitude, interpolator)
        found = np.where(np.isnan(finer[0]), found, finer)
    (height, xi, eta, sigma), flags = found, Flags(len(longitude))
    omitted = _omitted(grid, longitude, latitude)
    flags.add("rough_ground", ~np.isnan(height) & (omitted > 2 * SIGMA_OMISSION))
    flags.add("off_grid", np.isnan(height))
    flags.add("not_a_geoid", ~np.isnan(height) & grid.doubtful)
    return GeoidSample(height, xi, eta, np.maximum(sigma, omitted), flags)


def roughness_notices(points: Located, sample: GeoidSample) -> list[Notice]:
    """A warning if the grid's slopes are a poor deflection at some of the points."""
    if not (rough := sample.flags["rough_ground"]).any():
        return []
    text = tr(
        "Around {names}, the deflection at the ground departs from the slope of a grid alone, so σ is widened. "
        "Add a terrain model.",
        names=some(points.id[rough], 4),
    )
    return [Notice(text, kind="rough_ground")]


def _omitted(grid: Grid, longitude: Array, latitude: Array) -> Array:
    """The σ of the deflection at the ground about the grid's slope: (G2) of docs/methods.md.

    The mountains that make a grid rough also make the shorter waves that it lacks.
    """
    # Points within a hundredth of a degree share their surroundings.
    squares, shared = np.unique(np.round(100 * longitude) + 1j * np.round(100 * latitude), return_inverse=True)
    east, north = (axis.ravel() for axis in np.meshgrid(*[np.linspace(-_AROUND, _AROUND, 5)] * 2))
    lag, centre = max(_LAG, grid.cell_size()), squares[:, None] / 100

    def height(eastwards: float, northwards: float) -> Array:
        across = (east + eastwards) / np.cos(np.radians(np.clip(centre.imag, -89, 89)))
        there = centre + (across + 1j * (north + northwards)) / METRES_PER_DEGREE
        return grid.bilinear(there.real.ravel(), there.imag.ravel()).reshape(there.shape)

    middle = 2 * height(0, 0)
    bends = np.hstack([height(lag, 0) + height(-lag, 0) - middle, height(0, lag) + height(0, -lag) - middle]) / lag
    roughness = np.sqrt(np.nansum(bends**2, axis=1) / np.maximum(np.isfinite(bends).sum(axis=1), 1))
    of_relief = _ALPINE_OMISSION * np.minimum(roughness / _ALPINE_ROUGHNESS, 1.0) ** 3
    return (of_relief + _OF_COARSE * (1 - _LAG / lag) * roughness)[shared]


def _sample_one(grid: Grid, longitude: Array, latitude: Array, interpolator: Interpolator) -> Array:
    """Rows of N, ξ, η and the σ of those two."""
    height = grid.bilinear(longitude, latitude)
    check_geoid_heights(height)
    column, row, across, down = grid.cell(longitude, latitude)
    nodes = grid.patch(column, row)
    to_ground = grid.cells_per_metre(longitude, latitude)

    def deflection(per_cell: Array) -> Array:
        return -np.einsum("nij,nj->ni", to_ground, per_cell)

    bilinear = deflection(_bilinear_slopes(nodes, across, down))
    bicubic = deflection(_spline_slopes(grid, column, row, across, down))
    bicubic = np.where(np.isnan(bicubic), bilinear, bicubic)
    if interpolator is Interpolator.FOUR_NODES:
        # A sphere of the Gaussian radius on the cell's nodes: the slope at the centre, plus the sphere's own bend.
        prime_vertical, meridian = principal_radii(latitude)
        bend = np.column_stack([1 / meridian, 1 / prime_vertical]) - 1 / np.sqrt(prime_vertical * meridian)[:, None]
        from_centre = np.linalg.solve(
            np.nan_to_num(to_ground, nan=1.0).transpose(0, 2, 1) + 1e-15 * np.eye(2),
            np.column_stack([across - 0.5, down - 0.5])[..., None],
        )[..., 0]
        chosen = deflection(_bilinear_slopes(nodes, 0.5, 0.5)) - bend * from_centre
    else:
        chosen = bicubic if interpolator is Interpolator.BICUBIC else bilinear
    # Across one cell the true slope changes by a second difference, of which any interpolator misses a part.
    second = np.stack([np.diff(nodes[:, 1:3], 2, axis=2), np.diff(nodes[:, :, 1:3], 2, axis=1)], axis=1)
    change = deflection(np.sqrt(np.mean(np.nan_to_num(second) ** 2, axis=(2, 3))))
    variance = SIGMA_OMISSION**2 + np.mean(change**2 / 12 + (chosen - bicubic) ** 2, axis=1)
    return np.where(np.isnan(height), np.nan, np.vstack([height, chosen.T, np.sqrt(variance)]))


def _bilinear_slopes(nodes: Array, across: Array | float, down: Array | float) -> Array:
    (first, right), (below, opposite) = nodes[:, 1:3, 1:3].transpose(1, 2, 0)
    twist = first - right - below + opposite
    return np.column_stack([right - first + twist * down, below - first + twist * across])


def _spline_slopes(grid: Grid, column: Array, row: Array, across: Array, down: Array) -> Array:
    """Slopes of the bicubic spline through the nearest nodes. Farther ones weigh less than 0.1 %."""
    weights, derivatives, indices = [], [], []
    for cell, place, size in zip((column, row), (across, down), grid.values.shape[::-1]):
        count = min(_SPLINE_NODES, size)
        first = np.clip(cell - count // 2 + 1, 0, size - count)
        basis = CubicSpline(np.arange(count), np.eye(count))
        weights.append(basis(cell - first + place))
        derivatives.append(basis(cell - first + place, 1))
        indices.append(first[:, None] + np.arange(count))
    nodes = grid.values[indices[1][:, :, None], indices[0][:, None, :]]
    return np.column_stack(
        [
            np.einsum("nr,nrc,nc->n", weights[1], nodes, derivatives[0]),
            np.einsum("nr,nrc,nc->n", derivatives[1], nodes, weights[0]),
        ]
    )
