"""From an accepted preview to the rows of the dock's tables, and the templates of those tables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from qgis.core import QgsProject

from ...core import columns
from ...core.columns import Quantity, TableKind
from ...core.errors import InputError, Problem
from ...core.i18n import language, tr
from ...core.outputs import OutputTable
from ...core.readers.imported import POINTS
from ...core.units import CC, GON, AngleUnit
from ..crs import projection_of
from ..headings import column_unit
from .examples import is_untouched_example
from .import_dialog import ImportDialog
from .panel import cell_text
from .state import TabState
from .tab import Tab

TEMPLATES = (columns.STATIONS, columns.SIGHTS, columns.BASELINES, columns.MARKS, columns.SECTIONS, columns.GRAVITY)


def template_text(kind: TableKind) -> str:
    """A header that the import reads without a question."""
    names = [
        f"{column.key} [{unit}]" if (unit := column_unit(column, AngleUnit.GON)) else column.key
        for column in kind.columns
    ]
    return (";" if language() == "fr" else ",").join(names) + "\r\n"


def _rows(table: OutputTable, kind: TableKind, angle_unit: AngleUnit) -> list[dict[str, str]]:
    """The cells of the columns that ``kind`` has, with angles in the unit that the dock's table is in."""
    cells = {}
    for column in kind.attributes:
        values = table.columns[column.key].tolist()
        if column.quantity is Quantity.ANGLE and angle_unit is not AngleUnit.GON:
            values = [value if np.isnan(value) else angle_unit.from_radians(value * GON) for value in values]
        elif column.quantity is Quantity.SMALL_ANGLE:
            values = [value * CC / angle_unit.small for value in values]
        elif column.quantity is Quantity.USE:
            values = [None if value == 1 else value for value in values]
        digits = {Quantity.ANGLE: 8, Quantity.GRAVITY: 10}.get(column.quantity, 6)
        cells[column.key] = [cell_text(round(value, digits) if isinstance(value, float) else value) for value in values]
    return [{key: text for key, text in zip(cells, row) if text} for row in zip(*cells.values())]


def add_imported(dialog: ImportDialog, tabs: Sequence[Tab], angle_unit: AngleUnit) -> Tab | None:
    """Add the dialog's tables to the tabs, and give the last tab that took one.

    Raises `InputError` before any change.
    """
    targets: Mapping[str, TableKind | None] = {
        POINTS: dialog.points_kind,
        **{kind.key: kind for kind in (columns.BASELINES, columns.SECTIONS, columns.SIGHTS)},
    }
    crs, name = dialog.crs.crs(), dialog.imported.source if dialog.imported else ""
    longitude = latitude = np.empty(0)
    if dialog.points_kind:
        longitude, latitude = place = dialog.tables[POINTS].place.T
        if not np.isnan(place).all():
            longitude, latitude = projection_of(crs, QgsProject.instance().transformContext(), name).to_geographic(
                *place
            )
            if (~np.isnan(place[0]) & ~(np.abs(latitude) <= 90)).any():
                raise InputError(
                    Problem(
                        tr("These coordinates are incomplete, or outside their coordinate system. Check both."), name
                    )
                )
    tab = None
    for key, kind in targets.items():
        if kind and key in dialog.tables:
            tab = next(tab for tab in tabs if kind.key in tab.panels)
            if is_untouched_example(tab.state):
                # The user's own data must not be mixed with an example's, nor take over its settings.
                vars(tab.state).update(vars(TabState()))
                tab.load(tab.state, tab.degrees)
                angle_unit = AngleUnit.GON if columns.SIGHTS.key in tab.panels else angle_unit
            panel, rows = tab.panels[kind.key], _rows(dialog.tables[key], kind, angle_unit)
            if dialog.replace.isChecked():
                panel.model.set_rows([])
                panel.state.files.clear()
            panel.state.files.append(name)
            panel.add_points(rows, longitude, latitude, crs) if kind.located else panel.model.append(rows)
            tab.zoom_next()
    return tab
