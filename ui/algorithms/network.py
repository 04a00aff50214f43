"""aplomb:network."""

from __future__ import annotations

from ...core import columns, options
from ...core.i18n import mark
from .base import FIELD_HELP, FIELDS_HELP, REPORT_FILES, Algorithm
from .parameters import LINE, POINT, TABLE, Sink, Source


class NetworkAlgorithm(Algorithm):
    """Every point, from sights, levelling and GNSS."""

    NAME = "network"
    TITLE = mark("Adjusted network")
    HELP = (
        mark(
            "Adjusts sights, levelled sections and GNSS baselines together, in three dimensions and in the gravity "
            "field. A point that the observations place needs no row. The field hold says what is known of a point: "
            "EN, H or ENH. With nothing held, the network is free. Points with no coordinate system are in a local "
            "frame."
        ),
        FIELD_HELP,
        FIELDS_HELP,
    )
    SOURCES = (
        Source("POINTS", columns.NETWORK_POINTS, optional=True),
        Source("SIGHTS", columns.NETWORK_SIGHTS, optional=True),
        Source("SECTIONS", columns.NETWORK_SECTIONS, optional=True),
        Source("BASELINES", columns.VECTORS, optional=True),
        Source("GRAVITY", columns.GRAVITY, optional=True),
    )
    OPTIONS, ADVANCED = options.OF_NETWORK
    SINKS = (
        Sink("OUTPUT", "points", mark("Adjusted points"), POINT),
        Sink("OBSERVATIONS", "observations", mark("Observations"), LINE, by_default=True),
        Sink("BY_STATION", "by_station", mark("ξ, η at the stations"), POINT),
        Sink("FIELD_EFFECT", "field_effect", mark("What the gravity field changed"), POINT),
        Sink("KINDS", "kinds", mark("Variance factor of each kind"), TABLE),
        Sink("REDUCED", "reduced", mark("Observations reduced to the ellipsoid's normal"), TABLE),
    )
    FILES = (*REPORT_FILES, ("COMP3D", mark("Files for Comp3D"), ".cor"))
