"""What a survey's own geometry says of its axes and its units, where no file or layer does."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from .. import columns
from ..columns import TableKind
from ..ellipsoid import MEAN_RADIUS
from ..errors import Notice, Problem, some
from ..i18n import tr
from ..records import LEAVE_OUT, Array, look_up
from ..units import FOOT, GON, AngleUnit
from .table import RawTable

#: The columns of sights that a deflection does not use, but that show a mirror.
TELLING_AXES = ("direction", "round", "back")
#: An angle fits the coordinates within this, and tells a mirror from them if it lies three times as far off.
_ANGLE_GAP = 2 * GON
#: A ratio of lengths is that of two units within this.
_RATIO_GAP = 0.03
#: No system is used this many degrees beyond its own area.
_FAR = 10.0
#: So many rows of each table are enough to tell.
_ROWS = 3000
_PLACES = TableKind("", "", (columns.ID, columns.X, columns.Y))
_SEEN = TableKind(
    "",
    "",
    tuple(
        column
        for column in columns.NETWORK_SIGHTS.columns
        if column.key in ("station", "target", "direction", "zenith", "distance", "horizontal", "round", "back", "use")
    ),
)


def on_geometry(points: Sequence[RawTable], sights: Sequence[RawTable], angle_unit: AngleUnit) -> list[Notice]:
    """A warning for each table of points that the sights or its system's area show to be mirrored, or in feet."""
    if not (located := [table for table in points if "x" in table.cells]):
        return []
    seen = [table.take(range(min(len(table), _ROWS))).parse(_SEEN, angle_unit)[0] for table in sights]
    return [notice for table in located for notice in _on_points(table, seen)]


def _on_points(table: RawTable, seen: list[dict[str, Array]]) -> list[Notice]:
    values = table.take(range(min(len(table), _ROWS))).parse(_PLACES)[0]
    return list(_on_area(table, values)) or (list(_on_sights(table, values, seen)) if seen else [])


def _on_area(table: RawTable, values: dict[str, Array]) -> Iterator[Notice]:
    system = table.projection
    if system and system.fits_only_swapped(values["x"], values["y"]):
        text = tr(
            "These points lie far from where their coordinate system is used, and would lie there if their east "
            "and north were swapped. Put them right: the survey is mirrored."
        )
        yield Notice.of(Problem(text, table.source, None, "x"), kind="axes")
        return
    known = np.flatnonzero(np.isfinite(values["x"] + values["y"]))
    far = known[~system.in_area(values["x"][known], values["y"][known], _FAR)] if system and len(known) else known[:0]
    if len(far):
        text = tr(
            "These points lie far from where their coordinate system is used: {names}. Check it, and their units.",
            names=some(values["id"][row] or table.rows[row] for row in far),
        )
        yield Notice.of(Problem(text, table.source, table.rows[far[0]], "x"), kind="crs")


def _on_sights(table: RawTable, values: dict[str, Array], seen: list[dict[str, Array]]) -> Iterator[Notice]:
    index = {name: row for row, name in enumerate(values["id"])}
    plan = np.append(_in_plan(table, values["x"], values["y"]), np.nan)
    lines = [
        np.where(
            own["use"] == LEAVE_OUT, np.nan, plan[look_up(index, own["target"])] - plan[look_up(index, own["station"])]
        )
        for own in seen
    ]
    votes = [vote for own, line in zip(seen, lines) for vote in _mirror_votes(own, line)]
    if sum(votes) > 0.8 * len(votes):
        text = tr(
            "The directions turn the other way from these coordinates, so the survey is mirrored. Check that their "
            "east and north are not swapped, and that the directions run clockwise."
        )
        yield Notice.of(Problem(text, table.source, None, "x"), kind="axes")
    ratios = np.concatenate([np.abs(line) / _level_lengths(own) for own, line in zip(seen, lines)])
    ratios = ratios[np.isfinite(ratios)]
    for ratio in (1 / FOOT, FOOT, 1e3, 1e-3):
        if len(ratios) and np.mean(np.abs(ratios / ratio - 1) < _RATIO_GAP) > 0.5:
            text = tr(
                "These points are {ratio:.4g} times as far apart as the sights measure, so the two are in different "
                "units. Check the coordinate system, and give the distances their unit.",
                ratio=ratio,
            )
            yield Notice.of(Problem(text, table.source, None, "x"), kind="units")


def _in_plan(table: RawTable, x: Array, y: Array) -> Array:
    """East + i north, in metres on the ground. With no system, the coordinates are taken as they are."""
    if table.projection is None or np.isnan(x).all():
        return x + 1j * y
    longitude, latitude = np.radians(table.projection.to_geographic(x, y))
    middle = np.nanmedian(latitude) if np.isfinite(latitude).any() else np.nan
    return MEAN_RADIUS * (longitude * np.cos(middle) + 1j * latitude)


def _level_lengths(sights: dict[str, Array]) -> Array:
    level = np.where(
        np.isnan(sights["horizontal"]), sights["distance"] * np.abs(np.sin(sights["zenith"])), sights["horizontal"]
    )
    return np.where(level > 0, level, np.nan)


def _mirror_votes(sights: dict[str, Array], line: Array) -> Iterator[bool]:
    """For each angle between two successive targets that can tell, whether it is the mirror image of their places."""
    direction = sights["direction"] - np.where(sights["zenith"] > math.pi, math.pi, 0.0)
    rows = np.flatnonzero(np.isfinite(direction) & (np.abs(line) > 0) & (sights["back"] == ""))
    first, second = rows[:-1], rows[1:]
    in_round = (sights["station"][first] == sights["station"][second]) & (
        sights["round"][first] == sights["round"][second]
    )
    # Directions run clockwise, and the argument of east + i north runs the other way.
    measured, placed = direction[second] - direction[first], -np.angle(line[second] / line[first])
    plain, mirrored = (np.abs(np.angle(np.exp(1j * (measured - angle))))[in_round] for angle in (placed, -placed))
    telling = (np.minimum(plain, mirrored) < _ANGLE_GAP) & (np.maximum(plain, mirrored) > 3 * _ANGLE_GAP)
    return iter((mirrored < plain)[telling].tolist())
