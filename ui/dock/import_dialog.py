"""The preview of a file: its format, columns, counts and skipped lines, and the questions that it leaves open."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeedback
from qgis.gui import QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QTableView,
    QTabWidget,
    QWidget,
)

from ...core import columns
from ...core.errors import AmbiguousInputError, InputError
from ...core.i18n import tr
from ...core.outputs import OutputTable
from ...core.outputs.imports import KINDS, imported_table, mapping_table, skipped_table, with_coordinates
from ...core.readers import HeightKind, Imported, ImportOptions
from ...core.readers.imported import POINTS
from ...core.units import AngleUnit
from .. import options
from ..feedback import progress_of
from ..workbooks import import_file
from .results import OutputModel
from .tasks import Task, Tasks
from .widgets import stack, text_label

_DESTINATIONS = (columns.STATIONS, columns.MARKS, columns.GRAVITY)


class ImportDialog(QDialog):
    """Reads the file in the background, again after each answer. Once accepted, ``tables`` holds what to add."""

    def __init__(self, parent: QWidget, path: str, tasks: Tasks, crs: QgsCoordinateReferenceSystem) -> None:
        super().__init__(parent, windowTitle=tr("Import {file}", file=Path(path).name))
        self.path, self._tasks = path, tasks
        self.imported: Imported | None = None
        self.tables: dict[str, OutputTable] = {}
        self.message, self.pages = text_label(), QTabWidget()
        self.questions = {"angle_unit": QComboBox(), "height_kind": QComboBox()}
        self.destination, self.crs = QComboBox(), QgsProjectionSelectionWidget()
        self.replace = QCheckBox(tr("Replace the rows that are already there"))
        self._form = QFormLayout()
        for combo, option in zip(self.questions.values(), (options.ANGLE_UNIT, options.HEIGHT_KIND)):
            combo.addItems([tr("Choose…"), *map(tr, option.choices)])
            combo.currentIndexChanged.connect(self._read)
            self._form.addRow(tr(option.label), combo)
        self.destination.addItems([*(tr(kind.title) for kind in _DESTINATIONS), tr("Do not import them")])
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setCrs(crs)
        self._form.addRow(tr("Add the points to"), self.destination)
        self._form.addRow(tr("Their coordinate system"), self.crs)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Cancel, accepted=self.accept, rejected=self.reject
        )
        self.buttons.button(QDialogButtonBox.StandardButton.Cancel).setText(tr("Cancel"))
        self.go = self.buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        stack(self, self.message, self.pages, self.replace, self.buttons, margin=10)
        self.layout().insertLayout(1, self._form)
        self.layout().setStretchFactor(self.pages, 1)
        self.resize(760, 520)
        for part in (*self.questions.values(), self.destination, self.crs):
            self._show_row(part, False)
        self.destination.currentIndexChanged.connect(self._update)
        self.crs.crsChanged.connect(self._update)
        self.finished.connect(lambda: tasks.drop(f"import {path}"))
        self._read()

    @property
    def points_kind(self) -> columns.TableKind | None:
        """The table that the points go to."""
        index = self.destination.currentIndex()
        return _DESTINATIONS[index] if POINTS in self.tables and index < len(_DESTINATIONS) else None

    def _show_row(self, part: QWidget, shown: bool) -> None:
        part.setVisible(shown)
        self._form.labelForField(part).setVisible(shown)

    def _read(self) -> None:
        angle, height = (combo.currentIndex() - 1 for combo in self.questions.values())
        answers, path = (
            ImportOptions(AngleUnit(angle) if angle >= 0 else None, HeightKind(height) if height >= 0 else None),
            self.path,
        )

        def work(feedback: QgsFeedback) -> tuple[Imported, dict[str, OutputTable]]:
            imported = import_file(path, replace(answers, progress=progress_of(feedback)))
            return imported, {key: imported_table(imported, key) for key in KINDS if key in imported.tables}

        self._clear(tr("Reading…"))
        self._tasks.start(f"import {path}", Task(self.windowTitle(), work, self._show, self._fail))

    def _clear(self, message: str) -> None:
        self.imported, self.tables = None, {}
        self.message.setText(message)
        self.pages.clear()
        self._update()

    def _fail(self, error: InputError) -> None:
        self._clear(str(error))
        if isinstance(error, AmbiguousInputError):
            self._show_row(self.questions[error.option], True)

    def _show(self, read: tuple[Imported, dict[str, OutputTable]]) -> None:
        imported, self.tables = read
        self.imported = imported
        lines = [tr("Format found: {format}.", format=imported.format)]
        self.message.setText(
            "\n".join(lines + [("⚠ " if notice.warning else "") + notice.text for notice in imported.notices])
        )
        for table in (*self.tables.values(), mapping_table(imported), skipped_table(imported)):
            if len(table):
                view = QTableView()
                view.setModel(OutputModel(view))
                view.model().load(with_coordinates(table), False)
                view.verticalHeader().hide()
                view.horizontalHeader().setResizeContentsPrecision(50)
                view.horizontalHeader().setStretchLastSection(table.spec.fields[-1].kind is str)
                view.resizeColumnsToContents()
                self.pages.addTab(view, f"{tr(table.spec.title)} ({len(table)})")
        if imported.heights_open:
            self._show_row(self.questions["height_kind"], True)
        if imported.crs:
            self.crs.setCrs(QgsCoordinateReferenceSystem(imported.crs))
        if points := self.tables.get(POINTS):
            self.destination.setCurrentIndex(self._likely_destination(points))
        self._update()

    def _likely_destination(self, points: OutputTable) -> int:
        if points.has_values("h_ell") and not points.has_values("g"):
            return _DESTINATIONS.index(columns.STATIONS)
        # An instrument's own points are often in a local grid, and have no GNSS height.
        if columns.SIGHTS.key in self.tables:
            return len(_DESTINATIONS)
        is_gravity = (
            points.has_values("g")
            and columns.SECTIONS.key not in self.tables
            and not np.isnan(points.columns["height"]).any()
        )
        return _DESTINATIONS.index(columns.GRAVITY if is_gravity else columns.MARKS)

    def _update(self) -> None:
        located = self.points_kind is not None and not np.isnan(self.tables[POINTS].place).all()
        self._show_row(self.destination, POINTS in self.tables)
        self._show_row(self.crs, located)
        self.go.setEnabled(bool(self.tables) and (not located or self.crs.crs().isValid()))
