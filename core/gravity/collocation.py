"""Least-squares collocation of gravity: remove normal gravity and a Bouguer plate, krige the rest, restore."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy.special import stdtrit

from ..ellipsoid import to_geocentric
from ..errors import Notice, Progress, no_progress, some
from ..i18n import tr
from ..normal_gravity import normal_gradient, normal_gravity
from ..numerics.statistics import group_mean
from ..records import Array, Points
from ..units import COVERAGE_95, MGAL
from .correlation import error_correlation_factor
from .cover import SurfaceModel, at_surface, under_cover
from .fitting import fit_variogram
from .kriging import Kriged, Variogram, grain, horizontal_gradient, krige
from .neighbours import Neighbours, NeighbourSearch, extrapolation_flags, number_sites
from .records import SIGMA_MEASURED, GravityEstimate, GravityPoints, check_targets, too_few

#: Attraction of a plate of density 2 670 kg/m³, in s⁻².
BOUGUER_GRADIENT = 0.1119 * MGAL
NEIGHBOURS = 24
#: What points kilometres apart cannot see of the gradient along one slope: a fifth of the plate.
_SIGMA_SLOPE = 0.02 * MGAL
#: Scale of the variogram assumed before any data, worth `_PRIOR_WEIGHT` points.
_PRIOR_SCALE, _PRIOR_WEIGHT = (4 * MGAL) ** 2, 2
#: Leave-one-out errors, in σ, from which a point loses weight, and from which it is a gross error.
_DOUBTFUL, _GROSS = 4.5, 7.0
_FIT_SAMPLE, _CALIBRATION_SAMPLE, _BLOCK = 500, 3000, 192


def _plate_model(latitude: Array, height: Array) -> Array:
    return normal_gravity(latitude, height) + BOUGUER_GRADIENT * height


def _in_blocks(work: Callable[[Array], Array], rows: Array, progress: Progress = no_progress) -> Array:
    """Stack ``work`` over blocks small enough for the processor's cache."""
    results = []
    for start in range(0, max(len(rows), 1), _BLOCK):
        progress(start / max(len(rows), 1))
        results.append(work(rows[start : start + _BLOCK]))
    return np.concatenate(results)


def _spread_out(rows: Array, most: int) -> Array:
    return rows[np.linspace(0, len(rows) - 1, min(most, len(rows))).astype(np.int64)]


def screening_notices(points: GravityPoints, blunders: Array, doubtful: Array) -> list[Notice]:
    """Which points were left out, lost weight, or have no g."""
    notices = []
    if blunders.any():
        names = some(points.take(blunders).names())
        notices.append(
            Notice(
                tr("Gravity points left out as gross errors: {names}.", names=names),
                subject=(points.id[blunders][0],),
                kind="gravity_blunder",
            )
        )
    if doubtful.any():
        names = some(points.take(doubtful).names())
        text = tr("Gravity points that fit their neighbours badly, and weigh less: {names}.", names=names)
        notices.append(Notice(text, subject=(points.id[doubtful][0],), kind="gravity_blunder"))
    if missing := int(np.isnan(points.g).sum()):
        notices.append(
            Notice(tr("Points without g, ignored: {count}.", count=missing), warning=False, kind="gravity_points")
        )
    return notices


