"""The Levelling tab's two long jobs: fetching RBF points, and making an α, β raster."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeedback,
    QgsMapLayerProxyModel,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QLabel, QWidget

from ...core import columns
from ...core.errors import Notice
from ...core.i18n import tr
from ...core.outputs import OutputTable
from ..base.crs import GEOGRAPHIC
from ..base.feedback import progress_of
from ..downloads.rbf import fetch_rbf, model_instead
from ..reading.rasters import layer_source
from ..results.coefficient_raster import make_raster
from ..results.export import write_geopackage
from ..results.features import memory_layer
from . import dialogs
from .dialogs import ask_save_path
from .tab import Tab
from .tasks import Task, guarded
from .widgets import button, row, shrinking, stack, text_label


class RbfFetcher:
    """Fetches the RBF points around the map view into a saved layer. Where they fail, it offers to ``get_model``."""

    def __init__(self, tab: Tab, get_model: Callable[[], None]) -> None:
        self._tab, self._get_model = tab, get_model
        tip = tr("Fetch IGN's RBF points around the map view")
        self.button = button(tr("Fetch RBF"), "mActionAddWfsLayer", self._fetch, tip)

    def _fetch(self) -> None:
        tab, crs = self._tab, self._tab.canvas.mapSettings().destinationCrs()
        transform = QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem(GEOGRAPHIC), QgsProject.instance())
        try:
            view = transform.transformBoundingBox(tab.canvas.extent())
        except QgsCsException:
            view = None
        if view is None or not crs.isValid():
            tab.refuse(tr("Zoom the map to your site first."))
        else:
            task = Task(tr("Fetch RBF points"), partial(fetch_rbf, view), self._arrived, self._offer_model)
            tab.tasks.start(f"{tab.KEY} rbf", task)

    def _arrived(self, fetched: tuple[OutputTable, list[Notice]]) -> None:
        table, notices = fetched
        if np.isfinite(table.columns["g"]).sum() < 3:
            self._offer_model(notices[0].text)
        else:
            # A dialog must not open while QGIS is still winding up the task.
            QTimer.singleShot(0, partial(self._save, table, notices))

    def _offer_model(self, reason: object) -> None:
        def ask() -> None:
            if dialogs.confirm(self._tab, f"{reason}\n\n{model_instead()} {tr('Get them for this site?')}"):
                self._get_model()

        if str(reason) != tr("Cancelled."):
            QTimer.singleShot(0, ask)

    def _save(self, table: OutputTable, notices: list[Notice]) -> None:
        tab, layer = self._tab, memory_layer(table, QgsCoordinateReferenceSystem(GEOGRAPHIC), None)
        if not (path := ask_save_path(tab, tr("Save the RBF points"), "rbf.gpkg", "GeoPackage")):
            return
        if error := guarded(lambda: write_geopackage({table.spec.key: layer}, path))[1]:
            tab.refuse(error)
            return
        saved = QgsProject.instance().addMapLayer(QgsVectorLayer(f"{path}|layername={table.spec.key}", layer.name()))
        tab.site.picks = None
        if chooser := tab.panels[columns.GRAVITY.key].chooser:
            chooser.combo.setLayer(saved)
        tab.announced.emit(notices)


class RasterMaker(QWidget):
    """The choice of a terrain model, and the button that makes the raster on its cells."""

    def __init__(self, tab: Tab) -> None:
        super().__init__()
        self._tab = tab
        self.terrain = shrinking(QgsMapLayerComboBox())
        self.terrain.setFilters(QgsMapLayerProxyModel.Filter.RasterLayer)
        self.terrain.setExcludedProviders(["wms", "wcs", "arcgismapserver", "postgresraster", "virtualraster"])
        self.start = button(tr("Make the raster…"), "mActionAddRasterLayer", self._make)
        advice = text_label(tr("α, β and their σ on each cell of a terrain model, from the gravity chosen above."))
        stack(self, advice, row(QLabel(tr("Terrain model")), self.terrain), row(self.start, None))

    def _make(self) -> None:
        tab, terrain = self._tab, self.terrain.currentLayer()
        build, error = guarded(tab.prepare)
        if error or terrain is None:
            tab.refuse(error or tr("Add a terrain model to the project first."))
        elif path := ask_save_path(tab, tr("α, β raster"), "alpha_beta.tif", "GeoTIFF"):
            source = layer_source(terrain)

            def work(feedback: QgsFeedback) -> list[Notice]:
                return make_raster(build(progress_of(feedback)), source, path)

            tab.tasks.start("raster", Task(tr("α, β raster"), work, partial(self._made, path), tab.refuse))

    def _made(self, path: Path, notices: list[Notice]) -> None:
        QgsProject.instance().addMapLayer(QgsRasterLayer(str(path), path.stem))
        self._tab.announced.emit(notices)
