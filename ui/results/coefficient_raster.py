"""The GeoTIFF of α and β, written on the cells of a terrain model."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer

from ...core import options
from ...core.errors import InputError, Notice, Problem, Progress, no_progress
from ...core.field import CorrectedField, FieldModel, field_of
from ...core.flags import Flags
from ...core.gravity import GravityModel
from ...core.grid import Grid
from ...core.i18n import tr
from ...core.jobs import RasterSource, Request
from ...core.jobs.gravity import gravity_points
from ...core.jobs.gravity_source import choose_gravity
from ...core.jobs.request import option_error
from ...core.outputs.table import UNIT_VALUES
from ...core.records import HEIGHT_RANGE, Array, Points
from ...rasters.grids import checked_gdal, read_rows
from ...rasters.heights import height_unit
from ...rasters.reader import BANDS, FORMAT
from ..base.files import staged, write_error
from ..reading.rasters import RASTERS
from ..styles import style_coefficients

_NO_DATA = -99999.0
_BLOCK_CELLS = 20_000


def make_raster(request: Request, cells: RasterSource, path: Path) -> list[Notice]:
    """Write α and β on the ``cells`` of a terrain model. Raises `InputError`.

    With a geoid grid they come from the field model, whose terrain is the request's, or else this one.
    """
    points, geoid, nowhere = gravity_points(request), request.text(options.GEOID), Points(*np.empty((3, 0)))
    if points is None and not geoid:
        raise InputError(tr("The raster needs a geoid grid, gravity points, or both."))
    site = _covered_cells(cells, geoid) if geoid else nowhere
    fitting = replace(request, progress=lambda fraction: request.progress(0.2 * fraction))
    source = choose_gravity(fitting, nowhere, site, points, cells if geoid else None)
    if source.model is None:
        raise option_error(options.DEM, tr("The terrain model holds no altitude. Choose another."))
    credits = source.field.credits if source.field else []
    notices = write_coefficients(
        source.model, cells, path, lambda fraction: request.progress(0.2 + 0.8 * fraction), " ".join(credits)
    )
    about_field = source.field.notices if source.field else []
    return [
        *notices,
        *source.notices,
        *about_field,
        *(Notice(credit, warning=False, kind="credit") for credit in credits),
    ]


def _covered_cells(cells: RasterSource, geoid: str) -> Points:
    """A sample of the raster's cells that lie on the geoid grid."""
    frame = RASTERS.open(cells)[1]
    rows, columns = (np.linspace(0, size - 1, 60) for size in frame.values.shape)
    sample = Points(
        np.full(60 * 60, ""), *frame.place(*(axis.ravel() for axis in np.meshgrid(columns, rows)))
    ).located()
    sample = sample.take(~np.isnan(RASTERS.geoid(geoid, sample).bilinear(sample.longitude, sample.latitude)))
    if not len(sample):
        raise option_error(
            options.GEOID, tr("The geoid grid does not cover the site. Choose the grid of this country.")
        )
    return sample


def _write_style(path: Path) -> None:
    """GDAL reports an error on the histogram of a band of one value, which is no failure to write."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        layer = QgsRasterLayer(str(path))
        style_coefficients(layer)
        layer.saveNamedStyle(str(path.with_suffix(".qml")))
    finally:
        gdal.PopErrorHandler()


def write_coefficients(
    model: GravityModel, terrain: RasterSource, path: Path, progress: Progress = no_progress, credit: str = ""
) -> list[Notice]:
    """Write α, β, their σ and the altitude on the terrain model's cells, with a style beside the file."""
    source, frame = RASTERS.open(terrain)
    if source.GetMetadataItem("APLOMB_FORMAT"):
        raise InputError(Problem(tr("The terrain model holds no altitude. Choose another."), terrain.path))
    (rows, columns), metres = frame.values.shape, height_unit(source, terrain)
    cells, flagged = 0, Counter[str]()
    with staged(path, [path.with_name(path.name + ".aux.xml")]) as temporary, checked_gdal(write_error(path, "GDAL")):
        creation = ["COMPRESS=DEFLATE", "PREDICTOR=3", "BIGTIFF=IF_SAFER"]
        target = gdal.GetDriverByName("GTiff").Create(
            str(temporary), columns, rows, len(BANDS), gdal.GDT_Float32, creation
        )
        if target is None:
            raise write_error(path, gdal.GetLastErrorMsg())
        try:
            target.SetGeoTransform(source.GetGeoTransform())
            target.SetProjection(QgsCoordinateReferenceSystem(terrain.crs).toWkt() or source.GetProjection())
            if credit:
                target.SetMetadataItem("TIFFTAG_COPYRIGHT", credit)
            target.SetMetadataItem("APLOMB_FORMAT", FORMAT)
            for number, (name, unit) in enumerate(BANDS, 1):
                target.GetRasterBand(number).SetDescription(name)
                target.GetRasterBand(number).SetUnitType(unit)
                target.GetRasterBand(number).SetNoDataValue(_NO_DATA)
            step = max(1, _BLOCK_CELLS // columns)
            for first in range(0, rows, step):
                progress(first / rows)
                heights = read_rows(source, 1, first, min(step, rows - first)) * metres
                bands, flags = _block(model, frame, heights, first)
                cells += flags.count
                flagged.update(_counts(flags))
                for number, band in enumerate(bands, 1):
                    target.GetRasterBand(number).WriteArray(band, 0, first)
            target.FlushCache()
        finally:
            del target
        if not cells:
            raise InputError(Problem(tr("The terrain model holds no altitude. Choose another."), terrain.path))
        _write_style(temporary)
    texts = {
        "extrapolated_plan": tr("Gravity is extrapolated, in plan or in height, on {share:.0f} % of the cells."),
        "terrain_gap": tr(
            "The terrain or the geoid grid is poor or ends near {share:.0f} % of the cells, so σ is widened."
        ),
    }
    return [
        Notice(text.format(share=100 * flagged[kind] / cells), kind=kind)
        for kind, text in texts.items()
        if flagged[kind]
    ]


def _counts(flags: Flags) -> dict[str, int]:
    return {
        "extrapolated_plan": int(np.sum(flags["extrapolated_plan"] | flags["extrapolated_height"])),
        "terrain_gap": int(
            np.sum(flags["terrain_gap"] | flags["weak_grid"] | flags["off_terrain"] | flags["below_ground"])
        ),
    }


def _block(model: GravityModel, frame: Grid, height: Array, first: int) -> tuple[Array, Flags]:
    """The bands on some rows of the terrain, and the flags of their valid cells."""
    row, column = np.nonzero((height >= HEIGHT_RANGE[0]) & (height <= HEIGHT_RANGE[1]))
    cells = Points(np.full(len(row), ""), *frame.place(column, first + row), height[row, column])
    valid = ~np.isnan(cells.longitude)
    if field := field_of(model):
        # A finer local model makes the model's own ground the better altitude.
        cells = replace(cells, height=field.ground(cells.longitude, cells.latitude))
        valid &= field.covers(cells) & ~np.isnan(field.geoid.bilinear(cells.longitude, cells.latitude))
    bands = np.full((len(BANDS), *height.shape), _NO_DATA)
    if not valid.any():
        return bands, Flags(0)
    cells = cells.take(valid)
    estimate = (
        model.predict(cells, quick=True) if isinstance(model, (FieldModel, CorrectedField)) else model.predict(cells)
    )
    for band, values, (_, unit) in zip(bands, (*estimate.coefficients(), cells.height), BANDS):
        band[row[valid], column[valid]] = values / UNIT_VALUES[unit]
    return bands, estimate.flags
