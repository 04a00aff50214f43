"""The base of typed records: one array a column, and the place each row came from."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import NDArray

from .errors import InputError, Problem, raise_problems
from .i18n import tr
from .rows import Row, as_text, plain_rows

Array = NDArray[Any]
R = TypeVar("R", bound="Records")
L = TypeVar("L", bound="Located")

#: Values of a ``use`` column: left out, left to the blunder tests, or kept in spite of them.
LEAVE_OUT, AUTOMATIC, KEEP = 0, 1, 2
#: Heights of the Earth's surface, with room for mines, in metres.
HEIGHT_RANGE = (-4000.0, 9500.0)
#: The rock above a mark, down to the deepest mine, in metres.
COVER_RANGE = (0.0, 4000.0)


def optional(default: Any = np.nan) -> Any:
    """A column that may be omitted."""
    return field(default_factory=lambda: default)


class Records:
    """Base of frozen dataclasses whose fields are columns of one length.

    Any sequence is accepted, and a scalar stands for a whole column. Subclasses have the
    columns ``source`` and ``row``, which messages quote.
    """

    #: The columns of text, and those of whole numbers. The others are real.
    TEXT: ClassVar[tuple[str, ...]] = ()
    WHOLE: ClassVar[tuple[str, ...]] = ()
    source: Array
    row: Array

    def __post_init__(self) -> None:
        names = self._names()
        count = np.size(getattr(self, names[0]))
        for name in names:
            value = getattr(self, name)
            if name == "row" and value is None:
                value = np.arange(1, count + 1)
            kind = object if name in (*self.TEXT, "source") else np.int64 if name in (*self.WHOLE, "row") else float
            column = np.asarray(value, dtype=kind)
            if column.ndim and column.shape != (count,):
                raise InputError(
                    tr("Column “{name}” has {size} values, not {count}.", name=name, size=column.size, count=count)
                )
            column = column.view() if column.ndim else np.broadcast_to(column, (count,))
            column.flags.writeable = False
            object.__setattr__(self, name, column)

    @classmethod
    def of_columns(cls: type[R], *columns: Any, **named: Any) -> R:
        """The records themselves, for a caller whose columns are lists or scalars, which their types do not admit."""
        return cls(*columns, **named)

    def _names(self) -> list[str]:
        return [column.name for column in fields(self)]  # type: ignore[arg-type]

    def __len__(self) -> int:
        return len(self.row)

    def rows(self) -> list[Row]:
        """One dictionary a row, by column name, in the library's units."""
        return plain_rows(**{name: getattr(self, name) for name in self._names()})

    def __str__(self) -> str:
        rows = self.rows()
        filled_in = [name for name in self._names() if any(row[name] not in (None, "") for row in rows)]
        return as_text([{name: row[name] for name in filled_in} for row in rows])

    def digest(self) -> bytes:
        """A key that is the same for the same rows."""
        columns = (getattr(self, name) for name in self._names())
        parts = (
            "\0".join(map(str, own)).encode(errors="replace") if own.dtype == object else own.tobytes()
            for own in columns
        )
        return hashlib.sha256(b"\0".join(parts)).digest()

    def take(self: R, rows: Any) -> R:
        """The rows chosen by a mask or by indices."""
        return replace(self, **{name: getattr(self, name)[rows] for name in self._names()})  # type: ignore[type-var]

    def joined(self: R, other: R, *more: R) -> R:
        """These rows, then those of the others."""
        tables = (self, other, *more)
        columns = {name: np.concatenate([getattr(table, name) for table in tables]) for name in self._names()}
        return replace(self, **columns)  # type: ignore[type-var]

    def problem(self, index: Any, column: str, message: str) -> Problem:
        """A `Problem` that points at one cell."""
        return Problem(message, self.source[index], int(self.row[index]), column)

    def problems(self, bad: Array, column: str, message: str) -> list[Problem]:
        """The same `Problem` for each row of a mask."""
        return [self.problem(index, column, message) for index in np.flatnonzero(bad)]

    def outside(self, values: Array, column: str, limits: tuple[float, float], unit: str) -> list[Problem]:
        """A `Problem` for each value beyond the limits. NaN passes."""
        low, high = limits
        return [
            self.problem(
                index,
                column,
                tr(
                    "{value} is outside {low} to {high} {unit}. Check the value and its unit.",
                    value=float(values[index]),
                    low=low,
                    high=high,
                    unit=unit,
                ),
            )
            for index in np.flatnonzero((values < low) | (values > high))
        ]


