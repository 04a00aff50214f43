"""The gravity points nearest to a place, in that place's horizontal plane."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..flags import Flags
from ..records import Array


@dataclass(frozen=True, eq=False)
class Neighbours:
    """A row for each target, nearest first: the points' indices, distances, and offsets as east + i·north."""

    index: Array
    distance: Array
    offset: Array
    rise: Array

    def extrapolated(self) -> Array:
        """Two columns: the target is outside its neighbours' convex hull, and outside their range of heights."""
        angles = np.sort(np.angle(self.offset), axis=1)
        widest_gap = np.diff(angles, axis=1, append=angles[:, :1] + 2 * np.pi).max(axis=1)
        in_plan = (widest_gap > np.pi + 1e-6) & (self.distance[:, 0] > 1.0)
        return np.column_stack([in_plan, (self.rise.min(axis=1) > 0.5) | (self.rise.max(axis=1) < -0.5)])


def extrapolation_flags(extrapolated: Array) -> Flags:
    """The flags for the columns of `Neighbours.extrapolated`."""
    flags = Flags(len(extrapolated))
    flags.add("extrapolated_plan", extrapolated[:, 0] > 0)
    flags.add("extrapolated_height", extrapolated[:, 1] > 0)
    return flags


class NeighbourSearch:
    """Points by their geocentric position on the ellipsoid, and their altitude."""

    def __init__(self, position: Array, height: Array) -> None:
        self.position, self.height = position, height
        self._tree = cKDTree(position, balanced_tree=False)

    def around(self, position: Array, height: Array, count: int, skip: int = 0) -> Neighbours:
        """Up to ``count`` neighbours of each target, after the ``skip`` nearest."""
        distance, index = self._tree.query(position, range(skip + 1, min(count + skip, len(self.height)) + 1))
        longitude = np.arctan2(position[:, 1], position[:, 0])
        east = np.column_stack([-np.sin(longitude), np.cos(longitude), np.zeros(len(position))])
        north = np.cross(position / np.linalg.norm(position, axis=1, keepdims=True), east)
        planar = (self.position[index] - position[:, None]) @ np.stack([east, north], axis=-1)
        # The chord gives the length, so that points on the far side of the Earth do not fold back.
        offset = planar[..., 0] + 1j * planar[..., 1]
        offset *= distance / np.maximum(np.abs(offset), 1e-9)
        return Neighbours(index, distance, offset, self.height[index] - height[:, None])

    def others(self, rows: Array, count: int) -> Neighbours:
        """The neighbours of some of the points themselves, each leaving itself out."""
        return self.around(self.position[rows], self.height[rows], count, skip=1)


def number_sites(position: Array) -> Array:
    """Give one number to marks that stand together: within 2 % of the set's spacing, between 1 and 250 m."""
    distinct, mark_to_distinct = np.unique(np.round(position, 1), axis=0, return_inverse=True)
    tree = cKDTree(distinct, balanced_tree=False)
    sample = distinct[:: max(1, len(distinct) // 2000)]
    spacing = np.median(tree.query(sample, [min(9, len(distinct))])[0])
    radius = float(np.clip(0.02 * spacing, 1.0, 250.0))
    # Only a few links a mark, so that a dense survey inside a sparse set costs linear time.
    distance, index = tree.query(distinct, range(1, 9), distance_upper_bound=radius)
    rows, ranks = np.nonzero(np.isfinite(distance))
    links = coo_matrix((np.ones(len(rows)), (rows, index[rows, ranks])), shape=(len(distinct),) * 2)
    count, site = connected_components(links, directed=False)
    # A chain of close marks, such as a profile, is no site: cut it into cells of the same radius.
    first = distinct[np.unique(site, return_index=True)[1]]
    chain = np.bincount(site, np.linalg.norm(distinct - first[site], axis=1) > 2 * radius, count)[site] > 0
    if chain.any():
        site[chain] = count + np.unique(distinct[chain] // radius, axis=0, return_inverse=True)[1].ravel()
        site = np.unique(site, return_inverse=True)[1]
    return site[mark_to_distinct.ravel()]
