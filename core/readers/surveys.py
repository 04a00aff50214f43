"""The rules by which a file's tables join a survey. The dock, Processing and the library all follow them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .. import columns, options
from ..errors import InputError, Problem, some
from ..i18n import tr
from ..inputs.cells import is_missing
from ..levelling import HeightSystem
from .imported import POINTS, SECTIONS, Imported


def has(file: Imported, column: str) -> bool:
    """Whether any of a file's points has a value in this column."""
    return POINTS in file.tables and not all(map(is_missing, file.tables[POINTS].cells.get(column, ())))


def with_starts(file: Imported, column: str = columns.START.key) -> Imported:
    """A level's book, with the heights typed at the start of its lines in ``column``. Other files stay as they are.

    The levelling decides whether a start is held. A round one, such as 100, is approximate whatever it decides.
    """
    if SECTIONS not in file.tables or not has(file, "height") or has(file, "x") or file.settings:
        return file
    cells = dict(file.tables[POINTS].cells)
    heights, count = cells.pop("height"), len(file.tables[POINTS])
    moved = {key: list(cells.get(key, [None] * count)) for key in (column, "approx")}
    for row, (name, height) in enumerate(zip(cells["id"], heights)):
        if not is_missing(height):
            moved["approx" if name in file.arbitrary else column][row] = height
    return replace(file, tables={**file.tables, POINTS: replace(file.tables[POINTS], cells={**cells, **moved})})


def chosen_days(wanted: Sequence[str], days: Sequence[str], source: str) -> Sequence[str]:
    """The ``wanted`` days. Raises `InputError` unless each is among the ``days`` that the files hold."""
    if unknown := [day for day in wanted if day not in days]:
        message = tr(
            "Nothing is dated {wanted}. The dates are: {dates}.", wanted=some(unknown), dates=some(days) or "–"
        )
        raise InputError(Problem(message, source))
    return wanted


def of_days(file: Imported, wanted: Sequence[str]) -> Imported:
    """The rows of some days. Observations before any date are of the first day, and a file with no date stays whole.

    So do the points, unless one name is given twice.
    """
    days = file.days() or wanted
    tables, dates = {}, {}
    for key, table in file.tables.items():
        by_name = key == POINTS and len(set(table.cells.get("id", table.rows))) == len(table)
        undated = key == POINTS or days[0] in wanted
        rows = [row for row, day in enumerate(file.dates[key]) if by_name or (day in wanted if day else undated)]
        if rows:
            tables[key], dates[key] = table.take(rows), [file.dates[key][row] for row in rows]
    notices = [notice for notice in file.notices if notice.kind != "several_dates"]
    return replace(file, tables=tables, dates=dates, notices=notices)


def stated_values(file: Imported, placed: bool) -> dict[str, int]:
    """The options that a network's file sets, by key. One that is not ``placed`` on the Earth cannot be corrected."""
    values = {options.LEVELLING_SETTINGS[name].key: int(value) for name, value in file.settings.items()}
    return {**values, options.SYSTEM.key: int(HeightSystem.UNCORRECTED)} if values and not placed else values
