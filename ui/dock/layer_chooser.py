"""The choice of a point layer and of its fields."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsMapLayerProxyModel, QgsProject, QgsVectorLayer
from qgis.gui import QgsFieldComboBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFormLayout, QLabel, QWidget

from ...core.columns import TableKind
from ...core.i18n import tr
from ...core.inputs import RawTable
from ...core.inputs.cells import parse_name
from ...core.inputs.headers import guess_fields
from ..base.compat import plain_value
from ..results.result_layers import is_result
from .reading import layer_kind
from .state import TableState
from .widgets import button, row, shrinking, stack, text_label


class LayerChooser(QWidget):
    """``changed`` fires when the choice or the layer's content changes. ``cache`` holds the table that it last gave.

    ``picked`` gives the name of a feature that the user selected in the layer.
    """

    changed = pyqtSignal()
    picked = pyqtSignal(tuple)

    def __init__(self, kind: TableKind) -> None:
        super().__init__()
        self._kind = layer_kind(kind)
        self._state = TableState()
        self._watched: QgsVectorLayer | None = None
        self.cache: list[RawTable] = []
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
            form.addRow(text_label(tr(column.description)), self.fields[column.key])
        self._summary = text_label()
        self.unfold = button(tr("Fields"), "mIconFieldText", self._show_fields)
        self.unfold.setCheckable(True)
        stack(self, row(QLabel(tr("Layer")), self.combo, self.unfold), self._summary, self._form)
        self.combo.activated.connect(lambda: self._layer_chosen(self.combo.currentLayer()))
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
            if old_or_new is not None:
                getattr(old_or_new.selectionChanged, act)(self._selected)
        self._watched, self.cache = layer, []
        self._show_layer()
        for key, combo in self.fields.items():
            combo.setLayer(layer)
            combo.setField(self._state.fields.get(key, ""))
        self._show_fields()

    def _show_fields(self) -> None:
        """The fields stay folded, as a line of text, unless one that is needed could not be guessed."""
        chosen, has_layer = self._state.fields, self._watched is not None
        lacking = any(column.required and column.key not in chosen for column in self._kind.attributes)
        self.unfold.setVisible(has_layer)
        self._form.setVisible(has_layer and (lacking or self.unfold.isChecked()))
        self._summary.setVisible(has_layer and self._form.isHidden())
        read = [
            f"{tr(column.heading)} ← {chosen[column.key]}" for column in self._kind.attributes if column.key in chosen
        ]
        self._summary.setText(", ".join(read))

    def _show_layer(self) -> None:
        self.combo.blockSignals(True)
        self.combo.setCurrentIndex(0) if self._watched is None else self.combo.setLayer(self._watched)
        self.combo.blockSignals(False)

    def _layer_chosen(self, layer: QgsMapLayer | None) -> None:
        if ("" if layer is None else layer.id()) != self._state.layer:
            self._state.layer = "" if layer is None else layer.id()
            self._state.fields = {} if layer is None else guess_fields(self._kind, layer.fields().names())
            self._watch(layer)
            self.changed.emit()

    def _field_chosen(self) -> None:
        self.unfold.setChecked(True)
        self._state.fields = {key: combo.currentField() for key, combo in self.fields.items() if combo.currentField()}
        self._content_changed()

    def _content_changed(self) -> None:
        self.cache = []
        self.changed.emit()

    def _selected(self) -> None:
        field, layer = self._state.fields.get("id"), self._watched
        if (
            layer is not None
            and field in layer.fields().names()
            and (feature := next(layer.getSelectedFeatures(), None))
        ):
            self.picked.emit((parse_name(plain_value(feature[field])),))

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
