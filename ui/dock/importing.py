"""From an accepted preview to the rows of the dock's tables, and the templates of those tables."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProject

from ...core import columns, options
from ...core.columns import Quantity, TableKind
from ...core.errors import InputError, Notice, Problem
from ...core.i18n import language, tr
from ...core.inputs import RawTable
from ...core.inputs.build import without_network_rows
from ...core.inputs.cells import parse_quantity
from ...core.inputs.geometry import on_geometry
from ...core.inputs.headers import guess_fields
from ...core.outputs import OutputTable
from ...core.outputs.imports import imported_table
from ...core.projection import Projection
from ...core.readers import Imported
from ...core.readers.surveys import of_days, rounds_of, shared_numbers, stated_values, with_starts
from ...core.units import CC, GON, AngleUnit
from ..base.crs import projection_of, system_of
from ..results.headings import column_unit
from . import for_network
from .campaigns import monitoring_to_fill
from .guesses import layer_with_names
from .panel import cell_text, located_rows
from .reading import has_coordinates, table_crs
from .state import SITE_KEYS, DockState, Survey

_LEVELLING = (columns.MARKS, columns.SECTIONS, columns.GRAVITY)
NETWORK_KINDS = (columns.NETWORK_POINTS, columns.NETWORK_SIGHTS, columns.NETWORK_SECTIONS, columns.VECTORS)
_OBSERVATIONS = (columns.SIGHTS, columns.OTHER_SIGHTS, columns.BASELINES, columns.SECTIONS)
#: What the first file said of these stands, whatever a later one says.
_NEVER_CONFLICTING = (columns.APPROXIMATE.key, columns.START.key)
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
        digits = {Quantity.ANGLE: 8, Quantity.GRAVITY: 10}.get(
            column.quantity, 12 if column.key.startswith(("s_", "r_")) else 6
        )
        cells[column.key] = [cell_text(round(value, digits) if isinstance(value, float) else value) for value in values]
    return [{key: text for key, text in zip(cells, row) if text} for row in zip(*cells.values())]


class Into(IntEnum):
    """Where imported rows go."""

    ADD = 0
    REPLACE = 1
    NEW_SURVEY = 2
    BY_DATE = 3


@dataclass(frozen=True)
class Delivery:
    """What a file brings: the key of each of its tables by the kind that takes it, and the system of its points."""

    imported: Imported
    kinds: dict[TableKind, str]
    crs: QgsCoordinateReferenceSystem

    @property
    def source(self) -> str:
        """The file's name."""
        return self.imported.source

    @cached_property
    def tables(self) -> dict[TableKind, OutputTable]:
        """Its tables that have rows, by the kind that takes each."""
        tables = self.imported.tables
        if self.job != "network":
            of_both = tables.keys() & {columns.SIGHTS.key, columns.BASELINES.key}
            tables = {**tables, **{key: without_network_rows(tables[key]) for key in of_both}}
        # A survey has one date, so the rows need none.
        imported = replace(self.imported, tables=tables, dates={})
        return {kind: imported_table(imported, key) for kind, key in self.kinds.items() if tables.get(key)}

    @property
    def job(self) -> str:
        """The job that it is for."""
        if self.kinds.keys() & set(NETWORK_KINDS):
            return "network"
        of_deflection = self.kinds.keys() & {columns.STATIONS, columns.SIGHTS, columns.BASELINES}
        return "deflection" if of_deflection else "levelling"

    @property
    def is_for_site(self) -> bool:
        """Whether it holds only gravity points."""
        return list(self.kinds) == [columns.GRAVITY]

    def split(self) -> list[Delivery]:
        """One delivery a job. Only a file with both sights and sections, and not for a network, has two."""
        of_levelling = {kind: key for kind, key in self.kinds.items() if kind in _LEVELLING}
        of_deflection = {kind: key for kind, key in self.kinds.items() if kind not in _LEVELLING}
        return [replace(self, kinds=kinds) for kinds in (of_levelling, of_deflection) if kinds]

    def by_day(self) -> dict[str, Delivery]:
        """One delivery for each day of its observations."""
        days = {day: replace(self, imported=of_days([self.imported], [day])[0]) for day in self.imported.days()}
        return {day: part for day, part in days.items() if any(not kind.located for kind in part.tables)}

    def repeats(self, survey: Survey) -> bool:
        """Whether the survey is of another year, or has one of its observations, or other values for its points."""
        if (date := survey.details.get("date")) and (days := self.imported.days()) and date[:4] != days[0][:4]:
            return True
        for kind in [kind for kind in self.tables if not kind.located] or list(self.tables):
            there = survey.table(kind.key).rows
            if kind.located:
                new = _rows(self.tables[kind], kind, AngleUnit.GON)
                names = {cells.get("id") for cells in (*there, *new)}
                return len(_merged(there, new)) > len(names)
            if {(cells.get("station"), cells.get("target")) for cells in there} & set(self.tables[kind].subjects()):
                return True
        return False


