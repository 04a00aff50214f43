"""The measured deflection against the field model, a geoid grid, or a reference ξ and η."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import chdtri, ndtri

from ..errors import Notice, some
from ..field import FieldDeflection, FieldModel
from ..flags import Flags
from ..geoid import GeoidSample, Interpolator, roughness_notices, sample_at
from ..gravity import GravityModel
from ..grid import Grid
from ..i18n import tr
from ..levelling.systems import HeightSystem, section_corrections
from ..records import Array, Points, scattered
from ..units import COVERAGE_95
from .notices import looks_like_altitudes
from .records import Refraction, Stations
from .solution import Deflection
from .survey import DeflectionResult

#: A gravity anomaly of 60 mGal over γ: what the ground term may be, per unit of slope, where g is unknown.
_UNKNOWN_ANOMALY = 6e-5


@dataclass(frozen=True, eq=False)
class GeoidComparison:
    """What a reference gives for each direction, in radians. ``theta`` is the mean over the sight.

    It includes ``ground_term``, −Ω/s, which is NaN where gravity is unknown. ``at_stations`` has a row a
    station, and is None for a typed reference. ``difference`` is measured minus reference.
    """

    theta: Array
    sigma: Array
    at_start: Array
    at_end: Array
    ground_term: Array
    at_stations: GeoidSample | None
    difference: Array
    sigma_difference: Array
    flags: Flags
    notices: list[Notice]


def compare_with_geoid(
    result: DeflectionResult,
    reference: Grid | Deflection | FieldModel,
    gravity: GravityModel | None = None,
    interpolator: Interpolator = Interpolator.BILINEAR,
) -> GeoidComparison:
    """The θ that a reference gives along each sight, beside the measured θ.

    :param result: A survey, or a plan.
    :param reference: A field model, a quasigeoid grid in metres, or one ξ and η for the whole site.
    :param gravity: With a grid, the model that gives the term −Ω/s of (G1). Without it, σ allows for that term.
    :param interpolator: How a grid's slopes are taken.
    :return: A row for each direction, in radians. `all_notices` gives the verdict in words.
    """
    geometry = result.geometry
    if isinstance(reference, Deflection):
        found = _from_constant(result, reference)
    elif isinstance(reference, FieldModel):
        found = _from_model(result, reference)
    else:
        found = _from_grid(result, reference, gravity, interpolator)
    theta, sigma, sample, start = found.theta, found.sigma, found.at_stations, geometry.start
    difference, sigma_difference = result.sights.theta - theta, np.hypot(result.sights.sigma, sigma)
    flags = Flags(len(start))
    flags.add("off_grid", geometry.linked & np.isnan(theta))
    if sample:
        flags.add("not_a_geoid", geometry.linked & sample.flags["not_a_geoid"][start])
    flags.add("disagrees", np.abs(difference) > COVERAGE_95 * sigma_difference)
    return GeoidComparison(**found._asdict(), difference=difference, sigma_difference=sigma_difference, flags=flags)


class _Reference(NamedTuple):
    """The fields of `GeoidComparison` that come from the reference alone."""

    theta: Array
    sigma: Array
    at_start: Array
    at_end: Array
    ground_term: Array
    at_stations: GeoidSample | None
    notices: list[Notice]


def _at_both_ends(result: DeflectionResult, sample: GeoidSample) -> tuple[Array, Array]:
    """ξ cos α + η sin α, at the instrument's station and at the target's."""
    geometry = result.geometry
    return sample.along(geometry.azimuth, geometry.start), sample.along(geometry.azimuth, geometry.end)


def _from_constant(result: DeflectionResult, deflection: Deflection) -> _Reference:
    theta, sigma = deflection.along(result.geometry.azimuth)
    return _Reference(theta, sigma, theta, theta, ground_term=np.full(len(theta), np.nan), at_stations=None, notices=[])


def _from_model(result: DeflectionResult, field: FieldModel) -> _Reference:
    modelled, start = model_at_stations(field, result.stations), result.geometry.start
    at_start, at_end = _at_both_ends(result, modelled)
    # An instrument is levelled on the plumb line at its own station. A pair gives the mean of its two ends, and so
    # do angles that were corrected from each other.
    of_both_ends = (result.sights.partner >= 0) | (result.settings.refraction is Refraction.CORRECTED)
    theta = np.where(result.geometry.linked, np.where(of_both_ends, (at_start + at_end) / 2, at_start), np.nan)
    other = np.where(of_both_ends, result.geometry.end, start)
    shared = modelled.budget.covariance(start, other)
    sigma = np.sqrt(modelled.sigma[start] ** 2 + modelled.sigma[other] ** 2 + 2 * shared) / 2
    return _Reference(theta, sigma, at_start, at_end, np.full(len(theta), np.nan), modelled, modelled.notices)


def _from_grid(
    result: DeflectionResult, grid: Grid, gravity: GravityModel | None, interpolator: Interpolator
) -> _Reference:
    """(G1): θ = −ΔN/s − Ω/s."""
    geometry, start, end = result.geometry, result.geometry.start, result.geometry.end
    sample = sample_at(grid, result.stations.longitude, result.stations.latitude, interpolator)
    at_start, at_end = _at_both_ends(result, sample)
    if interpolator is Interpolator.FOUR_NODES:
        slope_term = (at_start + at_end) / 2
    elif interpolator is Interpolator.BICUBIC:
        slope_term = _mean_slope(result, grid)
    else:
        slope_term = -(sample.height[end] - sample.height[start]) / geometry.across
    if gravity is None:
        ground_term, notices = np.full(len(start), np.nan), list[Notice]()
        sigma_ground = _UNKNOWN_ANOMALY * np.abs(geometry.rise) / geometry.across
    else:
        ground_term, sigma_ground, notices = _ground_term(result, sample, gravity)
    sigma = np.sqrt((sample.sigma[start] ** 2 + sample.sigma[end] ** 2) / 2 + sigma_ground**2)
    notices = notices + roughness_notices(result.stations, sample)
    return _Reference(slope_term + np.nan_to_num(ground_term), sigma, at_start, at_end, ground_term, sample, notices)


def model_at_stations(field: FieldModel, stations: Stations) -> FieldDeflection:
    """The model's ξ and η at each station. NaN at one that has no coordinates.

    They are in radians, from the normal of GRS80. Raises `InputError` if a station lies outside the terrain.
    """
    rows = np.flatnonzero(~np.isnan(stations.longitude + stations.latitude))
    found = field.deflection(field.altitudes(stations, stations.height).take(rows))
    flags, budget = Flags(len(stations)), found.budget.take(np.zeros(len(stations), dtype=np.int64))
    flags.merge(found.flags, rows)
    budget.position[rows], budget.sizes[rows] = found.budget.position, found.budget.sizes
    height, xi, eta, sigma = (
        scattered(column, rows, len(stations)) for column in (found.height, found.xi, found.eta, found.sigma)
    )
    return FieldDeflection(height, xi, eta, sigma, flags, budget, found.notices)


def _mean_slope(result: DeflectionResult, grid: Grid) -> Array:
    """The bicubic θ averaged along each sight, by three-point Gauss quadrature."""
    longitude, latitude, geometry = result.stations.longitude, result.stations.latitude, result.geometry
    eastwards = (longitude[geometry.end] - longitude[geometry.start] + 180) % 360 - 180
    northwards = latitude[geometry.end] - latitude[geometry.start]
    theta = np.zeros(len(eastwards))
    for node, weight in zip(*np.polynomial.legendre.leggauss(3)):
        part = (node + 1) / 2
        here = longitude[geometry.start] + part * eastwards, latitude[geometry.start] + part * northwards
        theta += weight / 2 * sample_at(grid, *here, Interpolator.BICUBIC).along(geometry.azimuth)
    return theta


def _ground_term(
    result: DeflectionResult, sample: GeoidSample, gravity: GravityModel
) -> tuple[Array, Array, list[Notice]]:
    stations, geometry = result.stations, result.geometry
    altitude = stations.height - sample.height
    rows = np.flatnonzero(~np.isnan(altitude))
    estimate = gravity.predict(Points(stations.id, stations.longitude, stations.latitude, altitude).take(rows))
    g, sigma_g = scattered(estimate.g, rows, len(stations)), scattered(estimate.sigma_g, rows, len(stations))
    start, end = geometry.start, geometry.end
    rise = altitude[end] - altitude[start]
    omega = section_corrections(HeightSystem.NORMAL, start, end, rise, stations.latitude, altitude, g)
    sigma = (sigma_g[start] + sigma_g[end]) / 2 / g[start] * np.abs(rise)
    return -omega / geometry.across, sigma / geometry.across, estimate.notices()


def all_notices(result: DeflectionResult, comparison: GeoidComparison | None) -> list[Notice]:
    """The result's notices and those of its comparison, whose verdict on altitudes replaces the result's own guess."""
    if comparison is None:
        return result.notices
    settled = not np.isnan(comparison.theta).all()
    own = [notice for notice in result.notices if not (settled and notice.kind == "maybe_altitudes")]
    return own + reference_notices(result, comparison)


def reference_notices(result: DeflectionResult, comparison: GeoidComparison | None) -> list[Notice]:
    """Whether the sights agree with the reference, and whether the heights look like altitudes.

    Altitudes already follow the plumb line, so sights computed from them give θ = 0 everywhere.
    """
    if comparison is None:
        return looks_like_altitudes(result.stations, result.geometry, result.sights)
    rows = np.flatnonzero(result.used & result.sights.each_pair_once)
    theta, sigma = result.sights.theta[rows], result.sights.sigma[rows]
    # The normal correction separates altitudes from levelling, and shows on a steep sight.
    allowed = np.hypot(sigma, _UNKNOWN_ANOMALY * (result.geometry.rise / result.geometry.across)[rows])
    looks_flat = len(rows) > 0 and np.sum((theta / allowed) ** 2) <= chdtri(len(rows), 0.01)
    notices = []
    if (off_grid := comparison.flags["off_grid"]).any():
        sights = some(map(result.label, np.flatnonzero(off_grid)))
        notices.append(Notice(tr("The geoid grid has no value for {sights}.", sights=sights), kind="off_grid"))
    misfit = (comparison.difference / comparison.sigma_difference)[rows]
    compared = ~np.isnan(misfit)
    count, odd = int(compared.sum()), int(comparison.flags["disagrees"][rows].sum())
    if looks_flat and np.sum(misfit[compared] ** 2) > np.sum((theta / allowed)[compared] ** 2) + 6:
        text = tr(
            "The heights look like altitudes: the sights show no deflection where the reference has one. "
            "Give ellipsoidal heights."
        )
        notices.append(Notice(text, kind="altitudes"))
    if odd:
        # One sound measurement in twenty lies outside its interval. Only one far outside deserves a warning.
        text = tr("Measurements that disagree with the reference at 95 %: {odd} of {count}.", odd=odd, count=count)
        notices.append(
            Notice(text, warning=bool(np.max(np.abs(misfit[compared])) > -ndtri(0.01 / count)), kind="disagrees")
        )
    elif count:
        notices.append(Notice(tr("Every measurement agrees with the reference at 95 %."), warning=False, kind="agrees"))
    return notices
