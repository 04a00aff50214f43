"""The pages of a file's preview: its tables, its repeated names, its columns and its skipped lines."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QTableView, QTabWidget

from ...core.i18n import tr
from ...core.outputs import OutputTable
from ...core.outputs.imports import IDENTITIES, SKIPPED, identities_table, skipped_table, with_coordinates
from ...core.readers import Imported
from ...core.readers.layout import Layout
from .column_chooser import ColumnChooser
from .output_table import OutputModel


class PreviewPages(QTabWidget):
    """``overruled`` gives the row of a repeated name that the user joined or parted."""

    overruled = pyqtSignal(int, bool)

    def __init__(self) -> None:
        super().__init__()
        self.chooser = ColumnChooser()
        self._was_overruled = False
        self.overruled.connect(self._note_overruled)

    def _note_overruled(self) -> None:
        self._was_overruled = True

    def show_columns(self, layouts: list[Layout], at_fault: str = "") -> None:
        """Offer the columns of the file's tables, if it has any. ``at_fault`` is the source of one to open on."""
        self.chooser.load(layouts, at_fault)
        if layouts and self.indexOf(self.chooser) < 0:
            self.addTab(self.chooser, tr("Columns") + f" ({len(layouts[0].names)})" * (len(layouts) == 1))

    def drop_tables(self) -> None:
        """Leave only the columns, which the user may be working on."""
        for page in [self.widget(index) for index in range(self.count())]:
            if page is not self.chooser:
                self.removeTab(self.indexOf(page))
                page.deleteLater()

    def show_tables(self, imported: Imported, tables: Iterable[OutputTable]) -> None:
        """Show what was read. The first page comes into view, unless the user is choosing the columns."""
        self.drop_tables()
        identities = identities_table(imported)
        in_view = self.chooser if self.chooser.is_in_use else None
        for table in filter(len, (*tables, identities, skipped_table(imported))):
            view = self._view_of(table)
            place = self.count() if table.spec is SKIPPED else self.indexOf(self.chooser)
            self.insertTab(place, view, f"{tr(table.spec.title)} ({len(table)})")
            if table.spec is IDENTITIES:
                view.model().switched.connect(self.overruled)
                is_open = in_view is None and not table.columns["joined"].all()
                in_view = view if self._was_overruled or is_open else in_view
        self.setCurrentWidget(self.widget(0) if in_view is None else in_view)

    @staticmethod
    def _view_of(table: OutputTable) -> QTableView:
        view = QTableView()
        view.setModel(OutputModel(view))
        view.model().load(with_coordinates(table), False)
        view.verticalHeader().hide()
        view.horizontalHeader().setResizeContentsPrecision(50)
        view.horizontalHeader().setStretchLastSection(table.spec.fields[-1].kind is str)
        view.resizeColumnsToContents()
        return view
