"""Tables, from text or from a sheet: their columns and their rows."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from .. import columns
from ..columns import Quantity, TableKind
from ..errors import AmbiguousInputError, InputError, Problem, some
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.cells import grouping_mark, is_missing, parse_name, parse_quantity, reads_two_ways
from ..inputs.headers import DMS, UNITS, bare_heights, simplified, split_header, stated_unit
from ..inputs.table import day_of
from ..units import GON, UNIT_VALUES, AngleUnit
from .coordinates import choose_coordinates
from .imported import ANGLE_UNITS, SIGHTS, Collector
from .layout import Layout, Row, choice_text, read_choice
from .recognition import IN_PLAN, POINT_LIST, Headers, no_column
from .rover import rover_points
from .section_lists import SECTION_LIST, plain_sections
from .stray_units import note_stray_units
from .typed_book import LEVEL_BOOK, OF_NO_USE, read_typed_book, with_one_staff_unit


def headers_of(layout: Layout, choice: str, collector: Collector) -> Headers:
    """A table's headers, with the ``choice`` for this file, or else the one for its layout. The options see it."""
    layout = replace(layout, choice=choice or collector.options.layouts.get(layout.key, ""))
    headers = Headers(layout, read_choice(layout.choice, layout))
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
    places = _choose_columns(headers, kind, collector)
    table = _gather_cells(rows, headers, kind, places, collector, open_line, aligned)
    table = _without_other_meanings(kind, table)
    _tell_columns(headers, kind, {key: place for key, place in places.items() if key in table.cells}, collector)
    table = with_one_staff_unit(table) if kind is LEVEL_BOOK else table
    note_stray_units(table, kind, headers, places, collector)
    if kind is LEVEL_BOOK:
        read_typed_book(table, collector)
    elif kind is SECTION_LIST:
        _add_rows(columns.SECTIONS, plain_sections(table, collector), collector)
    elif kind is columns.ANY_SIGHTS:
        _add_rows(kind, _with_stations(table, collector), collector)
    elif kind is POINT_LIST:
        table = choose_coordinates(table, headers, places, collector)
        _add_rows(columns.ANY_POINTS, rover_points(_own_results(table, collector), collector), collector)
    else:
        _add_rows(kind, table, collector)


def _gather_cells(
    rows: Iterable[Row],
    headers: Headers,
    kind: TableKind,
    places: dict[str, int],
    collector: Collector,
    open_line: int,
    aligned: bool,
) -> RawTable:
    """The cells of the rows that have the table's shape, with their units. The collector takes their dates."""
    layout, date, width = headers.layout, headers.date, len(headers.names)
    units = {key: headers.units[place] for key, place in places.items()}
    lines, misshapen, is_first = list[int](), 0, layout.has_header
    cells: dict[str, list[str]] = {key: [] for key in places}
    heading = [[cell.strip() for cell in row] for row in layout.heading]
    # With no header, a row may stop after the columns that are read.
    needed = width if layout.has_header else max(places.values()) + 1
    for line, row in rows:
        collector.reached(line)
        if line < layout.line:
            collector.skip(line, tr("A title above the header."))
            continue
        if [cell.strip() for cell in row] in heading:
            continue  # the header, which a long table repeats
        if is_first and (stated := _unit_row(row, kind, places, layout.names)):
            units.update({key: unit for key, unit in stated.items() if not headers.chosen_units[places[key]]})
        elif line == open_line and len(row) <= max(places.values()) and kind is not LEVEL_BOOK:
            collector.broken(line)
        elif layout.is_overrun_by(row) or (aligned and len(row) < needed):
            text = tr(
                "This row has {count} cells and the header {width}. Check its separators.", count=len(row), width=width
            )
            collector.skip(line, text, fault=True)
            misshapen += 1
        else:
            lines.append(line)
            if date is not None and date < len(row) and (day := day_of(row[date])):
                collector.dated(line, day)
            for key, place in places.items():
                cells[key].append(row[place] if place < len(row) else "")
        is_first = False
    if misshapen > max(len(lines), 2) or (misshapen and kind is LEVEL_BOOK):
        message = tr(
            "Too many rows do not have the header's {width} cells. Check the separators, or save the table as CSV.",
            width=width,
        )
        raise InputError([Problem(message, layout.source, layout.line), collector.result.skipped[-1].problem()])
    if lines[-1:] == [open_line]:
        last_place = min(len(row), width) - 1
        last_column = next((cells[key] for key, place in places.items() if place == last_place), [])
        # In a level book, most rows leave a column empty.
        if kind is not LEVEL_BOOK or "".join(last_column[-1:]).strip():
            _check_last_value([*filter(str.strip, last_column[:-1]), *last_column[-1:]], open_line, collector)
    return RawTable(layout.source, lines, cells, units)


