"""What a monitoring reads beside its observations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields

import numpy as np

from .. import columns
from ..errors import Problem, raise_problems
from ..i18n import tr
from ..monitoring.records import Watched
from ..records import Array
from .cells import is_missing
from .table import USE_WORDS, RawTable, day_of

_OF_MARKS = columns.WATCHED.columns[1:]


def read_watched(tables: Sequence[RawTable]) -> Watched:
    """What any table of points says of its marks. The first value given stands. Raises `InputError`."""
    rows: dict[str, dict[str, object]] = {}
    for table in tables:
        if all(is_missing(cell) for column in _OF_MARKS for cell in table.cells.get(column.key, ())):
            continue
        values, problems = table.parse(columns.WATCHED)
        for position, name in enumerate(values["id"]):
            own, row = {column.key: values[column.key][position] for column in _OF_MARKS}, table.rows[position]
            for key in ("reference", "watch"):
                if (word := own[key].casefold()) and word not in USE_WORDS:
                    problems.append(Problem(tr("Write 1 or 0, or leave this empty."), table.source, row, key))
                own[key] = USE_WORDS.get(word, np.nan)
            own["rebuilt"] = day_of(own["rebuilt"])
            for key in (key for key in ("alert", "alert_rate") if own[key] < 0):
                problems.append(Problem(tr("A threshold has no sign. Give its size."), table.source, row, key))
            if given := {key: value for key, value in own.items() if value == value and value != ""}:
                rows[name] = {"id": name, "source": table.source, "row": row, **given, **rows.get(name, {})}
        raise_problems(problems)
    return Watched.of_columns(
        **{
            field.name: [own.get(field.name, "" if field.name in Watched.TEXT else np.nan) for own in rows.values()]
            for field in fields(Watched)
        }
    )


def days_of(table: RawTable) -> Array:
    """The day of each row as it is written, or “”."""
    cells = table.cells.get(columns.DATE.key, [""] * len(table))
    days = {cell: day_of(cell) for cell in set(cells)}
    return np.array([days[cell] for cell in cells], dtype=object)


def first_rows(table: RawTable) -> RawTable:
    """The first row of each point, in a table that has one for each date."""
    first = {name: row for row, name in reversed(list(enumerate(table.cells.get("id", ()))))}
    return table.take(sorted(first.values()))
