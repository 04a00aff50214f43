"""The tests of an adjusted network: of each observation, of each kind, and of the whole."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np
from scipy import sparse

from ..numerics.groups import Finding, GroupSearch
from ..numerics.snooping import Causes
from ..numerics.sparse import Matrix, row_squares
from ..numerics.statistics import GlobalTest
from ..records import KEEP, Array
from ..units import CC
from .equations import State
from .model import BIASES
from .observations import ANGLES, FAMILIES, HELD, SETUPS, Kind
from .solver import Linear

#: An observation with a smaller share of the redundancy is unchecked.
_LEAST_SHARE = 1e-4
#: For that purpose, a known point counts as if its σ were at least this, in metres.
_HELD_WITHIN = 0.01
#: A misclosure is tested as if it were no larger than this many σ, so that the statistics keep their digits.
_LARGEST = 1e5
#: A set-up of more rows than this is not tested as a whole.
_MOST_IN_GROUP = 60
#: A row misfits a state that resisted the large errors from this many σ.
_ASTRAY = 5.0


class Checks:
    """The ``causes`` are the rows of the model, then its `BIASES`. ``inverse`` is N⁻¹ wherever a result needs it."""

    def __init__(self, linear: Linear, state: State, misclosure: Array) -> None:
        self.linear, self._rows = linear, linear.model.rows
        model, problem, count = linear.model, linear.problem, len(misclosure)
        largest = _LARGEST * np.maximum(model.sigma, np.where(self._rows.of(*ANGLES), CC, 1e-4))
        self._misfit = np.abs(misclosure) / np.maximum(model.sigma, largest / _LARGEST)
        self._residual = problem.residual(linear.values(np.clip(misclosure, -largest, largest), state))
        self.inverse = problem.factor.inverse_for(sparse.vstack([linear.partials, _point_rows(linear)]))

        of_rows = linear.whitening.T.tocsr()
        of_biases = linear.whitening @ (
            model.effects[:, BIASES] * (model.sizes[list(BIASES)] == 0) * (not model.network.settings.flat)
        )
        self._causes: Matrix = sparse.vstack([of_rows, sparse.csr_matrix(of_biases.T)]).tocsr()
        weight = row_squares(self._causes)
        variance = np.append(
            weight[:count] - problem.leverage(of_rows, self.inverse),
            np.sum(of_biases * problem.residual(of_biases), axis=0),
        )
        #: Each row's share of the redundancy.
        self.redundancy = np.clip(variance[:count] / np.where(linear.trust > 0, weight[:count], np.inf), 0.0, 1.0)
        weight[:count] = np.where(self._rows.of(*HELD), np.minimum(weight[:count], _HELD_WITHIN**-2), weight[:count])
        variance = np.where((variance > _LEAST_SHARE * weight) & (weight > 0), variance, 0.0)
        self.causes = Causes(
            self._causes @ self._residual, variance, weight, lambda cause: self.columns(np.array([cause]))[:, 0]
        )

    def columns(self, causes: Array) -> Array:
        """Those of CᵀGC."""
        return self._causes @ self.linear.problem.residual(self._causes[causes].T.toarray())

    def effect(self, causes: tuple[int, ...], sizes: tuple[float, ...]) -> Array:
        """How far errors of these sizes move each point together."""
        return self.effects(np.array(causes), np.array(sizes)).sum(axis=2)

    def effects(self, causes: Array, sizes: Array) -> Array:
        """The same for each of several errors by itself, as [point, axis, error]."""
        linear = self.linear
        step = linear.problem.solve(self._causes[causes].T.toarray() * sizes, linear.model.refined)[0]
        return linear.at_points(linear.on_datum(step))

    @property
    def statistic(self) -> Array:
        """w of each row, or NaN where it is unchecked."""
        causes = self.causes
        return (causes.weighted / np.sqrt(np.where(causes.checked, causes.variance, np.nan)))[: len(self._rows)]

    @cached_property
    def test(self) -> GlobalTest:
        """Of all the rows that were measured."""
        linear = self.linear
        unknowns = linear.partials.shape[1] - len(linear.state.allowances) - len(linear.datum.pinned)
        return GlobalTest(float(self._residual @ self._residual), int(np.sum(linear.trust > 0)) - unknowns)

    @cached_property
    def families(self) -> list[GlobalTest]:
        """Of each of the `FAMILIES`. Its redundancy is the sum of its rows' shares."""
        family = self._rows.family
        squares = np.bincount(family, self._residual[: len(family)] ** 2, len(FAMILIES))
        return [
            GlobalTest(*pair)
            for pair in zip(squares.tolist(), np.bincount(family, self.redundancy, len(FAMILIES)).tolist())
        ]

    def search(self, resisted: bool) -> list[Finding]:
        """The gross errors, and what may be one. A row that the user keeps is never among them.

        At a state that has ``resisted`` the large errors, a row that fits it is in no group of suspects.
        """
        causes, settings = self.causes, self.linear.model.network.settings
        kept = np.append(self._rows.use == KEEP, np.zeros(len(BIASES), dtype=bool))
        causes = Causes(causes.weighted, causes.variance * ~kept, causes.weight, causes.column)
        family = np.append(self._rows.family, np.full(len(BIASES), len(FAMILIES)))
        least = np.sqrt(self.test.variance_factor) if settings.always_scale and self.test.redundancy > 0 else 1.0
        misfit = np.append(self._misfit, np.zeros(len(BIASES)))
        groups = partial(self._groups, self._misfit > _ASTRAY * resisted)
        return GroupSearch(causes, self.columns, groups, family, misfit, max(least, 1e-6)).run()

    def _groups(self, among: Array, cause: int) -> Iterator[tuple[int, ...]]:
        """What may be wrong along with a row: its sight, its round, or the set-up or known point at either end."""
        rows = self._rows
        if cause >= len(rows):
            return
        measured = ~rows.of(*SETUPS)
        groups = [measured & (rows.sight == rows.sight[cause]) & (rows.sight >= 0)]
        for point, setup in ((rows.start[cause], rows.start_setup[cause]), (rows.end[cause], rows.end_setup[cause])):
            groups += [rows.of(*HELD) & (rows.end == point), ~measured & (rows.end_setup == setup)]
        if rows.kind[cause] < Kind.LEVEL:
            same_height = rows.instrument_height == rows.instrument_height[cause]
            groups.append((rows.kind < Kind.LEVEL) & (rows.start == rows.start[cause]) & same_height)
        for group in groups:
            if 0 < len(members := np.flatnonzero(group & among)) <= _MOST_IN_GROUP:
                yield tuple(members.tolist())


def _point_rows(linear: Linear) -> Matrix:
    """A row for each point, which joins its east, north and up."""
    point, axis = np.nonzero(linear.of_points >= 0)
    shape = len(linear.of_points), linear.partials.shape[1]
    return sparse.csr_matrix((np.ones(len(point)), (point, linear.of_points[point, axis])), shape=shape)
