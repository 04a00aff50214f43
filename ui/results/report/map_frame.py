"""What lets a map be measured: its coordinate grid, its north arrow and its scale bar.

Each is drawn in the map's own pixels, whose origin is its top left corner.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsDistanceArea, QgsMapSettings, QgsPointXY
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF

from ....core.i18n import number

#: The room for the grid's labels, left of the map and below it.
LABEL_ROOM = 34
_LABEL_LENGTH, _WIDEST_MESH = 150, 380
_PLATE = QColor(255, 255, 255, 215)


@dataclass(frozen=True)
class Grid:
    """The label and the pixel of each line: the ``upright`` ones from the left, the ``level`` ones from the top."""

    upright: list[tuple[str, float]]
    level: list[tuple[str, float]]


def grid_of(settings: QgsMapSettings, crs: QgsCoordinateReferenceSystem) -> Grid:
    """Lines at round coordinates of ``crs``. It is the map's own, or a geographic one on a Mercator map."""
    to_map = QgsCoordinateTransform(crs, settings.destinationCrs(), settings.transformContext())
    from_map = QgsCoordinateTransform(settings.destinationCrs(), crs, settings.transformContext())
    shown, size = settings.visibleExtent(), settings.outputSize()
    low = from_map.transform(QgsPointXY(shown.xMinimum(), shown.yMinimum()))
    high = from_map.transform(QgsPointXY(shown.xMaximum(), shown.yMaximum()))
    centre = from_map.transform(shown.center())

    def pixel(x: float, y: float) -> QgsPointXY:
        return settings.mapToPixel().transform(to_map.transform(QgsPointXY(x, y)))

    # Two lines each way at least, so that a coordinate can be read between them.
    mesh = min(_WIDEST_MESH, size.height() / 2)
    across = _round_values(low.x(), high.x(), mesh / size.width())
    upwards = _round_values(low.y(), high.y(), mesh / size.height())
    return Grid(
        [(label, pixel(x, centre.y()).x()) for label, x in across],
        [(label, pixel(centre.x(), y).y()) for label, y in upwards],
    )


def _round_values(low: float, high: float, share: float) -> list[tuple[str, float]]:
    """Round values and their labels, at most ``share`` of the range apart."""
    if not high > low:
        return []
    step = _round_down((high - low) * share)
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    values = [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return [(number(value, f".{decimals}f"), value) for value in values]


def _round_down(value: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that does not exceed it."""
    decade = 10.0 ** math.floor(math.log10(value))
    return max((step * decade for step in (2, 5) if step * decade <= value), default=decade)


def draw_grid_lines(painter: QPainter, grid: Grid, width: int, height: int) -> None:
    """Faint, so that the results stand out."""
    painter.setPen(QPen(QColor(0, 0, 0, 45), 1.5))
    for _, x in grid.upright:
        painter.drawLine(QLineF(x, 0, x, height))
    for _, y in grid.level:
        painter.drawLine(QLineF(0, y, width, y))


def draw_frame(painter: QPainter, grid: Grid, width: int, height: int) -> None:
    """The border, with the grid's labels below it and to its left."""
    painter.setPen(QPen(QColor("#777777"), 1.5))
    painter.drawRect(QRectF(0, 1, width - 1, height - 1))
    painter.save()
    painter.translate(0, height)
    _draw_labels(painter, grid.upright, width, 1)
    painter.rotate(-90)
    _draw_labels(painter, [(label, height - y) for label, y in grid.level], height, -1)
    painter.restore()


def _draw_labels(painter: QPainter, lines: list[tuple[str, float]], length: int, side: int) -> None:
    """Along the x axis, on one ``side`` of it. A label that would be cut, or touch the last one, is left out."""
    painter.setPen(QPen(QColor("#333333"), 1.5))
    free_from = -LABEL_ROOM / 2
    for label, place in lines:
        half = painter.fontMetrics().horizontalAdvance(label) / 2
        if place - half >= free_from and place + half <= length:
            painter.drawLine(QLineF(place, 0, place, 7 * side))
            box = QRectF(place - _LABEL_LENGTH, 6 if side > 0 else -LABEL_ROOM, 2 * _LABEL_LENGTH, LABEL_ROOM - 6)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, label)
            free_from = place + half + 12


def draw_north_arrow(painter: QPainter, width: int, convergence: float) -> None:
    """In the top right corner, towards true north, whose grid bearing is minus the ``convergence``, in radians."""
    painter.save()
    painter.translate(width - 85, 85)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(_PLATE)
    painter.drawEllipse(QPointF(0, 0), 72, 72)
    painter.rotate(-math.degrees(convergence))
    painter.setPen(QPen(QColor("black"), 2))
    for side, colour in ((-1, "black"), (1, "white")):
        painter.setBrush(QColor(colour))
        painter.drawPolygon(QPolygonF([QPointF(0, -34), QPointF(16 * side, 60), QPointF(0, 42)]))
    painter.translate(0, -54)
    painter.rotate(math.degrees(convergence))
    font = painter.font()
    font.setPixelSize(28)
    font.setBold(True)
    painter.setFont(font)
    painter.drawText(QRectF(-20, -20, 40, 40), Qt.AlignmentFlag.AlignCenter, "N")
    painter.restore()


def draw_scale_bar(painter: QPainter, settings: QgsMapSettings) -> None:
    """A round length on the ellipsoid or in a local frame, at the scale of the map's centre."""
    measure = QgsDistanceArea()
    measure.setSourceCrs(settings.destinationCrs(), settings.transformContext())
    measure.setEllipsoid("EPSG:7019" if settings.destinationCrs().isValid() else "NONE")
    centre = settings.visibleExtent().center()
    per_pixel = (
        measure.measureLine(centre, QgsPointXY(centre.x() + 100 * settings.mapUnitsPerPixel(), centre.y())) / 100
    )
    length, height = _round_down(300 * per_pixel), settings.outputSize().height()
    painter.setPen(QPen(QColor("black"), 4))
    painter.drawLine(30, height - 30, 30 + round(length / per_pixel), height - 30)
    text = f"{number(length, 'g')} m" if length < 1000 else f"{number(length / 1000, 'g')} km"
    painter.drawText(30, height - 42, text)
