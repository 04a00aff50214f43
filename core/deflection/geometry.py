"""Each direction set among the stations: its ends, azimuth, radius and GNSS height difference."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..ellipsoid import MEAN_RADIUS, geodesic, radius_in_azimuth
from ..errors import raise_problems
from ..i18n import tr
from ..pointings import Directions, Pointings
from ..records import LEAVE_OUT, Array, filled, look_up, number_keys
from .records import Baselines, DeflectionSettings, Stations
from .triangle import rise_and_angle

#: A target without a GNSS height is eccentric to the station that sights it from closer than this, in metres.
MAX_ECCENTRICITY = 50.0


@dataclass(frozen=True, eq=False)
class Geometry:
    """A row for each direction.

    ``start`` and ``end`` are rows of the stations; for an eccentric target, ``end`` is its station and
    ``tie`` the direction that ties it (−1 otherwise). ``linked`` masks the directions between two
    stations; the other columns are NaN elsewhere. ``line`` is shared by all directions between the same
    two stations, and ``sense`` tells the two ways apart. ``rise`` is Δh between the optical centres,
    ``centre_radius`` R + h + hi, and ``across`` the horizontal distance that the coordinates give.
    ``sigma_baseline`` is NaN unless a baseline gave Δh.
    """

    start: Array
    end: Array
    tie: Array
    is_tie: Array
    linked: Array
    line: Array
    sense: Array
    azimuth: Array
    radius: Array
    centre_radius: Array
    rise: Array
    across: Array
    sigma_baseline: Array

    @property
    def chord(self) -> Array:
        """The slope distance that the coordinates give. The far end lies below the horizon by across²/2r."""
        return np.hypot(self.across, self.rise - self.across**2 / (2 * self.centre_radius))


def _hosts(pointings: Pointings, known: dict[str, int]) -> dict[str, str]:
    """The station of each eccentric target: one that is sighted from close by, and also from afar."""
    sighted: dict[str, list[tuple[float, str]]] = defaultdict(list)
    unknown_end = (look_up(known, pointings.target) < 0) & (look_up(known, pointings.station) >= 0)
    for row in np.flatnonzero(unknown_end & (pointings.distance > 0)):
        sighted[pointings.target[row]].append((pointings.distance[row], pointings.station[row]))
    return {
        target: min(sights)[1]
        for target, sights in sighted.items()
        if min(sights)[0] < MAX_ECCENTRICITY
        and any(length > 5 * min(sights)[0] and station != min(sights)[1] for length, station in sights)
    }


def complete_stations(stations: Stations) -> dict[str, int]:
    """The row of each station that has a position and a height."""
    complete = ~np.isnan(stations.longitude + stations.latitude + stations.height)
    return {name: row for name, row in stations.index().items() if complete[row]}


def between_stations(pointings: Pointings, stations: Stations) -> Array:
    """Mask of the pointings whose two ends are stations or eccentric targets."""
    known = complete_stations(stations)
    ends = known | dict.fromkeys(_hosts(pointings, known), 0)
    return (look_up(known, pointings.station) >= 0) & (look_up(ends, pointings.target) >= 0)


def link(
    stations: Stations, directions: Directions, settings: DeflectionSettings, baselines: Baselines | None = None
) -> Geometry:
    """Find each direction's stations. Raises `InputError` for an unknown one, or where |Δh| ≥ D."""
    mean, known = directions.mean, complete_stations(stations)
    hosts = _hosts(mean, known)
    start = look_up(known, mean.station)
    end = look_up(known, (hosts.get(name, name) for name in mean.target))
    _check_ends(stations, directions, start, end)
    is_tie = (start == end) & (start >= 0)
    tie = look_up({mean.target[row]: row for row in np.flatnonzero(is_tie)}, mean.target)
    linked = (start >= 0) & (end >= 0) & ~is_tie
    tie[~linked] = -1

    def at(column: Array, rows: Array) -> Array:
        return np.where(linked, np.append(column, np.nan)[rows], np.nan)

    latitude = at(stations.latitude, start)
    azimuth, length = geodesic(
        at(stations.longitude, start), latitude, at(stations.longitude, end), at(stations.latitude, end)
    )
    radius = radius_in_azimuth(latitude, azimuth)
    given, sigma_baseline = _along_baselines(baselines, known, start, end, settings)
    rise = filled(given, at(stations.height, end) - at(stations.height, start))
    # The deflection along the tie is neglected here on purpose: it cancels when θ is referred to the station.
    tie_rise = rise_and_angle(mean.zenith, mean.distance, MEAN_RADIUS)[0]
    lift: Array = mean.target_height - mean.instrument_height
    rise = rise + np.where(tie >= 0, tie_rise[tie] - lift[tie], 0.0) + lift
    centre_radius = radius + at(stations.height, start) + mean.instrument_height

    _refuse_impossible_triangles(directions, length, rise)
    linked &= (length >= 1e-3) & (np.abs(rise) < mean.distance * (1 - 1e-6))
    line = number_keys(zip(np.minimum(start, end).tolist(), np.maximum(start, end).tolist()))[0]
    across = np.where(linked, (centre_radius + rise) * np.sin(length / radius), np.nan)
    sense = np.where(start < end, 1.0, -1.0)
    return Geometry(
        start=start,
        end=end,
        tie=tie,
        is_tie=is_tie,
        linked=linked,
        line=line,
        sense=sense,
        azimuth=azimuth,
        radius=radius,
        centre_radius=centre_radius,
        rise=rise,
        across=across,
        sigma_baseline=sigma_baseline,
    )


