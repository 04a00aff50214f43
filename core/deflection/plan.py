"""What a survey would give, before it is made."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..defaults import SETS
from ..ellipsoid import MEAN_RADIUS, geodesic, radius_in_azimuth
from ..errors import raise_problems
from ..field import FieldModel
from ..i18n import tr
from ..pointings import Pointings
from ..records import Array, filled, look_up
from .geometry import complete_stations
from .records import DeflectionSettings, Formula, Refraction, Stations
from .reference import model_at_stations
from .survey import DeflectionResult, compute_deflection


def plan_sights(
    stations: Stations,
    lines: Pointings | Sequence[tuple[str, str]],
    settings: DeflectionSettings | None = None,
    sets: int = SETS,
    field: FieldModel | None = None,
) -> DeflectionResult:
    """What error-free sights along the lines would give, in ``sets`` sets of two faces: its σ and its reliability.

    Lines are sighted both ways, unless the settings give k. A station without a height stands on the
    terrain of the ``field`` model, or else gets the mean height.

    :param lines: Pairs of station names, or pointings whose values are ignored.
    :return: A result like a survey's, of which the σ and the reliability count. Nothing tests what is in view.
    :raises InputError: If a line ends on no station.
    """
    settings = replace(
        settings or DeflectionSettings(),
        formula=Formula.EXACT,
        skip_unknown=False,
        both_faces=True,
        scale_correction=0.0,
        constant_correction=0.0,
    )
    if not isinstance(lines, Pointings):
        first, second = np.array(lines, dtype=object).reshape(-1, 2).T
        lines = Pointings(first, second, *np.full((4, len(first)), np.nan))
    stations = _with_heights(stations, field)
    known = complete_stations(stations)
    message = tr("Unknown station. Add it to the stations, or correct the name.")
    raise_problems(
        lines.problems(look_up(known, lines.station) < 0, "station", message)
        + lines.problems(look_up(known, lines.target) < 0, "target", message)
    )
    if settings.refraction is not Refraction.GIVEN:
        lines = lines.joined(replace(lines, station=lines.target, target=lines.station))
    lines = lines.take(list({ends: row for row, ends in enumerate(zip(lines.station, lines.target))}.values()))
    simulated = _error_free_sights(stations, lines, settings, sets, field)
    return compute_deflection(stations, simulated, settings, field=field)


def _with_heights(stations: Stations, field: FieldModel | None) -> Stations:
    if field:
        place = stations.longitude, stations.latitude
        stations = replace(
            stations, height=filled(stations.height, field.ground(*place) + field.geoid.bilinear(*place))
        )
    heights = stations.height[~np.isnan(stations.height)]
    return replace(stations, height=filled(stations.height, heights.mean() if len(heights) else 0.0))


def _error_free_sights(
    stations: Stations, lines: Pointings, settings: DeflectionSettings, sets: int, field: FieldModel | None
) -> Pointings:
    """What an instrument at each mark would read, with the σ of the mean of the sets."""
    known = complete_stations(stations)
    start, end = stations.take(look_up(known, lines.station)), stations.take(look_up(known, lines.target))
    azimuth, length = geodesic(start.longitude, start.latitude, end.longitude, end.latitude)
    radius = radius_in_azimuth(start.latitude, azimuth)
    angle = length / radius
    across, up = (radius + end.height) * np.sin(angle), (radius + end.height) * np.cos(angle) - radius - start.height
    corrected = settings.refraction is Refraction.CORRECTED
    zero = np.zeros(len(lines))
    simulated = replace(
        lines,
        instrument_height=zero,
        target_height=zero,
        distance=np.hypot(across, up),
        zenith=np.arctan2(across, up) - (0.0 if corrected else settings.k) * angle / 2,
        sigma_zenith=zero + (np.nan if corrected else max(settings.sigma_pointing / np.sqrt(2 * sets), 2e-8)),
        k=zero + settings.k,
    )
    if field:
        theta = model_at_stations(field, stations).along(azimuth, look_up(known, lines.station))
        simulated = replace(simulated, zenith=simulated.zenith - theta)
    return simulated


def expected_sigma(length: Array, settings: DeflectionSettings | None = None, sets: int = SETS) -> dict[str, Array]:
    """σθ of a level line by its length: the ``height``, ``zenith`` and ``refraction`` parts, and the ``total``.

    :param length: Horizontal lengths, in metres.
    :param sets: The sets of two faces.
    :return: An array for each part, in radians. They are the terms of (D5) for one line alone.
    """
    settings = settings or DeflectionSettings()
    height = np.sqrt(2) * np.hypot(settings.sigma_height, settings.sigma_setup) / length
    lever, zenith = length / MEAN_RADIUS / 2, settings.sigma_pointing / np.sqrt(2 * sets)
    if settings.refraction is Refraction.GIVEN:
        refraction = settings.sigma_k * lever
    elif settings.refraction is Refraction.CORRECTED:
        zenith, refraction = settings.sigma_corrected, 0 * lever
    else:
        zenith, refraction = zenith / np.sqrt(2), settings.sigma_asymmetry * lever / 2
    total = np.sqrt(height**2 + zenith**2 + refraction**2)
    return {"height": height, "zenith": np.full(len(length), zenith), "refraction": refraction, "total": total}
