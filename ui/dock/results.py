"""The results of a tab: the answer, warnings, tables with the details of a row, and plots."""

from __future__ import annotations

import textwrap
from html import escape
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QPixmap, QResizeEvent
from qgis.PyQt.QtWidgets import QAbstractItemView, QComboBox, QFrame, QLabel, QSizePolicy, QTextBrowser, QWidget

from ...core.errors import PROBLEMS_SHOWN
from ...core.flags import FLAGS
from ...core.i18n import tr
from ...core.jobs import Outcome
from ...core.outputs import Field, OutputTable
from ...core.outputs.field import BACKDROPS
from ...core.verdicts import SIGMA_NOTE
from ..results.rich_text import as_html
from ..styles.plots import render_png
from .widgets import ODD_ROW, FittedTable, page, pages, shrinking, stack, text_label, tool_tip

_ROOT = QModelIndex()
#: Tables whose rows can be taken out of the solution and put back.
_SWITCHABLE = ("sights", "corrections")
_ALARMING = {keyword for keyword, flag in FLAGS.items() if flag.alarming}


def _keywords(table: OutputTable, row: int) -> list[str]:
    return table.columns["flag"][row].split() if "flag" in table.columns else []


def _remarks(table: OutputTable, row: int) -> list[str]:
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
            return "\n".join(textwrap.wrap(tr(field.alias), 14, break_long_words=False) + unit)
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
        if role == Qt.ItemDataRole.ToolTipRole and (remarks := _remarks(self.table, row)):
            return tool_tip(" ".join(remarks))
        return None

    def setData(self, index: QModelIndex, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.switched.emit(index.row(), Qt.CheckState(value) == Qt.CheckState.Checked)
        return True


class PlotLabel(QLabel):
    """The outcome's plots, drawn shortly after the numbers, one at a time, and only while they can be seen."""

    def __init__(self, index: int) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._plot: Any = None
        self._drawn_width = 0
        self._timer = QTimer(self, singleShot=True, interval=150 + 50 * index, timeout=self.draw)

    def load(self, plot: Any) -> None:
        """Show another plot, or none."""
        self._plot, self._drawn_width = plot, 0
        self.clear()
        self.setToolTip(plot.title if plot else "")
        self.setVisible(plot is not None)
        self._fit_height()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_height()

    def _fit_height(self) -> None:
        self.setFixedHeight(round(min(0.6 * self.width(), 300) * (self._plot.tall if self._plot else 1)))

    def paintEvent(self, event: Any) -> None:
        super().paintEvent(event)
        if self._plot and self._drawn_width != self.width():
            self._timer.start()

    def draw(self) -> None:
        """Draw the plot now."""
        if self._plot:
            self._drawn_width, ratio, picture = self.width(), self.devicePixelRatioF(), QPixmap()
            picture.loadFromData(
                render_png(self._plot.draw, max(self.width(), 280) / 96, max(self.height(), 170) / 96, 96 * ratio)
            )
            picture.setDevicePixelRatio(ratio)
            self.setPixmap(picture)


class _Summary(QTextBrowser):
    """Text with links, as tall as it needs, up to a share of its page."""

    def __init__(self) -> None:
        super().__init__(openLinks=False, frameShape=QFrame.Shape.NoFrame)
        self.viewport().setAutoFillBackground(False)
        self.document().setDocumentMargin(1)
        self.document().documentLayout().documentSizeChanged.connect(self.fit)
        self.share, self.source_text = 1.0, ""

    def show_text(self, html: str) -> None:
        """Show other rich text."""
        self.source_text = html
        self.setHtml(html)
        self.fit()

    def fit(self) -> None:
        """Follow the text and the page."""
        room = self.parentWidget().height() if self.parentWidget() else 0
        self.setFixedHeight(round(max(min(self.document().size().height() + 2, self.share * room - 10), 20)))


def _paragraphs(lines: list[tuple[str, str]]) -> str:
    """Rich text, from the style and the HTML of each paragraph."""
    return "".join(f'<p style="margin: 3px 0; {style}">{text}</p>' for style, text in lines)


class ResultsView(QWidget):
    """Shows an `Outcome`: the answer first, and the rest one click away.

    ``followed`` gives the `Notice` or `Problem` that the user clicked, and ``chosen`` the names of a row.
    """

    followed = pyqtSignal(object)
    chosen = pyqtSignal(tuple)

    def __init__(self) -> None:
        super().__init__()
        self._outcome: Outcome | None = None
        self._wanted, self._links, self._loading = "", list[object](), False
        self.summary, self.details, self.notes = _Summary(), text_label(), text_label()
        self.summary.anchorClicked.connect(lambda link: self.followed.emit(self._links[int(link.toString())]))
        for label in (self.details, self.notes):
            label.setTextFormat(Qt.TextFormat.RichText)
        self.chooser = shrinking(QComboBox())
        self.chooser.activated.connect(lambda: self.show_table(self.chooser.currentData()))
        self.model, self.view = OutputModel(self), FittedTable(fills=True)
        self.view.setModel(self.model)
        self.view.verticalHeader().hide()
        self.view.setTabKeyNavigation(False)
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.view.selectionModel().currentRowChanged.connect(self._row_chosen)
        self.details.setFont(self.view.font())
        self.plots = [PlotLabel(index) for index in range(3)]
        self.pages = pages()
        self.pages.setTabPosition(self.pages.TabPosition.South)
        answer = stack(QWidget(), self.summary, self.chooser, self.view, margin=4)
        answer.layout().setStretchFactor(self.view, 100)
        answer.layout().addStretch(1)
        # The summary follows the page's height, so it must have no say in it.
        answer.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        answer.resizeEvent = lambda _: self.summary.fit()
        self.pages.addTab(answer, tr("Answer"))
        self.pages.addTab(page(self.details), tr("Selected row"))
        self.pages.addTab(page(*self.plots), tr("Plots"))
        self.pages.addTab(page(self.notes), tr("Method"))
        self.view.doubleClicked.connect(lambda: self.pages.setCurrentIndex(1))
        stack(self, self.pages)

    def load(self, outcome: Outcome) -> None:
        """Show another outcome, keeping to the same table and row where it can."""
        tables = [table for table in outcome.filled() if table.spec.key not in (*BACKDROPS, "unfinished")]
        if self._outcome and list(self._outcome.tables)[:1] != list(outcome.tables)[:1] and not outcome.problems:
            self._wanted = ""
        self._outcome, self.summary.share = outcome, 0.5 if tables else 1.0
        self.summary.show_text(
            self._answer(outcome) or escape(tr("Results appear here as soon as there are enough values."))
        )
        self.notes.setText(self._method(outcome))
        self.chooser.clear()
        for table in tables:
            self.chooser.addItem(f"{tr(table.spec.title)} ({len(table)})", table.spec.key)
        self._show_table()
        for index, label in enumerate(self.plots):
            label.load(outcome.plots[index] if index < len(outcome.plots) else None)

    def _answer(self, outcome: Outcome) -> str:
        """The problems, the result and its verdict, the warnings, then the rest of the answer."""
        self.summary.ensurePolished()  # QGIS's dark themes are style sheets
        dark = self.summary.palette().windowText().color().lightness() > 128
        red, amber = ("#ff8a80", "#ffc266") if dark else ("#c01c10", "#9a5200")
        self._links = []

        def link(target: object, text: str, colour: str, leads: object) -> tuple[str, str]:
            self._links.append(target)
            style = f"color: {colour}; text-decoration: none"
            anchor = f'<a href="{len(self._links) - 1}" style="{style}">{as_html(text)}&nbsp;➜</a>'
            return f"color: {colour}", anchor if leads else as_html(text)

        lines = [link(problem, f"✕ {problem}", red, problem.source) for problem in outcome.problems[:PROBLEMS_SHOWN]]
        if len(outcome.problems) > PROBLEMS_SHOWN:
            lines.append((f"color: {red}", tr("… and {count} more.", count=len(outcome.problems) - PROBLEMS_SHOWN)))
        lines += [("font-weight: bold", as_html(line)) for line in outcome.headline[:1]]
        lines += [("", as_html(line)) for line in outcome.headline[1:2]]
        lines += [link(n, f"⚠ {n.text}", amber, n.subject or n.place) for n in outcome.questions + outcome.warnings]
        return _paragraphs(lines + [("", as_html(line)) for line in outcome.headline[2:]])

    def _method(self, outcome: Outcome) -> str:
        parts = {
            tr("Assumptions"): outcome.assumptions,
            tr("Remarks"): outcome.remarks,
            tr("Method and sign conventions"): [tr(SIGMA_NOTE), *outcome.method],
        }
        return "".join(
            _paragraphs([("font-weight: bold", escape(title)), *(("", as_html(line)) for line in lines)])
            for title, lines in parts.items()
            if lines
        )

    def select(self, subject: tuple[str, ...]) -> None:
        """Select the row of these names, in the table in view or else in the first that has one."""
        keys = [self.chooser.currentData(), *map(self.chooser.itemData, range(self.chooser.count()))]
        for key in keys if self._outcome and self.chooser.count() else []:
            if self._outcome and subject in (subjects := self._outcome.tables[key].subjects()):
                self.show_table(key)
                self.view.selectRow(subjects.index(subject))
                return

    def show_table(self, key: str) -> None:
        """Show the table of that key, now and after each refresh."""
        self._wanted = key
        self._show_table()

    def _show_table(self) -> None:
        self.chooser.setCurrentIndex(max(self.chooser.findData(self._wanted), 0))
        table = self._outcome.tables.get(self.chooser.currentData()) if self._outcome else None
        same = table and self.model.table and table.spec is self.model.table.spec
        row, scrolled = (self.view.currentIndex().row(), self.view.verticalScrollBar().value()) if same else (0, 0)
        self._loading = True
        self.details.clear()
        self.model.load(table, bool(self._outcome and self._outcome.request.degrees))
        for part in (self.chooser, self.view):
            part.setVisible(table is not None)
        if table:
            self.view.fit()
            self.view.selectRow(min(max(row, 0), len(table) - 1))
            self.view.verticalScrollBar().setValue(scrolled)
        self._loading = False

    def _row_chosen(self, index: QModelIndex) -> None:
        self._show_details(index)
        if self.model.table and index.isValid() and not self._loading:
            self.chosen.emit(self.model.table.subjects()[index.row()])

    def _show_details(self, index: QModelIndex) -> None:
        table, row, degrees = self.model.table, index.row(), self.model.degrees
        if table is None or row < 0:
            return
        values = [(field, table.value(row, field)) for field in table.spec.fields if field.kind is not str]
        cells = "".join(
            f"<tr><td>{escape(tr(field.alias))}</td><td align='right'>{field.text(value, degrees)}</td>"
            f"<td>&nbsp;{field.shown_unit(degrees)}</td></tr>"
            for field, value in values
            if value is not None and field.name not in ("used", "use", "unchecked")
        )
        remarks = "".join(f"<p style='margin: 0'><i>{escape(remark)}</i></p>" for remark in _remarks(table, row))
        title = escape(" → ".join(table.subjects()[row]))
        self.details.setText(f"<p><b>{title}</b></p>{remarks}<table width='100%'>{cells}</table>")
