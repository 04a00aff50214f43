"""The least squares of a network: one linearisation, and the iterations from the starting coordinates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ..errors import Progress
from ..numerics.bordered import Bordered
from ..numerics.sparse import Matrix
from ..numerics.statistics import group_median
from ..pointings.rounds import wrapped
from ..records import Array
from .datum import Datum
from .equations import Equations, State
from .model import Model
from .observations import ANGLES, HELD, Kind

#: The iterations stop when no point moves by more than this, in metres.
_SETTLED, _MOST_ITERATIONS = 2e-6, 40
#: The partial derivatives are kept while the sights change by less than these shares of their length: in RMS, and at
#: most. A σ or a residual is then wrong by as small a share.
_KEPT_WITHIN = (3e-4, 5e-3)
#: The weight of a pinned coordinate, as 1/σ. Any will do, since it strains nothing.
_PIN = 1e3
#: In the search for the shape of a spoilt network, a misclosure counts while it is under these, in metres.
_TOLERATED = (0.03, 1.0)


class Linear:
    """The equations at one ``state``, weighted and factorised. ``trust`` multiplies each row's 1/σ; 0 leaves it out.

    Below the observations stand a row for each allowance, each pinned coordinate and each shared unknown.
    """

    def __init__(self, model: Model, datum: Datum, state: State, trust: Array) -> None:
        self.model, self.datum, self.state, self.trust = model, datum, state, trust
        equations = Equations(model, state, with_partials=True)
        self.misclosure, self.partials = equations.misclosure, equations.design()[:, model.unknown]
        #: The column of each unknown, and those of each point's east, north and up, or −1.
        self.column = np.where(model.unknown, np.cumsum(model.unknown) - 1, -1)
        self.of_points = self.column[: 3 * len(state.position)].reshape(-1, 3)
        count, size, shared = len(trust), self.partials.shape[1], len(state.shared)
        allowances = sparse.identity(size, format="csr")[size - len(state.allowances) :]
        pins = _PIN * sparse.identity(size, format="csr")[self.column[datum.pinned]]
        below = sparse.vstack([allowances, pins, sparse.csr_matrix((shared, size))])
        self._pins = count + len(state.allowances) + np.arange(len(datum.pinned))
        #: From the observations to the rows of the problem.
        self.whitening = sparse.vstack([_whitening(model, trust), sparse.csr_matrix((below.shape[0], count))]).tocsr()
        design = sparse.vstack([self.whitening[:count] @ self.partials, below]).tocsr()
        border = equations.border(self.whitening)
        border[len(border) - shared :] = np.eye(shared)
        not_held = design[np.append(~model.rows.of(*HELD), np.ones(below.shape[0], dtype=bool))]
        self.problem = Bordered(design, border, np.ravel(not_held.multiply(not_held).sum(axis=0)), model.order)

    def values(self, misclosure: Array, state: State) -> Array:
        """The right-hand side."""
        values = self.whitening @ misclosure
        values[len(misclosure) :] = -np.concatenate([state.allowances, np.zeros(len(self._pins)), state.shared])
        return values

    @cached_property
    def freedoms(self) -> tuple[Array, Array]:
        """U and K of (N6): the motion of all the unknowns for each freedom, and what measures it at the datum."""
        pushes = self.problem.design[self._pins].T.toarray()
        motion, gauge = self.problem.factor.solve(pushes), np.zeros_like(pushes.T)
        used = self.of_points.ravel() >= 0
        gauge[:, self.of_points.ravel()[used]] = self.datum.motions[used].T
        return motion, np.linalg.solve(gauge @ motion, gauge)

    def on_datum(self, step: Array) -> Array:
        """A step of the unknowns, or several as columns, less the motion that it gives the datum."""
        motion, gauge = self.freedoms
        return step - motion @ (gauge @ step)

    def at_points(self, values: Array) -> Array:
        """The rows of each point's east, north and up, which are 0 where it has no such unknown."""
        return np.concatenate([values, np.zeros((1, *values.shape[1:]))])[self.of_points]

    def advance(self, state: State, misclosure: Array, shared: Array | None = None) -> tuple[State, Array]:
        """The state that these misclosures call for, and each point's step. Only the ``shared`` of the mask move."""
        step, of_shared = self.problem.solve(self.values(misclosure, state), shared)
        astray, used = np.zeros(len(step)), self.of_points >= 0
        astray[self.of_points[used]] = (state.position - self.datum.place)[used]
        step = self.on_datum(step + astray) - astray
        whole = np.zeros(len(self.column))
        whole[self.model.unknown] = step
        return state.after(self.model, whole, of_shared), self.at_points(step)


