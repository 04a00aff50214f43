"""The reader of rasters that a job is handed, and the grids that PROJ's folders hold."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import osr

from ..core.errors import InputError, Problem
from ..core.gravity import CoefficientGrids
from ..core.grid import Grid
from ..core.i18n import tr
from ..core.jobs.rasters import Rasters, RasterSource, is_missing_file, require_file
from ..core.records import Located, Points
from ..core.units import UNIT_VALUES
from .geoids import published_accuracy, read_raster_geoid, refusal
from .grids import Systems, open_raster, read_band
from .terrain import TerrainFile

#: EGM96, as PROJ publishes it and as older installs hold it.
WORLD_FILES = ("us_nga_egm96_15.tif", "egm96_15.gtx")
#: The version of an α, β raster, and its bands with their units.
FORMAT = "1"
BANDS = (("alpha", "mm/km"), ("beta", "mm/km²"), ("s_alpha", "mm/km"), ("s_beta", "mm/km²"), ("height", "m"))


class GdalRasters(Rasters):
    """``systems`` are QGIS's or pyproj's. ``own_folders`` gives folders of grids to search before PROJ's."""

    def __init__(self, systems: Systems, own_folders: Callable[[], Iterable[Path | str]] = list) -> None:
        self._systems, self._own_folders = systems, own_folders

    def open(self, source: RasterSource) -> tuple[Any, Grid]:
        """The GDAL dataset, and a grid with its geometry whose values are not read yet."""
        return open_raster(source, self._systems)

    def geoid(self, path: str, around: Located) -> Grid:
        return replace(super().geoid(path, around), sigma=published_accuracy(Path(path).name, self.find("proj.db")))

    def raster_geoid(self, path: str, around: Located) -> Grid:
        return read_raster_geoid(path, around, self._systems)

    def terrain(self, source: RasterSource) -> TerrainFile:
        if is_missing_file(source.path):
            require_file(source.path)
        return TerrainFile(source, self._systems)

    def coefficients(self, path: str, around: Located) -> CoefficientGrids:
        dataset, frame = self.open(RasterSource(str(require_file(path))))
        names = [dataset.GetRasterBand(number + 1).GetDescription() for number in range(dataset.RasterCount)]
        if names != [name for name, _ in BANDS] or (dataset.GetMetadataItem("APLOMB_FORMAT") or FORMAT) != FORMAT:
            message = tr(
                "An α, β raster has the five bands alpha, beta, s_alpha, s_beta and height. Make one with Aplomb."
            )
            raise InputError(Problem(message, path))
        grids = [read_band(dataset, frame, number + 1, around) for number in range(len(BANDS))]
        return CoefficientGrids(
            *(
                replace(grid, values=grid.values * UNIT_VALUES[unit], margin=0.5)
                for grid, (_, unit) in zip(grids, BANDS)
            )
        )

    def world_geoid(self) -> str:
        return str(next(filter(None, map(self.find, WORLD_FILES)), ""))

    def folders(self) -> list[Path]:
        """Where grids are looked for."""
        listed = os.pathsep.join(os.environ.get(name, "") for name in ("PROJ_DATA", "PROJ_LIB")).split(os.pathsep)
        names = (*self._own_folders(), *osr.GetPROJSearchPaths(), *listed)
        return [folder for folder in dict.fromkeys(Path(name) for name in names if name) if folder.is_dir()]

    def find(self, name: str) -> Path | None:
        """The file of that name in one of the folders."""
        return next((folder / name for folder in self.folders() if (folder / name).is_file()), None)

    def installed_geoids(self) -> list[Path]:
        """The geoid grids in the folders."""
        found: dict[str, Path] = {}
        for path in (path for folder in self.folders() for path in sorted(folder.glob("*.*"))):
            suffix = path.suffix.lower()
            if suffix in (".tac", ".mnt", ".isg") or (suffix in (".gtx", ".tif") and self._is_geoid(path)):
                found.setdefault(path.name, path)
        return list(found.values())

    def _is_geoid(self, path: Path) -> bool:
        try:
            dataset, frame = self.open(RasterSource(str(path)))
            if refusal(dataset, path.name):
                return False
            if path.suffix.lower() == ".tif":
                return bool(dataset.GetMetadataItem("TYPE"))
            # A .gtx says nothing of itself, so it is judged by its values along a diagonal.
            diagonal = frame.place(*(np.linspace(0, size - 1, 20) for size in frame.values.shape[::-1]))
            return not self.checked_geoid(str(path), Points(np.full(20, ""), *diagonal))[0].doubtful
        except InputError:
            return False
