"""The records of a network, from raw tables. Each function raises one `InputError` with all the faulty cells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .. import columns
from ..columns import TableKind
from ..errors import InputError, Problem, raise_problems
from ..i18n import tr
from ..network import NetworkPoints, Readings, Vectors
from ..projection import Projection
from ..records import LEAVE_OUT, Array, filled, look_up
from ..units import AngleUnit
from .table import USE_WORDS, RawTable, day_of

_OF_POINTS = {
    **{name: name for name in ("id", "height", "hold", "cover", "xi", "eta", "use")},
    "east": "x",
    "north": "y",
    "ellipsoidal_height": "h_ell",
    "approximate": "approx",
    "sigma_plan": "s_en",
    "sigma_north": "s_north",
    "sigma_height": "s_height",
    "sigma_ellipsoidal": "s_h",
}
_OF_READINGS = {
    **{name: name for name in ("station", "target", "direction", "zenith", "distance", "round", "back", "k", "use")},
    **{name: name for name in ("horizontal", "geodesic", "azimuth")},
    **{f"sigma_{name}": f"s_{name}" for name in ("direction", "zenith", "distance", "azimuth", "aim", "k")},
    "instrument_height": "hi",
    "target_height": "ht",
}
_AXES = {"east": "de", "north": "dn", "up": "dh", "x": "dx", "y": "dy", "z": "dz"}
_OF_VECTORS = {
    **{name: name for name in ("station", "target", "use")},
    **_AXES,
    **{f"sigma_{name}": f"s_{key}" for name, key in _AXES.items()},
    **{f"correlation_{pair}": f"r_{pair}" for pair in ("xy", "xz", "yz")},
    "instrument_height": "hi",
    "target_height": "ht",
}
#: The letter that holds each column, and the others that go with it.
_HELD_BY = {"east": "E", "north": "N", "height": "H", "ellipsoidal_height": "H"}
#: Two values of one coordinate agree to this, in metres.
_SAME_VALUE = 1e-4


def _cells(table: RawTable, kind: TableKind, angle_unit: AngleUnit) -> dict[str, Array]:
    values, problems = table.parse(kind, angle_unit)
    raise_problems(problems)
    return values


def _named(values: dict[str, Array], names: dict[str, str], table: RawTable) -> dict[str, Any]:
    return {**{name: values[key] for name, key in names.items()}, "source": table.sources, "row": table.rows}


def read_readings(table: RawTable, angle_unit: AngleUnit = AngleUnit.GON) -> Readings:
    """All that the sights hold, with the day of each."""
    days = [day_of(cell) for cell in table.cells.get(columns.DATE.key, [""] * len(table))]
    return Readings.of_columns(
        **_named(_cells(table, columns.NETWORK_SIGHTS, angle_unit), _OF_READINGS, table), date=days
    )


def read_vectors(table: RawTable) -> Vectors:
    """GNSS baselines, with their covariance."""
    return Vectors(**_named(_cells(table, columns.VECTORS, AngleUnit.GON), _OF_VECTORS, table))


def read_network_points(
    tables: Sequence[RawTable], projection: Projection | None, angle_unit: AngleUnit = AngleUnit.GON
) -> NetworkPoints:
    """The points of several tables, in one ``projection``. With none, their coordinates are taken as they are.

    A later table completes the points of the earlier ones. What one of them holds, the others never overrule.
    """
    points = NetworkPoints.of_columns([])
    for table in tables:
        points = completed(points, _points_of(table, projection, angle_unit))
    return points


def _points_of(table: RawTable, projection: Projection | None, angle_unit: AngleUnit) -> NetworkPoints:
    values = _cells(table, columns.NETWORK_POINTS, angle_unit)
    if projection and np.isfinite(values["x"]).any():
        if table.projection is None:
            raise InputError(
                Problem(tr("There is no coordinate system (CRS). Set the one that the points are in."), table.source)
            )
        given = np.array([values["x"], values["y"]])
        turned = np.array(projection.from_geographic(*table.projection.to_geographic(*given)))
        # In their own system, they must not take the rounding of a change of datum there and back.
        if not np.allclose(turned, given, rtol=0, atol=0.01 if projection.metres_per_unit else 1e-7, equal_nan=True):
            values["x"], values["y"] = np.where(np.isnan(turned), given * np.inf, turned)
    values["h_ell"] = values["h_ell"] - np.nan_to_num(values["less_ant"])
    values["approx"] = filled(values["approx"], values[columns.START.key])
    words = [USE_WORDS.get(text.casefold(), np.nan) if text else np.nan for text in values["reference"]]
    points = NetworkPoints.of_columns(**_named(values, _OF_POINTS, table), reference=words)
    points.index()
    return replace(points, hold=np.array([text.upper() for text in points.hold], dtype=object))


def completed(points: NetworkPoints, later: NetworkPoints) -> NetworkPoints:
    """The points of two tables as one. Raises `InputError` if both hold a point, at other values."""
    row = look_up(points.index(), later.id)
    again, row, problems = later.take(row >= 0), row[row >= 0], []
    earlier = points.take(row)
    changes = {name: getattr(points, name).copy() for name in (*_OF_POINTS, "reference") if name != "id"}
    for name in changes.keys() - {"hold", "use"}:
        old, new, letter = getattr(earlier, name), getattr(again, name), _HELD_BY.get(name)
        if letter:
            was_held, is_held = earlier.holds(letter), again.holds(letter)
            gives_any = ~np.isnan([getattr(again, other) for other, own in _HELD_BY.items() if own == letter]).all(
                axis=0
            )
            clash = was_held & is_held & (np.abs(new - old) > _SAME_VALUE)
            message = tr("Another table holds this point at another value. Keep one of them.")
            problems += again.problems(clash, _OF_POINTS[name], message)
            old, new = (
                np.where(is_held & ~was_held & gives_any, np.nan, old),
                np.where(was_held & ~is_held, np.nan, new),
            )
        changes[name][row] = filled(new, old)
    raise_problems(problems)
    changes["hold"][row] = ["".join(dict.fromkeys(first + second)) for first, second in zip(earlier.hold, again.hold)]
    changes["use"][row] = np.where(
        again.use == LEAVE_OUT, LEAVE_OUT, np.maximum(earlier.use, again.use) * (earlier.use > 0)
    )
    return replace(points, **changes).joined(later.take(look_up(points.index(), later.id) < 0))
