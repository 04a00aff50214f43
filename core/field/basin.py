"""A reservoir's basin: its bed, as the terrain model shows it or as its banks suggest. See docs/field-model.md."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..records import Array
from .shores import Shore
from .terrain import Terrain
from .window import Window

#: A window reaches this far beyond the shore, in metres: over the banks, and to the foot of the dam.
MARGIN = 500.0
#: A terrain model shows water where this share of the outline lies within so many metres of one level.
_LEVEL_SHARE, _WAVES = 0.3, 1.0
#: One that does not level its lakes shows them within a few metres, over most of their area.
_ROUGH_SHARE, _NOISE = 0.55, 5.0
#: Ground this many metres under the water's level is the valley below the dam.
_DOWNSTREAM = 10.0
#: A terrain model may show a dam this much thicker in one place than in another, in metres.
_DAM = 60.0
#: The banks' slope is taken within so many metres of the shore.
_BANKS = 200.0
#: Above the outline, water spreads over the banks that rise at least at this slope.
_GENTLEST = 0.2


@dataclass(frozen=True, eq=False)
class Basin:
    """The altitudes of the ``bed`` and of the terrain model's ``ground``, on the cells of a window.

    Water may stand on this ``share`` of each cell. ``surface`` is the level of the water that the terrain model shows,
    and NaN if it shows the bed. ``rim`` is the altitude of the outline, and ``cell`` the side of that model's cells.
    """

    window: Window
    share: Array
    bed: Array
    ground: Array
    surface: float
    rim: float
    cell: float

    @property
    def is_estimated(self) -> bool:
        """Whether a part of the bed is hidden."""
        return not math.isnan(self.surface)

    @property
    def usual_level(self) -> float:
        """That which the terrain model shows, or else that of the outline."""
        return self.surface if self.is_estimated else self.rim

    @property
    def lowest(self) -> float:
        """The altitude of the deepest point."""
        return float(self.bed[self.share > 0].min())

    def wet_at(self, level: float) -> Array:
        """Mask of the cells that are under water at that level."""
        return (self.share >= 0.5) & (self.bed < level)

    def share_within(self, other: Basin) -> float:
        """How much of this one's water lies in the other, at their usual levels."""
        own, others = (basin.wet_at(basin.usual_level) for basin in (self, other))
        places = (axis[own.ravel()] for axis in self.window.places)
        return float(np.sum(other.window.grid(others * 1.0).bilinear(*places) > 0.5) / max(own.sum(), 1))

    def deepened(self, factor: float) -> Array:
        """The bed, if what is hidden of it is so many times as deep."""
        return self.ground - factor * (self.ground - self.bed)


def basin_of(shore: Shore, terrain: Terrain, bottom: float = math.nan, surface: float = math.nan) -> Basin:
    """``bottom`` is the altitude of the deepest point, and ``surface`` that of the model's water, if they are known."""
    window, inside = shore.window, shore.share >= 0.5
    ground = terrain.height(*window.places).reshape(inside.shape)
    surface = _water_surface(ground[inside], bottom) if math.isnan(surface) else surface
    away = ndimage.distance_transform_edt(~inside) * window.cell
    rim = float(np.fmax(np.median(ground[(away > 0) & (away < 1.5 * window.cell)]), surface))
    middle = terrain.around(*(axis[inside.ravel()][[inside.sum() // 2]] for axis in window.places))
    cell = float(np.nan_to_num(middle.cell(len(terrain.layers))[0], nan=terrain.finest_cell))
    is_bank = ground - np.fmin(rim, surface) > _GENTLEST * np.maximum(away - cell, 0.0) - _WAVES
    share = np.where(is_bank & (away > 0), 1.0, shore.share)
    if math.isnan(surface):
        return Basin(window, share, ground, ground, surface, rim, cell)
    # A dam slopes away from the water in a terrain model, so what lies lower is the lake's edge too.
    hidden = (shore.share > 0) & (ground < surface + _NOISE)
    return Basin(
        window,
        share,
        np.fmin(ground, surface - _depth(window, hidden, ground, surface, bottom)),
        ground,
        surface,
        rim,
        cell,
    )


def _water_surface(ground: Array, bottom: float) -> float:
    """The one level at which much of the ground lies, or NaN. A level floor at the known ``bottom`` is no water."""
    heights = np.sort(ground)
    for share, spread in ((_LEVEL_SHARE, _WAVES), (_ROUGH_SHARE, 2 * _NOISE)):
        ends = np.searchsorted(heights, heights + spread)
        first = int(np.argmax(ends - np.arange(len(heights))))
        if ends[first] - first >= share * len(heights):
            level = float(np.median(heights[first : ends[first]]))
            return math.nan if bottom > level - _NOISE else level
    return math.nan


def _depth(window: Window, hidden: Array, ground: Array, surface: float, bottom: float) -> Array:
    """(F7): the banks go on under the water, down to a floor that rises from the dam's foot to the far end.

    It is NaN outside the mask of the ``hidden`` cells.
    """

    def distance_from(mask: Array) -> Array:
        return ndimage.distance_transform_edt(~mask) * window.cell

    away, rise = distance_from(hidden), ground - surface
    is_bank = (away > 0) & (away < max(_BANKS, 2 * window.cell)) & (rise > 0)
    slope = float(rise[is_bank].sum() / away[is_bank].sum()) if is_bank.any() else 0.0
    is_valley = (away > 0) & (away < MARGIN) & (rise < -_DOWNSTREAM)
    depth = slope * distance_from(~hidden)
    if is_valley.any():
        # The dam is what stands between the lake and the valley. The bed does not rise towards it.
        from_dam = distance_from(is_valley)
        is_dam = from_dam + away < from_dam[hidden].min() + _DAM
        if (is_shore := ~hidden & (rise >= 0) & ~is_dam).any():
            depth = slope * distance_from(is_shore)
        at_dam = -float(rise[is_valley & (away < 0.6 * MARGIN)].min(initial=-_DOWNSTREAM))
        # Cells blur a gorge, and an embankment hides the valley's floor.
        at_dam = max(at_dam, float(depth[hidden].max()) / 2) if math.isnan(bottom) else surface - bottom
        depth = np.minimum(depth, at_dam * (1 - (from_dam / from_dam[hidden].max()) ** 2))
    if not math.isnan(bottom) and depth[hidden].max() > 0:
        depth *= (surface - bottom) / depth[hidden].max()
    return np.where(hidden, depth, np.nan)
