"""A network as the files of IGN's Comp3D. They come from the result's tables, so a signed survey gives them too."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import Any

from ..errors import InputError
from ..i18n import tr
from ..readers.comp3d import COMP3D_TITLE
from ..units import ARCSECOND, CC, GON, MM
from .table import OutputTable
from .text_files import comp3d_names

Row = dict[str, Any]
#: Comp3D's code for each kind that is one line of a .obs file.
_CODES = {"distance": 3, "geodesic": 2, "level": 4, "zenith": 6, "azimuth": 8, "centring_e": 9, "de": 14, "dn": 15}
#: The code of a point in 3D, in plan only and in height only, by whether it is held in plan and in height.
_POINT_CODES = {
    (True, True): {(False, False): 0, (True, True): 1, (True, False): 2, (False, True): 3},
    (True, False): {(False, False): 6, (True, False): 7},
    (False, True): {(False, False): 4, (False, True): 5},
}


def network_files(points: OutputTable, observations: OutputTable, stem: str) -> dict[str, str]:
    """The text of the .cor, of the .obs and of each file of baselines, by what follows the ``stem`` in its name."""
    of_points, rows = _rows(points), _rows(observations)
    if any(point["east_m"] is None and point["s_east_mm"] is not None for point in of_points):
        raise InputError(tr("Comp3D needs projected coordinates. Give the stations in a projected coordinate system."))
    names = comp3d_names(point["id"] for point in of_points)
    held = {(row["station"], row["kind"]): row for row in rows if not (row["target"] or _is_out(row))}
    measured = [
        row | {end: names.get(row[end], "") for end in ("station", "target", "back")}
        for row in rows
        if row["target"] and (row["angle_gon"], row["length_m"]) != (None, None)
    ]
    files, lines = {}, [*_rounds(measured), *_simple(measured)]
    for number, (station, height, text) in enumerate(_baselines(measured), 1):
        files[f"_{number}.bas"] = text
        lines.append(f"19 {station} @{stem}_{number}.bas 1 {height:.4f}")
    files = {".cor": "\n".join(_coordinates(of_points, names, held)), ".obs": "\n".join(lines), **files}
    return {ending: text + "\n" for ending, text in files.items()}


def _rows(table: OutputTable) -> list[Row]:
    return [dict(zip((field.name for field in table.spec.fields), row)) for row in table.rows()]


def _is_out(row: Row) -> bool:
    return "blunder" in row["flag"].split()


def _coordinates(points: list[Row], names: dict[str, str], held: dict[tuple[str, str], Row]) -> Iterator[str]:
    """The points. The heights are ellipsoidal if every point that has a height has such a one."""
    on_ellipsoid = all(point["h_ell_m"] is not None or point["height_m"] is None for point in points)
    yield COMP3D_TITLE if on_ellipsoid else "* code name E N altitude sigma_E sigma_N sigma_h eta xi (m, arcsec)"
    for point in points:
        name, height = point["id"], point["h_ell_m" if on_ellipsoid else "height_m"]
        # What is held keeps the value that it was given.
        given = [held.get((name, kind)) for kind in ("east", "north", "h_ell" if on_ellipsoid else "height")]
        place = [
            own["length_m"] if own else value for own, value in zip(given, (point["east_m"], point["north_m"], height))
        ]
        given[2] = given[2] or held.get((name, "height"))
        sigmas = [own["s_mm"] * MM if own else None for own in given]
        if not (codes := _POINT_CODES.get((point["east_m"] is not None, height is not None))):
            yield f"* {names[name]}: not placed"
            continue
        code = codes.get((sigmas[:2] != [None, None], sigmas[2] is not None), min(codes.values()))
        # A negative σ leaves that one coordinate free.
        values = [f"{value or 0:.4f}" for value in place]
        values += ["-1" if sigma is None else f"{sigma:.5f}" for sigma in sigmas]
        if point["xi_cc"] is not None:
            values += [f"{point[key] * CC / ARCSECOND:.3f}" for key in ("eta_cc", "xi_cc")]
        yield f"{code} {names[name]} {' '.join(values)}"


def _line(code: int, row: Row) -> str:
    """A negative code leaves the row out."""
    is_angle = row["angle_gon"] is not None
    value, sigma = (row["angle_gon"], row["s_cc"] * CC / GON) if is_angle else (row["length_m"], row["s_mm"] * MM)
    ends = f"{-code if _is_out(row) else code} {row['station']} {row['target']}"
    return f"{ends} {value:.6f} {sigma:.7f} 0 {row['hi']:.4f} {row['ht']:.4f}"


def _rounds(rows: list[Row]) -> Iterator[str]:
    """Code 7 opens a round. A single angle is a round of two directions."""
    directions = sorted(
        (row for row in rows if row["kind"] == "direction"), key=lambda row: (row["round"], _is_out(row))
    )
    for _, members in itertools.groupby(directions, lambda row: row["round"]):
        yield from (_line(5 if place else 7, row) for place, row in enumerate(members))
    for angle in (row | {"s_cc": row["s_cc"] / math.sqrt(2)} for row in rows if row["kind"] == "angle"):
        yield from (_line(7, angle | {"target": angle["back"], "angle_gon": 0.0}), _line(5, angle))


def _simple(rows: list[Row]) -> Iterator[str]:
    for row in rows:
        if row["kind"] in _CODES:
            yield _line(_CODES[row["kind"]], row)
        elif row["kind"] in ("horizontal", "dh"):
            yield f"* Comp3D has no code for this: {row['kind']} {row['station']} {row['target']} {row['length_m']:.5f}"


def _baselines(rows: list[Row]) -> Iterator[tuple[str, float, str]]:
    """The geocentric ones, by station and antenna height: each one's target, its values, then its upper covariance."""
    parts = [row for row in rows if row["kind"] in ("dx", "dy", "dz")]
    lines: dict[tuple[str, float], list[str]] = {}
    for x, y, z in zip(parts[::3], parts[1::3], parts[2::3]):
        pairs = (x, x, 1), (x, y, y["r_before"]), (x, z, z["r_first"]), (y, y, 1), (y, z, z["r_before"]), (z, z, 1)
        values = [f"{row['length_m']:.5f}" for row in (x, y, z)]
        values += [f"{one['s_mm'] * other['s_mm'] * (ratio or 0) * MM**2:.6e}" for one, other, ratio in pairs]
        line = f"{'* ' * any(map(_is_out, (x, y, z)))}{x['target']} {' '.join(values)} {x['ht']:.4f}"
        lines.setdefault((x["station"], x["hi"]), []).append(line)
    return ((station, height, "\n".join(own)) for (station, height), own in lines.items())
