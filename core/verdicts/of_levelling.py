"""The result and the method of a levelling, in sentences."""

from __future__ import annotations

import numpy as np

from ..defaults import HEIGHT_SYSTEMS
from ..errors import Notice
from ..i18n import tr
from ..levelling import CorrectionFormula, GnssCheck, HeightSystem, LevellingResult, LevellingSettings
from ..levelling.closures import Closure
from ..units import MM
from .amounts import amount


def levelling(result: LevellingResult) -> list[str]:
    """The largest correction, whether it matters, and what checks the heights."""
    if result.settings.system is HeightSystem.UNCORRECTED:
        return [tr("The heights are adjusted, with no correction for gravity."), *_levelling_checks(result)]
    marks, settings = result.marks, result.settings
    row = int(np.argmax(np.abs(marks.omega)))
    size, tolerance = abs(marks.omega[row]), amount(settings.tolerance, "mm", "g")
    if result.not_finite.any():
        verdict = tr("Whether the correction matters cannot be told, since some values could not be computed.")
    elif not result.omega_bounded:
        verdict = tr("Whether the correction matters cannot be told without the marks' places and an altitude.")
    elif size > max(settings.tolerance, marks.sigma_omega[row]):
        verdict = tr("The correction matters: it exceeds your tolerance of {tolerance}.", tolerance=tolerance)
    elif not result.correction_is_negligible:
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
    largest = max(result.closures, key=lambda closure: abs(closure.after))
    lines = [tr("Largest misclosure: {closure}", closure=_closure(largest, result.settings))]
    worst = max(result.closures, key=lambda closure: abs(closure.after) - closure.tolerance)
    if worst is not largest and not worst.within:
        lines.append(tr("Farthest over its tolerance: {closure}", closure=_closure(worst, result.settings)))
    if unchecked := int(result.sections.flags["unchecked"].sum()):
        return [*lines, tr("Sections that nothing checks: {count}.", count=unchecked)]
    effect = amount(float(np.nanmax(result.sections.blind)), "mm", ".1f")
    return [
        *lines,
        tr("One gross error, just too small to be caught, could move the result by {effect}.", effect=effect),
    ]


def _closure(closure: Closure, settings: LevellingSettings) -> str:
    before, after = (amount(value, "mm", "+.2f") for value in (closure.before, closure.after))
    size = after if before == after else tr("{after} ({before} before correction)", after=after, before=before)
    tolerance = amount(closure.tolerance, "mm", ".2f")
    if settings.tolerance_name:
        return tr(
            "{size}, where “{name}” allows {tolerance}.", size=size, name=settings.tolerance_name, tolerance=tolerance
        )
    return tr("{size}, for a tolerance of {tolerance}.", size=size, tolerance=tolerance)


def levelling_method(settings: LevellingSettings) -> list[str]:
    """The method and signs of a levelling."""
    held = tr("Known heights are weighted by their σ.") if settings.weighted else tr("Known heights are held fixed.")
    adjustment = held + " " + tr("A height's σ joins the levelling, the staff's scale, gravity and the known heights.")
    if settings.tolerance_name:
        adjustment += " " + tr("The tolerance “{name}” is applied exactly as written.", name=settings.tolerance_name)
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
