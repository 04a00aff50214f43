"""The ground around a site, from one terrain model or several, each in its own coordinate system."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..grid import Grid
from ..records import Array
from .pyramid import Pyramid, fill_gaps


class TerrainLayer:
    """One terrain model. ``cell`` is the side, in metres, of a square as large as its cells at its centre.

    With ``fill``, its voids are bridged smoothly. Otherwise they are left to the next layer.
    """

    def __init__(self, grid: Grid, fill: bool = False) -> None:
        self.grid = grid
        self.pyramid = Pyramid(fill_gaps(grid.values.astype(np.float32)) if fill else grid.values)
        self.cell = grid.cell_size()
        self.diagonal = 2 * self.cell * max(grid.values.shape)

    def has_value(self, column: Array, row: Array) -> Array:
        """Mask of the fractional cells that are neither outside the layer nor in one of its voids."""
        column, row, (rows, columns) = np.round(column), np.round(row), self.grid.values.shape
        known = (column >= 0) & (column < columns) & (row >= 0) & (row < rows)
        known[known] = ~np.isnan(self.grid.values[row[known].astype(np.int64), column[known].astype(np.int64)])
        return known

    def level(self, size: float) -> int:
        """The coarsest level of the pyramid whose blocks are no larger than ``size`` metres."""
        return max(0, math.floor(math.log2(max(size, 1e-3) / self.cell)))


@dataclass(frozen=True, eq=False)
class Surroundings:
    """The ground around some points. For each layer: the points' columns and rows, and the cells per metre there."""

    layers: Sequence[TerrainLayer]
    cells: Sequence[Array]
    per_metre: Sequence[Array]

    def take(self, rows: slice | Array) -> Surroundings:
        """The surroundings of some of the points."""
        return Surroundings(
            self.layers, [cells[rows] for cells in self.cells], [rates[rows] for rates in self.per_metre]
        )

    def sample(self, north: Array, east: Array, size: float) -> tuple[Array, Array]:
        """The mean height over about ``size`` metres, and the variance around it, as [point, offset].

        The offsets are in metres. Each is read from the first layer that has a value there; NaN if none has.
        """
        offsets = np.stack([north, east]).astype(np.float32)
        nearest = float(np.hypot(north, east).min())
        mean = variance = np.full((len(self.cells[0]), len(north)), np.nan, np.float32)
        for layer, cells, per_metre in zip(self.layers, self.cells, self.per_metre):
            gaps = np.isnan(mean)
            if not gaps.any():
                break
            if nearest > layer.diagonal and layer is not self.layers[-1]:
                continue
            column, row = (cells[:, axis, None] + per_metre[:, :, axis] @ offsets for axis in (0, 1))
            if gaps.all():
                mean, variance = layer.pyramid.sample(layer.level(size), column, row)
            else:
                mean[gaps], variance[gaps] = layer.pyramid.sample(layer.level(size), column[gaps], row[gaps])
        return mean, variance

    def cell(self, layers: int) -> Array:
        """The cell, in metres, of the finest of the first layers that has a true value under each point, or NaN."""
        cell = np.full(len(self.cells[0]), np.nan)
        for layer, cells in reversed(list(zip(self.layers, self.cells))[:layers]):
            cell[layer.has_value(*cells.T)] = layer.cell
        return cell

    def ground(self) -> Array:
        """The height of the ground at the points themselves."""
        return self.sample(np.zeros(1), np.zeros(1), 0.0)[0][:, 0].astype(float)


class Terrain:
    """Terrain models, the finest first. Heights are altitudes in metres."""

    def __init__(self, layers: Sequence[TerrainLayer]) -> None:
        self.layers = list(layers)

    @property
    def finest_cell(self) -> float:
        """The smallest cell, in metres."""
        return min(layer.cell for layer in self.layers)

    def around(self, longitude: Array, latitude: Array) -> Surroundings:
        """The ground around points, each layer being taken as flat and evenly scaled around each point."""
        grids = [layer.grid for layer in self.layers]
        # A point that a layer's coordinate system cannot hold is put far outside that layer.
        cells = [np.nan_to_num(np.column_stack(grid.locate(longitude, latitude)), nan=-1e7) for grid in grids]
        # A layer's scale and turn hardly change over 0.02°, so points that close share them.
        squares = np.round(50 * longitude) * 1e5 + np.round(50 * latitude)
        _, first, shared = np.unique(squares, return_index=True, return_inverse=True)
        rounded = np.round(50 * longitude[first]) / 50, np.round(50 * latitude[first]) / 50
        per_metre = [np.nan_to_num(grid.cells_per_metre(*rounded))[shared] for grid in grids]
        return Surroundings(
            self.layers, [part.astype(np.float32) for part in cells], [part.astype(np.float32) for part in per_metre]
        )

    def height(self, longitude: Array, latitude: Array, size: float = 0.0, bridged: bool = True) -> Array:
        """The height of the ground, averaged over about ``size`` metres.

        It is NaN outside all layers, and in their voids too unless those may be ``bridged``.
        """
        height = np.full(len(longitude), np.nan)
        for layer in self.layers:
            if (gaps := np.isnan(height)).any():
                column, row = np.nan_to_num(layer.grid.locate(longitude[gaps], latitude[gaps]), nan=-1e7)
                found = layer.pyramid.sample(layer.level(size), column, row)[0]
                height[gaps] = found if bridged else np.where(layer.has_value(column, row), found, np.nan)
        return height
