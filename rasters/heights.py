"""The unit of a raster's heights, which its band, its vertical coordinate system or its tiles may state."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import Any

from osgeo import osr

from ..core.errors import InputError, Problem
from ..core.i18n import tr
from ..core.inputs.headers import simplified
from ..core.jobs.rasters import RasterSource
from ..core.units import FOOT, US_FOOT
from .grids import open_dataset

_UNITS = {
    **dict.fromkeys(["m", "metre", "meter", "metres", "meters"], 1.0),
    **dict.fromkeys(["ft", "foot", "feet", "fti", "internationalfoot", "internationalfeet", "footintl"], FOOT),
    **dict.fromkeys(["usft", "ftus", "footus", "usfoot", "usfeet", "ussurveyfoot", "ussurveyfeet"], US_FOOT),
    **dict.fromkeys(["dm", "decimetre", "decimeter", "decimetres", "decimeters"], 0.1),
    **dict.fromkeys(["cm", "centimetre", "centimeter", "centimetres", "centimeters"], 0.01),
    **dict.fromkeys(["mm", "millimetre", "millimeter", "millimetres", "millimeters"], 0.001),
}
#: The feet of all countries agree within this ratio.
_SAME_UNIT = 2e-5
#: A virtual raster with one of these may have converted the values of its tiles.
_COMPUTES = re.compile("subClass|<Scale|<LUT|<Exponent")


def named_unit(name: str) -> float | None:
    """The metres in the unit of that name. None if it is no unit of length."""
    return _UNITS.get(simplified(name))


def height_unit(dataset: Any, source: RasterSource) -> float:
    """The metres in one unit of the first band, or 1 if nothing states it.

    Raises `InputError` if the band and the coordinate system disagree: a conversion leaves either of them behind.
    """
    of_band, of_system = _band_unit(dataset), _chosen_unit(source.crs) or _vertical_unit(dataset.GetSpatialRef())
    if of_band and of_system and not math.isclose(of_band, of_system, rel_tol=_SAME_UNIT):
        message = tr(
            "The band's heights are in “{unit}”, but the vertical coordinate system has a unit of {size:.4g} m. "
            "Correct the one that is wrong, as with gdal_edit.",
            unit=dataset.GetRasterBand(1).GetUnitType()[:40],
            size=of_system,
        )
        raise InputError(Problem(message, source.path))
    return of_system or of_band or _tile_unit(dataset) or 1.0


def _band_unit(dataset: Any) -> float | None:
    """A unit may be followed by its datum, as in “feet above NAVD88”."""
    name = dataset.GetRasterBand(1).GetUnitType()
    return named_unit(name) or named_unit(re.split(r"[ (,]", name.strip())[0])


def _chosen_unit(crs: str) -> float | None:
    """The vertical unit of the coordinate system that the user gave the layer."""
    if not crs:
        return None
    system = osr.SpatialReference()
    system.SetFromUserInput(crs)
    return _vertical_unit(system)


def _vertical_unit(system: Any) -> float | None:
    return system.GetTargetLinearUnits("VERT_CS") if system and system.IsVertical() else None


def _tile_unit(dataset: Any) -> float | None:
    """GDAL builds a virtual mosaic without the unit of its tiles, so the first of them is asked."""
    if dataset.GetDriver().ShortName != "VRT" or _COMPUTES.search("".join(dataset.GetMetadata("xml:VRT") or ())):
        return None
    tiles = (name for name in dataset.GetFileList() or () if name != dataset.GetDescription() and Path(name).is_file())
    try:
        tile = next(map(open_dataset, tiles), None)
    except InputError:
        return None
    return tile and (_band_unit(tile) or _vertical_unit(tile.GetSpatialRef()))
