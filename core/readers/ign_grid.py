"""IGN's text geoid grids (.tac, .mnt)."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ..errors import InputError, Problem
from ..grid import Grid
from ..i18n import tr
from .grid_credit import geoid_credit
from .text import Text, read_bytes

_HEADER = re.compile(
    r"\s*" + r"([+-]?[0-9.]{1,30})\s+" * 6 + r"([1-4])\s+([01])\s+([1-9])\s+([01])\s+([+-]?[0-9.]{1,30})"
)


def is_ign_grid(start: bytes) -> bool:
    """Whether the first bytes of a file are the header of such a grid."""
    return bool(_HEADER.match(Text.decode("", start).content))


def read_ign_grid(path: str | Path) -> Grid:
    """Raises `InputError` if the file is not such a grid, or does not hold the nodes that its header announces."""
    path = Path(path)
    text = Text.decode(path.name, read_bytes(path)).content

    def fault(message: str) -> InputError:
        return InputError(Problem(message, path.name))

    header = _HEADER.match(text)
    try:
        west, east, south, north, step_x, step_y, order, located, width, coded, offset = map(
            float, header.groups() if header else ()
        )
        columns, rows = round((east - west) / step_x) + 1, round((north - south) / step_y) + 1
    except (ValueError, ZeroDivisionError) as error:
        raise fault(tr("This is not the header of an IGN text grid.")) from error
    if not header or min(columns, rows) < 2 or width != 1 or (order != 2 and not located):
        raise fault(tr("This layout of IGN grid is not supported. Use its GeoTIFF version."))
    per_node = int(2 * located + 1 + coded)
    expected = columns * rows * per_node
    title, _, body = text[header.end() :].partition("\n")
    # Where no line break ends the title, the values are the last words of the line.
    words = body.split() if body.strip() else title.split()[-expected:]
    if len(words) != expected:
        raise fault(
            tr(
                "The grid has {count} nodes where its header announces {expected}: it is truncated. Download it again.",
                count=len(words) // per_node,
                expected=columns * rows,
            )
        )
    try:
        nodes = np.array(words, dtype=float).reshape(-1, per_node)
    except ValueError as error:
        raise fault(tr("The grid holds a value that is not a number. Download it again.")) from error
    if not np.isfinite(nodes).all() or (coded and (nodes[:, -1] % 1).any()):
        raise fault(tr("The grid's values do not follow the layout in its header. Download it again."))
    # The header rounds its steps, and the error would add up over hundreds of nodes.
    step_x, step_y = (east - west) / (columns - 1), (north - south) / (rows - 1)
    values = nodes[:, int(2 * located)] + offset
    if located:
        place = np.round((north - nodes[:, 1]) / step_y) * columns + np.round((nodes[:, 0] - west) / step_x)
        if (np.sort(place) != np.arange(len(place))).any():
            raise fault(tr("The grid's values do not follow the layout in its header. Download it again."))
        values = values[np.argsort(place)]
    values = np.where(np.abs(values) < 999, values, np.nan).reshape(rows, columns)
    return Grid(values, west, north, step_x, -step_y, credit=geoid_credit(path.name))
