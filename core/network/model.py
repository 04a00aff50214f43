"""The error model of a network: each observation's σ, and the errors that several of them share.

It is the table of “A network” in docs/methods.md. An observation that has its own σ takes none of the instrument's.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ..numerics.sparse import Factor, Matrix, incidence
from ..records import Array, filled, number_keys
from ..units import CC, MM
from .assembly import Network
from .frames import EarthFrame
from .observations import (
    ANGLES,
    BEARINGS,
    HELD_IN_HEIGHT,
    HELD_IN_PLAN,
    LENGTHS,
    SETUPS,
    TIES_IN_HEIGHT,
    TIES_IN_PLAN,
    Kind,
    Observations,
)
from .plumb import Plumb

#: The σ of what is held exactly, in metres, and the least of an angle.
EXACT, _LEAST_ANGLE = 1e-6, 0.001 * CC
#: No instrument aims better than this, in metres at the target.
_AIM = 0.1 * MM
#: The length of a section that has none, and whose ends are not both placed, in metres.
_USUAL_SECTION = 50.0
#: A geoid lies within this many metres of the ellipsoid, in most places.
USUAL_SEPARATION = 50.0
#: A point that has no height is taken to lie within so many metres of its neighbours' level.
_USUAL_RELIEF = 100.0
#: The errors that all the rows of a survey share. The last three are nil until a test finds them.
REFRACTION, SCALE, STAFF, WRONG_K, WRONG_SCALE, WRONG_CONSTANT = range(6)
BIASES = (WRONG_K, WRONG_SCALE, WRONG_CONSTANT)


@dataclass(frozen=True, eq=False)
class Model:
    """``rows`` are the observations that can serve, then those of the set-ups. The ``plumb`` has a row for each.

    ``lever`` turns a row's unit into metres. ``allowances`` has a column for each error that a few rows share, and
    ``effects`` one for each that all share, whose σ is in ``sizes``. ``of_setups`` is the variance east, north and up
    that a point's only set-up gives it, which no observation can tell from the point itself.
    """

    network: Network
    rows: Observations
    plumb: Plumb
    sigma: Array
    lever: Array
    allowances: Matrix
    effects: Array
    sizes: Array
    of_setups: Array

    @cached_property
    def in_plan(self) -> Array:
        """Mask of the points whose east and north are unknowns."""
        return self.rows.points_of(self.rows.of(*TIES_IN_PLAN, Kind.ZENITH, *HELD_IN_PLAN), len(self.network.points))

    @cached_property
    def in_height(self) -> Array:
        """Mask of the points whose height is an unknown."""
        return self.rows.points_of(self.rows.of(*TIES_IN_HEIGHT, *HELD_IN_HEIGHT), len(self.network.points))

    @property
    def counts(self) -> tuple[int, int, int, int]:
        """How many points, set-ups, rounds and allowances there are. Their unknowns stand in this order."""
        setups = max(self.rows.start_setup.max(), self.rows.end_setup.max()) + 1
        return len(self.network.points), int(setups), int(self.rows.round.max()) + 1, self.allowances.shape[1]

    @cached_property
    def unknown(self) -> Array:
        """Mask of the unknowns that the rows concern."""
        _, setups, rounds, allowances = self.counts
        of_points = np.column_stack([self.in_plan, self.in_plan, self.in_height]).ravel()
        of_rounds = np.bincount(self.rows.round[self.rows.round >= 0], minlength=rounds) > 0
        return np.concatenate([of_points, np.ones(3 * setups, dtype=bool), of_rounds, np.ones(allowances, dtype=bool)])

    @cached_property
    def order(self) -> Array:
        """The unknowns, in an order of elimination that keeps the factors sparse.

        It is found for the points alone, which is far better than for their coordinates one by one. A set-up and a
        round go with their point, and the allowances go first.
        """
        rows, (points, setups, rounds, allowances) = self.rows, self.counts
        joins = incidence(rows.start, rows.end, points)
        turn = Factor(joins.T @ joins + sparse.identity(points)).turn
        of_setups, of_rounds = np.zeros(setups, dtype=np.int64), np.zeros(rounds, dtype=np.int64)
        of_setups[rows.end_setup[rows.of(*SETUPS)]] = turn[rows.end[rows.of(*SETUPS)]]
        of_rounds[rows.round[rows.round >= 0]] = turn[rows.start[rows.round >= 0]]
        turns = np.concatenate([np.repeat(turn, 3), np.repeat(of_setups, 3), of_rounds, np.full(allowances, -1)])
        return np.argsort(turns[self.unknown], kind="stable")

    @property
    def terms(self) -> int:
        """How many terms the field has. They come first among the shared unknowns."""
        return self.plumb.factor.shape[2]

    @property
    def refined(self) -> Array:
        """Mask of the shared unknowns that the coordinates take. The others are only allowed for."""
        of_field = np.append(True, np.full(self.terms - 1, self.plumb.refined))
        return np.append(of_field, ~np.isin(np.arange(len(self.sizes)), BIASES))

    def label(self, row: int) -> str:
        """An observation's “A → B”, or its point's name."""
        return " → ".join(self.ends(row))

    def ends(self, row: int) -> tuple[str, ...]:
        """The names of an observation's station and target, or of its one point."""
        return tuple(dict.fromkeys(self.network.points.id[[self.rows.start[row], self.rows.end[row]]]))


