"""Cells pasted from a spreadsheet, with or without their header."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from itertools import zip_longest

from ..columns import Column, Quantity, TableKind
from ..errors import InputError
from ..i18n import tr
from .cells import is_missing
from .headers import guess_fields, stated_units
from .solutions import is_fixed, quality_places

_TITLE_ROWS = 10


def pasted_rows(text: str, kind: TableKind, keys: Sequence[str]) -> list[dict[str, str]]:
    """The text of each row by column key: as a header says, or else in the order of ``keys``.

    A header's unit is added to its cells, so that they keep their meaning. Raises `InputError` rather than drop cells.
    """
    separator = next((mark for mark in "\t;" if mark in text), "")
    lines = io.StringIO(text.lstrip("\ufeff"), newline=None)
    try:
        rows = list(csv.reader(lines, delimiter=separator)) if separator else [[line] for line in lines]
    except csv.Error as error:
        raise InputError(tr("A quotation mark is not closed, or a cell is too long.")) from error
    rows = [[cell.strip() for cell in row] for row in rows]
    for position, names in enumerate(rows[:_TITLE_ROWS]):
        found = guess_fields(kind, names, kind.columns)
        # Points may well be called “A” and “S”, but a header holds no number.
        if len(found) >= 2 and not any(name.lstrip("+-−")[:1].isdigit() for name in names):
            body = [row for row in rows[position + 1 :] if any(row)]
            if kind.located and _has_quality(names, body):
                raise InputError(
                    tr("These cells give the quality of GNSS positions, which a paste would lose. Import their file.")
                )
            return _by_header(body, names, found, kind)
    if any(any(row[len(keys) :]) for row in rows):
        raise InputError(tr("The pasted cells go past the last column. Start further left, or paste their header too."))
    return [dict(zip(keys, row)) for row in rows]


def _has_quality(names: list[str], rows: list[list[str]]) -> bool:
    """Whether the rows give a receiver's σ, or a solution that is not fixed."""
    cells = list(zip_longest(names, *rows, fillvalue=""))[: len(names)]
    places = quality_places(names, [column[1:] for column in cells])
    statuses = cells[places.pop("solution")][1:] if "solution" in places else ()
    return bool(places) or not all(is_fixed(status) or is_missing(status) for status in statuses)


def _by_header(rows: list[list[str]], names: list[str], found: dict[str, str], kind: TableKind) -> list[dict[str, str]]:
    places = {column: names.index(found[column.key]) for column in kind.columns if column.key in found}
    units = stated_units(names)
    return [
        {
            column.key: with_unit(column, row[place], units[place])
            for column, place in places.items()
            if place < len(row)
        }
        for row in rows
    ]


def with_unit(column: Column, cell: str, unit: str) -> str:
    """A cell followed by its header's unit, where the column would otherwise read it in another."""
    implied = unit in ("", "m") or column.quantity in (Quantity.NAME, Quantity.GRAVITY, Quantity.GRADIENT)
    return cell if implied or is_missing(cell) or not cell[-1].isdigit() else f"{cell} {unit}"
