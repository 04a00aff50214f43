"""Puts a tab's outcomes on the map."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer

from ...core.jobs import Outcome
from ...core.outputs.field import BACKDROPS
from ..results.features import crs_of
from ..results.report.map_image import results_extent
from ..results.result_layers import publish, result_layers
from .selection import Selection
from .state import Survey


class SurveyLayers:
    """The layers of one job's surveys. Those of the survey in view are updated just after its numbers are painted.

    Set ``wants_zoom`` to bring the map to the next results that are shown.
    """

    def __init__(self, parent: QObject, canvas: QgsMapCanvas, job_title: str) -> None:
        self._canvas, self._job_title = canvas, job_title
        self._shown: tuple[Survey, Outcome] | None = None
        self.wants_zoom = False
        self.selection = Selection(parent, canvas, self.in_view)
        self._soon = QTimer(parent, singleShot=True, interval=10, timeout=self._update)
        # QGIS zooms to a project's first layers by itself, without a margin. This comes after.
        self._zoom_later = QTimer(parent, singleShot=True, interval=50, timeout=self._zoom)

    def in_view(self) -> list[QgsVectorLayer]:
        """The layers of the survey in view, less the maps of the field model."""
        found = result_layers(QgsProject.instance(), self._shown[0].key) if self._shown else {}
        return [layer for key, layer in found.items() if key not in BACKDROPS]

    def show(self, survey: Survey, outcome: Outcome) -> None:
        """Make this the survey in view, and update its layers soon."""
        self._shown = survey, outcome
        self._soon.start()

    def write(self, survey: Survey, outcome: Outcome) -> None:
        """Update the layers of any survey now."""
        publish(QgsProject.instance(), survey.key, f"{survey.name} – {self._job_title}", outcome)

    def remove(self, survey: Survey) -> None:
        """Take away the layers of a survey whose results no longer hold."""
        self.write(survey, Outcome())

    def finish(self) -> None:
        """Do now the update that is waiting, if there is one."""
        if self._soon.isActive():
            self._update()

    def stop(self) -> None:
        """Drop what is waiting."""
        self._soon.stop()
        self._zoom_later.stop()
        self._shown = None

    def _update(self) -> None:
        self._soon.stop()
        if self._shown is None:
            return
        project, crs = QgsProject.instance(), crs_of(self._shown[1])
        first_layers = not project.mapLayers()
        self.write(*self._shown)
        self.selection.watch()
        if self.in_view() and (self.wants_zoom or first_layers):
            if first_layers or not project.crs().isValid():
                project.setCrs(crs)
                self._canvas.setDestinationCrs(crs)
            self.wants_zoom = False
            self._zoom_later.start()

    def _zoom(self) -> None:
        layers = self.in_view()
        if layers and (extent := results_extent(layers, layers[0].crs())) is not None:
            self._canvas.setExtent(self._canvas.mapSettings().layerExtentToOutputExtent(layers[0], extent))
            self._canvas.refresh()
