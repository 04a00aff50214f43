"""What changed between two surveys of one site.

docs/methods.md gives the equation, (C1).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, Notice, some
from ..flags import Flags
from ..i18n import tr
from ..levelling import LevellingResult
from ..records import Array
from ..units import COVERAGE_95, ELLIPSE_95
from .epochs import Angles, Columns, Heights

#: Two corrections from one model of gravity differ by less than this, in metres.
_SAME_OMEGA = 1e-4


@dataclass(frozen=True, eq=False)
class Changes:
    """After minus before, with a row for each row of the later survey, in metres or radians.

    ``difference`` and ``sigma`` have one column, or two for ξ and η. ``flags`` has ``moved`` and ``one_survey``.
    """

    difference: Array
    sigma: Array
    flags: Flags
    notices: list[Notice]
    assumptions: list[str]


class _Matched:
    """Two surveys, matched row by row on their names."""

    def __init__(self, earlier: Sequence[tuple[str, ...]], later: Sequence[tuple[str, ...]]) -> None:
        index = {key: row for row, key in enumerate(earlier)}
        if len(index) < len(earlier) or len(set(later)) < len(later):
            raise InputError(tr("A name stands twice in one of the surveys. Give one row a point or a sight."))
        self._rows = np.array([index.get(key, -1) for key in later], dtype=np.int64)
        self._lost = [" → ".join(key) for key in sorted(set(earlier) - set(later))]

    def earlier(self, values: Array) -> Array:
        """Values of the earlier survey, in the order of the later one. NaN where it lacks the row."""
        return np.concatenate([values, np.full((1, *values.shape[1:]), np.nan)])[self._rows]

    def changes(self, difference: Array, sigma: Array, moved: Array, notices: list[Notice], assumption: str) -> Changes:
        difference = np.where(np.isfinite(sigma), difference, np.nan)  # with no σ, it would pass for no movement
        if np.isnan(difference).all():
            raise InputError(
                tr("The two surveys have no result in common. Check that their points have the same names.")
            )
        flags = Flags(len(difference))
        flags.add("moved", moved)
        flags.add("one_survey", np.isnan(difference[:, 0]))
        if self._lost:
            text = tr("Only in the earlier survey: {names}.", names=some(self._lost))
            notices.append(Notice(text, warning=False, kind="one_survey"))
        return Changes(difference, np.where(np.isnan(difference), np.nan, sigma), flags, notices, [assumption])


def compare_heights(
    before: LevellingResult | Columns, after: LevellingResult | Columns, same_staff: bool = True
) -> Changes:
    """The change of each mark's height, between two levellings or two tables of corrected heights.

    Gravity cancels, and so do the known heights if they are the same, and the staff's scale with ``same_staff``.
    It cannot tell a benchmark that moved: `monitor_from_files` does. Raises `InputError` if no mark is in both.
    """
    first, second = Heights.of(before), Heights.of(after)
    both = _Matched(first.names, second.names)
    difference = second.height - both.earlier(first.height)
    variance, notices = _variance_of_change(both, first, second, same_staff)
    if (turning := _turning_points(second, ~np.isnan(difference))).any():
        difference = np.where(turning, np.nan, difference)
        text = tr(
            "These are taken as turning points, and are not compared: {names}. Give coordinates to any that is a mark.",
            names=some(second.names[row][0] for row in np.flatnonzero(turning)),
        )
        notices.append(Notice(text, warning=False, kind="one_survey"))
    text = tr(
        "This takes the benchmarks as stable, and tests each mark by itself, so it can be wrong about what moved. "
        "Use the Monitoring tab, or aplomb:monitor, which tests them."
    )
    notices.append(Notice(text, subject=second.names[0], kind="use_monitor"))
    sigma = np.sqrt(variance)
    assumption = tr("A change of height is relative to the benchmarks, which are taken as stable.")
    if same_staff:
        assumption += " " + tr("Both surveys are taken to have used the same staff, whose scale then cancels.")
    moved = np.abs(difference) > COVERAGE_95 * sigma + 1e-6
    changes = both.changes(difference[:, None], sigma[:, None], moved, notices, assumption)
    changes.flags.add("placed", second.flags["placed"])
    return changes


def _turning_points(heights: Heights, in_both: Array) -> Array:
    """Mask of the bare numbers that have no place of their own, unless they leave fewer than two marks to compare."""
    bare = np.array([name.isdigit() for (name,) in heights.names], dtype=bool) & heights.flags["placed"] & in_both
    return bare & ((in_both & ~bare).sum() >= 2)


def _variance_of_change(
    both: _Matched, first: Heights, second: Heights, same_staff: bool
) -> tuple[Array, list[Notice]]:
    """(C1), and a warning where less cancels than should."""
    if not (first.parts and second.parts):
        text = tr("A layer lacks the parts of its σ, so nothing can cancel, and σ may be too large.")
        return both.earlier(first.sigma) ** 2 + second.sigma**2, [Notice(text, kind="no_sigma_parts")]
    independent = {name: both.earlier(first.parts[name]) ** 2 + sigma**2 for name, sigma in second.parts.items()}
    shared = {name: (sigma - both.earlier(first.parts[name])) ** 2 for name, sigma in second.parts.items()}
    variance = independent["levelling"] + (shared if same_staff else independent)["staff"]
    if not second.has_datum_of(first):
        text = tr(
            "The two surveys do not rest on the same known heights, so these do not cancel, and a change may be "
            "theirs. Give both the same benchmarks, with the same values."
        )
        return variance + independent["known"] + independent["gravity"], [Notice(text, kind="other_datum")]
    # Whatever the two corrections differ by may come from two models of gravity, and not from the ground.
    of_omega, notices = (second.omega - both.earlier(first.omega)) ** 2, []
    if np.nanmax(of_omega - independent["levelling"], initial=0.0) > _SAME_OMEGA**2:
        text = tr("The two corrections Ω differ, so a change may be theirs, and σ is widened.")
        notices.append(Notice(text, kind="other_gravity"))
    return variance + shared["known"] + shared["gravity"] + of_omega, notices


def compare_sights(before: Columns, after: Columns) -> Changes:
    """The change of θ along each direction that both surveys used. Raises `InputError` if there is none."""
    return _compare_angles(Angles.of_sights(before), Angles.of_sights(after), COVERAGE_95)


def compare_deflections(before: Columns, after: Columns) -> Changes:
    """The change of ξ and η at the site or at each station. Raises `InputError` if no row is in both."""
    return _compare_angles(Angles.of_deflections(before), Angles.of_deflections(after), ELLIPSE_95)


def _compare_angles(first: Angles, second: Angles, limit: float) -> Changes:
    """A row has moved if its change lies more than ``limit`` standard deviations out."""
    both = _Matched(first.names, second.names)
    difference, covariance = (
        second.value - both.earlier(first.value),
        second.covariance + both.earlier(first.covariance),
    )
    squares = np.einsum("ni,nij,nj->n", difference, np.linalg.pinv(np.nan_to_num(covariance)), difference)
    assumption = tr(
        "The errors of the two surveys are taken as independent. The true deflection hardly changes, so a change "
        "points to a station that moved, or to refraction. If both use the same GNSS heights, σ is too large."
    )
    return both.changes(difference, np.sqrt(np.einsum("nii->ni", covariance)), squares > limit**2, [], assumption)
