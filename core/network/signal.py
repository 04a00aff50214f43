"""What is unknown of the gravity field, as one random potential: equation (N5) of docs/methods.md.

The errors of ξ, η, g and N all derive from it, so whatever corrects one of them corrects the others to match.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..gravity.budget import correlation
from ..records import Array
from ..units import CC, MM

#: The values of the signal at a point: η, ξ, the anomaly of g over γ, and the height anomaly.
ETA, XI, ANOMALY, SEPARATION = range(4)
#: The signal is described until what is left is smaller than this, or it has so many terms.
_LEFT_OVER, _MOST_TERMS = np.array([0.2 * CC, 0.2 * CC, 2 * CC, 0.1 * MM]), 80
#: Parts of these reaches, in metres, add up to the power law of (D7).
_REACHES, _POWER = 25.0 * 4.0 ** np.arange(6), 1.4


@dataclass(frozen=True, eq=False)
class Signal:
    """``factor[point, value, term]`` is what one σ of a term does. ``left_over`` is the σ of ξ or η that it omits."""

    factor: Array
    left_over: Array


def power_law(change: float) -> tuple[Array, Array]:
    """The sizes and the reaches of a signal whose ξ and η differ by ``change`` across a line of 1 km."""
    variance = _REACHES**_POWER
    return change * np.sqrt(variance / (2 * variance @ (1 - correlation(1000.0 / _REACHES, 1.0)))), _REACHES


def describe(position: Array, sizes: Array, reaches: Array, is_station: Array) -> Signal:
    """A pivoted Cholesky factor of the signal's covariance. Each part has a size, in radians, and a reach.

    ξ and η matter only at the stations. The height anomaly is taken about its mean.
    """
    count, variances = len(position), sizes**2
    left = np.tile([*[variances.sum()] * 3, 3 * variances @ reaches**2], (count, 1))
    importance = np.where(is_station[:, None] | (np.arange(4) >= ANOMALY), _LEFT_OVER**-2.0, 0.0)
    terms = np.zeros((min(_MOST_TERMS, 4 * count), count, 4))
    for rank in range(len(terms) + 1):
        point, value = divmod(int(np.argmax(left * importance)), 4)
        if rank == len(terms) or left[point, value] * importance[point, value] < 1:
            break
        covariance = _covariance(position - position[point], variances, reaches, value)
        terms[rank] = (covariance - np.tensordot(terms[:rank, point, value], terms[:rank], 1)) / np.sqrt(
            left[point, value]
        )
        left = np.maximum(left - terms[rank] ** 2, 0.0)
    factor = np.moveaxis(terms[:rank], 0, 2).copy()
    factor[:, SEPARATION] -= factor[:, SEPARATION].mean(axis=0)
    return Signal(factor, np.sqrt(left[:, :ANOMALY].mean(axis=1)))


def _covariance(offset: Array, variances: Array, reaches: Array, value: int) -> Array:
    """Between the four values at each offset, and one ``value`` at the origin. The first three are minus the gradient.

    With t = r/L, a part's potential has the covariance 3σ²L² (1 + t + t²/3) e⁻ᵗ, which is Matérn's of order 5/2. Its
    slope across a line then has σ² (1 + t) e⁻ᵗ, as in the field model's own errors.
    """
    ratio = np.minimum(np.linalg.norm(offset, axis=1)[:, None] / reaches, 60.0)
    fading = np.exp(-ratio)
    across = ((1 + ratio) * fading) @ variances
    if value == SEPARATION:
        own = ((3 + ratio * (3 + ratio)) * fading) @ (variances * reaches**2)
        return np.column_stack([across[:, None] * offset, own])
    along = fading @ (variances / reaches**2) * offset[:, value]
    return np.column_stack([across[:, None] * np.eye(3)[value] - along[:, None] * offset, -across * offset[:, value]])


def uniform(position: Array, value: int, sigma: float) -> Array:
    """The term of a value that is the same at every point."""
    term = np.zeros((len(position), 4, 1))
    term[:, value] = sigma
    if value != SEPARATION:
        term[:, SEPARATION, 0] = -sigma * (position[:, value] - position[:, value].mean())
    return term


def growing(position: Array, sigma: float) -> Array:
    """The term of an anomaly that grows with height, by ``sigma`` a metre."""
    term, rise = np.zeros((len(position), 4, 1)), position[:, 2] - position[:, 2].mean()
    term[:, ANOMALY, 0], term[:, SEPARATION, 0] = sigma * rise, -sigma * (rise**2 - np.mean(rise**2)) / 2
    return term


def level_on_average(factor: Array, rows: Array) -> Array:
    """The same signal, given that ξ and η average to nil over some rows."""
    mean = factor[rows][:, :ANOMALY].mean(axis=0)
    return factor - factor @ np.linalg.pinv(mean) @ mean if factor.shape[2] else factor
