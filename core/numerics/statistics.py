"""Statistics shared by the adjustments: means by group, and the global test."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from ..records import Array
from ..units import ELLIPSE_95

#: Turns a median absolute value into a standard deviation.
MAD_TO_SIGMA = 1.4826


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


def ellipses(covariance: Array) -> tuple[Array, Array, Array]:
    """For a stack of covariances of east and north: the 95 % semi-axes, major first, and the major one's bearing."""
    east, north, both = covariance[:, 0, 0], covariance[:, 1, 1], covariance[:, 0, 1]
    middle, half_gap = (east + north) / 2, np.hypot((north - east) / 2, both)
    bearing = np.arctan2(2 * both, north - east) / 2 % np.pi
    return ELLIPSE_95 * np.sqrt(np.abs(middle + half_gap)), ELLIPSE_95 * np.sqrt(np.abs(middle - half_gap)), bearing


@dataclass(frozen=True)
class GlobalTest:
    """The χ² test, at 95 %, of the weighted squared residuals against the stated uncertainties."""

    squares: float
    redundancy: float

    @property
    def variance_factor(self) -> float:
        """NaN without redundancy."""
        return self.squares / self.redundancy if self.redundancy > 0 else math.nan

    @property
    def failed(self) -> bool:
        """Whether the residuals are too large."""
        return self._beyond(0.05)

    @property
    def alarming(self) -> bool:
        """Whether they fail at 99 % too. One sound survey in twenty fails the test, so only this deserves a warning."""
        return self._beyond(0.01)

    @property
    def scale(self) -> float:
        """What to multiply standard deviations by: never less than 1."""
        return math.sqrt(self.variance_factor) if self.failed else 1.0

    def _beyond(self, chance: float) -> bool:
        return self.redundancy > 0 and bool(self.squares > chdtri(self.redundancy, chance))
