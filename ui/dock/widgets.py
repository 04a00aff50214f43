"""Small widgets and layouts that the dock's parts share."""

from __future__ import annotations

import textwrap
from html import escape
from typing import Callable

from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QResizeEvent
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QMenu,
    QScrollArea,
    QSizePolicy,
    QTableView,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ..base.host import theme_icon

#: Translucent, so that text stays legible on light and dark themes.
BAD_CELL, ODD_ROW = QColor(230, 60, 50, 110), QColor(240, 160, 0, 80)
_MOST_ROWS = 9
#: A column's width comes from about so many of its cells.
_MOST_MEASURED = 30


def text_label(text: str = "") -> QLabel:
    """Wrapping plain text, which never widens the dock."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setMinimumWidth(60)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def tool_tip(text: str) -> str:
    """Qt would take a tool tip that holds a tag for HTML. This one always shows as it is."""
    return f"<p>{escape(text)}</p>"


def button(text: str, icon: str, action: Callable[[], object] | QMenu | None = None, tip: str = "") -> QToolButton:
    """A button that calls a function or drops a menu. Without text, it is a flat icon."""
    made = QToolButton()
    made.setText(text)
    made.setIcon(theme_icon(icon))
    made.setToolTip(tip or text)
    made.setAccessibleName(text or tip)
    made.setToolButtonStyle(
        Qt.ToolButtonStyle.ToolButtonTextBesideIcon if text else Qt.ToolButtonStyle.ToolButtonIconOnly
    )
    made.setAutoRaise(not text)
    made.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    if isinstance(action, QMenu):
        action.setParent(made, action.windowFlags())
        made.setMenu(action)
        made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    elif action:
        made.clicked.connect(lambda: action())
    return made


def shrinking(combo: QComboBox) -> QComboBox:
    """Let a list be narrower than its longest item, and keep the wheel for scrolling the dock."""
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    combo.setMinimumContentsLength(6)
    combo.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    combo.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    combo.wheelEvent = lambda event: event.ignore()
    return combo


def row(*parts: QWidget | None) -> QWidget:
    """Widgets side by side. None is a stretch."""
    made = QWidget()
    layout = QHBoxLayout(made)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for part in parts:
        layout.addStretch() if part is None else layout.addWidget(part)
    return made


def stack(parent: QWidget, *parts: QWidget, margin: int = 0) -> QWidget:
    """Lay widgets out in ``parent``, from the top down."""
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(4)
    for part in parts:
        layout.addWidget(part)
    return parent


def section(title: str, *parts: QWidget) -> QgsCollapsibleGroupBoxBasic:
    """A titled part that starts folded."""
    box = QgsCollapsibleGroupBoxBasic(title)
    # One child, since unfolding the box shows all its children, hidden or not.
    stack(box, stack(QWidget(), *parts)).layout().setContentsMargins(0, 2, 0, 4)
    box.setFlat(True)
    box.setScrollOnExpand(False)
    box.setCollapsed(True)
    return box


class WrappingCheckBox(QCheckBox):
    """A check box whose text runs over several lines, where Qt's would widen the dock."""

    def __init__(self, text: str) -> None:
        super().__init__("\n".join(textwrap.wrap(text, 46)))


def _smaller(font: QFont) -> QFont:
    font.setPointSizeF(max(font.pointSizeF() - 1, 8))
    return font


def page(*parts: QWidget, fills: QWidget | None = None) -> QScrollArea:
    """One step of a tab. The part that ``fills`` takes the height that is left. It scrolls only if it must."""
    made, content = QScrollArea(), stack(QWidget(), *parts, margin=4)
    if fills is None:
        content.layout().addStretch()
    else:
        content.layout().setStretchFactor(fills, 1)
    made.setWidget(content)
    made.setWidgetResizable(True)
    made.setFrameShape(QFrame.Shape.NoFrame)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return made


def pages() -> QTabWidget:
    """Flat tabs. A click on one takes the keyboard, so that Ctrl+Z then acts on the dock."""
    made = QTabWidget()
    made.setDocumentMode(True)
    made.tabBar().setFont(_smaller(made.font()))  # so that five of them fit a narrow dock
    made.tabBar().setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    return made


class FittedTable(QTableView):
    """A compact table whose columns share its width. Unless it ``fills`` its page, it is as tall as a few rows."""

    def __init__(self, fills: bool = False) -> None:
        super().__init__()
        self._fills, self._needed = fills, dict[int, int]()
        self.setMinimumHeight(70)
        self.setFont(_smaller(self.font()))
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.horizontalHeader().setMinimumSectionSize(24)
        self.horizontalHeader().setDefaultSectionSize(24)
        self.horizontalHeader().setHighlightSections(False)
        # Queued, because the bar appears during a layout, which would miss the new height.
        self.horizontalScrollBar().rangeChanged.connect(self._fit_height, Qt.ConnectionType.QueuedConnection)

    def sizeHint(self) -> QSize:
        return QSize(100, self.minimumHeight())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def fit(self) -> None:
        """Size the columns and the table to the content."""
        metrics, model, self._needed = self.horizontalHeader().fontMetrics(), self.model(), {}
        for column in range(model.columnCount()):
            if not self.isColumnHidden(column):
                lines = model.headerData(column, Qt.Orientation.Horizontal).split("\n")
                self._needed[column] = max(
                    self.sizeHintForColumn(column), *(metrics.horizontalAdvance(line) + 8 for line in lines), 24
                )
        self._share_width()
        self._fit_height()

    def sizeHintForColumn(self, column: int) -> int:
        """From the texts alone: Qt's own hint asks each cell for all its roles, which slows every edit."""
        model, metrics = self.model(), self.fontMetrics()
        rows = range(0, model.rowCount(), 1 + model.rowCount() // _MOST_MEASURED)
        texts = {model.data(model.index(row, column)) or "" for row in rows}
        has_box = bool(rows) and model.data(model.index(0, column), Qt.ItemDataRole.CheckStateRole) is not None
        return int(max(map(metrics.horizontalAdvance, texts), default=0)) + 8 + 22 * has_box

    def _share_width(self) -> None:
        spare = max(self.viewport().width() - sum(self._needed.values()), 0)
        for column, width in self._needed.items():
            self.setColumnWidth(column, width + spare // len(self._needed))

    def _fit_height(self) -> None:
        if not self._fills:
            rows, bar = min(self.model().rowCount(), _MOST_ROWS), self.horizontalScrollBar()
            extra = self.horizontalHeader().sizeHint().height() + bar.sizeHint().height() * (bar.maximum() > 0)
            self.setFixedHeight(rows * self.verticalHeader().defaultSectionSize() + extra + 2 * self.frameWidth())
