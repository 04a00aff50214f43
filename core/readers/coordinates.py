"""The coordinates of a list of points: which columns hold them, which is the east, and in what unit."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..columns import Quantity, TableKind, X, Y
from ..errors import AmbiguousInputError, InputError, Notice, Problem, some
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
    pair = max(has, key=lambda pair: len(has[pair]))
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
    is_geographic = bool(has[pair]) and (pair is _GEOGRAPHIC or "°" in str(cells["x"][min(has[pair])]))
    if is_geographic:
        cells["x"] = _without_letter_o(cells["x"], headers.layout.names[places[pair[0]]])
    if has[pair]:
        _note_frame(headers, [places[key] for key in pair], None if is_geographic else units["x"], collector)
    return replace(table, cells=cells, units=units)


def _note_frame(headers: Headers, places: list[int], unit: str | None, collector: Collector) -> None:
    """Note what the headers of x and y say. ``unit`` is None for degrees. Raises `InputError` if sheets disagree."""
    written, result = [headers.layout.names[place] for place in places], collector.result
    words = [
        split_header(name)[0].removeprefix("coord") for name in (*written, *(headers.names[own] for own in places))
    ]
    axes = "" if unit is None or words != [*_GRID, *_GRID] else "xy" if places[0] < places[1] else "yx"
    axes = axes.upper() if "X" in written[0] else axes
    if collector.has_coordinates and (axes, unit is None) != (result.axes, result.crs == "EPSG:4326"):
        message = tr("This sheet gives its coordinates in another way than an earlier one. Import them apart.")
        raise InputError(Problem(message, collector.source, headers.layout.line))
    collector.has_coordinates, result.axes = True, axes
    result.in_metres = unit in UNITS[Quantity.LENGTH]
    result.in_plain_feet = UNITS[Quantity.LENGTH].get(unit or "") == FOOT
    if unit is None:
        result.crs = "EPSG:4326"
    elif re.search("l93|lambert93", simplified(written[0])):
        result.crs = "EPSG:2154"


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
    elif file.axes == "XY":
        return False, [Notice(tr("X is taken as the east."), warning=False, kind="file_convention")]
    else:
        return False, []
    remedy = tr("The wrong choice would mirror the survey. Say what X is, or name the columns “east” and “north”.")
    if file.axes.isupper():
        raise AmbiguousInputError(Problem(f"{doubt} {remedy}", file.source), "x_is_north")
    # Aplomb's own templates have the east as x.
    return False, [Notice(" ".join([tr("X is taken as the east."), doubt, remedy]), kind="axes")]