def _whitening(model: Model, trust: Array) -> Matrix:
    """L, such that LᵀL is the weight matrix. The three rows of a baseline are correlated."""
    rows, weights = model.rows, sparse.diags(trust / model.sigma)
    third = np.flatnonzero(
        rows.of(Kind.DH, Kind.DZ)
        & ((rows.correlation_two != 0) | (rows.correlation != 0) | (np.roll(rows.correlation, 1) != 0))
    )
    if not len(third):
        return weights
    members, block = third[:, None] + np.arange(-2, 1), np.tile(np.eye(3), (len(third), 1, 1))
    block[:, 1, 0], block[:, 2, 1], block[:, 2, 0] = (
        rows.correlation[third - 1],
        rows.correlation[third],
        rows.correlation_two[third],
    )
    kept = trust[members] == 1
    block = np.where(kept[:, :, None] & kept[:, None], block, np.eye(3))
    beside = np.linalg.inv(np.linalg.cholesky(block)) - np.eye(3)
    places = np.repeat(members, 3, axis=1).ravel(), np.tile(members, 3).ravel()
    return (sparse.identity(len(rows)) + sparse.csr_matrix((beside.ravel(), places), shape=weights.shape)) @ weights


def first_state(model: Model, position: Array) -> State:
    """Each round takes the orientation that most of its directions give, and the rest is nil."""
    _, setups, rounds, allowances = model.counts
    state = State(position, np.zeros((setups, 3)), np.zeros(rounds), np.zeros(allowances), np.zeros(len(model.refined)))
    in_round = model.rows.round >= 0
    turn, number = -Equations(model, state).misclosure[in_round], model.rows.round[in_round]
    middle = np.arctan2(*(np.bincount(number, part(turn), rounds) for part in (np.sin, np.cos)))
    return replace(
        state, orientations=middle + np.nan_to_num(group_median(wrapped(turn - middle[number]), number, rounds))
    )


@dataclass(frozen=True, eq=False)
class Solution:
    """A ``state``, its ``misclosure``, and a ``linear`` form that holds there. ``step`` is each point's last."""

    linear: Linear
    state: State
    misclosure: Array
    step: Array

    @property
    def settled(self) -> bool:
        """Whether the iterations converged."""
        return bool(np.abs(self.step).max() <= _SETTLED)

    @property
    def strained(self) -> bool:
        """Whether an error may have bent the network too much for a linear test."""
        model = self.linear.model
        return bool((np.abs(self.misclosure) * self.linear.trust > _tolerated(model, _TOLERATED[0])).any())


def _tolerated(model: Model, metres: float) -> Array:
    return np.maximum(metres / model.lever, 6 * model.sigma)


def converge(linear: Linear, progress: Progress) -> Solution:
    """Gauss and Newton's iterations. They stop early if a point runs away."""
    model, state, misclosure = linear.model, linear.state, linear.misclosure
    rows, reach = model.rows, float(np.ptp(state.position, axis=0).max()) + 100
    length = np.where(rows.of(*ANGLES, Kind.DISTANCE, Kind.HORIZONTAL), 0.0, np.inf)
    length += np.linalg.norm(state.position[rows.end] - state.position[rows.start], axis=1) + 1e-3
    for _ in range(_MOST_ITERATIONS):
        progress(0.5)
        later, step = linear.advance(state, misclosure)
        if not np.abs(step).max() < reach:
            break
        state, moved = later, later.position - linear.state.position
        change = np.linalg.norm(moved[rows.end] - moved[rows.start], axis=1) / length
        if np.sqrt(np.mean(change**2)) > _KEPT_WITHIN[0] or change.max() > _KEPT_WITHIN[1]:
            linear = Linear(model, linear.datum, state, linear.trust)
        misclosure = linear.misclosure if linear.state is state else Equations(model, state).misclosure
        if np.abs(step).max() <= _SETTLED:
            break
    return Solution(linear, state, misclosure, step)


def resist(first: Linear, progress: Progress) -> Linear:
    """The equations at the shape that most observations agree on. The others count for almost nothing meanwhile."""
    model, state, misclosure, doubted = first.model, first.state, first.misclosure, np.zeros(0, dtype=bool)
    for _ in range(_MOST_ITERATIONS // 3):
        progress(0.5)
        usual = float(np.quantile(np.abs(misclosure) * model.lever, 0.7))
        earlier, doubted = doubted, np.abs(misclosure) > _tolerated(model, float(np.clip(10 * usual, *_TOLERATED)))
        trust = first.trust * np.where(doubted, 0.3 * model.sigma / np.maximum(np.abs(misclosure), model.sigma), 1.0)
        later, step = Linear(model, first.datum, state, trust).advance(state, misclosure)
        if not np.abs(step).max() < np.ptp(state.position, axis=0).max() + 100:
            break
        state, misclosure = later, Equations(model, later).misclosure
        if np.array_equal(earlier, doubted) and np.abs(step).max() < _TOLERATED[0]:
            break
    return Linear(model, first.datum, state, first.trust)
