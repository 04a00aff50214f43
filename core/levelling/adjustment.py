"""Sparse least squares of differences between marks, some of which are fixed or weighted."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import sparse

from ..numerics.sparse import Factor, incidence
from ..records import Array


class Adjustment:
    """A factorised network. Each of its connected parts must hold a mark of the mask ``fixed``, or a weighted one.

    A mark is weighted where ``prior`` is above 0: its given value is then one more observation, of that weight.
    The observations are the sections, then those of the ``weighted`` marks.
    """

    def __init__(self, start: Array, end: Array, weight: Array, fixed: Array, prior: Array | None = None) -> None:
        prior = np.zeros(len(fixed)) if prior is None else prior
        self.fixed, self.is_weighted, self.weighted = fixed, prior > 0, np.flatnonzero(prior > 0)
        self.weight = np.concatenate([weight, prior[self.weighted]])
        of_marks = sparse.identity(len(fixed), format="csr")[self.weighted]
        self.observing = sparse.vstack([incidence(start, end, len(fixed)), of_marks]).tocsr()
        self._design = self.observing[:, np.flatnonzero(~fixed)]
        self._weighted = (
            (self._design.T @ sparse.diags(self.weight)).tocsr() if self._design.shape[1] else self._design.T
        )
        self._factor = Factor(self._weighted @ self._design)

    @property
    def redundancy(self) -> int:
        """Observations less unknowns."""
        return len(self.weight) - self._factor.size

    def observations(self, differences: Array, given: Array | None = None) -> Array:
        """The sections' ``differences``, then the values ``given`` at the weighted marks, which default to 0."""
        of_marks = np.zeros((len(self.weighted), *differences.shape[1:])) if given is None else given[self.weighted]
        return np.concatenate([differences, of_marks]) if len(self.weighted) else differences

    def solve(self, differences: Array, given: Array | None = None) -> Array:
        """Values at the marks, from observed ``differences`` and the values ``given`` at the fixed and weighted marks.

        Both may have several columns.
        """
        return self._solve(self.observations(differences, given), given)

    def residuals(self, observations: Array, given: Array | None = None) -> Array:
        """Observed minus adjusted, for all the `observations`."""
        return observations - self.observing @ self._solve(observations, given)

    def covariance_with(self, combination: Array) -> Array:
        """The covariance of each mark's value with a linear combination of them all."""
        values = np.zeros(len(self.fixed))
        values[~self.fixed] = self._factor.solve(combination[~self.fixed])
        return values

    def covariance(self) -> Array:
        """That of all the marks' values, as a dense matrix."""
        covariance = np.zeros((len(self.fixed),) * 2)
        covariance[np.ix_(~self.fixed, ~self.fixed)] = self._factor.solve(np.eye(self._factor.size))
        return covariance

    def variances(self) -> Array:
        """The variance of each mark's value."""
        variances = np.zeros(len(self.fixed))
        variances[~self.fixed] = self._adjusted_variances[: self._factor.size]
        return variances

    def residual_variances(self) -> Array:
        """The variance of each observation's residual."""
        return 1 / self.weight - self._adjusted_variances[self._factor.size :]

    @cached_property
    def _adjusted_variances(self) -> Array:
        """Those of the unknowns, then of the observations. One pass over the inverse serves both."""
        if not self._factor.size:
            return np.zeros(len(self.weight))
        return self._factor.quadratic_diagonal(sparse.vstack([sparse.identity(self._factor.size), self._design]))

    def _solve(self, observations: Array, given: Array | None) -> Array:
        values = np.zeros((len(self.fixed), *observations.shape[1:]))
        if given is not None:
            values[self.fixed] = given[self.fixed]
            observations = observations - self.observing @ values
        values[~self.fixed] = self._factor.solve(self._weighted @ observations)
        return values
