"""Tables with a header, from text or from a sheet: their kind, their columns and their rows."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from .. import columns
from ..columns import Column, Quantity, TableKind
from ..errors import AmbiguousInputError, InputError, Problem
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.cells import grouping_mark, is_missing, parse_quantity, reads_two_ways
from ..inputs.headers import DMS, UNITS, bare_heights, candidates, date_places, match_columns, simplified, split_header
from ..inputs.table import day_of
from ..units import GON, UNIT_VALUES, AngleUnit
from .imported import ANGLE_UNITS, SIGHTS, Collector

Row = tuple[int, Sequence[str]]
HEADER_SEARCH = 60
_MAX_COLUMNS = 300
#: With one of these, a table of sights needs no zenith angle.
_IN_PLAN = ("direction", "horizontal", "azimuth", "geodesic")
#: Each kind, with the sets of columns of which one gives it away. The first that fits wins.
_SIGNATURES = (
    (columns.VECTORS, ({"station", "target", "de", "dn"}, {"station", "target", "dx", "dy"})),
    (columns.SECTIONS, ({"station", "target", "dn"}, {"target", "dn", "length"})),
    (
        columns.ANY_SIGHTS,
        (
            {"station", "target", "zenith"},
            {"target", "hi", "distance"},
            *({"station", "target", key} for key in _IN_PLAN),
        ),
    ),
    (
        columns.ANY_POINTS,
        ({"x", "y"}, {"longitude", "latitude"}, *({"id", key} for key in ("height", "h_ell", "approx", "start_h"))),
    ),
)


@dataclass(frozen=True)
class Header:
    """A header row: its place among the rows, the table's kind, and the cells that each column could be."""

    position: int
    kind: TableKind
    matches: dict[str, list[int]]

    @property
    def score(self) -> int:
        """How many columns are recognised."""
        return len(self.matches)


def find_header(rows: Sequence[Row]) -> Header | None:
    """The first row that heads a known kind of table, whatever titles stand above it."""
    for position, (_, cells) in enumerate(rows):
        if sum(any(letter.isalpha() for letter in cell[:50]) for cell in cells[:_MAX_COLUMNS]) < 2:
            continue
        found = []
        for kind, signatures in _SIGNATURES:
            matches = match_columns(kind.columns, cells[:_MAX_COLUMNS])
            if any(keys <= matches.keys() for keys in signatures):
                found.append(Header(position, kind, matches))
        ends = match_columns((columns.STATION, columns.TARGET), cells[:_MAX_COLUMNS])
        if not found and len(ends) == sum(bool(cell.strip()) for cell in cells) == 2:
            return Header(position, columns.LINES, ends)
        if found:
            # Sights may come with a computed height difference, but sections have no zenith angle.
            return next((header for header in found if "zenith" in header.matches), found[0])
    return None


def no_header(source: str, rows: Sequence[Row]) -> InputError:
    """The error for a file of no known format. If one of its rows is a header but for one column, it names that."""
    near_misses = []
    for line, cells in rows:
        for kind, signatures in _SIGNATURES:
            matched = {column.key for column in kind.columns if candidates(column, cells[:_MAX_COLUMNS])}
            lacking = [column for column in kind.columns if column.key in signatures[0] - matched]
            if len(lacking) == 1 and len(matched) >= 2:
                near_misses.append((len(matched), Problem(_no_column(lacking[0]), source, line)))
    if near_misses:
        return InputError(max(near_misses, key=lambda found: found[0])[1])
    message = tr(
        "The format is not recognised. "
        "A table needs a header row, such as “station, target, hi, ht, distance, zenith”. "
        "Start from a template."
    )
    return InputError(Problem(message, source))


def _no_column(column: Column) -> str:
    return tr("No column gives: {column}. Add one, or name it “{key}”.", column=tr(column.description), key=column.key)


def read_table(rows: Iterable[Row], collector: Collector, open_line: int = 0, aligned: bool = False) -> None:
    """Fill the collector from a table's rows.

    ``open_line`` is the last line, if it has no line break. In an ``aligned`` table, an empty cell leaves no trace.
    """
    rest = iter(rows)
    first = list(itertools.islice(rest, HEADER_SEARCH))
    header = find_header(first)
    if not header:
        raise no_header(collector.source, first)
    for line, _ in first[: header.position]:
        collector.skip(line, tr("A title above the header."))
    (header_line, names), body = first[header.position], first[header.position + 1 :]
    places = _choose_columns(header, names, header_line, collector)
    units = {key: split_header(names[place])[1] for key, place in places.items()}
    if body and (stated := _unit_row(body[0][1], header.kind, places)):
        units.update(stated)
        del body[0]
    date = next(iter(date_places(names)), None)
    lines, misshapen = list[int](), 0
    cells: dict[str, list[str]] = {key: [] for key in places}
    width = max(index for index, name in enumerate(names) if name.strip()) + 1
    for line, row in itertools.chain(body, rest):
        collector.reached(line)
        if line == open_line and len(row) <= max(places.values()):
            collector.broken(line)
        elif any(cell.strip() for cell in row[width:]) or (aligned and len(row) < width):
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
    if misshapen > max(len(lines), 2):
        message = tr(
            "Most rows do not have the header's {width} cells, so this is not one table. Check its format.", width=width
        )
        raise InputError(Problem(message, collector.source, header_line))
    if lines[-1:] == [open_line]:
        _check_last_value(
            next((cells[key] for key, place in places.items() if place == width - 1), []), open_line, collector
        )
    _forget_other_meanings(header.kind, cells, units, collector)
    if "flag" in cells:
        _release_computed_heights(cells, units, collector)
    _add_rows(header.kind, RawTable(collector.source, lines, cells, units), collector)


