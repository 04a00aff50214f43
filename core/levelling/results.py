"""What the computation of a levelling gives."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..defaults import HEIGHT_SYSTEMS
from ..errors import Notice
from ..flags import Flags
from ..gravity import GravityEstimate
from ..i18n import tr
from ..numerics.statistics import GlobalTest
from ..records import Array
from ..rows import Row, as_text, plain_rows
from ..units import COVERAGE_95, MM
from .closures import Closure
from .layout import Layout
from .records import LevellingSettings, Sections


@dataclass(frozen=True, eq=False)
class MarkResults:
    """A row for each mark of the layout, in metres.

    ``levelled`` and the three Ω are summed from the first known mark of the mark's part, with no other mark held.
    ``omega`` is that of the chosen formula. ``sigma_levelled`` leaves gravity out. ``sigma_parts`` splits
    ``sigma_height`` into the parts of the ``levelling``, the ``staff``'s scale, ``gravity`` and the ``known`` heights.
    """

    id: Array
    height: Array
    sigma_height: Array
    sigma_parts: dict[str, Array]
    levelled: Array
    sigma_levelled: Array
    omega: Array
    sigma_omega: Array
    omega_local: Array
    omega_rigorous: Array
    flags: Flags


@dataclass(frozen=True, eq=False)
class SectionResults:
    """A row for each section of the layout, in metres. ``residual`` is Δn + Ω minus the adjusted difference.

    ``omega_route`` is the part of ``omega`` that the ground between the two marks gives. ``detectable`` is the
    smallest error in the section that would be caught, and ``blind`` the most that a smaller one could move a height
    difference. Both are NaN where nothing checks the section.
    """

    station: Array
    target: Array
    sigma: Array
    omega: Array
    sigma_omega: Array
    omega_local: Array
    residual: Array
    statistic: Array
    flags: Flags
    omega_route: Array
    detectable: Array
    blind: Array


@dataclass(frozen=True, eq=False)
class LevellingResult:
    """Heights, corrections and checks of a network. ``assumptions`` are what it rests on and cannot check.

    ``given`` are all the sections, those that were left out included.
    """

    layout: Layout
    settings: LevellingSettings
    gravity: GravityEstimate
    marks: MarkResults
    sections: SectionResults
    closures: list[Closure]
    test: GlobalTest
    notices: list[Notice]
    assumptions: list[str] = field(default_factory=list)
    given: Sections | None = None

    @property
    def kind_of_heights(self) -> str:
        """A sentence that names the system of the heights."""
        return tr("Heights: {system}.", system=tr(HEIGHT_SYSTEMS[self.settings.system]))

    def rows(self) -> list[Row]:
        """One dictionary for each mark that has a height. The names are those of the dock's layer, with their units."""
        return plain_rows(
            id=self.marks.id,
            height_m=self.marks.height,
            s_height_m=self.marks.sigma_height,
            omega_mm=self.marks.omega / MM,
            s_omega_mm=self.marks.sigma_omega / MM,
            flag=self.marks.flags.keywords(),
        )

    def __repr__(self) -> str:
        return as_text(self.rows(), [self.kind_of_heights, *self.notices])

    def label(self, section: int) -> str:
        """“A → B (row 3)”, for a row of the layout's sections."""
        return tr("{sight} (row {row})", sight=" → ".join(self.ends(section)), row=self.layout.sections.row[section])

    def ends(self, section: int) -> tuple[str, str]:
        """The names of a section's two marks."""
        return self.layout.sections.station[section], self.layout.sections.target[section]

    @property
    def omega_bounded(self) -> bool:
        """False if Ω depends on a place or an altitude that nothing gives, so that its σ is only a guess."""
        return not (self.layout.lost.any() or np.any(self.layout.floating))

    @property
    def lone_benchmarks(self) -> Array:
        """Mask of the marks whose height is the only known one of their part of the network."""
        known, origin = ~np.isnan(self.layout.marks.height), self.layout.origin
        return known & (np.bincount(origin, known, len(known))[origin] == 1)

    @property
    def not_finite(self) -> Array:
        """Mask of the marks whose height, Ω or σ is no number. Nothing reassuring may be said of such a result."""
        marks = self.marks
        return ~np.isfinite(marks.height + marks.sigma_height + marks.omega + marks.sigma_omega + marks.omega_rigorous)

    @property
    def correction_is_negligible(self) -> bool:
        """Whether the whole 95 % interval of every Ω lies within the user's tolerance."""
        # The local formula is blind to latitude, so it alone cannot say that nothing matters.
        largest = np.maximum(np.abs(self.marks.omega), np.abs(self.marks.omega_rigorous))
        return self.omega_bounded and bool(
            np.all(largest + COVERAGE_95 * self.marks.sigma_omega <= self.settings.tolerance)
        )
