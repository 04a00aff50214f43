"""The test of a survey's distances against its coordinates.

On a steep sight, a distance that is too long passes for a deflection: at a slope of 1 in 2, 100 ppm is 32 cc.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.special import chdtri, fdtri

from ..numerics.sparse import SparseWeights, incidence, loading
from ..pointings import Pointings
from ..records import Array, filled
from ..units import CC, MM
from .geometry import Geometry
from .records import DeflectionSettings, Stations

#: GNSS gives each horizontal coordinate about this many times the σ of the height.
_HORIZONTAL = 0.7
#: How often sound distances are accused.
_FALSE_ALARM = 0.005
#: A common error that moves no θ by this much is not worth a word.
_NEGLIGIBLE = 1.5 * CC


@dataclass(frozen=True, eq=False)
class DistanceBias:
    """What the distances exceed the coordinates by, if that is significant and matters.

    Either a ``scale`` or a ``constant``, in metres, would explain it; the data seldom tell which. ``excess`` is the
    best fit, in metres, for each direction.
    """

    scale: float
    constant: float
    excess: Array


def distance_bias(
    stations: Stations, mean: Pointings, geometry: Geometry, usable: Array, settings: DeflectionSettings
) -> DistanceBias | None:
    """Fit a common scale, a common constant, and both, to the gaps between the distances and the coordinates."""
    candidates = np.flatnonzero(usable & (geometry.tie < 0))
    rows = candidates[np.unique(geometry.line[candidates], return_index=True)[1]]
    if not len(rows):
        return None
    gap, weights = (mean.distance - geometry.chord)[rows], _gap_weights(stations, mean, geometry, rows, settings)
    terms = np.column_stack([mean.distance, np.ones(len(mean))])
    fits = [_fit(terms[rows][:, columns], gap, weights) for columns in ([0], [1], [0, 1])]
    (scale, _), (constant, _), (both, left_by_both) = fits
    total, left = float(gap @ weights.times(gap)), min(fits[0][1], fits[1][1])
    if not _significant(total - left, left, len(rows) - 1):
        return None
    excess = terms[:, 0] * scale if left == fits[0][1] else terms[:, 1] * constant
    if len(rows) > 2 and _significant(left - left_by_both, left_by_both, len(rows) - 2):
        excess = terms @ both
    tilt = np.abs(excess * geometry.rise / (geometry.across * mean.distance))[rows]
    return DistanceBias(float(scale[0]), float(constant[0]), excess) if tilt.max() > _NEGLIGIBLE else None


def _gap_weights(
    stations: Stations, mean: Pointings, geometry: Geometry, rows: Array, settings: DeflectionSettings
) -> SparseWeights:
    """The gaps share the errors of their stations' coordinates, and each has those of its distance and centring."""
    sigma = sparse.diags(filled(stations.sigma_height, settings.sigma_height))
    ends = incidence(geometry.start[rows], geometry.end[rows], len(stations)) @ sigma
    level, azimuth = (geometry.across / mean.distance)[rows], geometry.azimuth[rows]
    shares = (
        _HORIZONTAL * level * np.cos(azimuth),
        _HORIZONTAL * level * np.sin(azimuth),
        (geometry.rise / mean.distance)[rows],
    )
    own = loading(np.hypot(settings.sigma_of_distance(mean.distance[rows]), 1 * MM))
    return SparseWeights(sparse.hstack([*(loading(share) @ ends for share in shares), own]), least=1e-6)


def _fit(design: Array, gap: Array, weights: SparseWeights) -> tuple[Array, float]:
    """The least-squares values, and the weighted squares that they leave."""
    weighted = weights.times(design)
    values = np.linalg.lstsq(design.T @ weighted, weighted.T @ gap, rcond=1e-13)[0]
    residual = gap - design @ values
    return values, max(float(residual @ weights.times(residual)), 0.0)


def _significant(gained: float, left: float, freedom: int) -> bool:
    """Whether one more unknown gains more than chance would. Rough coordinates are judged by their own scatter."""
    if freedom > 0 and left > chdtri(freedom, 0.01):
        return bool(gained / (left / freedom) > fdtri(1, freedom, 1 - _FALSE_ALARM))
    return bool(gained > chdtri(1, _FALSE_ALARM))
