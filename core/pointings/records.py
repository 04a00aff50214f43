"""Total-station readings, and the settings that their reduction needs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..errors import InputError, raise_problems
from ..i18n import tr
from ..records import AUTOMATIC, LEAVE_OUT, Array, Records, optional
from ..units import CC, GON


class PointingSettings:
    """Base of the settings of any job that reduces pointings. `DeflectionSettings` says what each one is."""

    sigma_pointing: float
    sigma_index: float
    sigma_asymmetry: float
    sigma_distance: float
    sigma_scale: float
    sigma_setup: float
    k: float
    sigma_k: float
    both_faces: bool
    scale_correction: float
    constant_correction: float

    @property
    def given_as_means(self) -> bool:
        """Whether an angle in face 1 alone is already free of the index error."""
        return self.both_faces

    def sigma_of_distance(self, distance: Array) -> Array:
        """The distance meter's σ: a constant plus a part proportional to the distance."""
        return self.sigma_distance + self.sigma_scale * distance


@dataclass(frozen=True, eq=False)
class Pointings(Records):
    """Total-station readings, in radians and metres, in either face.

    ``distance`` is the slope distance, NaN for an angle alone.

    ``sigma_zenith``, ``k`` and ``sigma_k`` override the settings. ``azimuth`` serves only to correct a
    sight whose target has no coordinates.
    """

    TEXT: ClassVar[tuple[str, ...]] = ("station", "target")
    station: Array
    target: Array
    instrument_height: Array
    target_height: Array
    distance: Array
    zenith: Array
    sigma_zenith: Array = optional()
    k: Array = optional()
    sigma_k: Array = optional()
    azimuth: Array = optional()
    use: Array = optional(AUTOMATIC)
    source: Array = optional("sights")
    row: Array = optional(None)

    def check(self) -> None:
        """Raise `InputError` on a missing or impossible value, except in rows that the user left out."""
        rows = self.take(self.use != LEAVE_OUT)
        zero_length = tr("Zero-length sight. Give two different points and a distance above 0.")
        problems = rows.problems(rows.station == rows.target, "target", zero_length)
        problems += rows.problems(rows.distance <= 0, "distance", zero_length)
        problems += rows.problems(np.isnan(rows.zenith), "zenith", tr("The zenith angle is missing. Give it."))
        for column, values in (("hi", rows.instrument_height), ("ht", rows.target_height)):
            problems += rows.problems(np.isnan(values), column, tr("This height is missing. Give it, even if it is 0."))
            problems += rows.outside(values, column, (-30.0, 30.0), "m")
        problems += rows.outside(np.abs(rows.distance), "distance", (0.0, 100e3), "m")
        # A whole column of such values is no slip of the pen.
        if len(rows) and np.all((rows.zenith > 20) & (rows.zenith <= 400)):
            message = tr(
                "A zenith angle of {value:.6g} radians is impossible. In the library, multiply gon by GON, "
                "and degrees by DEGREE.",
                value=float(rows.zenith[0]),
            )
            raise InputError(rows.problem(0, "zenith", message))
        problems += rows.outside(rows.zenith / GON, "zenith", (0.0, 400.0), "gon")
        problems += rows.outside(rows.azimuth / GON, "azimuth", (-400.0, 800.0), "gon")
        vertical = np.abs(np.sin(rows.zenith)) < 1e-3
        problems += rows.problems(
            vertical, "zenith", tr("This sight is vertical. A zenith angle is 100 gon when level.")
        )
        problems += rows.outside(rows.sigma_zenith / CC, "s_zenith", (0.01, 1000.0), "cc")
        problems += rows.outside(rows.k, "k", (-20.0, 20.0), "") + rows.outside(rows.sigma_k, "s_k", (0.0, 20.0), "")
        raise_problems(problems)
