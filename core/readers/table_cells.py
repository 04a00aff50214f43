"""The cells of a table's rows, under its header and its units."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import repeat

from .. import columns
from ..columns import Quantity, TableKind
from ..errors import InputError, Problem, some
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.cells import is_missing, number_in, parse_name
from ..inputs.headers import DMS, UNITS, match_columns, simplified, split_header, stated_unit
from ..inputs.table import day_of
from ..units import DEGREE, AngleUnit
from .book_columns import LEVEL_BOOK, READINGS
from .heading import count_numbers, holds_units
from .imported import Collector
from .layout import MAX_COLUMNS, Layout, Row
from .recognition import Headers

_HEMISPHERES = {"latitude": "NS", "longitude": "EWO"}
#: The unit that one column of each of these groups states is that of the others.
_OF_ONE_UNIT = (READINGS, ("dn", "dn_back", "rise", "fall"), ("x", "y"), ("d_bs", "d_is", "d_fs"), ("dx", "dy", "dz"))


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
    lines, misshapen = list[int](), 0
    cells: dict[str, list[str]] = {key: [] for key in places}
    if layout.has_header and layout.sample and (stated := _unit_row(layout.sample[0], kind, places, layout.names)):
        units.update({key: unit for key, unit in stated.items() if not headers.chosen_units[places[key]]})
        layout = replace(layout, heading=(*layout.heading, layout.sample[0]))
    # With no header, a row may stop after the columns that are read.
    needed = width if layout.has_header else max(places.values()) + 1
    for line, row in _own_rows(rows, layout, kind, {key: (places[key], units[key]) for key in places}, collector):
        if line == open_line and len(row) <= max(places.values()) and kind is not LEVEL_BOOK:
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
    for group in _OF_ONE_UNIT:
        shared = next(filter(UNITS[Quantity.LENGTH].get, map(units.get, group, repeat(""))), "")
        units.update({key: shared for key in group if units.get(key) == ""})
    return RawTable(layout.source, lines, cells, units)


def _own_rows(
    rows: Iterable[Row], layout: Layout, kind: TableKind, read: dict[str, tuple[int, str]], collector: Collector
) -> Iterator[Row]:
    """The rows under the header, which a long table repeats. Those under other headers or units are left out.

    ``read`` has the place and the unit of each column that is read, by its key.
    """
    heading, other = [[cell.strip() for cell in row] for row in layout.heading], 0
    for line, row in rows:
        collector.reached(line)
        cells = [cell.strip() for cell in row]
        if line < layout.line and cells not in heading:
            collector.skip(line, tr("A title above the header."))
        elif cells in heading:
            other = 0 if cells == heading[0] else other
        elif (is_heading := kind is not columns.LINES and _is_heading(cells, kind)) and _repeats(
            cells, layout, kind, read
        ):
            other = 0 if not holds_units(cells) else other
        elif other or is_heading:
            other = other or line
            text = tr(
                "Line {line} starts a table with other headers or units, which is left out. "
                "Give it a sheet or a file of its own.",
                line=other,
            )
            collector.skip(line, text, fault=True)
            collector.notice(text, kind="skipped_lines")
        else:
            yield line, row


def _is_heading(cells: list[str], kind: TableKind) -> bool:
    if any(cell[-1:].isdigit() and cell[:1].isdigit() for cell in cells) or count_numbers(cells):
        return False
    is_name = bool(cells[0]) and not any(cells[1:])  # a point may be called CC or KM
    return (holds_units(cells) and not is_name) or len(match_columns(kind.columns, cells[:MAX_COLUMNS])) > 2


def _repeats(cells: list[str], layout: Layout, kind: TableKind, read: dict[str, tuple[int, str]]) -> bool:
    """Whether a header, or a row of units, says of each column that is read what the first one did."""
    matches, of_units = match_columns(kind.columns, cells[:MAX_COLUMNS]), holds_units(cells)
    for key, (place, unit) in read.items():
        cell, first = cells[place] if place < len(cells) else "", layout.names[place]
        name, stated = ("", simplified(cell)) if of_units else split_header(cell)
        # Only its case tells h from H.
        is_same = name == split_header(first)[0] and (name != "h" or cell[0] == first[0])
        # A header that states no unit may be in metres, so it does not repeat one that stated another.
        implied = "" if of_units or split_header(first)[1] in ("", "m") else "m"
        if not (name == "" or is_same or matches.get(key) == [place]) or (stated or implied) not in ("", unit or "m"):
            return False
    return True


def split_angles(headers: Headers, kind: TableKind, places: dict[str, int], unit: AngleUnit | None) -> dict[str, int]:
    """The places of the columns that go on with an angle, keyed as “latitude minutes”, seconds and hemisphere."""
    layout, found = headers.layout, dict[str, int]()
    angles = [column.key for column in kind.columns if column.quantity is Quantity.ANGLE]
    for key in places.keys() & {*angles, "longitude", "latitude"}:
        place, stated = places[key], UNITS[Quantity.ANGLE].get(headers.units[places[key]])
        in_degrees = stated in (DEGREE, DMS) if stated else key not in angles or bool(unit)
        is_free = not {place + 1, place + 2} & set(places.values())
        if in_degrees and is_free and _starts_three_columns(layout, place):
            found |= {f"{key} minutes": place + 1, f"{key} seconds": place + 2}
        for beside in (found.get(f"{key} seconds", place) + 1, max(place - 1, 0)):
            letters = set(layout.cells(beside))
            if letters and letters <= set(_HEMISPHERES.get(key, "")) and beside not in places.values():
                found.setdefault(f"{key} hemisphere", beside)
    return found


def _starts_three_columns(layout: Layout, place: int) -> bool:
    """Whether a column of whole degrees is followed by whole minutes and by seconds, under no other names."""
    names = [simplified(name).strip('"') for name in layout.names[place + 1 : place + 3]]
    if len(names) < 2 or not all(re.search("^(lat|lon)?[ms]?$|min|se[ck]", name) for name in names):
        return False
    if "min" in names[0]:
        return True
    degrees, minutes, seconds = (layout.cells(place + step) for step in range(3))
    parts = [number for cell in (*minutes, *seconds) if (number := number_in(cell)) is not None and 0 <= number < 60]
    is_whole = all(cell.lstrip("-").isdigit() for cell in (*degrees, *minutes))
    return is_whole and len(parts) == 2 * len(degrees) > 0


def with_whole_angles(table: RawTable, parts: Collection[str]) -> RawTable:
    """The table with each angle in one cell, given the keys that `split_angles` gave."""
    cells = dict(table.cells)
    for key in (part.split()[0] for part in parts if part.endswith("minutes")):
        thirds = zip(cells[key], cells.pop(f"{key} minutes"), cells.pop(f"{key} seconds"))
        cells[key] = ["{}°{}′{}″".format(*own) if any(str(part).strip() for part in own) else "" for own in thirds]
    for key in (part.split()[0] for part in parts if part.endswith("hemisphere")):
        # An angle that lacks its hemisphere becomes a fault of its row.
        halves = zip(cells[key], cells.pop(f"{key} hemisphere"))
        cells[key] = ["" if is_missing(angle) else f"{angle} {str(letter).strip() or '?'}" for angle, letter in halves]
    return replace(table, cells=cells)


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
    """A station, its height and its round may be written once a set-up: in merged cells, or on a row of their own."""
    if "station" not in table.cells or "target" not in table.cells:
        return table
    cells, filled = {key: list(table.cells[key]) for key in ("station", "hi", "round") if key in table.cells}, []
    stations, targets = (list(map(parse_name, table.cells[key])) for key in ("station", "target"))
    heights = [str(cell).strip() for cell in table.cells.get("hi", [""] * len(table))]
    sighted, set_up, served = set(targets), None, set[int]()
    rejected = {line.line for line in collector.result.skipped if line.fault and line.source == table.source}
    for row, (station, target) in enumerate(zip(stations, targets)):
        if row and not rejected.isdisjoint(range(table.rows[row - 1], table.rows[row])):
            set_up = None  # a line that cannot be read may have been a new station's
        if station:
            # A name alone may be a note, and then nothing says whose sights follow.
            set_up = row if target or heights[row] or station in sighted else None
        elif target and set_up is not None and heights[row] in ("", heights[set_up]):
            for column in cells.values():
                column[row] = str(column[row]).strip() or column[set_up]
            filled.append(table.rows[row])
            served.add(set_up)
        elif target or heights[row]:
            set_up = None  # another height, with no station, is a set-up whose name was forgotten
    if filled:
        text = tr("These lines name no station, and take that of the set-up above: {lines}.", lines=some(filled))
        collector.notice(text, kind="station_name")
    kept = [row for row in range(len(table)) if targets[row] or row not in served]
    return replace(table, cells={**table.cells, **cells}).take(kept)
