"""The pages that follow the front one: the tables, and all that another surveyor needs to check them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ....core import options
from ....core.columns import Quantity, TableKind
from ....core.flags import FLAGS
from ....core.i18n import mark, number, tr
from ....core.inputs import RawTable
from ....core.inputs.cells import is_missing
from ....core.jobs import Outcome
from ....core.levelling import LevellingResult
from ....core.options import Kind
from ....core.outputs import Field, OutputTable
from ....core.outputs.deflection import PARTIALS, SHARES
from ....core.outputs.field import BACKDROPS
from ....core.outputs.plots import Plot
from ....core.outputs.table import STATION, TARGET
from ....core.units import AngleUnit
from ...styles.plots import render_png
from ..headings import column_heading
from . import blocks
from .blocks import Block, paragraph
from .settings import is_uncorrected, label_of, setting_rows
from .systems import crs_used

#: Longer tables are cut, and say so.
_MAX_RESULT_ROWS, _MAX_INPUT_ROWS = 2000, 150
_OF_CORRECTIONS = ("omega_mm", "s_omega_mm", "local_mm", "s_grav_mm")
_UNCORRECTED_TITLES = {"heights": mark("Adjusted heights"), "corrections": mark("Adjusted sections")}
_RESULTS = (
    *("height_changes", "deflection_changes", "sight_changes"),
    *("points", "field_effect"),
    *("site", "by_station", "heights", "gravity", "sights", "plan", "plan_site", "corrected", "model", "geoid"),
    "combined",
)


def following_pages(outcome: Outcome, degrees: bool) -> list[Block]:
    """Each section that has something to say."""
    tables = outcome.shown()
    # The pointings are summed up by direction, the marks are among the inputs, and what is reduced is for programs.
    for key in ("pointings", "marks", "reduced", "unfinished", *BACKDROPS):
        tables.pop(key, None)
    if is_uncorrected(outcome):
        tables = {key: _without_corrections(table) for key, table in tables.items()}
    main = [key for key in _RESULTS if key in tables] or list(tables)[:1]
    notes = {"closures": _on_tolerances(outcome)}

    def outputs(keys: Iterable[str]) -> list[Block]:
        return [block for key in keys for block in output_blocks(tables[key], degrees, note=notes.get(key, ""))]

    sections = {
        tr("Tables of results"): outputs(main),
        tr("Assumptions"): [*map(paragraph, outcome.assumptions)],
        tr("Remarks"): [*map(paragraph, outcome.remarks)],
        tr("Plots"): [block for plot in outcome.plots for block in plot_blocks(plot)],
        tr("Residuals and checks"): outputs(key for key in tables if key not in main),
        tr("Uncertainty budget"): _budget(tables, degrees),
        tr("Inputs"): _inputs(outcome),
        tr("Method and sign conventions"): [*map(paragraph, outcome.method), *flag_blocks(tables.values())],
        tr("Data sources"): source_blocks(outcome),
    }
    return [block for title, parts in sections.items() for block in blocks.section(title, parts)]


def _without_corrections(table: OutputTable) -> OutputTable:
    """Columns of zeros would say that Ω was computed, and found to be nil."""
    emptied = {name: np.full(len(table), np.nan) for name in _OF_CORRECTIONS if name in table.columns}
    spec = replace(table.spec, title=_UNCORRECTED_TITLES.get(table.spec.key, table.spec.title))
    return replace(table, spec=spec, columns={**table.columns, **emptied})


def plot_blocks(plot: Plot) -> list[Block]:
    """A plot under its title."""
    png = render_png(plot.draw, 6.4, 2.5 * plot.tall, 200)
    return [blocks.heading(plot.title), *blocks.picture(png, plot.title, plot.caption)]


def _on_tolerances(outcome: Outcome) -> str:
    """Why the tolerances of the table are not quite those of the settings, unless these have a name."""
    if not isinstance(outcome.result, LevellingResult) or outcome.result.settings.tolerance_name:
        return ""
    return tr(
        "Each tolerance joins that of the settings, in quadrature, to 3 σ of what is not the leveller's error: "
        "Ω, the staff's scale and the known heights."
    )


def output_blocks(
    table: OutputTable, degrees: bool, title: str = "", fields: Sequence[Field] = (), note: str = ""
) -> list[Block]:
    """A table of results: the ``fields`` that hold something, or else its main ones."""
    shown = [field for field in fields if table.has_values(field.name)] or table.brief_fields()
    rows = ([field.text(table.value(row, field), degrees) for field in shown] for row in range(len(table)))
    headings, numeric = [field.heading(degrees) for field in shown], [field.kind is not str for field in shown]
    note = " ".join(filter(None, (blocks.cut_note(_MAX_RESULT_ROWS, len(table)), note)))
    return blocks.table(title or tr(table.spec.title), headings, numeric, rows, _MAX_RESULT_ROWS, note)


def _budget(tables: dict[str, OutputTable], degrees: bool) -> list[Block]:
    parts = []
    if sights := tables.get("sights"):
        sigma = sights.spec.field("s_theta_cc")
        parts += output_blocks(sights, degrees, tr("Shares of the variance of θ"), (STATION, TARGET, sigma, *SHARES))
        parts += output_blocks(sights, degrees, tr("Partial derivatives"), (STATION, TARGET, *PARTIALS))
        if sights.has_values("geoid_cc"):
            names = "station target theta_cc geoid_a_cc geoid_b_cc ground_cc geoid_cc s_geoid_cc diff_cc s_diff_cc"
            parts += output_blocks(
                sights, degrees, tr("Against the reference"), [*map(sights.spec.field, names.split())]
            )
    if (points := tables.get("points")) and points.has_values("major_mm"):
        names = "id major_mm minor_mm major_gon s_h_mm s_alt_mm"
        parts += output_blocks(
            points, degrees, tr("Ellipses and σ of the heights"), [*map(points.spec.field, names.split())]
        )
    if heights := tables.get("heights"):
        names = "id s_height_m s_level_mm s_staff_mm s_grav_mm s_known_mm"
        fields = [*map(heights.spec.field, names.split())]
        parts += output_blocks(heights, degrees, tr("Parts of the σ of each height"), fields)
    return parts


def _inputs(outcome: Outcome) -> list[Block]:
    request = outcome.request
    unit = AngleUnit(request.choice(options.ANGLE_UNIT))
    parts = [
        block for kind in outcome.inputs for table in request.given(kind) for block in input_blocks(table, kind, unit)
    ]
    return parts + setting_blocks(outcome)


def setting_blocks(outcome: Outcome) -> list[Block]:
    """The settings that served."""
    rows = setting_rows(outcome)
    return blocks.table(tr("Settings"), (tr("Setting"), tr("Value")), (False, False), rows) if rows else []


def input_blocks(table: RawTable, kind: TableKind, unit: AngleUnit) -> list[Block]:
    """An input table as it was given."""
    shown = [column for column in kind.columns if not all(map(is_missing, table.cells.get(column.key, ())))]
    headings = [column_heading(column, unit, table.units.get(column.key, "")) for column in shown]

    def text(cell: object) -> str:
        return number(cell, ".12g") if isinstance(cell, float) else "" if cell is None else str(cell)

    rows = (
        [str(row), *map(text, cells)] for row, *cells in zip(table.rows, *(table.cells[column.key] for column in shown))
    )
    numeric = [True, *(column.quantity is not Quantity.NAME for column in shown)]
    title = tr(kind.title) if table.source == tr(kind.title) else f"{tr(kind.title)} – {table.source}"
    note = blocks.cut_note(_MAX_INPUT_ROWS, len(table))
    return blocks.table(title, [tr("Row"), *headings], numeric, rows, _MAX_INPUT_ROWS, note)


def flag_blocks(tables: Iterable[OutputTable]) -> list[Block]:
    """The meaning of each flag that the tables have."""
    met = {keyword for table in tables for flags in set(table.columns.get("flag", ())) for keyword in flags.split()}
    rows = [(tr(flag.label), tr(flag.meaning)) for keyword, flag in FLAGS.items() if keyword in met]
    return blocks.table(tr("Flags"), ("", tr("Meaning")), (False, False), rows) if rows else []


def source_blocks(outcome: Outcome) -> list[Block]:
    """Where the data came from, with their credits."""
    request = outcome.request
    lines = [*outcome.caption.credits, *outcome.licences]
    for kind in outcome.inputs:
        lines += [
            tr("{table}: “{source}”, rows: {count}.", table=tr(kind.title), source=table.source, count=len(table))
            for table in request.given(kind)
        ]
    lines += [
        tr("{place}: {message}", place=label_of(option), message=Path(value).name)
        for option, value in outcome.settings.items()
        if option.kind in (Kind.FILE, Kind.RASTER) and value
    ]
    if (crs := crs_used(outcome)).isValid():
        lines.append(
            tr("Coordinate system: {name} {code}. Ellipsoid: GRS80.", name=crs.description(), code=crs.authid())
        )
    return [paragraph(line) for line in lines]
