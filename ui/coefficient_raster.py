"""The GeoTIFF of α and β: writing it from gravity points and a terrain model, and reading it back."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterLayer

from ..core.errors import InputError, Notice, Problem, Progress, no_progress
from ..core.gravity import CoefficientGrids, GravityModel
from ..core.grid import Grid
from ..core.i18n import tr
from ..core.outputs.table import UNIT_VALUES
from ..core.records import HEIGHT_RANGE, Array, Located, Points
from .files import checked_gdal, staged, write_error
from .grids import open_raster, read_band, read_rows, require_file
from .styles import style_coefficients

FORMAT = "1"
BANDS = (("alpha", "mm/km"), ("beta", "mm/km²"), ("s_alpha", "mm/km"), ("s_beta", "mm/km²"), ("height", "m"))
_NO_DATA = -99999.0
_BLOCK_CELLS = 20_000


def write_coefficients(model: GravityModel, terrain: str, path: Path, progress: Progress = no_progress) -> list[Notice]:
    """Write α, β, their σ and the altitude on the terrain model's cells, with a style beside the file."""
    source, frame = open_raster(terrain)
    if source.GetMetadataItem("APLOMB_FORMAT"):
        raise InputError(Problem(tr("The terrain model holds no altitude. Choose another."), terrain))
    rows, columns = frame.values.shape
    cells = extrapolated = 0
    with staged(path, [path.with_name(path.name + ".aux.xml")]) as temporary, checked_gdal(write_error(path, "GDAL")):
        options = ["COMPRESS=DEFLATE", "PREDICTOR=3", "BIGTIFF=IF_SAFER"]
        target = gdal.GetDriverByName("GTiff").Create(
            str(temporary), columns, rows, len(BANDS), gdal.GDT_Float32, options
        )
        if target is None:
            raise write_error(path, gdal.GetLastErrorMsg())
        try:
            target.SetGeoTransform(source.GetGeoTransform())
            target.SetProjection(source.GetProjection())
            target.SetMetadataItem("APLOMB_FORMAT", FORMAT)
            for number, (name, unit) in enumerate(BANDS, 1):
                target.GetRasterBand(number).SetDescription(name)
                target.GetRasterBand(number).SetUnitType(unit)
                target.GetRasterBand(number).SetNoDataValue(_NO_DATA)
            step = max(1, _BLOCK_CELLS // columns)
            for first in range(0, rows, step):
                progress(first / rows)
                bands, outside = _block(model, frame, read_rows(source, 1, first, min(step, rows - first)), first)
                cells, extrapolated = cells + len(outside), extrapolated + int(outside.sum())
                for number, band in enumerate(bands, 1):
                    target.GetRasterBand(number).WriteArray(band, 0, first)
            target.FlushCache()
        finally:
            del target
        if not cells:
            raise InputError(Problem(tr("The terrain model holds no altitude. Choose another."), terrain))
        layer = QgsRasterLayer(str(temporary))
        style_coefficients(layer)
        layer.saveNamedStyle(str(temporary.with_suffix(".qml")))
        del layer
    text = tr(
        "Gravity is extrapolated, in plan or in height, on {share:.0f} % of the cells.",
        share=100 * extrapolated / cells,
    )
    return [Notice(text)] if extrapolated else []


def _block(model: GravityModel, frame: Grid, height: Array, first: int) -> tuple[Array, Array]:
    """The bands on some rows of the terrain, and which of their valid cells are extrapolated."""
    row, column = np.nonzero((height >= HEIGHT_RANGE[0]) & (height <= HEIGHT_RANGE[1]))
    x, y = frame.x0 + column * frame.step_x, frame.y0 + (first + row) * frame.step_y
    longitude, latitude = frame.projection.to_geographic(x, y) if frame.projection else (x, y)
    on_earth = ~np.isnan(longitude)
    row, column = row[on_earth], column[on_earth]
    bands = np.full((len(BANDS), *height.shape), _NO_DATA)
    if not len(row):
        return bands, np.zeros(0, dtype=bool)
    estimate = model.predict(
        Points(np.full(len(row), ""), longitude[on_earth], latitude[on_earth], height[row, column])
    )
    for band, values, (_, unit) in zip(bands, (*estimate.coefficients(), estimate.points.height), BANDS):
        band[row, column] = values / UNIT_VALUES[unit]
    return bands, estimate.flags["extrapolated_plan"] | estimate.flags["extrapolated_height"]


def read_coefficients(path: str, around: Located) -> CoefficientGrids:
    """The raster around the points, as a gravity model."""
    dataset, frame = open_raster(str(require_file(path)))
    names = [dataset.GetRasterBand(number + 1).GetDescription() for number in range(dataset.RasterCount)]
    if names != [name for name, _ in BANDS] or (dataset.GetMetadataItem("APLOMB_FORMAT") or FORMAT) != FORMAT:
        message = tr("An α, β raster has the five bands alpha, beta, s_alpha, s_beta and height. Make one with Aplomb.")
        raise InputError(Problem(message, path))
    grids = [read_band(dataset, frame, number + 1, around) for number in range(len(BANDS))]
    return CoefficientGrids(
        *(replace(grid, values=grid.values * UNIT_VALUES[unit], margin=0.5) for grid, (_, unit) in zip(grids, BANDS))
    )
