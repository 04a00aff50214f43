"""Pointings that stand out from the others of their direction."""

from __future__ import annotations

import numpy as np

from ..ellipsoid import MEAN_RADIUS
from ..flags import Flags
from ..i18n import tr
from ..numerics.statistics import MAD_TO_SIGMA, group_median
from ..records import KEEP, Array, filled
from ..units import CC, MM
from .records import Pointings, PointingSettings

_OUTLIER = 5.0


def screen_pointings(
    pointings: Pointings, other_setup: Array, direction: Array, station: Array, settings: PointingSettings
) -> Flags:
    """Flag the outliers among pointings already brought to their direction's heights, each in its own face.

    ``other_setup`` masks those that were read at other heights. ``station`` numbers each direction's station.
    """
    count, face_two = len(station), pointings.zenith > np.pi
    zenith = np.where(face_two, 2 * np.pi - pointings.zenith, pointings.zenith)
    typical = group_median(pointings.distance, direction, count)[direction]
    # What a sound pointing may differ by: its own σ, aiming at 0.1 mm, another set-up, refraction between sets.
    lateral = np.where(other_setup, 2 * settings.sigma_setup, 0.1 * MM)
    spread = np.sqrt(
        filled(pointings.sigma_zenith, settings.sigma_pointing) ** 2
        + (lateral / typical) ** 2
        + (settings.sigma_asymmetry * typical / MEAN_RADIUS / 2) ** 2
    )
    off_angle = angle_outliers(zenith, face_two, direction, station, spread)
    off_length = pointings.distance - typical
    too_long = np.abs(off_length) > np.maximum(10 * settings.sigma_of_distance(typical), 10 * MM)
    flags = Flags(len(pointings))
    for row in np.flatnonzero(((off_angle != 0) | too_long) & (pointings.use != KEEP)):
        flags.add("blunder", row, outlier_note(off_angle[row], off_length[row], typical[row]))
    return flags


def angle_outliers(zenith: Array, face_two: Array, direction: Array, station: Array, spread: Array) -> Array:
    """How far each outlying pointing is from its direction's median; 0 for the others."""
    count, cell = len(station), 2 * direction + face_two
    faces = group_median(zenith, cell, 2 * count).reshape(count, 2)
    in_face = np.bincount(cell, ~np.isnan(zenith), 2 * count).reshape(count, 2)
    own_index = (faces[:, 0] - faces[:, 1]) / 2
    # With fewer than three pointings a face, an outlier would pass for an index error: take the station's.
    few = in_face.min(axis=1) < 3
    index = np.nan_to_num(np.where(few, group_median(own_index, station, count)[station], own_index))
    corrected = zenith - np.where(face_two, -1, 1) * index[direction]
    residual = corrected - group_median(corrected, direction, count)[direction]
    ratio = np.abs(residual) / np.hypot(spread, (3 * CC * (few & ~np.isnan(own_index)))[direction] + 0.01 * CC)
    # A lone pair of faces tells the noise too, where its station has enough others to fix the index error.
    compared = ~np.isnan(own_index) & (np.bincount(station, ~np.isnan(own_index))[station] > 2)
    telling = ratio[((in_face.sum(axis=1) > 2) | compared)[direction] & (ratio > 1e-6)]
    scale = max(1.0, MAD_TO_SIGMA * float(np.median(telling))) if len(telling) >= 12 else 1.0
    # A direction that is noisy throughout has no outliers, only a large scatter.
    own_scale = np.where(in_face.sum(axis=1) >= 6, MAD_TO_SIGMA * group_median(ratio, direction, count), 0.0)
    return np.where(ratio > _OUTLIER * np.maximum(scale, own_scale)[direction], residual, 0.0)


def outlier_note(angle: float, length: float, distance: float) -> str:
    """How far a pointing is from the others: by its zenith ``angle`` if that is not 0, else by its ``length``."""
    if not angle:
        return tr("Its distance is {length:.0f} mm from the others.", length=float(abs(length) / MM))
    note, height = (
        tr("Its angle is {angle:.0f} cc from the others.", angle=float(abs(angle) / CC)),
        abs(angle) * distance,
    )
    if height < 5 * MM:
        return note
    return note + " " + tr("That is {height:.0f} mm at the prism: check its height.", height=float(height / MM))
