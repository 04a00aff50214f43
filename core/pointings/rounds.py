"""Reduction of readings over their faces and sets: directions by round, zenith angles and distances by sight.

A direction is reduced as a zenith angle is, by (P1) and (P2) of docs/methods.md. Its collimation stands for the index
error. Readings that have their own σ stay apart, unless they are in both faces.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..ellipsoid import MEAN_RADIUS
from ..errors import Notice
from ..numerics.statistics import group_mean, group_median
from ..records import KEEP, Array, filled, number_keys
from ..units import CC, MM
from .faces import MAX_INDEX_ERROR, Faces, pointing_variance
from .readings import Readings
from .records import PointingSettings
from .screening import angle_outliers

#: Between two sets, the circle was turned if the directions differ by more than this.
_TURNED = 100 * CC


@dataclass(frozen=True, eq=False)
class Means:
    """One row a reduced value. It quotes the ``first`` of its ``count`` readings, by their row in the `Readings`.

    ``sigma`` comes from the pointings alone. ``face_error`` is half the gap between the faces. ``one_face`` is +1 or −1
    where that error is unknown, in face 1 or 2. ``dropped`` maps each outlying reading to its gap from the others.
    """

    first: Array
    value: Array
    sigma: Array
    count: Array
    face_error: Array
    scatter: Array
    one_face: Array
    dropped: dict[int, float]
    notices: list[Notice]


def wrapped(angle: Array) -> Array:
    """The same angle, from −π to π."""
    return (angle + np.pi) % (2 * np.pi) - np.pi


class Reduction:
    """The readings of a survey, none of which is left out, with their faces, sights and rounds."""

    def __init__(self, readings: Readings, settings: PointingSettings) -> None:
        self._readings, self._settings = readings, settings
        heights = np.nan_to_num([readings.instrument_height, readings.target_height]).tolist()
        #: Each reading's set-up, and its sight, which joins two set-ups.
        self.setup = number_keys(zip(readings.station, heights[0], readings.date))[0]
        self.sight = number_keys(zip(self.setup.tolist(), readings.target, heights[1], readings.back))[0]
        # Two files may number their rounds alike.
        sources = np.where(readings.round == "", "", readings.source)
        stated = number_keys(zip(readings.station, readings.round, readings.date, sources))[0]
        self._face_two = _faces(readings, stated)
        self._direction = readings.direction - np.pi * (self._face_two & (readings.back == ""))
        #: The readings of one round share an orientation.
        self.round = _split_where_turned(stated, readings, self._direction)
        lengths = filled(readings.distance, readings.horizontal)
        self._length = filled(group_median(lengths, self.sight, len(readings))[self.sight], 100.0)

    def directions(self) -> Means:
        """In face 1."""
        readings, zenith = self._readings, filled(self._readings.zenith, np.pi / 2)
        group = number_keys(zip(self.round.tolist(), self.sight.tolist()))[0]
        east, north = (group_mean(part(self._direction), group, len(group))[group] for part in (np.sin, np.cos))
        middle = np.arctan2(east, north)
        # A tilt of the trunnion axis parts the faces on steep sights.
        tilt = self._settings.sigma_index / np.tan(np.clip(zenith % np.pi, 0.05, np.pi - 0.05))
        return self._angles(middle + wrapped(self._direction - middle), readings.sigma_direction, group, tilt)

    def zeniths(self) -> Means:
        """In face 1."""
        zenith = np.minimum(self._readings.zenith, 2 * np.pi - self._readings.zenith)
        refraction = self._settings.sigma_asymmetry * self._length / MEAN_RADIUS / 2
        return self._angles(zenith, self._readings.sigma_zenith, self.sight, refraction)

    def lengths(self, measured: Array) -> Means:
        """A column of distances, with the settings' scale and constant. Their mean is no better than one of them."""
        settings, rows = self._settings, np.flatnonzero(measured > 0)
        length = measured[rows] * (1 + settings.scale_correction) + settings.constant_correction
        group = self._groups(rows, self.sight, self._readings.sigma_distance)
        gap = length - group_median(length, group, len(rows))[group]
        outlying = np.abs(gap) > np.maximum(10 * settings.sigma_of_distance(length), 10 * MM)
        group, first, dropped = self._without(rows, group, outlying)
        kept, nothing = np.where(dropped, np.nan, length), np.full(len(first), np.nan)
        mean, count = group_mean(kept, group, len(first)), np.bincount(group, ~dropped, len(first))
        squares = np.bincount(group, np.nan_to_num(kept - mean[group]) ** 2, len(first))
        return Means(
            first=rows[first],
            value=mean,
            sigma=self._readings.sigma_distance[rows[first]],
            count=count,
            face_error=nothing,
            scatter=np.sqrt(squares / np.where(count > 1, count - 1, np.nan)),
            one_face=np.zeros(len(first)),
            dropped=dict(zip(rows[dropped].tolist(), gap[dropped].tolist())),
            notices=[],
        )

    def _angles(self, angles: Array, own: Array, groups: Array, unsteady: Array) -> Means:
        """``unsteady`` is what a sound reading may differ by, besides its pointing."""
        rows, settings = np.flatnonzero(~np.isnan(angles)), self._settings
        angle, face_two, stated = angles[rows], self._face_two[rows], filled(own[rows], settings.sigma_pointing)
        group = self._groups(rows, groups, own)
        spread = np.sqrt(stated**2 + (0.1 * MM / self._length[rows]) ** 2 + unsteady[rows] ** 2)
        setups = self._setups(rows[number_keys(group.tolist())[1]])
        gap = angle_outliers(angle, face_two, group, setups, spread) if len(rows) else angle
        # Two faces that cannot belong together are two observations, of which the adjustment finds the wrong one.
        mismatched = np.abs(Faces.of(np.where(gap, np.nan, angle), face_two, group, setups).index_error)
        group, first, dropped = self._without(rows, group, (gap != 0) | (mismatched > MAX_INDEX_ERROR)[group])

        faces = Faces.of(np.where(dropped, np.nan, angle), face_two, group, self._setups(rows[first]))
        error = faces.index_to_apply(trusted=np.ones(len(first), dtype=bool))
        in_face_two = faces.count[:, 1] > 0
        unknown = np.isnan(error) & (in_face_two | (not settings.given_as_means))
        error = np.nan_to_num(error)
        mean = faces.zenith(error)
        residual = np.where(dropped, 0.0, angle - np.where(face_two, -1, 1) * error[group] - mean[group])
        squares = np.bincount(group, residual**2, len(first))
        variance = np.maximum(group_mean(stated**2, group, len(first)), (0.001 * CC) ** 2)
        is_default = np.isnan(own[rows[first]])
        observed, notices = pointing_variance(faces, variance, squares, is_default)
        return Means(
            first=rows[first],
            value=mean,
            sigma=np.sqrt(np.where(is_default, observed, variance) * faces.variance_gain),
            count=faces.count.sum(axis=1),
            face_error=faces.index_error,
            scatter=np.sqrt(squares / np.where(faces.freedom, faces.freedom, np.nan)),
            one_face=unknown * np.where(in_face_two, -1.0, 1.0),
            dropped=dict(zip(rows[dropped].tolist(), gap[dropped].tolist())),
            notices=notices,
        )

    def _setups(self, rows: Array) -> Array:
        return np.unique(self.setup[rows], return_inverse=True)[1]

    def _groups(self, rows: Array, groups: Array, own: Array) -> Array:
        group = groups[rows]
        in_two = group_mean(self._face_two[rows].astype(float), group, len(groups))[group]
        apart = ~np.isnan(own[rows]) & (in_two % 1 == 0)
        return number_keys(np.where(apart, -1 - rows, group).tolist())[0]

    def _without(self, rows: Array, group: Array, outlying: Array) -> tuple[Array, Array, Array]:
        """New groups, the first sound row of each, and the mask of those dropped.

        Where half of a group stands out, nothing here tells which half is right, so each reading stays on its own.
        """
        outlying = outlying & (self._readings.use[rows] != KEEP)
        split = (2 * np.bincount(group, outlying) >= np.bincount(group))[group]
        group, first = number_keys(np.where(split, -1 - rows, group).tolist())
        dropped = outlying & ~split
        sound = np.flatnonzero(~dropped)[::-1]
        first[group[sound]] = sound
        return group, first, dropped


