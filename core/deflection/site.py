"""From the sights' θ to the deflection of a site: the adjustment, the search for gross errors, and the reliability."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..field import FieldModel
from ..flags import Flags
from ..i18n import tr
from ..numerics.snooping import Outliers, find_outliers
from ..numerics.statistics import GlobalTest
from ..records import Array
from ..units import CC, MM
from .adjustment import Adjustment, Influence
from .geometry import Geometry
from .records import DeflectionSettings, Stations
from .reliability import PossibleErrors, Reliability, tabulate, undetected_effects
from .sights import Sights
from .solution import Deflection, components_known, deflection_from
from .variation import Variation, change_for_relief, variation_of


@dataclass(frozen=True, eq=False)
class SolvedSite:
    """The fields of `DeflectionResult` of the same names.

    ``suspect_heights`` maps a station's row to the error, in metres, that would explain the residuals.
    """

    site: Deflection | None
    by_station: dict[int, Deflection]
    residual: Array
    statistic: Array
    reliability: Reliability
    station_flags: Flags
    suspect_heights: dict[int, float]
    change: float


@dataclass(frozen=True, eq=False)
class _Round:
    """One adjustment and its tests. ``stations`` are those whose deflection enters a measurement."""

    stations: Array
    variation: Variation
    adjustment: Adjustment
    errors: PossibleErrors
    influence: Influence
    outliers: Outliers


def solve_site(
    stations: Stations, geometry: Geometry, sights: Sights, settings: DeflectionSettings, field: FieldModel | None
) -> SolvedSite:
    """Adjust, leave out what is surely wrong, and adjust again. The sights' flags are updated."""
    station_flags, statistic = Flags(len(stations)), np.full(len(sights.theta), np.nan)
    while len(rows := _measurement_rows(geometry, sights)):
        last = _adjust(stations, geometry, sights, rows, settings, field)
        partner = sights.partner[rows]
        statistic[np.where(partner >= 0, partner, rows)] = -last.outliers.statistic[: len(rows)]
        statistic[rows] = last.outliers.statistic[: len(rows)]
        if not _leave_out_blunders(stations, geometry, sights, last, station_flags):
            return _conclude(stations, sights, last, statistic, station_flags)
    nothing = Reliability.unknown(len(statistic), len(stations))
    return SolvedSite(None, {}, np.full(len(statistic), np.nan), statistic, nothing, station_flags, {}, np.nan)


def _measurement_rows(geometry: Geometry, sights: Sights) -> Array:
    return np.flatnonzero(sights.usable(geometry) & sights.each_pair_once)


def _adjust(
    stations: Stations,
    geometry: Geometry,
    sights: Sights,
    rows: Array,
    settings: DeflectionSettings,
    field: FieldModel | None,
) -> _Round:
    measurements = sights.measurements.take(rows)
    # A pair measures the mean of its two ends; a one-way sight, its instrument's end alone.
    seen = np.union1d(geometry.start[rows], geometry.end[rows[sights.partner[rows] >= 0]])
    measurements = replace(measurements, design=measurements.design[:, (2 * seen[:, None] + np.arange(2)).ravel()])
    here, change = stations.take(seen), settings.change
    if np.isnan(change):
        change = change_for_relief((geometry.rise / geometry.across)[rows], here.height)
    variation = variation_of(here, change, field.deflection(field.altitudes(here, here.height)) if field else None)
    adjustment, errors = Adjustment(measurements, variation), PossibleErrors.of(geometry, rows, len(stations))
    influence = adjustment.influence(errors.matrix)
    return _Round(seen, variation, adjustment, errors, influence, find_outliers(influence.tests))


def _not_kept(sights: Sights, rows: Array) -> Array:
    """Both directions of these measurements, less those that the user keeps in.

    A kept sight is still searched like the others, or its error would be blamed on them.
    """
    other = np.where(sights.partner[rows] >= 0, sights.partner[rows], rows)
    free = ~sights.flags["kept"][rows] & ~sights.flags["kept"][other]
    return np.concatenate([rows[free], other[free]])


