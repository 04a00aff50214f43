"""The results' coordinate system, in words."""

from __future__ import annotations

import re

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsUnitTypes

from ....core.i18n import tr
from ....core.jobs import Outcome
from ..features import crs_of


def crs_used(outcome: Outcome) -> QgsCoordinateReferenceSystem:
    """That of the results, or an invalid one if no point has a place: a typed table takes the project's in any case."""
    placed = any(np.isfinite(table.place).any() for table in outcome.tables.values())
    return crs_of(outcome) if placed else QgsCoordinateReferenceSystem()


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    """Its name and its code. One that has no code is given by its definition."""
    if not crs.isValid():
        return tr("none, the points are not placed on the Earth")
    if crs.authid() and not crs.authid().startswith("USER:"):
        return f"{crs.description()} ({crs.authid()})"
    name = crs.description()
    return str(crs.toProj() if name.lower() in ("", "unknown") else f"{name} ({crs.toProj()})")


def unit_name(crs: QgsCoordinateReferenceSystem) -> str:
    """The unit of its coordinates. QGIS's own list has no grad, and in 3.22 only one foot."""
    if crs.isGeographic():
        return tr("grads") if re.search(r'UNIT\["(grad|gon)"', crs.toWkt(), re.IGNORECASE) else tr("degrees")
    names = {"m": tr("metres"), "ft": tr("feet"), "us-ft": tr("US survey feet")}
    unit = re.search(r"\+units=(\S+)", crs.toProj())
    return names.get(unit[1] if unit else "") or str(QgsUnitTypes.toString(crs.mapUnits()))
