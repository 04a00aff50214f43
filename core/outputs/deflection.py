"""The output tables of the deflection."""

from __future__ import annotations

import numpy as np

from ..deflection import (
    Advice,
    Combined,
    CorrectedSights,
    Deflection,
    DeflectionResult,
    GeoidComparison,
    Stations,
)
from ..ellipsoid import centre, destination
from ..flags import Flags
from ..geoid import GeoidSample
from ..i18n import mark, tr
from ..projection import Projection
from ..records import Array, Points
from .reduction import REDUCED, REFRACTION, reduced_columns
from .table import FLAG, ID, NOTE, STATION, TARGET, Field, OutputTable, Shape, TableSpec, places

_AZIMUTH = Field("azim_gon", mark("Azimuth"), "gon", 4)
_LENGTH = Field("length_m", mark("Horizontal distance"), "m", 1)
_THETA = Field("theta_cc", "θ", "cc", 1), Field("s_theta_cc", "σ θ", "cc", 1)
XI_ETA = (
    Field("xi_cc", mark("ξ (north)"), "cc", 1),
    Field("s_xi_cc", "σ ξ", "cc", 1),
    Field("eta_cc", mark("η (east)"), "cc", 1),
    Field("s_eta_cc", "σ η", "cc", 1),
)
_ELLIPSE = (
    Field("major_cc", mark("95 % ellipse, major"), "cc", 1),
    Field("minor_cc", mark("95 % ellipse, minor"), "cc", 1),
    Field("major_gon", mark("Azimuth of the major axis"), "gon", 1),
    Field("corr", mark("Correlation of ξ and η"), "", 2),
)
_AXIS = (
    Field("axis_gon", mark("Best-known azimuth"), "gon", 2),
    Field("axis_cc", mark("θ in that azimuth"), "cc", 1),
    Field("s_axis_cc", mark("σ in that azimuth"), "cc", 1),
)
POSITION = Field("lon", mark("Longitude"), "°", 6), Field("lat", mark("Latitude"), "°", 6)
_BLIND = Field("blind_cc", mark("Effect of an unseen error"), "cc", 0)
_UNCHECKED = Field("unchecked", mark("Unchecked"), kind=int)
_SIGHT_RELIABILITY = Field("mdb_cc", mark("Smallest error caught"), "cc", 0), _BLIND, _UNCHECKED
#: The inputs of θ, in the order of `Sights.variances`.
SHARES = (
    Field("pc_zenith", mark("Share of the zenith angle"), "%", 0),
    Field("pc_refract", mark("Share of refraction"), "%", 0),
    Field("pc_dist", mark("Share of the distance"), "%", 0),
    Field("pc_height", mark("Share of Δh"), "%", 0),
    Field("pc_radius", mark("Share of R"), "%", 0),
)
PARTIALS = (
    Field("d_zenith", "∂θ/∂ζ*", "", 4),
    Field("d_dist", "∂θ/∂D", "cc/mm", 4),
    Field("d_dh", "∂θ/∂Δh", "cc/mm", 4),
    Field("d_radius", "∂θ/∂R", "cc/km", 4),
)

