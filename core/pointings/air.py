"""What the air does to a pointing: the scale of its distance, and the bend of its ray."""

from __future__ import annotations

from typing import Callable

from ..errors import InputError
from ..i18n import tr
from ..units import ZERO_CELSIUS


def atmospheric_correction(pressure: float, temperature: float, humidity: float = 0.6) -> float:
    """The scale to add to a distance that was measured with 0 ppm set, for a pressure in Pa and a temperature in K.

    It is the formula for a red laser in Leica's *TPS1200 User Manual*, "Scale Correction", which is nil at 12 °C,
    1 013.25 hPa and 60 % humidity. Instruments with another reference air differ by up to 10 ppm.

    It is (D4) of docs/methods.md. ``humidity`` runs from 0 to 1, and the result is a ratio: 1e-6 is 1 ppm.
    """
    check_air(pressure, temperature)
    celsius = temperature - ZERO_CELSIUS
    vapour = humidity * 10 ** (7.5 * celsius / (237.3 + celsius) + 0.7857)
    return 1e-6 * (285.93 - (0.29493 * pressure / 100 - 0.04126 * vapour) * ZERO_CELSIUS / temperature)


def check_air(pressure: float, temperature: float) -> None:
    """Raise `InputError` unless a pressure in Pa and a temperature in K are those of the air on a site."""
    if not (2e4 <= pressure <= 1.2e5 and 200 <= temperature <= 340):
        raise InputError(
            tr(
                "{pressure:.0f} hPa and {temperature:.0f} °C are not those of the air on a site. Check their units.",
                pressure=pressure / 100,
                temperature=temperature - ZERO_CELSIUS,
            )
        )


def refraction_coefficient(gradient: float, pressure: float, temperature: float) -> float:
    """The coefficient of refraction k, by (D3) of docs/methods.md.

    The source is Hirt and others, "Monitoring of the refraction coefficient in the lower atmosphere" (2010).

    :param gradient: The vertical gradient of temperature along the ray, in K/m.
    :param pressure: In Pa.
    :param temperature: In K.
    :raises InputError: If the pressure or the temperature is not that of air in these units.
    """
    check_air(pressure, temperature)
    hectopascals = pressure / 100
    # At −0.0343 K/m, the air is as dense above as below, and a ray is straight.
    above_straight_ray = gradient + 0.0343
    return 503 * hectopascals / temperature**2 * above_straight_ray


def k_by_gradient(pressure: float, temperature: float, sigma_gradient: float) -> tuple[Callable[[float], float], float]:
    """`refraction_coefficient` as a function of the gradient alone, and the σ that it gives k."""

    def k_of(gradient: float) -> float:
        return refraction_coefficient(gradient, pressure, temperature)

    return k_of, k_of(sigma_gradient) - k_of(0.0)


def standard_pressure(height: float) -> float:
    """The pressure in Pa at a height in metres, in the standard atmosphere of ISO 2533."""
    return 101325 * (1 - 2.25577e-5 * height) ** 5.25588
