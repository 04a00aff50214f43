"""The marks of a levelling, and which of the heights typed into the level are held."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import columns
from ..errors import Notice, Problem, some
from ..i18n import number, tr
from ..inputs import read_marks
from ..levelling import Marks, Sections
from ..levelling.starts import AGREEMENT, ROUNDING, held_starts, starts_along
from ..records import Array, filled, look_up, scattered
from .request import Request


def marks_of(request: Request, sections: Sections | None) -> tuple[Marks, list[Notice]]:
    """The marks, and a warning for each start that contradicts another height.

    A level's starts are approximate if any levelled mark has a known height. Otherwise `held_starts` decides.
    """
    given = request.given(columns.MARKS)
    marks = read_marks(*given)
    start, notices = np.full(len(marks), np.nan), []
    for table in (table for table in given if columns.START.key in table.cells):
        cells = table.parse(columns.MARKS)[0]
        own, rows = cells[columns.START.key], look_up(marks.index(), cells["id"])
        start = filled(start, scattered(own, rows, len(marks)))
        used = filled(marks.height, start)[rows]
        for row in np.flatnonzero(np.abs(own - used) > ROUNDING):
            text = tr(
                "The level started on {name} at {start:.4f} m, but another height, which is used, is {known:.4f} m. "
                "Check which is right.",
                name=cells["id"][row],
                start=own[row],
                known=used[row],
            )
            notices.append(Notice.of(Problem(text, table.source, table.rows[row], "height"), kind="start_height"))
    known = ~np.isnan(marks.height)
    levelled = (
        np.isin(marks.id, [*{*sections.station, *sections.target}]) if sections else np.ones(len(marks), dtype=bool)
    )
    held = np.full(len(marks), not (known & levelled).any())
    if sections and not held.any():
        notices += _against_known(marks, sections, np.where(known, np.nan, start))
    elif sections and np.sum(~np.isnan(start)) > 1:
        chosen, refusals = held_starts(starts_along(sections, _by_name(marks, start)))
        held, notices = np.isin(marks.id, [each.name for each in chosen]), notices + refusals
    if known.any() and held.any() and not np.isnan(start).all():
        text = tr(
            "No section reaches {names}, so the level's own start is held. Check their names.",
            names=some(marks.id[known]),
        )
        notices.append(Notice(text, kind="start_height"))
    height, approximate = np.where(held, start, np.nan), np.where(held, np.nan, start)
    return replace(
        marks, height=filled(marks.height, height), approximate=filled(marks.approximate, approximate)
    ), notices


def _by_name(marks: Marks, heights: Array) -> dict[str, float]:
    return {name: height for name, height in zip(marks.id, heights.tolist()) if not np.isnan(height)}


def _against_known(marks: Marks, sections: Sections, start: Array) -> list[Notice]:
    """A warning if the known heights of other marks contradict some starts: one of them may be the wrong one."""
    typed = _by_name(marks, start)
    found = starts_along(sections, {**typed, **_by_name(marks, marks.height)}) if typed else []
    datum = {each.part: each.typed - each.levelled for each in reversed(found) if each.name not in typed}
    gaps = {
        each.name: each.typed - each.levelled - datum[each.part]
        for each in found
        if each.name in typed and each.part in datum
    }
    wrong = [f"{name} ({number(gap, '+.3f')} m)" for name, gap in gaps.items() if abs(gap) > AGREEMENT]
    text = tr(
        "The level's starts depart from what the known heights give: {names}. Check which is right.", names=some(wrong)
    )
    return [Notice(text, kind="start_height")] if wrong else []
