"""Reduction of pointings, in any number of sets and both faces, to one zenith angle and distance a direction."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..ellipsoid import MEAN_RADIUS
from ..errors import InputError, Notice, raise_problems, some
from ..flags import Flags
from ..i18n import tr
from ..numerics.statistics import group_mean, group_median
from ..records import AUTOMATIC, KEEP, LEAVE_OUT, Array, filled, number_keys
from ..units import CC
from .faces import Faces, pointing_variance
from .records import Pointings, PointingSettings
from .screening import screen_pointings


@dataclass(frozen=True, eq=False)
class Directions:
    """One row for each station and target, in order of first appearance.

    ``mean`` holds the reduced values, in face 1, at the heights of one of the direction's pointings, whose
    row it quotes; its ``sigma_zenith`` is that of the mean. ``scatter`` is the standard deviation of one
    pointing. ``direction``, ``residual`` and ``pointing_flags`` have a row for each of the ``pointings``.
    ``sigma_index`` is what an unknown index error may add to each mean, negative for one read in face 2.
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
    sigma_index: Array = field(default_factory=lambda: np.zeros(1))

    def __len__(self) -> int:
        return len(self.mean)

    def ends(self, direction: int) -> tuple[str, str]:
        """The names of its station and its target."""
        return self.mean.station[direction], self.mean.target[direction]

    def label(self, direction: int) -> str:
        """“A → B”."""
        return f"{self.mean.station[direction]} → {self.mean.target[direction]}"

    @property
    def usable(self) -> Array:
        """Mask of the directions that are neither blunders nor left out."""
        return ~(self.flags["blunder"] | self.flags["excluded"])


@dataclass(frozen=True, eq=False)
class _Groups:
    """The ``direction`` of each pointing, and the mask of those that are ``active``, or reduced.

    For each direction: the row of its ``first`` active pointing, and whether the user has ``taken_out`` all of them.
    """

    direction: Array
    active: Array
    first: Array
    taken_out: Array

    def sum(self, values: Array) -> Array:
        return np.bincount(self.direction, values, len(self.first))

    def mean(self, values: Array) -> Array:
        """The mean over each direction's active pointings. NaN values are passed over."""
        return group_mean(np.where(self.active, values, np.nan), self.direction, len(self.first))


def reduce_to_directions(pointings: Pointings, settings: PointingSettings) -> Directions:
    """Reduce sets and faces to one zenith angle and one distance for each station and target, by (P1) and (P2).

    :param pointings: The readings, in radians and metres, in either face and in any order.
    :param settings: The σ of a pointing, and what to add to the distances.
    :return: The means with their σ, each direction's index error, and the pointings that were dropped.
    :raises InputError: If a value is missing or impossible. An outlier is no error: it is flagged.
    """
    if not len(pointings):
        raise InputError(tr("There is no sight. Add at least one."))
    pointings, angles_alone, remarks = _leave_out_lone_angles(pointings)
    pointings.check()
    corrected = pointings.distance * (1 + settings.scale_correction) + settings.constant_correction
    pointings = replace(pointings, distance=corrected)

    # 1. Bring each direction's pointings to face 1, and to the instrument and prism heights of its first one.
    groups = _group(pointings)
    direction, reference = groups.direction, pointings.take(groups.first)
    zenith, distance, borrowed = _at_reference_heights(pointings, reference, direction, groups.active)
    station, in_face_two = number_keys(reference.station)[0], pointings.zenith > np.pi

    # 2. Drop the outliers. Where half of the pointings stand out, nothing says which half is right.
    pointing_flags = _screen(pointings, reference, direction, station, zenith, distance, settings)
    outliers = groups.sum(pointing_flags["blunder"])
    split = (outliers > 0) & (2 * outliers >= groups.sum(groups.active))
    dropped = pointing_flags["blunder"] & ~split[direction]
    faces = Faces.of(np.where(dropped, np.nan, zenith), in_face_two, direction, station)
    flags = _direction_flags(pointings, groups, faces, split, dropped, pointing_flags)
    flags.add("borrowed", borrowed)
    flags.add("no_distance", direction[angles_alone])

    # 3. Average the two faces (P1).
    index_error, sigma_index = _index_errors(faces, flags, settings)
    mean_zenith = faces.zenith(index_error)
    residual = zenith - np.where(in_face_two, -1, 1) * index_error[direction] - mean_zenith[direction]

    # 4. Give each mean its σ (P2).
    squares = groups.sum(np.where(dropped | np.isnan(zenith), 0.0, residual**2))
    stated = np.maximum(groups.mean(filled(pointings.sigma_zenith, settings.sigma_pointing) ** 2), (0.01 * CC) ** 2)
    variance, notices = pointing_variance(faces, stated, squares, ~(flags["blunder"] | groups.taken_out))
    measured_distance = groups.mean(np.where(dropped | np.isnan(pointings.distance), np.nan, distance))
    return Directions(
        mean=replace(
            reference,
            distance=filled(measured_distance, distance[groups.first]),
            zenith=mean_zenith,
            sigma_zenith=np.sqrt(variance * faces.variance_gain),
            k=filled(groups.mean(pointings.k), settings.k),
            sigma_k=filled(groups.mean(pointings.sigma_k), settings.sigma_k),
            use=np.full(len(reference), AUTOMATIC),
        ),
        count=faces.count.sum(axis=1).astype(np.int64),
        index_error=faces.index_error,
        scatter=np.sqrt(squares / np.where(faces.freedom, faces.freedom, np.nan)),
        flags=flags,
        pointings=pointings,
        direction=direction,
        residual=residual,
        pointing_flags=pointing_flags,
        notices=remarks + notices,
        sigma_index=sigma_index,
    )


