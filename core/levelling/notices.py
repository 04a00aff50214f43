"""What a levelling has to say of itself: its warnings, and the assumptions that it cannot check."""

from __future__ import annotations

import numpy as np

from ..errors import Notice, some
from ..field import CorrectedField, field_of
from ..gravity import Collocation, GravityModel, Regression
from ..i18n import tr
from ..units import MGAL, MM, differ_by_feet
from .closures import Closure
from .records import CorrectionFormula
from .results import LevellingResult
from .systems import GAMMA_45, HeightSystem

#: What the Potsdam datum, used until 1971, adds to g.
_POTSDAM = 14 * MGAL
#: No slip of a level makes a misclosure of this size, in metres.
_GROSS = 0.1


def levelling_notices(result: LevellingResult) -> list[Notice]:
    """The warnings on the observations, then those on the correction."""
    corrected = result.settings.system is not HeightSystem.UNCORRECTED
    on_correction = _on_correction(result) if corrected else []
    return _on_numbers(result) + _on_units(result) + _on_gross_errors(result) + _on_fit(result) + on_correction


def gravity_notices(result: LevellingResult) -> list[Notice]:
    """What g at the marks calls for. Where no real anomaly could make Ω matter, the lack of gravity is no warning."""
    text = tr("No gravity data was given, and none is needed: no real anomaly would make the correction matter.")
    unneeded = Notice(text, warning=False, kind="no_gravity")
    return [
        unneeded if notice.kind == "no_gravity" and result.correction_is_negligible else notice
        for notice in result.gravity.notices()
    ]


def model_notices(gravity: GravityModel | None) -> list[Notice]:
    """What a gravity model says of its own grid, terrain and points."""
    of_field = field.notices() if (field := field_of(gravity)) else []
    return of_field + (gravity.notices() if isinstance(gravity, (Collocation, CorrectedField)) else [])


def _on_numbers(result: LevellingResult) -> list[Notice]:
    if not len(names := result.layout.marks.id[result.not_finite]):
        return []
    text = tr(
        "The height, Ω or σ of {names} could not be computed. Check their gravity and terrain.", names=some(names)
    )
    return [Notice(text, subject=(names[0],), kind="not_finite")]


def _on_units(result: LevellingResult) -> list[Notice]:
    """A warning if the known heights of a line differ by 3.28 times its levelling, or by as many times less."""
    height = result.layout.marks.height
    for closure in (closure for closure in result.closures if not (closure.circuit.closed or closure.within)):
        known = height[closure.circuit.marks[-1]] - height[closure.circuit.marks[0]]
        if differ_by_feet(known, known + closure.before):
            text = tr("The known heights and the sections seem to be in different units: feet and metres. Give metres.")
            return [Notice(text, subject=(result.layout.marks.id[closure.circuit.marks[0]],), kind="units")]
    return []


def _on_gross_errors(result: LevellingResult) -> list[Notice]:
    names, of_sections, of_marks = result.layout.marks.id, result.sections.flags, result.marks.flags
    notices = [
        Notice(
            tr("Blunder in {sights}, which is left out. {cause}", sights=result.label(row), cause=cause),
            subject=result.ends(row),
            kind="blunder",
        )
        for row, cause in list(of_sections.notes.items())[:10]
    ]
    notices += [
        Notice(
            tr("The known height of {name} is left out. {cause}", name=names[row], cause=cause),
            subject=(names[row],),
            kind="benchmark_left_out",
        )
        for row, cause in list(of_marks.notes.items())[:10]
    ]
    suspects: dict[str, tuple[str, ...]] = {
        **{tr("the known height of {name}", name=name): (name,) for name in names[of_marks["suspect"]]},
        **{result.label(row): result.ends(row) for row in np.flatnonzero(of_sections["suspect"])},
    }
    if suspects:
        text = tr("One of these seems wrong, but the data cannot be sure which: {causes}.", causes=some(suspects))
        if of_marks["suspect"].any() and np.ptp(result.marks.height[of_marks["suspect"]]) > 50:
            text += " " + tr("Over such a climb, the staff's scale or gravity may also be at fault.")
        notices.append(Notice(text, subject=next(iter(suspects.values())), kind="suspect"))
    return notices


def _on_fit(result: LevellingResult) -> list[Notice]:
    notices = []
    if over := [closure for closure in result.closures if not closure.within]:
        text = tr(
            "Misclosures over the tolerance after correction: {over} of {count}.",
            over=len(over),
            count=len(result.closures),
        )
        if len(result.closures) >= 30 and not result.settings.tolerance_name:
            text += " " + tr("With tolerances of 3 σ, one in 370 is over by chance.")
        notices.append(Notice(text, subject=result.ends(over[0].circuit.sections[0]), kind="over_tolerance"))
        notices += _on_shared_names(result, over)
    if result.test.failed:
        text = tr(
            "The sections fit worse than their σ allow (variance factor {factor:.1f}), so σ is scaled up.",
            factor=result.test.variance_factor,
        )
        notices.append(Notice(text, warning=result.test.alarming, kind="test_failed"))
    return notices


