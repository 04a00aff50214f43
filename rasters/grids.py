"""Rasters as the core's grids, through GDAL."""

from __future__ import annotations

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Callable

import numpy as np
from osgeo import gdal, osr

from ..core.errors import InputError
from ..core.grid import Grid
from ..core.jobs.rasters import RasterSource, unreadable
from ..core.projection import Projection
from ..core.records import Array, Located

#: Gives the coordinate system of a code or a WKT, or raises `InputError`, naming the file that is its second argument.
Systems = Callable[[str, str], Projection]
#: What is read beyond the points: rows enough for the bicubic spline, and metres enough for a geoid's roughness.
_BORDER, _REACH = 13, 20e3


@contextmanager
def checked_gdal(failure: InputError) -> Iterator[None]:
    """Raise ``failure`` if GDAL reports an error, which it otherwise only logs while it hands over partial data."""
    levels: list[int] = []
    gdal.PushErrorHandler(lambda level, _number, _message: levels.append(level))
    try:
        yield
    except RuntimeError as error:  # another plugin may have made GDAL raise
        raise failure from error
    finally:
        gdal.PopErrorHandler()
    if max(levels, default=gdal.CE_None) >= gdal.CE_Failure:
        raise failure


@contextmanager
def memory_file(content: bytes, name: str) -> Iterator[str]:
    """A path at which GDAL finds this content. It needs no folder, and holds no file open."""
    path = f"/vsimem/{uuid.uuid4().hex}-{name}"
    gdal.FileFromMemBuffer(path, content)
    try:
        yield path
    finally:
        gdal.Unlink(path)


def open_dataset(path: str) -> Any:
    """A raster whose rows run east and west. Raises `InputError` on any other file."""
    with checked_gdal(unreadable(path)):
        dataset = gdal.Open(path)
    geometry = dataset.GetGeoTransform(can_return_null=True) if dataset else None
    if not geometry or not dataset.RasterCount or geometry[2] or geometry[4]:
        raise unreadable(path)
    if min(dataset.RasterXSize, dataset.RasterYSize) < 2:
        raise unreadable(path)
    return dataset


def open_raster(source: RasterSource, systems: Systems) -> tuple[Any, Grid]:
    """The GDAL dataset, and a grid with its geometry whose values are not read yet."""
    dataset = open_dataset(source.path)
    left, step_x, _, top, _, step_y = dataset.GetGeoTransform()
    system = dataset.GetSpatialRef()
    if source.crs:
        system = osr.SpatialReference()
        system.SetFromUserInput(source.crs)
    if system:
        plain = (
            system.IsGeographic()
            and not float(system.GetAttrValue("PRIMEM", 1) or 0)
            and system.GetAngularUnits() > 0.017
        )
    else:
        plain = abs(top) <= 91 and abs(left) <= 361 and abs(step_y * dataset.RasterYSize) <= 182
    projection = None if plain else systems(source.crs or dataset.GetProjection(), source.path)
    unread = np.broadcast_to(np.nan, (dataset.RasterYSize, dataset.RasterXSize))
    return dataset, Grid(unread, left + step_x / 2, top + step_y / 2, step_x, step_y, projection)


def read_rows(dataset: Any, band_number: int, first: int, count: int) -> Array:
    """Whole rows of a band, scaled, with NaN for no data."""
    band = dataset.GetRasterBand(band_number)
    with checked_gdal(unreadable(dataset.GetDescription())):
        stored = band.ReadAsArray(0, first, dataset.RasterXSize, count)
        valid = band.GetMaskBand().ReadAsArray(0, first, dataset.RasterXSize, count)
    if stored is None or valid is None:
        raise unreadable(dataset.GetDescription())
    values = stored.astype(float) * (band.GetScale() or 1.0) + (band.GetOffset() or 0.0)
    return np.where((valid > 0) & np.isfinite(values), values, np.nan)


def read_band(dataset: Any, frame: Grid, band_number: int, around: Located) -> Grid:
    """The rows of a band that cover the points."""
    rows = frame.locate(around.longitude, around.latitude)[1]
    rows = rows[np.isfinite(rows)] if np.isfinite(rows).any() else np.zeros(1)
    border = np.clip(_REACH / frame.cell_size(), _BORDER, 10 * _BORDER)
    first = int(np.clip(rows.min() - border, 0, dataset.RasterYSize - 2))
    last = int(np.clip(rows.max() + border, first + 1, dataset.RasterYSize - 1))
    values = read_rows(dataset, band_number, first, last - first + 1)
    if not frame.projection and abs(abs(frame.step_x) * dataset.RasterXSize - 360) < 1e-3 * abs(frame.step_x):
        values = np.column_stack([values, values[:, 0]])  # a world grid closes on its first column
    return replace(frame, values=values, y0=frame.y0 + first * frame.step_y)
