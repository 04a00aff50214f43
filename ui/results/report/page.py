"""The report's HTML. It keeps to what Qt's rich text can lay out, so that the PDF is the same page."""

from __future__ import annotations

import base64
import datetime
import itertools
import math
import struct
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from qgis.PyQt.QtCore import QBuffer, QIODevice

from .... import __version__
from ....core import options
from ....core.columns import Quantity, TableKind
from ....core.flags import FLAGS
from ....core.i18n import language, number, tr
from ....core.inputs import RawTable
from ....core.inputs.cells import is_missing
from ....core.jobs import Outcome
from ....core.options import Kind, Option
from ....core.outputs import Field, OutputTable
from ....core.outputs.deflection import PARTIALS, SHARES
from ....core.outputs.field import BACKDROPS
from ....core.outputs.table import STATION, TARGET
from ....core.units import AngleUnit
from ....core.verdicts import SIGMA_NOTE
from ...styles.plots import render_png
from ..features import crs_of, mapped
from ..headings import column_heading
from ..rich_text import as_html
from .map_image import map_image

WIDTH = 700
#: Longer tables are cut, and say so.
_MAX_RESULT_ROWS, _MAX_INPUT_ROWS = 2000, 150
_RESULTS = (
    *("height_changes", "deflection_changes", "sight_changes"),
    *("site", "by_station", "heights", "gravity", "sights", "plan", "plan_site", "corrected", "model", "geoid"),
)
_STYLE = """
body { font-family: sans-serif; font-size: 12px; color: #222; }
p { margin-top: 4px; margin-bottom: 4px; }
h1 { font-size: 24px; color: #1b3a57; margin-top: 0; margin-bottom: 6px; }
h2 { font-size: 18px; color: #1b3a57; margin-top: 12px; margin-bottom: 4px; }
h3 { font-size: 14px; margin-top: 14px; margin-bottom: 4px; }
table { border-collapse: collapse; font-size: 10px; }
th { background-color: #e8eef4; border: 1px solid #c5ced6; font-weight: normal; }
td { border: 1px solid #c5ced6; }
td.number { border: 1px solid #c5ced6; white-space: nowrap; }
.answer { font-size: 16px; font-weight: bold; }
.aside { color: #666; font-size: 11px; }
.warning { color: #a23b00; }
"""
#: Centres the page in a browser. Qt would take “auto” for a fixed margin.
_SCREEN_STYLE = f"body {{ max-width: {WIDTH}px; margin: 2em auto; }}"


def report_html(outcome: Outcome, degrees: bool = False) -> str:
    """The whole report, for a browser. Every text from the user is escaped."""
    front = front_page(outcome, degrees, map_section(outcome, degrees, 480))
    return document(outcome, front + following_pages(outcome, degrees), _SCREEN_STYLE)


def document(outcome: Outcome, body: str, more_style: str = "") -> str:
    """A page of HTML with the report's style."""
    title = escape(outcome.caption.title)
    return (
        f'<!DOCTYPE html>\n<html lang="{language()}"><head><meta charset="utf-8"><title>{title}</title>'
        f"<style>{_STYLE}{more_style}</style></head>\n<body>{body}</body></html>\n"
    )


def front_page(outcome: Outcome, degrees: bool, map_part: str) -> str:
    """All that a client needs: whose survey it is, the result, the warnings, the map, and a place to sign."""
    made = tr("Made on {date} with Aplomb {version}.", date=datetime.date.today().isoformat(), version=__version__)
    details = " &nbsp;·&nbsp; ".join(
        tr("{place}: {message}", place=escape(label), message=f"<b>{escape(text)}</b>")
        for label, text in outcome.caption.survey.items()
        if text
    )
    warnings = [_paragraph(notice.text, "warning") for notice in outcome.warnings]
    result = [_paragraph(line, "" if index else "answer") for index, line in enumerate(outcome.headline)]
    signing = "".join(
        f'<td width="33%" valign="top">{escape(label)}<br><br><br></td>'
        for label in (tr("Checked by"), tr("Date"), tr("Signature"))
    )
    return "\n".join(
        [
            f"<h1>{escape(outcome.caption.title)}</h1>",
            f"<p>{details}</p>" if details else "",
            _paragraph(" ".join(filter(None, (made, outcome.caption.example, outcome.caption.purpose))), "aside"),
            _section(tr("Result"), [*result, _paragraph(tr(SIGMA_NOTE), "aside")]),
            _section(tr("Warnings"), warnings or [_paragraph(tr("There is no warning."))]),
            map_part,
            f'<table width="100%" cellspacing="0" cellpadding="3"><tr>{signing}</tr></table>',
        ]
    )


