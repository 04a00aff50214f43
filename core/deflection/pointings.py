"""Reduction of pointings, in any number of sets and both faces, to one zenith angle and distance a direction."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from ..ellipsoid import MEAN_RADIUS
from ..errors import InputError, Notice, raise_problems
from ..flags import Flags
from ..i18n import tr
from ..records import KEEP, LEAVE_OUT, Array, filled, number_keys
from ..statistics import MAD_TO_SIGMA, group_mean, group_median
from ..units import CC, DEGREE, GON, MM
from .records import DeflectionSettings, Pointings

#: No instrument in working order has a larger index error.
_MAX_INDEX_ERROR = 500 * CC
_OUTLIER = 5.0


@dataclass(frozen=True, eq=False)
class Directions:
    """One row for each station and target, in order of first appearance.

    ``mean`` holds the reduced values, in face 1, at the heights of one of the direction's pointings, whose
    row it quotes; its ``sigma_zenith`` is that of the mean. ``scatter`` is the standard deviation of one
    pointing. ``direction``, ``residual`` and ``pointing_flags`` have a row for each of the ``pointings``.
    """

    mean: Pointings
    count: Array
    index_error: Array
    scatter: Array
    flags: Flags
    pointings: Pointings
    direction: Array
    residual: Array
    pointing_flags: Flags
    notices: list[Notice]

    def __len__(self) -> int:
        return len(self.mean)

    @property
    def usable(self) -> Array:
        """Mask of the directions that are neither blunders nor left out."""
        return ~(self.flags["blunder"] | self.flags["excluded"])


def reduce_pointings(pointings: Pointings, settings: DeflectionSettings | None = None) -> Directions:
    """Bring each direction's pointings to common heights, drop outliers, and average the two faces."""
    settings = settings or DeflectionSettings()
    if not len(pointings):
        raise InputError(tr("There is no sight. Add at least one."))
    pointings.check()
    direction, first = number_keys(zip(pointings.station, pointings.target))
    count = len(first)
    wanted = pointings.use != LEAVE_OUT
    taken_out = np.bincount(direction, wanted, count) == 0
    # A direction that is left out whole is still reduced, to show what it would give.
    sound = np.abs(np.sin(pointings.zenith)) > 1e-3
    active = wanted | (taken_out[direction] & sound & ~(pointings.distance <= 0))
    rows = np.flatnonzero(active)[::-1]
    first[direction[rows]] = rows
    reference = pointings.take(first)
    face_two = pointings.zenith > np.pi
    zenith, distance, borrowed = _at_reference_heights(pointings, reference, direction, active)
    station = number_keys(reference.station)[0]
    sigma = filled(pointings.sigma_zenith, settings.sigma_pointing)

    pointing_flags, flags = Flags(len(pointings)), Flags(count)
    pointing_flags.add("excluded", ~wanted)
    flags.add("excluded", taken_out)
    flags.add("borrowed", borrowed)
    kept = np.bincount(direction, pointings.use == KEEP, count) > 0
    flags.add("kept", kept)

    # What a sound pointing may differ by: its own σ, aiming at 0.1 mm, refraction between sets, another set-up.
    length = group_mean(distance, direction, count)[direction]
    other_setup = (pointings.instrument_height != reference.instrument_height[direction]) | (
        pointings.target_height != reference.target_height[direction]
    )
    lateral = np.where(other_setup, 2 * settings.sigma_setup, 0.1 * MM)
    spread = np.sqrt(sigma**2 + (lateral / length) ** 2 + (settings.sigma_asymmetry * length / MEAN_RADIUS / 2) ** 2)
    off_angle = _angle_outliers(zenith, face_two, direction, station, spread)
    measured = np.where(np.isnan(pointings.distance), np.nan, distance)
    off_length = measured - group_median(measured, direction, count)[direction]
    off_length[~(np.abs(off_length) > np.maximum(10 * settings.sigma_of_distance(length), 10 * MM))] = 0.0
    outlying = ((off_angle != 0) | (off_length != 0)) & (pointings.use != KEEP)
    sizes, outliers = np.bincount(direction, active, count), np.bincount(direction, outlying, count)
    split = (outliers > 0) & (2 * outliers >= sizes)
    for row in np.flatnonzero(outlying):
        pointing_flags.add("blunder", row, _outlier_note(off_angle[row], off_length[row], length[row]))
    flags.add("blunder_pointing", (outliers > 0) & ~split)
    dropped = outlying & ~split[direction]

    good = np.where(dropped, np.nan, zenith)
    cell = 2 * direction + face_two
    faces = group_mean(good, cell, 2 * count).reshape(count, 2)
    in_face = np.bincount(cell, ~np.isnan(good), 2 * count).reshape(count, 2)
    index_error = (faces[:, 0] - faces[:, 1]) / 2
    for row in np.flatnonzero(np.abs(index_error) > _MAX_INDEX_ERROR):
        flags.add("blunder", row, _faces_note(index_error[row]))
    flags.add("blunder", split, tr("The pointings of this sight disagree. Check their heights, angles and distances."))
    for row in np.flatnonzero(dropped):
        note = tr("Row {row}: {cause}", row=pointings.row[row], cause=pointing_flags.notes[int(row)])
        flags.notes.setdefault(int(direction[row]), note)
    trusted = np.where(flags["blunder"], np.nan, index_error)
    applied = filled(index_error, np.nan_to_num(group_median(trusted, station, count)[station]))
    mean_zenith = filled(faces[:, 0] - applied, faces[:, 1] + applied)
    residual = zenith - np.where(face_two, -1, 1) * applied[direction] - mean_zenith[direction]

    face_count = (in_face > 0).sum(axis=1)
    freedom = in_face.sum(axis=1) - face_count
    squares = np.bincount(direction, np.where(np.isnan(good), 0.0, residual**2), count)
    prior = group_mean(np.where(active, sigma**2, np.nan), direction, count)
    variance, notices = _pointing_variance(prior, squares, freedom, ~(flags["blunder"] | taken_out))
    gain = ((in_face > 0) / np.maximum(in_face, 1)).sum(axis=1) / np.maximum(face_count, 1) ** 2
    mean = Pointings(
        reference.station,
        reference.target,
        reference.instrument_height,
        reference.target_height,
        filled(group_mean(np.where(dropped, np.nan, measured), direction, count), length[first]),
        mean_zenith,
        sigma_zenith=np.sqrt(variance * gain),
        k=filled(group_mean(np.where(active, pointings.k, np.nan), direction, count), settings.k),
        sigma_k=filled(group_mean(np.where(active, pointings.sigma_k, np.nan), direction, count), settings.sigma_k),
        azimuth=reference.azimuth,
        source=reference.source,
        row=reference.row,
    )
    scatter = np.sqrt(squares / np.where(freedom, freedom, np.nan))
    counts = in_face.sum(axis=1).astype(int)
    return Directions(
        mean, counts, index_error, scatter, flags, pointings, direction, residual, pointing_flags, notices
    )


