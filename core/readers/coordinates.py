"""The coordinates of a list of points: which columns hold them, which is the east, and in what unit."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..columns import Quantity, TableKind, X, Y
from ..errors import AmbiguousInputError, Notice, Problem, some
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.cells import is_missing, parse_name
from ..inputs.headers import UNITS, simplified, split_header
from ..inputs.languages import LANGUAGES
from ..projection import Projection
from ..records import Array
from ..units import FOOT
from .imported import POINTS, Collector, Imported
from .recognition import Headers

_GRID, _GEOGRAPHIC = ("x", "y"), ("longitude", "latitude")


def choose_coordinates(table: RawTable, headers: Headers, places: Mapping[str, int], collector: Collector) -> RawTable:
    """The table with one pair of coordinates, as x and y: the geographic ones, unless more rows have the others."""
    has = {pair: _rows_with(table, pair) for pair in (_GEOGRAPHIC, _GRID) if set(pair) <= table.cells.keys()}
    if not has:
        return table.without(*_GEOGRAPHIC)
    pair, result = max(has, key=lambda pair: len(has[pair])), collector.result
    if lost := sorted(set().union(*has.values()) - has[pair]):
        text = tr(
            "Only the other pair of columns gives coordinates to {names}, so they have none. Import them apart.",
            names=some(parse_name(table.cells.get("id", table.rows)[row]) for row in lost),
        )
        collector.notice(text, kind="crs")
    elif all(has.values()) and len(has) > 1:
        unused = (headers.layout.label(places[key]) for other in has if other is not pair for key in other)
        text = tr(
            "These columns are not used, since the other pair gives the coordinates: {names}.", names=some(unused)
        )
        collector.notice(text, warning=False, kind="file_convention")
    cells = {**table.without(*_GEOGRAPHIC).cells, **{key: table.cells[own] for key, own in zip(_GRID, pair)}}
    units = {**table.units, **{key: table.units[own] for key, own in zip(_GRID, pair)}}
    if has[pair] and (pair is _GEOGRAPHIC or "°" in str(cells["x"][min(has[pair])])):
        result.crs = "EPSG:4326"
        cells["x"] = _without_letter_o(cells["x"], headers.layout.names[places[pair[0]]])
    elif has[pair]:
        written = [headers.layout.names[places[key]] for key in _GRID]
        result.crs = "EPSG:2154" if re.search("l93|lambert93", simplified(written[0])) else result.crs
        result.in_metres = units["x"] in UNITS[Quantity.LENGTH]
        result.in_plain_feet = UNITS[Quantity.LENGTH].get(units["x"]) == FOOT
        read_by = [split_header(name)[0] for name in (*written, *(headers.names[places[key]] for key in _GRID))]
        if read_by in (["x", "y"] * 2, ["coordx", "coordy"] * 2, ["coordx", "coordy", "x", "y"]):
            axes = "xy" if places["x"] < places["y"] else "yx"
            result.axes = axes.upper() if "X" in written[0] else axes
    return replace(table, cells=cells, units=units)


def _without_letter_o(longitudes: Sequence[object], header: str) -> list[object]:
    """O is the east under a German header, and the west under an Italian or a Spanish one."""
    word = split_header(header)[0]
    letter = next((own for own, names in zip("EWW", LANGUAGES) if word in names["longitude"].split()), "O")
    return [str(cell).replace("O", letter) for cell in longitudes]


def _rows_with(table: RawTable, pair: tuple[str, str]) -> set[int]:
    return {row for key in pair for row, cell in enumerate(table.cells[key]) if not is_missing(cell)}


def in_system(file: Imported, projection: Projection | None, x_is_north: bool | None = None) -> Imported:
    """A file whose x and y are the east and the north of a coordinate system, in its unit.

    X and Y are swapped if the user says so, or if the points lie in the system's area only then.
    Raises `AmbiguousInputError` if they may be either, since the system's own X is its north, or Y comes first.
    """
    if POINTS not in file.tables or not set(_GRID) <= file.tables[POINTS].cells.keys() or file.crs == "EPSG:4326":
        return file
    table, notices = file.tables[POINTS], list[Notice]()
    unit = (projection.metres_per_unit or 1.0) if projection and file.in_metres else 1.0
    # Feet of no stated kind are those of the system, if it is in feet.
    unit = FOOT if file.in_plain_feet and abs(unit - FOOT) < 0.01 else unit
    values = table.parse(TableKind("", "", (X, Y)))[0]
    x, y = values["x"] / unit, values["y"] / unit
    if x_is_north is None and file.axes and not np.isnan(x).all():
        x_is_north, notices = _guess_x(file, projection, x, y)
    if x_is_north and file.axes:
        x, y = y, x
    cells = {key: [None if np.isnan(value) else value for value in own.tolist()] for key, own in zip(_GRID, (x, y))}
    table = replace(table, cells={**table.cells, **cells})
    return replace(
        file,
        tables={**file.tables, POINTS: table},
        notices=file.notices + notices,
        axes="",
        in_metres=False,
    )


def _guess_x(file: Imported, projection: Projection | None, x: Array, y: Array) -> tuple[bool, list[Notice]]:
    """Whether X is the north, by the system's area. Its axes' names and the columns' order may only cast doubt."""
    if projection and projection.fits_only_swapped(x, y):
        text = tr("X is taken as the north and Y as the east: only then do the points lie where their system is used.")
        return True, [Notice(text, warning=False, kind="file_convention")]
    if projection and (projection.metres_per_unit is None or projection.fits_only_swapped(y, x)):
        return False, []
    if projection and projection.x_is_north:
        doubt = tr("In this coordinate system X is the north, but many programs write the east as X.")
    elif file.axes.upper() == "YX":
        doubt = tr("Y comes before X, as it does where X is the north.")
    else:
        return False, [Notice(tr("X is taken as the east."), warning=False, kind="file_convention")] * (
            file.axes == "XY"
        )
    remedy = tr("The wrong choice would mirror the survey. Say what X is, or name the columns “east” and “north”.")
    if file.axes.isupper():
        raise AmbiguousInputError(Problem(f"{doubt} {remedy}", file.source), "x_is_north")
    # Aplomb's own templates have the east as x.
    return False, [Notice(" ".join([tr("X is taken as the east."), doubt, remedy]), kind="axes")]