def _on_shared_names(result: LevellingResult, over: list[Closure]) -> list[Notice]:
    """Each book numbers its turning points anew, so a gross misclosure through one that runs share may be no error."""
    layout = result.layout
    shared = np.isnan(layout.marks.height) & (np.bincount(np.append(layout.start, layout.end)) > 2)
    rows = {row for closure in over if abs(closure.after) > _GROSS for row in closure.circuit.marks if shared[row]}
    names = [name for name in layout.marks.id[sorted(rows)] if name.isdigit()]
    text = tr(
        "Several runs pass through {names}, and disagree there. If these are different points, rename them.",
        names=some(names),
    )
    return [Notice(text, subject=(names[0],), kind="identity")] if names else []


def _on_correction(result: LevellingResult) -> list[Notice]:
    notices, layout, settings = [], result.layout, result.settings
    route = np.abs(result.sections.omega_route)
    if (notable := route > 0.3 * settings.tolerance).any():
        text = tr(
            "Ω includes up to {size:.1f} mm for the ground along the straight line of {sections}. If the level took "
            "another way, give coordinates to marks along it. For a tunnel, give a mark inside it a cover.",
            size=float(route.max() / MM),
            sections=some(map(result.label, np.flatnonzero(notable)), 4),
        )
        notices.append(
            Notice(
                text, bool(route.max() > settings.tolerance), result.ends(int(np.argmax(route))), kind="along_ground"
            )
        )
    # A kilometre northwards changes Ω by 0.83 mm for each 1 000 m of altitude.
    astray = layout.lost | (0.83e-9 * layout.astray * np.abs(result.gravity.points.height) > settings.tolerance)
    if astray.any():
        farthest = layout.marks.id[astray][np.argsort(-layout.astray[astray], kind="stable")]
        text = tr(
            "These marks have no coordinates, and may be far from those that have: {names}. Ω changes by 0.8 mm for "
            "each kilometre northwards at 1 000 m, and σ can only guess at that. Give coordinates to the farthest.",
            names=some(farthest, 5),
        )
        notices.append(Notice(text, subject=(farthest[0],), kind="placed"))
    if settings.formula is CorrectionFormula.LOCAL:
        gap = float(np.abs(result.marks.omega_local - result.marks.omega_rigorous).max())
        if (layout.marks.cover > 0).any():
            notices.append(
                Notice(
                    tr("The local formula ignores the cover of the marks. Choose the rigorous one."),
                    kind="local_formula",
                )
            )
        elif gap > settings.tolerance / 2:
            text = tr(
                "The local formula ignores latitude and the change of gravity along the line, and its σ does too. "
                "Here it is up to {gap:.1f} mm from the rigorous one.",
                gap=gap / MM,
            )
            notices.append(Notice(text, kind="local_formula"))
    return notices


def assumptions(result: LevellingResult, gravity: GravityModel | None) -> list[str]:
    """What σ rests on, in sentences."""
    settings, marks, lines = result.settings, result.layout.marks, []
    climb = float(np.ptp(result.marks.height))
    if np.isnan(result.layout.sections.sigma).any():
        text = tr(
            "The levelling is taken as good to {sigma:.2f} mm over a kilometre run once, which is {double:.2f} mm for "
            "the mean of a double run. The staff's scale is taken as good to {ppm:.0f} ppm, which is {effect:.1f} mm "
            "on this climb: no loop can check it.",
            sigma=settings.sigma_per_km / MM,
            double=settings.sigma_per_km / np.sqrt(2) / MM,
            ppm=settings.sigma_staff * 1e6,
            effect=settings.sigma_staff * climb / MM,
        )
        lines.append(text)
    known = ~np.isnan(marks.height)
    if (alone := result.lone_benchmarks).any():
        lines.append(
            tr(
                "Nothing checks the known height of {names}: any error in it goes into all the others.",
                names=some(marks.id[alone]),
            )
        )
    if (exact := known & ~alone & np.isnan(marks.sigma_height)).any():
        text = tr(
            "The known heights of {names} have no σ, so they are taken as exact. "
            "Give it: benchmarks are often 5 mm off.",
            names=some(marks.id[exact]),
        )
        lines.append(text)
    if (unchecked := result.sections.flags["unchecked"]).any():
        sections = some(map(result.label, np.flatnonzero(unchecked)), 4)
        lines.append(
            tr("Nothing checks the sections {sections}. They are taken as free of gross errors.", sections=sections)
        )
    uses_g = settings.system not in (HeightSystem.NORMAL_ORTHOMETRIC, HeightSystem.UNCORRECTED)
    if uses_g and isinstance(gravity, (Collocation, Regression, CorrectedField)):
        text = tr(
            "The gravity points are taken to have altitudes, not ellipsoidal heights, and a g in today's datum. The "
            "old Potsdam datum would add {effect:.1f} mm to Ω on this climb, and ellipsoidal heights nearly as much.",
            effect=_POTSDAM / GAMMA_45 * climb / MM,
        )
        lines.append(text)
    if uses_g and isinstance(gravity, Regression):
        lines.append(
            tr("The regression's σ is that of its line. On real points, its 95 % interval holds 4 times in 5.")
        )
    return lines