def _refuse_impossible_triangles(directions: Directions, length: Array, rise: Array) -> None:
    mean = directions.mean
    pointings, direction = directions.pointings, directions.direction
    wanted = pointings.use != LEAVE_OUT
    same_place = tr("Zero-length sight: its two stations have the same position. Check their coordinates.")
    problems = pointings.problems(wanted & (length < 1e-3)[direction], "target", same_place)
    for row in np.flatnonzero(wanted & (np.abs(rise) >= mean.distance * (1 - 1e-6))[direction]):
        message = tr(
            "|Δh| = {rise:.3f} m is not less than the slope distance, {distance:.3f} m. Check it and both heights.",
            rise=float(abs(rise[direction[row]])),
            distance=float(mean.distance[direction[row]]),
        )
        problems.append(pointings.problem(row, "distance", message))
    raise_problems(problems)


def _check_ends(stations: Stations, directions: Directions, start: Array, end: Array) -> None:
    pointings, listed = directions.pointings, stations.index()
    problems, incomplete = [], set()
    for column, names, found in (("station", pointings.station, start), ("target", pointings.target, end)):
        for row in np.flatnonzero((found < 0)[directions.direction] & (pointings.use != LEAVE_OUT)):
            if names[row] in listed:
                incomplete.add(listed[names[row]])
            else:
                message = tr("Unknown station “{name}”. Add it to the stations, or correct the name.", name=names[row])
                problems.append(pointings.problem(row, column, message))
    for row in sorted(incomplete):
        if np.isnan(stations.height[row]):
            column, text = "h_ell", tr("Station “{name}” has no ellipsoidal height (NULL). Give its GNSS height.")
        else:
            column, text = "x", tr("Station “{name}” has no position. Give its coordinates.")
        problems.insert(0, stations.problem(row, column, text.format(name=stations.id[row])))
    raise_problems(problems)


def _along_baselines(
    baselines: Baselines | None, known: dict[str, int], start: Array, end: Array, settings: DeflectionSettings
) -> tuple[Array, Array]:
    """Δh and its σ for the directions along a baseline: the weighted mean where there are several."""
    sums: dict[tuple[int, int], Array] = defaultdict(lambda: np.zeros(2))
    if baselines is not None:
        weights = np.maximum(filled(baselines.sigma, np.sqrt(2) * settings.sigma_height), 1e-6) ** -2.0
        ends = zip(look_up(known, baselines.station), look_up(known, baselines.target))
        for (first, second), up, weight in zip(ends, baselines.up, weights):
            sums[first, second] += (weight * up, weight)
            sums[second, first] += (-weight * up, weight)
    total, weight = np.array([sums.get(ends, (np.nan, np.nan)) for ends in zip(start.tolist(), end.tolist())]).T
    return total / weight, weight**-0.5
