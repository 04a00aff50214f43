"""What a GNSS rover's list of points says beyond their coordinates: their quality, their unit, and the base."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..columns import ANY_POINTS, Quantity, TableKind, of_files
from ..ellipsoid import to_geocentric
from ..errors import some
from ..i18n import mark, tr
from ..inputs import RawTable
from ..inputs.cells import is_missing, metres_cell
from ..inputs.headers import UNITS, simplified
from ..inputs.solutions import QUALITY, screened
from ..monitoring.dates import DAYS_A_YEAR, read_dates
from ..records import filled
from .bases import Base, base_fixes, base_name, skip_network_base
from .gnss import Fix, least_sigma, weigh_occupations
from .imported import Collector, LineError

_BASE = (
    of_files("base_lon", mark("Longitude of the base"), Quantity.COORDINATE, "baselongitude"),
    of_files("base_lat", mark("Latitude of the base"), Quantity.COORDINATE, "baselatitude"),
    of_files("base_h", mark("Ellipsoidal height of the base"), Quantity.LENGTH, "baseellipsoidalheight"),
)
OF_ROVER = (
    *_BASE,
    of_files("ant_unit", mark("Unit of the lengths"), Quantity.NAME, "antennaheightunits"),
    of_files("cs_name", mark("Name of the coordinate system"), Quantity.NAME, "csname"),
    of_files("mount", mark("Mount point of the corrections"), Quantity.NAME, "mountpoint ntripmount"),
)
_LENGTHS = ("h_ell", "height", "rms_v", "rms_h", "rms_e", "rms_n", "base_h")
#: A list with more bases than this follows a virtual one.
_MOST_BASES = 10
#: A base that is this near a listed point in plan, in metres, stands on it.
_ON_MARK = 0.1
#: Occupations within this many days are of one campaign.
_CAMPAIGN_DAYS = 7


def rover_points(table: RawTable, collector: Collector) -> RawTable:
    """The points that are fixed, each once and with its σ, and their base. The others go to the collector."""
    if not table.cells.keys() & {column.key for column in (*QUALITY, *OF_ROVER)}:
        return table
    table, left_out, notices = screened(_in_own_unit(table, collector))
    for line, (name, status) in left_out.items():
        collector.not_fixed(line, name, status)
    collector.result.notices += notices
    table = _with_bases(_without_false_altitudes(table, collector), collector)
    return _one_row_a_mark(table.without(*(column.key for column in OF_ROVER)), collector)


def _in_own_unit(table: RawTable, collector: Collector) -> RawTable:
    """A project in feet says so only in the unit of its antenna's height. Its system's name tells which foot."""
    if not any(
        UNITS[Quantity.LENGTH].get(simplified(str(cell)), 1.0) != 1.0 for cell in table.cells.get("ant_unit", ())
    ):
        return table
    names = (simplified(str(cell)) for key in ("ant_unit", "cs_name") for cell in table.cells.get(key, ()))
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


def _with_bases(table: RawTable, collector: Collector) -> RawTable:
    """The points, and each base that is not among them. A base's height is that of its antenna."""
    if not {column.key for column in _BASE} <= table.cells.keys() or collector.result.crs != "EPSG:4326":
        return table
    values = table.parse(TableKind("", "", (*ANY_POINTS.columns, *OF_ROVER)))[0]
    sigma, measured, bases = filled(values["s_h"], least_sigma(0.0)), list[Fix](), dict[tuple[float, ...], Fix]()
    for row, line in enumerate(table.rows):
        with suppress(LineError):  # the row has no position, or no base
            name, x, y, h_ell = (values[key][row] for key in ("id", "x", "y", "h_ell"))
            measured.append(Fix(line, name, x, y, h_ell, sigma[row]))
            longitude, latitude, height = place = tuple(float(values[column.key][row]) for column in _BASE)
            if not values["mount"][row] and place not in bases:
                bases[place] = Fix(line, base_name(height), longitude, latitude, height, sigma[row])
    if len(bases) > _MOST_BASES:
        skip_network_base(table.rows[0], collector)
        return table
    unlisted = [
        Base(base, antenna=0.0)
        for base in bases.values()
        if all(replace(base, height=fix.height).distance(fix) > _ON_MARK for fix in measured)
    ]
    added = base_fixes(unlisted, measured, collector)
    rows = [
        {"id": fix.name, **_in_si(x=fix.longitude, y=fix.latitude, h_ell=fix.height, s_h=fix.sigma, s_en=fix.sigma / 2)}
        for fix in added
    ]
    keys = {*table.cells, *(key for row in rows for key in row)}
    cells = {key: [*table.cells.get(key, [None] * len(table)), *(row.get(key) for row in rows)] for key in keys}
    return replace(table, rows=[*table.rows, *(fix.line for fix in added)], cells=cells)


def _in_si(**values: float) -> dict[str, str]:
    """The cells of those values that are known."""
    return {key: metres_cell(value) for key, value in values.items() if not np.isnan(value)}


def _one_row_a_mark(table: RawTable, collector: Collector) -> RawTable:
    """The occupations of one name in one campaign become one row, in place of the last."""
    values, problems = table.parse(ANY_POINTS)
    faulty, occupations = {problem.row for problem in problems}, defaultdict[tuple[str, str], list[int]](list)
    height, campaigns = filled(values["h_ell"], values["height"]), _campaigns(map(collector.day_of, table.rows))
    for row, line in enumerate(table.rows):
        if values["id"][row] and line not in faulty and np.isfinite(values["x"][row] + values["y"][row] + height[row]):
            occupations[values["id"][row], campaigns[collector.day_of(line)]].append(row)
    sigma = np.fmax(filled(values["s_h"], values["s_height"]), least_sigma(0.0))
    cells, merged = {key: list(column) for key, column in table.cells.items()}, set[int]()
    for (name, _), rows in ((key, rows) for key, rows in occupations.items() if len(rows) > 1):
        axes = values["x"][rows], values["y"][rows], height[rows]
        place = to_geocentric(*axes) if collector.result.crs == "EPSG:4326" else np.column_stack(axes)
        weights, of_mean = weigh_occupations(name, place, height[rows], sigma[rows], collector)
        means = {key: float(weights @ values[key][rows]) for key in ("x", "y", "h_ell", "height") if key in cells}
        means |= {key: of_mean for key in ("s_h", "s_height") if not np.isnan(values[key][rows]).all()}
        for key, cell in _in_si(**means).items():
            cells[key][rows[-1]] = cell
        for row in rows[:-1]:
            text = tr("Point “{name}” is stored again on line {line}.", name=name, line=table.rows[rows[-1]])
            collector.skip(table.rows[row], text)
        merged.update(rows[:-1])
    if merged:
        names = some(dict.fromkeys(values["id"][sorted(merged)]))
        text = tr("Each of these points was occupied more than once, and is given once: {names}.", names=names)
        collector.notice(text, warning=False, kind="file_convention")
    return replace(table, cells=cells).take([row for row in range(len(table)) if row not in merged])


def _campaigns(days: Iterable[str]) -> dict[str, str]:
    """The first day of the campaign that each day is in. One that is no date is a campaign of its own."""
    dates, firsts, first = read_dates(set(days)), {}, ""
    for day in sorted(dates, key=lambda day: np.nan_to_num(dates[day].year)):
        goes_on = first in dates and (dates[day].year - dates[first].year) * DAYS_A_YEAR <= _CAMPAIGN_DAYS
        first = firsts[day] = first if goes_on else day
    return firsts
