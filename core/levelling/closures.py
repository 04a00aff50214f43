"""The misclosures of loops, of double runs and of lines between known marks, against their tolerances."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..numerics.loops import Circuit, find_circuits
from ..numerics.sparse import Matrix
from ..records import Array
from .layout import Layout
from .records import LevellingSettings

#: The errors that are not the leveller's enter a tolerance at this many σ, as his own do by default.
_SIGMAS = 3.0


@dataclass(frozen=True)
class Closure:
    """The misclosure of a loop, or of a line between known marks, before and after correction, in metres.

    The ``length`` of a ``double_run`` is one way.
    """

    circuit: Circuit
    length: float
    before: float
    after: float
    tolerance: float
    double_run: bool = False

    @property
    def within(self) -> bool:
        """Whether the corrected misclosure meets the tolerance."""
        return abs(self.after) <= self.tolerance


def find_closures(layout: Layout, omega: Array, shared: Array, settings: LevellingSettings) -> list[Closure]:
    """One for each redundant section. ``shared`` is the error factor of Ω and of the staff's scale."""
    marks, sections = layout.marks, layout.sections
    sigma_known = np.nan_to_num(marks.sigma_height)
    # A mark is named where the user listed it, or where lines meet. Turning points are not.
    named = ~layout.placed | ~np.isnan(marks.height) | (np.bincount(np.append(layout.start, layout.end)) > 2)
    circuits = find_circuits(layout.start, layout.end, len(marks), np.flatnonzero(~np.isnan(marks.height)).tolist())
    if not circuits:
        return []
    paths = _signed_paths(circuits, len(sections))
    lengths, named_marks = abs(paths) @ sections.length, abs(paths) @ (named[layout.start] / 2 + named[layout.end] / 2)
    sums = zip(paths @ sections.rise, paths @ omega, np.linalg.norm(paths @ shared, axis=1), lengths, named_marks)
    closures = []
    for circuit, values in zip(circuits, sums):
        rise, correction, sigma, length, named_count = map(float, values)
        double_run = circuit.closed and (len(circuit.sections) == 2 or named_count == 2)
        if double_run:
            length /= 2
        elif not circuit.closed:
            first, last = circuit.marks[0], circuit.marks[-1]
            rise -= float(marks.height[last] - marks.height[first])
            sigma = math.hypot(sigma, sigma_known[first], sigma_known[last])
        # (L2) of docs/methods.md.
        widening = 0.0 if settings.tolerance_name else _SIGMAS * sigma
        tolerance = math.hypot(settings.tolerance_for(length, double_run), widening)
        closures.append(Closure(circuit, length, rise, rise + correction, tolerance, double_run))
    return closures


def _signed_paths(circuits: list[Circuit], section_count: int) -> Matrix:
    """A row for each circuit: +1 or −1 at its sections, by the way that each is run."""
    starts = np.cumsum([0, *(len(circuit.sections) for circuit in circuits)])
    signs = np.concatenate([circuit.signs for circuit in circuits])
    sections = np.concatenate([circuit.sections for circuit in circuits])
    return sparse.csr_matrix((signs, sections, starts), shape=(len(circuits), section_count))
