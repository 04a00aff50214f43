"""A map of the results with its legend, drawn without a project or a canvas."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsLabelingEngineSettings,
    QgsMapRendererCustomPainterJob,
    QgsMapSettings,
    QgsRectangle,
    QgsRenderContext,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPointF, QRect, QRectF, QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter, QPen
from scipy.spatial import cKDTree

from ....core.i18n import tr
from ....core.jobs import Outcome
from ....core.outputs.field import BACKDROPS
from ....core.outputs.monitoring import LATEST
from ....core.verdicts import amount
from ...base.crs import GEOGRAPHIC
from ..features import crs_of, mapped, memory_layer
from .map_frame import LABEL_ROOM, Grid, draw_frame, draw_grid_lines, draw_north_arrow, draw_scale_bar, grid_of
from .systems import crs_name, unit_name

#: At this resolution the picture is as wide as the report's page, so the legend's centimetres are true on paper.
_WIDTH, _ROW, _DPI, _LEGEND_COLUMNS = 1500, 46, 217, 4
_MAP_WIDTH = _WIDTH - LABEL_ROOM
#: So many marks make a crowd, if each is within this share of the map's size from another.
_CROWD, _CROWDED_WITHIN = 4, 0.08


def results_extent(layers: list[QgsVectorLayer], crs: QgsCoordinateReferenceSystem) -> QgsRectangle | None:
    """The layers' extent, with room for labels. None if they hold no geometry."""
    extents = [layer.extent() for layer in layers if any(feature.hasGeometry() for feature in layer.getFeatures())]
    if not extents:
        return None
    left, right = min(box.xMinimum() for box in extents), max(box.xMaximum() for box in extents)
    bottom, top = min(box.yMinimum() for box in extents), max(box.yMaximum() for box in extents)
    room = max(0.14 * max(right - left, top - bottom), 2e-4 if crs.isGeographic() else 20)
    # The label of the largest movement is large, and must find room away from its arrow.
    aside, above = (2, 1.7) if any("largest" in layer.fields().names() for layer in layers) else (1, 1)
    return QgsRectangle(left - aside * room, bottom - above * room, right + aside * room, top + above * room)


def map_image(outcome: Outcome, degrees: bool = False, shape: float = 0.9) -> QImage | None:
    """The picture of `draw_map` alone."""
    drawn = draw_map(outcome, degrees, shape)
    return drawn[0] if drawn else None


def draw_inset(outcome: Outcome, degrees: bool) -> QImage | None:
    """The crowded part of a map of movements, enlarged. None if no part is."""
    drawn = draw_map(outcome, degrees, 0.0, is_inset=True)
    return drawn[0] if drawn else None


def _crowded(outcome: Outcome, crs: QgsCoordinateReferenceSystem, whole: QgsRectangle) -> QgsRectangle | None:
    """The extent of the marks that stand too close to be read, if enlarging it would help."""
    if not (latest := outcome.tables.get(LATEST.key)):
        return None
    projection, size = outcome.request.projection, max(whole.width(), whole.height())
    place = np.column_stack(projection.from_geographic(*latest.place.T)) if projection else latest.place
    place = place[np.isfinite(place).all(axis=1)]
    if len(place) < _CROWD:
        return None
    close = cKDTree(place).query(place, 2)[0][:, 1] < _CROWDED_WITHIN * size
    if close.sum() < _CROWD:
        return None
    # A few marks that stand together far away are no part of the crowd.
    gap = np.linalg.norm(place - np.median(place[close], axis=0), axis=1)
    inside = place[close & (gap <= 3 * np.median(gap[close]))]
    low, high = inside.min(axis=0), inside.max(axis=0)
    room = max(0.14 * float(np.max(high - low)), 2e-5 if crs.isGeographic() else 2.0)
    extent = QgsRectangle(*(low - room), *(high + room))
    return extent if max(extent.width(), extent.height()) < 0.7 * size else None