def _forget_other_meanings(
    kind: TableKind, cells: dict[str, list[str]], units: dict[str, str], collector: Collector
) -> None:
    """A column that only a network reads may mean something else, such as a “direction” that is “out” or “back”.

    If none of its cells can be read, it is listed as unread, and its rows stay for the other jobs.
    """
    for column in (column for column in kind.columns if column.key in columns.OF_NETWORK & cells.keys()):
        filled = [cell for cell in cells[column.key] if not is_missing(cell)][:50]
        sample = RawTable("", range(len(filled)), {column.key: filled}, units)
        if (
            filled
            and len(sample.parse(TableKind("", "", (column,)))[1]) == len(filled)
            and (column is not columns.USE or kind.located)
        ):
            del cells[column.key]
            mapping = collector.result.mapping
            mapping[:] = [(name, None if found == column else found) for name, found in mapping]


def _release_computed_heights(cells: dict[str, list[str]], units: dict[str, str], collector: Collector) -> None:
    """In Aplomb's own table of heights, only those that were known are known. The others come back as approximate."""
    known = [bool({"known", "weighted"} & set(flags.split())) for flags in cells.pop("flag")]
    cells["approx"], units["approx"] = (
        ["" if held else cell for held, cell in zip(known, cells["height"])],
        units["height"],
    )
    for key in cells.keys() & {"height", "s_height"}:
        cells[key] = [cell if held else "" for held, cell in zip(known, cells[key])]
    cells.pop("g", None)  # it was predicted, not measured
    collector.notice(
        tr("These are Aplomb's own results: only the heights that were known are held."),
        warning=False,
        kind="file_convention",
    )


def _choose_columns(header: Header, names: Sequence[str], line: int, collector: Collector) -> dict[str, int]:
    matches = dict(header.matches)
    if {"longitude", "latitude"} <= matches.keys():
        matches["x"], matches["y"] = matches["longitude"], matches["latitude"]
        collector.result.crs = "EPSG:4326"
    elif "x" in matches and re.search("l93|lambert93", simplified(names[matches["x"][0]])):
        collector.result.crs = "EPSG:2154"
    for key, places in matches.items():
        if len(places) > 1 and key != "id":
            message = tr(
                "Both “{first}” and “{second}” could be this column. Rename one.",
                first=names[places[0]],
                second=names[places[1]],
            )
            raise InputError(Problem(message, collector.source, line, key))
    chosen = {key: places[0] for key, places in matches.items() if key not in ("longitude", "latitude")}
    bare = bare_heights(names) if header.kind.located else []
    letters = {names[place].strip()[0]: place for place in bare}
    if letters.keys() == {"h", "H"}:
        chosen = {"h_ell": letters["h"], "height": letters["H"], **chosen}
    elif bare and ("height" in chosen) != ("h_ell" in chosen):
        chosen["h_ell" if "height" in chosen else "height"] = bare[0]
    elif bare and "height" not in chosen:
        if collector.options.height_kind is None:
            message = tr(
                "“{name}” may be an ellipsoidal height (h) or an altitude (H). Choose the kind of height, "
                "or name the column “h_ell” or “altitude”.",
                name=names[bare[0]].strip(),
            )
            raise AmbiguousInputError(Problem(message, collector.source, line), "height_kind")
        chosen[collector.options.height_kind.key] = bare[0]
        collector.result.heights_open = True
    is_level = "zenith" not in chosen and bool(chosen.keys() & set(_IN_PLAN))
    for column in header.kind.columns[: 2 if is_level else None]:
        if column.required and column.key not in chosen:
            message = _no_column(column)
            # Heights and distances can still be typed in after the import.
            if column.key not in ("hi", "ht", "distance"):
                raise InputError(Problem(message, collector.source, line))
            if not (column.key == "distance" and "direction" in chosen):  # angles alone make an intersection
                collector.notice(message, kind="missing_column")
    keys = {chosen[column.key]: column for column in header.kind.columns if column.key in chosen}
    keys |= dict.fromkeys(date_places(names)[:1], columns.DATE)
    collector.result.mapping += [(name.strip(), keys.get(place)) for place, name in enumerate(names) if name.strip()]
    if "height" in chosen and {"omega_mm", "flag"} <= set(names):
        chosen["flag"] = names.index("flag")
    return chosen


def _unit_row(cells: Sequence[str], kind: TableKind, places: dict[str, int]) -> dict[str, str]:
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
    return {column.key: word for column, word in words.items() if word}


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