def deliver(delivery: Delivery, state: DockState, into: Into) -> list[Notice]:
    """Add a file's rows to the surveys, and bring them into view. Raises `InputError` before any change."""
    places, notices = _places(delivery), []
    for part in delivery.split():
        survey = state.in_view(part.job)
        if part.is_for_site:
            _fill(state, state.site if survey.example or survey.signed else survey, part, places, into is Into.REPLACE)
            continue
        if survey.example:
            # The user's own data must not be mixed with an example's, nor take over its settings.
            survey = state.add(Survey(part.job))
        for day, rows in ((into is Into.BY_DATE and part.by_day()) or {"": part}).items():
            is_later = into in (Into.NEW_SURVEY, Into.BY_DATE) and (rows.repeats(survey) or _has_observations(survey))
            if is_later or survey.signed:
                if survey.own_site:
                    text = tr(
                        "The new survey keeps what “{name}” changed of the site. See under Site.", name=survey.name
                    )
                    notices.append(Notice(text))
                survey = state.add(_next_epoch(survey, rows))
            if day:
                survey.name = state.free_name(day, survey)
            notices += _choose_layer(survey, rows)
            if into is Into.ADD and columns.SECTIONS.key in rows.kinds.values():
                levelled = {
                    cells.get(end, "")
                    for cells in survey.table(columns.SECTIONS.key).rows
                    for end in ("station", "target")
                }
                notices += shared_numbers(rows.imported, levelled)
            _fill(state, survey, rows, places, replacing=into is not Into.ADD)
            notices += _on_directions(survey, rows)
    return notices


def _on_directions(survey: Survey, delivery: Delivery) -> list[Notice]:
    """A deflection keeps no directions, so they must check its stations as they come in."""
    stations = survey.table(columns.STATIONS.key)
    if columns.SIGHTS not in delivery.kinds or not has_coordinates(stations):
        return []
    system = system_of(table_crs(stations), QgsProject.instance().transformContext())
    points = RawTable.from_rows(tr(columns.STATIONS.title), stations.rows, system)
    return on_geometry([points], [delivery.imported.tables[columns.SIGHTS.key]], AngleUnit.GON)


def _places(delivery: Delivery) -> Projection | None:
    """The system of the file's points, once they are known to lie on the Earth. None if they have no coordinates."""
    for kind, table in delivery.tables.items():
        if kind.located and not np.isnan(table.place).all() and delivery.crs.isValid():
            projection = projection_of(delivery.crs, QgsProject.instance().transformContext(), delivery.source)
            if (~np.isnan(table.place[:, 0]) & ~(np.abs(projection.to_geographic(*table.place.T)[1]) <= 90)).any():
                message = tr("These coordinates are incomplete, or outside their coordinate system. Check both.")
                raise InputError(Problem(message, delivery.source))
            return projection
    return None


def _has_observations(survey: Survey) -> bool:
    return any(survey.table(kind.key).rows for kind in _OBSERVATIONS)


def _next_epoch(survey: Survey, delivery: Delivery) -> Survey:
    """A survey of the same points with the same settings."""
    later = replace(survey.duplicate(), name=Path(delivery.source).stem, against="")
    later.details.pop("date", None)
    for kind in _OBSERVATIONS:
        later.tables.pop(kind.key, None)
    # What was said of the earlier angles need not hold for these.
    for option in (options.REFRACTION, options.BOTH_FACES):
        later.values.pop(option.key, None)
    return later


