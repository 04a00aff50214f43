"""The error model of the sights: equations (D5) and (D6) of docs/methods.md.

Each input is a sparse matrix L with a row for each direction and a column for each independent error
of unit variance, so that the covariance L Lᵀ is full wherever two sights share a station or a line.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..numerics.sparse import Matrix, incidence, loading
from ..pointings import Directions
from ..records import Array, filled, look_up
from .geometry import Geometry
from .records import DeflectionSettings, Refraction, Stations
from .triangle import Theta

#: The k of the free air, how far from it a sound ray usually is, and the most that (D6) may multiply σ by.
_FREE_AIR_K, _USUAL_DEPARTURE, _MOST_GROWTH = 0.15, 0.18, 3.0
#: The share of refraction's variance that lasts from one sight to the next. The rest is each direction's own.
_LASTING_SHARE = 0.5


def asymmetry_growth(k: Array, sigma_k: Array) -> Array:
    """The factor of (D6), which multiplies the σ of k between a pair's ends.

    A k far from that of the free air shows a ray near the ground, whose two ends seldom have the same air.
    """
    departure = np.nan_to_num(np.abs(k - _FREE_AIR_K) - sigma_k)
    return np.clip(departure / _USUAL_DEPARTURE, 1.0, _MOST_GROWTH)


@dataclass(frozen=True, eq=False)
class ErrorModel:
    """The terms of (D5), one method each. ``partials`` are the derivatives of θ, and ``half_angle`` is β/2."""

    stations: Stations
    directions: Directions
    geometry: Geometry
    partials: Theta
    half_angle: Array
    settings: DeflectionSettings

    def loadings(self, paired: Array, growth: Array) -> dict[str, Matrix]:
        """L for each input. ``paired`` masks the directions that have an opposite, and ``growth`` is from (D6)."""
        return {
            "zenith": sparse.hstack([self._pointing(), self._index()]),
            "refraction": self._refraction(paired, growth),
            "distance": self._distance(),
            "height": sparse.hstack([self._gnss_heights(), self._set_up(), self._tie()]),
            "radius": self._shared_by(self.geometry.line, self.partials.by_radius * self.settings.sigma_radius),
        }

    def _own(self, effect: Array) -> Matrix:
        """An error that each direction has to itself."""
        return self._shared_by(np.arange(len(effect)), effect)

    def _shared_by(self, group: Array, effect: Array) -> Matrix:
        """One error for each group of directions. ``effect`` is what one σ of it does to θ."""
        return loading(np.where(self.geometry.linked, np.nan_to_num(effect), 0.0), np.maximum(group, 0))

    def _pointing(self) -> Matrix:
        directions, mean = self.directions, self.directions.mean
        if self.settings.refraction is not Refraction.CORRECTED:
            return self._own(self.partials.by_zenith * mean.sigma_zenith)
        # Angles corrected by reciprocal sights were computed from each other, so a pair gains nothing.
        stated = np.bincount(directions.direction, ~np.isnan(directions.pointings.sigma_zenith), len(mean)) > 0
        by_default = np.maximum(self.settings.sigma_corrected, _scatter(directions))
        sigma = np.where(stated, mean.sigma_zenith * np.sqrt(directions.count), by_default)
        return self._shared_by(self.geometry.line, self.partials.by_zenith * self.geometry.sense * sigma)

    def _index(self) -> Matrix:
        return self._shared_by(self.geometry.start, self.partials.by_zenith * self.directions.sigma_index)

    def _refraction(self, paired: Array, growth: Array) -> Matrix:
        """(β/2) e_k. What lasts is the line's own lopsidedness for a pair, and the day's weather for an assumed k."""
        count = len(paired)
        if self.settings.refraction is Refraction.CORRECTED:
            return self._own(np.zeros(count))
        between_ends = np.where(paired, self.settings.sigma_asymmetry * growth * self.half_angle, 0.0)
        of_assumed_k = np.where(paired, 0.0, self.directions.mean.sigma_k * self.half_angle)
        # Two independent ends each make 1/√2 of their difference. A lasting tilt gives each end half of it.
        of_one_direction = between_ends / np.sqrt(2) + of_assumed_k
        of_the_line = self.geometry.sense * between_ends / 2
        passing, lasting = np.sqrt(1 - _LASTING_SHARE), np.sqrt(_LASTING_SHARE)
        whole_site = np.zeros(count, dtype=np.int64)
        return sparse.hstack(
            [
                self._own(passing * of_one_direction),
                self._shared_by(self.geometry.line, lasting * of_the_line),
                self._shared_by(whole_site, lasting * of_assumed_k),
            ]
        )

    def _distance(self) -> Matrix:
        sigma = self.settings.sigma_of_distance(self.directions.mean.distance)
        return self._shared_by(self.geometry.line, self.partials.by_distance * sigma)

    def _gnss_heights(self) -> Matrix:
        """e_h,j − e_h,i, except along a baseline, which gives Δh by itself."""
        geometry = self.geometry
        end_less_start = incidence(np.maximum(geometry.start, 0), np.maximum(geometry.end, 0), len(self.stations))
        per_metre = self._own(self.partials.by_rise * np.isnan(geometry.sigma_baseline))
        return per_metre @ end_less_start @ _station_errors(self.stations, self.settings)

    def _set_up(self) -> Matrix:
        """The instrument's height and the prism's, and the Δh of a baseline where there is one."""
        of_two_heights = np.sqrt(2) * self.settings.sigma_setup
        sigma = np.hypot(np.nan_to_num(self.geometry.sigma_baseline), of_two_heights)
        return self._shared_by(self.geometry.line, self.partials.by_rise * self.geometry.sense * sigma)

    def _tie(self) -> Matrix:
        """The height difference of the short sight that ties an eccentric target."""
        mean, tie = self.directions.mean, self.geometry.tie
        from_angle = mean.sigma_zenith * mean.distance
        from_distance = self.settings.sigma_of_distance(mean.distance) * np.cos(mean.zenith)
        sigma = np.sqrt(from_angle**2 + from_distance**2 + self.settings.sigma_setup**2)
        return self._shared_by(tie, self.partials.by_rise * sigma[tie] * (tie >= 0))


def _scatter(directions: Directions) -> Array:
    """σ of each mean where repeated pointings show it, else 0."""
    return np.where(np.isnan(directions.scatter), 0.0, directions.mean.sigma_zenith)


def _station_errors(stations: Stations, settings: DeflectionSettings) -> Matrix:
    """L for the stations' heights. One placed by a baseline inherits the errors of its parents."""
    parent = look_up(stations.index(), stations.parent)
    sigma = filled(stations.sigma_height, settings.sigma_height * np.where(parent >= 0, np.sqrt(2), 1.0))
    rows = ancestors = np.arange(len(stations))
    all_rows, all_ancestors = [rows], [ancestors]
    for _ in range(len(stations)):
        has_parent = parent[ancestors] >= 0
        if not has_parent.any():
            break
        rows, ancestors = rows[has_parent], parent[ancestors[has_parent]]
        all_rows.append(rows)
        all_ancestors.append(ancestors)
    columns = np.concatenate(all_ancestors)
    return sparse.csr_matrix((sigma[columns], (np.concatenate(all_rows), columns)), shape=(len(stations),) * 2)
