"""The results of a tab: the answer, warnings, tables with the details of a row, and plots."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import Any

from qgis.PyQt.QtCore import QModelIndex, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QPixmap, QResizeEvent
from qgis.PyQt.QtWidgets import QAbstractItemView, QComboBox, QLabel, QSizePolicy, QWidget

from ...core.i18n import tr
from ...core.jobs import Outcome
from ...core.jobs.storing import StoredPlot
from ...core.outputs.field import BACKDROPS
from ...core.outputs.histories import MOST_PLOTS, plots_of_mark
from ...core.verdicts import SIGMA_NOTE
from ..results.records import Record
from ..results.rich_text import as_html
from ..styles.plots import render_png
from .answer import Answer, Lead, Warnings, paragraphs
from .output_table import OutputModel, remarks_on
from .widgets import FittedTable, page, pages, shrinking, stack, text_label

#: The pages that links lead to.
_WARNINGS, _ROW = 1, 2
#: The table shows this many rows even on a laptop's screen.
_LEAST_ROWS = 12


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
            if isinstance(self._plot, StoredPlot):
                picture.loadFromData(self._plot.picture)
                picture = picture.scaled(
                    self.size() * ratio, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
                )
            else:
                picture.loadFromData(
                    render_png(self._plot.draw, max(self.width(), 280) / 96, max(self.height(), 170) / 96, 96 * ratio)
                )
            picture.setDevicePixelRatio(ratio)
            self.setPixmap(picture)


class ResultsView(QWidget):
    """Shows an `Outcome`: the answer first, and the rest one click away.

    ``followed`` gives the `Notice`, `Problem` or `Lead` that the user clicked, and ``chosen`` the names of a row.
    """

    followed = pyqtSignal(object)
    chosen = pyqtSignal(tuple)

    def __init__(self) -> None:
        super().__init__()
        self._outcome: Outcome | None = None
        self._wanted, self._loading = "", False
        self.summary, self.warnings, self.details, self.notes = Answer(), Warnings(), text_label(), text_label()
        for text in (self.summary, self.warnings):
            text.followed.connect(self._follow)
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
        for text in (self.details, self.summary):
            text.setFont(self.view.font())
        self.plots = [PlotLabel(index) for index in range(MOST_PLOTS)]
        #: Those of the mark in view.
        self.histories = [PlotLabel(index) for index in range(3)]
        self.pages = pages()
        self.pages.setTabPosition(self.pages.TabPosition.South)
        answer = stack(QWidget(), self.summary, self.chooser, self.view, margin=4)
        answer.layout().setStretchFactor(self.view, 100)
        answer.layout().addStretch(1)
        # The summary follows the page's height, so it must have no say in it.
        answer.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        answer.resizeEvent = lambda _: self._fit()
        self.pages.addTab(answer, tr("Answer"))
        self.pages.addTab(stack(QWidget(), self.warnings, margin=4), "")
        self.pages.addTab(page(*self.histories, self.details), tr("Row"))
        self.pages.addTab(page(*self.plots), tr("Plots"))
        self.pages.addTab(page(self.notes), tr("Method"))
        self.view.doubleClicked.connect(self.show_row)
        self.view.clicked.connect(lambda: None if self.histories[0].isHidden() else self.show_row())
        self._show_histories(())
        stack(self, self.pages)

    def load(self, outcome: Outcome, record: Record | None = None, missing: Sequence[str] = ()) -> None:
        """Show another outcome, keeping to the same table and row where it can."""
        tables = [table for table in outcome.filled() if table.spec.key not in (*BACKDROPS, "unfinished", "axis")]
        if self._outcome and list(self._outcome.tables)[:1] != list(outcome.tables)[:1] and not outcome.problems:
            self._wanted = ""
        self._outcome = outcome
        self.summary.load(outcome, record, missing)
        self.warnings.load(outcome)
        count = len(outcome.questions + outcome.warnings)
        self.pages.setTabText(_WARNINGS, f"⚠ {tr('Warnings')} ({count})" if count else tr("Verdict"))
        self.notes.setText(self._method(outcome))
        self.chooser.clear()
        for table in tables:
            self.chooser.addItem(f"{tr(table.spec.title)} ({len(table)})", table.spec.key)
        self._show_table()
        for index, label in enumerate(self.plots):
            label.load(outcome.plots[index] if index < len(outcome.plots) else None)

    def _follow(self, target: object) -> None:
        self.pages.setCurrentIndex(_WARNINGS) if target is Lead.WARNINGS else self.followed.emit(target)

    def _fit(self) -> None:
        """The text gets the height that the table's first rows leave. Problems get half the page at least."""
        height, view, rows = self.pages.widget(0).height() - 10, self.view, min(self.model.rowCount(), _LEAST_ROWS)
        table = rows * view.verticalHeader().defaultSectionSize() + view.horizontalHeader().sizeHint().height()
        frame = self.chooser.sizeHint().height() + view.horizontalScrollBar().sizeHint().height() + 12
        least = height // 2 if self._outcome and self._outcome.problems else 4 * self.fontMetrics().lineSpacing()
        self.summary.fit(max(height - table - frame, least) if rows else height)

    def _method(self, outcome: Outcome) -> str:
        parts = {
            tr("Assumptions"): outcome.assumptions,
            tr("Remarks"): outcome.remarks,
            tr("Method and sign conventions"): [tr(SIGMA_NOTE), *outcome.method],
        }
        return "".join(
            paragraphs([f"<b>{escape(title)}</b>", *map(as_html, lines)]) for title, lines in parts.items() if lines
        )

    def select(self, subject: tuple[str, ...]) -> None:
        """Select the row of these names, in the table in view or else in the first that has one."""
        keys = [self.chooser.currentData(), *map(self.chooser.itemData, range(self.chooser.count()))]
        for key in keys if self._outcome and self.chooser.count() else []:
            if self._outcome and subject in (subjects := self._outcome.tables[key].subjects()):
                self.show_table(key)
                self.view.selectRow(subjects.index(subject))
                return

    def show_row(self) -> None:
        """Bring the details of the row into view."""
        self.pages.setCurrentIndex(_ROW)

    def _show_histories(self, subject: tuple[str, ...]) -> None:
        plots = plots_of_mark(self._outcome.tables, subject[0]) if self._outcome and subject else []
        for index, label in enumerate(self.histories):
            label.load(plots[index] if index < len(plots) else None)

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
        self._show_histories(())
        self.model.load(table, bool(self._outcome and self._outcome.request.degrees))
        for part in (self.chooser, self.view):
            part.setVisible(table is not None)
        if table:
            self.view.fit()
            self.view.selectRow(min(max(row, 0), len(table) - 1))
            self.view.verticalScrollBar().setValue(scrolled)
        self._loading = False
        self._fit()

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
            if value is not None and field.name not in ("used", "use", "unchecked", "latest", "largest")
        )
        remarks = "".join(f"<p style='margin: 0'><i>{escape(remark)}</i></p>" for remark in remarks_on(table, row))
        self._show_histories(table.subjects()[row])
        title = escape(" → ".join(table.subjects()[row]))
        self.details.setText(f"<p><b>{title}</b></p>{remarks}<table width='100%'>{cells}</table>")
