"""Building blocks of the styles. Sizes are in millimetres, so symbols read the same at any map scale."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsEllipseSymbolLayer,
    QgsExpression,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSimpleLineCallout,
    QgsSimpleMarkerSymbolLayer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.i18n import language, number, tr
from ...core.outputs import OutputTable, Shape
from ...core.outputs.colours import GREEN, INK, ORANGE
from ...core.outputs.table import shown_unit
from ...core.records import Array

# Okabe and Ito's colours, which colour-blind readers tell apart.
UNCHECKED, SUSPECT = "#e6c700", ORANGE
#: ColorBrewer's RdBu, from blue for negative to red for positive.
DIVERGING = ("#2166ac", "#67a9cf", "#d1e5f0", "#fddbc7", "#ef8a62", "#b2182b")

#: The bearing of true north on the map, in degrees.
NORTH = (
    """coalesce(try(degrees(azimuth(transform(make_point("lon", "lat"), 'EPSG:4326', @map_crs), """
    """transform(make_point("lon", "lat" + 0.0001), 'EPSG:4326', @map_crs)))), 0)"""
)

#: The bearing of the layer's own north on the map, in degrees.
GRID_NORTH = (
    "coalesce(try(degrees(azimuth(transform($geometry, @layer_crs, @map_crs), "
    "transform(translate($geometry, 0, 0.0001), @layer_crs, @map_crs)))), 0)"
)

#: A table's scale, such as its largest value, and the function that styles its layer for that scale.
Style = tuple[Callable[[OutputTable], Any], Callable[[QgsVectorLayer, Any, bool], None]]

_PROPERTIES = {
    "size": QgsSymbolLayer.Property.PropertySize,
    "width": QgsSymbolLayer.Property.PropertyWidth,
    "height": QgsSymbolLayer.Property.PropertyHeight,
    "angle": QgsSymbolLayer.Property.PropertyAngle,
    "offset": QgsSymbolLayer.Property.PropertyOffset,
    "enabled": QgsSymbolLayer.Property.PropertyLayerEnabled,
    "fill": QgsSymbolLayer.Property.PropertyFillColor,
}


def round_up(values: Array, least: float) -> float:
    """The first of 1, 1.5, 2, 3, 4.5, 6 times a power of ten that holds all the values."""
    largest = float(np.max(np.abs(values[np.isfinite(values)]), initial=least))
    decade = 10.0 ** math.floor(math.log10(largest))
    return round(next(step for step in (1, 1.5, 2, 3, 4.5, 6, 10) if step * decade >= largest * (1 - 1e-9)) * decade, 9)


def per_centimetre(full_scale: float, length: float) -> str:
    """The legend of symbols that draw ``full_scale`` millimetres so long."""
    return f"1 cm = {number(10 * full_scale / length, '.3g')} mm"


def translucent(colour: str, alpha: int) -> str:
    """A colour as symbol properties take it."""
    return ",".join(map(str, (*QColor(colour).getRgb()[:3], alpha)))


def _driven(layer: QgsSymbolLayer, expressions: dict[str, str]) -> QgsSymbolLayer:
    for name, expression in expressions.items():
        layer.setDataDefinedProperty(_PROPERTIES[name], QgsProperty.fromExpression(expression))
    return layer


def marker(
    shape: str, diameter: float, colour: str, outline: str = INK, turn: float = 0, **expressions: str
) -> QgsSymbolLayer:
    """A simple marker, some of whose properties follow expressions."""
    properties = {
        "name": shape,
        "size": diameter,
        "color": colour,
        "outline_color": outline,
        "outline_width": 0.25,
        "angle": turn,
    }
    return _driven(
        QgsSimpleMarkerSymbolLayer.create({key: str(value) for key, value in properties.items()}), expressions
    )


def figure(shape: str, size: tuple[float, float], colour: str, outline: str, **expressions: str) -> QgsSymbolLayer:
    """An ellipse or a rectangle of a width and height."""
    properties = {
        "symbol_name": shape,
        "symbol_width": size[0],
        "symbol_height": size[1],
        "color": colour,
        "outline_color": outline,
        "outline_width": 0.2,
    }
    return _driven(QgsEllipseSymbolLayer.create({key: str(value) for key, value in properties.items()}), expressions)


def arrow(length: str, bearing: str, colour: str, fill: str, weight: float) -> list[QgsSymbolLayer]:
    """The shaft and the head of an arrow from a point. Its length, and its bearing in degrees, are expressions."""
    heading, middle, tip = f"{bearing} - 90", f"array({length} / 2, 0)", f"array({length} + {weight}, 0)"
    return [
        figure("rectangle", (4, weight), fill, colour, width=length, angle=heading, offset=middle),
        marker("filled_arrowhead", 2 + 3 * weight, fill, colour, angle=heading, offset=tip),
    ]


def markers(*layers: QgsSymbolLayer) -> QgsMarkerSymbol:
    """A marker symbol, from the bottom layer up."""
    symbol = QgsMarkerSymbol()
    symbol.deleteSymbolLayer(0)
    for layer in layers:
        symbol.appendSymbolLayer(layer)
    return symbol


def line(colour: str, width: float, dash: str = "solid") -> QgsLineSymbol:
    """A plain line."""
    return QgsLineSymbol.createSimple({"color": colour, "width": str(width), "line_style": dash})


def set_rules(layer: QgsVectorLayer, rules: Iterable[tuple[str, str, QgsSymbol]]) -> None:
    """Draw each feature by the rules it meets, each a legend label, a filter and a symbol."""
    root = QgsRuleBasedRenderer.Rule(None)
    for label, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def has_flag(keyword: str) -> str:
    """An expression: the feature has this keyword."""
    return f"""(' ' || coalesce("flag", '') || ' ' LIKE '% {keyword} %')"""


def doubtful_lines() -> list[tuple[str, str, QgsSymbol]]:
    """Rules that highlight the observations which nothing checks, and the suspect ones."""
    return [
        (tr("Unchecked"), '"unchecked" = 1', line(translucent(UNCHECKED, 70), 2.2)),
        (tr("Suspect"), has_flag("suspect"), line(translucent(SUSPECT, 70), 2.2)),
    ]


def amount(value: str, unit: str, digits: int, sigma: str = "", degrees: bool = False, signed: bool = True) -> str:
    """An expression that reads like “−20.7 ± 4.0 cc”, and is NULL where the field is."""
    shown, factor = shown_unit(unit, degrees)

    def digits_of(field: str) -> str:
        plain = f"""replace(format_number(abs("{field}") * {factor:.6g}, {digits}, 'en'), ',', '')"""
        return f"replace({plain}, '.', ',')" if language() == "fr" else plain

    sign = f"""if(round("{value}" * {factor:.6g}, {digits}) < 0, '−', '+') || """ if signed else ""
    spread = f" || ' ± ' || {digits_of(sigma)}" if sigma else ""
    return (
        f"""if("{value}" IS NULL, NULL, {sign}{digits_of(value)}{spread} || '{"" if shown == "″" else " "}{shown}')"""
    )


def set_labels(
    layer: QgsVectorLayer,
    expression: str,
    colour: str = INK,
    distance: float = 2.0,
    along: str = "",
    priority: int = 5,
    bold: bool = False,
) -> None:
    """Label features with a white halo: around a point, or beside the line that the expression ``along`` gives."""
    text = QgsTextFormat()
    font = text.font()
    font.setBold(bold)
    text.setFont(font)
    text.setSize(8.5)
    text.setColor(QColor(colour))
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.8)
    settings = QgsPalLayerSettings()
    settings.setFormat(text)
    settings.fieldName, settings.isExpression, settings.dist, settings.priority = expression, True, distance, priority
    if not along:
        _beside_its_point(settings)
    else:
        settings.placement = QgsPalLayerSettings.Placement.Line
        settings.geometryGenerator, settings.geometryGeneratorEnabled = along, True
        settings.geometryGeneratorType = QgsWkbTypes.GeometryType.LineGeometry
        settings.lineSettings().setOverrunDistance(20)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def _beside_its_point(settings: QgsPalLayerSettings) -> None:
    """Level with its point if there is room, and tied to it, so that no label reads as that of the next mark."""
    settings.placement = QgsPalLayerSettings.Placement.OrderedPositionsAroundPoint
    order = QgsProperty.fromValue("R,L,TR,BR,TL,BL,T,B")
    settings.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.PredefinedPositionOrder, order)
    leader = QgsSimpleLineCallout()
    leader.setLineSymbol(line(INK, 0.2))
    leader.setOffsetFromAnchor(1.5)
    leader.setEnabled(True)
    settings.setCallout(leader)


def plain_style(layer: QgsVectorLayer, shape: Shape) -> None:
    """For tables that need nothing special."""
    if shape is Shape.LINE:
        layer.renderer().setSymbol(line(GREEN, 0.4))
    else:
        layer.renderer().setSymbol(markers(marker("circle", 2.4, "white")))
        set_labels(layer, '"id"')


#: An expression: the mark is a turning point, which a level numbered and which has no place of its own.
TURNING = f"""({has_flag("placed")} AND regexp_match("id", '^[0-9]+$'))"""


def name_label() -> str:
    """An expression for a mark's name, which says so if Aplomb had to guess where the mark is."""
    guessed = QgsExpression.quotedString(f" ({tr('place guessed')})")
    return f"""concat("id", if({has_flag("placed")}, {guessed}, ''))"""
