"""What can be wrong with a terrain model or a geoid grid, and what to tell the user about it."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..errors import InputError, Notice, Problem, some
from ..flags import Flags
from ..geoid import check_geoid_heights
from ..grid import Grid
from ..i18n import tr
from ..records import Array, Located, Points
from ..units import FOOT, MGAL
from .footing import Footing
from .inversion import SmoothField
from .terrain import Terrain
from .uncertainty import MAX_DEPARTURE
from .window import Window

#: From the deepest trench to the highest summit, in metres.
TERRAIN_RANGE = (-11000.0, 8900.0)
#: What software writes in voids, and the least height of the cliff around one, in metres.
_FILLERS, _CLIFF = (0.0, -99.0, -999.0), 100.0
#: No dry land is this low, in metres.
_SEABED = -450.0
#: A grid that keeps no wave shorter than this, in metres, is called coarse.
_COARSE = 20e3
#: A point is flagged where a gap in the terrain, or in the grid, adds this much to its σ.
_NOTABLE_GAP, _NOTABLE_COARSENESS = 1.0 * MGAL, 3.0 * MGAL
#: The most that geology leaves in a grid once the right terrain is removed. The Alps leave 8 mGal.
_MAX_MISFIT = 13 * MGAL


def check_geoid(geoid: Grid, site: Located) -> None:
    """Raise `InputError` unless the grid can be a geoid, and reaches the site."""
    east, north = np.meshgrid(*(np.linspace(axis.min(), axis.max(), 30) for axis in (site.longitude, site.latitude)))
    if np.isnan(geoid.bilinear(np.append(east, site.longitude), np.append(north, site.latitude))).all():
        raise InputError(tr("The geoid grid does not cover the site. Choose the grid of this country."))
    check_geoid_heights(geoid.values)


def check_terrain(grid: Grid) -> Grid:
    """The grid, with its undeclared voids as NaN. Raises `InputError` if it holds no value, or no altitudes."""
    grid = _without_fillers(grid)
    if np.isnan(grid.values).all():
        raise _no_terrain()
    impossible = grid.values[(grid.values < TERRAIN_RANGE[0]) | (grid.values > TERRAIN_RANGE[1])]
    if len(impossible):
        message = tr(
            "The terrain model holds {value:.0f}, which is no altitude in metres. If it is in feet, multiply it "
            "by 0.3048. If that value marks its voids, set it as the raster's no-data value.",
            value=float(impossible[np.argmax(np.abs(impossible))]),
        )
        raise InputError(message)
    return grid


def _without_fillers(grid: Grid) -> Grid:
    """A clip or a warp fills voids with a constant. Unlike a sea, such a patch has cliffs all around it."""
    for filler in _FILLERS:
        if not (filled := grid.values == filler).any():
            continue
        rows, columns = np.nonzero(filled & ~ndimage.binary_erosion(filled, border_value=1))
        # Resampling smears a cliff, so its top is sought up to two cells away.
        around = np.mgrid[-2:3, -2:3].reshape(2, 1, -1) + np.array([rows, columns])[..., None]
        top = np.fmax.reduce(grid.values.take(np.ravel_multi_index(around, filled.shape, "clip")), axis=1)
        patches, count = ndimage.label(filled)
        steep = top - filler > _CLIFF + 0.6 * grid.cell_size()
        on_rim, on_cliff = (np.bincount(patches[rows, columns], kept, count + 1) for kept in (top > filler, steep))
        if (void := on_cliff > 0.9 * on_rim).any():
            grid = replace(grid, values=np.where(void[patches], np.nan, grid.values))
    return grid


def _no_terrain() -> InputError:
    return InputError(tr("The terrain model does not cover the site. Check its coordinate system, or choose another."))


def check_coverage(window: Window, ground: Array, at_site: Array) -> None:
    """Raise `InputError` unless the ``ground``, on the window's cells, reaches the site and well around it."""
    if np.isnan(ground[at_site]).all():
        raise _no_terrain()
    if (area := float(np.sum(~np.isnan(ground))) * window.cell**2) < 10e3**2:
        message = tr(
            "The terrain model covers only {area:.0f} km². Give one that reaches 50 km around the site, and this "
            "one as the finer local model.",
            area=area / 1e6,
        )
        raise InputError(message)


