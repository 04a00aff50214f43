"""What changed between two surveys of one site.

Both are given as tables of results, so that layers saved years apart serve as well as surveys in a project.
docs/methods.md gives the equation, (C1).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, Notice, some
from ..flags import Flags
from ..i18n import tr
from ..records import Array
from ..units import CC, COVERAGE_95, ELLIPSE_95, MM

#: A table of results: its columns by field name, in the units that those names state.
Columns = Mapping[str, Array]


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
    """Two tables, matched row by row on their names."""

    def __init__(self, before: Columns, after: Columns, *names: str) -> None:
        earlier, later = (list(zip(*(table[name] for name in names))) for table in (before, after))
        index = {key: row for row, key in enumerate(earlier)}
        if len(index) < len(earlier) or len(set(later)) < len(later):
            raise InputError(tr("A name stands twice in one of the surveys. Give one row a point or a sight."))
        self._before, self._after, self.rows = before, after, np.array([index.get(key, -1) for key in later], dtype=int)
        self.lost = [" → ".join(key) for key in sorted(set(earlier) - set(later))]

    def has(self, name: str) -> bool:
        return name in self._before and name in self._after

    def values(self, name: str, unit: float, missing: float = np.nan) -> tuple[Array, Array]:
        """A column of both, in SI units. NaN where the earlier survey lacks the row."""
        before, after = (
            np.asarray(table[name], float) * unit
            if name in table
            else np.full(len(next(iter(table.values()))), missing)
            for table in (self._before, self._after)
        )
        return np.append(before, np.nan)[self.rows], after

    def flagged(self, *keywords: str) -> tuple[Array, Array]:
        """The masks of the rows of both that have one of the keywords, each in its own order."""
        before, after = (
            np.array([bool(set(keywords) & set(flags.split())) for flags in table.get("flag", ())], dtype=bool)
            for table in (self._before, self._after)
        )
        return before, after

    def changes(self, difference: Array, sigma: Array, moved: Array, notices: list[Notice], assumption: str) -> Changes:
        if np.isnan(difference).all():
            raise InputError(
                tr("The two surveys have no result in common. Check that their points have the same names.")
            )
        flags = Flags(len(self.rows))
        flags.add("moved", moved)
        flags.add("one_survey", np.isnan(difference[:, 0]))
        flags.add("placed", self.flagged("placed")[1])
        if self.lost:
            notices.append(
                Notice(
                    tr("Only in the earlier survey: {names}.", names=some(self.lost)), warning=False, kind="one_survey"
                )
            )
        return Changes(difference, np.where(np.isnan(difference), np.nan, sigma), flags, notices, [assumption])


def compare_heights(before: Columns, after: Columns, same_staff: bool = True) -> Changes:
    """The change of each mark's height, between two tables of corrected heights.

    Gravity cancels, and so do the known heights if they are the same, and the staff's scale with ``same_staff``.
    Raises `InputError` if no mark is in both.
    """
    both, notices = _Matched(before, after, "id"), []
    earlier, later = both.values("height_m", 1.0)
    difference = later - earlier

    def independent(name: str, unit: float = MM) -> Array:
        first, second = both.values(name, unit, 0.0)
        return first**2 + second**2

    def shared(name: str) -> Array:
        first, second = both.values(name, MM, 0.0)
        return (second - first) ** 2

    if not both.has("s_level_mm"):
        text = tr("A layer lacks the parts of its σ, so nothing can cancel, and σ may be too large.")
        variance, notices = independent("s_height_m", 1.0), [Notice(text, kind="no_sigma_parts")]
    else:
        variance = independent("s_level_mm") + (shared if same_staff else independent)("s_staff_mm")
        if _same_datum(both, before, after):
            # Whatever the two corrections differ by may come from two models of gravity, and not from the ground.
            variance += shared("s_known_mm") + shared("s_grav_mm") + shared("omega_mm")
            if np.nanmax(shared("omega_mm") - independent("s_level_mm"), initial=0.0) > 0:
                text = tr(
                    "The two corrections Ω differ, so σ is widened. Use the same gravity and kind of height in both."
                )
                notices.append(Notice(text, kind="other_gravity"))
        else:
            text = tr(
                "The two surveys do not rest on the same known heights, so these do not cancel, and a change may be "
                "theirs. Give both the same benchmarks, with the same values."
            )
            variance += independent("s_known_mm") + independent("s_grav_mm")
            notices.append(Notice(text, kind="other_datum"))
    sigma = np.sqrt(variance)
    assumption = tr("A change of height is relative to the benchmarks, which are taken as stable.")
    if same_staff:
        assumption += " " + tr("Both surveys are taken to have used the same staff, whose scale then cancels.")
    moved = np.abs(difference) > COVERAGE_95 * sigma + 1e-6
    return both.changes(difference[:, None], sigma[:, None], moved, notices, assumption)


def _same_datum(both: _Matched, before: Columns, after: Columns) -> bool:
    """Whether both hold the same marks at the same heights, weigh the same marks, or are free over the same marks."""

    def datum(keyword: str) -> list[dict[str, float]]:
        tables = zip((before, after), both.flagged(keyword))
        return [dict(zip(table["id"][rows], table["height_m"][rows])) if len(rows) else {} for table, rows in tables]

    held, weighted, free = map(datum, ("known", "weighted", "free"))
    if any(earlier.keys() != later.keys() for earlier, later in (held, weighted, free)):
        return False
    gaps = [held[1][name] - held[0][name] for name in held[0]]
    gaps += [float(np.mean([free[1][name] - free[0][name] for name in free[0]]))] if free[0] else []
    return bool(np.all(np.abs(gaps) < 1e-5))


def compare_sights(before: Columns, after: Columns) -> Changes:
    """The change of θ along each direction that both surveys used. Raises `InputError` if there is none."""
    both = _Matched(before, after, "station", "target")
    (earlier, later), sigma = both.values("theta_cc", CC), np.hypot(*both.values("s_theta_cc", CC))
    used = np.logical_and(*(mask == 1 for mask in both.values("used", 1.0, 1.0)))
    difference = np.where(used, later - earlier, np.nan)
    return both.changes(difference[:, None], sigma[:, None], np.abs(difference) > COVERAGE_95 * sigma, [], _of_angles())


def compare_deflections(before: Columns, after: Columns) -> Changes:
    """The change of ξ and η at the site or at each station. Raises `InputError` if no row is in both."""
    both = _Matched(before, after, "id")
    xi, eta, s_xi, s_eta = (both.values(f"{name}_cc", CC) for name in ("xi", "eta", "s_xi", "s_eta"))
    difference = np.column_stack([xi[1] - xi[0], eta[1] - eta[0]])
    sigma = np.column_stack([np.hypot(*s_xi), np.hypot(*s_eta)])
    covariance = np.sum(np.multiply(both.values("corr", 1.0, 0.0), np.multiply(s_xi, s_eta)), axis=0)
    correlation, (north, east) = covariance / sigma.prod(axis=1), (difference / sigma).T
    squares = (north**2 + east**2 - 2 * correlation * north * east) / (1 - correlation**2)
    return both.changes(difference, sigma, squares > ELLIPSE_95**2, [], _of_angles())


def _of_angles() -> str:
    return tr(
        "The errors of the two surveys are taken as independent. The true deflection hardly changes, so a change "
        "points to a station that moved, or to refraction. If both use the same GNSS heights, σ is too large."
    )
