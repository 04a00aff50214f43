"""A deflection of the vertical, with its uncertainty and its reliability."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..numerics.statistics import GlobalTest
from ..records import Array
from ..units import CC, ELLIPSE_95, GON
from .blunders import MAX_DEFLECTION

#: Sights count as collinear when one axis of the ellipse is this many times the other.
_COLLINEAR = 20.0


@dataclass(frozen=True, eq=False)
class Deflection:
    """ξ (north) and η (east) in radians, with their 2 × 2 covariance, from ``count`` measurements.

    ``component`` ± ``sigma_component`` is θ in the best-known azimuth, ``axis``. For collinear sights
    it is all there is, and the rest is NaN. ``blind`` is how far one gross error could move the result and not
    be caught. It is NaN where nothing bounds that.
    """

    xi: float
    eta: float
    covariance: Array
    axis: float = math.nan
    component: float = math.nan
    sigma_component: float = math.nan
    count: int = 0
    test: GlobalTest = GlobalTest(0.0, 0)
    blind: float = math.nan

    def __post_init__(self) -> None:
        if np.shape(self.covariance) != (2, 2):
            raise InputError(tr("The covariance of ξ and η is a 2 × 2 array, in square radians."))
        # No plumb line is 6 gon off, so these numbers are in cc or in arcseconds.
        if max(abs(self.xi), abs(self.eta)) > 0.1 and not self.count:
            raise InputError(tr("ξ and η are in radians. Multiply cc by CC, and arcseconds by ARCSECOND."))

    def __str__(self) -> str:
        if self.collinear:
            theta = f"{self.component / CC:+.1f} ± {self.sigma_component / CC:.1f} cc"
            return tr("θ = {theta} in azimuth {azimuth}", theta=theta, azimuth=f"{self.axis / GON:.2f} gon")
        sigma_xi, sigma_eta = (sigma / CC for sigma in self.sigmas)
        return f"ξ = {self.xi / CC:+.1f} ± {sigma_xi:.1f} cc, η = {self.eta / CC:+.1f} ± {sigma_eta:.1f} cc"

    @property
    def collinear(self) -> bool:
        """Whether only one component is known."""
        return math.isnan(self.xi)

    @property
    def sigmas(self) -> tuple[float, float]:
        """σ of ξ and of η."""
        return math.sqrt(self.covariance[0, 0]), math.sqrt(self.covariance[1, 1])

    def ellipse(self) -> tuple[float, float, float]:
        """Semi-axes of the 95 % ellipse, major first, and the azimuth of the major one."""
        (north, both), (_, east) = self.covariance
        middle, half_gap = (north + east) / 2, math.hypot((north - east) / 2, both)
        azimuth = math.atan2(2 * both, north - east) / 2 % math.pi
        return ELLIPSE_95 * math.sqrt(middle + half_gap), ELLIPSE_95 * math.sqrt(abs(middle - half_gap)), azimuth

    def along(self, azimuth: Array) -> tuple[Array, Array]:
        """θ and its σ in each azimuth. For collinear sights: NaN more than 1° off their line."""
        if self.collinear:
            cosine = np.where(np.abs(np.sin(azimuth - self.axis)) < 0.0175, np.cos(azimuth - self.axis), np.nan)
            # The unknown other component is taken as 0 ± 100 cc.
            return self.component * cosine, np.hypot(
                self.sigma_component * cosine, 100 * CC * np.sin(azimuth - self.axis)
            )
        unit = np.stack([np.cos(azimuth), np.sin(azimuth)], axis=-1)
        return unit @ [self.xi, self.eta], np.sqrt(np.sum(unit @ self.covariance * unit, axis=-1))

    def widened(self, extra: Array) -> Deflection:
        """The same, with a further 2 × 2 covariance."""
        along = np.array([math.cos(self.axis), math.sin(self.axis)])
        sigma = math.sqrt(self.sigma_component**2 + along @ extra @ along)
        return replace(self, covariance=self.covariance + extra, sigma_component=sigma)


def deflection_from(value: Array, covariance: Array, towards: Array, count: int, test: GlobalTest) -> Deflection:
    """The deflection of that ξ and η. Of the two ways along its best-known azimuth, it takes the one ``towards``."""
    variances, axes = np.linalg.eigh(covariance)
    along = axes[:, 0] * math.copysign(1.0, axes[:, 0] @ towards)
    collinear = variances[1] > _COLLINEAR**2 * variances[0]
    return Deflection(
        xi=math.nan if collinear else float(value[0]),
        eta=math.nan if collinear else float(value[1]),
        covariance=np.full((2, 2), np.nan) if collinear else covariance * test.scale**2,
        axis=math.atan2(along[1], along[0]) % math.tau,
        component=float(value @ along),
        sigma_component=test.scale * math.sqrt(max(variances[0], 0.0)),
        count=count,
        test=test,
    )


def components_known(covariance: Array) -> int:
    """1 where the weak component is known no better than nature bounds it, and 2 otherwise."""
    strong, weak = np.linalg.eigvalsh(covariance)
    return 1 if weak > _COLLINEAR**2 * strong and weak > MAX_DEFLECTION**2 else 2
