"""A survey's layers and typed rows, made ready in the main thread so that any thread can read them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer, QgsVectorLayerFeatureSource

from ...core import columns
from ...core.columns import TableKind
from ...core.errors import InputError, Problem, Progress
from ...core.i18n import tr
from ...core.inputs import RawTable
from ...core.inputs.unfinished import set_aside
from ...core.jobs import Request
from ...core.options import FILES, LOCAL, SITE_CRS
from ...core.projection import Projection
from ..base.crs import crs_text, is_defined, projection_of
from ..base.host import resolved
from ..reading.rasters import CACHE, RASTERS
from ..reading.sources import read_features
from .state import Survey, TableState


def layer_kind(kind: TableKind) -> TableKind:
    """What a layer must hold. Typed rows may complete stations and marks, so their layer needs only names."""
    return columns.relaxed(kind) if kind in (columns.STATIONS, columns.MARKS) else kind


def has_coordinates(table: TableState) -> bool:
    """Whether a typed row has a coordinate."""
    return any("x" in cells or "y" in cells for cells in table.rows)


def table_crs(table: TableState) -> QgsCoordinateReferenceSystem:
    """The system of the layer, or else of the typed points."""
    layer = None if table.frozen else QgsProject.instance().mapLayer(table.layer)
    return QgsCoordinateReferenceSystem(table.frozen.get("crs", table.crs)) if layer is None else layer.crs()


def own_grid(survey: Survey) -> str:
    """The first projected system of a survey's points, or “”."""
    if survey.values.get(LOCAL.key):
        return ""
    systems = (
        table_crs(table)
        for key, table in survey.tables.items()
        if key != columns.GRAVITY.key and (table.layer or has_coordinates(table))
    )
    return next((crs_text(crs) for crs in systems if is_defined(crs) and not crs.isGeographic()), "")


def frozen_layer(table: TableState, read: RawTable) -> TableState:
    """The same table, with the cells that were ``read`` from its layer in place of that layer."""
    cells = {
        key: [cell if cell is None or isinstance(cell, (str, int, float)) else str(cell) for cell in column]
        for key, column in read.cells.items()
    }
    frozen = {"source": read.source, "cells": cells, "units": dict(read.units), "crs": crs_text(table_crs(table))}
    return replace(table.copy(), layer="", frozen=frozen)


def thawed_layer(table: TableState) -> RawTable:
    """The cells of a frozen layer."""
    frozen, count = table.frozen, len(next(iter(table.frozen["cells"].values()), ()))
    projection = _projection(table_crs(table), frozen["source"], may_be_local=True)
    return RawTable(frozen["source"], range(1, count + 1), frozen["cells"], frozen["units"], projection)


def _projection(crs: QgsCoordinateReferenceSystem, source: str, may_be_local: bool) -> Projection | None:
    """Raises `InputError` if there is no system, unless the points may be in a local frame."""
    if may_be_local and not is_defined(crs):
        return None
    return projection_of(crs, QgsProject.instance().transformContext(), source)


def row_count(tables: Sequence[TableState]) -> int:
    """About how many rows there are to read."""
    layers = [QgsProject.instance().mapLayer(table.layer) for table in tables]
    counts = [layer.featureCount() for layer in layers if layer is not None]
    return sum(len(table.rows) for table in tables) + sum(n if n >= 0 else 10**6 for n in counts)


def prepare_request(
    survey: Survey,
    kinds: Iterable[TableKind],
    values: Mapping[str, Any],
    degrees: bool,
    caches: Mapping[str, list[RawTable]],
) -> Callable[[Progress], Request]:
    """A function that builds the request. Raises `InputError` on a missing layer or coordinate system.

    ``caches`` hold, by kind key, the table that a layer last gave.
    """
    context, layers, typed = QgsProject.instance().transformContext(), {}, {}
    systems = [QgsCoordinateReferenceSystem(values.get(SITE_CRS.key) or "")]
    for kind in kinds:
        table, name = survey.table(kind.key), tr(kind.title)
        if table.layer:
            layers[kind.key] = _layer_reader(kind, table, caches.get(kind.key, []))
        elif table.frozen:
            layers[kind.key] = partial(lambda read, _progress: read, thawed_layer(table))
        if table.rows:
            located, own = kind.located and has_coordinates(table), QgsCoordinateReferenceSystem(table.crs)
            system = _projection(own, name, kind is columns.NETWORK_POINTS) if located else None
            typed[kind] = name, table.rows, system
        if kind.located and (table.layer or table.frozen or table.rows):
            systems.append(table_crs(table))
    crs = next((system for system in systems if is_defined(system)), QgsCoordinateReferenceSystem())
    projection = projection_of(crs, context) if crs.isValid() else None
    picks = None if survey.picks is None else frozenset(survey.picks)
    values = {**values, **{option.key: resolved(values[option.key]) for option in FILES if values.get(option.key)}}
    request = Request({}, values, crs_text(crs), projection, picks, degrees=degrees, rasters=RASTERS, cache=CACHE)

    def build(progress: Progress) -> Request:
        tables, unfinished = {key: [read(progress)] for key, read in layers.items()}, []
        for kind, arguments in typed.items():
            whole, others = set_aside(RawTable.from_rows(*arguments), kind)
            unfinished += others
            if len(whole):
                tables.setdefault(kind.key, []).append(whole)
        return replace(request, tables=tables, unfinished=unfinished, progress=progress)

    return build


def _layer_reader(kind: TableKind, table: TableState, cache: list[RawTable]) -> Callable[[Progress], RawTable]:
    layer: QgsVectorLayer | None = QgsProject.instance().mapLayer(table.layer)
    if layer is None:
        raise InputError(Problem(tr("Its layer is no longer in the project. Choose another, or none."), tr(kind.title)))
    if not layer.isValid():
        message = tr("This layer's data source is missing. Repair it, or choose another layer.")
        raise InputError(Problem(message, layer.name()))
    source, name, names = QgsVectorLayerFeatureSource(layer), layer.name(), layer.fields().names()
    fields, projection = dict(table.fields), _projection(layer.crs(), name, kind is columns.NETWORK_POINTS)

    def read(progress: Progress) -> RawTable:
        if not cache:
            cache.append(
                read_features(name, source.getFeatures(), names, layer_kind(kind), fields, projection, progress)
            )
        return cache[0]

    return read
