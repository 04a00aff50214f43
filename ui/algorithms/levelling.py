"""aplomb:gravity, aplomb:levelling and aplomb:raster."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterRasterDestination,
)

from ...core import columns, options
from ...core.errors import InputError
from ...core.i18n import mark, tr
from .base import FIELD_HELP, FIELDS_HELP, REPORT_FILES, Algorithm, Parameters, announce, style_when_loaded
from .parameters import LINE, POINT, TABLE, Sink, Source

_RESIDUALS = Sink("RESIDUALS", "gravity_points", mark("Gravity points"), POINT)
_METHOD_HELP = mark(
    "Collocation is the more accurate method, and its σ is honest. Touzé's regression is kept for comparison. "
    "The unit of g follows from its magnitude."
)


class GravityAlgorithm(Algorithm):
    """g and g′ at points."""

    NAME = "gravity"
    TITLE = mark("Gravity at the points")
    HELP = (
        mark(
            "Predicts g, its gradient along the terrain g′, α and β at points that have an altitude, "
            "from gravity points such as the RBF, or from a geoid grid and a terrain model."
        ),
        FIELD_HELP,
        _METHOD_HELP,
        FIELDS_HELP,
    )
    SOURCES = (Source("POINTS", columns.INTEREST), Source("GRAVITY", columns.GRAVITY, optional=True))
    OPTIONS = (options.METHOD, *options.FIELD_FILES)
    ADVANCED = (options.NEAREST, options.WORLD_GEOID)
    SINKS = (Sink("OUTPUT", "gravity", TITLE, POINT), _RESIDUALS)
    FILES = REPORT_FILES


class LevellingAlgorithm(Algorithm):
    """Corrected heights."""

    NAME = "levelling"
    TITLE = mark("Levelling corrected for gravity")
    HELP = (
        mark(
            "Corrects levelled height differences for gravity and adjusts the line or network. "
            "Points need id, and height "
            "where it is known. Known heights are held fixed or weighted; with none, the network is adjusted free. "
            "Sections need station, target and dn."
        ),
        mark(
            "Gravity comes from the field model, gravity points, typed values, an α, β raster, or g measured at "
            "the marks. With none, normal gravity stands in. Give a mark in a gallery or a shaft its cover."
        ),
        FIELD_HELP,
        _METHOD_HELP,
        FIELDS_HELP,
    )
    SOURCES = (
        Source("POINTS", columns.MARKS),
        Source("SECTIONS", columns.SECTIONS),
        Source("GRAVITY", columns.GRAVITY, optional=True),
    )
    OPTIONS, ADVANCED = options.OF_LEVELLING
    SINKS = (
        Sink("OUTPUT", "heights", mark("Corrected heights"), POINT),
        Sink("CORRECTIONS", "corrections", mark("Corrected sections"), LINE, by_default=True),
        Sink("CLOSURES", "closures", mark("Misclosures"), TABLE),
        Sink("GNSS", "gnss", mark("GNSS check"), LINE),
        _RESIDUALS,
    )
    FILES = REPORT_FILES


class RasterAlgorithm(Algorithm):
    """α and β on a terrain model."""

    NAME = "raster"
    TITLE = mark("α, β raster")
    HELP = (
        mark(
            "Writes a GeoTIFF of α, β, their σ and the altitude on the cells of a terrain model, so that "
            "Ω ≈ α Δn + ½ β Δn². The levelling can take it in place of gravity points."
        ),
        FIELD_HELP,
        _METHOD_HELP,
    )
    SOURCES = (Source("GRAVITY", columns.GRAVITY, optional=True),)
    REQUIRED = (options.DEM,)
    OPTIONS = (options.METHOD, options.GEOID, options.LOCAL_DEM, *options.WATER)
    ADVANCED = (options.NEAREST, options.WORLD_GEOID)

    def own_parameters(self) -> list[Any]:
        return [
            QgsProcessingParameterRasterDestination("OUTPUT", tr(self.TITLE)),
        ]

    def compute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        from ..results.coefficient_raster import make_raster
        from ..styles import style_coefficients

        request = self.request(parameters, context, feedback)
        if (terrain := request.raster(options.DEM)) is None:
            raise InputError(self.invalidRasterError(parameters, "DEM"))
        path = self.parameterAsOutputLayer(parameters, "OUTPUT", context)
        results = announce(make_raster(request, terrain, Path(path)), feedback)
        style_when_loaded(path, context, style_coefficients)
        return {**results, "OUTPUT": path}
