"""One input table of a tab: an optional layer, typed rows, and their buttons."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QMenu, QWidget

from ...core.columns import TableKind
from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.inputs import RawTable
from ...core.inputs.cells import parse_name
from ...core.inputs.headers import guess_fields
from ...core.inputs.pasted import with_unit
from ...core.records import Array
from ..base.crs import crs_text, projection_of
from ..reading.sources import read_features
from ..results.result_layers import is_result
from .crs_chooser import CrsChooser
from .input_table import InputModel, InputView
from .layer_chooser import LayerChooser
from .reading import has_coordinates, table_crs, thawed_layer
from .state import TableState
from .widgets import button, row, stack

#: A national set of gravity points is too long to list.
_MOST_LISTED = 5000


def cell_text(value: object) -> str:
    """A value as a cell holds it, with all its digits."""
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:.12g}"
    return "" if value is None else str(value)


def located_rows(
    table: TableState, rows: list[dict[str, str]], longitude: Array, latitude: Array, crs: QgsCoordinateReferenceSystem
) -> list[dict[str, str]]:
    """The rows with these positions, written in the table's system. A table with no points yet takes ``crs``."""
    if not has_coordinates(table) and crs.isValid():
        table.crs = crs_text(crs)
    if not np.isnan(longitude).all():
        projection = projection_of(QgsCoordinateReferenceSystem(table.crs), QgsProject.instance().transformContext())
        x, y = np.round(
            projection.back_from_geographic(longitude, latitude), 4 if projection.metres_per_unit else 9
        ).tolist()
        rows = [{**cells, "x": cell_text(east), "y": cell_text(north)} for cells, east, north in zip(rows, x, y)]
    return [{key: text for key, text in cells.items() if text} for cells in rows]


