"""A layer's features as a raw table."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

from qgis.core import QgsFeature, QgsGeometry

from ..core.columns import TableKind
from ..core.errors import InputError, Problem, Progress, no_progress, raise_problems, some
from ..core.i18n import tr
from ..core.inputs import RawTable
from ..core.inputs.headers import split_header
from ..core.projection import Projection
from .compat import plain_value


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
    cells: dict[str, list[object]] = {key: [] for key in (*indices, *(("x", "y") if kind.located else ()))}
    count, located = 0, kind.located
    for count, feature in enumerate(features, 1):
        if not count % 5000:
            progress(0.0)
        values = feature.attributes()
        for key, index in indices.items():
            cells[key].append(plain_value(values[index]))
        if located:
            x, y = _position(feature.geometry(), name, count)
            cells["x"].append(x)
            cells["y"].append(y)
    units = {key: split_header(field_names[index])[1] for key, index in indices.items()}
    return RawTable(name, range(1, count + 1), cells, units, projection)


def _position(geometry: QgsGeometry, name: str, row: int) -> tuple[float, float]:
    if geometry.isEmpty():
        return math.nan, math.nan
    if geometry.constGet().nCoordinates() != 1:
        raise InputError(Problem(tr("This feature is not a single point. Give one point a row."), name, row))
    point = geometry.vertexAt(0)
    return point.x(), point.y()
