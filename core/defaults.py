"""The default and the range of each setting, declared once for the library, the dock and Processing.

QGIS reads this module when it starts, so it needs nothing but the standard library.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, fields
from enum import Enum
from typing import Any

from .errors import InputError
from .i18n import mark, tr
from .units import UNIT_VALUES


@dataclass(frozen=True)
class Setting:
    """A number, in the ``unit`` that users know it by. If its ``default`` is NaN, it may be left open."""

    default: float
    unit: str
    maximum: float
    minimum: float = 0.0

    @property
    def factor(self) -> float:
        """From its unit to that of the library."""
        return UNIT_VALUES.get(self.unit, 1.0)

    def field(self) -> Any:
        """A field of a class of settings, which `check_settings` holds to this range."""
        return field(default=self.default * self.factor, metadata={"setting": self})

    def check(self, name: str, value: float) -> None:
        """Raise `InputError` if a value, in the library's units, is out of range."""
        low, high = self.minimum * self.factor, self.maximum * self.factor
        if low <= value <= high or (math.isnan(value) and math.isnan(self.default)):
            return
        if not self.minimum and not value >= 0:
            raise InputError(tr("The setting {name} is {value}. It must be 0 or more.", name=name, value=value))
        message = tr(
            "The setting {name} is {value}, outside {low:.3g} to {high:.3g}.",
            name=name,
            value=value,
            low=float(low),
            high=float(high),
        )
        if self.factor != 1:
            remedy = tr(
                "The library takes radians, metres and plain ratios. If you mean {value} {unit}, write {value} * {by}.",
                value=value,
                unit=self.unit,
                by=_CONSTANTS[self.unit],
            )
            message += " " + remedy
        raise InputError(message)


def check_settings(settings: Any) -> None:
    """Raise `InputError` on the first field of a class of settings that is out of its range.

    Flags and choices that were given as numbers get their own type.
    """
    for declared in fields(settings):
        if setting := declared.metadata.get("setting"):
            setting.check(declared.name, getattr(settings, declared.name))
        elif isinstance(declared.default, int):  # a flag or a choice, for which “no” would count as yes
            kind, given = type(declared.default), getattr(settings, declared.name)
            allowed: list[Any] = list(kind) if issubclass(kind, Enum) else [False, True]
            if given not in allowed:
                names = ", ".join(
                    f"{kind.__name__}.{one.name}" if isinstance(one, Enum) else str(one) for one in allowed
                )
                raise InputError(
                    tr(
                        "The setting {name} is “{value}”. Give one of: {wanted}.",
                        name=declared.name,
                        value=given,
                        wanted=names,
                    )
                )
            object.__setattr__(settings, declared.name, kind(given))


_CONSTANTS = {"cc": "CC", "mm": "MM", "mm/√km": "MM", "ppm": "1e-6"}

# Deflection. `DeflectionSettings` says what each one is.
SIGMA_POINTING = Setting(1.5, "cc", maximum=1000)
SIGMA_CORRECTED = Setting(3.0, "cc", maximum=1000)
SIGMA_INDEX = Setting(20.0, "cc", maximum=1000)
SIGMA_ASYMMETRY = Setting(0.09, "", maximum=20)
SIGMA_DISTANCE = Setting(0.6, "mm", maximum=150)
SIGMA_SCALE = Setting(1.0, "ppm", maximum=1000)
SIGMA_HEIGHT = Setting(3.5, "mm", maximum=500)
SIGMA_SETUP = Setting(0.5, "mm", maximum=150)
SIGMA_RADIUS = Setting(1000.0, "m", maximum=1e6)
DISTANCE_TOLERANCE = Setting(0.1, "m", maximum=1e6)
K = Setting(0.13, "", maximum=20, minimum=-20)
SIGMA_K = Setting(0.5, "", maximum=20)
SCALE_CORRECTION = Setting(0.0, "ppm", maximum=2000, minimum=-2000)
CONSTANT_CORRECTION = Setting(0.0, "mm", maximum=200, minimum=-200)
CHANGE = Setting(math.nan, "cc", maximum=200)
TEMPERATURE = Setting(15.0, "°C", maximum=60, minimum=-70)
SIGMA_GRADIENT = Setting(0.05, "K/m", maximum=5)
#: The sets of two faces that a plan counts on.
SETS = 3

# Network. `NetworkSettings` says what each one is.
SIGMA_CENTRING = Setting(0.2, "mm", maximum=150)
SIGMA_AZIMUTH = Setting(15.0, "cc", maximum=1e4)
LOCAL_LEVEL = Setting(math.nan, "m", maximum=9500, minimum=-4000)

# Levelling. `LevellingSettings` says what each one is.
SIGMA_PER_KM = Setting(1.0, "mm/√km", maximum=150)
SIGMA_STAFF = Setting(10.0, "ppm", maximum=2000)
CLOSURE_TOLERANCE = Setting(3.0, "mm/√km", maximum=900)
DOUBLE_RUN_TOLERANCE = Setting(4.2, "mm/√km", maximum=900)
CLOSURE_B = Setting(0.0, "km", maximum=1e6)
CLOSURE_CONSTANT = Setting(0.0, "mm", maximum=900)
TOLERANCE = Setting(1.0, "mm", maximum=900)
#: The gravity points that the article's regression takes.
NEAREST = 8
#: The name of each `HeightSystem`.
HEIGHT_SYSTEMS = (
    mark("normal"),
    mark("Helmert orthometric"),
    mark("dynamic"),
    mark("normal-orthometric"),
    mark("uncorrected"),
)
