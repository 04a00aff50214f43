"""The difference of two epochs, its tests, and its change of datum: (M2) to (M4) of docs/methods.md."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from scipy.linalg import lapack
from scipy.special import chdtri, fdtri

from ..records import Array, number_keys
from .epoch import CHECKED, EAST, NORTH, UP, Epoch

#: From this redundancy on, the residuals have a say in the σ, and the tests are Fisher's.
_ENOUGH_REDUNDANCY = 30
#: A variance under this is nil, in m².
NIL = 1e-12
#: A reference counts for less in the datum if its variance is more than this many times that of most points.
_WEAK = 9.0
_STEERING = 1e-9


@lru_cache(maxsize=4096)
def limit(rank: int, chance: float, redundancy: float) -> float:
    """The sum of squares that ``rank`` still values exceed with this ``chance``."""
    if rank < 1:
        return math.inf
    return float(chdtri(rank, chance) if math.isinf(redundancy) else rank * fdtri(rank, redundancy, 1 - chance))


@dataclass(frozen=True)
class Congruence:
    """The test of a set of points: their sum of ``squares``, its ``rank``, and the ``redundancy`` behind its σ."""

    squares: float
    rank: int
    redundancy: float

    @property
    def statistic(self) -> float:
        """T, or NaN if the points are too few to be tested."""
        return self.squares / self.rank if self.rank else math.nan

    @property
    def limit(self) -> float:
        """That of T, at 95 %."""
        return limit(self.rank, 0.05, self.redundancy) / self.rank if self.rank else math.nan

    def fails(self, chance: float) -> bool:
        """Whether still points would fit this badly with less than this chance."""
        return self.squares > limit(self.rank, chance, self.redundancy)


def _basis(columns: Array) -> Array:
    """Orthonormal columns that span the same."""
    left, strength, _ = np.linalg.svd(columns, full_matrices=False) if columns.size else (columns, np.zeros(0), None)
    return left[:, : np.count_nonzero(strength > 1e-6)]


@dataclass(frozen=True, eq=False)
class Difference:
    """``later`` minus ``base``, with a row for each coordinate of the later. ``rows`` are theirs in the base, or −1.

    A coordinate that the base lacks keeps its own value. ``allowed`` is the σ of each of the `Epoch.changes`.
    """

    base: Epoch
    later: Epoch
    rows: Array
    allowed: Array

    @classmethod
    def of(cls, base: Epoch, later: Epoch, allowed: Array) -> Difference:
        """The epochs must lie on each other."""
        return cls(base, later, later.rows_in(base), allowed)

    def allowing(self, more: Array) -> Difference:
        """The same, with more room for a change of instrument."""
        return replace(self, allowed=np.hypot(self.allowed, more))

    @cached_property
    def point(self) -> Array:
        """The number of each row's point."""
        return number_keys(self.later.name.tolist())[0]

    @cached_property
    def names(self) -> Array:
        """Of the points."""
        return self.later.name[np.unique(self.point, return_index=True)[1]]

    @property
    def is_old(self) -> Array:
        """Mask of the rows that both epochs have."""
        return self.rows >= 0

    def points_of(self, rows: Array) -> Array:
        """Mask of the points that have one of these rows."""
        return np.bincount(self.point[rows], minlength=len(self.names)) > 0

    def by_point(self, values: Array, absent: float = 0.0) -> Array:
        """Values of the rows, as [point, axis]."""
        table = np.full((len(self.names), 3, *values.shape[1:]), absent)
        table[self.point, self.later.axis] = values
        return table

    def of_base(self, values: Array) -> Array:
        """A column of the base, or its columns, at these rows. 0 where it has none."""
        return (values[self.rows].T * self.is_old).T

    @cached_property
    def value(self) -> Array:
        """d."""
        return self.later.value - self.of_base(self.base.value)

    @property
    def water(self) -> Array:
        """What the pull of the water would have added to d."""
        return self.later.water - self.of_base(self.base.water)

    @cached_property
    def common(self) -> Array:
        """What is left of the errors that both share."""
        return self.later.common - self.of_base(self.base.common)

    @cached_property
    def changes(self) -> Array:
        """What one σ of each change of instrument does."""
        return self.later.changes * self.allowed

    @property
    def variance_factor(self) -> float:
        """s₀² of both campaigns together. NaN with no redundancy."""
        tests = self.base.test, self.later.test
        redundancy = sum(test.redundancy for test in tests)
        return sum(test.squares for test in tests) / redundancy if redundancy > 0 else math.nan

    @property
    def redundancy(self) -> float:
        """That of s₀². It is infinite where the stated σ are trusted instead."""
        redundancy = self.base.test.redundancy + self.later.test.redundancy
        return redundancy if redundancy >= _ENOUGH_REDUNDANCY else math.inf

    @property
    def factor(self) -> float:
        """What the variances are multiplied by: s₀², but never less than 1."""
        return 1.0 if math.isinf(self.redundancy) else max(self.variance_factor, 1.0)

    @cached_property
    def covariance(self) -> Array:
        """(M2), before the `factor`."""
        shared = np.hstack([self.common, self.changes])
        return self.later.covariance + self.of_base(self.of_base(self.base.covariance).T) + shared @ shared.T

    @cached_property
    def part_in_base(self) -> Array:
        """Each row's part in the base. A new one has that of most old rows of its own part, or else a new number."""
        part, own = self.base.part[self.rows], 2 * self.later.part + (self.later.axis == UP)
        for label in np.unique(own[~self.is_old]):
            old = part[self.is_old & (own == label)]
            part[~self.is_old & (own == label)] = np.bincount(old).argmax() if len(old) else self.new_part(label)
        return part

    def new_part(self, label: Array) -> Array:
        """A number that no part of the base has."""
        return self.base.part.max() + 1 + label

    @cached_property
    def part(self) -> Array:
        """A number for each row, which is the same for those that both epochs join."""
        later = self.later
        return number_keys(zip(self.part_in_base.tolist(), later.part.tolist(), (later.axis == UP).tolist()))[0]

    @cached_property
    def freedoms(self) -> Array:
        """H: a column for each motion that one of the epochs cannot see."""
        later, columns = self.later, []
        is_east, is_north = later.axis == EAST, later.axis == NORTH
        for members in (self.part == label for label in range(self.part.max() + 1)):
            columns += [members & (later.axis == axis) for axis in np.unique(later.axis[members])]
            offset = (later.place - later.place[members].mean(axis=0)) * members[:, None]
            if (members & is_east).any() and (reach := np.abs(offset).max()) > 0.01:
                east, north = offset.T / reach
                columns += [is_east * north - is_north * east] * (later.turns or self.base.turns)
                columns += [is_east * east + is_north * north] * (later.scales or self.base.scales)
        return np.array(columns, dtype=float).T

    def rows_of(self, points: Array) -> Array:
        """Mask of the old rows of these points."""
        return points[self.point] & self.is_old

    def weights(self, points: Array) -> tuple[Array, int]:
        """The pseudo-inverse of the covariance of their `rows_of`, in their own datum, and its rank."""
        rows = self.rows_of(points)
        free, covariance = _basis(self.freedoms[rows]), self.covariance[np.ix_(rows, rows)] * self.factor
        if len(free) == free.shape[1]:
            return np.zeros_like(covariance), 0
        covariance -= free @ (free.T @ covariance)
        covariance -= covariance @ free @ free.T
        size = np.trace(covariance) / len(free) + NIL
        root = np.linalg.cholesky(covariance + size * free @ free.T + NIL / 100 * np.eye(len(free)))
        lower = np.tril(lapack.dpotri(root, lower=True)[0])
        weights = lower + np.tril(lower, -1).T
        weights -= free @ (free.T @ weights)
        return weights - weights @ free @ free.T, len(free) - free.shape[1]

    def test(self, points: Array) -> Congruence:
        """(M3): whether these points kept their shape."""
        (weights, rank), value = self.weights(points), self.value[self.rows_of(points)]
        return Congruence(max(float(value @ weights @ value), 0.0), rank, self.redundancy)

    def is_fixed_by(self, points: Array) -> Array:
        """Mask of the rows whose datum these points give."""
        seen = _basis(self.freedoms[self.rows_of(points)].T)
        return np.abs(self.freedoms - self.freedoms @ seen @ seen.T).max(axis=1) < 1e-6

    def seen_of_changes(self, points: Array, sizes: Array) -> Array:
        """How many squares each change of instrument, of that σ, would explain among these points."""
        rows, weights = self.rows_of(points), self.weights(points)[0]
        changes = self.later.changes[rows] * sizes
        return (changes.T @ weights @ self.value[rows]) ** 2 / (1 + np.sum(changes * (weights @ changes), axis=0))

    def is_checked(self, stable: Array) -> Array:
        """Mask of the rows that something checks, in both epochs, all the way to these points."""

        def in_epoch(labels: Array) -> Array:
            group = np.unique(labels, return_inverse=True)[1]
            is_tied = np.bincount(group, self.rows_of(stable)) > 0
            return (labels == CHECKED) | (is_tied & (np.bincount(group) > 1))[group]

        return in_epoch(self.later.checked) & in_epoch(np.where(self.is_old, self.base.checked[self.rows], CHECKED))

    @cached_property
    def share(self) -> Array:
        """Each row's weight in a datum.

        It is 1, but for a point that is far weaker than most, such as a distant one.
        """
        everyone = Datum.weighted(self, self.is_old * 1.0)
        variance, share = np.einsum("paa->pa", everyone.blocks(self.covariance)), np.ones(len(self.rows))
        for axes in ([EAST, NORTH], [UP]):
            if (rows := np.isin(self.later.axis, axes) & self.is_old).any():
                own = variance[:, axes].sum(axis=1)[self.point[rows]] + NIL
                share[rows] = np.minimum(_WEAK * np.median(own) / own, 1.0)
        return share

    def datum(self, stable: Array, steering: Array) -> Datum:
        """That of these points. What they tell of a change of instrument is taken out too.

        The ``steering`` points give only what the stable ones cannot, such as the north where a single one is left.
        """
        rows = self.rows_of(stable)
        datum = Datum.weighted(self, rows * self.share + _STEERING * self.rows_of(steering))
        if not self.allowed.any():
            return datum
        estimator = np.zeros(self.changes.T.shape)
        estimator[:, rows] = self.changes[rows].T @ self.weights(stable)[0] * self.factor
        return Datum(self, np.hstack([datum.motion, datum.of(self.changes)]), np.vstack([datum.gauge, estimator]))


@dataclass(frozen=True, eq=False)
class Datum:
    """The S-transformation, (M4), as I − ``motion`` ``gauge``."""

    difference: Difference
    motion: Array
    gauge: Array

    @classmethod
    def weighted(cls, difference: Difference, weight: Array) -> Datum:
        """That in which the rows of these weights move least."""
        root, freedoms = np.sqrt(weight), difference.freedoms
        return cls(difference, freedoms, np.linalg.pinv(root[:, None] * freedoms, 1e-8) * root)

    def of(self, values: Array) -> Array:
        """A column, or several, in this datum."""
        return values - self.motion @ (self.gauge @ values)

    def blocks(self, covariance: Array) -> Array:
        """Each point's 3 × 3 block of a covariance, in this datum."""
        difference = self.difference
        rows = difference.by_point(np.arange(len(covariance)), -1)
        own = covariance[rows[:, :, None], rows[:, None]] * ((rows[:, :, None] >= 0) & (rows[:, None] >= 0))
        spread = covariance @ self.gauge.T
        across = difference.by_point(spread - self.motion @ (self.gauge @ spread) / 2)
        across = across @ difference.by_point(self.motion).transpose(0, 2, 1)
        return own - across - across.transpose(0, 2, 1)