class TablePanel(QWidget):
    """``changed`` fires on any edit. ``refused`` says why an action was not carried out."""

    changed = pyqtSignal()
    refused = pyqtSignal(str)

    def __init__(self, kind: TableKind, *buttons: QWidget, layers: bool = False, fills: bool = False) -> None:
        """With ``layers``, a layer can be chosen. A table that ``fills`` takes the height that its page has left."""
        super().__init__()
        self.kind = kind
        self.model = InputModel(kind)
        self.view = InputView(self.model, fills)
        self.chooser = LayerChooser(kind) if layers else None
        #: The points of the layer, which are edited in the layer itself.
        self.layer_view = InputView(InputModel(kind), fills)
        self.layer_view.hide()
        self._listed: RawTable | None = None
        self._site_crs, self._is_local = "", False
        self.crs_widget = CrsChooser(tr("Coordinate system of the typed points"))
        self.crs_widget.setToolTip(tr("Coordinate system of the typed points"))
        self.crs_widget.crsChanged.connect(self._crs_chosen)
        self._more = button("", "mActionNewAttribute", tip=tr("Show the optional columns"))
        self._more.setCheckable(True)
        self._more.toggled.connect(self.view.show_optional)
        tools = [
            button("", "mActionEditPaste", self.view.paste, tr("Paste from a spreadsheet")),
            button("", "mActionDeleteSelected", self.view.remove_rows, tr("Remove the selected rows")),
            self._more,
        ]
        if not kind.located:
            self._layers = QMenu()
            self._layers.aboutToShow.connect(self._list_layers)
            tools.insert(0, button("", "mActionOpenTable", self._layers, tr("Copy the rows of a layer")))
        choosers = [self.chooser] if self.chooser else []
        self._editors = [*choosers, self.crs_widget, *buttons, *tools[:-1]]
        stack(self, *choosers, self.layer_view, self.view, self.crs_widget, row(*buttons, None, *tools))
        self.layout().setStretchFactor(self.layer_view, 3)
        self.layout().setStretchFactor(self.view, 1)
        self.model.edited.connect(self._edited)
        self.view.refused.connect(self.refused)
        if self.chooser:
            self.chooser.changed.connect(self.changed)

    @property
    def state(self) -> TableState:
        """What the panel shows."""
        return self.model.state

    @property
    def name(self) -> str:
        """What messages call the typed rows."""
        return tr(self.kind.title)

    def load(self, state: TableState, read_only: bool = False) -> None:
        """Show another state."""
        self.model.load(state, read_only)
        if self.chooser:
            self.chooser.load(state)
            self.chooser.setVisible(not state.frozen)
        for editor in self._editors:
            editor.setEnabled(not read_only)
        self.view.setVisible(bool(state.rows or not (read_only and state.frozen)))
        self.list_layer(thawed_layer(state) if state.frozen else None)
        self._show_crs()

    def list_layer(self, table: RawTable | None) -> None:
        """Show the rows that were read from the layer, or none."""
        if table is not self._listed:
            self._listed = table
            cells = table.cells if table else {}
            texts = [[parse_name(cell) for cell in column[:_MOST_LISTED]] for column in cells.values()]
            rows = [{key: text for key, text in zip(cells, values) if text} for values in zip(*texts)]
            for point in rows:  # a geometry has more digits than it was measured with
                point.update(
                    {
                        key: cell_text(round(float(point[key]), 4 if abs(float(point[key])) > 360 else 8))
                        for key in "xy"
                        if key in point
                    }
                )
            self.layer_view.model().load(TableState(rows), read_only=True)
            self.layer_view.setVisible(bool(rows))

    def follow_site(self, crs: str) -> None:
        """Typed points that have no coordinate system yet are in the site's."""
        self._site_crs = crs
        if crs and self._needs_crs() and not self.state.crs:
            self.state.crs = crs
            self._show_crs()

    def set_local(self, is_local: bool) -> None:
        """Points in a local frame are given no coordinate system."""
        self._is_local = is_local
        self._show_crs()

    def add_points(
        self, rows: list[dict[str, str]], longitude: Array, latitude: Array, crs: QgsCoordinateReferenceSystem
    ) -> None:
        """Add rows at these positions."""
        self.model.append(located_rows(self.state, rows, longitude, latitude, crs))

    def copy_layer(self, layer: QgsVectorLayer) -> None:
        """Add a layer's rows, whose fields are guessed."""
        names = layer.fields().names()
        try:
            table = read_features(
                layer.name(), layer.getFeatures(), names, self.kind, guess_fields(self.kind, names), None
            )
        except InputError as error:
            self.refused.emit(str(error))
            return
        columns = [column for column in self.kind.columns if column.key in table.cells]
        self.state.files.append(layer.name())
        self.model.append(
            {
                c.key: text
                for c in columns
                if (text := with_unit(c, cell_text(table.cells[c.key][row]), table.units[c.key]))
            }
            for row in range(len(table))
        )

    def show_problems(self, problems: Sequence[Problem]) -> None:
        """Mark the cells at fault."""
        self.model.mark(problem for problem in problems if problem.source == self.name)
        self.layer_view.model().mark(
            problem for problem in problems if self._listed and problem.source == self._listed.source
        )

    def _needs_crs(self) -> bool:
        return self.kind.located and has_coordinates(self.state) and not self._is_local

    def _edited(self) -> None:
        if self._needs_crs() and not self.state.crs:
            known = table_crs(self.state), QgsCoordinateReferenceSystem(self._site_crs)
            default = next((crs for crs in known if crs.isValid()), QgsProject.instance().crs())
            # A new project is in degrees by default, which says nothing about the user's coordinates.
            self.state.crs = crs_text(default) if default.isValid() and not default.isGeographic() else ""
        self._show_crs()
        self.changed.emit()

    def _show_crs(self) -> None:
        crs = QgsCoordinateReferenceSystem(self.state.crs)
        if crs != self.crs_widget.crs():
            self.crs_widget.blockSignals(True)
            self.crs_widget.setCrs(crs)
            self.crs_widget.blockSignals(False)
        self.crs_widget.setVisible(self._needs_crs())

    def _crs_chosen(self, crs: QgsCoordinateReferenceSystem) -> None:
        self.state.crs = crs_text(crs) if crs.isValid() else ""
        self.changed.emit()

    def _list_layers(self) -> None:
        self._layers.clear()
        for layer in QgsProject.instance().mapLayers().values():
            if isinstance(layer, QgsVectorLayer) and not is_result(layer):
                self._layers.addAction(layer.name().replace("&", "&&"), lambda chosen=layer: self.copy_layer(chosen))
        if self._layers.isEmpty():
            self._layers.addAction(tr("The project has no such layer")).setEnabled(False)