SIGHTS = TableSpec(
    "sights",
    mark("θ along the sights"),
    Shape.LINE,
    (
        STATION,
        TARGET,
        *_THETA,
        *REFRACTION,
        _AZIMUTH,
        Field("conv_gon", mark("Meridian convergence"), "gon", 4),
        Field("radius_m", mark("Radius R"), "m", 0),
        _LENGTH,
        Field("dh_m", mark("Δh, optical centres"), "m", 4),
        Field("resid_cc", mark("Residual"), "cc", 1),
        Field("w_test", mark("Residual / σ"), "", 1),
        Field("geoid_cc", mark("Reference θ"), "cc", 1),
        Field("s_geoid_cc", mark("σ of the reference"), "cc", 1),
        Field("diff_cc", mark("Measured − reference"), "cc", 1),
        Field("s_diff_cc", mark("σ of the difference"), "cc", 1),
        Field("geoid_a_cc", mark("Reference θ at the station"), "cc", 1),
        Field("geoid_b_cc", mark("Reference θ at the target"), "cc", 1),
        Field("ground_cc", mark("Ground term −Ω/s"), "cc", 1),
        *PARTIALS,
        *SHARES,
        *REDUCED,
        Field("used", mark("In the solution"), kind=int),
        FLAG,
        NOTE,
        *_SIGHT_RELIABILITY,
    ),
    "station target theta_cc s_theta_cc k azim_gon conv_gon radius_m resid_cc w_test blind_cc flag",
)
_SOLUTION = (
    ID,
    *XI_ETA,
    *_ELLIPSE,
    *_AXIS,
    Field("count", mark("Measurements"), kind=int),
    Field("var_factor", mark("Variance factor"), "", 2),
    *POSITION,
    FLAG,
    _BLIND,
    _UNCHECKED,
)
_SOLUTION_BRIEF = "id xi_cc s_xi_cc eta_cc s_eta_cc major_cc minor_cc blind_cc count var_factor flag"
SITE = TableSpec("site", mark("ξ, η of the site"), Shape.POINT, _SOLUTION, _SOLUTION_BRIEF)
BY_STATION = TableSpec("by_station", mark("ξ, η at the stations"), Shape.POINT, _SOLUTION, _SOLUTION_BRIEF)
STATIONS = TableSpec(
    "stations",
    mark("Stations"),
    Shape.POINT,
    (
        ID,
        Field("h_ell", mark("Ellipsoidal height"), "m", 4),
        Field("s_h", "σ h", "m", 4),
        *POSITION,
        Field("mdb_mm", mark("Smallest error caught"), "mm", 0),
        _BLIND,
        _UNCHECKED,
        FLAG,
        NOTE,
    ),
    "id h_ell s_h mdb_mm blind_cc lon lat flag",
)
ADVICE = TableSpec(
    "advice",
    mark("What would help most"),
    Shape.LINE,
    (STATION, TARGET, Field("blind_cc", mark("Effect of an unseen error, then"), "cc", 0)),
)
AGREEMENT = TableSpec(
    "agreement",
    mark("Reciprocal and eccentric pairs"),
    Shape.NONE,
    (
        STATION,
        TARGET,
        Field("theta_cc", mark("θ, reciprocal"), "cc", 1),
        Field("quasi_cc", mark("θ, eccentric"), "cc", 1),
        Field("diff_cc", mark("Difference"), "cc", 1),
        Field("s_diff_cc", mark("σ of the difference"), "cc", 1),
        FLAG,
    ),
)
GEOID = TableSpec(
    "geoid",
    mark("Geoid at the points"),
    Shape.POINT,
    (ID, Field("geoid_m", mark("Geoid height N"), "m", 4), *XI_ETA, FLAG, Field("s_geoid_m", "σ N", "m", 3)),
)
CORRECTED = TableSpec(
    "corrected",
    mark("Corrected sights"),
    Shape.LINE,
    (
        STATION,
        TARGET,
        _AZIMUTH,
        Field("zenith_gon", mark("Zenith angle from the normal"), "gon", 5),
        Field("s_zen_cc", "σ ζ", "cc", 1),
        Field("theta_cc", mark("Effect on the angle"), "cc", 1),
        _THETA[1],
        Field("dh_m", mark("Ellipsoidal Δh"), "m", 4),
        Field("s_dh_mm", "σ Δh", "mm", 1),
        Field("on_dh_mm", mark("Effect on Δh"), "mm", 1),
        Field("arc_m", mark("Distance on the ellipsoid"), "m", 4),
        Field("s_arc_mm", mark("σ of the distance"), "mm", 1),
        Field("on_arc_mm", mark("Effect on the distance"), "mm", 1),
        FLAG,
        Field("survey_cc", mark("θ of the survey alone"), "cc", 1),
        Field("s_surv_cc", "σ", "cc", 1),
        Field("ref_cc", mark("θ of the reference alone"), "cc", 1),
        Field("s_ref_cc", "σ", "cc", 1),
    ),
    "station target zenith_gon theta_cc dh_m s_dh_mm on_dh_mm arc_m s_arc_mm on_arc_mm flag",
)
COMBINED = TableSpec("combined", mark("Survey and reference together"), Shape.POINT, (ID, *XI_ETA, FLAG))
_EXPECTED = Field("geoid_cc", mark("Expected θ"), "cc", 1), SIGHTS.field("s_geoid_cc")
PLAN = TableSpec(
    "plan",
    mark("Planned sights"),
    Shape.LINE,
    (
        STATION,
        TARGET,
        Field("s_theta_cc", mark("Expected σ θ"), "cc", 1),
        _LENGTH,
        _AZIMUTH,
        *SHARES,
        *_EXPECTED,
        *_SIGHT_RELIABILITY,
    ),
    "station target s_theta_cc geoid_cc s_geoid_cc length_m azim_gon mdb_cc blind_cc",
)
PLAN_SITE = TableSpec(
    "plan_site",
    mark("Expected ellipse"),
    Shape.POINT,
    (XI_ETA[1], XI_ETA[3], *_ELLIPSE, _AXIS[0], _AXIS[2], *POSITION, FLAG, _BLIND, _UNCHECKED),
)


