"""The tables of an import, whose fields are the default inputs of the other algorithms."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import columns
from ..columns import Quantity, TableKind
from ..i18n import mark, tr
from ..readers import Imported
from ..units import AngleUnit
from .table import Field, OutputTable, Shape, TableSpec

_UNITS = {
    Quantity.LENGTH: ("m", 4),
    Quantity.MOVEMENT: ("mm", 1),
    Quantity.ANGLE: ("gon", 5),
    Quantity.SMALL_ANGLE: ("cc", 1),
    Quantity.GRAVITY: ("m/s²", 8),
}
_LINE = Field("line", mark("Line of the file"), kind=int)
KINDS = {kind.key: kind for kind in (columns.ANY_POINTS, columns.ANY_SIGHTS, columns.SECTIONS, columns.VECTORS)}


def _spec(kind: TableKind) -> TableSpec:
    types = {Quantity.NAME: str, Quantity.USE: int}
    fields = [
        Field(
            column.key,
            column.description,
            *_UNITS.get(column.quantity, ("", 7 if column.key == "s_rel" else 3)),
            types.get(column.quantity, float),
        )
        for column in kind.attributes
    ]
    fields += [Field(columns.DATE.key, columns.DATE.description, kind=str)] * (not kind.located)
    return TableSpec(
        f"imported_{kind.key.lower()}", kind.title, Shape.POINT if kind.located else Shape.NONE, (*fields, _LINE)
    )


SPECS = {key: _spec(kind) for key, kind in KINDS.items()}
SKIPPED = TableSpec(
    "skipped",
    mark("Skipped lines"),
    Shape.NONE,
    (Field("file", mark("File"), kind=str), _LINE, Field("reason", mark("Reason"), kind=str)),
)
IDENTITIES = TableSpec(
    "identities",
    mark("Repeated names"),
    Shape.NONE,
    (
        Field("name", mark("Same point?"), kind=str),
        _LINE,
        Field("earlier", mark("Earlier line"), kind=int),
        Field("gap_m", mark("Gap in height"), "m", 4),
        Field("point", mark("Imported as"), kind=str),
        Field("joined", mark("Joined"), kind=int),
    ),
    "name line earlier gap_m point",
)
_MAPPING = TableSpec(
    "mapping",
    mark("Columns"),
    Shape.NONE,
    (Field("header", mark("Header"), kind=str), Field("column", mark("Read as"), kind=str)),
)


def imported_table(imported: Imported, key: str) -> OutputTable:
    """One of the tables, empty if the file has none. The ``place`` of points is the file's own x and y."""
    if key not in imported.tables:
        return SPECS[key].fill(0)
    table, kind = imported.tables[key], KINDS[key]
    values = table.parse(kind, AngleUnit.GON)[0]
    place = np.column_stack([values["x"], values["y"]]) if kind.located else None
    days, first = imported.dates.get(key) or [""] * len(table), next(iter(imported.days()), "")
    dates = {} if kind.located else {columns.DATE.key: [day or first for day in days]}
    return SPECS[key].fill(
        len(table), place, line=table.rows, **dates, **{column.key: values[column.key] for column in kind.attributes}
    )


def with_coordinates(table: OutputTable) -> OutputTable:
    """A table of points with its x and y as fields, for a preview."""
    if table.spec.shape is not Shape.POINT:
        return table
    digits = 8 if (np.abs(table.place) <= 360).all() else 4
    name, *others = table.spec.fields
    x, y = (Field(column.key, column.heading, "", digits) for column in (columns.X, columns.Y))
    values = {"id": table.columns["id"], "x": table.place[:, 0], "y": table.place[:, 1], **table.columns}
    return OutputTable(replace(table.spec, fields=(name, x, y, *others)), values, table.place)


def identities_table(imported: Imported) -> OutputTable:
    """Each point of a level book that bears an earlier one's name, and whether they were joined."""
    names = {
        "name": "name",
        "line": "line",
        "earlier": "earlier_line",
        "gap_m": "gap",
        "point": "point",
        "joined": "joined",
    }
    columns = {field: [getattr(found, name) for found in imported.identities] for field, name in names.items()}
    return IDENTITIES.fill(len(imported.identities), None, None, **columns)


def mapping_table(imported: Imported) -> OutputTable:
    """Each header of a table, and what it was read as."""
    meanings = [tr(column.description) if column else tr("not used") for _, column in imported.mapping]
    return _MAPPING.fill(len(meanings), header=[header for header, _ in imported.mapping], column=meanings)


def skipped_table(imported: Imported) -> OutputTable:
    """Each line that gave no row, with the reason."""
    lines = imported.skipped
    values = {"file": [s.source for s in lines], "line": [s.line for s in lines], "reason": [s.reason for s in lines]}
    return SKIPPED.fill(len(lines), None, None, **values)
