"""The tables of an adjusted network."""

from __future__ import annotations

import numpy as np

from ..flags import Flags
from ..i18n import mark, tr
from ..network import NetworkResult
from ..network.observations import ANGLES, LABELS, SETUPS, Kind
from ..records import Array, Points
from .deflection import BY_STATION, POSITION, SITE, solutions_table
from .table import FLAG, ID, NOTE, STATION, TARGET, Field, OutputTable, Shape, TableSpec, places

_AXES = {"east": mark("East"), "north": mark("North"), "up": mark("Up")}
POINTS = TableSpec(
    "points",
    mark("Adjusted points"),
    Shape.POINT,
    (
        ID,
        Field("east_m", mark("East"), "m", 4),
        Field("north_m", mark("North"), "m", 4),
        Field("h_ell_m", mark("Ellipsoidal height"), "m", 4),
        Field("height_m", mark("Altitude"), "m", 4),
        Field("s_east_mm", mark("σ east"), "mm", 1),
        Field("s_north_mm", mark("σ north"), "mm", 1),
        Field("s_up_mm", mark("σ up"), "mm", 1),
        Field("s_h_mm", "σ h", "mm", 1),
        Field("s_alt_mm", mark("σ altitude"), "mm", 1),
        Field("major_mm", mark("Major semi-axis, 95 %"), "mm", 1),
        Field("minor_mm", mark("Minor semi-axis, 95 %"), "mm", 1),
        Field("major_gon", mark("Bearing of the major axis"), "gon", 1),
        Field("g_east_mm", mark("Field's effect, east"), "mm", 1),
        Field("g_north_mm", mark("Field's effect, north"), "mm", 1),
        Field("g_up_mm", mark("Field's effect, up"), "mm", 1),
        Field("xi_cc", "ξ", "cc", 1),
        Field("eta_cc", "η", "cc", 1),
        *POSITION,
        FLAG,
        NOTE,
    ),
    "id east_m north_m height_m h_ell_m s_east_mm s_north_mm s_alt_mm s_h_mm flag",
)
GIVEN = TableSpec(
    "given", mark("Points not computed"), Shape.POINT, (ID, Field("height_m", mark("Altitude"), "m", 4), FLAG)
)
FIELD_EFFECT = TableSpec(
    "field_effect",
    mark("What the gravity field changed"),
    Shape.POINT,
    (*map(POINTS.field, ("id", "g_east_mm", "g_north_mm", "g_up_mm")), FLAG),
)
_KIND = Field(
    "kind", mark("Kind"), kind=str, words=tuple((kind.name.lower(), label) for kind, label in zip(Kind, LABELS))
)
_OF_VALUES = (
    STATION,
    TARGET,
    _KIND,
    Field("back", mark("Angle from"), kind=str),
    Field("round", mark("Round"), kind=int),
    Field("hi", mark("hi"), "m", 3),
    Field("ht", mark("ht"), "m", 3),
    Field("angle_gon", mark("Angle"), "gon", 5),
    Field("length_m", mark("Length"), "m", 4),
    Field("s_cc", "σ", "cc", 1),
    Field("s_mm", "σ", "mm", 1),
    Field("r_before", mark("Correlation with the row before"), "", 3),
    Field("r_first", mark("Correlation of a baseline's third row with its first"), "", 3),
)
OBSERVATIONS = TableSpec(
    "observations",
    mark("Observations"),
    Shape.LINE,
    (
        *_OF_VALUES,
        Field("resid_cc", mark("Residual"), "cc", 1),
        Field("resid_mm", mark("Residual"), "mm", 1),
        Field("w", mark("Test w"), "", 1),
        Field("redundancy", mark("Redundancy"), "", 2),
        Field("mdb_mm", mark("Smallest error caught"), "mm", 1),
        Field("blind_mm", mark("Effect of that error"), "mm", 1),
        Field("count", mark("Pointings"), kind=int),
        Field("face_cc", mark("Error between the faces"), "cc", 1),
        Field("scatter_cc", mark("Scatter of a pointing"), "cc", 1),
        Field("scatter_mm", mark("Scatter of a distance"), "mm", 1),
        Field("row", mark("Row"), kind=int),
        FLAG,
        NOTE,
    ),
    "station target kind resid_cc resid_mm w redundancy mdb_mm flag",
)
_OF_SETS = "station target kind round count angle_gon length_m face_cc scatter_cc scatter_mm"
SETS = TableSpec("sets", mark("Faces and sets"), Shape.NONE, tuple(map(OBSERVATIONS.field, _OF_SETS.split())))
REDUCED = TableSpec(
    "reduced",
    mark("Observations reduced to the ellipsoid's normal"),
    Shape.NONE,
    (
        *_OF_VALUES,
        Field("change_cc", mark("Correction"), "cc", 1),
        Field("change_mm", mark("Correction"), "mm", 1),
        FLAG,
    ),
    "station target kind angle_gon length_m change_cc change_mm flag",
)
KINDS = TableSpec(
    "kinds",
    mark("Variance factor of each kind"),
    Shape.NONE,
    (
        Field("name", mark("Kind"), kind=str),
        Field("count", mark("Observations"), kind=int),
        Field("redundancy", mark("Redundancy"), "", 1),
        Field("var_factor", mark("Variance factor"), "", 2),
        Field("widened", mark("Default σ multiplied by"), "", 2),
        FLAG,
    ),
)