def stations_table(stations: Stations, result: DeflectionResult | None = None) -> OutputTable:
    """The stations as they were read, those of baselines included, and what checks their heights in a ``result``."""
    columns = {
        "h_ell": stations.height,
        "s_h": stations.sigma_height,
        "lon": stations.longitude,
        "lat": stations.latitude,
    }
    if result:
        found = result.reliability
        columns.update(mdb_mm=found.height_error, blind_cc=found.height_effect, unchecked=found.unchecked_heights)
    flags = result.station_flags if result else None
    return STATIONS.fill(len(stations), places(stations), flags, id=stations.id, **columns)


def advice_table(advice: Advice, stations: Stations) -> OutputTable:
    """A row for each line to add."""
    ends = np.array(advice.ends)
    place = np.hstack([np.tile([advice.longitude, advice.latitude], (len(ends), 1)), places(stations, ends)])
    start = tr("new station") if advice.start is None else stations.id[advice.start]
    return ADVICE.fill(len(ends), place, station=start, target=stations.id[ends], blind_cc=advice.blind)


def _sight_reliability(result: DeflectionResult) -> dict[str, Array]:
    found = result.reliability
    return {"mdb_cc": found.sight_error, "blind_cc": found.sight_effect, "unchecked": found.unchecked_sights}


def _shares(result: DeflectionResult) -> dict[str, Array]:
    total = np.maximum(result.sights.sigma**2, 1e-30)
    return {field.name: variance / total for field, variance in zip(SHARES, result.sights.variances.values())}


def sights_table(
    result: DeflectionResult, comparison: GeoidComparison | None = None, projection: Projection | None = None
) -> OutputTable:
    """One row a direction. The meridian convergence is that of ``projection``."""
    sights, geometry = result.sights, result.geometry
    place = places(result.stations, geometry.start, np.where(geometry.is_tie, -1, geometry.end))
    flags = Flags(len(place))
    flags.merge(result.flags)
    columns = {}
    if projection:
        columns["conv_gon"] = projection.convergence(place[:, 0], place[:, 1])
    if comparison:
        flags.merge(comparison.flags)
        columns.update(
            geoid_cc=comparison.theta,
            s_geoid_cc=comparison.sigma,
            diff_cc=comparison.difference,
            s_diff_cc=comparison.sigma_difference,
            geoid_a_cc=comparison.at_start,
            geoid_b_cc=comparison.at_end,
            ground_cc=comparison.ground_term,
        )
    return SIGHTS.fill(
        len(place),
        place,
        flags,
        theta_cc=sights.theta,
        s_theta_cc=sights.sigma,
        k=sights.k,
        s_k=sights.sigma_k,
        azim_gon=geometry.azimuth,
        radius_m=geometry.radius,
        length_m=geometry.across,
        dh_m=geometry.rise,
        resid_cc=result.residual,
        w_test=result.statistic,
        d_zenith=sights.partials.by_zenith,
        d_dist=sights.partials.by_distance,
        d_dh=sights.partials.by_rise,
        d_radius=sights.partials.by_radius,
        used=result.used,
        **_shares(result),
        **_sight_reliability(result),
        **reduced_columns(result.directions),
        **columns,
    )


def _solution_row(found: Deflection) -> dict[str, float]:
    (north, east), (major, minor, azimuth) = found.sigmas, found.ellipse()
    return {
        "xi_cc": found.xi,
        "s_xi_cc": north,
        "eta_cc": found.eta,
        "s_eta_cc": east,
        "major_cc": major,
        "minor_cc": minor,
        "major_gon": azimuth,
        "corr": found.covariance[0, 1] / north / east,
        "axis_gon": found.axis,
        "axis_cc": found.component,
        "s_axis_cc": found.sigma_component,
        "count": found.count,
        "var_factor": found.test.variance_factor,
        "blind_cc": found.blind,
        "unchecked": np.isnan(found.blind),
    }


def solutions_table(
    spec: TableSpec, names: Array, place: Array, solutions: list[Deflection], checked: bool = False
) -> OutputTable:
    """A row for each deflection. Those that are ``checked`` by other means are never flagged as unchecked."""
    rows, flags = (
        [_solution_row(found) | ({"unchecked": False} if checked else {}) for found in solutions],
        Flags(len(solutions)),
    )
    flags.add("collinear", np.array([found.collinear for found in solutions], dtype=bool))
    flags.add("test_failed", np.array([found.test.failed for found in solutions], dtype=bool))
    flags.add("unchecked", np.array([row["unchecked"] for row in rows], dtype=bool))
    columns = {name: np.array([row[name] for row in rows]) for name in (rows[0] if rows else ())}
    columns.update(id=names, lon=place[:, 0], lat=place[:, 1])
    declared = {field.name: columns[field.name] for field in spec.fields if field.name in columns}
    return spec.fill(len(rows), place, flags, **declared)


