"""Inputs of the levelling: marks, sections and settings."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import ClassVar

import numpy as np

from .. import defaults
from ..errors import InputError, Notice, raise_problems
from ..i18n import tr
from ..records import AUTOMATIC, COVER_RANGE, HEIGHT_RANGE, LEAVE_OUT, Array, Located, Points, Records, optional
from ..units import GRAVITY_RANGE
from .systems import HeightSystem

#: No section runs this many kilometres, and few set-ups are shorter than this many metres.
_LONGEST_IN_KM, _SHORTEST_SETUP = 50.0, 3.0


class CorrectionFormula(IntEnum):
    """The article's local formulas, or geopotential numbers."""

    LOCAL = 0
    RIGOROUS = 1


@dataclass(frozen=True)
class LevellingSettings:
    """Methods and tolerances, in metres.

    ``sigma_per_km`` is the σ of a kilometre run once, and grows with the root of the length. ``sigma_staff`` is that
    of the staff's scale, which all sections share, except those that have their own σ. With L in kilometres, a loop
    or a line may misclose by ``closure_tolerance`` √L, and a double run by ``double_run_tolerance`` √L of its one-way
    length. If ``closure_b`` is above 0, both have √(bL + L²) in place of √L. ``closure_constant`` is added to both.
    A tolerance that has a ``tolerance_name`` is applied exactly so. Any other is widened by (L2).

    ``tolerance`` is the size from which a correction matters to the user. ``sigma_gnss`` is that of an ellipsoidal
    height relative to the site. With ``follow_ground`` and a field model, a long section is taken to run over the
    ground, along the straight line between its marks. With ``weighted``, the known heights that have a σ are
    adjusted too. With ``always_scale``, σ follows the variance factor even downwards, as in textbooks.
    """

    system: HeightSystem = HeightSystem.NORMAL
    formula: CorrectionFormula = CorrectionFormula.RIGOROUS
    sigma_per_km: float = defaults.SIGMA_PER_KM.field()
    closure_tolerance: float = defaults.CLOSURE_TOLERANCE.field()
    tolerance: float = defaults.TOLERANCE.field()
    sigma_gnss: float = defaults.SIGMA_HEIGHT.field()
    follow_ground: bool = True
    sigma_staff: float = defaults.SIGMA_STAFF.field()
    double_run_tolerance: float = defaults.DOUBLE_RUN_TOLERANCE.field()
    closure_b: float = defaults.CLOSURE_B.field()
    weighted: bool = False
    always_scale: bool = False
    closure_constant: float = defaults.CLOSURE_CONSTANT.field()
    tolerance_name: str = ""

    def __post_init__(self) -> None:
        defaults.check_settings(self)

    def tolerance_for(self, length: float, double_run: bool = False) -> float:
        """The misclosure allowed over a length, in metres."""
        kilometres = length / 1000
        growth = self.closure_b * kilometres + kilometres**2 if self.closure_b else kilometres
        per_root = self.double_run_tolerance if double_run else self.closure_tolerance
        return self.closure_constant + per_root * growth**0.5


@dataclass(frozen=True, eq=False)
class Marks(Located):
    """Benchmarks. ``height`` is NaN unless known, and ``g`` unless measured. A turning point needs no row.

    ``cover`` is the thickness of rock or concrete above a mark, in metres. NaN or 0 is the open air. An
    ``approximate`` altitude is never held: a network with no known height keeps the mean of them.
    """

    id: Array
    longitude: Array
    latitude: Array
    height: Array = optional()
    sigma_height: Array = optional()
    g: Array = optional()
    ellipsoidal_height: Array = optional()
    source: Array = optional("points")
    row: Array = optional(None)
    cover: Array = optional()
    approximate: Array = optional()

    def as_points(self) -> Points:
        """The marks as points at which gravity may be wanted."""
        return Points(self.id, self.longitude, self.latitude, self.height, self.source, self.row, self.cover)

    def check(self) -> None:
        """Raise `InputError` on an impossible value."""
        raise_problems(
            self.position_problems(required=False)
            + self.outside(self.height, "height", HEIGHT_RANGE, "m")
            + self.outside(self.sigma_height, "s_height", (0.0, 0.5), "m")
            + self.outside(self.g, "g", GRAVITY_RANGE, "m/s²")
            + self.outside(self.ellipsoidal_height, "h_ell", HEIGHT_RANGE, "m")
            + self.outside(self.approximate, "approx", HEIGHT_RANGE, "m")
            + self.outside(self.cover, "cover", COVER_RANGE, "m")
        )


@dataclass(frozen=True, eq=False)
class Sections(Records):
    """Levelled height differences Δn, target minus station, with the length run and their own σ where known.

    ``sigma_relative`` times the length is added to ``sigma``. No section is exact, so a length or a σ of 0 is none.
    """

    TEXT: ClassVar[tuple[str, ...]] = ("station", "target")
    station: Array
    target: Array
    rise: Array
    length: Array = optional()
    sigma: Array = optional()
    use: Array = optional(AUTOMATIC)
    source: Array = optional("sections")
    row: Array = optional(None)
    sigma_relative: Array = optional()

    def __post_init__(self) -> None:
        for name in ("length", "sigma", "sigma_relative"):
            values = np.asarray(getattr(self, name), dtype=float)
            object.__setattr__(self, name, np.where(values == 0, np.nan, values))
        super().__post_init__()

    def on_kilometres(self) -> list[Notice]:
        """A warning for each source whose lengths are too short for any level, or for their own climb."""
        message = tr(
            "These lengths seem to be in kilometres, but are read in metres, which makes σ 30 times too small. "
            "Give their unit, as in “length [km]”. If they are right, give these sections their own σ."
        )
        weighed = self.take((self.length > 0) & np.isnan(self.sigma) & (self.use != LEAVE_OUT))
        parts = (weighed.take(weighed.source == source) for source in dict.fromkeys(weighed.source))
        return [
            Notice.of(part.problem(0, "length", message), kind="short_length")
            for part in parts
            if part.length.max() < _LONGEST_IN_KM
            and np.mean(part.length < np.fmax(2 * np.abs(part.rise), _SHORTEST_SETUP)) > 0.5
        ]

    def check(self) -> None:
        """Raise `InputError` on a missing or impossible value, except in rows that the user left out."""
        rows = self.take(self.use != LEAVE_OUT)
        raise_problems(
            rows.problems(rows.station == rows.target, "target", tr("Give two different points."))
            + rows.problems(np.isnan(rows.rise), "dn", tr("The height difference is missing. Give it."))
            + rows.outside(rows.rise, "dn", (-5000.0, 5000.0), "m")
            + rows.outside(rows.length, "length", (0.0, 1e6), "m")
            + rows.outside(rows.sigma, "s_dn", (0.0, 0.2), "m")
            + rows.outside(rows.sigma_relative, "s_rel", (0.0, 1e-3), "m/m")
        )
        if not len(rows):
            raise InputError(tr("There is no section. Add at least one."))
