"""A layer's polygons, or its points on the water, as reservoirs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeature, QgsFeatureSource, QgsGeometry, QgsWkbTypes

from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.inputs.cells import is_missing
from ...core.inputs.headers import simplified
from ..base.compat import plain_value
from ..base.crs import projection_of

#: The fields that give a reservoir's name, and the altitude of its deepest point.
_NAMES, _BOTTOMS = ("name", "nom", "toponyme", "nome", "id"), ("bottom", "bottomm", "fond")
#: More features than this are a layer of all a region's lakes.
_MOST = 8


def read_outlines(
    source: QgsFeatureSource, features: Iterable[QgsFeature], context: QgsCoordinateTransformContext
) -> list[dict[str, Any]]:
    """The fields of a `core.field.Reservoir` for each feature, as plain data. Raises `InputError`."""
    layer, reservoirs = source.sourceName(), list[dict[str, Any]]()
    projection = projection_of(source.sourceCrs(), context, layer)
    for number, feature in enumerate(features, 1):
        if number > _MOST:
            raise InputError(Problem(tr("This layer has many features. Select the site's reservoirs in it."), layer))
        if not (rings := _rings(feature.geometry())):
            raise InputError(Problem(tr("Give a polygon, or one point on the water."), layer, number))
        cells = {simplified(field.name()): plain_value(feature[field.name()]) for field in source.fields()}
        name, bottom = (
            next((str(cells[key]) for key in keys if not is_missing(cells.get(key))), "") for keys in (_NAMES, _BOTTOMS)
        )
        outline = [np.column_stack(projection.to_geographic(*np.transpose(ring))).round(7).tolist() for ring in rings]
        reservoirs.append({"name": name or f"{layer} {number}", "outline": outline, "bottom": bottom})
    if not reservoirs:
        raise InputError(Problem(tr("Give a polygon, or one point on the water."), layer))
    return reservoirs


def _rings(geometry: QgsGeometry) -> list[list[tuple[float, float]]]:
    """Those of its polygons, or its only point."""
    if geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry:
        whole = QgsGeometry(geometry.constGet().segmentize())
        whole.convertToMultiType()
        return [[(vertex.x(), vertex.y()) for vertex in ring] for part in whole.asMultiPolygon() for ring in part]
    vertices = [(vertex.x(), vertex.y()) for vertex in geometry.vertices()]
    return [vertices] * (len(vertices) == 1)
