"""The result and the method of a levelling, in sentences."""

from __future__ import annotations

import numpy as np

from ..defaults import HEIGHT_SYSTEMS
from ..errors import Notice
from ..i18n import tr
from ..levelling import CorrectionFormula, GnssCheck, HeightSystem, LevellingResult, LevellingSettings
from ..units import COVERAGE_95, MM
from .amounts import amount


def levelling(result: LevellingResult) -> list[str]:
    """The largest correction, whether it matters, and what checks the heights."""
    if result.settings.system is HeightSystem.UNCORRECTED:
        return [tr("The heights are adjusted, with no correction for gravity."), *_levelling_checks(result)]
    marks, settings = result.marks, result.settings
    row = int(np.argmax(np.abs(marks.omega)))
    size, tolerance = abs(marks.omega[row]), amount(settings.tolerance, "mm", "g")
    # The local formula is blind to latitude, so it alone cannot say that nothing matters.
    largest = np.maximum(np.abs(marks.omega), np.abs(marks.omega_rigorous))
    if not result.omega_bounded:
        verdict = tr("Whether the correction matters cannot be told without the marks' places and an altitude.")
    elif size > max(settings.tolerance, marks.sigma_omega[row]):
        verdict = tr("The correction matters: it exceeds your tolerance of {tolerance}.", tolerance=tolerance)
    elif np.max(largest + COVERAGE_95 * marks.sigma_omega) > settings.tolerance:
        verdict = tr(
            "The correction may matter: its 95 % interval reaches past your tolerance of {tolerance}.",
            tolerance=tolerance,
        )
    else:
        verdict = tr(
            "The correction does not matter: it stays within your tolerance of {tolerance}.", tolerance=tolerance
        )
    lines = [
        tr(
            "Largest Ω = {omega}, at {name}",
            omega=amount(marks.omega[row], "mm", "+.2f", marks.sigma_omega[row]),
            name=result.layout.marks.id[row],
        ),
        verdict,
    ]
    return lines + _levelling_checks(result)


def both_formulas(result: LevellingResult) -> str:
    """The largest correction by each formula."""
    marks = result.marks
    row = int(np.argmax(np.abs(marks.omega)))
    return tr(
        "At {name}, the rigorous formula gives Ω = {rigorous} and the local one {local}. Heights: {system}.",
        name=result.layout.marks.id[row],
        rigorous=amount(marks.omega_rigorous[row], "mm", "+.2f"),
        local=amount(marks.omega_local[row], "mm", "+.2f"),
        system=tr(HEIGHT_SYSTEMS[result.settings.system]),
    )


def _levelling_checks(result: LevellingResult) -> list[str]:
    if not result.closures:
        return [tr("No measurement is redundant, so nothing checks this result.")]
    worst = max(result.closures, key=lambda closure: abs(closure.after) - closure.tolerance)
    closure = tr(
        "Worst misclosure: {before} before correction and {after} after, for a tolerance of {tolerance}.",
        before=amount(worst.before, "mm", "+.2f"),
        after=amount(worst.after, "mm", "+.2f"),
        tolerance=amount(worst.tolerance, "mm", ".2f"),
    )
    if unchecked := int(result.sections.flags["unchecked"].sum()):
        return [closure, tr("Sections that nothing checks: {count}.", count=unchecked)]
    effect = amount(float(np.nanmax(result.sections.blind)), "mm", ".1f")
    return [
        closure,
        tr("One gross error, just too small to be caught, could move the result by {effect}.", effect=effect),
    ]


def levelling_method(settings: LevellingSettings) -> list[str]:
    """The method and signs of a levelling."""
    held = tr("Known heights are weighted by their σ.") if settings.weighted else tr("Known heights are held fixed.")
    adjustment = held + " " + tr("A height's σ joins the levelling, the staff's scale, gravity and the known heights.")
    if settings.system is HeightSystem.UNCORRECTED:
        return [adjustment]
    rigorous = tr(
        "Each section gives ΔC = ½ (g₁ + g₂) Δn. The network is adjusted in geopotential numbers C, "
        "and each height is C divided by the mean gravity of the height system."
    )
    local = tr(
        "Ω comes from Touzé's local formula 12 or 13, with g and g′ at the first known mark. It ignores latitude."
    )
    return [
        tr(
            "ΔH = Δn + Ω, where Δn is the levelled difference, target minus station. "
            "Ω is summed from the first known mark."
        ),
        rigorous if settings.formula is CorrectionFormula.RIGOROUS else local,
        adjustment,
        tr(
            "Method after Thomas Touzé, “Amélioration de la justesse en nivellement par l'estimation locale "
            "des corrections normales ou orthométriques”, XYZ."
        ),
    ]


def gnss(check: GnssCheck) -> Notice:
    """How GNSS and levelling compare."""
    compared = ~np.isnan(check.after)
    if not compared.any():
        return Notice(
            tr("The GNSS check needs two marks with an ellipsoidal height, inside the geoid grid."),
            kind="no_gnss_check",
        )
    before, after = (float(np.sqrt(np.mean(gap[compared] ** 2)) / MM) for gap in (check.before, check.after))
    odd = int(check.flags["disagrees"].sum())
    text = tr(
        "GNSS check: Δh − ΔN is {before:.1f} mm (RMS) from the levelling before correction and {after:.1f} mm after. "
        "Marks that disagree at 95 %: {odd} of {count}.",
        before=before,
        after=after,
        odd=odd,
        count=int(compared.sum()),
    )
    return Notice(text, warning=odd > 0, kind="gnss_check")
