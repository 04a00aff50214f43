"""Reciprocal pairs, whose mean is free of refraction."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from scipy import sparse

from ..numerics.sparse import Matrix
from ..records import Array
from .geometry import Geometry


def find_partners(geometry: Geometry, usable: Array) -> Array:
    """Each direction's opposite, or −1. Sights to stations pair with each other first, as do eccentric ones."""
    partner = np.full(len(usable), -1)
    rows = np.flatnonzero(usable)
    for kinds in ((geometry.tie >= 0)[rows], np.zeros(len(rows), dtype=bool)):
        waiting: dict[tuple[int, int, bool], list[int]] = defaultdict(list)
        ends = zip(rows.tolist(), geometry.start[rows].tolist(), geometry.end[rows].tolist(), kinds.tolist())
        for row, start, end, kind in ends:
            if partner[row] < 0:
                if opposite := waiting[end, start, kind]:
                    partner[row] = opposite.pop()
                    partner[partner[row]] = row
                else:
                    waiting[start, end, kind].append(row)
    return partner


def pair_means(partner: Array, lever: Array) -> Matrix:
    """The matrix that turns t = θ + k·lever, read at both ends, into θ, by (D2). Unpaired rows stay as they are.

    Each end is weighed by the other's lever, so that k cancels. With equal levers, this is (t₁ − t₂)/2.
    """
    rows = np.arange(len(partner))
    paired = rows[partner >= 0]
    own = np.ones(len(rows))
    own[paired] = lever[partner[paired]] / (lever[paired] + lever[partner[paired]])
    entries = np.concatenate([own, own[paired] - 1])
    places = np.concatenate([rows, paired]), np.concatenate([rows, partner[paired]])
    return sparse.csr_matrix((entries, places), shape=(len(rows), len(rows)))
