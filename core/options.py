"""The settings of each job, declared once for the dock's forms, Processing's parameters, the library and the report.

QGIS reads this module when it starts, so it needs nothing but the standard library.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple

from . import defaults
from .i18n import mark
from .units import UNIT_VALUES


class Kind(Enum):
    """How an option is given."""

    NUMBER = 0
    CHOICE = 1
    FLAG = 2
    FILE = 3
    RASTER = 4
    TEXT = 5
    CRS = 6
    OUTLINES = 7


@dataclass(frozen=True)
class Option:
    """``key`` is the Processing parameter. A number whose ``default`` is None may be left empty."""

    key: str
    label: str
    default: float | None = None
    unit: str = ""
    minimum: float = 0.0
    maximum: float = 1e6
    kind: Kind = Kind.NUMBER
    choices: tuple[str, ...] = ()

    @property
    def factor(self) -> float:
        """From its unit to SI."""
        return UNIT_VALUES.get(self.unit, 1.0)

    @property
    def crs_key(self) -> str:
        """For a raster: the key of the coordinate system that the user gave its layer."""
        return f"{self.key}_CRS"


def _setting(key: str, label: str, setting: defaults.Setting) -> Option:
    """An option that sets one of the library's settings, with the same default, unit and range."""
    default = None if math.isnan(setting.default) else setting.default
    return Option(key, label, default, setting.unit, setting.minimum, setting.maximum)


def _choice(key: str, label: str, default: int | None, *choices: str) -> Option:
    return Option(key, label, default, kind=Kind.CHOICE, choices=choices)


ANGLE_UNIT = _choice("ANGLE_UNIT", mark("Angles given in"), 0, mark("gon"), mark("decimal degrees"), mark("DDD.MMSS"))
FILE_ANGLE_UNIT = replace(ANGLE_UNIT, default=None)
HEIGHT_KIND = _choice("HEIGHT_KIND", mark("Heights are"), None, mark("ellipsoidal heights"), mark("altitudes"))
X_AXIS = _choice("X_AXIS", mark("The column X is"), None, mark("the east"), mark("the north"))
JOIN_NAMES = Option("JOIN_NAMES", mark("In a level book, one name is always one point"), False, kind=Kind.FLAG)
REFRACTION = _choice(
    "REFRACTION",
    mark("Refraction"),
    0,
    mark("from reciprocal sights"),
    mark("already corrected"),
    mark("given k or temperature gradient"),
)
THETA_FORMULA = _choice("FORMULA", mark("Formula"), 0, mark("exact"), mark("Touzé's"))
SKIP_UNKNOWN = Option("SKIP_UNKNOWN", mark("Leave out sights to other points"), False, kind=Kind.FLAG)

BOTH_FACES = Option("BOTH_FACES", mark("Each angle is already the mean of both faces"), False, kind=Kind.FLAG)
#: The choices follow `core.deflection.practice.GnssMethod`.
GNSS_METHOD = _choice(
    "GNSS_METHOD",
    mark("GNSS heights by"),
    0,
    mark("not stated"),
    mark("long static, 3.5 mm"),
    mark("rapid static, 8 mm"),
    mark("RTK, 15 mm"),
    mark("my own σ"),
)
CHANGE = _setting("DEFLECTION_CHANGE_CC", mark("Change of ξ, η over 1 km (empty: by the relief)"), defaults.CHANGE)
CORRECT_AIR = Option("CORRECT_AIR", mark("Correct the distances for that air"), False, kind=Kind.FLAG)
ADDED_SCALE = _setting("ADDED_SCALE_PPM", mark("Scale to add to the distances"), defaults.SCALE_CORRECTION)
ADDED_CONSTANT = _setting("ADDED_CONSTANT_MM", mark("Constant to add to the distances"), defaults.CONSTANT_CORRECTION)

