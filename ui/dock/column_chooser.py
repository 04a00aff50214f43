"""The page of the preview on which the user says which column of a table is what, and in which unit."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QAbstractItemView, QCheckBox, QComboBox, QLabel, QTableWidget, QTableWidgetItem, QWidget

from ...core import columns
from ...core.columns import Column, Quantity, TableKind
from ...core.i18n import mark, tr
from ...core.readers.layout import Layout, choice_text
from ...core.readers.recognition import BARE_HEIGHT, KINDS, POINT_LIST, Headers
from .widgets import button, row, shrinking, stack

_LENGTHS = {
    "m": "m",
    "cm": "cm",
    "mm": "mm",
    "dmm": "0.1 mm",
    "km": "km",
    "ft": mark("feet"),
    "usft": mark("US survey feet"),
}
_DEGREES = {"decimaldeg": mark("degrees"), "dms": "DDD.MMSS"}
#: The units that are offered, with their labels.
_UNITS = {
    Quantity.LENGTH: _LENGTHS,
    Quantity.MOVEMENT: _LENGTHS,
    Quantity.COORDINATE: _LENGTHS,
    Quantity.ANGLE: {"gon": "gon", **_DEGREES, "rad": "rad"},
    Quantity.SMALL_ANGLE: {"cc": "cc", "mgon": "mgon", "arcsec": "″"},
}
_ANY_HEIGHT = Column(BARE_HEIGHT, "h", mark("Height, of the kind chosen above"), Quantity.LENGTH)
#: What a list of points with no header usually holds.
_ORDERS = {
    mark("name, east, north, height"): ("id", "x", "y", BARE_HEIGHT),
    mark("name, north, east, height"): ("id", "y", "x", BARE_HEIGHT),
    mark("name, latitude, longitude, height"): ("id", "latitude", "longitude", BARE_HEIGHT),
    mark("name, longitude, latitude, height"): ("id", "longitude", "latitude", BARE_HEIGHT),
}
_HEADER, _MEANING, _UNIT, _VALUES = range(4)
_VALUES_SHOWN = 4


def _offered(kind: TableKind) -> dict[str, Column]:
    """The columns of a kind by key. The ones that most tables have come first."""
    own = [*kind.columns[:5], *[_ANY_HEIGHT] * kind.located, *kind.columns[5:], columns.DATE]
    return {column.key: column for column in own}


def _first_values(layout: Layout, place: int) -> str:
    """A workbook gives 0.07 as 0.0700000000000001."""
    cells = layout.cells(place)[:_VALUES_SHOWN]
    return "   ".join(f"{float(cell):.12g}" if re.fullmatch(r"-?[0-9]+\.[0-9]{12,}", cell) else cell for cell in cells)


class ColumnChooser(QWidget):
    """A row for each column of the file. A choice for one sheet serves those like it, until they have their own."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        #: What the user chose, by the source of each table. It is “” where they asked for a new guess.
        self._chosen: dict[str, str] = {}
        #: The sources of the sheets that the user unticked.
        self.left_out: set[str] = set()
        self.is_in_use = False
        self._layouts: list[Layout] = []
        self._kinds: dict[str, TableKind] = {}
        self.sheet, self.kind, self.order = (shrinking(QComboBox()) for _ in range(3))
        self.is_read = QCheckBox(tr("Read the sheet"))
        self.kind.addItems([tr(kind.title) for kind in KINDS])
        self.order.addItems([tr("Usual order…"), *map(tr, _ORDERS)])
        self.guess = button(
            tr("Guess again"), "mActionRefresh", self._guess_again, tr("Forget the choice for this layout")
        )
        self.table = QTableWidget(0, 4)
        self.table.setHorizontalHeaderLabels([tr("Header"), tr("Read as"), tr("Unit"), tr("First values")])
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.table.setTabKeyNavigation(False)
        for column, width in ((_HEADER, 140), (_MEANING, 250), (_UNIT, 140)):
            self.table.setColumnWidth(column, width)
        stack(
            self,
            row(self.is_read, self.sheet, QLabel(tr("The table holds")), self.kind, self.order, self.guess),
            self.table,
            margin=4,
        )
        self.changed.connect(self._note_use)
        self.sheet.activated.connect(self._fill)
        self.is_read.clicked.connect(self._sheet_ticked)
        self.kind.activated.connect(self._kind_chosen)
        self.order.activated.connect(self._order_chosen)

    @property
    def shown(self) -> Layout | None:
        """The table in view."""
        return self._layouts[max(self.sheet.currentIndex(), 0)] if self._layouts else None

    @property
    def choices(self) -> dict[str, str]:
        """The choice for each table that has one, by its source."""
        keys = {layout.source: layout.key for layout in self._layouts}
        by_key = {keys[source]: choice for source, choice in reversed(self._chosen.items())}
        return {source: self._chosen.get(source, by_key[key]) for source, key in keys.items() if key in by_key}

    @property
    def forgotten(self) -> set[str]:
        """The keys of the layouts for which the user asked for a new guess."""
        return {layout.key for layout in self._layouts if self._chosen.get(layout.source) == ""}

    def meaning(self, place: int) -> QComboBox:
        """The list of what a column may be."""
        return self.table.cellWidget(place, _MEANING)

    def unit(self, place: int) -> QComboBox:
        """The list of its units."""
        return self.table.cellWidget(place, _UNIT)

    def load(self, layouts: list[Layout], at_fault: str = "") -> None:
        """Show how the file's tables were read. What the user is choosing stays as it is."""
        is_first, self._layouts = not self._layouts, layouts or self._layouts
        if is_first:
            self.sheet.addItems([layout.source for layout in layouts])
            likeliest = [(own.source == at_fault, len(own.sample), -place) for place, own in enumerate(layouts)]
            self.sheet.setCurrentIndex(likeliest.index(max(likeliest)) if layouts else 0)
            for part in (self.sheet, self.is_read):
                part.setVisible(len(layouts) > 1)
        if self.shown and not self._chosen.get(self.shown.source):
            self._fill()

    def _fill(self) -> None:
        if (layout := self.shown) is None:
            return
        kind = self._kinds.get(layout.key) or (layout.kind if layout.kind in KINDS else columns.ANY_SIGHTS)
        self.kind.setCurrentIndex(KINDS.index(kind))
        self.is_read.setChecked(layout.source not in self.left_out)
        self.order.setVisible(kind is POINT_LIST and not layout.has_header and len(layout.names) > 2)
        self.guess.setEnabled(bool(self._chosen.get(layout.source, layout.choice)))
        self.table.setRowCount(len(layout.names))
        for place, (key, unit) in enumerate(layout.meanings):
            for column, text in (
                (_HEADER, layout.label(place)),
                (_VALUES, _first_values(layout, place)),
            ):
                self.table.setItem(place, column, item := QTableWidgetItem(text[:200]))
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            meanings, units = shrinking(QComboBox()), shrinking(QComboBox())
            meanings.addItem(tr("not used"), "")
            for offered in _offered(kind).values():
                meanings.addItem(tr(offered.description), offered.key)
            meanings.setMaxVisibleItems(20)
            meanings.setCurrentIndex(max(meanings.findData(key), 0))
            meanings.activated.connect(partial(self._meaning_chosen, place))
            units.activated.connect(self._emit)
            self.table.setCellWidget(place, _MEANING, meanings)
            self.table.setCellWidget(place, _UNIT, units)
            self._list_units(place, unit)

    def _list_units(self, place: int, unit: str) -> None:
        """Offer the units of what the column now is."""
        column = _offered(KINDS[self.kind.currentIndex()]).get(self.meaning(place).currentData())
        offered = _UNITS.get(column.quantity, {}) if column else {}
        offered = _DEGREES if column in (columns.LONGITUDE, columns.LATITUDE) else offered
        units = self.unit(place)
        units.clear()
        units.addItem(tr("m, or as written") if offered is _LENGTHS else tr("as written") if offered else "", "")
        for spelling, label in offered.items():
            units.addItem(tr(label), spelling)
        units.setCurrentIndex(max(units.findData(unit), 0))
        units.setEnabled(bool(offered))

    def _meaning_chosen(self, place: int, _index: int = 0) -> None:
        """No two columns have one meaning: the latest choice stands."""
        key = self.meaning(place).currentData()
        for other in range(self.table.rowCount()):
            if other != place and key and self.meaning(other).currentData() == key != BARE_HEIGHT:
                self.meaning(other).setCurrentIndex(0)
                self._list_units(other, "")
        self._list_units(place, self.unit(place).currentData())
        self._emit()

    def _sheet_ticked(self) -> None:
        if layout := self.shown:
            self.left_out ^= {layout.source}
            self.changed.emit()

    def _note_use(self) -> None:
        self.is_in_use = True

    def _kind_chosen(self) -> None:
        if layout := self.shown:
            kind = self._kinds[layout.key] = KINDS[self.kind.currentIndex()]
            self._show_instead(Headers(layout, {}).described(kind))

    def _order_chosen(self, index: int) -> None:
        if index and (layout := self.shown):
            keys = (*list(_ORDERS.values())[index - 1], *[""] * len(layout.names))
            self._show_instead(replace(layout, meanings=tuple((key, "") for key in keys[: len(layout.names)])))

    def _show_instead(self, layout: Layout) -> None:
        self._layouts[max(self.sheet.currentIndex(), 0)] = layout
        self._fill()
        self._emit()

    def _guess_again(self) -> None:
        if layout := self.shown:
            self._chosen[layout.source] = ""
            self._kinds.pop(layout.key, None)
            self.order.setCurrentIndex(0)
            self.changed.emit()

    def _emit(self) -> None:
        if layout := self.shown:
            places = range(self.table.rowCount())
            meanings = [(self.meaning(place).currentData(), self.unit(place).currentData()) for place in places]
            self._chosen[layout.source] = choice_text(meanings)
            self._kinds[layout.key] = KINDS[self.kind.currentIndex()]
            self.guess.setEnabled(True)
            self.changed.emit()
