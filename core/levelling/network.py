"""The whole computation of a levelling line or network."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..flags import Flags
from ..gravity import GravityModel
from ..gravity.records import independent_factor
from ..i18n import tr
from ..records import KEEP, Array, filled
from ..units import MM
from .checks import Checks, check_network, main_errors
from .closures import find_closures
from .corrections import Corrections, correct
from .datum import Datum
from .layout import Layout, lay_out
from .notices import assumptions, gravity_notices, levelling_notices, model_notices
from .records import LevellingSettings, Marks, Sections
from .results import LevellingResult, MarkResults, SectionResults
from .systems import HeightSystem

#: The least σ of a section, in metres. It keeps one of no length from taking an infinite weight.
_LEAST_SIGMA = 5e-6
#: A sample of this many suspects tells well enough what they do to the heights.
_MOST_SUSPECTS = 100


@dataclass(frozen=True, eq=False)
class _Round:
    """One adjustment and its tests. ``staff`` is what the staff's scale may add to each section."""

    datum: Datum
    corrections: Corrections
    staff: Array
    shared: Array
    checks: Checks


def compute_levelling(
    marks: Marks, sections: Sections, gravity: GravityModel | None = None, settings: LevellingSettings | None = None
) -> LevellingResult:
    """Correct the sections for gravity, adjust them, and test them.

    :param marks: Degrees on GRS80, and the known altitudes in metres. These are held fixed, unless the settings weigh
        them. A network with none is adjusted free.
    :param sections: Levelled height differences, target minus station, and their lengths, in metres.
    :param gravity: A model of g. Without one, g is that measured at the marks, or else normal gravity with a wide σ.
    :param settings: The kind of height, the σ of the levelling, and the tolerances.
    :return: Heights, Ω and their σ, in metres. Read its ``notices`` and ``assumptions``.
    :raises InputError: If the input cannot be computed. A gross error is flagged and left out instead.
    """
    settings = settings or LevellingSettings()
    layout = lay_out(marks, sections, needs_places=settings.system is not HeightSystem.UNCORRECTED)
    given, sections = sections, layout.sections
    sigma = np.maximum(filled(sections.sigma, settings.sigma_per_km * np.sqrt(sections.length / 1000)), _LEAST_SIGMA)
    section_flags, mark_flags = Flags(len(sections)), Flags(len(layout.marks))
    section_flags.add("kept", sections.use == KEEP)

    # Adjust and test. If that finds gross errors, adjust again without them.
    first = last = _adjust(layout, sigma, section_flags, mark_flags, gravity, settings)
    _flag_outliers(layout, first.checks, section_flags, mark_flags)
    if section_flags["blunder"].any() or mark_flags["blunder"].any():
        last = _adjust(layout, sigma, section_flags, mark_flags, gravity, settings)

    of_marks = _mark_results(layout, last, mark_flags, settings)
    result = LevellingResult(
        layout=layout,
        settings=settings,
        gravity=last.corrections.gravity,
        marks=of_marks,
        sections=_section_results(layout, first, last, sigma, of_marks.height, section_flags),
        closures=find_closures(layout, last.corrections.omega, last.shared, settings),
        test=last.checks.test,
        notices=[],
        given=given,
    )
    result.notices.extend(
        layout.notices + levelling_notices(result) + last.corrections.notices + gravity_notices(result)
    )
    if settings.system is not HeightSystem.UNCORRECTED:
        result.notices.extend(model_notices(gravity))
    result.assumptions.extend(assumptions(result, gravity))
    return result


def _adjust(
    layout: Layout,
    sigma: Array,
    section_flags: Flags,
    mark_flags: Flags,
    gravity: GravityModel | None,
    settings: LevellingSettings,
) -> _Round:
    sections, blunders = layout.sections, section_flags["blunder"]
    # A tiny weight rather than none, so that Ω can still be summed across a blunder.
    weight = np.where(blunders, 1e-8 / sigma.max() ** 2, sigma**-2.0)
    datum = Datum(layout, weight, ~np.isnan(layout.marks.height) & ~mark_flags["blunder"], settings.weighted)
    corrections = correct(layout, datum, gravity, settings)
    # A section's own σ is taken as whole. It may not even come from a staff.
    staff = settings.sigma_staff * sections.rise * np.isnan(sections.sigma)
    shared = np.column_stack([staff, main_errors(corrections.errors, weight)])
    checks = check_network(
        datum.tested,
        sections.rise + corrections.omega,
        layout.marks.height,
        shared,
        int(blunders.sum()),
        settings.always_scale,
    )
    return _Round(datum, corrections, staff, shared, checks)


