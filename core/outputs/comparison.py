"""The output tables of a comparison of two surveys, and that of the rows still being typed."""

from __future__ import annotations

from ..comparison import Changes
from ..comparison.epochs import Columns
from ..i18n import mark
from ..records import Array
from .table import FLAG, ID, STATION, TARGET, Field, OutputTable, Shape, TableSpec

HEIGHT_CHANGES = TableSpec(
    "height_changes",
    mark("Changes of height"),
    Shape.POINT,
    (ID, Field("diff_mm", mark("Change"), "mm", 2), Field("s_diff_mm", "σ", "mm", 2), FLAG),
)
SIGHT_CHANGES = TableSpec(
    "sight_changes",
    mark("Changes of θ"),
    Shape.LINE,
    (STATION, TARGET, Field("diff_cc", mark("Change"), "cc", 1), Field("s_diff_cc", "σ", "cc", 1), FLAG),
)
DEFLECTION_CHANGES = TableSpec(
    "deflection_changes",
    mark("Changes of ξ and η"),
    Shape.POINT,
    (
        ID,
        Field("dxi_cc", "Δξ", "cc", 1),
        Field("s_dxi_cc", "σ Δξ", "cc", 1),
        Field("deta_cc", "Δη", "cc", 1),
        Field("s_deta_cc", "σ Δη", "cc", 1),
        FLAG,
    ),
)
UNFINISHED = TableSpec("unfinished", mark("Rows being typed"), Shape.LINE, (STATION, TARGET))
DIFFERENCES = TableSpec(
    "differences",
    mark("What differs"),
    Shape.NONE,
    (
        Field("table", mark("Table"), kind=str),
        ID,
        Field("field", mark("Value"), kind=str),
        Field("before", mark("Stored"), kind=str),
        Field("after", mark("Now"), kind=str),
    ),
)


def changes_table(spec: TableSpec, changes: Changes, after: Columns, place: Array) -> OutputTable:
    """The changes under one of the three declarations. ``place`` is that of the rows of the later survey."""
    columns = {field.name: after[field.name] for field in (ID, STATION, TARGET) if field in spec.fields}
    differences = [field.name for field in spec.fields if field.unit and not field.name.startswith("s_")]
    for column, name in enumerate(differences):
        columns[name], columns[f"s_{name}"] = changes.difference[:, column], changes.sigma[:, column]
    return spec.fill(len(place), place, changes.flags, **columns)