def _at_reference_heights(
    pointings: Pointings, reference: Pointings, direction: Array, active: Array
) -> tuple[Array, Array, Array]:
    """Face-1 zenith angle and distance as if read at the reference heights, and the directions without a distance."""
    zenith = np.where(active, np.minimum(pointings.zenith, 2 * np.pi - pointings.zenith), np.nan)
    distance = np.where(active, pointings.distance, np.nan)
    borrowed = np.zeros(len(reference), dtype=bool)

    def moved(distance: Array, raise_instrument: Array, raise_target: Array) -> tuple[Array, Array]:
        across = distance * np.sin(zenith) * (1 + raise_target / MEAN_RADIUS)
        return across, distance * np.cos(zenith) + raise_target - raise_instrument

    if (missing := active & np.isnan(distance)).any():
        # The distance between the marks is the same for every pointing of a line, in both directions.
        between_marks = np.hypot(*moved(distance, -pointings.instrument_height, -pointings.target_height))
        own = group_median(between_marks, direction, len(reference))
        line = number_keys(map(frozenset, zip(reference.station, reference.target)))[0]
        known = filled(own, group_mean(own, line, len(reference))[line])[direction]
        lift = pointings.instrument_height - pointings.target_height
        squared = known**2 - (lift * np.sin(zenith)) ** 2
        distance = filled(distance, np.sqrt(np.where(squared > 0, squared, np.nan)) - lift * np.cos(zenith))
        message = tr("No distance was measured on this line, in either direction. Give one, or leave the row out.")
        raise_problems(
            pointings.problems(missing & ~(distance > 0) & (pointings.use != LEAVE_OUT), "distance", message)
        )
        borrowed = np.isnan(own) & ~np.isnan(group_mean(distance, direction, len(reference)))
    across, up = moved(
        distance,
        reference.instrument_height[direction] - pointings.instrument_height,
        reference.target_height[direction] - pointings.target_height,
    )
    return np.arctan2(across, up), np.hypot(across, up), borrowed


def _angle_outliers(zenith: Array, face_two: Array, direction: Array, station: Array, spread: Array) -> Array:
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
    telling = ratio[(in_face.sum(axis=1) > 2)[direction] & ~np.isnan(ratio)]
    scale = max(1.0, MAD_TO_SIGMA * float(np.median(telling))) if len(telling) >= 20 else 1.0
    # A direction that is noisy throughout has no outliers, only a large scatter.
    own_scale = np.where(in_face.sum(axis=1) >= 6, MAD_TO_SIGMA * group_median(ratio, direction, count), 0.0)
    return np.where(ratio > _OUTLIER * np.maximum(scale, own_scale)[direction], residual, 0.0)


def _pointing_variance(prior: Array, squares: Array, freedom: Array, usable: Array) -> tuple[Array, list[Notice]]:
    """The stated variance of a pointing, raised to the observed one where that is significantly larger."""
    notices = []
    prior = np.maximum(prior, (0.01 * CC) ** 2)
    pooled, total = float(np.sum((squares / prior)[usable])), int(freedom[usable].sum())
    if total and pooled > chdtri(total, 0.01):
        text = tr(
            "The pointings scatter {ratio:.1f} times more than their stated σ. Their own scatter is used instead.",
            ratio=float(np.sqrt(pooled / total)),
        )
        notices.append(Notice(text, warning=False))
        prior = prior * pooled / total
    degrees, which = np.unique(np.maximum(freedom, 1), return_inverse=True)
    noisy = squares / prior > chdtri(degrees, 0.01)[which]
    return np.where(noisy, squares / degrees[which], prior), notices


def _outlier_note(angle: float, length: float, distance: float) -> str:
    if angle:
        return tr(
            "Its angle is {angle:.0f} cc from the others, or {height:.0f} mm at the prism. Check its prism height.",
            angle=float(abs(angle) / CC),
            height=float(abs(angle) * distance / MM),
        )
    return tr("Its distance is {length:.0f} mm from the others.", length=float(abs(length) / MM))


def _faces_note(index_error: float) -> str:
    total = 2 * np.pi + 2 * index_error
    if abs(total - 360 * GON) < GON:
        return tr("The two faces add up to 360: the angles are in degrees, not gon. Change the angle unit.")
    return tr(
        "The two faces add up to {gon:.3f} gon ({degrees:.3f}°), not a full circle. Check the angles and their unit.",
        gon=float(total / GON),
        degrees=float(total / DEGREE),
    )
