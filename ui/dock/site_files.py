"""The site's rasters: which of the files that the user brings is which, and where moved ones went."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Callable

from osgeo import gdal

from ...core import options
from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.jobs import RasterSource
from ...core.jobs.rasters import is_missing_file, unreadable
from ...core.options import Option
from ...core.readers.ign_grid import is_ign_grid
from ...core.readers.isg import is_isg
from ...core.units import MOST_GEOID_HEIGHT
from ...rasters.grids import checked_gdal
from ...rasters.heights import height_unit
from ..base.host import resolved
from ..reading.rasters import RASTERS

#: GDAL would take a table of points for a raster too, so only these of its formats count.
_OF_GEOIDS = ("GTX", "NTv2", "BYN")
_OF_ANY_GRID = ("GTiff", "VRT", "AAIGrid", "SRTMHGT", "HFA", "EHdr", "netCDF")
#: No geoid is published on finer cells, in metres.
_LEAST_GEOID_CELL = 400.0
#: A terrain model that is narrower than this, in metres, can only refine a wide one.
_LEAST_WIDE = 20e3


def _is_text_geoid(path: str) -> bool:
    try:
        with Path(path).open("rb") as file:
            start = file.read(20_000)
    except OSError:
        return False
    return is_ign_grid(start[:400]) or is_isg(start)


def is_grid(path: str) -> bool:
    """Whether a file is a geoid grid or a terrain model, and not a field book."""
    formats = [*_OF_GEOIDS, *_OF_ANY_GRID]
    if _is_text_geoid(path) or gdal.IdentifyDriverEx(path, gdal.OF_RASTER, formats) is not None:
        return True
    # A GeoPackage may as well hold only vector layers, and does not tell until it is opened.
    with suppress(InputError), checked_gdal(unreadable(path)):
        return gdal.OpenEx(path, gdal.OF_RASTER, ["GPKG"]) is not None
    return False


def roles_of(paths: Sequence[str], terrain: str = "") -> dict[Option, str]:
    """The option that each grid is for. Raises `InputError` on one that cannot be read, and on one too many.

    The site's only ``terrain`` model stays beside a new one, if one of them is wider and the other finer.
    """
    geoids, terrains = list[tuple[float, str]](), list[tuple[float, str]]()
    for path in paths:
        is_geoid, width = (True, 0.0) if _is_text_geoid(path) else _kind_and_width(path)
        (geoids if is_geoid else terrains).append((width, path))
    if len(terrains) == 1 and Path(terrain).is_file():
        (narrow, inner), (wide, outer) = both = sorted([*terrains, (_kind_and_width(terrain)[1], terrain)])
        cells = [RASTERS.open(RasterSource(path))[1].cell_size() for path in (inner, outer)]
        terrains = both if narrow < 0.7 * wide and cells[0] < 0.7 * cells[1] else terrains
    geoids, terrains = sorted(geoids), sorted(terrains, reverse=True)
    with_world = len(geoids) > 1 and geoids[-1][0] > 1e7
    of_geoids = [options.GEOID, options.WORLD_GEOID][: 1 + with_world]
    of_terrains = [options.DEM, options.LOCAL_DEM][bool(terrains and terrains[0][0] < _LEAST_WIDE) :]
    # Two models of about one width are tiles of one, of which the second would only refine the first.
    as_tiles = len(terrains) == 2 and terrains[1][0] > 0.7 * terrains[0][0]
    if len(geoids) > len(of_geoids) or len(terrains) > len(of_terrains) or as_tiles:
        message = tr("A site has one geoid grid, one wide terrain model and one local one. Merge tiles into one file.")
        raise InputError(Problem(message, ", ".join(Path(path).name for path in paths)))
    return {option: path for option, (_, path) in (*zip(of_geoids, geoids), *zip(of_terrains, terrains))}


def _kind_and_width(path: str) -> tuple[bool, float]:
    """Whether a raster is a geoid, by what it says or else by its values, and its lesser side in metres."""
    dataset, frame = RASTERS.open(RasterSource(path))
    width, band = frame.cell_size() * min(frame.values.shape), dataset.GetRasterBand(1)
    if dataset.GetDriver().ShortName in _OF_GEOIDS or dataset.GetMetadataItem("TYPE"):
        return True, width
    if frame.cell_size() < _LEAST_GEOID_CELL:
        return False, width
    with checked_gdal(unreadable(path)):
        largest = max(map(abs, band.ComputeRasterMinMax(True))) * (band.GetScale() or 1.0)
    return largest * height_unit(dataset, RasterSource(path)) <= MOST_GEOID_HEIGHT, width


def after_move(old: str, new: str) -> Callable[[str], str]:
    """Gives each file's name, once one has moved. Other missing files are looked for as if they had moved with it."""

    def renamed(path: str) -> str:
        if path == old:
            return new
        if not is_missing_file(resolved(path)):
            return path
        same_drive = Path(path).anchor == Path(old).anchor
        relative = os.path.relpath(path, Path(old).parent) if same_drive else Path(path).name
        places = (os.path.normpath(Path(new).parent / name) for name in (relative, Path(path).name))
        return next((place for place in places if Path(place).is_file()), path)

    return renamed
