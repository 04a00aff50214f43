"""Sparse least squares of differences between marks, some of which are fixed."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..records import Array
from ..sparse import Factor, incidence
from ..statistics import Outliers, find_outliers


class Adjustment:
    """A factorised network. Each of its connected parts must hold a mark of the mask ``fixed``."""

    def __init__(self, start: Array, end: Array, weight: Array, fixed: Array) -> None:
        self.weight, self.fixed = weight, fixed
        self.differences = incidence(start, end, len(fixed))
        self._design = self.differences[:, np.flatnonzero(~fixed)]
        self._weighted = (self._design.T @ sparse.diags(weight)).tocsr() if self._design.shape[1] else self._design.T
        self._factor = Factor(self._weighted @ self._design)

    def solve(self, observed: Array, given: Array | None = None) -> Array:
        """Values at the marks, from ``observed`` differences and values ``given`` at the fixed marks (default 0).

        Both may have several columns.
        """
        values = np.zeros((len(self.fixed), *observed.shape[1:]))
        if given is not None:
            values[self.fixed] = given[self.fixed]
        values[~self.fixed] = self._factor.solve(self._weighted @ (observed - self.differences @ values))
        return values

    def variances(self) -> Array:
        """The variance of each mark's value."""
        variances = np.zeros(len(self.fixed))
        if self._factor.size:
            variances[~self.fixed] = self._factor.quadratic_diagonal(sparse.identity(self._factor.size))
        return variances

    def snoop(self, residual: Array) -> Outliers:
        """The outliers, given the residuals (observed minus adjusted)."""

        def column(row: int) -> Array:
            unit = 1.0 * (np.arange(len(residual)) == row)
            return self.weight * (unit - self.differences @ self.solve(unit))

        variances = self.weight - self.weight**2 * self._factor.quadratic_diagonal(self._design)
        return find_outliers(self.weight * residual, variances, self.weight, column)
