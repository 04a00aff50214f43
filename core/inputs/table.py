"""A table's cells as they were given, and their reading into SI units."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..columns import Column, Quantity, TableKind
from ..errors import Notice, Problem, some
from ..i18n import tr
from ..projection import Projection
from ..records import AUTOMATIC, KEEP, LEAVE_OUT, Array
from ..units import DEGREE, FOOT, MM, AngleUnit, gravity_in_si
from .cells import grouping_mark, is_missing, parse_name, parse_position, parse_quantity
from .headers import DMS, HEMISPHERES, UNITS, simplified

#: A published g may come with its σ, which is far too small to matter here.
_PLUS_OR_MINUS = re.compile(r"\(? ?(±|\+/-|\+-) ?[0-9.,].*")
USE_WORDS = {
    **dict.fromkeys(["0", "no", "non", "n", "false", "faux"], LEAVE_OUT),
    **dict.fromkeys(["1", "yes", "oui", "y", "o", "x", "true", "vrai"], AUTOMATIC),
    "2": KEEP,
}


#: The key of the cells that name the included file which a row came from.
INCLUDED = "included"


@dataclass(frozen=True, eq=False)
class RawTable:
    """Cells by column key: text, numbers or None. ``source`` and ``rows`` are what messages quote.

    ``units`` holds the simplified units that headers state. ``projection`` is the system of x and y,
    which are longitude and latitude without one.
    """

    source: str
    rows: Sequence[int]
    cells: Mapping[str, Sequence[object]]
    units: Mapping[str, str] = field(default_factory=dict)
    projection: Projection | None = None

    def __len__(self) -> int:
        return len(self.rows)

    @classmethod
    def from_rows(
        cls, source: str, rows: Sequence[Mapping[str, object]], projection: Projection | None = None
    ) -> RawTable:
        """From one mapping a row. Blank rows are passed over, but counted."""
        kept = {
            number: row for number, row in enumerate(rows, 1) if any(cell not in ("", None) for cell in row.values())
        }
        keys = {key for row in kept.values() for key in row}
        return cls(source, list(kept), {key: [row.get(key) for row in kept.values()] for key in keys}, {}, projection)

    def take(self, positions: Sequence[int]) -> RawTable:
        """The rows at these positions. They keep their numbers."""
        cells = {key: [column[position] for position in positions] for key, column in self.cells.items()}
        return replace(self, rows=[self.rows[position] for position in positions], cells=cells)

    def without(self, *keys: str) -> RawTable:
        """The same rows, less some columns."""
        return replace(self, cells={key: cells for key, cells in self.cells.items() if key not in keys})

    def states_no_unit(self, key: str) -> bool:
        """Whether a column holds a number whose unit neither its header nor its cell gives."""
        cells = (cell for cell in self.cells.get(key, ()) if not is_missing(cell))
        return not self.units.get(key) and any(not str(cell).strip()[-1].isalpha() for cell in cells)

    @property
    def sources(self) -> str | list[str]:
        """The file of each row, or the one file of them all."""
        return [str(own or self.source) for own in self.cells[INCLUDED]] if INCLUDED in self.cells else self.source

    def feet_notices(self) -> list[Notice]:
        """A warning if the coordinates are in feet, and heights that state no unit are taken in metres."""
        in_feet = self.projection and abs((self.projection.metres_per_unit or 1.0) - FOOT) < 0.01
        if not (in_feet and (bare := [key for key in ("height", "h_ell") if self.states_no_unit(key)])):
            return []
        message = tr(
            "The coordinates are in feet, but heights and lengths that state no unit are taken in metres. "
            "Write the unit in each field's name or cell, as in height_ft, dn_usft or height_m."
        )
        return [Notice.of(Problem(message, self.source, None, bare[0]), kind="units")]

    def parse(self, kind: TableKind, angle_unit: AngleUnit = AngleUnit.GON) -> tuple[dict[str, Array], list[Problem]]:
        """Each column in SI units, NaN where empty or faulty, and the faults."""
        columns: dict[str, Array] = {}
        problems: list[Problem] = []
        for column in kind.columns:
            cells = self.cells.get(column.key, [None] * len(self))
            if column.quantity is Quantity.NAME:
                columns[column.key] = np.array([parse_name(cell) for cell in cells], dtype=object)
                empty = [row for row, name in enumerate(columns[column.key]) if column.required and not name]
                faults = {row: tr("The name is missing. Give it.") for row in empty}
            else:
                columns[column.key], faults = self._numbers(column, cells, angle_unit)
            problems += [Problem(text, self.source, int(self.rows[row]), column.key) for row, text in faults.items()]
        return columns, sorted(problems, key=lambda problem: problem.row or 0)

    def _numbers(self, column: Column, cells: Sequence[object], angle_unit: AngleUnit) -> tuple[Array, dict[int, str]]:
        values = np.full(len(cells), AUTOMATIC if column.quantity is Quantity.USE else np.nan, dtype=float)
        faults = {}
        grouping, stated = grouping_mark(cells), self.units.get(column.key, "")
        for row, cell in enumerate(cells):
            if not is_missing(cell):
                try:
                    values[row] = (
                        _read_coordinate(column, cell, stated, grouping)
                        if column.quantity is Quantity.COORDINATE
                        else read_cell(column.quantity, cell, stated, angle_unit, grouping)
                    )
                except ValueError as fault:
                    faults[row] = str(fault)
        return values, faults


def _read_coordinate(column: Column, cell: object, unit: str, grouping: str) -> float:
    """A coordinate, which may have minutes, and its hemisphere in the cell or in the header. Raises `ValueError`."""
    letter, unit = HEMISPHERES.get(unit, ""), "" if unit in HEMISPHERES else unit
    if isinstance(cell, str) and unit in ("", *UNITS[column.quantity]) and (position := parse_position(cell)):
        value, letter = position[0], position[1] or letter
    else:
        value = read_cell(column.quantity, cell, unit, AngleUnit.GON, grouping)
    if letter == "O":
        raise ValueError(tr("“O” is east in German, and west in French, Italian and Spanish. Write E or W."))
    if letter not in ("NS" if column.key in ("y", "latitude") else "EW"):
        raise ValueError(
            tr("“{text}” is in the wrong column: latitude and longitude are swapped.", text=str(cell)[:40])
        )
    return -abs(value) if letter in ("S", "W") else value


def read_cell(quantity: Quantity, cell: object, unit: str, angle_unit: AngleUnit, grouping: str = "") -> float:
    """One cell in SI units, given its header's ``unit``. Raises `ValueError` with a message for the user."""
    if quantity is Quantity.USE:
        if (word := parse_name(cell).casefold()) not in USE_WORDS:
            raise ValueError(tr("“{text}” is not 0 (leave out), 1 (use) or 2 (keep in).", text=str(cell)[:40]))
        return USE_WORDS[word]
    if quantity is Quantity.GRAVITY and isinstance(cell, str):
        cell = _PLUS_OR_MINUS.sub("", cell[:200])
    if isinstance(cell, float) and abs(cell) < 1e15:
        value = cell
    else:
        try:
            value, written = parse_quantity(str(cell), grouping)
        except ValueError:
            value, written = np.nan, ""
        if not abs(value) < 1e15 or (written and not any(simplified(written) in known for known in UNITS.values())):
            raise ValueError(tr("“{text}” is not a number. Correct it.", text=str(cell)[:40]))
        unit = simplified(written) or unit
    if unit and unit not in UNITS.get(quantity, ()):
        raise ValueError(tr("“{unit}” is not a unit of this column. Correct it.", unit=unit[:40]))
    if quantity is Quantity.GRAVITY:
        if np.isnan(gravity := gravity_in_si(value)):
            raise ValueError(
                tr("No unit explains g = {value}. Give absolute gravity, as 9.80 m/s² or 980 000 mGal.", value=value)
            )
        return gravity
    factor = UNITS[quantity][unit] if unit else None
    if quantity is Quantity.ANGLE and (factor is None or (factor == DEGREE and unit != "decimaldeg")):
        # A header that says “degrees” leaves the notation to the chosen unit.
        factor = DMS if angle_unit is AngleUnit.DMS else factor or angle_unit.to_radians(1.0)
    if factor == DMS:
        if np.isnan(angle := AngleUnit.DMS.to_radians(value)):
            raise ValueError(
                tr("{value} is not DDD.MMSS: minutes and seconds stop at 59. Check the unit.", value=value)
            )
        return angle / DEGREE if quantity is Quantity.COORDINATE else angle
    return value * (factor or {Quantity.SMALL_ANGLE: angle_unit.small, Quantity.MOVEMENT: MM}.get(quantity, 1.0))


def several_dates(days: Sequence[str]) -> list[Notice]:
    """A warning if observations of several days would make one survey."""
    text = tr(
        "There are observations of several dates: {dates}. Choose one, unless they make one survey.",
        dates=some(days, 4),
    )
    return [Notice(text, kind="several_dates")] if len(days) > 1 else []


def day_of(cell: object) -> str:
    """A date as it is written, less its time."""
    return re.split(r"[ T](?=[0-9]+[:h])", parse_name(cell))[0]
