"""QGIS's coordinate systems as the core's projections."""

from __future__ import annotations

import re

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsLineString,
    QgsPointXY,
    QgsUnitTypes,
)

from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.projection import Projection, Transform, names_north_x
from ...core.records import Array

GEOGRAPHIC = "EPSG:4326"


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """A text that gives the same system on another computer."""
    return crs.authid() if crs.authid().startswith(("EPSG:", "IGNF:", "ESRI:")) else crs.toWkt()


def is_defined(crs: QgsCoordinateReferenceSystem) -> bool:
    """A GeoPackage gives a layer with no system an “undefined” one, which QGIS takes as valid."""
    return bool(crs.isValid()) and not re.match(r'\w+\["Undefined ', crs.toWkt())


def projection_of(
    crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext, source: str = ""
) -> Projection:
    """Raises `InputError`, naming ``source``, if there is no system or it is not tied to the Earth."""
    geographic = QgsCoordinateReferenceSystem(GEOGRAPHIC)
    if not is_defined(crs):
        raise InputError(
            Problem(tr("There is no coordinate system (CRS). Set the one that the points are in."), source)
        )
    inverse = QgsCoordinateTransform(crs, geographic, context)
    if not inverse.isValid():
        raise InputError(Problem(tr("This coordinate system (CRS) gives no latitude. Choose one that does."), source))
    unit = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters)
    forward = QgsCoordinateTransform(geographic, crs, context)
    used = crs.bounds()
    return Projection(
        _on_arrays(inverse),
        _on_arrays(forward),
        None if crs.isGeographic() else unit,
        names_north_x(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)),
        None if used.isEmpty() else (used.xMinimum(), used.yMinimum(), used.xMaximum(), used.yMaximum()),
    )


def system_of(crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext) -> Projection | None:
    """`projection_of`, or None where that would raise."""
    try:
        return projection_of(crs, context)
    except InputError:
        return None


def _on_arrays(transform: QgsCoordinateTransform) -> Transform:
    def one(x: float, y: float) -> tuple[float, float]:
        try:
            point = transform.transform(QgsPointXY(x, y))
        except QgsCsException:
            return np.nan, np.nan
        return point.x(), point.y()

    def many(x: Array, y: Array) -> tuple[Array, Array]:
        result = np.column_stack([np.ravel(x), np.ravel(y)]).astype(float)
        valid = np.isfinite(result).all(axis=1)
        if valid.any():
            # A line string takes all the points through PROJ in one call.
            line = QgsLineString(*result[valid].T.tolist())
            try:
                line.transform(transform)
                result[valid] = np.frombuffer(bytes(line.asWkb()), float, offset=9).reshape(-1, 2)
            except QgsCsException:
                result[valid] = [one(*point) for point in result[valid].tolist()]
        result[~np.isfinite(result).all(axis=1)] = np.nan
        return result[:, 0], result[:, 1]

    return many
