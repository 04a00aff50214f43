"""What QGIS hands to a job: its reader of rasters, and the cache that the dock and Processing share."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsProjUtils,
    QgsRasterLayer,
)

from ...core.errors import InputError, Problem
from ...core.grid import Grid
from ...core.i18n import tr
from ...core.jobs import Cache, RasterSource
from ...core.projection import Projection
from ...rasters import GdalRasters
from ...rasters.terrain import TerrainFile
from ..base.crs import crs_text, projection_of
from .mosaic import mend_mosaic


def download_folder() -> Path:
    """PROJ's folder in the QGIS profile, where QGIS too finds a downloaded grid."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "proj"


def _system(text: str, source: str) -> Projection:
    return projection_of(QgsCoordinateReferenceSystem(text), QgsCoordinateTransformContext(), source)


class _ProfileRasters(GdalRasters):
    """Mends a mosaic of an earlier release before it is read, whether by the dock or by Processing."""

    def open(self, source: RasterSource) -> tuple[Any, Grid]:
        mend_mosaic(source.path)
        return super().open(source)

    def terrain(self, source: RasterSource) -> TerrainFile:
        mend_mosaic(source.path)
        return super().terrain(source)


RASTERS = _ProfileRasters(_system, lambda: [download_folder(), *QgsProjUtils.searchPaths()])
CACHE = Cache()


def layer_source(layer: QgsRasterLayer) -> RasterSource:
    """A layer's file, with the layer's coordinate system if the user gave it another than the file's."""
    if layer.providerType() != "gdal":
        raise InputError(
            Problem(tr("This layer is not a file of altitudes. Save it as a GeoTIFF first."), layer.name())
        )
    overridden = layer.crs().isValid() and layer.crs() != layer.dataProvider().crs()
    return RasterSource(layer.source(), crs_text(layer.crs()) if overridden else "")
