"""aplomb:compare."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingContext, QgsProcessingFeedback, QgsProcessingParameterFeatureSource

from ...core import options
from ...core.i18n import mark, tr
from .base import Algorithm, Parameters, announce
from .parameters import TABLE, Sink


class CompareAlgorithm(Algorithm):
    """What changed between two surveys."""

    NAME = "compare"
    TITLE = mark("Compare two surveys")
    HELP = (
        mark(
            "Gives what changed between two layers of Aplomb's results, with σ: corrected heights, θ along sights, "
            "or ξ and η. The errors of gravity and of the known heights cancel, but the pull of a reservoir's water "
            "does not. A change beyond its 95 % interval is flagged “moved”."
        ),
        mark("To tell what moved, use “Monitoring: what moved”, which tests the benchmarks too."),
    )
    OPTIONS = (options.SAME_STAFF,)
    SINKS = (Sink("OUTPUT", "height_changes", mark("Changes"), QgsProcessing.SourceType.TypeVectorAnyGeometry),)

    def own_parameters(self) -> list[Any]:
        return [
            QgsProcessingParameterFeatureSource("BEFORE", tr("Earlier results"), [TABLE]),
            QgsProcessingParameterFeatureSource("AFTER", tr("Later results"), [TABLE]),
        ]

    def compute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        from ...core.jobs import Request
        from ...core.jobs.comparison import changes_between, kind_of_changes
        from ..reading.sources import read_results

        before, after = self.opened["BEFORE"], self.opened["AFTER"]
        (earlier, _), (later, ends) = read_results(before), read_results(after)
        request = Request(values={option.key: self.value(option, parameters, context) for option in self.OPTIONS})
        spec = kind_of_changes(earlier, later)
        found = changes_between(request, (earlier, later), ends[:, : 2 * spec.shape.value], before.sourceName())
        results = announce(found.notices, feedback, [*found.headline, *found.assumptions])
        return results | self.fill("OUTPUT", found.tables[spec.key], after.sourceCrs(), None, parameters, context)
