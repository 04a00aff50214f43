"""Normal gravity of GRS80, in closed form (Heiskanen and Moritz, *Physical Geodesy*, section 2-8)."""

from __future__ import annotations

import math

import numpy as np

from .ellipsoid import ECCENTRICITY_SQUARED, SEMIMAJOR_AXIS, SEMIMINOR_AXIS
from .records import Array

GEOCENTRIC_GRAVITATIONAL_CONSTANT = 3.986005e14
ANGULAR_VELOCITY = 7.292115e-5

_FOCAL_SQUARED = SEMIMAJOR_AXIS**2 * ECCENTRICITY_SQUARED
_RATIO = math.sqrt(_FOCAL_SQUARED) / SEMIMINOR_AXIS
# q₀ and q′ are summed as series: their closed forms lose five digits to cancellation.
_Q0 = sum(2 * n * (-1) ** (n + 1) * _RATIO ** (2 * n + 1) / ((2 * n + 1) * (2 * n + 3)) for n in range(1, 10))
_SPIN = ANGULAR_VELOCITY**2 * SEMIMAJOR_AXIS**2 * math.sqrt(_FOCAL_SQUARED) / _Q0
_BLOCK = 8192  # the temporaries of one block stay in the processor's cache


def normal_gravity(latitude: Array | float, height: Array | float) -> Array:
    """γ in m/s², at a latitude in degrees and a height in metres. Good to 1e-9 m/s² from −400 to 9 000 m."""
    latitudes, heights = np.broadcast_arrays(np.asarray(latitude, dtype=float), np.asarray(height, dtype=float))
    gravity = np.empty(latitudes.size)
    flat_latitudes, flat_heights = latitudes.ravel(), heights.ravel()
    for start in range(0, gravity.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        gravity[block] = _closed_form(flat_latitudes[block], flat_heights[block])
    return gravity.reshape(latitudes.shape)


def _closed_form(latitude: Array, height: Array) -> Array:
    sine_squared = np.sin(np.radians(latitude)) ** 2
    prime_vertical = SEMIMAJOR_AXIS / np.sqrt(1 - ECCENTRICITY_SQUARED * sine_squared)
    z_squared = (prime_vertical * (1 - ECCENTRICITY_SQUARED) + height) ** 2 * sine_squared
    excess = (prime_vertical + height) ** 2 * (1 - sine_squared) + z_squared - _FOCAL_SQUARED
    # Ellipsoidal-harmonic coordinates: u, the semiminor axis through the point, and β, the reduced latitude.
    u_squared = 0.5 * (excess + np.sqrt(excess**2 + 4 * _FOCAL_SQUARED * z_squared))
    sin_beta_squared = z_squared / u_squared
    major_squared = u_squared + _FOCAL_SQUARED
    x = _FOCAL_SQUARED / u_squared
    q_prime = x * (2 / 5 - x * (6 / 35 - x * (2 / 21 - x * (2 / 33 - x * 6 / 143))))
    attraction = (GEOCENTRIC_GRAVITATIONAL_CONSTANT + _SPIN * q_prime * (sin_beta_squared / 2 - 1 / 6)) / major_squared
    centrifugal = ANGULAR_VELOCITY**2 * np.sqrt(u_squared) * (1 - sin_beta_squared)
    return (attraction - centrifugal) * np.sqrt(major_squared / (u_squared + _FOCAL_SQUARED * sin_beta_squared))


def normal_gradient(latitude: Array | float, height: Array | float) -> Array:
    """γ′, the change of normal gravity with height, in s⁻²."""
    return (normal_gravity(latitude, height + 50.0) - normal_gravity(latitude, height - 50.0)) / 100


def mean_normal_gravity(latitude: Array | float, height: Array | float) -> Array:
    """Mean of γ from the ellipsoid to ``height``, in m/s². Two-point Gauss quadrature holds at 0 and below."""
    offset = 0.5 / math.sqrt(3)
    return (normal_gravity(latitude, height * (0.5 - offset)) + normal_gravity(latitude, height * (0.5 + offset))) / 2
