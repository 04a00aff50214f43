"""A regular grid of values, and its interpolation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from .ellipsoid import principal_radii
from .projection import Projection
from .records import Array


@dataclass(frozen=True, eq=False)
class Grid:
    """``values[row, column]`` stands at (x0 + column·step_x, y0 + row·step_y). NaN marks no data.

    x and y are longitude and latitude in degrees, unless there is a ``projection``. Nothing is
    extrapolated beyond the outer nodes, except over ``margin``, in cells.

    A geoid may have ``finer`` subgrids, the finest last, which `sample_geoid` prefers, and the ``sigma`` of its values
    in metres. If it is ``doubtful``, all that is read from it is flagged ``not_a_geoid``. Its ``credit`` is a
    sentence that names it, its maker and its licence, or “” if they are unknown.
    """

    values: Array
    x0: float
    y0: float
    step_x: float
    step_y: float
    projection: Projection | None = None
    margin: float = 1e-6
    finer: tuple[Grid, ...] = ()
    sigma: float = np.nan
    doubtful: bool = False
    credit: str = ""

    def locate(self, longitude: Array, latitude: Array) -> tuple[Array, Array]:
        """Fractional column and row."""
        if self.projection:
            x, y = self.projection.from_geographic(longitude, latitude)
        else:
            middle = self.x0 + self.step_x * (self.values.shape[1] - 1) / 2
            x, y = longitude - 360 * np.round((longitude - middle) / 360), latitude
        return (x - self.x0) / self.step_x, (y - self.y0) / self.step_y

    def cell(self, longitude: Array, latitude: Array) -> tuple[Array, Array, Array, Array]:
        """The first column and row of each point's cell, and its place across and down it: NaN off the grid."""
        cells, places = [], []
        for position, size in zip(self.locate(longitude, latitude), self.values.shape[::-1]):
            inside = (position >= -self.margin) & (position <= size - 1 + self.margin)
            cells.append(np.clip(np.floor(np.where(inside, position, 0)), 0, size - 2).astype(np.int64))
            places.append(np.where(inside, np.clip(position - cells[-1], 0, 1), np.nan))
        return cells[0], cells[1], places[0], places[1]

    def patch(self, column: Array, row: Array) -> Array:
        """The 4 × 4 nodes around each cell, as [point, row, column]. NaN beyond the edge."""
        rows, columns = row[:, None] + np.arange(-1, 3), column[:, None] + np.arange(-1, 3)
        rows_inside, columns_inside = (
            np.clip(rows, 0, len(self.values) - 1),
            np.clip(columns, 0, len(self.values.T) - 1),
        )
        nodes = self.values[rows_inside[:, :, None], columns_inside[:, None, :]].astype(float)
        nodes[(rows != rows_inside)[:, :, None] | (columns != columns_inside)[:, None, :]] = np.nan
        return nodes

    def bilinear(self, longitude: Array, latitude: Array) -> Array:
        """Bilinear interpolation. NaN off the grid, or where one of the four nodes has no data."""
        column, row, across, down = self.cell(longitude, latitude)
        upper = self.values[row, column] * (1 - across) + self.values[row, column + 1] * across
        lower = self.values[row + 1, column] * (1 - across) + self.values[row + 1, column + 1] * across
        return upper * (1 - down) + lower * down

    def bicubic(self, longitude: Array, latitude: Array) -> Array:
        """The bicubic spline through the nodes, which must all have data. NaN off the grid."""
        column, row, across, down = self.cell(longitude, latitude)
        inside = ~np.isnan(across + down)
        # The edges are continued along their slope. A mirror would flatten the spline there.
        border = 8
        continued = np.pad(self.values.astype(float), border, "reflect", reflect_type="odd")
        values = np.full(len(inside), np.nan)
        places = [(row + down)[inside] + border, (column + across)[inside] + border]
        values[inside] = ndimage.map_coordinates(continued, places, mode="nearest")
        return values

    def place(self, column: Array, row: Array) -> tuple[Array, Array]:
        """Longitude and latitude of fractional columns and rows: the inverse of `locate`."""
        x, y = self.x0 + column * self.step_x, self.y0 + row * self.step_y
        return self.projection.to_geographic(x, y) if self.projection else (x, y)

    def cells_per_metre(self, longitude: Array, latitude: Array) -> Array:
        """[point, north or east, column or row]: how fast a step on the ground crosses the grid."""
        prime_vertical, meridian = principal_radii(latitude)
        step = 1e-5
        here = np.column_stack(self.locate(longitude, latitude))
        north = np.column_stack(self.locate(longitude, latitude + step)) - here
        east = np.column_stack(self.locate(longitude + step, latitude)) - here
        if not self.projection:
            east[:, 0] = step / self.step_x  # `locate` jumps by a whole turn at the grid's seam
        parallel = prime_vertical * np.cos(np.radians(latitude))
        return np.stack([north / meridian[:, None], east / parallel[:, None]], axis=1) / np.radians(step)

    def cell_size(self) -> float:
        """The side, in metres, of a square as large as the cell at the grid's centre."""
        rows, columns = self.values.shape
        middle = self.place(np.array([(columns - 1) / 2]), np.array([(rows - 1) / 2]))
        return float(abs(np.linalg.det(self.cells_per_metre(*middle)[0])) ** -0.5)
