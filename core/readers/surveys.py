"""The rules by which a file's tables join a survey. The dock, Processing and the library all follow them."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from .. import columns, options
from ..errors import InputError, Notice, Problem, some
from ..i18n import tr
from ..inputs import read_sections
from ..inputs.cells import is_missing, parse_name
from ..inputs.geometry import on_geometry
from ..levelling import HeightSystem
from ..projection import Projection
from ..units import AngleUnit
from .days import iso_day
from .identity import is_counted
from .imported import BASELINES, POINTS, SECTIONS, SIGHTS, Imported

#: The columns of a position that a reader of GNSS results gives.
_POSITION = ("id", "x", "y", "h_ell", "hold")


def has(file: Imported, column: str) -> bool:
    """Whether any of a file's points has a value in this column."""
    return POINTS in file.tables and not all(map(is_missing, file.tables[POINTS].cells.get(column, ())))


def is_instruments(file: Imported) -> bool:
    """Whether a file's points are those of a total station's memory, which are rough, and often local."""
    return SIGHTS in file.tables and file.heights_open and not file.network


def rounds_of(file: Imported) -> list[str]:
    """The round of each sight. Where a file of several days numbers none, each day has its own."""
    table, several = file.tables[SIGHTS], len(file.days()) > 1
    stated = table.cells.get("round", [""] * len(table))
    return [" ".join(filter(None, (day * several, parse_name(own)))) for own, day in zip(stated, file.dates[SIGHTS])]


def with_starts(file: Imported, into: Sequence[str] = (columns.START.key,)) -> Imported:
    """A level's book, with the heights typed at the start of its lines ``into`` other columns.

    The levelling decides whether a start is held. A round one, such as 100, is approximate whatever it decides.
    """
    if SECTIONS not in file.tables or not has(file, "height") or has(file, "x") or file.settings:
        return file
    cells = dict(file.tables[POINTS].cells)
    heights, count = cells.pop("height"), len(file.tables[POINTS])
    moved = {key: list(cells.get(key, [None] * count)) for key in (*into, "approx")}
    for row, (name, height) in enumerate(zip(cells["id"], heights)):
        for key in () if is_missing(height) else ["approx"] if name in file.arbitrary else into:
            moved[key][row] = height
    return replace(file, tables={**file.tables, POINTS: replace(file.tables[POINTS], cells={**cells, **moved})})


def shared_numbers(file: Imported, earlier: Collection[object]) -> list[Notice]:
    """A warning if a level's book passes through numbers, such as 12 or TP1, that ``earlier`` sections have too."""
    if SECTIONS not in file.tables or not file.is_level_book:
        return []
    cells = file.tables[SECTIONS].cells
    passed = set(cells["target"]) & set(earlier)
    numbers = [name for name in dict.fromkeys(cells["station"]) if name in passed and is_counted(str(name))]
    text = tr(
        "Another book has the points {names} too, and they are joined. Rename any that is a turning point.",
        names=some(numbers),
    )
    return [Notice.of(Problem(text, file.source), kind="identity")] if numbers else []


def of_days(files: Sequence[Imported], wanted: Sequence[str]) -> list[Imported]:
    """The files' observations of some days. Raises `InputError` on a day that they do not hold.

    Observations before any date are of their file's first day, and a file with no date stays whole. A point or a
    baseline is taken from those days if it has a row on one of them, and otherwise as it is.
    """
    days = list(dict.fromkeys(day for file in files for day in file.days()))
    wanted = [day if day in days else iso_day(day) for day in wanted]
    if unknown := [day for day in wanted if day not in days]:
        message = tr(
            "Nothing is dated {wanted}. The dates are: {dates}.", wanted=some(unknown), dates=some(days) or "–"
        )
        raise InputError(Problem(message, some(file.source for file in files)))
    renewed = {name for file in files for key in file.tables for name, day in _rows(file, key) if day in wanted}

    def kept(file: Imported, key: str) -> list[int]:
        if key in (POINTS, BASELINES):
            return [
                row for row, (name, day) in enumerate(_rows(file, key)) if day in (*wanted, "") or name not in renewed
            ]
        first = (file.days() or wanted)[0]
        return [row for row, day in enumerate(file.dates[key]) if (day or first) in wanted]

    return [_taken(file, {key: kept(file, key) for key in file.tables}) for file in files]


def split_by_day(file: Imported) -> dict[str, Imported]:
    """The observations of each day, with all the file's points. Those before any date are of the first day."""
    days = file.days()
    rows: dict[str, dict[str, list[int]]] = {day: {key: [] for key in file.tables} for day in days}
    for key in file.tables:
        for row, day in enumerate(file.dates[key]):
            for own in days if key == POINTS else [day or days[0]]:
                rows[own][key].append(row)
    return {day: _taken(file, own) for day, own in rows.items()}


def with_bases_once(files: Sequence[Imported]) -> list[Imported]:
    """The files, less each GNSS position that an earlier one gives too, as all those measured from one base do."""
    seen, kept = set[tuple[object, ...]](), []
    for file in files:
        if not (file.crs and all(has(file, key) for key in _POSITION)):
            kept.append(file)
            continue
        positions = list(zip(*(file.tables[POINTS].cells[key] for key in _POSITION)))
        new = [row for row, position in enumerate(positions) if position not in seen]
        seen.update(positions)
        tables = {**file.tables, POINTS: file.tables[POINTS].take(new)}
        kept.append(replace(file, tables=tables, dates={**file.dates, POINTS: [file.dates[POINTS][n] for n in new]}))
    return kept


def _rows(file: Imported, key: str) -> Iterator[tuple[tuple[object, ...], str]]:
    """What each row of a table is about, and its day. A point's GNSS height and its altitude are two things."""
    table = file.tables[key]
    names = zip(*(table.cells.get(name, table.rows) for name in (["id"] if key == POINTS else ["station", "target"])))
    of_gnss = key == POINTS and has(file, "h_ell")
    return (((key, of_gnss, *name), day) for name, day in zip(names, file.dates[key]))


def _taken(file: Imported, rows: Mapping[str, list[int]]) -> Imported:
    return replace(
        file,
        tables={key: file.tables[key].take(own) for key, own in rows.items() if own},
        dates={key: [file.dates[key][row] for row in own] for key, own in rows.items() if own},
        notices=[notice for notice in file.notices if notice.kind != "several_dates"],
    )


def stated_values(file: Imported, placed: bool) -> dict[str, int]:
    """The options that a network's file sets, by key. One that is not ``placed`` on the Earth cannot be corrected."""
    values = {options.LEVELLING_SETTINGS[name].key: int(value) for name, value in file.settings.items()}
    return {**values, options.SYSTEM.key: int(HeightSystem.UNCORRECTED)} if values and not placed else values


def early_warnings(file: Imported, projection: Projection | None) -> list[Notice]:
    """What a job would say of a file's axes and lengths. They are best mended as it is imported."""
    points = [replace(table, projection=projection) for key, table in file.tables.items() if key == POINTS]
    notices = on_geometry(points, [], AngleUnit.GON)
    with suppress(InputError):  # the job will name the fault
        notices += read_sections(file.tables[SECTIONS]).on_kilometres() if SECTIONS in file.tables else []
    return notices
