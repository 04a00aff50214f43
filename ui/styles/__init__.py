"""Styles of the result layers. They hold only QGIS expressions, so an exported style works without the plugin."""

from __future__ import annotations

from qgis.core import QgsEditorWidgetSetup, QgsVectorLayer

from ...core.i18n import language
from ...core.outputs import OutputTable, Shape
from . import comparison, deflection, levelling, monitoring, network
from .levelling import style_coefficients
from .symbols import plain_style

__all__ = ["style_coefficients", "style_layer", "style_signature"]

_STYLES = {**deflection.STYLES, **levelling.STYLES, **network.STYLES, **monitoring.STYLES, **comparison.STYLES}


def style_signature(table: OutputTable, degrees: bool) -> str:
    """A text that changes when the table needs another style."""
    scale = _STYLES[table.spec.key][0](table) if table.spec.key in _STYLES else 0
    return f"{scale} {degrees} {language()}"


def style_layer(layer: QgsVectorLayer, table: OutputTable, degrees: bool = False) -> None:
    """Give a layer that holds the table its aliases, precision, symbols and labels."""
    for field in table.spec.fields:
        index = layer.fields().indexOf(field.name)
        layer.setFieldAlias(index, field.heading())
        if field.kind is float:
            limits = {"Min": -1e15, "Max": 1e15, "Precision": field.digits, "AllowNull": True, "Style": "SpinBox"}
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("Range", limits))
    if table.spec.key in _STYLES:
        scale_of, style = _STYLES[table.spec.key]
        style(layer, scale_of(table), degrees)
    elif table.spec.shape is not Shape.NONE:
        plain_style(layer, table.spec.shape)
    layer.triggerRepaint()
