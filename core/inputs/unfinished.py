"""Rows that are still being typed. They are set aside, so that the others can be computed meanwhile."""

from __future__ import annotations

from dataclasses import dataclass

from .. import columns
from ..columns import TableKind
from ..errors import Problem
from ..i18n import tr
from ..records import LEAVE_OUT
from .cells import is_missing, parse_name
from .table import RawTable


@dataclass(frozen=True)
class Unfinished:
    """``problem`` points at the row's first empty cell. ``ends`` are its station and target, if it has both."""

    problem: Problem
    ends: tuple[str, ...]


def _needed(kind: TableKind, given: set[str]) -> tuple[str, ...]:
    """The columns that a row must fill, given those that it has."""
    if kind is columns.SIGHTS:
        # With no angle and no distance, it is a sight to plan. An angle alone may borrow a distance.
        return ("station", "target", *(("hi", "ht", "zenith") if given & {"distance", "zenith"} else ()))
    if kind is columns.NETWORK_SIGHTS:
        return ("station", "target", *(("hi", "ht") if given & {"distance", "zenith"} else ()))
    if kind is columns.VECTORS:
        return ("station", "target", *(("dx", "dy", "dz") if given & {"dx", "dy", "dz"} else ()))
    if kind is columns.BASELINES:
        return ("station", "target", *(("dx", "dy", "dz") if given & {"dx", "dy", "dz"} else ("de", "dn", "dh")))
    if kind is columns.AXIS:
        return ("x", "y")
    if kind.key in (columns.STATIONS.key, columns.MARKS.key):
        # With no coordinates, it completes the layer's point of that name.
        return ("id", *(("x", "y") if given & {"x", "y"} else ()))
    return ("x", "y", "height") if kind.located else tuple(column.key for column in kind.columns if column.required)


def set_aside(table: RawTable, kind: TableKind) -> tuple[RawTable, list[Unfinished]]:
    """The rows that are whole, and the others."""
    whole, unfinished = [], []
    message = tr("This cell is empty, so the row is left out for now.")
    for position, row in enumerate(table.rows):
        cells = {key: column[position] for key, column in table.cells.items()}
        given = {
            key for key, cell in cells.items() if (cell if key in ("id", "station", "target") else not is_missing(cell))
        }
        missing = [key for key in _needed(kind, given) if key not in given]
        ends = tuple(parse_name(cells[key]) for key in ("station", "target") if {"station", "target"} <= given)
        if not missing or (ends and cells.get("use") == str(LEAVE_OUT)):
            whole.append(position)
        else:
            unfinished.append(Unfinished(Problem(message, table.source, row, missing[0]), ends))
    return table.take(whole) if unfinished else table, unfinished
