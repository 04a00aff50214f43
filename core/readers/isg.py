"""The text grids of the International Service for the Geoid, ISG 1.0 and 2.0."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ..errors import InputError, Problem
from ..grid import Grid
from ..i18n import tr
from ..inputs.cells import parse_quantity
from ..units import FOOT
from .grid_credit import geoid_credit
from .text import Text, read_bytes

_HEAD = re.compile(r"^begin_of_head.*?\n(.*?)^end_of_head.*?$", re.MULTILINE | re.DOTALL)
_GNSS_ELLIPSOIDS = re.compile(r"grs ?-?(19)?80|wgs ?-?84|^-*$")


def is_isg(start: bytes) -> bool:
    """Whether the first bytes of a file hold the header of such a grid."""
    return "begin_of_head" in Text.decode("", start).content


def read_isg(path: str | Path) -> Grid:
    """A geoid in metres. Raises `InputError` on any other content, or if the values do not match the header."""
    path = Path(path)
    text = Text.decode(path.name, read_bytes(path)).content

    def fault(message: str) -> InputError:
        return InputError(Problem(message, path.name))

    found = _HEAD.search(text[:50_000])
    pairs = re.findall(r"^([A-Za-z ]+?) *[:=] *(.*?) *$", found[1] if found else "", re.MULTILINE)
    head = {key.lower(): value.lower() for key, value in pairs}
    layout = (
        head.get("data format", "grid"),
        head.get("coord type", "geodetic"),
        head.get("data ordering", "n-to-s")[:6],
    )
    unit = {"meters": 1.0, "metres": 1.0, "feet": FOOT}.get(head.get("data units", head.get("units", "meters")))
    if not found or not unit or layout != ("grid", "geodetic", "n-to-s"):
        raise fault(tr("Only ISG grids in longitude and latitude, from north to south, can be read."))
    if not _GNSS_ELLIPSOIDS.search(head.get("ref ellipsoid", "")):
        raise fault(tr("This grid refers to another ellipsoid than that of GNSS. Choose a geoid over GRS80."))
    try:
        rows, columns = int(head["nrows"]), int(head["ncols"])
        (south, north), (west, east) = _outer_nodes(head, "lat", rows), _outer_nodes(head, "lon", columns)
        values = np.array(text[found.end() :].split(), dtype=float).reshape(rows, columns)
        missing = ~np.isfinite(values) | (values == float(head.get("nodata", "nan").replace("---", "nan")))
    except (KeyError, ValueError) as error:
        raise fault(tr("The grid's values do not follow the layout in its header. Download it again.")) from error
    return Grid(
        np.where(missing, np.nan, values) * unit,
        west,
        north,
        (east - west) / (columns - 1),
        (south - north) / (rows - 1),
        credit=geoid_credit(path.name),
    )


def _outer_nodes(head: dict[str, str], axis: str, count: int) -> tuple[float, float]:
    """Some files give the outer nodes, and others the outer edges of their cells. The number of steps tells which."""
    low, high, step = (parse_quantity(head[key])[0] for key in (f"{axis} min", f"{axis} max", f"delta {axis}"))
    if count < 2 or step <= 0 or not -1.5 < (high - low) / step - count < 0.5:
        raise ValueError(axis)
    margin = (high - low) / count / 2 if (high - low) / step > count - 0.5 else 0.0
    return low + margin, high - margin
