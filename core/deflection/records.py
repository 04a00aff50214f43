"""Inputs of the deflection: stations, baselines, pointings and settings."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import ClassVar

from .. import defaults
from ..errors import raise_problems
from ..pointings import PointingSettings
from ..records import HEIGHT_RANGE, Array, Located, Records, optional


class Refraction(IntEnum):
    """Where the refraction of the zenith angles comes from."""

    RECIPROCAL = 0
    CORRECTED = 1
    GIVEN = 2


class Formula(IntEnum):
    """The exact triangle, or the approximation of Touzé's article."""

    EXACT = 0
    ARTICLE = 1


@dataclass(frozen=True)
class DeflectionSettings(PointingSettings):
    """Methods and uncertainties, in radians and metres. The defaults are those of the survey of Plan d'Aval.

    ``sigma_pointing`` is that of one pointing in one face, and averages out. Nothing else does:
    ``sigma_corrected`` is that of a zenith angle given already free of refraction, ``sigma_asymmetry``
    that of the difference of k between the ends of a pair, ``sigma_height`` that of a station's GNSS
    height relative to the site, and ``sigma_setup`` that of an instrument or prism height.
    ``k`` ± ``sigma_k`` serves the sights that no reciprocal sight frees of refraction.

    An angle read in one face has an index error of σ ``sigma_index``, unless ``both_faces`` says that angles given
    in face 1 alone are already the means of both. ``scale_correction`` and ``constant_correction`` are added to
    every distance. ``change`` is the RMS difference of the deflection across a line of 1 km, or NaN to suit the relief.
    """

    refraction: Refraction = Refraction.RECIPROCAL
    formula: Formula = Formula.EXACT
    sigma_pointing: float = defaults.SIGMA_POINTING.field()
    sigma_corrected: float = defaults.SIGMA_CORRECTED.field()
    sigma_asymmetry: float = defaults.SIGMA_ASYMMETRY.field()
    sigma_distance: float = defaults.SIGMA_DISTANCE.field()
    sigma_scale: float = defaults.SIGMA_SCALE.field()
    sigma_height: float = defaults.SIGMA_HEIGHT.field()
    sigma_setup: float = defaults.SIGMA_SETUP.field()
    sigma_radius: float = defaults.SIGMA_RADIUS.field()
    k: float = defaults.K.field()
    sigma_k: float = defaults.SIGMA_K.field()
    distance_tolerance: float = defaults.DISTANCE_TOLERANCE.field()
    skip_unknown: bool = False
    sigma_index: float = defaults.SIGMA_INDEX.field()
    both_faces: bool = False
    scale_correction: float = defaults.SCALE_CORRECTION.field()
    constant_correction: float = defaults.CONSTANT_CORRECTION.field()
    change: float = defaults.CHANGE.field()

    def __post_init__(self) -> None:
        defaults.check_settings(self)

    @property
    def given_as_means(self) -> bool:
        """Angles that were freed of refraction are no raw readings either."""
        return self.both_faces or self.refraction is Refraction.CORRECTED


@dataclass(frozen=True, eq=False)
class Stations(Located):
    """Marks with their longitude and latitude in degrees, and their ellipsoidal height and its σ in metres.

    Where ``parent`` names another station, a GNSS baseline from there gave the height, and
    ``sigma_height`` is that of the baseline.
    """

    TEXT: ClassVar[tuple[str, ...]] = ("id", "parent")
    id: Array
    longitude: Array
    latitude: Array
    height: Array
    sigma_height: Array = optional()
    parent: Array = optional("")
    source: Array = optional("stations")
    row: Array = optional(None)

    def check(self) -> None:
        """Raise `InputError` on an impossible value."""
        raise_problems(
            self.position_problems(required=False)
            + self.outside(self.height, "h_ell", HEIGHT_RANGE, "m")
            + self.outside(self.sigma_height, "s_h", (0.0, 0.5), "m")
        )


@dataclass(frozen=True, eq=False)
class Baselines(Records):
    """GNSS vectors, mark to mark: differences of grid coordinates and of height, or of geocentric coordinates.

    ``sigma`` is that of the height difference.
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
    sigma: Array = optional()
    source: Array = optional("baselines")
    row: Array = optional(None)