def site_table(result: DeflectionResult, spec: TableSpec = SITE) -> OutputTable:
    """One point amid the stations used, or none if no sight is usable. ``spec`` may be `PLAN_SITE`."""
    if result.site is None:
        return spec.fill(0)
    used = result.stations.take(np.union1d(result.geometry.start[result.used], result.geometry.end[result.used]))
    return solutions_table(spec, np.array(["site"]), np.array([centre(used.longitude, used.latitude)]), [result.site])


def by_station_table(result: DeflectionResult) -> OutputTable:
    """The stations whose own sights give both components."""
    stations = result.stations.take(np.array(list(result.by_station), dtype=np.int64))
    return solutions_table(BY_STATION, stations.id, places(stations), list(result.by_station.values()))


def agreement_table(result: DeflectionResult) -> OutputTable:
    """The lines that have both kinds of pair."""
    rows = np.array([found.direction for found in result.agreements], dtype=np.int64)
    difference = np.array([found.difference for found in result.agreements])
    flags, theta = Flags(len(rows)), result.sights.measurements.theta[rows]
    flags.add("disagrees", np.array([not found.agrees for found in result.agreements], dtype=bool))
    return AGREEMENT.fill(
        len(rows),
        None,
        flags,
        station=result.directions.mean.station[rows],
        target=result.directions.mean.target[rows],
        theta_cc=theta,
        quasi_cc=theta + difference,
        diff_cc=difference,
        s_diff_cc=[found.sigma for found in result.agreements],
    )


def geoid_table(points: Points | Stations, sample: GeoidSample, sigma: float = np.nan) -> OutputTable:
    """N, ξ and η at each point. ``sigma`` is that of the grid's N."""
    columns = {"xi_cc": sample.xi, "eta_cc": sample.eta, "s_xi_cc": sample.sigma, "s_eta_cc": sample.sigma}
    columns["s_geoid_m"] = np.where(np.isnan(sample.height), np.nan, sigma)
    return GEOID.fill(len(points), places(points), sample.flags, id=points.id, geoid_m=sample.height, **columns)


def combined_table(stations: Stations, combined: Combined) -> OutputTable:
    """One row for each station that has coordinates."""
    flags, sigma = Flags(len(stations)), np.sqrt(np.einsum("paa->ap", combined.covariance))
    flags.add("disagrees", np.full(len(stations), combined.test.scale > 1))
    xi, eta = combined.value.T
    columns = {"id": stations.id, "xi_cc": xi, "s_xi_cc": sigma[0], "eta_cc": eta, "s_eta_cc": sigma[1]}
    return COMBINED.fill(len(stations), places(stations), flags, **columns).take(~np.isnan(xi))


def corrected_table(
    corrected: CorrectedSights, stations: Stations, of_survey: tuple[Array, Array], of_reference: tuple[Array, Array]
) -> OutputTable:
    """Each line ends where the corrected sight puts its target. The last two are θ and its σ, from each alone."""
    start = places(stations, corrected.start)
    end = destination(start[:, 0], start[:, 1], corrected.azimuth, corrected.arc)
    return CORRECTED.fill(
        len(start),
        np.column_stack([start, *end]),
        corrected.flags,
        station=corrected.directions.mean.station,
        target=corrected.directions.mean.target,
        azim_gon=corrected.azimuth,
        zenith_gon=corrected.zenith,
        s_zen_cc=corrected.sigma_zenith,
        theta_cc=corrected.theta,
        s_theta_cc=corrected.sigma_theta,
        dh_m=corrected.rise,
        s_dh_mm=corrected.sigma_rise,
        on_dh_mm=corrected.rise_effect,
        arc_m=corrected.arc,
        s_arc_mm=corrected.sigma_arc,
        on_arc_mm=corrected.arc_effect,
        **dict(zip(("survey_cc", "s_surv_cc", "ref_cc", "s_ref_cc"), (*of_survey, *of_reference))),
    )


def plan_table(plan: DeflectionResult, expected: GeoidComparison | None = None) -> OutputTable:
    """One row for each planned measurement: a pair counts once. ``expected`` is what a reference gives."""
    geometry, mean = plan.geometry, plan.directions.mean
    rows = np.flatnonzero(plan.sights.each_pair_once)
    columns = {"station": mean.station, "target": mean.target, "s_theta_cc": plan.sights.sigma, **_shares(plan)}
    columns.update(length_m=geometry.across, azim_gon=geometry.azimuth, **_sight_reliability(plan))
    if expected:
        columns.update(geoid_cc=expected.theta, s_geoid_cc=expected.sigma)
    place = places(plan.stations, geometry.start[rows], geometry.end[rows])
    return PLAN.fill(len(rows), place, **{name: column[rows] for name, column in columns.items()})
