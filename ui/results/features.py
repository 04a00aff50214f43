"""Output tables as QGIS fields, features and layers."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.i18n import tr
from ...core.jobs import Outcome
from ...core.outputs import OutputTable, Shape, TableSpec
from ...core.outputs.field import BACKDROPS
from ...core.projection import Projection
from ..base.compat import LONGEST_TEXT, make_field
from ..styles import style_layer

WKB_TYPES = {
    Shape.NONE: QgsWkbTypes.Type.NoGeometry,
    Shape.POINT: QgsWkbTypes.Type.Point,
    Shape.LINE: QgsWkbTypes.Type.LineString,
}
#: The tables drawn on the map, from the top down.
_MAPPED = (
    *("height_changes", "deflection_changes", "sight_changes", "unfinished"),
    *("movements", "axis", "points", "given", "field_effect", "observations"),
    *("site", "plan_site", "by_station", "model", "stations", "advice", "sights", "plan", "corrected"),
    *("heights", "marks", "gravity", "corrections", "gravity_points", "field_shores", "field_arrows", "field_alpha"),
)
_BESIDE_POINTS = ("site", "by_station", "model", "gravity_points", *BACKDROPS)
_UNDER_CHANGES = ("unfinished", "stations", "marks", "corrections")


def fields_of(spec: TableSpec) -> QgsFields:
    """The fields of a table."""
    fields = QgsFields()
    for field in spec.fields:
        fields.append(make_field(field.name, field.kind))
    return fields


def _fitted(text: str) -> str:
    """A layer refuses a text that is longer than its field."""
    return text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - 1] + "…"


def features_of(table: OutputTable, projection: Projection | None) -> list[QgsFeature]:
    """The rows, in the ``projection``; without one, their places are taken as they are."""
    vertices = table.place.reshape(-1, 2)
    if projection:
        vertices = np.column_stack(projection.back_from_geographic(*vertices.T))
    shapes = vertices.reshape(len(table), table.spec.shape.value, 2)
    fields, features = fields_of(table.spec), []
    for values, shape, placed in zip(table.rows(), shapes.tolist(), ~np.isnan(shapes).any(axis=(1, 2))):
        feature = QgsFeature(fields)
        feature.setAttributes([_fitted(value) if isinstance(value, str) else value for value in values])
        if shape and placed:
            points = [QgsPointXY(*vertex) for vertex in shape]
            feature.setGeometry(
                QgsGeometry.fromPolylineXY(points) if len(points) > 1 else QgsGeometry.fromPointXY(points[0])
            )
        features.append(feature)
    return features


def memory_address(spec: TableSpec, crs: QgsCoordinateReferenceSystem) -> str:
    """The source of an empty memory layer for a table."""
    shape = QgsWkbTypes.displayString(WKB_TYPES[spec.shape]).replace("NoGeometry", "None")
    return f"{shape}?crs={crs.authid()}" if crs.authid() else shape


def memory_layer(
    table: OutputTable, crs: QgsCoordinateReferenceSystem, projection: Projection | None, degrees: bool = False
) -> QgsVectorLayer:
    """A filled and styled layer that belongs to no project. Any thread may make one.

    It touches no QObject that C++ created, such as the provider. PyQt learns late that one died in a worker
    thread, and then invalidates whichever object has taken its address.
    """
    spec, options = table.spec, QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(memory_address(spec, crs), tr(spec.title), "memory", options)
    layer.setCrs(crs)
    layer.startEditing()
    for field in fields_of(spec):
        layer.addAttribute(field)
    layer.addFeatures(features_of(table, projection))
    if not layer.commitChanges():
        raise RuntimeError(" ".join(layer.commitErrors()))
    layer.updateExtents()
    style_layer(layer, table, degrees)
    return layer


def crs_of(outcome: Outcome) -> QgsCoordinateReferenceSystem:
    """The system of an outcome's layers."""
    return QgsCoordinateReferenceSystem(outcome.request.crs)


def layered(outcome: Outcome) -> list[OutputTable]:
    """The tables that make a layer, from the top down."""
    found = outcome.shown()
    left_out = BACKDROPS if _is_comparison(outcome) else ()
    return [found[key] for key in _MAPPED if key in found and key not in left_out]


def mapped(outcome: Outcome) -> list[OutputTable]:
    """Those to draw. A comparison is a map of what moved, which the survey's own arrows and colours would hide."""
    tables = layered(outcome)
    if "points" in outcome.tables:  # the arrows of the deflection would hide the ellipses
        return [table for table in tables if table.spec.key not in _BESIDE_POINTS]
    if not _is_comparison(outcome):
        return tables
    return [table for table in tables if table.spec.key.endswith("_changes") or table.spec.key in _UNDER_CHANGES]


def _is_comparison(outcome: Outcome) -> bool:
    return bool(outcome.shown().keys() & {"height_changes", "sight_changes"})
