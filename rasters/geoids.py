"""Geoid grids, read directly: PROJ would silently return 0 for a grid that it lacks."""

from __future__ import annotations

import math
import re
import sqlite3
from contextlib import closing, suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from ..core.ellipsoid import SEMIMAJOR_AXIS
from ..core.errors import InputError, Problem
from ..core.grid import Grid
from ..core.i18n import tr
from ..core.jobs.rasters import RasterSource
from ..core.readers.grid_credit import geoid_credit
from ..core.records import Located
from .grids import Systems, open_raster, read_band
from .heights import height_unit, named_unit

#: What PROJ's own GeoTIFFs call a geoid.
_GEOID_TYPE = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL"
#: Switzerland's LN02 and Austria's GHA were levelled without gravity, so their grids follow no level surface.
_UNPHYSICAL_HEIGHTS = ("5728", "5778")
#: The same, and grids of other kinds, in formats that have only their file's name to tell it.
_OTHER_KINDS = re.compile("ln02|htrans|hoehen_?grid|bessel|vertcon|bathyelli", re.IGNORECASE)


def read_raster_geoid(path: str, around: Located, systems: Systems) -> Grid:
    """Of a file's subgrids, the coarsest that holds most of the points is the grid, and the finer ones refine it."""
    first = open_raster(RasterSource(path), systems)
    if reason := refusal(first[0], Path(path).name):
        raise InputError(Problem(reason, path))
    has_pages = first[0].GetDriver().ShortName in ("GTiff", "NTv2") and len(first[0].GetSubDatasets()) > 1
    pages = (
        [open_raster(RasterSource(name), systems) for name, _ in first[0].GetSubDatasets()] if has_pages else [first]
    )
    unit = height_unit(first[0], RasterSource(path))
    grids = []
    for dataset, frame in sorted(pages, key=lambda page: -abs(page[1].step_x)):
        grid = read_band(dataset, frame, 1, around)
        grids.append(replace(grid, values=grid.values * unit))
    held = [int(np.isfinite(grid.bilinear(around.longitude, around.latitude)).sum()) for grid in grids]
    main = int(np.argmax(held))
    others = [grid for index, grid in enumerate(grids) if index != main and held[index]]
    credit = geoid_credit(Path(path).name, first[0].GetMetadataItem("TIFFTAG_COPYRIGHT") or "")
    return replace(grids[main], finer=tuple(others), credit=credit)


def refusal(dataset: Any, name: str) -> str:
    """Why a raster is no geoid over the GNSS ellipsoid, by its own account. “” if it may be one."""
    band, driver, system = dataset.GetRasterBand(1), dataset.GetDriver().ShortName, dataset.GetSpatialRef()
    kind, target = dataset.GetMetadataItem("TYPE") or "", (dataset.GetMetadataItem("SYSTEM_T") or "").strip()
    # AUSGeoid borrows the format of datum shifts. Those name the datum that they lead to.
    shifts = driver == "CTable2" or (driver == "NTv2" and target and not re.search("AHD|AVWS|GEOID", target.upper()))
    if shifts or kind not in ("", _GEOID_TYPE):
        return tr("This grid shifts between two datums. Choose a geoid grid.")
    if kind and system and system.IsGeographic() and abs(system.GetSemiMajor() - SEMIMAJOR_AXIS) > 1:
        return tr("This grid refers to another ellipsoid than that of GNSS. Choose a geoid over GRS80.")
    unphysical = dataset.GetMetadataItem("target_crs_epsg_code") in _UNPHYSICAL_HEIGHTS
    if unphysical or band.GetDescription() == "hydroid_height" or (not kind and _OTHER_KINDS.search(name)):
        return tr(
            "This grid leads to a chart datum or to heights that follow no level surface, so its slopes are not the "
            "deflection. Choose a geoid or a quasigeoid."
        )
    if band.GetUnitType().strip() and not named_unit(band.GetUnitType()):
        return tr("The grid's values are in “{unit}”. Choose a geoid grid in metres.", unit=band.GetUnitType()[:40])
    return ""


@lru_cache(maxsize=32)
def published_accuracy(name: str, registry: Path | None) -> float:
    """The accuracy that the EPSG registry gives the grid of this file name, in metres. NaN if it has none."""
    query = (
        "SELECT min(accuracy) FROM grid_transformation JOIN grid_alternatives ON grid_name = original_grid_name "
        "WHERE lower(?) IN (lower(original_grid_name), lower(proj_grid_name), lower(old_proj_grid_name)) "
        "AND accuracy > 0"
    )
    if registry:
        with suppress(sqlite3.Error), closing(sqlite3.connect(f"{registry.as_uri()}?mode=ro", uri=True)) as database:
            return database.execute(query, (name,)).fetchone()[0] or math.nan
    return math.nan