def _tell_columns(headers: Headers, kind: TableKind, places: dict[str, int], collector: Collector) -> None:
    """Say what each column was read as, and name those that were not read, unless the user left them out."""
    layout = headers.described(kind, {key: [place] for key, place in places.items() if key != "flag"})
    collector.options.seen(layout)
    by_key = {column.key: column for column in (*kind.columns, columns.DATE)}
    is_there = (
        layout.names[place] or (layout.has_header and layout.cells(place)) for place in range(len(layout.names))
    )
    read_as = {
        place: by_key.get(key) for place, ((key, _), there) in enumerate(zip(layout.meanings, is_there)) if key or there
    }
    collector.result.mapping += [(layout.label(place), column) for place, column in read_as.items()]
    if unread := [layout.label(place) for place, column in read_as.items() if not (column or place in headers.chosen)]:
        text = tr("These columns are not read: {names}. If one matters, say what it is.", names=some(unread))
        is_harmless = kind is LEVEL_BOOK and all(split_header(name)[0] in OF_NO_USE for name in unread)
        collector.notice(text, not is_harmless, kind="unread_columns")
    if layout.choice:
        # Under a bare X, x is still open. Anywhere else it is the east.
        spelt = [
            ({"x": "east", "y": "north"}.get(key, key) if split_header(name)[0] != key else key, unit)
            for name, (key, unit) in zip(layout.names, layout.meanings)
        ]
        text = tr("The columns are read as you chose: {choice}.", choice=choice_text(spelt))
        collector.notice(text, warning=False, kind="file_convention")


def _with_stations(table: RawTable, collector: Collector) -> RawTable:
    """A station, its height and its round may be written once a set-up, as in merged cells."""
    if "station" not in table.cells or "target" not in table.cells:
        return table
    cells, filled = {key: list(table.cells[key]) for key in ("station", "hi", "round") if key in table.cells}, []
    for row in range(1, len(table)):
        is_bare = not parse_name(cells["station"][row]) and bool(parse_name(cells["station"][row - 1]))
        # Another height, with no station, is a set-up whose name was forgotten.
        heights = [str(cell).strip() for cell in cells.get("hi", ())[row - 1 : row + 1]]
        if is_bare and parse_name(table.cells["target"][row]) and heights[1:] in ([], [""], heights[:1]):
            for column in cells.values():
                column[row] = str(column[row]).strip() or column[row - 1]
            filled.append(table.rows[row])
    if filled:
        text = tr("These lines name no station, and take that of the line above: {lines}.", lines=some(filled))
        collector.notice(text, kind="station_name")
    return replace(table, cells={**table.cells, **cells})


def _without_other_meanings(kind: TableKind, table: RawTable) -> RawTable:
    """A column that only a network reads may mean something else, such as a “direction” that is “out” or “back”.

    If none of its cells can be read, it is left unread, and its rows stay for the other jobs.
    """
    for column in (column for column in kind.columns if column.key in columns.OF_NETWORK & table.cells.keys()):
        filled = [cell for cell in table.cells[column.key] if not is_missing(cell)][:50]
        sample = RawTable("", range(len(filled)), {column.key: filled}, table.units)
        if (
            filled
            and len(sample.parse(TableKind("", "", (column,)))[1]) == len(filled)
            and (column is not columns.USE or kind.located)
        ):
            table = table.without(column.key)
    return table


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