K = _setting("K", mark("k of one-way sights"), defaults.K)
SIGMA_K = _setting("SIGMA_K", mark("σ of that k"), defaults.SIGMA_K)
GRADIENT = Option("TEMPERATURE_GRADIENT", mark("Or temperature gradient"), None, "K/m", -5, 5)
SIGMA_GRADIENT = _setting("SIGMA_TEMPERATURE_GRADIENT", mark("σ of the gradient"), defaults.SIGMA_GRADIENT)
TEMPERATURE = _setting("TEMPERATURE", mark("Temperature"), defaults.TEMPERATURE)
PRESSURE = Option("PRESSURE", mark("Pressure (empty: standard)"), None, "hPa", 200, 1200)
AIR = (K, SIGMA_K, GRADIENT, SIGMA_GRADIENT, TEMPERATURE, PRESSURE)
DISTANCES = (CORRECT_AIR, ADDED_SCALE, ADDED_CONSTANT)

#: By the field of `DeflectionSettings` that each one sets.
DEFLECTION_SIGMAS = {
    "sigma_pointing": _setting("SIGMA_POINTING_CC", mark("σ of one pointing"), defaults.SIGMA_POINTING),
    "sigma_corrected": _setting("SIGMA_CORRECTED_CC", mark("σ of a corrected angle"), defaults.SIGMA_CORRECTED),
    "sigma_index": _setting("SIGMA_INDEX_CC", mark("σ of the index error, in one face"), defaults.SIGMA_INDEX),
    "sigma_asymmetry": _setting("SIGMA_ASYMMETRY", mark("σ of k between a pair's ends"), defaults.SIGMA_ASYMMETRY),
    "sigma_distance": _setting("SIGMA_DISTANCE_MM", mark("σ of a distance, constant"), defaults.SIGMA_DISTANCE),
    "sigma_scale": _setting("SIGMA_DISTANCE_PPM", mark("σ of a distance, proportional"), defaults.SIGMA_SCALE),
    "sigma_height": _setting("SIGMA_GNSS_MM", mark("σ of a GNSS height"), defaults.SIGMA_HEIGHT),
    "sigma_setup": _setting("SIGMA_SETUP_MM", mark("σ of hi and of ht"), defaults.SIGMA_SETUP),
    "sigma_radius": _setting("SIGMA_RADIUS_M", mark("σ of the radius R"), defaults.SIGMA_RADIUS),
    "distance_tolerance": _setting(
        "DISTANCE_TOLERANCE_M", mark("Distance against coordinates"), defaults.DISTANCE_TOLERANCE
    ),
}
#: The option that sets each field of `DeflectionSettings`.
DEFLECTION_SETTINGS = {
    "refraction": REFRACTION,
    "formula": THETA_FORMULA,
    "both_faces": BOTH_FACES,
    "skip_unknown": SKIP_UNKNOWN,
    "k": K,
    "sigma_k": SIGMA_K,
    "change": CHANGE,
    "scale_correction": ADDED_SCALE,
    "constant_correction": ADDED_CONSTANT,
    **DEFLECTION_SIGMAS,
}

GEOID = Option("GEOID", mark("Geoid grid"), kind=Kind.FILE)
DEM = Option("DEM", mark("Terrain model"), kind=Kind.RASTER)
LOCAL_DEM = Option("LOCAL_DEM", mark("Finer local model"), kind=Kind.RASTER)
WORLD_GEOID = Option("WORLD_GEOID", mark("World geoid (empty: EGM96)"), kind=Kind.FILE)
#: A list of `core.field.Reservoir`, or of their fields by name. The levels are in their order, between semicolons.
RESERVOIRS = Option("RESERVOIRS", mark("Reservoirs"), kind=Kind.OUTLINES)
WATER_LEVEL = Option("WATER_LEVEL_M", mark("Water level"), unit="m", kind=Kind.TEXT)
WATER = (RESERVOIRS, WATER_LEVEL)
SHOW_FIELD = Option("SHOW_FIELD", mark("Draw the model around the site"), False, kind=Kind.FLAG)
FOLLOW_GROUND = Option("FOLLOW_GROUND", mark("Long sections follow the ground"), True, kind=Kind.FLAG)
INTERPOLATOR = _choice(
    "INTERPOLATOR", mark("Grid slopes"), 0, mark("bilinear"), mark("bicubic spline"), mark("Touzé's four nodes")
)
REFERENCE_XI = Option("REFERENCE_XI_CC", mark("Or reference ξ"), None, "cc", -500, 500)
REFERENCE_ETA = Option("REFERENCE_ETA_CC", mark("and reference η"), None, "cc", -500, 500)
SIGMA_REFERENCE = Option("SIGMA_REFERENCE_CC", mark("σ of each"), 1.0, "cc", 0, 500)
REFERENCE = (INTERPOLATOR, REFERENCE_XI, REFERENCE_ETA, SIGMA_REFERENCE)
SETS = Option("SETS", mark("Sets of two faces planned"), defaults.SETS, "", 1, 1000)

