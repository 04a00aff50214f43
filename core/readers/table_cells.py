"""The cells of a table's rows, under its header and its units."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from .. import columns
from ..columns import TableKind
from ..errors import InputError, Problem, some
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.cells import is_missing, parse_name
from ..inputs.headers import UNITS, simplified, stated_unit
from ..inputs.table import day_of
from .book_columns import LEVEL_BOOK
from .imported import Collector
from .layout import Row
from .recognition import Headers


def gather_cells(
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


def without_other_meanings(kind: TableKind, table: RawTable) -> RawTable:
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


def with_stations(table: RawTable, collector: Collector) -> RawTable:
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
