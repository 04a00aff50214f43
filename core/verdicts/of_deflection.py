"""The result and the method of a deflection survey, in sentences."""

from __future__ import annotations

import numpy as np

from ..deflection import (
    Advice,
    DeflectionResult,
    DeflectionSettings,
    Directions,
    Formula,
    GeoidComparison,
    Refraction,
    Stations,
    TrigonometricPairs,
)
from ..errors import Notice
from ..field import FieldDeflection
from ..i18n import tr
from ..outputs import OutputTable
from .amounts import amount
from .of_gravity import field_method


def reduction(directions: Directions, pairs: OutputTable) -> str:
    """What pointings give without stations."""
    return tr(
        "Pointings: {pointings}. Reciprocal pairs: {pairs}. Add stations with GNSS heights to get the deflection.",
        pointings=len(directions.pointings),
        pairs=len(pairs),
    )


def deflection(result: DeflectionResult, comparison: GeoidComparison | None, degrees: bool) -> list[str]:
    """The site's deflection."""
    site = result.site
    if site is None:
        return [tr("No sight is usable, so there is no deflection.")]

    def angle(value: float, sigma: float | None = None, spec: str = "+.1f") -> str:
        return amount(value, "cc", spec, sigma, degrees)

    if site.collinear:
        azimuth = amount(site.axis, "gon", ".2f", None, degrees)
        lines = [
            tr("θ = {theta} in azimuth {azimuth}", theta=angle(site.component, site.sigma_component), azimuth=azimuth),
            tr("The sights are collinear and give this one component. For ξ and η, add a sight across them."),
        ]
    else:
        major, minor, _ = site.ellipse()
        lines = [
            f"ξ = {angle(site.xi, site.sigmas[0])} \u2003η = {angle(site.eta, site.sigmas[1])}",
            tr(
                "From {count} measurements. The 95 % ellipse has semi-axes of {major} and {minor}.",
                count=site.count,
                major=angle(major, spec=".1f"),
                minor=angle(minor, spec=".1f"),
            ),
        ]
    lines.append(reliability(result, degrees))
    row = int(np.argmax(result.used))
    if comparison and site.collinear and not np.isnan(comparison.theta[row]):
        reference = angle(comparison.theta[row], comparison.sigma[row])
        lines.append(tr("The reference gives θ = {theta} along {sight}.", theta=reference, sight=result.label(row)))
    return lines


def reliability(result: DeflectionResult, degrees: bool) -> str:
    """What the survey checks, and what it does not."""
    site = result.site
    if site is None or not site.test.redundancy:
        return tr("No measurement is redundant, so nothing checks this result.")
    if np.isnan(site.blind):
        return tr("This result is only partly checked: some errors would go unseen, whatever their size.")
    return tr(
        "One gross error, just too small to be caught, could move the result by {effect}.",
        effect=amount(site.blind, "cc", ".0f", None, degrees),
    )


def advice(found: Advice, stations: Stations, degrees: bool) -> str:
    """The sight or the station that would help most."""
    ends = ", ".join(stations.id[list(found.ends)])
    if found.start is None:
        text = tr(
            "What would help most: a new station near latitude {north:.4f}°, longitude {east:.4f}°, "
            "sighted both ways with {ends}.",
            north=found.latitude,
            east=found.longitude,
            ends=ends,
        )
    else:
        text = tr(
            "What would help most: the line {start} – {end}, both ways.", start=stations.id[found.start], end=ends
        )
    if np.isnan(found.blind):
        return text + " " + tr("It takes four stations that see each other to check the heights.")
    effect = amount(found.blind, "cc", ".0f", None, degrees)
    return text + " " + tr("An unseen error could then move the result by {effect} at most.", effect=effect)


def plan(result: DeflectionResult, degrees: bool) -> str:
    """What the planned sights would give."""
    if result.site is None or result.site.collinear:
        sigma = amount(result.site.sigma_component if result.site else np.nan, "cc", ".1f", None, degrees)
        return tr("The sights without values would give one component, to ± {sigma}.", sigma=sigma)
    north, east = (amount(sigma, "cc", ".1f", None, degrees) for sigma in result.site.sigmas)
    return tr("The sights without values would give ξ to ± {north} and η to ± {east}.", north=north, east=east)


def deflection_method(settings: DeflectionSettings, comparison: GeoidComparison | None) -> list[str]:
    """The method and signs of a deflection survey."""
    formula = {
        Formula.EXACT: tr(
            "ζ comes from the exact triangle: cos ζ = (2 r Δh + Δh² − D²) / (2 r D), with r = R + h + hi."
        ),
        Formula.ARTICLE: tr("θ comes from Touzé's formula: θ = ½ tan ζ* [(D² − Δh²) (1 + Δh/R) / d*² − 1]."),
    }
    refraction = {
        Refraction.RECIPROCAL: tr("Each reciprocal pair gives its own k, and counts as one measurement of the mean θ."),
        Refraction.CORRECTED: tr("The zenith angles were given free of refraction. A reciprocal pair counts once."),
        Refraction.GIVEN: tr("Each direction is freed of refraction with a given k, and has its own θ."),
    }
    lines = [
        tr(
            "θ = ζ − ζ* = ξ cos α + η sin α, where ζ is the zenith angle from the GRS80 normal, ζ* the measured one "
            "freed of refraction, and α the geodetic azimuth. ξ is positive when the zenith leans north, η when it "
            "leans east. 1 cc = 0.1 mgon = 0.324″."
        ),
        formula[settings.formula],
        refraction[settings.refraction],
        tr(
            "ξ and η of each station come from least-squares collocation, in which the deflection varies smoothly, "
            "and sights that share a station share its height error. The site's are their mean."
        ),
        tr(
            "Method after Thomas Touzé, “Détermination de la déviation de la verticale sur le barrage "
            "de Plan d'Aval”, XYZ."
        ),
    ]
    if comparison and isinstance(comparison.at_stations, FieldDeflection):
        lines.insert(-1, field_method())
    elif comparison and comparison.at_stations:
        with_gravity = tr("The grid gives θ = −(ΔN + Ω)/s, with Ω the normal correction from the gravity points.")
        without = tr("The grid gives θ = −ΔN/s. Gravity is unknown, so its σ allows for the missing term −Ω/s.")
        lines.insert(-1, without if np.isnan(comparison.ground_term).all() else with_gravity)
    return lines


def modelled(found: FieldDeflection, files: str, degrees: bool) -> str:
    """The mean of the model's deflection at the stations."""
    rows = np.flatnonzero(~np.isnan(found.xi))[:500]
    sigma = float(np.sqrt(found.budget.covariance(rows[:, None], rows).mean()))
    xi, eta = (amount(float(values[rows].mean()), "cc", "+.1f", sigma, degrees) for values in (found.xi, found.eta))
    return tr("The model gives ξ = {xi} and η = {eta} on average, from {files}.", xi=xi, eta=eta, files=files)


def reduction_blunders(directions: Directions, pairs: TrigonometricPairs) -> list[Notice]:
    """The first gross errors of pointings that have no stations to be tested against."""
    return [
        Notice(
            tr("Blunder in {sights}. {cause}", sights=f"{names.station[row]} → {names.target[row]}", cause=cause),
            kind="blunder",
        )
        for flags, names in ((pairs.flags, pairs), (directions.flags, directions.mean))
        for row, cause in list(flags.notes.items())[:5]
    ]
