"""aplomb:import and aplomb:rbf."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterCrs,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)

from ...core import options
from ...core.errors import InputError, Notice
from ...core.i18n import mark, tr
from ..base.feedback import progress_of
from .base import Algorithm, Parameters, announce
from .parameters import POINT, TABLE, Sink

_SKIPPED_SHOWN = 20


class ImportAlgorithm(Algorithm):
    """A field book or a table, as the inputs of the other algorithms."""

    NAME = "import"
    TITLE = mark("Import a field book or a table")
    HELP = (
        mark(
            "Reads Leica GSI, Carlson RW5, Sokkia SDR33, Nikon RAW, Trimble M5, JobXML and TDEF, Comp3D, GNU Gama, "
            "RTKLIB and SINEX files, and tables in CSV, XLSX or ODS, whatever their extension. "
            "The outputs are in metres and gon."
        ),
        mark(
            "Units that the file states win. "
            "Where it leaves the angle unit or the kind of height open, the import stops and says so."
        ),
        mark(
            "If a table's columns are not recognised, name them in their order, as in “id, north, east, altitude”, "
            "or by their headers, as in “Pt=target, V=zenith [gon], Code=-”. "
            "Otherwise a choice made in the dock for the same layout is used."
        ),
    )
    OPTIONS = (options.FILE_ANGLE_UNIT, options.HEIGHT_KIND, options.JOIN_NAMES, options.X_AXIS)
    SINKS = (
        Sink("POINTS", "imported_points", mark("Points"), POINT, by_default=True),
        Sink("SIGHTS", "imported_sights", mark("Sights"), TABLE, by_default=True),
        Sink("SECTIONS", "imported_sections", mark("Sections"), TABLE, by_default=True),
        Sink("BASELINES", "imported_baselines", mark("GNSS baselines"), TABLE),
        Sink("IDENTITIES", "identities", mark("Repeated names"), TABLE),
        Sink("SKIPPED", "skipped", mark("Skipped lines"), TABLE),
    )

    def own_parameters(self) -> list[Any]:
        return [
            QgsProcessingParameterFile("INPUT", tr("File"), fileFilter=tr("All files") + " (*)"),
            QgsProcessingParameterCrs("CRS", tr("Coordinate system of the points"), optional=True),
            QgsProcessingParameterString("ENCODING", tr("Encoding, if the text is not Unicode"), optional=True),
            QgsProcessingParameterString("DATE", tr("Date to take, if the file holds several"), optional=True),
            QgsProcessingParameterString("COLUMNS", tr("Columns, if they are not recognised"), optional=True),
        ]

    def compute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        from ...core.outputs.imports import KINDS, identities_table, imported_table, skipped_table
        from ...core.readers import HeightKind, ImportOptions
        from ...core.readers.coordinates import in_system
        from ...core.readers.surveys import early_warnings, has, of_days, stated_values, with_starts
        from ...core.units import AngleUnit
        from ..base.crs import system_of
        from ..reading.layouts import remembered_layouts
        from ..reading.workbooks import import_file

        angle, height, join_names, x_axis = (self.value(option, parameters, context) for option in self.OPTIONS)
        answers = ImportOptions(
            None if angle is None else AngleUnit(angle),
            None if height is None else HeightKind(height),
            progress_of(feedback),
            encoding=self.parameterAsString(parameters, "ENCODING", context).strip(),
            join_names=join_names,
            columns=self.parameterAsString(parameters, "COLUMNS", context).strip(),
            layouts=remembered_layouts(),
        )
        imported = import_file(self.parameterAsFile(parameters, "INPUT", context), answers)
        if day := self.parameterAsString(parameters, "DATE", context).strip():
            [imported] = of_days([imported], [day])
        # A start also goes into “height”, where it has always been. The levelling knows it by “start_h”.
        imported = with_starts(imported, ["start_h", "height"])
        given, stated = self.parameterAsCrs(parameters, "CRS", context), QgsCoordinateReferenceSystem(imported.crs)
        # “Longitude” does not say which datum, so a geographic system that the user gives refines it.
        crs = given if not stated.isValid() or (stated.isGeographic() and given.isGeographic()) else stated
        system = system_of(crs, context.transformContext())
        imported = in_system(imported, system, None if x_axis is None else bool(x_axis))
        tables = {**{key: imported_table(imported, key) for key in KINDS}, "SKIPPED": skipped_table(imported)}
        tables["IDENTITIES"] = identities_table(imported)
        lines = [tr("Format found: {format}.", format=imported.format)]
        lines += [f"{tr(table.spec.title)}: {len(table)}" for table in tables.values() if len(table)]
        if wanted := [f"{key}={value}" for key, value in stated_values(imported, crs.isValid()).items() if value]:
            lines.append(
                tr("To adjust it as the file asks, set these in the levelling: {names}.", names=", ".join(wanted))
            )
        if wanted := [f"{key}={value:g}" for key, value in imported.network.items()]:
            lines.append(
                tr("To adjust it as the file asks, set these in the network: {names}.", names=", ".join(wanted))
            )
        notices = imported.notices + early_warnings(imported, system)
        if given.isValid() and crs != given:
            text = tr("The file gives its own coordinate system, {code}, which is used.", code=crs.authid())
            notices.append(Notice(text, kind="crs"))
        if not crs.isValid() and has(imported, "x"):
            notices.append(
                Notice(tr("There is no coordinate system (CRS). Set the one that the points are in."), kind="crs")
            )
        faults = [line for line in imported.skipped if line.fault][:_SKIPPED_SHOWN]
        results = announce(notices + [Notice.of(line.problem(), "skipped_lines") for line in faults], feedback, lines)
        for name, table in tables.items():
            results.update(
                self.fill(
                    name, table, crs if name == "POINTS" else QgsCoordinateReferenceSystem(), None, parameters, context
                )
            )
        return results


class RbfAlgorithm(Algorithm):
    """IGN's RBF points."""

    NAME = "rbf"
    TITLE = mark("Fetch RBF points")
    HELP = (mark("Fetches the RBF marks in and around an extent from IGN's WFS, with g where IGN gives it."),)
    SINKS = (Sink("OUTPUT", "rbf", mark("RBF points (IGN)"), POINT),)

    def own_parameters(self) -> list[Any]:
        return [QgsProcessingParameterExtent("EXTENT", tr("Extent"))]

    def compute(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        from ..base.crs import GEOGRAPHIC
        from ..downloads.rbf import fetch_rbf, model_instead

        crs = QgsCoordinateReferenceSystem(GEOGRAPHIC)
        try:
            table, notices = fetch_rbf(self.parameterAsExtent(parameters, "EXTENT", context, crs), feedback)
        except InputError as error:
            raise InputError(f"{error} {model_instead()}") from None
        return announce(notices, feedback) | self.fill("OUTPUT", table, crs, None, parameters, context)