def _leave_out_blunders(
    stations: Stations, geometry: Geometry, sights: Sights, found: _Round, station_flags: Flags
) -> bool:
    """Flag the sights that an identified error spoils. Tells whether there were any."""
    before = int(sights.flags["blunder"].sum())
    for cause, size in found.outliers.sizes.items():
        rows, station = found.errors.touched(cause), found.errors.station(cause)
        if station is None:
            note = tr(
                "θ is {size:.0f} cc from what the other sights give, or {height:.0f} mm of height. "
                "Check the prism, instrument and GNSS heights.",
                size=abs(size) / CC,
                height=float(abs(size) * geometry.across[rows[0]] / MM),
            )
        else:
            note = tr(
                "The height of {name} seems {size:+.0f} mm wrong. Check its GNSS, antenna and instrument heights.",
                name=stations.id[station],
                size=size / MM,
            )
            station_flags.add("blunder", station, note)
        sights.flags.add("blunder", _not_kept(sights, rows), note)
    return int(sights.flags["blunder"].sum()) > before


def _conclude(stations: Stations, sights: Sights, last: _Round, statistic: Array, station_flags: Flags) -> SolvedSite:
    """The site's and the stations' deflections, each widened by what a suspect error would do to it."""
    count, rows, adjustment = len(last.stations), last.errors.rows, last.adjustment
    design = sights.measurements.design[:, (2 * last.stations[:, None] + np.arange(2)).ravel()]
    mean = np.tile(np.eye(2), count) / count
    of_site = mean @ adjustment.covariance @ mean.T
    test = GlobalTest(adjustment.squares, len(rows) - components_known(of_site))
    suspects, detectable = last.outliers.suspects, last.influence.tests.detectable()
    first_azimuth = (design[rows[0]] @ mean.T).ravel()

    def solution(value: Array, covariance: Array, effect: Array, measurements: int) -> tuple[Deflection, Array]:
        """``effect`` is that of one unit of each cause. Also gives how far each one could go unseen."""
        found = deflection_from(value, covariance, first_azimuth, measurements, test)
        if found.collinear:
            along = np.array([np.cos(found.axis), np.sin(found.axis)])
            effect = np.outer(effect @ along, along)
        shifts = effect[list(suspects)] * np.array(list(suspects.values()))[:, None]
        moved = undetected_effects(detectable, np.linalg.norm(effect, axis=1))
        blind = float(moved.max()) if np.isfinite(moved).all() else np.nan
        return replace(found.widened(shifts.T @ shifts / max(len(suspects), 1)), blind=blind), moved

    site, moved = solution(mean @ adjustment.estimate, of_site, last.influence.effect @ mean.T, len(rows))
    by_station, own_measurements = {}, np.diff(design[rows].tocsc().indptr).reshape(count, 2).max(axis=1)
    for number, station in enumerate([] if site.collinear else last.stations.tolist()):
        own = slice(2 * number, 2 * number + 2)
        parts = adjustment.estimate[own], adjustment.covariance[own, own], last.influence.effect[:, own]
        if not (found := solution(*parts, int(own_measurements[number]))[0]).collinear:
            by_station[station] = found

    reliability = tabulate(last.errors, sights.partner, detectable, moved, len(stations))
    heights = {row: size for cause, size in suspects.items() if (row := last.errors.station(cause)) is not None}
    sights.flags.add("suspect", _not_kept(sights, rows[[cause for cause in suspects if cause < len(rows)]]))
    sights.flags.add("unchecked", reliability.unchecked_sights)
    station_flags.add("suspect", list(heights))
    station_flags.add("unchecked", reliability.unchecked_heights)
    residual = sights.theta - _fitted(sights, last, mean @ adjustment.estimate)
    return SolvedSite(site, by_station, residual, statistic, reliability, station_flags, heights, last.variation.change)


def _fitted(sights: Sights, last: _Round, site: Array) -> Array:
    """θ of every direction from the solution. A station that is not in it takes the site's deflection."""
    at_stations = np.tile(site, (sights.measurements.design.shape[1] // 2, 1))
    at_stations[last.stations] = last.adjustment.estimate.reshape(-1, 2)
    return sights.measurements.design @ at_stations.ravel()
