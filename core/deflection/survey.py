"""The whole computation of a site, from pointings to ξ and η."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..errors import InputError, Notice, some
from ..flags import Flags
from ..i18n import tr
from ..records import Array, look_up, scattered
from ..sparse import incidence, loading, row_squares
from ..units import CC, COVERAGE_95, MM
from .blunders import MARGIN
from .geometry import Geometry, between_stations, link
from .pointings import Directions, reduce_pointings
from .records import Baselines, DeflectionSettings, Pointings, Refraction, Stations
from .sights import Sights, compute_sights
from .solution import Deflection, snoop, solve_groups

#: How fast the deflection changes in mountains, per metre: about what RAF18 shows at Plan d'Aval.
_MAX_CHANGE = 10 * CC / 1000


@dataclass(frozen=True)
class Agreement:
    """θ of a line's quasi-reciprocal pair minus that of its reciprocal pair. ``direction`` is a row of the latter."""

    direction: int
    difference: float
    sigma: float

    @property
    def agrees(self) -> bool:
        """Whether the difference is within its 95 % interval."""
        return abs(self.difference) <= COVERAGE_95 * self.sigma


@dataclass(frozen=True, eq=False)
class DeflectionResult:
    """``directions``, ``geometry``, ``sights``, ``used``, ``residual`` and ``statistic`` have a row a direction.

    ``site`` is None if no sight is usable. ``by_station`` maps a station's row to its own solution, where
    its sights give both components. ``statistic`` is the residual in units of its σ.
    """

    stations: Stations
    settings: DeflectionSettings
    directions: Directions
    geometry: Geometry
    sights: Sights
    used: Array
    residual: Array
    statistic: Array
    site: Deflection | None
    by_station: dict[int, Deflection]
    agreements: list[Agreement]
    notices: list[Notice]

    @property
    def flags(self) -> Flags:
        """The flags of the directions."""
        return self.sights.flags

    def label(self, direction: int) -> str:
        """“A → B”."""
        return f"{self.directions.mean.station[direction]} → {self.directions.mean.target[direction]}"


def compute_deflection(
    stations: Stations,
    pointings: Pointings,
    settings: DeflectionSettings | None = None,
    baselines: Baselines | None = None,
) -> DeflectionResult:
    """θ along each sight, and ξ and η for the site and its stations.

    ``baselines`` are those between known stations that `place_stations` returns. Raises `InputError` on
    input that cannot be computed. A gross error is not one: its rows are flagged and left out.
    """
    settings = settings or DeflectionSettings()
    stations.check()
    if not len(stations):
        raise InputError(tr("There is no station. Give each end of a sight its coordinates and GNSS height."))
    notices = []
    if settings.skip_unknown:
        known = between_stations(pointings, stations)
        if not known.all():
            text = tr("Pointings left out because an end is not a station: {count}.", count=int((~known).sum()))
            notices.append(Notice(text, warning=False))
        pointings = pointings.take(known)
    directions = reduce_pointings(pointings, settings)
    geometry = link(stations, directions, settings, baselines)
    sights = compute_sights(stations, directions, geometry, settings)
    flags, partner = sights.flags, sights.partner
    agreements = _agreements(geometry, sights)

    statistic = np.full(len(directions), np.nan)
    if len(rows := _measurement_rows(geometry, sights)):
        statistic = _flag_outliers(stations, geometry, sights, rows)
    used = geometry.linked & ~flags["blunder"] & ~flags["excluded"]
    site, by_station, residual = None, {}, np.full(len(directions), np.nan)
    if len(rows := _measurement_rows(geometry, sights)):
        [site] = solve_groups(sights.measurements.take(rows), np.zeros(len(rows), dtype=int))
        # A pair measures the mean of its two ends; a one-way sight, its instrument's end alone.
        pairs = rows[partner[rows] >= 0]
        numbers, group = np.unique(np.concatenate([geometry.start[rows], geometry.end[pairs]]), return_inverse=True)
        solutions = solve_groups(sights.measurements.take(np.concatenate([rows, pairs])), group)
        by_station = {int(number): found for number, found in zip(numbers, solutions) if not found.collinear}
        vector = site.component * np.array([np.cos(site.axis), np.sin(site.axis)])
        fitted = sights.measurements.design @ (vector if site.collinear else [site.xi, site.eta])
        residual = sights.theta - fitted
    result = DeflectionResult(
        stations,
        settings,
        directions,
        geometry,
        sights,
        used,
        residual,
        statistic,
        site,
        by_station,
        agreements,
        notices,
    )
    notices += directions.notices + _notices(result) + _baseline_notices(stations, baselines, settings)
    return result


def _measurement_rows(geometry: Geometry, sights: Sights) -> Array:
    """One direction for each usable measurement: the two of a pair share Δh, and must not count twice."""
    usable = geometry.linked & ~sights.flags["blunder"] & ~sights.flags["excluded"]
    return np.flatnonzero(usable & ((sights.partner < 0) | (sights.partner > np.arange(len(usable)))))


