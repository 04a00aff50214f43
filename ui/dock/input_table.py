"""An editable table whose cells stay the text that was typed."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping
from typing import Any, Callable

from qgis.PyQt.QtCore import QAbstractTableModel, QEvent, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import QApplication, QLineEdit, QStyledItemDelegate, QWidget

from ...core.columns import (
    CAMPAIGNS,
    NETWORK_POINTS,
    NETWORK_SECTIONS,
    NETWORK_SIGHTS,
    USE,
    WATCHED,
    Quantity,
    TableKind,
)
from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.inputs.pasted import pasted_rows
from ...core.records import LEAVE_OUT
from ...core.units import AngleUnit
from ..results.headings import column_heading
from .state import TableState
from .widgets import BAD_CELL, FittedTable, tool_tip

#: Optional columns that most surveys have.
_USUAL = ("id", "x", "y", "length", "de", "dn", "dh", "azimuth")
_USUAL_IN = {
    NETWORK_POINTS: ("x", "y", "height", "hold"),
    NETWORK_SIGHTS: ("hi", "ht", "direction", "zenith", "distance"),
    NETWORK_SECTIONS: ("dn", "length"),
    CAMPAIGNS: ("survey", "date", "water", "temperature", "instrument", "staff"),
    WATCHED: ("reference", "replaces", "alert"),
}
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
_ROOT = QModelIndex()


class InputModel(QAbstractTableModel):
    """The rows of a `TableState`, and a blank one at the end to type in, unless it is ``read_only``."""

    edited = pyqtSignal()

    def __init__(self, kind: TableKind) -> None:
        super().__init__()
        self.kind = kind
        self.columns = kind.columns
        self.state, self.read_only = TableState(), False
        self.angle_unit = AngleUnit.GON
        self._faults: dict[tuple[int, str], str] = {}
        #: The columns that are always in view, and that Enter goes through.
        usual = _USUAL_IN.get(kind, _USUAL)
        self.main_keys = [column.key for column in kind.columns if column.required or column.key in usual]

    def set_angle_unit(self, unit: AngleUnit) -> None:
        """Say which unit the typed angles are in."""
        if unit is not self.angle_unit:
            self.angle_unit = unit
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)

    def subject(self, row: int) -> tuple[str, ...]:
        """The name of a row's point, or the two names of its sight or section."""
        cells = self.state.rows[row] if 0 <= row < len(self.state.rows) else {}
        return tuple(cells[key] for key in ("id", "station", "target") if key in cells)

    def load(self, state: TableState, read_only: bool = False) -> None:
        """Show another state."""
        self.beginResetModel()
        self.state, self.read_only, self._faults = state, read_only, {}
        self.endResetModel()

    def change(self, changes: Mapping[int, Mapping[str, str]]) -> None:
        """Set cells, by row and column key. Rows past the end are added."""
        rows = list(self.state.rows)
        rows += [{}] * (max(changes, default=-1) + 1 - len(rows))
        for row, cells in changes.items():
            rows[row] = {key: text for key, text in {**rows[row], **cells}.items() if text}
        self.set_rows(rows)

    def append(self, rows: Iterable[dict[str, str]]) -> None:
        """Add rows at the end."""
        self.set_rows([*self.state.rows, *rows])

    def show_rows(self, rows: list[dict[str, str]]) -> None:
        """Replace all rows with some that follow from another edit, and are none themselves."""
        if rows != self.state.rows:
            self.state.rows = rows
            self.load(self.state, self.read_only)

    def set_rows(self, rows: list[dict[str, str]]) -> None:
        """Replace all rows."""
        while rows and not rows[-1]:
            rows = rows[:-1]
        before = len(self.state.rows)
        if rows == self.state.rows or self.read_only:
            return
        if len(rows) > before:
            self.beginInsertRows(_ROOT, before + 1, len(rows))
        elif len(rows) < before:
            self.beginRemoveRows(_ROOT, len(rows) + 1, before)
        self.state.rows = rows
        if len(rows) != before:
            self.endInsertRows() if len(rows) > before else self.endRemoveRows()
        self._repaint()
        self.edited.emit()

    def mark(self, problems: Iterable[Problem]) -> None:
        """Mark the cells that these problems point at, and no others."""
        keys = [column.key for column in self.columns if column is not USE]
        self._faults = {
            (problem.row - 1, problem.field if problem.field in keys else keys[0]): problem.message
            for problem in problems
            if problem.row
        }
        self._repaint()

    def _repaint(self) -> None:
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, len(self.columns) - 1))

    def rowCount(self, parent: QModelIndex = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.state.rows) + (not self.read_only)

    def columnCount(self, parent: QModelIndex = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return (
                (section + 1 if section < len(self.state.rows) else "+")
                if role == Qt.ItemDataRole.DisplayRole
                else None
            )
        column = self.columns[section]
        if role == Qt.ItemDataRole.DisplayRole:
            return "✓" if column is USE else column_heading(column, self.angle_unit, separator="\n")
        return tr(column.description) if role == Qt.ItemDataRole.ToolTipRole else None

    def flags(self, index: QModelIndex) -> Any:
        action = Qt.ItemFlag.ItemIsUserCheckable if self.columns[index.column()] is USE else Qt.ItemFlag.ItemIsEditable
        shown = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return shown if self.read_only else shown | action

    def data(self, index: QModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        column = self.columns[index.column()]
        cells = self.state.rows[index.row()] if index.row() < len(self.state.rows) else {}
        left_out, fault = cells.get(USE.key) == str(LEAVE_OUT), self._faults.get((index.row(), column.key))
        if column is USE:
            ticked = Qt.CheckState.Unchecked if left_out else Qt.CheckState.Checked
            return ticked if cells and role == Qt.ItemDataRole.CheckStateRole else None
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            return cells.get(column.key, "")
        if role == Qt.ItemDataRole.TextAlignmentRole and column.quantity is not Quantity.NAME:
            return int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if role == Qt.ItemDataRole.ForegroundRole and left_out:
            return QColor("grey")
        return (
            {Qt.ItemDataRole.BackgroundRole: BAD_CELL, Qt.ItemDataRole.ToolTipRole: tool_tip(fault)}.get(role)
            if fault
            else None
        )

    def setData(self, index: QModelIndex, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if role == Qt.ItemDataRole.CheckStateRole:
            value = "" if Qt.CheckState(value) == Qt.CheckState.Checked else LEAVE_OUT
        self.change({index.row(): {self.columns[index.column()].key: str(value).strip()}})
        return True


class _CellDelegate(QStyledItemDelegate):
    """Enter stores a cell and moves on."""

    entered = pyqtSignal()

    def setEditorData(self, editor: QLineEdit, index: QModelIndex) -> None:
        # Results that arrive from the background repaint the table, which must not wipe what is being typed.
        if not editor.isModified():
            super().setEditorData(editor, index)

    def eventFilter(self, editor: QLineEdit, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and event.key() in _ENTER:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
            self.entered.emit()
            return True
        return bool(super().eventFilter(editor, event))


class InputView(FittedTable):
    """Types, copies, pastes and clears as a spreadsheet does.

    ``refused`` says why a paste was not made. ``chosen`` gives the names of the row that the cursor came to.
    """

    refused = pyqtSignal(str)
    chosen = pyqtSignal(tuple)

    def __init__(self, model: InputModel, fills: bool = False) -> None:
        super().__init__(fills)
        self._all_columns = False
        self.setModel(model)
        model.setParent(self)
        delegate = _CellDelegate(self)
        delegate.entered.connect(self.advance)
        self.setItemDelegate(delegate)
        for signal in (model.edited, model.modelReset, model.headerDataChanged):
            signal.connect(self._refit)
        self.selectionModel().currentRowChanged.connect(lambda index: self.chosen.emit(model.subject(index.row())))
        self._refit()

    def show_optional(self, shown: bool) -> None:
        """Show all the columns, or only the main ones and those that hold something."""
        self._all_columns = shown
        self._refit()

    def _refit(self) -> None:
        model = self.model()
        filled = set().union(*model.state.rows)
        for index, column in enumerate(model.columns):
            wanted = self._all_columns or column is USE or column.key in filled or column.key in model.main_keys
            self.setColumnHidden(index, not wanted)
        self.fit()

    def sizeHintForColumn(self, column: int) -> int:
        room = 0 if self.model().columns[column] is USE else self.fontMetrics().horizontalAdvance("0.000") + 6
        return max(super().sizeHintForColumn(column), room)

    def advance(self) -> None:
        """Go to the next main cell of the row, or else to the start of the next row."""
        model, here = self.model(), self.currentIndex()
        later = [column.key for column in model.columns[here.column() + 1 :] if column.key in model.main_keys]
        if later:
            self.go_to(here.row(), later[0])
        else:
            self.go_to(min(here.row() + 1, model.rowCount() - 1), model.main_keys[0])

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Tab leaves the table from its blank last row, and Shift+Tab from its first cell."""
        here, editing = self.currentIndex(), self.state() == self.State.EditingState
        at_end = here.row() == self.model().rowCount() - 1 if forwards else here.row() <= 0 and here.column() <= 0
        return self._leave(forwards) if at_end and not editing else bool(super().focusNextPrevChild(forwards))

    def _leave(self, forwards: bool = True) -> bool:
        return bool(QWidget.focusNextPrevChild(self, forwards))

    def _key_action(self, event: QKeyEvent) -> Callable[[], object] | None:
        keys = QKeySequence.StandardKey
        if self.state() == self.State.EditingState:
            return None
        if event.key() in _ENTER:
            return self.advance
        if event.key() == Qt.Key.Key_Escape:
            return self._leave
        actions = ((keys.Paste, self.paste), (keys.Copy, self.copy), (keys.Delete, self.clear_cells))
        return next((action for key, action in actions if event.matches(key)), None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if action := self._key_action(event):
            action()
        else:
            super().keyPressEvent(event)

    def event(self, event: Any) -> bool:
        # Without this, QGIS's own shortcuts would take the keys first. Some are plain letters.
        if event.type() == QEvent.Type.ShortcutOverride:
            typed = event.text().isprintable() and event.text() and not event.modifiers() & _COMMAND_KEYS
            if typed or self._key_action(event):
                event.accept()
                return True
        return bool(super().event(event))

    def paste(self) -> None:
        """Paste at the current cell, or at the end."""
        model, current = self.model(), self.currentIndex()
        keys = [column.key for column in model.columns[max(current.column(), 0) :] if column is not USE]
        try:
            rows = pasted_rows(QApplication.clipboard().text(), model.kind, keys)
        except InputError as error:
            self.refused.emit(str(error))
            return
        model.change(dict(enumerate(rows, current.row() if current.isValid() else len(model.state.rows))))

    def copy(self) -> None:
        """Copy the selected cells."""
        rows: dict[int, list[str]] = {}
        for index in sorted(self.selectedIndexes(), key=lambda index: (index.row(), index.column())):
            if self.model().columns[index.column()] is not USE:
                rows.setdefault(index.row(), []).append(index.data())
        text = io.StringIO()
        csv.writer(text, "excel-tab").writerows(rows.values())
        QApplication.clipboard().setText(text.getvalue())

    def clear_cells(self) -> None:
        """Empty the selected cells."""
        changes: dict[int, dict[str, str]] = {}
        for index in self.selectedIndexes():
            changes.setdefault(index.row(), {})[self.model().columns[index.column()].key] = ""
        self.model().change(changes)

    def remove_rows(self) -> None:
        """Remove the rows that hold a selected cell."""
        chosen = {index.row() for index in self.selectedIndexes()}
        self.clearSelection()
        self.model().set_rows([cells for row, cells in enumerate(self.model().state.rows) if row not in chosen])

    def select(self, subject: tuple[str, ...]) -> bool:
        """Select the first row of these names. False if there is none."""
        model = self.model()
        row = next((row for row in range(len(model.state.rows)) if model.subject(row) == subject), None)
        if row is not None:
            self.go_to(row, "")
            self.selectRow(row)
        return row is not None

    def go_to(self, row: int, key: str) -> None:
        """Put the cursor on a cell."""
        keys = [column.key for column in self.model().columns]
        column = keys.index(key) if key in keys else 0
        if self.isColumnHidden(column):
            self.setColumnHidden(column, False)
            self.fit()
        self.setCurrentIndex(self.model().index(row, column))
