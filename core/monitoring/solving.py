"""From an adjusted levelling or network to its `Epoch`."""

from __future__ import annotations

import numpy as np

from ..ellipsoid import METRES_PER_DEGREE
from ..levelling import LevellingResult
from ..levelling.adjustment import Adjustment as Levelled
from ..levelling.systems import GAMMA_45, HeightSystem
from ..network import NetworkResult
from ..network.adjustment import Adjustment
from ..network.equations import Equations, altitudes
from ..network.model import WRONG_CONSTANT, WRONG_SCALE
from ..network.observations import GEOCENTRIC, LENGTHS, TIES_IN_PLAN, Kind
from ..network.propagation import response_to_shared
from ..network.signal import SEPARATION
from ..network.start import parts_of
from ..numerics.statistics import GlobalTest
from ..records import Array, number_keys
from ..units import MGAL
from .epoch import CHECKED, UP, Epoch
from .water import WaterChange, interpolated

#: The σ of the change of g over a metre eastwards or northwards, which makes a levelled height depend on its route.
#: The second is what a model of gravity leaves of it.
_SLOPE_OF_G, _SLOPE_LEFT = 0.01 * MGAL, 0.002 * MGAL


def of_levelling(result: LevellingResult, centre: tuple[float, float], sigma_staff: float, of_water: Array) -> Epoch:
    """The marks of a free levelling. ``centre`` is a longitude and a latitude that every campaign shares.

    ``of_water`` is what the water adds to each section, and one σ of that.
    """
    layout, count = result.layout, len(result.layout.marks)
    rise = layout.sections.rise
    network, test = _without_suspects(result)
    height = network.solve(rise + result.sections.omega, result.marks.height)
    of_staff = network.solve(rise * np.isnan(layout.sections.sigma)) * sigma_staff

    place = np.nan_to_num(np.column_stack([layout.marks.longitude, layout.marks.latitude]) - centre)
    middle = (place[layout.start] + place[layout.end]) / 2 * [np.cos(np.radians(np.nan_to_num(centre[1]))), 1.0]
    slope = _SLOPE_OF_G if result.settings.system is HeightSystem.UNCORRECTED else _SLOPE_LEFT
    is_checked = ~result.sections.flags["unchecked"] & ~result.sections.flags["blunder"]
    scale = _scale(test, result.settings.always_scale)
    water, sigma_water = network.solve(of_water).T
    return Epoch(
        name=layout.marks.id,
        axis=np.full(count, UP),
        value=height - water,
        water=water,
        covariance=scale**2 * network.covariance() + np.outer(of_staff, of_staff) + np.outer(sigma_water, sigma_water),
        common=network.solve(rise[:, None] * middle * METRES_PER_DEGREE * slope / GAMMA_45),
        changes=np.column_stack([network.solve(rise), np.zeros((count, 2))]),
        part=layout.origin,
        place=np.zeros((count, 2)),
        checked=parts_of(layout.start[is_checked], layout.end[is_checked], count),
        field={"": np.eye(2)},
        test=GlobalTest(test.squares / scale**2, test.redundancy),
        scale=1.0 if result.settings.always_scale else scale,
    )


def _without_suspects(result: LevellingResult) -> tuple[Levelled, GlobalTest]:
    """The network in which each suspect section may hold its whole error, so that the others keep their own σ."""
    layout, found = result.layout, result.sections
    variance, blunders = found.sigma**2, found.flags["blunder"]
    fixed, differences = layout.origin == np.arange(len(layout.marks)), layout.sections.rise + found.omega
    weight = np.where(blunders, 1e-8 / variance.max(), 1 / variance)
    network = Levelled(layout.start, layout.end, weight, fixed)
    suspects, residuals = found.flags["suspect"] & ~blunders, network.residuals(differences)
    size = np.where(suspects, residuals / np.maximum(weight * network.residual_variances(), 1e-6), 0.0)
    # Where two runs of a line were left out against two others, the wrong ones may have been kept.
    line = number_keys(
        zip(np.minimum(layout.start, layout.end).tolist(), np.maximum(layout.start, layout.end).tolist())
    )[0]
    lost, kept = np.bincount(line, blunders), np.bincount(line, ~blunders)
    gap = np.bincount(line, np.abs(residuals) * blunders) / np.maximum(lost, 1)
    size = np.where(((lost >= kept) & (kept > 1))[line], (gap * np.sqrt(kept))[line], size)
    if size.any():
        weight = np.where(blunders, weight, 1 / (variance + size**2))
        network = Levelled(layout.start, layout.end, weight, fixed)
    squares = float(np.sum(weight * network.residuals(differences) ** 2, where=~blunders))
    return network, GlobalTest(squares, network.redundancy - int(blunders.sum()))


