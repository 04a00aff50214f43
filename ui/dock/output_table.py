"""An output table, as Qt's views show it."""

from __future__ import annotations

import textwrap
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ...core.flags import FLAGS
from ...core.i18n import tr
from ...core.outputs import Field, OutputTable
from .widgets import ODD_ROW, tool_tip

_ROOT = QModelIndex()
#: Tables whose rows can be taken out of the solution and put back.
_SWITCHABLE = ("sights", "corrections")
_ALARMING = {keyword for keyword, flag in FLAGS.items() if flag.alarming}


def _keywords(table: OutputTable, row: int) -> list[str]:
    return table.columns["flag"][row].split() if "flag" in table.columns else []


def _on_two_lines(heading: str) -> list[str]:
    """The tallest heading sets the height of them all, which the rows would lose."""
    wrappings = (textwrap.wrap(heading, width, break_long_words=False) for width in range(14, len(heading) + 15))
    return next(lines for lines in wrappings if len(lines) <= 2)


def remarks_on(table: OutputTable, row: int) -> list[str]:
    """What a row's flags mean, and its note."""
    note = table.columns["note"][row] if "note" in table.columns else ""
    return [tr(FLAGS[keyword].meaning) for keyword in _keywords(table, row)] + [note] * bool(note)


class OutputModel(QAbstractTableModel):
    """The main fields of an output table. ``switched`` gives a row that the user ticked or unticked."""

    switched = pyqtSignal(int, bool)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.table: OutputTable | None = None
        self.fields: list[Field] = []
        self.degrees = False

    def load(self, table: OutputTable | None, degrees: bool) -> None:
        """Show another table."""
        self.beginResetModel()
        self.table, self.degrees = table, degrees
        self.fields = table.brief_fields() if table else []
        self.endResetModel()

    def rowCount(self, parent: QModelIndex = _ROOT) -> int:
        return len(self.table) if self.table and not parent.isValid() else 0

    def columnCount(self, parent: QModelIndex = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.fields)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            field = self.fields[section]
            unit = [f"[{field.shown_unit(self.degrees)}]"] * bool(field.unit)
            return "\n".join(_on_two_lines(tr(field.alias)) + unit)
        return None

    def flags(self, index: QModelIndex) -> Any:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsUserCheckable

    def data(self, index: QModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if self.table is None:
            return None
        field, row = self.fields[index.column()], index.row()
        if role == Qt.ItemDataRole.DisplayRole:
            return field.text(self.table.value(row, field), self.degrees)
        if role == Qt.ItemDataRole.TextAlignmentRole and field.kind is not str:
            return int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if role == Qt.ItemDataRole.CheckStateRole and not index.column() and self.table.spec.key in _SWITCHABLE:
            out = {"blunder", "excluded"} & set(_keywords(self.table, row))
            return Qt.CheckState.Unchecked if out else Qt.CheckState.Checked
        if role == Qt.ItemDataRole.CheckStateRole and not index.column() and "joined" in self.table.columns:
            return Qt.CheckState.Checked if self.table.columns["joined"][row] else Qt.CheckState.Unchecked
        if role == Qt.ItemDataRole.BackgroundRole and _ALARMING & set(_keywords(self.table, row)):
            return ODD_ROW
        if role == Qt.ItemDataRole.ToolTipRole and (remarks := remarks_on(self.table, row)):
            return tool_tip(" ".join(remarks))
        return None

    def setData(self, index: QModelIndex, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.switched.emit(index.row(), Qt.CheckState(value) == Qt.CheckState.Checked)
        return True
