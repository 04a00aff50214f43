"""All that a total station may read on one sight."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..errors import raise_problems
from ..i18n import tr
from ..records import AUTOMATIC, LEAVE_OUT, Array, Records, optional
from ..units import CC, GON


@dataclass(frozen=True, eq=False)
class Readings(Records):
    """One row a pointing, in radians and metres, in either face. A row may hold any of its values, or none to plan it.

    ``direction`` is the horizontal circle's reading, clockwise. The rows of one station, ``round`` and ``date`` share
    its orientation. With a ``back`` point, it is the angle from that point instead. ``azimuth`` is astronomical.
    ``distance`` is along the slope, ``horizontal`` in the station's horizon, and ``geodesic`` on the ellipsoid.
    A horizontal distance of 0 is a centring: the two points lie on one plumb line.

    A row's own σ is its whole σ. ``sigma_aim`` is a length at the target, whose angle is added to it.
    """

    TEXT: ClassVar[tuple[str, ...]] = ("station", "target", "round", "date", "back")
    station: Array
    target: Array
    instrument_height: Array = optional()
    target_height: Array = optional()
    direction: Array = optional()
    zenith: Array = optional()
    distance: Array = optional()
    round: Array = optional("")
    horizontal: Array = optional()
    geodesic: Array = optional()
    azimuth: Array = optional()
    back: Array = optional("")
    sigma_direction: Array = optional()
    sigma_zenith: Array = optional()
    sigma_distance: Array = optional()
    sigma_azimuth: Array = optional()
    sigma_aim: Array = optional()
    k: Array = optional()
    sigma_k: Array = optional()
    date: Array = optional("")
    use: Array = optional(AUTOMATIC)
    source: Array = optional("sights")
    row: Array = optional(None)

    @property
    def planned(self) -> Array:
        """Mask of the rows that hold no value."""
        values = (self.direction, self.zenith, self.distance, self.horizontal, self.geodesic, self.azimuth)
        return np.isnan(values).all(axis=0)

    def check(self, longest: float = 200e3) -> None:
        """Raise `InputError` on a missing or impossible value, except in rows that the user left out."""
        rows = self.take(self.use != LEAVE_OUT)
        zero_length = tr("Zero-length sight. Give two different points and a distance above 0.")
        problems = rows.problems((rows.station == rows.target) | (rows.station == rows.back), "target", zero_length)
        problems += rows.problems(rows.distance == 0, "distance", zero_length)
        in_space = ~(np.isnan(rows.zenith) & np.isnan(rows.distance))
        for column, values in (("hi", rows.instrument_height), ("ht", rows.target_height)):
            missing = tr("This height is missing. Give it, even if it is 0.")
            problems += rows.problems(in_space & np.isnan(values), column, missing)
            problems += rows.outside(values, column, (-30.0, 30.0), "m")
        for column in ("distance", "horizontal", "geodesic"):
            problems += rows.outside(getattr(rows, column), column, (0.0, longest), "m")
        problems += rows.outside(rows.zenith / GON, "zenith", (0.0, 400.0), "gon")
        for column in ("direction", "azimuth"):
            problems += rows.outside(getattr(rows, column) / GON, column, (-400.0, 800.0), "gon")
        for column in ("direction", "zenith", "azimuth"):
            problems += rows.outside(getattr(rows, f"sigma_{column}") / CC, f"s_{column}", (0.0, 1e5), "cc")
        problems += rows.outside(rows.sigma_distance, "s_distance", (0.0, 100.0), "m")
        problems += rows.outside(rows.sigma_aim, "s_aim", (0.0, 10.0), "m")
        problems += rows.outside(rows.k, "k", (-20.0, 20.0), "") + rows.outside(rows.sigma_k, "s_k", (0.0, 20.0), "")
        raise_problems(problems)