def following_pages(outcome: Outcome, degrees: bool) -> str:
    """The tables, and all that another surveyor needs to check them."""
    tables = outcome.shown()
    # The pointings are summed up by direction, and the marks are among the inputs.
    for key in ("pointings", "marks", "unfinished", *BACKDROPS):
        tables.pop(key, None)
    main = [key for key in _RESULTS if key in tables] or list(tables)[:1]
    remarks = outcome.remarks
    sections = {
        tr("Tables of results"): [_output(tables[key], degrees) for key in main],
        tr("Assumptions"): [_paragraph(line) for line in outcome.assumptions],
        tr("Remarks"): [_paragraph(line) for line in remarks],
        tr("Plots"): [
            _heading(plot.title) + _image(render_png(plot.draw, 6.4, 2.5 * plot.tall, 200), plot.title)
            for plot in outcome.plots
        ],
        tr("Residuals and checks"): [_output(table, degrees) for key, table in tables.items() if key not in main],
        tr("Uncertainty budget"): _budget(tables, degrees),
        tr("Inputs"): _inputs(outcome),
        tr("Method and sign conventions"): [*map(_paragraph, outcome.method), *_flags(tables.values())],
        tr("Data sources"): _sources(outcome),
    }
    return "\n".join(_section(title, parts) for title, parts in sections.items() if parts)


def _section(title: str, parts: list[str]) -> str:
    return "\n".join([f"<h2>{escape(title)}</h2>", *parts])


def _paragraph(text: str, kind: str = "") -> str:
    return f'<p class="{kind}">{as_html(text)}</p>'


def _heading(text: str) -> str:
    return f"<h3>{escape(text)}</h3>"


def _image(png: bytes, description: str) -> str:
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    # Without a height, Qt stretches a picture when it lays the page out in a worker thread.
    width, height = struct.unpack(">II", png[16:24])
    size = f'width="{WIDTH - 10}" height="{round((WIDTH - 10) * height / width)}"'
    return f'<p><img {size} alt="{escape(description)}" src="{source}"></p>'


def _table(
    title: str, headings: Sequence[str], numeric: Sequence[bool], rows: Iterable[Sequence[str]], total: int, most: int
) -> str:
    head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
    starts = ['<td align="right" class="number">' if right else "<td>" for right in numeric]
    body = "\n".join(
        "<tr>" + "".join(f"{start}{escape(cell)}</td>" for start, cell in zip(starts, row)) + "</tr>"
        for row in itertools.islice(rows, most)
    )
    cut = (
        _paragraph(tr("The first {shown} of {total} rows are shown.", shown=most, total=total), "aside")
        if total > most
        else ""
    )
    table = f'<table width="100%" cellspacing="0" cellpadding="3"><thead><tr>{head}</tr></thead>\n{body}</table>'
    # A spacer, not a margin: Qt would repeat the header on a page that only the margin reaches.
    return _heading(title) + table + (cut or '<p style="font-size: 2px; margin: 0">&nbsp;</p>')


def _output(table: OutputTable, degrees: bool, title: str = "", fields: Sequence[Field] = ()) -> str:
    shown = [field for field in fields if table.has_values(field.name)] or table.brief_fields()
    rows = ([field.text(table.value(row, field), degrees) for field in shown] for row in range(len(table)))
    headings, numeric = [field.heading(degrees) for field in shown], [field.kind is not str for field in shown]
    return _table(title or tr(table.spec.title), headings, numeric, rows, len(table), _MAX_RESULT_ROWS)


def map_section(outcome: Outcome, degrees: bool, height: int) -> str:
    """The map with its legend and its caption, about ``height`` high on a page of `WIDTH`. “” if there is none."""
    image = map_image(outcome, degrees, height / (WIDTH - 10))
    if image is None:
        return ""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")
    caption = tr("Bands and ellipses at the arrows' tips are 95 % intervals.")
    with_arrows = any(table.spec.key in ("sights", "site", "model") for table in mapped(outcome))
    return _image(bytes(buffer.data()), tr("Map")) + (_paragraph(caption, "aside") if with_arrows else "")


