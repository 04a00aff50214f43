"""Reservoirs, and what their water adds to the field: equations (F6) and (F8) of docs/field-model.md."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from ..errors import InputError, Problem
from ..i18n import tr
from ..records import Array, Points
from .attraction import ROCK
from .basin import MARGIN, Basin, basin_of
from .columns import Columns
from .shores import Shore, lakes_near, outlined
from .terrain import Terrain

#: The density of water, in kg/m³.
WATER = 1000.0
#: The σ of an estimated bed's depth, as a share of it.
_SIGMA_DEPTH = 0.3
#: The σ of the pull of a layer of water whose banks are known, as a share of it. They are also seldom watertight.
_SIGMA_LAYER = 0.05
#: The same, of all the water, where its level is not known.
_SIGMA_UNSTATED = 0.5
#: The σ of the pull of a lake that the terrain model shows, as a share of it, whatever its depth.
_SIGMA_SHAPE = 0.1
#: Its cells blur its shore and its dam by half their side, and by at least so many metres.
_LEAST_BLUR = 20.0
#: The rows of what `Columns.field` gives.
POTENTIAL, DOWN, NORTH, EAST = range(4)
#: A click may miss the water by so many metres.
_MISS = 150.0
#: No bed is steeper than this, from the shore to the deepest point.
_STEEPEST = 1.5
#: How far over its outline a reservoir's level may be, and how far under its bed, in metres.
_MOST_ABOVE, _MOST_BELOW = 120.0, 60.0


@dataclass(frozen=True, eq=False)
class Reservoir:
    """A lake, by the rings of its ``outline``, each a sequence of longitudes and latitudes in pairs, in degrees.

    Rings inside another are islands. One ring of a single place is a point on the water, whose outline is then that
    which the terrain model shows. ``bottom`` is the altitude of the deepest point, in metres, if it is known.
    """

    name: str
    outline: Sequence[Sequence[Sequence[float]]]
    bottom: float = math.nan

    def basin(self, terrain: Terrain) -> Basin:
        """Raises `InputError` if the terrain does not reach it, or shows no water at its point."""
        rings, surface = self.rings(), math.nan
        vertices = Points(np.full(sum(map(len, rings)), ""), *np.vstack(rings).T)
        if np.isnan(terrain.height(vertices.longitude, vertices.latitude)).any():
            raise self.error(tr("It lies outside the terrain model. Check its coordinate system, or remove it."))
        if len(vertices) > 1:
            shore = outlined(rings, MARGIN)
        else:
            shore, surface = self._shore_around(vertices, terrain)
        if not (shore.share >= 0.5).any():
            raise self.error(tr("Its outline has no area. Give a polygon, or one point on the water."))
        found = basin_of(shore, terrain, self.bottom, surface)
        if np.isnan(found.ground).any():
            raise self.error(tr("It lies outside the terrain model. Check its coordinate system, or remove it."))
        half_width = ndimage.distance_transform_edt(shore.share >= 0.5).max() * shore.window.cell
        if not (0 < found.usual_level - self.bottom < _STEEPEST * half_width + 100 or math.isnan(self.bottom)):
            message = tr(
                "Its deepest point cannot be at {bottom:.0f} m, for a shore at {shore:.0f} m. Give an altitude.",
                bottom=self.bottom,
                shore=found.usual_level,
            )
            raise self.error(message)
        return found

    def digest(self) -> str:
        """A key that is the same for the same basin, whatever its name."""
        return repr(([ring.tobytes() for ring in self.rings()], self.bottom))

    def error(self, message: str) -> InputError:
        """An error that names it."""
        return InputError(Problem(message, tr("Reservoir “{name}”", name=self.name)))

    def rings(self) -> list[Array]:
        """The outline as arrays. Raises `InputError` if it is none."""
        try:
            rings = [np.array(ring, dtype=float).reshape(len(ring), 2) for ring in self.outline]
        except (TypeError, ValueError):
            rings = []
        if not (rings and all(len(ring) and (np.abs(ring) <= [360, 90]).all() for ring in rings)):
            raise self.error(tr("Give its outline as rings of longitudes and latitudes, in degrees."))
        return rings

    def _shore_around(self, point: Points, terrain: Terrain) -> tuple[Shore, float]:
        searches = ((layer.grid, width) for layer in terrain.layers for width in (3, 2))
        for lake in (lake for grid, width in searches for lake in lakes_near(grid, point, _MISS, width)):
            return lake.shore(MARGIN), lake.level
        raise self.error(tr("The terrain model shows no level water at this point. Give the outline from a layer."))


class Filled:
    """A reservoir's basin with water up to a ``level``, which is its usual one if that is NaN.

    Raises `InputError` on a level that it cannot have.
    """

    def __init__(self, reservoir: Reservoir, basin: Basin, level: float = math.nan) -> None:
        self.reservoir, self.basin, self.is_stated = reservoir, basin, not math.isnan(level)
        self.level = level if self.is_stated else basin.usual_level
        deepest = float(basin.deepened(2.0)[basin.share > 0].min())
        deepest = deepest - _MOST_BELOW if math.isnan(reservoir.bottom) else reservoir.bottom - 1.0
        if not deepest < self.level < basin.rim + _MOST_ABOVE:
            message = tr(
                "A water level of {level:.1f} m cannot be its own, for a bed at {lowest:.0f} m and a shore at "
                "{shore:.0f} m. Give the water's altitude, not its depth or a reading of the gauge.",
                lowest=basin.lowest,
                level=self.level,
                shore=basin.rim,
            )
            raise reservoir.error(message)

    def columns(self, bottom: Array, top: Array | float) -> Columns:
        """What lies between two altitudes in its basin."""
        return Columns(self.basin.window, bottom, top, self.basin.share)

    @cached_property
    def water(self) -> Columns:
        """All of it."""
        return self.columns(self.basin.bed, self.level)

    @cached_property
    def false_rock(self) -> Columns:
        """What the terrain model shows as ground, over the bed."""
        return self.columns(self.basin.bed, self.basin.ground)

    @cached_property
    def _doubtful(self) -> tuple[Columns, Columns]:
        """The layer within one σ of the bed, and the part of it that is under water."""
        low, high = (self.basin.deepened(1 + sign * _SIGMA_DEPTH) for sign in (1, -1))
        return self.columns(low, high), self.columns(low, np.minimum(high, self.level))

    @cached_property
    def _edge(self) -> Columns:
        """The part of the false rock that may lie on either side of the true shore."""
        basin = self.basin
        inwards = ndimage.distance_transform_edt(basin.bed < basin.ground) * basin.window.cell
        is_near = inwards <= max(basin.cell / 2, _LEAST_BLUR, basin.window.cell)
        return Columns(basin.window, basin.bed, basin.ground, basin.share * is_near)

    @cached_property
    def _since_usual(self) -> Layer:
        return Layer(self, self.basin.usual_level)

    @property
    def wet(self) -> Array:
        """Mask of the cells that are under water."""
        return self.basin.wet_at(self.level)

    @property
    def sigma_volume(self) -> float:
        """That of the water, in cubic metres."""
        return math.hypot(self._doubtful[1].volume / 2, _SIGMA_LAYER * self.water.volume)

    def field(self, longitude: Array, latitude: Array, height: Array) -> tuple[Array, Array]:
        """(F6): what to add to the field of the terrain model, as [value, point], and the σ of any of its pulls.

        A geoid grid knows the lake as it usually is, so the potential is only that of the departure from this.
        """
        place = longitude, latitude, height
        of_water = WATER * self.water.field(*place)
        share = _SIGMA_LAYER if self.is_stated else _SIGMA_UNSTATED
        value, sigma = of_water.copy(), share * np.linalg.norm(of_water[DOWN:], axis=0)
        if self.basin.is_estimated:
            of_rock, (layer, wet) = ROCK * self.false_rock.field(*place), self._doubtful
            of_bed = np.linalg.norm((ROCK * layer.field(*place) - WATER * wet.field(*place))[DOWN:], axis=0) / 2
            of_outline = np.linalg.norm((_SIGMA_SHAPE * of_rock + ROCK * self._edge.field(*place))[DOWN:], axis=0)
            value, sigma = value - of_rock, np.linalg.norm([sigma, of_bed, of_outline], axis=0)
        value[POTENTIAL] = self._since_usual.field(*place)[0][POTENTIAL]
        return value, sigma


class Layer:
    """The water that a reservoir holds beyond what it held at an ``earlier`` level. It counts against, if it fell."""

    def __init__(self, filled: Filled, earlier: float) -> None:
        (low, high), basin = sorted([earlier, filled.level]), filled.basin
        self._density = math.copysign(WATER, filled.level - earlier)
        beds = [basin.bed, *[basin.deepened(1 + _SIGMA_DEPTH)] * basin.is_estimated]
        self._columns = [filled.columns(np.maximum(bed, low), high) for bed in beds if high > low]

    def field(self, longitude: Array, latitude: Array, height: Array) -> tuple[Array, Array]:
        """(F8): its field as [value, point], and what one σ of its size adds to that."""
        if not self._columns:
            return np.zeros((4, len(height))), np.zeros((4, len(height)))
        fields = [self._density * columns.field(longitude, latitude, height) for columns in self._columns]
        return fields[0], fields[-1] - fields[0] + _SIGMA_LAYER * len(fields) * fields[0]
