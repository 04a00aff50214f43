"""What a GNSS rover's list of points says beyond their coordinates: their quality, their unit, and the base."""

from __future__ import annotations

from dataclasses import replace

from ..columns import Column, Quantity
from ..i18n import mark, tr
from ..inputs import RawTable
from ..inputs.cells import is_missing
from ..inputs.headers import UNITS, simplified
from ..inputs.solutions import QUALITY, screened
from .imported import Collector


def _column(key: str, title: str, quantity: Quantity, aliases: str) -> Column:
    return Column(key, title, title, quantity, aliases)


_BASE = (
    _column("base_lon", mark("Longitude of the base"), Quantity.COORDINATE, "baselongitude"),
    _column("base_lat", mark("Latitude of the base"), Quantity.COORDINATE, "baselatitude"),
    _column("base_h", mark("Ellipsoidal height of the base"), Quantity.LENGTH, "baseellipsoidalheight"),
)
OF_ROVER = (
    *_BASE,
    _column("unit", mark("Unit of the lengths"), Quantity.NAME, "antennaheightunits"),
    _column("system", mark("Name of the coordinate system"), Quantity.NAME, "csname"),
    _column("mount", mark("Mount point of the corrections"), Quantity.NAME, "mountpoint ntripmount"),
)
_LENGTHS = ("h_ell", "height", "rms_v", "rms_h", "rms_e", "rms_n", "base_h")


def rover_points(table: RawTable, collector: Collector) -> RawTable:
    """The points that are fixed, with their σ. The others go to the collector."""
    if not table.cells.keys() & {column.key for column in (*QUALITY, *OF_ROVER)}:
        return table
    table, left_out, notices = screened(_in_own_unit(table, collector))
    for line, (name, status) in left_out.items():
        collector.not_fixed(line, name, status)
    collector.result.notices += notices
    return _without_false_altitudes(table, collector).without(*(column.key for column in OF_ROVER))


def _in_own_unit(table: RawTable, collector: Collector) -> RawTable:
    """A project in feet says so only in the unit of its antenna's height. Its system's name tells which foot."""
    if not any(UNITS[Quantity.LENGTH].get(simplified(str(cell)), 1.0) != 1.0 for cell in table.cells.get("unit", ())):
        return table
    names = (simplified(str(cell)) for key in ("unit", "system") for cell in table.cells.get(key, ()))
    unit = "usft" if any("ftus" in name or "usft" in name for name in names) else "ft"
    collector.notice(tr("The antenna's height is in feet, so all the heights are taken in feet."), kind="units")
    return replace(table, units={**table.units, **{key: table.units.get(key) or unit for key in _LENGTHS}})


def _without_false_altitudes(table: RawTable, collector: Collector) -> RawTable:
    """With no geoid, a rover writes the ellipsoidal height as the elevation too."""
    pairs = zip(table.cells.get("height", ()), table.cells.get("h_ell", ()))
    if not any(not is_missing(altitude) and altitude == ellipsoidal for altitude, ellipsoidal in pairs):
        return table
    text = tr("The elevations are the ellipsoidal heights, so they are not taken as altitudes.")
    collector.notice(text, warning=False, kind="file_convention")
    return table.without("height", "s_height")