def _faces(readings: Readings, rounds: Array) -> Array:
    """Mask of face 2. Without a zenith angle, the round's first direction to each target is taken to be in face 1."""
    target, first = number_keys(zip(rounds.tolist(), readings.target, readings.back))
    opposite = np.abs(wrapped(readings.direction - readings.direction[first[target]])) > 0.99 * np.pi
    return np.where(
        np.isnan(readings.zenith), opposite != (readings.zenith[first[target]] > np.pi), readings.zenith > np.pi
    )


def _split_where_turned(rounds: Array, readings: Readings, direction: Array) -> Array:
    """The rounds, with a new one wherever the circle was turned: two targets in a row have then moved alike."""
    rows = np.flatnonzero(~np.isnan(direction) & (readings.back == ""))
    target, first = number_keys(zip(rounds[rows].tolist(), readings.target[rows]))
    moved = np.abs(wrapped(direction[rows] - direction[rows[first[target]]])) > _TURNED
    part = np.zeros(len(rounds), dtype=np.int64)
    for number in np.unique(rounds[rows[moved]]):
        own, earlier = rows[rounds[rows] == number].tolist(), dict[str, float]()
        for place, row in enumerate(own):
            following = (later for later in own[place:] if readings.target[later] in earlier)
            shifts: dict[str, float] = {}
            for later in following if readings.target[row] in earlier else ():
                shifts.setdefault(readings.target[later], direction[later] - earlier[readings.target[later]])
                if len(shifts) == 2:
                    break
            one, other = [*shifts.values(), 0.0, 0.0][:2]
            if min(abs(wrapped(np.array([one, other])))) > _TURNED > abs(wrapped(np.array(one - other))):
                part[own[place:]] += 1
                earlier = {}
            earlier.setdefault(readings.target[row], direction[row])
    return number_keys(zip(rounds.tolist(), part.tolist()))[0]