def _budget(tables: dict[str, OutputTable], degrees: bool) -> list[str]:
    parts = []
    if sights := tables.get("sights"):
        sigma = sights.spec.field("s_theta_cc")
        parts.append(_output(sights, degrees, tr("Shares of the variance of θ"), (STATION, TARGET, sigma, *SHARES)))
        parts.append(_output(sights, degrees, tr("Partial derivatives"), (STATION, TARGET, *PARTIALS)))
        if sights.has_values("geoid_cc"):
            names = "station target theta_cc geoid_a_cc geoid_b_cc ground_cc geoid_cc s_geoid_cc diff_cc s_diff_cc"
            parts.append(
                _output(sights, degrees, tr("Against the reference"), [*map(sights.spec.field, names.split())])
            )
    if heights := tables.get("heights"):
        names = "id s_height_m s_level_mm s_staff_mm s_grav_mm s_known_mm"
        parts.append(
            _output(heights, degrees, tr("Parts of the σ of each height"), [*map(heights.spec.field, names.split())])
        )
    return parts


def _inputs(outcome: Outcome) -> list[str]:
    request = outcome.request
    unit = AngleUnit(request.choice(options.ANGLE_UNIT))
    parts = [_input(table, kind, unit) for kind in outcome.inputs for table in request.given(kind)]
    settings = [
        (tr(option.label), text) for option, value in outcome.settings.items() if (text := _setting(option, value))
    ]
    return [
        *parts,
        _table(tr("Settings"), (tr("Setting"), tr("Value")), (False, False), settings, len(settings), len(settings)),
    ]


def _input(table: RawTable, kind: TableKind, unit: AngleUnit) -> str:
    shown = [column for column in kind.columns if not all(map(is_missing, table.cells.get(column.key, ())))]
    headings = [column_heading(column, unit, table.units.get(column.key, "")) for column in shown]

    def text(cell: object) -> str:
        return number(cell, ".12g") if isinstance(cell, float) else "" if cell is None else str(cell)

    rows = (
        [str(row), *map(text, cells)] for row, *cells in zip(table.rows, *(table.cells[column.key] for column in shown))
    )
    numeric = [True, *(column.quantity is not Quantity.NAME for column in shown)]
    title = tr(kind.title) if table.source == tr(kind.title) else f"{tr(kind.title)} – {table.source}"
    return _table(title, [tr("Row"), *headings], numeric, rows, len(table), _MAX_INPUT_ROWS)


def _setting(option: Option, value: float | str) -> str:
    if isinstance(value, str):
        return value if option.kind is Kind.TEXT else Path(value).name
    if option.kind is Kind.CHOICE:
        return tr(option.choices[int(value)])
    if option.kind is Kind.FLAG:
        return tr("yes") if value else ""
    return "" if math.isnan(value) else f"{number(value / option.factor, '.6g')} {option.unit}"


def _flags(tables: Iterable[OutputTable]) -> list[str]:
    met = {keyword for table in tables for flags in set(table.columns.get("flag", ())) for keyword in flags.split()}
    rows = [(tr(flag.label), tr(flag.meaning)) for keyword, flag in FLAGS.items() if keyword in met]
    return [_table(tr("Flags"), ("", tr("Meaning")), (False, False), rows, len(rows), len(rows))] if rows else []


def _sources(outcome: Outcome) -> list[str]:
    request = outcome.request
    lines = [*outcome.caption.credits, *outcome.licences]
    for kind in outcome.inputs:
        lines += [
            tr("{table}: “{source}”, rows: {count}.", table=tr(kind.title), source=table.source, count=len(table))
            for table in request.given(kind)
        ]
    lines += [
        tr("{place}: {message}", place=tr(option.label), message=Path(value).name)
        for option, value in outcome.settings.items()
        if option.kind in (Kind.FILE, Kind.RASTER) and value
    ]
    if (crs := crs_of(outcome)).isValid():
        lines.append(
            tr("Coordinate system: {name} {code}. Ellipsoid: GRS80.", name=crs.description(), code=crs.authid())
        )
    return [_paragraph(line) for line in lines]
