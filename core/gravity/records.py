"""Gravity points, and what every gravity model answers."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import Protocol, runtime_checkable

import numpy as np

from ..errors import InputError, Notice, Problem, raise_problems, some
from ..flags import Flags
from ..i18n import tr
from ..normal_gravity import normal_gradient, normal_gravity
from ..records import COVER_RANGE, HEIGHT_RANGE, Array, Located, Points, optional
from ..rows import Row, as_text, plain_rows
from ..units import GRAVITY_RANGE, MGAL

#: The precision of g at an RBF mark, in m/s².
SIGMA_MEASURED = 2e-7
#: Most columns of an error factor. It bounds the cost of a large network.
MAX_RANK = 256


class GravityMethod(IntEnum):
    """How g is predicted from gravity points."""

    REGRESSION = 0
    COLLOCATION = 1


@dataclass(frozen=True, eq=False)
class GravityPoints(Located):
    """Points with an altitude in metres and g in m/s². Those whose g is NaN are ignored."""

    longitude: Array
    latitude: Array
    height: Array
    g: Array
    id: Array = optional("")
    source: Array = optional("gravity")
    row: Array = optional(None)

    def usable(self, at_least: int) -> Array:
        """Indices of the points that have g. Raises `InputError` if one is faulty, or if they are too few."""
        rows = np.flatnonzero(~np.isnan(self.g))
        points = self.take(rows)
        raise_problems(
            points.position_problems()
            + points.problems(np.isnan(points.height), "height", tr("This point has no altitude. Give it one."))
            + points.outside(points.height, "height", HEIGHT_RANGE, "m")
            + points.outside(points.g, "g", GRAVITY_RANGE, "m/s²")
        )
        if len(rows) < at_least:
            raise too_few(len(rows), at_least, self.source[0] if len(self) else "")
        return rows

    def names(self) -> list[str]:
        """Each point's id, or its row number where it has none."""
        return [name or f"#{row}" for name, row in zip(self.id, self.row)]


def too_few(count: int, at_least: int, source: str) -> InputError:
    """The error for a set of gravity points that is too small."""
    message = tr(
        "Too few gravity points: {count} with a value of g, and at least {least} distinct ones are needed. Add some.",
        count=count,
        least=at_least,
    )
    return InputError(Problem(message, source))


@dataclass(frozen=True, eq=False)
class GravityEstimate:
    """g (m/s²) and its gradient along the terrain g′ (s⁻²) at ``points``, with the covariance of the two."""

    points: Points
    g: Array
    sigma_g: Array
    gradient: Array
    sigma_gradient: Array
    covariance: Array
    flags: Flags

    @property
    def gamma(self) -> Array:
        """Normal gravity γ at the points' altitudes."""
        return normal_gravity(self.points.latitude, self.points.height)

    @property
    def gamma_gradient(self) -> Array:
        """γ′."""
        return normal_gradient(self.points.latitude, self.points.height)

    def coefficients(self) -> tuple[Array, Array, Array, Array]:
        """α, β (per metre), σα and σβ of Ω ≈ α Δn + ½ β Δn²."""
        gamma = self.gamma
        alpha, beta = (self.g - gamma) / gamma, (self.gradient - self.gamma_gradient) / gamma
        return alpha, beta, self.sigma_g / gamma, self.sigma_gradient / gamma

    def along_terrain(self, index: int, rise: Array) -> tuple[Array, Array]:
        """The line g + g′·rise through one point, and its error factor, which has two columns."""
        sigma, slope = self.sigma_g[index], self.sigma_gradient[index]
        shared = self.covariance[index] / sigma if sigma else 0.0
        own = np.sqrt(max(slope**2 - shared**2, 0.0))
        return self.g[index] + self.gradient[index] * rise, np.column_stack([sigma + shared * rise, own * rise])

    def rows(self) -> list[Row]:
        """One dictionary a point. The names are those of the dock's layer; ``dgdh`` is g′, in mGal/m."""
        return plain_rows(
            id=self.points.id,
            g_mgal=self.g / MGAL,
            s_g_mgal=self.sigma_g / MGAL,
            dgdh=self.gradient / MGAL,
            s_dgdh=self.sigma_gradient / MGAL,
            flag=self.flags.keywords(),
        )

    def __str__(self) -> str:
        return as_text(self.rows(), self.notices())

    def notices(self) -> list[Notice]:
        """Warnings on extrapolation, and on a g too far from normal gravity to be real."""
        texts = {
            "extrapolated_plan": tr("Gravity is extrapolated in plan at {names}. Add points on the open side."),
            "extrapolated_height": tr("Gravity is extrapolated in height at {names}. Add points above or below."),
            "off_grid": tr("The grid has no value at {names}."),
            "implausible": tr(
                "The Earth has no such g at {names}, so σ is widened. Give the g of this very place, not a "
                "conventional one, and check that altitudes are in metres and in their right coordinate system."
            ),
            "no_gravity": tr(
                "There is no source of gravity, so normal gravity stands in, and σ is as wide as real anomalies. "
                "Get the terrain and the geoid for this site, or give gravity points."
            ),
        }
        return [
            Notice(text.format(names=some(names)), subject=(names[0],), kind=keyword)
            for keyword, text in texts.items()
            if len(names := self.points.id[self.flags[keyword]])
        ]


@runtime_checkable
class GravityModel(Protocol):
    """Anything that gives gravity at points that have a position and an altitude."""

    def predict(self, points: Points) -> GravityEstimate:
        """g and g′ at the points.

        :param points: Degrees on GRS80, with an altitude in metres, and a cover if they are underground.
        :return: g in m/s², and its gradient along the terrain in s⁻², each with its σ. Points beyond the data are
            flagged, and `GravityEstimate.notices` words those flags.
        :raises InputError: If a point has no position or no altitude.
        """

    def error_factor(self, estimate: GravityEstimate) -> Array:
        """F, with a row for each point, such that F Fᵀ is the covariance of the errors of g."""


def check_targets(points: Points) -> None:
    """Raise `InputError` unless gravity can be predicted at each point."""
    raise_problems(
        points.position_problems()
        + points.problems(np.isnan(points.height), "height", tr("This point has no altitude. Give it one."))
        + points.outside(points.height, "height", HEIGHT_RANGE, "m")
        + points.outside(points.cover, "cover", COVER_RANGE, "m")
    )


def folded_factor(values: Array, sources: Array, most: int = MAX_RANK) -> Array:
    """The error factor of rows that take ``values[i, j]`` from the independent source ``sources[i, j]``.

    Exact up to ``most`` sources. Beyond, sources share columns with scrambled signs, which keeps
    every variance unbiased.
    """
    distinct, numbers = np.unique(sources, return_inverse=True)
    numbers = numbers.reshape(sources.shape)
    signs = np.random.default_rng(0).choice([-1.0, 1.0], len(distinct))
    factor = np.zeros((len(values), min(len(distinct), most)))
    np.add.at(factor, (np.arange(len(values))[:, None], numbers % most), values * signs[numbers])
    return factor


def independent_factor(sigma: Array, most: int = MAX_RANK) -> Array:
    """The error factor of independent errors."""
    rows = np.flatnonzero(sigma > 0)
    folded = folded_factor(sigma[rows, None], rows[:, None], most)
    factor = np.zeros((len(sigma), folded.shape[1]))
    factor[rows] = folded
    return factor