def _scale(test: GlobalTest, always: bool) -> float:
    return float(np.sqrt(test.variance_factor)) if always and test.redundancy > 0 and test.squares > 0 else test.scale


def of_network(found: Adjustment, result: NetworkResult, change: WaterChange | None) -> Epoch:
    """East and north on the axes of the grid, and the altitude. Every shared unknown takes its estimate."""
    model, linear, state = found.model, found.solution.linear, found.solution.state
    frame, rows, problem = model.network.frame, model.rows, linear.problem
    point, axis = np.nonzero(linear.of_points >= 0)
    columns, height = linear.of_points[point, axis], altitudes(model, state)
    plan = state.position[:, :2] / frame.scale_at(float(np.mean(state.position[:, 2] - height)))

    # (M1): the shared unknowns carry the errors of this campaign, and those of the field's prior.
    of_shared, inverse = response_to_shared(linear, -problem.response)[1][point, axis], np.linalg.inv(problem.schur)
    common = of_shared @ inverse[:, : model.terms]
    chosen = np.zeros((problem.factor.size, len(columns)))
    chosen[columns, np.arange(len(columns))] = 1.0
    own = problem.factor.solve(chosen)[columns] + of_shared @ inverse @ of_shared.T - common @ common.T
    scale = _scale(found.checks.test, model.network.settings.always_scale)
    apart = np.broadcast_to(model.of_setups + found.of_doubts, state.position.shape)[point, axis]

    rise = (state.position[rows.end, 2] - state.position[rows.start, 2]) * rows.of(Kind.LEVEL)
    step = problem.solve(linear.whitening @ np.column_stack([rise, model.effects[:, [WRONG_SCALE, WRONG_CONSTANT]]]))[0]
    field = model.plumb.factor[:, :SEPARATION]
    datum, in_plan = linear.datum, rows.of(*TIES_IN_PLAN)

    def some_part_lacks(*kinds: Kind) -> bool:
        return bool(len(np.setdiff1d(*(datum.plan_part[rows.start[mask]] for mask in (in_plan, rows.of(*kinds))))))

    water, sigma_water = _pulled(found, result, change)[point, axis].T if change else np.zeros((2, len(point)))
    epoch = Epoch(
        name=model.network.points.id[point],
        axis=axis,
        value=np.column_stack([plan, height])[point, axis] - water,
        water=water,
        covariance=scale**2 * (own + own.T) / 2 + np.diag(apart) + np.outer(sigma_water, sigma_water),
        common=common,
        changes=step[columns],
        part=np.where(axis == UP, datum.height_part[point], datum.plan_part[point]),
        place=plan[point],
        checked=np.where(result.points.flags["unchecked"][point], np.arange(len(point)), CHECKED),
        field=dict(zip(model.network.points.id, field)),
        test=GlobalTest(found.checks.test.squares / scale**2, found.checks.test.redundancy),
        turns=some_part_lacks(Kind.AZIMUTH, Kind.DE, Kind.DN, *GEOCENTRIC),
        scales=some_part_lacks(*LENGTHS, Kind.DE, Kind.DN, *GEOCENTRIC),
        curvature=frame.curvature,
        scale=1.0 if model.network.settings.always_scale else scale,
    )
    to_grid = complex(*frame.turn(np.zeros((1, 3)))[0, :, 0])
    return epoch.turned(to_grid / abs(to_grid))


def _pulled(found: Adjustment, result: NetworkResult, change: WaterChange) -> Array:
    """How far the water seems to move each point, and one σ of that, as [point, axis, 2]."""
    model, linear, state = found.model, found.solution.linear, found.solution.state
    placed, values = ~np.isnan(result.points.place[:, 0]), np.zeros((len(state.position), 4, 2))
    longitude, latitude = result.points.place[placed].T
    values[placed] = change.at(longitude, latitude, altitudes(model, state)[placed])
    levelled = model.rows.take(model.rows.of(Kind.LEVEL))
    values = interpolated(values, placed, levelled.start, levelled.end, levelled.length)
    step, of_shared = linear.problem.solve(linear.whitening @ Equations(model, state, True).effect_of(values))
    return linear.at_points(step) + response_to_shared(linear, 0 * linear.problem.response)[1] @ of_shared