def build_model(network: Network, usable: Array, plumb: Plumb, position: Array, placed: Array) -> Model:
    """The model of the ``usable`` observations, with the lengths that the starting positions give."""
    rows, of_setups = _with_setups(network.observations.take(usable), network)
    extra = np.zeros(len(rows) - int(usable.sum()))
    plumb = replace(
        plumb, omega=np.append(plumb.omega[usable], extra), sigma_route=np.append(plumb.sigma_route[usable], extra)
    )
    settings, line = network.settings, position[rows.end] - position[rows.start]
    line[:, 2] += rows.target_height - rows.instrument_height
    across, length = (np.maximum(np.linalg.norm(part, axis=1), 0.01) for part in (line[:, :2], line))
    lever = np.where(rows.of(*BEARINGS), across, np.where(rows.of(Kind.ZENITH), length, 1.0))
    run = filled(rows.length, np.where(placed[rows.start] & placed[rows.end], length, _USUAL_SECTION))
    is_zenith, by_default = rows.of(Kind.ZENITH), rows.own == 0
    # What a k of 1 does to each row.
    per_k = -across * network.frame.curvature / 2 * is_zenith
    of_lines, alone = _refraction_of_lines(rows, per_k, settings.sigma_k)

    effects = np.zeros((len(rows), 6))
    effects[:, WRONG_K], effects[:, WRONG_CONSTANT] = per_k, rows.of(*LENGTHS)
    effects[:, WRONG_SCALE] = length * rows.of(*LENGTHS)
    effects[:, REFRACTION] = per_k * by_default * np.isnan(rows.sigma_k)
    effects[:, SCALE], effects[:, STAFF] = (
        effects[:, WRONG_SCALE] * by_default,
        line[:, 2] * rows.of(Kind.LEVEL) * by_default,
    )
    of_field = plumb.left_over[rows.start] * (is_zenith + rows.of(Kind.LEVEL) * np.minimum(across, 200.0))
    of_relief = (
        rows.of(Kind.HORIZONTAL)
        * rows.touching(without_height(network, rows))
        * across
        * _USUAL_RELIEF
        * network.frame.curvature
    )
    own = _sigma(rows, network, lever, length, run, per_k)
    sigma = np.linalg.norm([own, alone, of_field, of_relief, plumb.sigma_route], axis=0)
    return Model(
        network=network,
        rows=rows,
        plumb=plumb,
        sigma=np.maximum(sigma, np.where(rows.of(*ANGLES), _LEAST_ANGLE, EXACT)),
        lever=lever,
        allowances=sparse.hstack([of_lines, *_of_one_face(rows, line[:, 2] / across, settings.sigma_index)]).tocsr(),
        effects=effects,
        sizes=np.array(
            [settings.sigma_k / np.sqrt(2), _sigma_scale(network, plumb), settings.sigma_staff, 0.0, 0.0, 0.0]
        ),
        of_setups=of_setups,
    )


def without_height(network: Network, rows: Observations) -> Array:
    """Mask of the ends of horizontal distances whose height is neither given nor observed."""
    points, count = network.points, len(network.points)
    is_given = ~np.isnan([points.height, points.ellipsoidal_height, points.approximate]).all(axis=0)
    return (
        rows.points_of(rows.of(Kind.HORIZONTAL), count) & ~is_given & ~rows.points_of(rows.of(*TIES_IN_HEIGHT), count)
    )


def _sigma_scale(network: Network, plumb: Plumb) -> float:
    """Where altitudes stand for ellipsoidal heights, the unknown geoid adds to the error of the distances' scale."""
    on_altitudes = not plumb.has_separation and np.isnan(network.points.ellipsoidal_height).all()
    of_geoid = USUAL_SEPARATION * network.frame.curvature * (on_altitudes and isinstance(network.frame, EarthFrame))
    return float(np.hypot(network.settings.sigma_scale, 0.0 if network.is_campaign else of_geoid))