def uncovered_problems(points: Points, covered: Array) -> list[Problem]:
    """A problem for each point that the model does not reach."""
    message = tr("This point lies outside the terrain model. Check its coordinates, or choose a wider model.")
    return points.problems(~covered, "x", message)


def model_notices(smooth: SmoothField, has_world: bool) -> list[Notice]:
    """Warnings on the grid, and on how the terrain fits it."""
    notices, match = [], smooth.match
    if not has_world:
        text = tr(
            "The world geoid EGM96 is missing, so g may be 30 mGal off as a whole, and σ allows for that. "
            "“Get terrain and geoid for this site” fetches it."
        )
        notices.append(Notice(text, kind="no_world_geoid"))
    if np.nanmin(smooth.height.values) < _SEABED:
        text = tr(
            "The terrain model shows the bed of a sea, which is taken as dry land. Near the coast g may be "
            "more wrong than σ says. Set the negative heights to 0."
        )
        notices.append(Notice(text, kind="seabed"))
    if smooth.departure > MAX_DEPARTURE:
        text = tr(
            "The geoid grid is {gap:.1f} m from the world geoid here, so σ is widened. "
            "Check that it is a geoid over the GNSS ellipsoid, in metres.",
            gap=smooth.departure,
        )
        notices.append(Notice(text, kind="not_a_geoid"))
    if smooth.signature.resolution >= _COARSE:
        text = tr(
            "The geoid grid shows nothing of this terrain below {length:.0f} km, so σ is widened. Choose a national "
            "grid if there is one, and check that the terrain is in metres and in its right place.",
            length=smooth.signature.resolution / 1000,
        )
        notices.append(Notice(text, kind="weak_grid"))
    elif match.shift_gain > 0.15 and math.hypot(*match.shift) > 400:
        text = tr(
            "The terrain would fit the geoid grid better if it were moved {east:+.0f} m east and {north:+.0f} m north. "
            "Check its coordinate system.",
            east=round(match.shift[0], -2),
            north=round(match.shift[1], -2),
        )
        notices.append(Notice(text, kind="terrain_misfit"))
    elif match.misfit > _MAX_MISFIT:
        text = tr(
            "The geoid grid shows mountains that the terrain model lacks, so σ is widened. Check that the "
            "model holds altitudes, not shading or slopes, and check its coordinate system."
        )
        notices.append(Notice(text, kind="terrain_misfit"))
    return notices


def layer_notices(terrain: Terrain) -> list[Notice]:
    """A warning if a finer model disagrees with the widest. Raises `InputError` if they cannot both be right."""
    wide, notices = Terrain(terrain.layers[-1:]), []
    for layer in terrain.layers[:-1]:
        rows, columns = (np.linspace(0, size - 1, 40) for size in layer.grid.values.shape)
        place = layer.grid.place(*(axis.ravel() for axis in np.meshgrid(columns, rows)))
        gap = Terrain([layer]).height(*place, wide.finest_cell) - wide.height(*place)
        typical = float(np.median(gap[~np.isnan(gap)])) if np.isfinite(gap).any() else 0.0
        text = tr(
            "The local terrain model lies {gap:+.0f} m from the wide one. Both must hold altitudes in metres, "
            "not feet or ellipsoidal heights, in their right coordinate system.",
            gap=typical,
        )
        if abs(typical) > 150 + wide.finest_cell / 4:
            raise InputError(text)
        if abs(typical) > 30 + wide.finest_cell / 10:
            notices.append(Notice(text, kind="terrain_misfit"))
    return notices[:1]


def point_flags(smooth: SmoothField, points: Points, footing: Footing) -> Flags:
    """What widens each point's σ."""
    flags, place = Flags(len(points)), (points.longitude, points.latitude)
    far, covered = (np.abs(footing.lift) > footing.tolerance) & ~footing.in_void, footing.depth > 0
    buried = far & (footing.lift < 0) & ~covered
    flags.add("covered", covered)
    flags.add("below_ground", buried)
    flags.add("off_terrain", far & ~buried)
    flags.add("terrain_gap", footing.in_void | (smooth.missing.bilinear(*place) > 0.1))
    flags.add("terrain_gap", smooth.sigma_terrain.bilinear(*place) > _NOTABLE_GAP)
    flags.add("weak_grid", smooth.sigma_coarse.bilinear(*place) > _NOTABLE_COARSENESS)
    return flags