METHOD = _choice("METHOD", mark("Prediction"), 1, mark("Touzé's regression"), mark("collocation"))
NEAREST = Option("NEAREST", mark("Points in the regression"), defaults.NEAREST, "", 3, 200)
CORRECTION_FORMULA = _choice("FORMULA", mark("Formula"), 1, mark("local (Touzé's)"), mark("rigorous"))
SYSTEM = _choice("SYSTEM", mark("Heights"), 0, *defaults.HEIGHT_SYSTEMS)
TYPED_G = Option("G", mark("g (m/s² or mGal)"), None, "", 0, 1e10)
TYPED_GRADIENT = Option("DGDH", mark("g′ along the terrain"), None, "mGal/m", -2, 2)
SIGMA_G = Option("SIGMA_G_MGAL", "σ g", 1.0, "mGal", 0, 500)
SIGMA_DGDH = Option("SIGMA_DGDH", "σ g′", 0.02, "mGal/m", 0, 2)
TYPED = (TYPED_G, SIGMA_G, TYPED_GRADIENT, SIGMA_DGDH)
COEFFICIENTS = Option("COEFFICIENTS", mark("α, β raster"), kind=Kind.FILE)

#: The choices follow `core.levelling.practice.LevelClass`.
LEVEL_CLASS = _choice(
    "LEVEL_CLASS",
    mark("Level and staff"),
    0,
    mark("not stated"),
    mark("precise level, invar staff"),
    mark("digital level, fibreglass staff"),
    mark("builder's level"),
    mark("my own σ and tolerances"),
)
SIGMA_OF = _choice("SIGMA_LEVELLING_OF", mark("That σ is of 1 km"), 0, mark("run once"), mark("run both ways"))
BENCHMARKS = _choice("BENCHMARKS", mark("Known heights are"), 0, mark("held fixed"), mark("weighted by their σ"))
ALWAYS_SCALE = Option("ALWAYS_SCALE", mark("Scale σ by the variance factor, even downwards"), False, kind=Kind.FLAG)

SAME_STAFF = Option("SAME_STAFF", mark("Both surveys used the same staff"), True, kind=Kind.FLAG)

