"""What the algorithms share: declared parameters, errors as messages, and sinks with their styles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, ClassVar

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureSink,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputString,
    QgsProcessingParameterFileDestination,
)
from qgis.PyQt.QtGui import QIcon

from ...core.columns import DATE, MARKS, MONITORED_POINTS, NETWORK_POINTS
from ...core.errors import CancelledError, InputError, Notice
from ...core.i18n import mark, tr
from ...core.options import SYSTEM, Kind, Option
from ..base.feedback import progress_of
from ..base.host import plugin_icon
from ..base.packages import missing_packages
from .parameters import Sink, Source, advanced, is_optional, option_parameter

if TYPE_CHECKING:
    from ...core.inputs import RawTable
    from ...core.jobs import Outcome, Request
    from ...core.outputs import OutputTable
    from ...core.projection import Projection

Parameters = dict[str, Any]
WARNINGS = "WARNINGS"
FIELDS_HELP = mark(
    "Common French and English field names are recognised; the advanced parameters name others. Lengths are in metres. "
    "An output field that starts with s_ is one standard deviation."
)
FIELD_HELP = mark(
    "With a geoid grid and a terrain model that reaches 50 km around the site, a model of the local field gives g, ξ "
    "and η with no gravity data. A finer local terrain model may be added."
)
REPORT_FILES = (
    ("REPORT", mark("Report, HTML"), ".html"),
    ("REPORT_PDF", mark("Report, PDF"), ".pdf"),
    ("TABLES", mark("Tables, XLSX"), ".xlsx"),
)


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """Styles an output once QGIS has loaded it, in the main thread."""

    #: Python must keep each one alive until it has run.
    waiting: ClassVar[list[_Styler]] = []

    def __init__(self, style: Callable[[QgsMapLayer], None]) -> None:
        super().__init__()
        self._styles = [style]
        self.waiting.append(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, _context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> None:
        while self._styles:
            self._styles.pop()(layer)


def style_when_loaded(identifier: str, context: QgsProcessingContext, style: Callable[[QgsMapLayer], None]) -> None:
    """Have an output styled, if the user has it loaded."""
    if context.willLoadLayerOnCompletion(identifier):
        context.layerToLoadOnCompletionDetails(identifier).setPostProcessor(_Styler(style))


class Algorithm(QgsProcessingAlgorithm):
    """Subclasses declare their parameters. Unless they override `compute`, they run the job that has their name."""

    NAME: ClassVar[str]
    TITLE: ClassVar[str]
    HELP: ClassVar[tuple[str, ...]]
    SOURCES: ClassVar[tuple[Source, ...]] = ()
    REQUIRED: ClassVar[tuple[Option, ...]] = ()
    OPTIONS: ClassVar[tuple[Option, ...]] = ()
    ADVANCED: ClassVar[tuple[Option, ...]] = ()
    SINKS: ClassVar[tuple[Sink, ...]] = ()
    #: Optional files: the parameter, its title and the suffix of its format.
    FILES: ClassVar[tuple[tuple[str, str, str], ...]] = ()

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return tr(self.TITLE)

    def shortHelpString(self) -> str:
        return "\n".join(map(tr, self.HELP))

    def icon(self) -> QIcon:
        return plugin_icon()

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, _configuration: Any = None) -> None:
        for parameter in (
            *(parameter for source in self.SOURCES for parameter in source.parameters()),
            *self.own_parameters(),
            *(option_parameter(option, required=True) for option in self.REQUIRED),
            *map(option_parameter, self.OPTIONS),
            *(advanced(option_parameter(option)) for option in self.ADVANCED),
            *(sink.parameter() for sink in self.SINKS),
            *(
                QgsProcessingParameterFileDestination(
                    name, tr(title), f"{suffix[1:].upper()} (*{suffix})", None, True, False
                )
                for name, title, suffix in self.FILES
            ),
        ):
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString(WARNINGS, tr("Kinds of the warnings")))

    def own_parameters(self) -> list[Any]:
        """Parameters that are no table, option or sink."""
        return []

    def compute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        """Do the work. May raise `InputError` and `CancelledError`."""
        from ...core import jobs

        outcome = getattr(jobs, self.NAME.upper()).run_whole(self.request(parameters, context, feedback))
        return self.deliver(outcome, parameters, context, feedback)

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> bool:
        # In the main thread. Two workers that open the same GeoPackage at once would wait for each other for ever.
        self.opened: dict[str, Any] = {}
        for parameter in self.parameterDefinitions():
            name = parameter.name()
            if parameter.type() == "source":
                self.opened[name] = self.parameterAsSource(parameters, name, context)
                if self.opened[name] is None and (parameters.get(name) or not is_optional(parameter)):
                    raise QgsProcessingException(self.invalidSourceError(parameters, name))
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        if advice := missing_packages(plots=any(parameters.get(name) for name in ("REPORT", "REPORT_PDF"))):
            raise QgsProcessingException(advice)
        try:
            return self.compute(parameters, context, feedback or QgsProcessingFeedback())
        except InputError as error:
            raise QgsProcessingException(str(error)) from None
        except CancelledError:
            raise QgsProcessingException(tr("Cancelled.")) from None

    def request(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Request:
        """The declared layers and options. The results take the system of the first layer."""
        from ...core.jobs import Request
        from ..base.crs import crs_text
        from ..reading.rasters import CACHE, RASTERS

        tables = {source.kind.key: self._read(source, parameters, context, feedback) for source in self.SOURCES}
        values: Parameters = {}
        for option in self.REQUIRED + self.OPTIONS + self.ADVANCED:
            value = self.value(option, parameters, context)
            if value and option.kind is Kind.RASTER:
                values[option.key], values[option.crs_key] = value.path, value.crs
            elif value != option.default:  # a dialog hands in every default, which is no choice of the user's
                values[option.key] = value
        request = Request(tables, values, rasters=RASTERS, cache=CACHE, progress=progress_of(feedback))
        if not (first := tables[self.SOURCES[0].kind.key]):
            return request
        return replace(
            request, crs=crs_text(self.opened[self.SOURCES[0].name].sourceCrs()), projection=first[0].projection
        )

    def value(self, option: Option, parameters: Parameters, context: QgsProcessingContext) -> Any:
        """An option's value, None if it is empty and has no default."""
        given = parameters.get(option.key)
        if option.default is None and (given is None or str(given) in ("", "NULL")):
            return None
        if option.kind is Kind.RASTER:
            from ..reading.rasters import layer_source

            layer = self.parameterAsRasterLayer(parameters, option.key, context)
            if layer is None or not layer.isValid():
                raise InputError(self.invalidRasterError(parameters, option.key))
            return layer_source(layer)
        if option.kind is Kind.OUTLINES:
            from ..reading.outlines import read_outlines

            source = self.opened[option.key]
            return read_outlines(source, source.getFeatures(), context.transformContext())
        readers = {
            Kind.CHOICE: self.parameterAsEnum,
            Kind.FLAG: self.parameterAsBoolean,
            Kind.FILE: self.parameterAsFile,
            Kind.TEXT: self.parameterAsString,
        }
        return readers.get(option.kind, self.parameterAsDouble)(parameters, option.key, context)

    def deliver(
        self, outcome: Outcome, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        """Log an outcome, and write its tables and files."""
        from ...core.outputs.catalogue import SPECS
        from ..results.features import crs_of
        from ..results.formats import FORMATS

        results = announce(
            outcome.notices,
            feedback,
            [*map(str, filter(None, [outcome.status])), *outcome.headline],
            [*outcome.details, *outcome.assumptions],
        )
        for name, _, suffix in self.FILES:
            if parameters.get(name) and (path := self.parameterAsFileOutput(parameters, name, context)):
                results[name] = str(FORMATS[suffix].write(outcome, Path(path), False)[0])
        for sink in self.SINKS:
            table = outcome.tables.get(sink.key) or SPECS[sink.key].fill(0)
            results.update(
                self.fill(sink.name, table, crs_of(outcome), outcome.request.projection, parameters, context)
            )
        return results

    def fill(
        self,
        name: str,
        table: OutputTable,
        crs: QgsCoordinateReferenceSystem,
        projection: Projection | None,
        parameters: Parameters,
        context: QgsProcessingContext,
    ) -> Parameters:
        """Write a table to a sink, if the user asked for it."""
        from ...core.outputs.text_files import for_spreadsheets
        from ..results.features import WKB_TYPES, features_of, fields_of
        from ..styles import style_layer

        # A shapefile would otherwise take the system's code page, and lose the Greek letters of the notes.
        encoding = context.defaultEncoding()
        context.setDefaultEncoding("UTF-8")
        sink, identifier = self.parameterAsSink(
            parameters, name, context, fields_of(table.spec), WKB_TYPES[table.spec.shape], crs
        )
        context.setDefaultEncoding(encoding)
        if sink is None:
            return {}
        if not crs.isValid() and (temporary := context.getMapLayer(identifier)) is not None:
            temporary.setCrs(crs)  # QGIS 3.22 would take its coordinates for degrees
        if identifier.lower().endswith(".csv"):
            table = for_spreadsheets(table)
        if not sink.addFeatures(features_of(table, projection), QgsFeatureSink.Flag.FastInsert):
            raise QgsProcessingException(self.writeFeatureError(sink, parameters, name))
        style_when_loaded(identifier, context, lambda layer: style_layer(layer, table))
        return {name: identifier}

    def _read(
        self, source: Source, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> list[RawTable]:
        from ...core.inputs.headers import date_places, guess_fields
        from ..base.crs import is_defined, projection_of
        from ..reading.sources import read_features

        if (layer := self.opened[source.name]) is None:
            return []
        name, names = f"{source.name} ({layer.sourceName()})", layer.fields().names()
        fields = guess_fields(source.kind, names)
        for column in source.kind.attributes:
            chosen = self.parameterAsString(parameters, source.field_parameter(column), context)
            if chosen and (chosen != column.key or chosen in names):
                fields[column.key] = chosen
            elif column.key in fields and fields[column.key] != column.key:
                feedback.pushInfo(
                    tr("{place}: {message}", place=f"{name}, {tr(column.description)}", message=fields[column.key])
                )
        if (source.kind is MONITORED_POINTS or not source.kind.located) and (dated := date_places(names)):
            fields.setdefault(DATE.key, names[dated[0]])
        # Uncorrected heights need no coordinates, so their marks may be in a local grid, with no system.
        placeless = source.kind is MARKS and not is_defined(layer.sourceCrs())
        placeless = placeless and self.parameterAsEnum(parameters, SYSTEM.key, context) == len(SYSTEM.choices) - 1
        is_local = source.kind in (NETWORK_POINTS, MONITORED_POINTS) and not is_defined(layer.sourceCrs())
        located = source.kind.located and not (placeless or is_local)
        projection = projection_of(layer.sourceCrs(), context.transformContext(), name) if located else None
        table = read_features(name, layer.getFeatures(), names, source.kind, fields, projection, progress_of(feedback))
        return [table.without("x", "y") if placeless else table]


def announce(
    notices: Sequence[Notice], feedback: QgsProcessingFeedback, before: Sequence[str] = (), after: Sequence[str] = ()
) -> Parameters:
    """Put notices in the log, between other lines. Gives the output that lists the kinds of the warnings."""
    for line in (*before, *notices, *after):
        warns = isinstance(line, Notice) and line.warning
        (feedback.pushWarning if warns else feedback.pushInfo)(line.text if isinstance(line, Notice) else line)
    return {WARNINGS: " ".join(dict.fromkeys(notice.kind for notice in notices if notice.warning))}
