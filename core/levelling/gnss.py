"""The check of a levelling against GNSS heights and a geoid grid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..ellipsoid import geodesic
from ..flags import Flags
from ..geoid import Interpolator, sample_at
from ..grid import Grid
from ..records import Array
from ..units import COVERAGE_95
from .results import LevellingResult

#: A grid's error in a height difference grows with the distance, up to about this, in metres.
_MAX_SIGMA_GEOID = 0.02


@dataclass(frozen=True, eq=False)
class GnssCheck:
    """A row for each mark with an ellipsoidal height, from ``start``, the first such mark of its part.

    ``gnss`` is Δh − ΔN. ``before`` is that minus Δn, and ``after`` that minus Δn + Ω, in metres.
    """

    start: Array
    end: Array
    gnss: Array
    before: Array
    after: Array
    sigma: Array
    flags: Flags


def check_with_gnss(result: LevellingResult, geoid: Grid) -> GnssCheck:
    """Compare Δh − ΔN with the levelling. The grid must belong to the height system computed.

    The grid is a geoid in metres, of the same kind as the heights. Only marks with an ellipsoidal height are compared,
    and it takes two. The gaps come back in metres.
    """
    marks, found, origin = result.layout.marks, result.marks, result.layout.origin
    rows = np.flatnonzero(~np.isnan(marks.ellipsoidal_height) & ~result.layout.placed)
    sample = sample_at(geoid, marks.longitude, marks.latitude, Interpolator.BILINEAR)
    altitude = marks.ellipsoidal_height - sample.height
    first: dict[int, int] = {}
    for row in sorted(rows, key=lambda row: (np.isnan(altitude[row]), row != origin[row])):
        first.setdefault(origin[row], row)
    end = np.array([row for row in rows if row != first[origin[row]]], dtype=np.int64)
    start = np.array([first[origin[row]] for row in end], dtype=np.int64)
    gnss = altitude[end] - altitude[start]
    before = gnss - (found.levelled[end] - found.levelled[start])
    after = before - (found.omega[end] - found.omega[start])
    apart = geodesic(marks.longitude[start], marks.latitude[start], marks.longitude[end], marks.latitude[end])[1]
    of_geoid = np.minimum((sample.sigma[start] + sample.sigma[end]) / 2 * apart, _MAX_SIGMA_GEOID)
    of_levelling = found.sigma_levelled**2 + found.sigma_omega**2
    sigma = np.sqrt(2 * result.settings.sigma_gnss**2 + of_geoid**2 + of_levelling[start] + of_levelling[end])
    flags = Flags(len(end))
    flags.add("off_grid", np.isnan(gnss))
    flags.add("not_a_geoid", np.full(flags.count, geoid.doubtful))
    flags.add("disagrees", np.abs(after) > COVERAGE_95 * sigma)
    return GnssCheck(start, end, gnss, before, after, sigma, flags)
