"""Level books typed in a spreadsheet: backsights, intermediate sights and foresights, turned into sections.

docs/formats.md lists the layouts.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

from ..errors import InputError, Problem, some
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.headers import match_columns, simplified
from .book_columns import LEVEL_BOOK, RANGES, READINGS, SECOND, SIDES
from .imported import Collector
from .level_book import Reading, Step
from .typed_setups import Entry, add_entries

#: No staff is longer than the first, in metres. Most readings in metres are under the second, and most in feet over it.
_LONGEST_STAFF, _USUAL_READING = 7.7, 3.5
#: The simplified names of a row of sums, in the languages of the headers.
_SUMS = re.compile(
    r"(page|sub|sous|zwischen)?(sums?|totals?|totaux|totale|sommes?|summen?|somma|suma)([bf]s|page|anterior|ysigue)?|"
    r"(carried|brought)(forward|fwd)|ubertrag|areporter|report|riporto|ariportare"
)


@dataclass
class _BookRow:
    """``readings`` has one or two values for each side that was read. ``back`` and ``fore`` name their points."""

    line: int
    back: str
    fore: str
    readings: dict[Step, list[float]] = field(default_factory=dict)
    ranges: dict[Step, float] = field(default_factory=dict)
    length: float | None = None
    height: float | None = None
    rise: float | None = None
    damaged: bool = False

    @property
    def is_setup(self) -> bool:
        """Whether it has a backsight, and another sight."""
        return Step.BACKSIGHT in self.readings and len(self.readings) > 1


class _Sums:
    """The sums of the backsights and of the foresights so far."""

    def __init__(self) -> None:
        self._totals, self._count = {Step.BACKSIGHT: 0.0, Step.FORESIGHT: 0.0}, 0

    def add(self, row: _BookRow) -> None:
        for step in self._totals.keys() & row.readings.keys():
            self._totals[step] += row.readings[step][0]
            self._count += 1

    def found_in(self, row: _BookRow) -> int:
        """How many of the two a row holds."""
        return sum(abs(row.readings.get(step, [math.inf])[0] - total) < 1e-6 for step, total in self._totals.items())

    def shown_by(self, row: _BookRow) -> bool:
        """Whether a row's values alone show it to be these sums. One of them may be wrong, unless it names a point."""
        may_be_wrong = _starts_like_sums(row.back) or (not row.back and self._count > 3)
        return self._count > 2 and row.is_setup and self.found_in(row) >= (1 if may_be_wrong else 2)


def read_typed_book(table: RawTable, collector: Collector) -> None:
    """Fill the collector from a book's cells. Raises `InputError` if their unit or their layout cannot be told."""
    if not table.cells.keys() & {"id", "station", "target"}:
        raise InputError(
            Problem(tr("No column names the points of this level book. Say which one does."), table.source)
        )
    rows = list(_without_sums(_rows(table, collector), collector))
    _check_readings(rows, table, collector)
    _lengths_from_chainage(rows, collector)
    by_setup = _name_the_ends(rows, table, collector)
    add_entries(_entries(rows, by_setup, Path(table.source).stem), "is" in table.cells, collector)


def _rows(table: RawTable, collector: Collector) -> list[_BookRow]:
    values, problems = table.parse(LEVEL_BOOK)
    for problem in problems:
        collector.skip(problem.row or 0, str(Problem(problem.message, field=problem.field)), fault=True)
    damaged, rows = {problem.row for problem in problems if problem.field in READINGS}, []
    for position, line in enumerate(table.rows):
        cells = {key: column[position] for key, column in values.items()}
        # A spreadsheet's formulas leave 0 in the cells that were not read.
        given = {key: float(cell) for key, cell in cells.items() if isinstance(cell, float) and abs(cell) > 0}
        row = _BookRow(line, cells["station"] or cells["id"], cells["target"] or cells["id"], damaged=line in damaged)
        if not {"station", "target"} <= table.cells.keys():
            row.back = row.fore = cells["id"] if "id" in table.cells else row.back or row.fore
        for step, column in (*SIDES.items(), *SECOND.items()):
            if column.key in given:
                row.readings.setdefault(step, []).append(given[column.key])
        if "reading" in given and (side := _side_of(cells["sight"])):
            row.readings[side] = [given["reading"]]
        elif "reading" in given:
            text = tr("“{text}” is no kind of sight. Write BS, IS or FS.", text=cells["sight"][:40])
            collector.skip(line, text, fault=True)
            row.damaged = True
        row.ranges = {step: given[column.key] for step, column in RANGES.items() if column.key in given}
        row.length, row.height = (None if math.isnan(cells[key]) else float(cells[key]) for key in ("length", "height"))
        if given.keys() & {"dn", "rise", "fall"}:
            row.rise = given.get("dn", given.get("rise", 0.0) - abs(given.get("fall", 0.0)))
        rows.append(row)
    return rows


