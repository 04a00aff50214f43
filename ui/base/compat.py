"""The differences between QGIS 3.22 and QGIS 4."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsField
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QVariant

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


def plain_value(value: Any) -> Any:
    """An attribute with None for NULL, which is a QVariant under Qt 5, and with text for a date."""
    if isinstance(value, (QDate, QDateTime)):
        return value.toString(Qt.DateFormat.ISODate)
    return None if isinstance(value, QVariant) else value
