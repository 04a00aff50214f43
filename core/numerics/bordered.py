"""Least squares for y = A x + B s, with a large sparse A, and a dense B of a few unknowns that all rows share.

The rows are of unit weight. With N = AᵀA and Z = N⁻¹AᵀB, the border R = B − A Z is what x cannot mimic of s. So s comes
from R alone, and then x = N⁻¹Aᵀy − Z s.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import sparse

from ..records import Array
from .sparse import Factor, Matrix

#: Added to N's diagonal, as a share of it, so that an unknown which nothing determines can be found and named.
_DAMPING = 1e-13
_BLOCK = 20_000


class Bordered:
    """The factorised problem. ``response`` is Z, and ``schur`` is RᵀR, the inverse covariance of s.

    ``size`` is that of each unknown's weight, for the damping, where N's diagonal would mislead. ``order`` is that
    in which to eliminate the unknowns.
    """

    def __init__(self, design: Matrix, border: Array, size: Array | None = None, order: Array | None = None) -> None:
        self.design = sparse.csr_matrix(design)
        normal = self.design.T @ self.design
        self._damping = _DAMPING * (normal.diagonal() if size is None else size) + _DAMPING
        self.factor = Factor(normal + sparse.diags(self._damping), order)
        self.response = self.factor.solve(self.design.T @ border)
        self._border = border
        for start in range(0, len(border), _BLOCK):
            border[start : start + _BLOCK] -= self.design[start : start + _BLOCK] @ self.response
        self.schur = border.T @ border

    def solve(self, values: Array, shared: Array | None = None) -> tuple[Array, Array]:
        """x and s, for a vector or for the columns of an array. Outside the mask ``shared``, s stays 0."""
        free = np.flatnonzero(np.ones(len(self.schur)) if shared is None else shared)
        of_border = np.zeros((len(self.schur), *values.shape[1:]))
        of_border[free] = np.linalg.solve(self.schur[free][:, free], (self._border.T @ values)[free])
        return self.factor.solve(self.design.T @ values) - self.response @ of_border, of_border

    def residual(self, values: Array) -> Array:
        """What the solution leaves of a vector, or of the columns of an array."""
        own, shared = self.solve(values)
        return values - self.design @ (own + self.response @ shared) - self._border @ shared

    def leverage(self, rows: Matrix, inverse: Matrix) -> Array:
        """The diagonal of C H Cᵀ, where H takes y to its fitted values. ``inverse`` is N⁻¹ for C A."""
        rows = sparse.csr_matrix(rows)
        blocks = (rows[start : start + _BLOCK] for start in range(0, rows.shape[0], _BLOCK))
        of_border = [np.sum((block @ self._border @ self.root) ** 2, axis=1) for block in blocks]
        return self.factor.quadratic_diagonal(rows @ self.design, inverse) + np.concatenate(of_border)

    @cached_property
    def root(self) -> Array:
        """F, such that F Fᵀ is the covariance of s."""
        return np.linalg.inv(np.linalg.cholesky(self.schur)).T

    def undetermined(self) -> Array:
        """The size of each unknown in the motions that change no observation, or 0 if there is none.

        The damping alone resists such a motion. So solving for its force keeps the motion, and wipes out all others.
        """
        motion = np.random.default_rng(0).normal(size=(self.factor.size, 2))
        for _ in range(4):
            motion = self.factor.solve(self._damping[:, None] * motion)
        size = np.linalg.norm(motion, axis=1)
        return size * (size.max(initial=0.0) > 1e-3)
