"""How points stand on the terrain model: how far from its surface, and how much it can be trusted around them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..records import Array, Points, filled
from .terrain import Surroundings, Terrain

#: What trees, buildings and a model's own noise may put between a mark and its surface, in metres.
_CANOPY = 25.0
#: The depth of a ravine that a level cell may hide, over the cell's side.
_RAVINE = 0.06


@dataclass(frozen=True, eq=False)
class Footing:
    """A row for each point, in metres.

    ``lift`` is how far the ground there, which is the point's altitude plus its cover, stands above the model's
    surface. ``cell`` is that of the finest model there, and ``roughness`` the RMS of its rise one and two cells
    away. ``in_void`` masks the points under which no model has a value.
    """

    around: Surroundings
    height: Array
    depth: Array
    lift: Array
    cell: Array
    roughness: Array
    in_void: Array

    @classmethod
    def of(cls, terrain: Terrain, given: Terrain, points: Points) -> Footing:
        """``terrain`` is the ``given`` one, continued beyond its edges. A point with no altitude is on the ground."""
        around = terrain.around(points.longitude, points.latitude)
        ground, cell = around.ground(), around.cell(len(given.layers))
        in_void, cell = np.isnan(cell), filled(cell, given.layers[-1].cell)
        azimuth, roughness = np.arange(8) * np.pi / 4, np.zeros(len(points))
        for size in np.unique(cell):
            rows, radius = cell == size, size * np.tile([1.0, 2.0], 4)
            heights = around.take(rows).sample(radius * np.cos(azimuth), radius * np.sin(azimuth), 0.0)[0]
            roughness[rows] = np.sqrt(np.mean((heights - ground[rows, None]) ** 2, axis=1))
        height = filled(points.height, ground - points.depth)
        return cls(around, height, points.depth, height + points.depth - ground, cell, roughness, in_void)

    @property
    def usual_lift(self) -> Array:
        """How far most sound marks are from the surface. A cover is seldom known to better than a tenth."""
        # The larger the cells, the more of the relief lies inside each: up to twice what they show.
        return _CANOPY + (0.3 + 2.0 * self._coarseness) * self.roughness + 0.1 * self.depth

    @property
    def tolerance(self) -> Array:
        """How far any sound mark may be: large cells may also hide a ravine, or lie half a cell aside."""
        return self.usual_lift + _RAVINE * self.cell + self._coarseness * self.roughness

    @property
    def _coarseness(self) -> Array:
        return self.cell / (self.cell + 600.0)

    @property
    def lift_radius(self) -> Array:
        """Over how far the surface is bent to the point.

        In the open air it is a cell, or more where that would raise a cliff. Over a gallery it stays a cell, so
        that the cover rules a shallow one and the terrain model a deep one.
        """
        return np.maximum(self.cell, 2 * np.abs(self.lift) * (self.depth == 0))
