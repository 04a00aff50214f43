"""The pages that follow the front one in the report of a monitoring, which the owner of the structure receives."""

from __future__ import annotations

from ....core import columns
from ....core.i18n import tr
from ....core.jobs import Outcome
from ....core.outputs import OutputTable
from ....core.outputs import monitoring as specs
from ....core.units import AngleUnit
from . import blocks
from .blocks import Block, as_png, paragraph
from .map_image import draw_inset
from .page import flag_blocks, input_blocks, output_blocks, plot_blocks, setting_blocks, source_blocks

_DATES_A_TABLE, _DATE_TABLES = 8, 3


def monitoring_pages(outcome: Outcome, degrees: bool) -> list[Block]:
    """Each section that has something to say."""
    tables, dates = outcome.shown(), outcome.tables[specs.EPOCHS.key].columns["date"]
    period = {"first": dates[0], "before": dates[-2], "last": dates[-1]}

    def output(key: str, title: str = "", names: str = "", note: str = "") -> list[Block]:
        table = tables.get(key)
        return output_blocks(table, degrees, title, [*map(table.spec.field, names.split())], note) if table else []

    inset = draw_inset(outcome, degrees)
    on_line = "rad_mm s_rad_mm tan_mm s_tan_mm" if outcome.tables[specs.LATEST.key].has_values("rad_mm") else ""
    since_last = "id de_mm s_de_mm dn_mm s_dn_mm du_mm s_du_mm" * (len(dates) > 2)
    profiles = [plot for plot in outcome.plots if plot.caption]
    watched = outcome.request.given(columns.WATCHED)
    sections = {
        tr("Inset"): blocks.picture(as_png(inset), tr("Inset"), tr("The framed part of the map, enlarged."))
        if inset
        else [],
        tr("References and their test"): [
            *output(specs.REFERENCES.key, tr("References, from {first} to {last}", **period)),
            *output(
                specs.EPOCHS.key,
                note=tr("T under its limit means that the points kept their shape since {first}.", **period),
            ),
            *output(specs.ALERTS.key),
            *_other_reading(tables, period["last"], degrees),
        ],
        tr("Profile"): [block for plot in profiles for block in plot_blocks(plot)],
        tr("Tables of results"): [
            *output(
                specs.LATEST.key,
                tr("Movements from {first} to {last}", **period),
                f"{specs.LATEST.brief.partition('flag')[0]} {on_line} flag",
            ),
            *(
                output(specs.LATEST.key, tr("Movements from {before} to {last}", **period), since_last)
                if since_last
                else []
            ),
            *_remarks(outcome.tables[specs.LATEST.key], degrees),
            *_by_date(tables[specs.BY_DATE.key], degrees),
            *output(specs.TRENDS.key),
            *output(
                specs.LATEST.key,
                tr("Smallest movements that would be seen in {last}", **period),
                "id one_en_mm one_up_mm mdd_en_mm mdd_up_mm",
            ),
        ],
        tr("Histories"): [block for plot in outcome.plots if plot not in profiles for block in plot_blocks(plot)],
        tr("Assumptions"): [*map(paragraph, outcome.assumptions)],
        tr("Remarks"): [*map(paragraph, outcome.remarks)],
        tr("Inputs"): [
            *(block for table in watched for block in input_blocks(table, columns.WATCHED, AngleUnit.GON)),
            *(
                output(specs.EPOCHS.key, tr("Instruments"), "date instrument staff")
                if _names_instruments(tables)
                else []
            ),
            *setting_blocks(outcome),
        ],
        tr("Method and sign conventions"): [*map(paragraph, outcome.method), *flag_blocks(tables.values())],
        tr("Data sources"): source_blocks(outcome),
    }
    return [block for title, parts in sections.items() for block in blocks.section(title, parts)]


def _names_instruments(tables: dict[str, OutputTable]) -> bool:
    return any(map(tables[specs.EPOCHS.key].has_values, ("instrument", "staff")))


def _other_reading(tables: dict[str, OutputTable], date: str, degrees: bool) -> list[Block]:
    table = tables.get(specs.OTHER_READING.key)
    rows = table.take(table.columns["date"] == date) if table else None
    return output_blocks(rows, degrees) if rows else []


def _remarks(latest: OutputTable, degrees: bool) -> list[Block]:
    rows = latest.take(latest.columns["note"] != "")
    return output_blocks(rows, degrees, tr("Remarks"), [*map(rows.spec.field, ("id", "note"))]) if rows else []


def _by_date(table: OutputTable, degrees: bool) -> list[Block]:
    """As many tables as the dates need. Those of a long series are left to the workbook, but for the latest."""
    names, dates = table.spec.fields[:2], table.spec.fields[2:]
    ends = range(len(dates), 0, -_DATES_A_TABLE)[: _DATE_TABLES if len(table) < 100 else 1]
    note = tr("The earlier dates are in the exported tables.") if ends[-1] > _DATES_A_TABLE else ""
    parts = (dates[max(end - _DATES_A_TABLE, 0) : end] for end in reversed(ends))
    return [block for own in parts for block in output_blocks(table, degrees, "", (*names, *own), note)]
