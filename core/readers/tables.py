"""Tables, from text or from a sheet: the steps from their headers to their rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from .. import columns
from ..columns import Quantity, TableKind
from ..errors import AmbiguousInputError, InputError, Problem
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.cells import grouping_mark, is_missing, parse_quantity, reads_two_ways
from ..inputs.headers import DMS, UNITS
from ..units import GON, UNIT_VALUES, AngleUnit
from .book_columns import LEVEL_BOOK
from .coordinates import choose_coordinates
from .imported import ANGLE_UNITS, SIGHTS, Collector
from .layout import Layout, Row, read_choice
from .recognition import POINT_LIST, Headers
from .rover import rover_points
from .section_lists import SECTION_LIST, plain_sections
from .stray_units import note_stray_units
from .table_cells import gather_cells, split_angles, with_stations, with_whole_angles, without_other_meanings
from .table_columns import choose_columns, tell_columns
from .typed_book import read_typed_book


def headers_of(layout: Layout, choice: str, collector: Collector) -> Headers:
    """A table's headers, with the ``choice`` for this file, or else the one for its layout, if that fits.

    The options see it.
    """
    headers = Headers(replace(layout, choice=choice), read_choice(choice, layout))
    if not choice and (remembered := collector.options.layouts.get(layout.key)):
        with suppress(InputError):
            earlier = Headers(replace(layout, choice=remembered, is_remembered=True), read_choice(remembered, layout))
            headers = earlier if earlier.kind() else headers
    collector.options.seen(headers.described(headers.kind() or headers.nearest_kind()))
    return headers


def read_table(
    rows: Iterable[Row], headers: Headers, collector: Collector, open_line: int = 0, aligned: bool = False
) -> None:
    """Fill the collector from all the rows of a file or a sheet. Raises `InputError` if the headers give no table.

    ``open_line`` is the last line, if it has no line break. In an ``aligned`` table, an empty cell leaves no trace.
    """
    if (kind := headers.kind()) is None:
        raise headers.refusal()
    places = choose_columns(headers, kind, collector)
    parts = split_angles(headers, kind, places, collector.options.angle_unit)
    table = gather_cells(rows, headers, kind, places | parts, collector, open_line, aligned)
    table = without_other_meanings(kind, with_whole_angles(table, parts))
    read = {key: place for key, place in places.items() if key in table.cells}
    tell_columns(headers, kind, read, parts.values(), collector)
    note_stray_units(table, kind, headers, places, collector)
    if kind is LEVEL_BOOK:
        read_typed_book(table, collector)
    elif kind is SECTION_LIST:
        _add_rows(columns.SECTIONS, plain_sections(table, collector), collector)
    elif kind is columns.ANY_SIGHTS:
        _add_rows(kind, with_stations(table, collector), collector)
    elif kind is POINT_LIST:
        table = choose_coordinates(table, headers, places, collector)
        _add_rows(columns.ANY_POINTS, rover_points(_own_results(table, collector), collector), collector)
    else:
        _add_rows(kind, table, collector)


def _own_results(table: RawTable, collector: Collector) -> RawTable:
    """In Aplomb's own table of heights, only those that were known are known. The others come back as approximate."""
    if "flag" not in table.cells:
        return table
    known = [bool({"known", "weighted"} & set(str(flags).split())) for flags in table.cells["flag"]]
    cells = dict(table.without("flag", "g").cells)  # g was predicted, not measured
    cells["approx"] = ["" if held else cell for held, cell in zip(known, cells["height"])]
    for key in cells.keys() & {"height", "s_height"}:
        cells[key] = [cell if held else "" for held, cell in zip(known, cells[key])]
    collector.notice(
        tr("These are Aplomb's own results: only the heights that were known are held."),
        warning=False,
        kind="file_convention",
    )
    return replace(table, cells=cells, units={**table.units, "approx": table.units["height"]})


def _states_its_unit(cell: object) -> bool:
    try:
        return is_missing(cell) or bool(parse_quantity(str(cell))[1])
    except ValueError:
        return True


def _add_rows(kind: TableKind, table: RawTable, collector: Collector) -> None:
    angle_unit = collector.options.angle_unit
    angles = [key for key in ("zenith", "direction", "azimuth") if key in table.cells]
    stated = next(filter(None, (UNITS[Quantity.ANGLE].get(table.units[key]) for key in angles)), None)
    if angle_unit is None:
        if not stated and (bare := [key for key in angles if not all(map(_states_its_unit, table.cells[key]))]):
            message = tr(
                "The file does not say whether its angles are in gon, degrees or DDD.MMSS. "
                "Choose the angle unit, or write it in the header, as in “zenith [gon]”."
            )
            raise AmbiguousInputError(Problem(message, table.source, None, bare[0]), "angle_unit")
        angle_unit = AngleUnit.DMS if stated == DMS else AngleUnit.GON
    if stated and (stated == GON) != (angle_unit is AngleUnit.GON):
        # The header overrules the option, for the other angles and their σ too.
        angle_unit = AngleUnit.GON if stated == GON else AngleUnit.DMS if stated == DMS else AngleUnit.DEGREES
    values, problems = table.parse(kind, angle_unit)
    faults = {
        problem.row: str(Problem(problem.message, field=problem.field))
        for problem in problems + _two_way_cells(kind, table)
    }
    collector.stated_heights |= {key for key in ("height", "h_ell") if not table.states_no_unit(key)}
    values.update(
        {key: np.round(values[key] / UNIT_VALUES[unit], 10) for key, unit in ANGLE_UNITS.items() if key in values}
    )
    present = {key: values[key].tolist() for key in table.cells}
    measured = [column.key for column in kind.columns if column.quantity is not Quantity.NAME and column.key in present]
    is_plan = kind in (columns.LINES, columns.ANY_SIGHTS) and all(
        is_missing(cell) for key in measured for cell in present[key]
    )
    for row, line in enumerate(table.rows):
        if line in faults:
            collector.skip(line, faults[line], fault=True)
        elif all(is_missing(present[key][row]) for key in measured) and not (
            is_plan or any(present.get("hold", ())[row : row + 1])
        ):
            collector.skip(line, tr("This row has no values."), fault=True)
        else:
            collector.add(
                SIGHTS if is_plan else kind.key,
                line,
                **{key: None if cells[row] != cells[row] else cells[row] for key, cells in present.items()},
            )


def _two_way_cells(kind: TableKind, table: RawTable) -> list[Problem]:
    """Cells such as 1,180 in a file that mostly writes its decimals with a point: a thousand, or one?"""
    keys = [
        c.key
        for c in kind.columns
        if c.quantity in (Quantity.LENGTH, Quantity.COORDINATE, Quantity.ANGLE) and c.key in table.cells
    ]
    marks = Counter(sign for key in keys for cell in table.cells[key] for sign in ".," if sign in str(cell))
    if len(marks) < 2:
        return []
    decimal_mark = marks.most_common(1)[0][0]
    return [
        Problem(tr("“{text}” reads two ways in this file. Use one decimal mark.", text=cell), table.source, line, key)
        for key in keys
        if not grouping_mark(table.cells[key])
        for line, cell in zip(table.rows, table.cells[key])
        if reads_two_ways(cell, decimal_mark)
    ]
