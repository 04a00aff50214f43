"""Sparse positive-definite systems: solutions, and the entries of the inverse that variances need."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..records import Array
from .inverse import selected_inverse

Matrix = Any
#: Up to this size, the whole inverse is cheaper than a choice of its entries.
_DENSE = 600
#: So many rows are multiplied at once.
_BLOCK = 5000


def loading(values: Array, columns: Array | None = None) -> Matrix:
    """A matrix with one entry a row: ``values[i]`` in column ``columns[i]``, by default the diagonal."""
    rows = np.arange(len(values))
    columns = rows if columns is None else columns
    return sparse.csr_matrix((values, (rows, columns)), shape=(len(rows), int(np.max(columns, initial=0)) + 1))


def incidence(start: Array, end: Array, count: int) -> Matrix:
    """The matrix that turns values at ``count`` points into differences, end minus start."""
    rows = np.tile(np.arange(len(start)), 2)
    signs = np.repeat([-1.0, 1.0], len(start))
    return sparse.csr_matrix((signs, (rows, np.concatenate([start, end]))), shape=(len(start), count))


def row_squares(matrix: Matrix) -> Array:
    """The sum of squares of each row."""
    return np.asarray(matrix.multiply(matrix).sum(axis=1)).ravel()


class Factor:
    """A factorised symmetric positive-definite matrix M, which may be empty.

    ``first_to_last`` lists the unknowns in the order in which to eliminate them, if the caller knows a good one.
    """

    def __init__(self, matrix: Matrix, first_to_last: Array | None = None) -> None:
        self.size, method = matrix.shape[0], "MMD_AT_PLUS_A" if first_to_last is None else "NATURAL"
        self._given = np.arange(self.size) if first_to_last is None else first_to_last
        self._back = np.argsort(self._given)
        if self.size:
            ordered = sparse.csc_matrix(matrix)[:, self._given][self._given]
            # With diagonal pivots and one ordering for rows and columns, LU is LDLᵀ.
            self._lu = splu(ordered, method, diag_pivot_thresh=0.0, options={"SymmetricMode": True})

    @property
    def turn(self) -> Array:
        """When each unknown is eliminated."""
        return self._lu.perm_c[self._back]

    def solve(self, right: Array) -> Array:
        """M⁻¹ times a vector or the columns of an array."""
        return self._lu.solve(right[self._given])[self._back] if right.size else right

    def quadratic_diagonal(self, rows: Matrix, inverse: Matrix | None = None) -> Array:
        """The diagonal of B M⁻¹ Bᵀ, for a sparse B. An ``inverse`` from `inverse_for` saves forming one."""
        rows = sparse.csr_matrix(rows)
        if not (self.size and rows.shape[0]):
            return np.zeros(rows.shape[0])
        inverse = self.inverse_for(rows) if inverse is None else inverse
        blocks = (rows[start : start + _BLOCK] for start in range(0, rows.shape[0], _BLOCK))
        return np.concatenate([np.ravel(block.multiply(block @ inverse).sum(axis=1)) for block in blocks])

    def inverse_for(self, rows: Matrix) -> Matrix:
        """The entries of M⁻¹ that join two columns of one of these rows. A small M gives all of them, as an array."""
        if self.size <= _DENSE:
            return self.solve(np.eye(self.size))
        order, pattern = self.turn, sparse.csr_matrix(rows, dtype=bool)
        permuted = pattern[:, np.argsort(order)]
        lower = selected_inverse(self._lu.L.tocsc(), self._lu.U.diagonal(), sparse.tril(permuted.T @ permuted))
        return (lower + sparse.tril(lower, -1).T).tocsr()[order][:, order]


class SparseWeights:
    """The inverse W of a covariance L Lᵀ, for a sparse L with a column for each independent error.

    The errors that one row has to itself make a diagonal D, of at least ``least`` squared, and the shared ones U.
    Woodbury's identity gives the inverse of D + U Uᵀ, so that the full covariance is never formed.
    """

    def __init__(self, loadings: Matrix, least: float) -> None:
        loadings = sparse.csc_matrix(loadings)
        loadings.eliminate_zeros()
        users = np.diff(loadings.indptr)
        self._own = sparse.diags(1 / (row_squares(loadings[:, users == 1]) + least**2))
        shared = loadings[:, users > 1]
        self._scaled = (self._own @ shared).tocsr()
        self._factor = Factor(
            sparse.identity(shared.shape[1]) + shared.T @ self._scaled if shared.shape[1] else shared.T
        )

    def times(self, values: Array) -> Array:
        """W times a vector, or the columns of an array."""
        return self._own @ values - self._scaled @ self._factor.solve(self._scaled.T @ values)

    def between(self, first: Matrix, second: Matrix) -> Array:
        """Aᵀ W B, for sparse A and B."""
        shared = self._factor.solve((self._scaled.T @ second).toarray())
        return (first.T @ self._own @ second).toarray() - (first.T @ self._scaled) @ shared

    def diagonal(self, rows: Matrix) -> Array:
        """The diagonal of B W Bᵀ, for a sparse B."""
        return rows.multiply(rows) @ self._own.diagonal() - self._factor.quadratic_diagonal(rows @ self._scaled)
