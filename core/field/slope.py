"""The gradient of gravity along the ground, from the model's own values around a point."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..records import Array, Points
from ..units import MGAL
from .attraction import PLATE
from .window import Window

#: Where the ground rises by less than this, in metres, it shows no gradient, and that of a plate stands.
_FLAT = 15.0
#: What a gradient may be wrong by, in s⁻²: on a slope that the model shows, and where a plate stands in.
_SIGMA_SHOWN, _SIGMA_PLATE = 0.015 * MGAL, 0.025 * MGAL


def anomaly_gradient(
    window: Window, step: float, on_ground: Callable[[Array, Array], tuple[Array, Array]], points: Points
) -> tuple[Array, Array]:
    """How much faster than over a plate the anomaly grows with altitude around each point, and the σ of that.

    It is the slope of a line fitted to the 4 × 4 nearest nodes of a lattice of that ``step``, on which
    ``on_ground(longitude, latitude)`` gives the altitude and the anomaly. Close points share their nodes.
    """
    east, north = (axis[:, None] / step for axis in window.to_plane(points.longitude, points.latitude))
    columns, rows = np.floor(east) + np.tile(np.arange(-1, 3), 4), np.floor(north) + np.repeat(np.arange(-1, 3), 4)
    # One whole number names a node, which lets them be sorted quickly. No window is 2¹⁶ steps across.
    row_number, column_number = ((axis + 2**15).astype(np.int64) for axis in (rows, columns))
    names, node = np.unique(row_number * 2**16 + column_number, return_inverse=True)
    height, anomaly = on_ground(*window.to_geographic((names % 2**16 - 2**15) * step, (names // 2**16 - 2**15) * step))
    height, excess = (values[node.reshape(rows.shape)] for values in (height, anomaly - PLATE * height))

    weight = (2 - np.abs(columns - east)) * (2 - np.abs(rows - north)) / 16
    rise = height - (weight * height).sum(axis=1, keepdims=True)
    spread = (weight * rise**2).sum(axis=1)
    shown = spread / (spread + _FLAT**2)
    gradient = (weight * rise * excess).sum(axis=1) / (spread + _FLAT**2)
    return gradient, shown * _SIGMA_SHOWN + (1 - shown) * _SIGMA_PLATE