def draw_map(outcome: Outcome, degrees: bool, shape: float, is_inset: bool = False) -> tuple[QImage, str] | None:
    """A picture that is ``shape`` times as high as it is wide, legend included, and what its grid and its north are.

    None if there is nothing to draw. One that ``is_inset`` shows only the crowded part.
    """
    # Without a projection, the places of the tables are longitudes and latitudes, unless the frame is local.
    crs = (
        crs_of(outcome) if outcome.request.projection or outcome.is_local else QgsCoordinateReferenceSystem(GEOGRAPHIC)
    )
    layers = [memory_layer(table, crs, outcome.request.projection, degrees) for table in mapped(outcome)]
    extent = results_extent(
        [layer for layer, table in zip(layers, mapped(outcome)) if table.spec.key not in BACKDROPS], crs
    )
    inset = None if extent is None else _crowded(outcome, crs, extent)
    if (extent := inset if is_inset else extent) is None:
        return None
    settings = _map_settings(layers, crs, extent)
    if is_inset:  # it takes the shape of what it shows
        shape = float(np.clip(0.15 + settings.extent().height() / settings.extent().width(), 0.45, 1.1))
    entries = list({label: symbol for layer in layers for label, symbol in _legend_entries(layer, settings)}.items())
    below = LABEL_ROOM + _ROW * math.ceil(len(entries) / _LEGEND_COLUMNS) + 10
    height = max(round(shape * _WIDTH) - below, _WIDTH // 4)
    settings.setOutputSize(QSize(_MAP_WIDTH, height))
    variables = QgsExpressionContext()
    variables.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(variables)

    grid, convergence = grid_of(settings, crs), _convergence(outcome, extent)
    image = _blank(_WIDTH, height + below)
    painter = QPainter(image)
    try:
        font = QFont()
        font.setPixelSize(21)
        painter.setFont(font)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _draw_legend(painter, entries, height + LABEL_ROOM + 6)
        painter.translate(LABEL_ROOM, 0)
        painter.drawImage(0, 0, _rendered(settings, grid))
        if inset is not None and not is_inset:
            _draw_outline(painter, settings, settings.layerExtentToOutputExtent(layers[0], inset))
        draw_frame(painter, grid, _MAP_WIDTH, height)
        draw_scale_bar(painter, settings)
        draw_north_arrow(painter, _MAP_WIDTH, convergence or 0.0)
    finally:
        painter.end()
    return image, _caption(crs, convergence, degrees)


def _map_settings(
    layers: list[QgsVectorLayer], crs: QgsCoordinateReferenceSystem, extent: QgsRectangle
) -> QgsMapSettings:
    settings = QgsMapSettings()
    settings.setOutputSize(QSize(_MAP_WIDTH, _MAP_WIDTH))
    settings.setOutputDpi(_DPI)
    labelling = settings.labelingEngineSettings()
    labelling.setFlag(QgsLabelingEngineSettings.Flag.UsePartialCandidates, False)  # the frame must cut no label
    settings.setLabelingEngineSettings(labelling)
    settings.setLayers(layers)
    settings.setDestinationCrs(crs)
    settings.setExtent(extent)
    if crs.isGeographic():
        # Degrees would stretch the map, and with it every azimuth. Mercator keeps angles.
        settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3395"))
        settings.setExtent(settings.layerExtentToOutputExtent(layers[0], extent))
    return settings


def _convergence(outcome: Outcome, extent: QgsRectangle) -> float | None:
    """The meridian convergence at the map's centre, in radians. None where it has none, as in a geographic system."""
    if (projection := outcome.request.projection) is None:
        return None
    centre = projection.to_geographic(np.array([extent.center().x()]), np.array([extent.center().y()]))
    convergence = float(projection.convergence(*centre)[0])
    return None if math.isnan(convergence) else convergence


def _caption(crs: QgsCoordinateReferenceSystem, convergence: float | None, degrees: bool) -> str:
    if not crs.isValid():
        return tr("Grid: the local frame, in metres. N marks its north.")
    system, unit = crs.authid() or crs_name(crs), unit_name(crs)
    if crs.isGeographic():
        text = tr("Grid: longitude and latitude in {system}, in {unit}.", system=system, unit=unit)
        return text + " " + tr("N marks true north.")
    text = tr("Grid: {system}, in {unit}.", system=system, unit=unit)
    if convergence is None:
        return text + " " + tr("N marks grid north.")
    angle = amount(convergence, "gon", "+.2f", None, degrees)
    return text + " " + tr("N marks true north: the meridian convergence is {angle} at the centre.", angle=angle)


def _blank(width: int, height: int) -> QImage:
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDotsPerMeterX(round(_DPI / 0.0254))
    image.setDotsPerMeterY(round(_DPI / 0.0254))
    image.fill(QColor("white"))
    return image


def _rendered(settings: QgsMapSettings, grid: Grid) -> QImage:
    """The layers and the grid's lines, on a picture of their own so that no symbol spills past the frame."""
    image = _blank(_MAP_WIDTH, settings.outputSize().height())
    painter = QPainter(image)
    try:
        QgsMapRendererCustomPainterJob(settings, painter).renderSynchronously()
        draw_grid_lines(painter, grid, image.width(), image.height())
    finally:
        painter.end()
    return image


def _draw_outline(painter: QPainter, settings: QgsMapSettings, extent: QgsRectangle) -> None:
    """That of the inset."""
    corners = ((extent.xMinimum(), extent.yMaximum()), (extent.xMaximum(), extent.yMinimum()))
    outline = QRectF(*(settings.mapToPixel().transform(*corner).toQPointF() for corner in corners))
    painter.setPen(QPen(QColor("#555555"), 2, Qt.PenStyle.DashLine))
    painter.drawRect(outline)
    painter.drawText(outline.topLeft() + QPointF(0, -6), tr("Inset"))


def _draw_legend(painter: QPainter, entries: list[tuple[str, QgsSymbol]], top: int) -> None:
    rows, column = math.ceil(len(entries) / _LEGEND_COLUMNS), _WIDTH // _LEGEND_COLUMNS
    for index, (label, symbol) in enumerate(entries):
        painter.save()
        painter.translate(10 + index // rows * column, top + index % rows * _ROW)
        painter.drawText(QRect(75, 0, column - 80, _ROW), Qt.AlignmentFlag.AlignVCenter, label)
        symbol.drawPreviewIcon(painter, QSize(70, _ROW), QgsRenderContext.fromQPainter(painter))
        painter.restore()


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
