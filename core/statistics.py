"""Statistics shared by the adjustments: means by group, the global test and the search for outliers."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Callable

import numpy as np
from scipy.special import chdtri, ndtri

from .records import Array, filled

#: Turns a median absolute value into a standard deviation.
MAD_TO_SIGMA = 1.4826
#: From this many checked observations, their own spread can be trusted as a scale.
_ROBUST_COUNT = 20


def group_mean(values: Array, group: Array, count: int) -> Array:
    """The mean of each of ``count`` groups, ignoring NaN. NaN for an empty group."""
    valid = ~np.isnan(values)
    sizes = np.bincount(group[valid], minlength=count)
    return np.bincount(group[valid], values[valid], count) / np.where(sizes, sizes, np.nan)


def group_median(values: Array, group: Array, count: int) -> Array:
    """The median of each of ``count`` groups, ignoring NaN. NaN for an empty group."""
    valid = ~np.isnan(values)
    values, group = values[valid], group[valid]
    sizes = np.bincount(group, minlength=count)
    starts = np.cumsum(sizes) - sizes
    ordered = values[np.argsort(group, kind="stable")]
    medians = np.full(count, np.nan)
    # Groups of one size form a rectangle, whose short rows sort much faster than the whole column.
    for size in np.unique(sizes[sizes > 0]):
        alike = np.flatnonzero(sizes == size)
        medians[alike] = np.median(ordered[starts[alike, None] + np.arange(size)], axis=1)
    return medians


@dataclass(frozen=True)
class GlobalTest:
    """The χ² test, at 95 %, of the weighted squared residuals against the stated uncertainties."""

    squares: float
    redundancy: int

    @property
    def variance_factor(self) -> float:
        """NaN without redundancy."""
        return self.squares / self.redundancy if self.redundancy > 0 else math.nan

    @property
    def failed(self) -> bool:
        """Whether the residuals are too large."""
        return self.redundancy > 0 and bool(self.squares > chdtri(self.redundancy, 0.05))

    @property
    def scale(self) -> float:
        """What to multiply standard deviations by: never less than 1."""
        return math.sqrt(self.variance_factor) if self.failed else 1.0


@dataclass
class Outliers:
    """Outcome of `find_outliers`. ``sizes`` maps each identified outlier to its estimated error.

    ``statistic`` is each residual over its σ once the outliers are gone; an outlier keeps the one it was caught with.
    """

    statistic: Array
    sizes: dict[int, float] = field(default_factory=dict)
    suspects: list[int] = field(default_factory=list)


def find_outliers(weighted: Array, variances: Array, weights: Array, column: Callable[[int], Array]) -> Outliers:
    """Baarda's data snooping, with one rank-one update for each observation removed.

    With G = P Qv P, ``weighted`` is G y, ``variances`` the diagonal of G, ``weights`` that of P and
    ``column(i)`` the column i of G. Observations whose statistics cannot be told apart, as in a
    single loop, become suspects and stay. So do all, if more than a third would have to go: then the
    model is at fault.
    """
    weighted, variances = weighted.copy(), variances.copy()

    def statistics() -> Array:
        checked = variances > 1e-7 * weights
        return np.where(checked, weighted / np.sqrt(np.where(checked, variances, 1.0)), np.nan)

    before = statistics()
    found = Outliers(before)
    checked = np.abs(found.statistic[~np.isnan(found.statistic)])
    if not len(checked):
        return found
    limit = -ndtri(min(0.001, 0.01 / len(checked)) / 2)
    if len(checked) >= _ROBUST_COUNT:
        limit *= max(1.0, MAD_TO_SIGMA * float(np.median(checked)))
    removed: list[Array] = []
    while True:
        size = np.abs(np.nan_to_num(statistics()))
        worst = int(np.argmax(size))
        if size[worst] <= limit:
            return found
        if len(removed) >= max(1, len(checked) // 3):
            return Outliers(before)
        effect = column(worst) - sum(earlier * earlier[worst] for earlier in removed)
        # A rival explains the data nearly as well: its squared statistic is within 2 of the worst.
        alike = np.abs(effect) > 0.9 * np.sqrt(np.abs(variances * variances[worst]))
        rivals = np.flatnonzero(alike & (size**2 > size[worst] ** 2 * (1 - 1e-6) - 2))
        if len(rivals) > 1:
            found.suspects += rivals.tolist()
        else:
            found.sizes[worst] = float(weighted[worst] / variances[worst])
        weighted -= effect * (weighted[worst] / variances[worst])
        removed.append(effect / math.sqrt(variances[worst]))
        variances -= removed[-1] ** 2
        if not found.suspects:
            found.statistic = filled(statistics(), found.statistic)
