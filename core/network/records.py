"""The inputs of a network that the other jobs do not have, and its settings."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import IntEnum
from typing import ClassVar

import numpy as np

from .. import defaults
from ..errors import raise_problems
from ..i18n import tr
from ..levelling import HeightSystem
from ..pointings import PointingSettings
from ..projection import Projection
from ..records import AUTOMATIC, COVER_RANGE, HEIGHT_RANGE, LEAVE_OUT, Array, Named, Points, Records, optional
from ..units import CC


class DeflectionUse(IntEnum):
    """What the adjustment takes of the gravity field."""

    REFINED = 0
    MODEL = 1
    NONE = 2


@dataclass(frozen=True)
class NetworkSettings(PointingSettings):
    """Methods and uncertainties, in radians and metres. The σ serve for the rows that have none of their own.

    A ``flat`` network has parallel plumb lines, no refraction and no projection. In a local frame, ``local_level`` is
    the height at which a metre of the coordinates is a true metre. By default, it is the mean of the known points.
    ``sigma_centring`` is that of an instrument or a prism over its mark, east or north, and ``sigma_height`` that of a
    GNSS baseline's height. With ``always_scale``, σ follows the variance factor even downwards, as in textbooks.

    The other fields are those of `DeflectionSettings` and `LevellingSettings`.
    """

    deflection: DeflectionUse = DeflectionUse.REFINED
    flat: bool = False
    system: HeightSystem = HeightSystem.NORMAL
    local_level: float = defaults.LOCAL_LEVEL.field()
    k: float = defaults.K.field()
    sigma_k: float = defaults.SIGMA_K.field()
    both_faces: bool = False
    sigma_pointing: float = defaults.SIGMA_POINTING.field()
    sigma_index: float = defaults.SIGMA_INDEX.field()
    sigma_asymmetry: float = defaults.SIGMA_ASYMMETRY.field()
    sigma_azimuth: float = defaults.SIGMA_AZIMUTH.field()
    sigma_distance: float = defaults.SIGMA_DISTANCE.field()
    sigma_scale: float = defaults.SIGMA_SCALE.field()
    sigma_setup: float = defaults.SIGMA_SETUP.field()
    sigma_centring: float = defaults.SIGMA_CENTRING.field()
    sigma_height: float = defaults.SIGMA_HEIGHT.field()
    sigma_per_km: float = defaults.SIGMA_PER_KM.field()
    sigma_staff: float = defaults.SIGMA_STAFF.field()
    change: float = defaults.CHANGE.field()
    scale_correction: float = defaults.SCALE_CORRECTION.field()
    constant_correction: float = defaults.CONSTANT_CORRECTION.field()
    always_scale: bool = False

    def __post_init__(self) -> None:
        defaults.check_settings(self)


@dataclass(frozen=True, eq=False)
class NetworkPoints(Named):
    """``east`` and ``north`` are in the network's coordinate system, and in its unit. The rest is in metres.

    ``hold`` has the letters of what is held: E, N and H. That is within the σ, or exactly where a σ is NaN or 0. The
    rest is approximate. ``sigma_north`` overrides ``sigma_plan`` for the north. Where a network is free, the
    ``reference`` points keep their mean place. ``xi`` and ``eta``, in radians, stand in for a field model.
    """

    TEXT: ClassVar[tuple[str, ...]] = ("id", "hold")
    id: Array
    east: Array = optional()
    north: Array = optional()
    height: Array = optional()
    ellipsoidal_height: Array = optional()
    hold: Array = optional("")
    sigma_plan: Array = optional()
    sigma_north: Array = optional()
    sigma_height: Array = optional()
    sigma_ellipsoidal: Array = optional()
    approximate: Array = optional()
    reference: Array = optional()
    cover: Array = optional()
    xi: Array = optional()
    eta: Array = optional()
    use: Array = optional(AUTOMATIC)
    source: Array = optional("points")
    row: Array = optional(None)

    def holds(self, letter: str) -> Array:
        """Mask of the points that are held in E, N or H."""
        return np.array([letter in text.upper() for text in self.hold], dtype=bool)

    def places(self, projection: Projection | None) -> Points:
        """Where those in use lie: on the Earth, or in the local frame itself."""
        own = self.take(self.use != LEAVE_OUT)
        place = projection.to_geographic(own.east, own.north) if projection and own else (own.east, own.north)
        return Points(own.id, *place, own.height, own.source, own.row)

    def check(self, flat: bool) -> None:
        """Raise `InputError` on an impossible value, or on one that is held and not given."""
        self.index()
        rows = self.take(self.use != LEAVE_OUT)
        unknown = np.array([not re.fullmatch("[ENHenh]*", text) for text in rows.hold], dtype=bool)
        problems = rows.problems(unknown, "hold", tr("Write EN, H or ENH for what is held, or leave this empty."))
        lacking = tr("This point is held here, but has no such value. Give it, or change what is held.")
        problems += rows.problems((rows.holds("E") | rows.holds("N")) & np.isnan(rows.east), "x", lacking)
        problems += rows.problems(
            rows.holds("H") & np.isnan(rows.height) & np.isnan(rows.ellipsoidal_height), "height", lacking
        )
        incomplete = tr("These coordinates are incomplete, or outside their coordinate system. Check both.")
        problems += rows.problems(np.isnan(rows.east) != np.isnan(rows.north), "x", incomplete)
        for column, values in () if flat else (("height", rows.height), ("h_ell", rows.ellipsoidal_height)):
            problems += rows.outside(values, column, HEIGHT_RANGE, "m")
        sigmas = (rows.sigma_plan, rows.sigma_north, rows.sigma_height, rows.sigma_ellipsoidal)
        for column, values in zip(("s_en", "s_north", "s_height", "s_h"), sigmas):
            problems += rows.outside(values, column, (0.0, 100.0), "m")
        for column in ("xi", "eta"):
            problems += rows.outside(getattr(rows, column) / CC, column, (-500.0, 500.0), "cc")
        raise_problems(problems + rows.outside(rows.cover, "cover", COVER_RANGE, "m"))


@dataclass(frozen=True, eq=False)
class Vectors(Records):
    """Differences of coordinates, target minus station, in metres: GNSS baselines, for the most part.

    A row gives ``x``, ``y`` and ``z``, which are geocentric, or else any of ``east``, ``north`` and ``up``, which are
    in the grid and of ellipsoidal height. The three correlations are between its first, second and third value.
    With ``sigma_up`` alone, the σ in plan is half of it. A row with no value is planned.
    """

    TEXT: ClassVar[tuple[str, ...]] = ("station", "target")
    station: Array
    target: Array
    east: Array = optional()
    north: Array = optional()
    up: Array = optional()
    x: Array = optional()
    y: Array = optional()
    z: Array = optional()
    sigma_east: Array = optional()
    sigma_north: Array = optional()
    sigma_up: Array = optional()
    sigma_x: Array = optional()
    sigma_y: Array = optional()
    sigma_z: Array = optional()
    correlation_xy: Array = optional()
    correlation_xz: Array = optional()
    correlation_yz: Array = optional()
    instrument_height: Array = optional()
    target_height: Array = optional()
    use: Array = optional(AUTOMATIC)
    source: Array = optional("baselines")
    row: Array = optional(None)

    def correlations(self) -> Array:
        """Each row's 3 × 3 matrix."""
        xy, xz, yz = np.nan_to_num([self.correlation_xy, self.correlation_xz, self.correlation_yz])
        one = np.ones(len(self))
        return np.array([[one, xy, xz], [xy, one, yz], [xz, yz, one]]).transpose(2, 0, 1)

    def check(self, on_earth: bool, has_grid: bool) -> None:
        """Raise `InputError` on a row that the frame cannot take, or on an impossible value."""
        rows = self.take(self.use != LEAVE_OUT)
        geocentric, on_grid = ~np.isnan([rows.x, rows.y, rows.z]), ~np.isnan([rows.east, rows.north, rows.up])
        mixed = geocentric.any(axis=0) & (on_grid.any(axis=0) | ~geocentric.all(axis=0))
        problems = rows.problems(mixed, "de", tr("Give either ΔE, ΔN and Δh, or ΔX, ΔY and ΔZ."))
        problems += rows.problems(rows.station == rows.target, "target", tr("Give two different points."))
        if not on_earth:
            message = tr("ΔX, ΔY and ΔZ need a point on the Earth. Give one its coordinates, with their system.")
            problems += rows.problems(geocentric.any(axis=0), "dx", message)
        if not has_grid:
            message = tr("ΔE and ΔN need a projected coordinate system. Choose one, or give ΔX, ΔY and ΔZ.")
            problems += rows.problems(on_grid[:2].any(axis=0), "de", message)
        for name, column in zip(("east", "north", "up", "x", "y", "z"), ("de", "dn", "dh", "dx", "dy", "dz")):
            problems += rows.outside(getattr(rows, f"sigma_{name}"), f"s_{column}", (0.0, 100.0), "m")
        message = tr("No covariance has these three correlations. Check them: each lies between −1 and 1.")
        raise_problems(problems + rows.problems(np.linalg.eigvalsh(rows.correlations())[:, 0] < 1e-9, "r_xy", message))
