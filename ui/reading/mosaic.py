"""The mosaic of Copernicus GLO-90 tiles: a virtual raster that names the files beside it, and so may move with them.

A tile has the centres of its cells on its western and northern edges, and its cells widen at 50°, 60°, 70°, 80° and 85°
of latitude. GDAL's own mosaic lines up the corners of such cells and takes the nearest, which shifts the terrain by up
to half a cell. Here the nodes are those of the finest tiles, and the other tiles are interpolated onto them.
"""

from __future__ import annotations

import hashlib
import re
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.records import Array
from ...rasters.grids import checked_gdal, open_dataset, read_rows
from ..base.files import staged, write_bytes, write_error

#: The cells along each side of a tile of zeros that stands for the sea.
SEA_CELLS = 4
_NO_DATA = -32767.0
_MOSAIC_NAME = re.compile(r"copernicus_glo90_[0-9a-f]{8}\.vrt")
_TILE_NAME = re.compile(r"Copernicus_DSM_COG_30_([NS])(\d\d)_00_([EW])(\d\d\d)_00_DEM")
#: What the mosaics of earlier releases lack.
_STAMP = '<Metadata><MDI key="APLOMB_MOSAIC">2</MDI></Metadata>'
#: Nearer the equator than this, all tiles have the same cells, and the earlier mosaics were right.
_FIRST_WIDENING = 50
_DATASET = """<VRTDataset rasterXSize="{width}" rasterYSize="{height}">
  <SRS>EPSG:4326</SRS>
  <GeoTransform>{geometry}</GeoTransform>
  {stamp}
  <VRTRasterBand dataType="Float32" band="1">
    <NoDataValue>{no_data}</NoDataValue>
{sources}  </VRTRasterBand>
</VRTDataset>
"""
_SOURCE = """    <SimpleSource>
      <SourceFilename relativeToVRT="1">{name}</SourceFilename>
      <SourceBand>1</SourceBand>
      <SrcRect xOff="0" yOff="0" xSize="{stored[1]}" ySize="{stored[0]}"/>
      <DstRect xOff="{left}" yOff="{top}" xSize="{shape[1]}" ySize="{shape[0]}"/>
    </SimpleSource>
"""
#: The dock and Processing may come upon the same mosaic at once.
_WRITING = threading.Lock()


@dataclass(frozen=True)
class _TileFile:
    """A tile by its south-west corner. Its ``shape`` is its rows and columns."""

    path: Path
    longitude: int
    latitude: int
    shape: tuple[int, int]

    @property
    def is_sea(self) -> bool:
        return self.shape == (SEA_CELLS, SEA_CELLS)

    def heights(self) -> Array:
        return read_rows(open_dataset(str(self.path)), 1, 0, self.shape[0])


def mosaic_of(tiles: Sequence[Path]) -> Path:
    """The mosaic of tiles that share a folder. The tiles that are missing from it are voids, not zeros."""
    code = hashlib.sha256(" ".join(tile.stem for tile in tiles).encode()).hexdigest()[:8]
    path = tiles[0].with_name(f"copernicus_glo90_{code}.vrt")
    with _WRITING:
        if not _is_sound(path):
            _write_mosaic(path, tiles)
    return path


def mend_mosaic(name: str) -> None:
    """Write again, under the name that projects know, a mosaic of an earlier release. Any other file is left alone.

    Raises `InputError` if it cannot be mended and may be shifted.
    """
    path = Path(name)
    if not _MOSAIC_NAME.fullmatch(path.name):
        return
    with _WRITING:
        tiles = [path.with_name(f"{found[0]}.tif") for found in _TILE_NAME.finditer(_text(path))]
        if not tiles or _is_sound(path):
            return
        try:
            _write_mosaic(path, tiles)
        except InputError as error:
            if any(abs(_corner(tile)[1] + 0.5) > _FIRST_WIDENING for tile in tiles):
                message = tr(
                    "This mosaic must be made again, from its tiles beside it in a folder that you may write in. "
                    "Click “Get terrain and geoid for this site”."
                )
                raise InputError(Problem(message, name)) from error


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def _is_sound(path: Path) -> bool:
    text = _text(path)
    names = re.findall(r"([^<>]+)</SourceFilename>", text)
    return _STAMP in text and all((path.parent / name).is_file() for name in names)


