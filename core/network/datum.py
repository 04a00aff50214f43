"""What the known points leave free in a network, and the points that then keep their mean place."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg import qr

from ..records import Array, filled
from .model import Model
from .observations import GEOCENTRIC, HELD_IN_HEIGHT, HELD_IN_PLAN, LENGTHS, TIES_IN_HEIGHT, TIES_IN_PLAN, Kind
from .signal import SEPARATION
from .start import parts_of

#: A part whose known points spread over less than this share of it cannot be turned or scaled by them.
_LEAST_SPREAD = 1e-4


@dataclass(frozen=True, eq=False)
class Datum:
    """Each freedom is a column of ``motions``, with three rows a point, and is nil but at the points of the datum.

    These keep their mean ``place``. The adjustment pins one coordinate for each freedom, among the ``pinned`` rows.
    ``plan_part`` and ``height_part`` number the parts that observations join. The points that are ``free`` in plan or
    in height may shift as a whole, and those that are ``unoriented`` may only turn or scale.
    """

    motions: Array
    place: Array
    pinned: Array
    plan_part: Array
    height_part: Array
    free: Array
    unoriented: Array


def find_datum(model: Model, position: Array) -> Datum:
    """Of a free part, the datum is its reference points, or else those that were given coordinates, or else all."""
    rows, points, count = model.rows, model.network.points, len(position)
    plan_part, height_part = _parts(model, TIES_IN_PLAN), _parts(model, TIES_IN_HEIGHT)
    to_ellipsoid = model.plumb.expected[:, SEPARATION] - model.plumb.to_system
    given = np.column_stack(
        [
            model.network.given,
            filled(points.ellipsoidal_height, filled(points.height, points.approximate) + to_ellipsoid),
        ]
    )
    # A point that many observations reach is a firm one to pin.
    firmness = np.minimum(np.bincount(np.append(rows.start, rows.end), minlength=count), 12.0)
    motions, pinned, free, unoriented = [], list[int](), np.zeros((count, 2), dtype=bool), np.zeros(count, dtype=bool)

    def add(members: Array, modes: Array, has_given: Array) -> None:
        """``modes[point, axis, freedom]`` are those of the part's ``members``."""
        choices = (has_given & (points.reference > 0), has_given, np.ones(count, dtype=bool))
        for chosen in choices:
            at_datum = modes * chosen[members, None, None]
            if np.linalg.matrix_rank(at_datum.reshape(-1, modes.shape[2]), _LEAST_SPREAD) == modes.shape[2]:
                break
        whole = np.zeros((count, 3, modes.shape[2]))
        whole[members] = at_datum
        motions.append(whole.reshape(3 * count, -1))
        order = qr((modes * firmness[members, None, None]).reshape(-1, modes.shape[2]).T, mode="r", pivoting=True)[1]
        pinned.extend(3 * members[order[: modes.shape[2]] // 3] + order[: modes.shape[2]] % 3)

    held_in_plan = rows.points_of(rows.of(*HELD_IN_PLAN), count)
    for part in np.unique(plan_part[model.in_plan & ~held_in_plan]):
        members = np.flatnonzero(plan_part == part)
        if (modes := _free_in_plan(model, members, position, plan_part[rows.start] == part)).shape[2]:
            add(members, modes, ~np.isnan(given[:, 0]))
            free[members, 0] = not held_in_plan[members].any()
            unoriented[members] = held_in_plan[members].any()
    held_parts = height_part[rows.start[rows.of(*HELD_IN_HEIGHT)]]
    for part in np.setdiff1d(height_part[model.in_height], held_parts):
        members = np.flatnonzero(height_part == part)
        add(members, np.tile([[0.0], [0.0], [1.0]], (len(members), 1, 1)), ~np.isnan(given[:, 2]))
        free[members, 1] = True
    whole = np.hstack([np.zeros((3 * count, 0)), *motions])
    return Datum(
        whole, filled(given, position), np.array(pinned, dtype=np.int64), plan_part, height_part, free, unoriented
    )


def _parts(model: Model, kinds: tuple[Kind, ...]) -> Array:
    rows, joining = model.rows, model.rows.of(*kinds)
    angles = joining & (rows.back >= 0)
    start, end = np.append(rows.start[joining], rows.start[angles]), np.append(rows.end[joining], rows.back[angles])
    return parts_of(start, end, len(model.network.points))


def _free_in_plan(model: Model, members: Array, position: Array, own_rows: Array) -> Array:
    """Those blends of two shifts, a turn and a scale that nothing in a part resists."""
    rows, offset = model.rows, position[members, :2] - position[members, :2].mean(axis=0)
    east, north = offset.T / max(float(np.abs(offset).max()), 1.0)
    modes = np.zeros((len(position), 3, 4))
    modes[members, 0] = np.column_stack([np.ones_like(east), 0 * east, north, east])
    modes[members, 1] = np.column_stack([0 * east, np.ones_like(east), -east, north])
    held = np.flatnonzero(rows.of(*HELD_IN_PLAN) & own_rows)
    apart = np.flatnonzero(rows.of(Kind.DE, Kind.DN) & own_rows & (rows.value != 0))
    of_apart = (modes[rows.end[apart]] - modes[rows.start[apart]])[np.arange(len(apart)), rows.kind[apart] - Kind.DE]
    resisting = np.vstack(
        [
            modes[rows.start[held], rows.kind[held] - Kind.EAST],
            of_apart,
            np.eye(4)[2] * (rows.of(Kind.AZIMUTH, *GEOCENTRIC) & own_rows).any(),
            np.eye(4)[3] * (rows.of(*LENGTHS, *GEOCENTRIC) & own_rows).any(),
            # Points on one plumb line neither turn nor scale.
            np.eye(4)[2:] * (np.abs(offset).max() < 0.01),
        ]
    )
    strength, blends = np.linalg.eigh(resisting.T @ resisting)
    return modes[members] @ blends[:, strength < _LEAST_SPREAD**2]
