"""Where the water is: an outline that the user gives, or a level patch of a terrain model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..ellipsoid import centre
from ..grid import Grid
from ..records import Array, Located
from .window import Window

#: A lake is followed this far from the site, in metres, and over so many cells at most.
_FOLLOWED, _FOLLOWED_CELLS = 20e3, 600
#: Cells of one lake differ by less than this, in metres.
_LEVEL = 0.05
#: The least area of a lake in square metres, and the largest cells that can show one, in metres.
_LEAST_AREA, _LARGEST_CELL = 5e4, 200.0
#: A window has cells of at least so many metres, and about so many of them at most.
_FINEST, _MOST_CELLS = 4.0, 120_000
#: Samples along the side of a cell, to tell how much of it an outline covers.
_SAMPLES = 3


@dataclass(frozen=True, eq=False)
class Shore:
    """The ``share`` of each cell of a window that lies within an outline."""

    window: Window
    share: Array


def _window_around(longitude: Array, latitude: Array, margin: float, cells: int = _MOST_CELLS) -> Window:
    plane = Window(*centre(longitude, latitude), 1.0, 1, 1)
    east, north = plane.to_plane(longitude, latitude)
    middle = plane.to_geographic(*(np.array([axis.min() + axis.max()]) / 2 for axis in (east, north)))
    width, height = np.ptp(east) + 2 * margin, np.ptp(north) + 2 * margin
    cell = max(_FINEST, float(np.sqrt(width * height / cells)))
    return Window(float(middle[0][0]), float(middle[1][0]), cell, int(height / cell) + 2, int(width / cell) + 2)


def outlined(rings: Sequence[Array], margin: float) -> Shore:
    """Within an odd number of the rings, which are rows of longitude and latitude. The window has that margin."""
    longitude, latitude = np.vstack(rings).T
    window = _window_around(longitude, latitude, margin)
    rows, columns = window.rows * _SAMPLES, window.columns * _SAMPLES
    crossings = np.zeros((rows, columns + 1), dtype=np.uint8)
    for ring in rings:
        east, north = window.to_plane(*ring.T)
        x, y = east / window.cell * _SAMPLES + (columns - 1) / 2, north / window.cell * _SAMPLES + (rows - 1) / 2
        next_x, next_y = np.roll(x, -1), np.roll(y, -1)
        first, end = (np.ceil(bound(y, next_y)).astype(np.int64) for bound in (np.minimum, np.maximum))
        edge = np.repeat(np.arange(len(x)), end - first)
        row = first[edge] + np.arange(len(edge)) - np.searchsorted(edge, edge)
        at = x[edge] + (row - y[edge]) / (next_y - y)[edge] * (next_x - x)[edge]
        np.add.at(crossings, (row, np.ceil(at).astype(np.int64)), 1)
    inside = np.cumsum(crossings[:, :-1], axis=1, dtype=np.uint8) % 2
    return Shore(window, inside.reshape(window.rows, _SAMPLES, window.columns, _SAMPLES).mean(axis=(1, 3)))


@dataclass(frozen=True, eq=False)
class Lake:
    """A patch of a terrain model at one ``level``. The ``patch`` is 1 on its cells, and 0 around them."""

    patch: Grid
    level: float

    @property
    def places(self) -> tuple[Array, Array]:
        """The longitude and latitude of its cells."""
        rows, columns = np.nonzero(self.patch.values)
        return self.patch.place(columns, rows)

    def shore(self, margin: float, coarse: bool = False) -> Shore:
        """On a window that has that margin."""
        window = _window_around(*self.places, margin + self.patch.cell_size(), _MOST_CELLS // (8 if coarse else 1))
        inside = np.nan_to_num(self.patch.bilinear(*window.places)) > 0.5
        return Shore(window, inside.reshape(window.rows, window.columns) * 1.0)


def lakes_near(terrain: Grid, site: Located, reach: float, width: int = 3) -> Iterator[Lake]:
    """The level patches that come within ``reach`` metres of a point of the site, the nearest first.

    Each is somewhere ``width`` cells wide. The sea is none.
    """
    cell = terrain.cell_size()
    place = np.array(terrain.locate(site.longitude, site.latitude))[::-1]
    place = place[:, np.isfinite(place).all(axis=0)]
    if cell > _LARGEST_CELL or not place.size:
        return
    beyond = min(_FOLLOWED / cell, _FOLLOWED_CELLS)
    first = np.clip(place.min(axis=1) - beyond, 0, terrain.values.shape).astype(np.int64)
    last = np.clip(place.max(axis=1) + beyond, 0, terrain.values.shape).astype(np.int64)
    heights, place = np.nan_to_num(terrain.values[first[0] : last[0], first[1] : last[1]]), place - first[:, None]
    if min(heights.shape) < 3:
        return
    is_level = (ndimage.maximum_filter(heights, width) - ndimage.minimum_filter(heights, width) < _LEVEL) & (
        heights != 0
    )
    cores, count = ndimage.label(is_level, np.ones((3, 3)))
    # A core lacks the lake's outermost cells.
    is_large = (np.sqrt(np.bincount(cores.ravel(), minlength=count + 1)[1:]) + 2) ** 2 * cell**2 >= _LEAST_AREA
    rows, columns = np.nonzero(np.append(False, is_large)[cores])
    away = cKDTree(place.T).query(np.column_stack([rows, columns]), distance_upper_bound=reach / cell + 2)[0]
    taken = np.zeros(heights.shape, dtype=bool)
    for nearest in np.argsort(away)[: np.isfinite(away).sum()]:
        if taken[start := (rows[nearest], columns[nearest])]:
            continue
        patches = ndimage.label(np.abs(heights - heights[start]) < _LEVEL)[0]
        own = patches == patches[start]
        # Where heights are whole metres, the contour of the lake's level runs on along the banks.
        own &= ndimage.binary_dilation(own & is_level, np.ones((3, 3)), iterations=3, mask=own)
        taken |= own
        box = ndimage.find_objects(own * 1)[0]
        x0 = terrain.x0 + (first[1] + box[1].start - 1) * terrain.step_x
        y0 = terrain.y0 + (first[0] + box[0].start - 1) * terrain.step_y
        yield Lake(replace(terrain, values=np.pad(own[box] * 1.0, 1), x0=x0, y0=y0), float(heights[start]))
