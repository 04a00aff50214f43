"""Other sights of a site, corrected for a known deflection."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..ellipsoid import centre, geodesic, radius_in_azimuth
from ..errors import raise_problems
from ..flags import Flags
from ..geoid import GeoidSample
from ..i18n import tr
from ..pointings import Directions, Pointings, reduce_to_directions
from ..records import Array, filled, look_up
from .combination import Combined
from .geometry import complete_stations
from .records import DeflectionSettings, Refraction, Stations
from .solution import Deflection
from .survey import DeflectionResult
from .triangle import rise_and_angle
from .variation import ALPINE_CHANGE, sigma_of_change


@dataclass(frozen=True, eq=False)
class CorrectedSights:
    """A row for each direction: ζ from the ellipsoid's normal, Δh between the marks, and the arc on the ellipsoid.

    ``theta``, ``rise_effect`` and ``arc_effect`` are what the deflection added to each.
    """

    directions: Directions
    start: Array
    azimuth: Array
    theta: Array
    sigma_theta: Array
    zenith: Array
    sigma_zenith: Array
    rise: Array
    sigma_rise: Array
    rise_effect: Array
    arc: Array
    sigma_arc: Array
    arc_effect: Array
    flags: Flags


def correct_sights(
    stations: Stations,
    pointings: Pointings,
    deflection: Deflection | DeflectionResult | GeoidSample | Combined,
    settings: DeflectionSettings | None = None,
) -> CorrectedSights:
    """Correct one-way sights for the deflection and for refraction, with the given k.

    Each starts from a station. Its azimuth is the row's own, or comes from the target's coordinates.
    ``deflection`` is one for the whole site, a survey of these stations, or what `model_at_stations` or `combine`
    gives.

    :return: Zenith angles from the normal in radians, and height differences and arcs in metres, each with its σ.
    :raises InputError: If a sight has no station or no azimuth.
    """
    settings = settings or DeflectionSettings()
    directions = reduce_to_directions(pointings, settings)
    mean = directions.mean
    start, end = look_up(complete_stations(stations), mean.station), look_up(stations.index(), mean.target)
    raise_problems(mean.problems(start < 0, "station", tr("This is not a station with coordinates and a height.")))
    longitude, latitude = np.append(stations.longitude, np.nan), np.append(stations.latitude, np.nan)
    azimuth = filled(mean.azimuth, geodesic(longitude[start], latitude[start], longitude[end], latitude[end])[0])
    message = tr("The azimuth is unknown. Give it, or add the target's coordinates to the stations.")
    raise_problems(mean.problems(np.isnan(azimuth), "azimuth", message))

    theta, sigma_theta = theta_along(deflection, start, azimuth)
    # Free the angle of refraction, which gives ζ*. Then ζ = ζ* + θ, and the triangle is solved from each.
    radius = radius_in_azimuth(latitude[start], azimuth)
    centre_radius = radius + stations.height[start] + mean.instrument_height
    lever = rise_and_angle(mean.zenith, mean.distance, centre_radius)[1] / 2
    sigma_angle = np.hypot(mean.sigma_zenith, directions.sigma_index)
    if settings.refraction is Refraction.CORRECTED:
        true_zenith, sigma_true = mean.zenith, np.full(len(mean), settings.sigma_corrected)
    else:
        true_zenith, sigma_true = mean.zenith + mean.k * lever, np.hypot(sigma_angle, mean.sigma_k * lever)
    zenith, sigma_zenith = true_zenith + theta, np.hypot(sigma_true, sigma_theta)
    plain_rise, plain_angle = rise_and_angle(true_zenith, mean.distance, centre_radius)
    rise, angle = rise_and_angle(zenith, mean.distance, centre_radius)
    lateral, along = sigma_zenith * mean.distance, settings.sigma_of_distance(mean.distance)
    of_optical_rise = np.hypot(lateral * np.sin(zenith), along * np.cos(zenith))
    flags = Flags(len(mean))
    flags.merge(directions.flags)
    flags.add("undetermined", np.isnan(theta))
    return CorrectedSights(
        directions=directions,
        start=start,
        azimuth=azimuth,
        theta=theta,
        sigma_theta=sigma_theta,
        zenith=zenith,
        sigma_zenith=sigma_zenith,
        rise=rise + mean.instrument_height - mean.target_height,
        sigma_rise=np.hypot(of_optical_rise, np.sqrt(2) * settings.sigma_setup),
        rise_effect=rise - plain_rise,
        arc=radius * angle,
        sigma_arc=np.hypot(lateral * np.cos(zenith), along * np.sin(zenith)),
        arc_effect=radius * (angle - plain_angle),
        flags=flags,
    )


def theta_along(
    deflection: Deflection | DeflectionResult | GeoidSample | Combined, start: Array, azimuth: Array
) -> tuple[Array, Array]:
    """θ and its σ at the stations ``start``."""
    if isinstance(deflection, Deflection):
        return deflection.along(azimuth)
    if isinstance(deflection, Combined):
        return deflection.along(azimuth, start)
    if isinstance(deflection, DeflectionResult):
        return _from_survey(deflection, start, azimuth)
    return deflection.along(azimuth, start), deflection.sigma[start]


def _from_survey(result: DeflectionResult, start: Array, azimuth: Array) -> tuple[Array, Array]:
    """θ and its σ from each station's own deflection, or else from the site's, which holds less well further away."""
    theta, sigma = np.full((2, len(start)), np.nan)
    if result.site is None:
        return theta, sigma
    stations, surveyed = result.stations, result.stations.take(np.unique(result.geometry.start[result.used]))
    away = geodesic(stations.longitude, stations.latitude, *np.array(centre(surveyed.longitude, surveyed.latitude)))[1]
    for station in np.unique(start).tolist():
        rows = start == station
        theta[rows], sigma[rows] = result.by_station.get(station, result.site).along(azimuth[rows])
        if station not in result.by_station:
            change = ALPINE_CHANGE if np.isnan(result.change) else result.change
            sigma[rows] = np.hypot(sigma[rows], sigma_of_change(change, away[station]))
    return theta, sigma