#: By the field of `LevellingSettings` that each one sets. A class of level sets the first four instead.
LEVEL_QUALITY = {
    "sigma_per_km": _setting("SIGMA_LEVELLING_MM", mark("σ of the levelling"), defaults.SIGMA_PER_KM),
    "sigma_staff": _setting("SIGMA_STAFF_PPM", mark("σ of the staff's scale"), defaults.SIGMA_STAFF),
    "closure_tolerance": _setting(
        "CLOSURE_TOLERANCE_MM", mark("Tolerance of a loop or a line"), defaults.CLOSURE_TOLERANCE
    ),
    "double_run_tolerance": _setting(
        "DOUBLE_RUN_TOLERANCE_MM", mark("Of a double run, by one way"), defaults.DOUBLE_RUN_TOLERANCE
    ),
}
LEVELLING_LIMITS = {
    **LEVEL_QUALITY,
    "closure_b": _setting("CLOSURE_B_KM", mark("b, for √(bL + L²) in place of √L"), defaults.CLOSURE_B),
    "tolerance": _setting("TOLERANCE_MM", mark("A correction matters from"), defaults.TOLERANCE),
    "sigma_gnss": DEFLECTION_SIGMAS["sigma_height"],
}
#: The numbers that each of these choices sets, unless it is its first or its last.
SET_BY = {
    GNSS_METHOD: (DEFLECTION_SIGMAS["sigma_height"],),
    LEVEL_CLASS: (*LEVEL_QUALITY.values(), LEVELLING_LIMITS["closure_b"]),
}
LEVELLING_DETAILS = (LEVEL_QUALITY["sigma_per_km"], SIGMA_OF, *list(LEVELLING_LIMITS.values())[1:], ALWAYS_SCALE)
TOLERANCE_NAME = Option("TOLERANCE_NAME", mark("Name of the tolerance"), kind=Kind.TEXT)
#: A named tolerance is c + a √L. It sets these fields of `LevellingSettings`, whatever the class of level.
NAMED_TOLERANCE = {
    "closure_tolerance": Option("NAMED_LOOP_MM", mark("a, for a loop or a line"), None, "mm/√km", 0, 900),
    "double_run_tolerance": Option(
        "NAMED_DOUBLE_RUN_MM", mark("a, for a double run by one way"), None, "mm/√km", 0, 900
    ),
    "closure_constant": _setting("NAMED_CONSTANT_MM", mark("c, added to a √L"), defaults.CLOSURE_CONSTANT),
    "closure_b": _setting("NAMED_B_KM", mark("b, for a √(bL + L²)"), defaults.CLOSURE_B),
}
SITE_CRS = Option("SITE_CRS", mark("Coordinate system"), kind=Kind.CRS)
HEIGHT_DATUM = Option("HEIGHT_DATUM", mark("Height datum"), kind=Kind.TEXT)
LOGO = Option("LOGO", mark("Logo for the report"), kind=Kind.FILE)
#: The option that sets each field of `LevellingSettings`.
LEVELLING_SETTINGS = {
    "system": SYSTEM,
    "formula": CORRECTION_FORMULA,
    "follow_ground": FOLLOW_GROUND,
    "weighted": BENCHMARKS,
    "always_scale": ALWAYS_SCALE,
    "tolerance_name": TOLERANCE_NAME,
    "closure_constant": NAMED_TOLERANCE["closure_constant"],
    **LEVELLING_LIMITS,
}

#: The choices follow `core.network.DeflectionUse`.
DEFLECTION = _choice(
    "DEFLECTION",
    mark("Gravity field"),
    0,
    mark("the model, refined by the survey"),
    mark("the model alone"),
    mark("none"),
)
FLAT = Option("FLAT", mark("Flat frame, as in textbooks"), False, kind=Kind.FLAG)
LOCAL = Option("LOCAL", mark("Local frame, with no CRS"), False, kind=Kind.FLAG)
LOCAL_LEVEL = _setting("LOCAL_LEVEL_M", mark("Height at which a local frame is true"), defaults.LOCAL_LEVEL)
HOLD_ALL = _choice("HOLD_ALL", mark("Points whose “Held” is empty"), 0, mark("are approximate"), mark("are held"))
NETWORK_K = replace(K, label=mark("Coefficient of refraction k"))
NETWORK_SIGMAS = {
    **{
        name: DEFLECTION_SIGMAS[name]
        for name in ("sigma_pointing", "sigma_index", "sigma_distance", "sigma_scale", "sigma_setup")
    },
    "sigma_centring": _setting("SIGMA_CENTRING_MM", mark("σ of a centring"), defaults.SIGMA_CENTRING),
    "sigma_azimuth": _setting("SIGMA_AZIMUTH_CC", mark("σ of an azimuth"), defaults.SIGMA_AZIMUTH),
    **{name: DEFLECTION_SIGMAS[name] for name in ("sigma_asymmetry", "sigma_height")},
    **{name: LEVEL_QUALITY[name] for name in ("sigma_per_km", "sigma_staff")},
}
#: The option that sets each field of `NetworkSettings`.
NETWORK_SETTINGS = {
    "deflection": DEFLECTION,
    "flat": FLAT,
    "system": SYSTEM,
    "local_level": LOCAL_LEVEL,
    "k": NETWORK_K,
    "sigma_k": SIGMA_K,
    "both_faces": BOTH_FACES,
    "change": CHANGE,
    "scale_correction": ADDED_SCALE,
    "constant_correction": ADDED_CONSTANT,
    "always_scale": ALWAYS_SCALE,
    **NETWORK_SIGMAS,
}