def _side_of(word: str) -> Step | None:
    """The side that a word names, as a header would."""
    word = {"z": "is", "i": "is"}.get(simplified(word), word)
    found = match_columns([*SIDES.values(), *SECOND.values()], [word])
    return next((step for step, column in (*SIDES.items(), *SECOND.items()) if column.key in found), None)


def _names_sums(name: str) -> bool:
    """Whether a name is that of a sum, or of a row that is carried forward."""
    return bool(re.search("[Σ∑]|^[bcBC][/.][fF]", name) or _SUMS.fullmatch(simplified(name)))


def _starts_like_sums(name: str) -> bool:
    """“Total page 1” does, and so does a mark at the “Total garage”."""
    return any(map(_names_sums, name.split()[:1]))


def _without_sums(rows: list[_BookRow], collector: Collector) -> Iterator[_BookRow]:
    """Leave out the sums of a page or of the book, and a change point that is brought forward to the next page."""
    of_page, of_book, last, wrong = _Sums(), _Sums(), None, []
    for row in rows:
        if (_names_sums(row.back) and row.readings) or of_page.shown_by(row) or of_book.shown_by(row):
            collector.skip(row.line, tr("A row of sums."))
            wrong += [row.line] * (max(of_page.found_in(row), of_book.found_in(row)) < 1 + row.is_setup)
            of_page = _Sums()
        elif last and row.is_setup and row.back == row.fore != "" and (row.back, row.readings) == last:
            collector.skip(row.line, tr("This row repeats the one before."))
        else:
            of_page.add(row)
            of_book.add(row)
            last = (row.back, row.readings) if row.readings else last
            yield row
    if wrong:
        text = tr("These lines are taken as sums, but the readings do not add up to them: {lines}.", lines=some(wrong))
        collector.notice(text, kind="level_book")


def _check_readings(rows: list[_BookRow], table: RawTable, collector: Collector) -> None:
    """Raises `InputError` if they are in another unit than they seem. A few that no staff gives are named."""
    values = [(row.line, value) for row in rows for side in row.readings.values() for value in side]
    usual = median(abs(value) for _, value in values) if values else 0.0
    bare = [key for key in READINGS if table.states_no_unit(key)]
    if bare and usual > _LONGEST_STAFF:
        message = tr(
            "A staff reading of {value:g} cannot be in metres. Choose the unit of the readings, "
            "or write it in their headers, as in “BS [mm]”.",
            value=usual,
        )
        raise InputError(Problem(message, table.source, None, bare[0]))
    if bare and usual > _USUAL_READING:
        collector.notice(tr("The readings are so high that they may be in feet. Give them their unit."), kind="units")
    if lines := [line for line, value in values if abs(value) > _LONGEST_STAFF]:
        text = tr("The readings of these lines are longer than any staff: {lines}. Check them.", lines=some(lines))
        collector.notice(text, kind="level_book")
    if lines := [row.line for row in rows if row.is_setup and _starts_like_sums(row.back)]:
        text = tr("These lines are named like sums, but are read as points: {lines}. Check them.", lines=some(lines))
        collector.notice(text, kind="level_book")
    if lines := [line for line, value in values if value < 0]:
        text = tr("Negative readings are taken as those of an inverted staff, in lines {lines}.", lines=some(lines))
        collector.notice(text, kind="level_book")