def _flag_outliers(stations: Stations, geometry: Geometry, sights: Sights, rows: Array) -> Array:
    """Test each measurement, and the height of each station that has several, which would spoil them all at once."""
    flags, partner = sights.flags, sights.partner
    other = np.where(partner[rows] >= 0, partner[rows], rows)
    ends = incidence(geometry.start[rows], geometry.end[rows], len(stations)).tocsc()
    shared = np.flatnonzero(np.diff(ends.indptr) > 1)
    causes = sparse.hstack([sparse.identity(len(rows)), loading(-1 / geometry.across[rows]) @ ends[:, shared]]).tocsc()
    found = snoop(sights.measurements.take(rows), causes)
    # A sight that the user keeps is still searched like the others, or its error would be blamed on them.
    kept = flags["kept"][rows] | flags["kept"][other]

    def directions_of(cause: int) -> Array:
        hit = causes[:, [cause]].indices
        hit = hit[~kept[hit]]
        return np.concatenate([rows[hit], other[hit]])

    for cause, size in found.sizes.items():
        if cause < len(rows):
            note = tr(
                "θ is {size:.0f} cc from what the other sights give, or {height:.0f} mm of height. "
                "Check the prism, instrument and GNSS heights.",
                size=abs(size) / CC,
                height=float(abs(size) * geometry.across[rows[cause]] / MM),
            )
        else:
            note = tr(
                "The height of {name} seems {size:+.0f} mm wrong. Check its GNSS, antenna and instrument heights.",
                name=stations.id[shared[cause - len(rows)]],
                size=size / MM,
            )
        flags.add("blunder", directions_of(cause), note)
    for cause in found.suspects:
        flags.add("suspect", directions_of(cause))
    statistic = scattered(-found.statistic[: len(rows)], other, len(partner))
    statistic[rows] = found.statistic[: len(rows)]
    return statistic


def _agreements(geometry: Geometry, sights: Sights) -> list[Agreement]:
    eccentric, partner = geometry.tie >= 0, sights.partner
    forward = (partner >= 0) & (geometry.sense > 0) & ~np.isnan(sights.theta) & ~sights.flags["excluded"]
    strict = {geometry.line[row]: row for row in np.flatnonzero(forward & ~eccentric & ~eccentric[partner])}
    quasi = [row for row in np.flatnonzero(forward & (eccentric | eccentric[partner])) if geometry.line[row] in strict]
    rows = [strict[geometry.line[row]] for row in quasi]
    measured = sights.measurements
    sigmas = np.sqrt(row_squares(measured.loadings[quasi] - measured.loadings[rows])) if rows else np.empty(0)
    differences = measured.theta[quasi] - measured.theta[rows]
    return [Agreement(int(row), float(gap), float(sigma)) for row, gap, sigma in zip(rows, differences, sigmas)]


def _notices(result: DeflectionResult) -> list[Notice]:
    flags, site = result.flags, result.site
    causes: dict[str, list[str]] = {}
    for row in np.flatnonzero(flags["blunder"] | flags["blunder_pointing"]):
        causes.setdefault(flags.notes[row], []).append(
            tr("{sight} (row {row})", sight=result.label(int(row)), row=result.directions.mean.row[row])
        )
    notices = [
        Notice(tr("Blunder in {sights}. {cause}", sights=some(sights, 4), cause=cause))
        for cause, sights in list(causes.items())[:10]
    ]
    texts = {
        "suspect": tr("One of these sights holds a gross error, but the data cannot tell which: {sights}."),
        "one_way": tr("One-way sights, for which k is assumed: {sights}."),
    }
    for keyword, text in texts.items():
        if flags[keyword].any():
            notices.append(Notice(text.format(sights=some(map(result.label, np.flatnonzero(flags[keyword]))))))
    if disagreeing := [result.label(found.direction) for found in result.agreements if not found.agrees]:
        text = tr("The two kinds of pair disagree on {sights}: refraction changed meanwhile.", sights=some(disagreeing))
        notices.append(Notice(text))
    if result.settings.refraction is Refraction.CORRECTED:
        sights = result.sights
        # Free of refraction, the two directions are opposite, but for the deflection's own change along the line.
        allowed = MARGIN * np.sqrt(2 * sights.variances["zenith"]) + _MAX_CHANGE * result.geometry.across
        unequal = result.used & (sights.partner >= 0) & (np.abs(sights.theta + sights.theta[sights.partner]) > allowed)
        if unequal.any():
            text = tr(
                "The two directions of {sights} are not opposite. "
                "Check the heights, and that the angles are corrected.",
                sights=some(map(result.label, np.flatnonzero(unequal & (result.geometry.sense > 0)))),
            )
            notices.append(Notice(text))
    if site is None:
        notices.append(Notice(tr("No sight is usable, so there is no deflection.")))
    elif site.test.failed:
        text = tr(
            "The sights fit one deflection worse than their σ allow (variance factor {factor:.1f}), so σ is scaled up. "
            "The deflection may vary across the site.",
            factor=site.test.variance_factor,
        )
        notices.append(Notice(text))
    return notices


def _baseline_notices(stations: Stations, baselines: Baselines | None, settings: DeflectionSettings) -> list[Notice]:
    if baselines is None:
        return []
    index = stations.index()
    gap = (
        baselines.up
        - stations.height[look_up(index, baselines.target)]
        + stations.height[look_up(index, baselines.station)]
    )
    odd = baselines.take(np.abs(gap) > 4 * np.hypot(np.nan_to_num(baselines.sigma), np.sqrt(2) * settings.sigma_height))
    if not len(odd):
        return []
    names = some(f"{station} → {target}" for station, target in zip(odd.station, odd.target))
    return [
        Notice(tr("These baselines contradict their stations' heights; their own Δh is used: {names}.", names=names))
    ]