def point_notices(points: Points, footing: Footing, flags: Flags) -> list[Notice]:
    """The warnings that go with `point_flags`."""

    def named(keyword: str) -> str:
        rows = flags[keyword]
        return some(tr("{name} ({gap:+.0f} m)", name=n, gap=gap) for n, gap in zip(points.id[rows], footing.lift[rows]))

    texts = {
        "below_ground": tr(
            "These points lie well under the terrain and have no cover: {names}. If they are in a gallery, a shaft or "
            "a dam, give the thickness above them. They are taken as in the open air, with a wider σ.",
            names=named("below_ground"),
        ),
        "off_terrain": tr(
            "The ground at these points is far from the terrain model's, so σ is widened: {names}. Check their "
            "altitudes, covers and coordinates. On a dam or a bridge, give a finer local model that shows it.",
            names=named("off_terrain"),
        ),
        "terrain_gap": tr(
            "The terrain model has a void or ends near {names}, so σ is widened. It should reach 50 km around.",
            names=some(points.id[flags["terrain_gap"]]),
        ),
        "weak_grid": tr(
            "The geoid grid is coarse or ends near {names}, so σ is widened.", names=some(points.id[flags["weak_grid"]])
        ),
    }
    return [
        Notice(text, subject=(points.id[flags[key]][0],), kind=key) for key, text in texts.items() if flags[key].any()
    ]


def check_altitudes(footing: Footing) -> list[Notice]:
    """Compare the terrain with the altitudes of the points, as a whole.

    Gives a warning if it looks shifted. Raises `InputError` if it is in feet, or is no terrain at all.
    """
    # A point whose altitude was read from the terrain tells nothing.
    rows = (np.abs(footing.lift) > 1e-3) & ~footing.in_void
    if not rows.any():
        return []
    stated, lift, tolerance = (footing.height + footing.depth)[rows], footing.lift[rows], footing.tolerance[rows]
    ground = stated - lift
    # A model in feet also looks three times as rough, so it is judged by a part of its tolerance only.
    in_feet = np.abs(ground * FOOT - stated) < 0.1 * stated + 0.15 * tolerance
    if np.mean(in_feet & (ground > 2.5 * stated) & (ground < 4.5 * stated) & (lift < -100.0)) > 0.5:
        raise InputError(
            tr(
                "The terrain is about 3.3 times as high as the points, so it seems to be in feet. Multiply it by "
                "0.3048. If the points are under ground, give their cover."
            )
        )
    if np.min(lift - tolerance) > 400.0:
        message = tr(
            "The terrain is about {ground:.0f} m high where the points are at {stated:.0f} m. Check that it holds "
            "altitudes in metres, not shading or slopes, and check the points' altitudes and coordinate system.",
            ground=float(np.median(ground)),
            stated=float(np.median(stated)),
        )
        raise InputError(message)
    return _shift_notices(footing, rows & (footing.depth == 0))


def _shift_notices(footing: Footing, rows: Array) -> list[Notice]:
    """Try moving the terrain under the points. A chance fit is likely with few points, so it takes eight."""
    rows = np.flatnonzero(rows)[:: max(1, int(rows.sum()) // 200)]
    if len(rows) < 8 or np.median(np.abs(footing.lift[rows]) - 0.4 * footing.tolerance[rows]) < 0:
        return []
    step = float(np.clip(np.median(footing.cell[rows]) / 3, 10.0, 250.0))
    north, east = (axis.ravel() * step for axis in np.mgrid[-12:13, -12:13])
    gaps = footing.height[rows, None] - footing.around.take(rows).sample(north, east, 0.0)[0]
    # Along one slope, an offset in height passes for a shift. Only the scatter about the mean can tell.
    scatter = gaps.std(axis=0)
    best = int(np.argmin(scatter))
    if scatter[best] > footing.lift[rows].std() / 3 or abs(gaps[:, best].mean()) > np.median(footing.tolerance[rows]):
        return []
    text = tr(
        "The terrain would fit the points better if it were moved {east:+.0f} m east and {north:+.0f} m north. "
        "Check the coordinate systems of both.",
        east=round(-float(east[best]), -1),
        north=round(-float(north[best]), -1),
    )
    return [Notice(text, kind="terrain_misfit")]
