"""The marks of a levelling, and which of the heights typed into the level are held."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import columns
from ..errors import Notice, Problem
from ..i18n import tr
from ..inputs import read_marks
from ..levelling import Marks, Sections
from ..levelling.starts import ROUNDING, held_starts, starts_along
from ..records import filled, look_up, scattered
from .request import Request


def marks_of(request: Request, sections: Sections | None) -> tuple[Marks, list[Notice]]:
    """The marks, and a warning for each start that contradicts its mark's known height.

    A level's starts are approximate if any levelled mark has a known height. Otherwise `held_starts` decides.
    """
    given = request.given(columns.MARKS)
    marks = read_marks(*given)
    start, notices = np.full(len(marks), np.nan), []
    for table in (table for table in given if columns.START.key in table.cells):
        cells = table.parse(columns.MARKS)[0]
        own, rows = cells[columns.START.key], look_up(marks.index(), cells["id"])
        start = filled(start, scattered(own, rows, len(marks)))
        for row in np.flatnonzero(np.abs(own - marks.height[rows]) > ROUNDING):
            text = tr(
                "The level started on {name} at {start:.4f} m, but its known height, which is used, is {known:.4f} m. "
                "Check which is right.",
                name=cells["id"][row],
                start=own[row],
                known=marks.height[rows[row]],
            )
            notices.append(
                Notice.of(Problem(text, table.source, table.rows[row], columns.START.key), kind="start_height")
            )
    levelled = marks if sections is None else marks.take(np.isin(marks.id, [*{*sections.station, *sections.target}]))
    held = np.full(len(marks), np.isnan(levelled.height).all())
    if sections is not None and held.any() and np.sum(~np.isnan(start)) > 1:
        typed = {name: height for name, height in zip(marks.id, start.tolist()) if not np.isnan(height)}
        chosen, refusals = held_starts(starts_along(sections, typed))
        held, notices = np.isin(marks.id, [each.name for each in chosen]), notices + refusals
    height, approximate = np.where(held, start, np.nan), np.where(held, np.nan, start)
    return replace(
        marks, height=filled(marks.height, height), approximate=filled(marks.approximate, approximate)
    ), notices
