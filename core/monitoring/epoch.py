"""One campaign as a free solution, and the rigid motion that lays it on another."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..numerics.statistics import GlobalTest
from ..records import Array, among

EAST, NORTH, UP = range(3)
#: The columns of `Epoch.changes`.
STAFF, SCALE, CONSTANT = range(3)
#: The label in `Epoch.checked` of a coordinate that is checked, whatever the datum.
CHECKED = -1
_MOST_PAIRS = 200


@dataclass(frozen=True, eq=False)
class Epoch:
    """A row for each coordinate: the ``name`` of its point, its ``axis``, and its ``value`` in metres.

    ``water`` is what the pull of a reservoir had added to the value, and was taken out of it.

    ``covariance`` is of the errors that the campaign has to itself. Those of the gravity field come back every time:
    ``common`` has a column for each of its terms, and ``field`` tells by name what the terms are at each point.
    ``changes`` is what a unit error of the staff's scale, of the distances' scale and of their constant would do.

    Each ``part`` may shift, and in plan it may also turn or scale if the campaign ``turns`` or ``scales``. ``place``
    is the east and north of the row's point. Coordinates of one ``checked`` label check each other. The plan is true
    to scale at a height of 0, on an Earth of that ``curvature``. Its stated σ were multiplied by ``scale``.
    """

    name: Array
    axis: Array
    value: Array
    water: Array
    covariance: Array
    common: Array
    changes: Array
    part: Array
    place: Array
    checked: Array
    field: Mapping[str, Array]
    test: GlobalTest
    turns: bool = False
    scales: bool = False
    curvature: float = 0.0
    scale: float = 1.0

    @cached_property
    def index(self) -> dict[tuple[str, int], int]:
        """The row of each name and axis."""
        return {key: row for row, key in enumerate(zip(self.name.tolist(), self.axis.tolist()))}

    def rows_in(self, other: Epoch) -> Array:
        """The row that each coordinate has in another epoch, or −1."""
        return np.array([other.index.get(key, -1) for key in self.index], dtype=np.int64)

    def take(self, kept: Array) -> Epoch:
        """The coordinates of a mask."""
        if kept.all():
            return self
        names = "name", "axis", "value", "water", "common", "changes", "part", "place", "checked"
        columns = {name: getattr(self, name)[kept] for name in names}
        return replace(self, **columns, covariance=self.covariance[np.ix_(kept, kept)])

    def without(self, names: Collection[str]) -> Epoch:
        """The other points. Raises `InputError` if there is none."""
        kept = ~among(self.name, names)
        if not kept.any():
            raise InputError(tr("No point of this campaign is a mark. List the marks among the points."))
        return replace(self.take(kept), field={name: own for name, own in self.field.items() if name not in names})

    def turned(self, factor: complex, shift: complex = 0j) -> Epoch:
        """The epoch in which each east + i north has become ``factor`` times that, plus ``shift``."""
        east, north = np.flatnonzero(self.axis == EAST), np.flatnonzero(self.axis == NORTH)
        if not len(east):
            return self

        def turn(values: Array, by: complex = 0j) -> Array:
            plan, values = (values[east] + 1j * values[north]) * factor + by, values.copy()
            values[east], values[north] = plan.real, plan.imag
            return values

        place = (self.place @ [1, 1j]) * factor + shift
        return replace(
            self,
            value=turn(self.value, shift),
            water=turn(self.water),
            covariance=turn(turn(self.covariance).T),
            common=turn(self.common),
            changes=turn(self.changes),
            place=np.column_stack([place.real, place.imag]),
        )

    def laid_on(self, base: Epoch) -> Epoch:
        """The epoch, moved to where most of its points lie in the ``base``, and with the same terms of the field.

        That leaves so little between the two that the linear change of datum is exact.
        """
        rows, value, lift = self.rows_in(base), self.value.copy(), 0.0
        for part in np.unique(self.part[(self.axis == UP) & (rows >= 0)])[::-1]:
            members = (self.axis == UP) & (self.part == part)
            lift = float(np.median((base.value[rows] - self.value)[members & (rows >= 0)]))
            value[members] += lift
        laid = replace(self, value=value).turned(1 - lift * self.curvature)
        if len(east := np.flatnonzero((self.axis == EAST) & (rows >= 0))):
            here, there = laid.place[east] @ [1, 1j], base.place[rows[east]] @ [1, 1j]
            laid = laid.turned(*_most_agreed(here, there, self.turns or base.turns, self.scales or base.scales))
        return laid._with_terms_of(base)

    def _with_terms_of(self, base: Epoch) -> Epoch:
        """Both describe one random field, so the terms that give the same field at their common points are the same.

        What the base's terms cannot give becomes an error of this campaign alone.
        """
        names, match = [name for name in self.field if name in base.field], 0.0
        if names:
            own, other = (np.array([epoch.field[name] for name in names]) for epoch in (self, base))
            size = np.sqrt(np.mean(own**2, axis=(0, 2))) + 1e-30
            left, strength, right = np.linalg.svd(np.einsum("pvi,pvj,v->ij", own, other, size**-2.0), False)
            match = (left * (strength > 1e-6 * strength.max())) @ right
        common = self.common @ (match + np.zeros((self.common.shape[1], base.common.shape[1])))
        rest = self.common @ self.common.T - common @ common.T
        return replace(self, common=common, covariance=self.covariance + rest, field=base.field)


def _most_agreed(here: Array, there: Array, turns: bool, scales: bool) -> tuple[complex, complex]:
    """The factor and the shift that leave the least median gap, among those that pairs of points give."""
    first, second = np.triu_indices(len(here), 1)
    lengths = np.abs(here[first] - here[second])
    pairs = np.flatnonzero(lengths > 0.2 * lengths.max(initial=0.0))
    pairs = pairs[:: 1 + len(pairs) // _MOST_PAIRS]
    factors = np.ones(1, dtype=complex)
    if len(pairs) and (turns or scales):
        ratio = (there[first] - there[second])[pairs] / (here[first] - here[second])[pairs]
        factors = np.abs(ratio) ** scales * np.exp(1j * np.angle(ratio) * turns)
    gaps: Array = there - factors[:, None] * here
    shifts = np.median(gaps.real, axis=1) + 1j * np.median(gaps.imag, axis=1)
    best = np.argmin(np.median(np.abs(gaps - shifts[:, None]), axis=1))
    return complex(factors[best]), complex(shifts[best])
