"""Units. Multiply by a constant to get SI, divide to leave it."""

from __future__ import annotations

import math
from enum import IntEnum

GON = math.pi / 200
CC = GON * 1e-4
DEGREE = math.pi / 180
ARCSECOND = DEGREE / 3600
MIL = math.pi / 3200
MM = 1e-3
FOOT = 0.3048
US_FOOT = 1200 / 3937
MGAL = 1e-5
#: 0 °C, in kelvins.
ZERO_CELSIUS = 273.15
#: The SI value of each unit that a setting or an output field may have. Degrees of position stay as they are.
UNIT_VALUES = {
    **dict.fromkeys(["", "m", "°", "m/s²", "°C"], 1.0),
    **dict.fromkeys(["mm", "mm/√km", "mm/a"], MM),
    **dict.fromkeys(["mGal", "mGal/m"], MGAL),
    **dict.fromkeys(["ppm", "mm/km"], 1e-6),
    "gon": GON,
    "cc": CC,
    "%": 0.01,
    "hPa": 100.0,
    "mm/km²": 1e-9,
    "cc/mm": CC / MM,
    "cc/km": CC / 1000,
}
#: Half-width of a 95 % interval, in standard deviations.
COVERAGE_95 = 1.96
#: Semi-axis of a 95 % ellipse, in standard deviations: the root of χ²(2).
ELLIPSE_95 = math.sqrt(-2 * math.log(0.05))
#: No geoid lies farther from the ellipsoid, in metres.
MOST_GEOID_HEIGHT = 110.0
#: Gravity on the Earth's surface, from the highest summit to the poles, in m/s².
GRAVITY_RANGE = (9.75, 9.84)
#: m/s², Gal, mGal, µm/s², µGal and nm/s².
_GRAVITY_UNITS = (1.0, 1e-2, 1e-5, 1e-6, 1e-8, 1e-9)


class AngleUnit(IntEnum):
    """How angles are written."""

    GON = 0
    DEGREES = 1
    DMS = 2

    def to_radians(self, value: float) -> float:
        """NaN for a DDD.MMSS whose minutes or seconds reach 60."""
        if self is not AngleUnit.DMS:
            return value * (GON if self is AngleUnit.GON else DEGREE)
        # Integer arithmetic, because 90.30 is stored as 90.2999… and would read as 29′ 99.99″.
        degrees, rest = divmod(round(abs(value) * 1e10), 10**10)
        minutes, seconds = divmod(rest, 10**8)
        if minutes >= 60 or seconds >= 60 * 10**6:
            return math.nan
        return math.copysign(degrees + minutes / 60 + seconds / 3.6e9, value) * DEGREE

    def from_radians(self, angle: float) -> float:
        """The inverse of `to_radians`."""
        if self is not AngleUnit.DMS:
            return angle / (GON if self is AngleUnit.GON else DEGREE)
        minutes, seconds = divmod(round(abs(angle) / ARCSECOND * 1e6), 60 * 10**6)
        return math.copysign(minutes // 60 + minutes % 60 / 100 + seconds / 1e10, angle)

    @property
    def small(self) -> float:
        """The unit of small angles that goes with it: cc or arcsecond."""
        return CC if self is AngleUnit.GON else ARCSECOND


def gravity_in_si(value: float) -> float:
    """Surface gravity in m/s², its unit told by its magnitude; NaN if no unit explains it."""
    for unit in _GRAVITY_UNITS:
        if GRAVITY_RANGE[0] <= value * unit <= GRAVITY_RANGE[1]:
            return value * unit
    return math.nan


def differ_by_feet(first: float, second: float) -> bool:
    """Whether two measures of one height difference, of a metre or more, are as a foot to a metre within 3 %."""
    small, large = sorted((first, second), key=abs)
    return abs(small) > 1 and abs(large * FOOT / small - 1) < 0.03
