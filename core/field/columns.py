"""The potential and the pull of upright columns on a window's cells, on a flat Earth.

Far from a point, neighbouring columns are merged into one, after Barnes and Hut (*A hierarchical O(N log N)
force-calculation algorithm*, 1986). Each is then a vertical line of mass.
"""

from __future__ import annotations

import numpy as np

from ..records import Array
from .attraction import G
from .window import Window

#: A block of cells is one column for the points that are more than so many of its sides away.
_FAR = 4.0
#: Points handled at once.
_BLOCK = 400
#: The four blocks that make one of the next level.
_DOWN, _ACROSS = np.array([[0, 0, 1, 1], [0, 1, 0, 1]])


class Columns:
    """What lies between the altitudes ``bottom`` and ``top``, over this ``share`` of each cell, as [row, column]."""

    def __init__(self, window: Window, bottom: Array, top: Array | float, share: Array) -> None:
        thickness, middle = np.maximum(top - bottom, 0.0), (top + bottom) / 2
        volume = np.nan_to_num(thickness * share) * window.cell**2
        moments = volume * np.nan_to_num([np.ones_like(volume), *window.metres, middle, middle**2 + thickness**2 / 12])
        self.window, self.volume, self._levels = window, float(volume.sum()), []
        while True:
            rows, columns = moments.shape[1:]
            moments = np.pad(moments, [(0, 0), (0, rows % 2), (0, columns % 2)])
            self._levels.append(_as_lines(moments))
            if rows == columns == 1:
                break
            moments = moments[:, ::2, ::2] + moments[:, ::2, 1::2] + moments[:, 1::2, ::2] + moments[:, 1::2, 1::2]

    def field(self, longitude: Array, latitude: Array, height: Array) -> Array:
        """The potential, then the pull down, north and east, for a density of 1 kg/m³: [value, point]."""
        place = np.array([*self.window.to_plane(longitude, latitude), height])
        blocks = (self._summed(place[:, start : start + _BLOCK]) for start in range(0, len(height), _BLOCK))
        return G * np.hstack([np.zeros((4, 0)), *blocks])

    def _summed(self, place: Array) -> Array:
        count = place.shape[1]
        total, point, (row, column) = np.zeros((4, count)), np.arange(count), np.zeros((2, count), dtype=np.int64)
        for level in reversed(range(len(self._levels))):
            lines, side = self._levels[level][:, row, column].astype(float), self.window.cell * 2**level
            lines[1:4] -= place[:, point]
            is_whole = (lines[1] ** 2 + lines[2] ** 2 > (_FAR * side) ** 2) | (level == 0)
            taken, opened = is_whole & (lines[0] > 0), ~is_whole & (lines[0] > 0)
            total += [np.bincount(point[taken], values, count) for values in _of_lines(lines[:, taken], side)]
            point = np.repeat(point[opened], 4)
            row, column = ((2 * own[opened, None] + step).ravel() for own, step in ((row, _DOWN), (column, _ACROSS)))
        return total


def _as_lines(moments: Array) -> Array:
    """The volume of each block, the east, north and altitude of its centre, and half the length of its line."""
    east, north, middle, square = moments[1:] / np.maximum(moments[0], 1e-30)
    return np.array([moments[0], east, north, middle, np.sqrt(3 * np.maximum(square - middle**2, 1e-4))], np.float32)


def _of_lines(lines: Array, side: float) -> list[Array]:
    """Each line is blurred over a part of its cell, so that a point may stand on it."""
    volume, east, north, up, half = lines
    squared, per_metre = east**2 + north**2 + side**2 / 12, volume / (2 * half)
    top, bottom = up + half, up - half
    to_top, to_bottom, across = np.sqrt(squared + top**2), np.sqrt(squared + bottom**2), np.sqrt(squared)
    inwards = per_metre * (top / to_top - bottom / to_bottom) / squared
    return [
        per_metre * (np.arcsinh(top / across) - np.arcsinh(bottom / across)),
        per_metre * (1 / to_top - 1 / to_bottom),
        inwards * north,
        inwards * east,
    ]
