"""An editable table whose cells stay the text that was typed."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import QApplication

from ...core.columns import USE, Quantity, TableKind
from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.inputs.pasted import pasted_rows
from ...core.records import LEAVE_OUT
from ...core.units import AngleUnit
from ..headings import column_heading
from .state import TableState
from .widgets import BAD_CELL, FittedTable, tool_tip

_UNDO_STEPS = 30
_ROOT = QModelIndex()


class InputModel(QAbstractTableModel):
    """The rows of a `TableState`, and a blank one at the end to type in."""

    edited = pyqtSignal()

    def __init__(self, kind: TableKind) -> None:
        super().__init__()
        self.kind = kind
        self.columns = kind.columns
        self.state = TableState()
        self.angle_unit = AngleUnit.GON
        self._faults: dict[tuple[int, str], str] = {}
        self._history: list[list[dict[str, str]]] = []

    def load(self, state: TableState) -> None:
        """Show another state."""
        self.beginResetModel()
        self.state, self._faults, self._history = state, {}, []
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

    def set_rows(self, rows: list[dict[str, str]], remember: bool = True) -> None:
        """Replace all rows. Their dictionaries are never changed in place, so undo need only keep the lists."""
        while rows and not rows[-1]:
            rows = rows[:-1]
        before = len(self.state.rows)
        if rows == self.state.rows:
            return
        if remember:
            self._history = [*self._history[-_UNDO_STEPS:], self.state.rows]
        if len(rows) > before:
            self.beginInsertRows(_ROOT, before + 1, len(rows))
        elif len(rows) < before:
            self.beginRemoveRows(_ROOT, len(rows) + 1, before)
        self.state.rows = rows
        if len(rows) != before:
            self.endInsertRows() if len(rows) > before else self.endRemoveRows()
        self._repaint()
        self.edited.emit()

    def undo(self) -> None:
        """Go back one change."""
        if self._history:
            self.set_rows(self._history.pop(), remember=False)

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
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.state.rows), len(self.columns) - 1))

    def rowCount(self, parent: QModelIndex = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.state.rows) + 1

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
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | action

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


class InputView(FittedTable):
    """Copies, pastes, clears and undoes as a spreadsheet does. ``refused`` says why a paste was not made."""

    refused = pyqtSignal(str)

    def __init__(self, model: InputModel) -> None:
        super().__init__()
        self.setModel(model)
        model.setParent(self)
        for signal in (model.edited, model.modelReset, model.headerDataChanged):
            signal.connect(self.fit)
        self.fit()

    def sizeHintForColumn(self, column: int) -> int:
        room = 0 if self.model().columns[column] is USE else self.fontMetrics().horizontalAdvance("0.000") + 6
        return max(super().sizeHintForColumn(column), room)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        keys = QKeySequence.StandardKey
        for key, action in (
            (keys.Paste, self.paste),
            (keys.Copy, self.copy),
            (keys.Delete, self.clear_cells),
            (keys.Undo, self.model().undo),
        ):
            if event.matches(key):
                action()
                return
        super().keyPressEvent(event)

    def event(self, event: Any) -> bool:
        # Without this, QGIS's own Paste and Undo would take the keys first.
        keys = QKeySequence.StandardKey
        if event.type() == event.Type.ShortcutOverride and any(
            map(event.matches, (keys.Paste, keys.Copy, keys.Delete, keys.Undo))
        ):
            event.accept()
            return True
        return super().event(event)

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

    def go_to(self, row: int, key: str) -> None:
        """Put the cursor on a cell."""
        keys = [column.key for column in self.model().columns]
        self.setCurrentIndex(self.model().index(row, keys.index(key) if key in keys else 0))
