"""The choice of a terrain model: one of the project's raster layers, or a file."""

from __future__ import annotations

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox

from ...core.i18n import tr
from ...core.jobs import RasterSource
from ..reading.rasters import layer_source
from . import dialogs
from .widgets import shrinking, tool_tip

_NONE = RasterSource("")


class RasterChooser(QComboBox):
    """``chosen`` gives a `RasterSource`, whose path is empty for none.

    QGIS's own list holds layers only. This one keeps the file, so that a download or an example needs no layer.
    """

    chosen = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        shrinking(self)
        self._source = _NONE
        self._listed: list[RasterSource] = []
        self.activated.connect(self._activated)
        self.show_source(_NONE)

    def show_source(self, source: RasterSource) -> None:
        """Show another choice, among the layers that the project has now."""
        layers = QgsProject.instance().mapLayers().values()
        names = {_NONE: tr("none")}
        for layer in layers:
            if isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal" and layer.isValid():
                names.setdefault(layer_source(layer), layer.name())
        names.setdefault(source if source.path else _NONE, source.name)
        self._source, self._listed = source if source.path else _NONE, list(names)
        self.clear()
        self.addItems([*names.values(), tr("A file…")])
        for index, listed in enumerate(self._listed[1:], 1):
            self.setItemData(index, tool_tip(listed.path), Qt.ItemDataRole.ToolTipRole)
        self.setCurrentIndex(self._listed.index(self._source))

    def showPopup(self) -> None:
        self.show_source(self._source)
        super().showPopup()

    def _activated(self, index: int) -> None:
        if index < len(self._listed):
            source = self._listed[index]
        else:
            path = dialogs.ask_raster_path(self)
            source = RasterSource(path) if path else self._source
        changed = source != self._source
        self.show_source(source)
        if changed:
            self.chosen.emit(source)
