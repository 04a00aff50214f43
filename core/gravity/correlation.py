"""The correlation between kriging errors at different places, as a thin factor."""

from __future__ import annotations

import numpy as np
from scipy.spatial.distance import cdist

from ..records import Array
from .kriging import Variogram
from .neighbours import NeighbourSearch
from .records import MAX_RANK, independent_factor


def error_correlation_factor(
    data: NeighbourSearch, index: Array, weights: Array, position: Array, height: Array, variogram: Variogram
) -> Array:
    """F, with rows of norm 1 or more, such that F Fᵀ is the correlation of the targets' errors.

    Target i is predicted with ``weights[i]`` from the ``data`` points ``index[i]``. A pivoted Cholesky
    decomposition stops at `MAX_RANK` columns. What it leaves is counted twice, as a common error and as
    independent ones, which errs on the safe side.
    """
    count = len(height)
    used, local = np.unique(index, return_inverse=True)
    nodes = np.vstack([data.position[used], position])
    heights = np.concatenate([data.height[used], height])
    # An error is a combination of nodes whose coefficients sum to zero, so its covariance is −aᵀ V b.
    members = np.column_stack([local.reshape(index.shape), len(used) + np.arange(count)])
    coefficients = np.column_stack([weights, -np.ones(count)])

    def between(first: Array, second: Array) -> Array:
        squared = cdist(nodes[first], nodes[second], "sqeuclidean")
        return variogram(squared, heights[first, None] - heights[second])

    variance = np.array([-row @ between(own, own) @ row for own, row in zip(members, coefficients)])
    # On top of a gravity point, only its measurement error is left.
    size = np.sqrt(np.maximum(variance, 0.0) + 1e-9)
    left = np.ones(count)
    factor = np.zeros((min(count, MAX_RANK), count))
    rank = 0
    while rank < len(factor) and left.max() > 1e-4:
        pivot = int(np.argmax(left))
        towards = between(np.arange(len(nodes)), members[pivot]) @ coefficients[pivot]
        column = -(towards[members] * coefficients).sum(axis=1) / (size * size[pivot])
        column[pivot] = 1.0
        factor[rank] = (column - factor[:rank, pivot] @ factor[:rank]) / np.sqrt(left[pivot])
        left = np.maximum(left - factor[rank] ** 2, 0.0)
        rank += 1
    return np.column_stack([factor[:rank].T, np.sqrt(left), independent_factor(np.sqrt(left) * (left > 1e-4))])