def points_table(result: NetworkResult) -> OutputTable:
    """Every point that an observation names."""
    points, (major, minor, bearing) = result.points, result.points.ellipses()
    longitude, latitude = points.place.T if result.frame.projection else (np.nan, np.nan)
    return POINTS.fill(
        len(points),
        points.place,
        points.flags,
        id=points.id,
        east_m=points.east,
        north_m=points.north,
        h_ell_m=points.ellipsoidal_height,
        height_m=points.height,
        **{f"s_{axis}_mm": sigma for axis, sigma in zip(_AXES, points.sigma.T)},
        s_h_mm=points.sigma_ellipsoidal,
        s_alt_mm=points.sigma_height,
        major_mm=major,
        minor_mm=minor,
        major_gon=bearing,
        **{f"g_{axis}_mm": effect for axis, effect in zip(_AXES, points.field_effect.T)},
        xi_cc=points.deflection[:, 0],
        eta_cc=points.deflection[:, 1],
        lon=longitude,
        lat=latitude,
    )


def given_table(points: Points) -> OutputTable:
    """Points that no result shows."""
    return GIVEN.fill(len(points), places(points), id=points.id, height_m=points.height)


def effect_table(points: OutputTable) -> OutputTable:
    """The effect of the field on every point, or no row if it reaches a tenth of a millimetre nowhere."""
    largest = max(np.nanmax(np.abs(points.columns[f"g_{axis}_mm"]), initial=0.0) for axis in _AXES)
    return points.as_table_of(FIELD_EFFECT).take(np.full(len(points), largest >= 0.1))


def observation_tables(result: NetworkResult) -> tuple[OutputTable, OutputTable, OutputTable]:
    """The observations with their tests, those that were read more than once, and those reduced to the normal.

    A set-up is listed only if it is at fault.
    """
    found, names = result.observations, np.append(result.points.id, "")
    rows, place = found.rows, result.points.place
    is_angle, is_sight = rows.of(*ANGLES), rows.start != rows.end

    def angles(values: Array) -> Array:
        return np.where(is_angle, values, np.nan)

    def lengths(values: Array) -> Array:
        return np.where(is_angle, np.nan, values)

    of_values = {
        "station": names[rows.start],
        "target": np.where(is_sight, names[rows.end], ""),
        "kind": np.array([kind.name.lower() for kind in Kind], dtype=object)[rows.kind],
        "back": names[rows.back],
        "round": np.where(
            rows.round < 0, np.nan, np.unique(rows.round, return_inverse=True)[1] + (rows.round.min() >= 0)
        ),
        "hi": np.where(is_sight, rows.instrument_height, np.nan),
        "ht": np.where(is_sight | rows.of(*SETUPS), rows.target_height, np.nan),
        "s_cc": angles(found.sigma),
        "s_mm": lengths(found.sigma),
        "r_before": np.where(rows.correlation, rows.correlation, np.nan),
        "r_first": np.where(rows.correlation_two, rows.correlation_two, np.nan),
    }
    whole = OBSERVATIONS.fill(
        len(rows),
        np.where(is_sight[:, None], np.hstack([place[rows.start], place[rows.end]]), np.nan),
        found.flags,
        **of_values,
        angle_gon=angles(rows.value % (2 * np.pi)),
        length_m=lengths(rows.value),
        resid_cc=angles(found.residual),
        resid_mm=found.residual * found.lever,
        w=found.statistic,
        redundancy=found.redundancy,
        mdb_mm=found.detectable * found.lever,
        blind_mm=found.blind,
        count=rows.count,
        face_cc=rows.face_error,
        scatter_cc=angles(rows.scatter),
        scatter_mm=lengths(rows.scatter),
        row=rows.row,
    )
    change = found.reduced - rows.value
    reduced = REDUCED.fill(
        len(rows),
        **of_values,
        flag=whole.columns["flag"],
        angle_gon=angles(found.reduced % (2 * np.pi)),
        length_m=lengths(found.reduced),
        change_cc=angles(change),
        change_mm=lengths(change),
    )
    repeated = OutputTable(SETS, whole.as_table_of(SETS).columns, reduced.place).take(rows.count > 1)
    listed = ~rows.of(*SETUPS) | found.flags["blunder"] | found.flags["suspect"]
    return whole.take(listed), repeated, reduced.take(is_sight & ~np.isnan(rows.value))


def kinds_table(result: NetworkResult) -> OutputTable:
    """Each kind of observation. The variance factor is that with its σ as they were finally taken."""
    families, flags = result.families, Flags(len(result.families))
    flags.add(
        "test_failed",
        np.array([family.test.alarming and family.test.redundancy >= 1 for family in families], dtype=bool)
        & result.points.flags["test_failed"].any(),
    )
    return KINDS.fill(
        len(families),
        None,
        flags,
        name=[tr(family.name) for family in families],
        count=[family.count for family in families],
        redundancy=[family.test.redundancy for family in families],
        var_factor=[
            family.test.variance_factor if family.test.redundancy > 0.5 and not result.planned else np.nan
            for family in families
        ],
        widened=[family.widened if family.widened > 1 else np.nan for family in families],
    )


def deflection_tables(result: NetworkResult) -> list[OutputTable]:
    """ξ and η at each station, and their mean, where anything tells them."""
    if not result.site:
        return []
    rows, points = list(result.by_station), result.points
    return [
        solutions_table(
            BY_STATION, points.id[rows], points.place[rows], list(result.by_station.values()), checked=True
        ),
        solutions_table(
            SITE,
            np.array([tr("Site")], dtype=object),
            points.place[rows].mean(axis=0)[None],
            [result.site],
            checked=True,
        ),
    ]
