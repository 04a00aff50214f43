"""Typed records from raw tables. Each function raises one `InputError` with all the faulty cells."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Callable, TypeVar

import numpy as np

from .. import columns
from ..columns import TableKind
from ..deflection import Baselines, Stations
from ..errors import InputError, Problem, raise_problems
from ..gravity import GravityPoints
from ..i18n import tr
from ..levelling import Marks, Sections
from ..pointings import Pointings
from ..records import Located, Points, filled, look_up
from ..units import AngleUnit
from .cells import is_missing, parse_name
from .table import RawTable

L = TypeVar("L", bound=Located)
_NO_ROWS = RawTable("", [], {})


def _read(
    table: RawTable, kind: TableKind, names: dict[str, str], angle_unit: AngleUnit = AngleUnit.GON
) -> dict[str, Any]:
    """The arguments of a record class, whose ``names`` map to column keys."""
    values, problems = table.parse(kind, angle_unit)
    found: dict[str, Any] = {name: values[key] for name, key in names.items()}
    if kind.located:
        x, y = values["x"], values["y"]
        longitude, latitude = table.projection.to_geographic(x, y) if table.projection and len(table) else (x, y)
        faulty = {problem.row for problem in problems}
        for row in np.flatnonzero(
            ~(np.isnan(x) & np.isnan(y)) & ~((np.abs(latitude) <= 90) & (np.abs(longitude) <= 360))
        ):
            if table.rows[row] not in faulty:
                message = tr("These coordinates are incomplete, or outside their coordinate system. Check both.")
                problems.append(Problem(message, table.source, int(table.rows[row]), "x"))
        found.update(id=values["id"], longitude=longitude, latitude=latitude)
    raise_problems(problems)
    return {**found, "source": table.sources, "row": table.rows}


def _merged(parts: Sequence[L], completed: Sequence[str]) -> L:
    """One set of points. A later row without coordinates gives its values to the earlier point of that name."""
    points = parts[0]
    for part in parts[1:]:
        earlier = np.where(np.isnan(part.longitude), look_up(points.index(), part.id), -1)
        part.index()
        changes = {name: getattr(points, name).copy() for name in completed}
        for name, column in changes.items():
            column[earlier[earlier >= 0]] = filled(getattr(part, name)[earlier >= 0], column[earlier[earlier >= 0]])
        points = replace(points, **changes).joined(part.take(earlier < 0))  # type: ignore[type-var]
    points.index()
    return points


def read_stations(*tables: RawTable) -> Stations:
    """Stations from one table or several, such as a layer and typed rows."""
    names = {"height": "h_ell", "sigma_height": "s_h"}
    parts, antennas = [], {}
    for table in tables or [_NO_ROWS]:
        found = _read(table, columns.STATIONS, {**names, "antenna": "less_ant"})
        antennas.update(
            {name: height for name, height in zip(found["id"], found.pop("antenna")) if not np.isnan(height)}
        )
        parts.append(Stations(**found))
    stations = _merged(parts, list(names))
    antenna = np.array([antennas.get(name, 0.0) for name in stations.id])
    raise_problems(stations.outside(antenna, "less_ant", (-10.0, 30.0), "m"))
    return replace(stations, height=stations.height - antenna)


def read_marks(*tables: RawTable) -> Marks:
    """Levelling marks from one table or several."""
    names = {
        "height": "height",
        "sigma_height": "s_height",
        "g": "g",
        "ellipsoidal_height": "h_ell",
        "cover": "cover",
        "approximate": "approx",
    }
    return _merged([Marks(**_read(table, columns.MARKS, names)) for table in tables or [_NO_ROWS]], list(names))


def read_gravity_points(table: RawTable) -> GravityPoints:
    """Gravity points. Their names may repeat, or be missing."""
    return GravityPoints(**_read(table, columns.GRAVITY, {"height": "height", "g": "g"}))


def read_points(table: RawTable) -> Points:
    """Points of interest. One without a name gets its row number."""
    found = _read(table, columns.INTEREST, {"height": "height", "cover": "cover"})
    found["id"] = [name or str(row) for name, row in zip(found["id"], table.rows)]
    return Points(**found)


def without_network_rows(table: RawTable) -> RawTable:
    """A table of sights or of baselines, less the rows that only a network can use, such as a lone direction."""
    is_baselines = bool(table.cells.keys() & {"s_de", "s_dn"})
    needed = "dh" if is_baselines else "zenith"
    others = ("s_de", "s_dn") if is_baselines else ("direction", "horizontal", "geodesic", "s_distance", "s_azimuth")

    def has(key: str, row: int) -> bool:
        return key in table.cells and not is_missing(table.cells[key][row])

    if not table.cells.keys() & set(others):
        return table
    return table.take(
        [row for row in range(len(table)) if has(needed, row) or not any(has(key, row) for key in others)]
    )


def read_pointings(
    table: RawTable,
    angle_unit: AngleUnit = AngleUnit.GON,
    air: Callable[[], tuple[Callable[[Any], Any], float]] | None = None,
) -> Pointings:
    """Pointings.

    If a row has a temperature gradient, ``air()`` gives the function from it to k, and the σ of that k.
    """
    names = {key: key for key in ("station", "target", "distance", "zenith", "k", "azimuth", "use", "dtdh")}
    names.update(instrument_height="hi", target_height="ht", sigma_zenith="s_zenith", sigma_k="s_k")
    kind = replace(columns.SIGHTS, columns=tuple(dict.fromkeys(columns.SIGHTS.columns + columns.OTHER_SIGHTS.columns)))
    table = without_network_rows(table)
    found = _read(table, kind, names, angle_unit)
    gradient = found.pop("dtdh")
    if (from_gradient := ~np.isnan(gradient) & np.isnan(found["k"])).any():
        if air is None:
            message = tr("A temperature gradient gives no k without the state of the air. Give that, or give k.")
            raise InputError(Problem(message, table.source, int(table.rows[int(np.argmax(from_gradient))]), "dtdh"))
        k_of, sigma_k = air()
        found["k"] = filled(found["k"], k_of(gradient))
        found["sigma_k"] = filled(found["sigma_k"], np.where(from_gradient, sigma_k, np.nan))
    return Pointings(**found)


def read_sections(table: RawTable) -> Sections:
    """Levelling sections."""
    names = {"station": "station", "target": "target", "rise": "dn", "length": "length", "sigma": "s_dn", "use": "use"}
    _refuse_readings(table)
    return Sections(**_read(table, columns.SECTIONS, {**names, "sigma_relative": "s_rel"}))


def _refuse_readings(table: RawTable) -> None:
    """“Backsight” and “foresight” may head names or staff readings. Readings are small decimals that seldom repeat."""
    ends = [parse_name(cell) for key in ("station", "target") for cell in table.cells.get(key, ())[:200]]
    ends = list(filter(None, ends))
    decimals = {name for name in ends if re.fullmatch(r"-?[0-9][.,][0-9]+", name)}
    if len(ends) > 3 and len(decimals) > 0.8 * len(ends):
        message = tr("These names of points seem to be staff readings. Import the level book, which makes sections.")
        raise InputError(Problem(message, table.source, None, "station"))


def read_baselines(table: RawTable) -> Baselines:
    """GNSS baselines."""
    names = {"station": "station", "target": "target", "east": "de", "north": "dn", "up": "dh", "sigma": "s_dh"}
    return Baselines(
        **_read(without_network_rows(table), columns.BASELINES, {**names, "x": "dx", "y": "dy", "z": "dz"})
    )