def _flag_outliers(layout: Layout, checks: Checks, section_flags: Flags, mark_flags: Flags) -> None:
    count = len(layout.sections)
    for row, size in checks.outliers.sizes.items():
        if row >= count:
            note = tr(
                "It is {size:+.1f} mm from what the rest gives. Check its value, and whether it has moved.",
                size=size / MM,
            )
            mark_flags.add("blunder", checks.benchmarks[row - count], note)
        elif not section_flags["kept"][row]:
            note = tr(
                "Δn is {size:+.1f} mm from what the rest gives. Check its value, its sign and the known heights.",
                size=size / MM,
            )
            section_flags.add("blunder", row, note)
    suspects = np.array(list(checks.outliers.suspects), dtype=np.int64)
    section_flags.add("suspect", suspects[suspects < count])
    mark_flags.add("suspect", checks.benchmarks[suspects[suspects >= count] - count])


def _mark_results(layout: Layout, solved: _Round, flags: Flags, settings: LevellingSettings) -> MarkResults:
    datum, corrections, test = solved.datum, solved.corrections, solved.checks.test
    scale = math.sqrt(test.variance_factor) if settings.always_scale and test.redundancy > 0 else test.scale
    # Ω is summed from the first known mark. A height feels the same errors of gravity through all the marks held.
    summed = datum.from_origin.solve(corrections.errors)
    of_gravity = datum.centred(summed) if datum.final is datum.from_origin else datum.carried(corrections.errors)

    def of_known(marks: Array) -> Array:
        sigma = independent_factor(np.nan_to_num(layout.marks.sigma_height) * marks)
        return np.linalg.norm(datum.carried(np.zeros((len(layout.sections), sigma.shape[1])), sigma), axis=1)

    # The adjustment's own variances hold those of the known heights that it weighs.
    of_weighted = of_known(datum.final.is_weighted)
    of_levelling = np.sqrt(np.maximum(datum.variances() - of_weighted**2, 0.0))
    # The terms of (L1), carried to the heights, and the errors of the known heights.
    parts = {
        "levelling": np.maximum(scale * of_levelling, _effect_of_suspects(layout, solved)),
        "staff": np.abs(datum.carried(solved.staff)),
        "gravity": np.linalg.norm(of_gravity, axis=1),
        "known": np.hypot(
            of_known(datum.final.fixed & datum.known), (scale if settings.always_scale else 1.0) * of_weighted
        ),
    }
    flags.add("known", datum.known & ~datum.loose)
    flags.add("weighted", datum.loose)
    flags.add("free", layout.free)
    flags.add("placed", layout.placed & ~np.isnan(layout.marks.longitude))
    flags.add("test_failed", ~flags["known"] & test.failed)
    flags.merge(corrections.gravity.flags)
    return MarkResults(
        id=layout.marks.id,
        height=datum.heights(layout.sections.rise + corrections.omega),
        sigma_height=np.linalg.norm(list(parts.values()), axis=0),
        sigma_parts=parts,
        levelled=datum.from_origin.solve(layout.sections.rise),
        sigma_levelled=np.hypot(scale * np.sqrt(datum.from_origin.variances()), datum.from_origin.solve(solved.staff)),
        omega=datum.from_origin.solve(corrections.omega),
        sigma_omega=np.linalg.norm(summed, axis=1),
        omega_local=corrections.local,
        omega_rigorous=datum.from_origin.solve(corrections.rigorous),
        flags=flags,
    )


def _effect_of_suspects(layout: Layout, solved: _Round) -> Array:
    """The RMS, over the suspects, of what each would do to the heights if it were the one that is wrong."""
    suspects, count = list(solved.checks.outliers.suspects.items()), len(layout.sections)
    suspects = suspects[:: 1 + len(suspects) // _MOST_SUSPECTS]
    of_sections, of_known = np.zeros((count, len(suspects))), np.zeros((len(layout.marks), len(suspects)))
    for column, (row, size) in enumerate(suspects):
        if row < count:
            of_sections[row, column] = size
        else:
            of_known[solved.checks.benchmarks[row - count], column] = size
    if not suspects:
        return np.zeros(len(layout.marks))
    return np.sqrt(np.mean(solved.datum.carried(of_sections, of_known) ** 2, axis=1))


def _section_results(
    layout: Layout, first: _Round, last: _Round, sigma: Array, height: Array, flags: Flags
) -> SectionResults:
    start, end, count, corrections = layout.start, layout.end, len(sigma), last.corrections
    in_use = np.where(flags["blunder"], np.nan, 1.0)
    flags.add("along_ground", corrections.route.followed)
    flags.add("unchecked", np.isnan(last.checks.detectable[:count]) & ~flags["blunder"])
    return SectionResults(
        station=layout.sections.station,
        target=layout.sections.target,
        sigma=sigma,
        omega=corrections.omega,
        sigma_omega=np.linalg.norm(corrections.errors, axis=1),
        omega_local=corrections.local[end] - corrections.local[start],
        residual=layout.sections.rise + corrections.omega - (height[end] - height[start]),
        statistic=first.checks.outliers.statistic[:count],
        flags=flags,
        omega_route=corrections.route.omega,
        detectable=last.checks.detectable[:count] * in_use,
        blind=last.checks.effect[:count] * in_use,
    )
