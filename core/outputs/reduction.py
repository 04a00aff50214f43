"""The output tables of pointings and reciprocal pairs, which need no GNSS heights."""

from __future__ import annotations

import numpy as np

from ..deflection import (
    Directions,
    Stations,
    TrigonometricPairs,
)
from ..flags import Flags
from ..i18n import mark
from ..records import Array, look_up
from .table import FLAG, NOTE, STATION, TARGET, Field, OutputTable, Shape, TableSpec, path_text, places

REFRACTION = Field("k", "k", "", 3), Field("s_k", "σ k", "", 3)
REDUCED = (
    Field("pointings", mark("Pointings"), kind=int),
    Field("zenith_gon", mark("Mean zenith angle"), "gon", 5),
    Field("dist_m", mark("Slope distance"), "m", 4),
    Field("hi_m", mark("Instrument height"), "m", 4),
    Field("ht_m", mark("Prism height"), "m", 4),
    Field("index_cc", mark("Index error"), "cc", 1),
    Field("scatter_cc", mark("Scatter of a pointing"), "cc", 1),
)
DIRECTIONS = TableSpec("directions", mark("Reduced pointings"), Shape.NONE, (STATION, TARGET, *REDUCED, FLAG, NOTE))
POINTINGS = TableSpec(
    "pointings",
    mark("Pointings"),
    Shape.NONE,
    (
        Field("row", mark("Row"), kind=int),
        STATION,
        TARGET,
        Field("zenith_gon", mark("Zenith angle"), "gon", 5),
        Field("resid_cc", mark("Residual"), "cc", 1),
        FLAG,
        NOTE,
    ),
)
PAIRS = TableSpec(
    "pairs",
    mark("Reciprocal pairs"),
    Shape.LINE,
    (
        STATION,
        TARGET,
        Field("dn", mark("Trigonometric Δn"), "m", 4),
        Field("s_dn", "σ Δn", "m", 4),
        Field("length", mark("Horizontal distance"), "m", 1),
        *REFRACTION,
        Field("use", mark("Use"), kind=int),
        FLAG,
        NOTE,
    ),
    "station target dn s_dn length k s_k flag",
)
LOOPS = TableSpec(
    "loops",
    mark("Trigonometric loops"),
    Shape.NONE,
    (
        Field("path", mark("Path"), kind=str),
        Field("length_m", mark("Length"), "m", 0),
        Field("closure_mm", mark("Misclosure"), "mm", 1),
        Field("s_close_mm", mark("σ of the misclosure"), "mm", 1),
        FLAG,
    ),
)


def reduced_columns(directions: Directions) -> dict[str, Array]:
    """The ends of each direction, and the fields of `REDUCED`."""
    mean = directions.mean
    values = directions.count, mean.zenith, mean.distance, mean.instrument_height, mean.target_height
    columns = (mean.station, mean.target, *values, directions.index_error, directions.scatter)
    return {field.name: column for field, column in zip((STATION, TARGET, *REDUCED), columns)}


def directions_table(directions: Directions) -> OutputTable:
    """One row a direction."""
    return DIRECTIONS.fill(len(directions), None, directions.flags, **reduced_columns(directions))


def pointings_table(directions: Directions) -> OutputTable:
    """One row a pointing, with its residual."""
    given = directions.pointings
    columns = {"row": given.row, "zenith_gon": given.zenith, "resid_cc": directions.residual}
    return POINTINGS.fill(
        len(given), None, directions.pointing_flags, station=given.station, target=given.target, **columns
    )


def pairs_table(pairs: TrigonometricPairs, stations: Stations) -> OutputTable:
    """Its fields are those of levelling sections, so it can be levelled as it is."""
    index = stations.index()
    return PAIRS.fill(
        len(pairs),
        places(stations, look_up(index, pairs.station), look_up(index, pairs.target)),
        pairs.flags,
        station=pairs.station,
        target=pairs.target,
        dn=pairs.rise,
        s_dn=pairs.sigma_rise,
        length=pairs.length,
        k=pairs.k,
        s_k=pairs.sigma_k,
        use=~pairs.flags["blunder"],
    )


def loops_table(pairs: TrigonometricPairs) -> OutputTable:
    """The closures of the pairs' height differences. One beyond 4 σ is suspect."""
    names, loops = pairs.loops()
    closure = np.array([loop.total(pairs.rise) for loop in loops])
    sigma = np.array([np.linalg.norm(pairs.sigma_rise[loop.sections]) for loop in loops])
    flags = Flags(len(loops))
    flags.add("suspect", np.abs(closure) > 4 * sigma)
    paths, lengths = (
        [path_text(names[loop.marks]) for loop in loops],
        [pairs.length[loop.sections].sum() for loop in loops],
    )
    return LOOPS.fill(len(loops), None, flags, path=paths, length_m=lengths, closure_mm=closure, s_close_mm=sigma)
