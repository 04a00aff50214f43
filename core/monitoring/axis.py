"""Where marks lie along a line, such as a crest, and its direction there."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..records import Array

#: Within this share of a segment from a vertex, the line's direction is the mean of the two segments'.
_AT_VERTEX = 0.1
#: A mark has a radial direction within this share of the line's length from it.
_NEAR = 0.25


@dataclass(frozen=True, eq=False)
class Along:
    """For each mark: its ``distance`` along the line, or NaN if it is not on it, and the line's ``tangent``.

    That is a unit east + i north, or NaN if no line was drawn near it.
    """

    distance: Array
    tangent: Array

    def axes(self) -> Array:
        """[mark, radial or tangential, east or north]. Radial is to the right of the line."""
        east, north = self.tangent.real, self.tangent.imag
        return np.array([[north, -east], [east, north]]).transpose(2, 0, 1)


def along_line(marks: Array, vertices: Array, width: float) -> Along:
    """Places are east + i north, in metres. Marks within ``width`` of the line are on it."""
    start, step = vertices[:-1], np.diff(vertices)
    length, unit = np.abs(step), step / np.abs(step)
    share = np.clip(((marks[:, None] - start) / step).real, 0.0, 1.0)
    gap = np.abs(marks[:, None] - start - share * step)
    nearest, rows = np.argmin(np.nan_to_num(gap), axis=1), np.arange(len(marks))
    share, gap = share[rows, nearest], gap[rows, nearest]
    beside = np.clip(nearest + (share > 1 - _AT_VERTEX) - (share < _AT_VERTEX), 0, len(step) - 1)
    tangent = unit[nearest] + np.where(np.abs(unit[nearest] + unit[beside]) > 0.1, unit[beside], 0.0)
    distance = (np.cumsum(length) - length)[nearest] + share * length[nearest]
    is_near = gap <= max(width, _NEAR * length.sum())
    return Along(
        np.where(gap <= width, distance, np.nan), np.where(is_near, tangent / np.abs(tangent), complex(np.nan, np.nan))
    )


def along_longest_side(marks: Array, wanted: Array) -> Along:
    """With no line drawn, the ``wanted`` marks are ranged along the direction in which they spread most."""
    wanted, distance = wanted & ~np.isnan(marks), np.full(len(marks), np.nan)
    if wanted.sum() > 1:
        offset = marks[wanted] - marks[wanted].mean()
        distance[wanted] = (offset * np.exp(-0.5j * np.angle(np.sum(offset**2)))).real
    return Along(distance - np.nanmin(distance, initial=np.inf), np.full(len(marks), complex(np.nan, np.nan)))
