"""The observation equations, (N1) to (N3) of docs/methods.md, and their partial derivatives."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..numerics.sparse import Matrix
from ..pointings.rounds import wrapped
from ..records import Array
from .model import Model
from .observations import ANGLES, BEARINGS, CENTRINGS, GEOCENTRIC, HELD_IN_PLAN, SETUPS, Kind
from .signal import ANOMALY, ETA, SEPARATION, XI


@dataclass(frozen=True, eq=False)
class State:
    """The value of each unknown. ``allowances`` and ``shared`` are in their own σ."""

    position: Array
    setups: Array
    orientations: Array
    allowances: Array
    shared: Array

    def after(self, model: Model, step: Array, of_shared: Array) -> State:
        """The state after a step of all the unknowns."""
        points, setups, rounds, _ = model.counts
        of_points, of_setups, of_rounds, of_allowances = np.split(step, np.cumsum([3 * points, 3 * setups, rounds]))
        return State(
            model.network.frame.moved(self.position, of_points.reshape(-1, 3)),
            self.setups + of_setups.reshape(-1, 3),
            self.orientations + of_rounds,
            self.allowances + of_allowances,
            self.shared + of_shared,
        )


def field_at(model: Model, state: State) -> Array:
    """The four values of the gravity field at each point."""
    return model.plumb.expected + model.plumb.factor @ state.shared[: model.terms]


def altitudes(model: Model, state: State) -> Array:
    """Each point's altitude, of the kind that is wanted."""
    plumb, field = model.plumb, field_at(model, state)
    of_anomaly = plumb.per_anomaly * (field - plumb.expected)[:, ANOMALY]
    return state.position[:, 2] - field[:, SEPARATION] + plumb.to_system - of_anomaly


class _Entries:
    """The entries of a sparse matrix, gathered a block at a time."""

    def __init__(self, wanted: bool) -> None:
        self.wanted, self._blocks = wanted, [(np.zeros(0), np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64))]

    def add(self, rows: Array, first: Array, values: Array) -> None:
        """Each row's ``values`` go in the columns from its ``first`` on, unless that is negative."""
        if self.wanted and len(rows):
            values = np.broadcast_to(values, (len(rows), np.shape(values)[-1]))[first >= 0]
            columns = first[first >= 0, None] + np.arange(values.shape[1])
            self._blocks.append((values.ravel(), np.repeat(rows[first >= 0], values.shape[1]), columns.ravel()))

    def matrix(self, shape: tuple[int, int]) -> Matrix:
        values, rows, columns = map(np.concatenate, zip(*self._blocks))
        return sparse.csr_matrix((values, (rows, columns)), shape=shape)


