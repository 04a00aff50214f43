"""The grids that a job names by their files. The core reads those that are text, and is handed a reader of the rest."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Protocol

import numpy as np

from ..errors import InputError, Notice, Problem, Progress
from ..field.world import whole_earth
from ..geoid import checked_against_world
from ..gravity import CoefficientGrids
from ..grid import Grid
from ..i18n import tr
from ..readers.ign_grid import is_ign_grid, read_ign_grid
from ..readers.isg import is_isg, read_isg
from ..records import Located, Points


@dataclass(frozen=True)
class RasterSource:
    """What GDAL opens, and the coordinate system that the user gave its layer: “” for the file's own."""

    path: str
    crs: str = ""

    @property
    def name(self) -> str:
        """The file's name, for messages."""
        return Path(self.path).name

    def version(self) -> tuple[object, ...]:
        """What changes when the file does."""
        file = Path(self.path)
        return (self, file.stat().st_mtime_ns, file.stat().st_size) if file.is_file() else (self,)


class TerrainSource(Protocol):
    """An open terrain model."""

    @property
    def credit(self) -> str:
        """The copyright notice that it calls for, or “”."""

    def read(self, site: Located, wide: bool, progress: Progress) -> list[Grid]:
        """The terrain around the site, the finest grid first. A ``wide`` model covers the site's whole window."""


class Rasters:
    """What can be read without GDAL. `aplomb.rasters.GdalRasters` adds the rest. Each method raises `InputError`."""

    def raster_geoid(self, path: str, around: Located) -> Grid:
        """A geoid in metres, from a file that is no text."""
        raise _needs_gdal(path)

    def terrain(self, source: RasterSource) -> TerrainSource:
        """A terrain model, open and not yet read."""
        raise _needs_gdal(source.path)

    def coefficients(self, path: str, around: Located) -> CoefficientGrids:
        """An α, β raster around the points, as a gravity model."""
        raise _needs_gdal(path)

    def world_geoid(self) -> str:
        """The file of EGM96, or “” if it is not installed."""
        return ""

    def geoid(self, path: str, around: Located) -> Grid:
        """A geoid in metres, from a raster or a text grid. A file that says it is something else is refused."""
        try:
            with require_file(path).open("rb") as file:
                start = file.read(20_000)
        except OSError as error:
            raise unreadable(path) from error
        if is_ign_grid(start[:400]) or is_isg(start):
            return _text_grid(path, Path(path).stat().st_mtime_ns, is_isg(start))
        return self.raster_geoid(path, around)

    def checked_geoid(self, path: str, around: Located) -> tuple[Grid, list[Notice]]:
        """`geoid`, compared with the world geoid if that is installed."""
        grid, world = self.geoid(path, around), self.world_geoid()
        return checked_against_world(grid, self.geoid(world, around), around) if world else (grid, [])

    def whole_geoid(self, path: str) -> Grid:
        """A geoid from pole to pole. A file that covers less is refused."""
        grid = self.geoid(path, Points(np.full(2, ""), np.zeros(2), np.array([-90.0, 90.0])))
        try:
            return whole_earth(grid)
        except InputError as error:
            raise InputError(Problem(str(error), path)) from None


@lru_cache(maxsize=2)
def _text_grid(path: str, _modified: int, of_isg: bool) -> Grid:
    return read_isg(path) if of_isg else read_ign_grid(path)


def _needs_gdal(path: str) -> InputError:
    message = tr(
        "Reading this raster needs GDAL, which this Python lacks. Install it, as python3-gdal on Debian or gdal "
        "with conda, or run the script with QGIS's Python."
    )
    return InputError(Problem(message, path))


def unreadable(path: str) -> InputError:
    """The error for a file that is no usable raster."""
    return InputError(
        Problem(tr("This is not a readable grid, or it is truncated. Choose another, or download it again."), path)
    )


def is_missing_file(path: str) -> bool:
    """Whether nothing has this name. One of GDAL's own, such as /vsizip/… or NETCDF:…, names no file."""
    return bool(path) and not (Path(path).exists() or re.match(r"/vsi|\w\w+:", path))


def require_file(path: str) -> Path:
    """Raises `InputError` unless the grid's file exists."""
    if not Path(path).is_file():
        raise InputError(Problem(tr("This file is missing. Check its name and folder."), path))
    return Path(path)
