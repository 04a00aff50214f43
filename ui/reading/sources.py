"""A layer's features as a raw table."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

import numpy as np
from qgis.core import QgsFeature, QgsFeatureSource, QgsGeometry

from ...core.columns import NETWORK_SIGHTS, SIGHTS, START, TableKind
from ...core.errors import InputError, Problem, Progress, no_progress, raise_problems, some
from ...core.i18n import tr
from ...core.inputs import RawTable
from ...core.inputs.cells import is_missing, parse_name, parse_quantity
from ...core.inputs.geometry import TELLING_AXES
from ...core.inputs.headers import guess_fields, stated_units
from ...core.inputs.solutions import quality_places
from ...core.projection import Projection
from ...core.records import Array
from ..base.compat import plain_value

#: So many features show what a field holds.
_SAMPLE = 60


def read_features(
    name: str,
    features: Iterable[QgsFeature],
    field_names: Sequence[str],
    kind: TableKind,
    fields: Mapping[str, str],
    projection: Projection | None,
    progress: Progress = no_progress,
) -> RawTable:
    """``fields`` maps column keys to field names. Rows count from 1 in the layer's order."""
    problems = [
        Problem(
            tr(
                "No field gives: {column}. Choose it among {fields}.",
                column=tr(column.description),
                fields=some(field_names, 12),
            ),
            name,
            None,
            column.key,
        )
        for column in kind.attributes
        if fields.get(column.key) not in field_names and (column.required or fields.get(column.key))
    ]
    raise_problems(problems)
    indices = {key: field_names.index(field) for key, field in fields.items() if field}
    rest = iter(features)
    first = list(itertools.islice(rest, _SAMPLE))
    indices = {**_witnesses(kind, field_names, first), **indices}
    cells: dict[str, list[object]] = {key: [] for key in (*indices, *(("x", "y") if kind.located else ()))}
    count, located = 0, kind.located
    for count, feature in enumerate(itertools.chain(first, rest), 1):
        if not count % 5000:
            progress(0.0)
        values = feature.attributes()
        for key, index in indices.items():
            cells[key].append(plain_value(values[index]))
        if located:
            x, y = _position(feature.geometry(), name, count)
            cells["x"].append(x)
            cells["y"].append(y)
    if {"height", START.key} <= cells.keys():  # aplomb:import gives a level's start in both
        cells["height"] = [None if own == start else own for own, start in zip(cells["height"], cells[START.key])]
    units = stated_units(field_names)
    return RawTable(name, range(1, count + 1), cells, {key: units[index] for key, index in indices.items()}, projection)


def _witnesses(kind: TableKind, names: Sequence[str], first: Sequence[QgsFeature]) -> dict[str, int]:
    """The fields that no job has, but that show faults: the quality of GNSS points, and a deflection's directions."""
    if kind is SIGHTS:
        found = guess_fields(NETWORK_SIGHTS, names)
        return {key: names.index(found[key]) for key in TELLING_AXES if key in found}
    if not kind.located:
        return {}
    rows = [feature.attributes() for feature in first]
    return quality_places(names, [[plain_value(row[index]) for row in rows] for index in range(len(names))])


def read_line(name: str, source: QgsFeatureSource, projection: Projection | None) -> RawTable:
    """The vertices of a layer's only line. Raises `InputError` if it has another number of them."""
    lines = [
        list(part.vertices())
        for row in source.getFeatures()
        if row.hasGeometry()
        for part in row.geometry().constParts()
    ]
    if len(lines) != 1:
        raise InputError(Problem(tr("This layer has {count} lines. Give one, or select it.", count=len(lines)), name))
    return RawTable.from_rows(name, [{"x": vertex.x(), "y": vertex.y()} for vertex in lines[0]], projection)


def read_results(source: QgsFeatureSource) -> tuple[dict[str, Array], Array]:
    """A layer of results, as columns by field name, and the x and y of each feature's first and last vertex."""
    names, features = [name.lower() for name in source.fields().names()], list(source.getFeatures())
    columns = {}
    for index, name in enumerate(names):
        cells = [plain_value(feature.attributes()[index]) for feature in features]
        if name in ("id", "station", "target", "flag", "note"):
            columns[name] = np.array([parse_name(cell) for cell in cells], dtype=object)
        else:
            with suppress(ValueError, TypeError):  # a field of the user's own
                columns[name] = np.array(
                    [np.nan if is_missing(cell) else parse_quantity(str(cell))[0] for cell in cells]
                )
    ends = np.full((len(features), 4), np.nan)
    for row, feature in enumerate(features):
        if vertices := list(feature.geometry().vertices()):
            ends[row] = vertices[0].x(), vertices[0].y(), vertices[-1].x(), vertices[-1].y()
    return columns, ends


def _position(geometry: QgsGeometry, name: str, row: int) -> tuple[float, float]:
    if geometry.isEmpty():
        return math.nan, math.nan
    if geometry.constGet().nCoordinates() != 1:
        raise InputError(Problem(tr("This feature is not a single point. Give one point a row."), name, row))
    point = geometry.vertexAt(0)
    return point.x(), point.y()