def _group(pointings: Pointings) -> _Groups:
    direction, first = number_keys(zip(pointings.station, pointings.target))
    wanted = pointings.use != LEAVE_OUT
    taken_out = np.bincount(direction, wanted, len(first)) == 0
    # A direction that is left out whole is still reduced, to show what it would give.
    computable = (np.abs(np.sin(pointings.zenith)) > 1e-3) & ~(pointings.distance <= 0)
    active = wanted | (taken_out[direction] & computable)
    last_to_first = np.flatnonzero(active)[::-1]
    first[direction[last_to_first]] = last_to_first
    return _Groups(direction=direction, active=active, first=first, taken_out=taken_out)


def _screen(
    pointings: Pointings,
    reference: Pointings,
    direction: Array,
    station: Array,
    zenith: Array,
    distance: Array,
    settings: PointingSettings,
) -> Flags:
    """The flags of the pointings, judged by their ``zenith`` and ``distance`` at the reference heights."""
    other_instrument = pointings.instrument_height != reference.instrument_height[direction]
    other_prism = pointings.target_height != reference.target_height[direction]
    in_own_face = np.where(pointings.zenith > np.pi, 2 * np.pi - zenith, zenith)
    moved = replace(pointings, distance=distance, zenith=in_own_face)
    flags = screen_pointings(moved, other_instrument | other_prism, direction, station, settings)
    flags.add("excluded", pointings.use == LEAVE_OUT)
    return flags


def _direction_flags(
    pointings: Pointings, groups: _Groups, faces: Faces, split: Array, dropped: Array, pointing_flags: Flags
) -> Flags:
    flags = Flags(len(groups.first))
    flags.add("excluded", groups.taken_out)
    flags.add("kept", groups.sum(pointings.use == KEEP) > 0)
    flags.add("blunder_pointing", groups.sum(dropped) > 0)
    faces.flag_mismatches(flags)
    flags.add("blunder", split, tr("The pointings of this sight disagree. Check their heights, angles and distances."))
    for row in np.flatnonzero(dropped):
        note = tr("Row {row}: {cause}", row=pointings.row[row], cause=pointing_flags.notes[int(row)])
        flags.notes.setdefault(int(groups.direction[row]), note)
    return flags


def _index_errors(faces: Faces, flags: Flags, settings: PointingSettings) -> tuple[Array, Array]:
    """The index error to apply to each direction, and the signed σ of one that is unknown, which gets a flag."""
    index_error, has_face_two = faces.index_to_apply(trusted=~flags["blunder"]), faces.count[:, 1] > 0
    unknown = np.isnan(index_error) & (has_face_two | (not settings.given_as_means))
    flags.add("one_face", unknown)
    return np.nan_to_num(index_error), settings.sigma_index * unknown * np.where(has_face_two, -1.0, 1.0)


def _leave_out_lone_angles(pointings: Pointings) -> tuple[Pointings, Array, list[Notice]]:
    """An angle is of no use if its line has no distance either way. Also gives their mask, and a warning."""
    wanted, measured = pointings.use != LEAVE_OUT, ~np.isnan(pointings.distance)
    if measured.all():
        return pointings, ~measured, []
    line = number_keys(map(frozenset, zip(pointings.station, pointings.target)))[0]
    alone = wanted & (np.bincount(line, wanted & measured)[line] == 0)
    notices = []
    if alone.any():
        text = tr(
            "No distance was measured on these lines, so their rows are left out: {rows}.",
            rows=some(pointings.row[alone]),
        )
        notices.append(Notice.of(pointings.problem(int(np.argmax(alone)), "distance", text), kind="no_distance"))
    return replace(pointings, use=np.where(alone, LEAVE_OUT, pointings.use)), alone, notices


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
