"""The mean of a direction's two faces, and its σ: equations (P1) and (P2) of docs/methods.md."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from ..errors import Notice
from ..flags import Flags
from ..i18n import tr
from ..numerics.statistics import group_mean, group_median
from ..records import Array, filled
from ..units import CC, DEGREE, GON

#: No instrument in working order has a larger index error.
MAX_INDEX_ERROR = 500 * CC


@dataclass(frozen=True, eq=False)
class Faces:
    """For each direction: the ``mean`` angle and the ``count`` of pointings in each face, and its ``station``.

    The two columns are faces 1 and 2. Angles read in face 2 are already taken from the full circle.
    """

    mean: Array
    count: Array
    station: Array

    @classmethod
    def of(cls, zenith: Array, in_face_two: Array, direction: Array, station: Array) -> Faces:
        """From the pointings' angles, which are NaN where a pointing is not used."""
        cell, cells = 2 * direction + in_face_two, 2 * len(station)
        count = np.bincount(cell, ~np.isnan(zenith), cells)
        return cls(group_mean(zenith, cell, cells).reshape(-1, 2), count.reshape(-1, 2), station)

    @property
    def index_error(self) -> Array:
        """i of (P1), whose 400 gon − z₂ is the second column. NaN where one face only was read."""
        return (self.mean[:, 0] - self.mean[:, 1]) / 2

    @property
    def freedom(self) -> Array:
        """The pointings that are to spare, once each face has its mean."""
        return self.count.sum(axis=1) - (self.count > 0).sum(axis=1)

    @property
    def variance_gain(self) -> Array:
        """The variance of the mean over that of one pointing, in (P2)."""
        read = self.count > 0
        return (read / np.maximum(self.count, 1)).sum(axis=1) / np.maximum(read.sum(axis=1), 1) ** 2

    def flag_mismatches(self, flags: Flags) -> None:
        """Flag the directions whose two faces do not add up to a full circle."""
        index_error = self.index_error
        for row in np.flatnonzero(np.abs(index_error) > MAX_INDEX_ERROR):
            flags.add("blunder", row, _faces_note(index_error[row]))

    def index_to_apply(self, trusted: Array) -> Array:
        """Each direction's own index error, or else the median of its station's ``trusted`` ones, or else NaN."""
        of_stations = group_median(np.where(trusted, self.index_error, np.nan), self.station, len(self.station))
        return filled(self.index_error, of_stations[self.station])

    def zenith(self, index_error: Array) -> Array:
        """z of (P1), from face 1, or from face 2 where that alone was read."""
        return filled(self.mean[:, 0] - index_error, self.mean[:, 1] + index_error)


def pointing_variance(faces: Faces, stated: Array, squares: Array, usable: Array) -> tuple[Array, list[Notice]]:
    """The ``stated`` variance of a pointing, raised to the observed one where that is larger at the 1 % level.

    ``squares`` is each direction's sum of squared residuals. The whole survey is tested first, then each direction.
    """
    notices, variance = [], stated
    pooled, total_freedom = _pooled_squares(faces, stated, squares, usable)
    if total_freedom and pooled > chdtri(total_freedom, 0.01):
        text = tr(
            "The pointings scatter {ratio:.1f} times more than their stated σ. Their own scatter is used instead.",
            ratio=float(np.sqrt(pooled / total_freedom)),
        )
        notices.append(Notice(text, warning=False, kind="scatter"))
        variance = stated * pooled / total_freedom
    freedoms, which = np.unique(np.maximum(faces.freedom, 1), return_inverse=True)
    noisy = squares / variance > chdtri(freedoms, 0.01)[which]
    return np.where(noisy, squares / freedoms[which], variance), notices


def _pooled_squares(faces: Faces, stated: Array, squares: Array, usable: Array) -> tuple[float, int]:
    """The survey's sum of squares over the stated variances, and its degrees of freedom."""
    # With one set, the only sign of noise is how the index error varies between a station's directions.
    index_error = np.where(usable & (faces.freedom == 0), faces.index_error, np.nan)
    of_station = group_mean(index_error, faces.station, len(usable))[faces.station]
    index_squares = 2 * np.nan_to_num(index_error - of_station) ** 2
    stations = faces.station[~np.isnan(index_error)]
    index_freedom = len(stations) - len(np.unique(stations))
    pooled = float(np.sum(((squares + index_squares) / stated)[usable]))
    return pooled, int(faces.freedom[usable].sum()) + index_freedom


def _faces_note(index_error: float) -> str:
    total = 2 * np.pi + 2 * index_error
    if abs(total - 360 * GON) < GON:
        return tr("The two faces add up to 360: the angles are in degrees, not gon. Change the angle unit.")
    return tr(
        "The two faces add up to {gon:.3f} gon ({degrees:.3f}°), not a full circle. Check the angles and their unit.",
        gon=float(total / GON),
        degrees=float(total / DEGREE),
    )
