"""Map tools. They snap to the tab's own points, so they hold no layer and outlive the removal of any."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from enum import Enum
from typing import Callable

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsProject, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.records import Array, Located
from ..base.crs import projection_of

_SNAP_PIXELS, _DRAG_PIXELS = 14, 5
_HOVER, _CHOSEN = QColor(255, 0, 255), QColor(0, 160, 230)


class PickTool(QgsMapTool):
    """Snaps to ``points()``. Esc leaves the tool. A right click drops what is half done, or else leaves it too."""

    hint = pyqtSignal(str)

    def __init__(
        self, canvas: QgsMapCanvas, points: Callable[[], Located | None], is_local: Callable[[], bool] = lambda: False
    ) -> None:
        """Points in a local frame are drawn at their own coordinates, whatever the map's system."""
        super().__init__(canvas)
        self._points, self._is_local = points, is_local
        self._known: tuple[object, object, Array] = None, None, np.empty((0, 2))
        self._bands: dict[str, QgsRubberBand] = {}
        self.setCursor(Qt.CursorShape.CrossCursor)

    def instruction(self) -> str:
        """What to do next."""
        raise NotImplementedError

    def cancel(self) -> bool:
        """Drop what is half done. False if nothing was."""
        return False

    def activate(self) -> None:
        super().activate()
        self.canvas().setFocus()
        self.hint.emit(self.instruction())

    def deactivate(self) -> None:
        self.cancel()
        for band in self._bands.values():
            self.canvas().scene().removeItem(band)
        self._bands.clear()
        self.hint.emit("")
        super().deactivate()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.canvas().unsetMapTool(self)

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        near = self.snap(event)
        self.ring("hover", [] if near is None else [near], _HOVER)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self._step_back()
        elif event.button() == Qt.MouseButton.LeftButton:
            self.clicked(event)

    def clicked(self, event: QgsMapMouseEvent) -> None:
        """The left button was released."""
        raise NotImplementedError

    def positions(self) -> Array:
        """The points in the map's coordinates."""
        points, crs = self._points(), self.canvas().mapSettings().destinationCrs()
        if points is not self._known[0] or crs != self._known[1]:
            found = np.empty((0, 2))
            if points is not None and self._is_local():
                found = np.column_stack([points.longitude, points.latitude])
            elif points is not None and crs.isValid():
                try:
                    projection = projection_of(crs, QgsProject.instance().transformContext())
                    found = np.column_stack(projection.from_geographic(points.longitude, points.latitude))
                except InputError as error:
                    self.hint.emit(str(error))
            self._known = points, crs, found
        return self._known[2]

    def snap(self, event: QgsMapMouseEvent) -> int | None:
        """The row of the point under the mouse."""
        here = event.originalMapPoint()
        distance = np.nan_to_num(np.hypot(*(self.positions() - [here.x(), here.y()]).T), nan=np.inf)
        return int(np.argmin(distance)) if (distance <= _SNAP_PIXELS * self.canvas().mapUnitsPerPixel()).any() else None

    def ring(self, name: str, rows: Iterable[int], colour: QColor) -> None:
        """Circle some points."""
        places = [QgsPointXY(*place) for place in self.positions()[list(rows)].tolist() if not np.isnan(place[0])]
        self.draw(name, QgsGeometry.fromMultiPointXY(places), colour)

    def draw(self, name: str, geometry: QgsGeometry, colour: QColor = _CHOSEN) -> None:
        """Show a temporary shape in place of the last one of that name."""
        if name not in self._bands:
            band = self._bands[name] = QgsRubberBand(self.canvas(), QgsWkbTypes.GeometryType.LineGeometry)
            band.setStrokeColor(colour)
            band.setFillColor(QColor(*colour.getRgb()[:3], 35))
            band.setWidth(2)
            band.setIcon(QgsRubberBand.IconType.ICON_CIRCLE)
            band.setIconSize(24)
        self._bands[name].setToGeometry(geometry, None)

    def _step_back(self) -> None:
        if self.cancel():
            self.hint.emit(self.instruction())
        else:
            self.canvas().unsetMapTool(self)


class PairTool(PickTool):
    """One point, then another."""

    picked = pyqtSignal(str, str)
    _first: tuple[str, QgsPointXY] | None = None

    def instruction(self) -> str:
        if not len(self.positions()):
            return tr("There is no point to click yet. Choose a layer, or type points.")
        if self._first:
            return tr("From {name}: click the target. A right click cancels.", name=self._first[0])
        return tr("Click the station, then the target. Esc stops.")

    def cancel(self) -> bool:
        pending, self._first = self._first is not None, None
        if pending:
            self.draw("first", QgsGeometry())
            self.draw("line", QgsGeometry())
        return pending

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        super().canvasMoveEvent(event)
        if self._first:
            self.draw("line", QgsGeometry.fromPolylineXY([self._first[1], event.originalMapPoint()]))

    def clicked(self, event: QgsMapMouseEvent) -> None:
        row, points = self.snap(event), self._points()
        if row is None or points is None:
            return
        if self._first is None:
            self._first = points.id[row], QgsPointXY(*self.positions()[row])
            self.ring("first", [row], _CHOSEN)
        elif points.id[row] != self._first[0]:
            self.picked.emit(self._first[0], points.id[row])
            self.cancel()
        self.hint.emit(self.instruction())