def _choose_columns(headers: Headers, kind: TableKind, collector: Collector) -> dict[str, int]:
    """The place of each column. Raises `InputError` if one has two, or if one that is needed has none."""
    matches, layout = headers.matches(kind), headers.layout
    for key, places in matches.items():
        if len(places) > 1 and key != "id":
            message = tr(
                "Both “{first}” and “{second}” could be this column. Say which is, or rename one.",
                first=layout.label(places[0]),
                second=layout.label(places[1]),
            )
            raise InputError(Problem(message, layout.source, layout.line, key))
    chosen = {key: places[0] for key, places in matches.items()}
    if kind.located:
        chosen |= _bare_heights(headers, chosen, collector)
    is_level = "zenith" not in chosen and bool(chosen.keys() & set(IN_PLAN))
    for column in kind.columns[: 2 if is_level else None]:
        if column.required and column.key not in chosen:
            # Heights and distances can still be typed in after the import.
            if column.key not in ("hi", "ht", "distance"):
                raise InputError(Problem(no_column(column), layout.source, layout.line))
            if not (column.key == "distance" and "direction" in chosen):  # angles alone make an intersection
                collector.notice(no_column(column), kind="missing_column")
    if "height" in chosen and {"omega_mm", "flag"} <= set(layout.names):
        chosen["flag"] = layout.names.index("flag")
    return chosen


def _bare_heights(headers: Headers, chosen: dict[str, int], collector: Collector) -> dict[str, int]:
    """The places of the heights whose headers do not tell their kind. Raises `AmbiguousInputError` if nothing does."""
    open_keys = [key for key in ("h_ell", "height") if key not in chosen]
    bare = [place for place in bare_heights(headers.names) if place not in chosen.values()]
    if len(open_keys) < 2:  # beside an altitude, a Höhe or an altura is as likely that of a pole
        bare = [place for place in bare if split_header(headers.names[place])[0] in ("h", "hauteur")]
    letters = {headers.names[place][:2].rstrip(" _[("): place for place in bare}
    if letters.keys() == {"h", "H"}:
        return {key: letters["h" if key == "h_ell" else "H"] for key in open_keys}
    if not bare or len(open_keys) < 2:
        return dict(zip(open_keys, bare))
    if collector.options.height_kind is None:
        message = tr(
            "“{name}” may be an ellipsoidal height (h) or an altitude (H). Choose the kind of height, "
            "or name the column “h_ell” or “altitude”.",
            name=headers.layout.label(bare[0]),
        )
        raise AmbiguousInputError(Problem(message, collector.source, headers.layout.line), "height_kind")
    collector.result.heights_open = True
    return {collector.options.height_kind.key: bare[0]}


def _unit_row(cells: Sequence[str], kind: TableKind, places: dict[str, int], names: Sequence[str]) -> dict[str, str]:
    """The units by column key, if this row under the header holds units where the others hold numbers."""
    words = {
        column: simplified(cells[places[column.key]][:50])
        for column in kind.columns
        if column.quantity in UNITS and places.get(column.key, len(cells)) < len(cells)
    }
    if any(word[:1].isdigit() for word in words.values()) or not any(
        word in UNITS[column.quantity] for column, word in words.items()
    ):
        return {}
    # A word that is no unit of its column is kept too: each cell then says so, rather than be read in metres.
    return {column.key: stated_unit(word, names) for column, word in words.items() if word}


def _check_last_value(column: Sequence[str], line: int, collector: Collector) -> None:
    """Without a final line break, a last value with fewer decimals than all the others was probably cut."""
    decimals = [len(re.split("[.,]", cell.strip() + ".")[1]) for cell in column[-50:]]
    if len(decimals) > 1 and decimals[-1] < min(decimals[:-1]):
        collector.maybe_broken(line)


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
