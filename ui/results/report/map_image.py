"""A map of the results with its legend, drawn without a project or a canvas."""

from __future__ import annotations

import math

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDistanceArea,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererCustomPainterJob,
    QgsMapSettings,
    QgsPointXY,
    QgsRectangle,
    QgsRenderContext,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRect, QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter, QPen

from ....core.i18n import number
from ....core.jobs import Outcome
from ....core.outputs.field import BACKDROPS
from ..features import crs_of, mapped, memory_layer

#: At this resolution the picture is as wide as the report's page, so the legend's centimetres are true on paper.
_WIDTH, _ROW, _DPI, _LEGEND_COLUMNS = 1500, 46, 217, 4


def results_extent(layers: list[QgsVectorLayer], crs: QgsCoordinateReferenceSystem) -> QgsRectangle | None:
    """The layers' extent, with room for labels. None if they hold no geometry."""
    extents = [layer.extent() for layer in layers if any(feature.hasGeometry() for feature in layer.getFeatures())]
    if not extents:
        return None
    left, right = min(box.xMinimum() for box in extents), max(box.xMaximum() for box in extents)
    bottom, top = min(box.yMinimum() for box in extents), max(box.yMaximum() for box in extents)
    room = max(0.14 * max(right - left, top - bottom), 2e-4 if crs.isGeographic() else 20)
    return QgsRectangle(left - room, bottom - room, right + room, top + room)


def map_image(outcome: Outcome, degrees: bool = False, shape: float = 0.9) -> QImage | None:
    """A picture that is ``shape`` times as high as it is wide, legend included. None if there is nothing to draw."""
    crs = crs_of(outcome)
    layers = [memory_layer(table, crs, outcome.request.projection, degrees) for table in mapped(outcome)]
    extent = results_extent(
        [layer for layer, table in zip(layers, mapped(outcome)) if table.spec.key not in BACKDROPS], crs
    )
    if extent is None:
        return None
    settings = QgsMapSettings()
    settings.setOutputSize(QSize(_WIDTH, _WIDTH))
    settings.setOutputDpi(_DPI)
    settings.setLayers(layers)
    settings.setDestinationCrs(crs)
    settings.setExtent(extent)
    if crs.isGeographic():
        # Degrees would stretch the map, and with it every azimuth. Mercator keeps angles.
        settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3395"))
        settings.setExtent(settings.layerExtentToOutputExtent(layers[0], extent))
    entries = list({label: symbol for layer in layers for label, symbol in _legend_entries(layer, settings)}.items())
    rows, column = math.ceil(len(entries) / _LEGEND_COLUMNS), _WIDTH // _LEGEND_COLUMNS
    height = max(round(shape * _WIDTH) - _ROW * rows - 20, _WIDTH // 4)
    settings.setOutputSize(QSize(_WIDTH, height))
    variables = QgsExpressionContext()
    variables.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(variables)
    image = QImage(_WIDTH, height + _ROW * rows + 20, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDotsPerMeterX(round(_DPI / 0.0254))
    image.setDotsPerMeterY(round(_DPI / 0.0254))
    image.fill(QColor("white"))
    painter = QPainter(image)
    try:
        QgsMapRendererCustomPainterJob(settings, painter).renderSynchronously()
        painter.fillRect(0, height, _WIDTH, image.height(), QColor("white"))
        font = QFont()
        font.setPixelSize(21)
        painter.setFont(font)
        painter.setPen(QColor("#999999"))
        painter.drawRect(0, 0, _WIDTH - 1, height)
        _draw_scale_bar(painter, settings)
        for index, (label, symbol) in enumerate(entries):
            painter.save()
            painter.translate(10 + index // rows * column, height + 14 + index % rows * _ROW)
            painter.drawText(QRect(75, 0, column - 80, _ROW), Qt.AlignmentFlag.AlignVCenter, label)
            symbol.drawPreviewIcon(painter, QSize(70, _ROW), QgsRenderContext.fromQPainter(painter))
            painter.restore()
    finally:
        painter.end()
    return image


def _legend_entries(layer: QgsVectorLayer, settings: QgsMapSettings) -> list[tuple[str, QgsSymbol]]:
    """The symbols that the layer really uses."""
    renderer, context = layer.renderer().clone(), QgsRenderContext.fromMapSettings(settings)
    used = set()
    renderer.startRender(context, layer.fields())
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        used |= renderer.legendKeysForFeature(feature, context)
    renderer.stopRender(context)
    items = [item for item in renderer.legendSymbolItems() if item.ruleKey() in used and item.symbol()]
    return [(item.label() or layer.name(), item.symbol().clone()) for item in items]


def _draw_scale_bar(painter: QPainter, settings: QgsMapSettings) -> None:
    measure = QgsDistanceArea()
    measure.setSourceCrs(settings.destinationCrs(), settings.transformContext())
    measure.setEllipsoid("EPSG:7019")
    centre = settings.visibleExtent().center()
    per_pixel = (
        measure.measureLine(centre, QgsPointXY(centre.x() + 100 * settings.mapUnitsPerPixel(), centre.y())) / 100
    )
    decade = 10 ** math.floor(math.log10(300 * per_pixel))
    length = max(step * decade for step in (1, 2, 5) if step * decade <= 300 * per_pixel)
    height = settings.outputSize().height()
    painter.setPen(QPen(QColor("black"), 4))
    painter.drawLine(30, height - 30, 30 + round(length / per_pixel), height - 30)
    text = f"{number(length, 'g')} m" if length < 1000 else f"{number(length / 1000, 'g')} km"
    painter.drawText(30, height - 42, text)
