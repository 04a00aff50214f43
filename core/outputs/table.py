"""The declaration of an output table, and a table filled to it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

import numpy as np

from ..flags import FLAGS, Flags
from ..i18n import mark, number, tr
from ..records import Array
from ..units import ARCSECOND, CC, DEGREE, GON, UNIT_VALUES

#: For those who work in degrees: the unit shown instead, and the factor to it.
_IN_DEGREES = {
    "gon": ("°", GON / DEGREE),
    "cc": ("″", CC / ARCSECOND),
    "cc/mm": ("″/mm", CC / ARCSECOND),
    "cc/km": ("″/km", CC / ARCSECOND),
}


def shown_unit(unit: str, degrees: bool) -> tuple[str, float]:
    """The unit in which to show values stored in ``unit``, and the factor to it."""
    return _IN_DEGREES.get(unit, (unit, 1.0)) if degrees else (unit, 1.0)


def shown_scale(unit: str, degrees: bool) -> tuple[str, float]:
    """As `shown_unit`, with the factor that applies to a value in SI units."""
    shown, factor = shown_unit(unit, degrees)
    return shown, factor / UNIT_VALUES[unit]


class Shape(Enum):
    """The geometry of a table's rows."""

    NONE = 0
    POINT = 1
    LINE = 2


@dataclass(frozen=True)
class Field:
    """``name`` fits a shapefile. ``digits`` is the number of decimals shown; files keep them all.

    A field of keywords has the ``words`` that are shown for each.
    """

    name: str
    alias: str
    unit: str = ""
    digits: int = 0
    kind: type = float
    words: tuple[tuple[str, str], ...] = ()

    def shown_unit(self, degrees: bool = False) -> str:
        """The unit in which `text` shows it."""
        return shown_unit(self.unit, degrees)[0]

    def heading(self, degrees: bool = False) -> str:
        """The alias in the user's language, with the unit."""
        return tr(self.alias) + (f" [{self.shown_unit(degrees)}]" if self.unit else "")

    def text(self, value: Any, degrees: bool = False) -> str:
        """A value as the dock and the report show it."""
        if self.name == "flag":
            return ", ".join(tr(FLAGS[keyword].label) for keyword in (value or "").split())
        if self.words:
            return tr(dict(self.words).get(value, value))
        if value is None or self.kind is not float:
            return "" if value is None else str(value)
        factor = shown_unit(self.unit, degrees)[1]
        return number(value * factor, f".{self.digits + (factor != 1)}f")


ID = Field("id", mark("Name"), kind=str)
STATION = Field("station", mark("Station"), kind=str)
TARGET = Field("target", mark("Target"), kind=str)
FLAG = Field("flag", mark("Flags"), kind=str)
NOTE = Field("note", mark("Likely cause"), kind=str)


@dataclass(frozen=True)
class TableSpec:
    """``key`` names the table in files and in a project. ``brief`` lists the fields that a report shows.

    A table whose columns depend on the data, such as one for each date, declares what ``more`` of them are like.
    """

    key: str
    title: str
    shape: Shape
    fields: tuple[Field, ...]
    brief: str = ""
    more: Field | None = None

    def widened(self, names: Iterable[str]) -> TableSpec:
        """The declaration with a field like ``more`` for each of these names that it lacks."""
        if self.more is None:
            return self
        own = {field.name for field in self.fields}
        return replace(
            self, fields=(*self.fields, *(replace(self.more, name=n, alias=n) for n in names if n not in own))
        )

    def field(self, name: str) -> Field:
        """The field of that name."""
        return next(field for field in self.fields if field.name == name)

    def fill(self, count: int, place: Array | None = None, flags: Flags | None = None, /, **values: Any) -> OutputTable:
        """A table from columns in SI units. A field that is not given is NULL."""
        if flags is not None:
            values["flag"] = flags.keywords()
            if NOTE in self.fields:
                values["note"] = flags.note_column()
        columns = {}
        for field in self.fields:
            column = values.pop(field.name, "" if field.kind is str else np.nan)
            column = np.asarray(column, dtype=object if field.kind is str else float)
            columns[field.name] = np.broadcast_to(
                column if field.kind is str else column / UNIT_VALUES[field.unit], count
            )
        if values:
            raise KeyError(f"{self.key} has no field {sorted(values)}")
        return OutputTable(self, columns, np.full((count, 2 * self.shape.value), np.nan) if place is None else place)


@dataclass(frozen=True, eq=False)
class OutputTable:
    """Columns in their fields' units. A row of ``place`` is longitude and latitude, twice for a line, or NaN.

    ``longest_arrow``, in cc, is set on tables whose arrows must share a scale.
    """

    spec: TableSpec
    columns: dict[str, Array]
    place: Array
    longest_arrow: float = 0.0

    def __len__(self) -> int:
        return len(self.place)

    def value(self, row: int, field: Field) -> Any:
        """One value, None for NULL."""
        return _plain(self.columns[field.name][row], field.kind)

    def rows(self) -> Iterator[list[Any]]:
        """Each row's values, None for NULL."""
        kinds = [field.kind for field in self.spec.fields]
        for row in zip(*(column.tolist() for column in self.columns.values())):
            yield [_plain(value, kind) for value, kind in zip(row, kinds)]

    def records(self) -> list[dict[str, Any]]:
        """Each row as a dictionary by field name, as pandas and `csv.DictWriter` take them."""
        return [dict(zip(self.columns, row)) for row in self.rows()]

    def take(self, rows: Array) -> OutputTable:
        """The rows chosen by a mask or by indices."""
        return replace(
            self, columns={name: values[rows] for name, values in self.columns.items()}, place=self.place[rows]
        )

    def subjects(self) -> list[tuple[str, ...]]:
        """What each row is about: the name of a point, or the two names of a sight or a section."""
        names = [self.columns[name] for name in ("id", "station", "target") if name in self.columns]
        return list(zip(*names)) if names else [()] * len(self)

    def as_table_of(self, spec: TableSpec) -> OutputTable:
        """The same rows under a declaration that has some of these fields."""
        place = self.place[:, : 2 * spec.shape.value]
        return OutputTable(spec, {field.name: self.columns[field.name] for field in spec.fields}, place)

    def brief_fields(self) -> list[Field]:
        """The main fields, less those that hold nothing."""
        fields = [self.spec.field(name) for name in self.spec.brief.split()] or self.spec.fields
        return [field for field in fields if self.has_values(field.name)]

    def has_values(self, name: str) -> bool:
        """Whether a field holds anything."""
        column = self.columns[name]
        return bool(any(column) if column.dtype == object else np.isfinite(column).any())


def _plain(value: Any, kind: type) -> Any:
    return str(value) if kind is str else kind(value) if math.isfinite(value) else None


def places(points: Any, *rows: Array) -> Array:
    """The ``place`` column for rows of located records: one set of rows for points, two for lines. −1 is nowhere."""
    position = np.vstack([np.column_stack([points.longitude, points.latitude]), [np.nan, np.nan]])
    return np.hstack([position[row] for row in rows]) if rows else position[:-1]


def path_text(names: Array) -> str:
    """“A > B > A”, cut in the middle to fit a shapefile's text field."""
    text = " > ".join(names)
    return text if len(text) <= 200 else f"{text[:100]} … {text[-100:]}"
