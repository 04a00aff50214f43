"""Headings of input columns, for the dock's tables, the templates and the report."""

from __future__ import annotations

from ...core.columns import Column, Quantity
from ...core.i18n import tr
from ...core.units import AngleUnit

_ANGLE_UNITS = {AngleUnit.GON: "gon", AngleUnit.DEGREES: "°", AngleUnit.DMS: "DDD.MMSS"}


def column_unit(column: Column, angle_unit: AngleUnit) -> str:
    """The unit in which the column's plain numbers are read; “” where it has none, or the value tells it."""
    return {
        Quantity.LENGTH: "m",
        Quantity.MOVEMENT: "mm",
        Quantity.ANGLE: _ANGLE_UNITS[angle_unit],
        Quantity.SMALL_ANGLE: "cc" if angle_unit is AngleUnit.GON else "″",
        Quantity.GRADIENT: "K/m",
    }.get(column.quantity, "")


def column_heading(column: Column, angle_unit: AngleUnit, stated: str = "", separator: str = " ") -> str:
    """“Zenith [gon]”. A unit ``stated`` by the source wins."""
    unit = stated or column_unit(column, angle_unit)
    return tr(column.heading) + (f"{separator}[{unit}]" if unit else "")
