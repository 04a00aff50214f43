"""Gross errors that one sight or one pair gives away, with their likely cause."""

from __future__ import annotations

import numpy as np

from ..flags import Flags
from ..i18n import tr
from ..pointings import Pointings
from ..records import Array
from ..units import CC, DEGREE, GON, AngleUnit
from .geometry import Geometry
from .records import DeflectionSettings

#: About the largest deflection on Earth, in the Himalaya (100″).
MAX_DEFLECTION = 300 * CC
#: Sights through air with a larger |k| cannot give a deflection.
MAX_K = 2.0
#: How many σ a value must lie beyond a limit to be called a blunder.
MARGIN = 4.0
#: An atmospheric correction that is left out at 4 000 m is 110 ppm, and twice that with the wrong sign.
_MAX_SCALE = 250e-6
#: On a short sight, a few millimetres of taping make any k. Less than this is no gross error, in metres.
_MIN_GAP = 0.02


def flag_impossible_k(flags: Flags, rows: Array, k: Array, sigma_k: Array, levers: Array) -> None:
    """Flag the ``rows`` whose k is impossible. ``levers`` is the height, in metres, that a k of 1 stands for."""
    for index in np.flatnonzero((np.abs(k) > MAX_K + MARGIN * sigma_k) & (np.abs(k) * levers > _MIN_GAP)):
        note = tr(
            "Impossible k = {k:.1f}: the two directions disagree by {gap:.3f} m. "
            "Check the prism and instrument heights.",
            k=float(k[index]),
            gap=float(abs(k[index]) * levers[index]),
        )
        flags.add("blunder", rows[index], note)


def flag_directions(
    flags: Flags, mean: Pointings, geometry: Geometry, theta: Array, limit: Array, settings: DeflectionSettings
) -> Array:
    """Flag a θ beyond ``limit``, and a distance that contradicts the coordinates. Gives the mask of the former."""
    gross = np.abs(theta) > limit
    # A wrong height changes only the first of these gaps, and a wrong angle only the second.
    common = _common_scale(mean, geometry) * mean.distance
    in_space = mean.distance - common - geometry.chord
    in_plan = mean.distance - common - geometry.across / np.sin(mean.zenith)
    allowed = (
        settings.distance_tolerance + 2e-5 * mean.distance + np.where(geometry.tie >= 0, mean.distance[geometry.tie], 0)
    )
    too_long = (np.abs(in_space) > allowed) & (np.abs(in_plan) > allowed) & ~flags["kept"]
    for row in np.flatnonzero(gross | too_long):
        note = _misread_angle(mean.zenith[row], theta[row], limit[row]) if gross[row] else ""
        if not note and too_long[row]:
            note = tr(
                "The slope distance is {gap:+.3f} m from what the coordinates give. Check it, the names and the CRS.",
                gap=float(in_space[row] + common[row]),
            )
        flags.add("blunder", row, note or height_note(theta[row], geometry.across[row]))
    return gross


def _common_scale(mean: Pointings, geometry: Geometry) -> float:
    """The scale that the distances share, if the air can explain it. It is no blunder, and is tested on its own."""
    scales = (1 - geometry.chord / mean.distance)[geometry.linked & (geometry.tie < 0)]
    typical = float(np.median(scales)) if len(scales) else 0.0
    return typical if abs(typical) < _MAX_SCALE else 0.0


def height_note(theta: float, across: float) -> str:
    """The cause to give for an impossible θ that no misread angle explains."""
    return tr(
        "θ would be {theta:.0f} cc, or {height:.3f} m of height. Check the prism, instrument and GNSS heights.",
        theta=float(theta / CC),
        height=float(abs(theta) * across),
    )


def _misread_angle(zenith: float, theta: float, limit: float) -> str:
    in_gon, in_degrees = zenith / GON, zenith / DEGREE
    readings = (
        (in_gon * DEGREE, tr("The angles seem to be in degrees, not gon. Change the angle unit.")),
        (in_degrees * GON, tr("The angles seem to be in gon, not degrees. Change the angle unit.")),
        (AngleUnit.DMS.to_radians(in_gon), tr("The angles seem to be in degrees, as DDD.MMSS. Change the angle unit.")),
        (
            AngleUnit.DMS.to_radians(in_degrees),
            tr("The angles seem to be in degrees, as DDD.MMSS. Change the angle unit."),
        ),
        (
            AngleUnit.DMS.from_radians(zenith) * DEGREE,
            tr("The angles seem to be decimal degrees. Change the angle unit."),
        ),
        (
            AngleUnit.DMS.from_radians(zenith) * GON,
            tr("The angles seem to be in gon, not degrees. Change the angle unit."),
        ),
        (np.pi / 2 - zenith, tr("This seems to be an elevation angle. Give the zenith angle.")),
        (np.pi - zenith, tr("The station and the target seem to be swapped.")),
    )
    # A reading must explain nearly all of the error, or a wrong height could pass for it by chance.
    close = min(limit, abs(theta) / 10)
    return next((note for angle, note in readings if abs(zenith + theta - angle) < close), "")
