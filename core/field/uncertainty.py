"""The error model of the field. docs/field-model.md lists its parts, and docs/validation.md how they were sized."""

from __future__ import annotations

import numpy as np

from ..ellipsoid import to_geocentric
from ..gravity.budget import SHARED, ErrorBudget
from ..records import Array, Points
from ..units import CC, MGAL
from .attraction import PLATE, Attraction
from .footing import Footing
from .inversion import SmoothField

# The parts of a budget are, in order: datum, coarse, regional, detail, density and terrain.

#: The level of g over a whole site: with a world geoid, and without one, which the Alps showed to be 32 mGal off.
_DATUM, _DATUM_WITHOUT_WORLD = 0.8 * MGAL, 30 * MGAL
#: The tilt of a grid that was fitted to levelled marks: 15 mm in 10 km. In mountains, where the levelling and the
#: gravity points keep to the valleys, it grows by this share of the relief's pull.
_TILT, _TILT_PER_RELIEF = 1.0 * CC, 0.09
#: Mountains hold light valley floors, ice and dense rocks, which a smooth grid does not show. They pull sideways by
#: this share of the relief's pull, from a relief of so many metres on.
_GEOLOGY_PER_RELIEF, _ALPINE_RELIEF = 0.075, 250.0
#: The least error of the finest grid, and the share of the variance of the detail that reaches far.
_LEAST_DETAIL, _REGIONAL_SHARE = 0.6 * MGAL, 0.2
#: Rock lies between 2 400 and 2 900 kg/m³.
_DENSITY = 0.05
#: What the cells miss pulls like a plate whose thickness is the roughness times a + b (cell/km)^1.5.
_UNSEEN = 0.025, 0.23
#: From this roughness over the cell's side, b is halved: most of it is then a slope, which the cells do show.
_STEEP = 0.3
#: A point's distance from the surface shows the model's error: this share of it acts as a plate.
_PER_LIFT = 0.17
#: The horizontal pull of what a terrain model misses, over its vertical one.
_SIDEWAYS = 2.3
#: How far a grid may depart from the world geoid, in metres, and the error of g for each metre beyond.
MAX_DEPARTURE, _PER_DEPARTURE = 2.5, 8 * MGAL
#: The reach of the fine geology's pull downwards and sideways, and that of the water's, in metres.
_REACH_DOWN, _REACH_SIDEWAYS, _REACH_OF_WATER = 1500.0, 1000.0, 400.0
_GRAVITY = 9.81


def gravity_budget(
    smooth: SmoothField, has_world: bool, points: Points, footing: Footing, pull: Attraction
) -> ErrorBudget:
    """The errors of g, in m/s²."""
    departure = min(_PER_DEPARTURE * max(smooth.departure - MAX_DEPARTURE, 0.0), _DATUM_WITHOUT_WORLD)
    datum = _DATUM + departure if has_world else _DATUM_WITHOUT_WORLD
    # The grid holds the long waves of the terrain at their true density. Only the rest depends on the one assumed.
    local_terrain = pull.down + pull.beyond - PLATE * smooth.mean_height.bilinear(points.longitude, points.latitude)
    sizes = [np.full(len(points), datum), *_of_grid(smooth, points), _DENSITY * local_terrain, _of_terrain(footing)]
    return _budget(points, footing, np.column_stack(sizes), _REACH_DOWN)


def deflection_budget(smooth: SmoothField, points: Points, footing: Footing, pull: Attraction) -> ErrorBudget:
    """The errors of ξ, or of η, in radians."""
    # A random field pulls sideways as much as downwards. Its two components should share that variance, but
    # New Mexico's measured deflections show that each needs all of it.
    coarse, regional, detail = _of_grid(smooth, points)
    of_relief = PLATE * smooth.relief.bilinear(points.longitude, points.latitude)
    of_density = _DENSITY * np.minimum(np.hypot(pull.north, pull.east), PLATE * 3 * footing.roughness) / np.sqrt(2)
    # In mountains, a restless grid mostly shows what is left of the terrain, so the relief tells of the geology.
    is_alpine = np.minimum(of_relief / (PLATE * _ALPINE_RELIEF), 1.0) ** 2
    detail = (1 - is_alpine) * detail + is_alpine * _GEOLOGY_PER_RELIEF * of_relief
    # The regional part already holds some of the tilt.
    tilt = np.sqrt(_TILT**2 + np.maximum((_TILT_PER_RELIEF * of_relief) ** 2 - regional**2, 0.0) / _GRAVITY**2)
    pulls = np.column_stack([coarse, regional, detail, of_density, _SIDEWAYS * _of_terrain(footing)])
    return _budget(points, footing, np.column_stack([tilt, pulls / _GRAVITY]), _REACH_SIDEWAYS)


def with_water(budget: ErrorBudget, sigma: Array) -> ErrorBudget:
    """The same, with one more part: what is not known of the lakes."""
    return ErrorBudget(
        budget.position, np.column_stack([budget.sizes, sigma]), np.append(budget.reach, _REACH_OF_WATER)
    )


def _of_grid(smooth: SmoothField, points: Points) -> tuple[Array, Array, Array]:
    """What a coarse grid or a short terrain model lacks, and the regional and local errors of a sound grid."""
    coarse, short, kind, detail = (
        grid.bilinear(points.longitude, points.latitude)
        for grid in (smooth.sigma_coarse, smooth.sigma_terrain, smooth.sigma_kind, smooth.sigma_detail)
    )
    detail = np.hypot(detail, _LEAST_DETAIL)
    regional = np.hypot(np.sqrt(_REGIONAL_SHARE) * detail, kind)
    return np.hypot(coarse, short), regional, np.sqrt(1 - _REGIONAL_SHARE) * detail


def _of_terrain(footing: Footing) -> Array:
    """What the terrain model misses right around each point."""
    unresolved = (footing.cell / 1000) ** 1.5 / (1 + (footing.roughness / footing.cell / _STEEP) ** 2)
    unseen = footing.roughness * (_UNSEEN[0] + _UNSEEN[1] * unresolved)
    # Half a metre stands for walls and ditches. Over a void, all the nearest relief is unknown.
    unseen += np.where(footing.in_void, 0.5 * footing.roughness + 10.0, 0.5)
    # Further than usual, the point may well be inside the rock or in the air, and not on a bent surface.
    excess = np.maximum(np.abs(footing.lift) - footing.usual_lift, 0.0)
    return PLATE * np.sqrt(unseen**2 + (_PER_LIFT * footing.lift) ** 2 + excess**2)


def _budget(points: Points, footing: Footing, sizes: Array, of_detail: float) -> ErrorBudget:
    cell = float(np.median(footing.cell)) if len(points) else 1.0
    reach = np.array([SHARED, 12e3, 12e3, of_detail, 5e3, np.clip(cell / 3, 30.0, 500.0)])
    return ErrorBudget(to_geocentric(points.longitude, points.latitude, footing.height), sizes, reach)
