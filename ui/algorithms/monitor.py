"""aplomb:monitor."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProcessingParameterFeatureSource

from ...core import columns, options
from ...core.i18n import mark, tr
from .base import FIELDS_HELP, REPORT_FILES, Algorithm, Parameters
from .network import NetworkAlgorithm
from .parameters import LINE, POINT, TABLE, Sink, Source

if TYPE_CHECKING:
    from ...core.jobs import Request


class MonitorAlgorithm(Algorithm):
    """What moved, from the observations of every campaign."""

    NAME = "monitor"
    TITLE = mark("Monitoring: what moved")
    HELP = (
        mark(
            "Takes the sights, sections and baselines of several campaigns, each row with its date. Each campaign is "
            "adjusted with no point held. The points whose field reference is 1 are tested, and the movements are "
            "referred to those that stayed still. With no reference, all points are candidates."
        ),
        FIELDS_HELP,
    )
    SOURCES = (
        Source("POINTS", columns.MONITORED_POINTS, optional=True),
        *NetworkAlgorithm.SOURCES[1:],
        Source("CAMPAIGNS", columns.CAMPAIGNS, optional=True),
    )
    OPTIONS, ADVANCED = options.OF_MONITOR
    SINKS = (
        Sink("OUTPUT", "movements", mark("Movements"), POINT),
        Sink("EPOCHS", "epochs", mark("Campaigns and their tests"), TABLE, by_default=True),
        Sink("TRENDS", "trends", mark("Rates"), POINT),
        Sink("ALERTS", "alerts", mark("Alerts"), POINT),
        Sink("OTHER_READING", "other_reading", mark("The other reading"), POINT),
        Sink("BY_DATE", "by_date", mark("Marks by dates"), TABLE),
    )
    FILES = REPORT_FILES

    def own_parameters(self) -> list[Any]:
        return [QgsProcessingParameterFeatureSource(columns.AXIS.key, tr(columns.AXIS.title), [LINE], optional=True)]

    def request(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Request:
        from ..base.crs import is_defined, projection_of
        from ..reading.sources import read_line

        request = super().request(parameters, context, feedback)
        if (line := self.opened[columns.AXIS.key]) is None:
            return request
        name, crs = f"{columns.AXIS.key} ({line.sourceName()})", line.sourceCrs()
        projection = projection_of(crs, context.transformContext(), name) if is_defined(crs) else None
        return replace(request, tables={**request.tables, columns.AXIS.key: [read_line(name, line, projection)]})
