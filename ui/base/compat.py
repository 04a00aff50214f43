"""The differences between QGIS 3.22 and QGIS 4."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    Qgis,
    QgsDateTimeRange,
    QgsField,
    QgsInterval,
    QgsTemporalNavigationObject,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QTime, QVariant
from qgis.PyQt.QtWidgets import QDockWidget

#: What a shapefile's field can hold.
LONGEST_TEXT = 254


def make_field(name: str, kind: type) -> QgsField:
    """A field of text, integers or reals, wide enough for a shapefile to keep every digit."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        types = {str: QMetaType.Type.QString, int: QMetaType.Type.Int, float: QMetaType.Type.Double}
    else:
        types = {str: QVariant.String, int: QVariant.Int, float: QVariant.Double}
    length, precision = {str: (LONGEST_TEXT, 0), int: (9, 0), float: (24, 15)}[kind]
    return QgsField(name, types[kind], len=length, prec=precision)


def follow_time(layer: QgsVectorLayer, start: str, end: str) -> None:
    """Let QGIS's time controller know from when to when each feature holds, by two expressions."""
    properties = layer.temporalProperties()
    properties.setMode(Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
    properties.setStartExpression(start)
    properties.setEndExpression(end)
    properties.setIsActive(True)


def animate(canvas: Any, periods: Sequence[tuple[str, str]]) -> bool:
    """Open the map's time controller, with a frame from each first day to its last. False if it has none."""
    if not isinstance(controller := canvas.temporalController(), QgsTemporalNavigationObject):
        return False
    days = [
        [QDateTime(QDate.fromString(day, Qt.DateFormat.ISODate), QTime(0, 0), Qt.TimeSpec.UTC) for day in own]
        for own in periods
    ]
    modes = getattr(Qgis, "TemporalNavigationMode", None) or QgsTemporalNavigationObject.NavigationMode
    units = getattr(Qgis, "TemporalUnit", None)
    irregular = units.IrregularStep if units else QgsUnitTypes.TemporalUnit.TemporalIrregularStep
    for panel in canvas.window().findChildren(QDockWidget, "Temporal Controller"):
        panel.show()
    controller.setNavigationMode(modes.Animated)
    controller.setTemporalExtents(QgsDateTimeRange(days[0][0], days[-1][1]))
    controller.setAvailableTemporalRanges([QgsDateTimeRange(start, end, True, False) for start, end in days])
    controller.setFrameDuration(QgsInterval(1, irregular))
    controller.setCurrentFrameNumber(0)
    return True


def plain_value(value: Any) -> Any:
    """An attribute with None for NULL, which is a QVariant under Qt 5, and with text for a date."""
    if isinstance(value, (QDate, QDateTime)):
        return value.toString(Qt.DateFormat.ISODate)
    return None if isinstance(value, QVariant) else value