#: What the field model is made from.
FIELD_FILES = (GEOID, DEM, LOCAL_DEM)
UNCERTAINTIES = (*DEFLECTION_SIGMAS.values(), CHANGE, *AIR, SETS)


class JobOptions(NamedTuple):
    """The options of a job: the ``usual`` ones, and the ``advanced`` ones, which a dialog folds away."""

    usual: tuple[Option, ...] = ()
    advanced: tuple[Option, ...] = ()


OF_DEFLECTION = JobOptions(
    (ANGLE_UNIT, REFRACTION, THETA_FORMULA, GNSS_METHOD, BOTH_FACES, *FIELD_FILES, *WATER),
    (SKIP_UNKNOWN, *UNCERTAINTIES, *DISTANCES, *REFERENCE, WORLD_GEOID, LOGO),
)
OF_PLAN = JobOptions((REFRACTION, GNSS_METHOD, *FIELD_FILES, *WATER), (*UNCERTAINTIES, WORLD_GEOID, LOGO))
OF_LEVELLING = JobOptions(
    (METHOD, CORRECTION_FORMULA, SYSTEM, LEVEL_CLASS, BENCHMARKS, *FIELD_FILES, *WATER),
    (
        COEFFICIENTS,
        *TYPED,
        NEAREST,
        *LEVELLING_DETAILS,
        FOLLOW_GROUND,
        WORLD_GEOID,
        TOLERANCE_NAME,
        *NAMED_TOLERANCE.values(),
        HEIGHT_DATUM,
        LOGO,
    ),
)
OF_NETWORK = JobOptions(
    (ANGLE_UNIT, HOLD_ALL, DEFLECTION, FLAT, SYSTEM, BOTH_FACES, GNSS_METHOD, LEVEL_CLASS, *FIELD_FILES, *WATER),
    (
        *(LOCAL, LOCAL_LEVEL, NETWORK_K, SIGMA_K, *NETWORK_SIGMAS.values(), CHANGE, *DISTANCES, TEMPERATURE, PRESSURE),
        *(ALWAYS_SCALE, WORLD_GEOID, HEIGHT_DATUM, LOGO),
    ),
)
ALERT = Option("ALERT_MM", mark("Alert from a movement of"), None, "mm", 0, 1e5)
ALERT_RATE = Option("ALERT_MM_YR", mark("Alert from a rate of"), None, "mm/a", 0, 1e5)
AXIS_WIDTH = Option("AXIS_WIDTH_M", mark("The profile takes marks within"), 5.0, "m", 0, 1e5)
PLAN_ONLY = Option("PLAN_ONLY", mark("Compare in plan only"), False, kind=Kind.FLAG)
_IDLE_IN_MONITOR = (HOLD_ALL, HEIGHT_DATUM, WATER_LEVEL)
OF_MONITOR = JobOptions(
    (ALERT, ALERT_RATE, *(option for option in OF_NETWORK.usual if option not in _IDLE_IN_MONITOR)),
    (PLAN_ONLY, AXIS_WIDTH, SIGMA_OF, *(option for option in OF_NETWORK.advanced if option not in _IDLE_IN_MONITOR)),
)

#: What all the surveys of a site share, unless one says otherwise.
OF_SITE = (
    SITE_CRS,
    *FIELD_FILES,
    RESERVOIRS,
    WORLD_GEOID,
    SYSTEM,
    HEIGHT_DATUM,
    LOGO,
    TOLERANCE_NAME,
    *NAMED_TOLERANCE.values(),
)
#: The options that name a file.
FILES = (*FIELD_FILES, WORLD_GEOID, COEFFICIENTS, LOGO)