class Collocation(SurfaceModel):
    """Predicts g and g′ from the nearest sites, with a variogram fitted to the whole set.

    Marks of one site are merged. ``residual`` holds each point's g minus what the other sites predict.
    ``blunders`` masks the points left out as gross errors, and ``doubtful`` those that only lose weight.

    The points have altitudes in metres and g in m/s². Errors grow with their spacing and with the relief: expect 5 mGal
    from points 18 km apart, and more in the Alps. Raises `InputError` if the points are too few or impossible.
    """

    def __init__(self, points: GravityPoints, progress: Progress = no_progress, at_least: int = 3) -> None:
        self.points = points
        self.variogram = Variogram()
        self.blunders = np.zeros(len(points), dtype=bool)
        self.doubtful = np.zeros(len(points), dtype=bool)
        self.residual = np.full(len(points), np.nan)
        self._prior_scale, self._calibration, self._checked_variance = _PRIOR_SCALE, 1.0, 1.0

        rows = points.usable(at_least)
        position = to_geocentric(points.longitude[rows], points.latitude[rows])
        height = points.height[rows]
        anomaly = points.g[rows] - _plate_model(points.latitude[rows], height)
        site = number_sites(position)
        count = int(site.max()) + 1
        if count < at_least:
            raise too_few(count, at_least, points.source[0])
        self._search = NeighbourSearch(
            np.column_stack([group_mean(axis, site, count) for axis in position.T]), group_mean(height, site, count)
        )
        self._anomaly = group_mean(anomaly, site, count)
        self._doubt = np.zeros(count)
        self._gradients = np.zeros(count, dtype=complex)
        if count < 3:
            return
        self._update_gradients()
        self.blunders[rows] = self._settle_sites(site, anomaly, height)
        predicted, gross = self._screen(lambda fraction: progress(0.9 * fraction))
        self.residual[rows] = anomaly - predicted[site]
        self.blunders[rows] |= gross[site]
        self.doubtful[rows] = ((self._doubt > 0) & ~gross)[site]
        if gross.any():
            self._search = NeighbourSearch(self._search.position[~gross], self._search.height[~gross])
            self._anomaly, self._doubt = self._anomaly[~gross], self._doubt[~gross]
            self._update_gradients()
        self._fit()
        # Small sets are shown point by point: give them the residuals of the fitted variogram.
        if count <= _CALIBRATION_SAMPLE:
            predicted[~gross] = _in_blocks(self._left_out, np.arange(len(self._anomaly)))[:, 0]
            self.residual[rows] = anomaly - predicted[site]

    @property
    def neighbours(self) -> int:
        """How many sites serve each prediction."""
        return min(NEIGHBOURS, len(self._anomaly))

    def predict(self, points: Points, progress: Progress = no_progress) -> GravityEstimate:
        """g and g′ at the points.

        :param points: Degrees on GRS80, with an altitude in metres, and a cover if they are underground.
        :return: g in m/s², and its gradient along the terrain in s⁻², each with its σ. Points beyond the data are
            flagged, and `GravityEstimate.notices` words those flags.
        :raises InputError: If a point has no position or no altitude.
        """
        check_targets(points)
        return under_cover(self.predict_surface(at_surface(points), progress), points)

    def predict_surface(self, points: Points, progress: Progress = no_progress) -> GravityEstimate:
        """g and g′ on the ground."""
        position = to_geocentric(points.longitude, points.latitude)

        def block(rows: Array) -> Array:
            near = self._search.around(position[rows], points.height[rows], NEIGHBOURS)
            result, scale = self._krige(near)
            variances = np.column_stack([self._cautious(result.variance), result.slope_variance, result.covariance])
            variances *= scale[:, None]
            return np.column_stack([result.value, result.slope, variances, near.extrapolated()])

        columns = _in_blocks(block, np.arange(len(points)), progress)
        return GravityEstimate(
            points,
            columns[:, 0] + _plate_model(points.latitude, points.height),
            np.sqrt(columns[:, 2] + SIGMA_MEASURED**2),
            columns[:, 1] + normal_gradient(points.latitude, points.height) + BOUGUER_GRADIENT,
            np.sqrt(columns[:, 3] + _SIGMA_SLOPE**2),
            columns[:, 4],
            extrapolation_flags(columns[:, 5:]),
        )

    def surface_error_factor(self, estimate: GravityEstimate) -> Array:
        """The correlation follows from the variogram and the kriging weights, and the size from each σ."""
        position = to_geocentric(estimate.points.longitude, estimate.points.latitude)
        height = estimate.points.height

        def block(rows: Array) -> Array:
            near = self._search.around(position[rows], height[rows], NEIGHBOURS)
            return np.stack([near.index, self._krige(near)[0].weights()], axis=1)

        index, weights = _in_blocks(block, np.arange(len(height))).transpose(1, 0, 2)
        factor = error_correlation_factor(
            self._search, index.astype(np.int64), weights, position, height, self.variogram
        )
        return factor * estimate.sigma_g[:, None]

    def notices(self) -> list[Notice]:
        """What the user should know about the points."""
        notices = screening_notices(self.points, self.blunders, self.doubtful)
        if np.ptp(self._search.height) < 0.5:
            text = tr("The gravity points are all at one height: g′ is that of a Bouguer plate, not a fitted value.")
            notices.append(Notice(text, kind="extrapolated_height"))
        return notices

    def _krige(self, near: Neighbours, variogram: Variogram | None = None) -> tuple[Kriged, Array]:
        """The kriged anomalies, and the scale of their variances, widened so that 1.96 σ is a 95 % interval."""
        aligned = grain(near, self._gradients)
        result = krige(near, self._anomaly[near.index], self._doubt[near.index], aligned, variogram or self.variogram)
        freedom = near.index.shape[1] - 1 + _PRIOR_WEIGHT
        widening = self._calibration * stdtrit(freedom, 0.975) / COVERAGE_95
        return result, (result.squares + _PRIOR_WEIGHT * self._prior_scale) / freedom * widening**2

    def _cautious(self, variance: Array) -> Array:
        """The data say nothing of the field below their own spacing.

        Give even odds that it stays as smooth as fitted there, or is as rough as a random walk.
        """
        rough = self._checked_variance * (variance / self._checked_variance) ** (1 / self.variogram.exponent)
        return np.where(variance < self._checked_variance, np.maximum(variance, (variance + rough) / 2), variance)

    def _left_out(self, sites: Array) -> Array:
        """Columns: what the other sites predict, its σ, its variance in units of the scale, and that scale."""
        near = self._search.others(sites, NEIGHBOURS)
        result, scale = self._krige(near)
        own_scale = result.squares / max(near.index.shape[1] - 1, 1)
        sigma = np.sqrt(result.variance * scale + SIGMA_MEASURED**2)
        return np.column_stack([result.value, sigma, result.variance, own_scale])

    def _update_gradients(self) -> None:
        def block(sites: Array) -> Array:
            near = self._search.others(sites, 6)
            return horizontal_gradient(near, self._anomaly[near.index] - self._anomaly[sites, None])

        self._gradients = _in_blocks(block, np.arange(len(self._anomaly)))

    def _settle_sites(self, site: Array, anomaly: Array, height: Array) -> Array:
        """Where the marks of a site disagree, keep those that side with the rest. Gives the mask of the others."""
        allowed = 2 * MGAL + 2 * BOUGUER_GRADIENT * np.abs(height - self._search.height[site])
        disputed = np.unique(site[np.abs(anomaly - self._anomaly[site]) > allowed])
        wrong = np.zeros(len(site), dtype=bool)
        if len(disputed):
            order = np.argsort(site, kind="stable")
            starts = np.searchsorted(site[order], np.arange(len(self._anomaly) + 1))
            for number, predicted in zip(disputed, _in_blocks(self._left_out, disputed)[:, 0]):
                marks = order[starts[number] : starts[number + 1]]
                values = anomaly[marks]
                anchor = values[np.argmin(np.abs(values - np.median([*values, predicted])))]
                wrong[marks] = np.abs(values - anchor) > allowed[marks]
                self._anomaly[number] = values[~wrong[marks]].mean()
        return wrong

    def _screen(self, progress: Progress) -> tuple[Array, Array]:
        """Each site's prediction from the others, and the mask of gross errors. Doubtful sites lose weight."""
        everyone = np.arange(len(self._anomaly))
        self._update_prior_scale()
        found = _in_blocks(self._left_out, everyone, progress)
        if len(everyone) < 5:
            return found[:, 0], np.zeros(len(everyone), dtype=bool)
        doubtful = everyone[np.abs(self._anomaly - found[:, 0]) > _DOUBTFUL * found[:, 1]]
        size = np.zeros(len(everyone))
        # Two gross errors side by side hide each other until both have lost weight.
        for _ in range(3 if len(doubtful) else 0):
            size[doubtful] = np.abs(self._anomaly - found[:, 0])[doubtful] / found[doubtful, 1]
            self._doubt = found[:, 2] * np.maximum(size**2 - _DOUBTFUL**2, 0.0) * _DOUBTFUL
            self._update_prior_scale()
            found[doubtful] = _in_blocks(self._left_out, doubtful)
        return found[:, 0], size > _GROSS

    def _update_prior_scale(self) -> None:
        sites = _spread_out(np.arange(len(self._anomaly)), _FIT_SAMPLE)
        # In a set this small, one gross error reaches nearly every neighbourhood.
        typical = np.median if len(sites) > 3 * NEIGHBOURS else np.min
        own = float(typical(_in_blocks(self._left_out, sites)[:, 3]))
        self._prior_scale = (len(sites) * own + _PRIOR_WEIGHT * _PRIOR_SCALE) / (len(sites) + _PRIOR_WEIGHT)

    def _fit(self) -> None:
        everyone = np.arange(len(self._anomaly))
        sites = _spread_out(everyone, _FIT_SAMPLE)
        near = self._search.others(sites, NEIGHBOURS)

        def errors(variogram: Variogram) -> tuple[Array, Array]:
            result, scale = self._krige(near, variogram)
            return result.value - self._anomaly[sites], np.sqrt(result.variance * scale + SIGMA_MEASURED**2)

        self._update_prior_scale()
        self.variogram = fit_variogram(errors)
        self._update_prior_scale()
        # Real errors have heavy tails. Widen σ until 95 % of the leave-one-out errors lie within 1.96 σ.
        checked = _spread_out(everyone, _CALIBRATION_SAMPLE)
        found = _in_blocks(self._left_out, checked)
        observed = np.quantile(np.abs(found[:, 0] - self._anomaly[checked]) / found[:, 1], 0.95) / COVERAGE_95
        self._calibration = max(1.0, float((len(checked) * observed + 50) / (len(checked) + 50)))
        self._checked_variance = float(np.median(found[:, 2]))
