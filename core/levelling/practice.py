"""The σ that the usual levels and staffs give.

They are reasoned allowances for work in the field, a little wider than makers state. They are no standard's figures.
"""

from __future__ import annotations

from dataclasses import replace
from enum import IntEnum

from ..units import MM
from .records import LevellingSettings


class LevelClass(IntEnum):
    """The level and its staff."""

    NOT_STATED = 0
    PRECISE = 1
    DIGITAL = 2
    BUILDERS = 3
    OWN = 4


#: The σ of a kilometre run once, in metres, and that of the staff's scale.
LEVEL_SIGMAS = {
    LevelClass.PRECISE: (0.4 * MM, 3e-6),
    LevelClass.DIGITAL: (1.5 * MM, 50e-6),
    LevelClass.BUILDERS: (3.5 * MM, 100e-6),
}


def sigma_of_single_run(of_double_run: float) -> float:
    """The σ of a kilometre run once, from that of the mean of a double run, which makers state."""
    return 2**0.5 * of_double_run


def tolerance_of_double_run(of_loop: float) -> float:
    """The tolerance by the one-way length, from that of a loop: out and back is a loop of twice the length."""
    return 2**0.5 * of_loop


def with_level(settings: LevellingSettings, level: LevelClass) -> LevellingSettings:
    """The settings with the σ of a class of level, and tolerances of 3 σ unless they have a named one."""
    if level not in LEVEL_SIGMAS:
        return settings
    sigma, staff = LEVEL_SIGMAS[level]
    settings = replace(settings, sigma_per_km=sigma, sigma_staff=staff)
    if settings.tolerance_name:
        return settings
    return replace(
        settings,
        closure_tolerance=3 * sigma,
        double_run_tolerance=tolerance_of_double_run(3 * sigma),
        closure_b=0.0,
    )