class Behaviour(Enum):
    """What a click or a box does to a selection, as in QGIS's own tools."""

    REPLACE = 0
    ADD = 1
    REMOVE = 2

    @classmethod
    def of(cls, event: QgsMapMouseEvent) -> Behaviour:
        """Shift adds, and Ctrl removes."""
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            return cls.REMOVE
        return cls.ADD if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else cls.REPLACE


class SelectTool(PickTool):
    """Clicks and boxes. ``selected`` gives the rows hit and a `Behaviour`; ``chosen()`` are the rows to highlight."""

    selected = pyqtSignal(list, object)

    def __init__(
        self, canvas: QgsMapCanvas, points: Callable[[], Located | None], chosen: Callable[[], list[int]]
    ) -> None:
        super().__init__(canvas, points)
        self._chosen = chosen
        self._pressed: QPoint | None = None

    def instruction(self) -> str:
        return tr("Drag a box around the gravity points. Shift adds, Ctrl removes, Esc stops.")

    def activate(self) -> None:
        super().activate()
        self.highlight()

    def highlight(self) -> None:
        """Circle the points chosen."""
        if self.isActive():
            self.ring("chosen", self._chosen(), _CHOSEN)

    def cancel(self) -> bool:
        pending, self._pressed = self._pressed is not None, None
        if pending:
            self.draw("box", QgsGeometry())
        return pending

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed = event.originalPixelPoint()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        super().canvasMoveEvent(event)
        if box := self._box(event):
            self.draw("box", box)

    def clicked(self, event: QgsMapMouseEvent) -> None:
        box, near = self._box(event), self.snap(event)
        if not self.cancel():
            return
        rows = [] if near is None else [near]
        if box:
            bounds, (x, y) = box.boundingBox(), self.positions().T
            around = (
                (x >= bounds.xMinimum())
                & (x <= bounds.xMaximum())
                & (y >= bounds.yMinimum())
                & (y <= bounds.yMaximum())
            )
            rows = [row for row in np.flatnonzero(around).tolist() if box.contains(QgsPointXY(x[row], y[row]))]
        if rows:
            self.selected.emit(rows, Behaviour.of(event))

    def _box(self, event: QgsMapMouseEvent) -> QgsGeometry | None:
        """The box dragged, which is turned on a rotated map."""
        first, last = self._pressed, event.originalPixelPoint()
        if first is None or (last - first).manhattanLength() < _DRAG_PIXELS:
            return None
        corners = (first, QPoint(last.x(), first.y()), last, QPoint(first.x(), last.y()))
        return QgsGeometry.fromPolygonXY([[self.toMapCoordinates(corner) for corner in corners]])


class PlaceTool(PickTool):
    """One click anywhere. ``placed`` gives the map position, and the row of the point snapped to, or −1."""

    placed = pyqtSignal(QgsPointXY, int)

    def __init__(self, canvas: QgsMapCanvas, points: Callable[[], Located | None], advice: str) -> None:
        super().__init__(canvas, points)
        self._advice = advice

    def instruction(self) -> str:
        return self._advice

    def clicked(self, event: QgsMapMouseEvent) -> None:
        row = self.snap(event)
        self.placed.emit(
            event.snapPoint() if row is None else QgsPointXY(*self.positions()[row]), -1 if row is None else row
        )
        self.canvas().unsetMapTool(self)


class PointTool(PickTool):
    """One point at a time. ``picked`` gives its name, and ``chosen()`` are the names to circle."""

    picked = pyqtSignal(str)

    def __init__(
        self,
        canvas: QgsMapCanvas,
        points: Callable[[], Located | None],
        is_local: Callable[[], bool],
        advice: str,
        chosen: Callable[[], Collection[str]] = tuple,
    ) -> None:
        super().__init__(canvas, points, is_local)
        self._advice, self._chosen = advice, chosen

    def instruction(self) -> str:
        return self._advice if len(self.positions()) else tr("No point has coordinates, so there is none to click.")

    def activate(self) -> None:
        super().activate()
        self.highlight()

    def highlight(self) -> None:
        """Circle the points chosen."""
        if self.isActive() and (points := self._points()) and len(self.positions()):
            self.ring("chosen", np.flatnonzero(np.isin(points.id, list(self._chosen()))), _CHOSEN)

    def clicked(self, event: QgsMapMouseEvent) -> None:
        if (row := self.snap(event)) is not None and (points := self._points()):
            self.picked.emit(points.id[row])
            self.highlight()


class LineTool(PickTool):
    """A click for each vertex, on a point or anywhere.

    A right click ends the line, and ``drawn`` gives its vertices.
    """

    drawn = pyqtSignal(list)
    _vertices: tuple[QgsPointXY, ...] = ()

    def instruction(self) -> str:
        return tr("Click along the crest, with downstream on your right. A right click ends the line.")

    def cancel(self) -> bool:
        self._vertices = ()
        return False

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        super().canvasMoveEvent(event)
        if self._vertices:
            self.draw("line", QgsGeometry.fromPolylineXY([*self._vertices, event.originalMapPoint()]))

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton and len(self._vertices) > 1:
            self.drawn.emit(list(self._vertices))
        super().canvasReleaseEvent(event)

    def clicked(self, event: QgsMapMouseEvent) -> None:
        row = self.snap(event)
        self._vertices += (event.snapPoint() if row is None else QgsPointXY(*self.positions()[row]),)