def _sigma(rows: Observations, network: Network, lever: Array, length: Array, run: Array, per_k: Array) -> Array:
    """The σ of the errors that each row has to itself."""
    settings, more = network.settings, np.nan_to_num(rows.sigma_more)
    is_angle, is_level = rows.of(*ANGLES), rows.of(Kind.LEVEL)
    of_air = settings.sigma_asymmetry / np.sqrt(2) * per_k
    default = np.select(
        [is_angle, rows.of(*LENGTHS), is_level],
        [
            np.linalg.norm([rows.sigma, _AIM / lever, of_air], axis=0),
            settings.sigma_of_distance(length),
            settings.sigma_per_km * np.sqrt(np.maximum(run, 5.0) / 1000),
        ],
        rows.sigma,
    )
    return np.where(rows.own, rows.sigma, default) + more * np.where(is_angle, 1 / length, run * is_level)


def _shared_within(effect: Array, keys: Sequence[Hashable]) -> Matrix:
    """A column for each key, which holds the ``effect`` of its rows."""
    rows = np.flatnonzero(effect)
    column, first = number_keys(keys[row] for row in rows.tolist())
    return sparse.csc_matrix((effect[rows], (rows, column)), shape=(len(effect), len(first)))


def _refraction_of_lines(rows: Observations, per_k: Array, sigma_k: float) -> tuple[Matrix, Array]:
    """The part of k that a line has to itself: as columns where it has several angles, and else as each row's σ."""
    effect = per_k * filled(rows.sigma_k, sigma_k / np.sqrt(2) * (rows.own == 0))
    ends = np.sort([rows.start, rows.end], axis=0).tolist()
    columns = _shared_within(effect, list(zip(*ends, rows.date)))
    several = np.diff(columns.indptr) > 1
    return columns[:, several], np.abs(np.asarray(columns[:, ~several].sum(axis=1)).ravel())


def _of_one_face(rows: Observations, slope: Array, sigma: float) -> list[Matrix]:
    """The index error, the collimation and the tilt of the trunnion axis, for each set-up that read one face only."""
    effect = sigma * rows.one_face * (rows.own == 0)
    if not effect.any():
        return []
    setups, slope = list(zip(rows.start.tolist(), rows.instrument_height.tolist(), rows.date)), np.clip(slope, -10, 10)
    of_direction = effect * rows.of(Kind.DIRECTION)
    effects = effect * rows.of(Kind.ZENITH), of_direction * np.hypot(1, slope), of_direction * slope
    return [_shared_within(each, setups) for each in effects]


def _with_setups(rows: Observations, network: Network) -> tuple[Observations, Array]:
    """The rows, with an unknown offset for each set-up, and three more rows that hold it near 0.

    A set-up is a point, a height above it and a date: one taped height serves all the sights that quote it. At a height
    of 0, the prism is the point itself. Also gives `Model.of_setups`.
    """
    settings, count = network.settings, len(network.points)
    sigma = np.array([settings.sigma_centring, settings.sigma_centring, settings.sigma_setup])
    point, height = np.append(rows.start, rows.end), np.append(rows.instrument_height, rows.target_height)
    raised = np.flatnonzero((height != 0) & np.tile(rows.of(*ANGLES, *LENGTHS) & (rows.own == 0), 2))
    setup, first = number_keys(zip(point[raised].tolist(), height[raised].tolist(), np.tile(rows.date, 2)[raised]))
    first = raised[first]
    is_only = np.bincount(setup, minlength=len(first)) == np.bincount(point, minlength=count)[point[first]]
    of_setups = np.zeros((count, 3))
    of_setups[point[first[is_only]]] = sigma**2

    numbers, sight = np.full(len(point), -1), np.tile(rows.sight, 2)
    numbers[raised] = np.where(is_only, -1, np.cumsum(~is_only) - 1)[setup]
    # One that serves a single sight is a part of it.
    shared = np.bincount(setup, sight[raised] != sight[first[setup]], len(first)) > 0
    first, own_sight = np.repeat(first[~is_only], 3), np.repeat(np.where(shared, -1, sight[first])[~is_only], 3)
    axis, quoted = np.arange(len(first)) % 3, first % len(rows)
    priors = Observations(
        start=point[first],
        end=point[first],
        kind=SETUPS[0] + axis,
        value=np.zeros(len(first)),
        sigma=sigma[axis],
        sight=own_sight,
        instrument_height=height[first],
        target_height=height[first],
        end_setup=numbers[first],
        use=rows.use[quoted],
        source=rows.source[quoted],
        row=rows.row[quoted],
    )
    return replace(rows, start_setup=numbers[: len(rows)], end_setup=numbers[len(rows) :]).joined(priors), of_setups