def _lengths_from_chainage(rows: list[_BookRow], collector: Collector) -> None:
    """Distances that only grow are a chainage, if they start at 0, or on a first point that has no section yet."""
    measured = [(row, row.length) for row in rows if row.length is not None and row.readings]
    # Where change points have both their readings, a backsight alone starts a line, and maybe its chainage.
    by_point = any(row.is_setup for row in rows)
    steps = [
        later - earlier
        for (_, earlier), (row, later) in zip(measured, measured[1:])
        if row.readings.keys() != {Step.BACKSIGHT} or not (by_point or later == 0)
    ]
    if len(steps) < 2 or min(steps) < 0:
        return
    first, at_start = measured[0]
    if at_start and not (list(first.readings) == [Step.BACKSIGHT] and by_point):
        return
    at_backsight = 0.0
    for row, chainage in measured:
        row.length = chainage - at_backsight if row.readings.keys() - {Step.BACKSIGHT} else None
        at_backsight = chainage if Step.BACKSIGHT in row.readings else at_backsight
    text = tr("The distances only grow, so they are taken as counted from the start of the line.")
    collector.notice(text, warning=False, kind="file_convention")


def _name_the_ends(rows: list[_BookRow], table: RawTable, collector: Collector) -> bool:
    """Whether a row is a set-up, and not a point. If it is, give it the names of both its ends.

    In a book of points, the first row has a backsight alone. Raises `InputError` if nothing names a set-up's ends.
    """
    read = [position for position, row in enumerate(rows) if row.readings or row.damaged]
    if {"station", "target"} <= table.cells.keys():
        return _has_both_ends(rows)
    if not read or not rows[read[0]].is_setup:
        return False
    starts_bare, ends_bare = any(row.back for row in rows[: read[0]]), any(row.back for row in rows[read[-1] + 1 :])
    # A book of points ends on a foresight alone. If it starts on a bare name, it has lost its first backsight.
    if starts_bare == ends_bare or not rows[read[-1]].is_setup:
        message = tr(
            "The first point has a foresight, and no backsight comes before it. Start with a row that has the "
            "backsight alone, or give each set-up its two points in columns “from” and “to”."
        )
        raise InputError(Problem(message, table.source, rows[read[0]].line))
    if starts_bare:
        text = tr("Each row is read as the set-up that leads to its point.")
        for row in rows:
            row.back = "" if row.readings else row.back
    else:
        text = tr("Each row is read as the set-up that leads from its point to that of the next row.")
        for row, following in zip(rows, rows[1:]):
            row.fore, row.height = (following.back, None) if row.readings else (row.fore, row.height)
    collector.notice(text, warning=False, kind="file_convention")
    return True


def _has_both_ends(rows: list[_BookRow]) -> bool:
    """Whether two columns of names are From and To. If the first only numbers the level's stations, drop it."""
    read = [row for row in rows if row.readings]
    is_chained = bool({row.back for row in read} & {row.fore for row in read} - {""})
    if (
        is_chained
        or not read
        or read[0].is_setup
        or not read[0].fore
        or read[0].fore in (row.fore for row in read[1:2])
    ):
        return True
    for row in rows:
        row.back = row.fore
    return False


def _entries(rows: list[_BookRow], by_setup: bool, book: str) -> Iterator[Entry]:
    """The readings in field order. A turning point with no name gets one that no other book has."""
    order = (Step.BACKSIGHT, Step.INTERMEDIATE, Step.FORESIGHT)
    # Where each row has one reading, and backsights have a distance, a distance is that of the sight.
    by_sight = not any(row.is_setup for row in rows) and any(row.length for row in rows if order[0] in row.readings)
    for row in rows:
        if row.damaged:
            yield Entry(Step.DAMAGED, Reading(row.line, "", 0.0, None))
        elif not row.readings and row.fore:
            yield Entry(Step.START_HEIGHT, Reading(row.line, row.fore, 0.0, None), height=row.height)
        for step in () if row.damaged else order if by_setup else (*order[1:], order[0]):
            is_back = step is Step.BACKSIGHT
            name = row.back if is_back else row.fore or f"{book}.{row.line}"
            for value in row.readings.get(step, ()):
                yield Entry(
                    step,
                    Reading(row.line, name, value, row.ranges.get(step, row.length if by_sight else None)),
                    height=None if is_back and (row.is_setup or row.fore not in (name, "")) else row.height,
                    rise=row.rise,
                    length=None if by_sight else row.length,
                )