def _corner(tile: Path) -> tuple[int, int]:
    """The longitude and the latitude of the south-west corner."""
    [(north, latitude, east, longitude)] = _TILE_NAME.findall(tile.name)
    return int(longitude) * (1 if east == "E" else -1), int(latitude) * (1 if north == "N" else -1)


def _geometry(west: int, north: int, shape: tuple[int, int]) -> tuple[float, ...]:
    """GDAL's geotransform, for a first node at this corner and for so many rows and columns in a degree."""
    rows, columns = shape
    return west - 0.5 / columns, 1 / columns, 0.0, north + 0.5 / rows, 0.0, -1 / rows


def _open_tile(path: Path) -> _TileFile:
    """Raises `InputError` unless the file lies where its name says, since the mosaic places it by its name."""
    dataset = open_dataset(str(path))
    tile = _TileFile(path, *_corner(path), (dataset.RasterYSize, dataset.RasterXSize))
    found, expected = dataset.GetGeoTransform(), _geometry(tile.longitude, tile.latitude + 1, tile.shape)
    if not tile.is_sea and (np.abs(np.subtract(found, expected)) > [1e-6, 1e-9, 0, 1e-6, 0, 1e-9]).any():
        raise _foreign(path)
    return tile


def _foreign(path: Path) -> InputError:
    message = tr("This is not a tile of Copernicus GLO-90. Delete it, check the service's address, and try again.")
    return InputError(Problem(message, str(path)))


def _write_mosaic(path: Path, files: Sequence[Path]) -> None:
    tiles = {(tile.longitude, tile.latitude): tile for tile in map(_open_tile, files)}
    shape = rows, columns = max(tile.shape for tile in tiles.values())
    longitudes, latitudes = zip(*tiles)
    west, north, sources = min(longitudes), max(latitudes) + 1, []
    for (longitude, latitude), tile in tiles.items():
        if not tile.is_sea and tile.shape[0] != rows:
            raise _foreign(tile.path)
        source = tile
        if not tile.is_sea and tile.shape != shape:
            source = _TileFile(path.with_name(f"{path.stem}_{tile.path.name}"), longitude, latitude, shape)
            _write_tile(source, _interpolated(tile, tiles.get((longitude + 1, latitude)), columns))
        left, top = (longitude - west) * columns, (north - latitude - 1) * rows
        sources.append(_SOURCE.format(name=source.path.name, stored=source.shape, left=left, top=top, shape=shape))
    text = _DATASET.format(
        width=(max(longitudes) + 1 - west) * columns,
        height=(north - min(latitudes)) * rows,
        geometry=", ".join(map(repr, _geometry(west, north, shape))),
        stamp=_STAMP,
        no_data=_NO_DATA,
        sources="".join(sources),
    )
    write_bytes(path, text.encode())


def _interpolated(tile: _TileFile, eastern: _TileFile | None, columns: int) -> Array:
    """The tile's heights on more columns. Its eastern edge is the next tile's, or else repeats its last column."""
    heights = tile.heights()
    closed = np.column_stack([heights, heights[:, -1]])
    if eastern:
        closed[:, -1] = 0.0 if eastern.is_sea else eastern.heights()[:, 0]
    before, rest = np.divmod(np.arange(columns) * tile.shape[1], columns)
    after, share = before + (rest > 0), rest / columns
    return closed[:, before] * (1 - share) + closed[:, after] * share


def _write_tile(tile: _TileFile, heights: Array) -> None:
    system = osr.SpatialReference()
    system.ImportFromEPSG(4326)
    with staged(tile.path) as temporary, checked_gdal(write_error(tile.path, "GDAL")):
        options = ["COMPRESS=DEFLATE", "PREDICTOR=3"]
        target: Any = gdal.GetDriverByName("GTiff").Create(
            str(temporary), *tile.shape[::-1], 1, gdal.GDT_Float32, options
        )
        if target is None:
            raise write_error(tile.path, gdal.GetLastErrorMsg())
        target.SetGeoTransform(_geometry(tile.longitude, tile.latitude + 1, tile.shape))
        target.SetProjection(system.ExportToWkt())
        target.GetRasterBand(1).SetNoDataValue(_NO_DATA)
        target.GetRasterBand(1).WriteArray(np.nan_to_num(heights, nan=_NO_DATA))
        del target
