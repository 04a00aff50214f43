"""The field model, corrected by measured gravity points through least-squares collocation.

The model's errors at the points are known. Their covariance is the model's own `ErrorBudget`, whose parts are
scaled to fit them. A correction thus fades with distance, and σ grows back to the model's own.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize
from scipy.spatial import cKDTree

from ..ellipsoid import to_geocentric
from ..errors import InputError, Notice, Problem, Progress, no_progress
from ..gravity.budget import ErrorBudget, correlation
from ..gravity.collocation import screening_notices
from ..gravity.correlation import prediction_correlation_factor
from ..gravity.neighbours import number_sites
from ..gravity.records import GravityEstimate, GravityPoints
from ..i18n import tr
from ..records import Array, Points
from ..units import COVERAGE_95, MGAL
from .model import FieldEstimate, FieldModel

NEIGHBOURS = 12
#: The σ of a point's g and altitude together, and what two marks of one site may differ by. In m/s².
_NOISE, _WITHIN_SITE = 0.1 * MGAL, 3 * MGAL
#: Leave-one-out errors, in σ, from which a point loses weight, and from which it is a gross error.
_DOUBTFUL, _GROSS = 4.5, 7.0
#: The σ of the logarithm of each part's scale, before any point is seen.
_SCALE_PRIOR = 0.4
#: A mean residual from this size, if it is significant, is no error of the model.
_SUSPECT_OFFSET = 5 * MGAL
_FIT_SAMPLE, _BLOCK = 400, 1000


@dataclass(frozen=True, eq=False)
class _Kriged:
    """For each target: its neighbours, their weights, the correction, and the variance of what is left."""

    index: Array
    weights: Array
    value: Array
    variance: Array


class CorrectedField:
    """A `FieldModel` and the gravity points within 60 km of its site. It is a gravity model like the others.

    ``used`` masks those points. ``residual`` holds each one's g minus what the model and the other sites predict.
    ``blunders`` masks the points left out as gross errors, and ``doubtful`` those that only lose weight. ``offset``
    is the points' median departure from the model alone, in m/s². Raises `InputError` if no point is near.
    """

    def __init__(self, field: FieldModel, points: GravityPoints, progress: Progress = no_progress) -> None:
        self.field, self.points = field, points
        rows = points.usable(1)
        rows = rows[field.covers(points.take(rows))]
        if not len(rows):
            message = tr("No gravity point lies on the terrain within 60 km of the site. Add some, or give none.")
            raise InputError(Problem(message, points.source[0]))
        near = points.take(rows)
        model = field.predict_without_gradient(Points(near.id, near.longitude, near.latitude, near.height), progress)
        misfit, site = near.g - model.g, number_sites(to_geocentric(near.longitude, near.latitude))
        chosen = _median_of_each(misfit, site)
        self._sites, self._scales, self._calibration = model.budget.take(chosen), np.ones(len(model.budget.reach)), 1.0
        self._tree, self._noise = cKDTree(self._sites.position), np.full(len(chosen), _NOISE**2)
        self.offset, self._suspect_offset = self._level(misfit[chosen])
        self._misfit = misfit[chosen] - self._suspect_offset

        size = self._screen()
        self._fit_scales(np.flatnonzero(size <= _DOUBTFUL))
        size = self._screen()
        left_out = self._left_out(np.arange(len(chosen)))
        self._calibration = _calibration(
            (self._misfit - left_out.value)[size <= _GROSS], left_out.variance[size <= _GROSS]
        )

        self.used, self.blunders, self.doubtful = np.zeros((3, len(points)), dtype=bool)
        self.residual = np.full(len(points), np.nan)
        self.used[rows] = True
        self.residual[rows] = misfit - self._suspect_offset - left_out.value[site]
        self.blunders[rows] = (size > _GROSS)[site] | (
            np.abs(misfit - misfit[chosen][site]) > _WITHIN_SITE + model.sigma_g
        )
        self.doubtful[rows] = (size > _DOUBTFUL)[site] & ~self.blunders[rows]

    def predict(self, points: Points, progress: Progress = no_progress, quick: bool = False) -> FieldEstimate:
        """g and g′ at the points, as `FieldModel.predict` describes them."""
        model = self.field.predict(points, progress, quick)
        kriged = self._krige(model.budget)
        sigma = np.hypot(self._calibration * np.sqrt(kriged.variance), self._suspect_offset)
        return replace(model, g=model.g + self._suspect_offset + kriged.value, sigma_g=sigma)

    def error_factor(self, estimate: GravityEstimate) -> Array:
        """F, with a row for each point, such that F Fᵀ is the covariance of the errors of g."""
        if not isinstance(estimate, FieldEstimate):
            estimate = self.predict(estimate.points)
        kriged = self._krige(estimate.budget)
        used, index = np.unique(kriged.index, return_inverse=True)
        nodes = self._scaled(self._sites.take(used).joined(estimate.budget))
        noise = np.append(self._noise[used], np.zeros(len(estimate.budget)))

        def covariance(first: Array, second: Array) -> Array:
            return nodes.covariance(first, second) + (first == second) * noise[second]

        factor = prediction_correlation_factor(covariance, index.reshape(kriged.index.shape), kriged.weights, 1e-18)
        own = factor * self._calibration * np.sqrt(kriged.variance)[:, None]
        return np.column_stack([own, np.full(len(own), self._suspect_offset)])

    def notices(self) -> list[Notice]:
        """What the user should know about the points."""
        notices = screening_notices(self.points, self.blunders, self.doubtful)
        if self._suspect_offset and self.field.has_world:
            text = tr(
                "The gravity points lie {offset:+.0f} mGal from the model as a whole. They are followed, and σ allows "
                "for it. The old Potsdam datum adds 14 mGal, and ellipsoidal heights in place of altitudes about 10.",
                offset=self.offset / MGAL,
            )
            notices.append(Notice(text, kind="gravity_offset"))
        return notices

    def _level(self, misfit: Array) -> tuple[float, float]:
        """The median misfit, and the same again if the model's own errors cannot explain it, or else 0."""
        sample = np.linspace(0, len(misfit) - 1, min(len(misfit), _FIT_SAMPLE)).astype(np.int64)
        offset, sigma = float(np.median(misfit)), np.sqrt(self._sites.covariance(sample[:, None], sample).mean())
        # One or two points cannot outvote a gross error, which the screening then judges instead.
        return offset, offset if len(misfit) > 2 and abs(offset) > max(_SUSPECT_OFFSET, 2.5 * sigma) else 0.0

    def _scaled(self, budget: ErrorBudget) -> ErrorBudget:
        return replace(budget, sizes=budget.sizes * self._scales)

    def _krige(self, targets: ErrorBudget, skip: int = 0) -> _Kriged:
        """Predict the model's error at the targets, from the nearest sites after the first ``skip``."""
        ranks = range(skip + 1, min(NEIGHBOURS + skip, len(self._sites)) + 1)
        own = self._scaled(targets).sigma ** 2
        if not ranks:
            return _Kriged(np.zeros((len(targets), 0), dtype=np.int64), np.zeros((len(targets), 0)), 0 * own, own)
        index = np.sort(self._tree.query(targets.position, ranks)[1], axis=1)
        nodes, weights, explained = self._scaled(self._sites.joined(targets)), np.zeros(index.shape), 0 * own
        for start in range(0, len(targets), _BLOCK):
            rows = np.arange(start, min(start + _BLOCK, len(targets)))
            near = index[rows]
            between = nodes.covariance_within(near) + self._noise[near][:, :, None] * np.eye(len(ranks))
            towards = nodes.covariance(near, len(self._sites) + rows[:, None])
            weights[rows] = np.linalg.solve(between, towards[:, :, None])[:, :, 0]
            explained[rows] = (weights[rows] * towards).sum(axis=1)
        value = (weights * self._misfit[index]).sum(axis=1)
        return _Kriged(index, weights, value, np.maximum(own - explained, (0.2 * _NOISE) ** 2))

    def _left_out(self, sites: Array) -> _Kriged:
        return self._krige(self._sites.take(sites), skip=1)

    def _screen(self) -> Array:
        """Each site's leave-one-out error in σ. The doubtful lose weight, and the gross errors all of it."""
        everyone = np.arange(len(self._sites))
        self._noise = np.full(len(everyone), _NOISE**2)
        found = self._left_out(everyone)
        size = np.abs(self._misfit - found.value) / np.sqrt(found.variance + _NOISE**2)
        doubtful = everyone[size > _DOUBTFUL]
        # A gross error also spoils its neighbours' tests. Each is judged again once all have lost weight.
        for _ in range(2 if len(doubtful) else 0):
            excess = np.where(size > _GROSS, 1e6, np.maximum(size**2 - _DOUBTFUL**2, 0.0))
            self._noise = _NOISE**2 + excess * found.variance
            again = self._left_out(doubtful)
            size[doubtful] = np.abs(self._misfit[doubtful] - again.value) / np.sqrt(again.variance + _NOISE**2)
        excess = np.where(size > _GROSS, 1e6, np.maximum(size**2 - _DOUBTFUL**2, 0.0))
        self._noise = _NOISE**2 + excess * found.variance
        return size

    def _fit_scales(self, sound: Array) -> None:
        """Scale the budget's parts so that the leave-one-out errors are likeliest, under Student's t with 5 degrees."""
        if len(sound) < 5:
            return
        sites = sound[np.linspace(0, len(sound) - 1, min(len(sound), _FIT_SAMPLE)).astype(np.int64)]
        index = self._left_out(sites).index
        members = np.column_stack([index, sites])
        position, sizes = self._sites.position[members], self._sites.sizes[members] / MGAL
        distance = np.linalg.norm(position[:, :, None] - position[:, None], axis=-1)
        parts = np.array(
            [
                sizes[:, :, None, part] * sizes[:, None, :, part] * correlation(distance, reach)
                for part, reach in enumerate(self._sites.reach)
            ]
        )
        noise, misfit = (
            self._noise[members][:, :, None] * np.eye(members.shape[1]) / MGAL**2,
            self._misfit[members] / MGAL,
        )

        def cost(logarithms: Array) -> float:
            # The last diagonal term of the Cholesky factor is the σ of the site left out, given its neighbours.
            lower = np.linalg.cholesky(np.tensordot(np.exp(2 * logarithms), parts, 1) + noise)
            error = np.linalg.solve(lower, misfit[:, :, None])[:, -1, 0]
            likelihood = np.log(lower[:, -1, -1]) + 3 * np.log1p(error**2 / 3)
            return float(likelihood.sum() + 0.5 * ((logarithms / _SCALE_PRIOR) ** 2).sum())

        start = np.zeros(len(parts))
        best = minimize(cost, start, method="L-BFGS-B", bounds=[(-1.5, 2.5)] * len(parts), options={"maxiter": 8})
        self._scales = np.exp(best.x)


def field_of(model: object) -> FieldModel | None:
    """The field model behind a gravity model, if it has one."""
    return model.field if isinstance(model, CorrectedField) else model if isinstance(model, FieldModel) else None


def _median_of_each(values: Array, group: Array) -> Array:
    """The row of each group's median value, the lower of two."""
    order, sizes = np.lexsort((values, group)), np.bincount(group)
    return order[np.cumsum(sizes) - sizes + (sizes - 1) // 2]


def _calibration(error: Array, variance: Array) -> float:
    """What to multiply σ by for 95 % of the leave-one-out errors to lie within 1.96 σ. Few points move it little."""
    if not len(error):
        return 1.0
    observed = np.quantile(np.abs(error) / np.sqrt(variance + _NOISE**2), 0.95) / COVERAGE_95
    return max(1.0, float((len(error) * observed + 50) / (len(error) + 50)))
