"""From an adjustment to the coordinates of its points, their covariance, and what the gravity field changed."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ..deflection import Deflection
from ..flags import Flags
from ..pointings.rounds import wrapped
from ..records import Array
from .adjustment import Adjustment
from .equations import Equations, State, altitudes, field_at
from .frames import EarthFrame
from .model import EXACT, REFRACTION, Model
from .observations import ANGLES, HELD, HELD_IN_HEIGHT, HELD_IN_PLAN, SETUPS, Kind
from .plumb import Source
from .results import ObservationResults, PointResults
from .signal import ANOMALY, ETA, SEPARATION, XI
from .solver import Linear

#: A known coordinate is unchecked if an error of this many metres, or of 20 σ, would not be caught.
_UNCHECKED_FROM = 0.1
#: The effect of an unseen error is followed to every point for so many rows: those that would move their target most.
_MOST_TRIED = 25


def response_to_shared(linear: Linear, of_unknowns: Array) -> tuple[Array, Array]:
    """What each shared unknown does to the points: with their ellipsoidal height, then with their altitude."""
    plumb, of_ellipsoidal = linear.model.plumb, linear.at_points(of_unknowns)
    of_altitude = of_ellipsoidal.copy()
    of_altitude[:, 2, : linear.model.terms] -= (
        plumb.factor[:, SEPARATION] + plumb.per_anomaly[:, None] * plumb.factor[:, ANOMALY]
    )
    return of_ellipsoidal, of_altitude


class Propagation:
    """``state`` is the final one, in which the shared unknowns that are only allowed for are nil again."""

    def __init__(self, adjustment: Adjustment, placed: Array) -> None:
        self._adjustment, self._placed = adjustment, placed
        self._model, self._linear = adjustment.model, adjustment.solution.linear
        model, test = self._model, adjustment.checks.test
        self.state = self._settled(model, adjustment.solution.state, model.refined)
        settings = model.network.settings
        #: What the σ are multiplied by. As in textbooks, those of a flat network are either always scaled, or never.
        self.scale = 1.0 if settings.flat else test.scale
        if settings.always_scale and test.redundancy > 0 and test.squares > 0:
            self.scale = float(np.sqrt(test.variance_factor))

    def _settled(self, model: Model, state: State, shared: Array) -> State:
        """The solution in which only the ``shared`` unknowns of this mask may differ from 0."""
        if model is self._model and not (state.shared * ~shared).any():
            return state
        state = replace(state, shared=state.shared * shared)
        for _ in range(3):
            state, step = self._linear.advance(state, Equations(model, state).misclosure, shared)
            if np.abs(step).max() < 1e-5:
                break
        return state

    @cached_property
    def _errors_of_shared(self) -> Array:
        """F, such that F Fᵀ is the covariance of the shared unknowns' errors. (N7) of docs/methods.md."""
        schur, refined = self._linear.problem.schur, self._model.refined
        factor, inverse = np.eye(len(schur)), np.linalg.inv(schur[refined][:, refined])
        factor[np.ix_(refined, refined)] = self.scale * np.linalg.cholesky((inverse + inverse.T) / 2)
        factor[np.ix_(refined, ~refined)] = -inverse @ schur[refined][:, ~refined]
        return factor

    def _own_covariance(self) -> Array:
        """Each point's block of N⁻¹, on the datum: (N6) of docs/methods.md."""
        linear, inverse = self._linear, self._adjustment.checks.inverse
        first, second = np.broadcast_arrays(linear.of_points[:, :, None], linear.of_points[:, None, :])
        used, blocks = (first >= 0) & (second >= 0), np.zeros(first.shape)
        blocks[used] = np.ravel(
            (sparse.csr_matrix(inverse) if sparse.issparse(inverse) else inverse)[first[used], second[used]]
        )
        motion, gauge = linear.freedoms
        spread = linear.problem.factor.solve(gauge.T)
        moved = linear.at_points(motion)
        across = linear.at_points(spread - motion @ (gauge @ spread) / 2) @ moved.transpose(0, 2, 1)
        return blocks - across - across.transpose(0, 2, 1)

    def _covariances(self) -> tuple[Array, Array]:
        """Of east, north and ellipsoidal height, then of east, north and altitude, on the axes of the grid."""
        model, linear = self._model, self._linear
        own = self.scale**2 * self._own_covariance() + (model.of_setups + self._adjustment.of_doubts)[
            :, :, None
        ] * np.eye(3)
        of_shared, of_altitude = response_to_shared(linear, -linear.on_datum(linear.problem.response))
        turn, rotation = model.network.frame.turn(self.state.position), np.tile(np.eye(3), (len(own), 1, 1))
        rotation[:, :2, :2] = turn / np.linalg.norm(turn, axis=2, keepdims=True)
        factors = (each @ self._errors_of_shared for each in (of_shared, of_altitude))
        first, second = (
            rotation @ (own + each @ each.transpose(0, 2, 1)) @ rotation.transpose(0, 2, 1) for each in factors
        )
        return first, second

    def _coordinates(self, model: Model, state: State) -> Array:
        """East, north, ellipsoidal height and altitude."""
        return np.column_stack(
            [model.network.frame.grid(state.position), state.position[:, 2], altitudes(model, state)]
        )

    @cached_property
    def untied(self) -> Array:
        """Masks of the points, in plan and in height, whose part is free although another has known points."""
        rows = self._model.rows
        return self._linear.datum.free & [rows.of(*HELD_IN_PLAN).any(), rows.of(*HELD_IN_HEIGHT).any()]

    def _kinds_of_height(self) -> tuple[Array, Array]:
        """Masks of the points whose part rests on ellipsoidal heights, and on altitudes."""
        rows, points, part = self._model.rows, self._model.network.points, self._linear.datum.height_part

        def in_part(mask: Array) -> Array:
            return np.bincount(part, mask)[part] > 0

        on_ellipsoid, on_altitudes = (in_part(rows.points_of(rows.of(kind), len(part))) for kind in HELD_IN_HEIGHT)
        free = ~(on_ellipsoid | on_altitudes)
        on_ellipsoid |= free & in_part(~np.isnan(points.ellipsoidal_height))
        return on_ellipsoid, on_altitudes | ~on_ellipsoid

    def points(self) -> PointResults:
        """The points, with no flag yet."""
        model, frame, rows = self._model, self._model.network.frame, self._model.rows
        found, (of_ellipsoidal, of_altitude) = self._coordinates(model, self.state), self._covariances()
        effect = np.zeros_like(found)
        if model.plumb.source is not Source.IGNORED:
            plain, of_field = (
                replace(model, plumb=model.plumb.ignored()),
                np.isin(np.arange(len(model.refined)), range(1, model.terms)),
            )
            effect = found - self._coordinates(plain, self._settled(plain, self.state, model.refined & ~of_field))
        # What is held exactly comes back as it was given.
        for row in np.flatnonzero(rows.of(*HELD) & (rows.sigma < EXACT) & (self._linear.trust > 0)):
            point, axis = rows.end[row], rows.kind[row] - Kind.EAST
            found[point, axis], effect[point, axis] = rows.value[row], 0.0
            for covariance in (of_ellipsoidal, of_altitude) if axis < 2 else [(of_ellipsoidal, of_altitude)[axis - 2]]:
                covariance[point, min(axis, 2)] = covariance[point, :, min(axis, 2)] = 0.0
                covariance[point, min(axis, 2), min(axis, 2)] = (self.scale * rows.sigma[row]) ** 2

        on_ellipsoid, on_altitudes = self._kinds_of_height()
        in_plan, in_height = model.in_plan & ~self.untied[:, 0], model.in_height & ~self.untied[:, 1]
        both = model.plumb.has_separation & (self._placed | ~np.isnan(model.network.given[:, 0]))
        has_ellipsoidal, has_altitude = (
            in_height & (on_ellipsoid | both),
            in_height & (on_altitudes | model.plumb.has_separation),
        )
        if not isinstance(frame, EarthFrame):  # the third coordinate, whatever it is
            found[~has_altitude, 3], of_altitude[~has_altitude] = found[~has_altitude, 2], of_ellipsoidal[~has_altitude]
            has_altitude = in_height
        by_ellipsoid = on_ellipsoid & has_ellipsoidal
        known = np.where(np.column_stack([in_plan, in_plan, in_height]), 1.0, np.nan)
        covariance = np.where(by_ellipsoid[:, None, None], of_ellipsoidal, of_altitude)
        covariance[:, range(3), range(3)] = np.abs(covariance[:, range(3), range(3)])
        return PointResults(
            id=model.network.points.id,
            east=np.where(in_plan & frame.has_grid, found[:, 0], np.nan),
            north=np.where(in_plan & frame.has_grid, found[:, 1], np.nan),
            ellipsoidal_height=np.where(has_ellipsoidal, found[:, 2], np.nan),
            height=np.where(has_altitude, found[:, 3], np.nan),
            covariance=covariance * known[:, :, None] * known[:, None],
            sigma_ellipsoidal=np.where(has_ellipsoidal, np.sqrt(np.abs(of_ellipsoidal[:, 2, 2])), np.nan),
            sigma_height=np.where(has_altitude, np.sqrt(np.abs(of_altitude[:, 2, 2])), np.nan),
            field_effect=np.column_stack([effect[:, :2], np.where(by_ellipsoid, effect[:, 2], effect[:, 3])]) * known,
            deflection=np.where(
                self.has_deflection & self._placed[:, None], field_at(model, self.state)[:, [XI, ETA]], np.nan
            ),
            place=np.where(self._placed[:, None], frame.places(self.state.position), np.nan),
            flags=Flags(len(found)),
        )

    @property
    def has_deflection(self) -> bool:
        """Whether anything tells ξ and η."""
        plumb = self._model.plumb
        return plumb.source is not Source.IGNORED and (plumb.refined or plumb.source is not Source.NOTHING)

    def deflections(self) -> tuple[dict[int, Deflection], Deflection | None]:
        """That of each station that read zenith angles, by its row, and their mean."""
        model, rows = self._model, self._model.rows
        stations, counts = np.unique(rows.start[rows.of(Kind.ZENITH) & (self._linear.trust > 0)], return_counts=True)
        if not (self.has_deflection and len(stations)):
            return {}, None
        value = field_at(model, self.state)[stations][:, [XI, ETA]]
        errors = model.plumb.factor[stations][:, [XI, ETA]] @ self._errors_of_shared[: model.terms]
        covariance = errors @ errors.transpose(0, 2, 1) + model.plumb.left_over[stations, None, None] ** 2 * np.eye(2)
        own = {
            int(row): Deflection(xi, eta, of_pair, count=int(count))
            for row, (xi, eta), of_pair, count in zip(stations, value.tolist(), covariance, counts)
        }
        (xi, eta), mean = value.mean(axis=0).tolist(), errors.mean(axis=0)
        return own, Deflection(xi, eta, mean @ mean.T, count=int(counts.sum()))

    def refraction(self) -> tuple[float, float] | None:
        """The k that the sights share, and its σ. None if it is no unknown."""
        model = self._model
        if not (model.effects[:, REFRACTION].any() and model.sizes[REFRACTION]):
            return None
        size, row = model.sizes[REFRACTION], model.terms + REFRACTION
        return model.network.settings.k + size * self.state.shared[row], size * float(
            np.linalg.norm(self._errors_of_shared[row])
        )

    def weakest(self, found: ObservationResults) -> tuple[float, str]:
        """How far an error too small to be caught would move a point at most, and that point's name."""
        bound = np.nan_to_num(np.where(found.rows.of(*SETUPS), np.nan, found.blind))
        rows = np.argsort(-bound)[: min(_MOST_TRIED, np.count_nonzero(bound))]
        effects = self._adjustment.checks.effects(rows, found.detectable[rows])
        moved = np.linalg.norm(effects, axis=1).max(axis=1, initial=0.0)
        return float(moved.max()), self._model.network.points.id[np.argmax(moved)]

    def observations(self) -> ObservationResults:
        """The rows of the model, with no flag yet."""
        model, checks, count = self._model, self._adjustment.checks, len(self._model.rows)
        equations = Equations(model, self.state)
        plain = replace(model, plumb=model.plumb.ignored())
        of_field = np.isin(np.arange(len(model.refined)), range(1, model.terms))
        change = (
            Equations(plain, replace(self.state, shared=self.state.shared * ~of_field)).computed - equations.computed
        )
        detectable, measured = self.scale * checks.causes.detectable()[:count], ~np.isnan(model.rows.value)
        # The only known altitude is tested against the geoid alone, which would miss metres.
        too_large = detectable > np.maximum(_UNCHECKED_FROM, 20 * model.sigma)
        detectable = np.where(model.rows.of(*HELD) & too_large, np.nan, detectable)
        return ObservationResults(
            rows=model.rows,
            sigma=np.where(model.rows.of(*HELD), model.rows.sigma, model.sigma),
            lever=model.lever,
            residual=np.where(measured, equations.misclosure, np.nan),
            statistic=np.where(measured, checks.statistic, np.nan),
            redundancy=np.where(self._linear.trust > 0, checks.redundancy, np.nan),
            detectable=detectable,
            blind=detectable * (1 - checks.redundancy) * model.lever,
            reduced=model.rows.value + np.where(model.rows.of(*ANGLES), wrapped(change), change),
            flags=Flags(count),
        )
