"""A form made from declared options."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QLabel, QLineEdit, QWidget

from ...core.errors import Problem
from ...core.i18n import number, tr
from ...core.inputs.cells import parse_quantity
from ...core.jobs import RasterSource
from ...core.options import Kind, Option
from ...core.outputs.table import shown_unit
from ..base.crs import crs_text
from ..base.host import resolved
from .crs_chooser import CrsChooser
from .raster_chooser import RasterChooser
from .widgets import BAD_CELL, WrappingCheckBox, row, shrinking, text_label, tool_tip


class OptionForm(QWidget):
    """Shows values by option key. ``edited`` gives an option and its new value. Numbers are text, in its own unit."""

    edited = pyqtSignal(object, object)

    def __init__(self, *options: Option) -> None:
        super().__init__()
        self.editors: dict[Option, Any] = {}
        self._units: dict[Option, QLabel] = {}
        self._degrees = self._loading = False
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setColumnStretch(0, 1)
        for line, option in enumerate(options):
            editor = self.editors[option] = self._editor(option)
            editor.setAccessibleName(tr(option.label))
            if option.kind is Kind.NUMBER:
                self._units[option] = QLabel()
                for column, part in enumerate((text_label(tr(option.label)), editor, self._units[option])):
                    grid.addWidget(part, line, column)
            else:
                label = QLabel(tr(option.label))
                label.setMinimumWidth(110)
                grid.addWidget(editor if option.kind is Kind.FLAG else row(label, editor), line, 0, 1, 3)

    def load(self, values: Mapping[str, Any], in_force: Mapping[Option, float], degrees: bool) -> None:
        """Show these values, or the numbers ``in_force`` instead, with small angles in arcseconds if ``degrees``."""
        self._degrees, self._loading = degrees, True
        for option, editor in self.editors.items():
            value = values.get(option.key, option.default)
            if option.kind is Kind.CHOICE:
                editor.setCurrentIndex(value)
            elif option.kind is Kind.FLAG:
                editor.setChecked(bool(value))
            elif option.kind is Kind.FILE:
                if editor.filePath() != resolved(value or ""):
                    editor.setFilePath(resolved(value or ""))
            elif option.kind is Kind.RASTER:
                editor.show_source(RasterSource(resolved(value or ""), values.get(option.crs_key, "")))
            elif option.kind is Kind.CRS:
                editor.setCrs(QgsCoordinateReferenceSystem(value or ""))
            elif not (editor.isModified() and editor.hasFocus()):  # results that arrive must not wipe what is typed
                editor.setText(self._number(option, values, in_force) if option.kind is Kind.NUMBER else value or "")
                if editor.hasFocus():  # the next key replaces it, as it would have just after Tab
                    editor.selectAll()
        self._loading = False

    def _number(self, option: Option, values: Mapping[str, Any], in_force: Mapping[Option, float]) -> str:
        unit, factor = shown_unit(option.unit, self._degrees)
        self._units[option].setText(unit)
        if option in in_force:
            return number(in_force[option] * factor, ".6g")
        default = "" if option.default is None else number(float(option.default) * factor, ".6g")
        return _scaled(values.get(option.key, ""), factor, ".6g") or default

    def show_problems(self, problems: Iterable[Problem]) -> None:
        """Mark the numbers at fault."""
        faults = {problem.source: problem.message for problem in problems}
        for option in self._units:
            fault = faults.get(tr(option.label), "")
            style = f"QLineEdit {{ background: rgba{BAD_CELL.getRgb()} }}" if fault else ""
            if style != self.editors[option].styleSheet():
                self.editors[option].setStyleSheet(style)
            self.editors[option].setToolTip(tool_tip(fault) if fault else "")

    def _editor(self, option: Option) -> QWidget:
        store = partial(self._store, option)
        if option.kind is Kind.CHOICE:
            editor = shrinking(QComboBox())
            editor.addItems([tr(choice) for choice in option.choices])
            editor.currentIndexChanged.connect(store)
        elif option.kind is Kind.FLAG:
            editor = WrappingCheckBox(tr(option.label))
            editor.toggled.connect(store)
        elif option.kind is Kind.FILE:
            editor = QgsFileWidget()
            editor.fileChanged.connect(store)
        elif option.kind is Kind.RASTER:
            editor = RasterChooser()
            editor.chosen.connect(store)
        elif option.kind is Kind.CRS:
            editor = CrsChooser()
            editor.crsChanged.connect(lambda crs: store(crs_text(crs)))
        else:
            editor = QLineEdit()
            if option.kind is Kind.NUMBER:
                editor.setFixedWidth(editor.fontMetrics().horizontalAdvance("980000.000") + 12)
            editor.editingFinished.connect(lambda: editor.isModified() and store(editor.text().strip()))
        return editor

    def _store(self, option: Option, value: Any) -> None:
        if not self._loading:
            if option.kind in (Kind.NUMBER, Kind.TEXT):
                self.editors[option].setModified(False)
            if option.kind is Kind.NUMBER:
                value = _scaled(value, 1 / shown_unit(option.unit, self._degrees)[1], ".12g")
            self.edited.emit(option, value)


def _scaled(text: str, factor: float, spec: str) -> str:
    """A typed number in another unit. What is no plain number stays as it is, to be marked."""
    with suppress(ValueError):
        value, unit = parse_quantity(text)
        if factor != 1 and not unit:
            return number(value * factor, spec)
    return text
