"""ξ and η by generalised least squares, from sights whose errors are correlated."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..records import Array
from ..sparse import Factor, Matrix, row_squares
from ..statistics import GlobalTest, Outliers, find_outliers
from ..units import CC, ELLIPSE_95

#: Sights count as collinear when one axis of the ellipse is this many times the other.
_COLLINEAR = 20.0


@dataclass(frozen=True, eq=False)
class Deflection:
    """ξ (north) and η (east) in radians, with their 2 × 2 covariance, from ``count`` measurements.

    ``component`` ± ``sigma_component`` is θ in the best-known azimuth, ``axis``. For collinear sights
    it is all there is, and the rest is NaN.
    """

    xi: float
    eta: float
    covariance: Array
    axis: float = math.nan
    component: float = math.nan
    sigma_component: float = math.nan
    count: int = 0
    test: GlobalTest = GlobalTest(0.0, 0)

    @property
    def collinear(self) -> bool:
        """Whether only one component is known."""
        return math.isnan(self.xi)

    @property
    def sigmas(self) -> tuple[float, float]:
        """σ of ξ and of η."""
        return math.sqrt(self.covariance[0, 0]), math.sqrt(self.covariance[1, 1])

    def ellipse(self) -> tuple[float, float, float]:
        """Semi-axes of the 95 % ellipse, major first, and the azimuth of the major one."""
        (north, both), (_, east) = self.covariance
        middle, half_gap = (north + east) / 2, math.hypot((north - east) / 2, both)
        azimuth = math.atan2(2 * both, north - east) / 2 % math.pi
        return ELLIPSE_95 * math.sqrt(middle + half_gap), ELLIPSE_95 * math.sqrt(abs(middle - half_gap)), azimuth

    def along(self, azimuth: Array) -> tuple[Array, Array]:
        """θ and its σ in each azimuth. For collinear sights: NaN more than 1° off their line."""
        if self.collinear:
            cosine = np.where(np.abs(np.sin(azimuth - self.axis)) < 0.0175, np.cos(azimuth - self.axis), np.nan)
            # The unknown other component is taken as 0 ± 100 cc.
            return self.component * cosine, np.hypot(
                self.sigma_component * cosine, 100 * CC * np.sin(azimuth - self.axis)
            )
        unit = np.stack([np.cos(azimuth), np.sin(azimuth)], axis=-1)
        return unit @ [self.xi, self.eta], np.sqrt(np.sum(unit @ self.covariance * unit, axis=-1))


@dataclass(frozen=True, eq=False)
class Measurements:
    """θ = ``design`` · (ξ, η) + errors, whose covariance is ``loadings`` times its transpose."""

    design: Array
    theta: Array
    loadings: Matrix

    def take(self, rows: Array) -> Measurements:
        """The rows chosen by a mask or by indices."""
        return Measurements(self.design[rows], self.theta[rows], self.loadings[rows])


class _Weights:
    """The inverse of D + U Uᵀ by Woodbury's identity, so that the full covariance is never formed."""

    def __init__(self, loadings: Matrix) -> None:
        loadings = sparse.csc_matrix(loadings)
        loadings.eliminate_zeros()
        users = np.diff(loadings.indptr)
        self.own = 1 / (row_squares(loadings[:, users == 1]) + (0.001 * CC) ** 2)
        shared = loadings[:, users > 1]
        self.scaled = (sparse.diags(self.own) @ shared).tocsr()
        self.factor = Factor(sparse.identity(shared.shape[1]) + shared.T @ self.scaled if shared.shape[1] else shared.T)

    def times(self, columns: Array) -> Array:
        return self.own[:, None] * columns - self.scaled @ self.factor.solve(self.scaled.T @ columns)

    def diagonal(self, rows: Matrix) -> Array:
        return rows.multiply(rows) @ self.own - self.factor.quadratic_diagonal(rows @ self.scaled)


def solve_groups(measurements: Measurements, group: Array) -> list[Deflection]:
    """One solution for each group of rows. Groups are numbered from 0, and none is empty."""
    count = int(group.max()) + 1
    entries = measurements.loadings.tocoo()
    # Each group gets its own copy of an error, so one sparse system solves all groups at once.
    copies, column = np.unique(group[entries.row] * np.int64(entries.shape[1]) + entries.col, return_inverse=True)
    weights = _Weights(sparse.coo_matrix((entries.data, (entries.row, column)), shape=(len(group), len(copies))))
    columns = np.column_stack([measurements.design, measurements.theta])
    sums = np.zeros((count, 3, 3))
    np.add.at(sums, group, columns[:, :, None] * weights.times(columns)[:, None, :])
    strengths, axes = np.linalg.eigh(sums[:, :2, :2])
    first_row = np.unique(group, return_index=True)[1]
    return [
        _solution(strengths[n], axes[n], sums[n, :2, 2], sums[n, 2, 2], size, measurements.design[first_row[n]])
        for n, size in enumerate(np.bincount(group).tolist())
    ]


def _solution(strengths: Array, axes: Array, right: Array, total: float, count: int, first: Array) -> Deflection:
    axes = axes * math.copysign(1.0, axes[:, 1] @ first)
    rank = _rank(strengths)
    values = (right @ axes)[-rank:] / strengths[-rank:]
    test = GlobalTest(max(float(total - values**2 @ strengths[-rank:]), 0.0), count - rank)
    collinear = strengths[0] * _COLLINEAR**2 < strengths[1]
    xi, eta = (math.nan, math.nan) if collinear else axes @ values
    covariance = np.full((2, 2), np.nan) if collinear else axes / strengths @ axes.T * test.scale**2
    azimuth = math.atan2(axes[1, 1], axes[0, 1]) % math.tau
    sigma = test.scale / math.sqrt(strengths[1])
    return Deflection(float(xi), float(eta), covariance, azimuth, float(values[-1]), sigma, count, test)


def _rank(strengths: Array) -> int:
    """1 where the weak component is known no better than nature bounds it, or not at all."""
    return 1 if strengths[0] * _COLLINEAR**2 < strengths[1] and strengths[0] < (300 * CC) ** -2 else 2


def snoop(measurements: Measurements, causes: Matrix) -> Outliers:
    """The outliers among the measurements of one site.

    Each column of ``causes`` is a possible gross error: what one unit of it adds to each measurement.
    """
    weights = _Weights(measurements.loadings)
    weighted_design = weights.times(measurements.design)
    strengths, axes = np.linalg.eigh(measurements.design.T @ weighted_design)
    rank = _rank(strengths)
    absorbed = weighted_design @ axes[:, -rank:] / np.sqrt(strengths[-rank:])

    def times(values: Array) -> Array:
        return causes.T @ (weights.times(values[:, None])[:, 0] - absorbed @ (values @ absorbed))

    diagonal, columns = weights.diagonal(causes.T), np.arange(causes.shape[1])
    variances = diagonal - ((causes.T @ absorbed) ** 2).sum(axis=1)
    return find_outliers(
        times(measurements.theta), variances, diagonal, lambda index: times(causes @ (1.0 * (columns == index)))
    )
