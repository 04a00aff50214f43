"""Terrain models, read around a site from any raster that GDAL reads."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np
from osgeo import gdal

from ..core.errors import InputError, Problem, Progress
from ..core.field.window import MARGIN, site_window
from ..core.grid import Grid
from ..core.i18n import tr
from ..core.jobs.rasters import RasterSource, unreadable
from ..core.records import Array, Located
from .grids import Systems, checked_gdal, open_raster
from .heights import height_unit

#: The notice that the licence of Copernicus GLO-90 requires, word for word, wherever results are given out.
COPERNICUS_CREDIT = (
    "Produced using Copernicus WorldDEM-90 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 "
    "provided under COPERNICUS by the European Union and ESA; all rights reserved. The organisations in charge of the "
    "Copernicus programme by law or by delegation do not incur any liability for any use of the Copernicus WorldDEM-90."
)
#: More cells than this are averaged into larger ones as they are read.
_MAX_CELLS = 16_000_000
#: How far around the site a model is read at its finest, in its own cells.
_NEAR_CELLS = 1500
#: What files hold in their voids without declaring it.
_USUAL_VOIDS = (-9999.0, -32767.0, -32768.0, -99999.0)


class TerrainFile:
    """An open terrain model. Raises `InputError` if the raster cannot be one."""

    def __init__(self, source: RasterSource, systems: Systems) -> None:
        self.source = source
        self.dataset, self.frame = open_raster(source, systems)
        self._band = self.dataset.GetRasterBand(1)
        if self.dataset.GetMetadataItem("APLOMB_FORMAT"):
            raise self.error(tr("The terrain model holds no altitude. Choose another."))
        if self._band.DataType == gdal.GDT_Byte and self._band.GetScale() in (None, 1.0):
            raise self.error(
                tr("This raster is a picture, such as a hillshade: its values stop at 255. Choose one of altitudes.")
            )
        self._unit = height_unit(self.dataset, source)

    def error(self, message: str) -> InputError:
        """An error that names the file."""
        return InputError(Problem(message, self.source.path))

    @property
    def credit(self) -> str:
        """The copyright notice that the file holds or calls for, or “”."""
        if any("Copernicus_DSM_COG_30" in name for name in self.dataset.GetFileList() or ()):
            return COPERNICUS_CREDIT
        return self.dataset.GetMetadataItem("TIFFTAG_COPYRIGHT") or ""

    def read(self, site: Located, wide: bool, progress: Progress) -> list[Grid]:
        """The terrain under the site's whole window if it is ``wide``, or else around the site alone."""
        return self._read_wide(site, progress) if wide else self._read_local(site, progress)

    def _read_wide(self, site: Located, progress: Progress) -> list[Grid]:
        """If the terrain had to be averaged, a finer grid comes first."""
        window = site_window(site)
        every = max(1, window.rows * window.columns // 4000)
        edges = np.concatenate([np.arange(window.columns), np.arange(window.rows) * window.columns])
        some = np.concatenate([np.arange(0, window.rows * window.columns, every), edges, -1 - edges])
        wide = self._read(self._box(window.places[0][some], window.places[1][some], 2), progress)
        if wide is None:
            raise self._elsewhere()
        near = self._read_near(site, progress) if wide.step_x != self.frame.step_x else None
        return [near, wide] if near and abs(near.step_x) < abs(wide.step_x) else [wide]

    def _read_local(self, site: Located, progress: Progress) -> list[Grid]:
        """The terrain around the site, as finely as memory allows."""
        if (near := self._read_near(site, progress)) is None:
            raise self._elsewhere()
        return [near]

    def _elsewhere(self) -> InputError:
        return self.error(
            tr("The terrain model does not cover the site. Check its coordinate system, or choose another.")
        )

    def _read_near(self, site: Located, progress: Progress) -> Grid | None:
        margin = min(_NEAR_CELLS, math.ceil(MARGIN / self.frame.cell_size()))
        return self._read(self._box(site.longitude, site.latitude, margin), progress)

    def _box(self, longitude: Array, latitude: Array, margin: int) -> tuple[int, int, int, int]:
        """The first column and row, the width and the height of the raster's part that holds the points."""
        column, row = self.frame.locate(longitude, latitude)
        known = np.isfinite(column + row)
        if not known.any():
            return 0, 0, 0, 0
        left, right = np.clip(
            [column[known].min() - margin, column[known].max() + margin + 2], 0, self.dataset.RasterXSize
        )
        top, bottom = np.clip([row[known].min() - margin, row[known].max() + margin + 2], 0, self.dataset.RasterYSize)
        return int(left), int(top), int(right) - int(left), int(bottom) - int(top)

    def _read(self, box: tuple[int, int, int, int], progress: Progress) -> Grid | None:
        left, top, width, height = box
        merged = max(1, math.ceil(math.sqrt(width * height / _MAX_CELLS)))
        columns, rows = width // merged, height // merged
        if min(columns, rows) < 2:
            return None
        values, step = np.empty((rows, columns), np.float32), max(1, 4_000_000 // (columns * merged**2))
        for first in range(0, rows, step):
            progress(first / rows)
            count = min(step, rows - first)
            values[first : first + count] = self._heights(left, top + first * merged, columns, count, merged)
        if np.isnan(values).all():
            return None
        frame, middle = self.frame, (merged - 1) / 2
        x0, y0 = frame.x0 + (left + middle) * frame.step_x, frame.y0 + (top + middle) * frame.step_y
        return replace(frame, values=values, x0=x0, y0=y0, step_x=frame.step_x * merged, step_y=frame.step_y * merged)

    def _heights(self, left: int, top: int, columns: int, rows: int, merged: int) -> Array:
        """Heights in metres, each the mean of ``merged`` × ``merged`` cells."""
        band, box = self._band, (left, top, columns * merged, rows * merged)
        with checked_gdal(unreadable(self.source.path)):
            stored: Any = band.ReadAsArray(*box, buf_type=gdal.GDT_Float32)
            valid: Any = band.GetMaskBand().ReadAsArray(*box)
        if stored is None or valid is None:
            raise unreadable(self.source.path)
        known = (valid > 0) & (np.abs(stored) < 1e30) & ~np.isin(stored, _USUAL_VOIDS)
        heights = np.where(known, stored, np.float32(0))
        if merged > 1:
            count = known.reshape(rows, merged, columns, merged).sum(axis=(1, 3))
            heights, known = (
                heights.reshape(rows, merged, columns, merged).sum(axis=(1, 3)) / np.maximum(count, 1),
                count > 0,
            )
        return np.where(known, (heights * (band.GetScale() or 1.0) + (band.GetOffset() or 0.0)) * self._unit, np.nan)
