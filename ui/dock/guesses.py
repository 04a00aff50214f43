"""What an import can guess from the project: the points' coordinate system, and the layer that holds their names."""

from __future__ import annotations

import itertools
from collections.abc import Iterable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsProject, QgsVectorLayer, QgsWkbTypes

from ...core.columns import TableKind
from ...core.inputs.cells import parse_name
from ...core.inputs.headers import guess_fields
from ...core.records import Array
from ..base.compat import plain_value
from ..base.crs import GEOGRAPHIC, system_of
from ..results.result_layers import is_result

#: Grids around the Alps whose coordinates give them away: Lambert-93 and its nine zones, LV95 and LV03.
_TELLTALE = (2154, *range(3942, 3951), 2056, 21781)
_MOST_FEATURES = 20_000


def middle_on_earth(place: Array, crs: QgsCoordinateReferenceSystem) -> tuple[float, float] | None:
    """The longitude and latitude of the middle of some x and y, or None if the system gives none."""
    if (projection := system_of(crs, QgsProject.instance().transformContext())) is None:
        return None
    (longitude,), (latitude,) = projection.to_geographic(*np.nanmedian(place, axis=0)[:, None])
    return (float(longitude), float(latitude)) if abs(latitude) <= 90 else None


def guess_crs(place: Array, known: Iterable[QgsCoordinateReferenceSystem]) -> QgsCoordinateReferenceSystem:
    """The first of the ``known`` systems, or of the usual ones, in whose area of use the points would fall."""
    if np.nanmax(np.abs(place[:, 0])) <= 180 and np.nanmax(np.abs(place[:, 1])) <= 90:
        # Small numbers may as well be a local grid, in metres. Degrees of one site differ by little.
        close = (np.nanmax(place, axis=0) - np.nanmin(place, axis=0)).max() < 2
        return QgsCoordinateReferenceSystem(GEOGRAPHIC if close else "")
    for crs in itertools.chain(known, (QgsCoordinateReferenceSystem(f"EPSG:{code}") for code in _TELLTALE)):
        # A project is in degrees or in Web Mercator by default, which says nothing about a survey.
        if crs.isValid() and not crs.isGeographic() and crs.authid() != "EPSG:3857":
            middle, area = middle_on_earth(place, crs), crs.bounds()
            if middle and (area.isEmpty() or area.buffered(0.3).contains(QgsPointXY(*middle))):
                return crs
    return QgsCoordinateReferenceSystem()


def layer_with_names(kind: TableKind, names: set[str]) -> QgsVectorLayer | None:
    """The point layer of the project that holds most of these names. None if none holds two, or if two layers tie."""
    counts = {}
    for layer in QgsProject.instance().mapLayers().values():
        is_points = isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
        if is_points and not is_result(layer) and (field := guess_fields(kind, layer.fields().names()).get("id")):
            features = itertools.islice(layer.getFeatures(), _MOST_FEATURES)
            counts[layer.id()] = len(names & {parse_name(plain_value(feature[field])) for feature in features})
    best = [key for key, count in counts.items() if count == max(counts.values()) >= 2]
    return QgsProject.instance().mapLayer(best[0]) if len(best) == 1 else None
