"""Ordinary kriging of Bouguer anomalies, for many targets at once."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..records import Array
from .neighbours import Neighbours

_REFERENCE_DISTANCE = 10e3
_LOCAL_RANGE = 300.0
_NOISE = 1e-3  # keeps coincident points solvable


@dataclass(frozen=True)
class Variogram:
    """The shape of the anomalies' variogram. Its scale is estimated around each target.

    V = (d / 10 km)^exponent + local² d² / (d² + (300 m)²) + ½ (density · ΔH)²

    The last term lets the data move the height dependence away from the Bouguer plate.
    Geology runs in bands, so d shrinks along the local strike, by up to ``anisotropy``.
    """

    exponent: float = 1.45
    local: float = 0.2
    density: float = 3e-3
    anisotropy: float = 0.25

    def __call__(self, squared_distance: Array, rise: Array) -> Array:
        regional = (squared_distance / _REFERENCE_DISTANCE**2) ** (self.exponent / 2)
        local = self.local**2 * squared_distance / (squared_distance + _LOCAL_RANGE**2)
        return regional + local + 0.5 * (self.density * rise) ** 2


@dataclass(frozen=True, eq=False)
class Kriged:
    """Results by target. Variances are in units of the local scale, ``squares`` / (neighbours − 1).

    ``slope`` is the anomaly's change with height, and ``covariance`` that of the two errors.
    """

    value: Array
    variance: Array
    slope: Array
    slope_variance: Array
    covariance: Array
    squares: Array
    factor: Array

    def weights(self) -> Array:
        """The weight of each neighbour in ``value``."""
        upper = self.factor[:, :-3, :-3].transpose(0, 2, 1)
        return np.linalg.solve(upper, self.factor[:, -3, :-3, None])[..., 0] * self.variance[:, None]


@cache
def _pairs(size: int) -> tuple[Array, Array, Array]:
    """The pairs among ``size`` points, and each cell's place in their list; the diagonal points past its end."""
    first, second = np.triu_indices(size, 1)
    place = np.full((size, size), len(first))
    place[first, second] = place[second, first] = np.arange(len(first))
    return first, second, place


def horizontal_gradient(near: Neighbours, change: Array) -> Array:
    """The damped least-squares gradient, as east + i·north, of the ``change`` towards each neighbour."""
    weight = np.maximum(near.distance, 1.0) ** -3.0
    spread = 0.55 * (weight * near.distance**2).sum(axis=1) + 1e-12
    skew = 0.5 * (weight * near.offset**2).sum(axis=1)
    pull = (weight * change * near.offset).sum(axis=1)
    return (spread * pull - skew * pull.conj()) / (spread**2 - np.abs(skew) ** 2)


def grain(near: Neighbours, gradients: Array) -> Array:
    """How well the neighbours' gradients line up (modulus, 0 to 1), and twice their direction (argument)."""
    weight = (near.distance + near.distance[:, :4].max(axis=1, keepdims=True) + 1.0) ** -2.0
    squared = gradients[near.index] ** 2
    return (weight * squared).sum(axis=1) / ((weight * np.abs(squared)).sum(axis=1) + 1e-300)


def krige(near: Neighbours, anomaly: Array, doubt: Array, aligned: Array, variogram: Variogram) -> Kriged:
    """Predict from the neighbours' ``anomaly``. ``doubt`` adds to their variances; ``aligned`` is the `grain`."""
    count, size = anomaly.shape
    stretch = variogram.anisotropy * aligned[:, None]
    offset = (near.offset + stretch * near.offset.conj()) / np.sqrt(1 - np.abs(stretch) ** 2)
    # Points down the rows: picking the pairs then copies whole rows, which is several times faster.
    east, north, rise = (np.ascontiguousarray(part.T) for part in (offset.real, offset.imag, near.rise))
    first, second, place = _pairs(size)
    between = np.zeros((len(first) + 1, count))
    between[:-1] = variogram(
        (east[first] - east[second]) ** 2 + (north[first] - north[second]) ** 2, rise[first] - rise[second]
    )
    to_target = variogram(east**2 + north**2, rise)
    # C, the covariance of the differences from the target, whose unknown mean is the value sought.
    # Bordered with R = [1, anomaly, rise], its Cholesky factor holds L⁻¹R, at a third of the cost of a solve.
    bordered = np.zeros((size + 3, size + 3, count))
    np.add(to_target[:, None], to_target[None], out=bordered[:size, :size])
    bordered[:size, :size] -= between[place]
    bordered[np.arange(size), np.arange(size)] += _NOISE**2 + doubt.T
    bordered[size, :size], bordered[size + 1, :size], bordered[size + 2, :size] = 1, anomaly.T - anomaly[:, 0], rise
    bordered[np.arange(size, size + 3), np.arange(size, size + 3)] = 1e30
    factor = np.linalg.cholesky(bordered.transpose(2, 0, 1))
    whitened = factor[:, size:, :size]
    products = np.einsum("nik,njk->nij", whitened, whitened)
    variance = 1 / products[:, 0, 0]
    mean, mean_rise = products[:, 0, 1] * variance, products[:, 0, 2] * variance
    prior = variogram.density**2
    return Kriged(
        value=anomaly[:, 0] + mean,
        variance=variance,
        slope=prior * (products[:, 1, 2] - mean * products[:, 0, 2]),
        slope_variance=np.maximum(prior - prior**2 * (products[:, 2, 2] - mean_rise * products[:, 0, 2]), 0.0),
        covariance=-prior * mean_rise,
        squares=np.maximum(products[:, 1, 1] - mean * products[:, 0, 1], 0.0),
        factor=factor,
    )
