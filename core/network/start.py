"""The starting coordinates of a network, from its own observations."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..errors import Progress
from ..numerics.sparse import Factor, incidence
from ..numerics.statistics import group_mean, group_median
from ..records import Array, filled, number_keys
from .assembly import Network
from .observations import CENTRINGS, GEOCENTRIC, HELD_IN_PLAN, Kind, Observations
from .placing import NORTH, Ties, place_points
from .records import NetworkPoints

#: A height difference that misfits by more than this, in metres, loses weight.
_ROUGH = 0.1


@dataclass(frozen=True, eq=False)
class Start:
    """A ``position`` for every point. It is only a guess in plan where the point is not ``placed``.

    ``separation`` is h − H where the points give both kinds of height, and NaN otherwise. ``of_grid`` is that of the
    geoid grid, or 0.
    """

    position: Array
    placed: Array
    separation: float
    of_grid: float

    def moved_to(self, position: Array, points: NetworkPoints) -> Start:
        """The start at adjusted positions, which give h − H free of the gross errors that may have spoilt this one."""
        known = points.holds("H") & ~np.isnan(points.height)
        separation = np.nan if np.isnan(self.separation) else float(np.median((position[:, 2] - points.height)[known]))
        return replace(self, position=position, separation=separation)


def parts_of(start: Array, end: Array, count: int) -> Array:
    """A number for each of ``count`` points, which is the same for those that the lines join."""
    return connected_components(sparse.coo_matrix((np.ones(len(start)), (start, end)), shape=(count, count)))[1]


def find_start(network: Network, separation: float, progress: Progress) -> Start:
    """``separation`` is h − H by a geoid grid, or 0. Raises `InputError` if the known points are mirrored."""
    points, rows = network.points, network.observations
    rows = rows.take(~np.isnan(rows.value))
    vectors = _vectors(network, rows)
    plane = _plan(network, rows, vectors, progress)
    placed = ~np.isnan(plane[:, 0])
    relative, part = _relative_heights(network, rows, vectors, plane)

    def level_of_parts(heights: Array) -> Array:
        held = group_median(np.where(points.holds("H"), heights - relative, np.nan), part, len(points))
        return filled(held, group_median(heights - relative, part, len(points)))

    is_held = points.holds("H")
    of_h, of_altitude = (
        group_median(np.where(is_held, heights - relative, np.nan), part, len(points))
        for heights in (points.ellipsoidal_height, points.height)
    )
    both = (of_h - of_altitude)[~np.isnan(of_h - of_altitude)]
    measured = float(np.median(both)) if len(both) else np.nan
    altitude = np.where(is_held, points.height, filled(points.height, points.approximate))
    given = filled(points.ellipsoidal_height, altitude + (measured if len(both) else separation))
    height = relative + level_of_parts(given)[part]
    position = _guessed(np.column_stack([plane, height]), network, separation)
    # A part with no height of its own keeps its shape, around the height of its neighbours.
    adrift = np.isnan(height)
    position[adrift, 2] = (relative + group_mean(position[:, 2] - relative, part, len(points))[part])[adrift]
    return Start(position, placed, measured, separation)


def _vectors(network: Network, rows: Observations) -> tuple[Array, Array, Array]:
    """The ends of each baseline, and its east, north and up at the site, which are NaN where it lacks them."""
    rows = rows.take(rows.of(Kind.DE, Kind.DN, Kind.DH, *GEOCENTRIC))
    vector, first = number_keys(rows.sight.tolist())
    values, centre = np.full((len(first), 3), np.nan), np.zeros((1, 3))
    values[vector, (rows.kind - Kind.DE) % 3] = rows.value
    geocentric = rows.of(*GEOCENTRIC)[first]
    if len(first):
        values[geocentric] = values[geocentric] @ network.frame.space(centre)[1][0].T
        values[~geocentric, :2] = values[~geocentric, :2] @ np.linalg.inv(network.frame.turn(centre)[0]).T
    values[:, 2] += (rows.instrument_height - rows.target_height)[first]
    return rows.start[first], rows.end[first], values


def _by_sight(rows: Observations, kind: Kind, of: Array) -> Array:
    """For the rows ``of`` a mask, the value of this kind on the same sight, or NaN."""
    chosen = rows.of(kind)
    return group_median(rows.value[chosen], rows.sight[chosen], rows.sight.max(initial=0) + 1)[rows.sight[of]]


def _horizontal_lengths(network: Network, rows: Observations) -> tuple[Array, Array, Array]:
    """The ends and the length of each distance. A slope with no zenith angle takes its rise from the given heights."""
    slope, points = rows.of(Kind.DISTANCE), network.points
    heights = filled(filled(points.ellipsoidal_height, points.height), points.approximate)
    rise = (heights[rows.end] + rows.target_height - heights[rows.start] - rows.instrument_height)[slope]
    distance = rows.value[slope]
    by_heights = np.sqrt(np.maximum(distance**2 - np.nan_to_num(rise) ** 2, 0.0))
    length = np.where(rows.of(Kind.HORIZONTAL, Kind.GEODESIC), rows.value, np.nan)
    length[slope] = distance * np.sin(_by_sight(rows, Kind.ZENITH, slope))
    rough = np.full(len(rows), np.nan)
    rough[slope] = by_heights
    line, first = number_keys(zip(np.minimum(rows.start, rows.end).tolist(), np.maximum(rows.start, rows.end).tolist()))
    length = filled(group_median(length, line, len(first)), group_median(rough, line, len(first)))
    scale = network.frame.scale_at(float(np.nanmedian(heights)) if np.isfinite(heights).any() else 0.0)
    measured = length > 0
    return rows.start[first][measured], rows.end[first][measured], scale * length[measured]


def _plan(network: Network, rows: Observations, vectors: tuple[Array, Array, Array], progress: Progress) -> Array:
    """x and y of each point, or NaN. Points on one plumb line are placed as one."""
    count, centred = len(network.points), rows.of(*CENTRINGS)
    first, second, values = vectors
    upright = np.hypot(values[:, 0], values[:, 1]) < 1e-3
    plumb = parts_of(
        np.append(rows.start[centred], first[upright]), np.append(rows.end[centred], second[upright]), count
    )
    ties = Ties()

    def lines(start: Array, end: Array, *more: Array) -> list[tuple]:
        apart = plumb[start] != plumb[end]
        return list(zip(*(column[apart].tolist() for column in (plumb[start], plumb[end], *more))))

    # A single angle is a round of two directions.
    number = np.where(rows.of(Kind.AZIMUTH), NORTH, rows.round)
    number = np.where(angle := rows.of(Kind.ANGLE), rows.round.max(initial=0) + 1 + np.arange(len(rows)), number)
    aimed, flat = rows.of(Kind.DIRECTION, Kind.ANGLE, Kind.AZIMUTH), values[:, 1] + 1j * values[:, 0]
    whole = ~np.isnan(flat) & ~upright
    for sight in (
        *lines(rows.start[angle], rows.back[angle], number[angle], np.ones(int(angle.sum()), dtype=complex)),
        *lines(rows.start[aimed], rows.end[aimed], number[aimed], np.exp(1j * rows.value[aimed])),
        *lines(first[whole], second[whole], np.full(int(whole.sum()), NORTH), flat[whole] / np.abs(flat[whole])),
    ):
        ties.add_sight(*sight)
    for length in (
        *lines(first[whole], second[whole], np.abs(flat[whole])),
        *lines(*_horizontal_lengths(network, rows)),
    ):
        ties.add_length(*length)

    given = network.given[:, 1] + 1j * network.given[:, 0]
    is_held = rows.points_of(rows.of(*HELD_IN_PLAN), count)
    held, approximate = (dict(zip(plumb[mask].tolist(), given[mask].tolist())) for mask in (is_held, ~np.isnan(given)))
    places = place_points(
        ties, held, approximate, dict(zip(plumb[is_held].tolist(), network.points.id[is_held])), progress
    )
    found = np.array([places.get(line, complex(np.nan, np.nan)) for line in plumb.tolist()])
    return np.column_stack([found.imag, found.real])


def _relative_heights(
    network: Network, rows: Observations, vectors: tuple[Array, Array, Array], plane: Array
) -> tuple[Array, Array]:
    """Heights about a mean of 0 within each part that height differences join, and each point's part."""
    steep, levelled, count = rows.of(Kind.ZENITH), rows.of(Kind.LEVEL), len(plane)
    zenith, distance = rows.value[steep], _by_sight(rows, Kind.DISTANCE, steep)
    across = np.linalg.norm(plane[rows.end[steep]] - plane[rows.start[steep]], axis=1)
    sighted = filled(distance * np.cos(zenith), across / np.tan(np.clip(zenith, 1e-3, np.pi - 1e-3)))
    sighted += (rows.instrument_height - rows.target_height)[steep] + 0.44 * across**2 * network.frame.curvature
    first, second, values = vectors
    # The site's horizon leaves the ground by the square of the distance from its centre.
    geocentric = np.isin(first, rows.start[rows.of(*GEOCENTRIC)])
    drop = np.nan_to_num(np.sum(plane[second] ** 2 - plane[first] ** 2, axis=1)) * network.frame.curvature / 2
    start = np.concatenate([rows.start[steep], rows.start[levelled], first])
    end = np.concatenate([rows.end[steep], rows.end[levelled], second])
    rise = np.concatenate([sighted, rows.value[levelled], values[:, 2] + geocentric * drop])
    start, end, rise = (column[~np.isnan(rise)] for column in (start, end, rise))

    design, weight = incidence(start, end, count), np.ones(len(rise))
    for _ in range(8):
        weighted = design.T @ sparse.diags(weight)
        height = Factor(weighted @ design + 1e-11 * sparse.identity(count)).solve(weighted @ rise)
        misfit = np.abs(rise - design @ height)
        earlier, weight = weight, np.maximum(_ROUGH / np.maximum(misfit, _ROUGH), 1e-2) ** 2
        if np.allclose(weight, earlier, rtol=0.2):
            break
    return height, parts_of(start, end, count)


def _guessed(position: Array, network: Network, height: float) -> Array:
    """Each missing coordinate becomes the mean of the point's neighbours. With none, it is 0, or that ``height``."""
    rows, position = network.observations, position.copy()
    joins = incidence(rows.start, rows.end, len(position))
    laplacian = (joins.T @ joins).tocsr()
    for axis, default in enumerate((0.0, 0.0, height)):
        if (missing := np.isnan(position[:, axis])).any():
            default = float(position[~missing, axis].mean()) if not missing.all() else default
            pull = -laplacian[missing][:, ~missing] @ (position[~missing, axis] - default)
            own = laplacian[missing][:, missing] + 1e-9 * sparse.identity(int(missing.sum()))
            position[missing, axis] = default + Factor(own).solve(pull)
    return position