class Equations:
    """At one state: the ``computed`` value of each row, and its ``misclosure``, which is observed minus computed."""

    def __init__(self, model: Model, state: State, with_partials: bool = False) -> None:
        self._model, self._state, self._rows = model, state, model.rows
        self._own, self._of_field = _Entries(with_partials), _Entries(with_partials)
        self._field = field_at(model, state)
        self._place, self._axes = model.network.frame.space(state.position)
        self._offsets = np.vstack([state.setups, np.zeros(3)])
        self.computed = model.allowances @ state.allowances + model.effects @ (
            model.sizes * state.shared[model.terms :]
        )
        self._add_sights()
        self._add_heights()
        self._add_grid()
        self._add_lean()
        self._add_geocentric()
        self._add_setups()
        misclosure = np.nan_to_num(self._rows.value - self.computed)
        self.misclosure = np.where(self._rows.of(*ANGLES), wrapped(misclosure), misclosure)

    def design(self) -> Matrix:
        """The partial derivatives by all the unknowns that `Model.counts` lists."""
        points, setups, rounds, _ = self._model.counts
        own = self._own.matrix((len(self._rows), 3 * (points + setups) + rounds))
        return sparse.hstack([own, self._model.allowances]).tocsr()

    def border(self, whitening: Matrix) -> Array:
        """Those by the shared unknowns, for each row of ``whitening``."""
        model = self._model
        of_field = whitening @ self._of_field.matrix((len(self._rows), 4 * len(self._place)))
        return np.hstack(
            [of_field @ model.plumb.factor.reshape(-1, model.terms), whitening @ (model.effects * model.sizes)]
        )

    def effect_of(self, values: Array) -> Array:
        """What changes of the field, as [point, value, change], would add to each row."""
        return self._of_field.matrix((len(self._rows), 4 * len(self._place))) @ values.reshape(-1, values.shape[2])

    def _raised(self, points: Array, heights: Array, setups: Array) -> Array:
        """From each mark to what stands above it, along the plumb line, in Cartesian coordinates."""
        plumb_line = np.column_stack([self._field[points, ETA], self._field[points, XI], np.ones(len(points))])
        return np.einsum("ra,rab->rb", heights[:, None] * plumb_line + self._offsets[setups], self._axes[points])

    def _add_sights(self) -> None:
        rows = self._rows
        chosen = np.flatnonzero(rows.of(*ANGLES, Kind.DISTANCE, Kind.HORIZONTAL, Kind.GEODESIC))
        self._add_lines(chosen, rows.end[chosen], rows.target_height[chosen], rows.end_setup[chosen], 1.0)
        single = np.flatnonzero(rows.of(Kind.ANGLE))
        if len(single):
            self._add_lines(single, rows.back[single], np.zeros(len(single)), np.full(len(single), -1), -1.0)
        in_round = np.flatnonzero(rows.round >= 0)
        self.computed[in_round] -= self._state.orientations[rows.round[in_round]]
        self._own.add(in_round, 3 * sum(self._model.counts[:2]) + rows.round[in_round], np.array([-1.0]))

    def _add_lines(self, chosen: Array, end: Array, target_height: Array, end_setup: Array, sign: float) -> None:
        """(N1) and (N2), from the stations of the ``chosen`` rows to these targets."""
        rows, frame, position = self._rows, self._model.network.frame, self._state.position
        start, start_setup, kind = rows.start[chosen], rows.start_setup[chosen], rows.kind[chosen]
        line = self._place[end] - self._place[start] + self._raised(end, target_height, end_setup)
        line -= self._raised(start, rows.instrument_height[chosen], start_setup)
        east, north, up = np.einsum("rab,rb->ar", self._axes[start], line)
        # The instrument's axes follow the plumb line, and its north turns by Laplace's η tan φ.
        eta, xi, tangent = self._field[start, ETA], self._field[start, XI], frame.tan_latitude(position)[start]
        by_eta = np.column_stack([tangent * north - up, -tangent * east, east])
        by_xi = np.column_stack([0 * east, -up, north])
        seen = np.column_stack([east, north, up]) + eta[:, None] * by_eta + xi[:, None] * by_xi
        value, gradient = _reading(kind, seen, np.linalg.norm(line, axis=1), rows.k[chosen] * frame.curvature / 2)
        if (on_ellipsoid := kind == Kind.GEODESIC).any():
            foot = self._place - position[:, 2:] * self._axes[:, 2]
            chord = np.linalg.norm(foot[end] - foot[start], axis=1)
            value = np.where(on_ellipsoid, chord * (1 + (chord * frame.curvature) ** 2 / 24), value)
        self.computed[chosen] += sign * value

        gradient = sign * gradient
        tilt = np.column_stack([np.sum(gradient * by_eta, axis=1), np.sum(gradient * by_xi, axis=1)])
        at_end = np.einsum("rab,rb->ra", self._axes[end], np.einsum("ra,rab->rb", gradient, self._axes[start]))
        # A station that moves takes its vertical with it.
        at_start = np.column_stack([tilt * frame.curvature, np.zeros(len(chosen))]) - gradient
        self._of_field.add(chosen, 4 * start + ETA, tilt)
        for points, setups, partials in ((start, start_setup, at_start), (end, end_setup, at_end)):
            self._own.add(chosen, 3 * points, partials)
            self._own.add(chosen, np.where(setups < 0, -1, 3 * (len(position) + setups)), partials)

    def _add_heights(self) -> None:
        """(N3), and the heights that are known or that GNSS gives."""
        rows, plumb, field, height = self._rows, self._model.plumb, self._field, self._state.position[:, 2]
        one, levelled = np.ones(1), np.flatnonzero(rows.of(Kind.LEVEL))
        rise = height[rows.end[levelled]] - height[rows.start[levelled]]
        self.computed[levelled] -= plumb.omega[levelled]
        for ends, lift, sign in ((rows.end, rows.target_height, 1.0), (rows.start, rows.instrument_height, -1.0)):
            point = ends[levelled]
            of_anomaly = (field - plumb.expected)[point, ANOMALY] * rise / 2
            self.computed[levelled] += sign * (height - field[:, SEPARATION])[point] - of_anomaly
            self._own.add(levelled, 3 * point + 2, sign * one)
            self._of_field.add(levelled, 4 * point + ANOMALY, np.column_stack([-rise / 2, np.full(len(rise), -sign)]))
            chosen = np.flatnonzero(rows.of(Kind.DH, *[Kind.H_ELL] * (sign > 0)))
            self.computed[chosen] += sign * (height[ends[chosen]] + lift[chosen])
            self._own.add(chosen, 3 * ends[chosen] + 2, sign * one)
        chosen = np.flatnonzero(rows.of(Kind.HEIGHT))
        point = rows.end[chosen]
        self.computed[chosen] += altitudes(self._model, self._state)[point]
        self._own.add(chosen, 3 * point + 2, one)
        self._of_field.add(
            chosen, 4 * point + ANOMALY, np.column_stack([-plumb.per_anomaly[point], -np.ones(len(point))])
        )

    def _add_grid(self) -> None:
        """Known coordinates, and their differences, in the map's own grid."""
        rows, frame = self._rows, self._model.network.frame
        northwards, held = rows.of(Kind.DN, Kind.CENTRING_N, Kind.NORTH), rows.of(*HELD_IN_PLAN)
        apart = rows.of(Kind.DE, Kind.DN, Kind.CENTRING_E, Kind.CENTRING_N)
        for chosen, ends, sign in (
            (np.flatnonzero(apart | held), rows.end, 1.0),
            (np.flatnonzero(apart), rows.start, -1.0),
        ):
            if len(chosen):
                position, pick = (
                    self._state.position[ends[chosen]],
                    (np.arange(len(chosen)), northwards[chosen].astype(np.int64)),
                )
                self.computed[chosen] += sign * frame.grid(position)[pick]
                if self._own.wanted:
                    self._own.add(chosen, 3 * ends[chosen], sign * frame.turn(position)[pick])

    def _add_lean(self) -> None:
        """A centring follows the plumb line, which leaves the ellipsoid's normal by ξ and η."""
        rows, position = self._rows, self._state.position
        if len(chosen := np.flatnonzero(rows.of(*CENTRINGS))):
            start, end = rows.start[chosen], rows.end[chosen]
            turn = self._model.network.frame.turn(position[start])[
                np.arange(len(chosen)), rows.kind[chosen] - CENTRINGS[0]
            ]
            by_lean = (position[start, 2] - position[end, 2])[:, None] * turn
            self.computed[chosen] += np.sum(by_lean * self._field[start][:, [ETA, XI]], axis=1)
            self._of_field.add(chosen, 4 * start + ETA, by_lean)

    def _add_geocentric(self) -> None:
        rows = self._rows
        if not len(chosen := np.flatnonzero(rows.of(*GEOCENTRIC))):
            return
        pick, no_setup = (np.arange(len(chosen)), rows.kind[chosen] - Kind.DX), np.full(len(chosen), -1)
        for ends, lift, sign in ((rows.end, rows.target_height, 1.0), (rows.start, rows.instrument_height, -1.0)):
            point = ends[chosen]
            self.computed[chosen] += sign * (self._place[point] + self._raised(point, lift[chosen], no_setup))[pick]
            self._own.add(chosen, 3 * point, sign * self._axes[point].transpose(0, 2, 1)[pick])

    def _add_setups(self) -> None:
        chosen = np.flatnonzero(self._rows.of(*SETUPS))
        setup, axis = self._rows.end_setup[chosen], self._rows.kind[chosen] - SETUPS[0]
        self.computed[chosen] += self._offsets[setup, axis]
        self._own.add(chosen, 3 * (len(self._place) + setup) + axis, np.ones(1))


def _reading(kind: Array, line: Array, length: Array, bending: Array) -> tuple[Array, Array]:
    """(N2): what is read along a line in the instrument's axes, and its gradient. ``bending`` is k/2R."""
    east, north, up = line.T
    across = np.maximum(np.hypot(east, north), 1e-9)
    length = np.maximum(length, 1e-9)
    level = np.column_stack([east, north, 0 * up]) / across[:, None]
    cases = [np.isin(kind, BEARINGS), kind == Kind.ZENITH, kind == Kind.DISTANCE]
    values = [np.arctan2(east, north), np.arctan2(across, up) - bending * across, length]
    gradients = [
        np.column_stack([north, -east, 0 * up]) / across[:, None] ** 2,
        (level * up[:, None] - np.outer(across, [0, 0, 1])) / length[:, None] ** 2,
        line / length[:, None],
    ]
    return np.select(cases, values, across), np.select([case[:, None] for case in cases], gradients, level)
