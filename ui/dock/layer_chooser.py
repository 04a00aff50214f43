"""The choice of a point layer and of its fields."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsMapLayer, QgsMapLayerProxyModel, QgsProject, QgsVectorLayer, QgsVectorLayerFeatureSource
from qgis.gui import QgsFieldComboBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFormLayout, QWidget

from ...core.columns import TableKind, relaxed
from ...core.errors import InputError, Problem, Progress
from ...core.i18n import tr
from ...core.inputs import RawTable
from ...core.inputs.headers import guess_fields
from ..crs import projection_of
from ..result_layers import is_result
from ..sources import read_features
from .state import TableState
from .widgets import row, shrinking, stack, text_label

#: Reads a table, in any thread.
Reader = Callable[[Progress], RawTable]


class LayerChooser(QWidget):
    """``changed`` fires when the choice or the layer's content changes.

    With ``completed``, typed rows may give what the layer lacks, so only its names are required.
    """

    changed = pyqtSignal()

    def __init__(self, kind: TableKind, completed: bool) -> None:
        super().__init__()
        self._kind = relaxed(kind) if completed else kind
        self._state = TableState()
        self._watched: QgsVectorLayer | None = None
        self._cache: list[RawTable] = []
        self.combo = shrinking(QgsMapLayerComboBox())
        self.combo.setFilters(QgsMapLayerProxyModel.Filter.PointLayer)
        self.combo.setAllowEmptyLayer(True, tr("None: type the points below"))
        self.combo.setCurrentIndex(0)
        self._form = QWidget()
        form = QFormLayout(self._form)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(2)
        self.fields = {column.key: shrinking(QgsFieldComboBox()) for column in kind.attributes}
        for column in kind.attributes:
            self.fields[column.key].setAllowEmptyFieldName(True)
            self.fields[column.key].activated.connect(self._field_chosen)
            form.addRow(tr(column.description), self.fields[column.key])
        stack(self, row(text_label(tr("Layer")), self.combo), self._form)
        self.combo.layerChanged.connect(self._layer_chosen)
        project = QgsProject.instance()
        project.layersWillBeRemoved["QStringList"].connect(self._layers_leave)
        project.layersAdded.connect(self._layers_came)
        self._layers_came()

    @property
    def layer(self) -> QgsVectorLayer | None:
        """The layer in use."""
        return self._watched

    def load(self, state: TableState) -> None:
        """Show another state."""
        self._state = state
        self._watch(QgsProject.instance().mapLayer(state.layer))

    def release(self) -> None:
        """Stop following the project."""
        QgsProject.instance().layersWillBeRemoved["QStringList"].disconnect(self._layers_leave)
        QgsProject.instance().layersAdded.disconnect(self._layers_came)
        self.load(TableState())

    def reader(self) -> Reader | None:
        """None if no layer is chosen. The table is read once, until the layer changes."""
        layer, cache, kind = self._watched, self._cache, self._kind
        if layer is None:
            return None
        if not layer.isValid():
            raise InputError(
                Problem(tr("This layer's data source is missing. Repair it, or choose another layer."), layer.name())
            )
        source, name, names, fields = (
            QgsVectorLayerFeatureSource(layer),
            layer.name(),
            layer.fields().names(),
            dict(self._state.fields),
        )
        projection = projection_of(layer.crs(), QgsProject.instance().transformContext(), name)

        def read(progress: Progress) -> RawTable:
            if not cache:
                cache.append(read_features(name, source.getFeatures(), names, kind, fields, projection, progress))
            return cache[0]

        return read

    def _watch(self, layer: QgsVectorLayer | None) -> None:
        for old_or_new, act in ((self._watched, "disconnect"), (layer, "connect")):
            for signal in (
                "dataChanged",
                "layerModified",
                "afterRollBack",
                "crsChanged",
                "subsetStringChanged",
                "nameChanged",
            ):
                if old_or_new is not None:
                    getattr(getattr(old_or_new, signal), act)(self._content_changed)
        self._watched, self._cache = layer, []
        self._show_layer()
        for key, combo in self.fields.items():
            combo.setLayer(layer)
            combo.setField(self._state.fields.get(key, ""))
        self._form.setVisible(layer is not None)

    def _show_layer(self) -> None:
        self.combo.blockSignals(True)
        self.combo.setCurrentIndex(0) if self._watched is None else self.combo.setLayer(self._watched)
        self.combo.blockSignals(False)

    def _layer_chosen(self, layer: QgsMapLayer | None) -> None:
        if layer is not self._watched:
            self._state.layer = "" if layer is None else layer.id()
            self._state.fields = {} if layer is None else guess_fields(self._kind, layer.fields().names())
            self._watch(layer)
            self.changed.emit()

    def _field_chosen(self) -> None:
        self._state.fields = {key: combo.currentField() for key, combo in self.fields.items() if combo.currentField()}
        self._content_changed()

    def _content_changed(self) -> None:
        self._cache = []
        self.changed.emit()

    def _layers_leave(self, ids: list[str]) -> None:
        # Left to itself, the list would move on to the next layer, and compute from it unasked.
        if self._state.layer in ids:
            self._layer_chosen(None)

    def _layers_came(self) -> None:
        self.combo.blockSignals(True)
        self.combo.setExceptedLayerList(
            [layer for layer in QgsProject.instance().mapLayers().values() if is_result(layer)]
        )
        self._show_layer()
