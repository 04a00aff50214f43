"""How the deflection varies from station to station: what is expected, and how large the rest may be."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..field import FieldDeflection
from ..field.window import Window
from ..records import Array
from ..units import CC
from .records import Stations

#: In the Alps, the component across a line differs by this between ends 1 km apart (RMS). See docs/validation.md.
ALPINE_CHANGE = 9 * CC
#: The variance of that difference grows as the distance to this power.
_POWER = 1.4
#: Sights this steep, or stations this high in metres, stand in mountains. A plain has this share of their change.
_ALPINE_SLOPE, _ALPINE_HEIGHT, _PLAIN_SHARE = 0.13, 1500.0, 0.25
_KILOMETRE = 1000.0


@dataclass(frozen=True, eq=False)
class Variation:
    """The deflection at some stations, up to a constant, as vectors of ξ₁, η₁, ξ₂, η₂… in radians.

    It is ``expected``, plus a random signal whose ``covariance`` holds for differences between stations. ``change``
    is the RMS of the signal's difference across a line of 1 km. It is NaN where the field model is used.
    """

    expected: Array
    covariance: Array
    change: float


def change_for_relief(slopes: Array, heights: Array, most: float = 1.0) -> float:
    """The change over 1 km that suits a site, given the slopes of its sights and the heights of its stations.

    It is at ``most`` so many times the Alpine one.
    """
    steepness = np.sqrt(np.mean(slopes**2)) / _ALPINE_SLOPE
    return ALPINE_CHANGE * float(np.clip(max(steepness, heights.mean() / _ALPINE_HEIGHT), _PLAIN_SHARE, most))


def sigma_of_change(change: float, distance: Array) -> Array:
    """The RMS difference of either component over a distance, in any direction."""
    return change * np.sqrt((1 + _POWER / 2) * (distance / _KILOMETRE) ** _POWER)


def sigma_along(change: float, distance: Array) -> Array:
    """The RMS difference of the component along a line, between its ends."""
    return change * np.sqrt((1 + _POWER) * (distance / _KILOMETRE) ** _POWER)


def site_plane(stations: Stations) -> tuple[Window, Array]:
    """A plane on the first station, and each station's north, east and height on it, in metres."""
    plane = Window(float(stations.longitude[0]), float(stations.latitude[0]), 1.0, 1, 1)
    east, north = plane.to_plane(stations.longitude, stations.latitude)
    return plane, np.column_stack([north, east, stations.height])


def signal_covariance(position: Array, change: float) -> Array:
    """Equation (D7), for rows of north, east and height.

    The deflection is the gradient of a potential, so it changes faster along a line than across it. With d the
    horizontal offset and r the distance in space, the difference has the covariance c² (r/1 km)ᵖ (I + p d dᵀ/r²).
    """
    north, east, up = ((axis[:, None] - axis) / _KILOMETRE for axis in position.T)
    squared = north**2 + east**2 + up**2
    across = change**2 * squared ** (_POWER / 2)
    along = _POWER * across / np.maximum(squared, 1e-18)
    difference = np.empty((2 * len(position), 2 * len(position)))
    difference[::2, ::2], difference[1::2, 1::2] = across + along * north**2, across + along * east**2
    difference[::2, 1::2] = difference[1::2, ::2] = along * north * east
    return -difference / 2


def variation_of(stations: Stations, change: float, modelled: FieldDeflection | None = None) -> Variation:
    """The variation at these stations. The field model serves if it leaves less of it unknown than there is."""
    plain = Variation(np.zeros(2 * len(stations)), signal_covariance(site_plane(stations)[1], change), change)
    if modelled is None:
        return plain
    everyone = np.arange(len(stations))
    covariance = np.kron(modelled.budget.covariance(everyone[:, None], everyone), np.eye(2))
    if _mean_difference(covariance) > _mean_difference(plain.covariance):
        return plain
    return Variation(np.column_stack([modelled.xi, modelled.eta]).ravel(), covariance, np.nan)


def _mean_difference(covariance: Array) -> float:
    """Half the mean variance of the difference of a component between two stations."""
    return float(np.diag(covariance).mean() - (covariance[::2, ::2].mean() + covariance[1::2, 1::2].mean()) / 2)
