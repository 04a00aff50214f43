"""Chosen entries of the inverse of a sparse matrix, from its factors L D Lᵀ.

This is the recurrence of Takahashi, Fagan and Chin (1973), taken a block of columns J at a time. With I the rows that
L fills below the block, and Y = L_IJ L_JJ⁻¹, the inverse Z follows from the last block backwards:

    Z_IJ = −Z_II Y        Z_JJ = L_JJ⁻ᵀ D_J⁻¹ L_JJ⁻¹ − Yᵀ Z_IJ
"""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from ..records import Array

#: A column joins the block before it if that adds no more than so many zeros to the block's last column.
_PADDING = 8


def selected_inverse(lower: Any, pivots: Array, wanted: Any) -> Any:
    """The inverse of L D Lᵀ at the entries of ``wanted``, which lie on or below the diagonal. L is by columns."""
    wanted = sparse.csc_matrix(wanted, dtype=float)
    lower.sort_indices()
    bounds = _block_bounds(lower)
    patterns, parents = _block_patterns(lower, wanted, bounds)
    waiting = np.bincount(parents[parents >= 0], minlength=len(parents))
    # A block's front is Z on its pattern squared. Its children read their Z_II from it.
    fronts: dict[int, Array] = {}
    for block in reversed(range(len(parents))):
        first, last, pattern, parent = bounds[block], bounds[block + 1], patterns[block], parents[block]
        width, columns = last - first, np.zeros((len(pattern), last - first))
        stored, places = _places(lower, first, last, pattern)
        columns[places] = lower.data[stored]
        unit_inverse = lapack.dtrtri(columns[:width], lower=True)[0]
        front = np.empty((len(pattern), len(pattern)))
        front[:width, :width] = unit_inverse.T / pivots[first:last] @ unit_inverse
        if parent >= 0:
            in_parent = np.searchsorted(patterns[parent], pattern[width:])
            below = front[width:, width:] = fronts[parent][in_parent][:, in_parent]
            multipliers = columns[width:] @ unit_inverse
            beside = front[width:, :width] = -below @ multipliers
            front[:width, width:] = beside.T
            front[:width, :width] -= multipliers.T @ beside
            waiting[parent] -= 1
            if not waiting[parent]:
                del fronts[parent]
        stored, places = _places(wanted, first, last, pattern)
        wanted.data[stored] = front[places]
        if waiting[block]:
            fronts[block] = front
    return wanted


def _places(matrix: Any, first: int, last: int, pattern: Array) -> tuple[slice, tuple[Array, Array]]:
    """Where the entries of some columns are stored, and their rows and columns in the block."""
    starts = matrix.indptr[first : last + 1]
    stored = slice(starts[0], starts[-1])
    column = np.repeat(np.arange(last - first), starts[1:] - starts[:-1])
    return stored, (np.searchsorted(pattern, matrix.indices[stored]), column)


def _block_bounds(lower: Any) -> list[int]:
    """The first column of each block, then the size. A block's columns follow each other, and fill the same rows."""
    counts, size = np.diff(lower.indptr), lower.shape[0]
    next_row = lower.indices[np.minimum(lower.indptr[:-2] + 1, lower.nnz - 1)]
    continues = (counts[:-1] > 1) & (next_row == np.arange(1, size)) & (counts[1:] < counts[:-1] + _PADDING)
    return [0, *(np.flatnonzero(~continues) + 1).tolist(), size]


def _block_patterns(lower: Any, wanted: Any, bounds: list[int]) -> tuple[list[Array], Array]:
    """Each block's rows, its own first, grown to hold those of its children. Also each block's parent, or −1."""
    block_of = np.repeat(np.arange(len(bounds) - 1), np.diff(bounds))
    inherited: list[list[Array]] = [[] for _ in bounds[1:]]
    patterns, parents, filled = [], np.full(len(inherited), -1), np.zeros(lower.shape[0], dtype=bool)
    for block, (first, last) in enumerate(zip(bounds, bounds[1:])):
        own = [matrix.indices[matrix.indptr[first] : matrix.indptr[last]] for matrix in (lower, wanted)]
        filled[np.concatenate(own + inherited[block])] = True
        pattern = first + np.flatnonzero(filled[first:])
        filled[pattern] = False
        if len(below := pattern[last - first :]):
            parents[block] = block_of[below[0]]
            inherited[parents[block]].append(below)
        patterns.append(pattern)
    return patterns, parents
