"""The search for gross errors, and how large one could be and still pass.

Both follow Baarda, *A testing procedure for use in geodetic networks* (1968). With P the weights and Qv the
covariance of the residuals, G = P Qv P. A possible error, or cause, adds a multiple of a vector c to the
observations y. Its statistic is w = cᵀGy/√(cᵀGc), which is (R1) of docs/methods.md. Its estimated size is cᵀGy/cᵀGc.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Callable

import numpy as np
from scipy.special import ndtri

from ..records import Array, filled
from .statistics import MAD_TO_SIGMA

#: How often a sound observation is taken for a gross error, and how often any of a sound survey's is.
_FALSE_ALARM, _FALSE_ALARM_IN_ALL = 0.001, 0.01
#: How often a sound survey gets suspects, which stay in. A lower bar than that for leaving an observation out.
_FALSE_DOUBT_IN_ALL = 0.03
#: The chance with which an error must be caught to count as detectable.
_POWER = 0.8
#: A cause is ruled out if, once it is allowed for, the likeliest one still has a statistic this large.
RULED_OUT = 2.9
#: With this much redundancy, the spread of the statistics can be trusted as their scale.
_ROBUST_REDUNDANCY = 12.0


@dataclass(frozen=True, eq=False)
class Causes:
    """For each cause: ``weighted`` cᵀGy, ``variance`` cᵀGc and ``weight`` cᵀPc. ``column(i)`` gives every cᵀGcᵢ."""

    weighted: Array
    variance: Array
    weight: Array
    column: Callable[[int], Array]

    @property
    def checked(self) -> Array:
        """Mask of the causes that leave any trace in the residuals."""
        return self.variance > 1e-7 * self.weight

    @property
    def share(self) -> Array:
        """Each cause's share of the redundancy, from 0 to 1."""
        return np.minimum(self.variance * self.checked / np.where(self.checked, self.weight, 1.0), 1.0)

    @property
    def limit(self) -> float:
        """The statistic from which an error is caught."""
        return _two_sided(min(_FALSE_ALARM, _FALSE_ALARM_IN_ALL / max(int(self.checked.sum()), 1)))

    @property
    def doubt(self) -> float:
        """The statistic from which an error is suspected."""
        return _two_sided(_FALSE_DOUBT_IN_ALL / max(int(self.checked.sum()), 1))

    def detectable(self) -> Array:
        """(R2): the smallest error of each cause that is caught four times in five. NaN where none would be."""
        return (self.limit + ndtri(_POWER)) / np.sqrt(np.where(self.checked, self.variance, np.nan))


@dataclass
class Outliers:
    """Outcome of `find_outliers`. ``sizes`` maps each identified outlier to its estimated error.

    ``suspects`` does the same for causes of which one is at fault, or may be. ``statistic`` is each residual over
    its σ once the outliers are gone; an outlier keeps the one it was caught with.
    """

    statistic: Array
    sizes: dict[int, float] = field(default_factory=dict)
    suspects: dict[int, float] = field(default_factory=dict)


def find_outliers(causes: Causes, scale: float = 1.0) -> Outliers:
    """Take out the likeliest cause while it is significant, with one rank-one update of G each time.

    Causes that the data cannot tell apart, as in a single loop, become suspects. If more than a third would have to
    go, none does: then the model is at fault. The σ are taken as at least ``scale`` times too small.
    """
    weighted, variance = causes.weighted.copy(), causes.variance.copy()

    def statistics() -> Array:
        return weighted / np.sqrt(np.where(variance > 1e-7 * causes.weight, variance, np.nan))

    found, count = Outliers(statistics()), int(causes.checked.sum())
    if not count:
        return found
    first, spread = found.statistic, max(scale, spread_of(found.statistic, causes.share) or 1.0)
    removed: list[Array] = []
    while True:
        statistic = np.nan_to_num(statistics()) / spread
        worst = int(np.argmax(np.abs(statistic)))
        certain = abs(statistic[worst]) > causes.limit
        if abs(statistic[worst]) <= causes.doubt:
            return found
        if len(removed) >= max(1, count // 3):
            return Outliers(first) if certain else found
        effect = causes.column(worst) - sum(earlier * earlier[worst] for earlier in removed)
        rivals = _rivals(statistic, worst, effect / np.sqrt(np.abs(variance * variance[worst]) + 1e-300))
        sizes = {int(cause): float(weighted[cause] / variance[cause]) for cause in rivals}
        (found.sizes if certain and len(rivals) == 1 else found.suspects).update(sizes)
        weighted -= effect * (weighted[worst] / variance[worst])
        removed.append(effect / math.sqrt(variance[worst]))
        variance -= removed[-1] ** 2
        if not found.suspects:
            found.statistic = filled(statistics(), found.statistic)


def _two_sided(chance: float) -> float:
    return float(-ndtri(chance / 2))


def spread_of(statistic: Array, share: Array) -> float | None:
    """How much wider than 1 the statistics are as a whole, by their median. None if they are too few to tell.

    Each counts for its ``share`` of the redundancy. The twenty sections of one line have one statistic and one degree
    of freedom between them, so a blunder there cannot raise its own limit.
    """
    size, share = np.abs(statistic[share > 0]), share[share > 0]
    if share.sum() < _ROBUST_REDUNDANCY:
        return None
    order = np.argsort(size)
    median = size[order][np.searchsorted(np.cumsum(share[order]), share.sum() / 2)]
    return max(1.0, MAD_TO_SIGMA * float(median))


def _rivals(statistic: Array, worst: int, correlation: Array) -> Array:
    """The causes that explain the likeliest one's residuals, itself included."""
    correlation = np.clip(correlation, -1.0, 1.0)
    left = np.abs(statistic[worst] - correlation * statistic) / np.sqrt(np.maximum(1 - correlation**2, 1e-6))
    # Near the limit, a cause that has nothing to do with it leaves little too. A rival must be likely in itself.
    return np.flatnonzero((left < RULED_OUT) & (np.abs(statistic) > 0.6 * abs(statistic[worst])))