class Named(Records):
    """Base of records of named points."""

    TEXT: ClassVar[tuple[str, ...]] = ("id",)
    id: Array

    def index(self) -> dict[str, int]:
        """The row of each name. Raises `InputError` on a duplicate."""
        rows: dict[str, int] = {}
        problems = []
        for row, name in enumerate(self.id):
            first = rows.setdefault(name, row)
            if first != row:
                message = tr(
                    "Duplicate name “{name}”, already in row {row} of {source}. Rename or remove one.",
                    name=name,
                    row=self.row[first],
                    source=self.source[first],
                )
                problems.append(self.problem(row, "id", message))
        raise_problems(problems)
        return rows


class Located(Named):
    """Base of records of named points on the Earth."""

    longitude: Array
    latitude: Array

    def located(self: L) -> L:
        """The points that have coordinates."""
        return self.take(~np.isnan(self.longitude + self.latitude))

    def position_problems(self, required: bool = True) -> list[Problem]:
        """Coordinates that are impossible, or missing where they are required."""
        problems = self.outside(self.latitude, "y", (-90.0, 90.0), "°")
        problems += self.outside(self.longitude, "x", (-360.0, 360.0), "°")
        if required:
            missing = np.isnan(self.longitude + self.latitude)
            problems += self.problems(missing, "x", tr("This point has no position. Give its coordinates."))
        return problems


@dataclass(frozen=True, eq=False)
class Points(Located):
    """Points at which something is wanted, with their altitude where it matters.

    ``cover`` is the thickness of rock or concrete above a point, in metres. NaN or 0 is the open air.
    """

    id: Array
    longitude: Array
    latitude: Array
    height: Array = optional()
    source: Array = optional("points")
    row: Array = optional(None)
    cover: Array = optional()

    @property
    def depth(self) -> Array:
        """``cover``, with 0 in the open air."""
        return np.nan_to_num(self.cover)


def look_up(index: dict[str, int], names: Iterable[str]) -> Array:
    """The row of each name, or −1."""
    return np.array([index.get(name, -1) for name in names], dtype=np.int64)


def among(names: Iterable[str], chosen: Iterable[str]) -> Array:
    """Mask of the names that are chosen. numpy's own test compares every pair of texts."""
    chosen = frozenset(chosen)
    return np.array([name in chosen for name in names], dtype=bool)


def natural(name: str) -> tuple[str, str]:
    """The key that puts P2 before P10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), name), name


def number_keys(keys: Iterable[Any]) -> tuple[Array, Array]:
    """Number equal keys alike, in order of first appearance. Also gives each number's first row."""
    seen: dict[Any, int] = {}
    first_row = np.fromiter((seen.setdefault(key, row) for row, key in enumerate(keys)), dtype=np.int64)
    firsts = np.fromiter(seen.values(), dtype=np.int64)
    numbers = np.zeros(len(first_row), dtype=np.int64)
    numbers[firsts] = np.arange(len(firsts))
    return numbers[first_row], firsts


def filled(values: Array, default: Array | float) -> Array:
    """``values``, with ``default`` in place of NaN."""
    return np.where(np.isnan(values), default, values)


def scattered(values: Array | Sequence[float], rows: Array, count: int) -> Array:
    """A column of ``count`` NaN, holding ``values`` at ``rows``."""
    column = np.full(count, np.nan)
    column[rows] = values
    return column
