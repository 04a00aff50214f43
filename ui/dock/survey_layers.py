"""Puts a tab's outcomes on the map."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer

from ...core.i18n import tr
from ...core.jobs import Outcome
from ...core.jobs.storing import marked_outdated
from ...core.outputs.field import BACKDROPS
from ..results.features import crs_of
from ..results.records import Record
from ..results.report.map_image import results_extent
from ..results.result_layers import TABLE, is_result, publish, result_layers, set_shown
from .selection import Selection
from .state import Survey

#: The tables of the points that the user types, and then picks.
_PICKED = ("stations", "marks", "points", "given")


def _is_drawn(layer: QgsMapLayer) -> bool:
    """Whether a layer may put something on the map."""
    return any(feature.hasGeometry() for feature in layer.getFeatures()) if is_result(layer) else layer.isSpatial()


class SurveyLayers:
    """The layers of one job's surveys. Those of the survey in view are updated just after its numbers are painted.

    Set ``wants_zoom`` to bring the map to the next results that are shown. While it ``is_covered`` by another
    job's, a new group starts unticked.
    """

    def __init__(self, parent: QObject, canvas: QgsMapCanvas, job_title: str) -> None:
        self._canvas, self._job_title = canvas, job_title
        self._shown: tuple[Survey, Outcome, bool] | None = None
        self._outdated: set[str] = set()
        self._located: dict[str, int] = {}
        self.wants_zoom = self.is_covered = False
        self.selection = Selection(parent, canvas, self.in_view)
        self._soon = QTimer(parent, singleShot=True, interval=10, timeout=self._update)
        # QGIS zooms to a project's first layers by itself, without a margin. This comes after.
        self._zoom_later = QTimer(parent, singleShot=True, interval=50, timeout=self._zoom)

    def in_view(self) -> list[QgsVectorLayer]:
        """The layers of the survey in view, less the maps of the field model."""
        found = result_layers(QgsProject.instance(), self._shown[0].key) if self._shown else {}
        return [layer for key, layer in found.items() if key not in BACKDROPS]

    def show(self, survey: Survey, outcome: Outcome, outdated: bool) -> None:
        """Make this the survey in view, and update its layers soon."""
        self._shown = survey, outcome, outdated
        self._soon.start()

    def write(self, survey: Survey, outcome: Outcome, outdated: bool = False) -> None:
        """Update the layers of any survey now. Their group says whether they are signed, or ``outdated``."""
        title = " – ".join(dict.fromkeys((survey.name, self._job_title)))
        if outdated or outcome.caption.signed:
            title = tr("Outdated: {name}", name=title) if outdated else tr("{name} (signed)", name=title)
        is_new = not result_layers(QgsProject.instance(), survey.key)
        publish(QgsProject.instance(), survey.key, title, outcome, faded=outdated)
        if self.is_covered and is_new:
            set_shown(QgsProject.instance(), survey.key, False)
        self._outdated = self._outdated | {survey.key} if outdated else self._outdated - {survey.key}

    def mark_outdated(self, survey: Survey, last: Record | None, degrees: bool) -> None:
        """Say on the map that a survey's results may no longer hold. With no record of them, take them away."""
        if survey.key not in self._outdated and result_layers(QgsProject.instance(), survey.key):
            self.write(survey, marked_outdated(last.shown(degrees)) if last else Outcome(), outdated=True)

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
        blank = not any(map(_is_drawn, project.mapLayers().values()))
        self.write(*self._shown)
        self.selection.watch()
        # An empty project has no system, or a default one, in which the points could not be picked.
        adopts, hidden = blank or not project.crs().isValid(), self._is_out_of_view()
        if any(map(_is_drawn, self.in_view())) and (self.wants_zoom or adopts or hidden):
            if adopts:
                project.setCrs(crs)
                self._canvas.setDestinationCrs(crs)
            self.wants_zoom = False
            self._zoom_later.start()

    def _is_out_of_view(self) -> bool:
        """Whether a point that was just added lies off the map, where it could not be picked."""
        layers = [layer for layer in self.in_view() if layer.customProperty(TABLE) in _PICKED]
        settings, before = self._canvas.mapSettings(), self._located
        self._located = {layer.id(): sum(point.hasGeometry() for point in layer.getFeatures()) for layer in layers}
        grown = [layer for layer in layers if layer.id() in before and self._located[layer.id()] > before[layer.id()]]
        extents = (settings.layerExtentToOutputExtent(layer, layer.extent()) for layer in grown)
        return not all(map(self._canvas.extent().contains, extents))

    def _zoom(self) -> None:
        layers = self.in_view()
        if layers and (extent := results_extent(layers, layers[0].crs())) is not None:
            self._canvas.setExtent(self._canvas.mapSettings().layerExtentToOutputExtent(layers[0], extent))
            self._canvas.refresh()
