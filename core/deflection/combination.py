"""A survey and what was known before it, combined by their covariances: (D13) of docs/methods.md."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from ..field import FieldDeflection
from ..numerics.statistics import GlobalTest
from ..records import Array
from ..units import CC
from .solution import Deflection
from .survey import DeflectionResult
from .variation import ALPINE_CHANGE, signal_covariance, site_plane

#: A survey and its reference that are both sound disagree grossly with this chance.
_GROSS = 0.001


@dataclass(frozen=True, eq=False)
class Combined:
    """``value[station]`` is ξ and η in radians, and NaN with no coordinates. ``covariance[station]`` is their 2 × 2.

    ``test`` is that of the survey against what was known. If it fails, σ is scaled up in what the survey measured.
    If it fails grossly, the survey is taken to be at fault instead, and ``is_outweighed``.
    """

    value: Array
    covariance: Array
    test: GlobalTest
    is_outweighed: bool

    def along(self, azimuth: Array, rows: Array) -> tuple[Array, Array]:
        """θ and its σ, at these stations."""
        unit = np.column_stack([np.cos(azimuth), np.sin(azimuth)])
        variance = np.einsum("ra,rab,rb->r", unit, self.covariance[rows], unit)
        return np.sum(unit * self.value[rows], axis=1), np.sqrt(variance)


def combine(result: DeflectionResult, known: FieldDeflection | Deflection) -> Combined:
    """The deflection at each station, from a survey and from what was ``known``.

    :param known: What `model_at_stations` gives for the survey's stations, or one ξ and η for the whole site.
    :return: ξ and η everywhere, even if the sights are collinear.
    """
    stations, sights = result.stations, result.sights
    located = np.flatnonzero(~np.isnan(stations.longitude + stations.latitude))
    expected, prior = _prior(result, known, located)
    measured = sights.measurements.take(np.flatnonzero(result.used & sights.each_pair_once))
    design = measured.design[:, (2 * located[:, None] + np.arange(2)).ravel()].toarray()
    errors = (measured.loadings @ measured.loadings.T).toarray() * (result.site.test.scale if result.site else 1) ** 2

    across, misfit = prior @ design.T, measured.theta - design @ expected
    errors += (0.001 * CC) ** 2 * np.eye(len(misfit))
    test = _test_of_mean(design, weights := np.linalg.inv(design @ across + errors), misfit)
    if is_outweighed := bool(test.squares > chdtri(test.redundancy, _GROSS)):
        weights = np.linalg.inv(design @ across + test.variance_factor * errors)
    covariance = prior - across @ weights @ across.T
    if test.failed and not is_outweighed:
        seen = covariance @ design.T
        covariance += (test.scale**2 - 1) * seen @ np.linalg.pinv(design @ seen, 1e-8, hermitian=True) @ seen.T

    value, blocks = np.full((len(stations), 2), np.nan), np.full((len(stations), 2, 2), np.nan)
    value[located] = (expected + across @ weights @ misfit).reshape(-1, 2)
    blocks[located] = np.einsum("papb->pab", covariance.reshape(len(located), 2, len(located), 2))
    return Combined(value, blocks, test, is_outweighed)


def _prior(result: DeflectionResult, known: FieldDeflection | Deflection, rows: Array) -> tuple[Array, Array]:
    """ξ₁, η₁, ξ₂, η₂… at these stations, and their covariance."""
    if isinstance(known, FieldDeflection):
        covariance = np.kron(known.budget.covariance(rows[:, None], rows), np.eye(2))
        return np.column_stack([known.xi, known.eta])[rows].ravel(), covariance
    here, change = result.stations.take(rows), ALPINE_CHANGE if np.isnan(result.change) else result.change
    position, constant = site_plane(here)[1], np.tile(np.eye(2), (len(rows), 1))
    position[:, 2] = np.nan_to_num(position[:, 2], nan=np.nanmean(position[:, 2]))
    # The one value is the mean of the stations, which vary about it.
    about_mean = np.eye(2 * len(rows)) - constant @ constant.T / len(rows)
    signal = about_mean @ signal_covariance(position, change) @ about_mean
    return constant @ [known.xi, known.eta], signal + constant @ known.covariance @ constant.T


def _test_of_mean(design: Array, weights: Array, misfit: Array) -> GlobalTest:
    """Whether one ξ and η for the whole site would explain the misfit. Many sound sights must not hide that."""
    of_constant = design @ np.tile(np.eye(2), (design.shape[1] // 2, 1))
    strength, axes = np.linalg.eigh(of_constant.T @ weights @ of_constant)
    seen = strength > 1e-4 * strength.max()
    along = (of_constant @ axes[:, seen]).T @ weights @ misfit
    return GlobalTest(float(np.sum(along**2 / strength[seen])), int(seen.sum()))
