"""The site's reservoirs, and their water levels in the survey in view."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsPointXY, QgsProject, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtWidgets import QGridLayout, QLabel, QLineEdit, QMenu, QWidget

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.options import RESERVOIRS, WATER_LEVEL
from ..base.crs import projection_of
from ..reading.outlines import read_outlines
from .map_tools import PlaceTool
from .tab import Tab
from .widgets import button, row, stack

_NAME, _LEVEL, _BOTTOM = "name", "level", "bottom"


class Reservoirs(QWidget):
    """A line for each, whose ``editors`` are by its number and by what they hold."""

    def __init__(self, tab: Tab) -> None:
        super().__init__()
        self._tab, self._lines = tab, QWidget()
        self.editors: dict[tuple[int, str], Any] = {}
        self.tool = PlaceTool(tab.canvas, lambda: None, tr("Click on the water of the reservoir. Esc stops."))
        self.tool.placed.connect(self._add_at)
        self.layers = QMenu()
        self.layers.aboutToShow.connect(self._list_layers)
        self.click_button = tab.tool_button(self.tool, tr("Click the water"), "mActionCapturePoint")
        from_layer = button("", "mActionAddOgrLayer", self.layers, tr("Take the outline from a layer"))
        label = QLabel(tr("Reservoirs"))
        label.setMinimumWidth(110)
        stack(self, row(label, self.click_button, from_layer, None), self._lines)
        self._grid = QGridLayout(self._lines)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(2)
        self._lines.hide()
        tab.computed.connect(self._follow)

    def _given(self) -> tuple[list[dict[str, Any]], list[str]]:
        """The reservoirs, and as many levels."""
        values = self._tab.surveys.whole(self._tab.state).values
        reservoirs = values.get(RESERVOIRS.key) or []
        return reservoirs, _levels(values, len(reservoirs))

    def _follow(self) -> None:
        reservoirs, levels = self._given()
        self.setEnabled(not self._tab.is_signed)
        if {number for number, _ in self.editors} != set(range(len(reservoirs))):
            self._lay_out(len(reservoirs))
        for (number, key), editor in self.editors.items():
            if isinstance(editor, QLineEdit) and not (editor.isModified() and editor.hasFocus()):
                editor.setText(levels[number] if key == _LEVEL else reservoirs[number].get(key, ""))

    def _lay_out(self, count: int) -> None:
        while item := self._grid.takeAt(0):
            item.widget().hide()
            item.widget().deleteLater()
        self.editors.clear()
        headings = {_NAME: tr("Name"), _LEVEL: tr("Water level [m]"), _BOTTOM: tr("Deepest [m]")}
        tips = {
            _LEVEL: tr("The altitude of the water during this survey."),
            _BOTTOM: tr("The altitude of the deepest point, if you know it."),
        }
        for column, (key, heading) in enumerate(headings.items()):
            self._grid.addWidget(QLabel(heading), 0, column)
            for number in range(count):
                editor = self.editors[number, key] = QLineEdit(accessibleName=heading, toolTip=tips.get(key, ""))
                editor.editingFinished.connect(partial(self._edited, editor, number, key))
                self._grid.addWidget(editor, number + 1, column)
        for number in range(count):
            remove = button("", "mActionDeleteSelected", partial(self._remove, number), tr("Remove this reservoir"))
            self.editors[number, "remove"] = remove
            self._grid.addWidget(remove, number + 1, len(headings))
        self._lines.setVisible(bool(count))

    def _edited(self, editor: QLineEdit, number: int, key: str) -> None:
        reservoirs, levels = self._given()
        if not editor.isModified() or number >= len(reservoirs):
            return
        editor.setModified(False)
        if key == _LEVEL:
            levels[number] = editor.text().replace(";", ",").strip()
            self._tab.set_values({WATER_LEVEL.key: _joined(levels) or None})
        else:
            changed = {**reservoirs[number], key: editor.text().strip()}
            self._tab.set_values({RESERVOIRS.key: [*reservoirs[:number], changed, *reservoirs[number + 1 :]]})

    def _remove(self, number: int) -> None:
        """Every survey that shares it loses its level, or the next reservoir would take that."""
        tab, reservoirs = self._tab, self._given()[0]
        sharing = (own for own in tab.surveys.surveys if RESERVOIRS.key not in own.values and not own.signed)
        for survey in [tab.state] if tab.state.own_site else sharing:
            if WATER_LEVEL.key in survey.values:
                levels = _levels(survey.values, len(reservoirs))
                survey.values[WATER_LEVEL.key] = _joined(levels[:number] + levels[number + 1 :])
        self._set(reservoirs[:number] + reservoirs[number + 1 :])

    def _add(self, added: list[dict[str, Any]]) -> None:
        self._set([*self._given()[0], *added])

    def _set(self, reservoirs: list[dict[str, Any]]) -> None:
        """The keyboard comes back to the dock, so that Ctrl+Z takes this back."""
        self._tab.reveal(self.click_button)
        self._tab.set_values({RESERVOIRS.key: reservoirs})
        self._follow()

    def _add_at(self, place: QgsPointXY, _row: int) -> None:
        crs, context = self._tab.canvas.mapSettings().destinationCrs(), QgsProject.instance().transformContext()
        try:
            found = projection_of(crs, context, tr("Map")).to_geographic(np.array([place.x()]), np.array([place.y()]))
        except InputError as error:
            self._tab.refuse(error)
            return
        name = tr("Reservoir {number}", number=len(self._given()[0]) + 1)
        self._add([{_NAME: name, "outline": [np.column_stack(found).round(7).tolist()]}])

    def _list_layers(self) -> None:
        self.layers.clear()
        for layer in QgsProject.instance().mapLayers().values():
            if isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
                self.layers.addAction(layer.name().replace("&", "&&"), partial(self._add_from, layer.id()))
        if self.layers.isEmpty():
            self.layers.addAction(tr("The project has no layer of polygons.")).setEnabled(False)

    def _add_from(self, layer_id: str) -> None:
        """Its selected features, or else all."""
        project = QgsProject.instance()
        layer = project.mapLayer(layer_id)
        try:
            self._add(read_outlines(layer, layer.selectedFeatures() or layer.getFeatures(), project.transformContext()))
        except InputError as error:
            self._tab.refuse(error)


def _levels(values: dict[str, Any], count: int) -> list[str]:
    return [*(level.strip() for level in values.get(WATER_LEVEL.key, "").split(";")), *[""] * count][:count]


def _joined(levels: list[str]) -> str:
    return "; ".join(levels).rstrip("; ")
