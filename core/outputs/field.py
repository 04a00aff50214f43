"""The output tables of the field model."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..field.maps import FieldMaps
from ..field.water import Filled
from ..geoid import GeoidSample
from ..i18n import mark
from ..records import Array, Located
from .deflection import GEOID, POSITION, XI_ETA
from .levelling import GRAVITY
from .table import FLAG, ID, Field, OutputTable, Shape, TableSpec, places

MODEL = TableSpec(
    "model",
    mark("Model's deflection at the stations"),
    Shape.POINT,
    (ID, *XI_ETA, GEOID.field("geoid_m"), *POSITION, FLAG, GEOID.field("s_geoid_m")),
    "id xi_cc s_xi_cc eta_cc s_eta_cc geoid_m flag",
)
ARROWS = TableSpec("field_arrows", mark("Model's deflection on the ground"), Shape.POINT, (*XI_ETA, *POSITION, FLAG))
ALPHA = TableSpec(
    "field_alpha",
    mark("Model's α on the ground"),
    Shape.POINT,
    (
        *map(GRAVITY.field, ("alpha", "s_alpha", "height_m")),
        Field("cell_m", mark("Side of the cell"), "m", 0),
        *POSITION,
    ),
)
RESERVOIRS = TableSpec(
    "reservoirs",
    mark("Reservoirs"),
    Shape.POINT,
    (
        ID,
        Field("water_m", mark("Water level"), "m", 2),
        Field("bottom_m", mark("Deepest point"), "m", 0),
        Field("area_km2", mark("Area, in km²"), "", 2),
        Field("vol_hm3", mark("Volume, in hm³"), "", 1),
        Field("s_vol_hm3", "σ", "", 1),
        Field(
            "bed",
            mark("Bed"),
            kind=str,
            words=(("estimated", mark("estimated")), ("terrain", mark("from the terrain"))),
        ),
    ),
)
SHORES = TableSpec("field_shores", mark("Shores of the reservoirs"), Shape.LINE, (ID,))
CREDITS = TableSpec("credits", mark("Data sources"), Shape.NONE, (Field("credit", mark("Data sources"), kind=str),))
#: The keys of the tables that only draw the model around a site.
BACKDROPS = (ARROWS.key, ALPHA.key, SHORES.key)


def model_table(
    points: Located, sample: GeoidSample, spec: TableSpec = MODEL, sigma_geoid: float = np.nan
) -> OutputTable:
    """The model's ξ and η at each point."""
    columns = {
        "id": points.id,
        "xi_cc": sample.xi,
        "s_xi_cc": sample.sigma,
        "eta_cc": sample.eta,
        "s_eta_cc": sample.sigma,
        "geoid_m": sample.height,
        "s_geoid_m": np.where(np.isnan(sample.height), np.nan, sigma_geoid),
        "lon": points.longitude,
        "lat": points.latitude,
    }
    wanted = {field.name: columns[field.name] for field in spec.fields if field is not FLAG}
    return spec.fill(len(points), places(points), sample.flags, **wanted)


def map_tables(maps: FieldMaps) -> list[OutputTable]:
    """The arrows of the deflection, and the cells of α."""
    cells, (alpha, _, sigma_alpha, _) = maps.gravity.points, maps.gravity.coefficients()
    of_alpha = ALPHA.fill(
        len(cells),
        places(cells),
        alpha=alpha,
        s_alpha=sigma_alpha,
        height_m=cells.height,
        cell_m=maps.cell,
        lon=cells.longitude,
        lat=cells.latitude,
    )
    return [model_table(maps.arrows, maps.deflection, ARROWS), of_alpha]


def reservoir_tables(filled: Sequence[Filled], with_shores: bool) -> list[OutputTable]:
    """Each reservoir at its deepest point, and the edge of its water."""
    if not filled:
        return []
    basins, names = [own.basin for own in filled], [own.reservoir.name for own in filled]
    deepest = (np.argmin(np.where(basin.share > 0, basin.bed, np.inf)) for basin in basins)
    table = RESERVOIRS.fill(
        len(filled),
        np.array([[axis[cell] for axis in basin.window.places] for basin, cell in zip(basins, deepest)]),
        id=names,
        water_m=[own.level for own in filled],
        bottom_m=[basin.lowest for basin in basins],
        area_km2=[own.wet.sum() * own.basin.window.cell**2 / 1e6 for own in filled],
        vol_hm3=[own.water.volume / 1e6 for own in filled],
        s_vol_hm3=[own.sigma_volume / 1e6 for own in filled],
        bed=["estimated" if basin.is_estimated else "terrain" for basin in basins],
    )
    if not with_shores:
        return [table]
    shores = list(map(_shore, filled))
    return [table, SHORES.fill(sum(map(len, shores)), np.vstack(shores), id=np.repeat(names, list(map(len, shores))))]


def _shore(filled: Filled) -> Array:
    """The sides between a wet cell and a dry one, as the places of their ends."""
    window, sides = filled.basin.window, []
    for axis, (to_middle, along) in enumerate(((1j, 1), (1, 1j))):
        rows, columns = np.nonzero(np.diff(filled.wet, axis=axis))
        middle = window.metres[0][rows, columns] + 1j * window.metres[1][rows, columns] + to_middle * window.cell / 2
        ends = (middle + sign * along * window.cell / 2 for sign in (-1, 1))
        sides.append(np.column_stack([own for end in ends for own in window.to_geographic(end.real, end.imag)]))
    return np.vstack(sides)
