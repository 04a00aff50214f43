"""aplomb:deflection, aplomb:plan and aplomb:geoid."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingContext, QgsProcessingFeedback

from ...core import columns, options
from ...core.i18n import mark
from .base import FIELD_HELP, FIELDS_HELP, REPORT_FILES, Algorithm, Parameters
from .parameters import LINE, POINT, TABLE, Sink, Source

if TYPE_CHECKING:
    from ...core.jobs import Outcome

_PLAN = ("plan", mark("Planned sights"), LINE)
_MODEL = Sink("MODEL", "model", mark("Model's deflection at the stations"), POINT)
_RELIABILITY = (
    Sink("CHECKED_STATIONS", "stations", mark("Stations, and what checks their heights"), POINT),
    Sink("ADVICE", "advice", mark("What would help most"), LINE),
)


class DeflectionAlgorithm(Algorithm):
    """θ along sights, and ξ and η."""

    NAME = "deflection"
    TITLE = mark("Deflection of the vertical")
    HELP = (
        mark(
            "Computes the deflection of the vertical θ along each sight, and ξ and η for the site, from total-station "
            "pointings and GNSS ellipsoidal heights. Sights of about 1 km, shot both ways, work best."
        ),
        mark(
            "Stations need id and h_ell. Sights need station, target, hi, ht, distance and zenith, one row a pointing, "
            "in either face. A gross error stays in the output with “blunder” in flag, and out of the solution."
        ),
        FIELD_HELP,
        FIELDS_HELP,
    )
    SOURCES = (
        Source("STATIONS", columns.STATIONS),
        Source("SIGHTS", columns.SIGHTS),
        Source("BASELINES", columns.BASELINES, optional=True),
        Source("GRAVITY", columns.GRAVITY, optional=True),
        Source("OTHER_SIGHTS", columns.OTHER_SIGHTS, optional=True),
    )
    OPTIONS, ADVANCED = options.OF_DEFLECTION
    SINKS = (
        Sink("OUTPUT", "sights", mark("θ along the sights"), LINE),
        Sink("SITE", "site", mark("ξ, η of the site"), POINT, by_default=True),
        Sink("BY_STATION", "by_station", mark("ξ, η at the stations"), POINT),
        Sink("PAIRS", "pairs", mark("Reciprocal pairs"), LINE),
        Sink("LOOPS", "loops", mark("Trigonometric loops"), TABLE),
        Sink("POINTINGS", "pointings", mark("Pointings"), TABLE),
        Sink("AGREEMENT", "agreement", mark("Reciprocal and eccentric pairs"), TABLE),
        Sink("GEOID_POINTS", "geoid", mark("Geoid at the points"), POINT),
        Sink("CORRECTED", "corrected", mark("Corrected sights"), LINE),
        Sink("PLAN", *_PLAN),
        _MODEL,
        *_RELIABILITY,
        Sink("COMBINED", "combined", mark("Survey and reference together"), POINT),
    )
    FILES = (*REPORT_FILES, ("COMP3D", mark("Stations for Comp3D"), ".cor"))

    def deliver(
        self, outcome: Outcome, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        """With a terrain model, GEOID_POINTS holds the model's values."""
        from ...core.jobs import Findings
        from ...core.outputs.deflection import GEOID

        if model := outcome.tables.get("model"):
            outcome += Findings({GEOID.key: model.as_table_of(GEOID)})
        return super().deliver(outcome, parameters, context, feedback)


class PlanAlgorithm(Algorithm):
    """The expected σ of a survey."""

    NAME = "plan"
    TITLE = mark("Plan of a deflection survey")
    HELP = (
        mark(
            "Gives the expected σ of each sight and the ellipse of ξ and η, before any observation. "
            "Without a table of sights, every pair of stations is planned."
        ),
        FIELD_HELP,
        FIELDS_HELP,
    )
    SOURCES = (Source("STATIONS", columns.relaxed(columns.STATIONS)), Source("SIGHTS", columns.LINES, optional=True))
    OPTIONS, ADVANCED = options.OF_PLAN
    SINKS = (
        Sink("OUTPUT", *_PLAN),
        Sink("SITE", "plan_site", mark("Expected ellipse"), POINT, by_default=True),
        _MODEL,
        *_RELIABILITY,
    )
    FILES = REPORT_FILES


class GeoidAlgorithm(Algorithm):
    """A grid's N, ξ and η at points."""

    NAME = "geoid"
    TITLE = mark("Geoid at the points")
    HELP = (
        mark(
            "Reads the geoid height N and the slopes ξ and η of a grid at each point. The grid is any raster that GDAL "
            "reads, or an IGN .tac or .mnt file. A point off the grid is NULL and flagged."
        ),
        FIELD_HELP,
        FIELDS_HELP,
    )
    SOURCES = (Source("POINTS", columns.PLACES),)
    REQUIRED = (options.GEOID,)
    OPTIONS = (options.INTERPOLATOR, options.DEM, options.LOCAL_DEM, *options.WATER)
    ADVANCED = (options.WORLD_GEOID,)
    SINKS = (Sink("OUTPUT", "geoid", TITLE, POINT),)