def _fill(state: DockState, survey: Survey, delivery: Delivery, projection: Projection | None, replacing: bool) -> None:
    angle_unit = AngleUnit(survey.values.get(options.ANGLE_UNIT.key, 0))
    observations = any(not kind.located for kind in delivery.tables)
    # A later epoch rests on the start that the first one had.
    is_later = any(other.is_campaign for other in state.of_job(survey.job) if other is not survey)
    carried = is_later and any(columns.START.key in cells for cells in survey.table(columns.MARKS.key).rows)
    imported = with_starts(delivery.imported, [(columns.APPROXIMATE if carried else columns.START).key])
    for kind, given in replace(delivery, imported=imported).tables.items():
        table, rows = state.table_of(survey, kind), _rows(given, kind, angle_unit)
        # The few starting heights of a level's file never replace the survey's marks.
        if replacing and not (kind.located and observations):
            table.rows, table.files = [], []
        if kind in (columns.MARKS, columns.NETWORK_POINTS):
            _watch(state, given, with_references=kind is columns.MARKS)
        if kind is columns.NETWORK_SIGHTS:
            rows = for_network.with_own_rounds(rows, rounds_of(imported), table.rows)
        if kind is columns.NETWORK_POINTS:
            for_network.add_points(survey, imported, rows, given.place, projection, delivery.crs)
            table.files.append(delivery.source)
            continue
        if kind.located:
            place = projection.to_geographic(*given.place.T) if projection else np.full((2, len(given)), np.nan)
            rows = located_rows(table, rows, place[0], place[1], delivery.crs)
        table.rows = _merged(table.rows, rows) if kind in (columns.STATIONS, columns.MARKS) else [*table.rows, *rows]
        table.files.append(delivery.source)
    if survey.job == "levelling":
        stated = stated_values(imported, placed=bool(projection))
        state.set_own_site(survey, survey.own_site or bool(stated.keys() & SITE_KEYS))
        survey.values.update(stated)
    if survey.job == "network":
        survey.values.update(for_network.stated_values(imported))
    if days := imported.days():
        survey.details.setdefault("date", days[0])


def _watch(state: DockState, points: OutputTable, with_references: bool) -> None:
    """What a list of points says of their monitoring goes to that tab. A network keeps its own references."""
    rows = _rows(points, columns.WATCHED, AngleUnit.GON)
    said = [cells for cells in rows if cells.keys() - {"id", *["reference"] * (not with_references)}]
    if said:
        table = monitoring_to_fill(state).table(columns.WATCHED.key)
        table.rows = list({cells.get("id"): cells for cells in (*table.rows, *said)}.values())


def _merged(there: list[dict[str, str]], new: list[dict[str, str]]) -> list[dict[str, str]]:
    """A point that is already there is completed. If the two disagree, both stay, and the duplicate is reported."""
    rows, index = list(there), {cells.get("id"): row for row, cells in enumerate(there)}
    for cells in new:
        row = index.get(cells.get("id"))
        if row is not None and all(
            _same(rows[row].get(key, text), text) for key, text in cells.items() if key not in _NEVER_CONFLICTING
        ):
            rows[row] = {**cells, **rows[row]}
        else:
            rows.append(cells)
    return rows


def _same(first: str, second: str) -> bool:
    try:
        return first == second or parse_quantity(first) == parse_quantity(second)
    except ValueError:
        return False


def _choose_layer(survey: Survey, delivery: Delivery) -> list[Notice]:
    """Give a survey that has no located point the project's layer that holds the names of its observations."""
    kind = {"deflection": columns.STATIONS, "levelling": columns.MARKS, "network": columns.NETWORK_POINTS}[survey.job]
    table = survey.table(kind.key)
    names = {name for given in delivery.tables.values() for subject in given.subjects() for name in subject}
    brings_places = any(not np.isnan(given.place).all() for given in delivery.tables.values() if given.place.size)
    if table.layer or has_coordinates(table) or brings_places or (layer := layer_with_names(kind, names)) is None:
        return []
    table.layer, table.fields = layer.id(), guess_fields(kind, layer.fields().names())
    text = tr("{table}: taken from the layer “{name}”, which has their names.", table=tr(kind.title), name=layer.name())
    if kind is columns.NETWORK_POINTS and columns.HOLD.key not in table.fields:
        survey.values[options.HOLD_ALL.key] = 1
        text += " " + tr("They are held as known points.")
    return [Notice(text, warning=False)]
