"""Level books typed in a spreadsheet: backsights, intermediate sights and foresights, turned into sections.

docs/formats.md lists the layouts.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import median

from .. import columns
from ..columns import Column, Quantity, TableKind
from ..errors import InputError, Problem, some
from ..i18n import mark, tr
from ..inputs import RawTable
from ..inputs.cells import number_in
from ..inputs.headers import match_columns, simplified
from .imported import Collector
from .layout import Layout
from .level_book import Reading, Step
from .typed_setups import Entry, add_entries


def _length(key: str, title: str, aliases: str) -> Column:
    return Column(key, title, title, Quantity.LENGTH, aliases)


_SIDES = {
    Step.BACKSIGHT: _length(
        "bs",
        mark("Backsight reading"),
        "backsight backsights backsightreading backreading back bs1 b1 rb lecturearriere viseearriere couparriere "
        "arriere lar ar rv r1 r b",
    ),
    Step.INTERMEDIATE: _length(
        "is",
        mark("Intermediate reading"),
        "intermediatesight intermediate intersight inter ifs sideshot rz lectureintermediaire viseeintermediaire "
        "intermediaire rayonnement lint int",
    ),
    Step.FORESIGHT: _length(
        "fs",
        mark("Foresight reading"),
        "foresight foresights foresightreading forereading fore fs1 f1 rf lectureavant viseeavant coupavant avant "
        "lav av vv v1 v f",
    ),
}
_SECOND = {
    Step.BACKSIGHT: _length("bs2", mark("Second backsight reading"), "backsight2 b2 rb2 arriere2 lar2 ar2 r2"),
    Step.FORESIGHT: _length("fs2", mark("Second foresight reading"), "foresight2 f2 rf2 avant2 lav2 av2 v2"),
}
_RANGES = {
    Step.BACKSIGHT: _length(
        "d_bs",
        mark("Length of the backsight"),
        "bsdistance bsdist distbs distancebs backsightdistance backdistance distancearriere distar dar distanzruck",
    ),
    Step.INTERMEDIATE: _length("d_is", mark("Length of the intermediate sight"), "isdistance isdist distis"),
    Step.FORESIGHT: _length(
        "d_fs",
        mark("Length of the foresight"),
        "fsdistance fsdist distfs distancefs foresightdistance foredistance distanceavant distav dav distanzvor",
    ),
}
_DN, _LENGTH = columns.SECTIONS.columns[2:4]
LEVEL_BOOK = TableKind(
    "LEVEL_BOOK",
    mark("Level book"),
    (
        replace(columns.ID, aliases=f"{columns.ID.aliases} sta stn"),
        *_SIDES.values(),
        replace(columns.STATION, heading=mark("From"), description=mark("From"), aliases="from de", required=False),
        replace(columns.TARGET, heading=mark("To"), description=mark("To"), aliases="to vers a", required=False),
        *_RANGES.values(),
        replace(_LENGTH, aliases=f"{_LENGTH.aliases} hd d"),
        replace(columns.HEIGHT, aliases=f"{columns.HEIGHT.aliases} reducedlevel rl level hohe hoehe h"),
        replace(_DN, required=False),
        _length("rise", mark("Rise"), "montee steigt steigen"),
        _length("fall", mark("Fall"), "descente fallt fallen"),
        *_SECOND.values(),
        _length("reading", mark("Staff reading"), "staffreading rodreading lecture lecturemire"),
        Column("sight", mark("Kind of sight"), mark("Kind of sight"), Quantity.NAME, "sighttype type typ tipo visee"),
    ),
)
_READINGS = [column.key for column in (*_SIDES.values(), *_SECOND.values())] + ["reading"]
#: No staff is longer than this, in metres.
_LONGEST_STAFF = 7.7
#: The simplified names of a row of sums, in the languages of the headers.
_SUMS = re.compile(r"(page)?(sums?|totals?|totaux|totale|sommes?|summen?|somma|suma)([bf]s)?")


def holds_readings(layout: Layout, places: Mapping[str, int]) -> bool:
    """Whether the columns of backsights and foresights hold staff readings, and not names of points or angles."""
    written = [cell for key in _READINGS if key in places for cell in layout.cells(places[key])]
    numbers = [number for cell in written if (number := number_in(cell)) is not None]
    if len(numbers) < len(written) / 2:
        return False
    if not {"bs", "fs"} <= places.keys():
        return True
    back, fore, rise = (
        [number_in(cell) for cell in layout.cells(places[key])] if key in places else [] for key in ("bs", "fs", "dn")
    )
    # V and AV are vertical angles too, which lie around 90° or 100 gon, in either face.
    is_level = [60 < angle < 140 or 240 < angle < 340 for angle in filter(None, fore)]
    if layout.names[places["fs"]].upper().startswith(("V", "AV")) and is_level and all(is_level):
        return False
    if not rise or len(back) < len(layout.sample) - 1 or len(fore) < len(layout.sample) - 1:
        return True
    # Each row has both, and a height difference. If they are names, they do not give it.
    gives = [
        any(math.isclose(abs(one - other) * unit, abs(given), abs_tol=0.002) for unit in (1, 1e-3, 1e3))
        for one, other, given in zip(back, fore, rise)
        if one is not None and other is not None and given is not None
    ]
    has_decimals = sum(bool(re.search("[.,][0-9]{3}", cell)) for cell in written) > len(written) / 2
    return has_decimals or sum(gives) > len(gives) / 2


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

    def are_in(self, row: _BookRow) -> bool:
        """Whether a row holds both, of two set-ups or more."""
        gaps = (abs(row.readings.get(step, [math.inf])[0] - total) for step, total in self._totals.items())
        return self._count > 3 and max(gaps) < 1e-6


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
    damaged, rows = {problem.row for problem in problems if problem.field in _READINGS}, []
    for position, line in enumerate(table.rows):
        cells = {key: column[position] for key, column in values.items()}
        # A spreadsheet's formulas leave 0 in the cells that were not read.
        given = {key: float(cell) for key, cell in cells.items() if isinstance(cell, float) and abs(cell) > 0}
        row = _BookRow(line, cells["station"] or cells["id"], cells["target"] or cells["id"], damaged=line in damaged)
        if not {"station", "target"} <= table.cells.keys():
            row.back = row.fore = cells["id"] if "id" in table.cells else row.back or row.fore
        for step, column in (*_SIDES.items(), *_SECOND.items()):
            if column.key in given:
                row.readings.setdefault(step, []).append(given[column.key])
        if "reading" in given and (side := _side_of(cells["sight"])):
            row.readings[side] = [given["reading"]]
        elif "reading" in given:
            text = tr("“{text}” is no kind of sight. Write BS, IS or FS.", text=cells["sight"][:40])
            collector.skip(line, text, fault=True)
            row.damaged = True
        row.ranges = {step: given[column.key] for step, column in _RANGES.items() if column.key in given}
        row.length, row.height = (None if math.isnan(cells[key]) else float(cells[key]) for key in ("length", "height"))
        if given.keys() & {"dn", "rise", "fall"}:
            row.rise = given.get("dn", given.get("rise", 0.0) - abs(given.get("fall", 0.0)))
        rows.append(row)
    return rows


def _side_of(word: str) -> Step | None:
    """The side that a word names, as a header would."""
    word = {"z": "is", "i": "is"}.get(simplified(word), word)
    found = match_columns([*_SIDES.values(), *_SECOND.values()], [word])
    return next((step for step, column in (*_SIDES.items(), *_SECOND.items()) if column.key in found), None)


def _without_sums(rows: list[_BookRow], collector: Collector) -> Iterator[_BookRow]:
    """Leave out the sums of a page or of the book, and a change point that is brought forward to the next page."""
    of_page, of_book, last = _Sums(), _Sums(), None
    for row in rows:
        is_named_so = "Σ" in row.back or "∑" in row.back or _SUMS.fullmatch(simplified(row.back))
        if is_named_so or of_page.are_in(row) or of_book.are_in(row):
            collector.skip(row.line, tr("A row of sums."))
            of_page = _Sums()
        elif last and row.is_setup and row.back == row.fore != "" and (row.back, row.readings) == last:
            collector.skip(row.line, tr("This row repeats the one before."))
        else:
            of_page.add(row)
            of_book.add(row)
            last = (row.back, row.readings) if row.readings else last
            yield row


def _check_readings(rows: list[_BookRow], table: RawTable, collector: Collector) -> None:
    """Raises `InputError` if they are in another unit than they seem. A few that no staff gives are named."""
    values = [(row.line, value) for row in rows for side in row.readings.values() for value in side]
    usual = median(abs(value) for _, value in values) if values else 0.0
    if usual > _LONGEST_STAFF and (bare := [key for key in _READINGS if table.states_no_unit(key)]):
        message = tr(
            "A staff reading of {value:g} cannot be in metres. Choose the unit of the readings, "
            "or write it in their headers, as in “BS [mm]”.",
            value=usual,
        )
        raise InputError(Problem(message, table.source, None, bare[0]))
    if lines := [line for line, value in values if abs(value) > _LONGEST_STAFF]:
        text = tr("The readings of these lines are longer than any staff: {lines}. Check them.", lines=some(lines))
        collector.notice(text, kind="level_book")
    if lines := [line for line, value in values if value < 0]:
        text = tr("Negative readings are taken as those of an inverted staff, in lines {lines}.", lines=some(lines))
        collector.notice(text, kind="level_book")


def _lengths_from_chainage(rows: list[_BookRow], collector: Collector) -> None:
    """Distances that start at 0 and only grow are counted from the start of the line."""
    measured = [(row, row.length) for row in rows if row.length is not None and row.readings]
    steps = [later - earlier for (_, earlier), (_, later) in zip(measured, measured[1:])]
    if len(steps) < 3 or measured[0][1] or min(steps) < 0:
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
