"""How the deflection changes along a sight, which reciprocal angles mistake for refraction: (D11) and (D12)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..field import FieldModel
from ..pointings import Directions
from ..records import Array, Points
from .geometry import Geometry
from .records import DeflectionSettings, Stations
from .variation import change_for_relief, sigma_along

#: Where a sight is sampled: at its ends, then at the nodes of Gauss's quadrature. The rows of weights give θ at the
#: instrument less θ at the target, and the mean of θ along the sight less the mean of those two.
_NODES, _OF_NODES = np.polynomial.legendre.leggauss(4)
_ALONG = np.array([0.0, 1.0, *(_NODES + 1) / 2])
_WEIGHTS = np.array([[1.0, -1.0, *0 * _OF_NODES], [-0.5, -0.5, *_OF_NODES / 2]])
#: The RMS of the second over that of the first. (D7) would give 0.21, but the field is smoother in the air.
_SAG_PER_TURN = 0.1
#: Across a deep valley, the deflection changes so many times faster than it usually does in the Alps. Its floor may be
#: low and level, so the slopes and the heights of a survey count so many times over.
_DEEPEST, _CAUTION = 1.6, 3.0


@dataclass(frozen=True, eq=False)
class Curvature:
    """A row for each direction, in radians. Where no model tells them, they are 0, and their σ allows for that.

    ``turn`` is θ at the instrument less θ at the target. ``sag`` is the mean of θ along the sight less the mean of its
    two ends.
    """

    turn: Array
    sag: Array
    sigma_turn: Array
    sigma_sag: Array

    @classmethod
    def unknown(cls, directions: Directions, settings: DeflectionSettings, heights: Array | None = None) -> Curvature:
        """From the slopes of the sights, and the ``heights`` of their stations if these are known."""
        mean, change = directions.mean, settings.change
        # A short sight tells of a building, and not of the relief.
        rise, across = (
            np.nan_to_num(mean.distance * part(mean.zenith)) * directions.usable for part in (np.cos, np.sin)
        )
        if np.isnan(change):
            slope = np.sqrt(np.sum(rise**2) / max(np.sum(across**2), 1e4))
            heights = np.zeros(1) if heights is None else heights
            change = change_for_relief(_CAUTION * np.array([slope]), _CAUTION * heights, _DEEPEST)
        sigma, nothing = sigma_along(change, np.nan_to_num(mean.distance)), np.zeros(len(mean))
        return cls(nothing, nothing, sigma, _SAG_PER_TURN * sigma)


def find_curvature(
    stations: Stations,
    directions: Directions,
    geometry: Geometry,
    settings: DeflectionSettings,
    field: FieldModel | None,
) -> Curvature:
    """The model serves each sight of which it leaves less unknown than there is."""
    rows = np.flatnonzero(geometry.linked)
    plain = Curvature.unknown(directions, settings, stations.height[geometry.start[rows]] if len(rows) else None)
    if field is None or not len(rows):
        return plain
    found, sigma = _modelled(field, stations, geometry.start[rows], geometry.end[rows], geometry.azimuth[rows])
    value, sigmas = np.zeros((2, len(plain.turn))), np.array([plain.sigma_turn, plain.sigma_sag])
    is_better = sigma[0] < plain.sigma_turn[rows]
    value[:, rows[is_better]], sigmas[:, rows[is_better]] = found[:, is_better], sigma[:, is_better]
    return Curvature(*value, *sigmas)


def _modelled(field: FieldModel, stations: Stations, start: Array, end: Array, azimuth: Array) -> tuple[Array, Array]:
    """The turn and the sag of each sight, and their σ. Both ways along a line share its samples."""
    used, ends = np.unique(np.sort([start, end], axis=0), return_inverse=True)
    lines, line = np.unique(ends.reshape(2, -1), axis=1, return_inverse=True)
    marks = field.altitudes(stations.take(used), stations.height[used])
    height = np.where(np.isnan(marks.height), field.ground(marks.longitude, marks.latitude), marks.height)
    first, second = np.array([*field.window.to_plane(marks.longitude, marks.latitude), height])[:, lines].swapaxes(0, 1)
    east, north, up = (first[..., None] + _ALONG[2:] * (second - first)[..., None]).reshape(3, -1)
    on_ground = field.deflection(marks)
    aloft = field.deflection(Points(np.full(len(up), ""), *field.window.to_geographic(east, north), up), aloft=True)

    inner = len(used) + np.arange(len(up)).reshape(lines.shape[1], -1)
    samples = np.column_stack([lines.T, inner])
    covariance = on_ground.budget.joined(aloft.budget).covariance(samples[:, :, None], samples[:, None])
    xi, eta = (np.append(*own)[samples] @ _WEIGHTS.T for own in ((on_ground.xi, aloft.xi), (on_ground.eta, aloft.eta)))
    line = line.ravel()
    value = xi[line].T * np.cos(azimuth) + eta[line].T * np.sin(azimuth)
    value[0] *= np.where(start < end, 1.0, -1.0)
    return value, np.sqrt(np.abs(np.einsum("wi,lij,wj->wl", _WEIGHTS, covariance, _WEIGHTS)))[:, line]
